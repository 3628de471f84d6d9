"""From the addresses that the user gave to the datasets to check."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from urllib.parse import quote
from xml.etree.ElementTree import Element

from checker.readers.remote import catalogs, dap, urls, web
from checker.readers.sniff import NETCDF_SUFFIXES
from checker.support import xmltree
from checker.support.errors import Damaged

MOST_CATALOGS, MOST_DEPTH, MOST_DATASETS = 1000, 12, 10_000
_MOST_BYTES = 64 << 20
_ELSEWHERE = "it is on another server than its catalog; name it to have it checked"


@dataclass(slots=True)
class Found:
    """``datasets`` maps each address to how it is shown. The rest are as shown, and ``missed`` gives a reason.

    ``unsure`` are tables that were only met in a catalog.
    """

    datasets: dict[str, str] = field(default_factory=dict)
    skipped: dict[str, None] = field(default_factory=dict)
    missed: dict[str, str] = field(default_factory=dict)
    unsure: set[str] = field(default_factory=set)

    def add(self, url: str) -> None:
        self.datasets.setdefault(url.partition("#")[0], urls.shown(url))


def find(given: Iterable[str], tables: tuple[str, ...]) -> Found:
    """``tables`` are the suffixes that are wanted from a catalog beside NetCDF's."""
    found = Found()
    for url in given:
        try:
            start = _catalog_at(url)
        except OSError as error:
            found.missed[urls.shown(url)] = f"it cannot be read: {error}"
            continue
        if start:
            _crawl(*start, tables, found)
        else:
            found.add(url)
    return found


def _catalog_at(url: str) -> tuple[Element, str] | None:
    path = urls.path(url)
    if not path.endswith((".xml", ".html", "/")):
        return None
    if path.endswith(".html") and not path.endswith("/catalog.html") and dap.structure(dap.without_suffix(url)):
        return None
    root, final = _read(url)
    return None if root.tag == "eml" else (_as_catalog(root), final)


def _read(url: str) -> tuple[Element, str]:
    body, final = web.read(urls.respelled(urls.respelled(url, "/$", "/catalog.xml"), r"\.html$", ".xml"), _MOST_BYTES)
    try:
        return xmltree.parse(body)[0], final
    except Damaged as damage:
        raise OSError(f"the catalog {damage}") from None


def _as_catalog(root: Element) -> Element:
    if root.tag != "catalog":
        raise OSError("it is not a THREDDS catalog")
    return root


def _crawl(first: Element, start: str, tables: tuple[str, ...], found: Found) -> None:
    pending, seen = deque([(start, 0)]), {urls.with_login(start, start)}
    most, budget = len(found.datasets) + MOST_DATASETS, MOST_CATALOGS

    def stop(bound: str) -> None:
        found.missed[urls.shown(start)] = f"the crawl stopped at its limit of {bound}; name a catalog further down"

    while pending:
        url, depth = pending.popleft()
        if (budget := budget - 1) < 0:
            stop(f"{MOST_CATALOGS:,} catalogs")
            return
        try:
            root, final = _read(url) if depth else (first, url)
            links = catalogs.references(_as_catalog(root), final)
            entries = list(catalogs.entries(root, final))
        except (OSError, ValueError) as error:
            cause = error if isinstance(error, OSError) else "it holds an invalid address"
            found.missed[urls.shown(url)] = f"it cannot be read: {cause}"
            continue
        if not _add_datasets(entries, final, tables, found, most):
            stop(f"{MOST_DATASETS:,} datasets")
            return
        for link in _new_links(links, final, seen, found):
            if depth < MOST_DEPTH:
                pending.append((link, depth + 1))
            else:
                found.missed[urls.shown(link)] = f"the crawl stopped at its limit of {MOST_DEPTH} levels"


def _add_datasets(
    entries: Iterable[catalogs.Entry], catalog: str, tables: tuple[str, ...], found: Found, most: int
) -> bool:
    """Whether there was room for them all."""
    for entry in entries:
        if (address := _choose(entry, catalog, tables, found)) and address not in found.datasets:
            if len(found.datasets) >= most:
                return False
            found.add(address)
            if urls.name(address).lower().endswith(tables):
                found.unsure.add(urls.shown(address))
    return True


def _new_links(links: Iterable[str], catalog: str, seen: set[str], found: Found) -> Iterator[str]:
    """The catalogs on the same server that have not been seen yet."""
    for link in links:
        if not urls.same_server(catalog, link):
            found.missed[urls.shown(link)] = _ELSEWHERE
        elif (link := urls.with_login(link, catalog)) not in seen:
            seen.add(link)
            yield link


def _choose(entry: catalogs.Entry, catalog: str, tables: tuple[str, ...], found: Found) -> str | None:
    """The best address on the catalog's own server. If there is none, ``found`` is told why."""
    files = [entry.access[kind] for kind in ("httpserver", "http") if kind in entry.access]
    served = [entry.access[kind] for kind in ("opendap", "dods") if kind in entry.access]
    label = urls.shown(next(iter(files + served), "")) or f"{urls.shown(catalog)}#{quote(entry.name)}"
    name = urls.name(next(iter(files + served), entry.name)).lower()
    if name.endswith((*NETCDF_SUFFIXES, *tables)) and not name.startswith("."):
        offered = files + served
    elif served and (name.endswith(".ncml") or not re.search(r"\.[a-z]\w*$", name)):
        offered = served  # an aggregation has no file of its own
    else:
        found.skipped[label] = None
        return None
    if near := [url for url in offered if urls.same_server(catalog, url)]:
        return urls.with_login(near[0], catalog)
    found.missed[label] = _ELSEWHERE if offered else "its catalog offers neither a file server nor OPeNDAP for it"
    return None
