"""Checks for any table."""

from collections.abc import Sequence

from checker.blocks import Block
from checker.checks.base import NotApplicable, Problem, Scan, Steps, each, whole_file
from checker.checks.context import Context
from checker.checks.tally import Tally
from checker.dataset import Variable
from checker.tables import Cause, Table, cells
from checker.text import listing, plural, show


def table_of(context: Context) -> Table:
    if not isinstance(context.dataset, Table):
        raise NotApplicable
    return context.dataset


@whole_file
def table_fault(context: Context, *, cause: Cause) -> Steps:
    """The reader did not have to work round a fault of this `cause`."""
    table = table_of(context)
    for fault in table.faults:
        if fault.cause == cause:
            yield Problem(
                fault.message,
                table.variables.get(fault.column or "", fault.column),
                index=None if fault.row is None else (fault.row,),
                count=fault.count,
                help=fault.help,
                line=fault.line,
                text=fault.text,
            )


def outside_codes(context: Context, variable: Variable, allowed: Sequence[str], shown: Sequence[str] = ()) -> Steps:
    """Report the cells that are neither missing nor allowed. ``shown`` is the list as people know it."""
    tally, known = Tally(variable), set(allowed)
    first = ""

    def feed(block: Block) -> None:
        nonlocal first
        column = cells(block, variable)
        found = column.where(lambda text: text not in known) & ~column.missing
        if found.any() and not tally:
            first = column.text(int(found.argmax()))
        tally.add(column, found)

    yield Scan([variable], feed)
    if tally:
        more = f" ({plural(tally.count, 'cell')} in all)" if tally.count > 1 else ""
        codes = listing(map(show, shown or allowed), "or", limit=12)
        yield tally.problem(context, f"{show(first) if first else 'an empty cell'} is not {codes}{more}")


@each
def codes(context: Context, variable: Variable, *, allowed: Sequence[str | int]) -> Steps:
    """Each cell of a table's column is one of the `allowed` texts, or a missing code."""
    table_of(context)
    yield from outside_codes(context, variable, [str(code) for code in allowed])
