"""One file: choose its conventions, run their rules, and give a verdict."""

import os
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.plan import across_files, make_plan, within_file
from checker.engine.runs import READER_FAULT, run_plan
from checker.engine.settings import Settings
from checker.engine.settle import settle
from checker.engine.subject import Subject, label, open_subject
from checker.errors import StationlintError
from checker.findings import FileResult, Status, at_least
from checker.selectors import Index
from checker.tables import Table
from checker.text import listing

__all__ = ["Settings", "check_file"]


def check_file(path: str, settings: Settings, progress: Callable[[float], None] | None = None) -> FileResult:
    """Takes a path or a URL, and never raises for a bad file. ``progress`` is told the fraction of values read."""
    given, path = path, label(path)
    settings = settings.for_file(path)
    try:
        # Overflow is the data's doing, in plots and summaries as in rules.
        with ExitStack() as stack, np.errstate(all="ignore"):
            return _check(path, open_subject(given, settings, stack), settings, progress)
    except OSError as error:
        cause = error.strerror.lower() if error.strerror else error
        return FileResult(path, "unchecked", reason=f"it cannot be read: {cause}")
    except MemoryError:
        return FileResult(path, "unchecked", reason="there is not enough memory to read it")
    except Exception as error:  # a reader's bug must not cost the other files their verdicts
        if isinstance(error, StationlintError) or os.environ.get("STATIONLINT_DEBUG"):
            raise
        return FileResult(path, "unchecked", reason=f"stationlint failed on it ({type(error).__name__}: {error})")


def _check(path: str, subject: Subject, settings: Settings, progress: Callable[[float], None] | None) -> FileResult:
    dataset, chosen = subject.dataset, subject.chosen
    added = [each for each in settings.added if each.lineage[0].name == subject.base]
    context = Context(
        dataset,
        Index(dataset),
        settings.header_only or not dataset.has_values,
        faults=subject.faults,
        vocabularies=settings.vocabularies,
        sibling=subject.siblings,
    )
    plan = within_file(make_plan((catalog.builtin(subject.base), *added, *chosen), settings.named, dataset.root))
    runs, values_read = run_plan(plan, context, settings.block_bytes, progress)
    if isinstance(dataset, Table):  # its reader has decoded every cell
        values_read = dataset.rows * len(dataset.variables)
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
        unreadable=bool(subject.faults),
        doubt=f"the NetCDF library cannot show the type of {listing(dataset.unread)}" if dataset.unread else None,
    )
    if settings.plots and not subject.faults and not context.header_only:
        from checker.engine import plotting

        result = replace(result, plots=plotting.collect(context, plan, result.findings, settings.plots))
    awaited = False
    if settings.series and not subject.faults and dataset.variables:
        from checker.engine.summarise import summarise

        across = across_files(plan.conventions, settings.named)
        result = replace(result, summary=summarise(context, across))
        awaited = any(settings.reports(step.rule.id) for step in across.steps)
    status, reason = _verdict(result, subject, settings, awaited)
    return replace(result, status=status, reason=reason)


def _verdict(result: FileResult, subject: Subject, settings: Settings, awaited: bool) -> tuple[Status, str | None]:
    """``awaited`` says that rules across files are still to come."""
    failed = any(at_least(finding.severity, settings.fail_on) for finding in result.findings)
    if crashed := [outcome for outcome in result.outcomes if outcome.state == "crashed"]:
        return (
            "unchecked",
            f"the rule {crashed[0].rule} crashed ({crashed[0].reason}); this is a bug in stationlint",
        )
    if subject.faults:
        return ("failed", None) if failed else ("unchecked", str(subject.faults[0]))
    if not result.evidence:
        return "unchecked", subject.doubt
    if not result.outcomes and not awaited:
        return "unchecked", f"none of the selected rules belongs to {listing(result.conventions, 'or')}"
    if result.doubt and not failed:
        return "unchecked", result.doubt
    return "failed" if failed else "passed", None
