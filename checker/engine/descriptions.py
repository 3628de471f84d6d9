"""Find the EML document, and the entity in it, that describes a table."""

import os
from collections.abc import Sequence
from dataclasses import replace

from checker.conventions.layouts import layouts
from checker.engine.known_tables import uses_eml
from checker.engine.settings import RunState, Settings
from checker.model.eml import Document, Entity
from checker.model.tables import Layout
from checker.readers.discover import documents_in
from checker.readers.eml import read
from checker.readers.table import TableFile
from checker.readers.table.matching import share
from checker.support.errors import UsageError
from checker.support.text import listing, unknown


def document_paths(beside: Sequence[str], settings: Settings, state: RunState) -> list[str]:
    """The one given with --eml, or else those among the inputs and those ``beside`` the table."""
    paths = [settings.eml] if settings.eml else [*state.documents, *reversed(beside)]
    return list(dict.fromkeys(paths)) if uses_eml(settings) else []


def documents_for(beside: Sequence[str], settings: Settings, state: RunState) -> list[Document]:
    return [read(path) for path in document_paths(beside, settings, state)]


def entities_named(name: str, documents: Sequence[Document]) -> list[Entity]:
    """By object name: exactly, or else but for case and gzip."""
    entities = [entity for document in documents for entity in document.entities]
    plain = name.lower().removesuffix(".gz")
    return [each for each in entities if each.object_name == name] or [
        each for each in entities if each.object_name.lower().removesuffix(".gz") == plain
    ]


def describe(file: TableFile, path: str, documents: Sequence[Document], settings: Settings) -> Entity | None:
    """Of several entities with its name, the one that is most like its header."""
    found = entities_named(settings.table or os.path.basename(path), documents) or [
        entity for document in documents for entity in document.entities if entity.name == settings.table
    ]
    if len(found) > 1:
        return max(found, key=lambda each: share(file.names(each.layout), each.layout))
    return next(iter(found), None)


def layout_for(own: Layout | None, entity: Entity | None) -> Layout | None:
    """A convention's own layout wins, and the document fills in what it leaves open."""
    if own is None or entity is None:
        return entity.layout if entity else own
    given = entity.layout
    return replace(own, line_end=own.line_end or given.line_end, separator=own.separator or given.separator)


def why_undescribed(documents: Sequence[Document]) -> str:
    if not documents:
        return "there is no EML document in its folder; give one with --eml"
    for document in documents:
        if document.damage:
            return f"{document.path} {document.damage[0]}"
    where = listing(dict.fromkeys(os.path.basename(each.path) for each in documents), "or")
    names = listing(dict.fromkeys(one.object_name for each in documents for one in each.entities), "or", limit=12)
    return f"no table in {where} has its name" + (f"; if it was renamed, give --table with {names}" if names else "")


def validate(paths: Sequence[str], settings: Settings, state: RunState) -> None:
    """Raise ``UsageError`` if --eml cannot be read, or if --table names nothing."""
    if settings.eml and (damage := read(settings.eml).damage):
        raise UsageError(f"the EML document {settings.eml} {damage[0]}")
    if not (name := settings.table):
        return
    beside = [found for folder in dict.fromkeys(map(os.path.dirname, paths)) for found in documents_in(folder)]
    documents = documents_for(beside, settings, state)
    known = [layout for each in settings.conventions or settings.detectable for layout in layouts(each)]
    names = {each.name for each in known}
    names |= {word for each in documents for one in each.entities for word in (one.name, one.object_name)}
    fits = any(each.fits_name(name) for each in known)
    if not (fits or name in names or entities_named(name, documents)):
        raise UsageError(unknown("table", name, names) + ("" if names else "; give its EML document with --eml"))
