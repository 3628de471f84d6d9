"""A whole run: find the files, check them, and gather the report."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace

from checker.conventions import catalog
from checker.engine import RunState, Settings
from checker.engine.known_tables import package_members, uses_eml
from checker.engine.packages import with_packages
from checker.model.findings import FileResult, Report, RuleText, Series
from checker.readers.discover import (
    TEXT_SUFFIXES,
    is_eml,
    starts_as_mat,
    table_suffixes,
)
from checker.readers.inputs import Input
from checker.run import Interrupted, Progress, Workers, check_files
from checker.run.find import find, with_members
from checker.support.errors import UsageError

_ABSENT_TABLE = "eml/absent-table"


def make_report(
    given: Iterable[Input | str],
    settings: Settings,
    progress: Progress | None = None,
    urls: bool = False,
    workers: Workers | None = None,
    partial: bool = False,
    packages: bool = False,
) -> Report:
    """URLs are refused unless ``urls`` is set, since most commands need the file itself.

    With ``partial``, Ctrl-C gives a report of what was done.
    With ``packages``, the report also has the document of a package that lacks a table, though it is no input.
    """
    sources, joins = with_members(map(Input.of, given))
    if not urls and any(each.is_url for each in sources):
        raise UsageError("this command needs the file itself, not a URL; download it first")
    paths = [each.location for each in sources if not each.is_open]
    compares_all = settings.series or catalog.builtin(catalog.SERIES) in settings.named
    settings = replace(settings, series=compares_all or bool(joins))
    state = RunState(documents=tuple(filter(is_eml, paths)))
    found = find(sources, settings, state)
    if uses_eml(settings) and not settings.table and any(map(os.path.isdir, paths)):
        inputs = [each.location for each in found.inputs if not each.is_open]
        state = with_packages(state, inputs, (*found.skipped, *found.excluded), settings.eml)
        if state.distant_documents:  # they may describe files that were skipped
            found = find(sources, settings, state)
    state = replace(state, files=len(found.inputs))
    if settings.eml or settings.table:
        from checker.engine.descriptions import validate

        validate([each.path for each in found.inputs], settings, state)
    try:
        results, interrupted = check_files(found.inputs, settings, progress, workers, state), False
    except Interrupted as stop:
        if not partial:
            raise KeyboardInterrupt from None
        results, interrupted = stop.results, True
    strays = _strays(results, found.unsure, settings, state)
    kept = tuple(result for result in results if result.path not in strays)
    series: tuple[Series, ...] = ()
    if settings.series and not interrupted:  # the files not reached would pass for gaps
        from checker.engine.across import compare_files

        folders = list(filter(os.path.isdir, paths)) if compares_all else None
        kept, series = compare_files(kept, replace(settings, conventions=settings.named), folders, joins)
    kept += found.missed
    if packages:
        kept += tuple(_incomplete_packages(settings, state))
    texts = rule_texts(kept, settings)
    return Report(
        kept,
        (*found.skipped, *strays),
        settings.fail_on,
        series,
        texts,
        excluded=found.excluded,
        interrupted=interrupted,
    )


def _incomplete_packages(settings: Settings, state: RunState) -> list[FileResult]:
    """A document that is not an input is asked only for its absent tables."""
    if not settings.reports(_ABSENT_TABLE):
        return []
    paths = [path for path in state.incomplete_packages if not (settings.exclude and path in settings.exclude)]
    results = check_files(paths, replace(settings, select=frozenset({_ABSENT_TABLE})), state=state) if paths else ()
    return [each for each in results if each.findings]


def rule_texts(results: Sequence[FileResult], settings: Settings) -> dict[str, RuleText]:
    first = {finding.rule: finding for result in reversed(results) for finding in result.own_findings}
    used = {rule.partition("/")[0] for rule in first}
    return {
        rule.id: RuleText(rule.summary, rule.why, rule.help, first[rule.id].reference)
        for convention in settings.called(sorted(used))
        for rule in convention.rules
        if rule.id in first
    }


def _strays(
    results: Sequence[FileResult], unsure: frozenset[str], settings: Settings, state: RunState
) -> dict[str, None]:
    """The files in folders that turn out not to be data: unknown text files, and unknown tables among NetCDF files."""
    kinds = {result.conventions[0] for result in results if result.evidence}
    loose = table_suffixes(tables=kinds == {catalog.NETCDF}, texts=True)
    is_described = package_members(settings, state)
    return dict.fromkeys(
        result.path
        for result in results
        if result.path in unsure
        and result.path.lower().endswith(loose)
        and _is_something_else(result, settings)
        and not is_described(result.path)
    )


def _is_something_else(result: FileResult, settings: Settings) -> bool:
    """Whether it was seen to be none of our data. A file that could not be read may be."""
    if result.evidence or result.abandoned or not result.conventions:
        return False
    if not result.unreadable:
        return True
    from checker.conventions.layouts import layouts

    name = os.path.basename(result.path)
    if any(layout.fits_name(name) for each in settings.detectable for layout in layouts(each)):
        return False
    found = {finding.rule for finding in result.findings}
    if name.lower().endswith(TEXT_SUFFIXES):  # such a name promises no table
        return bool(found & {"table/empty", "table/not-a-table"})
    return "table/not-a-table" in found and starts_as_mat(result.path)  # sound, but with no timetable
