"""Say which samples a problem is about in terms that last: records come and go, and their times stay."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from checker.checks.base import Problem
from checker.checks.context import Context
from checker.model.dataset import Variable
from checker.model.samples import Samples, checksum
from checker.model.tables import Table

_ROWS_PER_READ = 1 << 16


def located(problem: Problem, context: Context) -> Samples | None:
    """A series has its runs in stored times, a table with no times in checksums of rows, and the rest in indices."""
    samples, dataset = problem.samples, context.dataset
    if samples is None or samples.named:
        return samples
    variable = next(iter(dataset.variables.values()), None) if isinstance(dataset, Table) else problem.owner
    if not isinstance(variable, Variable) or len(variable.shape) != 1:
        return samples
    clock = context.clock(variable)
    times = _times(context, clock[0], [int(row) for run in samples.runs for row in run]) if clock else {}
    runs = []
    for first, last in samples.runs:
        if first in times and last in times:
            runs.append((times[first], times[last]))
        elif isinstance(dataset, Table):
            content = checksum(",".join(dataset.source.row(int(first)).cells.values()))
            runs.append((content, content))
        else:
            runs.append((first, last))
    return replace(samples, runs=tuple(runs))


def _times(context: Context, time: Variable, rows: Sequence[int]) -> dict[float, float]:
    """The times of those rows that have one."""
    found: dict[float, float] = {}
    start, values = -1, np.empty(0)
    for row in sorted(rows):
        if not 0 <= row - start < values.size:
            start, values = row, context.floats(time, (slice(row, min(row + _ROWS_PER_READ, time.size)),))
        if np.isfinite(value := float(values[row - start])):
            found[row] = int(value) if value.is_integer() else value
    return found
