"""What every report for people says: findings grouped by rule, the verdict, and what was not checked."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from checker.model.findings import SEVERITIES, FileResult, Finding, Report, Severity
from checker.reports.places import cause
from checker.support.text import listing, plural

NOUNS: dict[Severity, str] = {"error": "error", "warning": "warning", "info": "note"}


@dataclass(frozen=True, slots=True)
class Entry:
    """One rule's findings of one severity, across variables and files."""

    rule: str
    severity: Severity
    findings: Sequence[Finding]

    @property
    def variants(self) -> list[list[Finding]]:
        """The findings, gathered by their message, whichever variable or attribute it names."""
        by_message = defaultdict(list)
        for finding in self.findings:
            by_message[cause(finding)].append(finding)
        return list(by_message.values())

    @property
    def fixable(self) -> bool:
        return any(finding.fix == "safe" for finding in self.findings)

    def extent(self, several_files: bool) -> str:
        """``19 variables in 200 files``"""
        variables = {finding.variable for finding in self.findings}
        places = {finding.place for finding in self.findings}
        if None not in variables and len(variables) > 1:
            parts = [plural(len(variables), "variable")]
        elif len(places) > 1:
            parts = [plural(len(places), "attribute" if all(each.attribute for each in self.findings) else "place")]
        else:
            parts = []
        if several_files:
            parts.append(plural(len({finding.path for finding in self.findings}), "file"))
        return " in ".join(parts)


def entries(report: Report) -> list[Entry]:
    """The most severe first, then the most specific convention's, and otherwise in the order found."""
    groups: dict[tuple[str, Severity], list[Finding]] = defaultdict(list)
    for finding in report.findings:
        groups[finding.rule, finding.severity].append(finding)
    depth = {name: at for file in report.files for at, name in enumerate(file.conventions)}
    found = [Entry(rule, severity, group) for (rule, severity), group in groups.items()]
    return sorted(found, key=lambda each: (SEVERITIES.index(each.severity), -depth.get(each.rule.partition("/")[0], 0)))


def tally(findings: Iterable[Finding]) -> str:
    """``1 error, 5 warnings``"""
    counts = Counter(finding.severity for finding in findings)
    return ", ".join(plural(counts[level], NOUNS[level]) for level in SEVERITIES if counts[level]) or "no findings"


def verdict(report: Report) -> tuple[str, str]:
    """The verdict in a word or two, and its figures."""
    word = ("Passed", "Failed", "No verdict")[report.exit_code]
    if not report.files:
        return word, "no data file was found"
    findings = report.findings
    figures = tally(findings)
    rules = len({finding.rule for finding in findings})
    if rules < len(findings):
        figures += f", from {plural(rules, 'rule')}"
    if len(report.files) > 1:
        counts = Counter(file.status for file in report.files)
        each = ", ".join(
            f"{counts[status]:,} {status}" for status in ("passed", "failed", "unchecked") if counts[status]
        )
        figures = f"{plural(len(report.files), 'file')} ({each}); {figures}"
    return word, figures


def versioned(file: FileResult, convention: str) -> str:
    """``cf-1.10``"""
    version = dict(file.versions).get(convention)
    return f"{convention}-{version}" if version else convention


def basis(file: FileResult) -> str:
    """``isfs, from time:interval(sec)``"""
    by_evidence: dict[str, list[str]] = defaultdict(list)
    for name, evidence in reversed(file.evidence):
        by_evidence["as asked" if evidence == "named" else f"from {evidence}"].append(versioned(file, name))
    return "; ".join(f"{listing(names)}, {evidence}" for evidence, names in by_evidence.items())


def splits(report: Report) -> list[str]:
    """A line for each series: ``data, id = BMS: 2 files, june.nc to july.nc``"""
    lines = []
    for each in report.series:
        ends = " to ".join(os.path.basename(path) for path in dict.fromkeys((each.paths[0], each.paths[-1])))
        lines.append(f"{each.name}: {plural(len(each.paths), 'file')}, {ends}")
    return lines


def fixable(report: Report) -> str | None:
    counts = Counter(finding.fix for finding in report.findings)
    commands = {"safe": "stationlint fix", "unsafe": "stationlint fix --unsafe"}
    return "; ".join(f"{counts[kind]:,} by {commands[kind]}" for kind in ("safe", "unsafe") if counts[kind]) or None


def checked(report: Report) -> str | None:
    lists = {id(file.outcomes): file.outcomes for file in report.files}  # files that end alike share one
    outcomes = {outcome for each in lists.values() for outcome in each}
    ran = {outcome.rule for outcome in outcomes if outcome.state in ("passed", "failed")}
    if not ran:
        return None
    folded = {each.rule for each in outcomes if each.state == "folded"} - ran
    idle = {each.rule for each in outcomes if each.state == "not applicable"} - ran - folded
    used = {rule.partition("/")[0] for rule in ran}
    names = (versioned(file, name) for file in report.files for name in file.conventions if name in used)
    across = sorted(used - {name for file in report.files for name in file.conventions})
    conventions = listing(dict.fromkeys((*names, *across)), limit=12)
    values = sum(file.values_read for file in report.files)
    text = f"{plural(len(ran), 'rule')} of {conventions}, on {plural(values, 'value') if values else 'headers alone'}"
    counts = {"did not apply": len(idle), "folded": len(folded)}
    rest = ", ".join(f"{count:,} {what}" for what, count in counts.items() if count)
    return f"{text} ({rest})" if rest else text


def set_aside(report: Report, limit: int = 3) -> list[str]:
    """A line each for what was waived, in the baseline, excluded, and fixed since the baseline."""
    lines = []
    if waived := sum(len(file.waived) for file in report.files):
        lines.append(f"{plural(waived, 'finding')} waived")
    if baselined := sum(len(file.baselined) for file in report.files):
        lines.append(f"{plural(baselined, 'finding')} in the baseline")
    if report.excluded:
        lines.append(f"{plural(len(report.excluded), 'file')} excluded: {listing(report.excluded, limit=limit)}")
    if report.mended:
        which = listing(dict.fromkeys(f"{each.rule} in {each.path}" for each in report.mended), limit=limit)
        lines.append(f"{plural(len(report.mended), 'finding')} fixed, for --write-baseline to drop: {which}")
    return lines


def not_checked(report: Report, limit: int = 4) -> list[str]:
    """A line for each reason why a file or a rule was left out."""
    paths: dict[str, list[str]] = defaultdict(list)
    rules: dict[str, dict[str, None]] = defaultdict(dict)
    affected: dict[str, set[str]] = defaultdict(set)
    for file in report.files:
        if file.status == "unchecked":
            paths[file.reason or ""].append(file.path)
        for outcome in file.outcomes:
            if outcome.reason and outcome.state != "crashed":
                rules[outcome.reason][outcome.rule] = None
                affected[outcome.reason].add(file.path)
    lines = [f"{listing(files, limit=limit)}: {reason}" for reason, files in paths.items()]
    for reason, skipped in rules.items():
        what = listing(skipped, limit=limit) if len(skipped) <= limit else plural(len(skipped), "rule")
        where = f" in {plural(len(affected[reason]), 'file')}" if len(report.files) > 1 else ""
        lines.append(f"{what}{where}: {reason}")
    if report.interrupted and any(file.summary for file in report.files):
        lines.append("the rules across files: the run was interrupted")
    if report.skipped:
        lines.append(f"{plural(len(report.skipped), 'other file')}, not data: {listing(report.skipped, limit=limit)}")
    return lines


def remarks(report: Report) -> list[str]:
    """What was set aside or not checked, for a format that has no headings."""
    return [*set_aside(report), *(f"Not checked: {line}" for line in not_checked(report))]
