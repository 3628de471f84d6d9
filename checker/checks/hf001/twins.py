"""A table against the one that holds the same records in other units."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from checker.checks.base import NotApplicable, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.hf001.columns import (
    BLOCK_BYTES,
    EPSILON,
    Digits,
    Disagreements,
    Reading,
    coded,
    column_of,
    convert,
    layout_name,
    name_of,
    number,
    numbers,
    siblings,
)
from checker.checks.hf001.timeline import NO_ROW, Timeline
from checker.checks.operands import table_of
from checker.checks.quantities import in_units
from checker.checks.words import LayoutName
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.tables import Table, cells
from checker.support.text import show


class _Pairing:
    """The rows of a table and of its twin that share a time. A repeated time pairs with nothing."""

    def __init__(self, own: Table, twin: Table) -> None:
        self.own, self.twin = own, twin
        self.ours, self.theirs = Timeline(own), Timeline(twin)
        self._latest: tuple[Array, Array, Array] | None = None

    def rows(self, block: Block) -> tuple[Array, Array]:
        """Positions in the block, and the twin's row for each. All columns ask about one block in turn."""
        times = block[self.ours.clock].floats()
        if self._latest is None or not np.array_equal(self._latest[0], times, equal_nan=True):
            rows = self.theirs.rows_at(times)
            paired = np.flatnonzero((rows != NO_ROW) & (self.ours.rows_at(times) != NO_ROW))
            self._latest = times, paired, rows[paired]
        return self._latest[1:]

    @cached_property
    def digits(self) -> Mapping[Variable, Digits]:
        """For the columns whose units differ, on the paired rows. They set the tolerance, so they are read first."""
        namesakes = [(ours, self.twin.variables.get(name)) for name, ours in self.own.variables.items()]
        converted = [(a, b) for a, b in namesakes if b and a.numeric and b.numeric and a.units != b.units]
        digits: dict[Variable, Digits] = defaultdict(Digits)
        for block in self.own.source.blocks([self.ours.clock], BLOCK_BYTES):
            paired, rows = self.rows(block)
            for ours, theirs in converted:
                digits[ours].add(block[ours].floats()[paired])
                digits[theirs].add(self.theirs.take(rows, numbers(theirs)))
        return digits


class _Comparison:
    """One column against its namesake, a block at a time."""

    def __init__(self, pairing: _Pairing, variable: Variable, codes: Sequence[str], relative: float) -> None:
        self._pairing, self._codes, self._relative = pairing, codes, relative
        self._ours, self._theirs = variable, column_of(pairing.twin, variable.name)
        self._is_converted = variable.numeric and variable.units != self._theirs.units
        self.has_pairs = False
        self.disagreements = Disagreements()

    def feed(self, block: Block) -> None:
        paired, rows = self._pairing.rows(block)
        if not rows.size:
            return
        self.has_pairs = True
        twin = self._pairing.theirs
        stated = self._reading(self._ours)(block)[paired]
        original = twin.take(rows, self._reading(self._theirs))
        expected, tolerance = self._expected(original)
        wrong = np.abs(stated - expected) > tolerance
        wrong |= cells(block, self._ours).missing[paired] & np.isfinite(expected)
        wrong |= (twin.take(rows, lambda other: cells(other, self._theirs).missing) > 0) & np.isfinite(stated)
        if wrong.any():
            at = wrong.argmax()
            other = f"in {name_of(self._pairing.twin)} it is {self._shown(self._theirs, original[at])}"
            if self._is_converted and np.isfinite(expected[at]):
                other += f", or {self._shown(self._ours, expected[at])}"
            self.disagreements.add(block[self._ours].start + paired[wrong], self._shown(self._ours, stated[at]), other)

    def _reading(self, column: Variable) -> Reading:
        return numbers(column) if column.numeric else coded(column, self._codes)

    def _expected(self, original: Array) -> tuple[Array, Array]:
        """The twin's values in our units, and how far rounding may have moved ours from them."""
        if not self._is_converted:
            return original, np.array(EPSILON)
        units, digits = (self._theirs.units, self._ours.units), self._pairing.digits
        expected = convert(original, *units)
        rounding = digits[self._ours].place + convert(np.array(digits[self._theirs].place), *units, difference=True)
        return expected, EPSILON + rounding / 2 + self._relative * np.abs(expected)

    def _shown(self, column: Variable, value: float) -> str:
        if np.isnan(value):
            return "missing"
        return in_units(column, number(value)) if column.numeric else show(self._codes[int(value)])


@each
def same_as_twin(
    context: Context,
    variable: Variable,
    *,
    twins: Mapping[LayoutName, LayoutName],
    codes: Sequence[str] = (),
    relative: float = 0,
) -> Steps:
    """At each time, a column equals its namesake in the table that `twins` gives for the layout, once converted,
    to within both tables' rounding and a `relative` error. Text is compared where both cells are among the `codes`."""
    own, name = table_of(context), twins.get(layout_name(context))
    if name is None or (own.layout and all(field.name != variable.name for field in own.layout.fields)):
        raise NotApplicable
    (twin,) = siblings(context, [name])
    pairing = context.once(("twin", name), lambda: _Pairing(own, twin))
    comparison = _Comparison(pairing, variable, codes, relative)
    columns = [pairing.ours.clock, variable]
    yield Scan(columns, comparison.feed, as_text=columns)
    if not comparison.has_pairs:
        raise Skipped(f"{name_of(twin)} has none of this table's dates")
    yield from comparison.disagreements.problems(context, variable)
