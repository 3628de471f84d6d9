"""MATLAB timetables, v7 and v7.3. The cells pass through the decoders of CSV, so both forms get one verdict."""

import os
import re
import struct
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from checker.model.dataset import Attribute, Dimension, Owner
from checker.model.layouts import Fault, Layout
from checker.model.tables import ROW, Field, Kind, Table
from checker.readers import sniff
from checker.readers.netcdf.memory import shortage_noticed
from checker.readers.table import MAT_HEADER, columns, matching
from checker.readers.table.decode import Decoder, Numbers
from checker.readers.table.store import Chunk, Decoded, Store
from checker.readers.table.times import Times
from checker.support import limits
from checker.support.errors import Damaged
from checker.support.text import listing, shorten

_CHUNK_ROWS = 1 << 16
#: The memory that a sound file, which is loaded whole, is taken to need at most.
_MOST_NEEDED = 4096 * limits.MIB


class Timetables:
    """Of several timetables, the one most like the layout is read, or else the one that the file is named for."""

    kind = "MAT file"
    first_lines = ()

    def __init__(self, path: str, head: bytes, stack: ExitStack) -> None:
        self._path, self._stack = path, stack
        self._order = ">" if head.endswith(b"MI") else "<"
        _require_whole(path, head, self._order)
        try:
            from matio import load_from_mat
        except ImportError as error:
            raise OSError("MAT files need mat-io; run pip install 'stationlint[mat]'") from error
        with _reading():
            # Only the raw form has the zone and the custom properties.
            stored = {name: each for name, each in load_from_mat(path, raw_data=True).items() if name[:2] != "__"}
            self._stored = {
                name: each.properties["any"][0, 0]
                for name, each in stored.items()
                if getattr(each, "classname", None) == "timetable"
            }
            self._frames = load_from_mat(path, variable_names=list(self._stored)) if self._stored else {}
        if unread := [name for name in self._stored if isinstance(self._frames.get(name), dict)]:  # left unconverted
            raise _unsupported(f"the timetable {listing(unread)}")
        with _reading():
            self._names = {name: [self._frames[name].index.name, *self._frames[name].columns] for name in self._stored}
        if not self._stored:
            held = f", only {listing(stored)}" if stored else ""
            raise Damaged("foreign", f"the MAT file holds no timetable{held}", "Save the data as one timetable.")

    def _choose(self, layout: Layout | None) -> str:
        def merit(name: str) -> tuple[float, bool, int]:
            alike = matching.share(self._names[name], layout) if layout else 0
            return alike, os.path.basename(self._path).startswith(name), self._frames[name].size

        return str(max(self._names, key=merit))

    def names(self, layout: Layout | None) -> Sequence[str]:
        return self._names[self._choose(layout)]

    def preview(self, layout: Layout) -> Table:
        return self.read(layout)

    def read(self, layout: Layout | None) -> Table:
        chosen = self._choose(layout)
        frame, stored, header = self._frames[chosen], self._stored[chosen], self._names[chosen]
        limits.require(len(header), limits.COLUMNS, "columns")
        found = matching.match(header, layout)
        names = columns.unique_names(header, found)
        with _reading():
            series = [frame.index.to_series(), *(column for _, column in frame.items())]
            stated = [_zone(stored["rowTimes"]), *_units(stored)]
            attributes = {"timetable": Attribute(chosen, "char"), **dict(_properties(stored, self._order))}
        fields = [
            found.get(at) or Field(name, "text" if layout else _kind(series[at]), missing=())
            for at, name in enumerate(names)
        ]
        fields = [
            replace(each, type=_kind(series[at])) if each.type == "auto" else each for at, each in enumerate(fields)
        ]
        decoders = [_decoder(field, layout) for field in fields]
        store = Store(self._stack)
        for start in range(0, len(frame), _CHUNK_ROWS):
            sound, decoded = np.ones(min(_CHUNK_ROWS, len(frame) - start), bool), {}
            for at, decoder in enumerate(decoders):
                texts = _texts(series[at].iloc[start : start + _CHUNK_ROWS], zoned=at == 0 and bool(stated[0]))
                decoded[names[at]] = Decoded(texts, *decoder.values(texts, sound, start))
            store.append(Chunk(decoded, sound, None))
        store.readings = {name: decoder.reading for name, decoder in zip(names, decoders, strict=True)}
        units = dict(zip(names, stated, strict=False))
        return Table(
            os.path.basename(self._path),
            "MAT",
            store,
            {"": Owner("", attributes)},
            {ROW: Dimension(ROW, store.rows, unlimited=True)},
            {field.name: columns.variable(field, store.rows, {"units": units.get(field.name)}) for field in fields},
            path=self._path,
            layout=layout,
            header=header,
            faults=[
                *_others(chosen, list(self._names)),
                *matching.faults(header, found, layout, None),
                *(fault for decoder in decoders for fault in decoder.faults()),
            ],
        )


@contextmanager
def _reading() -> Iterator[None]:
    """mat-io warns of what it leaves out, and raises whatever the damaged bytes happen to cause."""
    try:
        with warnings.catch_warnings(action="ignore"), shortage_noticed(lambda: _MOST_NEEDED):
            yield
    except MemoryError:
        raise
    except Exception as error:
        if "truncated file" in str(error):  # HDF5's words, in a v7.3 file
            raise Damaged("truncated", "the MAT file is cut short") from error
        if re.search(r"version \d{1,2} is not supported|Unknown MAT-file version", str(error)):
            raise _unsupported("the file") from error
        why = shorten(str(error) or type(error).__name__, 120)
        raise Damaged("corrupt", f"the MAT file cannot be decoded: {why}") from error


def _unsupported(what: str) -> OSError:
    return OSError(
        f"{what} is in a MAT format that is too new, or too old, for this mat-io; upgrade mat-io, or export it as CSV"
    )


def _require_whole(path: str, head: bytes, order: str) -> None:
    """A v7 file is a chain of elements that state their lengths. The last holds the objects' contents."""
    if len(head) < MAT_HEADER:
        raise Damaged("truncated", "the MAT file is cut short: it ends inside its header")
    objects, version = struct.unpack(order + "QH", head[116:126])
    if version != 0x100:
        return
    size, end = os.path.getsize(path), MAT_HEADER
    with open(path, "rb") as file:
        while end < size:
            file.seek(end)
            kind, length = struct.unpack(order + "II", file.read(8).ljust(8, b"\0"))
            if end + 8 <= size and kind not in (14, 15):  # a matrix, plain or compressed
                raise Damaged("corrupt", f"the MAT file has no variable where one should start, at byte {end:,}")
            end += 8 + length
    needed = max(end, objects + 8 if head[116:124].strip(b" \0") else 0)
    if needed > size:
        raise sniff.cut_short(size, needed)


def _others(chosen: str, names: Sequence[str]) -> Iterator[Fault]:
    if others := [name for name in names if name != chosen]:
        message = f"only the timetable {chosen} was checked, not the columns of {listing(others, 'or')}"
        yield Fault("extra-column", message, count=len(others), help="Save each timetable in a file of its own.")


def _kind(series: Any) -> Kind:
    return "time" if series.dtype.kind == "M" else "number" if series.dtype.kind in "biuf" else "text"


def _decoder(field: Field, layout: Layout | None) -> Decoder:
    """NaN and NaT are missing whatever the layout says, and a datetime has no spelling to be wrong."""
    missing = ("", *(field.missing if field.missing is not None else layout.missing if layout else ()))
    if field.type == "time":
        return Times(replace(field, formats=()) if columns.is_dated(field) else field, missing)
    return Numbers(field, missing, comma=False, point=True) if field.type == "number" else Decoder(field, missing)


def _texts(series: Any, zoned: bool) -> Any:
    """MATLAB stores a time with a zone as UTC, and one without as its clock reads."""
    absent, kind = series.isna().to_numpy(), series.dtype.kind
    if kind == "M":
        stamps = pa.array(series.dt.round("ms").to_numpy().astype("datetime64[ms]"), mask=absent)
        texts = pc.replace_substring_regex(stamps.cast(pa.string()), r"(?:\.000)?$", "Z" * zoned, max_replacements=1)
    elif kind == "m":
        texts = pa.array([f"{seconds:g} s" for seconds in series.dt.total_seconds()], pa.string(), mask=absent)
    elif kind in "biuf":
        texts = pa.array(series.to_numpy("u1" if kind == "b" else None), mask=absent).cast(pa.string())
    else:
        texts = pa.array([_word(cell) for cell in series], pa.string(), mask=absent)
    return texts.fill_null("")


def _word(cell: Any) -> str:
    return " ".join(map(str, cell.ravel().tolist()) if isinstance(cell, np.ndarray) else [str(cell)]).strip()


def _zone(times: Any) -> str:
    """A time step in place of row times is a structure, whose origin has the zone."""
    origin = times[0, 0]["origin"] if isinstance(times, np.ndarray) else times
    zone = origin.properties.get("tz")
    return "" if zone is None else _word(zone)


def _units(stored: Any) -> Iterator[str]:
    """One for each column: a variable that is a matrix has several."""
    for unit, data in zip(stored["varUnits"].ravel(), stored["data"].ravel(), strict=False):
        yield from [_word(unit)] * (data.shape[1] if isinstance(data, np.ndarray) and data.ndim == 2 else 1)


def _properties(stored: Any, order: str) -> Iterator[tuple[str, Attribute]]:
    """The custom properties that are numbers or text."""
    from matio.utils.converters.matstring import mat_to_string

    custom = stored["CustomProps"] if "CustomProps" in stored.dtype.names else np.empty(0)
    for name in custom.dtype.names or ():
        value = custom[0, 0][name]
        if getattr(value, "classname", None) == "string":
            value = mat_to_string(value.properties, byte_order=order)
        if not isinstance(value, np.ndarray) or not value.size:
            continue
        if value.dtype.kind in "biuf":
            numbers = tuple(value.astype(float).ravel().tolist())
            yield name, Attribute(numbers if len(numbers) > 1 else numbers[0], "double")
        elif value.dtype.kind in "UTO":
            words = tuple(map(_word, value.ravel()))
            yield name, Attribute(words, "string") if len(words) > 1 else Attribute(words[0], "char")
