"""The header lines, in CDL, that a problem is about."""

from checker.checks.base import Problem
from checker.dataset import Attribute, Dataset, Owner, Variable
from checker.findings import Excerpt
from checker.text import printable, show

_WIDEST_VALUE = 44


def declaration(variable: Variable) -> str:
    dimensions = f"({', '.join(variable.dimensions)})" if variable.dimensions else ""
    return printable(f"{variable.type} {variable.path}{dimensions}")


def excerpt(problem: Problem, dataset: Dataset) -> Excerpt | None:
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
