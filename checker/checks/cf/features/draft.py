"""Ragged arrays as they were drafted before CF-1.6, which netCDF-Java wrote and still reads."""

from collections.abc import Mapping

from checker.checks.base import NotApplicable, Problem, Steps, whole_file
from checker.checks.cf.features.layout import extent
from checker.checks.context import Context
from checker.model.dataset import Variable
from checker.model.structure import word
from checker.support.text import listing


@whole_file
def draft_ragged_links(context: Context, *, successors: Mapping[str, str]) -> Steps:
    """No data depend for their coordinates on a count or index variable that has one of the draft's attributes,
    and lacks its successor."""
    variables = context.dataset.variables.values()
    drafted = [(each, old) for each in variables for old in successors if old in each.attributes]
    if not drafted:
        raise NotApplicable
    lost = [(each, old) for each, old in drafted if successors[old] not in each.attributes]
    if any(_is_relied_on(context, each, old) for each, old in lost):
        found = listing(f"{each.path}:{old}" for each, old in lost)
        renames = listing(dict.fromkeys(f"{old} to {successors[old]}" for _, old in lost))
        yield Problem(
            f"the ragged array is marked as in a draft of CF, by {found}, so its samples have no coordinates",
            *lost[0],
            help=f"Rename {renames}.",
        )


def _is_relied_on(context: Context, link: Variable, attribute: str) -> bool:
    """Whether a variable has a coordinate along one of the two linked dimensions, which it lacks itself."""
    joined = {*link.dimensions, context.structure.resolve_dimension(word(link, attribute), link)}
    return any(
        joined & (set(extent(coordinate)) - set(variable.dimensions))
        for variable in context.dataset.variables.values()
        for coordinate in context.structure.named(variable, "coordinates")
    )
