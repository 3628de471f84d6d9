"""Conventions and their rules, as loaded."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from checker.conventions.document import Document
from checker.model.facets import Grammar, Split
from checker.model.findings import Severity
from checker.model.selectors import Selector, as_list

Condition = Mapping[str, Any]
#: The conventions that are always on, one for each kind of file.
NETCDF, TABLE = "netcdf", "table"


@dataclass(frozen=True, eq=False)
class Rule:
    """``needs``, ``after``, ``replaces`` and ``leave_out`` hold full rule ids. See docs/convention-reference.md."""

    id: str
    check: str
    summary: str
    severity: Severity = "error"
    why: str | None = None
    reference: str | None = None
    help: str | None = None
    select: Selector | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    when: Sequence[Condition] = ()
    #: The ``when`` of its convention, which must hold too.
    convention_when: Sequence[Condition] = ()
    needs: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    replaces: tuple[str, ...] = ()
    leave_out: tuple[str, ...] = ()
    fix: Mapping[str, Any] | None = None
    example: Mapping[str, Any] | None = None
    storage: bool = False
    habit: bool = False
    since: str | None = None
    until: str | None = None
    changes: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    @property
    def convention(self) -> str:
        return self.id.partition("/")[0]


@dataclass(frozen=True, eq=False)
class Adjustment:
    """A change to another convention's rule: everywhere, or only for some variables or attributes."""

    rule: str
    severity: Severity | Literal["off"] | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    select: Selector | None = None
    attribute: tuple[str, ...] = ()
    value: str | None = None
    type: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    because: str | None = None
    #: The convention that makes it.
    convention: str = ""


def rule_id(name: str, convention: str) -> str:
    return name if "/" in name else f"{convention}/{name}"


def merge(base: Any, patch: Any) -> Any:
    """Mappings merge key by key, a null removes its key, and anything else replaces."""
    if not isinstance(patch, dict):
        return patch
    merged = dict(base) if isinstance(base, dict) else {}
    for key, value in patch.items():
        if value is None:
            merged.pop(key, None)
        else:
            merged[key] = merge(merged.get(key), value)
    return merged


@dataclass(frozen=True, eq=False)
class Convention:
    """The ``written`` file says what the convention is. ``parts`` hold more rules, and are read on demand."""

    name: str
    written: Document
    parents: tuple["Convention", ...]
    parts: Sequence[Document] = ()
    #: Set on a name such as ``cf-1.8``, which stands for its one parent at that version.
    pin: str | None = None
    #: Reads its tables' files on demand. Detection looks at every built-in convention, and needs no table.
    attach: Callable[[Document], Document] | None = None

    @cached_property
    def head(self) -> Document:
        """Its main file, with its tables written out."""
        return self.attach(self.written) if self.attach else self.written

    def get(self, key: str) -> Any:
        document = self.head if key == "tables" else self.written
        return document.data.get(key) or {}

    @property
    def title(self) -> str:
        return self.get("title") or self.name

    @cached_property
    def lineage(self) -> tuple["Convention", ...]:
        """Its ancestors and itself, each after those that it extends."""
        return (*dict.fromkeys(each for parent in self.parents for each in parent.lineage), self)

    @cached_property
    def base(self) -> str | None:
        """``netcdf`` or ``table``, for the kind of file that it serves. ``station`` serves both, and has none."""
        return next((each.name for each in self.lineage if each.name in (NETCDF, TABLE)), None)

    @cached_property
    def grammar(self) -> Grammar:
        """Its own ``facets``. An entry may be just a pattern."""
        entries = as_list(self.written.data.get("facets", ()))
        return Grammar(tuple(Split(each) if isinstance(each, str) else Split(**each) for each in entries))

    def inherited(self, key: str) -> dict[str, Any]:
        return combined(self.lineage, key)

    @property
    def documents(self) -> Iterator[Document]:
        yield self.head
        yield from self.parts

    @property
    def paths(self) -> list[Path]:
        """Every file that it was read from."""
        return [each.path for each in (*self.documents, *self.head.data_files.values())]

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(
            self._rule(name, entry)
            for document in self.documents
            for name, entry in (document.data.get("rules") or {}).items()
        )

    def _rule(self, name: str, entry: Mapping[str, Any]) -> Rule:
        fields = {"summary": f"The check {entry['check']} passes.", **entry}
        fields["options"] = fields.pop("with", {})
        fields["when"] = as_list(fields.get("when", ()))
        fields["convention_when"] = as_list(self.head.data.get("when", ()))
        for key in ("needs", "after", "replaces", "leave_out"):
            fields[key] = tuple(rule_id(other, self.name) for other in as_list(fields.get(key, ())))
        return Rule(rule_id(name, self.name), **fields)

    @cached_property
    def adjustments(self) -> tuple[Adjustment, ...]:
        found = []
        for document in self.documents:
            for rule, entries in (document.data.get("adjust") or {}).items():
                for entry in as_list(entries):
                    fields = {"severity": entry} if isinstance(entry, str) else dict(entry)
                    fields["options"] = fields.pop("with", {})
                    for key in ("attribute", "type"):
                        fields[key] = tuple(as_list(fields.get(key, ())))
                    fields["needs"] = tuple(rule_id(other, self.name) for other in as_list(fields.get("needs", ())))
                    found.append(Adjustment(rule, convention=self.name, **fields))
        return tuple(found)


def combined(conventions: Sequence[Convention], key: str) -> dict[str, Any]:
    """One section of several conventions, the later ones winning. A role is replaced whole."""
    result: dict[str, Any] = {}
    for convention in conventions:
        result = result | convention.get(key) if key == "roles" else merge(result, convention.get(key))
    return result
