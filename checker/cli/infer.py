"""``stationlint infer``"""

from pathlib import Path

import click

from checker.cli import output
from checker.support.errors import UsageError
from checker.support.text import listing, plural, printable


@click.command(short_help="Write a convention from known-good files.")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("-o", "--output", "target", metavar="FILE", help="Write it here, and not to standard output.")
def infer(paths: tuple[str, ...], target: str | None) -> int:
    """Write a convention that pins the variables, types, dimensions, units, step and constant global attributes
    that these files share. Hold other files to it with check -c FILE.

    The exit status is 2 if a file is damaged, or if the files are not of one kind.
    """
    from checker import infer as inference

    target = None if target == "-" else target
    if target:
        output.refuse_to_overwrite(target, paths)
    inferred = inference.infer(paths, inference.name_for(target))
    if target:
        output.refuse_to_overwrite(target, inferred.paths)
        try:
            Path(target).write_text(inferred.text, encoding="utf-8")
        except OSError as error:
            raise UsageError(f"cannot write {target}: {error.strerror}") from error
    else:
        output.to_stdout(lambda stream: stream.writelines([inferred.text]))
    for findings, fate in (
        (inferred.faults, "the files themselves have {}; adjust lowers them to warnings"),
        (inferred.remaining, "the files still fail this convention, with {}"),
    ):
        if findings:
            errors = f"{plural(len(findings), 'error')} ({listing(dict.fromkeys(each.rule for each in findings))})"
            click.echo(printable(f"stationlint: {fate.format(errors)}"), err=True)
    return 0
