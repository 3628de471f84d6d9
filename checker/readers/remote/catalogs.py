"""One THREDDS catalog, parsed without a request.

siphon's ``TDSCatalog`` is not used: it fetches, follows redirects and resolves "latest" by itself,
and it keeps only one of several datasets with a name. Its services and datasets fetch nothing.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urljoin
from xml.etree.ElementTree import Element

from checker.support.errors import UsageError


@dataclass(frozen=True, slots=True)
class Entry:
    """A dataset. ``access`` has its addresses by the type of service, in lower case."""

    name: str
    access: Mapping[str, str]


def references(root: Element, url: str) -> list[str]:
    links = (value for each in root.iter("catalogRef") for key, value in each.items() if key.endswith(":href"))
    return [urljoin(url, link.strip()) for link in links]


def entries(root: Element, url: str) -> Iterator[Entry]:
    """The datasets, other than folders and "latest" links, which stand for others."""
    try:
        from siphon.catalog import CompoundService, Dataset, SimpleService
    except ImportError:
        raise UsageError("reading a THREDDS catalog needs siphon: pip install 'stationlint[thredds]'") from None

    services = []
    for element in root.iter("service"):
        element.attrib = {"name": "", "serviceType": "", "base": "", **element.attrib}
    for element in root.iter("service"):
        flat = Element("service", element.attrib)
        flat.extend(each for each in element.iter("service") if each.find("service") is None)
        services.append(SimpleService(element) if element.find("service") is None else CompoundService(flat))

    def addresses(service: str | None, path: str) -> Iterator[tuple[str, str]]:
        dataset: Any = Dataset(Element("dataset", name=""))
        dataset.url_path = path
        for name in [service] if service else [each.name for each in services]:
            dataset.make_access_urls(url, services, {"serviceName": name})
            yield from ((kind.lower(), address) for kind, address in dataset.access_urls.items())

    pending: list[tuple[Element, str | None]] = [(root, None)]
    while pending:
        element, inherited = pending.pop()
        inherited = element.findtext("metadata[@inherited='true']/serviceName", "").strip() or inherited
        own = element.get("serviceName") or element.findtext("serviceName") or element.findtext("metadata/serviceName")
        service = (own or "").strip() or inherited
        pending.extend((child, service) for child in reversed(element.findall("dataset")))
        ways = [
            (each.get("serviceName", service), path)
            for each in (element, *element.findall("access"))
            if (path := each.get("urlPath", "").strip()) and path.rpartition("/")[2] != "latest.xml"
        ]
        if ways:
            yield Entry(element.get("name", "").strip(), dict(pair for way in ways for pair in addresses(*way)))
