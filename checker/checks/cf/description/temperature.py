"""Whether a temperature is on a scale or a difference: ``units_metadata`` (section 3.1.2)."""

from collections.abc import Sequence
from functools import lru_cache

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.cf.description.standard_names import name_and_modifier
from checker.checks.cf.description.units import SINCE, methods, unit_words
from checker.checks.context import Context
from checker.checks.meant_units import Spellings
from checker.checks.operands import require_text, text_of
from checker.model.dataset import Variable
from checker.model.structure import word
from checker.support import units
from checker.support.text import show

_KELVIN = frozenset({("K", 1)})


@lru_cache(maxsize=1024)
def _involves_temperature(text: str) -> bool:
    """Word by word, since the temperatures in K K-1 cancel."""
    parts = map(units.parse, unit_words(text)) if units.parse(text) else ()
    return any(unit and unit.powers == _KELVIN for unit in parts)


def _metadata(variable: Variable) -> tuple[str, str]:
    require_text(variable, "units_metadata")
    keyword, _, value = (variable.text("units_metadata") or "").partition(":")
    return keyword.strip(), value.strip()


@each
def units_metadata_fits(context: Context, variable: Variable, *, temperature: str, time: str | None = None) -> Steps:
    """`units_metadata` has the keyword `temperature` only with units that involve one, and the keyword `time` only
    with a reference time."""
    keyword, _ = _metadata(variable)
    text = word(variable, "units")
    if keyword not in (temperature, time):
        raise NotApplicable
    if "units" not in variable.attributes:
        yield Problem("there is units_metadata, but there are no units", attribute="units_metadata")
    elif variable.text("units") is None:
        raise Skipped(f"the units of {variable.path} are not text")
    elif keyword == time:
        if not SINCE.search(text):
            yield Problem(f"{keyword} is for reference times, and {show(text)} is none", attribute="units_metadata")
    elif not _involves_temperature(text):
        if text and not SINCE.search(text) and units.parse(text) is None:
            raise Skipped(f"the units of {variable.path} cannot be read")
        yield Problem(f"the units, {show(text)}, involve no temperature", attribute="units_metadata")


@each
def temperature_difference(
    context: Context, variable: Variable, *, value: str, modifiers: Sequence[str], cell_methods: Sequence[str]
) -> Steps:
    """A temperature's `units_metadata`, if present, has this `value` after its keyword wherever one of the standard
    name `modifiers` or of the `cell_methods` makes a difference of it."""
    stated = _metadata(variable)[1]
    if not stated or not _involves_temperature(text_of(variable, "units")):
        raise NotApplicable
    causes = [each for each in name_and_modifier(variable)[1:] if each in modifiers]
    causes += [each for each in methods(variable) if each in cell_methods]
    if not causes:
        require_text(variable, "cell_methods")
        raise NotApplicable
    if stated != value:
        message = f"the {causes[0]} of a temperature is a {value}, not {show(stated)}"
        yield Problem(message, attribute="units_metadata", mark=stated)


@each
def temperature_described(context: Context, variable: Variable, *, spellings: Spellings | None = None) -> Steps:
    """Units that involve a temperature come with `units_metadata`, even under one of the mistaken `spellings`."""
    text = text_of(variable, "units")
    found = context.meant(text, variable, spellings)
    if not _involves_temperature(found.text if found and found.sure and found.text else text):
        raise NotApplicable
    if "units_metadata" not in variable.attributes:
        message = f"nothing says whether the temperature in {show(text)} is on a scale or a difference"
        yield Problem(message, attribute="units_metadata")
