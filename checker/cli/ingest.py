"""``stationlint ingest``"""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from checker.cli import options
from checker.conventions import catalog
from checker.run import TIMEOUT

if TYPE_CHECKING:
    from checker.ingest import Pipeline, Receipt

_OPTIONS = (
    click.option("--to", metavar="FOLDER", required=True, help="The folder that is served."),
    click.option("--quarantine", metavar="FOLDER", required=True, help="Where failed files go, with their reports."),
    click.option("--staging", metavar="FOLDER", help="Work space on the file system of --to.  [default: TO.staging]"),
    click.option("--log", metavar="FILE", help="The JSON Lines log.  [default: STAGING/ingest.jsonl]"),
    click.option(
        "--layout",
        metavar="PATTERN",
        default="{name}",
        help="The path under --to, from attributes and dates: {network_id}/{year}/{name}.",
    ),
    click.option("--copy", is_flag=True, help="Leave the source in place."),
    click.option("--replace", is_flag=True, help="Replace a published file. It is kept if values would be lost."),
    click.option("--series", is_flag=True, help="Also check that it can be aggregated with the published files."),
    click.option("--trigger", metavar="URL", help="A THREDDS trigger to call after publishing."),
    click.option("--dry-run", is_flag=True, help="Say what would happen, and change nothing."),
    options.timeout,
    options.rule_options,
)


def ingest_options(command: options.Command) -> options.Command:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def open_pipeline(
    *,
    to: str,
    quarantine: str,
    staging: str | None = None,
    log: str | None = None,
    conventions: tuple[str, ...] = (),
    config: str | None = None,
    timeout: float = TIMEOUT,
    **others: Any,
) -> "Pipeline":
    """From ``ingest_options``. Paths are made absolute, since a run in another folder may have to finish the work."""
    from checker.ingest import Folders, Pipeline, Request

    folders = Folders.resolve(to, quarantine, staging, log)
    named = tuple(
        os.path.abspath(each) if catalog.holds_convention(Path(each)) and not catalog.means_builtin(each) else each
        for each in conventions
    )
    return Pipeline(
        Request(folders, conventions=named, config=os.path.abspath(config) if config else None, **others), timeout
    )


@click.command(short_help="Publish the files that pass, and quarantine the rest.")
@click.argument("files", metavar="FILE...|-", nargs=-1)
@ingest_options
@click.option("--name", metavar="NAME", help="The name to check and publish one file under. Standard input needs it.")
def ingest(files: tuple[str, ...], name: str | None, **given: Any) -> int:
    """Validate each file, then publish it atomically or quarantine it.

    Jobs that an interrupted run left are finished first. Give no FILE to do only that.

    \b
    Exit status:
      0  published
      1  quarantined
      2  no verdict: the file is kept, and the message says where
    """
    if "-" in files and name is None:
        raise click.UsageError("Standard input needs --name.")
    if name is not None and len(files) != 1:
        raise click.UsageError("--name takes exactly one input.")
    pipeline = open_pipeline(**given)
    earlier = [_print_receipt(receipt) for receipt in pipeline.recover()]
    finished = {receipt.source: receipt for receipt in earlier}
    receipts = []
    for file in dict.fromkeys(files):
        if file == "-":
            receipts.append(_print_receipt(pipeline.ingest_stream(sys.stdin.buffer, name or "")))
        elif not os.path.lexists(file) and (receipt := finished.get(str(pipeline.locate(file)))):
            receipts.append(receipt)
        else:
            receipts.append(_print_receipt(pipeline.ingest_file(file, name)))
    if not files and not earlier:
        click.echo("stationlint: no file was given, and none was waiting", err=True)
    return max((receipt.exit_code for receipt in receipts or earlier), default=0)


def _print_receipt(receipt: "Receipt") -> "Receipt":
    click.echo(receipt.message, err=receipt.exit_code == 2 or receipt.trouble is not None)
    return receipt
