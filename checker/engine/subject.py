"""A file opened for checking, with the conventions that it is checked against."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.engine.detect import detects
from checker.engine.known_tables import eml_conventions, known_tables
from checker.engine.packages import absent_tables
from checker.engine.settings import ALONE, RunState, Settings
from checker.model.dataset import Dataset, empty_dataset
from checker.model.selectors import Index
from checker.readers.inputs import Input
from checker.readers.registry import Hints, reader_for
from checker.support.errors import Damaged, Unsupported

NAMED = "named"


@dataclass(frozen=True, slots=True)
class Subject:
    """``base`` is the convention that is always on for its kind of file. ``chosen`` has the others, with evidence.

    ``doubt`` says why none was chosen, if there is more to it than that none was recognised.
    ``siblings`` opens another table of its package, by its layout's name.
    """

    dataset: Dataset
    base: str
    chosen: Mapping[Convention, str]
    faults: list[Damaged] = field(default_factory=list)
    doubt: str | None = None
    siblings: Callable[[str], Dataset | None] = lambda name: None


def open_subject(given: Input | str, settings: Settings, stack: ExitStack, state: RunState = ALONE) -> Subject:
    """Closing the stack raises ``OSError`` if a file that was read has changed in the meantime."""
    source, hints = Input.of(given), _hints(settings, state)
    reader = reader_for(source, hints)
    base = catalog.TABLE if reader.for_tables else catalog.NETCDF
    try:
        content = reader.open(source, hints, stack)
        if isinstance(content, Input):
            return open_subject(content, settings, stack, state)
        if isinstance(content, Dataset):
            return (
                _document_subject(content, settings, state) if reader.for_tables else _netcdf_subject(content, settings)
            )
        from checker.engine.tables import table_subject

        return table_subject(content, source.location, settings, state, stack)
    except Damaged as damage:
        if reader.for_tables and damage.cause in ("foreign", "empty"):
            from checker.engine.tables import foreign_subject

            if described := foreign_subject(source.location, settings, state, stack):
                return described
        if isinstance(damage, Unsupported):
            return Subject(empty_dataset(source.path), base, {}, doubt=f"{damage}. {damage.help}")
        return Subject(empty_dataset(source.path), base, dict.fromkeys(settings.named_for(base), NAMED), [damage])


def _hints(settings: Settings, state: RunState) -> Hints:
    expects_tables = bool(settings.eml or settings.table or settings.named_for(catalog.TABLE))
    return Hints(
        header_only=settings.header_only,
        allows_tables=expects_tables or not settings.named_bases,
        expects_tables=expects_tables,
        is_known_table=known_tables(settings, state),
    )


def _document_subject(dataset: Dataset, settings: Settings, state: RunState) -> Subject:
    from checker.model.eml import Metadata

    if isinstance(dataset, Metadata):
        dataset = replace(dataset, absent=absent_tables(dataset.document, state))
    chosen = dict.fromkeys(eml_conventions(settings), NAMED) or {catalog.builtin(catalog.EML): "its root element"}
    return Subject(dataset, catalog.TABLE, chosen)


def _netcdf_subject(dataset: Dataset, settings: Settings) -> Subject:
    if settings.conventions:
        named = dict.fromkeys(settings.named_for(catalog.NETCDF), NAMED)
        return Subject(dataset, catalog.NETCDF, named, doubt="it is NetCDF, and the conventions named are for tables")
    return Subject(dataset, catalog.NETCDF, _detect(dataset, settings))


def _detect(dataset: Dataset, settings: Settings) -> dict[Convention, str]:
    context, found = Context(dataset, Index(dataset)), {}
    for convention in settings.detectable:
        if convention.base == catalog.NETCDF and (evidence := detects(convention, context)):
            found[convention] = evidence
    return found
