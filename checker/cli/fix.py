"""``stationlint fix``"""

import click

from checker import reports
from checker.cli import options, output
from checker.model.findings import Severity
from checker.run.setup import prepare
from checker.support.text import plural, printable


@click.command(short_help="Fix the headers of NetCDF files.")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@options.rule_options
@click.option("--diff", is_flag=True, help="Show the change to each header, and write nothing.")
@click.option("--unsafe", is_flag=True, help="Also rename, set standard names, and overwrite what the data contradict.")
@click.option("--set", "values", metavar="NAME=VALUE", multiple=True, help="Set a global attribute, or VARIABLE:NAME.")
@click.option("-o", "--output", "folder", metavar="FOLDER", help="Write copies here, and leave the originals alone.")
def fix(
    paths: tuple[str, ...],
    conventions: tuple[str, ...],
    select: tuple[str, ...],
    ignore: tuple[str, ...],
    fail_on: Severity | None,
    config: str | None,
    diff: bool,
    unsafe: bool,
    values: tuple[str, ...],
    folder: str | None,
) -> int:
    """Fix what can be fixed in each header, then report the remaining findings. Measurements never change.

    The exit status is that of check, for the remaining findings. It is 2 if a file could not be written.
    """
    from checker import fix

    setup = prepare(conventions, select, ignore, fail_on, config)
    request = fix.Request(setup.settings, unsafe, fix.parse_values(values))
    changed = []

    def on_file(repair: fix.Repair) -> None:
        for note in repair.notes:
            click.echo(printable(f"{repair.path}: {note}"), err=True)
        if repair.diff:
            changed.append(repair.path)
            lines = [f"--- {repair.path}", f"+++ {repair.path}", *repair.diff, ""]
            if diff:
                output.to_stdout(lambda stream: stream.writelines(f"{printable(line)}\n" for line in lines))
            else:
                click.echo(printable(f"{repair.result.path}: fixed"), err=True)

    report = fix.fix(paths, request, folder, diff, on_file, setup.finding_filter)
    if diff:
        for file in report.files:
            if file.reason:
                click.echo(printable(f"{file.path}: {file.reason}"), err=True)
    else:
        output.deliver(report, output.destinations((), None, paths), reports.Style(False))
    verb = "would be fixed" if diff else "fixed"
    summary = f"{len(changed):,} of {plural(len(report.files), 'file')} {verb}"
    if not unsafe and (more := sum(finding.fix == "unsafe" for finding in report.findings)):
        summary += f"; --unsafe would fix {plural(more, 'more finding')}"
    click.echo(summary if report.files else "stationlint: no data file was found", err=True)
    return report.exit_code
