name: maze
description: Finds the shortest way through a maze.
mode: console
entrypoint: main
source-files:
- src/**/*.mews
