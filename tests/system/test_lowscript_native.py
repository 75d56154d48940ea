"""Random LowScript programs must behave alike in the interpreter and in native code. Their hot loops meet numbers that
change kind, overflow and tie, sets that are shared and turn into maps, instances of several shapes, and late errors."""

from __future__ import annotations

import os
import random

from support import QuintetTest

FIRST_SEED = int(os.environ.get("QUINTET_SEED", 0))
PROGRAMS = int(os.environ.get("QUINTET_PROGRAMS", 25))
PASSES = 1500

PRELUDE = """
class plain(x, items) { func get() { return self.x }  func add(v) { self.x = self.x % 1000 + v  return self } }
class typed(items <set>, x <number>) {
    count = 0
    func get() <number> { count++  return self.x + count }
    func add(v <number>) { self.x = v  return self }
    func push(v) { self.items[0] = v }
}
func kept(list) { if(list.length > 12) { return [list[0], list.length] } return list }
func with(list, v) { list[0] = v  return list }
func sum(values ...) { total = 0  foreach(k, v) in values { total += v * k } return total }
func tame(v) { if(v > -1000000 && v < 1000000) { return v } return 3 }
func slot(v, list) { return math.floor(math.abs(tame(v))) % list.length }
"""
START = """n0 = 1 n1 = 2.5 n2 = -7 n3 = 9007199254740993 s0 = "" s1 = "aé" b0 = true any = null
l0 = [1, 2] l1 = [0.5] grid = [[1], [2, 3]] map = ["k": 1] o0 = plain(1, [4]) o1 = typed([5], 2)
"""
SHOW = """line(`{n0} {n1} {n2} {n3} {n0 % 1} {s0} {s1} {b0} {type(any)} {o0.x} {o1.x}`)
line([l0, l1, grid, map, o0.items, o1.items].format())"""
NUMBERS = ["0", "1", "2", "3", "7", "-1", "-5", "0.1", "0.5", "2.0", "0.3", "1000003", "4611686018427387904",
           "9223372036854775807", "3037000500", "0.0"]
FAULTS = ['n0 = "late"', "l0 = []", "o0 = null", "n1 = n1 % 0", "grid = [5]", "b0 = 1", "o1 = plain()", "s0 = 1"]

# A word in angle quotes is filled in from the list of that name. The forms before None end the recursion.
FORMS = {
    "N": ["n0", "n1", "n2", "n3"], "L": ["l0", "l1", "grid[0]", "grid[-1]", "o0.items", "o1.items"],
    "O": ["o0", "o1"], "S": ["s0", "s1"], "sign": ["+", "+", "-", "*", "/"],
    "relation": ["<", "<=", ">", ">=", "==", "!="], "logic": ["&", "|", "^", "&&", "||"], "constant": NUMBERS,
    "number": ["«N»", "«N»", "i", "«constant»", "«O».x", "«L».length", "«L»[0]", "«L»[-1]", None,
               "(«number» «sign» «number»)", "(«number» «sign» «number»)", "(«number» % 7)", "(«number» % -2.5)",
               "(«number» % (i + 1))", "(-«N»)", "math.floor(«number»)", "math.abs(«number»)", "math.sqrt(«number»)",
               "math.min(«number», «number»)", "math.max(«number», «number»)", "tame(«number»)", "«O».get()",
               "«O».add(«number»).x", "l0[slot(«number», l0)]", "l1[slot(«number», l1) / 1]", "«text».length",
               "sum(«number», «number», i)", "func(v) { return v + «number» }(«number»)", "(«N»++)", "(«N» = «number»)",
               "(i / 10 * 10)", "plain(«number»).get()"],
    "text": ["«S»", '"a"', '"é"', None, "`{«number»}`", "«S»[i % 5 - 2]", "`{«S»[0]}{«S»[-1]}{i % 3}`", "type(any)",
             "str(«truth»)", "«text».upper()"],
    "truth": ["b0", "i % 2 == 0", "i > 700", "i % 97 == 5", "any == null", "any.isnum", None,
              "«number» «relation» «number»", "«number» «relation» «number»", "(«truth») «logic» («truth»)", "!(«truth»)",
              "«text» == «text»", "«list» == «list»", "map.haskey(«key»)", "«L».haskey(«number»)", "any == «value»",
              "«L».has(«number»)", 'type(any) == "set"', "«O» == «O»"],
    "key": ["i % 11", '"k"', "`k{i % 13}`", "i % 3 / 2", "b0"],
    "list": ["«L»", "«L»", None, "[«number»]", "[«number», «number»]", "with(«list», «number»)", "kept(«list»)"],
    "value": ["null", "«O»", None, "«number»", "«text»", "«list»", "(«truth»)", '["k": «number»]'],
    "statement": ["«N» = «number»", "«N» = tame(«number»)", "«N» «sign»= «number»", "«S» = «text»", "b0 = «truth»",
                  "any = «value»", "«L» = «list»", "l0.push(«number») l0 = kept(l0)", "«L»[0] = «number»",
                  "o1.items[o1.items.length] = «number» o1.items = kept(o1.items)", "«L»[-1] += «number»",
                  "if(l0.length > 1) { «N» = l0.pop() }", "if(grid[1].length > 1) { grid[1].pop(0) }",
                  "grid[1].push(«number») grid[1] = kept(grid[1])", "map[«key»] = «number»", "«O».x = «number»",
                  "if(map.length > 3) { map.pop() }", "«O» = plain(«number», «list»)", "«O» = typed(«list», «number»)",
                  "«O».extra = i", "«L».reverse()", "grid = [«list», «list»]", None,
                  "if(«truth») { «block» }", "if(«truth») { «block» } else { «block» }", "if(any) { «block» }",
                  "foreach(k, v) in «list» { «block» «N» = v + k }", "foreach(k, v) in map { «N» = v  any = k }",
                  "repeat(2) { «block» if(«truth») { break } }", "func() { «block» }()",
                  "for(j = 0, j < 0.3, j += 0.1) { if(«truth») { continue } «block» }",
                  "if(true) { copy = «list» «block» «L» = copy }"],
    "block": ["«statement»", "«statement»; «statement»"],
}


def fill(text: str, chooser: random.Random, depth: int) -> str:
    pieces = text.replace("»", "«").split("«")
    for index in range(1, len(pieces), 2):
        forms = FORMS[pieces[index]]
        if None in forms and (depth <= 0 or chooser.random() < 0.4):
            forms = forms[:forms.index(None)]
        pieces[index] = fill(chooser.choice([form for form in forms if form]), chooser, depth - 1)
    return "".join(pieces)


def generate(seed: int) -> str:
    chooser = random.Random(seed)
    body = [fill("«statement»;", chooser, chooser.randint(2, 5)) for _ in range(chooser.randint(3, 10))]
    if chooser.random() < 0.4:
        body.append(f"if(i == {chooser.randrange(PASSES // 2, PASSES)}) {{ {chooser.choice(FAULTS)} }}")
    body.append(f"if(i % 211 == 0) {{ {SHOW} n0 = i n1 = i / 8 n2 = -i n3 = i * 1000000007 }}")
    steps = "\n".join(body)
    loop = f"for(i = 0, i < {PASSES}, i++)"
    return PRELUDE + chooser.choice([
        f"{START}{loop} {{\n{steps}\n}}\n{SHOW}",
        f"func main() {{\n{START}{loop} {{\n{steps}\n}}\n{SHOW}\n}}\nmain()",
        f"{START}func step(i) {{\n{steps}\n}}\n{loop} {{ step(i) }}\n{SHOW}",
        f"class world() {{\n{START}func step(i) {{\n{steps}\n}} }}\nw = world()\n{loop} {{ w.step(i) }}",
    ])


class NativeCodeTest(QuintetTest):
    def test_it_agrees_with_the_interpreter(self) -> None:
        finished = 0
        for seed in range(FIRST_SEED, FIRST_SEED + PROGRAMS):
            program = generate(seed)
            expected = self.script("lowscript", program, "--no-jit")
            self.assertIn(expected.status, (0, 1))
            finished += expected.status == 0
            for environment in ({}, {"QUINTET_JIT": "eager", "QUINTET_GC_STRESS": "1"}):
                with self.subTest(seed=seed, environment=environment):
                    self.assertEqual(self.script("lowscript", program, environment=environment), expected)
        self.assertGreater(finished, PROGRAMS // 3, "too many of the programs end in an error")
