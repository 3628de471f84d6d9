"""``stationlint watch``"""

import math
import signal
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from checker.cli.ingest import ingest_options, open_pipeline
from checker.run import preload
from checker.support.text import printable

if TYPE_CHECKING:
    from checker.ingest import Pipeline, Receipt

#: The seconds between attempts at jobs that were left, by a full disk or by another run.
_RECOVERY_SECONDS = 300


@click.command(short_help="Ingest each file that arrives in a drop folder.")
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@ingest_options
@click.option(
    "--settle",
    metavar="SECONDS",
    type=float,
    default=5,
    show_default=True,
    help="How long a file must stay unchanged before it is taken.",
)
@click.option(
    "--poll", is_flag=True, help="Scan the folder every second, for file systems with no events, such as NFS."
)
def watch(folder: Path, settle: float, poll: bool, **given: Any) -> int:
    """Ingest what is in FOLDER and its subfolders, and each file that arrives, once its upload has finished.
    Dotfiles, symbolic links and partial names such as x.nc.part are left alone.

    On SIGTERM or Ctrl-C it finishes the current file, and exits 0.
    """
    if not 0 <= settle < math.inf:
        raise click.BadParameter("it must be 0 or more.", param_hint="--settle")
    stop_signals: list[int] = []
    for each in (signal.SIGTERM, signal.SIGINT):
        signal.signal(each, lambda number, frame: stop_signals.append(number))

    from checker.ingest import Folders
    from checker.ingest.watch import DropFolder, changes, refuse_overlap

    refuse_overlap(folder, Folders.resolve(given["to"], given["quarantine"], given["staging"], given["log"]))
    drop = DropFolder(folder, settle, _warn)
    next_recovery = 0.0
    last_recovered: list[tuple[str, bool]] = []
    pipeline = open_pipeline(**given)
    preload()
    with closing(changes(drop.folder, poll, _warn)) as ticks:
        for paths in ticks:
            if not next_recovery:
                _warn(f"watching {drop.folder}")
            if not stop_signals and time.monotonic() >= next_recovery:
                recovered = _attempt(pipeline.recover, pipeline.folders.staging)
                _print_lines([line for line in recovered if line not in last_recovered])
                last_recovered = recovered
                next_recovery = time.monotonic() + _RECOVERY_SECONDS
            if paths is None:
                drop.rescan()
            else:
                drop.notice(paths)
            ready = drop.ready()
            while not stop_signals and (path := next(ready, None)):
                _print_lines(_attempt(partial(_ingest_file, pipeline, path), path))
            if stop_signals:
                break
    return 0


def _ingest_file(pipeline: "Pipeline", path: Path) -> "list[Receipt]":
    return [pipeline.ingest_file(path)]


def _attempt(work: "Callable[[], list[Receipt]]", place: Path) -> list[tuple[str, bool]]:
    """What to tell the user, and whether each line is an error. No failure ends the watch."""
    try:
        return [(each.message, each.exit_code == 2 or each.trouble is not None) for each in work()]
    except Exception as error:
        return [(f"{place}: {type(error).__name__}: {error}", True)]


def _print_lines(lines: list[tuple[str, bool]]) -> None:
    for message, is_error in lines:
        click.echo(printable(message), err=is_error)


def _warn(message: str) -> None:
    click.echo(printable(f"stationlint: {message}"), err=True)
