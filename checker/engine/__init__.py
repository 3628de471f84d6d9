"""One file: choose its conventions, run their rules, and give a verdict."""

import os
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.conventions.plan import make_plan, with_series
from checker.engine.detect import evidence_for
from checker.engine.results import with_runs
from checker.engine.runs import run_plan
from checker.engine.settings import ALONE, RunState, Settings
from checker.engine.subject import Subject, open_subject
from checker.engine.verdict import unchecked
from checker.model.findings import FileResult
from checker.model.selectors import Index
from checker.model.tables import Table
from checker.readers.inputs import Input
from checker.support.errors import StationlintError
from checker.support.text import listing

__all__ = ["ALONE", "RunState", "Settings", "check_file"]


def check_file(
    given: Input | str, settings: Settings, progress: Callable[[float], None] | None = None, state: RunState = ALONE
) -> FileResult:
    """Never raises for a bad file. ``progress`` is told the fraction of values read."""
    source = Input.of(given)
    path, settings = source.name, settings.for_file(source.path)
    try:
        # Overflow is the data's doing, in plots and summaries as in rules.
        with ExitStack() as stack, np.errstate(all="ignore"):
            return _check(path, open_subject(source, settings, stack, state), settings, state, progress)
    except OSError as error:
        cause = error.strerror.lower() if error.strerror else error
        return unchecked(path, f"it cannot be read: {cause}")
    except MemoryError:
        return unchecked(path, "there is not enough memory to read it")
    except Exception as error:  # a reader's bug must not cost the other files their verdicts
        if isinstance(error, StationlintError) or os.environ.get("STATIONLINT_DEBUG"):
            raise
        return unchecked(path, f"stationlint failed on it ({type(error).__name__}: {error})")


def _check(
    path: str, subject: Subject, settings: Settings, state: RunState, progress: Callable[[float], None] | None
) -> FileResult:
    dataset, chosen = subject.dataset, subject.chosen
    context = Context(
        dataset,
        Index(dataset),
        settings.header_only or not dataset.has_values,
        faults=subject.faults,
        vocabularies=settings.vocabularies,
        sibling=subject.siblings,
    )
    station = _station(context, settings)
    added = [each for each in settings.added if each.base == subject.base]
    plan = make_plan((catalog.builtin(subject.base), *station, *added, *chosen), settings.named, dataset.root)
    if dataset.variables and _asks_for_series(settings):
        plan = with_series(plan, settings.named)
    runs, values_read = run_plan(plan, context, settings, progress)
    if isinstance(dataset, Table):  # its reader has decoded every cell
        values_read = dataset.rows * len(dataset.variables)
    result = FileResult(
        path,
        "unchecked",
        tuple(dict.fromkeys(convention.name for convention in plan.conventions)),
        evidence=tuple(((each.parents[0] if each.pin else each).name, why) for each, why in chosen.items()),
        values_read=values_read,
        versions=tuple(plan.versions.items()),
        unreadable=bool(subject.faults),
        obstacle=_obstacle(subject, context, bool(station)),
        caveat=_caveat(subject),
    )
    result = with_runs(result, plan, runs, context, settings)
    if settings.try_fixes and any(each.fix for each in result.own_findings):
        from checker.engine.fix_trial import with_feasible_fixes

        result = with_feasible_fixes(result, plan, context, settings)
    if settings.plots and not subject.faults and not context.header_only:
        from checker.engine import plotting

        result = replace(result, plots=plotting.collect(context, plan, result.findings, state.files))
    if settings.series and not subject.faults and dataset.variables:
        from checker.engine.across.summarise import summarise

        to_compare = [run.step for run in runs if run.to_compare]
        result = replace(result, summary=summarise(context, plan.conventions, to_compare))
    return result


def _station(context: Context, settings: Settings) -> list[Convention]:
    """``station``, if conventions are being detected and this is a file of observations along time."""
    station = catalog.builtin(catalog.STATION)
    if settings.named_bases or not evidence_for(station.get("detect"), context):
        return []
    return [station]


def _obstacle(subject: Subject, context: Context, is_station: bool) -> str | None:
    """Why no convention can give the file a verdict, if none can."""
    if subject.faults:
        return None
    station = catalog.builtin(catalog.STATION)
    if list(subject.chosen) == [station] and not evidence_for(station.get("when"), context):
        return "it is a grid, which station leaves alone; name another convention, such as -c cf, for a verdict"
    if subject.chosen:
        return None
    if subject.doubt:
        return subject.doubt
    likely = catalog.STATION if is_station else "cf"
    return f"no convention was recognised; name one with -c, such as -c {likely}, for a verdict"


def _asks_for_series(settings: Settings) -> bool:
    return settings.series or any(rule.startswith(f"{catalog.SERIES}/") for rule in settings.select)


def _caveat(subject: Subject) -> str | None:
    if subject.faults:
        return str(subject.faults[0])
    if subject.dataset.unread:
        return f"the NetCDF library cannot show the type of {listing(subject.dataset.unread)}"
    return None
