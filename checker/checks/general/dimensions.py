"""The check on which dimensions there are, and how long."""

import re
from collections.abc import Iterator, Mapping, Sequence

from checker.checks.base import Pattern, Problem, Steps, needs_options, owner
from checker.checks.context import Context
from checker.model.dataset import Dimension, Owner, Variable, leaf


@needs_options
@owner
def dimensions(
    context: Context,
    target: Owner,
    *,
    names: Sequence[Pattern] | None = None,
    required: Sequence[str] = (),
    sizes: Mapping[str, int] | None = None,
    not_empty: Sequence[str] = (),
) -> Steps:
    """The dimensions of the file, or of the selected variables, have the right names and lengths.

    A table has one dimension, `row`. Only `required` asks for a dimension.

    Options:
        names: Patterns, one of which each dimension's whole name must match.
        required: Dimensions that must be there.
        sizes: The length of each of these dimensions.
        not_empty: Dimensions whose length must not be 0.
    """
    every = context.dataset.dimensions
    paths = target.dimensions if isinstance(target, Variable) else tuple(every)
    if names is not None:
        for path, rank in ranks(context, paths, names).items():
            if rank is None:
                yield Problem(f"the dimension {path} is not one that the convention knows", dimension=path)
    for name in required:
        if name not in paths and name not in map(leaf, paths):
            yield Problem(f"there is no dimension {name}", dimension=name)
    if sizes or not_empty:
        for path in dict.fromkeys(paths):
            yield from _wrong_length(every[path], sizes or {}, not_empty)


def _wrong_length(dimension: Dimension, sizes: Mapping[str, int], not_empty: Sequence[str]) -> Iterator[Problem]:
    path, size = dimension.path, dimension.size
    if not size and path in not_empty:
        yield Problem(f"the file has no rows: {path} has length 0", dimension=path)
    elif (due := sizes.get(path, size)) != size:
        yield Problem(f"{path} has length {size:,}, not {due:,}", dimension=path)


def ranks(context: Context, paths: tuple[str, ...], patterns: Sequence[str]) -> dict[str, int | None]:
    """The position of the first pattern that each dimension's name matches."""

    def rank(path: str) -> int | None:
        return next((at for at, pattern in enumerate(patterns) if re.fullmatch(pattern, leaf(path))), None)

    return context.once(("ranks", paths, *patterns), lambda: {path: rank(path) for path in paths})


def spanned(variable: Variable) -> tuple[str, ...]:
    """The variable's dimensions, without the length of its texts."""
    return variable.dimensions[:-1] if variable.type == "char" else variable.dimensions
