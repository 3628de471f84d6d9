"""Where conventions come from: the built-in ones in schemas/, the search path, and a site's own files."""

import os
import time
from collections.abc import Container, Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, Literal

from checker.conventions import cache as parsed
from checker.conventions import commands, data_files, document, search, validated
from checker.conventions.document import Document
from checker.conventions.model import NETCDF as NETCDF
from checker.conventions.model import TABLE as TABLE
from checker.conventions.model import Convention, Rule
from checker.conventions.search import HEAD
from checker.model.selectors import as_list
from checker.support.errors import ConventionError, UsageError
from checker.support.resources import SCHEMAS
from checker.support.text import listing, unknown

#: The rules for any file of observations. Detection adds them, but they recognise no file.
STATION = "station"
#: The convention that takes its layouts from a document.
EML = "eml"
#: The rules across files, which apply whatever the convention.
SERIES = "series"
#: The names that a site's convention cannot have. The list never grows: a site may have used a name before it was
#: built in, and its file must keep loading.
RESERVED = frozenset({"acdd", "cf", "dl4", EML, "hf001", "isfs", "libinsitu", NETCDF, SERIES, TABLE, "thredds"})

Purpose = Literal["select", "change", "waive"]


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
    parts = _Parts([head.path.parent / part for part in head.data.get("include", ())])
    return Convention(name, head, parents, parts, attach=partial(data_files.attach, load_yaml=parsed.load))


@cache
def pinned(parent: Convention, version: str) -> Convention:
    name = parent.name
    known = parent.get("versions").get("known", ())
    if version not in known:
        choices = f"it has {listing(known, limit=20)}" if known else "name it without one"
        raise ConventionError(f"{name} has no version {version}; {choices}")
    return Convention(f"{name}-{version}", Document(parent.head.path, {}, {}), (parent,), pin=version)


def builtins() -> Iterator[Convention]:
    return map(builtin, builtin_names())


def is_builtin(convention: Convention) -> bool:
    return convention.name in builtin_names() and builtin(convention.name) is convention


def authored(named: Sequence[Convention]) -> list[Convention]:
    """Those of these conventions and their ancestors that the user wrote."""
    lineage = dict.fromkeys(each for convention in named for each in convention.lineage)
    return [each for each in lineage if not is_builtin(each) and not each.pin]


def means_builtin(reference: str, folder: Path = Path()) -> bool:
    """Whether it names a built-in convention, or a version of one, and not a site's own file or folder."""
    name, _ = _name_and_version(reference, builtin_names())
    return name in builtin_names() and (name in RESERVED or not holds_convention(folder / reference))


def _name_and_version(reference: str, names: Container[str]) -> tuple[str, str | None]:
    """``cf-1.8`` is a version of ``cf``, unless it is one of the ``names`` itself."""
    name, _, version = reference.lower().rpartition("-")
    if reference.lower() in names or not version.replace(".", "").isdigit():
        return reference.lower(), None
    return name, version


def holds_convention(path: Path) -> bool:
    """A folder of data or a script may have a convention's name too."""
    if os.path.isdir(path):
        return os.path.isfile(path / HEAD)
    try:
        return os.path.isfile(path) and isinstance(document.load(path).data, dict)
    except ConventionError:
        return False


def called(names: Iterable[str], named: Sequence[Convention]) -> list[Convention]:
    """The conventions of these names, built in or among the ``named`` and their ancestors. A site's comes last."""
    own = dict.fromkeys(each for convention in named for each in convention.lineage if not is_builtin(each))
    found = []
    for name in dict.fromkeys(names):
        if name in builtin_names():
            found.append(builtin(name))
        found += [each for each in own if each.name == name]
    return found


def resolve(references: Iterable[str | os.PathLike[str]]) -> tuple[Convention, ...]:
    """The conventions that the user named, each by its name or its file, where there is no config."""
    return Loader().resolve(references)


class Loader:
    """Loads a site's conventions, each once. ``folders`` are the config's ``convention-paths``."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self._folders = folders
        self._loaded: dict[Path, Convention | None] = {}

    @cached_property
    def _on_path(self) -> dict[str, Path]:
        return search.find_all(self._folders)

    def resolve(self, references: Iterable[str | os.PathLike[str]], folder: Path = Path()) -> tuple[Convention, ...]:
        """Conventions to use together, each by its name or by its file from ``folder``."""
        found = tuple(dict.fromkeys(self._find(os.fspath(reference), folder, False) for reference in references))
        _refuse_shared_names(authored(found))
        return found

    def site(self) -> tuple[Convention, ...]:
        """All the conventions on the search path."""
        found = (self._from_file(head, True) for head in self._on_path.values())
        return tuple(each for each in found if not is_builtin(each))

    def _find(self, reference: str, folder: Path, remember: bool) -> Convention:
        """A reserved name, or else a file or folder, or else a name on the search path, or else a built-in name."""
        path = folder / reference
        if convention := self._by_name(reference, path):
            return convention
        if reference.lower() in commands.NAMES and not holds_convention(path):
            raise ConventionError(f"{reference} is not a convention: its rules are raised by a command, not by a file")
        if os.path.isdir(path):
            path /= HEAD
        elif not os.path.exists(path) and path.suffix not in (".yaml", ".yml") and os.sep not in reference:
            raise ConventionError(unknown("convention", reference, {*builtin_names(), *self._on_path}))
        return self._from_file(path, remember)

    def _by_name(self, reference: str, path: Path) -> Convention | None:
        name, version = _name_and_version(reference, builtin_names())
        if name in RESERVED:
            return pinned(builtin(name), version) if version else builtin(name)
        if os.sep in reference or reference.endswith((".yaml", ".yml")) or holds_convention(path):
            return None
        heads = {head.parent.name.lower(): head for head in self._on_path.values()}
        heads |= {name.lower(): head for name, head in self._on_path.items()}
        name, version = _name_and_version(reference, {*heads, *builtin_names()})
        # A site's convention may extend the built-in one whose name it has.
        if name in heads and not (name in builtin_names() and self._is_loading(heads[name])):
            found = self._from_file(heads[name], True)
        elif name in builtin_names():
            found = builtin(name)
        else:
            return None
        return pinned(found, version) if version else found

    def _is_loading(self, path: Path) -> bool:
        key = Path(os.path.realpath(path))
        return key in self._loaded and self._loaded[key] is None

    def _from_file(self, path: Path, remember: bool) -> Convention:
        """With ``remember``, it is validated only when it has changed."""
        key = Path(os.path.realpath(path))
        if key.name == HEAD and key.parent.parent == SCHEMAS:
            return builtin(key.parent.name)
        if key not in self._loaded:
            self._loaded[key] = None
            self._loaded[key] = self._load_remembered(path) if remember else self._load(path, False)
        convention = self._loaded[key]
        if convention is None:
            raise ConventionError(f"{path} extends itself")
        return convention

    def _load_remembered(self, path: Path) -> Convention:
        if validated.is_unchanged(path, self._on_path):
            head = data_files.attach(parsed.load(path), parsed.load)
            parts = [parsed.load(path.parent / part) for part in head.data.get("include", ())]
            return self._assemble(head, parts, True)
        from checker.conventions import mistakes

        read_at = time.time()
        convention = self._load(path, True)
        own = authored([convention])
        if not mistakes.find(own, [convention]):
            files = [file for each in own for file in each.paths]
            validated.record(path, self._on_path, files, read_at)
        return convention

    def _load(self, path: Path, remember: bool) -> Convention:
        from checker.conventions import validate

        head = document.load(path)
        validate.form(head)
        head = data_files.attach(head)
        parts = [document.load(path.parent / part) for part in head.data.get("include", ())]
        for part in parts:
            validate.form(part, part=True)
        convention = self._assemble(head, parts, remember)
        validate.meaning(convention, builtins)
        return convention

    def _assemble(self, head: Document, parts: Sequence[Document], remember: bool) -> Convention:
        parents = []
        for at, reference in enumerate(as_list(head.data.get("extends", ()))):
            try:
                parents.append(self._find(reference, head.path.parent, remember))
            except ConventionError as error:
                raise head.error(("extends", at), str(error)) from error
        name = head.data.get("name") or search.default_name(head.path)
        if name in RESERVED:
            raise head.error(("name",), _taken(name, "a built-in convention"))
        bases = {parent.base for parent in parents if parent.base} | ({TABLE} if "layouts" in head.data else set())
        if len(bases) > 1:
            raise head.error(("extends",), "a convention is for NetCDF files or for tables, not both")
        if not any(parent.base for parent in parents):
            parents.insert(0, builtin(next(iter(bases), NETCDF)))
        convention = Convention(name, head, tuple(parents), parts)
        _refuse_shared_names(authored([convention]))
        return convention


def _refuse_shared_names(conventions: Sequence[Convention]) -> None:
    first: dict[str, Convention] = {}
    for each in conventions:
        if first.setdefault(each.name, each) is not each:
            raise each.head.error(("name",), _taken(each.name, first[each.name].head.path))


def _taken(name: str, by: Path | str) -> str:
    return f'the name "{name}" is taken by {by}; give this convention another with "name:"'


def known_rules(named: Sequence[Convention]) -> dict[str, tuple[Rule, Convention]]:
    """Every rule of the built-in conventions and of these, by id. Of two with one id, it has the site's."""
    everyone = [*builtins(), *(each for convention in named for each in convention.lineage if not is_builtin(each))]
    return {rule.id: (rule, convention) for convention in everyone for rule in convention.rules}


def command_rules() -> dict[str, tuple[Rule, Convention]]:
    return {rule.id: (rule, group) for group in commands.groups() for rule in group.rules}


def expand(patterns: Iterable[str], named: Sequence[Convention], purpose: Purpose = "change") -> frozenset[str]:
    """The ids that rule ids, convention names and wildcards stand for. Commas may separate several.

    A word stands for a command's rules only if it fits no others, so that a broad wildcard leaves them alone.
    """
    words = [word.strip() for pattern in patterns for word in pattern.split(",") if word.strip()]
    known = known_rules(named) if words else {}
    found: set[str] = set()
    for word in words:
        matches = _matching(word, known) or _of_commands(word, purpose)
        if not matches:
            raise UsageError(unknown("rule", word, [*known, *command_rules()]))
        found.update(matches)
    return frozenset(found)


def _matching(word: str, rules: Iterable[str]) -> list[str]:
    forms = (word, f"{word.rstrip('/')}/*", f"*/{word}")
    return [rule for rule in rules if any(fnmatchcase(rule, form) for form in forms)]


def _of_commands(word: str, purpose: Purpose) -> list[str]:
    matches = _matching(word, command_rules())
    for rule in matches:
        if rule.startswith(f"{commands.INGEST}/") and purpose != "select":
            raise UsageError(f"{rule} protects published data, and cannot be ignored, changed or waived")
        if purpose == "waive":
            raise UsageError(f"{rule} cannot be waived; to switch it off, add it to ignore")
    return matches
