"""What a user asks for: a report."""

import os
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from checker.model.findings import Report, Severity
from checker.readers.inputs import as_inputs
from checker.reports import as_text
from checker.run import TIMEOUT, Workers
from checker.run.report import make_report
from checker.run.setup import prepare

if TYPE_CHECKING:
    import netCDF4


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
    ``series`` also checks that the files can be aggregated along time, as an NcML file does for its members.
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
    workers = None
    if (jobs, timeout, scheduler) != (None, None, None):
        workers = Workers(jobs, TIMEOUT if timeout is None else timeout, scheduler)
    settings = replace(setup.settings, series=series)
    report = make_report(as_inputs(paths), settings, urls=True, workers=workers, packages=True)
    return replace(setup.filter(report), render=as_text)


def _names(given: Name | Iterable[Name]) -> list[str]:
    return [os.fspath(name) for name in ([given] if isinstance(given, str | os.PathLike) else given)]
