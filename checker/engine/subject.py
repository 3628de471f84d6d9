"""A file opened for checking, with the conventions that it is to be held to."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import cache

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.conventions.model import Convention
from checker.engine.detect import evidence_for
from checker.engine.settings import Settings
from checker.model.blocks import Block
from checker.model.dataset import Array, Dataset, Owner, Region, Variable
from checker.model.selectors import Index
from checker.readers import open_dataset
from checker.readers.changes import unchanged
from checker.readers.discover import documents_in, is_eml, is_table, is_url
from checker.readers.netcdf.thorough import ThoroughSource
from checker.support.errors import Damaged

NAMED = "named"


@dataclass(frozen=True, slots=True)
class Subject:
    """``base`` is the convention that is always on for its kind of file. ``chosen`` has the others, with evidence.

    ``doubt`` says why none was chosen. ``siblings`` opens another table of its package, by its layout's name.
    """

    dataset: Dataset
    base: str
    chosen: Mapping[Convention, str]
    faults: list[Damaged] = field(default_factory=list)
    doubt: str = "no convention was recognised; name one with -c"
    siblings: Callable[[str], Dataset | None] = lambda name: None


def open_subject(path: str, settings: Settings, stack: ExitStack) -> Subject:
    """Closing the stack raises ``OSError`` if a file that was read has changed in the meantime."""
    if path in settings.opened:
        return _open_netcdf(path, settings, stack)
    if is_url(path):
        from checker.readers import remote

        served = remote.fetch(path, stack)
        return open_subject(served, settings, stack) if isinstance(served, str) else _netcdf_subject(served, settings)
    stack.enter_context(unchanged(path))
    expects_tables = bool(settings.eml or settings.table or settings.named_for(catalog.TABLE))
    takes_tables = expects_tables or not settings.conventions
    if takes_tables and (is_eml(path) or (expects_tables and path.lower().endswith(".xml") and os.path.isfile(path))):
        from checker.engine.descriptions import document_subject
        from checker.readers import eml

        eml.load(path)  # a document that is over a limit is unchecked, not at fault
        return document_subject(path, settings)
    tabular = takes_tables and (
        is_table(path, expects_tables) or (is_table(path, True) and known_tables(settings)(path))
    )
    if not tabular:
        return _open_netcdf(path, settings, stack)
    from checker.engine.tables import open_table_subject

    try:
        return open_table_subject(path, settings, stack)
    except Damaged as damage:
        return _damaged_subject(path, catalog.TABLE, damage, settings)


def _open_netcdf(path: str, settings: Settings, stack: ExitStack) -> Subject:
    opened = settings.opened.get(path)
    try:
        dataset = stack.enter_context(open_dataset(settings.own_name(path), opened, settings.header_only))
    except Damaged as damage:
        return _damaged_subject(path, catalog.NETCDF, damage, settings)
    return _netcdf_subject(dataset, settings)


def _damaged_subject(path: str, base: str, damage: Damaged, settings: Settings) -> Subject:
    return Subject(empty_dataset(path), base, dict.fromkeys(settings.named_for(base), NAMED), [damage])


def _netcdf_subject(dataset: Dataset, settings: Settings) -> Subject:
    # In a classic file any bytes are values, and the length has been verified. CDL was compiled a moment ago.
    if not settings.header_only and not dataset.format.startswith(("NETCDF3", "CDL")):
        dataset = replace(dataset, source=ThoroughSource(dataset.source, dataset.variables.values()))
    if settings.conventions:
        named = dict.fromkeys(settings.named_for(catalog.NETCDF), NAMED)
        return Subject(dataset, catalog.NETCDF, named, doubt="it is NetCDF, and the conventions named are for tables")
    return Subject(dataset, catalog.NETCDF, _detect(dataset, settings))


def label(path: str) -> str:
    """What a report calls an input: a URL loses its credentials."""
    if not is_url(path):
        return path
    from checker.readers.remote.urls import shown

    return shown(path)


def eml_conventions(settings: Settings) -> list[Convention]:
    """The named conventions that build on EML."""
    return [each for each in settings.conventions if any(one.name == catalog.EML for one in each.lineage)]


def uses_eml(settings: Settings) -> bool:
    return bool(settings.eml or not settings.conventions or eml_conventions(settings))


def known_tables(settings: Settings) -> Callable[[str], bool]:
    """A test for files that are inputs whatever their suffix: an EML package's, and those that a layout detects."""
    is_member = package_members(settings)

    def is_known(path: str) -> bool:
        if is_member(path):
            return True
        if os.path.basename(path).startswith(".") or not is_table(path, True):
            return False
        conventions = settings.for_file(path).conventions or settings.detectable
        detectable = [layout for each in conventions for layout in layouts(each) if layout.detect]
        if not detectable:
            return False
        from checker.readers.table.signatures import is_recognised

        return is_recognised(path, detectable)

    return is_known


def package_members(settings: Settings) -> Callable[[str], bool]:
    """A test for EML documents and the tables that they describe. With no document about, it imports nothing."""
    beside = cache(documents_in)

    def is_member(path: str) -> bool:
        if not uses_eml(settings):
            return False
        found = beside(os.path.dirname(path))
        if path in found:
            return True
        if not (found or settings.eml or settings.documents):
            return False
        from checker.engine.descriptions import documents_for, entities_named

        return bool(entities_named(os.path.basename(path), documents_for(found, settings)))

    return is_member


def _detect(dataset: Dataset, settings: Settings) -> dict[Convention, str]:
    context, found = Context(dataset, Index(dataset)), {}
    for convention in settings.detectable:
        conditions = convention.get("detect") if convention.lineage[0].name == catalog.NETCDF else None
        if conditions and (evidence := evidence_for(conditions, replace(context, roles=convention.inherited("roles")))):
            found[convention] = evidence
    return found


def empty_dataset(path: str) -> Dataset:
    """Stands for a file whose content cannot be had."""
    return Dataset(os.path.basename(path), "", NoValues(), {"": Owner("", {})})


class NoValues:
    """The source of a file that has no variables."""

    def read(self, variable: Variable, region: Region = ()) -> Array:
        raise LookupError(variable.path)

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        raise LookupError(variables[0].path)
