"""What a user asks for: a report."""

import os
from collections.abc import Iterable

from checker.batch import Progress, check_files
from checker.conventions import catalog
from checker.engine import Settings
from checker.errors import UsageError
from checker.findings import SEVERITIES, Report, Severity
from checker.readers.discover import discover
from checker.text import unknown

Name = str | os.PathLike[str]


def check(
    paths: Name | Iterable[Name],
    conventions: Name | Iterable[Name] | None = None,
    *,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    fail_on: Severity = "error",
    header_only: bool = False,
    cf_tables: Name | Iterable[Name] = (),
) -> Report:
    """Check files and folders, as ``stationlint check`` does.

    ``conventions`` are names or YAML files; with None they are detected file by file.
    ``cf_tables`` are XML files to use in place of the bundled standard name, area type and region tables.
    A bad or unreadable file is part of the report. A bad argument or convention raises ``StationlintError``.
    """
    settings = make_settings(
        _names(conventions or ()), _names(select), _names(ignore), fail_on, header_only, _names(cf_tables)
    )
    return run(_names(paths), settings)


def _names(given: Name | Iterable[Name]) -> list[str]:
    return [os.fspath(name) for name in ([given] if isinstance(given, str | os.PathLike) else given)]


def make_settings(
    conventions: Iterable[str],
    select: Iterable[str],
    ignore: Iterable[str],
    fail_on: Severity,
    header_only: bool,
    cf_tables: Iterable[str] = (),
) -> Settings:
    if fail_on not in SEVERITIES:
        raise UsageError(unknown("severity", str(fail_on), SEVERITIES))
    named, tables = catalog.resolve(conventions), tuple(cf_tables)
    if tables:
        from checker import vocabularies

        vocabularies.validate(tables)
    selected, ignored = catalog.expand(select, named), catalog.expand(ignore, named)
    return Settings(named, selected, ignored, fail_on, header_only, vocabularies=tables)


def run(paths: Iterable[str], settings: Settings, progress: Progress | None = None) -> Report:
    inputs = discover(paths)
    return Report(check_files(inputs.files, settings, progress), inputs.skipped, settings.fail_on)
