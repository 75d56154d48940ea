"""The limits of docs/limits.md. Each refusal is tried under a cap on memory and on processor time."""

import os

from loopback import serve
from media import black_png
from support import EXTENSIONS, Outcome, QuintetTest, caps

# The two stacks reserve half of it.
CAP_MEGABYTES = 1280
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
    ("cordy", "[0] * (2 ** 30 + 1)", "too "),
    ("cordy", "'x' * (2 ** 31 + 1)", "2 GB"),
    ("cordy", "[0] * (10 ** 15)", "too "),
    ("cordy", "'x' * (10 ** 15)", "2 GB"),
    ("cordy", "range(10 ** 15) . list", "too "),
    ("cordy", "rational(3) ** (10 ** 15)", "exponent"),
    ("lavendeux", "(0..10 ** 15) as array", "too "),
]
DOUBLING = {
    "cordy": "let text = 'x'\nloop { text += text }",
    "lavendeux": "text = 'x'\nfor 1..99 { text += text; 1 }",
    "lowscript": "text = 'x'\nwhile (true) { text = `{text}{text}` }",
    "mewlix": "mew text = 'x'\nstare while true\ntext = text .. text\n~meow",
    "sls": '"x" { true } { dup concat } while',
}


class FixedLimits(QuintetTest):
    def capped(self, language: str, source: str, *flags: str) -> Outcome:
        return self.script(language, source, *flags, preexec_fn=caps(CAP_MEGABYTES), environment={"no_proxy": "*"})

    def test_a_file_of_two_gigabytes(self) -> None:
        for language, reader in {"cordy": "read_text('{}')", "lavendeux": "tail('{}')", "sls": '"{}" read print',
                                 "lowscript": "files.open('{}')", "mewlix": "std.polyglot('{}', 'f', [])"}.items():
            with self.subTest(language):
                sparse = self.write(f"huge.{EXTENSIONS[language]}", "")
                os.truncate(sparse, 2 << 30)
                self.assert_fails(self.quintet(sparse, preexec_fn=caps(CAP_MEGABYTES)), 2, sparse.name, "too large")
                self.assert_fails(self.capped(language, reader.format(sparse.name)), 1, sparse.name, "too large")

    def test_open_brackets(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_fails(self.capped(language, "[" * 20_001 + "1" + "]" * 20_001), 1, ":1:", "deep")
        self.assert_prints(self.capped("cordy", "(" * 20_000 + "1" + ")" * 20_000), "")

    def test_other_nesting(self) -> None:
        self.assert_fails(self.capped("cordy", "let x = 1 ;\n" + "!" * 1_500_000 + "x"), 1, ":2:", "too deep")

    def test_arguments_in_one_call(self) -> None:
        def call(count: int) -> Outcome:
            return self.capped("cordy", f"fn f(*given) -> len(given)\nprint(f({'1, ' * (count - 1)}1))")

        self.assert_prints(call(65_533), "65533\n")
        self.assert_fails(call(65_534), 1, ":2:", "arguments")

    def test_a_function_that_is_too_long_for_the_memory_there_is(self) -> None:
        self.assert_fails(self.capped("cordy", "let a = 1\n" + "a*=a*a*a*a*a*a*a*a*a*a\n" * 1_700_000), 1, "out of memory")

    def test_depth_of_calls(self) -> None:
        for language, source in RUNAWAY:
            with self.subTest(source):
                outcome = self.capped(language, source)
                self.assert_fails(outcome, 1, "overflow")
                self.assertLess(outcome.err.count("\n"), 40)

    def test_a_string_a_list_or_a_number_that_is_too_large(self) -> None:
        for language, source, phrase in TOO_LARGE:
            with self.subTest(source):
                self.assert_fails(self.capped(language, source), 1, ":1:", phrase)

    def test_memory_that_the_system_refuses(self) -> None:
        for language, source in DOUBLING.items():
            with self.subTest(language):
                self.assert_fails(self.script(language, source, preexec_fn=caps(700)), 1, "out of memory")

    def test_more_than_the_machine_has(self) -> None:
        # Compiling is reckoned at 200 bytes for each byte of text.
        length = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") // 200
        if length > 500 << 20:
            self.skipTest("the machine has too much memory")
        self.assert_fails(self.capped("cordy", f"eval(' ' * {length})"), 1, ":1:", "would not fit in this machine")

    def test_evaluated_text_when_confined(self) -> None:
        source = "print(eval('7' + ' ' * {}))"
        self.assert_prints(self.capped("cordy", source.format((256 << 10) - 1), "--sandbox"), "7\n")
        self.assert_fails(self.capped("cordy", source.format(256 << 10), "--sandbox"), 1, "256 kB")

    def test_a_rational_number(self) -> None:
        source = "print(rational(2) ** (2 ** {}) > 0)"
        self.assert_prints(self.capped("cordy", source.format(21)), "true\n")
        self.assert_fails(self.capped("cordy", source.format(21), "--sandbox"), 1, ":1:", "too large")
        self.assert_fails(self.capped("cordy", source.format(27)), 1, ":1:", "too large")

    def test_a_regular_expressions_steps_and_backtracking(self) -> None:
        for source in ("search('^(a+)+$', 'a' * 60 + 'b')", "search('^(?:(a)|(b))*c', 'a' * 20000000 + 'dc')"):
            for flags in ([], ["--sandbox"]):
                with self.subTest(source, flags=flags):
                    self.assert_fails(self.capped("cordy", source, *flags), 1, ":1:", "regular expression")

    def test_a_regular_expressions_size_when_confined(self) -> None:
        source = "print(search('a.' * {}, 'b'))"
        self.assert_prints(self.capped("cordy", source.format(1000), "--sandbox"), "[]\n")
        self.assert_fails(self.capped("cordy", source.format(20_000), "--sandbox"), 1, ":1:", "too large")

    def test_nesting_of_json(self) -> None:
        for language, reader in {"lavendeux": "len(from_json('{}'))", "mewlix": "meow std.from_json('{}')...?"}.items():
            with self.subTest(language):
                self.assert_prints(self.capped(language, reader.format("[" * 10_000 + "]" * 10_000)), "1\n")
                self.assert_fails(self.capped(language, reader.format("[" * 10_001 + "]" * 10_001)), 1, "deep")

    def test_nesting_of_a_copied_value(self) -> None:
        self.write("lib.ls", "func seven(x) { return 7 }")
        source = "let x = 0\nfor _ in range({}) {{ x = [x] }}\nprint(polyglot('lib.ls', 'seven', x))"
        self.assert_prints(self.capped("cordy", source.format(1000)), "7\n")
        self.assert_fails(self.capped("cordy", source.format(1001)), 1, ":3:", "1000 deep")

    def test_redirects_and_the_size_of_a_reply(self) -> None:
        with serve() as server:
            self.assert_fails(self.capped("lavendeux", f"get('{server.redirect('itself')}')"), 1, "the limit is 10")
            self.assert_fails(self.capped("lavendeux", f"get('{server.url}/?megabytes=65')"), 1, "64 MB")

    def test_pixels_of_an_image(self) -> None:
        self.write("a.png", black_png(8193))
        source = "takes std.graphic\ngraphic.load('a', 'a.png')\ngraphic.init(🐈 () -> nothing)"
        self.assert_fails(self.capped("mewlix", source, "--frames=1"), 1, "8193 by 8193", "too large")
