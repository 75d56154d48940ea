"""Prints a long function, a tall stack with branches on top, a long sum and many definitions. growth: n = 500"""

import sys

n: int = int(sys.argv[1])
print("(i64 -- i64) {")
for i in range(n):
    print(f"    dup {i} > {{ {i} + }} {{ f{i} }} if 1 2 {{ + }} for 1000 %")
print("} ::long fn")
for i in range(n):
    print(f"{i} ::c{i} const (i64 -- i64) {{ c{i} + }} ::f{i} fn (i64 --) {{ n: }} ::S{i} struct")
print("[", *(f"{i} f{i} dup 2 % {{ 1 + }} {{ }} if" for i in range(n)), "] sum print")
print("[", *(f"{i} S{i}" for i in range(n)), "] { ::n get } map sum print")
print("0", *(f"c{i} +" for i in range(n)), "long print")
