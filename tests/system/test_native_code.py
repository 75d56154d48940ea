"""What native code promises beside its results, which the cases and the random programs check."""

from __future__ import annotations

import platform
import resource
import subprocess
import unittest
from pathlib import Path

from support import QUINTET, QuintetTest

HOT = "fn twice(n) -> n * 2\nlet total = 0\nfor i in range(100000) { total += twice(i) }\n"
MAPS = HOT + "print(read_text('/proc/self/maps'))"


@unittest.skipUnless(platform.machine() == "x86_64", "there is native code only for x86-64")
class NativeCode(QuintetTest):
    def test_it_is_never_mapped_writable(self) -> None:
        maps = [line.split() for line in self.script("cordy", MAPS).out.splitlines() if line]
        self.assertEqual([fields[1] for fields in maps if "/memfd:quintet-code" in fields], ["r-xs"])
        self.assertEqual([fields for fields in maps if "wx" in fields[1]], [])

    def test_there_is_none_without_it(self) -> None:
        self.assertNotIn("quintet-code", self.script("cordy", MAPS, "--no-jit").out)

    def test_a_limit_on_file_size_does_no_harm(self) -> None:
        outcome = self.script("cordy", MAPS, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)))
        self.assertEqual(outcome.status, 0)
        self.assertNotIn("quintet-code", outcome.out)
        self.assertNotIn("rwx", outcome.out)

    def test_the_perf_map_names_script_functions(self) -> None:
        source = "fn fib(n) -> if n < 2 then n else fib(n - 1) + fib(n - 2)\nfib(20)"
        with subprocess.Popen([QUINTET, self.write("main.cor", source)], env={"QUINTET_PERF_MAP": "1"}) as process:
            self.assertEqual(process.wait(), 0)
        perf_map = Path(f"/tmp/perf-{process.pid}.map")
        self.addCleanup(perf_map.unlink)
        self.assertRegex(perf_map.read_text(), r"(?m)^[0-9a-f]+ [0-9a-f]+ fib .*main\.cor:1$")

    def test_an_error_in_inlined_calls_has_the_interpreters_traceback(self) -> None:
        source = ("fn inner(n) -> 10 / (5000 - n)\nfn outer(n) -> inner(n) + 1\n"
                  "let total = 0\nfor i in range(10000) { total += outer(i) }")
        expected = self.script("cordy", source, "--no-jit")
        self.assert_fails(expected, 1, "main.cor:1:", "inner", "outer")
        self.assertEqual(self.script("cordy", source), expected)

    def test_a_site_with_many_types_and_callees_stays_right(self) -> None:
        source = """
            let items = [1, 'a', nil, true, [1], (1, 2), {1}, 2i, rational(1, 2), range(3)]
            let callees = [str, repr, fn(x) -> 'f', fn(x, y?) -> 'g', fn(*xs) -> 'h', (fn(a, b) -> a)('i')]
            let length = 0
            for i in range(6000) { length += len(callees[i % 6](items[i % 10])) }
            print(length)"""
        expected = self.script("cordy", source, "--no-jit")
        self.assertEqual(expected.status, 0)
        self.assertEqual(self.script("cordy", source), expected)
