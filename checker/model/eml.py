"""What an EML document says of its tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from checker.model.dataset import Dataset
from checker.model.layouts import Layout
from checker.model.tables import Field


@dataclass(frozen=True, slots=True)
class Bound:
    """A date's ``value`` is in seconds since 1970. ``text`` is as the document has it."""

    value: float
    text: str
    upper: bool
    exclusive: bool = False


@dataclass(frozen=True, slots=True)
class UnitName:
    """``udunits`` is None if the name maps to nothing. ``defined`` is whether the document defines it."""

    name: str
    udunits: str | None
    custom: bool
    defined: bool
    line: int


@dataclass(frozen=True, slots=True)
class Described:
    """One column. With no ``codes`` and no ``patterns``, any text will do."""

    field: Field
    line: int
    unit: UnitName | None = None
    number_type: str = ""
    precision: float | None = None
    bounds: Sequence[Bound] = ()
    codes: Sequence[str] = ()
    patterns: Sequence[str] = ()
    date_format: str = ""

    @property
    def name(self) -> str:
        return self.field.name


@dataclass(frozen=True, slots=True)
class Coverage:
    """``end`` is the instant at which the last period stops. ``own`` is false for the whole dataset's."""

    begin: Bound
    end: Bound
    own: bool


@dataclass(frozen=True, slots=True)
class Entity:
    """One table. ``obstacle`` says why it cannot be decoded, if so. ``checksums`` is by the method's name.

    An otherEntity is no table, unless it is described as fully as one. An ``inline`` one is within the document.
    """

    name: str
    object_name: str
    document: str
    layout: Layout
    columns: Sequence[Described]
    records: int | None = None
    size: int | None = None
    checksums: Mapping[str, str] = field(default_factory=dict)
    coverage: Coverage | None = None
    obstacle: str | None = None
    line: int | None = None
    is_table: bool = True
    inline: bool = False
    case_sensitive: bool = True


@dataclass(frozen=True, slots=True)
class Document:
    """``damage`` says why it could not be read. ``dangling`` has the references to no id. Both come with lines."""

    path: str
    entities: Sequence[Entity] = ()
    lines: Sequence[str] = field(default=(), repr=False)
    damage: tuple[str, int | None] | None = None
    dangling: Sequence[tuple[str, int]] = ()


@dataclass(frozen=True, eq=False)
class Metadata(Dataset):
    """A document as a file to check. Its ``format`` is EML.

    ``absent`` are its tables that were not found, or None if they were not looked for.
    """

    document: Document = Document("")
    absent: Sequence[Entity] | None = None


@dataclass(frozen=True, eq=False)
class OtherFile(Dataset):
    """A file of a package that its document lists as an otherEntity. Only its bytes are read."""

    path: str = ""
    description: Entity | None = None
