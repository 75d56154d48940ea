"""Prints loops nested n / 10 deep, each of which changes a type and so is checked more than once."""

import sys

# growth: n = 3000
depth: int = int(sys.argv[1]) // 10
print("0 1 1 { drop\n" * depth + "0.5\n" + "+ 0.5 + } for\n" * depth + "print")
print("1 1 {\n" * depth + "} for\n" * depth + "depth print")
