name: Fireflies
description: Run with the arrow keys, jump with the space bar, and catch all you can in 45 seconds.
mode: graphic
source-files:
- src/*.mews
assets:
- assets/*
