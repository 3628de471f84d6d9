"""From what the user gave to the inputs to check: folders are walked, catalogs crawled and NcML files expanded."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from checker.conventions import catalog
from checker.engine import RunState, Settings
from checker.engine.known_tables import known_tables
from checker.engine.verdict import unchecked
from checker.model.findings import FileResult
from checker.readers.discover import TEXT_SUFFIXES, discover, is_data, is_ncml, table_suffixes
from checker.readers.inputs import Input

if TYPE_CHECKING:
    from checker.model.summaries import Join


@dataclass(frozen=True, slots=True)
class Found:
    """``skipped`` are the folders' other files, and ``excluded`` those that the config leaves out.

    ``unsure`` names the inputs that were only met in a folder, and may be any text at all.
    ``missed`` has a result for each place that a crawl could not look into.
    """

    inputs: tuple[Input, ...]
    skipped: tuple[str, ...]
    unsure: frozenset[str]
    excluded: tuple[str, ...]
    missed: tuple[FileResult, ...] = ()


def with_members(given: Iterable[Input]) -> tuple[list[Input], list["Join"]]:
    """The inputs, with each NcML file's members in its place."""
    inputs: list[Input] = []
    joins = []
    for each in dict.fromkeys(given):
        if each.is_open or not is_ncml(each.location):
            inputs.append(each)
            continue
        from checker.readers import ncml

        joins.append(ncml.read(each.location))
        inputs += map(Input.of, joins[-1].members)
    return inputs, joins


def find(given: Sequence[Input], settings: Settings, state: RunState) -> Found:
    found = _local([each for each in given if not each.is_url], settings, state)
    urls = list(dict.fromkeys(each.location for each in given if each.is_url))
    return _with_served(found, urls, settings) if urls else found


def _wanted_kinds(settings: Settings) -> tuple[bool, bool]:
    """Whether tables are wanted, and whether any text file may be one."""
    for_tables = bool(settings.named_for(catalog.TABLE) or settings.eml)
    return for_tables or not settings.conventions, for_tables


def _local(given: Sequence[Input], settings: Settings, state: RunState) -> Found:
    """Under one of the config's globs, files are taken as ``-c`` would take them."""
    is_known = known_tables(settings, state)

    def wanted(path: str) -> bool:
        if is_known(path):
            return True
        return bool(settings.by_glob and is_data(path, TEXT_SUFFIXES) and _names_tables(settings.for_file(path)))

    tables, texts = _wanted_kinds(settings)
    by_name = {each.name: each for each in given}
    listed = discover(by_name, tables, texts, wanted)
    inputs = [by_name.get(path) or Input.of(path) for path in listed.files]
    excluded = dict.fromkeys(each.name for each in inputs if settings.exclude and each.path in settings.exclude)
    unwanted: dict[str, None] = {}
    if settings.by_glob and not texts:
        unsure = sorted(listed.unsure.difference(excluded))
        unwanted = dict.fromkeys(path for path in unsure if _names_only_netcdf(settings.for_file(path)))
    kept = tuple(each for each in inputs if each.name not in excluded and each.name not in unwanted)
    return Found(kept, (*listed.skipped, *unwanted), listed.unsure, tuple(excluded))


def _names_tables(settings: Settings) -> bool:
    return bool(settings.named_for(catalog.TABLE))


def _names_only_netcdf(settings: Settings) -> bool:
    return bool(settings.conventions) and not _names_tables(settings)


def _with_served(found: Found, urls: Sequence[str], settings: Settings) -> Found:
    from checker.readers.remote import crawl

    served = crawl.find(urls, table_suffixes(*_wanted_kinds(settings)))
    return replace(
        found,
        inputs=(*found.inputs, *map(Input.of, served.datasets)),
        skipped=(*found.skipped, *served.skipped),
        unsure=found.unsure | served.unsure,
        missed=tuple(unchecked(url, reason) for url, reason in served.missed.items()),
    )
