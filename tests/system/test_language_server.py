"""The language server: through Neovim, and message by message."""

from __future__ import annotations

import json
import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from samples import SAMPLES
from support import EXTENSIONS, QUINTET, ROOT, TIMEOUT_SECONDS, QuintetTest

Json = dict[str, Any]
EVERYTHING = {"start": {"line": 0, "character": 0}, "end": {"line": 1 << 30, "character": 0}}


def position(text: str, offset: int) -> Json:
    line = text[:offset].rsplit("\n", 1)[-1]
    return {"line": text.count("\n", 0, offset), "character": len(line.encode("utf-16-le")) // 2}


def labels(completion: Json) -> list[str]:
    return [item["label"] for item in completion["items"]]


def coloured_words(text: str, data: list[int], legend: list[str]) -> Iterator[tuple[str, str]]:
    lines, line, column = text.split("\n"), 0, 0
    for down, right, length, kind, _ in zip(*[iter(data)] * 5):
        line, column = line + down, right + (0 if down else column)
        yield lines[line].encode("utf-16-le")[2 * column:2 * (column + length)].decode("utf-16-le"), legend[kind]


def frame(message: Json | bytes) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def opening(uri: str, text: str) -> Json:
    return {"method": "textDocument/didOpen", "params": {"textDocument": {"uri": uri, "version": 1, "text": text}}}


def request(name: str, uri: str, **parameters: Any) -> Json:
    return {"id": name, "method": f"textDocument/{name}", "params": {"textDocument": {"uri": uri}, **parameters}}


class ServerTest(QuintetTest):
    def exchange(self, stream: bytes, status: int = 0) -> list[Json]:
        outcome = self.quintet("lsp", "--stdio", stdin=stream)
        self.assertEqual((outcome.status, outcome.err), (status, ""))
        return [json.loads(body) for body in re.split(r"Content-Length: \d+\r\n\r\n", outcome.out)[1:]]

    def converse(self, *messages: Json | bytes) -> list[Json]:
        """Gives what the server sends between starting up and shutting down."""
        whole = [{"id": 0, "method": "initialize"}, *messages, {"id": 1, "method": "shutdown"}, {"method": "exit"}]
        first, *rest, last = self.exchange(b"".join(map(frame, whole)))
        self.legend = first["result"]["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"]
        self.assertEqual(last, {"jsonrpc": "2.0", "id": 1, "result": None})
        return rest

    def ask(self, name: str, language: str, text: str, **parameters: Any) -> Any:
        """The cursor stands where the text has a §."""
        uri, cursor = (self.folder / f"main.{EXTENSIONS[language]}").as_uri(), position(text, text.find("§"))
        return self.converse(opening(uri, text.replace("§", "")),
                             request(name, uri, position=cursor, **parameters))[-1]["result"]

    def diagnostics(self, path: Path, text: str) -> list[Json]:
        return self.converse(opening(path.as_uri(), text))[0]["params"]["diagnostics"]


class WithNeovim(ServerTest):
    def edit_in_neovim(self, language: str) -> Json:
        text, broken_line = SAMPLES[language]
        at_call, at_library = ({"position": position(text, text.rindex(name) + 1)} for name in ("double", "sqrt"))
        in_call = {"position": position(text, text.rindex("double") + (6 if language == "sls" else 7))}
        requests = {"hover": ("hover", at_call), "library": ("hover", at_library),
                    "definition": ("definition", at_call),
                    "signature": ("signatureHelp", in_call), "symbols": ("documentSymbol", {}),
                    "tokens": ("semanticTokens/full", {}), "hints": ("inlayHint", {"range": EVERYTHING})}
        self.write("plan.json", json.dumps({
            "file": self.write(f"main.{EXTENSIONS[language]}", text).name,
            "milliseconds": 1000 * TIMEOUT_SECONDS // 4,
            "requests": {name: {"method": f"textDocument/{method}", "params": parameters}
                         for name, (method, parameters) in requests.items()},
            "typed_lines": [broken_line, "dou"],
            "completion": {"method": "textDocument/completion", "params": {"position": {"line": 6, "character": 3}}},
        }))
        subprocess.run(["nvim", "--headless", "-n", "-i", "NONE", "-u", ROOT / "editors/neovim.lua",
                        "-S", ROOT / "tests/system/neovim_client.lua"], cwd=self.folder, stdin=subprocess.DEVNULL,
                       env={"HOME": str(self.folder), "PATH": f"{QUINTET.parent}:{os.environ['PATH']}"},
                       capture_output=True, timeout=TIMEOUT_SECONDS, check=True)
        return json.loads((self.folder / "seen.json").read_text())

    def test_every_feature_in_every_language(self) -> None:
        self.converse()
        for language, (text, _) in SAMPLES.items():
            with self.subTest(language):
                seen = self.edit_in_neovim(language)
                self.assertIsNone(seen.get("failure"))
                self.assertEqual((seen["filetype"], seen["diagnostics_at_first"], seen["faulty_line"]),
                                 (language, 0, 5))
                answers = seen["answers"]
                signature = "double (f64 -- f64)" if language == "sls" else "double(number)"
                self.assertIn(signature, answers["hover"]["contents"]["value"])
                self.assertIn("Twice as much.", answers["hover"]["contents"]["value"])
                self.assertEqual(answers["hover"]["range"]["start"], position(text, text.rindex("double")))
                self.assertIn("root", answers["library"]["contents"]["value"])
                self.assertEqual(answers["definition"]["range"]["end"], position(text, text.index("double") + 6))
                self.assertEqual(answers["signature"]["signatures"][0]["label"], signature)
                self.assertEqual([symbol["name"] for symbol in answers["symbols"]], ["double"])
                self.assertIn("double", labels(answers["completion"]))
                colours = dict(coloured_words(text, answers["tokens"]["data"], self.legend))
                self.assertEqual((colours["double"], colours["sqrt"], colours["*"]),
                                 ("function", "function", "operator"))
                self.assertEqual(colours[text.split("\n")[0]], "comment")
                self.assertEqual(len(answers["hints"]), 1 if language == "lavendeux" else 0)


class Features(ServerTest):
    def test_a_name_means_the_innermost_declaration(self) -> None:
        text = "let size = 1\nfn f(size) -> size\nprint(size)\n"
        self.assertEqual(self.ask("definition", "cordy", text.replace("> size", "> §size"))["range"]["start"],
                         {"line": 1, "character": 5})
        found = self.ask("references", "cordy", text.replace("print(", "print(§"), context={"includeDeclaration": True})
        self.assertEqual([place["range"]["start"]["line"] for place in found], [0, 2])

    def test_completion_knows_scopes_in_a_file_that_does_not_parse(self) -> None:
        text = "fn f(total_a) {\n  print(1 + tot§\n}\nfn g(total_b) -> 1\n"
        kinds = {item["label"]: item["kind"] for item in self.ask("completion", "cordy", text)["items"]}
        self.assertEqual(kinds, {"total_a": 6, "total_b": 1})
        self.assertEqual(labels(self.ask("completion", "cordy", text.replace("1 + tot§", "total_§a)"))), ["total_a"])

    def test_completion_of_members_keywords_and_decorators(self) -> None:
        for language, text, expected in [("mewlix", "meow std.push§", ["push_up", "push_down"]),
                                         ("lowscript", "x = math.f§", ["floor"]),
                                         ("lowscript", "x = 'a'.sp§", ["split"]),
                                         ("lavendeux", "255 @he§", ["@hex"]),
                                         ("lavendeux", "'a'.upp§", ["uppercase"]),
                                         ("lavendeux", "~sqr§", ["sqrt"]),
                                         ("mewlix", "watch\n~me§", ["~meow"]),
                                         ("cordy", "whi§", ["while"]),
                                         ("cordy", "// pri§", []),
                                         ("cordy", "'pri§'", [])]:
            with self.subTest(text):
                self.assertEqual(labels(self.ask("completion", language, text)), expected)

    def test_signature_help_marks_the_argument(self) -> None:
        found = self.ask("signatureHelp", "mewlix", "🐱 f(größe, b, c); ~meow\nf([1, 2], [std.abs(3), §")
        self.assertEqual(found["activeParameter"], 1)
        self.assertEqual([each["label"] for each in found["signatures"][0]["parameters"]], [[2, 7], [9, 10], [12, 13]])

    def test_symbols_nest(self) -> None:
        [clowder] = self.ask("documentSymbol", "mewlix", "clowder Cat\n  🐱 purr()\n  ~meow\n~meow\n")
        self.assertEqual((clowder["name"], [method["name"] for method in clowder["children"]]), ("Cat", ["purr"]))

    def hints(self, text: str) -> list[tuple[int, str]]:
        return [(hint["position"]["line"], hint["label"])
                for hint in self.ask("inlayHint", "lavendeux", text, range=EVERYTHING)]

    def test_line_values(self) -> None:
        self.assertEqual(self.hints("x = 20\n1 + * 2\n\nx + 235 @hex // mask\n"), [(0, "= 20"), (3, "= 0xff")])

    def test_line_values_have_no_grants_and_small_limits(self) -> None:
        secret = self.write("secret.lav", "'hidden'")
        for text, phrase in [(f"include('{secret}')", "--allow-read"),
                             ("f(n) = n < 1 ? 0 : f(n - 1) + f(n - 1)\nf(99)", "time limit"),
                             ("repeat('abc', 100000000)", "memory limit")]:
            with self.subTest(text):
                first, (_, label) = self.hints("7\n" + text)
                self.assertEqual(first, (0, "= 7"))
                self.assertRegex(label, f"^error: .*{phrase}")

    def test_edits_and_ranges_count_utf16_units_whatever_the_line_ends(self) -> None:
        uri = "untitled:a.cor"
        edit = {"range": {"start": {"line": 1, "character": 14}, "end": {"line": 1, "character": 15}}, "text": "nope"}
        [published] = self.converse(opening(uri, "#!/usr/bin/cordy\r\nprint('🐱🐱', 1)\r\n"), {
            "method": "textDocument/didChange",
            "params": {"textDocument": {"uri": uri, "version": 2}, "contentChanges": [edit]}})
        self.assertEqual(published["params"]["version"], 2)
        self.assertEqual([each["range"] for each in published["params"]["diagnostics"]],
                         [{"start": {"line": 1, "character": 14}, "end": {"line": 1, "character": 18}}])

    def test_an_error_in_an_imported_file_links_to_it(self) -> None:
        other = self.write("my files/other.mews", "yarn ball other\n\nmew = 1")
        [found] = self.diagnostics(other.with_name("main.mews"), "takes other")
        place = found["relatedInformation"][0]["location"]
        self.assertEqual((place["uri"], place["range"]["start"]["line"]), (other.as_uri(), 2))


class Robustness(ServerTest):
    def examples(self) -> list[Path]:
        return sorted(path for path in (ROOT / "examples").rglob("*") if path.suffix[1:] in EXTENSIONS.values())

    def test_the_examples_have_no_diagnostics(self) -> None:
        for path in self.examples():
            with self.subTest(path.name):
                self.assertEqual(self.diagnostics(path, path.read_text()), [])

    def test_every_prefix_of_every_example_gets_answers(self) -> None:
        names = ["hover", "completion", "signatureHelp", "definition", "documentSymbol", "semanticTokens/full",
                 "inlayHint"]
        for path in self.examples():
            with self.subTest(path.name):
                text, uri = path.read_text(), path.as_uri()
                messages = []
                for end in range(len(text) + 1):
                    asked = request(names[end % len(names)], uri, position=position(text, end), range=EVERYTHING)
                    messages += [opening(uri, text[:end]), asked]
                sent = self.converse(*messages)
                self.assertEqual(len(sent), len(messages))
                self.assertEqual([each for each in sent
                                  if "result" not in each and "diagnostics" not in each.get("params", {})], [])

    def test_faulty_messages_get_errors_and_the_server_goes_on(self) -> None:
        uri = "file:///a.cor"
        for message, code in [(b"{", -32700), (b"", -32700), (b"\xff", -32700),
                              (b"[" * 100_000, -32700), (b"[]", -32600),
                              ({"id": 5}, -32600), ({"id": [], "method": "shutdown"}, -32600),
                              ({"id": 5, "method": "initialize"}, -32600), ({"id": 5, "method": "dance"}, -32601),
                              ({"id": 5, "method": "textDocument/hover", "params": 3}, -32602),
                              (request("hover", uri, position={"line": -1, "character": 0}), -32602)]:
            with self.subTest(str(message)[:60]):
                sent = self.converse(opening(uri, "1"), message)
                self.assertEqual([each["error"]["code"] for each in sent if "error" in each], [code])

    def test_faulty_notifications_get_no_response(self) -> None:
        sent = self.converse({"method": "$/unknown"}, {"method": "textDocument/didOpen"}, opening("file:///a.txt", ""))
        self.assertEqual([each["method"] for each in sent], ["window/logMessage"] * 2)

    def test_broken_framing_and_the_order_of_life(self) -> None:
        stream = b"Content-Length: many\r\n\r\n{}" + frame({"id": 1, "method": "shutdown"}) + frame({"method": "exit"})
        self.assertEqual([each["error"]["code"] for each in self.exchange(stream, status=1)], [-32700, -32002])
