"""The second stage of the rules across files: compare the summaries that the first stage made of each file."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

from checker import checks
from checker.checks.base import Problem
from checker.checks.context import Context
from checker.checks.series.compare import Departure, Group, Member, NotCompared
from checker.conventions import catalog
from checker.conventions.plan import Plan, Step, across_files
from checker.engine import Settings
from checker.engine.across.groups import split
from checker.engine.results import with_runs
from checker.engine.tasks import Run, Task
from checker.model.dataset import Dataset, NoValues, Owner, Variable, empty_dataset
from checker.model.findings import FileResult, Outcome, Series
from checker.model.selectors import Index
from checker.model.summaries import Join, Summary

__all__ = ["compare_files"]


def compare_files(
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
        plan = across_files(settings.called(used), settings.conventions)
        comparisons = [_Comparison(step, group) for step in plan.steps]
        for member in group.everyone:
            runs = [each.run_for(member) for each in comparisons if each.step.rule.id in member.summary.rules]
            by_path[member.path] = _amended(by_path[member.path], member.summary, plan, runs, settings)
        series.append(Series(name, tuple(member.path for member in group.members)))
    return tuple(by_path[result.path] for result in results), tuple(series)


class _Comparison:
    """One rule's check, called on those files of a series to which the rule applies."""

    def __init__(self, step: Step, series: Group) -> None:
        self.step = step
        self._run = Run(step)
        group = series.for_rule(step.rule.id)
        Task(self._run, partial(checks.find(step.rule.check).function, group, **step.options)).advance()
        self._problems: dict[Member | None, list[Problem]] = defaultdict(list)
        self._reasons: dict[Member | None, str] = {}
        for found in self._run.problems:
            if isinstance(found, NotCompared):
                self._reasons[found.member] = found.message
            elif isinstance(found, Departure):
                self._problems[found.member].append(found)
        for aggregate, *_ in group.aggregates:
            self._reasons[aggregate] = "it is an aggregate of other files"
        if len(group.members) == 1:
            self._reasons[group.members[0]] = "no other file is in its series"

    def run_for(self, member: Member) -> Run:
        """What became of the rule in one file."""
        problems = self._problems.get(member, [])
        if self._run.applied and member in self._reasons and not problems:
            return Run(self.step, skipped=[self._reasons[member]])
        return replace(self._run, problems=problems)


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
