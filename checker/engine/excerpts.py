"""The header lines, in CDL, or the table's row, that a problem is about."""

from checker.checks.base import Problem
from checker.model.dataset import Attribute, Dataset, Owner, Variable
from checker.model.findings import Excerpt
from checker.model.tables import Table
from checker.support.text import printable, shorten, show

_WIDEST_VALUE, _WIDEST_ROW = 44, 62


def declaration(variable: Variable) -> str:
    dimensions = f"({', '.join(variable.dimensions)})" if variable.dimensions else ""
    return printable(f"{variable.type} {variable.path}{dimensions}")


def line_of(problem: Problem, dataset: Dataset) -> int | None:
    if problem.line is None and problem.index and isinstance(dataset, Table):
        return dataset.source.row(problem.index[0]).line
    return problem.line


def _row(problem: Problem, table: Dataset) -> Excerpt | None:
    """The row's first cell and those round the column, under their names."""
    if problem.text is not None:
        start = f"{problem.line} | "
        line = start + shorten(printable(problem.text), _WIDEST_ROW)
        return Excerpt((line,), (len(start), len(line)))
    if not problem.index or not isinstance(table, Table):
        return None
    row = table.source.row(problem.index[0])
    columns = [[shorten(printable(text), 24) for text in item] for item in row.cells.items()]
    columns = [[text.ljust(max(map(len, column))) for text in column] for column in columns]
    name = problem.owner.path if isinstance(problem.owner, Owner) else ""
    at = list(row.cells).index(name) if name in row.cells else 0
    shown = {0, at}
    for other in sorted(range(len(columns)), key=lambda each: abs(each - at)):
        if sum(len(columns[each][0]) + 2 for each in shown | {other}) > _WIDEST_ROW - 5:
            break
        shown.add(other)
    label = str(row.line or f"row {problem.index[0] + 1}")
    head, line, mark = " " * len(label) + " |", f"{label} |", (0, 0)
    for each in sorted(shown):
        gap = " " if not each else "  " if each - 1 in shown else "  ...  "
        head, line = head + gap + columns[each][0], line + gap + columns[each][1]
        if each == at:
            first = len(line) - len(columns[each][1])
            mark = first, first + len(columns[each][1].rstrip())
    return Excerpt((head.rstrip(), line.rstrip().ljust(mark[1])), mark)


def excerpt(problem: Problem, dataset: Dataset) -> Excerpt | None:
    if isinstance(dataset, Table) or problem.text is not None:
        return _row(problem, dataset)
    owner = problem.owner if isinstance(problem.owner, Owner) else dataset.root
    head: tuple[str, ...] = (declaration(owner),) if isinstance(owner, Variable) else ()
    if attribute := owner.attributes.get(problem.attribute or ""):
        start = printable(f"    {problem.attribute} = " if head else f"{owner.path}:{problem.attribute} = ")
        value, (first, last) = _value(attribute, problem.mark)
        return Excerpt((*head, start + value), (len(start) + first, len(start) + last))
    if isinstance(owner, Variable):
        name = printable(problem.dimension or owner.path)
        at = head[0].rfind(name) if problem.dimension else len(owner.type) + 1
        return Excerpt(head, (at, at + len(name)))
    if dimension := dataset.dimensions.get(problem.dimension or ""):
        size = f"UNLIMITED ({dimension.size} now)" if dimension.unlimited else str(dimension.size)
        line = printable(f"{dimension.path} = {size}")
        return Excerpt((line,), (0, len(line)))
    return None


def _value(attribute: Attribute, mark: str | None) -> tuple[str, tuple[int, int]]:
    """The value, cut to a window round the marked part, and that part's span."""
    if attribute.text is None:
        text = printable(show(attribute.value))[:_WIDEST_VALUE]
        return text, (0, len(text))
    text, part = printable(attribute.text), printable(mark or "")
    at = text.rfind(part) if part else -1
    start = max(0, min(at - 12, len(text) - _WIDEST_VALUE))
    lead = '"...' if start else '"'
    shown = lead + text[start : start + _WIDEST_VALUE] + ('..."' if len(text) > start + _WIDEST_VALUE else '"')
    if at < 0:
        return shown, (0, len(shown))
    first = len(lead) + at - start
    return shown, (first, min(first + len(part), len(shown)))
