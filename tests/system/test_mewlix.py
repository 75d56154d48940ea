"""Mewlix beyond single programs: projects, the prompt and very long shelves."""

from __future__ import annotations

import json
from datetime import datetime, timezone

from support import Outcome, QuintetTest

STORE = ".mewlix-storage.json"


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

    def test_an_extension_may_be_in_capitals(self) -> None:
        self.write("game/src/main.MEWS", "takes other")
        self.write("game/src/other.Mews", "yarn ball other\nmeow 1")
        self.assert_prints(self.project("source-files: [src/*.mews]"), "1\n")

    def test_what_a_word_processor_puts_in_is_named_where_it_does_harm(self) -> None:
        self.write("game/main.mews", "meow 1")
        files = "source-files: [main.mews]\n"
        self.assert_prints(self.project("name: “Tom’s\u00a0game”\n" + files), "1\n")
        for settings, *phrases in [("source-files: [“*.mews”]", ":1:16:", "curly quote"),
                                   (files + "entrypoint: ‘main’", ":2:13:", "curly quote"),
                                   (files + "flags: [“release”]", ":2:9:", "curly quote"),
                                   ("name:\u00a0Tom\n" + files, ":1:6:", "no-break space"),
                                   ("source-files:\u00a0main.mews", ":1:14:", "no-break space")]:
            with self.subTest(settings):
                self.assert_fails(self.project(settings), 1, *phrases)

    def test_a_file_in_a_legacy_code_page_does_harm_only_if_it_is_imported(self) -> None:
        self.write("old.mews", 'yarn ball old\nmeow "café"'.encode("cp1252"))
        self.assert_fails(self.script("mewlix", "takes old"), 1, "old.mews:2:10:", "code page")
        self.assert_prints(self.script("mewlix", "watch; takes absent; pounce on e; meow e.id; ~meow"), "6\n")

    def test_input_in_a_legacy_code_page_is_an_error(self) -> None:
        outcome = self.script("mewlix", "takes std.console\nconsole.run(std.purr)", stdin="tea\ncafé".encode("cp1252"))
        self.assert_fails(outcome, 1, "line 2 of standard input", "UTF-8")
        self.assertEqual(outcome.out, "tea\n")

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
