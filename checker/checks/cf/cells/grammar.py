"""The grammar of ``cell_methods``. The convention says which words are allowed in it."""

import re
from collections import deque
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from checker.support.text import show

ANOMALY = "anomaly_wrt"
_PERIODS = ("days", "years")


class Entry(NamedTuple):
    """``names: method [norm] [where type [over type]] [period] [(comment)]``. A period is like ``within days``."""

    names: tuple[str, ...]
    method: str
    norm: str | None = None
    where: str | None = None
    over: str | None = None
    period: str | None = None
    comment: str = ""

    @property
    def intervals(self) -> list[str]:
        """The text of each ``interval:`` clause. A comment that starts otherwise is free text."""
        standard = self.comment.partition("comment:")[0].strip()
        return [part.strip() for part in standard.split("interval:")[1:]] if standard.startswith("interval:") else []


class Parsed(NamedTuple):
    """The entries, or else what is wrong and the word at which it is."""

    entries: tuple[Entry, ...] = ()
    fault: str | None = None
    mark: str | None = None


class _Malformed(Exception):
    """Its arguments are the fault and the mark."""


def _tokens(text: str) -> Iterator[str]:
    """Words, and whole comments with their parentheses, which may nest."""
    depth = start = 0
    for match in re.finditer(r"[()]|[^\s()]+", text):
        if match[0] == "(":
            start = start if depth else match.start()
            depth += 1
        elif not depth:
            yield match[0]
        elif match[0] == ")":
            depth -= 1
            if not depth:
                yield text[start : match.end()]
    if depth:
        raise _Malformed("a parenthesis is never closed", text[start:])


def _expected(what: str, tokens: deque[str]) -> _Malformed:
    if not tokens:
        return _Malformed(f"it ends where {what} is expected", None)
    return _Malformed(f"{show(tokens[0])} stands where {what} is expected", tokens[0])


def _word(what: str, tokens: deque[str]) -> str:
    if not tokens or re.search(r"[():]", tokens[0]):
        raise _expected(what, tokens)
    return tokens.popleft()


def _keyword(tokens: deque[str], *words: str) -> str | None:
    return tokens.popleft() if tokens and tokens[0] in words else None


def _entry(tokens: deque[str]) -> Entry:
    names = []
    while tokens and re.fullmatch(r"[^():]+:", tokens[0]):
        names.append(tokens.popleft()[:-1])
    if not names:
        raise _expected('a name with a colon and a blank, as in "time: mean",', tokens)
    method = _word("a method", tokens)
    norm = _word("the name of the norm", tokens) if method.lower() == ANOMALY else None
    where = _word("an area type", tokens) if _keyword(tokens, "where") else None
    over = period = None
    if where and not (len(tokens) > 1 and tokens[1] in _PERIODS) and _keyword(tokens, "over"):
        over = _word("an area type", tokens)
    if relation := _keyword(tokens, "within", "over"):
        if not (unit := _keyword(tokens, *_PERIODS)):
            raise _expected('"days" or "years"', tokens)
        period = f"{relation} {unit}"
    comment = tokens.popleft()[1:-1] if tokens and tokens[0].startswith("(") else ""
    return Entry(tuple(names), method, norm, where, over, period, comment)


@lru_cache(maxsize=1024)
def parse(text: str) -> Parsed:
    try:
        tokens = deque(_tokens(text))
        entries = [_entry(tokens)]
        while tokens:
            entries.append(_entry(tokens))
    except _Malformed as error:
        return Parsed((), *error.args)
    return Parsed(tuple(entries))
