"""Units, alone and against the standard name (section 3.1)."""

import re
from collections.abc import Mapping, Sequence

from checker.checks.base import NotApplicable, Pattern, Problem, Skipped, Steps, each
from checker.checks.cf.description.standard_names import name_and_modifier
from checker.checks.context import Context
from checker.checks.meant_units import Meant, Spellings, misspelt
from checker.checks.operands import text_of
from checker.model.dataset import Variable
from checker.support import units, vocabularies
from checker.support.text import show

SINCE = re.compile(r"(?<!\s)\s+since\s+", re.IGNORECASE)
_SECOND = frozenset({("s", 1)})


def unit_words(text: str) -> list[str]:
    """The names and symbols in a units text, up to any reference time."""
    return re.findall(r"(?:[^\W\d]|°)+", SINCE.split(text)[0])


def methods(variable: Variable) -> list[str]:
    """The methods in ``cell_methods``: each follows a name with a colon, outside the comments in brackets."""
    text = re.sub(r"\([^()]*\)", " ", variable.text("cell_methods") or "")
    return re.findall(r":\s*(\w+)\b(?!\s*:)", text.lower())


def _read(text: str, read_as: Mapping[str, str] | None) -> units.Unit | None:
    return units.parse(units.respell(SINCE.split(text.strip())[0], read_as or {}))


def _canonical(context: Context, variable: Variable, modifiers: Mapping[str, str]) -> str:
    """The table's units for the variable's standard name and modifier. Without any, the rule does not apply."""
    name, modifier = name_and_modifier(variable)
    text = vocabularies.standard_names(context.vocabularies).units(name) if name else None
    if text is not None and modifier:
        text = modifiers.get(modifier, "").replace("{units}", text)
    if not text:
        raise NotApplicable
    return text


def _equivalent(found: units.Unit, due: units.Unit) -> bool:
    """A radian is the number 1, so rad s-1 will do for s-1. But an angle is no percentage, nor the reverse."""
    ours, theirs = ({power for power in unit.powers if power[0] != "rad"} for unit in (found, due))
    return found.measures(due) or (ours == theirs and (bool(ours) or found.scale == 1))


@each
def udunits_string(
    context: Context,
    variable: Variable,
    *,
    read_as: Mapping[str, str] | None = None,
    foreign: Sequence[Pattern] = (),
    advice: Mapping[str, str] | None = None,
    spellings: Spellings | None = None,
) -> Steps:
    """UDUNITS can read the units, once the words in `read_as` are replaced. `foreign` matches whole words that
    cfunits adds to UDUNITS, which are refused unless `read_as` has the whole text. `advice` maps a common
    mistake, in lower case, to what to write. Otherwise `spellings` give the advice, and a fix."""
    text = text_of(variable, "units").strip()
    if not text:
        raise NotApplicable
    if text in (read_as or {}):
        return
    unit, epoch = _read(text, read_as), SINCE.split(text, maxsplit=1)[1:]
    added = any(re.fullmatch(pattern, word) for word in unit_words(text) for pattern in foreign)
    if unit is None or added or (epoch and not (unit.powers == _SECOND and re.match(r"[-+]?\d", epoch[0]))):
        message = f"UDUNITS cannot read {show(text)}"
        if right := (advice or {}).get(text.lower()):
            yield Problem(message, attribute="units", help=f"Write {show(right)}.")
        else:
            yield misspelt(message, context.meant(text, variable, spellings))


@each
def dimensional_has_units(context: Context, variable: Variable, *, modifiers: Mapping[str, str]) -> Steps:
    """The variable has units, if its standard name's canonical units are not a pure number. `modifiers` gives the
    canonical units under each modifier, in which `{units}` stands for the table's."""
    canonical = _canonical(context, variable, modifiers)
    attribute = variable.attributes.get("units")
    if attribute is not None and (attribute.text is None or attribute.text.strip()):
        return
    if (due := units.parse(canonical)) and due.powers:
        found = "there are no units" if attribute is None else "the units are empty"
        name, _ = name_and_modifier(variable)
        yield Problem(f"{found}, but {name} is in {show(canonical)}, or the like", attribute="units")


@each
def canonical_units(
    context: Context,
    variable: Variable,
    *,
    modifiers: Mapping[str, str],
    squaring: Sequence[str] = (),
    read_as: Mapping[str, str] | None = None,
    spellings: Spellings | None = None,
) -> Steps:
    """The units are of the kind of the standard name's canonical units, as changed by one of the `modifiers` and
    then by each cell method in `squaring`. `read_as` and `spellings` are as in `udunits-string`."""
    text = text_of(variable, "units").strip()
    if not text:
        raise NotApplicable
    canonical, quantity = _canonical(context, variable, modifiers), " ".join(name_and_modifier(variable)).strip()
    found, due = _read(text, read_as), units.parse(canonical)
    if due is None:
        raise Skipped(f"UDUNITS cannot read the table's units for {quantity}, {show(canonical)}")
    if due.powers == _SECOND and "time" in context.structure.roles(variable):
        raise NotApplicable  # section 4.4 has the units of time coordinates
    if found is None:
        raise Skipped(f"the units of {variable.path} cannot be read")
    for method in (method for method in methods(variable) if method in squaring):
        due = units.product([due, due])
        quantity = f"the {method} of {quantity}"
        if due.powers:
            canonical = f"({canonical})2"
    if not _equivalent(found, due):
        message = f"{show(text)} does not measure {quantity}, which is in {show(canonical)}, or the like"
        yield _misread(message, context.meant(text, variable, spellings), due)


def _misread(message: str, found: Meant | None, due: units.Unit) -> Problem:
    """The problem, with its cause and its fix if the units that were meant would do."""
    unit = units.parse(found.text) if found and found.text else None
    if found and found.reads and unit and _equivalent(unit, due):
        return misspelt(message, found, f"{found.misreading}. ")
    return Problem(message, attribute="units")
