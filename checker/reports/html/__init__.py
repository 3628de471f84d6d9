"""One page that works offline. The verdict is plain HTML; a script draws the rest from the data in the page."""

import gzip
import json
from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import TextIO

from checker.model.findings import Report
from checker.reports import Style, summary
from checker.reports.html.payload import payload
from checker.support.text import plural


def write(report: Report, stream: TextIO, style: Style) -> None:
    page, css, charts, script = (
        files(__name__).joinpath(name).read_text("utf-8") for name in ("page.html", "page.css", "charts.js", "page.js")
    )
    script = charts + script
    entries = summary.entries(report)
    word, figures = summary.verdict(report)
    data = payload(report, entries)
    packed = gzip.compress(json.dumps(data, separators=(",", ":"), allow_nan=False).encode(), 6, mtime=0)
    scope = [("Checked", summary.checked(report)), *(("Not checked", line) for line in summary.not_checked(report))]
    scope += [("Set aside", line) for line in summary.set_aside(report)]
    scope += [("Series", f"{each.name}: {plural(len(each.paths), 'file')}") for each in report.series[:12]]
    text = Template(page).substitute(
        css=css,
        script=script,
        css_hash=_hash(css),
        script_hash=_hash(script),
        status=("passed", "failed", "unchecked")[report.exit_code],
        word=word,
        figures=escape(figures),
        subject=escape(report.files[0].path if len(report.files) == 1 else data["folder"]),
        scope="".join(f"<dt>{name}</dt><dd>{escape(line)}</dd>" for name, line in scope if line),
        rules="".join(_row(report, entry) for entry in entries) or "<li>No rule has a finding.</li>",
        data=b64encode(packed).decode(),
    )
    # As character references, names survive whatever the stream's encoding is.
    stream.write(text.encode("ascii", "xmlcharrefreplace").decode())


def _hash(text: str) -> str:
    return b64encode(sha256(text.encode()).digest()).decode()


def _row(report: Report, entry: summary.Entry) -> str:
    rule = report.rules.get(entry.rule)
    return (
        f'<li><span class="badge {entry.severity}">{summary.NOUNS[entry.severity]}</span>'
        f'<a href="#findings">{escape(entry.rule)}</a><span>{escape(rule.summary if rule else "")}</span>'
        f'<span class="muted">{escape(entry.extent(len(report.files) > 1) or entry.findings[0].place)}</span></li>'
    )
