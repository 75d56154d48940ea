"""A map keeps to the key order, however its changes and walks alternate: random programs against a model."""

from __future__ import annotations

import random
import re

from support import QuintetTest

Key = int | float | str
NUMERAL = re.compile(r"-?\d+(\.\d+)?")
KINDS = {
    "integers": lambda n: n - 300,
    "huge integers": lambda n: 2**62 + n,
    "fractions": lambda n: n / 2 - 100.25,
    "numerals": lambda n: f"{n - 300}" if n % 3 else f"{n // 9}.0",
    "points": lambda n: f"{n % 30},{n // 30}",
    "words": lambda n: f"shared start {'é' * (n % 7)}{n}",
}


def place_in_order(key: Key) -> tuple[int, float, int, bytes]:
    if not isinstance(key, str):
        return 0, key, 0, b""
    return (0, float(key), 1, key.encode()) if NUMERAL.fullmatch(key) else (1, 0, 0, key.encode())


def random_program(chooser: random.Random, kinds: list[str]) -> tuple[str, str]:
    """A program and its output. A key that sorts first keeps the map from ever being a list."""
    model: dict[Key, int] = {-1000: 0}
    source, output = ["m = [-1000: 0]"], []
    for step in range(1, 150):
        for _ in range(chooser.choice([0, 1, 1, 1, 2, 5] * 8 + [200])):
            key = KINDS[chooser.choice(kinds)](chooser.randrange(900))
            model[key] = len(source)
            source.append(f"m[{key!r}] = {len(source)}")
        keys = sorted(model, key=place_in_order)
        if step % 25 == 0 or len(keys) == 1:
            source.append('foreach(key, value) in m { write(`{m[key]}={value} `) } line()')
            output.append("".join(f"{model[key]}={model[key]} " for key in keys))
        elif chooser.randrange(3):
            source.append("line(m.pop())")
            output.append(str(model.pop(keys[-1])))
        else:
            key = chooser.choice(keys[1:])
            source.append(f"line(m.pop({key!r}))")
            output.append(str(model.pop(key)))
    return "\n".join(source), "\n".join(output) + "\n"


class KeyOrder(QuintetTest):
    def test_each_kind_of_key_and_all_together(self) -> None:
        for kinds in [*([kind] for kind in KINDS), list(KINDS)]:
            for seed in range(4):
                with self.subTest(kinds=kinds, seed=seed):
                    source, output = random_program(random.Random(seed), kinds)
                    self.assert_prints(self.script("lowscript", source), output)
