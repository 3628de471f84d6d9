"""Make a fixed copy of one file, and verify it."""

import os
import shutil
from collections import defaultdict, deque
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial

from checker.engine import Settings, check_file, masking
from checker.engine.folding import fold
from checker.fix import compare, write
from checker.fix.compare import Place
from checker.fix.write import Refused
from checker.model.dataset import NUMERIC, Attribute, Variable
from checker.model.edits import Edit
from checker.model.findings import FileResult, Finding, Key
from checker.readers import open_dataset
from checker.support.text import listing, printable
from checker.support.version import VERSION

#: One fix may uncover another finding that has a fix of its own.
_ROUNDS = 5
#: Attributes that say what stored values stand for: setting one would change the measurements.
DECODING = ("scale_factor", "add_offset", "missing_value", "_FillValue", "_Unsigned")


class _BadFix(Refused):
    """The fault is the fix's and not the disk's, so the other fixes may still go in."""


@dataclass(frozen=True, slots=True)
class Request:
    """``values`` are the owner's attributes, by variable and name."""

    settings: Settings
    unsafe: bool
    values: Mapping[Place, str]
    #: Applies the waivers and the baseline to a result for the file, or for a copy of it.
    accept: Callable[[FileResult], FileResult] = fold

    def fixable(self, result: FileResult) -> list[Finding]:
        """What ``check`` would show with the user's selection and waivers, and what the baseline has."""
        allowed = ("safe", "unsafe") if self.unsafe else ("safe",)
        selected = tuple(each for each in result.own_findings if self.settings.reports(each.rule))
        shown = self.accept(replace(result, findings=selected, folded=(), waived=(), baselined=()))
        return [each for each in (*shown.findings, *shown.baselined) if each.fix in allowed]

    def check(self, path: str) -> FileResult:
        """By every rule: a fix must not break one that the user left out either."""
        return check_file(path, replace(self.settings, select=frozenset(), ignore=frozenset(), try_fixes=False))


def supplied(path: str, values: Mapping[Place, str]) -> list[Edit]:
    """The edits for the owner's values that the file lacks. A number stays a number, and a limit becomes one."""
    edits = []
    with open_dataset(path) as dataset:
        for (variable, name), text in values.items():
            owner = dataset.variables.get(variable) if variable else dataset.root
            if owner is None:
                raise Refused(f"it has no variable {variable}")
            old = owner.attributes.get(name or "")
            kind = old.type if old else "char"
            if name in masking.LIMITS and isinstance(owner, Variable) and kind not in NUMERIC:
                kind = owner.type
            numbers = _numbers(text, kind) if kind in NUMERIC else None
            new = numbers or Attribute(text, "char")
            if new != old:
                edits.append(Edit(variable, name, new))
    return edits


def _numbers(text: str, kind: str) -> Attribute | None:
    try:
        numbers = [float(word) for word in text.split(",")]
    except ValueError:
        return None
    stored = [Variable("", {}, kind, (), ()).stored(number) for number in numbers]
    if any(each is None for each in stored):
        kind = "double"
    else:
        numbers = [each.item() for each in stored]
    return Attribute(numbers[0] if len(numbers) == 1 else tuple(numbers), kind)


def fix_copy(
    path: str, copy: str, before: FileResult, request: Request, given: Sequence[Edit]
) -> tuple[bool, list[str]]:
    """Whether ``copy`` now holds a verified change, and a note on each fix that was held back."""
    attempt = partial(_attempt, path, copy, before, request, given)
    held: dict[Key, str] = {}
    try:
        edited, renamed = attempt(())
    except _BadFix:
        keys = [each.key for each in request.fixable(before)]
        if given:
            attempt(keys)
        held = _at_fault(keys, attempt)
        edited, renamed = attempt(held)
    if edited:
        compare.require_same(path, copy, edited, renamed)
    return bool(edited), list(dict.fromkeys(f"the fix for {key[0]} is held back: {why}" for key, why in held.items()))


def _at_fault(keys: Sequence[Key], attempt: Callable[[Collection[Key]], object]) -> dict[Key, str]:
    """The findings whose fixes cannot go in, each with the reason. A group that fails is tried in halves."""
    excluded, held = set(keys), {}
    by_rule = defaultdict(list)
    for key in keys:
        by_rule[key[0]].append(key)
    groups = deque(by_rule.values())
    while groups:
        group = groups.popleft()
        try:
            attempt(excluded.difference(group))
            excluded.difference_update(group)
        except _BadFix as refusal:
            if half := len(group) // 2:
                groups += [group[:half], group[half:]]
            else:
                held[group[0]] = str(refusal)
    return held


def _attempt(
    path: str, copy: str, before: FileResult, request: Request, given: Sequence[Edit], excluded: Collection[Key]
) -> tuple[set[Place], dict[str, str]]:
    """Fix a fresh copy, and give the places that were edited and the variables' new names."""
    if os.path.exists(copy):
        os.remove(copy)
    shutil.copyfile(path, copy)
    done, rules = _apply_fixes(copy, before, request, given, excluded)
    if not compare.changed(compare.header(path), compare.header(copy)):
        return set(), {}
    _record_in_history(copy, request, rules, given)
    renamed = write.renamings(done)
    if reason := masking.altered(path, copy, renamed):
        raise _BadFix(reason)
    known = [_at_new_place(each, done, renamed) for each in before.own_findings]
    if reason := compare.new_fault(known, request.check(copy)):
        raise _BadFix(reason)
    edited: set[Place] = {(None, "history"), (None, "date_modified")}
    for edit in done:
        variable = _new_name(edit.variable, renamed)
        edited |= {(variable, edit.attribute), (variable, edit.old_name or edit.attribute)}
    return edited, renamed


def _at_new_place(finding: Finding, edits: Sequence[Edit], renamed: Mapping[str, str]) -> Finding:
    """A fault moves with a variable or an attribute that is renamed."""
    own = (edit for edit in edits if edit.variable == finding.variable and edit.attribute and edit.old_name)
    attribute = next((edit.attribute for edit in own if edit.old_name == finding.attribute), finding.attribute)
    return replace(finding, variable=_new_name(finding.variable, renamed), attribute=attribute)


def _new_name(variable: str | None, renamed: Mapping[str, str]) -> str | None:
    return renamed.get(variable or "", variable)


def _apply_fixes(
    copy: str, before: FileResult, request: Request, given: Sequence[Edit], excluded: Collection[Key]
) -> tuple[list[Edit], set[str]]:
    """Fix and check again until nothing fixable is left. Gives the edits, and the rules that asked for them."""
    done = list(given)
    rules: set[str] = set()
    result = before
    if given:
        write.apply(copy, given)
        result = request.check(copy)
    for _ in range(_ROUNDS):
        findings = [each for each in request.fixable(result) if each.key not in excluded]
        if not findings:
            return done, rules
        by_place = {(edit.variable, edit.attribute): edit for each in findings for edit in each.edits}
        edits = list(by_place.values())
        if any(edit in done for edit in edits):
            raise _BadFix("it would not clear the finding")
        write.apply(copy, edits)
        done += edits
        rules |= {each.rule for each in findings}
        result = request.check(copy)
    raise _BadFix("each fix would call for another")


def _record_in_history(copy: str, request: Request, rules: Collection[str], given: Sequence[Edit]) -> None:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    actions = [f"fixed {listing(sorted(rules), limit=50)}"] if rules else []
    if given:
        actions.append("set " + listing(f"{edit.variable or ''}:{edit.attribute}".lstrip(":") for edit in given))
    date_is_given = (None, "date_modified") in request.values
    line = printable(f"{now} stationlint {VERSION} fix: {'; '.join(actions)}")
    write.stamp(copy, "" if date_is_given else now, line)
