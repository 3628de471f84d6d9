"""Which station a file is from, and whether it holds a measurement. The schemas say where to look."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.model import combined
from checker.conventions.terms import roles_of
from checker.engine import ALONE, RunState, Settings
from checker.engine.subject import open_subject
from checker.model.dataset import Array, Dataset, Variable
from checker.model.selectors import Index, as_list
from checker.model.tables import Table
from checker.model.time_axes import times_by_dimension
from checker.safety.records import decoded
from checker.support.errors import Damaged
from checker.support.text import listing, show

#: How many of a variable's labels or positions are looked at.
_MAX_VALUES = 512
_EARTH_RADIUS_KM = 6371
Labels = Mapping[str, frozenset[str]]


@dataclass(frozen=True, slots=True)
class Station:
    """``ids`` and ``names`` go by where the file states them. A file may hold several stations."""

    ids: Labels = field(default_factory=dict)
    names: Labels = field(default_factory=dict)
    positions: tuple[tuple[float, float], ...] = ()
    has_measurements: bool = False


def read(path: str, settings: Settings, options: Mapping[str, Any], state: RunState = ALONE) -> Station:
    """``options`` are those of the rule ``ingest/other-station``. A damaged file says nothing."""
    with suppress(Damaged), ExitStack() as stack, np.errstate(all="ignore"):
        subject = open_subject(path, settings, stack, state)
        # A table has no roles of its own, and NetCDF's idea of a measurement suits it.
        chosen = (catalog.builtin(catalog.NETCDF), *subject.chosen)
        conventions = list(dict.fromkeys(each for convention in chosen for each in convention.lineage))
        context = Context(subject.dataset, Index(subject.dataset), roles=roles_of(conventions))
        series = combined(conventions, "series")
        ids = _labels(context, options["ids"]) | _attributes(context.dataset, as_list(series.get("attributes", ())))
        names = _labels(context, options["names"]) | _labels(context, series.get("station", {}))
        latitudes, longitudes = (_degrees(context, options[each]) for each in ("latitude", "longitude"))
        pairs = zip(latitudes, longitudes, strict=False)
        positions = tuple(dict.fromkeys(each for each in pairs if _is_position(*each)))
        return Station(ids, names, positions, _has_measurements(context, options, settings.block_bytes))
    return Station()


def difference(new: Station, old: Station, options: Mapping[str, Any]) -> str | None:
    """Why these are two stations, if they are. Only what both files state is compared."""
    same_id = bool(new.ids.keys() & old.ids.keys())
    ours, theirs = (new.ids, old.ids) if same_id else (new.names, old.names)
    for place in sorted(ours.keys() & theirs.keys()):
        if not _normalised(ours[place]) & _normalised(theirs[place]):
            return f"its {place} is {_shown(ours[place])}, not {_shown(theirs[place])}"
    distance = min((_distance(one, other) for one in new.positions for other in old.positions), default=0)
    if distance > options["km_with_same_id" if same_id else "km"]:
        return f"it lies {distance:,.0f} km away"
    return None


def _normalised(labels: Iterable[str]) -> set[object]:
    """Case and spacing do not count, and 7, 7.0 and 007 are one."""
    normalised: set[object] = set()
    for label in labels:
        is_number = label.replace(".", "", 1).isdecimal() and len(label) < 16
        normalised.add(float(label) if is_number else "".join(label.casefold().split()))
    return normalised


def _shown(labels: Iterable[str]) -> str:
    return listing((show(each) for each in sorted(labels)), limit=3)


def _attributes(dataset: Dataset, names: Sequence[str]) -> dict[str, frozenset[str]]:
    wanted = {name.casefold(): name for name in names}
    found = {}
    for name, attribute in dataset.root.attributes.items():
        texts = frozenset(str(each).strip() for each in as_list(attribute.value)) - {""}
        if texts and name.casefold() in wanted:
            found[wanted[name.casefold()]] = texts
    return found


def _labels(context: Context, where: Mapping[str, Any]) -> dict[str, frozenset[str]]:
    found = _attributes(context.dataset, as_list(where.get("attributes", ())))
    if "variables" in where:
        for variable in context.select(where["variables"]):
            found[variable.path] = frozenset(_texts(context.dataset, variable))
    if name := where.get("facet"):
        variables = context.dataset.variables.values()
        found[name] = frozenset(str(value) for each in variables for value in context.facet(each, name) if value)
    return {place: texts - {""} for place, texts in found.items() if texts - {""}}


def _head(dataset: Dataset, variable: Variable) -> Array:
    """Its first values, as stored."""
    if not variable.shape:
        return dataset.source.read(variable).reshape(1)
    if not 0 < variable.size <= variable.shape[0] * _MAX_VALUES:
        return np.empty(0)
    return dataset.source.read(variable, (slice(0, min(variable.shape[0], _MAX_VALUES)),))


def _texts(dataset: Dataset, variable: Variable) -> Iterator[str]:
    if isinstance(dataset, Table) and not variable.numeric:
        for row in np.flatnonzero(~np.isnan(_head(dataset, variable))):
            yield dataset.source.row(int(row)).cells[variable.path].strip()
    elif variable.type == "char" and (head := _head(dataset, variable)).size:
        for letters in head.reshape(-1, head.shape[-1]):
            yield letters.tobytes().split(b"\0")[0].decode(errors="replace").strip()
    elif variable.numeric or variable.type == "string":
        values = decoded(variable, _head(dataset, variable))
        yield from (str(each).strip() for each in values.data[values.present].tolist())


def _degrees(context: Context, where: Mapping[str, Any]) -> list[float]:
    for variable in context.select(where["variables"]):
        if variable.numeric:
            values = decoded(variable, _head(context.dataset, variable).ravel()[:_MAX_VALUES])
            if values.present.any():
                degrees: list[float] = np.where(values.present, values.data, np.nan).tolist()
                return degrees
    stated = _attributes(context.dataset, where["attributes"])
    for name in where["attributes"]:
        with suppress(ValueError):
            if len(stated.get(name, ())) == 1:
                return [float(each) for each in stated[name]]
    return []


def _is_position(latitude: float, longitude: float) -> bool:
    """Writers put 0, 0 or -9999 where the position is not yet known."""
    return abs(latitude) <= 90 and abs(longitude) <= 360 and (latitude, longitude) != (0, 0)


def _distance(one: tuple[float, float], other: tuple[float, float]) -> float:
    """In kilometres, by the haversine formula."""
    north, east, other_north, other_east = map(math.radians, (*one, *other))
    across = math.cos(north) * math.cos(other_north) * math.sin((other_east - east) / 2) ** 2
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1, math.sqrt(math.sin((other_north - north) / 2) ** 2 + across)))


def _has_measurements(context: Context, options: Mapping[str, Any], budget: int) -> bool:
    """Where some vary with time, only those count: a sensor's height is still there when its data are not."""
    dataset = context.dataset
    selectors = [options[each]["variables"] for each in ("ids", "names", "latitude", "longitude")]
    labels = {variable for selector in selectors for variable in context.select(selector)}
    variables = [each for each in context.select({"role": "measurement"}) if each.numeric and each not in labels]
    times = times_by_dimension(dataset)
    timed = [each for each in variables if times.keys() & set(each.dimensions)]
    together: dict[tuple[str, ...], list[Variable]] = {}
    for variable in timed or variables:
        if variable.size:
            together.setdefault(variable.dimensions, []).append(variable)
    for group in together.values():
        for block in dataset.source.blocks(group, budget):
            if any(_holds_measurement(each, block[each].raw) for each in group):
                return True
    return False


def _holds_measurement(variable: Variable, raw: Array) -> bool:
    """An undeclared -9999 is no more a measurement than a fill value is."""
    rules = catalog.builtin(catalog.NETCDF).rules
    listed = [value for rule in rules if rule.check == "sentinels" for value in rule.options["values"]]
    sentinels = [stored for value in listed if (stored := variable.stored(value)) is not None]
    return bool((decoded(variable, raw).present & np.isfinite(raw) & ~np.isin(raw, sentinels)).any())
