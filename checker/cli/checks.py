"""``stationlint checks``"""

import click

from checker.cli.output import to_stdout


@click.command(short_help="List the checks that a rule can use, or describe one.")
@click.argument("check", required=False)
def checks(check: str | None) -> None:
    """List the general checks, which any convention can use on NetCDF files and tables.

    With the name of a CHECK, general or special, give its options with their types and defaults, and an example
    rule to paste into a convention.
    """
    from checker.conventions import check_docs
    from checker.reports.checks import list_checks, show_check

    if check is None:
        summaries = {name: check_docs.summary(name) for name in check_docs.general_names()}
        to_stdout(lambda stream: list_checks(summaries, stream))
    else:
        described = check_docs.describe(check)
        to_stdout(lambda stream: show_check(described, stream))
