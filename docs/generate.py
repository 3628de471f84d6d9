"""Write the pages that come from the conventions and the checks. A test keeps them current.

python docs/generate.py
"""

import inspect
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from checker import checks
from checker.conventions import catalog, commands, versions
from checker.conventions.model import Convention
from checker.conventions.options import parameters
from checker.reports.manual import examples, fix_text, span

NOTICE = "<!-- Written by docs/generate.py. Change the source, then run that. -->"
_SCOPES = {
    "each": "each selected variable",
    "owner": "each selected variable, or the global attributes if there is no `select`",
    "together": "the selected variables together",
    "file": "the whole file; takes no `select`",
}


def _escaped(text: str) -> str:
    return "".join(f"\\{character}" if character in "*_<|[" else character for character in text)


def rule_page(convention: Convention) -> Iterator[str]:
    yield f"# `{convention.name}`: {convention.title}\n\n{NOTICE}\n"
    inherited = ", ".join(f"[`{each.name}`]({each.name}.md)" for each in convention.lineage[:-1])
    if inherited:
        yield f"The rules of {inherited} apply too.\n"
    rules = [versions.for_manual(rule, convention) for rule in convention.rules]
    yield (convention.get("about") or "Each example is a change to the convention's example dataset.") + "\n"
    yield "| Rule | Severity | What holds |\n|---|---|---|"
    for rule in rules:
        name = rule.id.partition("/")[2]
        yield f"| [`{name}`](#{name}) | {rule.severity} | {_escaped(rule.summary)} |"
    for rule in rules:
        yield f"\n## {rule.id.partition('/')[2]}\n\n**{_escaped(rule.summary)}** {_escaped(rule.why or '')}\n"
        if rule.help:
            yield f"To mend: {_escaped(rule.help)}\n"
        if fix := fix_text(rule):
            yield f"Fix: {_escaped(fix)}\n"
        grade = ", ".join(filter(None, (rule.severity, span(rule))))
        yield f"`{rule.id}`, {grade}. Source: {_escaped(rule.reference or convention.title)}."
        if not rule.example:
            continue
        yield "\n```"
        for label, lines in examples(rule):
            yield from (f"{'' if number else label + ':':8}{line}" for number, line in enumerate(lines))
        yield "```"


def cf_page() -> Iterator[str]:
    cf = catalog.builtin("cf")
    by_section = defaultdict(list)
    for rule in cf.rules:
        shown = versions.for_manual(rule, cf)
        section = (shown.reference or "").rpartition("§")[2]
        note = "not checked" if rule.check == "not-checked" else ", ".join(filter(None, (shown.severity, span(rule))))
        name = rule.id.partition("/")[2]
        by_section[section].append(f"[`{name}`](rules/cf.md#{name}) ({note})")
    known = cf.get("versions")["known"]
    yield f"# What is checked of CF\n\n{NOTICE}\n"
    yield f"CF-{known[0]} to {known[-1]}. A section has its number in the last version in which the rule holds.\n"
    yield "| Section | Rules |\n|---|---|"
    for section in sorted(
        by_section, key=lambda text: [part.zfill(3) if part.isdigit() else part for part in text.split(".")]
    ):
        yield f"| {section} | {', '.join(by_section[section])} |"


def check_page() -> Iterator[str]:
    yield f"# Checks\n\n{NOTICE}\n"
    yield "A rule names one of these in `check`, and gives its options in `with`. Options in bold are required."
    for name in sorted(checks.CHECKS):
        check = checks.find(name)
        options = [
            f"**`{key}`**" if each.default is each.empty else f"`{key}`" for key, each in parameters(check).items()
        ]
        yield f"\n## {name}\n\n{inspect.getdoc(check.function)}\n"
        yield f"Looks at {_SCOPES[check.scope]}." + (f" Options: {', '.join(options)}." if options else "")


def pages() -> dict[str, str]:
    written = {f"rules/{each.name}.md": rule_page(each) for each in (*catalog.builtins(), *commands.groups())} | {
        "checks.md": check_page(),
        "cf-coverage.md": cf_page(),
    }
    return {name: "\n".join(lines) + "\n" for name, lines in written.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        path = Path(__file__).parent / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
