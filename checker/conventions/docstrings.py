"""A check's docstring is its manual: a summary, perhaps more paragraphs, then ``Options:`` with an entry for each."""

import inspect
import re
from collections.abc import Mapping
from dataclasses import dataclass

#: ``name: text``. The key of an option that is a mapping may have an entry too, as ``screen.above: text``.
_ENTRY = re.compile(r"([\w.]+):\s+(.*)")


@dataclass(frozen=True, slots=True)
class Docstring:
    paragraphs: tuple[str, ...]
    options: Mapping[str, str]

    @property
    def summary(self) -> str:
        return self.paragraphs[0] if self.paragraphs else ""


def parse(documented: object) -> Docstring:
    """The docstring of a check's function, or of the ``TypedDict`` that is the type of an option."""
    text = inspect.cleandoc(documented.__doc__ or "")
    prose, *sections = re.split(r"^Options:$", text, maxsplit=1, flags=re.MULTILINE)
    paragraphs = tuple(" ".join(each.split()) for each in prose.split("\n\n") if each.strip())
    return Docstring(paragraphs, _entries("".join(sections)))


def _entries(section: str) -> dict[str, str]:
    """A line that is indented further than the first continues the entry above it."""
    entries: dict[str, str] = {}
    name = ""
    for line in inspect.cleandoc(section).splitlines():
        if match := _ENTRY.fullmatch(line):
            name = match[1]
            entries[name] = match[2]
        elif name and line.strip():
            entries[name] += " " + line.strip()
    return entries
