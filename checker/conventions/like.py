"""Rows of a convention's tables that are ``like`` a quantity of the shared table, and take its units and limits."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from checker.conventions import cache as parsed
from checker.conventions.document import Document
from checker.model.lookups import as_list
from checker.support import units
from checker.support.resources import SCHEMAS
from checker.support.text import show, unknown

_LIMITS = ("min", "max")


@cache
def quantities() -> Mapping[str, Any]:
    table: Mapping[str, Any] = parsed.load(SCHEMAS / "vocabularies" / "quantities.yaml").data
    return table


def filled_in(head: Document) -> Document:
    """The convention with each such row written out, so that its descendants can change it like any other."""
    tables = head.data.get("tables") or {}
    changed = {
        name: {key: _rows(head, name, key) for key in table}
        for name, table in tables.items()
        if isinstance(table, dict) and any(_is_like(row) for rows in table.values() for row in as_list(rows))
    }
    return replace(head, data=head.data | {"tables": tables | changed}) if changed else head


def _is_like(row: Any) -> bool:
    return isinstance(row, dict) and "like" in row


def _rows(head: Document, table: str, key: str) -> Any:
    rows = head.data["tables"][table][key]
    try:
        filled = [_filled(row) if _is_like(row) else row for row in as_list(rows)]
    except ValueError as error:
        if table in head.data_files:
            raise head.data_files[table].error((key,), str(error)) from error
        raise head.error(("tables", table, key), str(error)) from error
    return filled if isinstance(rows, list) else filled[0]


def _filled(row: Mapping[str, Any]) -> dict[str, Any]:
    name, own = str(row["like"]), {key: value for key, value in row.items() if key != "like"}
    if name not in quantities():
        raise ValueError(unknown("quantity", name, quantities()))
    shared = as_list(quantities()[name])[0]
    taken = {key: shared[key] for key in ("units", *_LIMITS) if key in shared and key not in own}
    # Built-in rows in other units state both limits, so that loading them needs no UDUNITS.
    if taken and "units" in shared and own.get("units", shared["units"]) != shared["units"]:
        taken = _converted(taken, name, shared["units"], str(own["units"]))
    return taken | own


def _converted(limits: Mapping[str, float], name: str, source: str, target: str) -> dict[str, float]:
    old, new = units.parse(source), units.parse(target)
    if not (old and new and old.measures(new)):
        raise ValueError(f"{show(target)} does not measure {name}, which is in {show(source)}")
    return {key: float(f"{old.convert(limit, new):.12g}") for key, limit in limits.items()}
