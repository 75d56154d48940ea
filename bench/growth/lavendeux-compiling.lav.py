"""Prints a Lavendeux program with many variables, functions and statements. growth: n = 500"""

import sys

count = int(sys.argv[1])
for i in range(count):
    print(f"f{i}(x: int) = x + {i}")
print("run(total) = {")
for i in range(count):
    print(f"    v{i} = f{i}(1)")
    print(f"    if total >= 0 {{ step = v{i}; total += step }} else nil")
    print("    for i in 1..2 do total++")
print("    " + " + ".join(["total"] * count))
print("}")
print("run(0)")
