"""EML 2.1 and 2.2: the dataTable and otherEntity elements of a document."""

import math
import os
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from checker.model.eml import Bound, Coverage, Described, Document, Entity, UnitName
from checker.model.layouts import Layout
from checker.model.tables import Field, Kind
from checker.readers.eml_units import udunits
from checker.readers.table import arrow, date_formats, dates
from checker.readers.table.lines import USUAL_MISSING
from checker.support import limits, xmltree
from checker.support.errors import Damaged
from checker.support.text import show
from checker.support.xml_patterns import misfits

#: A header is held in memory.
_MOST_HEADER_LINES = 100_000
_ESCAPES = {"\\t": "\t", "\\r": "\r", "\\n": "\n", "\\s": " "}
_WORDS = {"comma": ",", "tab": "\t", "space": " ", "semicolon": ";", "crlf": "\r\n", "lf": "\n", "cr": "\r"}


def read(path: str) -> Document:
    """Never raises: a document that cannot be read has ``damage``. It is parsed again only if it changes."""
    try:
        return load(path)
    except OSError as error:
        return Document(path, damage=(f"cannot be read: {(error.strerror or str(error)).lower()}", None))


def load(path: str) -> Document:
    """As ``read``, but raises ``OSError`` if the document cannot be had or is over a limit."""
    status = os.stat(path)
    if not os.path.isfile(path):
        raise OSError(0, "it is not a regular file")
    return _read(path, (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))


@lru_cache(maxsize=32)
def _read(path: str, stamp: tuple[int, ...]) -> Document:
    source = limits.read_bytes(path, limits.XML_BYTES)
    encoding = "utf-16" if source[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    text = re.split(r"\r\n?|\n", source.decode(encoding, "replace"))
    try:
        root, lines = xmltree.parse(source)
    except Damaged as damage:
        return Document(path, lines=text, damage=(str(damage), damage.line))
    if root.tag != "eml":
        return Document(path, lines=text, damage=(f"is not EML: its root element is {show(root.tag)}", lines[root]))
    dangling = _follow_references(root, lines)
    reader = _Reader(os.path.basename(path), root, lines)
    tables = dict.fromkeys([*root.iterfind("dataset/dataTable"), *root.iterfind("dataset/otherEntity")])
    return Document(path, [one for table in tables for one in reader.entities(table)], text, dangling=dangling)


def _follow_references(root: Element, lines: dict[Element, int]) -> list[tuple[str, int]]:
    """Give each element that refers to another that one's children. The tree may then have loops."""
    by_id = {each.get("id", "").strip(): each for each in lines if each.get("id")}
    links = {each: link for each in lines if each.tag != "annotation" and (link := each.find("references")) is not None}
    dangling, size = [], len(lines)
    for element, link in links.items():
        target, seen = by_id.get(_text(link)), {element}
        while target is not None and target in links and target not in seen:
            seen.add(target)
            target = by_id.get(_text(links[target]))
        if target is None or target in seen:
            dangling.append((_text(link), lines[link]))
        else:
            size += len(target)
            limits.require(size, limits.XML_ELEMENTS, "elements")
            element.extend(list(target))
    return dangling


def _text(element: Element | None, path: str = ".") -> str:
    """An element's own text, or else that of its first translation."""
    found = None if element is None else element.find(path)
    return "" if found is None else (found.text or "").strip() or (found.findtext("value") or "").strip()


def _number(text: str) -> float | None:
    try:
        return value if math.isfinite(value := float(text)) else None
    except ValueError:
        return None


def _count(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else None


def _characters(written: str) -> str:
    """A delimiter, which documents give as itself, escaped, in hexadecimal or by name."""
    text = written.strip() or written
    text = re.sub(r"(?:#x|0x)([0-9A-Fa-f]{1,2});?", lambda match: chr(int(match[1], 16)), text)
    return _WORDS.get(text.lower()) or re.sub(r"\\.", lambda match: _ESCAPES.get(match[0], match[0][1]), text)


def _single_characters(form: Element, tag: str) -> list[str]:
    texts = dict.fromkeys(_characters(each.text or "") for each in form.iterfind(f"simpleDelimited/{tag}"))
    return [text for text in texts if len(text) == 1 and text.isascii() and text not in "\0\r\n"]


def _period(text: str, upper: bool) -> Bound | None:
    """The start or the end of an ISO year, month, day or instant."""
    if not (match := re.fullmatch(r"(\d{4}(?:-\d\d(?:-\d\d(?:T\d\d:\d\d(?::\d\d)?)?)?)?)(?:Z|[-+]\d\d:\d\d)?", text)):
        return None
    try:
        start: Any = np.datetime64(match[1])
    except ValueError:
        return None
    edge = start + np.timedelta64(int(upper), np.datetime_data(start.dtype)[0])  # type: ignore[call-overload,unused-ignore]
    return Bound(float(edge.astype("datetime64[s]").astype("i8")), text, upper, exclusive=upper)


def _coverage(holder: Element, path: str, own: bool) -> Coverage | None:
    """From the earliest date to the latest, if both ends of every range are calendar dates."""
    spans = [
        (_period(_text(each, first), False), _period(_text(each, last), True))
        for kind, first, last in (
            ("rangeOfDates", "beginDate/calendarDate", "endDate/calendarDate"),
            ("singleDateTime", "calendarDate", "calendarDate"),
        )
        for each in holder.iterfind(f"{path}/temporalCoverage/{kind}")
    ]
    known = [(begin, end) for begin, end in spans if begin and end]
    if not known or len(known) < len(spans):
        return None
    begins, ends = zip(*known, strict=True)
    return Coverage(min(begins, key=lambda each: each.value), max(ends, key=lambda each: each.value), own)


def _bounds(scale: Element, date_format: str) -> Iterator[Bound]:
    shape = date_formats.pattern(date_format) if date_format else None
    for each in scale.iterfind("*/*/bounds/*"):
        text, upper = _text(each), each.tag == "maximum"
        exclusive = each.get("exclusive", "").strip() in ("true", "1")
        value = _number(str(dates.read(arrow.strings([text]), shape)[1][0]) if shape else text)
        if value is not None:
            yield Bound(value, text, upper, exclusive)
        elif shape and date_formats.has_year(date_format) and (edge := _period(text, upper != exclusive)):
            yield Bound(edge.value, text, upper, exclusive=upper)


class _Reader:
    def __init__(self, name: str, root: Element, lines: dict[Element, int]) -> None:
        self._name, self._lines = name, lines
        self._coverage = _coverage(root, "dataset/coverage", own=False)
        defined = (each for each in lines if each.tag == "unit")
        self._units = {each.get(key, "").strip(): each for each in defined for key in ("id", "name") if each.get(key)}

    def entities(self, table: Element) -> Iterator[Entity]:
        """One for each physical form of the table."""
        columns = [self._column(each) for each in table.iterfind("attributeList/attribute")]
        name = _text(table, "entityName")
        for physical in table.findall("physical") or [Element("physical")]:
            object_name = re.split(r"[/\\]", _text(physical, "objectName") or name)[-1]
            size = physical.find("size")
            in_bytes = size is not None and size.get("unit", "byte").strip().lower() in ("byte", "bytes", "b")
            is_table = table.tag == "dataTable" or (columns and physical.find("*/*/simpleDelimited") is not None)
            yield Entity(
                name,
                object_name,
                self._name,
                _layout(object_name, physical, [each.field for each in columns]),
                columns,
                _count(_text(table, "numberOfRecords")),
                _count(_text(size)) if in_bytes else None,
                {each.get("method", ""): _text(each) for each in physical.iterfind("authentication")},
                _coverage(table, "coverage", own=True) or self._coverage,
                _obstacle(physical, columns),
                line=self._lines[next(physical.iterfind("objectName"), table)],
                is_table=bool(is_table),
                inline=physical.find("distribution/inline") is not None,
                case_sensitive=_text(table, "caseSensitive") != "no",
            )

    def _column(self, attribute: Element) -> Described:
        scale = next(attribute.iterfind("measurementScale"), Element("measurementScale"))
        date_format, unit = _text(scale, "*/formatString"), self._unit(scale)
        kind: Kind = "number" if any(each.tag in ("ratio", "interval") for each in scale) else "text"
        if date_format and date_formats.is_readable(date_format):
            kind = "time"
        missing = tuple(_text(each) for each in attribute.iterfind("missingValueCode/code"))
        formats = (date_format,) if kind == "time" else ()
        name = _text(attribute, "attributeName")
        field = Field(name, kind, unit.udunits if unit else None, formats, missing, loose_digits=True)
        lists, texts = (scale.findall(f"*/nonNumericDomain/{tag}") for tag in ("enumeratedDomain", "textDomain"))
        # Domains are alternatives, so one that is open, or whose codes are kept elsewhere, admits any text.
        closed = all(each.get("enforced") != "no" and each.find("codeDefinition") is not None for each in lists)
        closed = closed and all(_text(each, "pattern") for each in texts)
        column = Described(
            field,
            self._lines[next(attribute.iterfind("attributeName"), attribute)],
            unit,
            _text(scale, "*/numericDomain/numberType"),
            _number(_text(scale, "*/precision")),
            tuple(_bounds(scale, date_format)) if kind != "text" else (),
            tuple(_text(code) for each in lists for code in each.iterfind("codeDefinition/code") if closed),
            tuple(_text(pattern) for each in texts for pattern in each.iterfind("pattern") if closed),
            date_format,
        )
        return replace(column, field=replace(field, undeclared=_undeclared(column)))

    def _unit(self, scale: Element) -> UnitName | None:
        if (element := scale.find("*/unit/*")) is None:
            return None
        name = _text(element)
        meaning, definition = udunits(name), self._units.get(name)
        if meaning is None and definition is not None:
            parent, factor = udunits(definition.get("parentSI", "")), _number(definition.get("multiplierToSI", "1"))
            if parent and factor and not _number(definition.get("constantToSI", "")):
                meaning = f"{factor!r} ({parent})"
        return UnitName(name, meaning, element.tag == "customUnit", definition is not None, self._lines[element])


def _undeclared(column: Described) -> tuple[str, ...]:
    """The usual words for a missing value that are neither declared as such nor values of the column."""
    if column.field.type == "text" and not column.codes and not column.patterns:
        return ()
    declared = {"", *column.codes, *(column.field.missing or ())}
    words = [word for word in (*USUAL_MISSING, "n/a", "#N/A") if word not in declared]
    try:
        return tuple(sorted(misfits(words, column.patterns)))
    except ValueError:
        return ()


def _layout(name: str, physical: Element, fields: list[Field]) -> Layout:
    form = next(physical.iterfind("dataFormat/textFormat"), Element("textFormat"))
    ends = {_characters(each.text or "") for each in form.findall("recordDelimiter")}
    header = _count(_text(form, "numHeaderLines"))
    separators = _single_characters(form, "fieldDelimiter")
    # The reader falls back on the double quote, so of several it is told the other.
    quote = next((each for each in _single_characters(form, "quoteCharacter") if each not in ('"', *separators)), '"')
    escapes = [each for each in _single_characters(form, "literalCharacter") if each not in ('"', quote, *separators)]
    if len(escapes) > 1:  # such a list is of the signs that occur in the cells
        escapes = [each for each in escapes if each == "\\"]
    return Layout(
        name,
        fields,
        separator=separators[0] if len(separators) == 1 else None,
        quote=quote,
        line_end=ends.pop() if len(ends) == 1 and ends <= {"\n", "\r", "\r\n"} else None,
        header_lines=(0, 1) if header is None else (header,),
        footer_lines=_count(_text(form, "numFooterLines")) or 0,
        missing=(),
        described=True,
        separators=separators,
        escape=escapes[0] if escapes else None,
        collapse=_text(form, "simpleDelimited/collapseDelimiters").lower() in ("yes", "true"),
    )


def _obstacle(physical: Element, columns: list[Described]) -> str | None:
    if not columns:
        return "gives it no columns"
    if physical.find("dataFormat/textFormat/complex") is not None:
        return "as fixed-width or mixed text, which is not read"
    if _text(physical, "dataFormat/textFormat/attributeOrientation") == "row":
        return "with its attributes in rows, which is not read"
    if (method := _text(physical, "compressionMethod")).lower() not in ("", "none", "gzip", "gz"):
        return f"as compressed with {show(method)}, which is not read"
    if re.search(r"(?i)base.?64|uuencode|binhex", method := _text(physical, "encodingMethod")):
        return f"as encoded with {show(method)}, which is not read"
    if _text(physical, "objectName").lower().endswith(".zip"):
        return "as a zip archive, which is not read"
    if (_count(_text(physical, "dataFormat/textFormat/numHeaderLines")) or 0) > _MOST_HEADER_LINES:
        return f"with more than {_MOST_HEADER_LINES:,} header lines, which is not read"
    external = physical.find("dataFormat/*") is not None and physical.find("dataFormat/textFormat") is None
    if external and not re.search(r"(?i)csv|tsv|text|comma", _text(physical, "dataFormat/*/formatName")):
        return "not as delimited text"
    return None
