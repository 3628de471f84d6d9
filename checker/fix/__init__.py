"""Repair the headers of files. An original is only read, or replaced atomically by a verified copy."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from checker.conventions import catalog
from checker.engine import Settings, check_file
from checker.engine.fix_trial import without_fixes
from checker.engine.verdict import may_pass, withhold
from checker.fix import compare, replacing
from checker.fix.compare import Place
from checker.fix.repair import DECODING, Request, fix_copy, supplied
from checker.fix.write import Refused
from checker.model.edits import Edit
from checker.model.findings import FileResult, Report, at_path
from checker.run.report import make_report
from checker.support.errors import Damaged, UsageError
from checker.support.text import show

if TYPE_CHECKING:
    from checker.config.filter import FindingFilter

__all__ = ["Repair", "Request", "fix", "parse_values"]


@dataclass(frozen=True, slots=True)
class Repair:
    """``result`` is the verdict on what remains, and ``diff`` the header's change."""

    path: str
    result: FileResult
    diff: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def parse_values(assignments: Iterable[str]) -> dict[Place, str]:
    values: dict[Place, str] = {}
    for assignment in assignments:
        place, equals, value = assignment.partition("=")
        variable, _, name = place.strip().rpartition(":")
        if not equals or not name or not value.strip():
            raise UsageError(f"--set takes NAME=VALUE or VARIABLE:NAME=VALUE, not {show(assignment)}")
        if name in DECODING:
            raise UsageError(f"--set cannot change {name}: that would change the measurements")
        if (variable, name) == ("", "history"):
            raise UsageError("--set cannot replace the history; fix adds a line to it")
        if values.setdefault((variable or None, name), value) != value:
            raise UsageError(f"--set gives {place} two values")
    return values


def fix(
    paths: Sequence[str],
    request: Request,
    folder: str | None,
    dry: bool,
    on_file: Callable[[Repair], None],
    finding_filter: "FindingFilter | None" = None,
) -> Report:
    """Fix files in place, or into a folder. ``on_file`` is called after each, and the report has what remains."""
    report = make_report(paths, replace(request.settings, try_fixes=False))
    targets = _targets([each.path for each in report.files], paths, folder) if folder else {}
    results = []
    for result in report.files:
        try:
            repair = _fix_file(result, _for_file(request, result.path, finding_filter), targets.get(result.path), dry)
        except (Refused, Damaged, OSError) as error:
            reason = f"it was not fixed: {getattr(error, 'strerror', None) or error}"
            repair = Repair(result.path, withhold(result, reason))
        repair = replace(repair, result=_without_failed_fixes(repair.result, request))
        if finding_filter:  # which knows a file by its original's path
            remains = finding_filter.hide(at_path(repair.result, result.path), report.fail_on)
            repair = replace(repair, result=at_path(remains, repair.result.path))
        on_file(repair)
        results.append(repair.result)
    return replace(report, files=tuple(results))


def _without_failed_fixes(result: FileResult, request: Request) -> FileResult:
    """What this run could not fix is not offered again."""
    is_left_alone = result.status == "unchecked"
    tried = ("safe", "unsafe") if request.unsafe or is_left_alone else ("safe",)
    return without_fixes(result, {each.key for each in result.own_findings if each.fix in tried})


def _for_file(request: Request, path: str, finding_filter: "FindingFilter | None") -> Request:
    """What the config says of a file also holds for its copies."""
    request = replace(request, settings=request.settings.for_file(path))
    if finding_filter is None:
        return request
    return replace(request, accept=lambda result: finding_filter.hide(at_path(result, path), request.settings.fail_on))


def _targets(files: Sequence[str], paths: Sequence[str], folder: str) -> dict[str, str]:
    """Where each copy goes. Every clash is refused before anything is written."""
    if os.path.exists(folder) and not os.path.isdir(folder):
        raise UsageError(f"-o takes a folder, and {folder} is a file")
    roots = [os.path.join(path, "") for path in paths if os.path.isdir(path)]
    for root in roots:
        if os.path.join(os.path.realpath(folder), "").startswith(os.path.join(os.path.realpath(root), "")):
            raise UsageError(f"the copies cannot go into {folder}, which is within the input {root}")
    inputs = {os.path.realpath(path) for path in files}
    taken: dict[str, str] = {}
    targets = {}
    identities = {_identity(path) for path in inputs} - {None}
    for path in files:
        root = next((root for root in roots if path.startswith(root)), os.path.dirname(path) or ".")
        targets[path] = target = os.path.join(folder, os.path.relpath(path, root))
        real = os.path.realpath(target)
        if real in inputs or _identity(real) in identities:
            raise UsageError(f"{target} is an input; leave out -o to fix in place")
        if taken.setdefault(real, path) != path:
            raise UsageError(f"{taken[real]} and {path} would both be written to {target}")
    return targets


def _identity(path: str) -> tuple[int, ...] | None:
    """A file in its folder, whatever name a bind mount or a file system that ignores case gives it."""
    try:
        file, folder = os.stat(path), os.stat(os.path.dirname(path))
    except OSError:
        return None
    return file.st_dev, file.st_ino, folder.st_ino


def _fix_file(result: FileResult, request: Request, target: str | None, dry: bool) -> Repair:
    path = result.path
    if not os.path.isfile(path):
        return Repair(path, result)
    state = os.stat(path)
    # --set applies even where the selected rules had nothing to look at.
    checked = result.status != "unchecked" or bool(result.outcomes and may_pass(result))
    given, notes = _given_edits(result, request, checked)
    needs_fixing = bool(given or (checked and request.fixable(result)))
    if not needs_fixing and (dry or not target):
        return Repair(path, result, notes=tuple(notes))
    if needs_fixing:
        replacing.require_no_trailing_bytes(path)
    # A link is followed, so that it stays a link to the fixed file.
    destination = target or os.path.realpath(path)
    folder = None if dry else _prepare_folder(destination, state, in_place=not target)
    # Rules check a file's name, so the copy keeps it, in a hidden folder on the same file system.
    with tempfile.TemporaryDirectory(prefix=".stationlint-", dir=folder) as scratch:
        copy = os.path.join(scratch, os.path.basename(path))
        changed = False
        if needs_fixing:
            changed, notes = fix_copy(path, copy, request.check(path), request, given)
        diff = tuple(compare.diff(compare.header(path), compare.header(copy))) if changed else ()
        if changed:
            result = at_path(check_file(copy, request.settings), path if dry else target or path)
        if target and not dry:
            notes += _write_to_target(path, state, copy, target, changed, request.settings)
        elif changed and not dry:
            replacing.finish(path, state, copy)
            replacing.require_unchanged(path, state, in_place=True)
            replacing.commit(copy, destination)
    return Repair(path, result, diff, tuple(notes))


def _write_to_target(
    path: str, state: os.stat_result, copy: str, target: str, changed: bool, settings: Settings
) -> list[str]:
    """With -o every file is written, changed or not. Gives a note if an earlier file there had to be kept."""
    if not changed:
        shutil.copy2(path, copy)
    replacing.finish(path, state, copy)
    replacing.require_unchanged(path, state, in_place=False)
    kept = replacing.keep_earlier(target, copy, settings)
    replacing.commit(copy, target)
    return [f"the earlier {target} may have values that this copy lacks, and is kept as {kept}"] if kept else []


def _given_edits(result: FileResult, request: Request, checked: bool) -> tuple[list[Edit], list[str]]:
    """The edits that --set asks for, or a note on why this file takes none."""
    kind = result.conventions[0] if result.conventions else None
    if kind == catalog.TABLE:
        return [], ["tables are not rewritten"]
    if result.path.lower().endswith(".cdl"):
        return [], ["CDL is not rewritten"]
    if not checked or kind != catalog.NETCDF:
        return [], []
    try:
        return supplied(result.path, request.values), []
    except Damaged:
        return [], ["a damaged file is not rewritten"]


def _prepare_folder(destination: str, state: os.stat_result, in_place: bool) -> str:
    """The destination's folder, once it is known that the fixed file can go there."""
    folder = os.path.dirname(destination)
    if in_place:
        replacing.require_replaceable(destination, state)
    else:
        os.makedirs(folder, exist_ok=True)
    return folder
