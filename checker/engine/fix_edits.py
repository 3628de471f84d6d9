"""What a rule's fix would do about one of its findings."""

from dataclasses import replace

from checker.checks.base import Problem
from checker.checks.context import Context
from checker.conventions.plan import Step
from checker.model.edits import Edit
from checker.model.findings import Finding


def with_fix(finding: Finding, problem: Problem, step: Step, context: Context) -> Finding:
    fix = step.rule.fix
    if not fix or not context.dataset.format.startswith("NETCDF"):
        return finding
    variable, attribute, right = finding.variable, finding.attribute, problem.right
    if wanted := fix.get("measure", {}).get(attribute or variable):
        from checker.checks.measures import EPOCH_UNITS, measure

        right = measure(replace(context, roles=step.roles, spellings=step.spellings), wanted)
        if right and attribute is None and wanted["take"] == "epoch" and variable not in context.dataset.variables:
            edits = Edit(variable, None, right), Edit(variable, "units", EPOCH_UNITS)
            return replace(finding, fix=fix["safety"], edits=edits)
    if right and right.text and variable and attribute is None and _can_rename(variable, right.text, context):
        return replace(finding, fix="unsafe", edits=(Edit(right.text, None, old_name=variable),))
    if right and attribute:
        return replace(finding, fix=fix["safety"], edits=(Edit(variable, attribute, right),))
    if problem.misspelt:  # a guess at what the writer meant, whatever the rule says of its own fix
        return replace(finding, fix="unsafe", edits=(Edit(variable, attribute, old_name=problem.misspelt),))
    return finding


def _can_rename(old: str, new: str, context: Context) -> bool:
    """In the root group, to a plain name that is free. Whether anything named the old one is seen on the copy."""
    dataset = context.dataset
    return (
        "/" not in old
        and new.isidentifier()
        and new not in dataset.variables
        and not {old, new} & dataset.dimensions.keys()
    )
