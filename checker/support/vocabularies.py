"""CF's tables of standard names, area types and regions: the bundled ones, or the user's own XML files."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from checker.support.errors import Damaged, UsageError
from checker.support.resources import SCHEMAS
from checker.support.text import listing, show

#: The bundled file of each kind of table. A kind is the root element of the table's XML.
BUNDLED = {
    "standard_name_table": SCHEMAS / "vocabularies" / "standard-names.json",
    "area_type_table": SCHEMAS / "vocabularies" / "area-types.json",
    "standardized_region_list": SCHEMAS / "vocabularies" / "regions.json",
}


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    """``entries`` maps each name to its canonical units, or to "". ``aliases`` maps former names to present ones."""

    kind: str
    version: str
    date: str
    entries: Mapping[str, str]
    aliases: Mapping[str, str]

    def __contains__(self, name: str) -> bool:
        return name in self.entries or name in self.aliases

    def units(self, name: str) -> str | None:
        """The canonical units of a name or an alias. None if it is neither."""
        return self.entries.get(name, self.entries.get(self.aliases.get(name, name)))


def standard_names(overrides: tuple[str, ...] = ()) -> Vocabulary:
    return _table("standard_name_table", overrides)


def area_types(overrides: tuple[str, ...] = ()) -> Vocabulary:
    return _table("area_type_table", overrides)


def regions(overrides: tuple[str, ...] = ()) -> Vocabulary:
    return _table("standardized_region_list", overrides)


def validate(paths: Iterable[str]) -> None:
    """Raise ``UsageError`` unless each file is one of CF's tables, and no two are of one kind."""
    seen: dict[str, str] = {}
    for path in paths:
        kind = read(path).kind
        if seen.setdefault(kind, path) != path:
            raise UsageError(f"{seen[kind]} and {path} are each a {kind}; give one of them")


@cache
def _table(kind: str, overrides: tuple[str, ...]) -> Vocabulary:
    import json

    for table in map(read, overrides):
        if table.kind == kind:
            return table
    stored = json.loads(BUNDLED[kind].read_bytes())
    entries = {name: units for units, names in stored["names_by_units"].items() for name in names}
    return Vocabulary(kind, stored["version"], stored["date"], entries, stored["aliases"])


@cache
def read(path: str) -> Vocabulary:
    """A table in the XML form that CF publishes (Appendix B)."""
    from checker.support import xmltree

    try:
        with open(path, "rb") as stream:
            root, _ = xmltree.parse(stream.read())
    except OSError as error:
        raise UsageError(f"cannot read the table {path}: {error.strerror}") from error
    except Damaged as damage:
        raise UsageError(f"{path} {damage}") from damage
    if root.tag not in BUNDLED:
        raise UsageError(
            f"{path} is not a CF table: its root element is {show(root.tag)}, not {listing(BUNDLED, 'or')}"
        )

    def by_id(tag: str, child: str) -> dict[str, str]:
        named = ((each.get("id", "").strip(), each) for each in root.iterfind(tag))
        return {name: each.findtext(child, "").strip() for name, each in named if name}

    entries = by_id("entry", "canonical_units")
    if not entries:
        raise UsageError(f"the table {path} has no entries")
    version = root.findtext("version_number", "").strip() or "unknown"
    date = (root.findtext("last_modified") or root.findtext("date", "")).strip()
    return Vocabulary(root.tag, version, date, entries, by_id("alias", "entry_id"))
