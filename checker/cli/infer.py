"""``stationlint infer``"""

from pathlib import Path

import click

from checker.cli import options, output
from checker.conventions.model import Convention
from checker.run.setup import loader_for
from checker.support.errors import UsageError
from checker.support.text import listing, plural, printable


@click.command(short_help="Write a convention from known-good files.")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("-o", "--output", "target", metavar="FILE", help="Write it here, and not to standard output.")
@options.config
def infer(paths: tuple[str, ...], target: str | None, config: str | None) -> int:
    """Write a convention that pins the variables, types, dimensions, units, step and constant global attributes
    that these files share. For tables that nothing describes, it writes their layout. It also looks for gaps,
    duplicates and reversals in time. Check other files against it with check -c FILE.

    The exit status is 2 if a file is damaged, or if the files are not of one kind.
    """
    from checker import infer as inference

    target = None if target == "-" else target
    if target:
        output.refuse_to_overwrite(target, paths)
    loader = loader_for(config)
    site = [each for each in loader.site() if not (target and _is_written_in(each, target))]
    inferred = inference.infer(paths, inference.name_for(target), loader, site)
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
    if inferred.ambiguous:
        doubt = f"the dates in {listing(inferred.ambiguous)} do not show whether day or month comes first"
        click.echo(printable(f"stationlint: {doubt}; check their formats in the layout"), err=True)
    return 0


def _is_written_in(convention: Convention, path: str) -> bool:
    """A convention that is about to be replaced cannot be the new one's parent."""
    return any(each.head.path.resolve() == Path(path).resolve() for each in convention.lineage)
