"""Values that only rise, or only fall."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.irregularities import as_stray
from checker.checks.operands import require_numeric
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.samples import Trace
from checker.support.text import plural, show


@dataclass(slots=True)
class _Faults:
    """How many, and the first one's index, with the value before it and its own."""

    count: int = 0
    index: int = 0
    pair: tuple[Any, ...] = ()
    trace: Trace = field(default_factory=Trace)

    def add(self, mask: Array, indices: Array, values: Array) -> None:
        if not self.count and mask.any():
            at = int(mask.argmax())
            self.index, self.pair = int(indices[at]), tuple(values[at : at + 2])
        self.count += int(np.count_nonzero(mask))
        self.trace.add(indices[mask])


class _Order:
    """Faults against both directions: which was meant is known only at the end."""

    def __init__(self, variable: Variable) -> None:
        self.variable = variable
        self.missing, self.rising, self.falling = _Faults(), _Faults(), _Faults()
        self.last: Array | None = None

    def feed(self, block: Block) -> None:
        column = block[self.variable]
        values, start = column.raw, column.origin[0]  # as stored: a double cannot tell large integers apart
        indices = np.arange(start, start + values.size)
        if column.good is not None:
            self.missing.add(~column.good, indices, values)
            values, indices = values[column.good], indices[column.good]
        if not values.size:
            return
        if self.last is None:
            indices = indices[1:]
        else:
            values = np.concatenate([self.last, values])
        self.last = values[-1:].copy()
        self.rising.add(values[1:] <= values[:-1], indices, values)
        self.falling.add(values[1:] >= values[:-1], indices, values)


def _exactly(variable: Variable, stored: Any) -> str:
    """Every digit: neighbouring times differ only in their last ones."""
    return str(variable.unpack(stored)).removesuffix(".0")


@measurements_only
@each
def strictly_monotonic(context: Context, variable: Variable) -> Steps:
    """No value of a one-dimensional variable is missing, and they all rise or all fall."""
    if not variable.shape:
        raise NotApplicable
    require_numeric([variable])
    if len(variable.shape) != 1:
        raise Skipped(f"{variable.path} is not one-dimensional")
    order = _Order(variable)
    yield Scan([variable], order.feed)
    if (missing := order.missing).count:
        message = f"{plural(missing.count, 'value')} of the coordinate {'is' if missing.count == 1 else 'are'} missing"
        message += f", first at index {missing.index} ({show(missing.pair[0].item())})"
        advice = "Give every element a value, or remove those records."
        yield Problem(message, index=(missing.index,), count=missing.count, help=advice, samples=missing.trace.samples)
    if (faults := min(order.rising, order.falling, key=lambda each: (each.count, -each.index))).count:
        before, value = (_exactly(variable, stored) for stored in faults.pair)
        fault = f"{value} is repeated" if before == value else f"{value} follows {before}"
        more = f", the first of {faults.count:,} faults" if faults.count > 1 else ""
        message = f"the values are not strictly monotonic: {fault} at index {faults.index}{more}"
        problem = Problem(message, index=(faults.index,), count=faults.count, samples=faults.trace.samples)
        yield as_stray(context, variable, problem) if faults is order.rising else problem
