"""What the user asked for, as far as one file's check needs to know."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from checker.conventions.model import Convention
from checker.findings import Severity


@dataclass(frozen=True, slots=True)
class Settings:
    """``conventions`` is empty to detect them. ``select`` and ``ignore`` hold rule ids."""

    conventions: tuple[Convention, ...] = ()
    select: frozenset[str] = frozenset()
    ignore: frozenset[str] = frozenset()
    fail_on: Severity = "error"
    header_only: bool = False
    block_bytes: int = 8 << 20
    vocabularies: tuple[str, ...] = ()
    eml: str | None = None
    table: str | None = None
    #: EML documents that are named as inputs, and so describe tables in any folder.
    documents: tuple[str, ...] = ()
    series: bool = False
    #: How many files share the budget for plots. 0 draws none.
    plots: int = 0
    #: The caller's open ``netCDF4.Dataset`` objects, by the paths that stand for them.
    opened: Mapping[str, Any] = field(default_factory=dict, compare=False)

    def reports(self, rule: str) -> bool:
        return (not self.select or rule in self.select) and rule not in self.ignore

    def named_for(self, base: str) -> tuple[Convention, ...]:
        """The named conventions that are for one kind of file."""
        return tuple(each for each in self.conventions if each.lineage[0].name == base)
