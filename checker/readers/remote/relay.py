"""The NetCDF library's DAP requests, passed through ``web``.

Left to itself, the library follows redirects to any host, prints addresses with their passwords,
and calls a failed transfer a malformed file.
"""

import os
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from checker.readers.remote import urls, web

_MOST_BYTES = 1 << 30


@contextmanager
def relay(url: str, failures: list[OSError]) -> Iterator[str]:
    """A loopback address that stands for the dataset at ``url``. What goes wrong is added to ``failures``."""
    secret = f"/{secrets.token_hex()}"  # or another user of this machine could borrow the credentials

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            suffix, _, constraint = self.path.removeprefix(secret).partition("?")
            status, body = 404, b""
            if suffix in (".dds", ".das", ".dods") and not failures:
                query = "&".join(filter(None, (constraint, url.partition("#")[0].partition("?")[2])))
                try:
                    status, body = 200, web.read(f"{urls.path(url)}{suffix}?{query}", _MOST_BYTES)[0]
                except OSError as error:
                    failures.append(error)
            self.send_response(status)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            """The report says what went wrong."""

    with HTTPServer(("127.0.0.1", 0), Handler) as server, _unproxied():
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{secret}"
        finally:
            server.shutdown()


@contextmanager
def _unproxied() -> Iterator[None]:
    """The library would send even a loopback request to the user's proxy."""
    before = os.environ.get("no_proxy")
    listed = before or os.environ.get("NO_PROXY", "")
    os.environ["no_proxy"] = listed if listed == "*" else f"{listed},127.0.0.1".lstrip(",")
    try:
        yield
    finally:
        del os.environ["no_proxy"]
        os.environ.update({} if before is None else {"no_proxy": before})
