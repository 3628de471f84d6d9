"""What a user asks for: mended files. An original is only ever read, or replaced whole by a proven copy."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from checker.conventions import catalog
from checker.engine import check_file
from checker.engine.verdict import may_pass, withhold
from checker.fix import compare, replacing
from checker.fix.compare import Place
from checker.fix.repair import DECODING, Request, mend, supplied
from checker.fix.write import Refused
from checker.model.findings import FileResult, Report, at_path
from checker.run.report import make_report
from checker.support.errors import Damaged, UsageError
from checker.support.text import show

if TYPE_CHECKING:
    from checker.config.filter import Gate

__all__ = ["Mended", "Request", "fix", "parse_values"]


@dataclass(frozen=True, slots=True)
class Mended:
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
    tell: Callable[[Mended], None],
    gate: "Gate | None" = None,
) -> Report:
    """Mend files in place, or into a folder. ``tell`` hears of each in turn, and the report is of what remains."""
    report = make_report(paths, request.settings)
    targets = _targets([each.path for each in report.files], paths, folder) if folder else {}
    results = []
    for result in report.files:
        try:
            mended = _fix_file(result, _for_file(request, result.path, gate), targets.get(result.path), dry)
        except (Refused, Damaged, OSError) as error:
            reason = f"it was not mended: {getattr(error, 'strerror', None) or error}"
            mended = Mended(result.path, withhold(result, reason))
        if gate:  # which knows a file by its original's path
            remains = gate.hide(at_path(mended.result, result.path), report.fail_on)
            mended = replace(mended, result=at_path(remains, mended.result.path))
        tell(mended)
        results.append(mended.result)
    return replace(report, files=tuple(results))


def _for_file(request: Request, path: str, gate: "Gate | None") -> Request:
    """What the config says of a file also holds for its copies."""
    request = replace(request, settings=request.settings.for_file(path))
    if gate is None:
        return request
    return replace(request, accept=lambda result: gate.hide(at_path(result, path), request.settings.fail_on))


def _targets(files: Sequence[str], paths: Sequence[str], folder: str) -> dict[str, str]:
    """Where each copy goes. Every clash is refused before anything is written."""
    if os.path.exists(folder) and not os.path.isdir(folder):
        raise UsageError(f"-o takes a folder, and {folder} is a file")
    roots = [os.path.join(path, "") for path in paths if os.path.isdir(path)]
    for root in roots:
        if os.path.join(os.path.realpath(folder), "").startswith(os.path.join(os.path.realpath(root), "")):
            raise UsageError(f"the copies cannot go into {folder}, which is within the input {root}")
    inputs, taken, targets = {os.path.realpath(path) for path in files}, dict[str, str](), {}
    places = {_place(path) for path in inputs} - {None}
    for path in files:
        root = next((root for root in roots if path.startswith(root)), os.path.dirname(path) or ".")
        targets[path] = target = os.path.join(folder, os.path.relpath(path, root))
        real = os.path.realpath(target)
        if real in inputs or _place(real) in places:
            raise UsageError(f"{target} is an input; leave out -o to mend in place")
        if taken.setdefault(real, path) != path:
            raise UsageError(f"{taken[real]} and {path} would both be written to {target}")
    return targets


def _place(path: str) -> tuple[int, ...] | None:
    """A file in its folder, whatever name a bind mount or a file system that ignores case gives it."""
    try:
        file, folder = os.stat(path), os.stat(os.path.dirname(path))
    except OSError:
        return None
    return file.st_dev, file.st_ino, folder.st_ino


def _fix_file(result: FileResult, request: Request, target: str | None, dry: bool) -> Mended:
    path, notes, given = result.path, [], []
    if not os.path.isfile(path):
        return Mended(path, result)
    state = os.stat(path)
    # --set holds even where the selected rules had nothing to look at.
    checked = result.status != "unchecked" or bool(result.outcomes and may_pass(result))
    if result.conventions[:1] == (catalog.TABLE,):
        notes.append("tables are not rewritten")
    elif path.lower().endswith(".cdl"):
        notes.append("CDL is not rewritten")
    elif checked and result.conventions[:1] == (catalog.NETCDF,):
        try:
            given = supplied(path, request.values)
        except Damaged:
            notes.append("a damaged file is not rewritten")
    wanted = bool(given or (checked and request.fixable(result)))
    if not wanted and (dry or not target):
        return Mended(path, result, notes=tuple(notes))
    if wanted:
        replacing.require_no_trailing_bytes(path)
    # A link is followed, so that it stays a link to the mended file.
    destination = target or os.path.realpath(path)
    home = None if dry else os.path.dirname(destination)
    if home and target:
        os.makedirs(home, exist_ok=True)
    elif home:
        replacing.require_replaceable(destination, state)
    # Rules judge a file's name, so the copy keeps it, in a hidden folder on the same file system.
    with tempfile.TemporaryDirectory(prefix=".stationlint-", dir=home) as scratch:
        copy, changed, diff = os.path.join(scratch, os.path.basename(path)), False, tuple[str, ...]()
        if wanted:
            changed, notes = mend(path, copy, request.check(path), request, given)
        if changed:
            diff = tuple(compare.diff(compare.header(path), compare.header(copy)))
            result = at_path(check_file(copy, request.settings), path if dry else target or path)
        elif target and not dry:
            shutil.copy2(path, copy)
        if not dry and (changed or target):
            replacing.finish(path, state, copy)
            replacing.require_unchanged(path, state, in_place=not target)
            if target and (kept := replacing.keep_earlier(target, copy, request.settings)):
                notes.append(f"the earlier {target} may have values that this copy lacks, and is kept as {kept}")
            replacing.commit(copy, destination)
    return Mended(path, result, diff, tuple(notes))
