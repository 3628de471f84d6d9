"""Record numbers."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from checker.checks.base import (
    Scan,
    Skipped,
    Steps,
    each,
)
from checker.checks.context import Context
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.tables import TableColumn
from checker.support.text import plural

Kind = Literal["skip", "duplicate", "reversal", "restart"]
_VERBS: dict[Kind, str] = {"skip": "jumps", "duplicate": "repeats", "reversal": "goes back", "restart": "restarts"}


class _Counter:
    """Sorts each bad step into its kind. A missing number stands for one record."""

    def __init__(self, variable: Variable, step: int, start: int, modulus: int | None) -> None:
        self._variable, self._step, self._start, self._modulus = variable, step, start, modulus
        self._last_row, self._last_value = 0, np.nan
        self.tallies = {kind: Tally(variable) for kind in _VERBS}
        self.firsts: dict[Kind, tuple[float, float]] = {}

    @property
    def seen(self) -> bool:
        return bool(np.isfinite(self._last_value))

    def feed(self, block: Block) -> None:
        column = block[self._variable]
        values = column.floats()
        present = np.flatnonzero(np.isfinite(values))
        if not present.size:
            return
        rows, values = column.start + present, values[present]
        before = np.append(self._last_value, values[:-1])
        due = before + self._step * np.diff(rows, prepend=self._last_row)
        if self._modulus:
            due = (due - self._start) % self._modulus + self._start
        wrong = np.isfinite(due) & (values != due)
        if isinstance(self._variable, TableColumn):  # a line with no number may be no record at all
            wrong &= values != before + self._step
        self._last_row, self._last_value = int(rows[-1]), float(values[-1])
        self._note(rows[wrong], before[wrong], values[wrong])

    def _note(self, rows: Array, before: Array, values: Array) -> None:
        kinds: dict[Kind, Array] = {
            "skip": values > before,
            "duplicate": values == before,
            "reversal": (values < before) & (values != self._start),
            "restart": (values < before) & (values == self._start),
        }
        for kind, found in kinds.items():
            if found.any():
                self.firsts.setdefault(kind, (float(before[found][0]), float(values[found][0])))
                self.tallies[kind].add_positions(rows[found])


@each
def counter(
    context: Context,
    variable: Variable,
    *,
    step: int = 1,
    start: int = 0,
    modulus: int | None = None,
    only: Sequence[Kind] = (),
) -> Steps:
    """A record number rises by one from each record to the next.

    Options:
        step: What it rises by.
        start: The number that it begins with. A return to it is a `restart`, and any other fall a `reversal`.
        modulus: How many numbers it runs through before it wraps round to the start, such as 65536.
        only: The kinds of fault to report, if not all. Lost records are a `skip`.
    """
    if len(variable.shape) != 1:
        raise Skipped(f"{variable.path} is not one-dimensional")
    found = _Counter(variable, step, start, modulus)
    yield Scan([variable], found.feed)
    if not found.seen:
        raise Skipped(f"{variable.path} has no values")
    for kind, tally in found.tallies.items():
        if tally and (not only or kind in only):
            before, value = (f"{number:.15g}" for number in found.firsts[kind])
            move = value if kind == "duplicate" else f"from {before} to {value}"
            more = f" ({plural(tally.count, 'place')} in all)" if tally.count > 1 else ""
            yield tally.problem(context, f"{variable.name} {_VERBS[kind]} {move}{more}")
