"""A plan: the rules of some conventions, with their tables, roles and adjustments worked in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

from checker.checks import ACROSS_FILES
from checker.conventions import catalog, cycles, versions
from checker.conventions.model import Adjustment, Convention, Rule, merge
from checker.conventions.terms import roles_of
from checker.model.dataset import Owner
from checker.model.findings import Severity
from checker.model.lookups import with_tables
from checker.model.selectors import Roles

#: The name of the convention that holds a config's rule settings. Among the named ones, it has the last word.
TUNING = "(config)"


@dataclass(frozen=True, eq=False)
class Step:
    """One rule, ready to run. ``adjustments`` are those for only some places; the last that fits wins."""

    rule: Rule
    options: Mapping[str, Any]
    roles: Roles
    spellings: Mapping[str, str]
    version: tuple[int, ...] = ()
    adjustments: tuple[tuple[Adjustment, Roles], ...] = ()
    because: str | None = None
    off: bool = False
    #: The severity that the rule's own convention gives it, and the last convention to have changed that.
    declared_severity: Severity = "error"
    adjusted_by: str | None = None
    #: For a file that claims no version: the rule in each earlier one, the latest first. None where it has no error.
    earlier: "tuple[tuple[str, Step | None], ...]" = ()


@dataclass(frozen=True, eq=False)
class Plan:
    """``conventions`` runs from the most general to the most specific. ``named`` are the user's own choice."""

    conventions: tuple[Convention, ...]
    named: frozenset[str]
    steps: tuple[Step, ...]
    versions: Mapping[str, str]


def make_plan(chosen: Sequence[Convention], named: Sequence[Convention] = (), root: Owner | None = None) -> Plan:
    """``root`` has the file's global attributes, which may claim versions."""
    everyone = dict.fromkeys(each for convention in chosen for each in convention.lineage)
    pins = {each.parents[0]: each.pin for each in everyone if each.pin}
    in_force = tuple(
        (each, pins.get(each) or versions.for_file(each, root or Owner("", {})))
        for each in everyone
        if each.get("versions")
    )
    names = frozenset((each.parents[0] if each.pin else each).name for each in named)
    tuning = tuple(adjustment for each in named if each.name == TUNING for adjustment in each.adjustments)
    conventions = tuple(each for each in everyone if not each.pin)
    unclaimed = tuple(each for each, _ in in_force if root and each not in pins and versions.is_open(each, root))
    return _plan(conventions, names, in_force, tuning, unclaimed)


def across_files(chosen: Sequence[Convention], named: Sequence[Convention] = ()) -> Plan:
    """The rules that compare files, as these conventions adjust them."""
    return _across_part(make_plan((catalog.builtin(catalog.SERIES), *chosen), named))


def with_series(plan: Plan, named: Sequence[Convention]) -> Plan:
    """A file's plan with the rules of ``series`` added, which does not become one of the file's conventions."""
    return _joined(plan, across_files(plan.conventions, named))


@lru_cache(maxsize=64)
def _across_part(plan: Plan) -> Plan:
    return replace(plan, steps=tuple(step for step in plan.steps if step.rule.check in ACROSS_FILES))


@lru_cache(maxsize=64)
def _joined(plan: Plan, across: Plan) -> Plan:
    within = (step for step in plan.steps if step.rule.check not in ACROSS_FILES)
    return replace(plan, steps=(*within, *across.steps))


@lru_cache(maxsize=64)
def _plan(
    conventions: tuple[Convention, ...],
    names: frozenset[str],
    in_force: tuple[tuple[Convention, str], ...],
    tuning: tuple[Adjustment, ...],
    unclaimed: tuple[Convention, ...],
) -> Plan:
    # A convention sees what its ancestors define, as changed by its descendants. Unrelated ones stay apart.
    kin = {one: [each for each in conventions if each in one.lineage or one in each.lineage] for one in conventions}
    roles = {convention: roles_of(kin[convention], convention) for convention in conventions}
    # A site's convention may have a built-in one's name. Each keeps its rules, and an id that both use is the site's.
    by_precedence = sorted(conventions, key=catalog.is_builtin, reverse=True)
    owners = {rule.id: each for each in by_precedence for rule in each.rules}
    by_name = {each.name: each for each in by_precedence}
    chosen = {by_name[name] for name in names if name in by_name}
    adjustments: dict[str, list[tuple[Adjustment, Roles]]] = {}
    for convention in conventions:
        for adjustment in convention.adjustments:
            owner = owners.get(adjustment.rule)
            if owner not in chosen or owner is convention:
                adjustments.setdefault(adjustment.rule, []).append((adjustment, roles[convention]))
    for adjustment in tuning:
        adjustments.setdefault(adjustment.rule, []).append((adjustment, Roles()))
    steps = []
    for convention in conventions:
        spellings = roles[convention].spellings
        version = dict(in_force).get(convention)
        known = convention.get("versions")["known"] if convention in unclaimed else []
        for rule in (rule for rule in convention.rules if owners[rule.id] is convention):
            step_in = partial(_step, rule, roles[convention], spellings, adjustments.get(rule.id, ()))
            if step := step_in(version):
                steps.append(_with_earlier(step, step_in, known[:-1]))
    acyclic = cycles.without_cycles([step.rule for step in steps])
    steps = [step if rule is step.rule else replace(step, rule=rule) for step, rule in zip(steps, acyclic, strict=True)]
    return Plan(conventions, names, tuple(steps), {each.name: version for each, version in in_force})


def _step(
    rule: Rule,
    roles: Roles,
    spellings: Mapping[str, str],
    adjustments: Sequence[tuple[Adjustment, Roles]],
    version: str | None,
) -> Step | None:
    """None if the version does not have the rule."""
    if version:
        if not versions.holds(rule, version):
            return None
        rule = versions.as_of(rule, version)
    options = with_tables(rule.options, roles.tables)
    step = Step(rule, options, roles, spellings, versions.key(version) if version else ())
    return _adjusted(replace(step, declared_severity=rule.severity), adjustments, roles.tables)


def _with_earlier(step: Step, step_in: Callable[[str], Step | None], known: Sequence[str]) -> Step:
    if not known or step.rule.severity != "error":
        return step
    earlier = ((version, step_in(version)) for version in reversed(known))
    strict = ((version, each if each and each.rule.severity == "error" else None) for version, each in earlier)
    return replace(step, earlier=tuple(strict))


def _adjusted(step: Step, adjustments: Sequence[tuple[Adjustment, Roles]], tables: Mapping[str, Any]) -> Step:
    for adjustment, roles in adjustments:
        adjustment = replace(adjustment, options=with_tables(adjustment.options, tables))
        step = replace(step, rule=replace(step.rule, needs=step.rule.needs + adjustment.needs))
        if adjustment.select is not None or adjustment.attribute or adjustment.value or adjustment.type:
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
                adjusted_by=adjustment.convention,
            )
    return step
