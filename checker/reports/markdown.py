"""Markdown, for a job's summary."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TextIO

from checker.model.findings import Report
from checker.reports import Style, places, summary
from checker.support.text import plural, printable, shorten

#: GitHub drops a step's summary of more than 1 MiB.
MOST_BYTES = 1_000_000
_MOST_FINDINGS, _MOST_REASONS, _MOST_CHARACTERS = 20, 50, 1000


def write(report: Report, stream: TextIO, style: Style) -> None:
    word, figures = summary.verdict(report)
    head = f"## stationlint: {word}\n\n{_prose(figures)}\n"
    closing = "".join(
        _section(title, lines)
        for title, lines in (
            ("Set aside", summary.set_aside(report)),
            ("Not checked", summary.not_checked(report)),
            ("Checked", [line for line in [summary.checked(report)] if line]),
        )
    )
    room = MOST_BYTES - len((head + closing).encode())
    left_out = len(report.findings)
    stream.write(head)
    name = places.namer()
    blocks = (block for entry in summary.entries(report) for block in _entry(entry, report, name, style.verbose))
    for text, findings in blocks:
        room -= len(text.encode())
        if room < 0:
            stream.write(f"\n**{plural(left_out, 'finding')} left out** for lack of room; `-f json` has them all.\n")
            break
        stream.write(text)
        left_out -= findings
    stream.write(closing)


def _entry(
    entry: summary.Entry, report: Report, name: Callable[[str], str], verbose: bool
) -> Iterator[tuple[str, int]]:
    """Pieces of text, each with the number of findings that it accounts for."""
    yield f"\n### {summary.NOUNS[entry.severity].capitalize()} {_code(entry.rule)}\n\n", 0
    if rule := report.rules.get(entry.rule):
        yield f"{_prose(rule.summary)}\n\n", 0
    shown = [[each] for each in entry.findings] if verbose else places.by_cause(entry.findings)[:_MOST_FINDINGS]
    for group in shown:
        yield f"- {_code(name(group[0].path))}: {_code(places.joint_sentence(group))}\n", len(group)
    if more := len(entry.findings) - sum(map(len, shown)):
        yield f"- and {more:,} more; `-v` lists all\n", more
    if advice := entry.findings[0].help:
        yield f"\nHelp: {_code(advice)}\n", 0


def _section(title: str, lines: Iterable[str]) -> str:
    items = [f"- {_code(line)}\n" for line in lines]
    if len(items) > _MOST_REASONS:
        items[_MOST_REASONS:] = [f"- and {len(items) - _MOST_REASONS:,} more\n"]
    return f"\n### {title}\n\n{''.join(items)}" if items else ""


def _code(text: str) -> str:
    """Whatever may quote a file. Only in a code span does GitHub leave addresses, @names and :emoji: alone."""
    text = shorten(printable(text), _MOST_CHARACTERS)
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    pad = "" if text == text.strip("` ") else " "
    return f"{fence}{pad}{text}{pad}{fence}"


def _prose(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>&|~$#]", r"\\\g<0>", shorten(printable(text), _MOST_CHARACTERS))
