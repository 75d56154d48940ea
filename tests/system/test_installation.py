"""Quintet works from outside the checkout: installed, unpacked from its .deb, or fetched by another CMake project."""

import json
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import QUINTET, ROOT, SEVEN, QuintetTest

slow = unittest.skipUnless(os.environ.get("QUINTET_SLOW_TESTS"), "`make test-package` runs it")


class Distribution(QuintetTest):
    def command(self, *words: str | Path) -> str:
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout


class Installation(Distribution):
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

    @slow
    def test_the_debian_package(self) -> None:
        self.command("cpack", "--config", QUINTET.parent / "CPackConfig.cmake", "-B", self.folder)
        [package] = self.folder.glob("*.deb")
        self.assertRegex(self.command("dpkg-deb", "--field", package, "Depends"), r"libcurl4.*libc6")
        self.command("dpkg-deb", "--extract", package, "root")
        for language, source in SEVEN.items():
            self.assertEqual(self.command(f"root/usr/bin/{language}", self.write("seven.lav", source)), "7\n")


class Fetching(Distribution):
    def setUp(self) -> None:
        """Configures the example against a repository that holds the checkout as it is now."""
        super().setUp()
        origin = self.folder / "origin"
        for part in ("cmake", "include", "src", "tests"):
            shutil.copytree(ROOT / part, origin / part)
        shutil.copy(ROOT / "CMakeLists.txt", origin)
        git = ["git", "-C", origin, "-c", "user.name=Test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
        for step in (["init"], ["add", "."], ["commit", "--message=Quintet"]):
            self.command(*git, *step)
        self.project = shutil.copytree(ROOT / "examples/embedding", self.folder / "project")
        self.command("cmake", "-S", self.project, "-B", "built", "-G", "Ninja", f"-DQUINTET_GIT={origin.as_uri()}",
                     "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")

    def test_only_the_library_is_defined(self) -> None:
        entries = json.loads((self.folder / "built/compile_commands.json").read_text())
        folders = {Path(entry["file"]).parent.as_posix().partition("quintet-src/")[2] for entry in entries}
        self.assertIn("src/engine", folders)
        self.assertEqual([folder for folder in folders if folder.startswith(("tests", "src/cli", "src/lsp"))], [])

    @slow
    def test_the_example_builds_and_runs(self) -> None:
        self.command("cmake", "--build", "built", "--parallel", str(os.cpu_count()))
        self.assertEqual(self.command("built/shop"), (self.project / "shop.out").read_text())
