"""House spellings of units, which other software cannot read or misreads."""

import re
from collections.abc import Mapping

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.model.dataset import Attribute, Variable
from checker.support import units
from checker.support.text import show


@each
def units_spelling(context: Context, variable: Variable, *, misread: Mapping[str, str] | None = None) -> Steps:
    """The units use none of the convention's `spellings`. With `misread`, which maps a spelling to what UDUNITS
    takes it for, those are reported; without it, the ones that UDUNITS cannot read at all."""
    text = text_of(variable, "units")
    if not text.strip():
        raise NotApplicable
    right = context.once(("respelt", text, id(context.spellings)), lambda: units.respell(text, context.spellings))
    if right == text:
        return
    advice, corrected = f"Write {show(right)}.", Attribute(right, "char")
    if misread is None:
        if units.parse(text) is None and units.parse(right):
            yield Problem(f"UDUNITS cannot read {show(text)}", attribute="units", help=advice, right=corrected)
    elif word := next((word for word in (text, *re.findall(r"[A-Za-z]+", text)) if word in misread), None):
        yield Problem(
            f"other software reads {show(word)} as {misread[word]}",
            attribute="units",
            help=advice,
            mark=word,
            right=corrected,
        )
