"""Holds Lavendeux's variables, which are resolved when compiling, against a model that looks every name up as it runs."""

from __future__ import annotations

import os
import random
from collections.abc import Callable
from typing import NamedTuple

from support import QuintetTest

NAMES = "abc"
PROGRAMS = int(os.environ.get("QUINTET_PROGRAMS", "150"))


class Undefined(Exception):
    pass


class LeavePass(Exception):
    def __init__(self, ends_loop: bool) -> None:
        self.ends_loop = ends_loop


class Model:
    def __init__(self, in_function: bool) -> None:
        self.globals: dict[str, int] = {}
        self.scopes = [{} if in_function else self.globals]

    def holder(self, name: str) -> dict[str, int] | None:
        return next((scope for scope in reversed(self.scopes) if name in scope), None)

    def existing(self, name: str, only_global: bool = False) -> dict[str, int]:
        scope = self.globals if only_global else self.holder(name)
        if scope is None or name not in scope:
            raise Undefined(name)
        return scope

    def store(self, scope: dict[str, int] | None, name: str, value: int) -> int:
        (self.scopes[-1] if scope is None else scope)[name] = value
        return value

    def assign(self, name: str, value: int) -> int:
        return self.store(self.holder(name), name, value)

    def add(self, name: str, value: int) -> int:
        return self.assign(name, self.existing(name)[name] + value)

    def visible(self, name: str) -> int:
        return (self.holder(name) or self.globals).get(name, -1)

    def in_scope(self, run: Callable[[Model], int]) -> int:
        self.scopes.append({})
        try:
            return run(self)
        finally:
            self.scopes.pop()

    def loop(self, name: str, body: Code) -> int:
        count = 0
        for item in (0, 1, 2):
            try:
                self.in_scope(lambda model: [model.assign(name, item), body.run(model)][1])
                count += 1
            except LeavePass as leave:
                if leave.ends_loop:
                    break
        return count


class Code(NamedTuple):
    text: str
    run: Callable[[Model], int]


def leave(ends_loop: bool) -> int:
    raise LeavePass(ends_loop)


class Generator:
    """Each program uses only some of the ways to reach a name, since any one of them changes how it is compiled."""

    RARE = ["del", "assign", "computed", "global", "assign_global", "delete_global", "variables", "eval"]
    COMMON = ["number", "read", "set", "set", "add", "sum", "logic", "if", "for", "leave"]

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.kinds = self.COMMON + self.random.sample(self.RARE, self.random.randrange(4))

    def block(self, depth: int, in_loop: bool) -> Code:
        parts = [self.expression(depth, in_loop) for _ in range(self.random.randint(1, 3))]
        return Code("{ " + "; ".join(part.text for part in parts) + " }", lambda m: [part.run(m) for part in parts][-1])

    def expression(self, depth: int, in_loop: bool) -> Code:
        kind = self.random.choice(self.kinds if depth > 0 else ["number", "number", "read"])
        name, number, flag = self.random.choice(NAMES), self.random.randrange(4), self.random.random() < 0.5
        leaves = {
            "number": Code(str(number), lambda m: number),
            "read": Code(name, lambda m: m.existing(name)[name]),
            "del": Code(f"(del {name})", lambda m: m.existing(name).pop(name)),
            "global": Code(f"global('{name}')", lambda m: m.existing(name, True)[name]),
            "delete_global": Code(f"delete_global('{name}')", lambda m: m.existing(name, True).pop(name)),
            "variables": Code(f"({{'{name}': -1}} + variables())['{name}']", lambda m: m.visible(name)),
            "eval": Code(f"eval('assign_global(\"{name}\", 7)')", lambda m: m.store(m.globals, name, 7)),
            "leave": Code("(break)" if flag else "(skip)", lambda m: leave(flag)) if in_loop else Code("5", lambda m: 5),
        }
        if kind in leaves:
            return leaves[kind]
        if kind == "for":
            body = self.block(depth - 1, True)
            return Code(f"len(for {name} in 0..2 {body.text})", lambda m: m.loop(name, body))
        x, y = self.expression(depth - 1, in_loop), self.expression(depth - 1, in_loop)
        if kind == "if":
            chosen, other = self.block(depth - 1, in_loop), self.block(depth - 1, in_loop)
            return Code(f"(if {x.text} {chosen.text} else {other.text})",
                        lambda m: m.in_scope((chosen if x.run(m) else other).run))
        return {
            "set": Code(f"({name} = {x.text})", lambda m: m.assign(name, x.run(m))),
            "add": Code(f"({name} += {x.text} & 3)", lambda m: m.add(name, x.run(m) & 3)),
            "sum": Code(f"({x.text} + {y.text})", lambda m: x.run(m) + y.run(m)),
            "logic": Code(f"(({x.text} {'&&' if flag else '||'} {y.text}) as int)",
                          lambda m: int(bool(x.run(m) and y.run(m) if flag else x.run(m) or y.run(m)))),
            "assign": Code(f"assign('{name}', {x.text})", lambda m: m.store(None, name, x.run(m))),
            "computed": Code(f"assign('' + '{name}', {x.text})", lambda m: m.store(None, name, x.run(m))),
            "assign_global": Code(f"assign_global('{name}', {x.text})", lambda m: m.store(m.globals, name, x.run(m))),
        }[kind]

    def program(self, in_function: bool) -> tuple[list[Code], list[int], str | None]:
        """Statements, their values, and the variable that the last one lacks, if it fails."""
        statements: list[Code] = []
        values: list[int] = []
        for attempts_left in reversed(range(30)):
            model, candidate = Model(in_function), self.expression(3, False)
            try:
                values = [statement.run(model) for statement in [*statements, candidate]]
                statements.append(candidate)
            except Undefined as missing:
                if attempts_left == 0:
                    return [*statements, candidate], values, str(missing)
        return statements, values, None


class ScopesTest(QuintetTest):
    def check(self, in_function: bool) -> None:
        for seed in range(PROGRAMS):
            statements, values, missing = Generator(seed).program(in_function)
            lines = "".join(f"debug({each.text})\n" if in_function else f"{each.text}\n" for each in statements)
            source = f"main() = {{\n{lines}''\n}}\nmain()" if in_function else lines
            outcome = self.script("lavendeux", source)
            self.assertEqual(outcome.out.split(), [str(value) for value in values], f"seed {seed}\n{source}{outcome.err}")
            if missing is None:
                self.assertEqual(outcome.status, 0, outcome.err)
            else:
                self.assert_fails(outcome, 1, f"undefined variable '{missing}'")

    def test_the_top_level(self) -> None:
        self.check(in_function=False)

    def test_a_function(self) -> None:
        self.check(in_function=True)
