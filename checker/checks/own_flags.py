"""The values that a file's own quality flags mark as bad. Any check on values can leave them out."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, NotRequired, TypedDict

import numpy as np

from checker.checks.base import Mask, Pattern
from checker.checks.bits import mask_of, numbered, raised
from checker.checks.context import Context
from checker.model.blocks import Block, Column
from checker.model.dataset import TEXT, Array, Source, Variable
from checker.model.selectors import Selector
from checker.model.tables import Table
from checker.support.text import spaced


class Scheme(TypedDict):
    """A kind of flag whose values are known without being declared.

    Options:
        select: The flags of this kind.
        bad: The values that mark a sample. By default, all but 0.
        good: In place of `bad`, the values that do not mark one.
        bad_text: A flag that is stored as text marks a sample if this is found in it.
    """

    select: Selector
    bad: NotRequired[Sequence[int]]
    good: NotRequired[Sequence[int]]
    bad_text: NotRequired[Pattern]


class OwnFlags(TypedDict):
    """How to find a variable's quality flags, and to read them.

    Options:
        names: The names of its flags, such as `qc_{name}`, besides those in its `ancillary_variables`.
        bad: A meaning or assessment marks a sample if this is found in it, in lower case and with spaces.
        good: It does not if this is found, whatever else it says.
        quality: If this is found in a flag's names, each of its `flag_masks` that is not `good` is a failed test.
        bit_assessments: The attributes that assess each bit, such as `bit_{n}_assessment`.
        value_assessments: The attributes that assess each value.
        schemes: The kinds of flag that declare no meanings.
    """

    names: Sequence[str]
    bad: Pattern
    good: Pattern
    quality: Pattern
    bit_assessments: Sequence[str]
    value_assessments: Sequence[str]
    schemes: Mapping[str, Scheme]


class _Marks(NamedTuple):
    """What marks a sample in one flag: one of some values, any of some bits, a value under a mask, or any but some."""

    flag: Variable
    values: Sequence[float] = ()
    bits: int = 0
    fields: Sequence[tuple[int, int]] = ()
    all_but: Sequence[int] = ()

    def find(self, column: Column) -> Array:
        found: Array = np.isin(column.raw, self.values) | raised(column, self.bits)
        for mask, value in self.fields:
            found |= (column.raw.astype(np.int64) & mask) == value
        if self.all_but:
            found |= ~np.isin(column.raw, self.all_but)
        return column.among_good(found)


class _TextMarks(NamedTuple):
    """What marks a sample in a flag of characters or strings. Scans carry only numbers, so it reads its own."""

    flag: Variable
    #: How many of its dimensions are the variable's. A further one is the length of each text.
    rank: int
    pattern: str

    def find(self, source: Source, column: Column) -> Array:
        origin = column.origin + (0,) * self.rank
        region = tuple(slice(at, at + size) for at, size in zip(origin[: self.rank], column.raw.shape, strict=False))
        texts = source.read(self.flag, region)
        if texts.ndim > self.rank:
            texts = np.ascontiguousarray(texts).view(f"S{texts.shape[-1]}")[..., 0]
        distinct, places = np.unique(texts, return_inverse=True)
        decoded = (each.decode(errors="replace") if isinstance(each, bytes) else each for each in distinct.tolist())
        bad = np.array([bool(re.search(self.pattern, each.strip())) for each in decoded], bool)
        found: Array = bad[places].reshape(texts.shape)
        return found


def marked_bad(context: Context, variable: Variable, own: OwnFlags) -> Mask | None:
    """Marks the samples that one of the variable's flags calls bad or suspect. None if no flag could.

    Scan the mask's ``operands`` with the variable. They are read only in the blocks for which ``find`` is called.
    """
    return context.once(("marked bad", variable, id(own)), lambda: _mask(context, variable, own))


def _mask(context: Context, variable: Variable, own: OwnFlags) -> Mask | None:
    flags = _flags_of(context, variable, own)
    marks, texts = _numeric_marks(context, flags, variable, own), _text_marks(context, flags, variable, own)
    if not (marks or texts):
        return None

    def find(block: Block) -> Array:
        found = np.zeros(block[variable].raw.shape, bool)
        by_number = [each.find(block[each.flag]) for each in marks]
        for marked in by_number + [each.find(context.dataset.source, block[variable]) for each in texts]:
            found |= marked.reshape(marked.shape + (1,) * (found.ndim - marked.ndim))
        return found

    return Mask(find, [each.flag for each in marks])


def _flags_of(context: Context, variable: Variable, own: OwnFlags) -> list[Variable]:
    structure = context.structure
    present = context.once("variable names", lambda: {each.name for each in context.dataset.variables.values()})
    names = (name.replace("{name}", variable.name) for name in own["names"])
    by_name = (structure.resolve(name, variable) for name in names if name in present)
    linked = dict.fromkeys((*structure.named(variable, "ancillary_variables"), *by_name))
    return [flag for flag in linked if flag is not None and flag is not variable]


def _lies_along(dimensions: tuple[str, ...], variable: Variable) -> bool:
    """A flag has the variable's dimensions, or the first of them, as one flag for a whole profile does."""
    return dimensions == variable.dimensions[: len(dimensions) or 1]


def _numeric_marks(context: Context, flags: Sequence[Variable], variable: Variable, own: OwnFlags) -> list[_Marks]:
    every = (_marks(context, flag, own) for flag in flags if flag.numeric and _lies_along(flag.dimensions, variable))
    return [each for each in every if each.values or each.bits or each.fields or each.all_but]


def _text_marks(context: Context, flags: Sequence[Variable], variable: Variable, own: OwnFlags) -> list[_TextMarks]:
    if not variable.shape or isinstance(context.dataset, Table):
        return []
    found = []
    for flag in (each for each in flags if each.type in TEXT and each.size):
        has_length = flag.type == "char" and not _lies_along(flag.dimensions, variable)
        dimensions = flag.dimensions[:-1] if has_length else flag.dimensions
        if _lies_along(dimensions, variable) and (pattern := _bad_text(context, flag, own)):
            found.append(_TextMarks(flag, len(dimensions), pattern))
    return found


def _bad_text(context: Context, flag: Variable, own: OwnFlags) -> str | None:
    """A pattern for the texts that mark a sample, by the flag's own meanings or else by its scheme."""
    values = [value for item in _words(flag, "flag_values") for value in re.findall(r"[^\s,]+", item)]
    meanings = _words(flag, "flag_meanings")
    if bad := [re.escape(value) for value, meaning in zip(values, meanings, strict=False) if _is_bad(meaning, own)]:
        return f"^({'|'.join(bad)})$"
    schemes = (each for each in own["schemes"].values() if "bad_text" in each)
    return next((each["bad_text"] for each in schemes if context.matches(flag, each["select"])), None)


def _marks(context: Context, flag: Variable, own: OwnFlags) -> _Marks:
    if declared := _declared(flag, own):
        return declared
    values = numbered(context, flag, own["value_assessments"])
    bits = numbered(context, flag, own["bit_assessments"])
    by_value = flag.text("flag_method") == "integer" or not bits
    if values and by_value:
        return _Marks(flag, values=[value for value, text in values.items() if _is_bad(text, own)])
    scheme = next((each for each in own["schemes"].values() if context.matches(flag, each["select"])), None)
    if scheme and scheme.keys() & {"bad", "good"}:
        return _Marks(flag, values=scheme.get("bad", ()), all_but=scheme.get("good", ()))
    # The file's assessments of bits are for its flags, and not for a count or an uncertainty.
    if bits and (scheme or _is_about_quality(flag, own)):
        return _Marks(flag, bits=mask_of(bit for bit, text in bits.items() if _is_bad(text, own)))
    return _Marks(flag, bits=-1 if scheme else 0)


def _declared(flag: Variable, own: OwnFlags) -> _Marks | None:
    """By CF's attributes (section 3.5). ``flag_assessments``, where a flag has them, say more than its meanings."""
    values, masks = _integers(flag, "flag_values"), _integers(flag, "flag_masks")
    meanings = _words(flag, "flag_assessments") or _words(flag, "flag_meanings")
    if not meanings or not (values or masks):
        return None
    bad = [_is_bad(meaning, own) for meaning in meanings]
    if values and masks:
        return _Marks(flag, fields=[(mask, value) for mask, value, it in zip(masks, values, bad, strict=False) if it])
    if values:
        return _Marks(flag, values=[value for value, it in zip(values, bad, strict=False) if it])
    if _is_about_quality(flag, own):
        bad = [not re.search(own["good"], spaced(meaning)) for meaning in meanings]
    bits = 0
    for mask, it in zip(masks, bad, strict=False):
        bits |= mask % (1 << 8 * flag.itemsize) if it else 0
    return _Marks(flag, bits=bits)


def _integers(flag: Variable, attribute: str) -> list[int]:
    """Many writers store the list as text."""
    numbers = flag.numbers(attribute) or map(int, re.findall(r"-?\d{1,18}", flag.text(attribute) or ""))
    return [int(number) for number in numbers if abs(number) < 2**63]


def _words(flag: Variable, attribute: str) -> list[str]:
    """The items of a list of texts, or of one text. With commas between them, they may hold blanks."""
    stated = flag.attributes.get(attribute)
    if stated and isinstance(stated.value, tuple):
        return [str(item) for item in stated.value]
    text = flag.text(attribute) or ""
    by_comma = text.split(",")
    count = len(_integers(flag, "flag_values") or _integers(flag, "flag_masks"))
    return by_comma if len(by_comma) == count > 1 else text.split()


def _is_bad(meaning: str, own: OwnFlags) -> bool:
    words = spaced(meaning)
    return bool(re.search(own["bad"], words)) and not re.search(own["good"], words)


def _is_about_quality(flag: Variable, own: OwnFlags) -> bool:
    names = flag.name, flag.text("standard_name"), flag.text("long_name")
    return any(re.search(own["quality"], spaced(name)) for name in names if name)
