"""Where conventions come from: the built-in ones in schemas/, and a site's own files."""

import os
from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from checker.conventions import cache as parsed
from checker.conventions import document
from checker.conventions.document import Document
from checker.conventions.model import Convention, Rule
from checker.errors import ConventionError, UsageError
from checker.resources import SCHEMAS
from checker.selectors import as_list
from checker.text import listing, unknown

HEAD = "convention.yaml"
#: The conventions that are always on, one for each kind of file. Every other extends one of them.
NETCDF, TABLE = "netcdf", "table"
#: The convention that takes its layouts from a document.
EML = "eml"
#: The rules across files, which apply whatever the convention.
SERIES = "series"


class _Parts(Sequence[Document]):
    """The rule files that a built-in convention includes, parsed when first needed."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self._paths = paths

    @cached_property
    def _documents(self) -> list[Document]:
        return [parsed.load(path) for path in self._paths]

    def __len__(self) -> int:
        return len(self._paths)

    def __getitem__(self, at: Any) -> Any:
        return self._documents[at]


@cache
def builtin_names() -> tuple[str, ...]:
    return tuple(sorted(path.parent.name for path in SCHEMAS.glob(f"*/{HEAD}")))


@cache
def builtin(name: str) -> Convention:
    """The tests validate these, so that a run need not."""
    head = parsed.load(SCHEMAS / name / HEAD)
    parents = tuple(map(builtin, head.data.get("extends", ())))
    return Convention(name, head, parents, _Parts([head.path.parent / part for part in head.data.get("include", ())]))


@cache
def pinned(name: str, version: str) -> Convention:
    parent = builtin(name)
    known = parent.get("versions").get("known", ())
    if version not in known:
        choices = f"it has {listing(known, limit=20)}" if known else "name it without one"
        raise ConventionError(f"{name} has no version {version}; {choices}")
    return Convention(f"{name}-{version}", Document(parent.head.path, {}, {}), (parent,), pin=version)


def builtins() -> Iterator[Convention]:
    return map(builtin, builtin_names())


def resolve(references: Iterable[str | os.PathLike[str]]) -> tuple[Convention, ...]:
    """The conventions that the user named, each by its name or its file."""
    loader = _Loader()
    return tuple(dict.fromkeys(loader.find(os.fspath(reference), Path()) for reference in references))


class _Loader:
    """Loads a site's files, each once."""

    def __init__(self) -> None:
        self._loaded: dict[Path, Convention | None] = {}

    def find(self, reference: str, folder: Path) -> Convention:
        if reference.lower() in builtin_names():
            return builtin(reference.lower())
        name, _, version = reference.lower().rpartition("-")
        if name in builtin_names() and version.replace(".", "").isdigit():
            return pinned(name, version)
        path = folder / reference
        if os.path.isdir(path):
            path /= HEAD
        elif not os.path.exists(path) and path.suffix not in (".yaml", ".yml") and os.sep not in reference:
            raise ConventionError(unknown("convention", reference, builtin_names()))
        key = Path(os.path.realpath(path))
        if key.name == HEAD and key.parent.parent == SCHEMAS:
            return builtin(key.parent.name)
        if key not in self._loaded:
            self._loaded[key] = None
            self._loaded[key] = self._load(path)
        convention = self._loaded[key]
        if convention is None:
            raise ConventionError(f"{path} extends itself")
        return convention

    def _load(self, path: Path) -> Convention:
        from checker.conventions import validate

        head = document.load(path)
        validate.form(head)
        parts = [document.load(path.parent / part) for part in head.data.get("include", ())]
        for part in parts:
            validate.form(part, part=True)
        parents = []
        for at, reference in enumerate(as_list(head.data.get("extends", ()))):
            try:
                parents.append(self.find(reference, path.parent))
            except ConventionError as error:
                raise head.error(("extends", at), str(error)) from error
        name = head.data.get("name") or (path.resolve().parent.name if path.name == HEAD else path.stem)
        if name in builtin_names() or any(other and other.name == name for other in self._loaded.values()):
            raise head.error(("name",), f'the name "{name}" is taken; give this convention another with "name:"')
        bases = {parent.lineage[0].name for parent in parents} | ({TABLE} if "layouts" in head.data else set())
        if len(bases) > 1:
            raise head.error(("extends",), "a convention is for NetCDF files or for tables, not both")
        convention = Convention(name, head, tuple(parents) or (builtin(next(iter(bases), NETCDF)),), parts)
        validate.meaning(convention, builtins)
        return convention


def known_rules(named: Sequence[Convention]) -> dict[str, tuple[Rule, Convention]]:
    """Every rule of the built-in conventions and of these, by id."""
    everyone = [*builtins(), *(each for convention in named for each in convention.lineage)]
    return {rule.id: (rule, convention) for convention in everyone for rule in convention.rules}


def expand(patterns: Iterable[str], named: Sequence[Convention]) -> frozenset[str]:
    """The ids that rule ids, convention names and wildcards stand for. Commas may separate several."""
    words = [word.strip() for pattern in patterns for word in pattern.split(",") if word.strip()]
    known = known_rules(named) if words else {}
    found: set[str] = set()
    for word in words:
        forms = (word, f"{word.rstrip('/')}/*", f"*/{word}")
        matches = [rule for rule in known if any(fnmatchcase(rule, form) for form in forms)]
        if not matches:
            raise UsageError(unknown("rule", word, known))
        found.update(matches)
    return frozenset(found)
