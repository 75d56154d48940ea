"""Every function of Mewlix's library, and every operator, takes values of every type and their extremes."""

from __future__ import annotations

from extremes import ExtremesTest, Row

NUMBERS = ["0", "-1", "2.5", "NaN", "Infinity", "-1e300", "2 ^ 53", "2 ^ 63", "5e-324"]
OTHERS = ["nothing", "true", '""', '"a🐱" .. std.char(55357)', '"#fff"', "[]", '[1, "a", [NaN]]', "[3, 1, 2]",
          "[ring, new Noisy(), table]", "📦 [size: 3]", "ring", "table", "Noisy", "new Noisy()", "new Child().view()",
          "Tree", "Tree.Fruit", "std", "vector", "area", "color", "std.purr", "table.add",
          "🐈 (a, b) -> [table.clear(), std.count(9)]...?", "🐈 () -> 1 / 0"]
PRELUDE = f"""
    takes std.graphic; takes std.console
    cat tree Tree; Fruit; ~meow
    mew ring! = 📦 [x: 1, y: 2]; ring.next = [ring]
    mew table! = std.table().add(0, 1).add("a", ring)
    clowder Noisy; 🐱 purr(); ring.last = std.count(9); bring [ring.last]; ~meow; ~meow
    clowder Child is Noisy; 🐱 view(); bring outside; ~meow; ~meow
    mew vector! = new graphic.Vector2(1, NaN); mew area! = new graphic.Rectangle(-1, 1e300, Infinity, 2)
    mew color! = new graphic.Color(NaN, -1, 1e300); mew art! = new graphic.PixelCanvas(2, 2)
    mew numbers! = [{", ".join(NUMBERS)}]
    mew values! = std.join(numbers, [{", ".join(OTHERS)}])
    mew tried = 0
    🐱 attempt(f, a, b, c, d)
      watch
        std.purr(new f(a, b, c, d) if type of f == "clowder" else f(a, b, c, d))
      pounce on e
        pounce when e.message == "" or e.id == 7; std.log(["bad error", a, b, c, d, e]); ~meow
      ~meow
    ~meow
    -- Every pair of values for the first two arguments, and a fixed sample for any others.
    🐱 try_all(f, count, is_loop)
      chase after all in [values, numbers]
        mew pool! = std.filter(🐈 (x) -> not (is_loop and type of x == "number" and x > 9), all)
        mew turn = 0
        chase after a in pool; chase after b in pool if count > 1 else [nothing]
          turn = turn + 1
          mew c! = std.poke(pool, (turn + turn // pool...?) % pool...?) if count > 2 else nothing
          attempt(f, a, b, c, std.poke(pool, turn * 7 % pool...?) if count > 3 else nothing)
        ~meow; ~meow
      ~meow
      tried = tried + 1
    ~meow
"""
RECEIVERS = {"table": "std.table()", "set": "std.set()", "Vector2": "vector", "Rectangle": "area", "Color": "color",
             "PixelCanvas": "art"}
# The stress mode collects less often as a run grows long.
CALLS_PER_RUN = 8


def is_function(row: Row) -> bool:
    return "constant" not in row.parameters


def trial(row: Row, function: str) -> str:
    """The two functions that count would never end with the largest numbers."""
    return f"try_all({function}, {row.count}, {str(row.name in ('std.repeat', 'std.sequence')).lower()})"


class MewlixExtremes(ExtremesTest):
    """The calls are made by a program and not at the prompt, because some need a game that has started."""

    language = "mewlix"

    def assert_all_tried(self, calls: list[str], in_frame: bool = False) -> None:
        self.assertTrue(calls)
        for start in range(0, len(calls), CALLS_PER_RUN):
            batch = calls[start:start + CALLS_PER_RUN]
            source = "\n".join([PRELUDE, "🐱 run()", *batch, "std.log(:3'tried [tried]')", "~meow",
                                'graphic.init(run); art.to_sprite("#fff")' if in_frame else "run()"])
            with self.subTest(batch):
                outcome = self.script("mewlix", source, f"--allow-read={self.folder}", f"--allow-write={self.folder}",
                                      "--max-memory=256", *(["--frames=1"] if in_frame else []),
                                      environment={"QUINTET_GC_STRESS": "1"}, timeout=15)
                self.assertEqual((outcome.status, outcome.err), (0, ""))
                self.assertNotIn("bad error", outcome.out)
                self.assertIn(f"tried {len(batch)}\n", outcome.out)

    def test_functions_as_values(self) -> None:
        calls = []
        for row in filter(is_function, self.library()):
            owner, name = row.name.split(".")
            # Without a window they would end the program, once it has finished.
            if row.name not in ("graphic.init", "graphic.init_"):
                calls.append(trial(row, f"{RECEIVERS.get(owner, owner)}.{name}"))
        self.assert_all_tried(calls)

    def test_graphic_in_a_frame(self) -> None:
        self.assert_all_tried([trial(row, row.name) for row in filter(is_function, self.library())
                               if row.name.startswith("graphic.")], in_frame=True)

    def test_calls_that_the_compiler_sees(self) -> None:
        """Many of these become instructions or loops, and never reach the function."""
        calls = []
        for row in filter(is_function, self.library()):
            owner, name = row.name.split(".")
            if owner in ("std", "table", "set"):
                call = f"{RECEIVERS.get(owner, owner)}.{name}({', '.join('abcd'[:row.count])})"
                calls.append(trial(row, f"🐈 (a, b, c, d) -> {call}"))
        self.assert_all_tried(calls)

    def test_operators(self) -> None:
        signs = "+ - * / // % ^ .. < >= == != in is push and nor |>".split()
        binary = [f"a {sign} b" for sign in signs]
        binary += ["a[b]", "a(b)", "new a(b)", "a.get(b)", ':3"[a][b]"', "(a :> b)(1)"]
        unary = ["-a", "+a", "type of a", "claw at a", "paw at a", "knock over a", "a...?", "a ^ 2", "a.x", "a == []",
                 'type of a == "box"']
        statements = ["mew box = 📦 []; box[a] = b", "a[1] = b", "a.z = b", "explode a", "clowder C is a; ~meow", "chase after x in a; escape; ~meow",
                      "chase after x in std.count(a, b); escape; ~meow"]
        self.assert_all_tried([*(f"try_all(🐈 (a, b) -> {use}, 2)" for use in binary),
                               *(f"try_all(🐈 (a) -> {use}, 1)" for use in unary),
                               *(f"🐱 f{i}(a, b); {use}; ~meow; try_all(f{i}, 2)" for i, use in enumerate(statements))])
