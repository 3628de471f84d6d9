"""How the formats for CI name a file and a finding, so that the names are the same in every checkout."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

from checker.model.findings import SEVERITIES, Finding, Report
from checker.support.resources import project_root
from checker.support.text import listing, printable

_MANY, _MOST_PLACES = 5, 10


def namer() -> Callable[[str], str]:
    """Gives a path from the top of the git repository or, outside one, from the working folder."""
    top = project_root()

    @cache
    def name(path: str) -> str:
        if "://" in path:
            return path
        whole = Path(os.path.abspath(path))
        if not whole.is_relative_to(top):  # it may lead there through a link
            whole = whole.parent.resolve() / whole.name
        return Path(os.path.relpath(whole, top) if whole.anchor == top.anchor else whole).as_posix()

    return name


def where(finding: Finding) -> str:
    """``time[100]``, or ``airt, line 7``"""
    if finding.line is not None:
        return ", ".join(filter(None, (finding.place, f"line {finding.line}")))
    return finding.place + (str(list(finding.index)) if finding.index else "")


def sentence(finding: Finding) -> str:
    """The place and the message, on one line."""
    return printable(": ".join(filter(None, (where(finding), finding.message))))


def cause(finding: Finding) -> str:
    """The message without the names of its own variable and attribute, which is the same wherever one cause shows."""
    names = [re.escape(name) for name in (finding.variable, finding.attribute) if name]
    return re.sub(rf"(?<!\w)(?:{'|'.join(names)})(?!\w)", "", finding.message) if names else finding.message


def by_cause(findings: Iterable[Finding]) -> list[list[Finding]]:
    """Each finding alone, in order, except that those with one cause in many variables of a file go together."""
    groups: dict[tuple[str, ...], list[Finding]] = defaultdict(list)
    for finding in findings:
        groups[finding.path, finding.rule, finding.severity, cause(finding)].append(finding)
    gathered: list[list[Finding]] = []
    for group in groups.values():
        gathered += [group] if len({each.variable for each in group}) >= _MANY else ([each] for each in group)
    return gathered


def joint_sentence(group: Sequence[Finding]) -> str:
    """The first finding's sentence, and the places of the others."""
    others = listing(map(where, group[1:]), limit=_MOST_PLACES)
    return printable(f"{sentence(group[0])}; also {others}") if others else sentence(group[0])


def most_severe_first(report: Report) -> list[Finding]:
    return sorted(report.findings, key=lambda finding: SEVERITIES.index(finding.severity))
