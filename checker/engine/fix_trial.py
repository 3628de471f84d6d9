"""Offer only the fixes that ``stationlint fix`` would not hold back, as far as that shows without writing a copy."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from checker.checks.context import Context
from checker.conventions.plan import Plan
from checker.engine import masking
from checker.engine.grading import own_findings
from checker.engine.runs import run_plan
from checker.engine.settings import Settings
from checker.model.blocks import Block, regions
from checker.model.dataset import Array, Dataset, Region, Variable
from checker.model.edits import Edit
from checker.model.findings import FileResult, Finding, Key
from checker.model.selectors import Index
from checker.model.structure import REFERRING

#: The attributes that say what a variable holds, so that a new value puts it under other rules.
_MEANING = ("standard_name", "units")
_Edited = Mapping[str, Variable]


@dataclass(frozen=True, slots=True)
class _Stored:
    """The values of a dataset's variables, for their edited copies."""

    dataset: Dataset

    def read(self, variable: Variable, region: Region = ()) -> Array:
        return self.dataset.source.read(self.dataset.variables[variable.path], region)

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))


def with_feasible_fixes(result: FileResult, plan: Plan, context: Context, settings: Settings) -> FileResult:
    offered = [each for each in result.own_findings if each.fix]
    dataset = context.dataset
    if result.obstacle or result.caveat or dataset.uncounted_records:
        return without_fixes(result, {each.key for each in offered})
    held = _held_global(result.own_findings, plan, context, settings)
    edited: dict[str, Variable] = {}
    for safety in ("safe", "unsafe"):  # fix --unsafe makes the safe ones too
        by_variable = defaultdict(list)
        for finding in offered:
            if finding.fix == safety and finding.variable in dataset.variables and _is_doubtful(finding):
                by_variable[finding.variable or ""].append(finding)
        trial = {
            path: _edited(edited.get(path, dataset.variables[path]), [edit for each in group for edit in each.edits])
            for path, group in by_variable.items()
        }
        remaining, worse = _checked_again(trial, plan, context, settings)
        faulty = _masked_anew(trial, context) | worse
        held |= {each.key for path in faulty for each in by_variable[path]}
        # A rule that stands for another's finding takes its fix, which may not be enough for the rule itself.
        held |= remaining & {each.key for group in by_variable.values() for each in group}
        edited |= {path: variable for path, variable in trial.items() if path not in faulty}
    return without_fixes(result, held)


def without_fixes(result: FileResult, keys: Collection[Key]) -> FileResult:
    def cleared(findings: Sequence[Finding]) -> tuple[Finding, ...]:
        return tuple(replace(each, fix=None, edits=()) if each.key in keys else each for each in findings)

    return replace(result, findings=cleared(result.findings), folded=cleared(result.folded)) if keys else result


def _held_global(own: Sequence[Finding], plan: Plan, context: Context, settings: Settings) -> set[Key]:
    """Fixes to global attributes are tried by the rules that name those attributes: together, or else in turn."""
    findings, reported = list(filter(_fixes_globals, own)), {each.key for each in own}
    names = {repr(edit.attribute) for each in findings for edit in each.edits}
    rules = frozenset(step.rule.id for step in plan.steps if any(map(repr(step.options).__contains__, names)))
    if not rules:
        return set()
    settings = replace(settings, select=rules, ignore=frozenset())
    known = cache(lambda: {each.key for each in _found(context.dataset, plan, context, settings)})

    def go_in(group: Sequence[Finding]) -> bool:
        edits, fixed = [edit for each in group for edit in each.edits], {each.key for each in group}
        after = _found(_with_globals(context.dataset, edits), plan, context, settings)
        # A finding with another fix is left for the next round.
        left = {each.key for each in after if not each.fix or any(edit in edits for edit in each.edits)}
        return not left & fixed and (left <= reported or left <= known())

    if go_in(findings):
        return set()
    good: list[Finding] = []
    for finding in sorted(findings, key=lambda each: each.fix != "safe"):
        if go_in([*good, finding]):
            good.append(finding)
    return {each.key for each in findings if each not in good}


def _fixes_globals(finding: Finding) -> bool:
    return bool(finding.fix) and all(edit.attribute and not edit.variable for edit in finding.edits)


def _with_globals(dataset: Dataset, edits: Sequence[Edit]) -> Dataset:
    attributes = dict(dataset.root.attributes)
    for edit in edits:
        if value := attributes.pop(edit.old_name, None) if edit.old_name else edit.value:
            attributes[edit.attribute or ""] = value
    return replace(dataset, groups={**dataset.groups, "": replace(dataset.root, attributes=attributes)})


def _is_doubtful(finding: Finding) -> bool:
    return any(edit.value and edit.attribute in (*_MEANING, *masking.LIMITS) for edit in finding.edits)


def _edited(variable: Variable, edits: Sequence[Edit]) -> Variable:
    new = {edit.attribute: edit.value for edit in edits if edit.attribute and edit.value}
    return replace(variable, attributes={**variable.attributes, **new})


def _masked_anew(trial: _Edited, context: Context) -> set[str]:
    if context.header_only:
        return set()
    dataset = context.dataset
    return {path for path, after in trial.items() if masking.altered_in(dataset, dataset.variables[path], after)}


def _checked_again(trial: _Edited, plan: Plan, context: Context, settings: Settings) -> tuple[set[Key], set[str]]:
    """The findings without a fix that the edits leave, and the variables that gain one.

    Only the edited variables are checked again, with those that they refer to.
    """
    if not trial:
        return set(), set()
    before = {each.path: each for path in trial for each in _with_companions(context.dataset.variables[path], context)}
    settings = replace(settings, select=frozenset(), ignore=frozenset())
    after = _found(_only(before | dict(trial), context), plan, context, settings)
    remaining = {each.key for each in after if each.variable in trial and not each.fix}
    earlier = {each.key for each in _found(_only(before, context), plan, context, settings)} if remaining else set()
    return remaining, {variable for _, variable, _, _ in remaining - earlier}


def _with_companions(variable: Variable, context: Context) -> list[Variable]:
    named = (other for attribute in REFERRING for other in context.structure.named(variable, attribute))
    return [variable, *context.structure.coordinates(variable), *named]


def _only(variables: _Edited, context: Context) -> Dataset:
    return replace(context.dataset, variables=variables, source=_Stored(context.dataset))


def _found(dataset: Dataset, plan: Plan, context: Context, settings: Settings) -> list[Finding]:
    part = Context(dataset, Index(dataset), context.header_only, vocabularies=context.vocabularies)
    runs, _ = run_plan(plan, part, settings, None)
    graded = (each for run in runs for each in own_findings("", run.step, run.problems, part, False))
    return [each.finding for each in graded if not each.grade.off]
