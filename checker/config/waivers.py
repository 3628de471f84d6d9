"""Findings that a team has accepted, each for a reason and perhaps for a time."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fnmatch import fnmatchcase

from checker.conventions import commands
from checker.conventions.model import Rule
from checker.engine import Settings
from checker.model.findings import Finding, Report
from checker.readers.discover import is_data, walk
from checker.readers.globs import Globs

EXPIRED, UNUSED = "config/expired-waiver", "config/unused-waiver"
RULES = commands.texts(commands.CONFIG)


@dataclass(frozen=True, slots=True)
class Waiver:
    """``rule`` is as written, and ``rules`` has the ids that it stands for. It holds through the day it ``expires``."""

    rule: str
    rules: frozenset[str]
    reason: str
    files: Globs | None
    variable: str | None
    expires: date | None
    line: int | None

    @property
    def expired(self) -> bool:
        return self.expires is not None and self.expires < date.today()

    def is_for(self, path: str) -> bool:
        return self.files is None or path in self.files

    def names(self, finding: Finding) -> bool:
        """Whether it is for this rule and variable, whatever the file."""
        found = finding.variable
        return finding.rule in self.rules and (
            self.variable in (None, found) or bool(found and fnmatchcase(found, self.variable or ""))
        )


def rules_in_force(settings: Settings) -> tuple[Rule, ...]:
    """The rules about waivers, as the user has set them. A selection counts only if it names one of them."""
    chosen = settings.select.intersection(RULES) or RULES
    changes = settings.tuning.adjustments if settings.tuning else ()
    severities = {each.rule: each.severity for each in changes if each.severity}
    rules = []
    for rule in commands.group(commands.CONFIG).rules:
        severity = severities.get(rule.id, rule.severity)
        if rule.id in chosen and rule.id not in settings.ignore and severity != "off":
            rules.append(replace(rule, severity=severity))
    return tuple(rules)


def stale(waivers: Sequence[Waiver], report: Report, config: str, rules: Sequence[Rule]) -> Iterator[Finding]:
    """A finding for each waiver that has expired or hid nothing, as far as these ``rules`` ask."""
    by_id = {rule.id: rule for rule in rules}
    for waiver in waivers:
        rule = by_id.get(EXPIRED if waiver.expired else UNUSED)
        if rule is None or not (waiver.expired or _unused(waiver, report, os.path.dirname(config) or ".")):
            continue
        fault = f"expired on {waiver.expires}" if waiver.expired else "matches no finding"
        what = f"{waiver.rule} on {waiver.variable}" if waiver.variable else waiver.rule
        message = f"the waiver of {what} {fault} (its reason: {waiver.reason})"
        yield Finding(config, rule.id, rule.severity, message, rule.help, rule.reference, line=waiver.line)


def _unused(waiver: Waiver, report: Report, folder: str) -> bool:
    """Only a run that checked all of the waiver's files by its rule can tell: a commit hook sees just a few."""
    files = [file for file in report.files if waiver.is_for(file.path)]
    if any(
        file.unreadable or file.status == "unchecked" or any(map(waiver.names, file.own_findings)) for file in files
    ):
        return False
    states = {each.state for file in files for each in file.outcomes if each.rule in waiver.rules}
    if not states or states & {"skipped", "folded"}:
        return False
    seen = {os.path.realpath(path) for path in (*(file.path for file in files), *report.skipped, *report.excluded)}
    kinds = {os.path.splitext(file.path)[1] for file in files}
    others = (path for path in walk(folder, set()) if os.path.splitext(path)[1] in kinds)
    return not any(os.path.realpath(path) not in seen and waiver.is_for(path) and is_data(path) for path in others)
