"""Pairing: how a rule names the variable that goes with the one it is checking, such as its flag."""

from collections.abc import Sequence
from typing import TypedDict

from checker.checks.base import Facet
from checker.checks.context import Context
from checker.checks.templates import Template, Unfilled, fill
from checker.model.dataset import Variable
from checker.model.selectors import Selector, describe
from checker.support.text import listing


class Partner(TypedDict, total=False):
    """Each key narrows the choice. With ``same``, the partner has the variable's dimensions too.

    Options:
        name: Its name, from the variable's facets and attributes, such as `qc_{name}`.
        named_by: The variable's attribute that names it, such as `ancillary_variables`.
        select: A selector that it matches.
        same: The facets that it shares with the variable.
        what: What to call it in a message, in place of its selector.
    """

    name: Template
    named_by: str
    select: Selector
    same: Sequence[Facet]
    what: str


_EVERY: Selector = {}


def find_partner(context: Context, variable: Variable, partner: Partner) -> Variable | None:
    """The first other variable that fits, if there is one."""
    return next(iter(find_partners(context, variable, partner)), None)


def find_partners(context: Context, variable: Variable, partner: Partner) -> list[Variable]:
    """The other variables that fit. There are none if the variable lacks a field of the ``name``."""
    selector, same = partner.get("select", _EVERY), partner.get("same")
    linked = _linked(context, variable, partner)
    if linked is None:
        found = context.select(selector) if same is None else context.alike(variable, selector, same)
    elif same is None:
        found = [each for each in linked if context.matches(each, selector)]
    else:
        found = [each for each in linked if each in context.alike(variable, selector, same)]
    return [each for each in found if each is not variable]


def _linked(context: Context, variable: Variable, partner: Partner) -> list[Variable] | None:
    """The variables that ``name`` and ``named_by`` lead to, or None if neither is given."""
    linked = context.structure.named(variable, partner["named_by"]) if "named_by" in partner else None
    if "name" not in partner:
        return linked
    name = partner_name(context, variable, partner)
    named = context.structure.resolve(name, variable) if name else None
    return [named] if named and (linked is None or named in linked) else []


def partner_name(context: Context, variable: Variable, partner: Partner) -> str | None:
    """The name that the partner should have, if a template gives one."""
    try:
        return fill(context, partner["name"], variable) if "name" in partner else None
    except Unfilled:
        return None


def describe_partner(context: Context, variable: Variable, partner: Partner) -> str:
    """The partner in words, to follow "there is no", such as ``variable qc_temp``."""
    if "what" in partner:
        return partner["what"]
    words = ["variable"]
    if "name" in partner:
        words.append(partner_name(context, variable, partner) or partner["name"])
    if partner.get("select"):
        words.append(f"with {describe(partner['select'])}")
    if "named_by" in partner:
        words.append(f"in the {partner['named_by']} of {variable.path}")
    if partner.get("same"):
        words.append(f"that shares the {listing(partner['same'])} of {variable.path}")
    return " ".join(words)
