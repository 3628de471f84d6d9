"""Bind rules to their targets, and drive each check up to the pass over the data and on from it."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from checker import checks
from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps
from checker.checks.context import Context
from checker.conventions.model import merge
from checker.conventions.plan import Plan, Step
from checker.dataset import Owner, Variable
from checker.engine.detect import evidence_for
from checker.engine.scan import scan_all
from checker.errors import Damaged, StationlintError

READER_FAULT = "reader-fault"
UNREADABLE = "the file cannot be read"


@dataclass(slots=True)
class Run:
    """What became of one rule. ``skipped`` has a reason for each target that it could not look at."""

    step: Step
    problems: list[Problem] = field(default_factory=list)
    applied: int = 0
    skipped: list[str] = field(default_factory=list)
    crash: str | None = None


class Task:
    """One call of a check."""

    __slots__ = ("alive", "run", "scans", "steps", "target")

    def __init__(self, run: Run, steps: Steps, target: Owner | None) -> None:
        self.run, self.steps, self.target = run, steps, target
        self.scans: Sequence[Scan] = ()
        self.alive = True

    def advance(self, why_no_values: str | None = None) -> None:
        """Run the check until it asks for the data, or ends."""
        try:
            for item in self.steps:
                if isinstance(item, Problem):
                    self.run.problems.append(replace(item, owner=self.target) if item.owner is None else item)
                elif self.scans:
                    raise RuntimeError("a check may ask for the data only once")
                elif why_no_values:
                    raise Skipped(why_no_values)
                elif scans := item if isinstance(item, list) else [item]:
                    for scan in scans:
                        _require_scannable(scan.variables)
                    self.scans = scans
                    return
            self.alive = False
            self.run.applied += 1
        except Exception as error:
            self.stop(error)

    def stop(self, error: Exception) -> None:
        """End the check on what it raised. Trouble with the file itself is not the check's to absorb."""
        self.alive = False
        if isinstance(error, Damaged | OSError | MemoryError | StationlintError):
            raise error
        if isinstance(error, Skipped):
            self.run.skipped.append(str(error))
        elif not isinstance(error, NotApplicable):
            self.run.crash = f"{type(error).__name__}: {error}"


def _require_scannable(variables: Sequence[Variable]) -> None:
    for variable in variables:
        if not variable.scannable:
            raise Skipped(f"{variable.path} is not numeric")
        if variable.dimensions[:1] != variables[0].dimensions[:1]:
            raise Skipped(f"{variable.path} and {variables[0].path} do not start with the same dimension")


def run_plan(
    plan: Plan, context: Context, block_bytes: int, progress: Callable[[float], None] | None
) -> tuple[list[Run], int]:
    """Each rule's run, and how many values were read."""
    runs = [Run(step) for step in plan.steps]
    ordinary = [run for run in runs if run.step.rule.check != READER_FAULT]
    contexts: dict[Hashable, Context] = {}  # the rules of one convention share one
    values_read = 0
    if not context.faults:
        try:
            with np.errstate(all="ignore"):  # overflow and NaN are the data's doing, and have their own rules
                waiting = [task for run in ordinary for task in _start(run, context, contexts)]
                values_read = scan_all(waiting, context.dataset.source, block_bytes, progress)
                for task in waiting:
                    if task.alive:
                        task.advance()
        except Damaged as damage:
            context.faults.append(damage)
    for run in runs:
        if run.step.rule.check == READER_FAULT:
            list(_start(run, context, contexts))
        elif context.faults:
            run.problems, run.applied, run.skipped = [], 0, [UNREADABLE]
    return runs, values_read


def _start(run: Run, shared: Context, contexts: dict[Hashable, Context]) -> Iterator[Task]:
    """Call the rule's check on its targets. Gives the calls that now wait for the data."""
    step, rule = run.step, run.step.rule
    key = id(step.roles), id(step.spellings), step.version
    if key not in contexts:
        contexts[key] = replace(shared, roles=step.roles, spellings=step.spellings, version=step.version)
    context = contexts[key]
    if rule.when and not evidence_for(rule.when, context):
        return
    if rule.storage and not context.dataset.shows_storage:
        run.skipped.append("OPeNDAP does not show how the file is stored")
        return
    check = checks.find(rule.check)
    calls: list[tuple[tuple[Any, ...], Owner | None, Mapping[str, Any]]] = []
    if rule.select is None:
        root = context.dataset.root
        calls.append(((), None, step.options) if check.scope == "file" else ((root,), root, step.options))
    else:
        for options, variables in _by_options(step, context.select(rule.select), context):
            if check.scope == "together":
                calls.append(((variables,), None, options))
            else:
                calls.extend(((variable,), variable, options) for variable in variables)
    for arguments, target, options in calls:
        task = Task(run, check.function(context, *arguments, **options), target)
        task.advance(context.why_no_values)
        if task.alive:
            yield task


def _by_options(
    step: Step, variables: list[Variable], context: Context
) -> list[tuple[Mapping[str, Any], list[Variable]]]:
    """Split the targets by the options that adjustments give them."""
    if not variables:
        return []
    groups = []
    for adjustment, roles in reversed(step.adjustments):
        if adjustment.options and adjustment.select is not None:
            members = context.index.members(adjustment.select, roles)
            groups.append((merge(step.options, adjustment.options), [each for each in variables if each in members]))
            variables = [each for each in variables if each not in members]
    groups.append((step.options, variables))
    context.memory[object()] = groups  # checks key their shared work by the ids of options, which must stay unique
    return [group for group in groups if group[1]]
