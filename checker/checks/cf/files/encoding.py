"""Text is UTF-8, in Unicode's composed normal form."""

import unicodedata
from collections.abc import Iterator

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each, whole_file
from checker.checks.context import Context
from checker.model.blocks import regions
from checker.model.dataset import Variable
from checker.model.tables import TableColumn
from checker.support.errors import Undecodable
from checker.support.text import show

# The reader puts this in place of bytes that are not UTF-8.
_REPLACEMENT = "\ufffd"
_BUDGET = 1 << 22


def _fault(text: str) -> str | None:
    if _REPLACEMENT in text:
        at = text.index(_REPLACEMENT)
        return f"bytes that are not UTF-8, in {show(text[max(0, at - 20) : at + 20])}"
    if not unicodedata.is_normalized("NFC", text):
        return f"text that is not in Unicode normal form C: {show(text)}"
    return None


@whole_file
def unicode_attributes(context: Context) -> Steps:
    """Every text attribute is UTF-8 in normal form C. A fill value may be any byte."""
    for owner in (*context.dataset.groups.values(), *context.dataset.variables.values()):
        for name, attribute in owner.attributes.items():
            texts = attribute.value if attribute.type == "string" else attribute.text
            text = "\n".join(map(str, texts)) if isinstance(texts, tuple) else str(texts or "")
            if name not in ("_FillValue", "missing_value") and (fault := _fault(text)):
                yield Problem(f"{name} holds {fault}", owner, name)


def _texts(context: Context, variable: Variable) -> Iterator[str]:
    """The texts that are not plain ASCII."""
    # A single row of characters is read whole, since a cut could fall inside a character.
    whole = variable.type == "char" and len(variable.shape) < 2
    for region in [()] if whole else regions([variable], _BUDGET):
        values = context.read(variable, region)
        if variable.type != "char":
            yield from (text for text in map(str, values.ravel().tolist()) if not text.isascii())
        elif not values.tobytes().isascii():
            for row in values.reshape(-1, values.shape[-1] if values.ndim else 1):
                yield row.tobytes().split(b"\0")[0].decode(errors="replace")


@each
def unicode_values(context: Context, variable: Variable) -> Steps:
    """The texts in a variable are UTF-8 in normal form C."""
    if not variable.size:
        raise NotApplicable
    if isinstance(variable, TableColumn):
        raise Skipped(f"{variable.path} is a table's column, which its reader has decoded")
    if _REPLACEMENT in (variable.text("_FillValue") or ""):
        raise Skipped(f"the fill of {variable.path} is a byte that is not UTF-8")
    try:
        fault = next(filter(None, map(_fault, _texts(context, variable))), None)
    except Undecodable:  # the library decodes strings itself, and its refusal of one is no damage to the file
        fault = "bytes that are not UTF-8"
    if fault:
        yield Problem(f"the variable holds {fault}")
