"""XML Schema's regular expressions, which EML uses for a column of text."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import lru_cache

import pyarrow as pa
import pyarrow.compute as pc


def misfits(words: Collection[str], patterns: Sequence[str]) -> set[str]:
    """The words that fit none of the patterns. Raises ``ValueError`` if that turns on one that cannot be read.

    Authors often write Perl's dialect, with ^ and $ as anchors, so either reading will do.
    """
    left, unread = list(words), set(patterns)
    for translate in (_as_perl, _as_xml_schema):
        for pattern in patterns:
            if left and (expression := translate(pattern)):
                with suppress(pa.ArrowInvalid):
                    # RE2 matches in linear time, whatever pattern a document brings.
                    fits = pc.match_substring_regex(pa.array(left, pa.string()), expression).to_pylist()
                    left = [word for word, fit in zip(left, fits, strict=True) if not fit]
                    unread.discard(pattern)
    if left and unread:
        raise ValueError(min(unread))
    return set(left)


def _as_perl(pattern: str) -> str | None:
    """None for one class less another, as in [a-z-[aeiou]], which would be misread."""
    return None if re.search(r"\[[^]]*[^]\\]-\[", pattern) else f"^(?:{pattern})$"


@lru_cache(maxsize=256)
def _as_xml_schema(pattern: str) -> str | None:
    from elementpath.regex import RegexError, translate_pattern

    def in_class(match: re.Match[str]) -> str:
        return f"[{match[1]}]" if match[1] else match[0]

    # The library gives \d, \s and \w their Unicode meaning only within a class.
    pattern = re.sub(r"(\\[dDsSwW])|\\.|\[(?:\\.|[^]\\])*+\]", in_class, pattern)
    try:
        expression = translate_pattern(pattern, back_references=False, lazy_quantifiers=False, anchors=False)
    except (RegexError, RecursionError):
        return None
    return re.sub("[\ud800-\udfff]", "\ud7ff", expression.removesuffix(r"(?!\n\Z)"))
