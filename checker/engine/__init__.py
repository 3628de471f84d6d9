"""One file: choose its conventions, run their rules, and give a verdict."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from checker.blocks import Block
from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.conventions.plan import make_plan
from checker.dataset import Array, Dataset, Owner, Region, Variable
from checker.engine.detect import evidence_for
from checker.engine.runs import READER_FAULT, run_plan
from checker.engine.settle import settle
from checker.errors import Damaged
from checker.findings import FileResult, Severity, Status, at_least
from checker.readers import open_dataset
from checker.selectors import Index
from checker.text import listing


@dataclass(frozen=True, slots=True)
class Settings:
    """``conventions`` is empty to detect them. ``select`` and ``ignore`` hold rule ids."""

    conventions: tuple[Convention, ...] = ()
    select: frozenset[str] = frozenset()
    ignore: frozenset[str] = frozenset()
    fail_on: Severity = "error"
    header_only: bool = False
    block_bytes: int = 8 << 20
    vocabularies: tuple[str, ...] = ()

    def reports(self, rule: str) -> bool:
        return (not self.select or rule in self.select) and rule not in self.ignore


class _Nothing:
    """The source of a file that could not be opened."""

    def read(self, variable: Variable, region: Region = ()) -> Array:
        raise LookupError(variable.path)

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        raise LookupError(variables[0].path)


def check_file(path: str, settings: Settings, progress: Callable[[float], None] | None = None) -> FileResult:
    """Never raises for a bad file. ``progress`` is told the fraction of the values read so far."""
    try:
        try:
            with open_dataset(path) as dataset:
                return _check(path, dataset, [], settings, progress)
        except Damaged as damage:
            nothing = Dataset(os.path.basename(path), "", _Nothing(), {"": Owner("", {})})
            return _check(path, nothing, [damage], settings, None)
    except OSError as error:
        cause = error.strerror.lower() if error.strerror else error
        return FileResult(path, "unchecked", reason=f"it cannot be read: {cause}")
    except MemoryError:
        return FileResult(path, "unchecked", reason="there is not enough memory to read it")


def _check(
    path: str,
    dataset: Dataset,
    faults: list[Damaged],
    settings: Settings,
    progress: Callable[[float], None] | None,
) -> FileResult:
    header_only = settings.header_only or not dataset.has_values
    context = Context(dataset, Index(dataset), header_only, faults=faults, vocabularies=settings.vocabularies)
    chosen = dict.fromkeys(settings.conventions, "named")
    if not chosen and not faults:
        chosen = _detect(context)
    plan = make_plan((catalog.builtin(catalog.BASE), *chosen), settings.conventions, dataset.root)
    runs, values_read = run_plan(plan, context, settings.block_bytes, progress)
    findings, outcomes = settle(path, plan, runs, context)
    # Rules that are not asked for still run: they keep their symptoms out of the others' findings.
    kept = {
        run.step.rule.id
        for run in runs
        if (settings.reports(run.step.rule.id) and not run.step.off)
        or (run.step.rule.check == READER_FAULT and run.problems)
    }
    result = FileResult(
        path,
        "passed",
        tuple(convention.name for convention in plan.conventions),
        tuple(finding for finding in findings if finding.rule in kept),
        evidence=tuple(((each.parents[0] if each.pin else each).name, why) for each, why in chosen.items()),
        outcomes=tuple(outcome for outcome in outcomes if outcome.rule in kept),
        values_read=values_read,
        versions=tuple(plan.versions.items()),
    )
    status, reason = _verdict(result, context, settings)
    return replace(result, status=status, reason=reason)


def _detect(context: Context) -> dict[Convention, str]:
    found = {}
    for convention in catalog.builtins():
        conditions = convention.get("detect") or ()
        if evidence := evidence_for(conditions, replace(context, roles=convention.inherited("roles"))):
            found[convention] = evidence
    return found


def _verdict(result: FileResult, context: Context, settings: Settings) -> tuple[Status, str | None]:
    failed = any(at_least(finding.severity, settings.fail_on) for finding in result.findings)
    if crashed := [outcome for outcome in result.outcomes if outcome.state == "crashed"]:
        return (
            "unchecked",
            f"the rule {crashed[0].rule} crashed ({crashed[0].reason}); this is a bug in stationlint",
        )
    if context.faults:
        return ("failed", None) if failed else ("unchecked", str(context.faults[0]))
    if not result.evidence:
        return "unchecked", "no convention was recognised; name one with -c"
    if not result.outcomes:
        return "unchecked", f"none of the selected rules belongs to {listing(result.conventions, 'or')}"
    if context.dataset.unread and not failed:
        return "unchecked", f"the NetCDF library cannot show the type of {listing(context.dataset.unread)}"
    return "failed" if failed else "passed", None
