"""Cordy's rationals, against Python's, and its keys, at the sizes where the way that they are handled changes."""

import itertools
import math
from fractions import Fraction

from support import QuintetTest

GREATEST = 2 ** 62 - 1
INTS = [0, 1, -1, 6, -35, 2 ** 31, 3 ** 20, 2 ** 61, GREATEST - 1, GREATEST, -GREATEST, -GREATEST - 1]
FRACTIONS = sorted({Fraction(above, below) for above in [*INTS, GREATEST + 1, -GREATEST - 2, 2 ** 63, -2 ** 63, 2 ** 64]
                    for below in (1, 6, 3 ** 20, GREATEST, GREATEST + 1)})


def text(number: Fraction | int | bool) -> str:
    return f"{number.numerator} / {number.denominator}" if isinstance(number, Fraction) else str(number).lower()


class Values(QuintetTest):
    def assert_lines(self, source: str, lines: list[list[Fraction | int | bool]]) -> None:
        outcome = self.script("cordy", source)
        self.assertEqual((outcome.status, outcome.err), (0, ""))
        for printed, expected in zip(outcome.out.splitlines(), lines, strict=True):
            self.assertEqual(printed, " ".join(map(text, expected)))

    def test_arithmetic_of_rationals(self) -> None:
        numbers = [*FRACTIONS, *INTS]
        source = f"""
            let fractions = {[str(number) for number in FRACTIONS]} . map(rational), numbers = fractions + {INTS}
            for a in fractions {{ for b in numbers {{
                print(a + b, b - a, a * b, if a then b / a else 0, a < b, a == b, b in {{a}}, (a + b - a) in {{b}})
            }} }}"""
        self.assert_lines(source, [[a + b, b - a, a * b, b / a if a else 0, a < b, a == b, a == b, True]
                                   for a in FRACTIONS for b in numbers])

    def test_common_divisors(self) -> None:
        numbers = [*INTS[:-1], 360, 2 ** 40 * 15, 3 ** 30 * 1024]
        self.assert_lines(f"for a in {numbers} {{ for b in {numbers} {{ print(gcd(a, b)) }} }}",
                          [[math.gcd(a, b)] for a, b in itertools.product(numbers, repeat=2)])

    def test_pairs_are_one_key_only_if_they_are_equal(self) -> None:
        source = """
            let edges = [-513, -512, -33, -32, -5, -4, 0, 1, 3, 4, 31, 32, 511, 512]
            fn parts(number) -> edges . flat_map(fn(x) -> [number(x), ...edges . map(fn(y) -> (number(x), number(y))),
                                                           ...edges . filter(bool) . map(fn(y) -> x + y * 1i)])
            fn pairs(all_parts) -> all_parts . flat_map(fn(a) -> all_parts . map(fn(b) -> (a, b)))
            let others = [true, nil, [0, 0], (0, false), (0, 0, 0)]
            let known = set(pairs(parts(int) + others))
            print(len(known), pairs(parts(rational) + others) . all(in known))"""
        self.assert_lines(source, [[(14 * (1 + 14 + 13) + 5) ** 2, True]])

    def test_maps_nested_a_million_deep_are_compared(self) -> None:
        for nesting in ("{#}", "{#: 1, 2: 3}"):
            with self.subTest(nesting):
                self.assert_lines(f"""
                    fn nest(inner) {{ for _ in range(1000000) {{ inner = {nesting.replace("#", "inner")} }} ; inner }}
                    print(nest(1) == nest(1))""", [[True]])

    def test_sets_that_share_their_elements_are_compared(self) -> None:
        self.assert_lines("""
            fn nest(inner) { for _ in range(100) { inner = {inner, (inner,)} } ; inner }
            print(nest(1) == nest(1), nest(1) == nest(2), nest(1) == nest(true))""", [[True, False, False]])
