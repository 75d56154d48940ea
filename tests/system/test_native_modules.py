"""Cordy calls the functions of a C library that `--link` names."""

from __future__ import annotations

import os
import subprocess
import tempfile
from pathlib import Path

from support import Outcome, QuintetTest

MODULE = """native module Fast {
    fn initialized() fn add(a, b = 1) fn same(x) fn tags(a, b, c, d, e, f?) fn greet(name)
    fn ring() fn junk() fn absent()
}
"""


class NativeModules(QuintetTest):
    library: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.library = Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "libfast.so"
        source = Path(__file__).with_name("native_module.c")
        subprocess.run([os.environ.get("CC", "cc"), "-shared", "-fPIC", "-o", cls.library, source], check=True)

    def linked(self, program: str) -> Outcome:
        return self.script("cordy", MODULE + program, "--link", f"Fast={self.library}")

    def test_functions_are_called_as_any_others(self) -> None:
        outcome = self.linked("print(Fast->add(2, 3), Fast->add(2), [[1]] . map(Fast->same), Fast->add(max(int)) < 0)")
        self.assert_prints(outcome, "5 3 [[1]] true\n")

    def test_the_library_is_initialized_once(self) -> None:
        self.assert_prints(self.linked("Fast->same(1)\nprint(Fast->initialized(), Fast->initialized())"), "1 1\n")

    def test_each_type_has_its_tag(self) -> None:
        self.assert_prints(self.linked("print(Fast->tags(true, 1, 'a')([], (1, 2)))"), "[2, 3, 4, 5, 5, 1]\n")

    def test_values_come_back_as_they_went(self) -> None:
        outcome = self.linked("print(Fast->same([nil, false, min(int), 'é', '', (1, [2]), []]))")
        self.assert_prints(outcome, "[nil, false, -4611686018427387904, 'é', '', [1, [2]], []]\n")

    def test_results_may_be_allocated(self) -> None:
        self.assert_prints(self.linked("print(Fast->greet('Ada'))"), "['hello, Ada', [nil]]\n")

    def test_the_original_command_links_too(self) -> None:
        script = self.write("main.cor", MODULE + "print(Fast->add(3, 4))")
        self.assert_prints(self.quintet("-l", f"Fast={self.library}", script, command="cordy"), "7\n")

    def test_failures(self) -> None:
        failures = {
            "Fast->add('a')": "two ints, please",
            "Fast->same({1})": "cannot pass a set",
            "let xs = []\nFast->same(xs.push(xs))": "cyclic",
            "Fast->ring()": "cyclic",
            "Fast->junk()": "unknown tag 99",
            "Fast->absent()": "no function 'absent'",
        }
        for program, phrase in failures.items():
            with self.subTest(program):
                self.assert_fails(self.linked(program), 1, phrase)

    def test_a_module_that_is_not_linked(self) -> None:
        self.assert_fails(self.script("cordy", MODULE + "Fast->add(1)"), 1, "--link")

    def test_a_library_is_loaded_only_when_called(self) -> None:
        outcome = self.script("cordy", MODULE + "print('start')\nFast->add(1)", "--link", "Fast=./absent.so")
        self.assert_fails(outcome, 1, "absent.so")
        self.assertEqual(outcome.out, "start\n")
