"""Flag values in order from the best to the worst."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce

import numpy as np

from checker.model.blocks import Column
from checker.model.dataset import Array
from checker.model.selectors import as_list

#: The values in an inner list rank alike.
Ranking = Sequence[int | Sequence[int]]


def ranks(values: Array, ranking: Ranking) -> Array:
    """Each value's place in the ranking, or NaN if it has none."""
    return np.select([np.isin(values, as_list(codes)) for codes in ranking], list(range(len(ranking))), np.nan)


def worst(flags: Iterable[Array], ranking: Ranking) -> Array:
    """The worst value in each place, or NaN where none is ranked."""

    def worse(held: Array, other: Array) -> Array:
        return np.where(ranks(other, ranking) > np.nan_to_num(ranks(held, ranking), nan=-1), other, held)

    return reduce(worse, flags, np.array(np.nan))


def stored_flags(column: Column) -> Array:
    """The fill value is kept, since writers often use a flag value for it, such as "not evaluated"."""
    return column.values.astype(np.float64)


def split_digits(values: Array, is_single: bool) -> Iterator[Array]:
    """The units, the tens and so on, with NaN where a number has no such digit, or its type has rounded it."""
    exact = 2**24 if is_single else 2**53
    rest = np.where((values > 0) & (values <= exact) & (values == np.floor(values)), values, 0)
    while True:
        yield np.where(rest > 0, rest % 10, np.nan)
        rest = rest // 10
        if not rest.any():
            return
