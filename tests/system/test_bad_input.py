"""Whatever file people bring, it runs or says why; and nothing ends in a signal."""

import codecs
import random
from collections.abc import Callable

from support import EXTENSIONS, QuintetTest

# Each prints a string that spans two lines, then fails on line 4.
TWO_LINES = {
    "cordy": "print('é\n🐈')\n\nprint([][0])",
    "lavendeux": "'é\n🐈'\n\n1 / 0",
    "lowscript": "line('é\n🐈')\n\nline(1 + 'a')",
    "mewlix": "meow '''é\n🐈'''\n\nmeow 1 / 0",
    "sls": '"é\n🐈" print\n\n1 0 / print',
}
WAYS_TO_SAVE: dict[str, Callable[[str], bytes]] = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "final newline": lambda text: text.encode() + b"\n",
}
PRINT_DATA = {
    "cordy": "print(read_text('data.txt'))",
    "lavendeux": "tail('data.txt')[0]",
    "lowscript": "line(files.read(files.open('data.txt', 'r')))",
    "sls": '"data.txt" read print',
}
PRINT_INPUT = {
    "cordy": "print(read_line())",
    "lowscript": "line(input())",
    "mewlix": "takes std.console\nconsole.run(🐈 (line) -> line)",
    "sls": '"" input print',
}
RUNAWAY = [
    ("cordy", "fn f(n) -> f(n + 1) + 1\nf(0)"),
    ("cordy", "fn f(n) -> [n] . map(f)\nf(0)"),
    ("cordy", "@memoize fn f(n) -> f(n + 1) + 1\nf(0)"),
    ("cordy", "fn f(n) -> sort_by(f, [n, n])\nf(0)"),
    ("lavendeux", "f(n) = f(n + 1) + 1\nf(0)"),
    ("lavendeux", "f(n) = eval('f(1)') + 1\nf(0)"),
    ("lowscript", "func f(n) { return f(n + 1) + 1 }\nf(0)"),
    ("mewlix", "🐱 f(n)\nbring f(n + 1) + 1\n~meow\nf(0)"),
    ("mewlix", "🐱 f(n)\nbring std.map(f, [n])\n~meow\nf(0)"),
    ("sls", "(i64 -- i64) { 1 + f 1 + } ::f fn 0 f"),
]
TOO_LARGE = [
    ("cordy", "[0] * (10 ** 15)"),
    ("cordy", "'x' * (10 ** 15)"),
    ("cordy", "range(10 ** 15) . list"),
    ("cordy", "rational(3) ** (10 ** 15)"),
    ("lavendeux", "(0..10 ** 15) as array"),
]


class Encodings(QuintetTest):
    def test_every_way_of_saving_a_program_gives_the_same_result(self) -> None:
        for language, source in TWO_LINES.items():
            clean = self.script(language, source)
            with self.subTest(language):
                self.assertEqual(clean.out, "é\n🐈\n")
                self.assert_fails(clean, 1, f"main.{EXTENSIONS[language]}:4:")
                self.assert_fails(self.script(language, "#!/usr/bin/env quintet\n" + source), 1, ":5:")
            for way, save in WAYS_TO_SAVE.items():
                with self.subTest(language, way=way):
                    self.assertEqual(self.script(language, save(source)), clean)

    def test_data_loses_its_mark(self) -> None:
        for way in ("mark", "utf-16le", "utf-16be"):
            data = WAYS_TO_SAVE[way]("é🐈")
            self.write("data.txt", data)
            for language, source in [*PRINT_DATA.items(), *PRINT_INPUT.items()]:
                with self.subTest(source, way=way):
                    self.assert_prints(self.script(language, source, stdin=data), "é🐈\n")

    def test_a_legacy_code_page_is_named(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_fails(self.script(language, '\n"café"'.encode("cp1252")), 1, ":2:", "code page")

    def test_characters_from_a_word_processor_are_named(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_fails(self.script(language, "“x”"), 1, "curly quote")
                if language != "mewlix":
                    self.assert_fails(self.script(language, "1\u00a0+ 1"), 1, "no-break space")


class Junk(QuintetTest):
    def test_an_empty_file_does_nothing(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_prints(self.script(language, ""), "")

    def test_binary_junk(self) -> None:
        noise = random.Random(1).randbytes(4096)
        for language in EXTENSIONS:
            for junk in (noise, bytes(byte & 0x7F for byte in b"\0" + noise), bytes(100)):
                with self.subTest(language):
                    self.assert_fails(self.script(language, junk), 1, f"main.{EXTENSIONS[language]}:")

    def test_deep_brackets_are_refused(self) -> None:
        depth = 200_000
        for language in EXTENSIONS:
            for opener, closer in ("()", "[]", "{}"):
                for source in (opener * depth, opener * depth + "1" + closer * depth):
                    with self.subTest(language, bracket=opener):
                        outcome = self.script(language, source)
                        self.assert_fails(outcome, 1, f"main.{EXTENSIONS[language]}:1:")
                        self.assertLess(len(outcome.err), 1000)


class Exhaustion(QuintetTest):
    def test_runaway_recursion(self) -> None:
        for language, source in RUNAWAY:
            with self.subTest(source):
                outcome = self.script(language, source)
                self.assert_fails(outcome, 1, "overflow")
                self.assertLess(outcome.err.count("\n"), 40)

    def test_an_allocation_that_cannot_succeed(self) -> None:
        for language, source in TOO_LARGE:
            with self.subTest(source):
                self.assert_fails(self.script(language, source), 1, ":1:")

    def test_a_catastrophic_regular_expression(self) -> None:
        self.assert_fails(self.script("cordy", "search('^(a+)+$', 'a' * 60 + 'b')"), 1, ":1:")
