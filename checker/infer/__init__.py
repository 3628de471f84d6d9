"""Write a convention from known-good files."""

import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from checker.conventions import catalog, document, search
from checker.conventions.layouts import layout_from
from checker.conventions.model import Convention
from checker.engine import Settings
from checker.examples.trial import try_rule
from checker.infer import examples, write
from checker.infer.shared import Shared, shared_by, timing_of_tables
from checker.infer.tables import describe_tables
from checker.model.findings import Finding, Report
from checker.readers.discover import TEXT_SUFFIXES, is_data, is_table
from checker.run.report import make_report
from checker.support.errors import UsageError
from checker.support.resources import SCHEMAS

DEFAULT_NAME = "inferred"


@dataclass(frozen=True, slots=True)
class Inferred:
    """``faults`` are errors of the files themselves. The convention lowers them to warnings, all but ``remaining``.

    ``ambiguous`` are the columns whose dates do not show whether the day or the month comes first.
    """

    text: str
    paths: tuple[str, ...]
    faults: tuple[Finding, ...]
    remaining: tuple[Finding, ...]
    ambiguous: tuple[str, ...] = ()


def name_for(output: str | None) -> str:
    """The prefix of the rule ids: the name of the output, or of a convention.yaml's folder, if it can be one."""
    name = "-".join(re.findall("[a-z0-9]+", search.default_name(Path(output or "")).lower()))
    return name if name[:1].isalpha() and name not in catalog.builtin_names() else DEFAULT_NAME


def infer(
    given: Sequence[str],
    name: str = DEFAULT_NAME,
    loader: catalog.Loader | None = None,
    site: Sequence[Convention] = (),
) -> Inferred:
    """Raises ``UsageError`` for files that are damaged, or not of one kind.

    The result may extend one of the ``site`` conventions, which the ``loader`` knows by name.
    """
    loader, settings = loader or catalog.Loader(), Settings(site=tuple(site))
    paths, undescribed = _inputs(given, settings)
    policy = document.load(SCHEMAS / "meta" / "infer.yaml").data
    draft = _table_draft(name, paths, policy) if undescribed else _pinning_draft(name, paths, policy, settings)
    text = write.convention(draft)
    faults = remaining = _errors(text, paths, loader)
    if faults:
        remaining = _errors(write.convention(draft, faults), paths, loader)
    draft = _with_sound_examples(draft, faults, loader)
    ambiguous = tuple(draft.table.ambiguous) if draft.table else ()
    return Inferred(write.convention(draft, faults), paths, faults, remaining, ambiguous)


def _inputs(given: Sequence[str], settings: Settings) -> tuple[tuple[str, ...], bool]:
    """The files, and whether they are tables that nothing describes."""
    report = make_report(given, replace(settings, header_only=True), urls=True)
    paths = tuple(file.path for file in report.files)
    if not paths:  # a folder's text files are inputs only if it has nothing else
        texts = tuple(path for path in report.skipped if is_data(path, TEXT_SUFFIXES))
        if not texts:
            raise UsageError("no data file was found")
        return texts, True
    unknown = [file.path for file in report.files if not file.evidence and is_table(file.path, True)]
    if len(unknown) == len(paths):
        return paths, True
    _refuse_damage(report, unchecked=False)
    if unknown:
        other = next(path for path in paths if path not in unknown)
        raise UsageError(
            f"cannot infer from files of different kinds: {unknown[0]} has no known layout, unlike {other}"
        )
    return paths, False


def _pinning_draft(name: str, paths: Sequence[str], policy: Mapping[str, Any], settings: Settings) -> write.Draft:
    shared = shared_by(paths, policy, settings)
    if any(each.name == name for each in shared.lineage):
        name = f"{name}-{DEFAULT_NAME}"
    if not shared.variables:
        raise UsageError(f"cannot infer from {paths[0]}: it has no variables")
    # A convention that is inherited asks more of a file than a small example has.
    example = examples.of_netcdf(shared) if shared.parents == (catalog.NETCDF,) else None
    return write.Draft(name, len(paths), shared, policy["rules"], None, example)


def _table_draft(name: str, paths: Sequence[str], policy: Mapping[str, Any]) -> write.Draft:
    table = describe_tables(paths, policy["layout"])
    time = timing_of_tables(paths, layout_from(name, table.layout))
    shared = Shared(paths[0], (catalog.TABLE,), (catalog.builtin(catalog.TABLE),), {}, {}, time)
    return write.Draft(name, len(paths), shared, policy["rules"], table, examples.of_table(table, time))


@contextmanager
def _saved(text: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "draft.yaml")
        path.write_text(text, encoding="utf-8")
        yield path


def _with_sound_examples(draft: write.Draft, faults: Sequence[Finding], loader: catalog.Loader) -> write.Draft:
    """Keeps the examples that pass ``stationlint test``. None does if the files' own header has a fault."""
    if draft.examples is None:
        return draft
    with _saved(write.convention(draft, faults)) as path:
        (convention,) = loader.resolve([path])
        sound = [rule.id for rule in convention.rules if rule.example and not try_rule(rule, convention, ()).faults]
    failing = {rule: each for rule, each in draft.examples.failing.items() if f"{draft.name}/{rule}" in sound}
    return replace(draft, examples=replace(draft.examples, failing=failing) if failing else None)


def _errors(text: str, paths: Sequence[str], loader: catalog.Loader) -> tuple[Finding, ...]:
    """Try the convention on the files. Folded errors count, as they would stand once the others are warnings."""
    with _saved(text) as draft:
        report = make_report(paths, Settings(loader.resolve([draft])), urls=True)
    _refuse_damage(report, unchecked=True)
    found = (finding for file in report.files for finding in (*file.findings, *file.folded))
    return tuple(finding for finding in found if finding.severity == "error")


def _refuse_damage(report: Report, unchecked: bool) -> None:
    """Until there is a convention to name, a sound file of no known kind is ``unchecked`` too."""
    for file in report.files:
        if file.unreadable or (file.status == "unchecked" and (unchecked or not file.conventions)):
            cause = file.findings[0].message if file.unreadable and file.findings else file.reason
            raise UsageError(f"cannot infer from {file.path}: {cause}")
