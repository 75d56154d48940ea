"""Every function of LowScript's library, and every operator, takes values of every type and their extremes: each
gives a value or an error of the script's. The entries of a prompt are used because an error ends only its own."""

from __future__ import annotations

import itertools

from support import QuintetTest

PRELUDE = [
    "class thing(x) { func m() { return 1 } }",
    "shared = [3, 1, 2]",
    'file = files.open("data.txt", "w+")',
]
NUMBERS = ["0", "-1", "2.5", "9223372036854775807", "(-9223372036854775807 - 1)", "(0 / 0)", "(1 / 0)",
           "math.pow(2, 63)"]
OTHERS = ["null", "true", '""', '"é,a"', "[]", "shared", '["k": [1], 2: 0.5]', "thing", "thing(1)", "file", "math", "str",
          "func(a, b) { shared.clear()  return true }", 'func(a, b) { error("no") }']
VALUES = NUMBERS + OTHERS
RECEIVERS = ["null", "1", '""', '"é,a"', "[]", "[2, 1]", '["b", "a", 1]', '["k": [1], 2: 0.5]', "thing(1)"]

FUNCTIONS = {
    1: "str num type line write error sys.traceback files.read math.abs math.floor math.ceil math.sqrt math.sin "
       "math.cos math.tan math.ln math.rad math.deg",
    2: "math.min math.max math.pow math.log math.round math.random files.open files.write",
}
METHODS = "has split upper lower reverse push pop clear join format haskey sort __attributes__ __methods__"
OPERATORS = "+ - * / % < <= > >= == != & | ^ && ||"


class ExtremesTest(QuintetTest):
    def assert_all_answered(self, entries: list[str]) -> None:
        lines = [*PRELUDE, *entries, 'line("the end")']
        outcome = self.quintet(command="lowscript", stdin="\n".join(lines) + "\n", environment={"QUINTET_GC_STRESS": "1"})
        self.assertEqual(outcome.status, 0, outcome.err[-2000:])
        self.assertIn("the end", outcome.out[-20:])
        for sign_of_a_bad_entry in ("expected", "unknown name"):
            self.assertNotIn(sign_of_a_bad_entry, outcome.err)

    def test_functions(self) -> None:
        self.assert_all_answered([f"str({name}({', '.join(arguments)}))" for count, names in FUNCTIONS.items()
                                  for name in names.split() for given in range(count + 1)
                                  for arguments in itertools.product(VALUES, repeat=given)])

    def test_clamp(self) -> None:
        self.assert_all_answered([f"math.clamp({', '.join(three)})"
                                  for three in itertools.product([*NUMBERS, "null"], repeat=3)])

    def test_methods(self) -> None:
        calls = [f"{name}({argument})" for name in METHODS.split() for argument in ["", *VALUES]]
        calls += [f"push(shared, {position})" for position in VALUES]
        self.assert_all_answered([f"shared = {receiver} str(shared.{call}) [shared].format()"
                                  for receiver in RECEIVERS for call in calls])

    def test_operators(self) -> None:
        pairs = list(itertools.product(VALUES, repeat=2))
        entries = [f"a = {left} b = {right} a {sign} b" for sign in OPERATORS.split() for left, right in pairs]
        for use in ("a[b]", "a[b] = a", "a[b][b] = 1", "a(b)", "c = [a: b]", "a.x = b"):
            entries += [f"a = {left} b = {right} {use}" for left, right in pairs]
        for use in ("c = -a", "!a", "a.length", "a.isnum", "a++", "repeat(a) { break }", "foreach(k, v) in a { }"):
            entries += [f"a = {value} {use}" for value in VALUES]
        self.assert_all_answered(entries)
