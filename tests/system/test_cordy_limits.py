"""Each construct of Cordy's grammar works at the size that a generator writes, absurd nesting is no crash, and no one
operation outlasts the time limit or outgrows the memory limit."""

from support import QuintetTest, caps

MANY = 10_000


def numbered(template: str, separator: str, count: int = MANY) -> str:
    return separator.join(template.replace("#", str(i)) for i in range(count))


class Wide(QuintetTest):
    def assert_gives(self, source: str, expected: object) -> None:
        self.assert_prints(self.script("cordy", source), f"{expected}\n")

    def test_globals_that_a_function_reads(self) -> None:
        source = f"fn f() -> {numbered('g#', ' + ')}\n{numbered('let g# = abs(#)', ' ; ')}\nprint(f())"
        self.assert_gives(source, sum(range(MANY)))

    def test_captured_locals(self) -> None:
        names = numbered("v#", " + ", 1000)
        source = f"fn f() {{ {numbered('let v# = # ; v# += 1', ' ; ', 1000)} ; fn() -> {names} }}\nprint(f()())"
        self.assert_gives(source, sum(range(1, 1001)))

    def test_parameters_and_arguments(self) -> None:
        function = f"fn f({numbered('p#', ', ', 1000)}) -> p0 + p999\n"
        self.assert_gives(function + f"print(f({numbered('#', ', ', 1000)}) + f(...range(999))(1))", 1000)

    def test_a_spread_of_many_arguments(self) -> None:
        self.assert_gives("fn f(*rest) -> len(rest)\nprint(f(...range(500000)), max(...range(500000)))", "500000 499999")

    def test_a_pattern(self) -> None:
        self.assert_gives(f"let {numbered('v#', ', ')} = range({MANY})\nprint(v{MANY - 1})", MANY - 1)

    def test_fields_and_methods(self) -> None:
        source = f"struct S({numbered('f#', ', ', 1000)}) {{ {numbered('fn m#(self) -> f#', chr(10), 1000)} }}\n"
        self.assert_gives(source + "print(S(...range(1000))->m999())", 999)

    def test_functions_that_call_each_other(self) -> None:
        chain = "\n".join(f"fn f{i}(x) -> f{i + 1}(x) + 1" for i in range(MANY))
        self.assert_gives(f"{chain}\nfn f{MANY}(x) -> x\nprint([0] . map(f0) . map(f0))", [2 * MANY])

    def test_literals(self) -> None:
        count = 100_000
        for opener, item, closer in (("{", "#", "}"), ("{", "'k#': #", "}"), ("{", "(#, x): x", "}"), ("(", "x", ")")):
            with self.subTest(item):
                self.assert_gives(f"let x = []\nprint(len({opener}{numbered(item, ', ', count)}{closer}))", count)

    def test_branches(self) -> None:
        last = MANY - 1
        self.assert_gives(f"let x = abs({last})\nif {numbered('x == # { print(#) }', ' elif ')}", last)
        self.assert_gives(f"let x = abs({last})\nprint(if {numbered('x == # then #', ' elif ')} else nil)", last)

    def test_runs_of_one_operator(self) -> None:
        for start, step, expected in (("x", " + 'a'", "1" + "a" * MANY), ("x", " * x", 1), ("x", " and x", 1),
                                      ("x", " <= x", "true"), ("x", " . abs", 1), ("abs", "()", "abs"),
                                      ("[x]", " . map(+ 1)", [MANY + 1]), ("'a'", "[0]", "a")):
            with self.subTest(step):
                self.assert_gives(f"let x = abs(1)\nprint({start}{step * MANY})", expected)


class Deep(QuintetTest):
    # What is repeated on the left, what stands in the middle, and what is repeated on the right.
    NESTINGS = [
        ("(", "1", ")"), ("[", "1", "]"), ("{", "1", "}"), ("abs(", "1", ")"), ("- ", "1", ""), ("not ", "1", ""),
        ("x = ", "1", ""), ("fn() -> ", "x", ""), ("if x then ", "1", " else 2"), ("do { ", "x", " }"),
        ("for _ in [1] { ", "x", " }"), ("[1] . map(fn(_) -> ", "x", ")"), ("(+ ", "1", ")"),
    ]

    def nested(self, left: str, middle: str, right: str, depth: int) -> str:
        return f"let x = 1 ;\n{left * depth}{middle}{right * depth}\nprint('done')"

    def test_a_thousand_levels_work(self) -> None:
        for left, middle, right in self.NESTINGS:
            with self.subTest(left):
                self.assert_prints(self.script("cordy", self.nested(left, middle, right, 1000)), "done\n")

    def test_absurd_depth_is_an_error_with_a_place(self) -> None:
        # The first is too deep for the parser, and the second only for a later pass.
        for left, middle, right in (("[", "1", "]"), ("!", "x", "")):
            with self.subTest(left):
                outcome = self.script("cordy", self.nested(left, middle, right, 1_500_000))
                self.assert_fails(outcome, 1, "main.cor:2:", "too deep")

    def test_patterns(self) -> None:
        depth = 1000
        value = f"{'[' * (depth + 1)}7{']' * (depth + 1)}"
        self.assert_prints(self.script("cordy", f"let {'(' * depth}a{')' * depth} = {value}\nprint(a)"), "7\n")


class LongOperations(QuintetTest):
    # Each would take minutes, on little memory.
    SLOW = [
        "[s] * 100000 == [t] * 100000",
        "[s] * 100000 < [t] * 100000",
        "[(s, s)] * 100000 == [(t, t)] * 100000",
        "[t] * 100000 . index_of(s[:-1] + 'b')",
        "let x = rational(3) ** 300000 / 7 ; [x] * 100000 < [x + 0] * 100000",
        "let row = [0] * 300000, rows = set(range(20000) . map(fn(i) -> [i]))\n"
        "for key in rows { key.push(row) } ; rows - rows",
        "('a' * 100000) . replace('(b)?a', '$1' * 100000)",
    ]
    # Each builds its text outside the heap, and would need more than the cap.
    LARGE = [
        "range(10 ** 10) . join('')",
        "repr([char(1) * 20000000] * 100)",
        "('%b' * 400000 + '%s' * 100) % ([-1] * 400000 + ['a' * 20000000] * 100)",
        "'a' . replace('a', '$0' * 15000000)",
    ]

    def test_time(self) -> None:
        for source in self.SLOW:
            with self.subTest(source):
                program = f"let s = 'a' * 4000000, t = 'a' * 4000000 ;\n{source}"
                outcome = self.script("cordy", program, "--max-time=0.3", preexec_fn=caps(1500, seconds=10))
                self.assert_fails(outcome, 3, "time limit")

    def test_memory(self) -> None:
        for source in self.LARGE:
            with self.subTest(source):
                outcome = self.script("cordy", source, "--max-memory=64", preexec_fn=caps(1000))
                self.assert_fails(outcome, 3, "memory limit")

    def test_a_sum_of_tests_keeps_no_list(self) -> None:
        outcome = self.script("cordy", "print(range(10 ** 7) . map(> 9) . sum)", "--max-memory=16")
        self.assert_prints(outcome, "9999990\n")
