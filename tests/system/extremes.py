"""Calls a language's whole library with extreme values: each call must give a value or an error of the script's.
The calls are entries of a prompt, because there an error ends only its own entry."""

from __future__ import annotations

import bisect
import itertools
import json
import math
import random
import re
from collections.abc import Sequence
from typing import NamedTuple

from support import SEVEN, Outcome, QuintetTest

# The stress mode collects less often as a run grows long, so a run is kept short.
ENTRIES_PER_RUN = 1000
# What the last entry of a run prints.
LAST_WORD = "1357924680"


class Row(NamedTuple):
    """A function of a library table. Its parameters are as `quintet doc` shows them."""

    category: str
    name: str
    parameters: str

    @property
    def count(self) -> int:
        return len(self.parameters.split(",")) if self.parameters else 0


def combinations(*pools: Sequence[str], most: int = 600) -> list[tuple[str, ...]]:
    """Every way to take one value from each pool; or, if there are more than `most`, always the same sample of them."""
    if math.prod(map(len, pools)) <= most:
        return list(itertools.product(*pools))
    chooser = random.Random(0)
    return [tuple(map(chooser.choice, pools)) for _ in range(most)]


class ExtremesTest(QuintetTest):
    language: str
    # Entries that begin each run.
    prelude: Sequence[str] = ()
    # Matches the errors which show that an entry is miswritten, and so never made its call.
    miswritten: str

    def library(self) -> list[Row]:
        rows = json.loads(self.quintet("doc", "--format=json", self.language).out)
        self.assertTrue(rows)
        return [Row(row["category"], row["name"], row["parameters"]) for row in rows]

    def assert_all_answered(self, entries: Sequence[str]) -> None:
        """Runs the entries, each of one line, in a sandbox that grants only the scratch folder."""
        self.assertTrue(entries)
        for start in range(0, len(entries), ENTRIES_PER_RUN):
            batch = entries[start:start + ENTRIES_PER_RUN]
            outcome = self._enter(batch)
            if not self._reached_the_end(outcome):
                self.fail(f"status {outcome.status} after {self._first_fatal(batch)}\n{outcome.err[-1000:]}")
            if found := re.search(self.miswritten, outcome.err):
                self.fail(f"a miswritten entry: {outcome.err[found.start():][:500]}")

    def _enter(self, entries: Sequence[str]) -> Outcome:
        lines = [*self.prelude, *entries, SEVEN[self.language].replace("7", LAST_WORD)]
        return self.quintet("repl", self.language, f"--allow-read={self.folder}", f"--allow-write={self.folder}",
                            "--max-memory=256", stdin="\n".join(lines) + "\n", environment={"QUINTET_GC_STRESS": "1"})

    @staticmethod
    def _reached_the_end(outcome: Outcome) -> bool:
        return outcome.status == 0 and LAST_WORD in outcome.out

    def _first_fatal(self, entries: Sequence[str]) -> str:
        index = bisect.bisect_left(range(len(entries)), True,
                                   key=lambda last: not self._reached_the_end(self._enter(entries[:last + 1])))
        return entries[min(index, len(entries) - 1)]
