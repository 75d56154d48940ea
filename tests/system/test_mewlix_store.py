"""Mewlix's store, `.mewlix-storage.json`: its format is a promise, and no mishap may lose what it holds."""

from __future__ import annotations

import json
import os
import random
import resource
import shutil
import subprocess
import time

from support import QUINTET, TIMEOUT_SECONDS, Outcome, QuintetTest

STORE = ".mewlix-storage.json"
NOBODY = 65534


class Format(QuintetTest):
    # Byte for byte what the first release wrote for ENTRIES. Never change it: users have such files.
    RELEASED = ('{"2":"two","10":"ten","name":"Zo\xeb \U0001f431","":"empty key","blank":"",'
                '"a\\"b\\\\c/":"\\b\\f\\n\\r\\t\\u0000\\u001f\x7f","halves":"\\udc31\\ud83d",'
                '"marks":"\ufeff\u2028","__proto__":"{\\"a\\":[1]}"}\n').encode()
    ENTRIES = r"""
        🐱 each_entry(use)
          use("name", "Zoë 🐱"); use("10", "ten"); use("2", "two"); use("", "empty key"); use("blank", "")
          use("a\"b\\c/", "\b\f\n\r\t" .. std.char(0) .. std.char(31) .. std.char(127))
          use("halves", std.char(56369) .. std.char(55357)); use("marks", std.char(65279) .. std.char(8232))
          use("__proto__", '{"a":[1]}')
        ~meow
        """
    READ_ALL = ENTRIES + "each_entry(🐈 (key, value) -> meow std.read(key) == value)"

    def test_a_released_store_opens_whole_and_reading_leaves_it_alone(self) -> None:
        store = self.write(STORE, self.RELEASED)
        self.assert_prints(self.script("mewlix", self.READ_ALL), "true\n" * 9)
        self.assertEqual(store.read_bytes(), self.RELEASED)

    def test_saving_into_a_released_store_keeps_every_entry(self) -> None:
        store = self.write(STORE, self.RELEASED)
        self.assert_prints(self.script("mewlix", 'std.save("more", "1")'), "")
        self.assertEqual(store.read_bytes(), self.RELEASED.removesuffix(b"}\n") + b',"more":"1"}\n')

    def test_a_new_store_is_written_as_the_release_wrote_it(self) -> None:
        self.assert_prints(self.script("mewlix", self.ENTRIES + "each_entry(std.save)"), "")
        self.assertEqual((self.folder / STORE).read_bytes(), self.RELEASED)

    def test_a_store_that_an_editor_has_saved_opens(self) -> None:
        text = json.dumps(json.loads(self.RELEASED), indent=2).replace("\n", "\r\n")
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            with self.subTest(encoding):
                self.write(STORE, text.encode(encoding))
                self.assert_prints(self.script("mewlix", 'std.save("2", "two")' + self.READ_ALL), "true\n" * 9)


class Mishaps(QuintetTest):
    def start(self, name: str, source: str) -> subprocess.Popen[bytes]:
        process = subprocess.Popen([QUINTET, self.write(name, source)], cwd=self.folder)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_it_is_whole_whenever_the_program_is_killed(self) -> None:
        source = """
            mew padding! = std.cat(std.repeat(🐈 () -> "0123456789", 20000))
            mew turn = std.slap(std.read("turn") or "0")
            stare while true
              turn = turn + 1
              std.save("padding", padding)
              std.save("turn", std.purr(turn))
            ~meow"""
        self.write(STORE, json.dumps({"turn": "0", "padding": "0123456789" * 20000}))
        generator = random.Random(4)
        turn = 0
        for _ in range(25):
            process = self.start("main.mews", source)
            deadline = time.monotonic() + TIMEOUT_SECONDS
            while int(json.loads((self.folder / STORE).read_text())["turn"]) == turn:
                self.assertLess(time.monotonic(), deadline)
                time.sleep(0.001)
            time.sleep(generator.uniform(0, 0.02))
            process.kill()
            process.wait()
            store = json.loads((self.folder / STORE).read_text())
            self.assertEqual(len(store["padding"]), 200_000)
            self.assertGreater(int(store["turn"]), turn)
            turn = int(store["turn"])
        self.assertLessEqual(len(list(self.folder.iterdir())), 3, "temporary files pile up")

    def test_programs_that_save_at_once_lose_no_key(self) -> None:
        processes = [self.start(f"{name}.mews", f'chase after i in std.count(99); std.save("{name}" .. i, "" .. i); ~meow')
                     for name in "ab"]
        self.assertEqual([process.wait(TIMEOUT_SECONDS) for process in processes], [0, 0])
        self.assertEqual(json.loads((self.folder / STORE).read_text()),
                         {f"{name}{i}": str(i) for name in "ab" for i in range(100)})

    def test_a_folder_that_cannot_be_written_gives_error_7_and_keeps_the_store(self) -> None:
        store = self.write(STORE, '{"best": "42"}')
        self.write("main.mews", 'watch; std.save("best", "43"); pounce on e; meow e.id; ~meow\nmeow std.read("best")')
        # Root may write anywhere, so the test then runs its own copy of the program as an ordinary user.
        program = shutil.copy(QUINTET, self.folder)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        done = subprocess.run([program, "main.mews"], cwd=self.folder, capture_output=True, text=True, check=False,
                              timeout=TIMEOUT_SECONDS, user=NOBODY if os.geteuid() == 0 else None)
        self.assert_prints(Outcome(done.returncode, done.stdout, done.stderr), "7\n42\n")
        self.assertEqual(store.read_text(), '{"best": "42"}')

    def test_a_damaged_store_is_never_overwritten(self) -> None:
        for damage in [b"", b'{"a": "1"', b"[]", b'{"a": 1}', b'{"a": "\xff"}', b'{"a": "1"}{"b": "2"}', bytes(64),
                       b'{"a": "1"}\0{"b": "2"}', b'{"a": {"b": "1"}}', b'{"a": null}', Format.RELEASED[:-2]]:
            with self.subTest(damage):
                store = self.write(STORE, damage)
                self.assert_fails(self.script("mewlix", 'std.save("a", "2")'), 1, "[critical error]", STORE, "damaged")
                self.assert_fails(self.script("mewlix", 'std.read("a")'), 1, "[critical error]", STORE, "damaged")
                self.assertEqual(store.read_bytes(), damage)

    def test_a_write_that_fails_halfway_gives_error_7_and_keeps_the_store(self) -> None:
        store = self.write(STORE, Format.RELEASED)
        source = 'watch; std.save("2", std.cat(std.count(5000))); pounce on e; meow e.id; ~meow\nmeow std.read("2")'
        outcome = self.script("mewlix", source,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual(store.read_bytes(), Format.RELEASED)
        self.assert_prints(outcome, "7\ntwo\n")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {STORE, "main.mews"})

    def test_a_save_that_meets_the_memory_limit_keeps_the_store(self) -> None:
        store = self.write(STORE, Format.RELEASED)
        source = 'mew text = "\\v"; chase after i in std.count(20); text = text .. text; ~meow; meow 1; std.save("2", text)'
        outcome = self.script("mewlix", source, "--max-memory=8")
        self.assertEqual((outcome.status, outcome.out), (3, "1\n"))
        self.assertEqual(store.read_bytes(), Format.RELEASED)

    def test_a_store_that_is_a_link_stays_one_and_keeps_its_permissions(self) -> None:
        target = self.write("elsewhere/saved.json", '{"a":"1"}')
        target.chmod(0o600)
        (self.folder / STORE).symlink_to(target)
        self.assert_prints(self.script("mewlix", 'std.save("b", "2")'), "")
        self.assertTrue((self.folder / STORE).is_symlink())
        self.assertEqual((target.read_text(), target.stat().st_mode & 0o777), ('{"a":"1","b":"2"}\n', 0o600))
