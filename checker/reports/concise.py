"""A line for each finding, and for each file that got no verdict."""

from typing import TextIO

from checker.model.findings import Finding, Report
from checker.reports import Style
from checker.support.text import printable


def write(report: Report, stream: TextIO, style: Style) -> None:
    for file in report.files:
        for finding in file.findings:
            stream.write(printable(_line(finding)) + "\n")
        if file.status == "unchecked":
            stream.write(printable(f"{file.path}: unchecked: {file.reason}") + "\n")


def _line(finding: Finding) -> str:
    path = finding.path if finding.line is None else f"{finding.path}:{finding.line}"
    place = finding.place
    if finding.index and not finding.line:
        place += str(list(finding.index)).replace(" ", "")
    subject = f"{finding.rule} {place}" if place else finding.rule
    return f"{path}: {finding.severity} {subject}: {finding.message}"
