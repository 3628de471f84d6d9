"""A rule's documentation, for the terminal and for docs/."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

from checker.conventions.model import Convention, Rule
from checker.reports.example_text import example_lines
from checker.reports.page import COLOURS, Page
from checker.support.text import plural


def examples(rule: Rule) -> Iterator[tuple[str, list[str]]]:
    example = rule.example or {}
    if example.get("given"):
        yield "Given", example_lines(example["given"])
    if example:
        yield "Fails", example_lines(example["fail"])
        yield "Passes", example_lines(example.get("pass", {}))


def span(rule: Rule) -> str | None:
    """The versions in which the rule holds, if not all."""
    if rule.since and rule.until:
        return f"{rule.since} to {rule.until}"
    if rule.since:
        return f"from {rule.since}"
    return f"until {rule.until}" if rule.until else None


def fix_text(rule: Rule) -> str | None:
    if not rule.fix:
        return None
    command = "stationlint fix --unsafe" if rule.fix["safety"] == "unsafe" else "stationlint fix"
    return f"{command} {rule.fix.get('does', 'repairs this')}."


def explain(rule: Rule, stream: TextIO, raised: str | None = None) -> None:
    """``raised`` says where a rule that has no check comes from."""
    page = Page(stream)
    page.spread((rule.id, "bold"), right=(rule.severity, COLOURS[rule.severity]))
    page.prose("", rule.summary)
    page.line()
    facts = {
        "Why": rule.why,
        "To fix": rule.help,
        "Auto-fix": fix_text(rule),
        "Source": rule.reference,
        "Versions": span(rule),
        "Check": f"{rule.check}; stationlint checks {rule.check} gives its options" if rule.check else None,
        "Raised": raised,
    }
    for label, text in facts.items():
        if text:
            page.prose((label.ljust(9), "bold"), text)
    for label, lines in examples(rule):
        page.line()
        colour = {"Fails": "bold red", "Passes": "bold green"}.get(label, "bold")
        for number, line in enumerate(lines):
            page.prose((" " * 9 if number else label.ljust(9), colour), line)
    page.show()


def list_rules(groups: Iterable[tuple[Convention, Sequence[Rule]]], stream: TextIO) -> None:
    page = Page(stream)
    for number, (convention, rules) in enumerate(groups):
        if number:
            page.line()
        page.spread((convention.title, "bold underline"), right=(plural(len(rules), "rule"), "dim"))
        for rule in rules:
            page.line((rule.severity.ljust(9), COLOURS[rule.severity]), (rule.id, "bold"))
            page.prose(" " * 9, rule.summary)
    page.show()
