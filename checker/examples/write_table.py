"""Write an example table as a real file. docs/tables.md describes the notation."""

import gzip
from collections.abc import Mapping
from itertools import cycle, islice
from pathlib import Path
from typing import Any

from checker.conventions.layouts import LINE_ENDS
from checker.model.selectors import as_list


def lines_of(table: Mapping[str, Any]) -> list[str]:
    columns = _cells(table)
    first = table.get("first", ())
    order = [*first, *(name for name in columns if name not in first)]
    separator = table.get("separator", ",")
    headings = [table.get("rename", {}).get(name, _quoted(name, separator)) for name in order]
    lines = list(table.get("above", ()))
    if table.get("names", True):
        lines.append(separator.join(headings))
    if "units" in table:
        lines.append(separator.join(str(table["units"].get(name, "")) for name in order))
    lines += (separator.join(row) for row in zip(*(columns[name] for name in order), strict=True))
    for number, text in table.get("lines", {}).items():
        lines[int(number) - 1] = text
    return lines


def _quoted(name: str, separator: str) -> str:
    return f'"{name}"' if separator in name and '"' not in name else name


def _cells(table: Mapping[str, Any]) -> dict[str, list[str]]:
    """Each column's texts. A column that is too short repeats."""
    given = {name: as_list(values) for name, values in table["columns"].items()}
    rows = table.get("rows") or max(map(len, given.values()))
    columns = {name: [str(value) for value in islice(cycle(values), rows)] for name, values in given.items()}
    for name, changes in table.get("set", {}).items():
        for row, value in changes.items():
            columns[name][int(row)] = str(value)
    return columns


def write_table(table: Mapping[str, Any], path: Path) -> None:
    end = LINE_ENDS[table.get("line_end", "LF")]
    content = "".join(line + end for line in lines_of(table)).encode()
    path.write_bytes(gzip.compress(content, mtime=0) if path.suffix == ".gz" else content)
