"""An installation works from outside the checkout: the program, its links, and the library with its CMake package."""

import re
import shutil
import subprocess
from pathlib import Path

from support import QUINTET, ROOT, SEVEN, QuintetTest


class Installation(QuintetTest):
    def command(self, *words: str | Path) -> str:
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_installed_program_and_library(self) -> None:
        prefix = self.folder / "prefix"
        self.command("cmake", "--install", QUINTET.parent, "--prefix", prefix)
        for language, source in SEVEN.items():
            self.assertEqual(self.command(prefix / "bin" / language, self.write("seven.lav", source)), "7\n")
        self.assertTrue((prefix / "share/man/man1/cordy.1").exists())
        self.assertTrue((prefix / "share/bash-completion/completions/quintet").exists())

        project = shutil.copytree(ROOT / "examples/embedding", self.folder / "project")
        guide = "".join(re.findall(r"```cpp\n(.*?)```", (ROOT / "docs/embedding.md").read_text(), re.S))
        self.write("project/guide.cpp", f"#include <quintet/quintet.h>\n#include <cassert>\nint main() {{\n{guide}}}\n")
        with (project / "CMakeLists.txt").open("a") as lists:
            lists.write("add_executable(guide guide.cpp)\ntarget_link_libraries(guide Quintet::quintet)\n")
        self.command("cmake", "-S", project, "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.command("cmake", "--build", "built")
        self.assertEqual(self.command("built/shop"), (project / "shop.out").read_text())
        self.assertEqual(self.command("built/guide"), "")
