"""Facets: the parts into which a convention's patterns split a variable's name, or one of its attributes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from checker.model.dataset import Variable

Values = Mapping[str, tuple[str, ...]]
# Read off the text, as compiling the patterns would slow the runs that never use them.
_GROUP = re.compile(r"\(\?P<(\w+)>")


@dataclass(frozen=True, eq=False)
class Split:
    """One pattern, whose named groups are facets. It splits the name, an ``attribute``, or the facet it is ``of``."""

    pattern: str
    attribute: str | None = None
    of: str | None = None
    #: Each match within the text gives values. Otherwise the pattern must match the whole text.
    repeat: bool = False
    #: More facets, which have these values wherever it matches.
    set: Mapping[str, str | float | bool] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        return [*_GROUP.findall(self.pattern), *self.set]

    def matches(self, texts: Sequence[str]) -> Iterator[re.Match[str]]:
        for text in texts:
            if self.repeat:
                yield from re.finditer(self.pattern, text)
            elif match := re.fullmatch(self.pattern, text):
                yield match
                return


@dataclass(frozen=True, eq=False)
class Grammar:
    """One convention's patterns. The first that gives a facet a value decides it."""

    splits: tuple[Split, ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The facets that rules can use. One that starts with an underscore only serves the later patterns."""
        return tuple(dict.fromkeys(name for each in self.splits for name in each.names if not name.startswith("_")))

    @cached_property
    def attributes(self) -> tuple[str | None, ...]:
        """What the patterns read from a variable. None stands for its name."""
        return tuple(dict.fromkeys(each.attribute for each in self.splits if each.of is None))

    def is_boolean(self, name: str) -> bool:
        return any(isinstance(each.set.get(name), bool) for each in self.splits)

    def values(self, variable: Variable) -> Values:
        return _values(self, tuple(variable.text(each) if each else variable.name for each in self.attributes))


@lru_cache(maxsize=16384)
def _values(grammar: Grammar, texts: tuple[str | None, ...]) -> Values:
    """Files of one kind have the same names, so the answers are kept. A text with control characters has no parts."""
    sources = {
        name: (text,) for name, text in zip(grammar.attributes, texts, strict=True) if text and text.isprintable()
    }
    found: dict[str, tuple[str, ...]] = {}
    for split in grammar.splits:
        if source := found.get(split.of) if split.of else sources.get(split.attribute):
            found = {**_parts(split, source), **found}
    return found


@lru_cache(maxsize=16384)
def _parts(split: Split, texts: tuple[str, ...]) -> Values:
    found: dict[str, list[str]] = {}
    for match in split.matches(texts):
        for name, text in match.groupdict().items():
            if text is not None:
                found.setdefault(name, []).append(text)
        found |= {name: [spelt(value)] for name, value in split.set.items()}
    return {name: tuple(values) for name, values in found.items()}


def spelt(value: object) -> str:
    """A value from YAML, as the text that a facet would hold."""
    return str(value).lower() if isinstance(value, bool) else str(value)


#: Each facet, with the patterns that give it.
Facets = Mapping[str, Grammar]
