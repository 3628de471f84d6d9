"""The command line: the only place that prints or exits."""

import gc
import io
import os
import sys
import warnings
from importlib import import_module
from typing import Any, NoReturn

import click

from checker.support.errors import ConventionWarning, StationlintError
from checker.support.text import printable
from checker.support.version import VERSION

NO_VERDICT = 2
#: Each command's module.
_COMMANDS = {
    **{name: name for name in ("check", "checks", "fix", "ingest", "watch", "infer")},
    **dict.fromkeys(("rules", "explain", "test"), "rules"),
}


class _Commands(click.Group):
    """Imports only the command that is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        # Click suggests a near miss from among the commands that it holds.
        for name in [cmd_name] if cmd_name in _COMMANDS else _COMMANDS:
            self.add_command(getattr(import_module(f"{__name__}.{_COMMANDS[name]}"), name))
        return super().get_command(ctx, cmd_name)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="stationlint")
def stationlint() -> None:
    """Check weather-station data files against their conventions."""
    # The command's modules are loaded by now, and they stay: the collector need never look through them.
    gc.freeze()
    gc.enable()


def main() -> NoReturn:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here multiplies matrices, and its threads spin
    gc.disable()  # until the command starts
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    _show_warnings()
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
    gc.freeze()  # spares the interpreter a search for cycles on its way out
    sys.exit(status or 0)


def _show_warnings() -> None:
    """Print each mistake in a convention once, however often it is loaded, and whatever Python's filters say."""
    shown: set[str] = set()
    show_others = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if category is not ConventionWarning:
            show_others(message, category, *place, **more)
        elif str(message) not in shown:
            shown.add(str(message))
            click.echo(f"stationlint: warning: {printable(str(message))}", err=True)

    warnings.simplefilter("always", ConventionWarning)
    warnings.showwarning = show


def _refuse(message: str) -> int:
    click.echo(f"stationlint: {printable(message)}", err=True)
    return NO_VERDICT
