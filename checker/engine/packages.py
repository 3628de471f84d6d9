"""Where a package keeps its EML document, and which of the tables that it describes are absent."""

import os
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from checker.engine.settings import RunState
from checker.readers.discover import documents_in, is_eml, walk

if TYPE_CHECKING:
    from checker.model.eml import Document, Entity

_METADATA_FOLDERS = ("metadata", "Metadata")


def documents_around(folder: str) -> list[list[str]]:
    """Those that are not in the folder itself, by place: its ``metadata``, the folder above, and that one's."""
    above = _above(folder)
    places = [*_metadata_folders(folder), above, *_metadata_folders(above)]
    return [found for place in places if (found := documents_in(place))]


def plain_name(path: str) -> str:
    """A table is known by its name, whatever its case or form of accents, and whether or not it has been gzipped."""
    return unicodedata.normalize("NFC", os.path.basename(path)).lower().removesuffix(".gz")


def with_packages(
    state: RunState, inputs: Sequence[str], others: Sequence[str] = (), given: str | None = None
) -> RunState:
    """For a run over folders: where the documents' tables are.

    ``others`` are the files that are not checked, and ``given`` is the document of --eml.
    """
    documents = [path for path in inputs if is_eml(path)]
    outside = _outside_documents(inputs, documents, given)
    if not documents and not outside:
        return state
    from checker.readers.eml import read

    # A file that has a document of its own belongs to no other package.
    homes = {path: _names_near(path) for path in (*documents, *outside)}
    claimed = {name for path in documents for name in _described(path) & homes[path]}
    unclaimed = set(map(plain_name, [*inputs, *others])) - claimed
    distant = tuple(path for path in documents if _described(path) & unclaimed)
    used = [path for path in outside if path == given or _described(path) & unclaimed]
    absent = {path: _absent(read(path), homes[path] | unclaimed) for path in (*documents, *used)}
    incomplete = tuple(filter(absent.get, used))
    return replace(state, distant_documents=distant, absent_tables=(*absent.items(),), incomplete_packages=incomplete)


def _outside_documents(inputs: Sequence[str], documents: Sequence[str], given: str | None) -> list[str]:
    """The documents that the inputs may be described in, apart from those among them."""
    folders = dict.fromkeys(os.path.dirname(path) for path in inputs if "://" not in path)
    around = [given] if given else [path for each in folders for place in documents_around(each) for path in place]
    among = set(map(os.path.realpath, documents))
    return [path for real, path in {os.path.realpath(each): each for each in around}.items() if real not in among]


def _described(document: str) -> set[str]:
    from checker.readers.eml import read

    return {plain_name(each.object_name) for each in read(document).entities}


def absent_tables(document: "Document", state: RunState) -> "list[Entity] | None":
    """None where files were named one by one, so that tables may have been left out on purpose."""
    names = dict(state.absent_tables).get(document.path)
    return None if names is None else [each for each in document.entities if each.object_name in names]


def _above(folder: str) -> str:
    return os.path.normpath(os.path.join(folder, os.pardir))


def _metadata_folders(folder: str) -> list[str]:
    return [path for name in _METADATA_FOLDERS if os.path.isdir(path := os.path.join(folder, name))][:1]


def _names_near(document: str) -> set[str]:
    """The files that would find this document: those in its package's folder, and in the folders in that."""
    folder = os.path.dirname(document) or os.curdir
    if os.path.basename(os.path.abspath(folder)) in _METADATA_FOLDERS:
        folder = _above(folder)
    return {plain_name(path) for each in (folder, *_folders_in(folder)) for path in walk(each, set(), deep=False)}


def _folders_in(folder: str) -> Iterable[str]:
    try:
        return [each.path for each in os.scandir(folder) if each.is_dir() and not each.name.startswith(".")]
    except OSError:
        return []


def _absent(document: "Document", present: set[str]) -> tuple[str, ...]:
    """A table that is described in several forms needs only one."""
    tables = [each for each in document.entities if each.is_table]
    found = {id(each.columns) for each in tables if each.inline or plain_name(each.object_name) in present}
    return tuple(each.object_name for each in tables if id(each.columns) not in found)
