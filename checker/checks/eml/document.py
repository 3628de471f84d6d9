"""An EML document in itself. A mistake that is repeated from column to column is one finding."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

from checker.checks.base import NotApplicable, Pattern, Problem, Skipped, Steps, whole_file
from checker.checks.context import Context
from checker.checks.eml.values import code_range
from checker.model.eml import Described, Document, Entity, Metadata
from checker.model.samples import Samples
from checker.support import units
from checker.support.text import listing, near_miss, plural, show


def _document(context: Context, whole: bool = True) -> Document:
    if not isinstance(context.dataset, Metadata):
        raise NotApplicable
    if whole and context.dataset.document.damage:
        raise Skipped("the document cannot be read")
    return context.dataset.document


def _at(document: Document, line: int | None, message: str, column: str | None = None, count: int = 1) -> Problem:
    text = document.lines[line - 1].strip() if line and line <= len(document.lines) else None
    return Problem(message, column, count=count, line=line, text=text or None)


def _columns(document: Document) -> Iterator[tuple[Entity, Described]]:
    """Each described column once, however many files share its description."""
    return iter({id(one): (entity, one) for entity in document.entities for one in entity.columns}.values())


def _grouped(context: Context, fault_of: Callable[[Described], str | None], by_unit: bool = False) -> Steps:
    document = _document(context)
    groups = defaultdict(list)
    for entity, column in _columns(document):
        if message := fault_of(column):
            groups[message].append((entity, column))
    for message, ((entity, column), *rest) in groups.items():
        more = f" and {plural(len(rest), 'more column')}" if rest else ""
        line = column.unit.line if by_unit and column.unit else column.line
        yield _at(document, line, f"{message} ({column.name} in {entity.name}{more})", column.name, len(rest) + 1)


@whole_file
def document_readable(context: Context) -> Steps:
    """The document is well-formed XML without entities, and its root element is EML's."""
    document = _document(context, whole=False)
    if document.damage:
        yield _at(document, document.damage[1], f"the document {document.damage[0]}")


@whole_file
def document_references(context: Context) -> Steps:
    """Each `references` element leads to an element with content."""
    document = _document(context)
    for name, line in document.dangling:
        yield _at(document, line, f"the reference to {show(name)} leads to no element with content")


@whole_file
def document_tables(context: Context) -> Steps:
    """Each table that the document describes is there, if its whole folder is checked."""
    document = _document(context)
    absent = context.dataset.absent if isinstance(context.dataset, Metadata) else None
    if absent is None:
        raise NotApplicable
    if names := list(dict.fromkeys(each.object_name for each in absent)):
        message = f"{listing(names, limit=12)} {'is' if len(names) == 1 else 'are'} described, but absent"
        yield replace(_at(document, absent[0].line, message, count=len(names)), samples=Samples.of_names(names))


@whole_file
def document_duplicates(context: Context) -> Steps:
    """No table has two columns of one name."""
    document = _document(context)
    for entity in document.entities:
        counts = Counter(one.name for one in entity.columns)
        for name, column in {one.name: one for one in entity.columns if counts[one.name] > 1}.items():
            yield _at(document, column.line, f"{entity.name} has {counts[name]} columns named {show(name)}", name)


@whole_file
def document_orphans(context: Context, *, flags: Sequence[Pattern]) -> Steps:
    """A column whose name fits one of `flags` has the column that the first group names, if others like it do.

    A flag may also qualify several columns that have none of their own, as one for a position does.
    """
    document = _document(context)
    for entity in document.entities:
        names = {one.name.lower() for one in entity.columns}
        for pattern in flags:
            pairs = [(one, found[1]) for one in entity.columns if (found := re.fullmatch(pattern, one.name))]
            orphans = [(one, due) for one, due in pairs if due.lower() not in names]
            taken = {name.lower() for one, due in pairs for name in (one.name, due)}
            spare = [one for one in entity.columns if one.name.lower() not in taken]
            may_be_shared = sum(one.field.type == "number" for one in spare) > 1
            for column, due in orphans:
                if sum(due.lower() in one.name.lower() for one in spare) > 1:
                    continue
                near = near_miss(due, [one.name for one in spare], 0.7)
                if near or (2 * len(orphans) <= len(pairs) and not may_be_shared):
                    message = f"{entity.name} has the flag {column.name} but no column {show(due)}"
                    hint = f"; is {show(near)} a misspelling of it?" if near else ""
                    yield _at(document, column.line, message + hint, column.name)


@whole_file
def document_custom_units(context: Context) -> Steps:
    """Each custom unit is defined in the document."""

    def fault_of(column: Described) -> str | None:
        unit = column.unit
        if unit and unit.custom and not unit.defined:
            return f"the custom unit {show(unit.name)} is not defined"
        return None

    yield from _grouped(context, fault_of, by_unit=True)


@whole_file
def document_unit_names(context: Context, *, kind: Literal["standard", "custom"]) -> Steps:
    """Each standard unit, or each defined custom unit, maps to UDUNITS."""

    def fault_of(column: Described) -> str | None:
        unit = column.unit
        if unit is None or unit.custom != (kind == "custom") or (unit.custom and not unit.defined):
            return None
        return None if units.parse(unit.udunits or "") else f"the {kind} unit {show(unit.name)} maps to no known unit"

    yield from _grouped(context, fault_of, by_unit=True)


@whole_file
def document_sibling_units(context: Context) -> Steps:
    """Columns of one name have units of one kind in every table. The commonest kind is taken to be right."""
    document = _document(context)
    by_name = defaultdict(list)
    for entity, column in _columns(document):
        if column.unit and (parsed := units.parse(column.unit.udunits or "")):
            by_name[column.name].append((parsed.powers, entity.name, column.unit))
    for name, uses in by_name.items():
        usual = Counter(kind for kind, _, _ in uses).most_common(1)[0][0]
        others = [(table, unit.name) for kind, table, unit in uses if kind == usual]
        where = others[0][0] if len(others) == 1 else f"{len(others)} other tables"
        said = listing(dict.fromkeys(unit for _, unit in others), "or")
        for kind, table, unit in uses:
            if kind != usual:
                yield _at(document, unit.line, f"{name} is in {unit.name} in {table}, but in {said} in {where}", name)


@whole_file
def document_code_ranges(context: Context) -> Steps:
    """No code list has a lone code such as 1-9. Several of them are classes, such as depths."""

    def fault_of(column: Described) -> str | None:
        found = [code for code in column.codes if code_range(code)]
        return f"the code {show(found[0])} looks like a range, but is one literal code" if len(found) == 1 else None

    yield from _grouped(context, fault_of)


@whole_file
def document_date_formats(context: Context) -> Steps:
    """Each date format can be read."""

    def fault_of(column: Described) -> str | None:
        unread = column.date_format and column.field.type != "time"
        return f"the date format {show(column.date_format)} cannot be read" if unread else None

    yield from _grouped(context, fault_of)
