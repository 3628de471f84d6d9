"""Open a table: find the layout that it follows, since that says how to decode it."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cache, partial

from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.conventions.model import Convention
from checker.engine import descriptions
from checker.engine.settings import Settings
from checker.engine.subject import NAMED, Subject, eml_conventions, empty_dataset
from checker.model.tables import Layout, Table
from checker.readers.changes import unchanged
from checker.readers.discover import documents_in, is_table
from checker.readers.table import TableFile, open_table
from checker.readers.table.matching import share
from checker.support.errors import Damaged
from checker.support.text import listing

#: How alike a header and a layout must be, and of how many columns, for the header alone to give the table away.
_ALIKE, _TELLING = 0.7, 5
Candidate = tuple[Convention, Layout]


def open_table_subject(path: str, settings: Settings, stack: ExitStack) -> Subject:
    file = open_table(path, stack)
    named = settings.named_for(catalog.TABLE)
    # Of layouts that fit equally, the first wins, so the most specific convention's come first.
    conventions = sorted(named or catalog.builtins(), key=lambda each: -len(each.lineage))
    candidates = list({layout.name: (each, layout) for each in conventions[::-1] for layout in layouts(each)}.values())
    beside = documents_in(os.path.dirname(path))
    for document in descriptions.document_paths(beside, settings):
        stack.enter_context(unchanged(document, os.path.basename(document), follow=False))  # there may be thousands
    documents = descriptions.documents_for(beside, settings)
    entity = descriptions.describe(file, path, documents, settings)
    name = entity.object_name if entity else settings.table or os.path.basename(path)
    found, evidence = _choose(file, name, candidates, bool(named))
    if found and not entity and settings.eml:
        entity = next((one for one in documents[0].entities if found[1].fits_name(one.object_name)), None)
    if found is None and entity and entity.obstacle:
        doubt = f"{entity.document} describes it, but {entity.obstacle}"
        return Subject(empty_dataset(path), catalog.TABLE, {}, doubt=doubt)
    table = replace(file.read(descriptions.layout_for(found[1] if found else None, entity)), description=entity)
    if found is None and entity is None and (candidates or eml_conventions(settings) or settings.eml):
        if settings.eml or (not candidates if named else documents):
            evidence = descriptions.why_undescribed(documents)
        return Subject(table, catalog.TABLE, {}, doubt=evidence)
    chosen = dict.fromkeys(named, NAMED) if named or not found else {found[0]: evidence}
    if entity and not eml_conventions(settings):
        chosen[catalog.builtin(catalog.EML)] = f"its description in {entity.document}"
    siblings = cache(partial(_sibling, path, layouts(found[0]) if found else (), stack))
    return Subject(table, catalog.TABLE, chosen, siblings=siblings)


def _choose(file: TableFile, name: str, candidates: Sequence[Candidate], named: bool) -> tuple[Candidate | None, str]:
    """The layout and the evidence for it, or else why there is none."""
    by_name = [each for each in candidates if each[1].name == name or each[1].fits_name(name)]
    shares = {id(layout): share(file.names(layout), layout) for _, layout in candidates}

    def best(among: Sequence[Candidate]) -> list[Candidate]:
        top = max((shares[id(layout)] for _, layout in among), default=0)
        return [each for each in among if shares[id(each[1])] == top]

    by_header = best(
        [each for each in candidates if shares[id(each[1])] >= _ALIKE and (named or len(each[1].fields) >= _TELLING)]
    )
    # A name gives way only to a header that is clearly another table's.
    if by_name and (len(by_header) != 1 or shares[id(best(by_name)[0][1])] >= _ALIKE / 2):
        return best(by_name)[0], "the file's name"
    if len(by_header) == 1 or (named and len(candidates) == 1):
        return (by_header or candidates)[0], "the column names"
    if by_header or named:
        choices = listing((layout.name for _, layout in by_header or candidates), "or", limit=12)
        return None, f"its name and header do not show which table it is; give --table with {choices}"
    return None, "no convention was recognised; name one with -c, or give --eml"


def _sibling(path: str, known: Sequence[Layout], stack: ExitStack, name: str) -> Table | None:
    """The table in the same folder that is named for a layout. One that cannot be read has findings of its own."""
    layout = next((each for each in known if each.name == name), None)
    folder = os.path.dirname(path)
    for other in sorted(os.listdir(folder or "."), key=lambda each: (len(each), each)) if layout else ():
        found = os.path.join(folder, other)
        if layout and layout.fits_name(other) and other[0] != "." and os.path.isfile(found) and is_table(found, True):
            stack.enter_context(unchanged(found, other))
            try:
                return open_table(found, stack).read(layout)
            except Damaged:
                return None
    return None
