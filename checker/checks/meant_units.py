"""What a writer meant by units that UDUNITS misreads or refuses."""

import json
import re
import zlib
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple, NotRequired, TypedDict

from checker.checks.base import Pattern, Problem, Skipped
from checker.model.dataset import Attribute, Variable
from checker.support import units, usercache, vocabularies
from checker.support.text import show

_LONGEST = 256


class Spelling(TypedDict):
    """A mistaken way to write units.

    Options:
        pattern: What is sought in the units.
        means: What replaces it, with `\\1` for a group. Left out if nobody can tell.
        reads: What UDUNITS takes it for, if it takes it at all.
        about: It is a mistake only if the variable's names match this.
        unless: It is no mistake if they match this.
        unsure: If they match this, `means` is only advice.
    """

    pattern: Pattern
    means: NotRequired[str]
    reads: NotRequired[str]
    about: NotRequired[Pattern]
    unless: NotRequired[Pattern]
    unsure: NotRequired[Pattern]


Spellings = Mapping[str, Spelling]


class Meant(NamedTuple):
    """``text`` is None if nobody can tell. Only what is ``sure`` may be converted by, or written to a file."""

    text: str | None
    sure: bool
    #: The mistaken part of the units, and what UDUNITS takes it for.
    part: str
    reads: str | None

    @property
    def misreading(self) -> str:
        return f"UDUNITS reads {show(self.part)} as {self.reads}"


def misspelt(message: str, found: Meant | None, remark: str = "") -> Problem:
    """A problem with the units that says what to write, and has a fix if that is sure. ``remark`` opens the help."""
    if not (found and found.text):
        return Problem(message, attribute="units")
    if not found.sure:
        advice = f"If they mean {show(found.text)}, write that, and say any more in long_name."
        return Problem(message, attribute="units", help=remark + advice)
    advice = f"Write {show(found.text)}."
    return Problem(message, attribute="units", help=remark + advice, right=Attribute(found.text, "char"))


def is_suspect(text: str, spellings: Spellings) -> bool:
    """Whether the units may be a mistake on some variable. Ask this first, and once for each text."""
    text = text.strip()
    if len(text) > _LONGEST or " since " in text.lower():
        return False
    found = _patterns_in(text, _patterns(spellings))
    return any(_replaced(text, each) != text for each in spellings.values() if each["pattern"] in found)


def _patterns(spellings: Spellings) -> tuple[str, ...]:
    return tuple(each["pattern"] for each in spellings.values())


@lru_cache(maxsize=1024)
def _patterns_in(text: str, patterns: tuple[str, ...]) -> frozenset[str]:
    return frozenset(json.loads(_search(patterns)(text)))


@lru_cache(maxsize=8)
def _search(patterns: tuple[str, ...]) -> Callable[[str], str]:
    """Its answers are kept between runs: compiling every pattern costs more than checking a small file."""
    digest = zlib.crc32(json.dumps(patterns).encode())
    return usercache.memoize(
        f"spellings-{digest:08x}.jsonl", lambda text: json.dumps([each for each in patterns if re.search(each, text)])
    )


def _replaced(text: str, spelling: Spelling) -> str:
    means = spelling.get("means", "")
    try:
        return re.sub(spelling["pattern"], means, text)
    except (re.error, IndexError) as error:
        raise Skipped(f"{show(means)} cannot replace the spelling {show(spelling['pattern'])}: {error}") from error


def meant(text: str, variable: Variable, spellings: Spellings, tables: tuple[str, ...] = ()) -> Meant | None:
    """What the variable's units ``text`` stands for, or None if it has no known mistake.

    ``tables`` are the user's own CF tables. A standard name overrules the spellings.
    """
    text = text.strip()
    found = _rewritten(text, variable, spellings)
    if found is None:
        return None
    literal, unit = units.parse(text), units.parse(found.text or "")
    if found.text and unit is None:
        return None
    due = _canonical(variable, tables)
    if literal and unit and literal.equals(unit):
        return found if found.reads is None else None
    if due is None or (unit and _suits(unit, due)):
        return found
    if literal and literal.measures(due):
        return None
    return Meant(None, False, found.part, found.reads)


def _rewritten(text: str, variable: Variable, spellings: Spellings) -> Meant | None:
    found, patterns = None, _patterns(spellings)
    for spelling in spellings.values():
        if spelling["pattern"] not in _patterns_in(text, patterns):
            continue
        match = re.search(spelling["pattern"], text)
        if not match or not _is_about(spelling, variable):
            continue
        part, reads = (found.part, found.reads) if found and found.reads else (match[0], spelling.get("reads"))
        if "means" not in spelling:
            return Meant(None, False, part, reads)
        before, text = text, _replaced(text, spelling)
        if text != before:
            unsure = "unsure" in spelling and _named(variable, spelling["unsure"])
            found = Meant(text, not unsure and (found is None or found.sure), part, reads)
    return found


def _is_about(spelling: Spelling, variable: Variable) -> bool:
    if "unless" in spelling and _named(variable, spelling["unless"]):
        return False
    return "about" not in spelling or _named(variable, spelling["about"])


def _named(variable: Variable, pattern: str) -> bool:
    names = variable.name, variable.text("long_name"), variable.text("standard_name")
    words = " ".join(name[:_LONGEST] for name in names if name)
    return re.search(pattern, " ".join(words.lower().replace("_", " ").split())) is not None


def _canonical(variable: Variable, tables: tuple[str, ...]) -> units.Unit | None:
    """The units of the variable's standard name, if it has one with no modifier."""
    name = (variable.text("standard_name") or "").strip()
    return units.parse(vocabularies.standard_names(tables).units(name) or "") if name else None


def _suits(unit: units.Unit, due: units.Unit) -> bool:
    """A variance has its quantity's standard name."""
    return unit.measures(due) or unit.measures(units.product([due, due]))
