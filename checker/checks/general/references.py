"""Checks on how variables are tied to each other: by an attribute that names them, or as partners."""

from collections.abc import Iterator, Sequence
from typing import Literal

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each, owner
from checker.checks.context import Context
from checker.checks.general.dimensions import spanned
from checker.checks.operands import require_text, text_of
from checker.checks.partners import Partner, describe_partner, find_partners
from checker.checks.templates import fill
from checker.model.dataset import Owner, Variable
from checker.model.selectors import Selector, describe
from checker.model.structure import word
from checker.support.text import listing, near_miss, show

#: The same dimensions in any order, or none that the checked variable lacks.
Fit = Literal["same", "subset"]
#: Looking for a near miss among more variables would make a file with many faults slow.
_MOST_TO_COMPARE = 300


@owner
def references(
    context: Context,
    target: Owner,
    *,
    attribute: str,
    many: bool = False,
    commas: bool = False,
    kind: Selector | None = None,
    dimensions: Fit | None = None,
) -> Steps:
    """An attribute names variables that are in the file.

    A rule with no `select` is about a global attribute. An absent one is left to the check `attributes`.
    In a file with groups, a name is looked for as CF says: by its path, or else in the nearest group above.

    Options:
        attribute: The attribute that holds the name.
        many: Whether it is a list of names, separated by blanks.
        commas: With `many`, whether commas may separate them too.
        kind: A selector that each named variable must match.
        dimensions: Whether each has the `same` dimensions as the checked variable, or a `subset` of them.
    """
    if attribute not in target.attributes:
        raise NotApplicable
    names = _listed(target, attribute, commas) if many else [word(target, attribute)]
    others = [other for name in names if (other := context.structure.resolve(name, target))]
    if many:
        yield from unresolved(context, target, attribute, names)
    elif not others:
        yield nowhere(context, target, attribute)
    for other in others:
        if kind is not None:
            yield from wrong_kind(context, attribute, other, kind)
        if dimensions and not _fits(other, target, dimensions):
            yield Problem(f"{attribute} names {unlike(other, target)}", attribute=attribute, mark=other.name)


def _listed(target: Owner, attribute: str, commas: bool) -> list[str]:
    text = text_of(target, attribute)
    return (text.replace(",", " ") if commas else text).split()


@each
def partner(
    context: Context,
    variable: Variable,
    *,
    partner: Partner,
    presence: Literal["required", "optional", "forbidden"] = "required",
    listed_in: str | None = None,
    dimensions: Fit | None = None,
) -> Steps:
    """A variable has a partner, such as its flag, or has none.

    Options:
        partner: How to find the partner.
        presence: Whether there must be one, may be one, or must not be one.
        listed_in: An attribute of the checked variable that must name its partner, such as `ancillary_variables`.
        dimensions: Whether the partner has the `same` dimensions as the checked variable, or a `subset` of them.
    """
    fill(context, partner.get("name", ""), variable)  # skips the rule if the partner's name cannot be told
    if "named_by" in partner:
        require_text(variable, partner["named_by"])
    others = find_partners(context, variable, partner)
    if presence == "forbidden":
        if others:
            yield Problem(f"{variable.path} must not stand beside {listing(other.path for other in others)}")
    elif others:
        yield from _badly_tied(context, variable, others, listed_in, dimensions)
    elif presence == "required":
        yield Problem(f"there is no {describe_partner(context, variable, partner)}")
    else:
        raise NotApplicable


def _badly_tied(
    context: Context, variable: Variable, others: Sequence[Variable], listed_in: str | None, fit: Fit | None
) -> Iterator[Problem]:
    for other in others:
        if fit and not _fits(other, variable, fit):
            yield Problem(f"its partner is {unlike(other, variable)}")
    if listed_in:
        require_text(variable, listed_in)
        listed = context.structure.named(variable, listed_in)
        if unlisted := [other.path for other in others if other not in listed]:
            yield Problem(f"{listed_in} does not name {listing(unlisted, 'or')}", attribute=listed_in)


def nowhere(context: Context, target: Owner, attribute: str) -> Problem:
    """The problem with an attribute that should be the name of one variable, and is not."""
    value = target.attributes[attribute].value
    advice = _suggestion(context, target, str(value))
    return Problem(f"{attribute} is {show(value)}, which names no variable", attribute=attribute, help=advice)


def unresolved(context: Context, target: Owner, attribute: str, names: Sequence[str]) -> Iterator[Problem]:
    """One problem for all the names that lead nowhere."""
    lost = [name for name in dict.fromkeys(names) if context.structure.resolve(name, target) is None]
    if not lost:
        return
    advice = None
    if any("," in name for name in lost):
        advice = "Separate the names with blanks, not commas."
    elif len(context.dataset.variables) <= _MOST_TO_COMPARE:
        advice = _suggestion(context, target, lost[0])
    yield Problem(
        f"{attribute} names {listing(map(show, lost))}, which {'is' if len(lost) == 1 else 'are'} not in the file",
        attribute=attribute,
        mark=lost[0],
        help=advice,
    )


def _suggestion(context: Context, target: Owner, name: str) -> str | None:
    known = context.dataset.variables
    close = context.once(("near", name), lambda: near_miss(name, known, 0.8))
    return f"Did you mean {show(close)}?" if close and close != target.path else None


def wrong_kind(context: Context, attribute: str, other: Variable, kind: Selector) -> Iterator[Problem]:
    if not context.matches(other, kind):
        yield Problem(f"{attribute} names {other.path}, not a variable with {describe(kind)}", attribute=attribute)


def _fits(other: Variable, target: Owner, fit: Fit) -> bool:
    if not isinstance(target, Variable):
        raise Skipped("global attributes have no dimensions to compare")
    theirs, ours = spanned(other), spanned(target)
    return sorted(theirs) == sorted(ours) if fit == "same" else set(theirs) <= set(ours)


def unlike(other: Variable, target: Owner) -> str:
    ours = target.dimensions if isinstance(target, Variable) else ()
    return f"{other.path}({', '.join(other.dimensions)}), but the data are on ({', '.join(ours)})"
