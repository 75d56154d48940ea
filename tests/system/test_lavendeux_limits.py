"""The limits hold inside Lavendeux's operators and library functions, also on values that are mostly shared."""

from __future__ import annotations

import resource

from support import Outcome, QuintetTest

# Each is a few megabytes, and takes hours to look through.
ROWS = "row = (1..300000) as array; other = row; other[-1] = 0; rows = for 1..300000 do row; "
TEXTS = "text = repeat('a', 4000000); twin = repeat('a', 4000000); texts = for 1..300000 do text; "
TREE = "tree = [0]; for 1..60 do tree = [tree, tree]; "


def cap_resources() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
    resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))


class Limits(QuintetTest):
    def run_work(self, work: str, *flags: str) -> Outcome:
        source = f"g() = 0\nmain() = {{ {work}; 0 }}\nmain()"
        return self.script("lavendeux", source, "--sandbox", *flags, preexec_fn=cap_resources)

    def test_time(self) -> None:
        for work in (ROWS + "rows contains other", ROWS + "find(rows, other)", ROWS + "find(rows as object, other)",
                     ROWS + "rows[0] = other; min(rows)", ROWS + "other[-1] = 999999; rows[0] = other; max(rows)",
                     ROWS + "other[-1] = 300000; rows starts_with (for 1..300000 do other)",
                     TEXTS + "texts == (for 1..300000 do twin)", TEXTS + "texts contains twin[1..3999999] + 'b'",
                     TEXTS + "({twin: 1}) contains texts", TEXTS + "({twin: 1})[texts]", TREE + "[1][tree]"):
            with self.subTest(work):
                self.assert_fails(self.run_work(work, "--max-time=0.2"), 3, "time limit")

    def test_memory(self) -> None:
        for work in (TEXTS + "api_add('x', {'base_url': '', 'headers': texts})", TREE + "to_json(tree)",
                     "document_function('g', {'description': repeat('a', 500000) + repeat('\\n', 500000)})",
                     TEXTS + "text[for 1..100 do 0..3999999]", "error(repeat('a', 20000000))"):
            with self.subTest(work):
                self.assert_fails(self.run_work(work, "--max-memory=64"), 3, "memory limit")

    def test_a_message_shows_only_the_start_of_a_value(self) -> None:
        self.assert_fails(self.run_work(TREE + "assert_eq(tree, 1)", "--max-memory=64"), 1, "[[[[", "...")
