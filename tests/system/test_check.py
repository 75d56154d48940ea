"""`quintet check`, and the shell's completion of the command line."""

import json
import subprocess

from samples import SAMPLES
from support import EXTENSIONS, QUINTET, ROOT, QuintetTest


class Check(QuintetTest):
    def findings(self, language: str, text: str) -> list[tuple[int, str]]:
        outcome = self.quintet("check", "--format=json", self.write(f"main.{EXTENSIONS[language]}", text))
        found = [(each["line"], each["severity"]) for each in json.loads(outcome.out)]
        self.assertEqual(outcome.status, int(any(severity == "error" for _, severity in found)))
        return found

    def test_it_is_silent_on_the_examples(self) -> None:
        self.assert_prints(self.quintet("check", ROOT / "examples"), "")

    def test_independent_errors_are_all_found(self) -> None:
        for language, (text, broken_line) in SAMPLES.items():
            with self.subTest(language):
                self.assertEqual(self.findings(language, f"{broken_line}\n{text}{broken_line}\n"),
                                 [(1, "error"), (7, "error")])
        text = "fn f() {\n  print(lenght)\n  print(widht)\n}\nlet x = 1 ` 2\nprint(lenght)\n"
        self.assertEqual([line for line, _ in self.findings("cordy", text)], [2, 3, 5, 6])

    def test_no_error_follows_from_another(self) -> None:
        for language, text in [
            ("cordy", "let x = (1 +* 2)\nprint(x)\n"),
            ("cordy", "let x = 1 +\nlet y = 2\nlet z = 3\nlet w = x\n"),
            ("cordy", "fn f(a b) {\nreturn a\n}\nf(1)\n"),
            ("cordy", "fn f(a) {\n  if a {\n    print(a)\n}\nf(1)\n"),
            ("cordy", "print('a)\nprint('b . c')\nprint('d')\n"),
            ("mewlix", "🐱 f()\n  stare while true\n    meow 1\n~meow\nf()\n"),
            ("lavendeux", "x = [1,\n  2 3,\n  4]\nx\n"),
            ("lowscript", "func f(a {\n  return a\n}\nline(f(1))\n"),
            ("mewlix", "🐱 f(a)\n  pounce when a ==\n    bring 1\n  else hiss\n    bring 2\n  ~meow\n~meow\nf(1)\n"),
            ("sls", "(i64 -- i64) {\n  1 nowhere\n  +\n} ::f fn\n2 f print\n"),
            ("sls", "1 2 nowhere\n+\nprint\n"),
        ]:
            with self.subTest(text):
                self.assertEqual([severity for _, severity in self.findings(language, text)], ["error"])

    def test_a_name_that_is_declared_nowhere_is_a_warning(self) -> None:
        for language, text in {"mewlix": "mew total = 1\nmeow totl", "lowscript": "total = 1\nline(totl)"}.items():
            with self.subTest(language):
                self.assertEqual(self.findings(language, text), [(2, "warning")])
                outcome = self.quintet("check", f"main.{EXTENSIONS[language]}")
                self.assert_fails(outcome, 0, ": warning: ", "^^^^", "'total'")

    def test_each_file_of_a_faulty_project_is_checked(self) -> None:
        self.write("app/mewlix.yaml", "source-files: [src/*.mews]")
        self.write("app/src/main.mews", "takes other\nmew = 1\n\nmeow )\n")
        self.write("app/src/other.mews", "yarn ball other\nmew = 1\n")
        for operand, folder in [("./app/", "."), (".", "app"), ("mewlix.yaml", "app")]:
            with self.subTest(operand):
                found = json.loads(self.quintet("check", "--format=json", operand, cwd=self.folder / folder).out)
                self.assertEqual(sorted((each["file"].rsplit("/")[-1], each["line"]) for each in found),
                                 [("main.mews", 2), ("main.mews", 4), ("other.mews", 2)])

    def test_standard_input_and_files_that_cannot_be_read(self) -> None:
        self.assert_fails(self.quintet("check", "--lang=cordy", "-", stdin="("), 1, "<stdin>:1:")
        self.assert_fails(self.quintet("check", self.write("latin.cor", b"'\xe9'")), 1, "UTF-8")
        outcome = self.quintet("check", "--format=json", "missing.cor")
        self.assertEqual((outcome.status, json.loads(outcome.out)[0]["file"]), (2, "missing.cor"))


class ShellCompletion(QuintetTest):
    def test_bash(self) -> None:
        script = ('. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_quintet "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"')
        self.write("chess.cor", "")
        for typed, expected in {"che": "chess.cor check", "repl l": "lavendeux lowscript", "--lang = m": "mewlix",
                                "--max": "--max-time --max-memory", "doc lowscript math.sq": "math.sqrt"}.items():
            with self.subTest(typed):
                command = ["bash", "-c", script, "bash", ROOT / "editors/completions/quintet.bash", QUINTET,
                           *typed.split()]
                self.assertEqual(subprocess.check_output(command, cwd=self.folder, text=True).strip(), expected)
