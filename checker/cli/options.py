"""The options that choose conventions and rules."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from checker.config.nearest import find_config
from checker.model.findings import SEVERITIES
from checker.run import TIMEOUT

Command = TypeVar("Command", bound=Callable[..., Any])

conventions = click.option(
    "-c",
    "--convention",
    "conventions",
    metavar="NAME|FILE",
    multiple=True,
    help="A convention's name, or a YAML file of your own.",
)
config = click.option(
    "--config",
    metavar="FILE",
    callback=lambda context, option, given: given or find_config(),
    help="Use this, not the nearest stationlint.toml or pyproject.toml.",
)
timeout = click.option(
    "--timeout",
    metavar="SECONDS",
    type=float,
    default=TIMEOUT,
    help=f"Give up on a file after this long without progress.  [default: {TIMEOUT:g}]",
)
_RULES = "Takes an id, a convention's name or a wildcard."
_JUDGING = (
    conventions,
    click.option("--select", metavar="RULE", multiple=True, help=f"Report only this rule. {_RULES}"),
    click.option("--ignore", metavar="RULE", multiple=True, help=f"Do not report this rule. {_RULES}"),
    click.option(
        "--fail-on",
        type=click.Choice(SEVERITIES),
        help="The least severity that fails a file.  [default: error]",
    ),
    config,
)


def rule_options(command: Command) -> Command:
    for option in reversed(_JUDGING):
        command = option(command)
    return command
