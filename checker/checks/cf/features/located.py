"""The coordinates that each feature type must have (sections 9.1 and 9.5)."""

from checker.checks.base import NotApplicable, Problem, Steps, whole_file
from checker.checks.cf.features.layout import Axes, Layout, Types, is_attached, layout, nominal
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.model.dataset import Variable
from checker.model.structure import names_in
from checker.support.text import listing


def _lacking(found: Layout, variable: Variable) -> list[str]:
    return [axis for axis in found.type["axes"] if axis not in found.sampled[variable]]


def _candidates(context: Context, found: Layout) -> dict[str, Variable]:
    """For each axis that the file has, the variable most likely to be its coordinate."""
    ranked = sorted(found.axis, key=lambda each: (not is_attached(context, each), "axis" not in each.attributes))
    return {found.axis[variable]: variable for variable in reversed(ranked)}


@whole_file
def feature_coordinates_listed(context: Context, *, types: Types, axes: Axes) -> Steps:
    """A variable that holds elements has a coordinates attribute, unless its dimensions alone locate it."""
    found = layout(context, types, axes)
    candidates = _candidates(context, found)
    for variable in found.sampled:
        text = variable.text("coordinates")
        if "coordinates" in variable.attributes and (text is None or text.strip()):
            continue
        if names := [candidates[axis].name for axis in _lacking(found, variable) if axis in candidates]:
            state = "missing" if text is None else "empty"
            yield Problem(f"coordinates is {state}; expected it to name {listing(names)}", variable, "coordinates")


@whole_file
def feature_coordinates_attached(context: Context, *, types: Types, axes: Axes) -> Steps:
    """The file has the feature type's mandatory coordinates, and each coordinates attribute attaches them."""
    found = layout(context, types, axes)
    if not found.sampled:
        raise NotApplicable
    candidates = _candidates(context, found)
    if absent := [axes[axis]["noun"] for axis in found.type["axes"] if axis not in candidates]:
        yield Problem(
            f"the file has no {listing(absent, 'or')} coordinate, which every {found.name} needs",
            help="Add it, or give the variable that holds it the units and standard_name by which it is recognised.",
        )
    for variable in found.sampled:
        names = names_in(variable, "coordinates")
        # A name that leads nowhere is reported under chapter 5, and may well be the one that is wanted here.
        if not names or len(context.structure.named(variable, "coordinates")) < len(names):
            continue
        if lacking := [axis for axis in _lacking(found, variable) if axis in candidates]:
            nouns = listing((axes[axis]["noun"] for axis in lacking), "or")
            yield Problem(
                f"coordinates names no {nouns} coordinate, which every {found.name} needs",
                variable,
                "coordinates",
                help=f"Add {listing(candidates[axis].name for axis in lacking)} to it.",
            )
    for variable in found.sampled:
        require_text(variable, "coordinates")


@whole_file
def feature_position_fixed(context: Context, *, types: Types, axes: Axes) -> Steps:
    """Along each of the feature type's fixed axes, some coordinate is the same for all of a feature's elements."""
    found = layout(context, types, axes)
    if not found.type["fixed"]:
        raise NotApplicable
    moving = {
        nominal(attached[axis])[0]: axis
        for variable, attached in found.sampled.items()
        for axis in found.type["fixed"]
        if axis in attached
        and all(each.size > 1 and found.varies_by_element(each, variable) for each in attached[axis])
    }
    for coordinate, axis in moving.items():
        noun = axes[axis]["noun"]
        yield Problem(f"there is a {noun} for every element; expected one for each {found.name}", coordinate)
