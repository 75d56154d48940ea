"""Generated programs meet no small limit, and deep data no stack."""

from typing import NamedTuple

from support import QuintetTest


class Syntax(NamedTuple):
    """The pieces from which the same program is written in each of the infix languages."""

    show: str
    declare: str
    function: str
    length: str


SYNTAX = {
    "cordy": Syntax("print({})", "let {} = {}", "fn f(x) {{\n{}\nreturn {}\n}}\n", "len({})"),
    "lavendeux": Syntax("{}", "{} = {}", "f(x) = {{\n{}\n{}\n}}\n", "len({})"),
    "lowscript": Syntax("line({})", "{} = {}", "func f(x) {{\n{}\nreturn {}\n}}\n", "{}.length"),
    "mewlix": Syntax("meow {}", "mew {} = {}", "🐱 f(x)\n{}\nbring {}\n~meow\n", "{}...?"),
}


class LargePrograms(QuintetTest):
    def assert_gives(self, expected: int, body: list[str], result: str, language: str) -> None:
        syntax = SYNTAX[language]
        source = syntax.function.format("\n".join(body), result) + syntax.show.format("f(1)")
        with self.subTest(language):
            self.assert_prints(self.script(language, source), f"{expected}\n")

    def assert_sls_gives(self, expected: int, body: str) -> None:
        with self.subTest("sls"):
            self.assert_prints(self.script("sls", f"(i64 -- i64) {{ {body} }} ::f fn 1 f print"), f"{expected}\n")

    def test_a_thousand_locals(self) -> None:
        count = 1000
        expected = sum(1 + i for i in range(count))
        for language, syntax in SYNTAX.items():
            body = [syntax.declare.format(f"v{i}", f"x + {i}") for i in range(count)]
            self.assert_gives(expected, body, " + ".join(f"v{i}" for i in range(count)), language)
        self.assert_sls_gives(expected, "dup 1 + " * (count - 1) + "+ " * (count - 1))

    def test_a_hundred_thousand_constants_in_fifty_thousand_lines(self) -> None:
        pairs = [(1_000_000 + 3 * i, i) for i in range(50_000)]
        expected = 1 + sum(a - b for a, b in pairs)
        for language in SYNTAX:
            self.assert_gives(expected, [f"x = x + {a} - {b}" for a, b in pairs], "x", language)
        self.assert_sls_gives(expected, "\n".join(f"{a} + {b} -" for a, b in pairs))

    def test_a_literal_of_a_hundred_thousand_elements(self) -> None:
        count = 100_000
        for language, syntax in SYNTAX.items():
            for items in (map(str, range(count)), (f"x + {i}" for i in range(count))):
                body = [syntax.declare.format("items", f"[{', '.join(items)}]")]
                self.assert_gives(count, body, syntax.length.format("items"), language)
        self.assert_sls_gives(count, f"drop [{' '.join(map(str, range(count)))}] length")

    def test_a_sum_of_ten_thousand_terms(self) -> None:
        count = 10_000
        for language, syntax in SYNTAX.items():
            self.assert_gives(count, [syntax.declare.format("y", "x")], " + ".join(["y"] * count), language)
        self.assert_sls_gives(count, "1 + " * (count - 1))


class DeepData(QuintetTest):
    NEST = "fn nest(x) { for _ in range(1000000) { x = [x] } x }\n"

    def test_lists_nested_a_million_deep_compare_and_hash(self) -> None:
        source = self.NEST + "print(nest(1) == nest(1), nest(1) < nest(2), len({nest(1), nest(1), nest(2)}))"
        self.assert_prints(self.script("cordy", source), "true true 2\n")

    def test_a_list_nested_a_million_deep_prints(self) -> None:
        self.assert_prints(self.script("cordy", self.NEST + "print(len(str(nest(1))))"), "2000001\n")
