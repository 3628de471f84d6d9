"""Variables that describe another's values (section 3.4)."""

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.model.dataset import Variable, leaf
from checker.support.text import listing

_ATTRIBUTE = "ancillary_variables"


@each
def ancillary_dimensions(context: Context, variable: Variable) -> Steps:
    """An ancillary variable has no dimension that its parent lacks, but for the length of its strings. In place
    of a dimension compressed by gathering, it may have those that were gathered."""
    structure = context.structure
    require_text(variable, _ATTRIBUTE)
    ancillaries = structure.named(variable, _ATTRIBUTE)
    if not ancillaries:
        raise NotApplicable
    for other in ancillaries:
        allowed: set[str | None] = set(variable.dimensions)
        for dimension in variable.dimensions:
            if dimension not in other.dimensions and (points := structure.coordinate_variable(dimension, variable)):
                allowed |= {
                    structure.resolve_dimension(name, points) for name in (points.text("compress") or "").split()
                }
        own = other.dimensions[:-1] if other.type == "char" else other.dimensions
        # By name alone: dimensions of one name in different groups are a fault of section 2.7.
        names = {leaf(path) for path in allowed if path}
        if extra := [dimension for dimension in own if leaf(dimension) not in names]:
            message = f"{other.path} varies along {listing(extra)}, and {variable.name} does not"
            yield Problem(message, attribute=_ATTRIBUTE, mark=other.name)
