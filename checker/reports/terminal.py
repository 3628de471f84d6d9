"""The report for a person at a terminal."""

import sys
from collections.abc import Sequence
from typing import TextIO

from rich.cells import cell_len

from checker.findings import FileResult, Finding, Report
from checker.reports import Style, summary
from checker.reports.page import COLOURS, Page
from checker.reports.summary import NOUNS, Entry
from checker.text import listing, plural, shorten

_STATUS_COLOURS = {"passed": "green", "failed": "red", "unchecked": "magenta"}
_VERDICT_COLOURS = ("bold green", "bold red", "bold magenta")
_MOST_FILES, _MOST_VARIANTS, _MOST_NAMES, _MOST_REASONS = 20, 3, 4, 8


def write(report: Report, stream: TextIO, style: Style) -> None:
    page = Page(stream)
    several = len(report.files) > 1
    if len(report.files) == 1:
        page.spread((report.files[0].path, "bold"), right=(summary.basis(report.files[0]), "dim"))
        page.line()
    # Notes are folded, unless they are what fails the run.
    unfold = style.verbose or report.fail_on == "info"
    entries = summary.entries(report.findings)
    folded = [entry for entry in entries if entry.severity == "info" and not unfold]
    for entry in entries[: len(entries) - len(folded)]:
        _entry(page, entry, several, style.verbose)
    for entry in folded:
        _note(page, entry, several)
    if folded:
        page.line()
    if several:
        _files(page, report.files, style.verbose)
    _closing(page, report, style.verbose)
    page.show()


def _heading(page: Page, entry: Entry, several: bool) -> None:
    label = NOUNS[entry.severity].ljust(9), COLOURS[entry.severity]
    page.spread(label, (entry.rule, "bold"), right=(entry.extent(several), "dim"))


def _entry(page: Page, entry: Entry, several: bool, verbose: bool) -> None:
    _heading(page, entry, several)
    variants = entry.variants
    first = variants[0][0]
    page.prose("  ", first.message)
    if several:
        page.prose(("  in   ", "dim"), _names([finding.path for finding in variants[0]], verbose))
    if first.excerpt:
        *above, last = first.excerpt.lines
        start, end = first.excerpt.mark
        for line in above:
            page.line("      ", line)
        page.line("      ", last)
        marker = "^" * max(cell_len(last[start:end]), 1), COLOURS[entry.severity]
        page.line(
            " " * (6 + cell_len(last[:start])),
            marker,
            (f" at {list(first.index)}" if first.index else "", "dim"),
        )
    if others := [name for name in map(_name, variants[0]) if name != _name(first)]:
        page.prose(("  also ", "dim"), _names(others, verbose))
    if first.help:
        page.prose(("  help ", "green"), first.help)
    shown = len(variants) if verbose else _MOST_VARIANTS + 1
    for variant in variants[1:shown]:
        page.prose(("  and  ", "dim"), _variant(variant, first, several, verbose))
    if rest := [finding for variant in variants[shown:] for finding in variant]:
        names = _names([finding.path if several else _name(finding) for finding in rest], False)
        page.prose(("  and  ", "dim"), f"{len(rest):,} more, {'in' if several else 'at'} {names}")
    page.line()


def _variant(variant: Sequence[Finding], first: Finding, several: bool, verbose: bool) -> str:
    lead = variant[0]
    where = [_names([_name(finding) for finding in variant], verbose)] if lead.variable else []
    if several:
        where.append(_names([finding.path for finding in variant], verbose))
    text = f"{' in '.join(where)}: {lead.message}" if where else lead.message
    return f"{text}. {lead.help}" if lead.help and lead.help != first.help else text


def _note(page: Page, entry: Entry, several: bool) -> None:
    """A note takes a heading and one line."""
    _heading(page, entry, several)
    variants = entry.variants
    first = variants[0][0]
    text = f"{first.variable}: {first.message}" if first.variable and len(variants[0]) == 1 else first.message
    more = f" (+{len(variants) - 1:,} more)" if len(variants) > 1 else ""
    page.line("  ", (shorten(text, page.width - 2 - len(more)) + more, "dim"))


def _name(finding: Finding) -> str:
    return finding.variable or finding.place


def _names(names: Sequence[str], verbose: bool) -> str:
    return listing(dict.fromkeys(name for name in names if name), limit=sys.maxsize if verbose else _MOST_NAMES)


def _files(page: Page, files: Sequence[FileResult], verbose: bool) -> None:
    """A line for each file; in a long run, for those that need attention."""
    listed = list(files)
    if len(files) > _MOST_FILES and not verbose:
        listed = [file for file in files if file.status != "passed"][:_MOST_FILES]
    for file in listed:
        status = file.status.ljust(10), _STATUS_COLOURS[file.status]
        figures = summary.tally(file.findings) if file.findings or file.status != "unchecked" else ""
        page.spread(status, file.path, right=(figures, "dim"))
    if len(listed) < len(files):
        page.line(
            " " * 10 if listed else "",
            (f"{plural(len(files) - len(listed), 'file')} not listed; -v lists all", "dim"),
        )
    page.line()


def _closing(page: Page, report: Report, verbose: bool) -> None:
    word, figures = summary.verdict(report)
    page.prose((word.ljust(13), _VERDICT_COLOURS[report.exit_code]), figures)
    if len(report.files) > 1:
        reasons: dict[str, list[str]] = {}
        for name, evidence in (pair for file in report.files for pair in file.evidence if pair[1] != "named"):
            reasons.setdefault(name, []).append(evidence)
        for name, found in reasons.items():
            evidence = listing(dict.fromkeys(found), "or", limit=3)
            page.prose(("Detected     ", "bold"), f"{name} in {plural(len(found), 'file')}, from {evidence}")
    if checked := summary.checked(report):
        page.prose(("Checked      ", "bold"), checked)
    lines = summary.not_checked(report, sys.maxsize if verbose else 3)
    if len(lines) > _MOST_REASONS and not verbose:
        lines[_MOST_REASONS - 1 :] = [f"and {len(lines) - _MOST_REASONS + 1:,} more; -v lists all"]
    for number, line in enumerate(lines):
        page.prose(("Not checked  " if not number else " " * 11 + "- ", "bold"), line)
    if report.findings and not verbose:
        page.prose(" " * 13, "-v unfolds everything; stationlint explain RULE says why it matters", "dim")
