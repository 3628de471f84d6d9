"""Open a table: find the layout that it follows, since that says how to decode it."""

import os
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cache, partial

from checker.checks.context import Context
from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.conventions.model import Convention
from checker.engine import descriptions
from checker.engine.detect import detects
from checker.engine.known_tables import eml_conventions
from checker.engine.packages import documents_around
from checker.engine.recognise import Candidate, candidates_of, choose, unrecognised
from checker.engine.settings import RunState, Settings
from checker.engine.subject import NAMED, Subject
from checker.model.dataset import NoValues, Owner, empty_dataset
from checker.model.eml import Document, Entity, OtherFile
from checker.model.layouts import Layout
from checker.model.selectors import Index
from checker.model.tables import Table
from checker.readers.changes import unchanged
from checker.readers.discover import documents_in, is_table
from checker.readers.eml import read
from checker.readers.table import TableFile, open_table
from checker.support.errors import Damaged


def table_subject(file: TableFile, path: str, settings: Settings, state: RunState, stack: ExitStack) -> Subject:
    named = settings.named_for(catalog.TABLE)
    known = named or settings.detectable
    candidates = candidates_of(known, bool(named))
    documents = _documents(path, settings, state, stack)
    entity = descriptions.describe(file, settings.table or os.path.basename(path), documents)
    name = entity.object_name if entity else settings.table or os.path.basename(path)
    if named:
        found, evidence = choose(file, name, candidates, True)
    else:
        found, evidence = _recognise(file, name, known, is_described=bool(entity or settings.eml))
    if found is None and (unread := _unread(path, entity, settings)):
        return unread
    entity = entity if entity and entity.is_table else None
    if found and not entity and settings.eml:
        tables = (one for one in documents[0].entities if one.is_table)
        entity = next((one for one in tables if found.layout.fits_name(one.object_name)), None)
    table = replace(file.read(descriptions.layout_for(found.layout if found else None, entity)), description=entity)
    if found is None and entity is None and (candidates or eml_conventions(settings) or settings.eml):
        if settings.eml or (not candidates if named else documents):
            evidence = descriptions.why_undescribed(documents)
        return Subject(table, catalog.TABLE, {}, doubt=evidence)
    chosen = dict.fromkeys(named, NAMED) if named or not found else _detected(table, found.convention, evidence, known)
    if entity and not eml_conventions(settings):
        chosen[catalog.builtin(catalog.EML)] = f"its description in {entity.document}"
    siblings = cache(partial(_sibling, path, layouts(found.convention) if found else (), stack))
    return Subject(table, catalog.TABLE, chosen, siblings=siblings)


def foreign_subject(path: str, settings: Settings, state: RunState, stack: ExitStack) -> Subject | None:
    """For a file that is no table of text, if its document says as much."""
    documents = _documents(path, settings, state, stack)
    return _unread(path, descriptions.describe(None, settings.table or os.path.basename(path), documents), settings)


def _unread(path: str, entity: Entity | None, settings: Settings) -> Subject | None:
    """For a file that is described, but not as a table that can be read."""
    if entity and not entity.is_table:
        file = OtherFile(os.path.basename(path), "", NoValues(), {"": Owner("", {})}, path=path, description=entity)
        chosen = {catalog.builtin(catalog.EML): f"its description in {entity.document}"}
        return Subject(file, catalog.TABLE, dict.fromkeys(eml_conventions(settings), NAMED) or chosen)
    if entity and entity.obstacle:
        doubt = f"{entity.document} describes it, but {entity.obstacle}"
        return Subject(empty_dataset(path), catalog.TABLE, {}, doubt=doubt)
    return None


def _documents(path: str, settings: Settings, state: RunState, stack: ExitStack) -> list[Document]:
    folder, name = os.path.split(path)
    paths = descriptions.document_paths(
        settings.table or name, documents_in(folder), documents_around(folder), settings, state
    )
    for document in paths:
        stack.enter_context(unchanged(document, os.path.basename(document), follow=False))  # there may be thousands
    return [read(document) for document in paths]


def _evidence(convention: Convention, table: Table) -> str | None:
    """What in the table meets the convention's own ``detect``."""
    return detects(convention, Context(table, Index(table)))


def _recognise(
    file: TableFile, name: str, known: Sequence[Convention], is_described: bool
) -> tuple[Candidate | None, str]:
    """A built-in format comes last: after a site's own layout, and after an EML document."""
    candidates = candidates_of(known, False)
    found, evidence = choose(file, name, [each for each in candidates if not each.is_general], False)
    if found:
        return found, evidence
    if by_conditions := _by_conditions(file, name, [each for each in known if not _is_only_a_format(each)]):
        return by_conditions
    if evidence != unrecognised(file):
        return None, evidence
    return choose(file, name, [each for each in candidates if _may_claim(each, is_described)], False)


def _is_only_a_format(convention: Convention) -> bool:
    """Whether its layouts are all built-in formats, unchanged."""
    is_changed = convention.get("layouts") and not catalog.is_builtin(convention)
    return not is_changed and all(each.is_general for each in candidates_of([convention], True))


def _may_claim(candidate: Candidate, is_described: bool) -> bool:
    """A site that extends a format and has a ``detect`` of its own has said which of those files it means."""
    if catalog.is_builtin(candidate.convention):
        return candidate.is_general and not is_described
    return candidate.is_general and not candidate.convention.get("detect")


def _by_conditions(file: TableFile, name: str, known: Sequence[Convention]) -> tuple[Candidate, str] | None:
    """A convention's ``detect`` may ask for attributes, so the table is read as that convention would read it."""
    for convention in known:
        if convention.get("detect") and layouts(convention):
            found, _ = choose(file, name, candidates_of([convention], True), True)
            with suppress(Damaged):
                if found and (evidence := _evidence(convention, file.preview(found.layout))):
                    return found, evidence
    return None


def _detected(table: Table, owner: Convention, evidence: str, known: Sequence[Convention]) -> dict[Convention, str]:
    """The layout's convention, and those that extend it and whose ``detect`` holds."""
    descendants = [each for each in known if each is not owner and owner in each.lineage and each.get("detect")]
    return {owner: evidence} | {each: found for each in descendants if (found := _evidence(each, table))}


def _sibling(path: str, known: Sequence[Layout], stack: ExitStack, name: str) -> Table | None:
    """The table in the same folder that is named for a layout. One that cannot be read has findings of its own."""
    layout = next((each for each in known if each.name == name), None)
    if layout is None:
        return None
    folder = os.path.dirname(path)
    for other in sorted(os.listdir(folder or "."), key=lambda each: (len(each), each)):
        found = os.path.join(folder, other)
        if layout.fits_name(other) and other[0] != "." and os.path.isfile(found) and is_table(found, True):
            stack.enter_context(unchanged(found, other))
            try:
                return open_table(found, stack).read(layout)
            except Damaged:
                return None
    return None
