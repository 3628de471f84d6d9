"""References to ``tables``: ``{table: limits}`` for the rows, and ``{keys_of: limits}`` for their names."""

from collections.abc import Mapping
from typing import Any

Tables = Mapping[str, Any]
_SHAPES = {"table": {"table", "columns", "column", "where"}, "keys_of": {"keys_of", "where"}}


def as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


def table_name(value: Any) -> str:
    """The table that the value refers to, or nothing if it is no reference."""
    if isinstance(value, dict):
        for key, allowed in _SHAPES.items():
            if isinstance(value.get(key), str) and value.keys() <= allowed:
                return str(value[key])
    return ""


def with_tables(options: Any, tables: Tables) -> Any:
    """The options, with each reference replaced by what it stands for."""
    if isinstance(options, list):
        return [with_tables(item, tables) for item in options]
    if not isinstance(options, dict):
        return options
    return {
        key: look_up(value, tables) if table_name(value) in tables else with_tables(value, tables)
        for key, value in options.items()
    }


def look_up(reference: Mapping[str, Any], tables: Tables) -> Any:
    table = tables[table_name(reference)]
    if "where" in reference:
        table = _filtered(table, reference["where"])
    if "keys_of" in reference:
        return list(table)
    if "column" in reference:
        column = reference["column"]
        return {key: row[column] for key, rows in table.items() for row in as_list(rows)[::-1] if column in row}
    if "columns" in reference:
        names = column_names(reference["columns"])
        return {key: _narrowed(rows, names) for key, rows in table.items()}
    return table


def column_names(columns: Any) -> Mapping[str, str]:
    """``columns`` as a mapping from the name that a check expects to the table's own."""
    return columns if isinstance(columns, dict) else {name: name for name in as_list(columns)}


def _filtered(table: Mapping[str, Any], where: Mapping[str, Any]) -> dict[str, Any]:
    kept = {}
    for key, rows in table.items():
        fitting = [row for row in as_list(rows) if all(row.get(name) in as_list(where[name]) for name in where)]
        if fitting:
            kept[key] = fitting if len(fitting) > 1 else fitting[0]
    return kept


def _narrowed(rows: Any, names: Mapping[str, str]) -> Any:
    if isinstance(rows, list):
        return [_narrowed(row, names) for row in rows]
    return {new: str(rows[own]) if new == "units" else rows[own] for new, own in names.items() if own in rows}
