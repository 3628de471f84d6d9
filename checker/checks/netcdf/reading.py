"""Checks on the file as a container."""

from collections.abc import Sequence
from typing import Literal

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, needs_options, reports_damage, whole_file
from checker.checks.context import Context
from checker.model.samples import Samples
from checker.model.selectors import Selector
from checker.support.text import listing, plural

Format = Literal["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"]


@reports_damage
@whole_file
def reader_fault(context: Context, *, cause: Literal["empty", "foreign", "truncated", "corrupt"]) -> Steps:
    """The reader met no fault of this `cause`."""
    for fault in context.faults:
        if fault.cause == cause:
            yield Problem(str(fault), help=fault.help, line=fault.line)


@whole_file
def records_counted(context: Context) -> Steps:
    """A classic file holds no whole record beyond those that its header counts. Padding is no record."""
    dataset = context.dataset
    if not dataset.format.startswith("NETCDF3"):
        raise NotApplicable
    if dataset.uncounted_records is None:
        raise Skipped("an open dataset does not show the bytes of its file")
    if more := dataset.uncounted_records:
        (records,) = (each for each in dataset.dimensions.values() if each.unlimited)
        yield Problem(
            f"the header counts {plural(records.size, 'record')}, but the file holds {more:,} more",
            dimension=records.path,
            count=more,
        )


@needs_options
@whole_file
def storage(context: Context, *, formats: Sequence[Format] = (), compressed: Selector | None = None) -> Steps:
    """The file has one of the `formats`, and the `compressed` variables are so where the format allows it."""
    dataset = context.dataset
    if dataset.format == "CDL":
        raise Skipped("CDL text does not show how the file is stored")
    if formats and dataset.format not in formats:
        yield Problem(f"the format is {dataset.format}, not {listing(formats, 'or')}")
    if compressed is not None:
        if not dataset.format.startswith("NETCDF4"):
            raise NotApplicable
        if plain := [variable.path for variable in context.select(compressed) if not variable.compressed]:
            message = f"no compression on {plural(len(plain), 'variable')}: {listing(plain)}"
            yield Problem(message, count=len(plain), samples=Samples.of_names(plain))
