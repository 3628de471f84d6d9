"""Write a convention from known-good files."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from checker.conventions import catalog, document, search
from checker.conventions.model import Convention
from checker.engine import Settings
from checker.infer import write
from checker.infer.shared import shared_by
from checker.model.findings import Finding, Report
from checker.run.report import make_report
from checker.support.errors import UsageError
from checker.support.resources import SCHEMAS

DEFAULT_NAME = "inferred"


@dataclass(frozen=True, slots=True)
class Inferred:
    """``faults`` are errors of the files themselves. The convention lowers them to warnings, all but ``remaining``."""

    text: str
    paths: tuple[str, ...]
    faults: tuple[Finding, ...]
    remaining: tuple[Finding, ...]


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
    report = make_report(given, replace(settings, header_only=True), urls=True)
    _refuse_damage(report, unchecked=False)
    paths = tuple(file.path for file in report.files)
    if not paths:
        raise UsageError("no data file was found")
    policy = document.load(SCHEMAS / "meta" / "infer.yaml").data
    shared = shared_by(paths, policy, settings)
    if any(each.name == name for each in shared.lineage):
        name = f"{name}-{DEFAULT_NAME}"
    if not shared.variables:
        raise UsageError(f"cannot infer from {paths[0]}: it has no variables")
    text = write.convention(name, len(paths), shared, policy["rules"], ())
    faults = remaining = _errors(text, paths, loader)
    if faults:
        text = write.convention(name, len(paths), shared, policy["rules"], faults)
        remaining = _errors(text, paths, loader)
    return Inferred(text, paths, faults, remaining)


def _errors(text: str, paths: Sequence[str], loader: catalog.Loader) -> tuple[Finding, ...]:
    """Try the convention on the files. Folded errors count, as they would stand once the others are warnings."""
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, "draft.yaml")
        draft.write_text(text, encoding="utf-8")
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
