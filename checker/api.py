"""What a user asks for: a report."""

import os
import re
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.engine import Settings
from checker.engine.subject import label, package_members
from checker.engine.verdict import unchecked
from checker.model.findings import SEVERITIES, FileResult, Report, RuleText, Series, Severity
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
    walk,
)
from checker.reports import as_text
from checker.run import TIMEOUT, Interrupted, Progress, Workers, check_files
from checker.support.errors import ConventionWarning, UsageError
from checker.support.text import unknown

if TYPE_CHECKING:
    import netCDF4

    from checker.config.filter import Gate

Name = str | os.PathLike[str]


def check(
    paths: "Name | netCDF4.Dataset | Iterable[Name | netCDF4.Dataset]",
    conventions: Name | Iterable[Name] | None = None,
    *,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    fail_on: Severity | None = None,
    header_only: bool = False,
    cf_tables: Name | Iterable[Name] = (),
    eml: Name | None = None,
    table: str | None = None,
    series: bool = False,
    config: Name | None = None,
    baseline: Name | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    scheduler: str | None = None,
) -> Report:
    """Check files, folders and URLs, as ``stationlint check`` does. An open ``netCDF4.Dataset`` may stand for a path.

    ``conventions`` are names or YAML files; with None they are detected file by file.
    ``cf_tables`` are XML files to use in place of the bundled standard name, area type and region tables.
    ``eml`` is a document that describes the tables, and ``table`` says which of them a renamed file is.
    ``series`` also holds the files against each other, as an NcML file among the paths does for its members.
    ``config`` is a TOML file, which the other arguments override; none is looked for. ``baseline`` hides old findings.
    Files are checked in this process, unless ``jobs``, ``timeout`` (seconds without progress) or a dask ``scheduler``
    is given. Then one that crashes or hangs the NetCDF library is reported as unchecked.
    A bad or unreadable file is part of the report. A bad argument or convention raises ``StationlintError``.
    """
    setup = prepare(
        _names(conventions or ()),
        _names(select),
        _names(ignore),
        fail_on,
        os.fspath(config) if config else None,
        os.fspath(baseline) if baseline else None,
        header_only=header_only,
        cf_tables=_names(cf_tables),
        eml=os.fspath(eml) if eml else None,
        table=table,
    )
    names, opened = _inputs(paths)
    workers = None
    if (jobs, timeout, scheduler) != (None, None, None):
        workers = Workers(jobs, TIMEOUT if timeout is None else timeout, scheduler)
    return setup.sift(run(names, replace(setup.settings, series=series, opened=opened), urls=True, workers=workers))


def _inputs(given: Any) -> tuple[list[str], dict[str, Any]]:
    """Each input's name, and the open datasets by theirs. One whose name another input has is ``NAME (2)``."""
    inputs = [given] if isinstance(given, str | os.PathLike) or hasattr(given, "isopen") else list(given)
    paths = [os.fspath(each) for each in inputs if not hasattr(each, "isopen")]
    if len(paths) == len(inputs):
        return paths, {}
    taken = set(map(os.path.abspath, paths))
    taken.update(os.path.abspath(found) for folder in filter(os.path.isdir, paths) for found in walk(folder, set()))
    names, opened = [], dict[str, Any]()
    for each in inputs:
        if not hasattr(each, "isopen"):
            names.append(os.fspath(each))
        elif each.parent is not None or not each.isopen():
            raise UsageError("a netCDF4.Dataset must be open, and not one of a file's groups")
        elif not any(each is other for other in opened.values()):
            own = name = label(each.filepath())
            number = 1
            while os.path.abspath(name) in taken:
                number += 1
                name = f"{own} ({number})"
            taken.add(os.path.abspath(name))
            names.append(name)
            opened[name] = each
    return names, opened


def _names(given: Name | Iterable[Name]) -> list[str]:
    return [os.fspath(name) for name in ([given] if isinstance(given, str | os.PathLike) else given)]


@dataclass(frozen=True, slots=True)
class Setup:
    """``gate`` has the waivers and the baseline, if there are any. ``sources`` are the files that these came from."""

    settings: Settings
    gate: "Gate | None" = None
    sources: tuple[str, ...] = ()

    def sift(self, report: Report) -> Report:
        return self.gate.apply(report) if self.gate else report


def find_config() -> str | None:
    """The nearest config, from the working folder upward. Another tool's pyproject.toml is not even parsed."""
    mention = rb"""(?ms)^[^#\n]*\btool["']?\s*\.\s*["']?stationlint\b|^\[tool\].*stationlint"""
    for folder in (Path.cwd(), *Path.cwd().parents):
        own, shared = folder / "stationlint.toml", folder / "pyproject.toml"
        if os.path.lexists(own):
            return os.path.relpath(own)
        if os.path.isfile(shared) and os.access(shared, os.R_OK) and re.search(mention, shared.read_bytes()):
            from checker.config.toml import table_in

            if table_in(os.path.relpath(shared))[0] is not None:
                return os.path.relpath(shared)
    return None


def prepare(
    conventions: Sequence[str] = (),
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    fail_on: Severity | None = None,
    config: str | None = None,
    baseline: str | None = None,
    record: str | None = None,
    **reading: Any,
) -> Setup:
    """From the options that the commands share to settings and a gate. Each one given overrides the config's.

    ``record`` is a baseline to write, and ``reading`` has the other arguments of ``make_settings``.
    """
    if not (config or baseline or record):
        settings = make_settings(conventions, select, ignore, fail_on or "error", **reading)
        _warn_of_mistakes(settings)
        return Setup(settings)
    from checker.config.baseline import load as load_baseline
    from checker.config.filter import Gate
    from checker.config.toml import Config, load
    from checker.config.waivers import rules_in_force

    settings = make_settings(conventions, fail_on=fail_on or "error", **reading)
    found = load(config, settings.conventions) if config else Config(Settings(), (), None)
    stored = found.settings
    named = (*stored.named, *settings.named)
    selected, ignored = catalog.expand(select, named, "select"), catalog.expand(ignore, named)
    settings = replace(
        settings,
        conventions=settings.conventions or stored.conventions,
        by_glob=() if settings.conventions else stored.by_glob,
        select=selected or stored.select,
        ignore=ignored or stored.ignore - selected,
        fail_on=fail_on or stored.fail_on,
        exclude=stored.exclude,
        tuning=stored.tuning,
    )
    _warn_of_mistakes(settings)
    baseline = baseline or found.baseline
    settings = replace(settings, locate=bool(baseline or record))
    recorded = load_baseline(baseline) if baseline and not record else None
    gate = Gate(config, found.waivers, recorded, record, rules_in_force(settings))
    own = (str(document.path) for each in stored.named for document in each.documents)
    return Setup(settings, gate, (*filter(None, (config, baseline, record)), *own))


def _warn_of_mistakes(settings: Settings) -> None:
    if not catalog.authored(settings.named):
        return
    from checker.conventions import mistakes

    groups = (settings.conventions, *(group for _, group in settings.by_glob))
    found = [mistake for group in groups for mistake in mistakes.find(catalog.authored(group), group)]
    if settings.tuning:
        found += mistakes.find([settings.tuning], settings.named)
    for mistake in dict.fromkeys(found):
        warnings.warn(mistake, ConventionWarning, stacklevel=4)  # at the call of ``check``


def make_settings(
    conventions: Iterable[str] = (),
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    fail_on: Severity = "error",
    header_only: bool = False,
    cf_tables: Iterable[str] = (),
    eml: str | None = None,
    table: str | None = None,
) -> Settings:
    if fail_on not in SEVERITIES:
        raise UsageError(unknown("severity", str(fail_on), SEVERITIES))
    named, tables = catalog.resolve(conventions), tuple(cf_tables)
    if tables:
        from checker.support import vocabularies

        vocabularies.validate(tables)
    selected, ignored = catalog.expand(select, named, "select"), catalog.expand(ignore, named)
    return Settings(named, selected, ignored, fail_on, header_only, vocabularies=tables, eml=eml, table=table)


def run(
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
        from checker.engine.across import hold_together

        folders = list(filter(os.path.isdir, paths)) if everything else None
        kept, series = hold_together(kept, replace(settings, conventions=settings.named), folders, joins)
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
        render=as_text,
    )


def _find(paths: Sequence[str], settings: Settings, for_tables: bool) -> tuple[Inputs, tuple[str, ...]]:
    """The inputs, and the files that the config excludes. Under a glob, files are taken as ``-c`` would take them."""
    is_member = package_members(settings)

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
        for convention in catalog.called(sorted(used), settings.named)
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
        and _is_something_else(result)
        and not is_described(result.path)
    )


def _is_something_else(result: FileResult) -> bool:
    """Whether it was seen to be none of our data. A file that could not be read may be."""
    if result.evidence or result.abandoned or not result.conventions:
        return False
    if not result.unreadable:
        return True
    name = os.path.basename(result.path)
    if any(layout.fits_name(name) for each in catalog.builtins() for layout in layouts(each)):
        return False
    found = {finding.rule for finding in result.findings}
    if name.lower().endswith(TEXT_SUFFIXES):  # such a name promises no table
        return bool(found & {"table/empty", "table/not-a-table"})
    return "table/not-a-table" in found and starts_as_mat(result.path)  # sound, but with no timetable
