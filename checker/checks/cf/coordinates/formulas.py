"""Checks on parametric vertical coordinates."""

import re
from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.cf.coordinates.vocabulary import stated, suggestion
from checker.checks.context import Context
from checker.checks.operands import require_text, require_units, unreadable
from checker.model.dataset import Variable
from checker.model.structure import word
from checker.support import units
from checker.support.text import listing, show

_PAIR = re.compile(r"([^\s:]+):\s+([^\s:]+)(?:\s+|$)")
_TERMS = "formula_terms"


class Formula(TypedDict):
    """``terms`` has each term's kind of units. ``computes`` has, for each result, the standard names of terms."""

    terms: Mapping[str, str]
    computes: NotRequired[Mapping[str, Mapping[str, Sequence[str]]]]


def _pairs(text: str) -> list[tuple[str, str]]:
    """Terms, which have no case, with their variables' names. Nothing, if the text has another form."""
    pairs, at = [], 0
    while match := _PAIR.match(text, at):
        pairs.append((match[1].lower(), match[2]))
        at = match.end()
    return pairs if at == len(text) else []


def _read(context: Context, variable: Variable, formulas: Mapping[str, Formula]) -> tuple[Formula, dict[str, Variable]]:
    formula = formulas.get(stated(variable, "standard_name"))
    if formula is None:
        raise NotApplicable
    if not (pairs := _pairs(stated(variable, _TERMS))):
        raise unreadable(variable, _TERMS, 'a list of "term: variable"')
    found = ((term, context.structure.resolve(name, variable)) for term, name in pairs)
    return formula, {term: target for term, target in found if target and term in formula["terms"]}


@each
def formula_terms(context: Context, variable: Variable, *, formulas: Mapping[str, Formula]) -> Steps:
    """`formula_terms` pairs terms of one of the `formulas`, chosen by the standard name, with variables that exist."""
    text, name = stated(variable, _TERMS), word(variable, "standard_name")
    if name not in formulas:
        found = f"{show(name)} is not a parametric vertical coordinate" if name else "no standard_name names a formula"
        yield Problem(f"there are formula terms, but {found}", attribute=_TERMS, help=suggestion(name, list(formulas)))
        return
    pairs, known, seen = _pairs(text), formulas[name]["terms"], set()
    if not pairs:
        yield Problem(f'{show(text)} is not a list of "term: variable"', attribute=_TERMS)
    for term, target in pairs:
        if term not in known:
            yield Problem(f"{name} has no term {show(term)}, only {listing(known, limit=8)}", attribute=_TERMS)
        elif term in seen:
            yield Problem(f"the term {term} is given twice", attribute=_TERMS)
        elif context.structure.resolve(target, variable) is None:
            yield Problem(f"the term {term} is {show(target)}, which is not in the file", attribute=_TERMS, mark=target)
        seen.add(term)


@each
def formula_term_units(context: Context, variable: Variable, *, formulas: Mapping[str, Formula]) -> Steps:
    """Each term's units are of the kind that its entry in `formulas` has."""
    formula, terms = _read(context, variable, formulas)
    for term, target in terms.items():
        found, due = context.unit(target), units.parse(formula["terms"][term])
        if found and due and not found.measures(due):
            kind = f"convertible to {formula['terms'][term]}" if due.powers else "dimensionless"
            message = f"the term {term} of {variable.path} is in {show(word(target, 'units'))}, but must be {kind}"
            yield Problem(message, target, "units")
    require_units(context, terms.values())


@each
def formula_standard_names(context: Context, variable: Variable, *, formulas: Mapping[str, Formula]) -> Steps:
    """The standard names of the terms, and `computed_standard_name`, are of one set in the entry in `formulas`."""
    formula, terms = _read(context, variable, formulas)
    sets = formula.get("computes", {})
    for term, target in terms.items():
        if not (name := word(target, "standard_name")):
            continue
        fitting = {result: names for result, names in sets.items() if name in names.get(term, [name])}
        if sets and not fitting:
            expected = listing((names[term][0] for names in sets.values()), "or")
            message = f"the term {term}, {target.path}, has the standard name {show(name)}, not {expected}"
            yield Problem(message, attribute=_TERMS, mark=target.name)
            return
        sets = fitting
    computed = variable.text("computed_standard_name")
    if sets and computed is not None and computed.strip() not in sets:
        message = f"computed_standard_name is {show(computed)}, but the formula gives {listing(sets, 'or')}"
        yield Problem(message, attribute="computed_standard_name")
    require_text(variable, "computed_standard_name")
    for target in terms.values():
        require_text(target, "standard_name")
