"""A plan: the rules of some conventions, with their tables, roles and adjustments worked in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from checker.conventions.model import Adjustment, Convention, Rule, combined, merge, with_tables
from checker.selectors import Roles


@dataclass(frozen=True, eq=False)
class Step:
    """One rule, ready to run. ``adjustments`` are those for only some places; the last that fits wins."""

    rule: Rule
    options: Mapping[str, Any]
    roles: Roles
    spellings: Mapping[str, str]
    adjustments: tuple[tuple[Adjustment, Roles], ...] = ()
    because: str | None = None
    off: bool = False


@dataclass(frozen=True, eq=False)
class Plan:
    """``conventions`` runs from the most general to the most specific. ``named`` are the user's own choice."""

    conventions: tuple[Convention, ...]
    named: frozenset[str]
    steps: tuple[Step, ...]


@lru_cache(maxsize=64)
def make_plan(chosen: tuple[Convention, ...], named: tuple[Convention, ...] = ()) -> Plan:
    conventions = tuple(dict.fromkeys(each for convention in chosen for each in convention.lineage))
    names = frozenset(convention.name for convention in named)
    # A convention sees what its ancestors define, as changed by its descendants. Unrelated ones stay apart.
    kin = {one: [each for each in conventions if each in one.lineage or one in each.lineage] for one in conventions}
    roles = {convention: combined(kin[convention], "roles") for convention in conventions}
    adjustments: dict[str, list[tuple[Adjustment, Roles]]] = {}
    for convention in conventions:
        for adjustment in convention.adjustments:
            parent = adjustment.rule.partition("/")[0]
            if parent not in names or parent == convention.name:
                adjustments.setdefault(adjustment.rule, []).append((adjustment, roles[convention]))
    steps = []
    for convention in conventions:
        tables, spellings = (combined(kin[convention], key) for key in ("tables", "spellings"))
        for rule in convention.rules:
            step = Step(rule, with_tables(rule.options, tables), roles[convention], spellings)
            steps.append(_adjusted(step, adjustments.get(rule.id, ()), tables))
    return Plan(conventions, names, tuple(steps))


def _adjusted(step: Step, adjustments: Sequence[tuple[Adjustment, Roles]], tables: Mapping[str, Any]) -> Step:
    for adjustment, roles in adjustments:
        adjustment = replace(adjustment, options=with_tables(adjustment.options, tables))
        if adjustment.select is not None or adjustment.attribute or adjustment.value:
            step = replace(step, adjustments=(*step.adjustments, (adjustment, roles)))
            continue
        step = replace(step, options=merge(step.options, adjustment.options))
        if adjustment.severity:
            rule = step.rule if adjustment.severity == "off" else replace(step.rule, severity=adjustment.severity)
            narrower = tuple((replace(each, severity=None), its) for each, its in step.adjustments)
            step = replace(
                step,
                rule=rule,
                because=adjustment.because,
                off=adjustment.severity == "off",
                adjustments=narrower,
            )
    return step
