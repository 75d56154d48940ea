"""Every function of LowScript's library, and every operator, takes values of every type and their extremes."""

from __future__ import annotations

from extremes import ExtremesTest, Row, combinations

NUMBERS = ["0", "-1", "2.5", "9223372036854775807", "(-9223372036854775807 - 1)", "(0 / 0)", "(1 / 0)",
           "math.pow(2, 63)"]
OTHERS = ["null", "true", '""', '"é,a"', "[]", "shared", '["k": [1], 2: 0.5]', "thing", "thing(1)", "ring", "file",
          "math", "str", "func(a, b) { shared.clear()  return true }", 'func(a, b) { error("no") }']
VALUES = NUMBERS + OTHERS
RECEIVERS = {
    "Methods of strings": ['""', '"é,a"'],
    "Methods of sets": ["[]", "[2, 1]", '["b", "a", 1]', '["k": [1], 2: 0.5]', "[ring, [ring]]"],
    "Methods of instances": ["thing(1)", "ring"],
}
OPERATORS = "+ - * / % < <= > >= == != & | ^ && ||"
# One would end the run, and the other would take the next entry for its line.
NOT_CALLED = {"sys.exit", "input"}


def calls_of(row: Row) -> list[str]:
    """With each number of arguments, up to one too many."""
    lists = [arguments for given in range(row.count + 1) for arguments in combinations(*[VALUES] * given)]
    if row.count > 2:
        lists += combinations(*[NUMBERS] * row.count)
    return [f"{row.name}({', '.join(arguments)})" for arguments in [*lists, ["0"] * (row.count + 1)]]


class LowScriptExtremes(ExtremesTest):
    language = "lowscript"
    prelude = (
        "class thing(x) { func m() { return 1 } }",
        "ring = thing(0)  ring.x = [ring]",
        "shared = [3, 1, 2]",
        'file = files.open("data.txt", "w+")',
    )
    miswritten = "expected|unknown name"

    def test_functions(self) -> None:
        rows = [row for row in self.library() if row.category not in RECEIVERS and row.name not in NOT_CALLED]
        self.assert_all_answered([f"str({call})" for row in rows for call in calls_of(row)])

    def test_methods(self) -> None:
        self.assert_all_answered([f"shared = {receiver} str(shared.{call}) [shared].format()"
                                  for row in self.library() if row.category in RECEIVERS
                                  for receiver in RECEIVERS[row.category] for call in calls_of(row)])

    def test_methods_of_other_types(self) -> None:
        self.assert_all_answered([f"a = {value} a.{row.name}({', '.join(['0'] * row.count)})"
                                  for row in self.library() if row.category in RECEIVERS for value in VALUES])

    def test_operators(self) -> None:
        uses = [f"a {sign} b" for sign in OPERATORS.split()]
        uses += ["a[b]", "a[b] = a", "a[b][b] = 1", "a(b)", "c = [a: b]", "a.x = b"]
        entries = [f"a = {left} b = {right} {use}" for use in uses for left, right in combinations(VALUES, VALUES)]
        for use in ("c = -a", "!a", "a.length", "a.isnum", "a++", "repeat(a) { break }", "foreach(k, v) in a { }"):
            entries += [f"a = {value} {use}" for value in VALUES]
        self.assert_all_answered(entries)
