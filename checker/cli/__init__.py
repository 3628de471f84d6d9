"""The command line: the only place that prints or exits."""

import io
import os
import sys
from typing import NoReturn

import click

from checker.cli.check import check
from checker.cli.fix import fix
from checker.cli.infer import infer
from checker.cli.ingest import ingest
from checker.cli.rules import explain, rules, test
from checker.cli.watch import watch
from checker.errors import StationlintError
from checker.text import printable
from checker.version import VERSION

NO_VERDICT = 2


@click.group(
    commands=[check, fix, ingest, watch, infer, rules, explain, test],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(VERSION, prog_name="stationlint")
def stationlint() -> None:
    """Check weather-station data files against their conventions."""


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = stationlint(prog_name="stationlint", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        status = NO_VERDICT
    except click.Abort:
        status = _refuse("interrupted")
    except (StationlintError, OSError) as error:
        status = _refuse(str(error))
    except Exception as error:  # a traceback would exit 1, which means findings
        if os.environ.get("STATIONLINT_DEBUG"):
            raise
        status = _refuse(f"internal error ({type(error).__name__}: {error}); STATIONLINT_DEBUG=1 shows where")
    sys.exit(status or 0)


def _refuse(message: str) -> int:
    click.echo(f"stationlint: {printable(message)}", err=True)
    return NO_VERDICT
