"""A file that is no program gets a message with a place, and never ends in a signal."""

import random

from support import EXTENSIONS, QuintetTest


class Junk(QuintetTest):
    def test_an_empty_file_does_nothing(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_prints(self.script(language, ""), "")

    def test_binary_junk(self) -> None:
        noise = random.Random(1).randbytes(4096)
        for language in EXTENSIONS:
            for junk in (noise, bytes(byte & 0x7F for byte in b"\0" + noise), bytes(100)):
                with self.subTest(language):
                    self.assert_fails(self.script(language, junk), 1, f"main.{EXTENSIONS[language]}:")

    def test_deep_brackets_are_refused(self) -> None:
        depth = 200_000
        for language in EXTENSIONS:
            for opener, closer in ("()", "[]", "{}"):
                for source in (opener * depth, opener * depth + "1" + closer * depth):
                    with self.subTest(language, bracket=opener):
                        outcome = self.script(language, source)
                        self.assert_fails(outcome, 1, f"main.{EXTENSIONS[language]}:1:")
                        self.assertLess(len(outcome.err), 1000)
