"""The prompt, as a person meets it at a terminal."""

from __future__ import annotations

import os
import pty
import re
import select
import subprocess
import time

from support import QUINTET, TIMEOUT_SECONDS, QuintetTest

UP, LEFT, HOME, BACKSPACE, CONTROL_C, CONTROL_D = "\x1b[A", "\x1b[D", "\x01", "\x7f", "\x03", "\x04"
ESCAPES = re.compile(r"\x1b\[[0-9;?]*[@-~]|\r")
# For each language: a function of several lines that adds 1, how to print its result for 41, and an endless loop.
PROGRAMS = {
    "cordy": (["fn successor(x) {", "x + 1", "}"], "{}(41)", "print(6 * 111); loop {}"),
    "lavendeux": (["successor(x) = {", "x + 1", "}"], "{}(41)", "debug(6 * 111); for 0..9e9 as int do { 1 }; 1"),
    "lowscript": (["func successor(x) {", "return x + 1", "}"], "line({}(41))", "line(6 * 111) while(true) {}"),
    "mewlix": (["🐱 successor(x)", "bring x + 1", "~meow"], "{}(41)", "meow 6 * 111; stare while true; ~meow"),
    "sls": (["(i64 -- i64) {", "1 +", "} ::successor fn"], "41 {} print", "6 111 * print { true } { } while"),
}


class Terminal:
    def __init__(self, test: QuintetTest, language: str) -> None:
        self.test = test
        self.prompt = ">>> " if language == "cordy" else "> "
        self.screen, theirs = pty.openpty()
        # setsid makes the terminal the controlling one, so that Ctrl-C becomes a signal.
        self.process = subprocess.Popen(["setsid", "--ctty", QUINTET, "repl", language], stdin=theirs, stdout=theirs,
                                        stderr=theirs, env={"TERM": "xterm", "XDG_STATE_HOME": str(test.folder),
                                                            "PATH": os.environ["PATH"]})
        os.close(theirs)
        test.addCleanup(self.close)
        self.read_until(re.escape(self.prompt) + "$")

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.screen)

    def read_until(self, pattern: str) -> str:
        seen, deadline = b"", time.monotonic() + TIMEOUT_SECONDS
        while not re.search(pattern, shown := ESCAPES.sub("", seen.decode(errors="replace"))):
            ready = select.select([self.screen], [], [], max(0, deadline - time.monotonic()))[0]
            self.test.assertTrue(ready, f"waited for {pattern!r}, but saw {shown!r}")
            seen += os.read(self.screen, 65536)
        return shown

    def press(self, keys: str) -> None:
        os.write(self.screen, keys.encode())

    def enter(self, keys: str, prompt: str | None = None) -> str:
        """Types a line, and gives what is shown between it and the next prompt."""
        self.press(keys + "\r")
        prompt = prompt or self.prompt
        return self.read_until(rf"\n{re.escape(prompt)}\Z").split("\n", 1)[1].removesuffix(prompt)

    def define(self, lines: list[str]) -> None:
        for line in lines[:-1]:
            self.test.assertEqual(self.enter(line, "... "), "")
        self.test.assertEqual(self.enter(lines[-1]), "")

    def leave(self) -> int:
        self.press(CONTROL_D)
        return self.process.wait(TIMEOUT_SECONDS)


class Prompt(QuintetTest):
    def test_definitions_outlast_errors_and_interruptions_and_are_completed(self) -> None:
        for language, (definition, call, endless) in PROGRAMS.items():
            with self.subTest(language):
                terminal = Terminal(self, language)
                terminal.define(definition)
                self.assertIn("error", terminal.enter(call.format("nowhere")))
                terminal.press(endless + "\r")
                terminal.read_until("666")
                terminal.press(CONTROL_C)
                terminal.read_until(rf"(?s)cancelled.*\n{terminal.prompt}\Z")
                self.assertEqual(terminal.enter(call.format("succ\t")), "42\n")
                self.assertEqual(terminal.leave(), 0)

    def test_editing(self) -> None:
        terminal = Terminal(self, "cordy")
        self.assertEqual(terminal.enter(f"2 * 39{BACKSPACE}{LEFT}1{HOME}100 + "), "126\n")
        self.assertEqual(terminal.enter(f"len('é🐱🐱{BACKSPACE}')"), "2\n")

    def test_history_lasts_and_holds_whole_entries(self) -> None:
        terminal = Terminal(self, "cordy")
        terminal.enter("(40 +", "... ")
        self.assertEqual(terminal.enter("2)"), "42\n")
        self.assertEqual(terminal.enter("'é' * 2"), "éé\n")
        terminal.leave()
        self.assertTrue((self.folder / "quintet/cordy_history").exists())
        terminal = Terminal(self, "cordy")
        self.assertEqual(terminal.enter(UP), "éé\n")
        terminal.press(UP + UP + "\r")
        terminal.read_until("\n42\n")

    def test_completion_of_library_names(self) -> None:
        terminal = Terminal(self, "lowscript")
        self.assertEqual(terminal.enter("line(math.sq\t(49))"), "7\n")
        self.assertEqual(terminal.enter("line('a'.upp\t())"), "A\n")
        terminal.press("math.r\t")
        self.assertRegex(terminal.read_until(r"\n> math.r"), "rad +random +round\n")

    def test_control_c_abandons_an_unfinished_entry(self) -> None:
        terminal = Terminal(self, "cordy")
        terminal.enter("[1,", "... ")
        terminal.press("2, " + CONTROL_C)
        terminal.read_until(r"\n>>> \Z")
        self.assertEqual(terminal.enter("7"), "7\n")

    def test_marked_pasted_text_is_one_entry(self) -> None:
        terminal = Terminal(self, "cordy")
        terminal.press("\x1b[200~[20, 22]\r\t. sum\r\t. str . len . (* 111)\x1b[201~\r")
        self.assertNotIn("error", terminal.read_until("\n222\n"))

    def test_unmarked_pasted_text_runs_line_by_line(self) -> None:
        terminal = Terminal(self, "cordy")
        terminal.press("fn twice(x) {\r\tx *\t2\r}\rtwice(111)\r")
        self.assertNotIn("error", terminal.read_until("\n222\n"))

    def test_a_script_reads_from_the_terminal(self) -> None:
        terminal = Terminal(self, "lowscript")
        terminal.press("line(input('NAME? '.lower()).upper())\r")
        terminal.read_until(r"name\? ")
        terminal.press("tom\r")
        terminal.read_until("TOM\n")

    def test_piped_input_shows_values_and_no_prompts(self) -> None:
        self.assert_prints(self.quintet("repl", "sls", stdin="1 2\n+\n"), "1 2\n3\n")
        self.assert_prints(self.quintet("repl", "cordy", stdin="let x = [\n1]\nx"), "[1]\n")
        self.assert_fails(self.quintet("repl", "cordy", stdin="(1 +"), 0, "expected")
