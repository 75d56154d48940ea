"""Random Cordy programs do the same whether or not the compiler can see what they call, and with native code or not.

Each program is written once, with « » around every function and literal that the lowering might take a shortcut for.
In one version those are plain parentheses; in the other the value passes through a function that hides what it is.
QUINTET_SEED and QUINTET_PROGRAMS choose other programs, or more.
"""

import os
import random

from support import QuintetTest

FIRST_SEED = int(os.environ.get("QUINTET_SEED", "0"))
SEEDS = range(FIRST_SEED, FIRST_SEED + int(os.environ.get("QUINTET_PROGRAMS", "40")))
PRELUDE = """
let hide = fn(x) -> x
hide = hide
let g = 1, h = 2, xs = [3, 1, 2], trace = 0
fn note(x) { trace = (trace * 31 + x) % 1000003 ; x }
fn bump() -> g += 1
fn mix(a, b) -> a * 3 - b
struct P(x, y) { fn shift(self, by) -> x += by }
let p = P(1, 2)
"""


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.names = ["g", "h"]
        self.count = 0

    def fill(self, depth: int, leaves: list[str], forms: list[str]) -> str:
        """Picks a form, and replaces each capital after a `$` by a random piece of that kind."""
        outer = len(self.names)
        head, *parts = self.random.choice(forms + leaves[:2] if depth > 0 else leaves).split("$")
        for part in parts:
            head += self.piece(part[0], depth - 1) + part[1:]
        del self.names[outer:]
        return head

    def piece(self, kind: str, depth: int) -> str:
        if kind == "D":
            self.count += 1
            self.names.append(f"v{self.count}")
            return self.names[-1]
        if kind == "V":
            return self.random.choice(self.names)
        if kind == "K":
            return f"«{self.random.randint(-4, 6)}»"
        return self.fill(depth, *FORMS[kind])

    def program(self, rounds: int = 3, upset: str = "") -> str:
        body = " ;\n".join(self.piece("S", 4) for _ in range(6))
        if self.random.random() < 0.5:
            body = f"fn main() {{ let g = 5, h = 6\n{body} }}\nmain()"
        return f"{PRELUDE}for round in range({rounds}) {{\n{upset}\n{body} ;\nprint(g, h, xs, p, trace) }}"

    def hot_program(self) -> str:
        """Once its loop is hot, variables get values near overflow or of other types, which may end in an error."""
        upsets = [f"if round == {self.random.randint(150, 290)} {{ {self.random.choice(['g', 'h', 'xs[1]', 'p->x'])} = "
                  f"{self.random.choice(['max(int)', 'min(int)', 'true', 'false', '2i', '(1, 2)', 'nil'])} }}"
                  for _ in range(3)]
        return self.program(300, "\n".join(upsets))


# By kind: the forms that end the recursion, and the others. N is an int, C a condition, F a function of an int, I an
# iterable of ints, and S a statement; D declares a name for the rest of its form, V uses one, and K is a constant.
FORMS = {
    "N": (["$V", "$K", "«bump»()", "p->x", "xs[«-1»]"], [
        "($N + $N)", "($N - $N * $N)", "($N / («abs»($N) % 5 + 1))", "($N ** «2»)", "($V = $N)", "($V += $N)",
        "($V max= $N)", "«note»($N)", "($N . $F)", "($N . «mix»($N))", "«max»($N, $N)", "«min»($N, $N, $N)",
        "(if $C then $N else $N)", "($N and $N or $N)", "($I . «sum»)", "($I . «list» . «len»)", "p->shift($N)",
        "($I . «map»($F) . «sum»)", "($I . «filter»($F) . «len»)", "«P»($N, $N)->y", "«len»(«'n'» + $N + xs + $N)",
        "($I . «find»($F) or 0)", "($I . «index_of»($F))", "([$N, ...$I] . «min_by»($F))", "«max_by»($F, [$N, ...$I])",
        "([$N, ...$I] . «map»($F) . «max»)", "([$N, ...$I] . «filter»(«is int») . «reduce»(«fn($D, $D) -> $N»))"]),
    "C": (["($V < $K)", "($V != $V)"], [
        "($N < $N <= $N)", "(not $C)", "($C and $C)", "($C or $C)", "($N in «[1, 2, 3]»)", "($N is «int»)",
        "($N not in «range»($K, $N))",
        "($I . «any»($F))", "($I . «all»(«fn($D) -> $C»))", "$N"]),
    "F": (["«abs»", "«+ $K»", "«note»", "«mix»($K)", "p->shift"], [
        "«fn($D) -> $N»", "«fn($D) -> $N»", "«* $N»", "«$N +»", "«fn($D) { $S ; if $C { return $N } ; $N }»"]),
    "I": (["xs", "«range»($K)", "«[1, 0, 2]»"], [
        "«range»($N % 5, $N % 7)", "«range»($N % 9, $K, $N % 3 * 2 - 3)", "(«range»($N % 4) . «reverse»)", "($N, $N)",
        "($I . «map»($F))", "«filter»($F, $I)", "($I . «flat_map»(«fn($D) -> [$N]»))",
        "($I . «enumerate» . «map»(«fn(($D, $D)) -> $N»))"]),
    "S": (["$V += 1", "xs[0] = $V"], [
        "print($N, $I . «list»)", "$V, $V = «$N, $N»", "xs[$N % 3], $V = «[$N, $N]»", "xs[$N % 3] -= $N", "$V .= $F",
        "if $C { $S } elif $C { $S } else { $S }", "do { let t = $N ; let $D = t ; $S ; $S }", "$I . «map»($F)",
        "do { let t = $N ; let $D = t ; let f = fn() -> $N ; $S ; print(f()) }", "$C or $N",
        "for t in $I { let $D = t ; if $C { continue } ; $S ; if $C { break } }",
        "for s, t in «enumerate»($I) { let $D = s + t ; $S }"]),
}


def in_plain_sight(program: str) -> str:
    return program.replace("«", "(").replace("»", ")")


class RandomPrograms(QuintetTest):
    def test_shortcuts_change_nothing(self) -> None:
        for seed in SEEDS:
            program = Generator(seed).program()
            with self.subTest(seed=seed):
                hidden = self.script("cordy", program.replace("«", "hide((").replace("»", "))"), "--no-jit")
                self.assertEqual(hidden.status, 0, hidden.err)
                self.assert_prints(self.script("cordy", in_plain_sight(program)), hidden.out)

    def test_native_code_changes_nothing(self) -> None:
        for seed in SEEDS:
            program = in_plain_sight(Generator(seed).hot_program())
            with self.subTest(seed=seed):
                interpreted = self.script("cordy", program, "--no-jit")
                self.assertIn(interpreted.status, (0, 1))
                self.assertNotEqual(interpreted.out, "")
                self.assertEqual(self.script("cordy", program), interpreted)
                self.assertEqual(self.script("cordy", program, environment={"QUINTET_JIT": "eager"}), interpreted)
