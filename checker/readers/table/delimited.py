"""CSV and its kin, gzipped or not. The text is streamed once, and whatever departs from the layout is a fault."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from checker.model.dataset import Attribute, Dimension, Owner
from checker.model.samples import MOST_RUNS, Samples, union
from checker.model.tables import NUMBER, ROW, Fault, Field, Layout, Table
from checker.readers.table import arrow, columns, dates, header, matching
from checker.readers.table.arrow import shaped
from checker.readers.table.decode import Decoder, Numbers, Times
from checker.readers.table.header import USUAL_MISSING, Header
from checker.readers.table.rows import Batch, batches
from checker.readers.table.store import Chunk, Decoded, Store
from checker.readers.table.text import Text
from checker.support.text import listing, plural, show

_NAMES = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces", "\n": "LF", "\r": "CR", "\r\n": "CRLF"}


class Delimited:
    """An open file whose first lines can be held against several layouts before it is read."""

    def __init__(self, path: str, stack: ExitStack) -> None:
        self._path, self._stack = path, stack
        self._text = Text(stack.enter_context(open(path, "rb")))  # noqa: SIM115
        self._pieces = self._text.pieces()
        self._first = ""
        while self._first.count("\n") < header.HEAD_LINES and (piece := next(self._pieces, "")):
            self._first += piece
        self._lines = self._first.split("\n", header.HEAD_LINES)[: header.HEAD_LINES]

    def names(self, layout: Layout | None) -> Sequence[str]:
        """The column names, looked for with the layout in mind."""
        return header.find(self._lines, layout and replace(layout, header_lines=(1,))).names

    def read(self, layout: Layout | None) -> Table:
        head = header.find(self._lines, layout)
        found = matching.match(head.names, layout)
        names = columns.unique_names(head.names, found)
        stream = batches(chain([self._first], self._pieces), head, layout.footer_lines if layout else 0)
        first = next(stream, None)
        samples = first.columns if first else [arrow.strings([])] * len(names)
        comma = _has_decimal_comma([samples[at] for at in range(len(names)) if _may_be_number(found.get(at))], layout)
        decoders = [_decoder(found.get(at), name, samples[at], layout, comma) for at, name in enumerate(names)]
        store = Store(self._stack)
        used = [bool(name) for name in head.names]
        faults = list(_fill(store, chain([first], _ahead(stream)) if first else stream, decoders, used))
        used[0] &= not head.row_names
        kept = [decoder for decoder, is_used in zip(decoders, used, strict=True) if is_used]
        store.readings = {decoder.field.name: decoder.reading for decoder in kept}
        written = [(name or names[at]) if used[at] else "" for at, name in enumerate(head.names)]
        faults += matching.faults(written, found, layout, head.line or None)
        if layout:  # without one the types are guesses, and no cell is at fault for a guess
            faults += (fault for decoder in kept for fault in decoder.faults())
            faults += [*self._form_faults(head, layout, comma), *_blanks(kept, layout)]
        units = dict(zip(names, head.units, strict=False))
        variables = {
            each.field.name: columns.variable(each.field, store.rows, units.get(each.field.name)) for each in kept
        }
        return Table(
            os.path.basename(self._path),
            "CSV",
            store,
            {"": Owner("", _site_attributes(head))},
            {ROW: Dimension(ROW, store.rows, unlimited=True)},
            variables,
            path=self._path,
            layout=layout,
            header=head.names,
            faults=[
                replace(each, text=self._lines[each.line - 1]) if each.line and each.text is None else each
                for each in faults
            ],
            separator=head.separator,
            line_end=self._text.line_end,
            header_lines=head.size,
        )

    def _form_faults(self, head: Header, layout: Layout, comma: bool) -> Iterator[Fault]:
        def word(text: str) -> str:
            return _NAMES.get(text) or show(text)

        if layout.separator and head.separator != layout.separator:
            message = f"the cells are separated by {word(head.separator)}, not {word(layout.separator)}"
            yield Fault("separator", message, line=head.line or 1)
        if comma != (layout.decimal == ","):
            yield Fault(
                "decimal-comma", f"the numbers have a decimal {'comma, not a point' if comma else 'point, not a comma'}"
            )
        if layout.line_end and self._text.line_end not in (None, layout.line_end):
            yield Fault("line-ends", f"the lines end in {word(self._text.line_end or '')}, not {word(layout.line_end)}")
        if head.row_names:
            yield Fault(
                "row-names", "the first column has no name, and holds row names such as R writes", line=head.line
            )
        if head.size in layout.header_lines or head.end in layout.header_lines:
            return
        noun = "line" if max(layout.header_lines) == 1 else "lines"
        sizes = f"the header should have {listing(map(str, layout.header_lines), 'or')} {noun}"
        if head.above:
            yield Fault(
                "title", f"the names come after {plural(len(head.above), 'other line')}; {sizes}", line=head.above[0][0]
            )
        if head.units and (not head.above or max(layout.header_lines) == 1):
            yield Fault("units-row", f"a row of units follows the names; {sizes}", line=head.end)
        if not head.above and not head.units:
            yield Fault("title", f"the names are the only header line; {sizes}", line=head.line)


def _ahead(stream: Iterator[Batch]) -> Iterator[Batch]:
    """The next batch is inflated and split while this one is decoded. zlib and Arrow both release the GIL."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, stream, None)
        while batch := coming.result():
            coming = pool.submit(next, stream, None)
            yield batch


def _may_be_number(field: Field | None) -> bool:
    return field is None or field.type == "number"


def _has_decimal_comma(samples: Sequence[Any], layout: Layout | None) -> bool:
    """1,025 may be a thousand and more, so only other numbers can show that commas are decimal."""
    heads = [texts[:2000] for texts in samples]
    commas = sum(int(shaped(texts, r"^[-+]?(0?,\d+|\d+,(\d\d?|\d{4,})|\d{4,},\d+)$").sum()) for texts in heads)
    prescribed = layout is not None and layout.decimal == ","
    if not commas and not prescribed:
        return False
    points = sum(int(shaped(texts, r"^[-+]?\d*\.\d+$").sum()) for texts in heads)
    return commas >= points if prescribed else commas > points


def _decoder(field: Field | None, name: str, sample: Any, layout: Layout | None, comma: bool) -> Decoder:
    """A column that an existing layout does not know is left as text. With no layout, its first cells decide."""
    if field is None:
        field = Field(name, "text" if layout else _kind(sample, comma), missing=USUAL_MISSING)
    missing = field.missing if field.missing is not None else layout.missing if layout else ()
    if field.type == "number":
        return Numbers(field, missing, comma, layout is None or layout.decimal == ".")
    return Times(field, missing) if field.type == "time" else Decoder(field, missing)


def _kind(sample: Any, comma: bool) -> Any:
    words = arrow.strings([word for word in sample[:2000].to_pylist() if word not in USUAL_MISSING])
    if len(words) and shaped(words, NUMBER.replace(r"\.", ",") if comma else NUMBER).all():
        return "number"
    shapes = (*dates.PLAIN, dates.MONTH_FIRST)
    return "time" if len(words) and any(shaped(words, each).all() for each in shapes) else "text"


def _fill(store: Store, stream: Iterator[Batch], decoders: Sequence[Decoder], used: list[bool]) -> Iterator[Fault]:
    """Decode every batch into the store. A column with no name is marked ``used`` if it holds anything."""
    first, count = None, 0
    texts: list[str] = []
    for batch in stream:
        sound = np.ones(batch.lines.size, bool)
        sound[[each.at for each in batch.malformed]] = False
        if batch.malformed and first is None:
            bad = batch.malformed[0]
            first = Fault("malformed-row", f"the row {bad.why}", line=int(batch.lines[bad.at]), text=bad.text)
        count += len(batch.malformed)
        texts += [each.text for each in batch.malformed[: MOST_RUNS - len(texts)]]
        decoded = {}
        for at, (decoder, column) in enumerate(zip(decoders, batch.columns, strict=True)):
            used[at] = used[at] or not arrow.empty(column).all()
            decoded[decoder.field.name] = Decoded(column, *decoder.values(column, sound, store.rows))
        store.append(Chunk(decoded, sound, batch.lines))
    if first:
        more = f" (and {plural(count - 1, 'later row')} too)" if count > 1 else ""
        message = f"line {first.line:,}: {first.message}{more}"
        yield replace(first, message=message, count=count, samples=Samples.of_names(texts))


def _blanks(decoders: Sequence[Decoder], layout: Layout) -> Iterator[Fault]:
    if blank := sorted((each for each in decoders if each.blank.count), key=lambda each: each.blank.row):
        field, count = blank[0].field, sum(each.blank.count for each in blank)
        codes = listing(map(show, layout.missing if field.missing is None else field.missing), "or")
        due = f"a missing value is written {codes}" if codes else "no missing value is declared"
        where = listing(each.field.name for each in blank)
        message = f"{plural(count, 'cell')} of {where} {'is' if count == 1 else 'are'} blank, where {due}"
        samples = union(each.blank.trace.samples for each in blank)
        yield Fault("blank-cell", message, field.name, blank[0].blank.row, count=count, samples=samples)


def _site_attributes(head: Header) -> dict[str, Attribute]:
    """A logger's preamble of three lines: names, their units and their values."""
    if len(head.above) != 3:
        return {}
    return {
        name: Attribute(value, "char") for name, value in zip(head.above[0][1], head.above[2][1], strict=False) if name
    }
