"""--max-time and --max-memory, in every language, with native code and without."""

import os
import subprocess
from pathlib import Path

from loopback import serve
from media import black_png, silent_wav
from support import QUINTET, TIMEOUT_SECONDS, Outcome, QuintetTest, caps

# Far less than the waits that must be cut short, and far more than a busy machine needs.
PATIENCE_SECONDS = 30
ENDLESS = [
    ("cordy", "loop {}"),
    ("cordy", "fn f(n) -> if n == 0 then 0 else f(n - 1) + f(n - 1)\nf(80)"),
    ("cordy", "range(10 ** 15) . any(< 0)"),
    ("cordy", "loop { sort(range(3000000) . map(fn(n) -> n * 7919 % 1000003)) }"),
    ("cordy", r"loop { search('(?=\w*\d)a', 'a' * 50000) }"),
    ("lavendeux", "f() = { for 1..10 ** 15 { 1 }; 1 }\nf()"),
    ("lavendeux", "f() = { for 1..10 ** 15 { 1 }; 1 }\nwould_err('f()')"),
    ("lavendeux", "f(n) = n == 0 ? 0 : f(n - 1) + f(n - 1)\nf(80)"),
    ("lowscript", "while (true) {}"),
    ("lowscript", "func f(n) { if (n == 0) { return 0 } return f(n - 1) + f(n - 1) }\nf(80)"),
    ("mewlix", "🐱 f(n)\nbring 0 if n == 0 else f(n - 1) + f(n - 1)\n~meow\nf(80)"),
    ("mewlix", "stare while true\n~meow"),
    ("mewlix", "watch\nstare while true\n~meow\npounce on e\n~meow"),
    ("sls", "{ true } { } while"),
    ("sls", "(i64 -- i64) { dup 0 == { } { 1 - dup f swap f + } if } ::f fn 80 f print"),
]
GREEDY = [
    ("cordy", "let kept = []\nloop { kept.push([len(kept)]) }"),
    ("cordy", "let text = 'x'\nloop { text += text }"),
    ("cordy", "[0] * 100000000"),
    ("cordy", "permutations(11, range(11)) . list"),
    ("cordy", "read_text('/dev/zero')"),
    ("lavendeux", "would_err('for i in 1..10 ** 9 { [i, i] }')"),
    ("lavendeux", "text = 'x'\nfor 1..99 { text += text; 1 }"),
    ("lowscript", "text = 'x'\nwhile (true) { text = `{text}{text}` }"),
    ("mewlix", "mew text = 'x'\nstare while true\ntext = text .. text\n~meow"),
    ("sls", '"x" { true } { dup concat } while'),
    ("lowscript", "kept = []\ni = 0\nwhile (true) { kept[i] = [i] i += 1 }"),
    ("mewlix", "mew kept = []\nwatch\nstare while true\nkept = 1 push kept\n~meow\npounce on e\n~meow"),
    ("sls", "[] { true } { [1] append } while"),
    ("cordy", "fn f(n) -> f(n + 1) + 1\nf(0)"),
    ("cordy", "fn f(n) -> [n] . map(f) . len\nf(0)"),
]


class Limits(QuintetTest):
    def assert_stopped(self, programs: list[tuple[str, str]], limit: str, phrase: str) -> None:
        for language, source in programs:
            for mode in ([], ["--no-jit"]):
                with self.subTest(source, mode=mode):
                    # Otherwise a loop with few passes would never reach native code.
                    outcome = self.script(language, source, limit, *mode, environment={"QUINTET_JIT": "eager"},
                                          timeout=PATIENCE_SECONDS)
                    self.assert_fails(outcome, 3, phrase, "main.")

    def test_time(self) -> None:
        self.assert_stopped(ENDLESS, "--max-time=0.15", "time limit")

    def test_memory(self) -> None:
        self.assert_stopped(GREEDY, "--max-memory=32", "memory limit")

    def test_the_files_that_polyglot_loads_share_the_memory_limit(self) -> None:
        def load(library: str, files: int) -> Outcome:
            for number in range(files):
                self.write(f"lib{number}.cor", library)
            source = f"for n in range({files}) {{ polyglot('lib%d.cor' % n, 'f', []) }}"
            return self.script("cordy", source, "--max-memory=32")

        keeps = "let kept = [0] * 500000\nfn f() -> len(kept)"
        self.assert_prints(load(keeps, 2), "")
        self.assert_fails(load(keeps, 20), 3, "memory limit")
        self.assert_fails(load("fn f() -> 1 //" + "x" * 4_000_000, 20), 3, "memory limit")
        self.assert_prints(load("fn f() -> len(list('x' * 100000) * 5)", 20), "")

    def test_evaluated_text_is_bounded(self) -> None:
        self.write("sum.txt", "0" + " +1" * 200_000)
        for language, source in {"cordy": "eval(read_text('sum.txt'))", "lavendeux": "eval(tail('sum.txt')[0])",
                                 "sls": '"sum.txt" read eval'}.items():
            with self.subTest(language):
                self.assert_fails(self.script(language, source, "--max-memory=32"), 3, "memory limit")
                self.assert_fails(self.script(language, source, "--max-time=100"), 1, "at most 256 kB")

    def test_compiling_meets_the_limits(self) -> None:
        # Every variable is live across every branch, which is 400 million facts.
        names = [f"v{number}" for number in range(20_000)]
        source = "".join(["fn f(n) {\n", *(f"let {name} = n + 1\n" for name in names),
                          *(f"if n {{ n = {name} }}\n" for name in names), "n }"])
        self.assert_fails(self.script("cordy", source, "--max-memory=32", preexec_fn=caps(1200)), 3, "memory limit")
        self.assert_fails(self.script("cordy", source, "--max-time=0.2", preexec_fn=caps(1200)), 3, "time limit")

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


class Network(QuintetTest):
    def assert_stopped(self, source: str, limit: str, phrase: str, **variables: str) -> None:
        outcome = self.script("lavendeux", source, limit, environment={"no_proxy": "*", **variables},
                              timeout=PATIENCE_SECONDS)
        self.assert_fails(outcome, 3, phrase, "main.lav:1:")

    def test_a_slow_reply(self) -> None:
        with serve() as server:
            self.assert_stopped(f"get('{server.url}/?wait=100')", "--max-time=0.2", "time limit")

    def test_a_reply_is_given_up_when_it_passes_the_memory_limit(self) -> None:
        # If it were read on, it would meet the limit on replies, which is the script's own error.
        with serve() as server:
            self.assert_stopped(f"get('{server.url}/?megabytes=65')", "--max-memory=8", "memory limit")

    def test_a_slow_look_up(self) -> None:
        mock = self.folder / "slow_resolver.so"
        source = Path(__file__).with_name("slow_resolver.c")
        subprocess.run([os.environ.get("CC", "cc"), "-shared", "-fPIC", "-o", mock, source], check=True)
        self.assert_stopped("resolve('localhost')", "--max-time=0.2", "time limit", LD_PRELOAD=str(mock))
        # libcurl answers for localhost itself. This name is only ever given to the mock, which has just proved itself.
        self.assert_stopped("get('http://mock.invalid')", "--max-time=0.5", "time limit", LD_PRELOAD=str(mock))


class Assets(QuintetTest):
    def status_of_loading(self, name: str, contents: bytes, times: int) -> int:
        self.write(name, contents)
        loads = "".join(f"graphic.load('{key}', '{name}')\n" for key in range(times))
        source = f"takes std.graphic\n{loads}graphic.init(🐈 () -> nothing)"
        return self.script("mewlix", source, "--frames=1", "--max-memory=16").status

    def test_images_count_by_their_pixels(self) -> None:
        self.assertEqual([self.status_of_loading("a.png", black_png(1024), times) for times in (1, 8)], [0, 3])

    def test_sounds_count_by_their_length(self) -> None:
        self.assertEqual([self.status_of_loading("a.wav", silent_wav(20), times) for times in (1, 8)], [0, 3])

    def test_an_image_is_refused_before_it_is_decoded(self) -> None:
        # Decoding would find that the files are cut short, which is the script's own error.
        for name, start in {"a.png": black_png(8000)[:40], "a.jpg": b"\xff\xd8\xff\xc0\0\x11\x08\x1f\x40\x1f\x40",
                            "a.bmp": b"BM" + bytes(12) + b"\x28\0\0\0" + b"\x40\x1f\0\0" * 2}.items():
            with self.subTest(name):
                self.assertEqual(self.status_of_loading(name, start, 1), 3)

    def test_a_sound_is_refused_before_it_is_decoded(self) -> None:
        # It would take 7 GB, which SDL refuses with an error of its own.
        sound = bytearray(silent_wav(10))
        sound[24:32] = (1).to_bytes(4, "little") * 2
        self.assertEqual(self.status_of_loading("a.wav", bytes(sound), 1), 3)
