"""Programs, imports, project files and data, as people save them."""

import codecs
from collections.abc import Callable

from support import EXTENSIONS, QuintetTest

# Each prints a string that spans two lines, then fails on line 4.
TWO_LINES = {
    "cordy": "print('é\n🐈')\n\nprint([][0])",
    "lavendeux": "'é\n🐈'\n\n1 / 0",
    "lowscript": "line('é\n🐈')\n\nline(1 + 'a')",
    "mewlix": "meow '''é\n🐈'''\n\nmeow 1 / 0",
    "sls": '"é\n🐈" print\n\n1 0 / print',
}
WAYS_TO_SAVE: dict[str, Callable[[str], bytes]] = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "final newline": lambda text: text.encode() + b"\n",
}
PRINT_DATA = {
    "cordy": "print(read_text('data.txt'))",
    "lavendeux": "tail('data.txt')[0]",
    "lowscript": "line(files.read(files.open('data.txt', 'r')))",
    "sls": '"data.txt" read print',
}
PRINT_INPUT = {
    "cordy": "print(read_line())",
    "lowscript": "line(input())",
    "mewlix": "takes std.console\nconsole.run(🐈 (line) -> line)",
    "sls": '"" input print',
}
# The language, a program that loads the file lib.EXT, and what that file must start with.
IMPORTERS = [
    ("lavendeux", "include('lib.lav')", ""),
    ("lowscript", "import 'lib.ls'", ""),
    ("mewlix", "takes lib", "yarn ball lib; "),
    ("cordy", "polyglot('lib.cor', 'f', [])", ""),
    ("sls", '"lib.sls" "f" [1] polyglot', ""),
]
LOAD_TEXT = "takes std.graphic\ngraphic.load_text('data.txt')\ngraphic.init(🐈 () -> std.log(graphic.get_text('data.txt')))"


class Encodings(QuintetTest):
    def test_every_way_of_saving_a_program_gives_the_same_result(self) -> None:
        for language, source in TWO_LINES.items():
            clean = self.script(language, source)
            with self.subTest(language):
                self.assertEqual(clean.out, "é\n🐈\n")
                self.assert_fails(clean, 1, f"main.{EXTENSIONS[language]}:4:")
                self.assert_fails(self.script(language, "#!/usr/bin/env quintet\n" + source), 1, ":5:")
            for way, save in WAYS_TO_SAVE.items():
                with self.subTest(language, way=way):
                    self.assertEqual(self.script(language, save(source)), clean)

    def test_every_way_of_saving_an_imported_file_gives_the_same_result(self) -> None:
        for language, importer, heading in IMPORTERS:
            name, source = f"lib.{EXTENSIONS[language]}", heading + TWO_LINES[language]
            self.write(name, source)
            clean = self.script(language, importer)
            with self.subTest(language):
                self.assert_fails(clean, 1, f"{name}:4:")
                self.write(name, "#!/usr/bin/env quintet\n" + source)
                self.assert_fails(self.script(language, importer), 1, f"{name}:5:")
                self.write(name, (heading + '\n"café"').encode("cp1252"))
                self.assert_fails(self.script(language, importer), 1, f"{name}:2:5:", "code page")
            for way, save in WAYS_TO_SAVE.items():
                with self.subTest(language, way=way):
                    self.write(name, save(source))
                    self.assertEqual(self.script(language, importer), clean)

    def test_every_way_of_saving_a_project_file(self) -> None:
        project = "name: café\nsource-files:\n  - mon café/*.mews"
        self.write("mon café/main.mews", "meow 7")
        for way, save in {**WAYS_TO_SAVE, "#!": lambda text: f"#!/usr/bin/env quintet\n{text}".encode()}.items():
            with self.subTest(way):
                self.assert_prints(self.quintet(self.write("MEWLIX.YAML", save(project))), "7\n")
                self.assert_fails(self.quintet(self.write("MEWLIX.YAML", save(project + "\n  ]"))), 1,
                                  "MEWLIX.YAML:5:" if way == "#!" else "MEWLIX.YAML:4:")
        self.assert_fails(self.quintet(self.write("mewlix.yaml", project.encode("cp1252"))), 1, ":1:10:", "code page")

    def test_the_path_and_the_locale_change_nothing(self) -> None:
        for language, source in TWO_LINES.items():
            name = f"mon café/main.{EXTENSIONS[language].upper()}"
            self.write(name, source)
            clean = self.quintet(name, environment={"LC_ALL": "C.UTF-8"})
            for locale in ("C", "POSIX", "de_DE.ISO-8859-1", "tr_TR.UTF-8"):
                with self.subTest(language, locale=locale):
                    self.assert_fails(clean, 1, f"{name}:4:")
                    self.assertEqual(self.quintet(name, environment={"LC_ALL": locale}), clean)

    def test_data_loses_its_mark(self) -> None:
        for way in ("mark", "utf-16le", "utf-16be"):
            data = WAYS_TO_SAVE[way]("é🐈")
            self.write("data.txt", data)
            with self.subTest("load_text", way=way):
                self.assert_prints(self.script("mewlix", LOAD_TEXT, "--frames=1"), "[mewlix] é🐈\n")
            with self.subTest("read", way=way):
                self.assert_prints(self.script("cordy", "print(read())", stdin=data), "é🐈\n")
            for language, source in [*PRINT_DATA.items(), *PRINT_INPUT.items()]:
                with self.subTest(source, way=way):
                    self.assert_prints(self.script(language, source, stdin=data), "é🐈\n")

    def test_lowscripts_binary_modes_keep_every_byte(self) -> None:
        for data in (codecs.BOM_UTF8 + b"a\r\n", codecs.BOM_UTF16_LE + bytes(range(256))):
            self.write("data.txt", data)
            source = "files.write(files.open('copy.txt', 'wb'), files.read(files.open('data.txt', 'rb')))"
            self.assert_prints(self.script("lowscript", source), "")
            self.assertEqual((self.folder / "copy.txt").read_bytes(), data)

    def test_data_in_a_legacy_code_page(self) -> None:
        data = "café".encode("cp1252")
        self.write("data.txt", data)
        for language in ("cordy", "sls"):
            with self.subTest(language):
                self.assert_fails(self.script(language, PRINT_DATA[language]), 1, "'data.txt'", "line 1", "code page")
        self.assert_fails(self.script("cordy", PRINT_INPUT["cordy"], stdin=data), 1, "standard input", "UTF-8")
        # LowScript's strings hold any bytes.
        self.assert_prints(self.script("lowscript", "line(files.read(files.open('data.txt')).length)"), "4\n")

    def test_a_legacy_code_page_is_named(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_fails(self.script(language, '\n"café"'.encode("cp1252")), 1, ":2:", "code page")

    def test_characters_from_a_word_processor_are_named(self) -> None:
        for language in EXTENSIONS:
            with self.subTest(language):
                self.assert_fails(self.script(language, "“x”"), 1, "curly quote")
                if language == "mewlix":
                    self.assert_prints(self.script(language, "meow 1\u00a0+ 1"), "2\n")
                else:
                    self.assert_fails(self.script(language, "1\u00a0+ 1"), 1, "no-break space")
