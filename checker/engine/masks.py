"""The values that a rule asks to have left out: those that certain other rules are about.

A mask follows from the file and from the other rule's options. It is the same whether that rule is on or off, and
wherever it stands.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from checker import checks
from checker.checks.base import Mask, NotApplicable, Scan, Skipped
from checker.checks.context import Context
from checker.conventions.plan import Plan, Step
from checker.engine.targets import applies, options_by_variable
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable


class View:
    """The blocks without the values that some rules' masks mark."""

    def __init__(self, masks: "Masks", steps: Sequence[Step]) -> None:
        self._masks, self._steps = masks, steps
        self._found: dict[Variable, list[tuple[Step, Mask]]] = {}
        #: The masks that have left something out of each variable.
        self.left_out: dict[Variable, dict[Step, Mask]] = defaultdict(dict)

    def operands(self, variables: Sequence[Variable]) -> list[Variable]:
        """The variables, and the others that their masks read."""
        others = [each for variable in variables for _, mask in self._of(variable) for each in mask.operands]
        return [*variables, *others]

    def scan(self, scan: Scan) -> Scan:
        if not any(map(self._of, scan.variables)):
            return scan
        return replace(scan, variables=self.operands(scan.variables), feed=lambda block: scan.feed(self.of(block)))

    def of(self, block: Block) -> Block:
        return block.view(self, self._column)

    def _of(self, variable: Variable) -> list[tuple[Step, Mask]]:
        if variable not in self._found:
            masks = ((step, self._masks.mask(step, variable)) for step in self._steps)
            self._found[variable] = [(step, mask) for step, mask in masks if mask]
        return self._found[variable]

    def _column(self, block: Block, variable: Variable) -> Column:
        column = block[variable]
        for step, mask in self._of(variable):
            marked = mask.find(block)
            if marked is not None and column.among_good(marked).any():
                self.left_out[variable][step] = mask
                column = column.without(marked)
        return column


class Masks:
    """One file's masks. Rules that ask for the same ones share a view, so each is worked out once for a block."""

    def __init__(self, plan: Plan, context_of: Callable[[Step], Context]) -> None:
        self._context_of = context_of
        self._steps = {step.rule.id: step for step in plan.steps}
        self._views: dict[tuple[Step, ...], View] = {}
        self._targets: dict[Step, dict[Variable, Any]] = {}
        self._masks: dict[tuple[Step, Variable], Mask | None] = {}

    def view(self, step: Step, second_look: bool = False) -> View | None:
        """What the rule's check asks to have left out and, but for a ``second_look``, what the rule does."""
        wanted = list(self._not_measurements) if checks.find(step.rule.check).measurements_only else []
        if not second_look:
            wanted += self.named_by(step)
        key = tuple(dict.fromkeys(wanted))
        if key and key not in self._views:
            self._views[key] = View(self, key)
        return self._views.get(key)

    @cached_property
    def _not_measurements(self) -> list[Step]:
        """Only a rule that selects variables and applies has a mask. No other's check need be imported."""
        steps = (step for step in self._steps.values() if step.rule.select is not None)
        active = (step for step in steps if applies(step, self._context_of(step)))
        return [step for step in active if checks.find(step.rule.check).masks_non_measurements]

    def named_by(self, step: Step) -> Iterator[Step]:
        return (self._steps[other] for other in step.rule.leave_out if other in self._steps)

    def mask(self, step: Step, variable: Variable) -> Mask | None:
        if (step, variable) not in self._masks:
            self._masks[step, variable] = self._make(step, variable)
        return self._masks[step, variable]

    def _make(self, step: Step, variable: Variable) -> Mask | None:
        context, make = self._context_of(step), checks.find(step.rule.check).mask
        if step not in self._targets:
            self._targets[step] = options_by_variable(step, context) if applies(step, context) else {}
        if make is None or not variable.numeric or variable not in self._targets[step]:
            return None
        try:
            mask = make(context, variable, **self._targets[step][variable])
        except (NotApplicable, Skipped):
            return None
        view = self.view(step)
        if view is None or not mask.operands:
            return mask

        def find(block: Block) -> Array | None:
            """A comparison marks only what it would report, so it too goes without what its rule leaves out."""
            return mask.find(view.of(block))

        return Mask(find, view.operands([variable, *mask.operands]))
