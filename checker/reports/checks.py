"""The checks' documentation, for the terminal and for docs/."""

import re
import sys
from collections.abc import Mapping
from typing import Any, TextIO

import yaml

from checker.conventions.check_docs import CheckDoc
from checker.conventions.option_docs import Option
from checker.reports.page import Page
from checker.support.text import listing


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


# Conventions are read as YAML 1.2, in which texts such as 1e37 and 08 would be numbers unless they are quoted.
_Dumper.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"), list("-+.0123456789")
)


def as_yaml(data: Mapping[str, Any]) -> str:
    return yaml.dump(data, Dumper=_Dumper, default_flow_style=None, sort_keys=False, allow_unicode=True, width=100)


def default_text(option: Option) -> str | None:
    if option.default is None:
        return None
    in_a_list = yaml.dump([option.default], Dumper=_Dumper, default_flow_style=True, width=sys.maxsize)
    return in_a_list.strip()[1:-1]


def list_checks(summaries: Mapping[str, str], stream: TextIO) -> None:
    """One line for each, however narrow the terminal."""
    page = Page(stream)
    width = max(map(len, summaries), default=0) + 2
    for name, summary in summaries.items():
        page.line((name.ljust(width), "bold"), summary)
    if stream.isatty():
        page.line()
        page.line(("stationlint checks NAME gives a check's options and an example rule.", "dim"))
    page.show()


def show_check(check: CheckDoc, stream: TextIO) -> None:
    """The example comes last and at the margin, so that it can be pasted as it is."""
    page = Page(stream)
    page.line((check.name, "bold"))
    for paragraph in check.paragraphs:
        page.prose("", paragraph)
        page.line()
    page.prose("", f"Looks at {check.looks_at}.")
    if check.preset_of:
        page.prose("", f"A preset of the general check {check.preset_of}.")
    if check.used_by:
        page.prose("", f"Used by {listing(check.used_by)}.")
    page.line()
    page.line(("Options" if check.options else "It has no options.", "bold"))
    for option in check.options:
        _show_option(page, option)
    page.line()
    if check.example:
        if check.preset_of and not check.used_by:
            page.prose("", f"No built-in rule uses it, so the example is that of {check.preset_of}.")
            page.line()
        page.line(("Example", "bold"))
        for line in as_yaml(check.example).splitlines():
            page.line(line)
    else:
        page.prose("", "No built-in rule uses it, so it has no example.")
    page.show()


def _show_option(page: Page, option: Option) -> None:
    indent = "  " * (1 + option.name.count("."))
    facts = [option.type]
    if option.required:
        facts.append("required")
    if default := default_text(option):
        facts.append(f"default: {default}")
    page.prose((f"{indent}{option.name}  ", "bold"), "; ".join(facts), "dim")
    if option.description:
        page.prose(indent + "    ", option.description)
