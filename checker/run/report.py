"""A whole run: find the files, check them, and gather the report."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace

from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.engine import Settings
from checker.engine.subject import known_tables, package_members
from checker.engine.verdict import unchecked
from checker.model.findings import FileResult, Report, RuleText, Series
from checker.model.summaries import Join
from checker.readers.discover import (
    TABLE_SUFFIXES,
    TEXT_SUFFIXES,
    Inputs,
    discover,
    is_data,
    is_eml,
    is_ncml,
    is_url,
    starts_as_mat,
)
from checker.run import Interrupted, Progress, Workers, check_files
from checker.support.errors import UsageError


def make_report(
    paths: Iterable[str],
    settings: Settings,
    progress: Progress | None = None,
    urls: bool = False,
    workers: Workers | None = None,
    partial: bool = False,
) -> Report:
    """URLs are refused unless ``urls`` is set, since most commands need the file itself.

    With ``partial``, Ctrl-C gives a report of what was done.
    """
    for_tables = bool(settings.named_for(catalog.TABLE) or settings.eml)
    paths, joins = _with_members(paths)
    everything = settings.series or catalog.builtin(catalog.SERIES) in settings.named
    settings = replace(settings, series=everything or bool(joins))
    settings = replace(settings, documents=tuple(filter(is_eml, paths)))
    remote = dict.fromkeys(path for path in paths if is_url(path) and path not in settings.opened)
    if remote and not urls:
        raise UsageError("this command needs the file itself, not a URL; download it first")
    inputs, excluded = _find([path for path in paths if path not in remote], settings, for_tables)
    inputs, missed = _with_served(inputs, list(remote), settings, for_tables) if remote else (inputs, ())
    if settings.eml or settings.table:
        from checker.engine.descriptions import validate

        validate(inputs.files, settings)
    settings = replace(settings, plots=len(inputs.files) if settings.plots else 0)
    try:
        results, interrupted = check_files(inputs.files, settings, progress, workers), False
    except Interrupted as stop:
        if not partial:
            raise KeyboardInterrupt from None
        results, interrupted = stop.results, True
    strays = _strays(results, inputs.unsure, settings)
    kept = tuple(result for result in results if result.path not in strays)
    series: tuple[Series, ...] = ()
    if settings.series and not interrupted:  # the files not reached would pass for gaps
        from checker.engine.across import compare_files

        folders = list(filter(os.path.isdir, paths)) if everything else None
        kept, series = compare_files(kept, replace(settings, conventions=settings.named), folders, joins)
    kept += missed
    texts = rule_texts(kept, settings)
    return Report(
        kept,
        (*inputs.skipped, *strays),
        settings.fail_on,
        series,
        texts,
        excluded=excluded,
        interrupted=interrupted,
    )


def _find(paths: Sequence[str], settings: Settings, for_tables: bool) -> tuple[Inputs, tuple[str, ...]]:
    """The inputs, and the files that the config excludes. Under a glob, files are taken as ``-c`` would take them."""
    is_member = known_tables(settings)

    def wanted(path: str) -> bool:
        return is_member(path) or (
            is_data(path, TEXT_SUFFIXES) and bool(settings.for_file(path).named_for(catalog.TABLE))
        )

    inputs = discover(
        paths, for_tables or not settings.conventions, for_tables, wanted if settings.by_glob else is_member
    )
    excluded = dict.fromkeys(path for path in inputs.files if settings.exclude and path in settings.exclude)
    unwanted = dict.fromkeys(
        path
        for path in (sorted(inputs.unsure) if settings.by_glob and not for_tables else ())
        if path not in excluded and (own := settings.for_file(path)).conventions and not own.named_for(catalog.TABLE)
    )
    files = tuple(path for path in inputs.files if path not in excluded and path not in unwanted)
    return replace(inputs, files=files, skipped=(*inputs.skipped, *unwanted)), tuple(excluded)


def _with_served(
    inputs: Inputs, urls: Sequence[str], settings: Settings, for_tables: bool
) -> tuple[Inputs, tuple[FileResult, ...]]:
    """The inputs with the datasets at the URLs, and a result for each place that a crawl could not look into."""
    from checker.readers.remote.crawl import find

    found = find(urls, TABLE_SUFFIXES * (for_tables or not settings.conventions) + TEXT_SUFFIXES * for_tables)
    return (
        Inputs((*inputs.files, *found.datasets), (*inputs.skipped, *found.skipped), inputs.unsure | found.unsure),
        tuple(unchecked(url, reason) for url, reason in found.missed.items()),
    )


def _with_members(given: Iterable[str]) -> tuple[list[str], list[Join]]:
    """The paths, with each NcML file's members in its place."""
    paths: list[str] = []
    joins = []
    for path in dict.fromkeys(given):
        if is_ncml(path):
            from checker.readers import ncml

            joins.append(ncml.read(path))
        paths += joins[-1].members if is_ncml(path) else [path]
    return paths, joins


def rule_texts(results: Sequence[FileResult], settings: Settings) -> dict[str, RuleText]:
    first = {finding.rule: finding for result in reversed(results) for finding in result.own_findings}
    used = {rule.partition("/")[0] for rule in first}
    return {
        rule.id: RuleText(rule.summary, rule.why, rule.help, first[rule.id].reference)
        for convention in settings.called(sorted(used))
        for rule in convention.rules
        if rule.id in first
    }


def _strays(results: Sequence[FileResult], unsure: frozenset[str], settings: Settings) -> dict[str, None]:
    """The files in folders that turn out not to be data: unknown text files, and unknown tables among NetCDF files."""
    kinds = {result.conventions[0] for result in results if result.evidence}
    loose = TEXT_SUFFIXES + TABLE_SUFFIXES * (kinds == {catalog.NETCDF})
    is_described = package_members(settings)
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
    name = os.path.basename(result.path)
    if any(layout.fits_name(name) for each in settings.detectable for layout in layouts(each)):
        return False
    found = {finding.rule for finding in result.findings}
    if name.lower().endswith(TEXT_SUFFIXES):  # such a name promises no table
        return bool(found & {"table/empty", "table/not-a-table"})
    return "table/not-a-table" in found and starts_as_mat(result.path)  # sound, but with no timetable
