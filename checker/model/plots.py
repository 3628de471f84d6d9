"""Bounded summaries of a file's values, to draw. Times are seconds since 1970, in UTC."""

from dataclasses import dataclass

Numbers = tuple[float | None, ...]
#: A share is held as a whole number up to this. Only none is 0, and only all is ``FULL``.
FULL = 9


@dataclass(frozen=True, slots=True)
class Availability:
    """For each variable, a digit for each equal part of the time: the share of its samples that are measurements.

    The names are joined by NULs, and the digits run on: a run keeps these for every variable of every file.
    """

    start: float
    end: float
    step: float
    variables: str
    shares: str


@dataclass(frozen=True, slots=True)
class Trace:
    """The least and greatest value in each bin of the records round a finding. ``first`` is its first sample's bin.

    ``ticks`` name the first, middle and last record. ``outside`` lists the bins that break the ``limits``.
    """

    label: str
    ticks: tuple[str, ...]
    low: Numbers
    high: Numbers
    first: int
    limits: Numbers
    outside: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class SunChart:
    """A column for each ``days`` days, with a digit for each part of the day: its greatest value against ``peak``.

    A part without data is a space. Sunrise and sunset are in hours, and None where there is none.
    """

    start: float
    days: int
    peak: float
    columns: tuple[str, ...]
    sunrise: Numbers
    sunset: Numbers


#: A finding's rule, variable and index.
Key = tuple[str, str | None, tuple[int, ...] | None]


@dataclass(frozen=True, slots=True)
class Plots:
    availability: Availability | None = None
    pictures: tuple[tuple[Key, Trace | SunChart], ...] = ()
