"""A date format in EML's notation, such as YYYY-MM-DDThh:mm, as a regular expression with a group for each field."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

MONTH_NAME = r"(?P<name>[A-Za-z]{3})"
ZONE = r"(?P<zone>Z|[-+]\d\d(?::?\d\d)?)"


@dataclass(frozen=True, slots=True)
class _Part:
    """A field, or else a separator, whose ``field`` is empty. ``shape`` is a regular expression."""

    field: str
    shape: str
    written: str = ""


_TOKENS = {
    r"'[^']+'": _Part("", ""),  # Java's way to write a letter as itself
    r"\b(?:UTC|[A-CE-GI-RU-XZ][A-Z]?[SDM]T|[MH][SD]T)\b": _Part("", ""),
    r"[Yy]{4}": _Part("year", r"\d{4}"),
    r"[Yy]{2}": _Part("short_year", r"\d\d"),
    r"MMMM|(?i:month)": _Part("name", MONTH_NAME + "[A-Za-z]*"),
    r"WWW|MMM|MON|mon|Mon|mmm": _Part("name", MONTH_NAME),
    r"[Dd]{3}": _Part("day_of_year", r"\d{1,3}"),
    r"(?:\+/-|±|\+|(?<=[hmsS])-|(?<=[ms] )-)(?i:hh(?::?mm)?)$": _Part("zone", ZONE),
    r"(?i:am/pm|a/p|[ap]m$)": _Part("half", r"(?P<half>[AaPp])[Mm]?"),
    r"[Ss]{2}": _Part("second", r"\d\d"),
    r"(?<=:)s": _Part("second", r"\d\d?"),
    r"[Hh]{2}(?:24)?": _Part("hour", r"\d\d"),
    r"[Hh]": _Part("hour", r"\d\d?"),
    r"MI|mi(?!n)": _Part("minute", r"\d\d"),
    r"MM|mm": _Part("month", r"\d\d"),
    r"[Mm]": _Part("month", r"\d\d?"),
    r"[Dd]{2}": _Part("day", r"\d\d"),
    r"[Dd]": _Part("day", r"\d\d?"),
    r".": _Part("", ""),
}
_TOKEN = re.compile("|".join(f"({token})" for token in _TOKENS), re.DOTALL)
#: A point and the unit's own letter again, as in hh:mm.mm.
_DECIMALS = re.compile(r"(?i)(?<=([ydhms]))\.(?:\1+|(?<=s\.)f+)(?![\w.:/]*[dmy]|[:.])")
_DATE_FIELDS = {"year", "short_year", "day", "day_of_year"}


@lru_cache(maxsize=256)
def pattern(format: str) -> str | None:
    """None if the format has no field or has one twice."""
    return _expression(_parts(format))


def is_readable(format: str) -> bool:
    """Whether it has a pattern, and no letter or sign that belongs to another notation, as in %Y or ``Julian day``."""
    strange = (re.fullmatch(r"[^\W\d_TZ]|%", each.written) for each in _parts(format) if not each.field)
    return pattern(format) is not None and not any(strange)


def has_year(format: str) -> bool:
    return re.search(r"<(short_)?year>", pattern(format) or "") is not None


def loose_patterns(format: str) -> list[str]:
    """For dates that lack only the format's leading zeros, or have other decimals in their seconds."""
    parts = _parts(format)
    loose = []
    for before, part in zip([_Part("", ""), *parts], parts, strict=False):
        # With no separator before it, a field has only its width to tell where it starts.
        if part.field not in ("year", "short_year") and before.field in ("", "name") and part.shape.startswith(r"\d\d"):
            part = replace(part, shape=r"\d\d?" + part.shape.removeprefix(r"\d\d").removeprefix("?"))
        if part.field == "second":
            part = replace(part, shape=part.shape.removesuffix(r"\.\d+") + r"(?:\.\d+)?")
        loose.append(part)
    expressions = [_expression(loose)]
    if [each.field for each in parts] == ["hour", "minute"]:  # loggers write 00:30 as the number 30
        expressions.append(r"^(?P<minute>\d\d?)$")
    return [each for each in expressions if each]


def _parts(format: str) -> list[_Part]:
    kinds = list(_TOKENS.values())
    parts, at = [], 0
    while match := _TOKEN.match(format, at):
        part, at = replace(kinds[(match.lastindex or 0) - 1], written=match[0]), match.end()
        if not part.field:
            part = replace(part, shape=re.escape(match[0].strip("'") or match[0]))
        elif decimals := _DECIMALS.match(format, at):
            part, at = replace(part, shape=part.shape + r"\.\d+"), decimals.end()
        parts.append(part)
    return [replace(each, field="minute") if _is_minute(parts, at) else each for at, each in enumerate(parts)]


def _is_minute(parts: list[_Part], at: int) -> bool:
    """In EML, M is the month and m the minute. People write either for both, so the neighbours come first."""
    if parts[at].field != "month":
        return False
    before = [each.field for each in parts[:at] if each.field]
    after = [each.field for each in parts[at + 1 :] if each.field]
    if after[:1] == ["second"]:
        return True
    if before[-1:] == ["hour"]:
        return parts[at - 1].written != " " or not _DATE_FIELDS.intersection(after[:1])
    return parts[at].written.islower() and ("month" in before or not _DATE_FIELDS.intersection(before + after))


def _expression(parts: list[_Part]) -> str | None:
    fields = [each.field for each in parts if each.field]
    meanings = [{"short_year": "year", "name": "month", "day_of_year": "day"}.get(each, each) for each in fields]
    if not fields or len(set(meanings)) < len(fields):
        return None
    groups = (f"(?P<{each.field}>{each.shape})" if each.shape.startswith(r"\d") else each.shape for each in parts)
    return f"^{''.join(groups)}$"
