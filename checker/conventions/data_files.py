"""Tables that a convention keeps in files beside it, as CSV or YAML."""

import csv
import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from checker.conventions import document, like
from checker.conventions.document import Document, Keys
from checker.support.errors import ConventionError
from checker.support.text import plural, show

Loader = Callable[[Path], Document]


def attach(head: Document, load_yaml: Loader = document.load) -> Document:
    """The convention, with each table that is a file's name replaced by what that file holds."""
    tables = head.data.get("tables") or {}
    files = {name: _load(head, name, load_yaml) for name, table in tables.items() if isinstance(table, str)}
    if files:
        tables = tables | {name: file.data for name, file in files.items()}
        head = replace(head, data=head.data | {"tables": tables}, data_files=files)
    return like.filled_in(head)


def _load(head: Document, name: str, load_yaml: Loader) -> Document:
    keys, written = ("tables", name), head.data["tables"][name]
    path = head.path.parent / written
    load = {".csv": load_csv, ".tsv": load_csv, ".yaml": load_yaml, ".yml": load_yaml}.get(path.suffix.lower())
    if load is None:
        raise head.error(keys, f"{show(written)} is not the name of a .csv, .tsv or .yaml file")
    if not path.is_file():
        raise head.error(keys, f"there is no file {path}")
    file = load(path)
    if not file.data or not isinstance(file.data, dict | list):
        raise file.error((), "the table has no rows")
    return file


def load_csv(path: Path) -> Document:
    """Rows by their first cell, each a mapping from the other columns' names. Rows with one name make a list."""
    records = _records(path)
    line, header = next(records, (1, []))
    if twice := next((name for name in header if name and header.count(name) > 1), None):
        raise ConventionError(f"{path}:{line}: the column {show(twice)} is given twice")
    rows: dict[str, list[dict[str, Any]]] = {}
    lines: dict[Keys, int] = {}
    for line, cells in records:
        if fault := _fault(header, cells):
            raise ConventionError(f"{path}:{line}: {fault}")
        key, row = cells[0], _row(header, cells)
        earlier = rows.setdefault(key, [])
        if any(each.get("units") == row.get("units") for each in earlier):
            raise ConventionError(
                f"{path}:{line}: {show(key)} is on line {lines[key,]} too; only other units can repeat it"
            )
        lines.setdefault((key,), line)
        lines[key, len(earlier)] = line
        earlier.append(row)
    return Document(path, {key: each if len(each) > 1 else each[0] for key, each in rows.items()}, lines)


def _records(path: Path) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row that is neither blank nor a comment, with the line on which it starts."""
    text = io.StringIO(document.read_text(path), newline=None)
    lines = ["\n" if line.startswith(("#", '"#')) else line for line in text]
    header = next((line for line in lines if line.strip()), "")
    reader = csv.reader(lines, delimiter=max(",;\t", key=header.count), skipinitialspace=True, strict=True)
    start = 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield start, [cell.strip() for cell in cells]
            start = reader.line_num + 1
    except csv.Error as error:
        raise ConventionError(f"{path}:{start}: not valid CSV: {error}") from error


def _fault(header: list[str], cells: list[str]) -> str | None:
    if not cells[0]:
        return "the row has no name in its first cell"
    if any(cells[len(header) :]):
        return f"the row has {plural(len(cells), 'cell')}, and the header {len(header)}; quote a cell with a comma"
    if any(cell and not name for name, cell in zip(header[1:], cells[1:], strict=False)):
        return "the row has a value in a column that has no name"
    return None


def _row(header: list[str], cells: list[str]) -> dict[str, Any]:
    """A blank cell says nothing. Units stay text, as "1" is a unit."""
    pairs = zip(header[1:], cells[1:], strict=False)
    row = {name: cell if name == "units" else document.scalar(cell) for name, cell in pairs if cell}
    return {name: value for name, value in row.items() if value is not None}
