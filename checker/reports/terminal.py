"""The report for a person at a terminal."""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import TextIO

from checker.model.findings import FileResult, Finding, Report
from checker.reports import Style, not_applied, summary
from checker.reports.page import COLOURS, Page, cell_len
from checker.reports.summary import NOUNS, Entry
from checker.support.text import listing, plural, shorten

_STATUS_COLOURS = {"passed": "green", "failed": "red", "unchecked": "magenta"}
_VERDICT_COLOURS = ("bold green", "bold red", "bold magenta")
_MOST_FILES, _MOST_VARIANTS, _MOST_NAMES, _MOST_REASONS = 20, 3, 4, 8


#: For one file and for several: the lines that findings may take in full, and the lines that more are shortened to.
_LINES_FOR_ONE, _LINES_FOR_SEVERAL = (44, 30), (120, 100)
Form = Callable[[Page, Entry, bool], None]
_MOST_NOTES = 3


def write(report: Report, stream: TextIO, style: Style) -> None:
    page = Page(stream)
    several = len(report.files) > 1
    if len(report.files) == 1:
        page.spread((report.files[0].path, "bold"), right=(summary.basis(report.files[0]), "dim"))
        page.line()
    entries = summary.entries(report)
    # Notes are folded, unless they are what fails the run.
    notes = [each for each in entries if each.severity == "info" and not (style.verbose or report.fail_on == "info")]
    entries = entries[: len(entries) - len(notes)]
    full: Form = partial(_entry, verbose=style.verbose)
    forms = [full] * len(entries) if style.verbose else _fit(page, entries, several, (full, _brief, _note))
    for entry, form in zip(entries, forms, strict=True):
        form(page, entry, several)
    shortened = any(form is not full for form in forms)
    if len(notes) > _MOST_NOTES or (notes and shortened):
        counted = (f"{each.rule} ({len(each.findings):,})" if len(each.findings) > 1 else each.rule for each in notes)
        page.prose(("notes".ljust(9), COLOURS["info"]), ", ".join(counted), "dim")
    else:
        for entry in notes:
            _note(page, entry, several)
    if notes or shortened:
        page.line()
    if several:
        _files(page, report.files, style.verbose)
    _closing(page, report, style.verbose)
    page.show()


def _fit(page: Page, entries: Sequence[Entry], several: bool, forms: Sequence[Form]) -> list[Form]:
    """Each entry's form. Errors keep the fullest; past a screen, the last warnings shrink first."""
    chosen = [forms[0]] * len(entries)
    heights = [page.measure(partial(forms[0], page, entry, several)) for entry in entries]
    limit, target = _LINES_FOR_SEVERAL if several else _LINES_FOR_ONE
    if sum(heights) <= limit:
        return chosen
    for form in forms[1:]:
        for at, entry in reversed(list(enumerate(entries))):
            if sum(heights) > target and entry.severity != "error":
                chosen[at], heights[at] = form, page.measure(partial(form, page, entry, several))
    return chosen


def _brief(page: Page, entry: Entry, several: bool) -> None:
    """An entry without its excerpt: the first finding, the other places, and the help."""
    _heading(page, entry, several)
    first = entry.findings[0]
    text = f"{first.variable}: {first.message}" if first.variable else first.message
    if others := _others(entry.findings):
        text += f"; also {listing(dict.fromkeys(others), limit=3)}"
    page.prose("  ", text)
    if first.help:
        page.prose(("  help ", "green"), first.help)


def _heading(page: Page, entry: Entry, several: bool) -> None:
    label = NOUNS[entry.severity].ljust(9), COLOURS[entry.severity]
    fixable = " [fixable]" if entry.fixable else ""
    page.spread(label, (entry.rule, "bold"), (fixable, "green"), right=(entry.extent(several), "dim"))


def _entry(page: Page, entry: Entry, several: bool, verbose: bool) -> None:
    _heading(page, entry, several)
    variants = entry.variants
    first = variants[0][0]
    page.prose("  ", first.message)
    if several:
        page.prose(("  in   ", "dim"), _names([finding.path for finding in variants[0]], verbose))
    _excerpt(page, first)
    if others := _others(variants[0]):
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


def _excerpt(page: Page, finding: Finding) -> None:
    """The lines from the file, with a marker under the last."""
    if not finding.excerpt:
        return
    for line in finding.excerpt.lines:
        page.line("      ", line)
    last = finding.excerpt.lines[-1]
    start, end = finding.excerpt.mark
    marker = "^" * max(cell_len(last[start:end]), 1)
    index = f" at {list(finding.index)}" if finding.index and not finding.line else ""
    page.line(" " * (6 + cell_len(last[:start])), (marker, COLOURS[finding.severity]), (index, "dim"))


def _variant(variant: Sequence[Finding], first: Finding, several: bool, verbose: bool) -> str:
    lead = variant[0]
    where = [_names([_name(finding) for finding in variant], verbose)] if lead.variable else []
    if several:
        where.append(_names([finding.path for finding in variant], verbose))
    text = f"{' in '.join(where)}: {lead.message}" if where else lead.message
    if len({finding.attribute for finding in variant}) > 1:
        text += f"; also {_names(_others(variant), verbose)}"
    return f"{text}. {lead.help}" if lead.help and lead.help != first.help else text


def _note(page: Page, entry: Entry, several: bool) -> None:
    """A heading and one line."""
    _heading(page, entry, several)
    variants = entry.variants
    first = variants[0][0]
    text = f"{first.variable}: {first.message}" if first.variable and len(variants[0]) == 1 else first.message
    more = f" (+{len(variants) - 1:,} more)" if len(variants) > 1 else ""
    page.line("  ", (shorten(text, page.width - 2 - len(more)) + more, "dim"))


def _name(finding: Finding) -> str:
    return finding.variable or finding.place.lstrip(":")


def _others(findings: Sequence[Finding]) -> list[str]:
    """The places after the first: with their attributes only where those differ."""
    alike = len({finding.attribute for finding in findings}) == 1
    first, *rest = (_name(finding) if alike else finding.place.lstrip(":") for finding in findings)
    return [name for name in rest if name and name != first]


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


def _list(page: Page, label: str, lines: list[str], verbose: bool) -> None:
    if len(lines) > _MOST_REASONS and not verbose:
        lines[_MOST_REASONS - 1 :] = [f"and {len(lines) - _MOST_REASONS + 1:,} more; -v lists all"]
    for number, line in enumerate(lines):
        page.prose((label.ljust(13) if not number else " " * 11 + "- ", "bold"), line)


def _detected(page: Page, files: Sequence[FileResult]) -> None:
    by_convention: dict[str, list[str]] = {}
    for file in files:
        for name, evidence in file.evidence:
            if evidence != "named":
                by_convention.setdefault(name, []).append(evidence)
    for name, found in by_convention.items():
        evidence = listing(dict.fromkeys(found), "or", limit=3)
        page.prose(("Detected     ", "bold"), f"{name} in {plural(len(found), 'file')}, from {evidence}")


def _closing(page: Page, report: Report, verbose: bool) -> None:
    word, figures = summary.verdict(report)
    page.prose((word.ljust(13), _VERDICT_COLOURS[report.exit_code]), figures)
    if len(report.files) > 1:
        _detected(page, report.files)
    if fixable := summary.fixable(report):
        page.prose(("Fixable      ", "bold"), fixable)
    if checked := summary.checked(report):
        page.prose(("Checked      ", "bold"), checked)
    _list(page, "Set aside", summary.set_aside(report, sys.maxsize if verbose else 3), verbose)
    _list(page, "Series", summary.splits(report), verbose)
    if verbose:
        _list(page, "Not applied", not_applied.lines(report), verbose)
    _list(page, "Not checked", summary.not_checked(report, sys.maxsize if verbose else 3), verbose)
    if report.findings and not verbose:
        page.prose(" " * 13, "-v unfolds everything; stationlint explain RULE says why it matters", "dim")
