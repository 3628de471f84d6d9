"""Which variables a rule looks at, and with which options."""

from collections.abc import Mapping
from typing import Any

from checker.checks.context import Context
from checker.conventions.model import merge
from checker.conventions.plan import Step
from checker.engine.detect import evidence_for
from checker.model.dataset import Variable

Options = Mapping[str, Any]


def applies(step: Step, context: Context) -> bool:
    rule = step.rule
    if rule.convention_when and evidence_for(rule.convention_when, context) is None:
        return False
    return not rule.when or evidence_for(rule.when, context) is not None


def by_options(step: Step, context: Context) -> list[tuple[Options, list[Variable]]]:
    """The selected variables, split by the options that adjustments give them."""
    # Kept for the whole file, as checks key their shared work by the ids of options.
    return context.once(("targets", step), lambda: _split(step, context))


def options_by_variable(step: Step, context: Context) -> dict[Variable, Options]:
    return {variable: options for options, variables in by_options(step, context) for variable in variables}


def _split(step: Step, context: Context) -> list[tuple[Options, list[Variable]]]:
    variables = [] if step.rule.select is None else context.select(step.rule.select)
    if not variables:
        return []
    groups = []
    for adjustment, roles in reversed(step.adjustments):
        if adjustment.options and adjustment.select is not None:
            members = context.index.members(adjustment.select, roles)
            groups.append((merge(step.options, adjustment.options), [each for each in variables if each in members]))
            variables = [each for each in variables if each not in members]
    groups.append((step.options, variables))
    return [group for group in groups if group[1]]
