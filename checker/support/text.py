"""The wording shared by messages and reports."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# Controls, line separators, bidirectional overrides, and the surrogates of undecodable file names.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    """Spell out the characters that could control a terminal or break a line."""
    if text.isprintable():
        return text
    return re.sub(_UNPRINTABLE, lambda match: match[0].encode("unicode_escape").decode(), text)


def shorten(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 3] + "..."


def show(value: object) -> str:
    """An attribute or data value as it appears in a message."""
    if isinstance(value, str):
        return f'"{shorten(value, 60)}"'
    if isinstance(value, tuple | list):
        if not value:
            return "empty"
        shown = ", ".join(map(show, value[:12]))
        return f"{shown}, ..." if len(value) > 12 else shown
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e12 else f"{value:.7g}"
    return str(value)


def plural(count: int, noun: str, many: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else many or noun + 's'}"


def listing(items: Iterable[str], word: str = "and", limit: int = 6) -> str:
    """``a, b and c``; past the limit, the rest are counted."""
    names = list(items)
    if len(names) > limit:
        names[limit - 1 :] = [f"{len(names) - limit + 1:,} more"]
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else "".join(names)


def spaced(text: str) -> str:
    """A name's words, in lower case with a space between them: ``airTemp_2m`` is ``air temp 2 m``."""
    return " ".join(re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+", text[:1000])).lower()


def near_miss(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    names = tuple(known)
    if not names:
        return None
    # Files of one kind repeat the same look-ups. Long lists are not worth caching.
    find = _cached_near_miss if len(names) <= 100 else _near_miss
    return find(word, names, cutoff)


def _near_miss(word: str, known: tuple[str, ...], cutoff: float) -> str | None:
    from difflib import get_close_matches

    folded = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower()[:200], folded, n=5, cutoff=cutoff)
    swapped = [match for match in matches if sorted(match) == sorted(word.lower())]
    return folded[(swapped or matches)[0]] if matches else None


_cached_near_miss = lru_cache(maxsize=512)(_near_miss)


def unknown(kind: str, word: str, known: Iterable[str]) -> str:
    """The message for a misspelt word, with its near miss or else the choices."""
    names = sorted(known)
    if match := near_miss(word, names):
        return f"unknown {kind} {show(word)}; did you mean {show(match)}?"
    choices = f"; the choices are {listing(names, limit=14)}" if 0 < len(names) <= 14 else ""
    return f"unknown {kind} {show(word)}{choices}"


def accent_note(written: str, known: Iterable[str]) -> str:
    """The end of a message about a text that looks like a known one, if Unicode's two forms of accent explain it."""
    composed = unicodedata.normalize("NFC", written)
    if not any(each != written and unicodedata.normalize("NFC", each) == composed for each in known):
        return ""
    if composed == written:
        return ": its accents are composed (Unicode NFC), not decomposed (NFD)"
    return ": its accents are decomposed (Unicode NFD), not composed (NFC)"
