"""The name in a large table that a text is another way to write. A name that is only similar is another quantity."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import islice, product
from string import ascii_lowercase

from checker.support.vocabularies import Vocabulary

#: The words that may be left out. "to" and "from" may not, as they give a direction.
_SMALL = frozenset({"of", "in", "at", "the"})
_VOWELS = "aeiou"
_SHORTEST_MISSPELT = 5
#: From this length on, a word is still plain without its last letter.
_LONG_WORD = 9
_LONGEST_TEXT = 300
_MOST_READINGS = 64


def suggest(text: str, table: Vocabulary, synonyms: Mapping[str, str] | None = None) -> str | None:
    """The one name that differs from the text only in case, separators, small words, typing slips or `synonyms`."""
    words = _words(text)
    is_cut_short = _SMALL.intersection(words[:1] + words[-1:])
    if is_cut_short or len(text) > _LONGEST_TEXT:
        return None
    readings = list(islice(product(*(_respellings(word, table) for word in words)), _MOST_READINGS))
    reworded = [_reworded(each, phrase, synonym) for each in readings for phrase, synonym in (synonyms or {}).items()]
    for candidates in ([words], readings, reworded):
        if names := {name for each in candidates for name in _written_as(each, table)}:
            present = {present_name(name, table) for name in names}
            return present.pop() if len(present) == 1 else None
    return None


def present_name(name: str, table: Vocabulary) -> str | None:
    """An entry itself, or an alias's entry. None if that adds a direction: CF split such names in two."""
    if name in table.entries:
        return name
    entry = table.aliases[name]
    opposite = re.sub("upward|downward", lambda match: "downward" if match[0] == "upward" else "upward", entry)
    is_split = opposite != entry and opposite in table.entries and not re.search("up|down", name)
    return None if is_split else entry


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|[^\w\s.-]", text.lower())


def _reworded(words: Sequence[str], phrase: str, synonym: str) -> list[str]:
    return _words(f"_{'_'.join(words)}_".replace(f"_{phrase}_", f"_{synonym}_"))


def _written_as(words: Sequence[str], table: Vocabulary) -> set[str]:
    # "temperature_air" and "temperature_of_sea_water" name the quantity first, where CF names it last.
    turned = "_".join(word for word in (*words[1:], *words[:1]) if word != "of")
    return _by_letters(table).get("".join(words)) or ({turned} if turned in table.entries else set())


@cache
def _by_letters(table: Vocabulary) -> dict[str, set[str]]:
    """Entries are there without their small words too."""
    index = defaultdict(set)
    for name in (*table.entries, *table.aliases):
        index[name.lower().replace("_", "")].add(name)
    for name in table.entries:
        index["".join(word for word in name.lower().split("_") if word not in _SMALL)].add(name)
    return dict(index)


@cache
def _known_words(table: Vocabulary) -> set[str]:
    return {word for name in table.entries for word in name.lower().split("_")}


@lru_cache(maxsize=4096)
def _respellings(word: str, table: Vocabulary) -> list[str]:
    """A word of the table is never taken for a slip, nor is one with a digit, such as cfc13."""
    known = _known_words(table)
    if word in known or not word.isalpha():
        return [word]
    return [word, *sorted(known.intersection(_slips(word)))]


def _slips(word: str) -> Iterator[str]:
    """What the word may be a slip for. Its first letter and its ending tell substances apart, as in ethane and
    methane or sulfite and sulfate, and so does a consonant, as in absorption and adsorption."""
    yield from (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(1, len(word) - 1))
    inner = range(1, len(word))
    meant = [word + "s", word.removesuffix("s"), *(word[:at] + word[at + 1 :] for at in inner[:-1])]
    meant += [word[:at] + letter + word[at:] for at in inner for letter in ascii_lowercase]
    stem = range(1, len(word.removesuffix("s")) - 3)
    meant += [word[:at] + vowel + word[at + 1 :] for at in stem if word[at] in _VOWELS for vowel in _VOWELS]
    if len(word) >= _LONG_WORD:
        meant += [word[:-1], *(word + letter for letter in ascii_lowercase)]
    yield from (each for each in meant if len(each) >= _SHORTEST_MISSPELT)
