"""Hold files against each other, by their summaries."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from checker import checks
from checker.checks.base import NotApplicable, Problem
from checker.checks.context import Context
from checker.checks.series import MODULES
from checker.checks.series.compare import Departure, Group, Member
from checker.conventions import catalog
from checker.conventions.plan import Plan, across_files
from checker.dataset import Dataset, Owner, Variable
from checker.engine import Settings
from checker.engine.runs import Run
from checker.engine.settle import settle
from checker.engine.subject import NoValues
from checker.findings import SEVERITIES, FileResult, Finding, Outcome, Series
from checker.selectors import Index
from checker.series.groups import split
from checker.summaries import Join, Summary
from checker.verdict import decide

__all__ = ["hold_together"]

Verdict = tuple[Sequence[Finding], Sequence[Outcome]]
_NEED_TIMES = set(MODULES["timeline"]) - {"same-time-type", "same-time-base"}


def hold_together(
    results: Sequence[FileResult], settings: Settings, folders: Sequence[str] | None = (), joins: Sequence[Join] = ()
) -> tuple[tuple[FileResult, ...], tuple[Series, ...]]:
    """The results with the series rules' findings and their status brought up to date, and how they were split.

    They must come from a check with ``settings.series``. Files under different ``folders`` are kept apart;
    with None, only the members of ``joins`` are compared.
    """
    by_path = {result.path: result for result in results}
    named = {each.name: each for convention in settings.conventions for each in convention.lineage}
    series = []
    for name, group in split({each.path: each.summary for each in results if each.summary}, folders, joins):
        used = dict.fromkeys(each for member in group.members for each in by_path[member.path].conventions)
        plan = across_files([named.get(each) or catalog.builtin(each) for each in used], settings.conventions)
        for member, verdict in _judge(group, plan).items():
            by_path[member.path] = _amended(by_path[member.path], verdict, plan, settings)
        series.append(Series(name, tuple(member.path for member in group.members)))
    return tuple(by_path[result.path] for result in results), tuple(series)


def _judge(group: Group, plan: Plan) -> dict[Member, Verdict]:
    problems: dict[Member | None, dict[str, list[Problem]]] = defaultdict(lambda: defaultdict(list))
    idle = set()
    for step in plan.steps:
        try:
            for found in checks.find(step.rule.check).function(group, **step.options):
                if isinstance(found, Departure):
                    problems[found.member][step.rule.id].append(found)
        except NotApplicable:
            idle.add(step.rule.id)
    left_out = dict.fromkeys((each[0] for each in group.aggregates), "it is an aggregate of other files")
    if len(group.members) == 1:
        left_out[group.members[0]] = "no other file is in its series"
    verdicts: dict[Member, Verdict] = {}
    clean: dict[tuple[str | None, str | None], Verdict] = {}
    for member in dict.fromkeys((*group.members, *left_out)):
        own, state = problems.pop(member, {}), (left_out.get(member), member.summary.untimed)
        if not own and state in clean:
            verdicts[member] = clean[state]
            continue
        dataset = _header(member.summary)
        runs = []
        for step in plan.steps:
            placed = [
                replace(each, owner=dataset.variables.get(str(each.owner), each.owner))
                for each in own.get(step.rule.id, ())
            ]
            reason = state[0] or (state[1] if step.rule.check in _NEED_TIMES else None)
            applies = step.rule.id not in idle
            skipped = [reason] if reason and applies and not placed else []
            runs.append(Run(step, placed, int(applies and not skipped), skipped))
        verdicts[member] = settle(member.path, plan, runs, Context(dataset, Index(dataset)))
        if not own:
            clean[state] = verdicts[member]
    return verdicts


def _header(summary: Summary) -> Dataset:
    """As much of the file's header as adjustments and excerpts need."""
    variables = {
        each.path: Variable(each.path, dict(each.attributes), each.type, each.dimensions, each.shape)
        for each in summary.variables
    }
    return Dataset("", "", NoValues(), {"": Owner("", dict(summary.attributes))}, variables=variables)


def _amended(result: FileResult, verdict: Verdict, plan: Plan, settings: Settings) -> FileResult:
    kept = {step.rule.id for step in plan.steps if settings.reports(step.rule.id) and not step.off}
    added = [each for each in verdict[0] if each.rule in kept and each not in result.findings]
    if catalog.TABLE in result.conventions:  # CDL is no picture of a table
        added = [replace(each, excerpt=None) for each in added]
    result = replace(
        result,
        findings=tuple(sorted((*result.findings, *added), key=lambda each: SEVERITIES.index(each.severity))),
        outcomes=(*result.outcomes, *(each for each in verdict[1] if each.rule in kept)),
    )
    return decide(result, settings.fail_on)
