"""Addresses: what they name, whose they are, and how a report may show them."""

import re
from urllib.parse import unquote, urlsplit

#: Any other parameter may be a token or a signature.
_HARMLESS = {"dataset", "entryid", "file", "format", "id", "name", "output", "path"}
_PORTS = {"http": 80, "https": 443}


def origin(url: str) -> tuple[str, str, int] | None:
    """The scheme, host and port, or None if it is no valid web address."""
    try:
        parts = urlsplit(url)
        return (parts.scheme, parts.hostname, parts.port or _PORTS[parts.scheme]) if parts.hostname else None
    except (ValueError, KeyError):
        return None


def same_server(url: str, other: str) -> bool:
    """Whether ``other`` is on the host and port of ``url``. A step up to https on the usual ports is."""
    here = origin(url)
    return here is not None and origin(other) in (here, ("https", here[1], 443) if here[::2] == ("http", 80) else here)


def with_login(url: str, source: str) -> str:
    """With the user and password of ``source``, which is on the same server."""
    parts, (login, at, _) = urlsplit(url), urlsplit(source).netloc.rpartition("@")
    return parts._replace(netloc=login + at + parts.netloc.rpartition("@")[2], fragment="").geturl()


def shown(url: str) -> str:
    """Without credentials. In an invalid address, a password may hold any character."""
    address = re.sub(r"://[^/?#]*@" if origin(url) else r"(?s)://.*@", "://", url, count=1)
    address, mark, query = address.partition("#")[0].partition("?")
    items = ((item, *item.partition("=")[:2]) for item in query.split("&") if item)
    hidden = (item if key.lower() in _HARMLESS else f"{key}=***" if equals else "***" for item, key, equals in items)
    return address + mark + "&".join(hidden)


def path(url: str) -> str:
    return re.split("[?#]", url)[0]


def respelled(url: str, pattern: str, replacement: str) -> str:
    """With a change to the part before the query."""
    return re.sub(pattern, replacement, path(url), count=1) + url[len(path(url)) :]


def name(url: str) -> str:
    """The file's own name, which can lead out of no folder."""
    last = re.split(r"[/\\\0]", unquote(path(shown(url))))[-1]
    return last if last.strip(".") else "unnamed"
