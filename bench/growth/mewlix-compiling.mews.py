"""Prints a Mewlix program with many variables, functions, clowders and statements. growth: n = 1000"""

import sys

count = int(sys.argv[1])
for i in range(count):
    print(f"🐱 f{i}(x); bring x + {i}; ~meow")
    print(f"clowder C{i}; 🐱 wake(); home.field{i} = {i}; ~meow; ~meow")
print("🐱 run(total)")
for i in range(count):
    print(f"  mew v{i} = f{i}(new C{i}().field{i})")
    print(f"  pounce when total >= 0; mew step = 🐈 () -> v{i}; total = total + step(); ~meow")
    print(f"  watch; assert v{i} >= 0; pounce on; total = 0; ~meow")
print("  meow (" + " .. ".join(["total"] * count) + ")...?")
print("  bring " + " + ".join(["total"] * count))
print("~meow")
print("meow run(0)")
