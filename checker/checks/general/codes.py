"""Values that must be among a list of codes."""

import re
from collections.abc import Sequence

import numpy as np

from checker.checks.base import Problem, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_number
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import TEXT, Variable
from checker.model.samples import Samples
from checker.model.tables import NUMBER, Table, cells
from checker.support.text import accent_note, listing, plural, show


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

    yield Scan([variable], feed, as_text=[variable])
    if tally:
        said = show(first) if first else "an empty cell"
        note = accent_note(first, allowed)
        help = "Write the cells and the codes in one Unicode form, usually NFC." if note else None
        yield tally.problem(context, _not_a_code(said, shown or allowed, tally.count, "cell") + note, help)


@each
def codes(context: Context, variable: Variable, *, allowed: Sequence[str | int]) -> Steps:
    """Each value is one of a list of codes, or is missing.

    Options:
        allowed: The codes, as texts or whole numbers. In a table, a cell must be spelt exactly so.
    """
    words = [str(code) for code in allowed]
    if isinstance(context.dataset, Table):
        yield from outside_codes(context, variable, words)
    elif variable.type in TEXT:
        yield from _outside_texts(context, variable, words)
    else:
        require_number(variable, "scale_factor", "add_offset")
        yield from _outside_numbers(context, variable, words)


def _outside_texts(context: Context, variable: Variable, allowed: Sequence[str]) -> Steps:
    labels, known = (
        context.labels(variable),
        {*allowed, "", variable.text("_FillValue"), variable.text("missing_value")},
    )
    shape = variable.shape[:-1] if variable.type == "char" else variable.shape
    if variable.type == "char" and len(variable.shape) == 1 and context.clock(variable):
        # Along time, each character is a record's own code.
        labels = [each.decode(errors="replace").strip() for each in context.read(variable).tolist()]
        shape = variable.shape
    wrong = np.array([label not in known for label in labels], bool)
    if wrong.any():
        first, count = int(wrong.argmax()), int(wrong.sum())
        index = tuple(map(int, np.unravel_index(first, shape))) if shape else None
        message = _not_a_code(show(labels[first]), allowed, count, "value")
        yield Problem(message, index=index, count=count, samples=Samples.of_mask(wrong))


def _outside_numbers(context: Context, variable: Variable, allowed: Sequence[str]) -> Steps:
    numbers, tally = [float(code) for code in allowed if re.match(NUMBER, code)], Tally(variable)
    first = ""

    def feed(block: Block) -> None:
        nonlocal first
        column = block[variable]
        known = np.array(numbers, column.values.dtype if column.values.dtype.kind == "f" else float)
        found = column.among_good(~np.isin(column.values, known))
        if found.any() and not tally:
            first = show(column.values[found][0].item())
        tally.add(column, found)

    yield Scan([variable], feed)
    if tally:
        yield tally.problem(context, _not_a_code(first, allowed, tally.count, "value"))


def _not_a_code(first: str, allowed: Sequence[str], count: int, noun: str) -> str:
    more = f" ({plural(count, noun)} in all)" if count > 1 else ""
    return f"{first} is not {listing(map(show, allowed), 'or', limit=12)}{more}"
