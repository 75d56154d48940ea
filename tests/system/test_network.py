"""Lavendeux's network functions, against servers that each test starts on loopback."""

from __future__ import annotations

import json
import socket

from loopback import make_certificate, serve
from support import Outcome, QuintetTest

KEY = "sk-not-to-be-shown"


class NetworkTest(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        self.server = self.enterContext(serve())
        self.url = self.server.url
        # A port that is ours and refuses connections, because nothing listens on it.
        closed = self.enterContext(socket.socket())
        closed.bind(("127.0.0.1", 0))
        self.closed_url = f"http://127.0.0.1:{closed.getsockname()[1]}"

    def run_program(self, source: str, *flags: str, **variables: str) -> Outcome:
        # Should a fault send a request to another machine, the proxy that refuses keeps it on this one.
        environment = {"http_proxy": self.closed_url, "https_proxy": self.closed_url, "no_proxy": "127.0.0.1",
                       "OPENAI_API_KEY": "", "OPENAI_BASE_URL": "", "OPENAI_MODEL": "", "SSL_CERT_FILE": ""}
        return self.script("lavendeux", source, *flags, environment={**environment, **variables})


class Requests(NetworkTest):
    def test_get_sends_headers_as_text(self) -> None:
        self.assert_prints(self.run_program(f"get('{self.url}/a b/é?q=1', {{'X-Count': 3, 'X-None': ''}})"), "hello\n")
        [request] = self.server.requests
        self.assertEqual((request.method, request.path), ("GET", "/a%20b/%C3%A9?q=1"))
        self.assertEqual((request.headers["X-Count"], request.headers["X-None"]), ("3", ""))

    def test_post_sends_the_body_as_it_is(self) -> None:
        self.assert_prints(self.run_program(f"post('{self.url}', 'é=' + chr(0) + '&')\npost('{self.url}', '')"),
                           "hello\nhello\n")
        self.assertEqual([(request.method, request.body, request.headers["Content-Type"])
                          for request in self.server.requests], [("POST", "é=\0&".encode(), None), ("POST", b"", None)])

    def test_only_the_requests_content_type_decodes_json(self) -> None:
        self.server.body = b'{"n": [1, 2.0]}'
        source = (f"for h in [{{}}, {{'Content-Type': 'application/json'}}, {{'content-type': 'application/json'}},"
                  f" {{'Content-Type': 'text/plain'}}] do typeof(get('{self.url}', h))")
        self.assert_prints(self.run_program(source), '["string", "object", "object", "string"]\n')

    def test_a_reply_that_is_not_json_stays_text(self) -> None:
        self.assert_prints(self.run_program(f"post('{self.url}', 1, {{'Content-Type': 'application/json'}})"), "hello\n")

    def test_status_500_gives_the_body(self) -> None:
        self.assert_prints(self.run_program(f"get('{self.url}/?status=500')"), "hello\n")

    def test_empty_reply(self) -> None:
        self.server.body = b""
        self.assert_prints(self.run_program(f"[get('{self.url}'), get('{self.url}/?status=204')]"), '["", ""]\n')

    def test_reply_that_is_not_utf8(self) -> None:
        self.server.body = b"a\xffb\xed\xa0\x80"
        self.assert_prints(self.run_program(f"get('{self.url}')[0..3]"), "a\ufffdb\ufffd\n")

    def test_slow_reply_is_awaited(self) -> None:
        self.assert_prints(self.run_program(f"get('{self.url}/?wait=2')"), "hello\n")

    def test_refused_connection(self) -> None:
        self.assert_fails(self.run_program(f"get('{self.closed_url}')"), 1, "cannot connect")

    def test_a_failure_leaves_the_network_usable(self) -> None:
        self.assert_prints(self.run_program(f"would_err(\"get('{self.closed_url}')\")\nget('{self.url}')"),
                           "true\nhello\n")

    def test_only_http_and_https(self) -> None:
        for url in (self.write("mine.txt", "mine").as_uri(), f"ftp://{self.server.address}", self.server.address, ""):
            with self.subTest(url):
                self.assert_fails(self.run_program(f"get('{url}')"), 1, "http:// or https://")
        self.assert_fails(self.run_program(f"get('{self.url}x')"), 1, "malformed")
        self.assertEqual(self.server.requests, [])

    def test_line_break_in_a_header_is_refused(self) -> None:
        for header in (r"'A': 'x\r\nB: y'", r"'A': 'x\ny'", r"'A\nB': 'y'"):
            with self.subTest(header):
                self.assert_fails(self.run_program(f"get('{self.url}', {{{header}}})"), 1, "line break")
        self.assertEqual(self.server.requests, [])

    def test_resolve(self) -> None:
        self.assert_prints(self.run_program("resolve('127.0.0.1')"), "127.0.0.1\n")
        self.assert_fails(self.run_program("resolve('')"), 1, "host")
        self.assert_fails(self.run_program(f"resolve('{self.url}')"), 1, "URL")


class Redirects(NetworkTest):
    def test_ten_are_followed_and_no_more(self) -> None:
        url = "/end"
        for _ in range(10):
            url = self.server.redirect(url)
        self.assert_prints(self.run_program(f"get('{url}')"), "hello\n")
        self.assertEqual(self.server.requests[-1].path, "/end")
        self.assert_fails(self.run_program(f"get('{self.server.redirect(url)}')"), 1, "too many redirects")

    def test_status_decides_whether_a_post_is_repeated(self) -> None:
        for status, expected in ((301, ("GET", b"")), (303, ("GET", b"")), (307, ("POST", b"b")), (308, ("POST", b"b"))):
            with self.subTest(status):
                self.assert_prints(self.run_program(f"post('{self.server.redirect('/end', status)}', 'b')"), "hello\n")
                self.assertEqual((self.server.requests[-1].method, self.server.requests[-1].body), expected)

    def test_to_another_scheme(self) -> None:
        url = self.server.redirect(self.write("mine.txt", "mine").as_uri())
        self.assert_fails(self.run_program(f"get('{url}')"), 1, "redirects", "http:// or https://")

    def test_authorization_stays_with_its_host(self) -> None:
        other = self.enterContext(serve())
        url = self.server.redirect(self.server.redirect(other.url))
        self.assert_prints(self.run_program(f"get('{url}', {{'authorization': 'k', 'X-Other': 'kept'}})"), "hello\n")
        self.assertEqual([request.headers["Authorization"] for request in self.server.requests], ["k", "k"])
        [request] = other.requests
        self.assertEqual((request.headers["Authorization"], request.headers["X-Other"]), (None, "kept"))


class Certificates(NetworkTest):
    def test_trusted_only_through_ssl_cert_file(self) -> None:
        certificate = make_certificate(self.folder, "127.0.0.1")
        secure = self.enterContext(serve(certificate))
        self.assert_fails(self.run_program(f"get('{secure.url}')"), 1, "certificate")
        self.assertEqual(secure.requests, [])
        source = f"post('{secure.url}', 'b')\nget('{self.server.redirect(secure.url)}')"
        self.assert_prints(self.run_program(source, SSL_CERT_FILE=str(certificate.public)), "hello\nhello\n")

    def test_made_for_another_host(self) -> None:
        certificate = make_certificate(self.folder, "127.0.0.2")
        secure = self.enterContext(serve(certificate))
        self.assert_fails(self.run_program(f"get('{secure.url}')", SSL_CERT_FILE=str(certificate.public)), 1,
                          "certificate")


class Apis(NetworkTest):
    def test_paths_headers_and_key(self) -> None:
        self.server.body = b"[1]"
        source = (f"api_add('a', {{'base_url': '{self.url}/v1/', 'headers': {{'Content-Type': 'application/json'}}}})\n"
                  "typeof(api_get('a'))\napi_key('a', 'k')\napi_get('a', '//x?y=1')\napi_post('a', 'body', 'z')")
        self.assert_prints(self.run_program(source), "a\nstring\na\n[1]\n[1]\n")
        self.assertEqual([(request.method, request.path, request.headers["Authorization"], request.body)
                          for request in self.server.requests],
                         [("GET", "/v1/", None, b""), ("GET", "/v1/x?y=1", "Bearer k", b""),
                          ("POST", "/v1/z", "Bearer k", b"body")])
        self.assertEqual(self.server.requests[0].headers["Content-Type"], "application/json")

    def test_no_message_shows_a_key(self) -> None:
        with_password = self.closed_url.replace("//", f"//me:{KEY}@")
        for endpoint in (f"{{'base_url': '{self.closed_url}', 'auth_key': '{KEY}'}}", f"'{with_password}/?key={KEY}'",
                         f"{{'base_url': '{self.url}', 'auth_key': '{KEY}\\n'}}", f"'{self.url}x/?key={KEY}'"):
            with self.subTest(endpoint):
                outcome = self.run_program(f"api_add('a', {endpoint})\napi_get('a')")
                self.assert_fails(outcome, 1)
                self.assertNotIn(KEY, outcome.err)


class Chat(NetworkTest):
    def setUp(self) -> None:
        super().setUp()
        self.server.body = json.dumps({"choices": [{"message": {"role": "assistant", "content": "42 é"}}]}).encode()

    def ask(self, source: str, *flags: str, **variables: str) -> Outcome:
        return self.run_program(source, *flags, OPENAI_BASE_URL=f"{self.url}/v1/", **variables)

    def test_request_and_answer(self) -> None:
        source = f"api_add('chatgpt', {{'base_url': '{self.url}/chat', 'auth_key': 'k'}})\nchatgpt('say \"it\"\\n')"
        self.assert_prints(self.ask(source, OPENAI_API_KEY=KEY), "chatgpt\n42 é\n")
        [request] = self.server.requests
        self.assertEqual((request.method, request.path), ("POST", "/chat"))
        self.assertEqual((request.headers["Authorization"], request.headers["Content-Type"]),
                         ("Bearer k", "application/json"))
        sent = json.loads(request.body)
        self.assertEqual(sent["model"], "gpt-3.5-turbo")
        self.assertEqual([message["role"] for message in sent["messages"]], ["system", "user"])
        self.assertEqual(sent["messages"][1]["content"], 'say "it"\n')

    def test_defaults_from_the_environment_stay_out_of_the_registry(self) -> None:
        outcome = self.ask("chatgpt('hi')\napi_all()", OPENAI_API_KEY=KEY, OPENAI_MODEL="small")
        self.assertEqual((outcome.status, outcome.out.splitlines()[0]), (0, "42 é"))
        self.assertNotIn(KEY, outcome.out)
        self.assertNotIn(self.url, outcome.out)
        [request] = self.server.requests
        self.assertEqual((request.path, request.headers["Authorization"], json.loads(request.body)["model"]),
                         ("/v1/chat/completions", f"Bearer {KEY}", "small"))

    def test_the_programs_key_wins(self) -> None:
        self.assert_prints(self.ask("api_key('chatgpt', 'k')\nchatgpt('hi')", OPENAI_API_KEY=KEY), "chatgpt\n42 é\n")
        self.assertEqual(self.server.requests[0].headers["Authorization"], "Bearer k")

    def test_the_environments_key_never_goes_where_the_program_chose(self) -> None:
        for choice in (f"api_add('chatgpt', '{self.url}')", f"__api_definitions['chatgpt']['base_url'] = '{self.url}'"):
            with self.subTest(choice):
                self.assert_fails(self.ask(f"{choice}\nchatgpt('hi')", OPENAI_API_KEY=KEY), 1, "api_key")
        self.assertEqual(self.server.requests, [])

    def test_without_a_key(self) -> None:
        self.assert_fails(self.ask("chatgpt('hi')"), 1, "api_key", "OPENAI_API_KEY")
        self.assertEqual(self.server.requests, [])

    def test_needs_no_environment_when_the_program_sets_everything(self) -> None:
        source = f"api_add('chatgpt', {{'base_url': '{self.url}', 'auth_key': 'k'}})\nchatgpt('hi')"
        self.assert_prints(self.ask(source, f"--allow-net={self.server.address}"), "chatgpt\n42 é\n")

    def test_error_reply_shows_the_services_message_without_the_key(self) -> None:
        self.server.status = 401
        self.server.body = json.dumps({"error": {"message": f"Wrong key {KEY}, sorry"}}).encode()
        outcome = self.ask("chatgpt('hi')", OPENAI_API_KEY=KEY)
        self.assert_fails(outcome, 1, "401", "Wrong key", "sorry")
        self.assertNotIn(KEY, outcome.err)

    def test_reply_without_an_answer(self) -> None:
        for body in (b"", b"<p>Busy</p>", b'{"choices": []}', b'{"choices": [{"message": {"content": null}}]}'):
            with self.subTest(body):
                self.server.body = body
                self.assert_fails(self.ask("chatgpt('hi')", OPENAI_API_KEY=KEY), 1, "no answer")
