"""How the formats for CI name a file and a finding, so that the names are the same in every checkout."""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path

from checker.model.findings import SEVERITIES, Finding, Report
from checker.support.resources import project_root
from checker.support.text import printable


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


def most_severe_first(report: Report) -> list[Finding]:
    return sorted(report.findings, key=lambda finding: SEVERITIES.index(finding.severity))
