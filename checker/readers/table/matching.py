"""Match a header's names to a layout's fields. One cause is one fault, however many columns it touches."""

from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from checker.model.samples import Samples
from checker.model.tables import Cause, Fault, Field, Layout
from checker.readers.table.header import fold, is_data
from checker.support.text import listing, plural, show


def match(names: Sequence[str], layout: Layout | None) -> dict[int, Field]:
    """The field at each position that has one: by its name, by an alias, or else in another case."""
    found: dict[int, Field] = {}
    left = {field.name: field for field in layout.fields} if layout else {}
    for form in (str, str.casefold, fold):
        by_name = {form(name): field for field in reversed(left.values()) for name in (*field.aliases, field.name)}
        for at, name in enumerate(names):
            field = by_name.get(form(name))
            if at not in found and field and field.name in left:
                found[at] = left.pop(field.name)
    return dict(sorted(found.items()))


def share(names: Sequence[str], layout: Layout) -> float:
    """How alike a header and a layout are, from 0 to 1."""
    found = match(names, layout)
    required = sum(not field.optional for field in layout.fields) + sum(field.optional for field in found.values())
    return 2 * len(found) / max(required + sum(map(bool, names)), 1)


def faults(names: Sequence[str], found: dict[int, Field], layout: Layout | None, line: int | None) -> Iterator[Fault]:
    """``names`` has an empty text for a column that is to be left out."""

    def fault(cause: Cause, message: str, columns: Sequence[str]) -> Fault:
        column = columns[0] if len(columns) == 1 else None
        return Fault(cause, message, column, line=line, count=len(columns), samples=Samples.of_names(columns))

    headless = layout is not None and not found and 2 * sum(is_data([name]) for name in names) > len(names)
    repeated = {name: times for name, times in Counter(filter(None, names)).items() if times > 1}
    if repeated and not headless:
        said = listing(f"{times} columns are named {show(name)}" for name, times in repeated.items())
        yield fault("duplicate-column", said, list(repeated))
    if layout is None:
        return
    if respelt := {
        field.name: names[at] for at, field in found.items() if names[at] not in (field.name, *field.aliases)
    }:
        due, written = next(iter(respelt.items()))
        more = f", and likewise for {plural(len(respelt) - 1, 'more column')}" if len(respelt) > 1 else ""
        yield fault("header-case", f"the header has {show(written)} for {show(due)}{more}", list(respelt))
    actual = [found[at].name if at in found else name for at, name in enumerate(names) if name]
    present = {field.name for field in found.values()}
    expected = list(dict.fromkeys(field.name for field in layout.fields if field.name in present or not field.optional))
    # The space tells a repeat of a name from the column that was matched.
    marked = [found[at].name if at in found else f"{name} " for at, name in enumerate(names) if name]
    stand_ins = {due: written[:-1] for due, written in _stand_ins(expected, marked, present).items()}
    if headless and expected:
        yield fault("missing-column", "no column is named: the first row holds data, not a header", expected)
        return
    if missing := [name for name in expected if name not in present and stand_ins.get(name) not in repeated]:
        said = listing(
            (f"{name} ({show(stand_ins[name])} is in its place)" if name in stand_ins else name for name in missing),
            limit=24,
        )
        yield fault(
            "missing-column",
            f"the column {said} is missing" if len(missing) == 1 else f"the columns {said} are missing",
            missing,
        )
    explained = {*present, *repeated, *stand_ins.values()}
    if extra := [name for name in actual if name not in explained]:
        yield fault("extra-column", f"the convention has no column {listing(map(show, extra), 'or', limit=24)}", extra)
    order = [field.name for field in found.values()]
    due_order = [name for name in expected if name in present]
    if order != due_order:
        blocks = SequenceMatcher(None, due_order, order, autojunk=False).get_matching_blocks()
        in_place = {name for _, start, size in blocks for name in order[start : start + size]}
        moved = [name for name in order if name not in in_place]
        yield fault("moved-column", f"{listing(moved)} {'is' if len(moved) == 1 else 'are'} out of order", moved)


def _stand_ins(expected: Sequence[str], actual: Sequence[str], present: set[str]) -> dict[str, str]:
    """For a missing column, the unknown one that stands exactly where it should."""
    if len(expected) == len(actual):
        pairs = list(zip(expected, actual, strict=True))
    else:
        changes = SequenceMatcher(None, expected, actual, autojunk=False).get_opcodes()
        swaps = [(expected[a:b], actual[c:d]) for kind, a, b, c, d in changes if kind == "replace" and b - a == d - c]
        pairs = [pair for ours, theirs in swaps for pair in zip(ours, theirs, strict=True)]
    return {due: written for due, written in pairs if due not in present and written not in present}
