"""Checks on variances and covariances."""

from itertools import product
from math import isclose

import numpy as np

from checker.checks.base import (
    NotApplicable,
    Problem,
    Scan,
    Skipped,
    Steps,
    each,
)
from checker.checks.context import Context
from checker.checks.isfs.names import relative
from checker.checks.isfs.shortnames import short_name
from checker.checks.presets.header_variables import referent
from checker.checks.quantities import Table, fitting, respelt
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.model.selectors import as_list
from checker.support import units
from checker.support.text import show


@each
def moment_units(context: Context, variable: Variable, *, table: Table) -> Steps:
    """A moment's units are the product of its factors'. A factor's are those of its mean in the file, if they suit
    the `table` of quantities; otherwise the table gives their kind."""
    name, own = short_name(variable), context.unit(variable)
    if name is None or name.moment < 2:
        raise NotApplicable
    stated = variable.attributes.get("units")
    if own is None and stated and (stated.text is None or stated.text.strip()):
        raise Skipped(f"the units of {variable.path} cannot be read")
    options, from_means = [], True
    for at, factor in enumerate(name.factors):
        choices = [choice for choice in respelt(context, as_list(table.get(factor, []))) if "units" in choice]
        mean = relative(context, variable, name.factor(at))
        unit = context.unit(mean) if mean else None
        if mean and unit and (not choices or fitting(unit, choices)):
            options.append([(mean.text("units") or "", unit)])
        elif choices:
            options.append(
                [(choice["units"], parsed) for choice in choices if (parsed := units.parse(choice["units"]))]
            )
            from_means = False
        else:
            raise NotApplicable
    for factors in product(*options):
        due = units.product(unit for _, unit in factors)
        if own is None and not due.powers:
            raise NotApplicable
        if own and due.measures(own) and (not from_means or isclose(due.scale, own.scale, rel_tol=1e-6)):
            return
    factors_text = " ".join(f"({choices[0][0]})" for choices in options)
    found = f"{show(variable.text('units'))} is not" if own else "there are no units, where a moment needs"
    yield Problem(f"{found} the product of its factors' units, {factors_text}", attribute="units")


@each
def covariance_bound(context: Context, variable: Variable, *, tolerance: float, counts: str | None = None) -> Steps:
    """A covariance is at most the root of the product of its two variances, plus the fraction `tolerance`.
    That holds for the same samples only, so periods whose `counts` differ by more than that are left out."""
    name = short_name(variable)
    if name is None or name.moment != 2 or name.factors[0] == name.factors[1]:
        raise NotApplicable
    one, other = (relative(context, variable, name.factor(at, moment=2)) for at in (0, 1))
    if one is None or other is None:
        raise NotApplicable
    own, unit_one, unit_other = (context.unit(each) for each in (variable, one, other))
    if not (own and unit_one and unit_other) or not units.product([own, own]).equals(
        units.product([unit_one, unit_other])
    ):
        raise Skipped(f"the units of {variable.path} and its variances do not agree")
    allowed = (1 + tolerance) ** 2
    named = (referent(context, each, counts) for each in (variable, one, other)) if counts else ()
    sizes = list(dict.fromkeys(each for each in named if each and each.shape == variable.shape and each.numeric))
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        bound = block[one].floats() * block[other].floats()
        # A variance of exactly 0 may be a small one that was rounded away.
        found = column.floats() ** 2 > allowed * bound + 1e-10
        if found.any():
            for size in sizes[1:]:
                found &= np.isclose(block[size].floats(), block[sizes[0]].floats(), rtol=tolerance)
            tally.add(column, found)

    yield Scan([variable, one, other, *sizes], feed)
    if tally:
        yield tally.problem(
            context, f"{tally.values_are()} larger than {one.path} and {other.path} allow ({tally.span})"
        )
