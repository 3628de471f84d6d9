"""JUnit XML: a suite for each file, and in it a case for each rule that found something."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TextIO
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.model.findings import FileResult, Finding, Report, Severity, at_least
from checker.reports import Style, places, summary
from checker.support.text import printable

#: GitLab reads no report over 30 MB, so a case lists only so many findings.
MOST_LINES = 50
_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def write(report: Report, stream: TextIO, style: Style) -> None:
    name = places.namer()
    root = Element("testsuites", name="stationlint")
    root.extend([_suite(file, printable(name(file.path)), report.fail_on) for file in report.files])
    remarks = summary.remarks(report)
    if remarks or not report.files:
        case = _case(SubElement(root, "testsuite", name="stationlint"), "summary")
        if not report.files and not report.ok:
            SubElement(case, "error", message=summary.verdict(report)[1], type="unchecked")
        SubElement(case, "system-out").text = "\n".join(map(printable, remarks))
    for element in (*root, root):
        for attribute, tag in _COUNTED.items():
            element.set(attribute, str(sum(1 for _ in element.iter(tag))))
    indent(root)
    # As ASCII, it is right whatever the stream's encoding.
    stream.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "us-ascii").decode()}\n')


def _suite(file: FileResult, name: str, fail_on: Severity) -> Element:
    suite = Element("testsuite", name=name)
    # GitLab drops a case that repeats another's name, so a rule's findings share one.
    by_rule: dict[str, list[Finding]] = defaultdict(list)
    for finding in file.findings:
        by_rule[finding.rule].append(finding)
    for rule, findings in by_rule.items():
        case = _case(suite, rule)
        failing = [each for each in findings if at_least(each.severity, fail_on)]
        if failing:
            body = SubElement(case, "failure", message=places.sentence(failing[0]), type=failing[0].severity)
        else:
            body = SubElement(case, "system-out")
        body.text = _text(findings)
    if file.status == "unchecked":
        reason = printable(file.reason or "")
        SubElement(_case(suite, "checked"), "error", message=reason, type="unchecked").text = reason
    elif not by_rule:
        _case(suite, "checked")
    return suite


def _case(suite: Element, name: str) -> Element:
    return SubElement(suite, "testcase", classname=suite.attrib["name"], name=printable(name))


def _text(findings: Sequence[Finding]) -> str:
    """``printable`` spells out every character that XML forbids."""
    lines = [f"{each.severity}: {places.sentence(each)}" for each in findings[:MOST_LINES]]
    if len(findings) > MOST_LINES:
        lines.append(f"and {len(findings) - MOST_LINES:,} more; -f json has them all")
    if findings[0].help:
        lines.append(f"help: {printable(findings[0].help)}")
    return "\n".join(lines)
