"""Mewlix beyond single programs: projects, very long shelves, and the store under stress."""

from __future__ import annotations

import json
import os
import random
import shutil
import subprocess
import time
from datetime import datetime, timezone

from support import QUINTET, TIMEOUT_SECONDS, Outcome, QuintetTest

STORE = ".mewlix-storage.json"
NOBODY = 65534


class Projects(QuintetTest):
    def project(self, settings: str, *flags: str) -> Outcome:
        self.write("game/mewlix.yaml", settings)
        return self.quintet(*flags, "game")

    def test_every_form_of_yaml_that_the_specification_names(self) -> None:
        self.write("game/src/start.mews", "yarn ball app.start\ntakes helper\nassert false\nmeow helper.word")
        self.write("game/lib/a/b/helper.mews", 'yarn ball helper\nmew word = "found"')
        settings = ('# a comment\nname: "Quoted: name"\ndescription: >\n  folded\n  text\nnotes: |\n  kept\nport: auto\n'
                    "mode: Console\nentrypoint: 'app.start'\nsource-files:\n- src/**/*.mews\n- ./lib/**/h*r.mews\n"
                    "flags: [--RELEASE, quiet, no-readme]\nassets: []\n")
        self.assert_prints(self.project(settings), "found\n")

    def test_a_star_stays_within_a_name_and_skips_hidden_ones(self) -> None:
        self.write("game/src/main.mews", "meow 1")
        for broken in ["src/deep/other.mews", "src/.hidden.mews", "src/main.mews.old", "beside.mews"]:
            self.write(f"game/{broken}", "not ( Mewlix")
        self.assert_prints(self.project("source-files: [src/*.mews]"), "1\n")
        self.assert_fails(self.project("source-files: [src/**/*.mews]"), 1, "deep/other.mews:1")

    def test_a_link_that_leads_back_up_is_walked_once(self) -> None:
        self.write("game/src/main.mews", "takes other")
        self.write("game/src/lib/other.mews", "yarn ball other\nmeow 1")
        (self.folder / "game/src/lib/up").symlink_to("..")
        self.assert_prints(self.project("source-files: ['**/*.mews']"), "1\n")
        self.write("game/src/main.mews", "takes absent")
        self.assert_fails(self.quintet("game/src/main.mews"), 1, "no yarn ball 'absent'")

    def test_of_two_files_with_one_name_the_last_by_path_wins(self) -> None:
        self.write("game/a.mews", 'meow "a"')
        self.write("game/b.mews", 'meow "b"')
        self.assert_prints(self.project("source-files: [b.mews, a.mews]"), "b\n")

    def test_flags_come_from_the_file_or_the_command_line(self) -> None:
        self.write("game/main.mews", "watch; std; assert false; pounce on e; meow e.id; ~meow")
        self.write("game/tool.mews", 'yarn ball tool\nmeow "tool"')
        files = "source-files: ['*.mews']\n"
        self.assert_prints(self.project(files), "3\n")
        self.assert_prints(self.project(files + "flags:\n- no-std"), "8\n")
        self.assert_prints(self.project(files, "--no-std"), "8\n")
        self.assert_prints(self.project(files, "-n", "-q"), "")
        self.assert_prints(self.project(files, "--entrypoint", "tool"), "tool\n")
        self.assert_prints(self.quintet("run", "-e", "tool", command="mewlix", cwd=self.folder / "game"), "tool\n")

    def test_paths_and_the_store_start_from_the_projects_folder(self) -> None:
        self.write("game/src/main.mews", 'std.save("k", "v")\nexplode "x"')
        self.assert_fails(self.project("source-files: [src/*.mews]"), 1, 'In yarn ball "src/main.mews", at line 2')
        self.assertEqual(json.loads((self.folder / "game" / STORE).read_text()), {"k": "v"})

    def test_patterns_that_match_nothing_there_start_from_the_current_folder(self) -> None:
        self.write("test/all.mews", 'std.save("k", "v")\nmeow "tested"')
        self.write("test/mewlix.test.yaml", "source-files:\n- test/*.mews")
        self.assert_prints(self.quintet("test/mewlix.test.yaml"), "tested\n")
        self.assertTrue((self.folder / STORE).exists())

    def test_a_faulty_project_file_is_explained(self) -> None:
        self.write("game/main.mews", "meow 1")
        files = "source-files: [main.mews]\n"
        for settings, *phrases in [
            ("name: x\nsource-files: [a, b\nmode: node\n", "mewlix.yaml:", "not valid YAML"),
            ("name: 'open\n\t- x: [", "mewlix.yaml:"),
            ("[" * 100_000, "not valid YAML"),
            ("- just\n- a list\n", "key: value"),
            ("", "no source files"),
            ("source-files: [nowhere/*.mews]", "no source files", "no file matches"),
            ("source-files: {a: b}", "plain text"),
            (files + "mode: grafic", "mewlix.yaml:2:7", "graphic"),
            (files + "flags: [fast]", "no flag 'fast'", "release"),
            (files + "entrypoint: mian", "mewlix.yaml:2:13", "invalid import", "'mian'", "entry point", "'main'"),
            (files + "entrypoint: std", "entry point"),
        ]:
            with self.subTest(settings[:60]):
                self.assert_fails(self.project(settings), 1, *phrases)

    def test_the_entry_can_be_imported_once_it_has_finished(self) -> None:
        source = 'takes std.console\nmew count = 0\n🐱 next(); takes main; count = count + 1; bring main.count; ~meow\n'
        self.assert_prints(self.script("mewlix", source + "console.run(next)", stdin="a\r\nb"), "1\n2\n")

    def test_console_writes_files_in_the_current_folder(self) -> None:
        days = {datetime.now(timezone.utc).strftime("mewlix-%Y-%m-%d.txt")}
        source = 'from std.console takes write_file\nwrite_file("../up/note.txt", "é")\nwrite_file(nothing, "dated")'
        self.assert_prints(self.script("mewlix", source), "")
        days.add(datetime.now(timezone.utc).strftime("mewlix-%Y-%m-%d.txt"))
        self.assertEqual((self.folder / "note.txt").read_text(), "é\n")
        self.assertEqual([path.read_text() for path in self.folder.iterdir() if path.name in days], ["dated\n"])


class Prompt(QuintetTest):
    def test_names_last_and_may_be_declared_anew(self) -> None:
        self.write("broken.mews", "yarn ball broken\nmew a; mew a")
        self.write("good.mews", "yarn ball good\nmew n = 5")
        entries = ["🐱 twice()", "bring later * 2", "~meow", "twice()", "mew later! = 4", "twice()", "later = 1",
                   "mew later = 10", "later = later + 1", "[twice(), NaN]", "takes broken", "takes broken", "takes good",
                   '"" .. good.n', "meow 1", "nothing", "mew failed = 1 / 0", "failed"]
        outcome = self.quintet("repl", "mewlix", stdin="\n".join(entries))
        self.assertEqual((outcome.status, outcome.out), (0, '8\n[22, NaN]\n"5"\n1\n'))
        self.assertEqual(outcome.err.count("already declared"), 2)
        for phrase in ["'later' is used before", "'later' is a constant", "'failed' is not declared"]:
            self.assertIn(phrase, outcome.err)


class Library(QuintetTest):
    def test_every_function_takes_or_refuses_every_kind_of_argument(self) -> None:
        receivers = {"table": "std.table()", "set": "std.set()", "Vector2": "vector", "Rectangle": "area",
                     "Color": "color", "PixelCanvas": "art"}
        rows = json.loads(self.quintet("doc", "--format=json", "mewlix").out)
        calls = []
        for row in rows:
            owner, name = row["name"].split(".")
            if "constant" not in row["parameters"] and name not in ("meowf", "log", "run", "polyglot"):
                count = min(3, len(row["parameters"].split(",")))
                calls.append(f'try_all("{row["name"]}", {receivers.get(owner, owner)}.{name}, {count})')
        source = """
            takes std.graphic; takes std.console
            cat tree Tree; Fruit; ~meow
            mew vector! = new graphic.Vector2(1, NaN); mew area! = new graphic.Rectangle(-1, 1e300, Infinity, 2)
            mew color! = new graphic.Color(NaN, -1, 1e300); mew art! = new graphic.PixelCanvas(2, 2)
            mew odd! = [nothing, true, 0, -1, 2.5, NaN, -1e300, "", "a🐱" .. std.char(55357), [], [1, "a", [NaN]],
              📦 [size: 3], vector, area, color, std.abs, Tree.Fruit]
            mew tried = 0
            🐱 try_all(name, f, count)
              chase after a in odd; chase after b in odd if count > 1 else [0]; chase after c in odd if count > 2 else [0]
                watch
                  std.purr(new f(a, b, c) if type of f == "clowder" else f(a, b, c))
                pounce on e
                  pounce when e.message == "" or e.id == 7; std.log([name, a, b, c, e]); ~meow
                ~meow
              ~meow; ~meow; ~meow
              tried = tried + 1
            ~meow
            🐱 run()
            """ + "\n".join(calls) + "\nstd.log(tried)\n~meow\ngraphic.init(run)"
        self.assert_prints(self.script("mewlix", source, "--frames=1"), f"[mewlix] {len(calls)}\n")
        self.assertGreater(len(calls), 100)


class LongShelves(QuintetTest):
    def test_five_million_items_are_built_mapped_compared_printed_and_collected(self) -> None:
        source = """
            🐱 round(shown)
              mew shelf = []
              stare while shelf...? < 5000000; shelf = (shelf...? % 10) push shelf; ~meow
              mew copy! = std.map(🐈 (x) -> x, shelf)
              meow [copy == shelf, copy < (0 push shelf), std.to_json(copy)...?]
              pounce when shown; meow copy; ~meow
            ~meow
            round(false); round(false); round(true)"""
        # Three rounds fit in this memory only if the earlier ones are collected.
        outcome = self.script("mewlix", source, "--max-memory=800")
        shelf = "[" + ", ".join(["0, 1, 2, 3, 4, 5, 6, 7, 8, 9"] * 500_000) + "]\n"
        self.assertEqual((outcome.status, outcome.err), (0, ""))
        self.assertTrue(outcome.out == "[true, false, 10000001]\n" * 3 + shelf, outcome.out[:200])


class Store(QuintetTest):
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
        for damage in [b"", b'{"a": "1"', b"[]", b'{"a": 1}', b'{"a": "\xff"}']:
            with self.subTest(damage):
                store = self.write(STORE, damage)
                self.assert_fails(self.script("mewlix", 'std.save("a", "2")'), 1, "[critical error]", STORE, "damaged")
                self.assertEqual(store.read_bytes(), damage)
