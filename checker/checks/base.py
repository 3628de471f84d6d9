"""What a check is.

A check is a generator. It yields a ``Problem`` for each thing wrong. To see the data it yields its ``Scan``s,
once: the engine then feeds every check's scans in one pass, and resumes each check to draw its conclusions.
Its keyword-only parameters are its options, and their annotations are the options' schema.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, NamedTuple, TypedDict

from checker.model.blocks import Block
from checker.model.dataset import Array, Attribute, Owner, Variable
from checker.model.samples import Samples
from checker.model.selectors import Selector

Pattern = Annotated[str, "pattern"]
Units = Annotated[str, "units"]
JsonSchema = Annotated[Mapping[str, Any], "json_schema"]
Facet = Annotated[str, "facet"]


class FromAttribute(TypedDict):
    """An option whose value is read from the file."""

    attribute: str


@dataclass(frozen=True, slots=True)
class Problem:
    """A message and a place. The engine adds the rule, and the check's target if ``owner`` is None.

    ``owner`` may be the name of a variable that is absent. ``mark`` is the offending part of the attribute.
    In a table the index gives the line; ``line`` and its ``text`` are for a place that is no row.
    """

    message: str
    owner: Owner | str | None = None
    attribute: str | None = None
    dimension: str | None = None
    index: tuple[int, ...] | None = None
    count: int = 1
    help: str | None = None
    mark: str | None = None
    line: int | None = None
    text: str | None = None
    limits: tuple[float, float] | None = None
    #: For the rule's fix: the value that the attribute should have, or the name that it seems to have now.
    right: Attribute | None = None
    misspelt: str | None = None
    #: Which samples, or which of several names, are at fault. A baseline needs it wherever ``count`` may exceed 1.
    samples: Samples | None = None
    #: A habit of the writer that shows in many places. A rule's findings of one habit read as one.
    habit: str | None = None
    #: Set by the engine, for a file that claims no version: the latest version in which this is no error.
    allowed_in: str | None = None
    #: Why this is at most a warning here, unless the rule is adjusted.
    excuse: str | None = None


@dataclass(frozen=True, slots=True)
class Scan:
    """A request for every value of some numeric variables that share their first dimension.

    Blocks come in order. Whatever ``feed`` keeps must not grow with the data, nor depend on where blocks end.
    """

    variables: Sequence[Variable]
    feed: Callable[[Block], None]
    #: The variables that may be a table's text as it is. Any other column of text is read as numbers.
    as_text: Sequence[Variable] = ()


class Mask(NamedTuple):
    """Marks the values of one variable that a rule is about, or gives None for none. It may read ``operands`` too."""

    find: Callable[[Block], Array | None]
    operands: Sequence[Variable] = ()


class Keep(NamedTuple):
    """What a check across files needs in each file's summary, beyond its variables and times. Wildcards work."""

    attributes: Sequence[str] = ()
    #: The names or standard names of small variables whose values are kept.
    positions: Sequence[str] = ()
    #: The names of variables whose first and last values are kept.
    counters: Sequence[str] = ()


class SunPlot(NamedTuple):
    """Values by day and hour, with sunrise and sunset at the place that these selectors find."""

    latitude: Selector
    longitude: Selector


class NotApplicable(Exception):
    """The rule has nothing to say about this target."""


class Skipped(Exception):
    """The rule applies but lacks an operand. The reason is shown to the user."""


Steps = Iterator[Problem | Scan | list[Scan]]
Function = Callable[..., Steps]
Scope = Literal["each", "owner", "together", "file", "across"]


@dataclass(frozen=True, slots=True)
class Check:
    function: Function
    scope: Scope
    needs_options: bool = False
    measurements_only: bool = False
    mask: Callable[..., Mask] | None = None
    keeps: Callable[[Mapping[str, Any]], Keep] | None = None
    plot: Callable[[Mapping[str, Any]], SunPlot] | None = None
    reports_damage: bool = False
    masks_non_measurements: bool = False
    reads_version: bool = False


def measurements_only(check: Check) -> Check:
    """Marks a check to which sentinels and infinite values count as missing, as they would ruin what it works out."""
    return replace(check, measurements_only=True)


def provides_mask(mask: Callable[..., Mask]) -> Callable[[Check], Check]:
    """Lets other rules ``leave_out`` the check's bad values. ``mask`` takes the same arguments as the check."""
    return lambda check: replace(check, mask=mask)


def keeps(request: Callable[[Mapping[str, Any]], Keep]) -> Callable[[Check], Check]:
    """Says what a check across files keeps of each file. ``request`` is given the rule's options."""
    return lambda check: replace(check, keeps=request)


def plots(request: Callable[[Mapping[str, Any]], SunPlot]) -> Callable[[Check], Check]:
    """Says what to draw for a finding, in place of the values round it. ``request`` is given the rule's options."""
    return lambda check: replace(check, plot=request)


def reports_damage(check: Check) -> Check:
    """Marks a check that says why a file cannot be read. It runs when no other can, and cannot be switched off."""
    return replace(check, reports_damage=True)


def masks_non_measurements(check: Check) -> Check:
    """Marks a check whose mask is left out for every check that is ``measurements_only``."""
    return replace(check, masks_non_measurements=True)


def reads_version(check: Check) -> Check:
    """Marks a check that goes by ``context.version``, so that the same options may give another result in each."""
    return replace(check, reads_version=True)


def needs_options(check: Check) -> Check:
    """Marks a check whose options are each optional, but which could never fail without any."""
    return replace(check, needs_options=True)


def each(function: Function) -> Check:
    """Called with the context and one variable, for each selected variable."""
    return Check(function, "each")


def owner(function: Function) -> Check:
    """Like ``each``, but in a rule with no selector it is called once, on the global attributes."""
    return Check(function, "owner")


def together(function: Function) -> Check:
    """Called once, with the context and all the selected variables, if there are any."""
    return Check(function, "together")


def whole_file(function: Function) -> Check:
    """Called once, with the context alone. Its rule takes no selector."""
    return Check(function, "file")


def across(function: Function) -> Check:
    """Called once for each series, with the summaries of the files to which its rule applies. It takes no selector."""
    return Check(function, "across")
