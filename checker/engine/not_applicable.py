"""Why a rule, or an adjustment of it, did not apply to a file."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from checker import checks
from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.model import Condition, Rule
from checker.conventions.options import parameters
from checker.conventions.plan import Plan, Step
from checker.engine.targets import applies
from checker.model.selectors import as_list, describe
from checker.support.text import listing, show


def site_conventions(plan: Plan) -> set[str]:
    return {each.name for each in plan.conventions if not catalog.is_builtin(each)}


def why_not_applied(step: Step, context: Context, site_rule: bool) -> str:
    """The built-in rules share a few reasons. A site's are spelt out, as they may hold a mistake."""
    rule = step.rule
    context = context.once(("with roles", id(step.roles)), lambda: replace(context, roles=step.roles))
    if not applies(step, context):
        return _unmet_condition(rule) if site_rule else '"when" does not hold'
    if rule.select is not None and not context.index.members(rule.select, step.roles):
        return _empty_selection(rule) if site_rule else "the selector matched nothing"
    if site_rule and (facet := _missed_lookup(step, context)):
        return f'the table has the {facet} of no selected variable; "by" says what to look up'
    return "the check found nothing to look at"


def adjustment_selectors(step: Step, context: Context, site: Collection[str]) -> tuple[tuple[str, bool], ...]:
    """The selector of each of the site's adjustments in words, and whether it finds a variable."""
    return tuple(
        (describe(adjustment.select), bool(context.index.members(adjustment.select, roles)))
        for adjustment, roles in step.adjustments
        if adjustment.select and adjustment.convention in site
    )


def _missed_lookup(step: Step, context: Context) -> str | None:
    """The facet by which the rule looks variables up in its table, if that finds none of them."""
    by = parameters(checks.find(step.rule.check)).get("by")
    if by is None or step.rule.select is None or not isinstance(table := step.options.get("table"), dict):
        return None
    facet: str = step.options.get("by", by.default)
    keys = (key for variable in context.select(step.rule.select) for key in context.facet(variable, facet))
    return None if any(str(key) in table for key in keys) else facet


@lru_cache(maxsize=1024)
def _unmet_condition(rule: Rule) -> str:
    demands = (", or ".join(map(_condition, each)) for each in (rule.convention_when, rule.when) if each)
    return f'"when" asks for {"; and for ".join(demands)}'


@lru_cache(maxsize=1024)
def _empty_selection(rule: Rule) -> str:
    return f"the selector matched nothing: {describe(rule.select)}" if rule.select else "the file has no variables"


def _condition(condition: Condition) -> str:
    parts = [_attribute(name, wanted) for name, wanted in condition.get("attributes", {}).items()]
    parts += [f"a variable with {describe(each)}" if each else "a variable" for each in condition.get("variables", ())]
    parts += [f"the {key} {listing(as_list(condition[key]), 'or')}" for key in ("layout", "format") if key in condition]
    if "file_name" in condition:
        parts.append(f"a file name that matches {show(condition['file_name'])}")
    if "grid" in condition:
        parts.append("a grid" if condition["grid"] else "no grid")
    return " and ".join(parts)


def _attribute(name: str, wanted: bool | str) -> str:
    if isinstance(wanted, str):
        return f"the attribute {name} to match {show(wanted)}"
    return f"the attribute {name}" if wanted else f"no attribute {name}"
