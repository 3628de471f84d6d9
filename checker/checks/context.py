"""What a check may ask about its file. Answers are shared between rules."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from checker.checks.base import FromAttribute, Skipped
from checker.checks.meant_units import Meant, Spellings, is_suspect, meant
from checker.model.blocks import Column
from checker.model.dataset import Array, Dataset, Owner, Region, Variable
from checker.model.selectors import Index, Roles, Selector, facet
from checker.model.structure import Structure
from checker.model.tables import ROW, Table, cells
from checker.model.time_axes import time_units, times_by_dimension
from checker.support import times, units
from checker.support.errors import Damaged
from checker.support.text import shorten

T = TypeVar("T")
_LARGEST_OPERAND = 1 << 26
#: An operand of this size is read once, as many rules ask for the time and the position.
_KEPT_VALUES = 4096


@dataclass(frozen=True, slots=True)
class Context:
    """``roles`` and ``spellings`` are those of the rule's convention. ``faults`` are the reader's."""

    dataset: Dataset
    index: Index
    header_only: bool = False
    roles: Roles = field(default_factory=Roles)
    spellings: Mapping[str, str] = field(default_factory=dict)
    faults: list[Damaged] = field(default_factory=list)
    #: The variables in which a mask took a value for a sentinel that later blocks showed to be a measurement.
    misjudged: set[Variable] = field(default_factory=set)
    memory: dict[Hashable, Any] = field(default_factory=dict)
    #: The version of the rule's convention that the file is checked as, such as (1, 10).
    version: tuple[int, ...] = ()
    #: The user's XML files that stand in for the bundled CF tables.
    vocabularies: tuple[str, ...] = ()
    #: Opens another table of the same package, by its layout's name.
    sibling: Callable[[str], Dataset | None] = lambda name: None

    @property
    def structure(self) -> Structure:
        return self.index.structure

    @property
    def why_no_values(self) -> str | None:
        """Why the rules on values are skipped, if they are. A table has been parsed whole even so."""
        if not self.header_only:
            return None
        if isinstance(self.dataset, Table):
            return "only the header and the form of the cells were checked"
        return "only the header was checked"

    def select(self, selector: Selector) -> list[Variable]:
        return self.index.select(selector, self.roles)

    def matches(self, variable: Variable, selector: Selector) -> bool:
        return variable in self.index.members(selector, self.roles)

    def first(self, selector: Selector) -> Variable | None:
        return next(iter(self.select(selector)), None)

    def once(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Work something out once for the file."""
        if key not in self.memory:
            self.memory[key] = compute()
        result: T = self.memory[key]
        return result

    def facet(self, variable: Variable, name: str) -> tuple[Hashable, ...]:
        """The variable's values of a facet: usually one, and none if its name does not have that part."""
        return facet(variable, name, self.roles.facets)

    def defines_facet(self, name: str) -> bool:
        """Whether the convention has a facet of this name, beyond those that every variable has."""
        return name in self.roles.declared

    def alike(self, variable: Variable, selector: Selector, same: Sequence[str]) -> list[Variable]:
        """The selected variables that have this one's dimensions, and its value of each facet in ``same``."""

        def key(candidate: Variable) -> Hashable:
            return candidate.dimensions, *(self.facet(candidate, name) for name in same)

        def gather() -> dict[Hashable, list[Variable]]:
            groups: dict[Hashable, list[Variable]] = {}
            for candidate in self.select(selector):
                groups.setdefault(key(candidate), []).append(candidate)
            return groups

        return self.once(("alike", id(selector), id(self.roles), *same), gather).get(key(variable), [])

    def partner(self, variable: Variable, selector: Selector, same: Sequence[str]) -> Variable | None:
        """The first variable that is ``alike``, which may be this one."""
        return next(iter(self.alike(variable, selector, same)), None)

    def read(self, variable: Variable, region: Region = ()) -> Array:
        """A small operand, as stored."""
        if self.header_only:
            raise Skipped(self.why_no_values)
        if isinstance(self.dataset, Table) and not variable.numeric:
            raise Skipped(f"{variable.path} is a column of text")
        if not region and variable.size * variable.itemsize > _LARGEST_OPERAND:
            raise Skipped(f"{variable.path} is too large to hold in memory")
        if variable.numeric and variable.size <= _KEPT_VALUES:
            whole = self.once(("values", variable), lambda: self.dataset.source.read(variable))
            return np.array(whole[region])
        return self.dataset.source.read(variable, region)

    def floats(self, variable: Variable, region: Region = ()) -> Array:
        """A small numeric operand, unpacked and flat, with NaN for what is missing."""
        if not variable.numeric:
            raise Skipped(f"{variable.path} is not numeric")
        return Column(variable, self.read(variable, region)).floats().ravel()

    def scalar(self, variable: Variable | None, what: str) -> float:
        """The one value of a variable. The rule is skipped if there is no such thing."""
        if variable is None:
            raise Skipped(f"there is no {what}")
        if variable.size != 1 or not np.isfinite(value := self.floats(variable)[0]):
            raise Skipped(f"{variable.path} does not hold one value")
        return float(value)

    def labels(self, variable: Variable) -> list[str]:
        """The values of a small variable as texts."""
        if (
            isinstance(self.dataset, Table)
            and not self.header_only
            and variable.size * variable.itemsize <= _LARGEST_OPERAND
        ):
            columns = (cells(block, variable) for block in self.dataset.source.blocks([variable], _LARGEST_OPERAND))
            return [column.text(at) for column in columns for at in range(column.raw.size)]
        values = self.read(variable)
        if variable.type != "char":
            return [str(value).strip() for value in values.ravel().tolist()]
        rows = values.reshape(-1, values.shape[-1] if values.ndim else 1) if values.size else ()
        return [row.tobytes().split(b"\0")[0].decode(errors="replace").strip() for row in rows]

    def unit(self, variable: Variable) -> units.Unit | None:
        """The unit that the writer meant, by the convention's `spellings` and station's table `meant_units`.

        It is None if UDUNITS misreads the units, and what they stand for is not sure.
        """
        stated = variable.units
        if stated is None:
            return None
        text = self.once(("respelt", stated, id(self.spellings)), lambda: units.respell(stated, self.spellings))
        found = self.meant(text, variable, self.roles.meant_units)
        if found and found.sure and found.text:
            return units.parse(found.text)
        return None if found and found.reads else units.parse(text)

    def meant(self, text: str, variable: Variable, spellings: Spellings | None) -> Meant | None:
        """What the variable's units ``text`` stands for, if it has one of these mistaken spellings."""
        if not (spellings and self.once(("suspect", text, id(spellings)), lambda: is_suspect(text, spellings))):
            return None
        return meant(text, variable, spellings, self.vocabularies)

    def clock(self, variable: Variable) -> tuple[Variable, times.TimeUnits] | None:
        """The time variable along one of this variable's dimensions, with its units."""
        clocks = self.once("clocks", self._clocks)
        return next((clocks[dimension] for dimension in variable.dimensions if dimension in clocks), None)

    def _clocks(self) -> dict[str, tuple[Variable, times.TimeUnits]]:
        found = times_by_dimension(self.dataset).items()
        return {dimension: (time, reading) for dimension, time in found if (reading := time_units(time))}

    def when(self, variable: Variable, index: Sequence[int]) -> str | None:
        """The UTC date of one of the variable's values, if the file can tell. A table gives its own text and line."""
        if ROW in variable.dimensions and isinstance(self.dataset, Table):
            row = self.dataset.source.row(index[0])
            stamp = row.cells[clock[0].path] if (clock := self.clock(variable)) else ""
            where = f"row {index[0] + 1:,}" if row.line is None else f"line {row.line:,}"
            return f"{shorten(stamp, 40)} ({where})" if stamp else where
        if (clock := self.clock(variable)) is None:
            return None
        time, reading = clock
        at = index[variable.dimensions.index(time.dimensions[0])]
        value = float(self.floats(time, (slice(at, at + 1),))[0])
        return times.show_instant(reading.instant(value), reading.calendar) if np.isfinite(value) else None

    def lookup(self, option: FromAttribute, target: Owner) -> Owner | None:
        """Who has the attribute that an option names: the target, or else the file."""
        return next((each for each in (target, self.dataset.root) if option["attribute"] in each.attributes), None)

    def number(self, option: float | FromAttribute | None, target: Owner) -> float | None:
        if option is None or isinstance(option, int | float):
            return option
        holder = self.lookup(option, target)
        return holder.number(option["attribute"]) if holder else None
