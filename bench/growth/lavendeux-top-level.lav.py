"""Prints a Lavendeux program whose many top-level variables are all alive at once. growth: n = 1000"""

import sys

count = int(sys.argv[1])
for i in range(count):
    print(f"v{i} = [{i}]")
for i in range(count):
    print(f"if v{i} {{ v{i} += v{count - 1 - i}[0] }} else nil")
