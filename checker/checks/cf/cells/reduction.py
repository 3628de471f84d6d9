"""Packing, and compression by gathering (CF 8.1 and 8.2)."""

from collections.abc import Mapping
from math import prod

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_numbers, text_of
from checker.checks.tally import Tally
from checker.checks.words import AttributeType, VariableType
from checker.model.blocks import Block
from checker.model.dataset import FLOATING, NUMERIC, Variable
from checker.model.structure import is_coordinate_variable
from checker.support.text import listing, show


def _packing(variable: Variable) -> dict[str, str]:
    """The types of the packing attributes."""
    types = {name: found.type for name in ("scale_factor", "add_offset") if (found := variable.attributes.get(name))}
    if not types:
        raise NotApplicable
    require_numbers(variable, *types)
    return types


@each
def packing_types(
    context: Context, variable: Variable, *, into: Mapping[AttributeType, list[VariableType]], own_type: bool
) -> Steps:
    """`scale_factor` and `add_offset` share a type, which `into` maps to the types that it may be packed into.

    With `own_type` they may also have the variable's type.
    """
    types = _packing(variable)
    name, kind = next(iter(types.items()))
    if len(set(types.values())) > 1:
        yield Problem(f"scale_factor is a {kind}, but add_offset is of type {types['add_offset']}", attribute=name)
    elif own_type and kind == variable.type:
        return
    elif kind not in into:
        allowed = [*into, variable.type] if own_type else [*into]
        expected = listing(dict.fromkeys(allowed), "or")
        yield Problem(f"{name} is of type {kind}, not {expected}", attribute=name)
    elif variable.type not in into[kind]:
        message = f"{kind} values are packed into {variable.type}, not {listing(into[kind], 'or')}"
        yield Problem(message, attribute=name)


@each
def packing_precision(context: Context, variable: Variable, *, unpacked: AttributeType) -> Steps:
    """The packing attributes are not of the type `unpacked`, which is too narrow for the selected variables."""
    types = _packing(variable)
    if set(types.values()) == {unpacked}:
        yield Problem(f"{variable.type} values unpack to {unpacked}, which loses digits", attribute=next(iter(types)))


@each
def packed_limits(context: Context, variable: Variable, *, names: list[str]) -> Steps:
    """On a packed variable, the numeric attributes in `names` have the stored type."""
    for name in names:
        found = variable.attributes.get(name)
        if found and found.type in NUMERIC and found.type != variable.type:
            yield Problem(f"{name} is of type {found.type}, but the packed values are {variable.type}", attribute=name)
    require_numbers(variable, *names)


def gathered(context: Context, variable: Variable) -> dict[str, str | None]:
    """The names in ``compress``, each with its dimension's path if there is one."""
    names = (variable.text("compress") or "").split()
    return {name: context.structure.resolve_dimension(name, variable) for name in names}


@each
def gathering_list(context: Context, variable: Variable) -> Steps:
    """A variable with `compress` is a coordinate variable of integers, and the attribute names dimensions."""
    text_of(variable, "compress")
    if not is_coordinate_variable(variable) or variable.type in FLOATING:
        yield Problem(
            f"compress is set, but {variable.path} is no coordinate variable of integers", attribute="compress"
        )
    if not (dimensions := gathered(context, variable)):
        yield Problem("compress is blank, not a list of dimensions", attribute="compress")
    for name, path in dimensions.items():
        if path is None:
            yield Problem(f"compress names {show(name)}, which is not a dimension", attribute="compress", mark=name)


def indices_below(context: Context, variable: Variable, size: int) -> Steps:
    tally = Tally(variable)

    def feed(block: Block) -> None:
        tally.add(block[variable], block[variable].outside(0, size - 1))

    yield Scan([variable], feed)
    if tally:
        yield tally.problem(context, f"{tally.values_are()} outside the indices 0 to {size - 1} ({tally.span})")


@each
def gathering_indices(context: Context, variable: Variable) -> Steps:
    """The values of a variable with `compress` index the flattened dimensions that the attribute names."""
    paths = list(gathered(context, variable).values())
    if not (paths and all(paths) and variable.numeric):
        raise Skipped(f"{variable.path} is not a list of indices into known dimensions")
    yield from indices_below(context, variable, prod(context.dataset.dimensions[path].size for path in paths if path))
