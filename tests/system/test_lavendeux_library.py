"""Every function of Lavendeux's library, and every operator, takes values of every type and their extremes."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from extremes import ExtremesTest, Row, combinations
from loopback import serve
from support import Outcome, QuintetTest

NUMBERS = ["true", "0", "-1", "255u8", "0x80i8", "0xFFFFFFFFFFFFFFFFu64", "9223372036854775807", "0x8000000000000000",
           "-0.0", "5e-324", "-1.7e308", "0.000000000000000001D", "170141183460469231731687303715884105727D", "-$2.50",
           "99999999999999999999.999999999999999999€"]
OTHERS = ["''", "'é{}%ff'", "'/(/'", "'fails'", "'changes'", "1..3", "0x8000000000000000..9223372036854775807", "[]",
          "[[[7]]]", "[2, 'b', [1.5], $1]", "({})", "({'k': [1], 2: 0.5})", "shared"]
VALUES = [f"({value})" for value in NUMBERS + OTHERS]
ARITHMETIC = "+ - * / % ** & | ^ << >> && ||".split()
OTHER_OPERATORS = "< == === .. contains matches starts_with ends_with as is".split()
TYPES = "bool u8 i8 u64 i64 float fixed currency string range array object int numeric collection any".split()


def sends(row: Row) -> bool:
    return row.category == "Network" or row.name in ("api_get", "api_post", "chatgpt")


def calls_of(row: Row) -> list[str]:
    """With each number of arguments, up to one too many. The first is a variable, which some functions change."""
    lists = [arguments for given in range(1, row.count + 1) for arguments in combinations(*[VALUES] * given, most=300)]
    if row.name.startswith("@"):
        return [f"{value} {row.name}" for (value,) in lists]
    calls = [f"a = {first}; {row.name}({', '.join(['a', *others])})" for first, *others in lists]
    return [*calls, f"{row.name}()", f"{row.name}({', '.join(['0'] * (row.count + 1))})"]


class LavendeuxExtremes(ExtremesTest):
    language = "lavendeux"
    prelude = (
        "shared = [3, 1, 2]",
        "fails(x) = error('no')",
        "changes(x) = { assign_global('a', 0); assign_global('shared', [x, [x]]) }",
    )
    miswritten = r"(?m)^(?!<eval>).*error: (expected|unexpected|the number)"
    grants: tuple[str, ...] = ()

    def quintet(self, *arguments: str | Path, **options: Any) -> Outcome:
        confinement = ("--sandbox", *self.grants) if arguments[0] == "repl" else ()
        return super().quintet(*arguments, *confinement, **options)

    def test_functions(self) -> None:
        self.assert_all_answered([call for row in self.library() if not sends(row) for call in calls_of(row)])

    def test_requests(self) -> None:
        """Only what is sent varies, never where it goes: so `resolve`, which takes nothing but a host, is left out."""
        server = self.enterContext(serve())
        self.grants = (f"--allow-net={server.address}",)
        self.prelude = (*self.prelude, f"url = '{server.url}'", "api_key(api_add('chatgpt', url), 'key')")
        uses = {"get": ["get(url + '/' + a as string)", "get(url, a)", "get(url, {'X': a})"],
                "post": ["post(url, a)", "post(url, '', a)"], "api_get": ["api_get('chatgpt', a)"],
                "api_post": ["api_post('chatgpt', a, a)"], "chatgpt": ["chatgpt(a)"], "resolve": []}
        self.assert_all_answered([f"a = {value}; {use}" for row in self.library() if sends(row)
                                  for use in uses[row.name] for value in VALUES])
        self.assertGreater(len(server.requests), len(VALUES))

    def test_operators(self) -> None:
        # After `as` and `is`, a bare name would be a type.
        uses = [f"a {sign} [b][0]" for sign in ARITHMETIC + OTHER_OPERATORS]
        uses += [f"a {sign}= b" for sign in ARITHMETIC]
        uses += ["a[b]", "a[b] = a", "a[b][] += 1", "del a[b]", "({a: b})", "match a { b => 1 }", "sort([a, b, a])"]
        pairs = combinations(VALUES, VALUES, most=300)
        entries = [f"a = {left}; b = {right}; {use}" for use in uses for left, right in pairs]
        for use in ("-a", "!a", "~a", "a++", "--a", "a[]", "del a[]", "[b, c] = a", "for b in a do break b",
                    *(f"a as {name}" for name in TYPES)):
            entries += [f"a = {value}; {use}" for value in VALUES]
        self.assert_all_answered(entries)


class Tail(QuintetTest):
    def test_only_the_lines_that_it_gives_must_be_utf8(self) -> None:
        self.write("old.log", b"caf\xe9\ntea\n")
        outcome = self.script("lavendeux", "tail('old.log')\ntail('old.log', 2)", "--sandbox", "--allow-read=.")
        self.assertEqual(outcome.out, '["tea"]\n')
        self.assert_fails(outcome, 1, "'old.log' is not UTF-8", "line 2 from its end")
