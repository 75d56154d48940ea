"""What the examples and the documentation say is true."""

import json
import re
from pathlib import Path

from support import EXTENSIONS, ROOT, QuintetTest


def programs_in(folder: Path) -> list[Path]:
    """Every file, and the projects that have an expected output: one that opens a window has none."""
    return sorted(path for path in folder.iterdir()
                  if path.suffix == f".{EXTENSIONS[folder.name]}" or (path.is_dir() and path.with_suffix(".out").exists()))


class Documents(QuintetTest):
    def test_examples_print_what_they_promise(self) -> None:
        for language in EXTENSIONS:
            for program in programs_in(ROOT / "examples" / language):
                with self.subTest(str(program.relative_to(ROOT))):
                    typed = program.with_suffix(".in")
                    outcome = self.quintet(program.name, stdin=typed.read_bytes() if typed.exists() else b"",
                                           cwd=program.parent)
                    self.assert_prints(outcome, program.with_suffix(".out").read_text())

    def test_library_examples_print_what_they_promise(self) -> None:
        for language in EXTENSIONS:
            rows = json.loads(self.quintet("doc", "--format=json", language).out)
            self.assertGreater(len(rows), 10)
            for row in rows:
                with self.subTest(language, function=row["name"]):
                    self.assertNotEqual(row["summary"], "")
                    if row["output"]:
                        outcome = self.script(language, row["example"], "--allow-read=.", "--allow-write=.", "--allow-env")
                        self.assert_prints(outcome._replace(out=outcome.out.rstrip("\n")), row["output"].rstrip("\n"))

    def test_library_pages_are_up_to_date(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                page = (ROOT / f"docs/languages/{language}-library.md").read_text()
                self.assertTrue(page == self.quintet("doc", "--format=markdown", language).out, "run `make docs`")

    def test_links_between_documents_lead_somewhere(self) -> None:
        for page in [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\(([^):#]+)[)#]", prose):
                with self.subTest(page.name, target=target):
                    self.assertTrue((page.parent / target).exists())

    def test_the_manual_page_has_every_option(self) -> None:
        manual = (ROOT / "docs/quintet.1").read_text().replace("\\-", "-")
        for option in set(re.findall(r"--[a-z][a-z-]+", self.quintet("--help").out)):
            with self.subTest(option):
                self.assertIn(option, manual)

    def test_the_readme_does_its_task_in_every_language(self) -> None:
        programs = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "README.md").read_text(), flags=re.S))
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_prints(self.script(language, programs[language]), "220\n")
