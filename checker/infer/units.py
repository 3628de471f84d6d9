"""The units that a table's header states, as UDUNITS writes them."""

import re
from collections.abc import Mapping
from typing import Any

from checker.support import units

#: As in ``Wind (m/s)``, ``Wind [m/s]`` and ``Temp, °C (S/N: 1024)``.
_IN_NAME = (r"[(\[]([^()\[\]]+)[)\]]$", r", ([^\s,]+)(?: \(.*\))?$")


def bare(text: str) -> str:
    return text.strip("()[] -") if text[:1] in "([" else text.strip(" -")


def units_in(cell: str, policy: Mapping[str, Any]) -> str | None:
    """None if the cell is not certain to be a unit."""
    text = bare(cell)
    if text in policy["not_units"] or not re.search(r"[^\W\d]|[%°]", text):
        return None
    text = policy["spellings"].get(text, text)
    return text if units.parse(text) else None


def units_in_name(name: str, policy: Mapping[str, Any]) -> str | None:
    found = (match[1] for form in _IN_NAME if (match := re.search(form, name)))
    stated = (text for text in found if text.lower() not in map(str.lower, policy["processing"]))
    return next(filter(None, (units_in(text, policy) for text in stated)), None)
