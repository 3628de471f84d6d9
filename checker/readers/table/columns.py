"""A table's columns as variables."""

import re
from collections.abc import Mapping, Sequence

from checker.model.dataset import Attribute, Variable
from checker.model.tables import ROW, Field, TableColumn

_NO_LOCAL_ZONE = re.compile(r"(?i)^\W*(UTC?|GMT|Z)\W*$|yy|date")


def unique_names(names: Sequence[str], found: Mapping[int, Field]) -> list[str]:
    """Each column's name: its field's, or else the header's, with its position where that is empty or taken."""
    taken = {field.name for field in found.values()}
    result = []
    for at, name in enumerate(names):
        if at in found:
            name = found[at].name
        elif not name or name in taken:
            name = f"{name} (column {at + 1})".strip()
        taken.add(name)
        result.append(name)
    return result


def variable(field: Field, rows: int, stated: Mapping[str, str | None], offset: str | None = None) -> Variable:
    """``stated`` are the attributes that the file gives it. What stands for the units of a time is its zone.

    So is an ``offset`` from UTC in its cells, unless the header names a zone other than UTC.
    """
    attributes = {name: Attribute(text, "char") for name, text in stated.items() if text}
    if field.type == "time":
        if "units" in attributes:
            attributes["zone"] = attributes.pop("units")
        if offset and ("zone" not in attributes or _NO_LOCAL_ZONE.search(str(attributes["zone"].value))):
            attributes["zone"] = Attribute(offset, "char")
        if is_dated(field):
            hours, minutes = divmod(round(abs(field.zone) * 60), 60)
            epoch = f"1970-01-01 00:00:00 {'-' if field.zone < 0 else '+'}{hours:02}:{minutes:02}"
            attributes["units"] = Attribute(f"seconds since {epoch}", "char")
    return TableColumn(
        field.name, attributes, "string" if field.type == "text" else "double", (ROW,), (rows,), field=field
    )


def is_dated(field: Field) -> bool:
    """Whether a time column gives whole dates, rather than a time of day or a day of the year."""
    return not field.formats or any("yy" in format.lower() for format in field.formats)
