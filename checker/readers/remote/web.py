"""HTTP that stays on one server, gives up in time, and never takes part of a body for the whole."""

import base64
import io
import time
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse, IncompleteRead
from typing import Any, BinaryIO
from urllib.error import HTTPError, URLError
from urllib.parse import quote, unquote_to_bytes, urljoin, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from checker.readers.remote import urls
from checker.support.version import VERSION

#: Seconds: of silence, for one whole body, and before each retry.
TIMEOUT, DEADLINE, PAUSES = 30.0, 3600.0, (0.5, 2.0)
_MOST_REDIRECTS = 10
_MOVED, _BUSY = (301, 302, 303, 307, 308), (408, 429, 502, 503, 504)


class Refused(OSError):
    """The server is there, but this address gives nothing to check. Asking again would not help."""


class _Stay(HTTPRedirectHandler):
    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


def read(url: str, limit: int) -> tuple[bytes, str]:
    """The body, and the address that gave it."""
    body = io.BytesIO()
    final = download(url, body, limit)
    return body.getvalue(), final


def download(url: str, file: BinaryIO, limit: int) -> str:
    """Gives the address after redirects. Raises ``OSError``, with a message that holds no credentials."""
    if not urls.origin(url):
        raise Refused("it is not a valid http or https address")
    pauses = iter(PAUSES)
    while True:
        file.seek(0)
        file.truncate()
        try:
            response, final = _open(url)
            with response:
                _copy(response, file, limit)
            return final
        except (URLError, ConnectionError, TimeoutError, HTTPException) as error:
            if (pause := next(pauses, None)) is None:
                raise OSError(_trouble(error)) from None
            time.sleep(pause)


def _open(url: str) -> tuple[HTTPResponse, str]:
    for _ in range(_MOST_REDIRECTS):
        try:
            return build_opener(_Stay).open(_request(url), timeout=TIMEOUT), url
        except ValueError:
            raise Refused("it is not a valid http or https address") from None
        except HTTPError as error:
            error.close()
            if error.code in _BUSY:
                raise
            if error.code not in _MOVED or "Location" not in error.headers:
                raise Refused(_trouble(error)) from None
            target = urljoin(url, error.headers["Location"])
        if not urls.same_server(url, target):
            raise Refused(f"it redirects to another server, which is not followed: {urls.shown(target)}")
        url = urls.with_login(target, url)
    raise Refused("its redirects never end")


def _request(url: str) -> Request:
    parts = urlsplit(url)
    login, _, host = parts.netloc.rpartition("@")
    headers = {"User-Agent": f"stationlint/{VERSION}"}
    if login:
        pair = unquote_to_bytes(login if ":" in login else f"{login}:")
        headers["Authorization"] = f"Basic {base64.b64encode(pair).decode()}"
    path, query = (quote(each, safe="%/:=&?+,;@!$'()*") for each in (parts.path, parts.query))
    return Request(parts._replace(netloc=host, path=path, query=query, fragment="").geturl(), headers=headers)


def _copy(response: HTTPResponse, file: BinaryIO, limit: int) -> None:
    promised, end = response.length or 0, time.monotonic() + DEADLINE
    if response.status != HTTPStatus.OK:
        raise Refused(f"the server answered {response.status}, not with the whole file")
    while max(promised, file.tell()) <= limit and (piece := response.read1(1 << 20)):
        file.write(piece)
        if time.monotonic() > end:
            raise OSError(f"the transfer took more than {DEADLINE:,.0f} s")
    if max(promised, file.tell()) > limit:
        raise Refused(f"it is larger than the limit of {limit:,} bytes")
    if file.tell() < promised:
        raise IncompleteRead(b"")


def _trouble(error: Exception) -> str:
    if isinstance(error, HTTPError):
        phrase = next((status.phrase for status in HTTPStatus if status == error.code), "")
        return f"the server answered {error.code} {phrase}".rstrip()
    cause = error.reason if isinstance(error, URLError) else error
    if isinstance(cause, TimeoutError):
        return f"the server was silent for {TIMEOUT:g} s"
    if isinstance(error, URLError):
        return f"the server cannot be reached ({str(getattr(cause, 'strerror', None) or cause).lower()})"
    return "the transfer broke off before the end"
