"""``stationlint check``"""

from dataclasses import replace
from typing import Any

import click

from checker import reports
from checker.cli import options, output
from checker.cli.progress import progress_bar
from checker.model.findings import Severity
from checker.run import Workers
from checker.run.report import make_report
from checker.run.setup import prepare
from checker.support.text import plural, printable


@click.command(short_help="Check files, folders and URLs.")
@click.argument("paths", metavar="PATH...", nargs=-1)
@options.rule_options
@click.option(
    "-f",
    "--format",
    "formats",
    metavar="FORMAT[=FILE]",
    multiple=True,
    help=f"One of {', '.join(reports.FORMATS)}. Repeat it to write several.",
)
@click.option("-o", "--output", "output_path", metavar="FILE", help="Write the report here, not to standard output.")
@click.option("--header-only", is_flag=True, help="Skip the rules on values. A table is still parsed whole.")
@click.option("--series", is_flag=True, help="Also check that the files can be aggregated along time.")
@click.option(
    "--cf-table",
    "cf_tables",
    metavar="XML",
    multiple=True,
    help="A newer CF standard name, area type or region table, from a local file.",
)
@click.option("--eml", metavar="FILE", help="The EML document that describes the tables, if it is not in their folder.")
@click.option("--table", metavar="NAME", help="Which table a renamed file is: its name in the EML or the convention.")
@click.option("--baseline", metavar="FILE", help="Hide the findings that this file records.")
@click.option("--write-baseline", "record", metavar="FILE", help="Record today's findings here, and pass by them.")
@click.option("--allow-empty", is_flag=True, help="Pass if there is no data file.")
@click.option("-j", "--jobs", metavar="N", type=int, help="Use N worker processes.  [default: as many as pay off]")
@options.timeout
@click.option("--scheduler", metavar="ADDRESS", help="Check on this dask.distributed cluster, with shared storage.")
@click.option("-v", "--verbose", is_flag=True, help="Show all notes and names, and the rules that did not apply.")
def check(
    paths: tuple[str, ...],
    conventions: tuple[str, ...],
    select: tuple[str, ...],
    ignore: tuple[str, ...],
    fail_on: Severity | None,
    config: str | None,
    baseline: str | None,
    record: str | None,
    allow_empty: bool,
    formats: tuple[str, ...],
    output_path: str | None,
    header_only: bool,
    series: bool,
    cf_tables: tuple[str, ...],
    eml: str | None,
    table: str | None,
    jobs: int | None,
    timeout: float,
    scheduler: str | None,
    verbose: bool,
) -> int:
    """Check files, and the data files in folders. Without -c, each file's conventions are detected.

    A PATH may be the URL of a file, of an OPeNDAP dataset or of a THREDDS catalog.

    \b
    Exit status:
      0  nothing at or above --fail-on
      1  findings, a corrupt file among them
      2  no trustworthy verdict
    """
    if not paths and not allow_empty:
        raise click.UsageError("Missing argument 'PATH...'.")
    workers = Workers(jobs, timeout, scheduler, fork=True)
    if scheduler:
        import logging

        logging.disable()  # dask logs tracebacks for a lost connection, which the report explains
    reading: dict[str, Any] = {"header_only": header_only, "cf_tables": cf_tables, "eml": eml, "table": table}
    setup = prepare(conventions, select, ignore, fail_on, config, baseline, record, **reading)
    inputs = [*paths, *conventions, *cf_tables, eml or ""]
    destinations = output.destinations(formats, output_path, [*inputs, *setup.sources])
    if record:
        output.refuse_to_overwrite(record, [*inputs, config or ""])
    settings = replace(
        setup.settings, series=series, plots=any(each.format in reports.DRAWING for each in destinations)
    )
    with progress_bar() as progress:
        report = make_report(paths, settings, progress, urls=True, workers=workers, partial=True, packages=True)
    report = replace(setup.filter(report), allow_empty=allow_empty)
    output.deliver(report, destinations, reports.Style(verbose))
    if report.interrupted:
        click.echo(f"stationlint: interrupted{'; no baseline was written' if record else ''}", err=True)
    elif record and report.files:
        count = sum(len(file.baselined) for file in report.files)
        click.echo(printable(f"stationlint: recorded {plural(count, 'finding')} in {record}"), err=True)
    if not report.files and not allow_empty:
        click.echo("stationlint: no data file was found", err=True)
    return report.exit_code
