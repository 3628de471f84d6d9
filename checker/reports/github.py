"""Workflow commands, which GitHub Actions shows as annotations."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TextIO

from checker.model.findings import Report
from checker.reports import Style, places, summary
from checker.support.text import plural, printable, shorten

#: GitHub keeps ten of each level in a step, and silently drops the rest. The last notice is the verdict's.
_MAX_ANNOTATIONS = {"error": 10, "warning": 10, "notice": 9}
_LEVELS = {"error": "error", "warning": "warning", "info": "notice"}
_MOST_TITLE, _MOST_MESSAGE = 255, 4096


@dataclass(frozen=True, slots=True)
class Annotation:
    level: str
    title: str
    lines: tuple[str, ...]
    file: str | None = None
    line: int | None = None


def write(report: Report, stream: TextIO, style: Style) -> None:
    counts: Counter[str] = Counter()
    left_out = 0
    for each in _annotations(report):
        counts[each.level] += 1
        if counts[each.level] <= _MAX_ANNOTATIONS[each.level]:
            stream.write(_command(each))
        else:
            left_out += 1
            stream.write(_logged(each))
    lines = [": ".join(summary.verdict(report))]
    if left_out:
        lines.append(f"{plural(left_out, 'annotation')} left out, past GitHub's limit; this step's log has them all")
    lines += summary.remarks(report)
    level = "notice" if report.files or report.ok else "error"
    stream.write(_command(Annotation(level, "stationlint", tuple(lines))))


def _annotations(report: Report) -> Iterator[Annotation]:
    """The most severe first: a file without a verdict, then by severity."""
    name = places.namer()
    for file in report.files:
        if file.status == "unchecked":
            yield Annotation("error", "not checked", (file.reason or "",), name(file.path))
    for group in places.by_cause(places.most_severe_first(report)):
        each = group[0]
        lines = tuple(filter(None, (places.joint_sentence(group), each.help)))
        yield Annotation(_LEVELS[each.severity], each.rule, lines, name(each.path), each.line)


def _command(each: Annotation) -> str:
    properties = {"file": each.file, "line": each.line, "title": shorten(each.title, _MOST_TITLE)}
    given = ",".join(f"{key}={_property(str(value))}" for key, value in properties.items() if value)
    # The log shows the message alone, so that names the file too.
    message = "\n".join(map(printable, each.lines))
    message = f"{printable(each.file)}: {message}" if each.file else message
    return f"::{each.level} {given}::{_data(shorten(message, _MOST_MESSAGE))}\n"


def _logged(each: Annotation) -> str:
    """A plain line. The runner obeys ``::`` at the start of one, and ``##[`` anywhere in it."""
    return printable(f"{each.level} {each.title} in {each.file}: {each.lines[0]}").replace("##[", "## [") + "\n"


def _data(text: str) -> str:
    return text.replace("%", "%25").replace("\n", "%0A")


def _property(text: str) -> str:
    return _data(printable(text)).replace(":", "%3A").replace(",", "%2C")
