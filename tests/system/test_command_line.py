"""The command line: its forms, its exit statuses, and the original commands."""

import json
import os
import pty
import subprocess

from support import EXTENSIONS, QUINTET, SEVEN, QuintetTest


class Running(QuintetTest):
    def test_every_way_to_name_a_program(self) -> None:
        for language, source in SEVEN.items():
            with self.subTest(language):
                capitals = self.write(f"mon café/MAIN.{EXTENSIONS[language].upper()}", source)
                self.assert_prints(self.quintet(capitals, environment={"LC_ALL": "C"}), "7\n")
                self.assert_prints(self.quintet("--lang", language, "-e", source), "7\n")
                self.assert_prints(self.quintet(f"--lang={language}", "-", stdin=source), "7\n")
                self.assert_prints(self.quintet(f"--lang={language}", self.write("plain.txt", source)), "7\n")
                self.assert_prints(self.quintet(self.write("tool", f"#!/usr/bin/env {language}\n{source}")), "7\n")
                self.assert_prints(self.quintet("-", stdin=f"#!/bin/quintet --lang={language}\n{source}"), "7\n")

    def test_words_after_the_file_are_the_scripts(self) -> None:
        self.write("main.cor", "print(argv())")
        self.assert_prints(self.quintet("main.cor", "--help", "-e", "a b"), "['--help', '-e', 'a b']\n")
        self.assert_prints(self.quintet("--lang=cordy", "-e", "print(argv())", "check", "-x"), "['check', '-x']\n")

    def test_a_project_runs_by_its_folder_or_its_file(self) -> None:
        self.write("app/mewlix.yaml", "source-files: [src/*.mews]")
        self.write("app/src/main.mews", "assert false\nmeow 7")
        self.assert_prints(self.quintet("app", "--release"), "7\n")
        self.assert_prints(self.quintet("-n", "app/mewlix.yaml"), "7\n")
        self.assert_fails(self.quintet("app/"), 1, "main.mews:1:")

    def test_disassembling_runs_nothing(self) -> None:
        outcome = self.script("cordy", "fn greet() -> print(6 * 7 + len(argv()))\ngreet()", "--disassemble")
        self.assertEqual(outcome.status, 0)
        self.assertIn("greet", outcome.out)
        self.assertNotIn("42", outcome.out.split("\n"))

    def test_help_and_version(self) -> None:
        self.assertRegex(self.quintet("--version").out, r"^quintet \d+\.\d+\.\d+\n$")
        self.assertIn("--allow-net=HOST[:PORT]", self.quintet("--help").out)
        self.assertEqual(self.quintet(), self.quintet("-h"))

    def test_wrong_usage_has_status_2(self) -> None:
        self.write("main.cor", "print(7)")
        self.write("notes.txt", "7")
        self.write("empty/.keep", "")
        for arguments, phrase in {
            ("missing.cor",): "cannot read 'missing.cor': no such file",
            ("missing.yaml",): "cannot read 'missing.yaml'",
            ("",): "cannot read ''",
            ("empty",): "is a folder",
            ("--lang=cordy", "empty"): "is a directory",
            ("notes.txt",): "--lang",
            ("--lang=cordi", "main.cor"): "did you mean 'cordy'?",
            ("-e", "1"): "--lang",
            ("--no-jit",): "name a program",
            ("--sandbx", "main.cor"): "did you mean '--sandbox'?",
            ("-z",): "unknown option '-z'",
            ("--lang",): "needs a value",
            ("--no-jit=1", "main.cor"): "takes no value",
            ("--max-time=soon", "main.cor"): "above zero",
            ("--max-memory=0", "main.cor"): "above zero",
            ("--allow-read=nowhere", "main.cor"): "cannot grant 'nowhere'",
            ("--link=m", "main.cor"): "NAME=LIBRARY",
            ("--release", "main.cor"): "Cordy has no option --release",
            ("check", "--lang=cordy", "-e", "print(7)"): "check takes no -e",
            ("doc",): "needs a language",
            ("doc", "cordy", "prnt"): "did you mean 'print'?",
        }.items():
            with self.subTest(arguments):
                self.assert_fails(self.quintet(*arguments), 2, phrase)

    def test_check_compiles_without_running(self) -> None:
        for language, source in SEVEN.items():
            self.write(f"good/{language}/main.{EXTENSIONS[language]}", source)
        self.assert_prints(self.quintet("check", "good"), "")
        self.write("good/bad.cor", "\nprint(")
        self.assert_fails(self.quintet("check", "good"), 1, "good/bad.cor:2:")
        [error] = json.loads(self.quintet("check", "--format=json", "good").out)
        self.assertEqual((error["file"], error["line"]), ("good/bad.cor", 2))


class Streams(QuintetTest):
    def test_a_closed_pipe_ends_it_quietly(self) -> None:
        for language, source in {"cordy": "loop { print(7) }",
                                 "mewlix": "stare while true\nwatch\nmeow 7\npounce on e\n~meow\n~meow"}.items():
            reader, writer = os.pipe()
            os.close(reader)
            with self.subTest(language), open(writer, "wb") as pipe:
                self.assert_prints(self.script(language, source, stdout=pipe), "")

    def test_a_full_disk_is_an_error(self) -> None:
        for language, source in {**SEVEN, "cordy": "print(7) exit"}.items():
            with self.subTest(language), open("/dev/full", "wb") as full:
                self.assert_fails(self.script(language, source, stdout=full), 1, "no space left")

    def test_a_full_disk_under_a_written_file_is_an_error(self) -> None:
        (self.folder / "full.txt").symlink_to("/dev/full")
        for language, source in {"cordy": "write_text('full.txt', '7')", "sls": '"7" "full.txt" write',
                                 "lowscript": "files.write(files.open('full.txt', 'w'), '7')",
                                 "mewlix": "takes std.console\nconsole.write_file('full.txt', '7')"}.items():
            with self.subTest(language):
                self.assert_fails(self.script(language, source), 1, "'full.txt'", "no space left")

    def test_a_full_disk_under_a_tool_is_an_error(self) -> None:
        self.write("main.cor", "print(7)")
        for arguments in (["--help"], ["doc", "cordy"], ["check", "--format=json", "main.cor"], ["repl", "cordy"],
                          ["--disassemble", "main.cor"]):
            with self.subTest(arguments), open("/dev/full", "wb") as full:
                self.assert_fails(self.quintet(*arguments, stdin="7\n", stdout=full), 1, "no space left")

    def test_output_comes_before_the_error(self) -> None:
        done = subprocess.run([QUINTET, "--lang=cordy", "-e", "print(7) print([][0])"], stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, check=False)
        self.assertRegex(done.stdout, r"^7\n<command line>:1:\d+: error: ")

    def errors_on_a_terminal(self, no_color: str) -> bytes:
        ours, theirs = pty.openpty()
        with open(ours, "rb", buffering=0) as screen, open(theirs, "wb") as terminal:
            subprocess.run([QUINTET, "--lang=cordy", "-e", "("], stderr=terminal, check=False,
                           env={"TERM": "xterm", "NO_COLOR": no_color})
            return screen.read(4096)

    def test_colour_only_on_a_terminal_and_unless_refused(self) -> None:
        self.assertIn(b"\x1b[", self.errors_on_a_terminal(no_color=""))
        self.assertNotIn(b"\x1b[", self.errors_on_a_terminal(no_color="1"))
        self.assertNotIn("\x1b[", self.script("cordy", "(").err)


class OriginalCommands(QuintetTest):
    def test_each_runs_a_file(self) -> None:
        for language, source in SEVEN.items():
            with self.subTest(language):
                self.assert_prints(self.script(language, source, command=f"/usr/bin/{language}"), "7\n")
                self.assertIn(f"Usage: {language}", self.quintet("--help", command=language).out)

    def test_cordy(self) -> None:
        self.write("any name", "print(argv(), '<b>')")
        self.assert_prints(self.quintet("-o", "any name", "-d", command="cordy"), "['-d'] <b>\n")
        self.assertIn("&lt;b&gt;", self.quintet("-f", "any name", command="cordy").out)
        with_lines = self.quintet("-d", "any name", command="cordy").out
        self.assertLess(len(self.quintet("-d", "--no-line-numbers", "any name", command="cordy").out), len(with_lines))

    def test_lavendeux_evaluates_each_argument(self) -> None:
        outcome = self.quintet("x = 5", "nowhere", "-x + 1", command="lavendeux")
        self.assert_fails(outcome, 1, "nowhere")
        self.assertEqual(outcome.out, "5\n-4\n")

    def test_lowscript(self) -> None:
        self.assertRegex(self.quintet("-v", command="lowscript").out, r"^LowScript 1\.0")
        self.write("main.ls", "line(sys.args[1]) line(sys.args[2])")
        self.assert_prints(self.quintet("main.ls", "-w", command="lowscript"), "main.ls\n-w\n")

    def test_mewlix(self) -> None:
        self.write("mewlix.yaml", "source-files: ['*.mews']")
        self.write("main.mews", "meow 1")
        self.write("other.mews", "yarn ball other\nmeow 2")
        self.assert_prints(self.quintet("run", command="mewlix"), "1\n")
        self.assert_prints(self.quintet("run", "-q", "-e", "other", command="mewlix"), "2\n")
        self.assert_fails(self.quintet("build", command="mewlix"), 2, "no counterpart")

    def test_prompts_keep_definitions_past_an_error(self) -> None:
        for language, (typed, shown) in {
            "cordy": ("fn f(x) {\nx + 1\n}\nnowhere\nf(6)\nexit\n8\n", "7\n"),
            "lavendeux": ("f(x) = {\nx + 1\n}\nnowhere\nf(6)\nquit\n8\n", "7\n"),
            "lowscript": ("func f(x) {\nreturn x + 1\n}\nnowhere()\nline(f(6))\n*EXIT\nline(8)\n", "7\n"),
            "mewlix": ("🐱 f(x)\nbring x + 1\n~meow\nnowhere()\nmeow f(6)\n", "7\n"),
            "sls": ("(i64 -- i64) {\n1 +\n} ::f fn\nnowhere\n6 f print\n", "7\n"),
        }.items():
            with self.subTest(language):
                outcome = self.quintet("repl", language, stdin=typed)
                self.assert_fails(outcome, 0, "nowhere")
                self.assertEqual(outcome.out.strip(), shown.strip())
