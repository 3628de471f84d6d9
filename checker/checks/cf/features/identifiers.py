"""The variables with a cf_role, which tell features apart (sections 9.5 and 9.6)."""

from collections import Counter
from collections.abc import Hashable, Sequence
from fnmatch import fnmatchcase

import numpy as np

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each, whole_file
from checker.checks.cf.features.layout import Types, extent, feature_type, identifiers, role_of
from checker.checks.context import Context
from checker.checks.operands import require_text, text_of
from checker.model.blocks import Column
from checker.model.dataset import TEXT, Variable
from checker.model.samples import Samples
from checker.model.structure import group_of
from checker.support.text import listing, near_miss, plural, show


@each
def feature_role_known(context: Context, variable: Variable, *, roles: Sequence[str], others: Sequence[str]) -> Steps:
    """cf_role is one of ``roles``, or fits one of the patterns in ``others``, which serve other purposes."""
    role = text_of(variable, "cf_role").strip()
    if role not in roles and not any(fnmatchcase(role, pattern) for pattern in others):
        match = near_miss(role, roles)
        help = f"Write {show(match)}." if match else None
        yield Problem(f"cf_role is {show(role)}; expected {listing(roles, 'or')}", attribute="cf_role", help=help)


@whole_file
def feature_identified(context: Context, *, types: Types) -> Steps:
    """Some variable has a cf_role, if the feature type has one."""
    name, kind = feature_type(context, types)
    if not kind["roles"]:
        raise NotApplicable
    if not any("cf_role" in variable.attributes for variable in context.dataset.variables.values()):
        yield Problem(f"no variable has a cf_role; expected {show(kind['roles'][0])} in a {name} file")


@whole_file
def feature_role_fits(context: Context, *, types: Types) -> Steps:
    """Each cf_role belongs to the feature type, and occurs once in its group."""
    name, kind = feature_type(context, types)
    seen: dict[tuple[str, str], Variable] = {}
    for variable in identifiers(context, (role for other in types.values() for role in other["roles"])):
        role = role_of(variable)
        first = seen.setdefault((group_of(variable), role), variable)
        if role not in kind["roles"]:
            expected = listing(kind["roles"], "or") or "none"
            yield Problem(f"cf_role is {show(role)}; expected {expected} in a {name} file", variable, "cf_role")
        elif first is not variable:
            yield Problem(f"{first.path} is already the {role}; expected only one", variable, "cf_role")
    for variable in context.dataset.variables.values():
        require_text(variable, "cf_role")


def _ids(context: Context, variable: Variable) -> list[Hashable]:
    """Its values, flat, with None for those missing. Numbers stay as stored: a double cannot hold every int64."""
    if variable.type in TEXT:
        blanks = {"", variable.text("_FillValue"), variable.text("missing_value")}
        padding = (variable.text("_FillValue") or "") if variable.type == "char" else ""
        return [None if label in blanks or not label.strip(padding) else label for label in context.labels(variable)]
    if not variable.numeric:
        raise Skipped(f"{variable.path} holds neither numbers nor text")
    column = Column(variable, context.read(variable))
    good = column.among_good(np.ones(column.raw.shape, bool)).ravel()
    return [value if present else None for value, present in zip(column.raw.ravel().tolist(), good, strict=True)]


@each
def feature_ids_unique(context: Context, variable: Variable) -> Steps:
    """No value occurs twice, missing ones apart."""
    if not extent(variable):
        raise NotApplicable
    counts = Counter(value for value in _ids(context, variable) if value is not None)
    if repeated := [value for value, count in counts.items() if count > 1]:
        message = f"{show(repeated[0])} identifies {counts[repeated[0]]:,} features; expected one"
        if len(repeated) > 1:
            message += f" ({plural(len(repeated), 'identifier')} are shared)"
        yield Problem(message, count=len(repeated), samples=Samples.of_names(map(str, repeated)))


@each
def vacant_features(context: Context, variable: Variable) -> Steps:
    """Where this identifier is missing, so are the numeric instance variables."""
    if len(extent(variable)) != 1:
        raise NotApplicable
    vacant = np.array([value is None for value in _ids(context, variable)], bool)
    if not vacant.any():
        return
    filled = {
        other.path: int(found.argmax())
        for other in context.dataset.variables.values()
        if other.numeric
        and other.dimensions == extent(variable)
        and not context.structure.roles(other) & {"count", "coordinate"}
        and (found := vacant & ~np.isnan(context.floats(other))).any()
    }
    if filled:
        first = min(filled.values())
        names = listing(name for name in filled if filled[name] == first)
        yield Problem(f"the feature at index {first} has no identifier, but has a value in {names}", index=(first,))
