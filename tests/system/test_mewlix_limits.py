"""`--max-time` and `--max-memory` hold inside Mewlix's operators and library functions."""

from __future__ import annotations

from support import QuintetTest

PRELUDE = """takes std.graphic
🐱 doubled(text, times); bring std.fold(🐈 (half) -> half .. half, text, std.count(1, times)); ~meow
🐱 many(item); bring std.repeat(🐈 () -> item, 200000); ~meow
"""


class Time(QuintetTest):
    def test_work_on_shared_parts_is_stopped(self) -> None:
        """Each is one operation that would take minutes."""
        for work in ['doubled("a", 23) .. "b" in many(doubled("a", 23) .. "c")',
                     "std.join([1], std.count(200000)) in many(std.join([2], std.count(200000)))",
                     'many(doubled("a", 23)) == many(doubled("a", 23))',
                     'many(doubled("a", 23)) < many(doubled("a", 23))',
                     'std.sort(std.join(many(doubled("a", 23)), many(doubled("a", 23))))',
                     'mew each = std.foreach; each(std.trim, many(doubled(" ", 20)))']:
            with self.subTest(work):
                self.assert_fails(self.script("mewlix", PRELUDE + work, "--max-time=0.3", timeout=20), 3, "time limit")


class Memory(QuintetTest):
    def test_what_is_built_outside_the_heap_counts(self) -> None:
        for work in ['graphic.measure_text(doubled("a", 22))', 'std.to_json(doubled("\\v", 21))',
                     'std.purr([doubled("\\v", 21)])']:
            with self.subTest(work):
                self.assert_fails(self.script("mewlix", PRELUDE + work, "--max-memory=16"), 3, "memory limit")

    def test_a_search_for_half_a_pair_copies_no_long_text(self) -> None:
        source = 'mew text = doubled("🐱", 20) .. "x"\nmeow (std.drop("🐱x", 1) in text) .. (std.drop("🐱y", 1) in text)'
        self.assert_prints(self.script("mewlix", PRELUDE + source, "--max-memory=24"), "truefalse\n")

    def test_a_long_text_is_measured_whole(self) -> None:
        source = 'mew width = 🐈 (n) -> graphic.measure_text(doubled("a", n)).width\nmeow width(17) / width(10)'
        self.assert_prints(self.script("mewlix", PRELUDE + source), "128\n")

    def test_a_purr_that_gives_its_own_instance_counts_the_stack(self) -> None:
        source = "clowder Cat; 🐱 purr(); bring [home]; ~meow; ~meow\nmeow new Cat()"
        self.assert_fails(self.script("mewlix", source, "--max-memory=16"), 3, "memory limit")
        self.assert_fails(self.script("mewlix", source), 1, "stack overflow")

    def test_a_walk_over_a_count_builds_no_shelf(self) -> None:
        source = "mew sum = 0\nchase after i in std.count(1, 2e6); sum = sum + i; ~meow\nmeow sum"
        self.assert_prints(self.script("mewlix", source, "--max-memory=16"), "2000001000000\n")
