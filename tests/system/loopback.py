"""HTTP and HTTPS servers on loopback, which record what they are sent and answer as the path tells them to."""

from __future__ import annotations

import contextlib
import ssl
import subprocess
import threading
from collections.abc import Iterator
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit


class Request(NamedTuple):
    method: str
    path: str
    headers: Message
    body: bytes


class Certificate(NamedTuple):
    public: Path
    private: Path


def make_certificate(folder: Path, address: str) -> Certificate:
    """A self-signed certificate for one IP address."""
    certificate = Certificate(folder / f"{address}.pem", folder / f"{address}.key")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes",
                    "-subj", "/CN=loopback", "-addext", f"subjectAltName=IP:{address}", "-days", "2",
                    "-out", certificate.public, "-keyout", certificate.private], check=True, capture_output=True)
    return certificate


class Handler(BaseHTTPRequestHandler):
    """The query chooses the reply: `status`, `to` (a redirect), `wait` (seconds) and `megabytes` (of body)."""

    protocol_version = "HTTP/1.1"
    server: Server

    def answer(self) -> None:
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.requests.append(Request(self.command, self.path, self.headers, sent))
        query = dict(parse_qsl(urlsplit(self.path).query))
        if self.server.stopping.wait(float(query.get("wait", 0))):
            return
        body = b"x" * (int(query["megabytes"]) << 20) if "megabytes" in query else self.server.body
        self.send_response(int(query.get("status", self.server.status)))
        if "to" in query:
            self.send_header("Location", self.path if query["to"] == "itself" else query["to"])
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = answer

    def log_message(self, *_: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    """Set `status` and `body` to choose its usual reply."""

    def __init__(self, certificate: Certificate | None) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.requests: list[Request] = []
        self.status = 200
        self.body = b"hello"
        self.stopping = threading.Event()
        self.address = f"127.0.0.1:{self.server_port}"
        self.url = f"{'https' if certificate else 'http'}://{self.address}"
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(*certificate)
            self.socket = context.wrap_socket(self.socket, server_side=True)

    def redirect(self, to: str, status: int = 302) -> str:
        """A URL of this server that redirects to `to`."""
        return f"{self.url}/?{urlencode({'status': status, 'to': to})}"

    def handle_error(self, *_: Any) -> None:
        """A client that hangs up early is part of several tests."""


@contextlib.contextmanager
def serve(certificate: Certificate | None = None) -> Iterator[Server]:
    with Server(certificate) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.stopping.set()
            server.shutdown()
