"""The limits hold inside LowScript's library, and sets are not copied needlessly. Where that fails, a program here
outlasts the test's timeout, or ends well though it should have been stopped."""

from support import QuintetTest


def text(doublings: int, seed: str = "x") -> str:
    return f's = "{seed}" repeat({doublings}) {{ s = `{{s}}{{s}}` }}\n'


def many(name: str, item: str, count: int = 300_000) -> str:
    return f"{name} = [] repeat({count}) {{ {name}.push({item}) }}\n"


class Time(QuintetTest):
    def assert_stopped(self, source: str) -> None:
        self.assert_fails(self.script("lowscript", source, "--max-time=0.3"), 3, "time limit")

    def test_has_among_shared_rows(self) -> None:
        self.assert_stopped(many("row", "1") + "other = row other[-1] = 2\n" + many("rows", "row") + "rows.has(other)")

    def test_has_among_shared_strings(self) -> None:
        self.assert_stopped(text(23) + "t = `{s}a.`\n" + many("a", "t") + "a.has(`{s}b.`)")

    def test_equality_of_shared_strings(self) -> None:
        self.assert_stopped(text(23) + "t = `{s}a` u = `{s}a`\n" + many("a", "t") + many("b", "u") + "a == b")

    def test_sorting_shared_strings(self) -> None:
        self.assert_stopped(text(23) + "t = `{s}a` u = `{s}b`\n" + many("a", "t") + "a.push(u) a.push(t) a.sort()")


class Memory(QuintetTest):
    def assert_stopped(self, source: str) -> None:
        self.assert_fails(self.script("lowscript", source, "--max-memory=16"), 3, "memory limit")

    def test_a_formatted_string(self) -> None:
        self.assert_stopped(text(21) + "`" + "{s}" * 30 + "`")

    def test_split(self) -> None:
        self.assert_stopped(text(21) + 's.split("")')

    def test_join(self) -> None:
        self.assert_stopped(text(20) + many("a", "s", 100) + 'a.join("")')
        self.assert_stopped(text(20) + many("a", "s", 100) + 'a.push(1) a.join("")')

    def test_format_of_shared_rows(self) -> None:
        self.assert_stopped("a = [1] repeat(60) { a = [a, a] } a.format()")

    def test_the_paths_of_open_files(self) -> None:
        self.write("empty.txt", "")
        self.assert_stopped(text(10, "//") + many("a", "files.open(`.{s}empty.txt`)", 12_000))


class Copies(QuintetTest):
    def test_a_set_that_is_handed_on_and_given_back_is_not_copied(self) -> None:
        """With a copy at each call, the program would outlast the timeout."""
        for place, call in (("self.items", "fill"), ("sums", "fill"), ("rows[0]", "fill"), ("log", "relay")):
            with self.subTest(place):
                source = f"""log = []
                    func fill(list) {{ repeat(100000) {{ list.push(0) }}  return list }}
                    func relay(list) {{ return fill(list) }}
                    func mark(list) {{ list[0]++  return list }}
                    class ledger(items) {{
                        sums = []  rows = [[]]
                        func run() {{
                            {place} = {call}({place})
                            repeat(3000000) {{ {place} = mark({place}) }}
                            line({place}[0])
                        }}
                    }}
                    ledger([]).run()"""
                self.assert_prints(self.script("lowscript", source), "3000000\n")

    def test_at_the_prompt_the_set_outlasts_an_error_in_the_call(self) -> None:
        entry = ('class box(items) { }  func spoil(list) { list.clear()  error("no") }  '
                 "b = box([7])  b.items = spoil(b.items)")
        self.assertEqual(self.quintet("repl", "lowscript", stdin=f"{entry}\nline(b.items[0])\n").out, "7\n")
