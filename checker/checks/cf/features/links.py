"""The count and index variables that tie a ragged array's samples to their instances."""

from typing import NamedTuple

import numpy as np

from checker.checks.context import Context
from checker.model.dataset import Array, Variable
from checker.model.structure import word

COUNT, INDEX = "sample_dimension", "instance_dimension"
#: The owner of a sample that belongs to no instance.
NO_INSTANCE = -1


class Link(NamedTuple):
    variable: Variable
    counted: bool
    samples: str
    instances: str

    def owners(self, context: Context, samples: Array) -> Array:
        """The instance of each of these samples."""
        size = context.dataset.dimensions[self.instances].size
        real = samples != NO_INSTANCE
        if not real.any():
            return samples
        if self.counted:
            ends = context.once(("ends", self), lambda: np.nan_to_num(context.floats(self.variable)).clip(0).cumsum())
            found = np.searchsorted(ends, samples, side="right")
        else:
            start = int(samples[real].min())
            indices = context.floats(self.variable, (slice(start, int(samples.max()) + 1),))
            found = indices[np.where(real, samples - start, 0)]
        return np.where(real & (found >= 0) & (found < size), found, NO_INSTANCE).astype(np.int64)


def link_of(context: Context, variable: Variable, attribute: str) -> Link | None:
    """None unless the variable is a correctly declared count or index."""
    name = word(variable, attribute)
    if not name or not variable.integer or len(variable.shape) != 1:
        return None
    own, named = variable.dimensions[0], context.structure.resolve_dimension(name, variable)
    if named is None or named == own:
        return None
    return Link(variable, True, named, own) if attribute == COUNT else Link(variable, False, own, named)


def links(context: Context) -> dict[str, Link]:
    """Each sample dimension's link."""

    def find() -> dict[str, Link]:
        variables = context.dataset.variables.values()
        found = (link_of(context, variable, attribute) for variable in variables for attribute in (COUNT, INDEX))
        return {link.samples: link for link in found if link}

    return context.once("ragged links", find)


def route(context: Context, variable: Variable, dimension: str) -> list[Link] | None:
    """The links that lead from one of a variable's dimensions to this one, or None if none do."""
    if dimension in variable.dimensions:
        return []
    for reached in variable.dimensions:
        steps: list[Link] = []
        while (link := links(context).get(reached)) and link not in steps:
            steps.append(link)
            reached = link.instances
            if reached == dimension:
                return steps
    return None
