"""What the whole-program tests share: a scratch folder, and running the program in it."""

from __future__ import annotations

import os
import resource
import subprocess
import tempfile
import unittest
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[2]
QUINTET = Path(os.environ.get("QUINTET", ROOT / "build/quintet")).absolute()
EXTENSIONS = {"cordy": "cor", "lavendeux": "lav", "lowscript": "ls", "mewlix": "mews", "sls": "sls"}
# The shortest program that prints 7.
SEVEN = {"cordy": "print(7)", "lavendeux": "7", "lowscript": "line(7)", "mewlix": "meow 7", "sls": "7 print"}
TIMEOUT_SECONDS = 120


def caps(megabytes: int, seconds: int = 60) -> Callable[[], None]:
    """A `preexec_fn` that limits the program's address space and its processor time."""
    def apply() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds,) * 2)

    return apply


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


class QuintetTest(unittest.TestCase):
    """Each test has an empty folder of its own, which is also the program's working directory."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def write(self, name: str, contents: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def quintet(self, *arguments: str | Path, stdin: str | bytes = b"", command: str | None = None,
                environment: Mapping[str, str] | None = None, **options: Any) -> Outcome:
        """Runs the program; with `command`, under that name. `options` go to subprocess.run."""
        options = {"cwd": self.folder, "stdout": subprocess.PIPE, "timeout": TIMEOUT_SECONDS, **options}
        done = subprocess.run([command or QUINTET, *arguments], executable=QUINTET, stderr=subprocess.PIPE, check=False,
                              input=stdin.encode() if isinstance(stdin, str) else stdin,
                              env={**os.environ, **(environment or {})}, **options)
        return Outcome(done.returncode, (done.stdout or b"").decode(errors="replace"), done.stderr.decode())

    def script(self, language: str, source: str | bytes, *flags: str, **options: Any) -> Outcome:
        """Saves `source` as main.EXT and runs it."""
        return self.quintet(*flags, self.write(f"main.{EXTENSIONS[language]}", source).name, **options)

    def assert_prints(self, outcome: Outcome, expected: str) -> None:
        self.assertEqual((outcome.status, outcome.err), (0, ""))
        self.assertEqual(outcome.out, expected)

    def assert_fails(self, outcome: Outcome, status: int, *phrases: str) -> None:
        self.assertEqual(outcome.status, status, outcome.err[:2000])
        self.assertNotEqual(outcome.err, "")
        for phrase in phrases:
            self.assertIn(phrase, outcome.err)
