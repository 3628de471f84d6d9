"""What a user asks for: a report."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from checker.batch import Progress, check_files
from checker.conventions import catalog
from checker.engine import Settings
from checker.engine.subject import package_members
from checker.errors import UsageError
from checker.findings import SEVERITIES, FileResult, Report, RuleText, Series, Severity
from checker.readers.discover import TABLE_SUFFIXES, TEXT_SUFFIXES, discover, is_eml, is_ncml
from checker.reports import as_text
from checker.summaries import Join
from checker.text import unknown

if TYPE_CHECKING:
    import netCDF4

Name = str | os.PathLike[str]


def check(
    paths: "Name | netCDF4.Dataset | Iterable[Name | netCDF4.Dataset]",
    conventions: Name | Iterable[Name] | None = None,
    *,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    fail_on: Severity = "error",
    header_only: bool = False,
    cf_tables: Name | Iterable[Name] = (),
    eml: Name | None = None,
    table: str | None = None,
    series: bool = False,
) -> Report:
    """Check files and folders, as ``stationlint check`` does. An open ``netCDF4.Dataset`` may stand for a path.

    ``conventions`` are names or YAML files; with None they are detected file by file.
    ``cf_tables`` are XML files to use in place of the bundled standard name, area type and region tables.
    ``eml`` is a document that describes the tables, and ``table`` says which of them a renamed file is.
    ``series`` also holds the files against each other, as an NcML file among the paths does for its members.
    A bad or unreadable file is part of the report. A bad argument or convention raises ``StationlintError``.
    """
    settings = make_settings(
        _names(conventions or ()),
        _names(select),
        _names(ignore),
        fail_on,
        header_only,
        _names(cf_tables),
        os.fspath(eml) if eml else None,
        table,
    )
    names, opened = _inputs(paths)
    return run(names, replace(settings, series=series, opened=opened))


def _inputs(given: Any) -> tuple[list[str], dict[str, Any]]:
    """Each input's name, and the open datasets by theirs."""
    names, opened = [], {}
    for each in [given] if isinstance(given, str | os.PathLike) or hasattr(given, "isopen") else given:
        if not hasattr(each, "isopen"):
            names.append(os.fspath(each))
        elif each.parent is None and each.isopen():
            names.append(each.filepath())
            opened[names[-1]] = each
        else:
            raise UsageError("a netCDF4.Dataset must be open, and not one of a file's groups")
    return names, opened


def _names(given: Name | Iterable[Name]) -> list[str]:
    return [os.fspath(name) for name in ([given] if isinstance(given, str | os.PathLike) else given)]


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
        from checker import vocabularies

        vocabularies.validate(tables)
    selected, ignored = catalog.expand(select, named), catalog.expand(ignore, named)
    return Settings(named, selected, ignored, fail_on, header_only, vocabularies=tables, eml=eml, table=table)


def run(paths: Iterable[str], settings: Settings, progress: Progress | None = None) -> Report:
    for_tables = bool(settings.named_for(catalog.TABLE) or settings.eml)
    paths, joins = _with_members(paths)
    everything = settings.series or catalog.builtin(catalog.SERIES) in settings.conventions
    settings = replace(settings, series=everything or bool(joins))
    settings = replace(settings, documents=tuple(filter(is_eml, paths)))
    inputs = discover(paths, for_tables or not settings.conventions, for_tables, package_members(settings))
    if settings.eml or settings.table:
        from checker.engine.descriptions import validate

        validate(inputs.files, settings)
    settings = replace(settings, plots=len(inputs.files) if settings.plots else 0)
    results = check_files(inputs.files, settings, progress)
    strays = _strays(results, inputs.unsure)
    kept = tuple(result for result in results if result.path not in strays)
    series: tuple[Series, ...] = ()
    if settings.series:
        from checker.series import hold_together

        kept, series = hold_together(kept, settings, list(filter(os.path.isdir, paths)) if everything else None, joins)
    return Report(kept, (*inputs.skipped, *strays), settings.fail_on, series, _rule_texts(kept, settings), as_text)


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


def _rule_texts(results: Sequence[FileResult], settings: Settings) -> dict[str, RuleText]:
    first = {finding.rule: finding for result in reversed(results) for finding in result.findings}
    named = {each.name: each for convention in settings.conventions for each in convention.lineage}
    used = {rule.partition("/")[0] for rule in first}
    return {
        rule.id: RuleText(rule.summary, rule.why, rule.help, first[rule.id].reference)
        for name in sorted(used)
        for rule in (named.get(name) or catalog.builtin(name)).rules
        if rule.id in first
    }


def _strays(results: Sequence[FileResult], unsure: frozenset[str]) -> dict[str, None]:
    """The files in folders that turn out not to be data: unknown text files, and unknown tables among NetCDF files."""
    kinds = {result.conventions[0] for result in results if result.evidence}
    loose = TEXT_SUFFIXES + TABLE_SUFFIXES * (kinds == {catalog.NETCDF})
    unknown_files = (result.path for result in results if result.path in unsure and not result.evidence)
    return dict.fromkeys(path for path in unknown_files if path.lower().endswith(loose))
