"""A dotted ``short_name``, for the checks that explain a malformed one or find the factors of a moment.

Selectors do not use this: the facets of a short name are in schemas/isfs.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from checker.model.dataset import Variable

# A height may hold a period (0.5m), so the name cannot simply be split at periods.
_FIELD = re.compile(r"\([^()]*\)|-?\d+(?:\.\d+)?c?m(?=\.|$)|[^.]+")
_HEIGHT = re.compile(r"-?\d+(?:\.\d+)?c?m")


class ShortName(NamedTuple):
    """``factors`` has one quantity for a mean or a sample, and two to four for a moment."""

    factors: tuple[str, ...]
    suffix: tuple[str, ...]

    @property
    def moment(self) -> int:
        return len(self.factors)

    @property
    def site(self) -> str | None:
        """The last field, unless it is the height. Only a list of sites can tell it from a qualifier."""
        return self.suffix[-1] if self.suffix and not _HEIGHT.fullmatch(self.suffix[-1]) else None

    def factor(self, position: int, moment: int = 1) -> "ShortName":
        """The mean or variance of a factor. In ``w'h2o'.(csat,licor).5m``, the first is ``w.csat.5m``."""
        fields = []
        for field in self.suffix:
            slots = field[1:-1].split(",") if field.startswith("(") else []
            fields.append(slots[position] if position < len(slots) else field)
        return ShortName((self.factors[position],) * moment, tuple(field for field in fields if field))


def short_name(variable: Variable) -> ShortName | None:
    text = variable.text("short_name")
    return parse(text) if text else None


@lru_cache(maxsize=16384)
def parse(text: str) -> ShortName | None:
    """The name's parts, or None if ``fault`` objects to it."""
    if fault(text):
        return None
    head, _, suffix = text.partition(".")
    return ShortName(tuple(head.rstrip("'").split("'")), tuple(_FIELD.findall(suffix)))


def fault(text: str) -> str | None:
    """What is wrong with the name's form, if anything."""
    head, _, suffix = text.partition(".")
    if not text.strip():
        return "is empty"
    if " " in text or not text.isprintable():
        return "holds white space or a control character"
    if "" in text.split("."):
        return "has an empty field"
    if re.search(r"[()]", re.sub(r"\([^()]*\)", "", text)):
        return "has unbalanced parentheses"
    if "'" in suffix:
        return "has a prime outside its quantity"
    if "'" in head and not re.fullmatch(r"(?:[^']+'){2,4}", head):
        return "is not a moment of two to four quantities, each followed by a prime"
    if _HEIGHT.fullmatch(head):
        return "starts with a height, not a quantity"
    return None
