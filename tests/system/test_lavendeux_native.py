"""Runs random Lavendeux loops, whose values change type, overflow and fail, with and without native code."""

from __future__ import annotations

import os
import random

from support import QuintetTest

FIRST_SEED = int(os.environ.get("QUINTET_SEED", "0"))
PROGRAMS = int(os.environ.get("QUINTET_PROGRAMS", "25"))

NUMBERS = ["0", "1", "-1", "2", "7", "63", "0.5", "-2.5", "3u8", "5i16", "9u32", "4u64", "1.50D", "$2.25", "€3", "true"]
EXTREMES = ["9223372036854775807", "0x8000000000000000", "9007199254740993", "1e308", "255u8", "0x80i8",
            "0xFFFFFFFFFFFFFFFFu64", "$92233720368547758.07", "'7'", "[2]", "(3..3)", "{'p': 1}"]
OPERATORS = ["+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "<", "<=", ">", "==", "!=", "===", "&&", "||"]
HELPERS = """
twice(x) = x + x
whole(x: int): float = x
put(list, at, x) = { list[at] = x; list }
both(list) = { x = pop(list); enqueue(list, x); [list, x] }
"""


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def value(self, depth: int = 2) -> str:
        pick = self.random.choice
        if depth == 0 or self.random.random() < 0.2:
            return pick(["a", "b", "c", "i", "i", "list[i % 3]", "list[]", "box['p']", "len(text)", pick(NUMBERS)])
        x, y, operator = self.value(depth - 1), self.value(depth - 1), pick(OPERATORS)
        operation = f"({x} {operator} {f'({y} ? {y} : 3)' if operator in '/%' else y})"
        return pick([operation] * 8 + [
            f"({x} as {pick(['int', 'i64', 'float', 'u8', 'i32', 'u32', 'bool', 'fixed'])})", f"(-({x} + 0))", f"(~{x})",
            f"(!{x})", f"twice({x})", f"whole({x})", f"abs({x})", f"floor({x})", f"sqrt(abs({x}))", f"min([{x}, {y}])",
            f"max([{x}, {y}])", f"({x} is {pick(['int', 'numeric', 'currency'])})", f"(box contains {x})",
            f"(list contains {x})", "ord(text[i % len(text)])", "(text[0] < text[i % len(text)])"])

    def statement(self, depth: int = 2) -> str:
        pick = self.random.choice
        name, value = pick("abc"), self.value()
        simple = [
            f"{name} = {value} % 1000", f"{name} = {value}", f"{name} {pick(['+=', '-=', '^='])} {value} % 3", f"{name}++",
            f"list[i % 3] = {value}", f"list[i % 3] += {value} % 5", f"box['p'] = {value}", f"box[i % 20] = {value}",
            f"push(list, {value}); {name} = {pick(['pop', 'dequeue'])}(list)", f"list = put(list, i % 3, {value})",
            f"[list, {name}] = both(list)", "kept = list", "box['q'] = list", "box['q'][i % 3] = i", "[a, b] = [b, a]",
            f"text += {value} @bool", f"if i == {self.random.randrange(2500)} then {name} = {pick(NUMBERS)} else nil",
            f"if i == {self.random.randrange(1500, 3000)} then {name} = {pick(EXTREMES)} else nil"]
        if depth == 0 or self.random.random() < 0.75:
            return pick(simple)
        inner, other = self.statement(depth - 1), self.statement(depth - 1)
        return pick([f"if {value} {{ {inner} }} else {{ {other} }}", f"for j in 1..2 {{ {inner}; {name} += j }}",
                     f"for x in list {{ {inner} }} if x", f"match i % 3 {{ 0 => {{ {inner} }}, _ => {{ {other} }} }}"])

    def program(self) -> str:
        lines = [HELPERS]
        for number in range(6):
            body = "\n    ".join(self.statement() for _ in range(self.random.randint(2, 6)))
            lines.append(f"""f{number}(a, b, c) = {{
  list = [1, 2, 3]; kept = list; box = {{'p': 4, 'q': list}}; text = 'seed'
  for i in 0..2999 {{
    {body}
    if i % 250 == 0 then debug([a, b, c, typeof(a), typeof(b), typeof(c), list, kept, box, len(text)]) else nil
  }}
  0
}}""")
            for arguments in ["1, 2, 3", "1.5, 2, 0.25", ", ".join(self.random.choices(NUMBERS, k=3))]:
                lines.append(f"would_err('f{number}({arguments})')")
        return "\n".join([*lines, "f5(1, 2, 3)"])


class NativeCodeTest(QuintetTest):
    def test_native_code_does_what_the_interpreter_does(self) -> None:
        for seed in range(FIRST_SEED, FIRST_SEED + PROGRAMS):
            with self.subTest(seed=seed):
                source = Generator(seed).program()
                expected = self.script("lavendeux", source, "--no-jit")
                self.assertIn(expected.status, (0, 1))
                self.assertNotEqual(expected.out, "", expected.err)
                self.assertEqual(self.script("lavendeux", source), expected)
                self.assertEqual(self.script("lavendeux", source, environment={"QUINTET_JIT": "eager"}), expected)
