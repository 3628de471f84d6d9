"""Units that UDUNITS misreads or refuses."""

from typing import Literal

from checker.checks.base import NotApplicable, Steps, each
from checker.checks.context import Context
from checker.checks.meant_units import Spellings, misspelt
from checker.checks.operands import text_of
from checker.model.dataset import Variable
from checker.model.tables import Table
from checker.support import units
from checker.support.text import show


@each
def units_as_meant(
    context: Context, variable: Variable, *, spellings: Spellings, report: Literal["misread", "refused", "number"]
) -> Steps:
    """UDUNITS reads the units as the writer meant them. It does not apply to tables, whose units are for people.

    Options:
        spellings: The mistaken spellings, by any names.
        report: Units that are `misread`; those that are refused and stand for a pure `number`; or the other
            `refused` ones.
    """
    if isinstance(context.dataset, Table) or not (text := text_of(variable, "units").strip()):
        raise NotApplicable
    found = context.meant(text, variable, spellings)
    if units.parse(text) is None:
        is_number = found is not None and found.text == "1"
        if report == ("number" if is_number else "refused"):
            yield misspelt(f"UDUNITS cannot read {show(text)}", found)
    elif report == "misread" and found and found.reads:
        yield misspelt(found.misreading, found)
