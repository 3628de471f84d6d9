"""A convention's ``layouts``: the tables that it knows, and how to decode each."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from checker.conventions.model import Convention
from checker.model.selectors import as_list
from checker.model.tables import Field, Layout

LINE_ENDS = {"LF": "\n", "CRLF": "\r\n", "CR": "\r"}


@lru_cache(maxsize=64)
def layouts(convention: Convention) -> tuple[Layout, ...]:
    """Its own and those that it inherits."""
    return tuple(_layout(name, entry) for name, entry in convention.inherited("layouts").items())


def _layout(name: str, entry: Mapping[str, Any]) -> Layout:
    options = dict(entry)
    fields = tuple(_field(column, spec) for column, spec in options.pop("columns").items())
    if "line_end" in options:
        options["line_end"] = LINE_ENDS[options["line_end"]]
    if "header_lines" in options:
        options["header_lines"] = tuple(as_list(options["header_lines"]))
    if "missing" in options:
        options["missing"] = _texts(options["missing"])
    return Layout(name, fields, **options)


def _field(name: str, spec: Mapping[str, Any]) -> Field:
    lists: dict[str, Any] = {key: _texts(spec[key]) for key in ("formats", "missing", "aliases") if key in spec}
    return Field(name, **{**spec, **lists})


def _texts(value: Any) -> tuple[str, ...]:
    return tuple(map(str, as_list(value)))
