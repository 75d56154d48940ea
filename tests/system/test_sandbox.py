"""Every function that touches the outside, denied and granted."""

import json
import re
from typing import NamedTuple

from loopback import serve
from media import black_png, silent_wav
from support import EXTENSIONS, Outcome, QuintetTest


class Use(NamedTuple):
    language: str
    # The row of the library's table, or nothing for a statement.
    function: str
    source: str
    # The file that it writes.
    target: str = ""


def game(loading: str, frame: str = "7") -> str:
    return f"takes std.graphic\n{loading}\ngraphic.init(🐈 () -> std.log({frame}))"


# Each prints 7 if it may read the folder "data".
READERS = [
    Use("cordy", "read_text", "print(read_text('data/seven.txt'))"),
    Use("cordy", "polyglot", "print(polyglot('data/lib.ls', 'seven', []))"),
    Use("lavendeux", "tail", "tail('data/seven.txt')[0]"),
    Use("lavendeux", "include", "include('data/lib.lav') + seven()"),
    Use("lavendeux", "polyglot", "polyglot('data/lib.ls', 'seven', [])"),
    Use("lowscript", "files.open", "files.open('data/seven.txt')\nline(7)"),
    Use("lowscript", "files.read", "line(files.read(files.open('data/seven.txt', 'rb')))"),
    Use("lowscript", "files.read", "line(files.read(files.open('data/seven.txt', 'r')))"),
    Use("lowscript", "polyglot", "line(polyglot('data/lib.ls', 'seven', []))"),
    Use("lowscript", "", "import 'data/lib.ls'\nline(seven())"),
    Use("mewlix", "std.polyglot", "meow std.polyglot('data/lib.ls', 'seven', [])"),
    Use("sls", "read", '"data/seven.txt" read print'),
    Use("sls", "polyglot", '"data/lib.ls" "same" [7] polyglot print'),
]
# Likewise, in a frame of a game.
ASSET_READERS = [
    Use("mewlix", "graphic.load", game("graphic.load('a', 'data/seven.png')", "graphic.measure('a').width")),
    Use("mewlix", "graphic.load", game("graphic.load('a', 'data/quiet.wav')")),
    Use("mewlix", "graphic.spritesheet", game("graphic.spritesheet('data/seven.png', [])")),
    Use("mewlix", "graphic.load_text", game("graphic.load_text('data/seven.txt')", "graphic.get_text('data/seven.txt')")),
]
STORE_READER = Use("mewlix", "std.read", "meow std.read('key') or 7")
# Each writes a 7.
WRITERS = [
    Use("cordy", "write_text", "write_text('data/new.txt', '7')", "data/new.txt"),
    Use("lowscript", "files.write", "files.write(files.open('data/new.txt', 'w'), '7')", "data/new.txt"),
    Use("lowscript", "files.write", "files.write(files.open('data/new.txt', 'a'), '7')", "data/new.txt"),
    Use("sls", "write", '"7" "data/new.txt" write', "data/new.txt"),
    Use("mewlix", "console.write_file", "takes std.console\nconsole.write_file('new.txt', '7')", "new.txt"),
    Use("mewlix", "std.save", "std.save('key', '7')", ".mewlix-storage.json"),
]
ENVIRONMENT_READERS = [Use("cordy", "env", "print(env('SEVEN'))"), Use("cordy", "env", "print(env()['SEVEN'])")]
# Each gives the reply of the server at URL.
REQUESTS = [
    Use("lavendeux", "get", "get('URL')"),
    Use("lavendeux", "post", "post('URL', 'x')"),
    Use("lavendeux", "api_get", "api_add('own', 'URL')\napi_get('own')"),
    Use("lavendeux", "api_post", "api_add('own', 'URL')\napi_post('own', 'x')"),
    Use("lavendeux", "chatgpt", "api_add('chatgpt', {'base_url': 'URL', 'auth_key': 'k'})\nchatgpt('x')"),
]
LOOK_UP = Use("lavendeux", "resolve", "resolve('127.0.0.1')")


class Coverage(QuintetTest):
    def test_no_other_function_of_the_library_tables_needs_a_grant(self) -> None:
        uses = [*READERS, *ASSET_READERS, STORE_READER, *WRITERS, *ENVIRONMENT_READERS, *REQUESTS, LOOK_UP]
        for language in EXTENSIONS:
            tested = {use.function for use in uses if use.language == language and use.function}
            rows = json.loads(self.quintet("doc", "--format=json", language).out)
            self.assertLessEqual(tested, {row["name"] for row in rows})
            # An example with a URL is never run.
            left_out = re.compile("|".join(["://", *(rf"\b{re.escape(name)}\b" for name in tested)]))
            flags = ["--sandbox", *(["--frames=1"] if language == "mewlix" else [])]
            for row in rows:
                if not left_out.search(row["example"]):
                    with self.subTest(language, function=row["name"]):
                        self.assertNotIn("sandbox denies", self.script(language, row["example"], *flags).err)


class Files(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("data/seven.txt", "7")
        self.write("data/lib.lav", "seven() = 7")
        self.write("data/lib.ls", "func seven() { return 7 }\nfunc same(x) { return x }")
        self.write("data/seven.png", black_png(7))
        self.write("data/quiet.wav", silent_wav(seconds=1))
        self.write("other/.keep", "")

    def test_reading(self) -> None:
        for language, _, source, _ in READERS:
            with self.subTest(source):
                for flag in ("--sandbox", "--allow-read=other", "--allow-write=data"):
                    self.assert_fails(self.script(language, source, flag), 1, "--allow-read")
                self.assert_prints(self.script(language, source, "--allow-read=other", "--allow-read=data"), "7\n")

    def test_reading_assets(self) -> None:
        for language, _, source, _ in ASSET_READERS:
            with self.subTest(source):
                self.assert_fails(self.script(language, source, "--frames=1", "--allow-read=other"), 1, "--allow-read")
                self.assert_prints(self.script(language, source, "--frames=1", "--allow-read=data"), "[mewlix] 7\n")

    def test_a_grant_to_write_is_none_to_read_and_the_other_way_round(self) -> None:
        for mode in ("r+", "a", "a+"):
            with self.subTest(mode):
                source = f"line(files.read(files.open('data/seven.txt', '{mode}')))"
                self.assert_fails(self.script("lowscript", source, "--allow-write=data"), 1, "--allow-read")
                self.assert_fails(self.script("lowscript", source, "--allow-read=data"), 1, "--allow-write")
                self.assert_prints(self.script("lowscript", source, "--allow-read=data", "--allow-write=data"), "7\n")

    def test_a_screenshot_is_a_written_file(self) -> None:
        options = ["--frames=1", "--screenshot=data/shot.png"]
        self.assert_fails(self.script("mewlix", game(""), *options, "--sandbox"), 1, "--allow-write")
        self.assertFalse((self.folder / "data/shot.png").exists())
        self.assert_prints(self.script("mewlix", game(""), *options, "--allow-write=data"), "[mewlix] 7\n")
        self.assertTrue((self.folder / "data/shot.png").exists())

    def test_writing(self) -> None:
        for language, _, source, name in WRITERS:
            with self.subTest(source):
                target = self.folder / name
                target.unlink(missing_ok=True)
                self.assert_fails(self.script(language, source, "--allow-read=.", "--allow-write=other"), 1, "--allow-write")
                self.assertFalse(target.exists())
                self.assert_prints(self.script(language, source, "--allow-read=.", f"--allow-write={target.parent}"), "")
                self.assertIn("7", target.read_text())

    def test_a_link_does_not_lead_out(self) -> None:
        (self.folder / "other/door").symlink_to("../data")
        for path in ("other/door/seven.txt", "other/../data/seven.txt"):
            self.assert_fails(self.script("cordy", f"read_text('{path}')", "--allow-read=other"), 1, "--allow-read")

    def test_a_single_file_needs_a_grant_for_its_neighbours_and_its_store(self) -> None:
        self.write("lib.mews", "yarn ball lib\nmew seven = 7")
        for source in ("takes lib\nmeow lib.seven", STORE_READER.source):
            self.assert_fails(self.script("mewlix", source, "--sandbox"), 1, "--allow-read")
            self.assert_prints(self.script("mewlix", source, "--allow-read=."), "7\n")

    def test_a_project_may_read_its_own_sources_and_no_more(self) -> None:
        self.write("app/mewlix.yaml", "source-files: ['**/*.mews']")
        self.write("app/src/main.mews", "meow 7\nstd.read('key')")
        outcome = self.quintet("--sandbox", "app")
        self.assert_fails(outcome, 1, "--allow-read")
        self.assertEqual(outcome.out, "7\n")

        self.write("other/mewlix.yaml", "source-files: [app/src/main.mews]")
        self.assertEqual(self.quintet("other").out, "7\n")
        outcome = self.quintet("--sandbox", "other")
        self.assert_fails(outcome, 1)
        self.assertEqual(outcome.out, "")

    def test_environment(self) -> None:
        for _, _, source, _ in ENVIRONMENT_READERS:
            self.assert_fails(self.script("cordy", source, "--sandbox"), 1, "--allow-env")
            self.assert_prints(self.script("cordy", source, "--allow-env", environment={"SEVEN": "7"}), "7\n")

    def test_native_modules(self) -> None:
        outcome = self.script("cordy", "native module M { fn f() }\nM->f()", "--allow-read=.", "--link=M=m.so")
        self.assert_fails(outcome, 1, "denies native modules")


class Network(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        self.server, self.other = self.enterContext(serve()), self.enterContext(serve())

    def request(self, source: str, *flags: str, **variables: str) -> Outcome:
        return self.script("lavendeux", source, *flags, environment={"no_proxy": "*", **variables})

    def test_requests(self) -> None:
        grant = f"--allow-net={self.server.address}"
        self.server.body = b'{"choices": [{"message": {"content": "hello"}}]}'
        for use in REQUESTS:
            with self.subTest(use.function):
                source = use.source.replace("URL", self.server.url)
                self.server.requests.clear()
                for flag in ("--sandbox", f"--allow-net={self.other.address}"):
                    self.assert_fails(self.request(source, flag), 1, grant)
                self.assertEqual(self.server.requests, [])
                for flag in ("--allow-net=127.0.0.1", grant):
                    self.assertIn("hello", self.request(source, flag).out)

    def test_the_chat_service_needs_a_grant_for_its_key(self) -> None:
        self.server.body = b'{"choices": [{"message": {"content": "hello"}}]}'
        variables = {"OPENAI_BASE_URL": self.server.url, "OPENAI_API_KEY": "k"}
        grant = f"--allow-net={self.server.address}"
        self.assert_fails(self.request("chatgpt('x')", grant, **variables), 1, "--allow-env")
        self.assert_prints(self.request("chatgpt('x')", grant, "--allow-env", **variables), "hello\n")

    def test_looking_a_host_up(self) -> None:
        source = LOOK_UP.source
        self.assert_fails(self.request(source, "--sandbox"), 1, "--allow-net=127.0.0.1")
        self.assert_prints(self.request(source, "--allow-net=127.0.0.1"), "127.0.0.1\n")

    def test_each_redirect_is_checked(self) -> None:
        source = f"get('{self.server.redirect(self.other.url)}')"
        first, second = (f"--allow-net={server.address}" for server in (self.server, self.other))
        self.assert_fails(self.request(source, first), 1, second)
        self.assertEqual(self.other.requests, [])
        self.assert_prints(self.request(source, first, second), "hello\n")
