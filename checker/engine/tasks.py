"""One call of a check, within a file or across files, and what became of its rule."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps
from checker.conventions.plan import Step
from checker.engine.masks import View
from checker.model.blocks import Block, Column
from checker.model.dataset import Owner, Variable
from checker.model.tables import cells
from checker.support.errors import Damaged, StationlintError


@dataclass(slots=True)
class Run:
    """What became of one rule. ``skipped`` has a reason for each target that it could not look at.

    ``left_out`` says that it left some values to another rule, which reports them.
    ``to_compare`` says that it is a rule across files, which waits for the other files' summaries.
    """

    step: Step
    problems: list[Problem] = field(default_factory=list)
    applied: int = 0
    skipped: list[str] = field(default_factory=list)
    crash: str | None = None
    left_out: bool = False
    to_compare: bool = False


class Task:
    """One call of a check. ``variables`` are those that it asked to scan, through the ``view`` if there is one."""

    __slots__ = ("alive", "call", "found", "run", "scans", "steps", "target", "variables", "view")

    def __init__(
        self, run: Run, call: Callable[[], Steps], target: Owner | None = None, view: View | None = None
    ) -> None:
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
