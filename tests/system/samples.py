"""One small program in each language, for the tests of the tools. Each defines `double`."""

from typing import NamedTuple


class Sample(NamedTuple):
    # The last line calls `double`, behind an emoji, and the library's `sqrt`.
    text: str
    # A line that doesn't compile.
    broken_line: str


SAMPLES = {
    "cordy": Sample("// Twice as much.\nfn double(number) {\n  number * 2\n}\nprint('🐱', double(sqrt(4)))\n",
                    "let = 5"),
    "lavendeux": Sample("// Twice as much.\ndouble(number) = {\n  number * 2\n}\n['🐱', double(sqrt(4))]\n",
                        "1 + * 2"),
    "lowscript": Sample("# Twice as much.\nfunc double(number) {\n  return number * 2\n}\n"
                        "line(['🐱', double(math.sqrt(4))])\n", "x = = 5"),
    "mewlix": Sample("-- Twice as much.\n🐱 double(number)\n  bring number * 2\n~meow\n"
                     "meow ['🐱', double(std.sqrt(4))]\n", "mew = 5"),
    "sls": Sample('// Twice as much.\n(f64 -- f64) {\n  2.0 *\n} ::double fn\n"🐱" print 4.0 sqrt double print\n',
                  "1 nowhere drop"),
}
