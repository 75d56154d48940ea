"""A long Cordy program with every kind of statement, to show that compiling takes linear time."""

# growth: n = 1000
import sys

print("struct Box(content)\nlet total = 0")
for i in range(int(sys.argv[1])):
    print(f"fn step{i}(a, (b, *c), d = {i}) -> if a < b < d then Box(c)->content else [a, b] . map(+ d)")
    print(f"for x, y in enumerate(step{i}(1, [0, 2])) {{ if y is int {{ total += x + y }} }}")
print("print(total)")
