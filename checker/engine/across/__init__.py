"""Hold files against each other, by their summaries."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from checker import checks
from checker.checks.base import NotApplicable, Problem
from checker.checks.context import Context
from checker.checks.series import MODULES
from checker.checks.series.compare import Departure, Group, Member
from checker.conventions import catalog
from checker.conventions.plan import Plan, across_files
from checker.engine import Settings
from checker.engine.across.groups import split
from checker.engine.results import with_runs
from checker.engine.runs import Run
from checker.engine.subject import NoValues, empty_dataset
from checker.model.dataset import Dataset, Owner, Variable
from checker.model.findings import FileResult, Outcome, Series
from checker.model.selectors import Index
from checker.model.summaries import Join, Summary

__all__ = ["hold_together"]

_NEED_TIMES = set(MODULES["timeline"]) - {"same-time-type", "same-time-base"}


def hold_together(
    results: Sequence[FileResult], settings: Settings, folders: Sequence[str] | None = (), joins: Sequence[Join] = ()
) -> tuple[tuple[FileResult, ...], tuple[Series, ...]]:
    """The results with the series rules' findings and their status brought up to date, and how they were split.

    They must come from a check with ``settings.series``. Files under different ``folders`` are kept apart;
    with None, only the members of ``joins`` are compared.
    """
    by_path = {result.path: result for result in results}
    series = []
    for name, group in split({each.path: each.summary for each in results if each.summary}, folders, joins):
        used = dict.fromkeys(each for member in group.members for each in by_path[member.path].conventions)
        plan = across_files(catalog.called(used, settings.conventions), settings.conventions)
        for member, runs in _runs(group, plan):
            by_path[member.path] = _amended(by_path[member.path], member.summary, plan, runs, settings)
        series.append(Series(name, tuple(member.path for member in group.members)))
    return tuple(by_path[result.path] for result in results), tuple(series)


def _runs(group: Group, plan: Plan) -> Iterator[tuple[Member, list[Run]]]:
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
    for member in dict.fromkeys((*group.members, *left_out)):
        own, runs = problems.pop(member, {}), []
        for step in plan.steps:
            placed = own.get(step.rule.id, [])
            reason = left_out.get(member) or (member.summary.untimed if step.rule.check in _NEED_TIMES else None)
            applies = step.rule.id not in idle
            skipped = [reason] if reason and applies and not placed else []
            runs.append(Run(step, placed, int(applies and not skipped), skipped))
        yield member, runs


def _header(summary: Summary) -> Dataset:
    """As much of the file's header as adjustments and excerpts need."""
    variables = {
        each.path: Variable(each.path, dict(each.attributes), each.type, each.dimensions, each.shape)
        for each in summary.variables
    }
    return Dataset("", "", NoValues(), {"": Owner("", dict(summary.attributes))}, variables=variables)


def _amended(result: FileResult, summary: Summary, plan: Plan, runs: Sequence[Run], settings: Settings) -> FileResult:
    has_problems = any(run.problems for run in runs)
    dataset = _header(summary) if has_problems else empty_dataset(result.path)
    for run in runs:
        run.problems = [
            replace(each, owner=dataset.variables.get(str(each.owner), each.owner)) for each in run.problems
        ]
    amended = with_runs(result, plan, runs, Context(dataset, Index(dataset)), settings)
    if has_problems and catalog.TABLE in result.conventions:  # CDL is no picture of a table
        across = {run.step.rule.id for run in runs}
        findings = (replace(each, excerpt=None) if each.rule in across else each for each in amended.findings)
        amended = replace(amended, findings=tuple(findings))
    return replace(amended, outcomes=_shared(amended.outcomes))


@lru_cache(maxsize=256)
def _shared(outcomes: tuple[Outcome, ...]) -> tuple[Outcome, ...]:
    """An archive's files mostly end alike, and so can share one list."""
    return outcomes
