"""The example of each general check, in schemas/checks: the manual shows it, and a test runs it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from checker.conventions import document
from checker.support.resources import SCHEMAS

FOLDER = SCHEMAS / "checks"
#: In the manual's order.
FAMILIES = ("Files", "Variables", "Attributes", "Units", "Time", "Values", "Flags")


@dataclass(frozen=True, slots=True)
class CheckExample:
    check: str
    family: str
    #: What an author may want to say with the check.
    needs: list[str]
    rule: Mapping[str, Any]
    #: ``given``, ``pass`` and ``fail`` patches on the example of the built-in convention of that name.
    netcdf: Mapping[str, Any]
    #: Likewise, and a patch on its ``layout``.
    table: Mapping[str, Any]
    #: Top-level keys that the rule relies on, such as ``facets``.
    convention: Mapping[str, Any] = field(default_factory=dict)

    @property
    def rule_name(self) -> str:
        return f"my-{self.check}"

    def as_convention(self) -> dict[str, Any]:
        """What an author would paste into a convention file."""
        return {**self.convention, "rules": {self.rule_name: self.rule}}


def names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


@cache
def load(check: str) -> CheckExample:
    return CheckExample(check, **document.load(FOLDER / f"{check}.yaml").data)


def by_family() -> dict[str, list[CheckExample]]:
    examples = [load(name) for name in names()]
    families = {family: [each for each in examples if each.family == family] for family in FAMILIES}
    return {family: members for family, members in families.items() if members}
