"""A place that lends its collection gives the results of one that does not, whatever runs until it is overwritten."""

from __future__ import annotations

import random

from support import QuintetTest

DEFINITIONS = """
grow(c) = { c[] = len(c); c }
both(c, other) = { c[] = len(other as string); c }
pair(c) = { c[] = 7; [c, len(c)] }
"""
# These may see a global while it is lent.
SPIES = ["spy(c) = both(c, 0)", "spy(c) = both(c, global('s'))", "spy(c) = both(c, variables()['g'])",
         "spy(c) = both(c, eval('global(\"v\")'))", "spy(c) = { assign_global('i', 1 - global('i')); c }",
         "spy(c) = c\neval('spy(c) = both(c, [global(\"g\"), global(\"s\"), global(\"v\")])')"]
START = "s = {'a': [1], 'b': [[2], [3]]}; g = [[4], [5]]; v = [6]; i = 0; k = 'a'; n = 0; r = []; kept = []"
PLACES = ["s['a']", "s[k]", "s['b'][i]", "s['b'][0]", "g[i]", "g[1 - i]", "g[-1]", "g[0]", "v"]
VALUES = ["grow(<P>)", "<P> + [n]", "merge(<P>, [n])", "both(<P>, <O>)", "both(<Q>, <P>)", "grow(grow(<P>))",
          "if n % 2 then grow(<P>) else <Q>", "both(<P>, if 1 { <B> } else 0)", "<P> + [len(<O> as string)]", "<S>(<P>)"]
OTHERS = ["s", "g", "v", "<Q>", "(i = 1 - i)", "variables()['s']"]
BETWEEN = ["r[] = n", "r = <S>(r)", "i = 1 - i", "for i in 0..1 do 0", "kept = [len(<O> as string)]", "kept = [s, g, v]",
           "if n % 2 then skip else 0", "push(<Q>, 0)", "s['b'] = reverse(s['b'])", "g = -g", "[i, r] = [1 - i, r]",
           "if n == 3 then break else 0"]
STATEMENTS = ["<P> = <V>", "<P> = <V>", "r = <P>; <B>; <B>; <P> = r", "r = <P>; r[] = n; <P> = r", "[<P>, kept] = pair(<P>)",
              "[i, <P>] = [1 - i, grow(<P>)]", "[<Q>, <P>] = [<Q>, grow(<P>)]", "kept = [s, g, v]"]


def statement(chooser: random.Random, spy: str) -> str:
    """<P> is left in it, for the one place that it is about."""
    text = chooser.choice(STATEMENTS)
    choices = {"<V>": VALUES, "<B>": BETWEEN, "<O>": OTHERS, "<Q>": PLACES, "<S>": [spy]}
    for mark, pool in choices.items():
        while mark in text:
            text = text.replace(mark, chooser.choice(pool), 1)
    return text


def program(seed: int, lends: bool) -> str:
    chooser = random.Random(seed)
    is_global = seed % 2 == 0
    loops = []
    for _ in range(12):
        text, place = statement(chooser, "spy" if is_global else "grow"), chooser.choice(PLACES)
        # An element of a literal is no place, and so lends nothing.
        read = place if lends else f"[{place}][0]"
        for before in ("= ", "("):
            text = text.replace(before + "<P>", before + read)
        text = text.replace(", <P>)", f", {read})").replace("<P>", place)
        loops.append(f"len(for n in 0..3 {{ {text}; 0 }}); debug([s, g, v, r, kept, i])")
    body = "\n".join([START, *loops])
    if is_global:
        return f"{DEFINITIONS}{chooser.choice(SPIES)}\n{chooser.choice(['0', 'eval(0)'])}\n{body}"
    return f"{DEFINITIONS}main() = {{\n{body}\n}}\nmain()"


class Loans(QuintetTest):
    def test_nobody_can_tell(self) -> None:
        for seed in range(120):
            source = program(seed, lends=True)
            with self.subTest(seed=seed, source=source):
                expected = self.script("lavendeux", program(seed, lends=False), "--sandbox")
                self.assertEqual(expected.err, "")
                environment = {"QUINTET_JIT": "eager"} if seed % 3 == 0 else {}
                self.assert_prints(self.script("lavendeux", source, "--sandbox", environment=environment), expected.out)
