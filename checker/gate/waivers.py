"""Findings that a team has accepted, each for a reason and perhaps for a time."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase

from checker.findings import Finding, Report, RuleText
from checker.readers.discover import is_data, walk
from checker.readers.globs import Globs

EXPIRED, UNUSED = "config/expired-waiver", "config/unused-waiver"
RULES = {
    EXPIRED: RuleText(
        "No waiver is past its date.",
        "The date was set so that someone would look again.",
        "Mend the files and remove the waiver, or give it a later date.",
        "stationlint: Waivers",
    ),
    UNUSED: RuleText(
        "Every waiver is needed.",
        "A waiver that is left behind would hide the fault if it came back.",
        "Remove the waiver, or correct its files and variable.",
        "stationlint: Waivers",
    ),
}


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


def stale(waivers: Sequence[Waiver], report: Report, config: str) -> Iterator[Finding]:
    """A warning for each waiver that has expired or hid nothing."""
    for waiver in waivers:
        if waiver.expired:
            rule, fault = EXPIRED, f"expired on {waiver.expires}"
        elif _unused(waiver, report, os.path.dirname(config) or "."):
            rule, fault = UNUSED, "matches no finding"
        else:
            continue
        what = f"{waiver.rule} on {waiver.variable}" if waiver.variable else waiver.rule
        message = f"the waiver of {what} {fault} (its reason: {waiver.reason})"
        yield Finding(config, rule, "warning", message, RULES[rule].help, RULES[rule].reference, line=waiver.line)


def _unused(waiver: Waiver, report: Report, folder: str) -> bool:
    """Only a run that put all of its files to its rule can tell: a commit hook sees just a few."""
    files = [file for file in report.files if waiver.is_for(file.path)]
    if any(file.unreadable or file.status == "unchecked" or any(map(waiver.names, file.waived)) for file in files):
        return False
    states = {each.state for file in files for each in file.outcomes if each.rule in waiver.rules}
    if not states or "skipped" in states:
        return False
    seen = {os.path.realpath(path) for path in (*(file.path for file in files), *report.skipped, *report.excluded)}
    kinds = {os.path.splitext(file.path)[1] for file in files}
    others = (path for path in walk(folder, set()) if os.path.splitext(path)[1] in kinds)
    return not any(os.path.realpath(path) not in seen and waiver.is_for(path) and is_data(path) for path in others)
