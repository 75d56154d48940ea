"""SLS's words stop at the limits on time and memory, and its input must be text."""

from __future__ import annotations

import resource

from support import QuintetTest

# Far above the limits given, and far below what the programs would take without them.
ADDRESS_SPACE = 2 << 30


def doubled(value: str, times: int) -> str:
    return f"{value} 1 {times} {{ drop dup concat }} for"


BLANKS = doubled('" "', 14)


def cap_address_space() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


class Limits(QuintetTest):
    def assert_all_stopped(self, flag: str, phrase: str, *sources: str) -> None:
        for source in sources:
            with self.subTest(source):
                self.assert_fails(self.script("sls", source, flag, preexec_fn=cap_address_space), 3, phrase)

    def test_time_in_walks_over_shared_parts(self) -> None:
        text = doubled('"a"', 22)
        self.assert_all_stopped(
            "--max-time=0.2", "time limit",
            f"{doubled('[1]', 19)} {doubled('[ dup ]', 19)} dup ==",
            f"{text} {doubled('[ dup ]', 20)} {text} {doubled('[ dup ]', 20)} 2 pick ==",
            "[1] 1 100 { drop [ dup dup ] } for to_str")

    def test_memory_in_the_library(self) -> None:
        text = doubled('"a,"', 22)
        placeholders = doubled('"%s"', 9)
        self.assert_all_stopped(
            "--max-memory=32", "memory limit",
            f'{text} "," split', f'{text} "" split', f'{text} "a" "{"b" * 200}" replace',
            f'{text} {doubled("[ dup ]", 7)} "" join', f'{text} {doubled("[ dup ]", 9)} print',
            f'{text} {doubled("[ dup ]", 9)} {placeholders} swap format',
            f"{doubled('[1]', 19)} dup zip", f"{doubled('[1]', 19)} enumerate", f"{doubled('[1]', 16)} 30000 window",
            f"{doubled('[1]', 15)} {doubled('[ dup ]', 15)} transpose", "1 9223372036854775807 { } for")

    def test_memory_that_evaluated_text_leaves_behind(self) -> None:
        self.assert_all_stopped(
            "--max-memory=8", "memory limit",
            '1 100000 { "{ } ::T%d trait" [ over ] format eval drop } for',
            f'{BLANKS} 1 2000 {{ "(--) {{ }} ::f%d fn%s" [ over 3 pick ] format eval drop }} for')

    def test_texts_that_define_nothing_are_forgotten(self) -> None:
        source = f'{BLANKS} 0 1 600 {{ to_str 2 pick concat eval + }} for print'
        self.assert_prints(self.script("sls", source, "--max-memory=8"), "180300\n")


class Input(QuintetTest):
    def test_bytes_that_are_not_utf8_are_an_error(self) -> None:
        outcome = self.script("sls", '"" input print "" input print', stdin=b"caf\xc3\xa9\ncaf\xe9\n")
        self.assert_fails(outcome, 1, "not valid UTF-8")
        self.assertEqual(outcome.out, "café\n")
