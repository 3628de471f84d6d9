"""Guess how a table that nothing describes is laid out, from its first lines."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from checker.infer.units import units_in
from checker.readers.table.lines import comment_pattern, is_data, key_and_value, split
from checker.readers.table.outline import Cells, comment_marks, outline
from checker.support.errors import Damaged

_KEYED = re.compile(r"\s*\w[\w ]{0,30}: \S")


@dataclass(frozen=True, slots=True)
class Guess:
    """``keys`` are a layout's. ``names`` are for columns taken by position. ``lines`` are the header, less comments."""

    keys: Mapping[str, Any]
    names: Cells
    lines: tuple[str, ...]


def guess(lines: Sequence[str], policy: Mapping[str, Any]) -> Guess:
    lines = [line for line in lines if line.strip() and not re.fullmatch(r'"?sep=."?\s*', line)]
    marks = comment_marks(lines)
    comment = comment_pattern(marks)
    content = [line for line in lines if not (comment and comment.match(line))]
    if not content:
        raise Damaged("empty", "it has no rows")
    found = outline(content)
    separator, rows, width, size = found.separator, found.rows, found.width, found.size
    keys: dict[str, Any] = {"separator": separator} | ({"comment": marks[0]} if marks else {})
    header = tuple(content[:size])
    if keyed := _keyed_header(header, separator, width, policy):
        return Guess(keys | keyed, (), header)
    start = _preamble_size(rows[:size], width, policy)
    at = _names_row([*[()] * start, *rows[start:size]], width)
    if at is None or (separator == " " and len(rows[at]) != width):  # a name or a time may hold a space
        comments = [line[mark.end() :] for line in lines if comment and (mark := comment.match(line))]
        named = _names_row(commented := [split(line, separator) for line in comments[-2:]], width)
        names = commented[named] if named is not None and len(commented[named]) == width else ()
        if len(set(names) - {""}) != width:
            names = tuple(f"column_{number}" for number in range(1, width + 1))
        return Guess(keys | {"by_position": True, "header_lines": size}, names, header)
    keys |= _above_names(header[:at], rows[0], policy) | _below_names(rows[:size], at, policy)
    if comment and any(_KEYED.match(comment.sub("", line)) for line in filter(comment.match, lines)):
        keys.setdefault("global_attributes", {"separator": ":"})
    return Guess(keys | {"header_lines": size}, (), header)


def _preamble_size(rows: Sequence[Cells], width: int, policy: Mapping[str, Any]) -> int:
    """The first rows that cannot be the names: a known first line, or details of the site with names below them."""
    for at in reversed(range(len(rows) - 1)):
        names = rows[at + 1]
        if is_data(rows[at]) and not is_data(names) and _names_row([names, ()], width) == 0:
            known = [cell for cell in names if cell in policy["processing"] or units_in(cell, policy)]
            if 2 * len(known) <= len(names) and all(names):
                return at + 1
    return int(bool(rows) and rows[0][0] in policy["first_lines"])


def _names_row(rows: Sequence[Cells], width: int) -> int | None:
    """The first row that names every column differently and has no number, or else the first that comes near."""
    wide = {at: cells for at, cells in enumerate(rows) if cells and len(cells) >= width - 1 and not any(cells[width:])}
    wide = {at: cells for at, cells in wide.items() if 2 * sum(map(bool, cells)) > width or len(rows) == 1}

    def merit(at: int) -> tuple[bool, bool]:
        names = [cell for cell in wide[at] if cell]
        return not is_data(names), len(set(names)) >= 0.8 * width

    return max(wide, key=merit, default=None)


def _keyed_header(lines: Sequence[str], separator: str, width: int, policy: Mapping[str, Any]) -> dict[str, Any]:
    """The keys for a header of ``key = value`` lines, if one of them names the columns."""
    pairs = {pair[0]: pair[1] for line in lines if (pair := key_and_value(line, "="))}
    wide = [key for key, value in pairs.items() if len(split(value, separator)) == width]
    names = next((key for key in wide if key.lower() in policy["names_keys"]), None)
    if names is None:
        return {}
    keys: dict[str, Any] = {"global_attributes": {"separator": "="}, "names_line": names}
    if "=" not in lines[0]:
        keys["detect"] = {"first_line": "^" + re.escape(lines[0].split()[0])}
    if "=" not in lines[-1]:
        keys["header_end"] = "^" + re.escape(lines[-1].strip())
    if units := next((key for key in wide if key.lower() in ("units", "plot_unit")), None):
        keys["column_attributes"] = {"units": units}
    if code := next((key for key in pairs if key.lower() in policy["missing_keys"]), None):
        keys["missing_attribute"] = code
    return keys


def _above_names(lines: Sequence[str], first: Cells, policy: Mapping[str, Any]) -> dict[str, Any]:
    if not lines:
        return {}
    keys: dict[str, Any] = {"names_line": len(lines) + 1}
    if known := policy["first_lines"].get(first[0]):
        keys["detect"] = {"first_line": '^"?' + re.escape(first[0])}
        return keys | {"global_attributes": {"line": 1, "names": known["names"]}, "missing": known["missing"]}
    for separator in "=:":
        if 2 * sum(bool(re.match(rf'"?[^\W\d][\w ]*{separator}', line)) for line in lines) > len(lines):
            return keys | {"global_attributes": {"separator": separator}}
    return keys


def _below_names(rows: Sequence[Cells], names: int, policy: Mapping[str, Any]) -> dict[str, Any]:
    below = {at + 1: cells for at, cells in enumerate(rows) if at > names}
    statistics = {word.lower() for word in policy["processing"]}
    attributes: dict[str, int] = {}
    for number, cells in below.items():
        words = [cell.lower() for cell in cells if cell]
        if 2 * sum(word in statistics for word in words) > len(words):
            attributes.setdefault("processing", number)
    rest = [number for number in below if number not in attributes.values()]
    if rest:
        attributes["units"] = max(rest, key=lambda number: sum(bool(units_in(cell, policy)) for cell in below[number]))
    attributes |= {f"line_{number}": number for number in below if number not in attributes.values()}
    ordered = dict(sorted(attributes.items(), key=lambda item: item[1]))
    return {"names_line": names + 1, "column_attributes": ordered} if ordered else {}
