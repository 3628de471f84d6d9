"""Bind rules to their targets, and drive each check up to the pass over the data and on from it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from checker import checks
from checker.checks.base import Problem, Steps
from checker.checks.context import Context
from checker.conventions.plan import Plan, Step
from checker.engine import unclaimed
from checker.engine.grading import grade
from checker.engine.masks import Masks
from checker.engine.scan import scan_all
from checker.engine.settings import Settings
from checker.engine.targets import applies, by_options
from checker.engine.tasks import Run, Task
from checker.model.dataset import Owner
from checker.model.findings import Severity, at_least
from checker.support.errors import Damaged

UNREADABLE = "the file cannot be read"
NEEDS_SERIES = "files are compared only with --series"
Progress = Callable[[float], None]


def run_plan(plan: Plan, context: Context, settings: Settings, progress: Progress | None) -> tuple[list[Run], int]:
    """The runs of the selected rules and of those that they depend on, and how many values were read."""
    steps = _wanted(plan, settings)
    runner = _Runner(plan, context, settings)
    values_read = 0
    if not context.faults:
        try:
            with np.errstate(all="ignore"):  # overflow and NaN are the data's doing, and have their own rules
                values_read = runner.run(steps, progress)
                if context.misjudged:  # the masks now know the whole of each variable
                    runner = _Runner(plan, context, settings)
                    runner.run(steps, None)
        except Damaged as damage:
            context.faults.append(damage)
    if context.faults:
        runner.runs = {step: Run(step, skipped=[UNREADABLE]) for step in steps}
        for step in plan.steps:
            if checks.find(step.rule.check).reports_damage:
                runner.start(step)
    return [runner.runs[step] for step in plan.steps if step in runner.runs], values_read


def _wanted(plan: Plan, settings: Settings) -> list[Step]:
    """A rule that ``replaces`` a selected one may make it milder, and one that it replaces may lend it a fix."""
    selected = [step for step in plan.steps if settings.reports_step(step)]
    ids = {step.rule.id for step in selected}
    replaced = {other for step in selected for other in step.rule.replaces}
    return [
        step
        for step in plan.steps
        if step.rule.id in ids or ids.intersection(step.rule.replaces) or (step.rule.fix and step.rule.id in replaced)
    ]


class _Runner:
    def __init__(self, plan: Plan, context: Context, settings: Settings) -> None:
        self._shared, self._settings = context, settings
        self._contexts: dict[Hashable, Context] = {}
        self._masks = Masks(plan, self._context)
        self._reported: dict[Step, dict[object, Severity]] = {}
        self.runs: dict[Step, Run] = {}

    def run(self, steps: Sequence[Step], progress: Progress | None) -> int:
        waiting = [task for step in steps for task in self.start(step)]
        waiting += self._start_earlier_versions(waiting)
        values_read = self._finish(waiting, progress)
        doubtful = [task for task in waiting if task.run.step.rule.leave_out and self._needs_second_look(task)]
        again = [Task(each.run, each.call, each.target, self._masks.view(each.run.step, True)) for each in doubtful]
        if again:
            self._finish(self._advanced(again), None)
        for step in steps:
            unclaimed.mark_allowed(self.runs[step], self.runs)
        return values_read

    def _start_earlier_versions(self, waiting: Sequence[Task]) -> list[Task]:
        """Only for the rules that have found something, or still may."""
        scanning = {task.run.step for task in waiting}
        suspect = [step for step, run in self.runs.items() if step.earlier and (run.problems or step in scanning)]
        return [task for step in suspect for earlier in unclaimed.differing(step) for task in self.start(earlier)]

    def start(self, step: Step) -> list[Task]:
        """Call the rule's check on its targets. Gives the calls that now wait for the data."""
        run = self.runs[step] = Run(step)
        context = self._context(step)
        if not applies(step, context):
            return []
        if step.rule.storage and not context.dataset.shows_storage:
            run.skipped.append("OPeNDAP does not show how the file is stored")
            return []
        if step.rule.check in checks.ACROSS_FILES:
            self._defer(run)
            return []
        calls = list(_calls(step, context))
        if not calls:
            return []
        view = self._masks.view(step)
        return self._advanced([Task(run, call, target, view) for call, target in calls])

    def _defer(self, run: Run) -> None:
        """A rule across files counts as not checked, unless ``compare_files`` later gives it another outcome."""
        if not self._shared.dataset.variables:  # such as a metadata document
            return
        run.to_compare = self._settings.series
        run.skipped.append("it was not compared with other files" if run.to_compare else NEEDS_SERIES)

    def _context(self, step: Step) -> Context:
        """The rules of one convention share one."""
        key = id(step.roles), id(step.spellings), step.version
        if key not in self._contexts:
            self._contexts[key] = replace(
                self._shared, roles=step.roles, spellings=step.spellings, version=step.version
            )
        return self._contexts[key]

    def _advanced(self, tasks: Sequence[Task]) -> list[Task]:
        why_no_values = self._shared.why_no_values
        for task in tasks:
            task.advance(why_no_values)
        return [task for task in tasks if task.alive]

    def _finish(self, tasks: Sequence[Task], progress: Progress | None) -> int:
        values_read = scan_all(tasks, self._shared.dataset.source, self._settings.block_bytes, progress)
        self._advanced([task for task in tasks if task.alive])
        return values_read

    def _needs_second_look(self, task: Task) -> bool:
        """Whether a check found nothing only because it left out values that nothing as severe reports."""
        if task.found or task.view is None:
            return False
        step = task.run.step
        for variable in task.variables:
            for other, mask in task.view.left_out.get(variable, {}).items():
                if other.rule.id not in step.rule.leave_out:
                    continue
                own = grade(step, Problem("", task.target or variable), self._context(step)).severity
                theirs = map(self._severities(other).get, (variable, *mask.operands))
                if not any(severity and at_least(severity, own) for severity in theirs):
                    return True
                task.run.left_out = True
        return False

    def _severities(self, step: Step) -> dict[object, Severity]:
        """What the rule reports, by variable."""
        if step not in self._reported:
            problems = self.runs[step].problems if self._settings.reports_step(step) else ()
            grades = ((each.owner, grade(step, each, self._context(step))) for each in problems)
            self._reported[step] = {owner: each.severity for owner, each in grades if not each.off}
        return self._reported[step]


def _calls(step: Step, context: Context) -> Iterator[tuple[Callable[[], Steps], Owner | None]]:
    """Each call of the rule's check, with the target at which its problems are placed."""
    check, root = checks.find(step.rule.check), context.dataset.root
    if check.scope == "file":
        yield partial(check.function, context, **step.options), None
    elif step.rule.select is None:
        yield partial(check.function, context, root, **step.options), root
    for options, variables in by_options(step, context):
        if check.scope == "together":
            yield partial(check.function, context, variables, **options), None
        else:
            for variable in variables:
                yield partial(check.function, context, variable, **options), variable
