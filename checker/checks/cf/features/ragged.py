"""Count and index variables, against the header and against the data (sections 9.3.3, 9.3.4 and 9.6)."""

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, each, measurements_only, whole_file
from checker.checks.cf.features.links import COUNT, INDEX, NO_INSTANCE, Link, link_of, links
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.support.text import listing, plural, show


@each
def ragged_declaration(context: Context, variable: Variable, *, attribute: str, along: str) -> Steps:
    """It is an integer with one dimension, described as ``along``, and ``attribute`` names another dimension."""
    text = text_of(variable, attribute)
    if not variable.integer:
        yield Problem(f"the type is {variable.type}; expected an integer type")
    if len(variable.shape) != 1:
        yield Problem(f"it has {plural(len(variable.shape), 'dimension')}; expected the {along} dimension alone")
    named = context.structure.resolve_dimension(text.strip(), variable)
    if named is None:
        yield Problem(f"{attribute} is {show(text)}; expected the name of a dimension", attribute=attribute)
    elif variable.dimensions == (named,):
        message = f"{attribute} names the variable's own dimension, which has to be the {along} dimension"
        yield Problem(message, attribute=attribute)


def _link(context: Context, variable: Variable, attribute: str) -> Link:
    text_of(variable, attribute)
    if (link := link_of(context, variable, attribute)) is None:
        raise Skipped(f"{variable.path} is not a list of integers whose {attribute} names another dimension")
    return link


@each
def ragged_counts(context: Context, variable: Variable) -> Steps:
    """No count is negative, and together they fit in the sample dimension."""
    samples = context.dataset.dimensions[_link(context, variable, COUNT).samples]
    negative, total = Tally(variable), 0

    def feed(block: Block) -> None:
        nonlocal total
        column = block[variable]
        negative.add(column, column.outside(0, np.inf))
        total += sum(column.raw[column.among_good(column.raw > 0)].tolist())

    yield Scan([variable], feed)
    if negative:
        yield negative.problem(context, f"{negative.values_are('count')} negative ({negative.span})")
    if total > samples.size:
        yield Problem(f"the counts add up to {total:,}; expected at most {samples.size:,}, the size of {samples.path}")


@each
def ragged_indices(context: Context, variable: Variable) -> Steps:
    """Each index is missing, or is a position along the instance dimension, counted from zero."""
    instances = context.dataset.dimensions[_link(context, variable, INDEX).instances]
    outside = Tally(variable)
    yield Scan([variable], lambda block: outside.add(block[variable], block[variable].outside(0, instances.size - 1)))
    if outside:
        yield outside.problem(
            context,
            f"{outside.values_are()} outside {instances.path}, whose size is {instances.size:,} ({outside.span})",
            "Count from 0, not from 1." if outside.low == outside.high == instances.size else None,
        )


@measurements_only
@whole_file
def ragged_unused(context: Context) -> Steps:
    """The data and their space-time coordinates are missing at samples that belong to no feature."""
    if not links(context):
        for attribute in (COUNT, INDEX):
            for variable in context.select({"has": attribute}):
                _link(context, variable, attribute)  # which says why it is of no use
        raise NotApplicable
    watched = {link: _scan_unused(context, link) for link in links(context).values()}
    yield [scan for scan, _ in watched.values()]
    for link, (_, tallies) in watched.items():
        if found := [tally for tally in tallies if tally]:
            first = min(tally.first[0] for tally in found)
            names = listing(tally.variable.path for tally in found)
            cause = "is beyond the counts" if link.counted else "has no index"
            yield Problem(f"{link.samples} {first:,} {cause}, but has a value in {names}", link.variable)


def _must_be_missing(context: Context, variable: Variable, link: Link) -> bool:
    """Whether the variable has to be missing at the link's unused samples."""
    if not variable.numeric or variable.dimensions[:1] != (link.samples,):
        return False
    if "flag_meanings" in variable.attributes:  # flags may mark a slot as unused with a value of their own
        return False
    roles = context.structure.roles(variable)
    return roles == {"data"} or ("auxiliary" in roles and bool(roles & {"time", "vertical", "latitude", "longitude"}))


def _scan_unused(context: Context, link: Link) -> tuple[Scan, list[Tally]]:
    variables = [each for each in context.dataset.variables.values() if _must_be_missing(context, each, link)]
    tallies = [Tally(variable) for variable in variables]

    def feed(block: Block) -> None:
        if not variables:
            return
        first = block[variables[0]]
        unused = link.owners(context, first.origin[0] + np.arange(len(first.raw))) == NO_INSTANCE
        if not unused.any():
            return
        for tally in tallies:
            column = block[tally.variable]
            rows = unused.reshape(-1, *[1] * (column.raw.ndim - 1))
            tally.add(column, column.among_good(np.broadcast_to(rows, column.raw.shape)))

    return Scan(variables or [link.variable], feed), tallies
