"""Units as UDUNITS reads them, reduced to a scale, an offset and powers of base units."""

import os
import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from math import isclose, isfinite
from pathlib import Path
from typing import Any

from checker.support import usercache
from checker.support.errors import StationlintError

_DEFINITION = re.compile(r"(?:([-+.\de]+)(?: |$))?([A-Za-z][-\w.]*|1)?(?: @ ([-+.\de]+))?")
_POWER = re.compile(r"([A-Za-z_]+)(-?\d+)?")


@dataclass(frozen=True, slots=True)
class Unit:
    """A value in base units is ``scale * (value + offset)``."""

    scale: float
    offset: float
    powers: frozenset[tuple[str, int]]

    def measures(self, other: "Unit") -> bool:
        """Whether both are of one kind. Stricter than UDUNITS, which converts s/m to m/s."""
        return self.powers == other.powers

    def equals(self, other: "Unit") -> bool:
        return (
            self.measures(other)
            and isclose(self.scale, other.scale, rel_tol=1e-9)
            and isclose(self.offset, other.offset, rel_tol=1e-9)
        )

    def convert(self, value: Any, to: "Unit") -> Any:
        return (value + self.offset) * (self.scale / to.scale) - to.offset


def product(factors: Iterable[Unit]) -> Unit:
    """The unit of a product of deviations, in which offsets cancel."""
    scale, powers = 1.0, Counter[str]()
    for factor in factors:
        scale *= factor.scale
        powers.update(dict(factor.powers))
    return Unit(scale, 0.0, frozenset(item for item in powers.items() if item[1]))


@lru_cache(maxsize=4096)
def parse(text: str) -> Unit | None:
    """The unit, or None if UDUNITS refuses it. Of ``hours since ...`` it is the hour."""
    text = re.split(r"(?<!\s)\s+since\s+", text.strip(), maxsplit=1)[0]
    if not text or len(text) > 256 or not text.isprintable():
        return None
    if not (definition := _definitions()(text)):
        return None
    match = _DEFINITION.fullmatch(definition)
    if match is None:  # a logarithmic unit, which converts to no other
        return Unit(1.0, 0.0, frozenset({(definition, 1)}))
    scale = float(match[1] or 1)
    powers = frozenset((base, int(power or 1)) for base, power in _POWER.findall(match[2] or ""))
    return Unit(scale, float(match[3] or 0), powers) if scale and isfinite(scale) else None


def definition(text: str) -> str:
    """What UDUNITS makes of a text, in base units, or nothing if it refuses it."""
    return _definitions()(text)


def respell(text: str, spellings: Mapping[str, str]) -> str:
    """Replace a whole units text, or whole words in it: with mb for mbar, ``(mb)^2`` is ``(mbar)^2``."""
    if text in spellings:
        return spellings[text]
    return re.sub(r"(?:[^\W\d]|[%#°])+", lambda word: spellings.get(word[0], word[0]), text)


def as_meant(text: str, spellings: Mapping[str, str]) -> str:
    """Units that a convention states, respelt if UDUNITS cannot read them or takes them for another quantity.

    A spelling that only changes the scale is left alone, as the units may be a parent's, which never used it.
    """
    right = respell(text, spellings)
    if right == text or (meant := parse(right)) is None:
        return text
    written = parse(text)
    return text if written and written.measures(meant) else right


@cache
def _definitions() -> Callable[[str], str]:
    """Loading UDUNITS costs more than checking a small file, so its answers are kept for each installation of it."""
    bundled, wrapper = _bundled(), find_spec("cfunits")
    if not (bundled and wrapper and wrapper.origin):  # a system's own library may change unseen
        return _define
    stamps = [(str(path), path.stat().st_mtime_ns) for path in (*bundled, Path(wrapper.origin))]
    return usercache.memoize(f"units-{zlib.crc32(ascii(stamps).encode()):08x}.jsonl", _define)


def _define(text: str) -> str:
    """UDUNITS's definition in base units, or nothing if it refuses the text."""
    try:
        parsed = _units_class()(text)
        return (parsed.formatted(definition=True) or "1") if parsed.isvalid else ""
    except (ValueError, TypeError):
        return ""


def _bundled() -> tuple[Path, Path] | None:
    """The UDUNITS-2 library of the cf-units wheel, and its table of units: pip installs no other."""
    spec = find_spec("cf_units")
    if not (spec and spec.origin):
        return None
    home = Path(spec.origin).parent
    libraries = [*home.parent.glob("cf_units.libs/*udunits2*"), *home.glob(".dylibs/*udunits2*")]
    table = home / "etc" / "share" / "udunits2.xml"
    return (libraries[0], table) if libraries and table.exists() else None


@cache
def _units_class() -> Any:
    """Import cfunits, making it use the bundled library."""
    import ctypes.util

    find_library, xml = ctypes.util.find_library, os.environ.get("UDUNITS2_XML_PATH")
    if bundled := _bundled():
        ctypes.util.find_library = lambda name: str(bundled[0]) if name == "udunits2" else find_library(name)
        os.environ["UDUNITS2_XML_PATH"] = str(bundled[1])
    try:
        from cfunits import Units
    except (OSError, AssertionError) as error:
        raise StationlintError(
            f"the UDUNITS-2 library cannot be loaded ({error}); reinstall the cf-units wheel"
        ) from error
    finally:
        ctypes.util.find_library = find_library
        os.environ.pop("UDUNITS2_XML_PATH", None)
        if xml is not None:
            os.environ["UDUNITS2_XML_PATH"] = xml
    return Units
