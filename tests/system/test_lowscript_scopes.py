"""LowScript defines a name by a search at run time, and Quintet resolves it when compiling. Random programs must
print what a model prints that really searches."""

from __future__ import annotations

import os
import random
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from support import QuintetTest

PROGRAMS = int(os.environ.get("QUINTET_PROGRAMS", 150))
# Built-ins, so that reading a variable that doesn't exist gives "function" and the program goes on.
NAMES = ["num", "input", "write"]
MOST_CALLS = 40
PRELUDE = f"""saved = [] calls = 0
func second(a, b) {{ return b }}
func show(v) {{ if(v.isnum) {{ line(v) }} else {{ line(type(v)) }} }}
func call(i) {{ if(saved.length > 0 && calls < {MOST_CALLS}) {{ calls++ saved[i % saved.length](i) }} }}
"""


class TypeBroken(Exception):
    pass


@dataclass
class Variable:
    value: int | None
    typed: bool = False

    def assign(self, value: int | None) -> None:
        if self.typed and value is None:
            raise TypeBroken
        self.value = value


@dataclass
class Run:
    output: list[str] = field(default_factory=list)
    saved: list[Callable[[int], None]] = field(default_factory=list)
    calls: int = 0
    globals: dict[str, Variable] = field(default_factory=dict)


@dataclass
class Scope:
    run: Run
    parent: Scope | None
    is_function: bool = False
    variables: dict[str, Variable] = field(default_factory=dict)

    def inner(self, is_function: bool = False, **values: int) -> Scope:
        return Scope(self.run, self, is_function, {name: Variable(value) for name, value in values.items()})

    def find(self, name: str, within_function: bool = False) -> Variable | None:
        if name in self.variables or self.parent is None or (within_function and self.is_function):
            return self.variables.get(name)
        return self.parent.find(name, within_function)

    def assign(self, name: str, value: int | None, within_function: bool = False) -> None:
        (self.find(name, within_function) or self.variables.setdefault(name, Variable(value))).assign(value)


class Code(NamedTuple):
    text: str
    execute: Callable[[Scope], None]


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.count = 0

    def fresh(self) -> int:
        self.count += 1
        return self.count

    def block(self, depth: int, length: int = 4, in_class: bool = False) -> Code:
        parts = [self.statement(depth, in_class) for _ in range(self.random.randint(1, length))]

        def execute(scope: Scope) -> None:
            for part in parts:
                part.execute(scope)

        return Code("\n".join(part.text for part in parts), execute)

    def statement(self, depth: int, in_class: bool) -> Code:
        name = self.random.choice(NAMES)
        kinds = [self.assignment] * 4 + [self.show] * 4 + [self.call] * 2
        if self.random.random() < 0.12:
            return self.declaration(name, in_class)
        if depth > 0 and self.random.random() < 0.5:
            kinds = [self.branches, self.counted_loop, self.repetition, self.function, self.function, self.instance]
        return self.random.choice(kinds)(name, depth - 1)

    def assignment(self, name: str, _depth: int) -> Code:
        value = self.fresh() if self.random.random() < 0.95 else None
        text = f"second({name}, {value or 'null'})" if self.random.random() < 0.3 else value or "null"
        return Code(f"{name} = {text}", lambda scope: scope.assign(name, value))

    def declaration(self, name: str, in_class: bool) -> Code:
        value = self.fresh()
        typed, is_global = self.random.choice([(True, False), (True, False), (False, True), (True, True)])

        def execute(scope: Scope) -> None:
            home = scope.run.globals if is_global and not in_class else scope.variables
            variable = home.setdefault(name, Variable(value))
            variable.value = value
            variable.typed |= typed

        return Code(f"{name} {'<number> ' if typed else ''}{':=' if is_global else '='} {value}", execute)

    def show(self, name: str, _depth: int) -> Code:
        def execute(scope: Scope) -> None:
            variable = scope.find(name)
            scope.run.output.append(str(variable.value or "null") if variable else "function")

        return Code(f"show({name})", execute)

    def call(self, _name: str, _depth: int) -> Code:
        index = self.fresh()

        def execute(scope: Scope) -> None:
            run = scope.run
            if run.saved and run.calls < MOST_CALLS:
                run.calls += 1
                run.saved[index % len(run.saved)](index)

        return Code(f"call({index})", execute)

    def branches(self, name: str, depth: int) -> Code:
        first = self.random.random() < 0.5
        assigned = self.assignment(name, 0) if self.random.random() < 0.3 else Code("0", lambda _scope: None)
        one, other = self.block(depth), self.block(depth)

        def execute(scope: Scope) -> None:
            scope = scope.inner()
            assigned.execute(scope)
            (one if first else other).execute(scope)

        condition = f"({assigned.text}) {'!=' if first else '=='} -1"
        return Code(f"if({condition}) {{\n{one.text}\n}} else {{\n{other.text}\n}}", execute)

    def counted_loop(self, name: str, depth: int) -> Code:
        start, step, body = self.fresh(), self.assignment(self.random.choice(NAMES), 0), self.block(depth)

        def execute(scope: Scope) -> None:
            header = scope.inner()
            header.assign(name, start, within_function=True)
            for _ in range(2):
                body.execute(header.inner())
                step.execute(header)

        loop = f"for({name} = {start}, (pass{start}++) < 3, {step.text}) {{\n{body.text}\n}}"
        return Code(f"foreach(pass{start}) in [0] {{ {loop} }}", execute)

    def repetition(self, _name: str, depth: int) -> Code:
        body = self.block(depth)

        def execute(scope: Scope) -> None:
            for _ in range(2):
                body.execute(scope.inner())

        return Code(f"repeat(2) {{\n{body.text}\n}}", execute)

    def function(self, name: str, depth: int) -> Code:
        parameter, body = self.random.choice([name, "unused"]), self.block(depth)

        def execute(scope: Scope) -> None:
            scope.run.saved.append(lambda argument: body.execute(scope.inner(True, **{parameter: argument})))

        return Code(f"saved.push(func({parameter}) {{\n{body.text}\n}})", execute)

    def instance(self, name: str, depth: int) -> Code:
        """A class whose method is let out in the middle of its body. The method doesn't see the header."""
        attribute, value = self.random.choice([name, "unused", "unused"]), self.fresh()
        before, after, method = self.block(depth, 3, True), self.block(depth, 3, True), self.block(depth)

        def execute(scope: Scope) -> None:
            body = scope.inner(True, **{attribute: value}).inner()
            before.execute(body)
            seen_by_method = Scope(scope.run, scope, variables=body.variables)
            scope.run.saved.append(lambda _argument: method.execute(seen_by_method.inner(True)))
            after.execute(body)

        text = f"{before.text}\nsaved.push(self.m)\n{after.text}\nfunc m(argument) {{\n{method.text}\n}}"
        return Code(f"class c{value}({attribute}) {{\n{text}\n}}\nc{value}({value})", execute)


class ScopesTest(QuintetTest):
    def test_names_mean_what_a_search_finds(self) -> None:
        for seed in range(PROGRAMS):
            program, run, status = Generator(seed).block(depth=4, length=14), Run(), 0
            try:
                program.execute(Scope(run, None, variables=run.globals))
            except TypeBroken:
                status = 1
            outcome = self.script("lowscript", PRELUDE + program.text)
            self.assertEqual((outcome.status, outcome.out.split()), (status, run.output),
                             f"seed {seed}\n{outcome.err}\n{program.text}")
