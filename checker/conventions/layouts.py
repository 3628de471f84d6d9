"""A convention's ``layouts``: the tables that it knows, and how to decode each."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import count
from typing import Any

from checker.conventions.model import Convention
from checker.model.layouts import AttributeSource, Layout, Signature
from checker.model.selectors import as_list
from checker.model.tables import Field

LINE_ENDS = {"LF": "\n", "CRLF": "\r\n", "CR": "\r"}


@lru_cache(maxsize=64)
def layouts(convention: Convention) -> tuple[Layout, ...]:
    """Its own and those that it inherits."""
    return tuple(layout_from(name, entry) for name, entry in convention.inherited("layouts").items())


def layout_from(name: str, entry: Mapping[str, Any]) -> Layout:
    convert: dict[str, Callable[[Any], Any]] = {
        "line_end": LINE_ENDS.get,
        "header_lines": lambda sizes: tuple(as_list(sizes)),
        "missing": _texts,
        "comment": _texts,
        "global_attributes": lambda sources: tuple(AttributeSource(**each) for each in as_list(sources)),
        "detect": lambda keys: Signature(**{**keys, "columns": _texts(keys.get("columns", ()))}),
    }
    options = {key: convert[key](value) if key in convert else value for key, value in entry.items()}
    fields = tuple(_field(column, spec) for column, spec in options.pop("columns", {}).items())
    if "missing_attribute" in options:
        options.setdefault("missing", ())
    layout = Layout(name, fields, **options)
    if layout.names_line is None and layout.column_attributes and not layout.by_position:
        layout = replace(layout, names_line=_first_free_line(layout))
    return layout if "header_lines" in options else replace(layout, header_lines=_implied_size(layout))


def _numbered_lines(layout: Layout) -> list[int]:
    sources = [where for each in layout.global_attributes for where in (each.line, each.names)]
    return [each for each in (layout.names_line, *layout.column_attributes.values(), *sources) if isinstance(each, int)]


def _first_free_line(layout: Layout) -> int:
    taken = _numbered_lines(layout)
    return next(number for number in count(1) if number not in taken)


def _implied_size(layout: Layout) -> tuple[int, ...]:
    """A header of ``key = value`` lines has any size. Another ends with the last line that the layout numbers."""
    keyed = isinstance(layout.names_line, str) or any(each.separator for each in layout.global_attributes)
    if layout.header_end or (keyed and not layout.comment):
        return ()
    numbers = _numbered_lines(layout)
    if layout.names_line is None and not layout.by_position:
        numbers.append(_first_free_line(layout))
    return (max(numbers, default=0),)


def _field(name: str, spec: Mapping[str, Any]) -> Field:
    lists: dict[str, Any] = {key: _texts(spec[key]) for key in ("formats", "missing", "aliases") if key in spec}
    defaults = {"optional": name == "*", "pattern": "*" in name or "?" in name}
    return Field(name, **{**defaults, **spec, **lists})


def _texts(value: Any) -> tuple[str, ...]:
    return tuple(map(str, as_list(value)))
