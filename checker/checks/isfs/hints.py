"""Checks on what abbreviations in names suggest."""

import re
from collections.abc import Sequence
from typing import TypedDict

from checker.checks.base import NotApplicable, Pattern, Problem, Steps, whole_file
from checker.checks.context import Context
from checker.checks.operands import require_number, require_text
from checker.support.text import listing, show


class Hint(TypedDict):
    word: Pattern
    means: float


@whole_file
def name_hints(context: Context, *, attribute: str, hints: Sequence[Hint], also_in: Sequence[str] = ()) -> Steps:
    """The global `attribute` has the value that a whole word of the file's name, or of the attributes
    in `also_in`, suggests. In each of those texts the first of the `hints` that matches counts."""
    root = context.dataset.root
    value = root.number(attribute)
    texts = {name: root.text(name) or "" for name in also_in} | {"the file name": context.dataset.file_name}
    suggested = {}
    for source, text in texts.items():
        for hint in hints:
            if match := re.search(rf"(?<![a-z0-9])(?:{hint['word']})(?![a-z0-9])", text.lower()):
                suggested[f"{show(match[0])} in {source}"] = hint["means"]
                break
    if suggested:
        require_number(root, attribute)
    else:
        require_text(root, *also_in)
    if value is None or not suggested:
        raise NotApplicable
    if against := [hint for hint, means in suggested.items() if means != value]:
        yield Problem(f"{attribute} is {show(value)}, against {listing(against)}", attribute=attribute)
    require_text(root, *also_in)
