"""Every function that touches the outside, denied and granted; and the limits."""

import os
import subprocess

from loopback import serve
from support import QUINTET, TIMEOUT_SECONDS, Outcome, QuintetTest

# Each prints 7 if it may read the folder "data".
READERS = [
    ("cordy", "print(read_text('data/seven.txt'))"),
    ("cordy", "print(polyglot('data/lib.ls', 'seven', []))"),
    ("lavendeux", "tail('data/seven.txt')[0]"),
    ("lavendeux", "include('data/lib.lav') + seven()"),
    ("lowscript", "line(files.read(files.open('data/seven.txt', 'r')))"),
    ("lowscript", "import 'data/lib.ls'\nline(seven())"),
    ("sls", '"data/seven.txt" read print'),
]
# Each writes 7 to a file, in the folder "data" or in the working directory.
WRITERS = [
    ("cordy", "write_text('data/new.txt', '7')", "data/new.txt"),
    ("lowscript", "files.write(files.open('data/new.txt', 'w'), '7')", "data/new.txt"),
    ("lowscript", "files.write(files.open('data/new.txt', 'a'), '7')", "data/new.txt"),
    ("sls", '"7" "data/new.txt" write', "data/new.txt"),
    ("mewlix", "takes std.console\nconsole.write_file('new.txt', '7')", "new.txt"),
    ("mewlix", "std.save('key', '7')", ".mewlix-storage.json"),
]
ENDLESS = [
    ("cordy", "loop {}"),
    ("cordy", "fn f(n) -> if n == 0 then 0 else f(n - 1) + f(n - 1)\nf(80)"),
    ("cordy", "range(10 ** 15) . any(< 0)"),
    ("cordy", "loop { sort(range(3000000) . map(fn(n) -> n * 7919 % 1000003)) }"),
    ("cordy", r"loop { search('(?=\w*\d)a', 'a' * 50000) }"),
    ("lavendeux", "f() = { for 1..10 ** 15 { 1 }; 1 }\nf()"),
    ("lavendeux", "f() = { for 1..10 ** 15 { 1 }; 1 }\nwould_err('f()')"),
    ("lowscript", "while (true) {}"),
    ("mewlix", "stare while true\n~meow"),
    ("mewlix", "watch\nstare while true\n~meow\npounce on e\n~meow"),
    ("sls", "{ true } { } while"),
]
GREEDY = [
    ("cordy", "let kept = []\nloop { kept.push([len(kept)]) }"),
    ("cordy", "let text = 'x'\nloop { text += text }"),
    ("cordy", "[0] * 100000000"),
    ("cordy", "permutations(11, range(11)) . list"),
    ("cordy", "read_text('/dev/zero')"),
    ("lavendeux", "would_err('for i in 1..10 ** 9 { [i, i] }')"),
    ("lowscript", "kept = []\ni = 0\nwhile (true) { kept[i] = [i] i += 1 }"),
    ("mewlix", "mew kept = []\nwatch\nstare while true\nkept = 1 push kept\n~meow\npounce on e\n~meow"),
    ("sls", "[] { true } { [1] append } while"),
]


class Files(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("data/seven.txt", "7")
        self.write("data/lib.lav", "seven() = 7")
        self.write("data/lib.ls", "func seven() { return 7 }")
        self.write("other/.keep", "")

    def test_reading(self) -> None:
        for language, source in READERS:
            with self.subTest(source):
                for flag in ("--sandbox", "--allow-read=other", "--allow-write=data"):
                    self.assert_fails(self.script(language, source, flag), 1, "--allow-read")
                self.assert_prints(self.script(language, source, "--allow-read=other", "--allow-read=data"), "7\n")

    def test_writing(self) -> None:
        for language, source, name in WRITERS:
            with self.subTest(source):
                target = self.folder / name
                target.unlink(missing_ok=True)
                self.assert_fails(self.script(language, source, "--allow-read=.", "--allow-write=other"), 1, "--allow-write")
                self.assertFalse(target.exists())
                self.assert_prints(self.script(language, source, "--allow-read=.", f"--allow-write={target.parent}"), "")
                self.assertIn("7", target.read_text())

    def test_a_link_does_not_lead_out(self) -> None:
        (self.folder / "other/door").symlink_to("../data")
        for path in ("other/door/seven.txt", "other/../data/seven.txt"):
            self.assert_fails(self.script("cordy", f"read_text('{path}')", "--allow-read=other"), 1, "--allow-read")

    def test_a_single_file_needs_a_grant_for_its_neighbours_and_its_store(self) -> None:
        self.write("lib.mews", "yarn ball lib\nmew seven = 7")
        for source in ("takes lib\nmeow lib.seven", "meow std.read('key') or 7"):
            self.assert_fails(self.script("mewlix", source, "--sandbox"), 1, "--allow-read")
            self.assert_prints(self.script("mewlix", source, "--allow-read=."), "7\n")

    def test_a_project_may_read_its_own_sources_and_no_more(self) -> None:
        self.write("app/mewlix.yaml", "source-files: ['**/*.mews']")
        self.write("app/src/main.mews", "meow 7\nstd.read('key')")
        outcome = self.quintet("--sandbox", "app")
        self.assert_fails(outcome, 1, "--allow-read")
        self.assertEqual(outcome.out, "7\n")

        self.write("other/mewlix.yaml", "source-files: [app/src/main.mews]")
        self.assertEqual(self.quintet("other").out, "7\n")
        outcome = self.quintet("--sandbox", "other")
        self.assert_fails(outcome, 1)
        self.assertEqual(outcome.out, "")

    def test_environment(self) -> None:
        for source in ("print(env('SEVEN'))", "print(env()['SEVEN'])"):
            self.assert_fails(self.script("cordy", source, "--sandbox"), 1, "--allow-env")
            self.assert_prints(self.script("cordy", source, "--allow-env", environment={"SEVEN": "7"}), "7\n")

    def test_native_modules(self) -> None:
        outcome = self.script("cordy", "native module M { fn f() }\nM->f()", "--allow-read=.", "--link=M=m.so")
        self.assert_fails(outcome, 1, "denies native modules")


class Network(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        self.server, self.other = self.enterContext(serve()), self.enterContext(serve())

    def request(self, source: str, *flags: str) -> Outcome:
        return self.script("lavendeux", source, *flags, environment={"no_proxy": "*"})

    def test_requests(self) -> None:
        url, grant = self.server.url, f"--allow-net={self.server.address}"
        api = f"api_add('own', '{url}')\n"
        for source in (f"get('{url}')", f"post('{url}', 'x')", api + "api_get('own')", api + "api_post('own', 'x')"):
            with self.subTest(source):
                self.server.requests.clear()
                for flag in ("--sandbox", f"--allow-net={self.other.address}"):
                    self.assert_fails(self.request(source, flag), 1, grant)
                self.assertEqual(self.server.requests, [])
                for flag in ("--allow-net=127.0.0.1", grant):
                    self.assertEqual(self.request(source, flag).out.split()[-1], "hello")

    def test_looking_a_host_up(self) -> None:
        source = "resolve('127.0.0.1')"
        self.assert_fails(self.request(source, "--sandbox"), 1, "--allow-net=127.0.0.1")
        self.assert_prints(self.request(source, "--allow-net=127.0.0.1"), "127.0.0.1\n")

    def test_each_redirect_is_checked(self) -> None:
        source = f"get('{self.server.redirect(self.other.url)}')"
        first, second = (f"--allow-net={server.address}" for server in (self.server, self.other))
        self.assert_fails(self.request(source, first), 1, second)
        self.assertEqual(self.other.requests, [])
        self.assert_prints(self.request(source, first, second), "hello\n")

    def test_a_slow_reply_meets_the_time_limit(self) -> None:
        self.assert_fails(self.request(f"get('{self.server.url}/?wait=100')", "--max-time=0.2"), 3, "time limit")


class Limits(QuintetTest):
    def assert_stopped(self, programs: list[tuple[str, str]], limit: str, phrase: str) -> None:
        for language, source in programs:
            for mode in ([], ["--no-jit"]):
                with self.subTest(source, mode=mode):
                    self.assert_fails(self.script(language, source, limit, *mode, timeout=30), 3, phrase, "main.")

    def test_time(self) -> None:
        self.assert_stopped(ENDLESS, "--max-time=0.3", "time limit")

    def test_memory(self) -> None:
        self.assert_stopped(GREEDY, "--max-memory=32", "memory limit")

    def test_evaluated_text_is_bounded(self) -> None:
        self.write("sum.txt", "0" + " +1" * 200_000)
        for language, source in {"cordy": "eval(read_text('sum.txt'))", "lavendeux": "eval(tail('sum.txt')[0])",
                                 "sls": '"sum.txt" read eval'}.items():
            with self.subTest(language):
                self.assert_fails(self.script(language, source, "--max-memory=32"), 3, "memory limit")
                self.assert_fails(self.script(language, source, "--max-time=100"), 1, "at most 256 kB")

    def test_garbage_does_not_count(self) -> None:
        source = "let n = 0\nfor i in range(300000) { n += len([i] * 50) }\nprint(n)"
        self.assert_prints(self.script("cordy", source, "--max-memory=8", "--max-time=100"), "15000000\n")

    def test_waiting_meets_the_time_limit(self) -> None:
        os.mkfifo(self.folder / "pipe")
        for source in ("read_line()", "read_text('pipe')", "loop { print('nobody reads this') }"):
            with self.subTest(source), subprocess.Popen(
                [QUINTET, "--max-time=0.2", "--lang=cordy", "-e", source], cwd=self.folder,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            ) as process:
                self.assertEqual(process.wait(TIMEOUT_SECONDS), 3)
