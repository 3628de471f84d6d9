"""The featureType attribute (section 9.4)."""

from collections.abc import Sequence

from checker.checks.base import NotApplicable, Problem, Steps, whole_file
from checker.checks.cf.features.layout import Types, extent, feature_type, identifiers
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.support.text import listing, near_miss, show


@whole_file
def feature_type_known(context: Context, *, types: Types) -> Steps:
    """The global featureType is one of ``types``, in any case."""
    stated = text_of(context.dataset.root, "featureType")
    try:
        feature_type(context, types)
    except NotApplicable:
        match = near_miss(stated, types)
        yield Problem(
            f"featureType is {show(stated)}; expected {listing(types, 'or')}",
            context.dataset.root,
            "featureType",
            help=f"Write {show(match)}." if match else None,
        )


@whole_file
def feature_type_stated(context: Context, *, roles: Sequence[str], orthogonal: bool) -> Steps:
    """A file of features has a featureType. ``orthogonal`` says whether that representation is meant, or the rest."""
    named = identifiers(context, roles)
    sign = _not_orthogonal(context, {dimension for each in named for dimension in extent(each)})
    if orthogonal:
        sign = f"{named[0].path} identifies features" if named and not sign else None
    if sign is None:
        raise NotApplicable
    if "featureType" not in context.dataset.root.attributes:
        yield Problem(f"featureType is missing, though {sign}", context.dataset.root, "featureType")


def _not_orthogonal(context: Context, instances: set[str]) -> str | None:
    for variable in context.dataset.variables.values():
        roles, own = context.structure.roles(variable), set(extent(variable))
        if roles & {"count", "index"}:
            return f"{variable.path} describes a ragged array"
        if roles & {"time", "vertical"} and own & instances and own - instances:
            return f"each feature has its own values of {variable.path}"
    return None
