"""Checks on grid mappings."""

import re
from collections.abc import Sequence
from itertools import pairwise

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.cf.coordinates.vocabulary import stated
from checker.checks.context import Context
from checker.checks.general.references import unresolved
from checker.model.dataset import Variable
from checker.model.structure import is_coordinate_variable, names_in
from checker.support.text import show

_MAPPING = "grid_mapping"
_CLOSING = {"[": "]", "(": ")"}


def _words(variable: Variable) -> list[str]:
    return stated(variable, _MAPPING).replace(":", ": ").split()


def _is_long_form(words: Sequence[str]) -> bool:
    """Each mapping, with its colon, is followed by a coordinate."""
    keys = [each.endswith(":") for each in words]
    return bool(keys) and keys[0] and not keys[-1] and ":" not in words and (True, True) not in pairwise(keys)


@each
def grid_mapping_exists(context: Context, variable: Variable, *, long_form: bool = True) -> Steps:
    """`grid_mapping` is the name of a variable or, with `long_form`, several, each with a colon and coordinates."""
    words = _words(variable)
    if (len(words) == 1 and not words[0].endswith(":")) or (long_form and _is_long_form(words)):
        yield from unresolved(context, variable, _MAPPING, names_in(variable, _MAPPING))
    else:
        expected = 'one name, or a list of "mapping: coordinate ..."' if long_form else "one name"
        yield Problem(f"grid_mapping is {show(variable.text(_MAPPING))}, not {expected}", attribute=_MAPPING)


@each
def grid_mapping_coordinates(context: Context, variable: Variable) -> Steps:
    """The coordinates in the long form of `grid_mapping` are coordinate variables, or are named by `coordinates`."""
    if not _is_long_form(words := _words(variable)):
        raise NotApplicable
    names, structure = [each for each in words if not each.endswith(":")], context.structure
    yield from unresolved(context, variable, _MAPPING, names)
    for name in dict.fromkeys(names):
        found = structure.resolve(name, variable)
        if found is None or is_coordinate_variable(found) or structure.roles(found) & {"node", "container"}:
            continue
        if found not in structure.coordinates(variable) and "coordinate_interpolation" not in variable.attributes:
            message = f"{name} is not a coordinate variable, and coordinates does not name it"
            yield Problem(message, attribute=_MAPPING, mark=name)


def _wkt_fault(text: str, keywords: Sequence[str]) -> str | None:
    if text.count('"') % 2:
        return "has an unclosed quotation mark"
    bare = re.sub(r'"[^"]*"', "", text)
    start = re.match(r"(\w+)\s*[\[(]", bare)
    if start is None or start[1].upper() not in keywords:
        return "does not begin with the keyword of a reference system, such as GEOGCRS["
    due: list[str] = []
    for bracket in re.finditer(r"[][()]", bare):
        if bracket[0] in _CLOSING:
            due.append(_CLOSING[bracket[0]])
        elif due.pop() != bracket[0]:
            return "has brackets that do not match"
        elif not due:
            return "goes on after its last bracket" if bare[bracket.end() :].strip() else None
    return "has an unclosed bracket"


@each
def wkt_shape(context: Context, variable: Variable, *, attribute: str, keywords: Sequence[str]) -> Steps:
    """The `attribute` is one of the `keywords` and its balanced brackets. What they hold is not examined."""
    if fault := _wkt_fault(stated(variable, attribute), keywords):
        yield Problem(f"{attribute} {fault}", attribute=attribute)
