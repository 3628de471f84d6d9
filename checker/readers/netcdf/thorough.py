"""Read the values that no rule asked for: a damaged chunk shows only when it is read."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from math import prod

from checker.model.blocks import Block, regions
from checker.model.dataset import Array, Region, Source, Variable
from checker.support.errors import Undecodable

#: Strings and user-defined types may be far larger than the size that is assumed for them.
_CAUTION = 32


class ThoroughSource:
    """Keeps, for each variable, how many of its values have been read from its start without a gap."""

    def __init__(self, source: Source, variables: Iterable[Variable]) -> None:
        self._source = source
        self._done = dict.fromkeys(variables, 0)

    @property
    def variables(self) -> list[Variable]:
        return list(self._done)

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))

    def read(self, variable: Variable, region: Region = ()) -> Array:
        values = self._source.read(variable, region)
        run = _run(variable, region)
        if run.start <= self._done[variable] < run.stop:
            self._done[variable] = run.stop
        return values

    def read_rest(self, budget: int) -> Iterator[int]:
        """Gives the number of values in each piece as it is read. Raises as ``read`` does."""
        for variable, done in self._done.items():
            if done == variable.size:
                continue
            sized = variable.numeric or variable.type == "char"
            for region in regions([variable], budget if sized else budget // _CAUTION):
                if (run := _run(variable, region)).stop > done:
                    with suppress(Undecodable):
                        self._source.read(variable, region)
                    yield len(run)
            self._done[variable] = variable.size


def _run(variable: Variable, region: Region) -> range:
    """A region's places among the variable's values, in storage order. Empty if they are not one run."""
    spans = variable.spans(region)
    count = prod(map(len, spans))
    if not count:
        return range(0)
    strides = [prod(variable.shape[axis + 1 :]) for axis in range(len(spans))]
    first, last = (sum(span[end] * step for span, step in zip(spans, strides, strict=True)) for end in (0, -1))
    return range(first, last + 1) if last + 1 - first == count else range(0)
