"""The layout of tables that nothing describes."""

import re
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from checker.conventions.layouts import layout_from
from checker.infer import formats
from checker.infer.columns import Sample, describe
from checker.infer.header import Guess, guess
from checker.infer.units import bare
from checker.model.selectors import as_list
from checker.readers.table import arrow, header, open_table
from checker.readers.table.delimited import Delimited
from checker.support.errors import Damaged, UsageError

#: The keys in which tables must agree to be of one kind.
_FORM = ("separator", "by_position", "names_line", "column_attributes", "header_end")
#: For a first column with no name, as pandas and R write.
_INDEX = "row_label"
_ORDER = ("detect", "separator", "decimal", "comment", "header_lines", "header_end", "by_position", "names_line")


@dataclass(frozen=True, slots=True)
class Described:
    """``layout`` is as a convention has it. ``header`` and ``samples`` are for the example.

    ``ambiguous`` are the columns whose day and month could be the other way round.
    """

    layout: Mapping[str, Any]
    spellings: Mapping[str, str]
    header: Sequence[str]
    samples: Mapping[str, Sample]
    ambiguous: Sequence[str]


def describe_tables(paths: Sequence[str], policy: Mapping[str, Any]) -> Described:
    samples: dict[str, Sample] = {}
    studied = [_study(path, samples, policy) for path in paths]
    _require_one_kind(paths, studied)
    first, names = studied[0]
    decimal = max(".,", key=lambda mark: sum(len(each.numbers(mark)) for each in samples.values()))
    columns, ambiguous = {}, []
    for name in _in_order([each for _, each in studied]):
        columns[name], is_ambiguous = describe(name, samples[name], decimal, policy)
        ambiguous += [name] if is_ambiguous else []
        if name == _INDEX:
            columns[name]["aliases"] = [""]
        if not all(name in each for _, each in studied):
            columns[name]["optional"] = True
    _join_date_and_time(columns)
    keys = _common_keys([each for each, _ in studied], columns) | ({"decimal": ","} if decimal == "," else {})
    codes = [code for name, each in samples.items() if columns[name].get("type") != "text" for code in each.codes]
    keys["missing"] = list(dict.fromkeys([*keys.get("missing", ()), *codes])) or [""]
    layout = {key: keys[key] for key in _ORDER if key in keys} | keys | {"columns": columns}
    stated = {bare(each.stated_units) for name, each in samples.items() if "units" in columns[name]}
    spellings = {text: units for text, units in policy["spellings"].items() if text in stated}
    return Described(layout, spellings, first.lines, {name: samples[name] for name in names}, ambiguous)


def _study(path: str, samples: dict[str, Sample], policy: Mapping[str, Any]) -> tuple[Guess, list[str]]:
    """A file's header and its columns. Its cells are added to the ``samples``."""
    try:
        with ExitStack() as stack:
            file = open_table(path, stack)
            if not isinstance(file, Delimited):
                raise Damaged("foreign", "its layout is unknown; docs/tables.md says how to write one for a MAT file")
            found = guess(file.lines, policy)
            draft = layout_from("draft", {**found.keys, "columns": {name: {} for name in found.names}})
            head = header.find(file.lines, draft)
            places = {name: head.names.index(name) for name in head.names if name}
            if head.row_names:
                places = {_INDEX: 0, **places}
            for name, at in places.items():
                samples.setdefault(name, Sample(head.units[at] if at < len(head.units) else ""))
            rows = 0
            for batch in file.batches(head):
                rows += batch.lines.size - len(batch.malformed)
                for name, at in places.items():
                    samples[name].add(arrow.only(batch.columns[at], batch.sound), policy["missing"])
    except (Damaged, OSError) as error:
        raise UsageError(f"cannot infer from {path}: {error}") from error
    if not rows or not places:
        raise UsageError(f"cannot infer from {path}: it has no rows of data")
    if not any(re.match(r"[-+.]?\d", cell) for name in places for cell in (*samples[name].cells, *samples[name].codes)):
        raise UsageError(f"cannot infer from {path}: no column holds numbers or times")
    return found, list(places)


def _require_one_kind(paths: Sequence[str], studied: Sequence[tuple[Guess, list[str]]]) -> None:
    first, names = studied[0]
    for path, (other, others) in zip(paths, studied, strict=True):
        differing = [key for key in _FORM if first.keys.get(key) != other.keys.get(key)]
        if first.names != other.names or not set(names) & set(others):
            differing.append("columns")
        if differing:
            raise UsageError(
                f"cannot infer from files of different kinds: {paths[0]} and {path} differ in {differing[0]}"
            )


def _in_order(headers: Sequence[Sequence[str]]) -> list[str]:
    """All the names. One that only a later file has comes after the name that it follows there."""
    order: list[str] = []
    for names in headers:
        for at, name in enumerate(names):
            if name not in order:
                order.insert(order.index(names[at - 1]) + 1 if at else 0, name)
    return order


def _common_keys(guesses: Sequence[Guess], columns: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    keys = {key: value for each in reversed(guesses) for key, value in each.keys.items()}
    if len(sizes := sorted({each.keys.get("header_lines", 0) for each in guesses})) > 1:
        keys["header_lines"] = sizes
    if not keys.get("by_position"):
        required = [name for name, entry in columns.items() if not entry.get("optional") and name != _INDEX]
        keys["detect"] = {**keys.get("detect", {}), "columns": required[:3]}
    return keys


def _join_date_and_time(columns: Mapping[str, dict[str, Any]]) -> None:
    """A column of dates takes its time of day from the column after it."""
    for (_, date), (name, clock) in pairwise(columns.items()):
        is_date = "formats" in date and not any("h" in format for format in as_list(date["formats"]))
        if is_date and formats.is_clock(as_list(clock.get("formats", ()))):
            date["time_of_day"] = name
