"""The files that are tables whatever their suffix, because a layout or an EML document knows them."""

import os
import re
from collections.abc import Callable
from functools import cache

from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.engine.packages import documents_around
from checker.engine.settings import RunState, Settings
from checker.model.selectors import as_list
from checker.readers.discover import documents_in, is_table


def eml_conventions(settings: Settings) -> list[Convention]:
    """The named conventions that build on EML."""
    return [each for each in settings.conventions if any(one.name == catalog.EML for one in each.lineage)]


def uses_eml(settings: Settings) -> bool:
    return bool(settings.eml or not settings.conventions or eml_conventions(settings))


def known_tables(settings: Settings, state: RunState) -> Callable[[str], bool]:
    """A test for files that are inputs whatever their suffix: an EML package's, and those that a layout detects."""
    is_member = package_members(settings, state)

    def is_known(path: str) -> bool:
        if is_member(path):
            return True
        if os.path.basename(path).startswith(".") or not is_table(path, True):
            return False
        from checker.conventions.layouts import layouts

        conventions = settings.for_file(path).conventions or settings.detectable
        if any(_detects_name(each, os.path.basename(path)) for each in conventions):
            return True
        detectable = [layout for each in conventions for layout in layouts(each) if layout.detect]
        if not detectable:
            return False
        from checker.readers.table.signatures import is_recognised

        return is_recognised(path, detectable)

    return is_known


def _detects_name(convention: Convention, name: str) -> bool:
    """Whether a convention with layouts has a ``detect`` of its own that the file's name meets."""
    patterns = [each["file_name"] for each in as_list(convention.get("detect")) if each.keys() == {"file_name"}]
    return any(re.search(pattern, name) for pattern in patterns) and bool(convention.inherited("layouts"))


def package_members(settings: Settings, state: RunState) -> Callable[[str], bool]:
    """A test for EML documents and the tables that they describe. With no document about, it imports nothing."""
    beside, around = cache(documents_in), cache(documents_around)

    def is_member(path: str) -> bool:
        if not uses_eml(settings):
            return False
        folder, name = os.path.split(path)
        if path in beside(folder):
            return True
        if not (beside(folder) or around(folder) or settings.eml or state.documents or state.distant_documents):
            return False
        from checker.engine.descriptions import document_paths, entities_named
        from checker.readers.eml import read

        documents = [read(each) for each in document_paths(name, beside(folder), around(folder), settings, state)]
        return any(each.is_table for each in entities_named(name, documents))

    return is_member
