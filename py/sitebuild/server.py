"""A loopback server that behaves as docs/hosting.md asks of a host."""

import gzip
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".mjs": "text/javascript; charset=utf-8",  # For the benchmark's stock Pyodide.
    ".json": "application/json",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
}
_HASHED = re.compile(r"(?:^|/)[a-z]+-[0-9a-f]{12}/")


class Reply(NamedTuple):
    """A whole response."""

    status: int
    headers: dict[str, str]
    body: bytes


@cache
def _compressed(path: Path, changed: int) -> bytes:
    return gzip.compress(path.read_bytes(), 6)


class Site:
    """The files of a folder, under `prefix`."""

    def __init__(self, folder: Path, prefix: str = "/") -> None:
        self.folder, self.prefix = folder, prefix

    def reply(self, path: str, *, compress: bool) -> Reply:
        """The response to a request for a path."""
        name = path.removeprefix(self.prefix) or "index.html"
        file = self.folder / name
        if (
            not path.startswith(self.prefix)
            or "\0" in name
            or not file.resolve().is_relative_to(self.folder.resolve())
            or not file.is_file()
        ):
            return Reply(404, {"Content-Type": _TYPES[".txt"]}, b"Not found\n")
        headers = {
            "Content-Type": _TYPES.get(file.suffix, "application/octet-stream"),
            "Cache-Control": "max-age=31536000, immutable" if _HASHED.search(name) else "no-cache",
            "Content-Security-Policy": POLICY,
        }
        if compress and file.suffix in _TYPES:
            return Reply(200, {**headers, "Content-Encoding": "gzip"}, _compressed(file, file.stat().st_mtime_ns))
        return Reply(200, headers, file.read_bytes())

    def send(self, handler: BaseHTTPRequestHandler, path: str, reply: Reply) -> None:
        """Write a response."""
        handler.send_response(reply.status)
        for name, value in {"Content-Length": str(len(reply.body)), **reply.headers}.items():
            handler.send_header(name, value)
        handler.end_headers()
        if handler.command != "HEAD":
            handler.wfile.write(reply.body)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: "SiteServer"

    def do_GET(self) -> None:
        path, site = unquote(urlsplit(self.path).path), self.server.site
        reply = site.reply(path, compress="gzip" in self.headers.get("Accept-Encoding", ""))
        self.server.served.append((path, len(reply.body)))
        site.send(self, path, reply)

    def do_HEAD(self) -> None:
        self.do_GET()

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:  # The browser has gone elsewhere.
            self.close_connection = True

    def log_message(self, format: str, *args: object) -> None:
        """Say nothing."""


class SiteServer(ThreadingHTTPServer):
    """`served` lists each path that was asked for, with the bytes of its body. Port 0 is any free one."""

    request_queue_size = 64

    def __init__(self, site: Site, port: int = 0) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.site = site
        self.served: list[tuple[str, int]] = []
        self.url = f"http://127.0.0.1:{self.server_port}{site.prefix}"


@contextmanager
def serving(site: Site) -> Iterator[SiteServer]:
    """A server on a free port, in the background."""
    with SiteServer(site) as server:
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
