"""Tell a THREDDS server that a file was published."""

import os
import time
from base64 import b64encode
from urllib.parse import urlsplit

from checker.support.errors import UsageError

USER = "STATIONLINT_TRIGGER_USER"
PASSWORD = "STATIONLINT_TRIGGER_PASSWORD"
TIMEOUT = 10.0
#: The seconds before each further attempt.
PAUSES = (0.5, 1.5)
_BUSY = (408, 429)


def validate(url: str) -> None:
    """Refuse a URL that could never work. No message repeats it, since it may hold a password."""
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        raise UsageError("the trigger is not a well-formed URL") from None
    if "@" in parts.netloc:
        raise UsageError(f"the trigger URL holds credentials, which other users could see; set {USER} and {PASSWORD}")
    if not usable:
        raise UsageError("the trigger must be an http:// or https:// URL with a host")
    if not all("!" <= character <= "~" for character in url):
        raise UsageError("the trigger URL has a space or a special character; percent-encode it")


def fire(url: str) -> str | None:
    """GET a validated URL. Gives why that failed, or None."""
    reason, retry = _attempt(url)
    attempts = 1
    for pause in PAUSES:
        if not retry:
            break
        time.sleep(pause)
        reason, retry = _attempt(url)
        attempts += 1
    return f"{reason}, after {attempts} attempts" if reason and attempts > 1 else reason


def _attempt(url: str) -> tuple[str | None, bool]:
    """Why it failed, and whether to retry. The server's own words are left out: they could echo a secret."""
    from http.client import HTTPException, responses
    from urllib import request

    # With no handler for redirects, the credentials go nowhere else, and a login page cannot pass for success.
    opener = request.OpenerDirector()
    for handler in (request.ProxyHandler(), request.HTTPHandler(), request.HTTPSHandler(), request.UnknownHandler()):
        opener.add_handler(handler)
    try:
        with opener.open(request.Request(url, headers=_credentials()), timeout=TIMEOUT) as response:
            status: int = response.status
    except OSError as error:
        cause = getattr(error, "reason", None) or error
        if isinstance(cause, TimeoutError):
            return f"no answer within {TIMEOUT:g} s", True
        return f"no connection ({getattr(cause, 'strerror', None) or cause})", True
    except HTTPException:
        return "the answer was not HTTP", True
    except ValueError:
        return "the URL cannot be requested", False
    if 200 <= status < 300:
        return None, False
    reason = f"HTTP {status} {responses.get(status, '')}".strip()
    if 300 <= status < 400:
        reason += "; redirects are not followed, so give the final URL"
    elif status in (401, 403):
        reason += f"; check {USER} and {PASSWORD}, and that user's role"
    return reason, status >= 500 or status in _BUSY


def _credentials() -> dict[str, str]:
    user, password = os.environ.get(USER, ""), os.environ.get(PASSWORD, "")
    if not (user or password):
        return {}
    return {"Authorization": "Basic " + b64encode(os.fsencode(f"{user}:{password}")).decode()}
