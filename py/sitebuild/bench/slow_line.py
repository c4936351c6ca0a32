"""A host behind a slow line. Chromium's own throttling does not reach a worker, so the host holds its bytes back."""

import threading
import time
from http.server import BaseHTTPRequestHandler
from pathlib import Path

from ..server import Reply, Site

_CHUNK = 16_384


class SlowSite(Site):
    """All responses together get `bits_per_second`. No delay is added to a round trip."""

    def __init__(self, folder: Path, bits_per_second: int) -> None:
        super().__init__(folder)
        self._seconds_a_byte, self._free_at, self._lock = 8 / bits_per_second, 0.0, threading.Lock()

    def send(self, handler: BaseHTTPRequestHandler, path: str, reply: Reply) -> None:
        """Write a response, a chunk at a time."""
        headers = {**reply.headers, "Content-Length": str(len(reply.body))}
        super().send(handler, path, Reply(reply.status, headers, b""))
        for start in range(0, len(reply.body), _CHUNK):
            chunk = reply.body[start : start + _CHUNK]
            time.sleep(self._wait_for(len(chunk)))
            handler.wfile.write(chunk)

    def _wait_for(self, size: int) -> float:
        with self._lock:
            now = time.perf_counter()
            self._free_at = max(self._free_at, now) + size * self._seconds_a_byte
            return self._free_at - now
