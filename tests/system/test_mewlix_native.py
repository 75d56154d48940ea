"""Random Mewlix programs give the same output in the interpreter and in native code.

Their hot loops change the types of values, the shapes of objects and the functions that are called, and raise errors.
QUINTET_SEED and QUINTET_PROGRAMS choose other programs, or more.
"""

from __future__ import annotations

import os
import random

from support import QuintetTest

FIRST_SEED = int(os.environ.get("QUINTET_SEED", "0"))
PROGRAMS = int(os.environ.get("QUINTET_PROGRAMS", "12"))

EAGER_AND_STRESSED = {"QUINTET_JIT": "eager", "QUINTET_GC_STRESS": "1"}

PRELUDE = """
cat tree Kind; One; Two; ~meow
clowder Base
  🐱 wake(x); home.x = x; ~meow
  🐱 get(by); bring home.x + by; ~meow
  🐱 twice(by); bring home.get(by) * 2; ~meow
~meow
clowder Child is Base
  🐱 wake(x); home.y = 1; look outside(x); ~meow
  🐱 get(by); bring outside.twice(by) - home.y; ~meow
~meow
mew table! = std.table()
mew set! = std.set()
mew check = 0
🐱 note(value)
  mew text! = type of value if type of value in ["box", "clowder instance", "shelf"] else std.purr(value)
  check = (check * 31 + text...? + std.bap(std.drop(text, -1) .. "!") + std.bap(text .. "!")) % 1000000007
~meow
"""
NUMBERS = ["0", "(-0)", "1", "2", "3", "7", "(-5)", "0.5", "1000003", "4503599627370497", "1e300", "NaN", "Infinity"]
OTHERS = ["nothing", "true", "false", '"a"', '"é🐱"', '""', "[]", "[1, 2]", "Kind.One", "(new Base(1))", "table"]
VARIABLES = ["a", "b", "c", "shared"]


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def number(self, depth: int) -> str:
        """Nearly always a number."""
        pick = self.random.choice
        if depth == 0:
            return pick([pick(NUMBERS), pick(VARIABLES), "turn", "turn"])
        x, y = self.number(depth - 1), self.number(self.random.randrange(depth))
        return pick([
            f"({x} {pick(['+', '-', '*', '/', '//', '%', '^'])} {y})", f"({x} {pick('+-*%')} {y})", f"(-{x})",
            f"std.{pick(['floor', 'abs', 'sqrt', 'round', 'itty'])}({x})", f"std.{pick(['min', 'max'])}({x}, {y})",
            f"({x} if {self.condition(depth - 1)} else {y})", f"step({x})", f"thing.{pick(['get', 'twice'])}({x})",
            f"(thing.{pick('xy')} or {x})", f"(table.get({x} % 40) or {y})", f"(paw at shelf or {x})", "shelf...?",
            f"std.fold(🐈 (sum, item) -> sum + item * {y}, {x}, std.filter(🐈 (item) -> item > {x}, shelf))",
            f'(:3"[{x}]é" .. {y})...?', f"({pick(OTHERS)} if turn % 97 == 96 and turn > 900 else {x})",
        ])

    def condition(self, depth: int) -> str:
        pick = self.random.choice
        x, y = self.number(depth), self.number(depth)
        simple = pick([f"{x} {pick(['<', '<=', '>', '>=', '==', '!='])} {y}", f"turn % {pick('2357')} == 0",
                       f"turn > {self.random.randrange(2000)}", f"{x} == {pick(OTHERS)}", f"set.has({x})",
                       "thing is Child", f"{x} in shelf"])
        if depth > 0 and self.random.random() < 0.3:
            return f"(not ({simple}) {pick(['and', 'or', 'nand', 'nor'])} {self.condition(depth - 1)})"
        return f"({simple})"

    def statement(self, depth: int) -> str:
        pick = self.random.choice
        x, y = self.number(2), self.number(1)
        choices = [f"{pick(VARIABLES)} = {x}"] * 3 + [
            f"note({x})", f"note({self.condition(1)})", f"thing.{pick('xyz')} = {x}", f"table.add({y} % 40, {x})",
            f"set.{pick(['add', 'remove'])}({y})", f"shelf = {x} push (shelf if shelf...? < 5 else [])",
            f"thing = new {pick(['Base', 'Child'])}({x})", f"thing = 📦 [y: {y}, get: step, twice: std.abs]",
            f"step = {pick(['std.floor', 'thing.get', '🐈 (n) -> n + a', '🐈 (n) -> n * turn'])}",
            f"pounce when turn % 211 == 210; {pick(['catnap', 'explode a'])}; ~meow",
        ]
        if depth > 0 and self.random.random() < 0.35:
            choices = [f"pounce when {self.condition(1)}\n{self.block(depth - 1)}\nelse hiss\n{self.block(depth - 1)}\n~meow",
                       f"chase after item in shelf\nnote(item)\n{self.block(depth - 1)}\n~meow", self.watched(depth - 1)]
        return pick(choices)

    def block(self, depth: int) -> str:
        return "\n".join(self.statement(depth) for _ in range(self.random.randint(1, 3)))

    def watched(self, depth: int) -> str:
        repair = f"{self.random.choice(VARIABLES)} = turn"
        return f"watch\n{self.block(depth)}\npounce on e\nnote(e.message)\n{repair}\n~meow"

    def program(self) -> str:
        loop = "\n".join([
            "mew a = 1; mew b = 2; mew c = 3; mew shelf = []; mew thing = new Base(2); mew step = 🐈 (n) -> n + shared",
            "chase after turn in std.count(2500)", *(self.watched(2) for _ in range(4)),
            "pounce when turn % 250 == 0; meow [check, a, b, c, shared, shelf]; ~meow", "~meow"])
        in_function = self.random.random() < 0.7
        return PRELUDE + "mew shared = 4\n" + (f"🐱 main()\n{loop}\n~meow\nmain()" if in_function else loop)


class NativeCode(QuintetTest):
    def test_it_agrees_with_the_interpreter(self) -> None:
        for seed in range(FIRST_SEED, FIRST_SEED + PROGRAMS):
            with self.subTest(seed=seed):
                program = Generator(seed).program()
                expected = self.script("mewlix", program, "--no-jit")
                self.assertEqual((expected.status, expected.err), (0, ""))
                self.assertEqual(self.script("mewlix", program), expected)
                self.assertEqual(self.script("mewlix", program, environment=EAGER_AND_STRESSED), expected)
