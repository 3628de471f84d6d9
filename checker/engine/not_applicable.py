"""Why a rule did not apply to a file."""

from dataclasses import replace
from functools import lru_cache

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.model import Condition, Rule
from checker.conventions.plan import Step
from checker.engine.targets import applies
from checker.model.selectors import as_list, describe
from checker.support.text import listing, show


def why_not_applied(step: Step, context: Context) -> str:
    rule = step.rule
    if not applies(step, replace(context, roles=step.roles)):
        return _unmet_condition(rule)
    if rule.select is not None and not context.index.members(rule.select, step.roles):
        return _empty_selection(rule)
    return "the check found nothing to look at"


def _is_built_in(rule: Rule) -> bool:
    """The built-in rules share a few reasons. A site's are spelt out, as they may hold a mistake."""
    return rule.convention in catalog.builtin_names()


@lru_cache(maxsize=1024)
def _unmet_condition(rule: Rule) -> str:
    if _is_built_in(rule):
        return '"when" does not hold'
    demands = (", or ".join(map(_condition, each)) for each in (rule.convention_when, rule.when) if each)
    return f'"when" asks for {"; and for ".join(demands)}'


@lru_cache(maxsize=1024)
def _empty_selection(rule: Rule) -> str:
    if _is_built_in(rule) or not rule.select:
        return "the selector matched nothing"
    return f"the selector matched nothing: {describe(rule.select)}"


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
