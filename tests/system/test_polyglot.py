"""Calls between languages."""

from support import EXTENSIONS, QuintetTest

# Each file prints "loaded", and has functions that give their argument, that join two strings, and that fail.
LIBRARIES = {
    "cordy": "print('loaded')\nfn same(x) -> x\nfn glue(a, b) -> a + b\nfn broken() -> [][0]",
    "lavendeux": "debug('loaded')\n1 + 1\nsame(x) = x\nglue(a, b) = a + b\nbroken() = 1 / 0",
    "lowscript": "line('loaded')\nfunc same(x) { return x }\nfunc glue(a, b) { return `{a}{b}` }\n"
                 "func broken() { return 1 + 'a' }",
    "mewlix": "meow 'loaded'\n🐱 same(x); bring x; ~meow\n🐱 glue(a, b); bring a .. b; ~meow\n"
              "🐱 broken(); bring 1 / 0; ~meow",
    "sls": '"loaded" print\n(T -- T) { } ::same fn\n(String String -- String) { concat } ::glue fn\n'
           "(-- i64) { 1 0 / } ::broken fn",
}
CALLERS = {
    "cordy": "print(polyglot('{}', 'glue', ['é', '🐈']))",
    "lavendeux": "polyglot('{}', 'glue', ['é', '🐈'])",
    "lowscript": "line(polyglot('{}', 'glue', ['é', '🐈']))",
    "mewlix": "meow std.polyglot('{}', 'glue', ['é', '🐈'])",
    "sls": '"{}" "glue" ["é" "🐈"] polyglot print',
}


class Polyglot(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        self.files = [self.write(f"lib.{EXTENSIONS[language]}", text).name for language, text in LIBRARIES.items()]

    def test_every_language_calls_every_language_which_is_loaded_once(self) -> None:
        for language, caller in CALLERS.items():
            for file in self.files:
                with self.subTest(language, file=file):
                    outcome = self.script(language, caller.format(file) + "\n" + caller.format("./" + file))
                    self.assert_prints(outcome._replace(out=outcome.out.replace('"', "")), "loaded\né🐈\né🐈\n")

    def test_values_come_back(self) -> None:
        for file in self.files:
            with self.subTest(file):
                source = f"for x in [true, -5, 'a', [[1, 2], [3]]] {{ assert polyglot('{file}', 'same', [x]) == x }}"
                self.assertEqual(self.script("cordy", source)[::2], (0, ""))

    def test_the_path_starts_at_the_calling_file(self) -> None:
        self.write("shop/money.lav", "price(n) = (n * 1.5) @usd")
        self.write("shop/main.cor", "print(polyglot('money.lav', 'price', [3]))")
        self.assert_prints(self.quintet("shop/main.cor"), "$4.50\n")

    def test_a_traceback_shows_both_languages(self) -> None:
        for file in self.files:
            with self.subTest(file):
                outcome = self.script("cordy", f"fn outer() -> polyglot('{file}', 'broken', [])\nouter()")
                self.assert_fails(outcome, 1, f"{file}:", "in broken", "in outer, at main.cor:1:")

    def test_what_has_no_counterpart_is_an_error(self) -> None:
        for source, phrase in {
            "polyglot('lib.ls', 'same', [print])": "function",
            "let a = [] ; a.push(a) ; polyglot('lib.ls', 'same', [a])": "contains itself",
            "polyglot('lib.mews', 'same', [2 ** 60])": "1152921504606846976",
            "polyglot('lib.ls', 'same', 5)": "list",
            "polyglot('lib.ls', 'other', [])": "no function 'other'",
            "polyglot('none.ls', 'same', [])": "cannot read 'none.ls'",
        }.items():
            with self.subTest(source):
                self.assert_fails(self.script("cordy", source), 1, phrase, "main.cor:1:")

    def test_files_may_call_each_other_but_not_without_end(self) -> None:
        self.write("ping.cor", "fn ping(n) -> if n == 0 then 'done' else polyglot('pong.ls', 'pong', [n - 1])")
        self.write("pong.ls", "func pong(n) { return polyglot('ping.cor', 'ping', [n]) }")
        self.assert_prints(self.script("cordy", "print(polyglot('ping.cor', 'ping', [100]))"), "done\n")
        self.assert_fails(self.script("cordy", "polyglot('ping.cor', 'ping', [-1])"), 1, "overflow")

    def test_a_program_keeps_its_own_polyglot(self) -> None:
        for language, source in {
            "cordy": "fn polyglot() -> 7\nprint(polyglot())",
            "lavendeux": "polyglot() = 7\npolyglot()",
            "lowscript": "func polyglot() { return 7 }\nline(polyglot())",
            "sls": "(-- i64) { 7 } ::polyglot fn polyglot print",
        }.items():
            with self.subTest(language):
                self.assert_prints(self.script(language, source), "7\n")

    def test_limits_reach_into_the_other_language(self) -> None:
        self.write("spin.ls", "func spin() { while (true) {} }")
        self.assert_fails(self.script("cordy", "polyglot('spin.ls', 'spin', [])", "--max-time=0.3"), 3, "spin.ls:1:")
