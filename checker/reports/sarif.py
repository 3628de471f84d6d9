"""SARIF 2.1.0, within what GitHub's code scanning accepts."""

import hashlib
import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TextIO
from urllib.parse import quote

from checker.model.findings import Finding, Report, RuleText
from checker.reports import Style, places, summary
from checker.support.text import plural, printable, shorten
from checker.support.version import VERSION

#: Code scanning refuses a run with more results, and a longer description.
MOST_RESULTS, MOST_CHARACTERS = 25_000, 1024
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
Json = dict[str, Any]


def write(report: Report, stream: TextIO, style: Style) -> None:
    name = places.namer()
    findings = places.most_severe_first(report)
    shown = findings[:MOST_RESULTS]
    # A rule's level is that of its most severe finding.
    levels = {finding.rule: _LEVELS[finding.severity] for finding in reversed(shown)}
    rules = [_rule(rule, levels[rule], report.rules.get(rule)) for rule in sorted(levels)]
    invocation = {
        "executionSuccessful": report.exit_code != 2,
        "exitCode": report.exit_code,
        "toolExecutionNotifications": list(_notifications(report, name, len(findings) - len(shown))),
    }
    run = {
        "tool": {"driver": {"name": "stationlint", "version": VERSION, "rules": rules}},
        "invocations": [invocation],
        "results": list(_results(shown, sorted(levels), name)),
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    stream.write(json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=1) + "\n")


def _rule(rule: str, level: str, text: RuleText | None) -> Json:
    text = text or RuleText(rule, None, None, None)
    advice = (text.why, text.help, text.reference and f"Reference: {text.reference}")
    return {
        "id": rule,
        "shortDescription": {"text": shorten(text.summary, MOST_CHARACTERS)},
        "fullDescription": {"text": shorten(text.why or text.summary, MOST_CHARACTERS)},
        "help": {"text": "\n\n".join(filter(None, advice)) or text.summary},
        "defaultConfiguration": {"level": level},
        "properties": {"tags": [rule.partition("/")[0]]},
    }


def _results(findings: Sequence[Finding], rules: Sequence[str], name: Callable[[str], str]) -> Iterator[Json]:
    numbers = {rule: number for number, rule in enumerate(rules)}
    seen: Counter[str] = Counter()
    for finding in findings:
        # Neither the wording nor the line is part of it: both change while the fault stays.
        key = [name(finding.path), finding.rule, finding.variable, finding.attribute, finding.dimension]
        digest = hashlib.sha256(json.dumps(key).encode()).hexdigest()[:32]
        seen[digest] += 1
        location = _location(name(finding.path), finding.line)
        if finding.place:
            location["logicalLocations"] = [{"fullyQualifiedName": printable(finding.place)}]
        yield {
            "ruleId": finding.rule,
            "ruleIndex": numbers[finding.rule],
            "level": _LEVELS[finding.severity],
            "message": _message(". ".join(filter(None, (places.sentence(finding), finding.help)))),
            "locations": [location],
            "partialFingerprints": {"primaryLocationLineHash": f"{digest}:{seen[digest]}"},
            "occurrenceCount": max(finding.count, 1),
        }


def _location(name: str, line: int | None = None) -> Json:
    """Code scanning wants a region even in a file that has no lines."""
    uri = quote(os.fsencode(name), safe="/:%?=&@" if "://" in name else "/")
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": {"startLine": line or 1}}}


def _message(text: str) -> Json:
    """SARIF reads ``[text](target)`` as a link, and ``{0}`` as a placeholder."""
    text = re.sub(r"\](?=\()", "] ", printable(text))
    return {"text": re.sub(r"\{\d+\}", r"{\g<0>}", text)}


def _notifications(report: Report, name: Callable[[str], str], left_out: int) -> Iterator[Json]:
    for file in report.files:
        if file.status == "unchecked":
            message = _message(f"not checked: {file.reason}")
            yield {"level": "error", "message": message, "locations": [_location(name(file.path))]}
    if not report.files and not report.ok:
        yield {"level": "error", "message": _message(summary.verdict(report)[1])}
    if left_out:
        text = f"{plural(left_out, 'finding')} left out, past the limit of {MOST_RESULTS:,}; -f json has them all"
        yield {"level": "warning", "message": _message(text)}
    for line in summary.remarks(report):
        yield {"level": "note", "message": _message(line)}
