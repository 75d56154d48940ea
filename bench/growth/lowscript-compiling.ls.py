"""Prints a LowScript program with many variables, functions and statements. growth: n = 2000"""

import sys

count = int(sys.argv[1])
print("total = 0")
for i in range(count):
    print(f"func f{i}(x <number>) {{ v{i} = x + {i} return v{i} }}")
print("func run() {")
for i in range(count):
    print(f"    if(total >= 0) {{ step = f{i}(1) total += step }}")
print("}")
print("run()")
for i in range(count):
    print(f"v{i} = [{i}, `{{total}}`]")
print("line(" + " + ".join(f"v{i}[0]" for i in range(count)) + ")")
