"""Prints loops nested n deep, each of which changes a type and so is checked more than once. growth: n = 1000"""

import sys

depth: int = int(sys.argv[1])
print("0 { false } {\n" * depth + "drop 0.5 } while drop 0.5\n" + "drop drop 0.5 } while\n" * (depth - 1) + "print")
print("{ false } {\n" * depth + "1 } while\n" * depth + "depth print")
