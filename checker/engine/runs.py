"""Bind rules to their targets, and drive each check up to the pass over the data and on from it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from checker import checks
from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps
from checker.checks.context import Context
from checker.conventions.plan import Plan, Step
from checker.engine.grading import grade
from checker.engine.masks import Masks, View
from checker.engine.scan import scan_all
from checker.engine.settings import Settings
from checker.engine.targets import applies, by_options
from checker.model.blocks import Block, Column
from checker.model.dataset import Owner, Variable
from checker.model.findings import Severity, at_least
from checker.model.tables import cells
from checker.support.errors import Damaged, StationlintError

READER_FAULT = "reader-fault"
UNREADABLE = "the file cannot be read"
Progress = Callable[[float], None]


@dataclass(slots=True)
class Run:
    """What became of one rule. ``skipped`` has a reason for each target that it could not look at.

    ``left_out`` says that it left some values to another rule, which reports them.
    """

    step: Step
    problems: list[Problem] = field(default_factory=list)
    applied: int = 0
    skipped: list[str] = field(default_factory=list)
    crash: str | None = None
    left_out: bool = False


class Task:
    """One call of a check. ``variables`` are those that it asked to scan, through the ``view`` if there is one."""

    __slots__ = ("alive", "call", "found", "run", "scans", "steps", "target", "variables", "view")

    def __init__(self, run: Run, call: Callable[[], Steps], target: Owner | None, view: View | None) -> None:
        self.run, self.call, self.target, self.view = run, call, target, view
        self.steps = call()
        self.scans: Sequence[Scan] = ()
        self.variables: Sequence[Variable] = ()
        self.alive = True
        self.found = False

    def advance(self, why_no_values: str | None = None) -> None:
        """Run the check until it asks for the data, or ends."""
        try:
            for item in self.steps:
                if isinstance(item, Problem):
                    self.run.problems.append(replace(item, owner=self.target) if item.owner is None else item)
                    self.found = True
                elif self.scans:
                    raise RuntimeError("a check may ask for the data only once")
                elif why_no_values:
                    raise Skipped(why_no_values)
                elif scans := item if isinstance(item, list) else [item]:
                    self.variables = [variable for scan in scans for variable in scan.variables]
                    self.scans = [self._prepared(scan) for scan in scans]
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

    def _prepared(self, scan: Scan) -> Scan:
        first, texts = scan.variables[0], []
        for variable in scan.variables:
            if not variable.scannable:
                raise Skipped(f"{variable.path} is not numeric")
            if variable.dimensions[:1] != first.dimensions[:1]:
                raise Skipped(f"{variable.path} and {first.path} do not start with the same dimension")
            if not variable.numeric and variable not in scan.as_text:
                texts.append(variable)
        if texts:
            scan = self._reading_numbers(scan, texts)
        return self.view.scan(scan) if self.view else scan

    def _reading_numbers(self, scan: Scan, texts: Sequence[Variable]) -> Scan:
        """The check wants numbers from a table's columns of text. It gets those that the cells spell."""

        def column(block: Block, variable: Variable) -> Column:
            if variable not in texts:
                return block[variable]
            text = cells(block, variable)
            numbers = text.as_numbers()
            reason = f"{variable.path} has cells that are not numbers"
            if (numbers.unreadable & ~text.unreadable).any() and reason not in self.run.skipped:
                self.run.skipped.append(reason)
            return numbers

        return replace(scan, feed=lambda block: scan.feed(Block(partial(column, block))))


def run_plan(plan: Plan, context: Context, settings: Settings, progress: Progress | None) -> tuple[list[Run], int]:
    """The runs of the selected rules and of those that they depend on, and how many values were read."""
    steps = _wanted(plan, settings)
    ordinary = [step for step in steps if step.rule.check != READER_FAULT]
    runner = _Runner(plan, context, settings)
    values_read = 0
    if not context.faults:
        try:
            with np.errstate(all="ignore"):  # overflow and NaN are the data's doing, and have their own rules
                values_read = runner.run(ordinary, progress)
                if context.misjudged:  # the masks now know the whole of each variable
                    runner = _Runner(plan, context, settings)
                    runner.run(ordinary, None)
        except Damaged as damage:
            context.faults.append(damage)
    if context.faults:
        runner.runs = {step: Run(step, skipped=[UNREADABLE]) for step in ordinary}
    for step in steps:
        if step.rule.check == READER_FAULT:
            runner.start(step)
    return [runner.runs[step] for step in steps], values_read


def _wanted(plan: Plan, settings: Settings) -> list[Step]:
    """A rule that ``replaces`` a selected one may make it milder, and one that it replaces may lend it a fix."""
    selected = [step for step in plan.steps if settings.reports_step(step)]
    ids = {step.rule.id for step in selected}
    replaced = {other for step in selected for other in step.rule.replaces}
    return [
        step
        for step in plan.steps
        if step.rule.id in ids
        or step.rule.check == READER_FAULT
        or ids.intersection(step.rule.replaces)
        or (step.rule.fix and step.rule.id in replaced)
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
        values_read = self._finish(waiting, progress)
        doubtful = [task for task in waiting if task.run.step.rule.leave_out and self._needs_second_look(task)]
        again = [Task(each.run, each.call, each.target, self._masks.view(each.run.step, True)) for each in doubtful]
        if again:
            self._finish(self._advanced(again), None)
        return values_read

    def start(self, step: Step) -> list[Task]:
        """Call the rule's check on its targets. Gives the calls that now wait for the data."""
        run = self.runs[step] = Run(step)
        context = self._context(step)
        if not applies(step, context):
            return []
        if step.rule.storage and not context.dataset.shows_storage:
            run.skipped.append("OPeNDAP does not show how the file is stored")
            return []
        return self._advanced([Task(run, *call, self._masks.view(step)) for call in _calls(step, context)])

    def _context(self, step: Step) -> Context:
        """The rules of one convention share one."""
        key = id(step.roles), id(step.spellings), step.version
        if key not in self._contexts:
            self._contexts[key] = replace(
                self._shared, roles=step.roles, spellings=step.spellings, version=step.version
            )
        return self._contexts[key]

    def _advanced(self, tasks: Sequence[Task]) -> list[Task]:
        for task in tasks:
            task.advance(self._shared.why_no_values)
        return [task for task in tasks if task.alive]

    def _finish(self, tasks: Sequence[Task], progress: Progress | None) -> int:
        values_read = scan_all(tasks, self._shared.dataset.source, self._settings.block_bytes, progress)
        self._advanced([task for task in tasks if task.alive])
        return values_read

    def _needs_second_look(self, task: Task) -> bool:
        """Whether a check found nothing only because it left out values that nothing as grave reports."""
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
