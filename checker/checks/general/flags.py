"""Checks on flag variables."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np

from checker.checks.base import Facet, NotApplicable, Problem, Scan, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.operands import require_numeric, unreadable
from checker.checks.sampling import Window, require_raw_samples, sample_axes
from checker.checks.tally import Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.selectors import Selector, as_list
from checker.support.text import listing, plural, show

_MOST_BITS = 2.0**62


def _bits(raw: Array) -> Array:
    """The values as bit fields of their own width."""
    if raw.dtype.kind == "f":
        return np.where(np.abs(raw) < _MOST_BITS, np.maximum(raw, 0), 0).astype(np.uint64)
    return raw.view(f"u{raw.itemsize}").astype(np.uint64)


def _raised(column: Column, bits: int) -> Array:
    """Where one of the bits is set. Most flags are zero, so only the others are taken apart."""
    raised = np.zeros(column.raw.shape, bool)
    if column.high > 0 or column.low < 0:
        at = np.flatnonzero(column.among_good(column.raw != 0))
        raised.put(at, _bits(column.raw.take(at)) & np.uint64(bits % 2**64) > 0)
    return raised


@each
def flag_lists(context: Context, variable: Variable) -> Steps:
    """`flag_meanings` has one word for each of the `flag_masks` and of the `flag_values`."""
    lists = [name for name in ("flag_masks", "flag_values") if name in variable.attributes]
    meanings = variable.attributes.get("flag_meanings")
    if meanings is None and not lists:
        raise NotApplicable
    if meanings is None:
        yield Problem(f"there are {lists[0]} but no flag_meanings", attribute="flag_meanings")
    elif not lists:
        yield Problem("there are flag_meanings but no flag_masks or flag_values", attribute="flag_masks")
    elif meanings.text is None:
        yield Problem("flag_meanings is not one text of words", attribute="flag_meanings")
    else:
        words = len(meanings.text.split())
        for name in lists:
            text = variable.text(name)
            if text is not None and variable.numeric:
                yield Problem(f"{name} is the text {show(text)}, not a list of numbers", attribute=name)
            elif variable.attributes[name].value == ():
                yield Problem(f"{name} is empty", attribute=name)
            elif text is None and (count := len(as_list(variable.attributes[name].value))) != words:
                yield Problem(
                    f"{name} has {plural(count, 'value')}, but flag_meanings has {plural(words, 'word')}",
                    attribute=name,
                )


@each
def declared_bits(context: Context, variable: Variable) -> Steps:
    """No value has a bit set that `flag_masks` does not declare. Cells never written are left out."""
    if "flag_masks" not in variable.attributes:
        raise NotApplicable
    require_numeric([variable])
    masks = [int(mask) for mask in variable.numbers("flag_masks") if np.isfinite(mask)]
    if not masks:
        raise unreadable(variable, "flag_masks", "a list of whole numbers")
    undeclared = np.uint64(~reduce(or_, masks) & (2**64 - 1))
    lowest = int(undeclared) & -int(undeclared)
    unwritten = variable.default_fill
    tally, seen, beyond = Tally(variable), 0, False

    def feed(block: Block) -> None:
        nonlocal seen, beyond
        column = block[variable]
        beyond = beyond or (not variable.integer and (column.low < 0 or column.high >= _MOST_BITS))
        if column.low < 0 or column.high >= lowest:
            stray = np.where(column.among_good(column.raw != unwritten), _bits(column.raw) & undeclared, np.uint64(0))
            seen |= int(np.bitwise_or.reduce(stray, None))
            tally.add(column, stray > 0)

    yield Scan([variable], feed)
    if tally:
        bits = listing(str(1 << bit) for bit in range(64) if seen >> bit & 1)
        yield tally.problem(context, f"flag_masks does not declare {bits}, set in {plural(tally.count, 'value')}")
    if beyond:
        raise Skipped(f"{variable.path} holds values that are no bit fields")


@measurements_only
@each
def fill_where_flagged(
    context: Context,
    variable: Variable,
    *,
    flag: Selector,
    any_bits: int,
    same: Sequence[Facet] = (),
    edges: bool = False,
    max_period: float | None = None,
) -> Steps:
    """The variable is missing wherever its partner `flag`, which has the `same` facets, has one of `any_bits` set.
    The first and last sample of a flagged run count only with `edges`: resampling can pair them with good
    neighbours. With `max_period`, only where samples are at most that many seconds apart."""
    partner = context.partner(variable, flag, same)
    if partner is None or partner is variable or not variable.shape:
        raise NotApplicable
    require_raw_samples(context, variable, max_period)
    along = 2 if sample_axes(variable) == [1] else 1  # the leading axes that together run through time
    places = variable.shape[along:]
    flagged, present = Window(False), Window(False)
    tally = Tally(variable)

    def judge(flags: tuple[Array, Array, Array] | None, values: tuple[Array, Array, Array] | None) -> None:
        if not (flags and values and np.count_nonzero(found := values[1] & flags[1])):
            return
        if edges or (found := found & flags[0] & flags[2]).any():
            tally.add_positions(flagged.start * found[0].size + np.flatnonzero(found))

    def feed(block: Block) -> None:
        column, bits = block[variable], block[partner]
        if column.raw.shape[1:] != variable.shape[1:]:
            raise Skipped(f"the records of {variable.path} are too large")
        raised = bits.once(("raised", any_bits), lambda: _raised(bits, any_bits))
        good = np.ones(column.raw.shape, bool) if column.good is None else column.good
        judge(flagged.push(raised.reshape(-1, *places)), present.push(good.reshape(-1, *places)))

    yield Scan([variable, partner], feed)
    judge(flagged.close(), present.close())
    if tally:
        yield tally.problem(context, f"{tally.values_are()} present where {partner.path} has a fault bit")
