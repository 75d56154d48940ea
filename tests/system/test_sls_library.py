"""Every word of SLS's library takes values of every type and their extremes, whether or not the check knows the types."""

from __future__ import annotations

from extremes import ExtremesTest, Row, combinations

NUMBERS = ["0", "-1", "2", "9223372036854775807", "-9223372036854775808", "-128:i8", "255:u8",
           "18446744073709551615:u64", "2.5", "3e38:f32", "0.0 0.0 /", "-1.0 0.0 /"]
STRINGS = ['""', '"é,a%s"']
ARRAYS = ["[]", "shared", "[3 1 2] reverse", '["a" "b"]', "[[1 2] [3 4]]", "[[1] [] 2]", "[1 Own 2 Broken]"]
BLOCKS = ["{ }", "{ drop }", "{ drop shared 0 9 put }", "{ 1 0 / } lambda", "{ break }"]
OTHERS = ["true", "'\\u{10FFFF}'", "::n", "::Number", "1 Own", "2 Broken", "Level::Low", "Option::None",
          "shared Result::Ok"]
VALUES = NUMBERS + STRINGS + ARRAYS + BLOCKS + OTHERS
# What gets past a word's first test, by how the type of the parameter begins.
SUITING = {"ArrayOf": ARRAYS, "String": STRINGS, "TokenString": BLOCKS, "Identifier": ["::n", "::Number"],
           "Selectable": ARRAYS + STRINGS, "Sliceable": ARRAYS + STRINGS, "Concatenable": ARRAYS + STRINGS,
           "Size": NUMBERS[:8]}
# Syntax, not words that take values; and one that would take the next entry for its line.
NOT_CALLED = {"break", "continue", "match", "input"}


def would_not_end(row: Row, operands: tuple[str, ...]) -> bool:
    return row.name == "for" and operands[2] in BLOCKS[:3] and "9223372036854775" in operands[0] + operands[1]


def operand_lists(row: Row) -> list[tuple[str, ...]]:
    parameters = row.parameters.split()
    suiting = [SUITING.get(parameter.split("<")[0], NUMBERS) for parameter in parameters]
    lists = combinations(*[VALUES] * len(parameters), most=150) + combinations(*suiting, most=150)
    return [operands for operands in lists if not would_not_end(row, operands)]


class SlsExtremes(ExtremesTest):
    language = "sls"
    prelude = (
        "(T -- Stackable) { } ::unknown fn",
        "[3 1 2] ::shared const",
        "{ Low: High: } ::Level enum  (i64 --) { n: } ::Own struct  (i64 --) { n: } ::Broken struct",
        "::Stringifiable { (Self -- String) { [ 1 9 { to_str } for ] to_str swap drop } to_str: } ::Own impl",
        "::Equatable { (Self Self -- bool) { to_str swap to_str == } ==: } ::Own impl",
        "::Stringifiable { (Self -- String) { ::n get 0 / to_str } to_str: } ::Broken impl",
    )
    # The Strings that `eval` is given may be wrong, but no entry.
    miswritten = "<input>.*(undefined word|unexpected|never closed|must directly follow)"

    def calls(self, after_operand: str) -> list[str]:
        rows = [row for row in self.library() if row.category != "Definitions" and row.name not in NOT_CALLED]
        return [f"[ 7 {''.join(operand + after_operand for operand in operands)}{row.name} ] to_str drop"
                for row in rows for operands in operand_lists(row)]

    def test_with_known_types(self) -> None:
        self.assert_all_answered(self.calls(" "))

    def test_with_unknown_types(self) -> None:
        self.assert_all_answered(self.calls(" unknown "))

    def test_match(self) -> None:
        arms = ["Some => { drop } None => { }", "Ok(x) => { } _ => { }", "Low => { } High => { }",
                '0 => { } 2.5 => { } "" => { } ::n => { } _ => { }', "true => { } false => { }"]
        self.assert_all_answered([f"{value} unknown {{ {patterns} }} match" for value in VALUES for patterns in arms])
