"""The likeliest intended name in a large table. Comparing words is quicker and more accurate than letters."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from checker.support.text import near_miss
from checker.support.vocabularies import Vocabulary


def _words(name: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", name.lower())


@cache
def _names_by_word(table: Vocabulary) -> dict[str, list[str]]:
    index = defaultdict(list)
    for name in (*table.entries, *table.aliases):
        for word in name.lower().split("_"):
            index[word].append(name)
    return dict(index)


@lru_cache(maxsize=4096)
def _respelt(word: str, table: Vocabulary) -> str:
    index = _names_by_word(table)
    if word in index or not word.isalpha():
        return word
    alike = (other for other in index if other[:1] == word[0] and abs(len(other) - len(word)) < 3)
    return near_miss(word, alike, 0.75) or word


@lru_cache(maxsize=1024)
def suggest(text: str, table: Vocabulary) -> str | None:
    """The name that has the greatest share of words in common with the text, if that is at least half."""
    index = _names_by_word(table)
    spelt = [_respelt(word, table) for word in _words(text[:300])]
    words, joined = set(spelt), "_".join(spelt)
    rarest = sorted(words & index.keys(), key=lambda word: (len(index[word]), word))[:2]

    def likeness(name: str) -> tuple[float, bool]:
        own = set(name.lower().split("_"))
        return len(own & words) / len(own | words), name.lower() == joined

    best = max(sorted({name for word in rarest for name in index[word]}), key=likeness, default=None)
    if best is None or likeness(best)[0] < 0.5:
        return None
    return best if best in table.entries else table.aliases[best]
