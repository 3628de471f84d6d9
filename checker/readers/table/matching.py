"""Match a header's names to a layout's fields. One cause is one fault, however many columns it touches."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from fnmatch import fnmatchcase

from checker.model.layouts import Cause, Fault, Layout
from checker.model.samples import Samples
from checker.model.tables import Field
from checker.readers.table.lines import fold, is_data, is_record
from checker.support.text import accent_note, listing, near_miss, plural, show

ANY_COLUMN = "*"


def fits(name: str, pattern: str) -> bool:
    """Only ``*`` and ``?`` are wildcards, as column names often hold brackets."""
    return fnmatchcase(name, pattern.replace("[", "[[]"))


def _fields(names: Sequence[str], layout: Layout) -> list[Field]:
    """The layout's fields. One that the header has letter for letter, such as ``u*``, is no pattern."""
    return [replace(each, pattern=False) if each.pattern and each.name in names else each for each in layout.fields]


def _pattern_for(name: str, fields: Sequence[Field]) -> Field | None:
    """Of the patterns that match, the one that spells out most."""
    matching = [each for each in fields if each.pattern and any(fits(name, one) for one in (each.name, *each.aliases))]
    return max(matching, key=lambda each: len(each.name.replace("*", "")), default=None)


def match(names: Sequence[str], layout: Layout | None) -> dict[int, Field]:
    """The field at each position that has one: by its name, by an alias, in another case, or else by a pattern.

    A pattern's field takes the name of the column.
    """
    fields = _fields(names, layout) if layout else []
    found: dict[int, Field] = {}
    left = {field.name: field for field in fields if not field.pattern}
    for form in (str, str.casefold, fold):
        by_name = {form(name): field for field in reversed(left.values()) for name in (*field.aliases, field.name)}
        for at, name in enumerate(names):
            field = by_name.get(form(name))
            if at not in found and field and field.name in left:
                found[at] = left.pop(field.name)
    patterns = [field for field in fields if field.pattern]
    taken = {"", *(names[at] for at in found), *(field.name for field in found.values())}
    for at, name in enumerate(names):
        if name not in taken and (field := _pattern_for(name, patterns)):
            found[at] = replace(field, name=name)
            taken.add(name)
    return dict(sorted(found.items()))


def match_columns(names: Sequence[str], layout: Layout | None) -> dict[int, Field]:
    """As ``match``, but a described column under another name is known by its position."""
    found = match(names, layout)
    if layout is None or not layout.described or not (found or _is_header(names)):
        return found
    present = {field.name for field in found.values()}
    left = {field.name: field for field in layout.fields if field.name not in present}
    marked = [found[at].name if at in found else f"\0{at}" for at in range(len(names))]
    while len(marked) > len(layout.fields) and not names[len(marked) - 1]:  # trailing separators
        marked.pop()
    for due, mark in _stand_ins([each.name for each in layout.fields], marked, present).items():
        if due in left:
            found[int(mark[1:])] = left.pop(due)
    for at, name in enumerate(names):  # one that has moved too
        if at not in found and len(marked) == len(layout.fields) and (near := near_miss(name, left, 0.6)):
            found[at] = left.pop(near)
    return dict(sorted(found.items()))


def _is_header(names: Sequence[str]) -> bool:
    return 2 * sum(is_data([name]) for name in names) <= len(names) and not is_record(names)


def share(names: Sequence[str], layout: Layout) -> float:
    """How alike a header and a layout are, from 0 to 1. A column that only ``*`` matches says nothing either way."""
    telling = replace(layout, fields=[each for each in layout.fields if each.name != ANY_COLUMN])
    found = match(names, telling)
    absent = len(_absent(names, found, telling))
    unknown = sum(map(bool, names)) - len(found) if len(telling.fields) == len(layout.fields) else 0
    return 2 * len(found) / max(2 * len(found) + absent + unknown, 1)


def _absent(names: Sequence[str], found: Mapping[int, Field], layout: Layout) -> list[Field]:
    """The required fields that no column answers to."""
    present = {field.name for field in found.values()}
    return [
        each
        for each in _fields(names, layout)
        if not each.optional
        and not (any(_pattern_for(name, [each]) for name in names) if each.pattern else each.name in present)
    ]


def _fault(cause: Cause, message: str, columns: Sequence[str]) -> Fault:
    column = columns[0] if len(columns) == 1 else None
    return Fault(cause, message, column, count=len(columns), samples=Samples.of_names(columns))


def faults(names: Sequence[str], found: dict[int, Field], layout: Layout | None, line: int | None) -> list[Fault]:
    """``names`` has an empty text for a column that is to be left out."""
    return [replace(each, line=line) for each in _faults(names, found, layout)]


def _faults(names: Sequence[str], found: dict[int, Field], layout: Layout | None) -> Iterator[Fault]:
    named = {at: field for at, field in found.items() if not field.pattern}
    absent = _absent(names, found, layout) if layout else []
    if absent and not named and 2 * sum(is_data([name]) for name in names) > len(names):
        required = list(dict.fromkeys(each.name for each in absent))
        yield _fault("missing-column", "no column is named: the first row holds data, not a header", required)
        return
    described = layout is not None and layout.described
    # Columns of one name are told apart by their description, if that gives each a name of its own.
    doubtful = {name for at, name in enumerate(names) if not described or at not in found}
    repeated = {name: times for name, times in Counter(filter(None, names)).items() if times > 1 and name in doubtful}
    if repeated:
        said = listing(f"{times} columns are named {show(name)}" for name, times in repeated.items())
        yield _fault("duplicate-column", said, list(repeated))
    if layout is None:
        return
    present = {field.name for field in named.values()}
    due = present | {each.name for each in absent}
    expected = list(dict.fromkeys(each.name for each in layout.fields if each.name in due))
    # Columns that match a pattern may stand anywhere.
    others = {at: name for at, name in enumerate(names) if name and (at in named or at not in found)}
    yield from _name_faults(names, named, described)
    yield from _missing_and_extra(others, named, expected, set(repeated))
    yield from _moved([field.name for field in named.values()], [name for name in expected if name in present])


def _name_faults(names: Sequence[str], found: Mapping[int, Field], described: bool) -> Iterator[Fault]:
    """Another case or punctuation is one fault, and another name altogether is a second."""
    renamed = {at: field for at, field in found.items() if described and fold(names[at]) != fold(field.name)}
    alike = {at: field for at, field in found.items() if at not in renamed}
    excuse = "EML takes columns by position" if described else None
    yield from (replace(each, excuse=excuse) for each in _respelt(names, alike, "header-case"))
    yield from _respelt(names, renamed, "misnamed-column")


def _respelt(names: Sequence[str], found: Mapping[int, Field], cause: Cause) -> Iterator[Fault]:
    respelt = {field.name: names[at] for at, field in found.items() if names[at] not in (field.name, *field.aliases)}
    if respelt:
        due, written = next(iter(respelt.items()))
        more = f", and likewise for {plural(len(respelt) - 1, 'more column')}" if len(respelt) > 1 else ""
        message = f"the header has {show(written)} for {show(due)}{accent_note(written, [due])}{more}"
        yield _fault(cause, message, list(respelt))


def _missing_and_extra(
    names: Mapping[int, str], found: Mapping[int, Field], expected: Sequence[str], repeated: set[str]
) -> Iterator[Fault]:
    present = {field.name for field in found.values()}
    # The space tells a repeat of a name from the column that was matched.
    marked = [found[at].name if at in found else f"{name} " for at, name in names.items()]
    stand_ins = {due: written[:-1] for due, written in _stand_ins(expected, marked, present).items()}
    if missing := [name for name in expected if name not in present and stand_ins.get(name) not in repeated]:
        said = listing(
            (f"{name} ({show(stand_ins[name])} is in its place)" if name in stand_ins else name for name in missing),
            limit=24,
        )
        message = f"the column {said} is missing" if len(missing) == 1 else f"the columns {said} are missing"
        yield _fault("missing-column", message, missing)
    explained = {*present, *repeated, *stand_ins.values()}
    if extra := [name for at, name in names.items() if at not in found and name not in explained]:
        yield _fault("extra-column", f"the convention has no column {listing(map(show, extra), 'or', limit=24)}", extra)


def _moved(order: Sequence[str], due_order: Sequence[str]) -> Iterator[Fault]:
    if order != due_order:
        blocks = SequenceMatcher(None, due_order, order, autojunk=False).get_matching_blocks()
        in_place = {name for _, start, size in blocks for name in order[start : start + size]}
        moved = [name for name in order if name not in in_place]
        yield _fault("moved-column", f"{listing(moved)} {'is' if len(moved) == 1 else 'are'} out of order", moved)


def _stand_ins(expected: Sequence[str], actual: Sequence[str], present: set[str]) -> dict[str, str]:
    """For a missing column, the unknown one that stands exactly where it should."""
    if len(expected) == len(actual):
        pairs = list(zip(expected, actual, strict=True))
    else:
        changes = SequenceMatcher(None, expected, actual, autojunk=False).get_opcodes()
        swaps = [(expected[a:b], actual[c:d]) for kind, a, b, c, d in changes if kind == "replace" and b - a == d - c]
        pairs = [pair for ours, theirs in swaps for pair in zip(ours, theirs, strict=True)]
    return {due: written for due, written in pairs if due not in present and written not in present}
