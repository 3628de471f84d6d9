"""EML's unit names, such as micromolePerMeterSquaredPerSecond, as UDUNITS text."""

import json
import re
from functools import cache
from typing import Any

from checker.support.resources import SCHEMAS


@cache
def _table() -> Any:
    return json.loads((SCHEMAS / "eml" / "units.json").read_bytes())


def _symbol(word: str) -> str | None:
    table = _table()
    for prefix, factor in {"": "", **table["prefixes"]}.items():
        stem = word.removeprefix(prefix)
        for form in (stem, stem.removesuffix("s"), stem.removesuffix("es")):
            if form in table["words"]:
                return f"{factor} {table['words'][form]}".strip()
    return None


def udunits(name: str) -> str | None:
    """None unless every word is known."""
    table = _table()
    text = " ".join(re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[^\s_]", name)).lower()
    for phrase, word in table["phrases"].items():
        text = re.sub(rf"\b{phrase}\b", word, text)
    factors: list[tuple[str, int]] = []
    sign, power = 1, 1
    for word in text.split():
        if word == "per":
            sign = -1
        elif word in table["powers_after"] and factors and factors[-1][1] * sign > 0:
            factors[-1] = factors[-1][0], factors[-1][1] * table["powers_after"][word]
        elif word in table["powers_before"]:
            power = table["powers_before"][word]
        elif symbol := _symbol(word):
            factors.append((symbol, sign * power))
            power = 1
        else:
            return None
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    return " ".join(f"({symbol})^{power}" for symbol, power in factors) or None
