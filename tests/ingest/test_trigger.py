import socket
import threading
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from checker.ingest import trigger
from checker.support.errors import UsageError


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(trigger, "PAUSES", (0, 0))
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv(trigger.USER, "tds")
    monkeypatch.setenv(trigger.PASSWORD, "s3crét")


@pytest.fixture
def serve():
    """Start a server that gives these statuses in turn. Gives its URL, and the requests that it has seen."""
    servers = []

    def serve(*statuses, location=""):
        seen = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                seen.append((self.path, self.headers["Authorization"]))
                self.send_response(statuses[len(seen) - 1], self.headers["Authorization"])
                self.send_header("Location", location)
                self.end_headers()

        servers.append(server := HTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        return f"http://127.0.0.1:{server.server_port}/trigger?collection=a", seen

    yield serve
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.mark.parametrize(
    "url",
    ["", "tds/x", "file:///x", "ftp://h/x", "http://", "http://[", "http://h/a b", "https://u:pw0@h/", "http://u:pw0/"],
)
def test_a_bad_url_is_refused_without_being_repeated(url):
    with pytest.raises(UsageError) as refusal:
        trigger.validate(url)
    assert "pw0" not in str(refusal.value)


def test_credentials_come_from_the_environment(serve, monkeypatch):
    url, seen = serve(200, 204)
    trigger.validate(url)
    assert trigger.fire(url) is None
    monkeypatch.delenv(trigger.USER)
    monkeypatch.delenv(trigger.PASSWORD)
    assert trigger.fire(url) is None
    basic = "Basic " + b64encode("tds:s3crét".encode()).decode()
    assert seen == [("/trigger?collection=a", basic), ("/trigger?collection=a", None)]


@pytest.mark.parametrize(
    ("statuses", "reason"),
    [
        ((503, 429, 200), None),
        ((500, 500, 500), "HTTP 500 Internal Server Error, after 3 attempts"),
        ((404,), "HTTP 404 Not Found"),
        ((401,), f"HTTP 401 Unauthorized; check {trigger.USER} and {trigger.PASSWORD}, and that user's role"),
    ],
)
def test_only_a_temporary_failure_is_retried(serve, statuses, reason):
    url, seen = serve(*statuses)
    assert trigger.fire(url) == reason
    assert len(seen) == len(statuses)


def test_a_redirect_takes_the_credentials_nowhere(serve):
    elsewhere, seen = serve(200)
    url, _ = serve(302, location=elsewhere)
    assert "redirects are not followed" in trigger.fire(url)
    assert seen == []


def test_a_dead_server_and_a_silent_one_are_named(monkeypatch):
    monkeypatch.setattr(trigger, "TIMEOUT", 0.1)
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{own.getsockname()[1]}/"
        assert "refused" in trigger.fire(url)
        own.listen()
        assert trigger.fire(url) == "no answer within 0.1 s, after 3 attempts"
