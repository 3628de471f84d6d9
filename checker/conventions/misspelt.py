"""Values that nothing in a file can ever equal. The schema's ``format`` says which list each should be from."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any

from jsonschema import ValidationError

from checker.checks import templates
from checker.conventions import validate
from checker.conventions.document import Keys
from checker.conventions.terms import lent_grammar
from checker.model.dataset import NUMERIC, TEXT, Attribute, Variable
from checker.model.structure import AXES
from checker.support import times, units, vocabularies
from checker.support.text import near_miss, show, unknown

FORMATS = (
    *("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"),
    *("CDL", "DAP2", "CSV", "MAT", "EML"),
)
CALENDARS = (
    *("standard", "gregorian", "proleptic_gregorian", "julian", "utc", "tai", "none"),
    *("noleap", "365_day", "all_leap", "366_day", "360_day"),
)
#: How alike a word and a known one must be to count as a slip, in a list that a file may add to.
SLIP = 0.8
#: What is wrong with a text, if anything.
Test = Callable[[str], str | None]


def one_of(kind: str, known: Collection[str]) -> Test:
    return lambda word: None if word in known else unknown(kind, word, known)


def no_slip(kind: str, known: Collection[str]) -> Test:
    def test(word: str) -> str | None:
        close = None if word in known else near_miss(word, known, SLIP)
        return close and f"unknown {kind} {show(word)}; did you mean {show(close)}?"

    return test


def template_test(facets: Collection[str]) -> Test:
    """A field may be any attribute, so only one that is nearly a facet is a slip."""
    test = no_slip("facet", {"name", *facets})

    def first_slip(template: str) -> str | None:
        fields = [field.removeprefix("partner:") for field in templates.fields(template)]
        return next((slip for field in fields if "_" not in field and (slip := test(field))), None)

    return first_slip


def _is_wildcard(word: str) -> bool:
    return "*" in word or "?" in word


def _standard_name(word: str) -> str | None:
    """Files use names of their own too, so only one that is a keystroke or a capital from CF's is a slip."""
    table = vocabularies.standard_names()
    if word in table or _is_wildcard(word) or len(word) > 300:
        return None
    plain, letters = word.lower().replace(" ", "_"), "_abcdefghijklmnopqrstuvwxyz"
    near = [plain]
    for at in range(len(plain) + 1):
        head, tail = plain[:at], plain[at:]
        near += [head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]]
        near += [head + letter + rest for letter in letters for rest in (tail, tail[1:])]
    close = next((name for name in near if name in table), None)
    return close and f"unknown standard name {show(word)}; did you mean {show(close)}?"


def _height(word: str) -> str | None:
    sample = Variable("T", {"short_name": Attribute(f"T.{word}", "char")}, "float", (), ())
    fits = _is_wildcard(word) or lent_grammar().values(sample).get("height") == (word,)
    return None if fits else f'{show(word)} is not a height; write it like "2m", "0.5m" or "10cm"'


def _first_group(pattern: str) -> str | None:
    return None if re.compile(pattern).groups else f"{show(pattern)} has no group; put the part to read in parentheses"


TESTS: dict[str, Test] = {
    "file-format": one_of("format", FORMATS),
    "variable-type": one_of("type", (*NUMERIC, *TEXT, "compound", "enum", "vlen")),
    "attribute-type": one_of("type", (*NUMERIC, *TEXT, "user-defined")),
    "axis": one_of("axis", tuple(AXES.values())),
    "calendar": no_slip("calendar", CALENDARS),
    "standard-name": _standard_name,
    "height": _height,
    "grouped": _first_group,
    "measure-units": lambda text: None if units.parse(text) else f"UDUNITS cannot read {show(text)}",
    "time-units": lambda text: None if times.parse_units(text) else f'{show(text)} is not "<unit> since <date>"',
}


def find(data: Any, schema: Mapping[str, Any], tests: Mapping[str, Test]) -> Iterator[tuple[Keys, str]]:
    """The place of each text that fails its format's test, and the correction. The data may be just a patch."""
    for error in _leaves(validate.validator(schema, tests).iter_errors(data)):
        if error.validator == "format":
            is_key = "propertyNames" in error.absolute_schema_path
            yield (*error.absolute_path, *([str(error.instance)] if is_key else [])), str(error.cause)


def _leaves(errors: Iterable[ValidationError]) -> Iterator[ValidationError]:
    for error in errors:
        yield from _leaves(error.context) if error.context else [error]
