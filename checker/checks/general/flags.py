"""Flag variables against what they declare."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_
from typing import Literal

import numpy as np

from checker.checks.base import (
    NotApplicable,
    Problem,
    Scan,
    Skipped,
    Steps,
    each,
)
from checker.checks.bits import MOST_BITS, as_bits, mask_of, numbered
from checker.checks.context import Context
from checker.checks.operands import require_numeric, unreadable
from checker.checks.tally import Tally
from checker.checks.words import BitNumber, NumberedName
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.selectors import as_list
from checker.model.tables import TableColumn
from checker.support.text import listing, plural, show

_LISTS = ("flag_masks", "flag_values")


@each
def flags(
    context: Context,
    variable: Variable,
    *,
    bits: Sequence[BitNumber] = (),
    bit_attributes: Sequence[NumberedName] = (),
    value_attributes: Sequence[NumberedName] = (),
    single_bits: bool = False,
    only: Sequence[Literal["meanings", "bits", "values"]] = (),
) -> Steps:
    """A flag holds only the bits or values that are declared for it, and each has a meaning.

    By default, `flag_masks` declares the bits. A flag without it has the values in `flag_values`.
    Cells that were never written are left out.

    Options:
        bits: The bits that may be set, counted from 1, in place of `flag_masks`.
        bit_attributes: Attributes that each declare one bit, counted from 1, in place of `flag_masks`, such as
            `bit_{n}_description`. They are the variable's own or, if it has none, the file's.
        value_attributes: Likewise for values, in place of `flag_values`. The value 0 needs none.
        single_bits: Each of the `flag_masks` is a power of two.
        only: The parts to check, if not all: that `flag_meanings` has a word for each mask and value, the `bits`
            that are set, or the `values`.
    """
    parts = only or ("meanings", "bits", "values")
    has_lists = "meanings" in parts and any(name in variable.attributes for name in (*_LISTS, "flag_meanings"))
    if has_lists:
        yield from _meanings(variable)
    if single_bits:
        yield from _compound_masks(variable)
    has_bits = bool(bits or bit_attributes or ("flag_masks" in variable.attributes and not value_attributes))
    has_values = bool(value_attributes or ("flag_values" in variable.attributes and not has_bits))
    if has_bits and "bits" in parts:
        yield from _undeclared_bits(context, variable, bits, bit_attributes)
    elif has_values and "values" in parts:
        yield from _undeclared_values(context, variable, value_attributes)
    elif not (has_lists or (single_bits and has_bits)):
        raise NotApplicable


def _meanings(variable: Variable) -> Iterator[Problem]:
    lists = [name for name in _LISTS if name in variable.attributes]
    meanings = variable.attributes.get("flag_meanings")
    if meanings is None:
        yield Problem(f"there are {lists[0]} but no flag_meanings", attribute="flag_meanings")
    elif not lists:
        yield Problem("there are flag_meanings but no flag_masks or flag_values", attribute="flag_masks")
    elif meanings.text is None:
        yield Problem("flag_meanings is not one text of words", attribute="flag_meanings")
    else:
        for name in lists:
            yield from _one_for_each_word(variable, name, len(meanings.text.split()))


def _one_for_each_word(variable: Variable, name: str, words: int) -> Iterator[Problem]:
    text, value = variable.text(name), variable.attributes[name].value
    if text is not None and variable.numeric:
        yield Problem(f"{name} is the text {show(text)}, not a list of numbers", attribute=name)
    elif value == ():
        yield Problem(f"{name} is empty", attribute=name)
    elif text is None and (count := len(as_list(value))) != words:
        message = f"{name} has {plural(count, 'value')}, but flag_meanings has {plural(words, 'word')}"
        yield Problem(message, attribute=name)


def _compound_masks(variable: Variable) -> Iterator[Problem]:
    width = 2 ** (8 * variable.itemsize)  # the top bit of a signed type is a negative number
    wrong = [mask for mask in variable.numbers("flag_masks") if mask % 1 or (int(mask) % width).bit_count() != 1]
    if wrong:
        yield Problem(
            f"flag_masks has {listing(map(show, wrong))}, where each should be a power of two", attribute="flag_masks"
        )


def _declared_mask(context: Context, variable: Variable, bits: Sequence[int], attributes: Sequence[str]) -> int:
    if bits or attributes:
        return mask_of([*bits, *numbered(context, variable, attributes)])
    require_numeric([variable])
    masks = [int(mask) for mask in variable.numbers("flag_masks") if np.isfinite(mask)]
    if not masks:
        raise unreadable(variable, "flag_masks", "a list of whole numbers")
    return reduce(or_, masks)


def _written(column: Column) -> Array:
    if isinstance(column.variable, TableColumn):
        return column.among_good(np.ones(column.raw.shape, bool))
    return column.among_good(column.raw != column.variable.default_fill)


def _undeclared_bits(context: Context, variable: Variable, bits: Sequence[int], attributes: Sequence[str]) -> Steps:
    undeclared = np.uint64(~_declared_mask(context, variable, bits, attributes) & (2**64 - 1))
    lowest = int(undeclared) & -int(undeclared)
    tally, seen, beyond = Tally(variable), 0, False

    def feed(block: Block) -> None:
        nonlocal seen, beyond
        column = block[variable]
        beyond = beyond or (not variable.integer and (column.low < 0 or column.high >= MOST_BITS))
        if column.low < 0 or column.high >= lowest:
            stray = np.where(_written(column), as_bits(column.raw) & undeclared, np.uint64(0))
            seen |= int(np.bitwise_or.reduce(stray, None))
            tally.add(column, stray > 0)

    yield Scan([variable], feed)
    if tally:
        found = _name_bits([bit for bit in range(64) if seen >> bit & 1], by_number=bool(bits or attributes))
        yield tally.problem(context, f"{found}, set in {plural(tally.count, 'value')}")
    if beyond:
        raise Skipped(f"{variable.path} holds values that are no bit fields")


def _name_bits(places: Sequence[int], by_number: bool) -> str:
    if not by_number:
        return f"flag_masks does not declare {listing(str(1 << place) for place in places)}"
    numbers = listing(str(place + 1) for place in places)
    return f"nothing declares {'bit' if len(places) == 1 else 'bits'} {numbers}"


def _undeclared_values(context: Context, variable: Variable, attributes: Sequence[str]) -> Steps:
    if attributes:
        declared: Sequence[float] = [0, *numbered(context, variable, attributes)]
    else:
        require_numeric([variable])
        declared = variable.numbers("flag_values")
    if not declared:
        raise unreadable(variable, "flag_values", "a list of numbers")
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        tally.add(column, _written(column) & ~np.isin(column.raw, declared))

    yield Scan([variable], feed)
    if tally:
        source = f"declared by {listing(attributes, 'or')}" if attributes else "in flag_values"
        yield tally.problem(context, f"{tally.values_are()} not {source} ({tally.span})")
