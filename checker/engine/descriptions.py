"""Find the EML document, and the entity in it, that describes a table."""

import os
from collections.abc import Sequence
from dataclasses import replace

from checker.conventions.layouts import layouts
from checker.engine.known_tables import uses_eml
from checker.engine.packages import documents_around, plain_name
from checker.engine.settings import RunState, Settings
from checker.model.eml import Document, Entity
from checker.model.layouts import Layout
from checker.readers.discover import documents_in
from checker.readers.eml import read
from checker.readers.table import TableFile
from checker.readers.table.matching import share
from checker.support.errors import UsageError
from checker.support.text import listing, unknown


def document_paths(
    name: str, beside: Sequence[str], around: Sequence[Sequence[str]], settings: Settings, state: RunState
) -> list[str]:
    """The one given with --eml, or else those among the inputs and those ``beside`` the table.

    If none of these knows its name, the nearest of the places ``around`` that does is added.
    """
    if settings.eml or not uses_eml(settings):
        return [settings.eml] if settings.eml else []
    near = list(dict.fromkeys([*state.documents, *reversed(beside)]))
    for paths in (near, *around, state.distant_documents):
        if knowing := [path for path in reversed(paths) if _entities_called(name, [read(path)])]:
            return list(dict.fromkeys([*near, *knowing]))
    return near


def entities_named(name: str, documents: Sequence[Document]) -> list[Entity]:
    """By object name: exactly, or else but for case and gzip."""
    entities = [entity for document in documents for entity in document.entities]
    return [each for each in entities if each.object_name == name] or [
        each for each in entities if plain_name(each.object_name) == plain_name(name)
    ]


def _entities_called(name: str, documents: Sequence[Document]) -> list[Entity]:
    """By object name, or else by entity name. A table comes before an otherEntity."""
    found = entities_named(name, documents) or [one for each in documents for one in each.entities if one.name == name]
    return [each for each in found if each.is_table] or found


def describe(file: TableFile | None, name: str, documents: Sequence[Document]) -> Entity | None:
    """Of several entities with its name, the one that is most like its header."""
    found = _entities_called(name, documents)
    if file and len(found) > 1:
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
        return "there is no EML document in its folder, the one above, or metadata/; give one with --eml"
    for document in documents:
        if document.damage:
            return f"{document.path} {document.damage[0]}"
    where = listing(dict.fromkeys(os.path.basename(each.path) for each in documents), "or")
    names = listing(
        dict.fromkeys(one.object_name for each in documents for one in each.entities if one.is_table), "or", limit=12
    )
    return f"no table in {where} has its name" + (f"; if it was renamed, give --table with {names}" if names else "")


def validate(paths: Sequence[str], settings: Settings, state: RunState) -> None:
    """Raise ``UsageError`` if --eml cannot be read, or if --table names nothing."""
    if settings.eml and (damage := read(settings.eml).damage):
        raise UsageError(f"the EML document {settings.eml} {damage[0]}")
    if not (name := settings.table):
        return
    folders = dict.fromkeys(map(os.path.dirname, paths))
    beside = [found for folder in folders for found in documents_in(folder)]
    around = [found for folder in folders for found in documents_around(folder)]
    documents = [read(path) for path in document_paths(name, beside, around, settings, state)]
    known = [layout for each in settings.conventions or settings.detectable for layout in layouts(each)]
    names = {each.name for each in known}
    names |= {word for each in documents for one in each.entities for word in (one.name, one.object_name)}
    fits = any(each.fits_name(name) for each in known)
    if not (fits or name in names or entities_named(name, documents)):
        raise UsageError(unknown("table", name, names) + ("" if names else "; give its EML document with --eml"))
