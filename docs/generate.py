"""Write the pages that come from the conventions and the checks, and the checks in the JSON Schema for editors.

A test keeps them current.

python docs/generate.py
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from checker import checks
from checker.conventions import catalog, check_docs, check_examples, commands, editor_schema, versions
from checker.conventions.check_docs import CheckDoc
from checker.conventions.model import Convention
from checker.reports.checks import as_yaml, default_text
from checker.reports.manual import examples, fix_text, span

DOCS = Path(__file__).parent
SCHEMA = "../schemas/meta/convention.schema.json"
NOTICE = "<!-- Written by docs/generate.py. Change the source, then run that. -->"
_CHECKS_INTRODUCTION = """\
A [rule](convention-reference.md#a-rule) names a check in `check`, and gives its options in `with`.
The general checks work on NetCDF variables and table columns alike. Each example can be pasted into a convention.
`stationlint checks` lists them in the terminal, and `stationlint checks NAME` describes one.

| Type | Written as |
|---|---|
| selector | A [selector](convention-reference.md#selectors), such as `{name: "T_*"}` |
| facet | `name`, `standard_name`, or one of the convention's [facets](convention-reference.md#facets) |
| template | Text with facets or attributes in braces, such as `qc_{name}` |
| units | Text that UDUNITS reads, such as `m s-1` |
| JSON Schema | A condition on a value, such as `{enum: [up, down]}`, `{pattern: "^v"}` or `{minimum: 0}` |
| {attribute: NAME} | A value that the file states, such as `{attribute: valid_max}` |
| list, mapping | In place, or as `{table: NAME}` for one of the convention's `tables` |"""
_APPENDIX_INTRODUCTION = """\
A preset is a general check with some choices made. A special check knows the structures of one convention or format.
Any rule may use them, but try a general check first. Options in bold are required, and `stationlint checks NAME` gives
their types and defaults."""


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
            yield f"To fix: {_escaped(rule.help)}\n"
        if fix := fix_text(rule):
            yield f"Automatic fix: {_escaped(fix)}\n"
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
    families = check_examples.by_family()
    yield f"# Checks\n\n{NOTICE}\n\n## Which check do I need?\n"
    yield "| About | What must hold | Check |\n|---|---|---|"
    for family, members in families.items():
        needs = [(need, each.check) for each in members for need in each.needs]
        for number, (need, name) in enumerate(needs):
            yield f"| {'' if number else family} | {_cell(need)} | {_check_link(name)} |"
    yield f"\n{_CHECKS_INTRODUCTION}"
    for family, members in families.items():
        yield f"\n## General checks: {family.lower()}"
        for each in members:
            yield from _general_check(check_docs.describe(each.check))
    yield from _appendix()


def _check_link(name: str) -> str:
    return f"[`{name}`](#{name})"


def _prose(text: str) -> str:
    """A docstring's text, in which only backticks are markup."""
    parts = text.split("`")
    parts[::2] = map(_escaped, parts[::2])
    return "`".join(parts)


def _cell(text: str) -> str:
    return re.sub(r"(?<!\\)\|", r"\\|", _prose(text))


def _general_check(check: CheckDoc) -> Iterator[str]:
    yield f"\n### {check.name}\n"
    yield from (f"{_prose(paragraph)}\n" for paragraph in check.paragraphs)
    yield f"Looks at {check.looks_at}.\n"
    if check.options:
        yield "| Option | Type | Default | Meaning |\n|---|---|---|---|"
        for option in check.options:
            default = f"`{text}`" if (text := default_text(option)) else ""
            cells = (f"`{option.name}`", option.type, "required" if option.required else default, option.description)
            yield f"| {' | '.join(map(_cell, cells))} |"
        yield ""
    yield f"```yaml\n{as_yaml(check.example or {})}```"


def _appendix() -> Iterator[str]:
    yield f"\n## Appendix: presets and special checks\n\n{_APPENDIX_INTRODUCTION}"
    packages = defaultdict(list)
    for name in sorted(checks.CHECKS.keys() - check_examples.names()):
        packages[checks.CHECKS[name].partition(".")[0]].append(name)
    for package in sorted(packages, key=lambda package: (package != "presets", package)):
        yield "\n### Presets\n" if package == "presets" else f"\n### Special checks: {package}\n"
        yield "| Check | What holds | Options | Example |\n|---|---|---|---|"
        yield from (_appendix_row(check_docs.describe(name)) for name in packages[package])


def _appendix_row(check: CheckDoc) -> str:
    text = _cell(" ".join(check.paragraphs))
    if check.preset_of:
        text += f" A preset of {_check_link(check.preset_of)}."
    own = [option for option in check.options if "." not in option.name]
    options = ", ".join(f"**`{each.name}`**" if each.required else f"`{each.name}`" for each in own)
    example = ""
    if check.used_by:
        convention, _, rule = check.used_by[0].partition("/")
        example = f"[`{convention}/{rule}`](rules/{convention}.md#{rule})"
    return f"| `{check.name}` | {text} | {options} | {example} |"


def pages() -> dict[str, str]:
    written = {f"rules/{each.name}.md": rule_page(each) for each in (*catalog.builtins(), *commands.groups())} | {
        "checks.md": check_page(),
        "cf-coverage.md": cf_page(),
    }
    texts = {name: "\n".join(lines) + "\n" for name, lines in written.items()}
    texts[SCHEMA] = editor_schema.updated((DOCS / SCHEMA).read_text("utf-8"))
    return texts


if __name__ == "__main__":
    for name, text in pages().items():
        path = DOCS / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
