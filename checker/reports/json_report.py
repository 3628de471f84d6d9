"""The JSON report. schemas/meta/report.schema.json describes it; later versions only add keys."""

import json
from dataclasses import asdict
from typing import Any, TextIO

from checker.model.findings import FileResult, Finding, Report
from checker.reports import Style
from checker.support.version import VERSION

REPORT_VERSION = 1
_FINDING_KEYS = (
    "rule",
    "severity",
    "message",
    "help",
    "reference",
    "variable",
    "attribute",
    "dimension",
    "index",
    "line",
    "count",
    "fix",
)


def write(report: Report, stream: TextIO, style: Style) -> None:
    stream.write(json.dumps(as_json(report), indent=1) + "\n")


def as_json(report: Report) -> dict[str, Any]:
    return {
        "report_version": REPORT_VERSION,
        "stationlint_version": VERSION,
        "exit_code": report.exit_code,
        "fail_on": report.fail_on,
        "files": [_file(file) for file in report.files],
        "skipped_files": list(report.skipped),
        "excluded_files": list(report.excluded),
        "waived": sum(len(file.waived) for file in report.files),
        "baselined": sum(len(file.baselined) for file in report.files),
        "mended": [asdict(each) for each in report.mended],
        "series": [{"name": each.name, "paths": list(each.paths)} for each in report.series],
    }


def _file(file: FileResult) -> dict[str, Any]:
    return {
        "path": file.path,
        "conventions": list(file.conventions),
        "versions": dict(file.versions),
        "status": file.status,
        "reason": file.reason,
        "evidence": dict(file.evidence),
        "values_read": file.values_read,
        "findings": [_finding(finding) for finding in file.findings],
        "waived": len(file.waived),
        "baselined": len(file.baselined),
        "folded": [_folded(finding) for finding in file.folded],
        "not_checked": [
            {"rule": outcome.rule, "state": outcome.state, "reason": outcome.reason}
            for outcome in file.outcomes
            if outcome.reason
        ],
    }


def _folded(finding: Finding) -> dict[str, Any]:
    keys = ("rule", "severity", "variable", "attribute", "dimension")
    return {**{key: getattr(finding, key) for key in keys}, "into": finding.folded_into}


def _finding(finding: Finding) -> dict[str, Any]:
    return {key: getattr(finding, key) for key in _FINDING_KEYS}
