"""CSV and its kin, gzipped or not. The text is streamed once, and whatever departs from the layout is a fault."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
import pyarrow.compute as pc

from checker.model.dataset import Dimension, Owner, Variable
from checker.model.layouts import Fault, Layout
from checker.model.samples import MOST_RUNS, Samples, union
from checker.model.tables import NUMBER, ROW, Field, Kind, Table
from checker.readers.table import arrow, columns, dates, described, header, matching, quoting, strict_header
from checker.readers.table.arrow import shaped
from checker.readers.table.attributes import global_attributes
from checker.readers.table.decode import Decoder, Numbers
from checker.readers.table.header import Header
from checker.readers.table.lines import USUAL_MISSING
from checker.readers.table.outline import without_footer
from checker.readers.table.quotes import Quotes
from checker.readers.table.rows import Batch, batches
from checker.readers.table.store import Chunk, Decoded, Store
from checker.readers.table.text import Text
from checker.readers.table.times import Times
from checker.support.text import listing, plural, show

_NAMES = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces", "\n": "LF", "\r": "CR", "\r\n": "CRLF"}


class Delimited:
    """An open file whose first lines can be compared with several layouts before it is read."""

    kind = "text table"

    def __init__(self, path: str, stack: ExitStack) -> None:
        self._path, self._stack = path, stack
        self._text = Text(stack.enter_context(open(path, "rb")))  # noqa: SIM115
        self._pieces = self._text.pieces()
        self._first = ""
        self._load(header.HEAD_LINES)
        self.first_lines = header.first_lines(self.lines)

    def _load(self, count: int) -> None:
        while self._first.count("\n") < count and (piece := next(self._pieces, "")):
            self._first += piece
        self.lines = self._first.split("\n", count)[:count]

    def names(self, layout: Layout | None) -> Sequence[str]:
        """The column names, looked for with the layout in mind."""
        return header.names_in(self.lines, layout)

    def batches(self, head: Header) -> Iterator[Batch]:
        """The cells as text, in place of ``read``."""
        return batches(chain([self._first], self._pieces), head)

    def preview(self, layout: Layout | None) -> Table:
        return self._read(layout, ["\n".join(self.lines).rstrip("\n") + "\n"])

    def read(self, layout: Layout | None) -> Table:
        if layout and layout.described:
            self._load(max(layout.header_lines) + header.HEAD_LINES)
        return self._read(layout, chain([self._first], self._pieces))

    def _read(self, layout: Layout | None, pieces: Iterable[str]) -> Table:
        head = described.find(self.lines, layout) if layout and layout.described else header.find(self.lines, layout)
        attributes = global_attributes(self.lines, head, layout)
        if layout and (code := attributes.get(layout.missing_attribute or "")):
            layout = replace(layout, missing=(*layout.missing, str(code.value)))
        if layout is None:
            pieces = without_footer(pieces, head.separator, len(head.names))
        quotes = Quotes(head)
        if layout and not layout.allow_quotes:
            pieces = quotes.watch(pieces)
        found = matching.match_columns(head.names, layout)
        names = columns.unique_names(head.names, found)
        stream = batches(pieces, head, layout.footer_lines if layout else 0)
        first = next(stream, None)
        samples = first.columns if first else [arrow.strings([])] * len(names)
        comma = _has_decimal_comma([samples[at] for at in range(len(names)) if _may_be_number(found.get(at))], layout)
        found |= self._quoted_numbers(found, samples, head, layout, comma)
        decoders = [_decoder(found.get(at), name, samples[at], layout, comma) for at, name in enumerate(names)]
        store = Store(self._stack)
        used = [bool(name) or at in found for at, name in enumerate(head.names)]
        faults = list(_fill(store, chain([first], _ahead(stream)) if first else stream, decoders, used))
        faults += self._text.faults()
        used[0] &= not head.row_names
        kept = [decoder for decoder, is_used in zip(decoders, used, strict=True) if is_used]
        store.readings = {decoder.field.name: decoder.reading for decoder in kept}
        written = [name or (names[at] if used[at] and at not in found else "") for at, name in enumerate(head.names)]
        faults += matching.faults(written, found, layout, head.line or None)
        if layout:  # without one the types are guesses, and no cell is at fault for a guess
            faults += (fault for decoder in kept for fault in decoder.faults())
            faults += [*self._form_faults(head, layout, comma), *_blanks(kept, layout), *_undeclared(kept)]
        if layout and not layout.allow_quotes:
            faults += quotes.faults(self.lines, names)
        variables = _variables(kept, names, head, store.rows)
        return Table(
            os.path.basename(self._path),
            "CSV",
            store,
            {"": Owner("", attributes)},
            {ROW: Dimension(ROW, store.rows, unlimited=True)},
            variables,
            path=self._path,
            layout=layout,
            header=head.names,
            faults=[
                replace(each, text=self.lines[each.line - 1]) if each.line and each.text is None else each
                for each in faults
            ],
            separator=head.separator,
            line_end=self._text.line_end,
            header_lines=head.size,
        )

    def _quoted_numbers(
        self, found: dict[int, Field], samples: Sequence[Any], head: Header, layout: Layout | None, comma: bool
    ) -> dict[int, Field]:
        """The ``auto`` fields that would be taken for numbers, but that their quotes show to be text."""
        if not (layout and layout.quoted_text) or comma:  # a decimal comma needs quotes too
            return {}
        quoted = quoting.text_columns(self.lines, head, layout)
        return {
            at: replace(field, type="text")
            for at, field in found.items()
            if at in quoted and field.type == "auto" and _commonest_kind(samples[at], layout.missing, comma) == "number"
        }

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
        malformed = strict_header.faults(self.lines, head, layout) if layout.strict_header else []
        yield from malformed or _size_faults(self.lines, head, layout)


def _size_faults(lines: Sequence[str], head: Header, layout: Layout) -> Iterator[Fault]:
    if layout.header_end and not any(re.search(layout.header_end, line) for line in lines[: head.end]):
        yield Fault("title", f"no line marks the end of the header by matching {show(layout.header_end)}", line=1)
    if not layout.header_lines or head.size in layout.header_lines:
        return
    if head.end in layout.header_lines and not layout.comment:
        return
    noun = "line" if max(layout.header_lines) == 1 else "lines"
    allowed = listing(map(str, layout.header_lines), "or")
    sizes = f"the header should have {allowed} {noun}"
    if layout.column_attributes or not head.line:
        yield Fault("title", f"the header has {plural(head.size, 'line')}, not {allowed}", line=head.line or 1)
        return
    if head.above:
        message = f"the names come after {plural(len(head.above), 'other line')}; {sizes}"
        yield Fault("title", message, line=head.above[0][0])
    if head.units and (not head.above or max(layout.header_lines) == 1):
        yield Fault("units-row", f"a row of units follows the names; {sizes}", line=head.end)
    if not head.above and not head.units:
        yield Fault("title", f"the names are the only header line; {sizes}", line=head.line)


def _variables(decoders: Sequence[Decoder], names: Sequence[str], head: Header, rows: int) -> dict[str, Variable]:
    stated = {key: dict(zip(names, cells, strict=False)) for key, cells in head.attributes.items()}
    variables = {}
    for decoder in decoders:
        field = decoder.field
        attributes = {key: cells.get(field.name) for key, cells in stated.items()}
        variables[field.name] = columns.variable(field, rows, attributes, decoder.offset)
    return variables


def _ahead(stream: Iterator[Batch]) -> Iterator[Batch]:
    """The next batch is inflated and split while this one is decoded. zlib and Arrow both release the GIL."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, stream, None)
        while batch := coming.result():
            coming = pool.submit(next, stream, None)
            yield batch


def _may_be_number(field: Field | None) -> bool:
    return field is None or field.type in ("number", "auto")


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
    if field.type == "auto":
        field = replace(field, type=_commonest_kind(sample, missing, comma))
    if field.type == "number":
        return Numbers(field, missing, comma, layout is None or layout.decimal == ".")
    return Times(field, missing) if field.type == "time" else Decoder(field, missing)


def _commonest_kind(sample: Any, missing: Sequence[str], comma: bool) -> Kind:
    """What most cells are, so that a word among numbers is reported and does not make the column text."""
    absent = arrow.mask(pc.is_in(sample, arrow.strings([*USUAL_MISSING, *missing])))
    words = arrow.only(sample, ~absent)[:2000]
    if not len(words) or shaped(words, NUMBER.replace(r"\.", "[.,]") if comma else NUMBER).mean() > 0.5:
        return "number"
    dated = np.any([shaped(words, each) for each in (*dates.PLAIN, dates.MONTH_FIRST)], axis=0)
    return "time" if dated.mean() > 0.5 else "text"


def _kind(sample: Any, comma: bool) -> Kind:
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
        sound = batch.sound
        if batch.malformed and first is None:
            bad = batch.malformed[0]
            first = Fault("malformed-row", f"the row {bad.why}", line=int(batch.lines[bad.at]), text=bad.text)
        count += len(batch.malformed)
        texts += [each.text for each in batch.malformed[: MOST_RUNS - len(texts)]]
        decoded = {}
        for at, (decoder, column) in enumerate(zip(decoders, batch.columns, strict=True)):
            used[at] = used[at] or not arrow.empty(column).all()
            decoded[decoder.field.name] = Decoded(column, *decoder.values(column, sound, store.rows))
        store.append(Chunk(_with_times_of_day(decoded, decoders), sound, batch.lines))
    if first:
        more = f" (and {plural(count - 1, 'later row')} too)" if count > 1 else ""
        message = f"line {first.line:,}: {first.message}{more}"
        yield replace(first, message=message, count=count, samples=Samples.of_names(texts))


def _with_times_of_day(decoded: dict[str, Decoded], decoders: Sequence[Decoder]) -> dict[str, Decoded]:
    """Adds to each column of dates the column that its ``time_of_day`` names."""
    times = {each.field.name: each.field for each in decoders if each.field.type == "time"}
    for field in times.values():
        if field.time_of_day in times:
            clock = decoded[field.time_of_day]
            date, seconds = decoded[field.name], clock.readings[0]
            readings = [each + (seconds - dates.NO_DATE) for each in date.readings]
            decoded[field.name] = Decoded(date.texts, readings, date.due & clock.due)
    return decoded


def _blanks(decoders: Sequence[Decoder], layout: Layout) -> Iterator[Fault]:
    if blank := sorted((each for each in decoders if each.blank.count), key=lambda each: each.blank.row):
        field, count = blank[0].field, sum(each.blank.count for each in blank)
        declared = layout.missing if field.missing is None else field.missing
        # An infinity may be read as missing, but it is no way to write that.
        advised = [code for code in declared if code.lstrip("+-").lower() not in ("inf", "infinity")]
        codes = listing(map(show, advised or declared), "or")
        due = f"a missing value is written {codes}" if codes else "no missing value is declared"
        where = listing(each.field.name for each in blank)
        message = f"{plural(count, 'cell')} of {where} {'is' if count == 1 else 'are'} blank, where {due}"
        samples = union(each.blank.trace.samples for each in blank)
        yield Fault("blank-cell", message, field.name, blank[0].blank.row, count=count, samples=samples)


def _undeclared(decoders: Sequence[Decoder]) -> Iterator[Fault]:
    if found := sorted((each for each in decoders if each.undeclared.count), key=lambda each: each.undeclared.row):
        first, count = found[0], sum(each.undeclared.count for each in found)
        words = listing(dict.fromkeys(show(each.undeclared.text) for each in found), "or")
        where = listing(each.field.name for each in found)
        message = f"{words} is not a declared missingValueCode, but is in {plural(count, 'cell')} of {where}"
        samples = union(each.undeclared.trace.samples for each in found)
        yield Fault("undeclared-missing", message, first.field.name, first.undeclared.row, count=count, samples=samples)
