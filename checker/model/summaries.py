"""What the rules across files need to know of one file. It is plain, picklable, and does not grow with the data."""

from dataclasses import dataclass, replace
from functools import lru_cache

from checker.model.dataset import Attribute

Attributes = tuple[tuple[str, Attribute], ...]


@dataclass(frozen=True, slots=True)
class Declared:
    """A variable. In ``shape`` the time's length is 0, so that files of any length declare it alike.

    ``meaning`` is the same for every spelling of its units. ``values`` are kept only for a position.
    """

    path: str
    type: str
    dimensions: tuple[str, ...]
    shape: tuple[int, ...]
    attributes: Attributes = ()
    meaning: str = ""
    values: tuple[float | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Clock:
    """The time variable. ``base`` is its unit in seconds and its epoch."""

    variable: str
    dimension: str
    type: str
    units: str
    base: tuple[float, float]
    calendar: str


@dataclass(frozen=True, slots=True)
class Span:
    """The first and last instants and the usual step. ``rounding`` is their storage error."""

    start: float
    end: float
    step: float | None
    rounding: float
    #: Whether most steps are the usual one, as they are not between events.
    regular: bool = True


@dataclass(frozen=True, slots=True)
class Summary:
    """``key`` says what sets its series apart. ``rules`` are the rules across files that apply to the file.

    ``untimed`` says why there is no ``span``, and ``unplaced`` why a position could not be read.
    """

    key: tuple[str, ...]
    attributes: Attributes
    variables: tuple[Declared, ...]
    clock: Clock | None = None
    span: Span | None = None
    untimed: str | None = None
    unplaced: str | None = None
    rules: frozenset[str] = frozenset()
    #: Each record counter's name, with its first and last numbers.
    counters: tuple[tuple[str, float, float], ...] = ()


@dataclass(frozen=True, slots=True)
class Join:
    """An NcML aggregation, with its members in the order that it joins them."""

    path: str
    members: tuple[str, ...]
    dimension: str
    time_units_change: bool = False


@lru_cache(maxsize=1 << 16)
def _one_variable(variable: Declared) -> Declared:
    return variable


@lru_cache(maxsize=256)
def _one_header(variables: tuple[Declared, ...]) -> tuple[Declared, ...]:
    return tuple(map(_one_variable, variables))


@lru_cache(maxsize=256)
def _one_set(rules: frozenset[str]) -> frozenset[str]:
    return rules


def shared(summary: Summary) -> Summary:
    """An equal summary, made of the same objects as earlier ones. Use it on one that comes from another process."""
    return replace(summary, variables=_one_header(summary.variables), rules=_one_set(summary.rules))
