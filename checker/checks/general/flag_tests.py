"""Flags against the data that they describe."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NotRequired, TypedDict

import numpy as np

from checker.checks.base import (
    FromAttribute,
    NotApplicable,
    Pattern,
    Problem,
    Scan,
    Skipped,
    Steps,
    each,
)
from checker.checks.bits import mask_of, numbered, raised
from checker.checks.context import Context
from checker.checks.operands import option_number, require_aligned, require_number
from checker.checks.partners import Partner, find_partner
from checker.checks.tally import Tally
from checker.checks.words import BitNumber, NumberedName
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.tables import NUMBER, Cells
from checker.support.text import listing, show


class FlagTest(TypedDict):
    """One condition of the data, and the mark that the flag has for it: a `bit`, a `described` bit or a `code`.

    Options:
        when: The condition: the value is `missing`, or `below` or `above` the limit.
        limit: A number, or an attribute of the flag, of the variable or of the file.
        bit: The bit's number, counted from 1.
        described: A pattern that finds the bit by its text in `bit_attributes`.
        code: The flag's whole value.
    """

    when: Literal["missing", "below", "above"]
    limit: NotRequired[float | FromAttribute]
    bit: NotRequired[BitNumber]
    described: NotRequired[Pattern]
    code: NotRequired[str | int]


@each
def flag_matches_data(
    context: Context,
    variable: Variable,
    *,
    flag: Partner,
    tests: Sequence[FlagTest],
    bit_attributes: Sequence[NumberedName] = (),
    only: Literal["unflagged", "wrongly-flagged"] | None = None,
    sentinels: Sequence[float] = (),
) -> Steps:
    """A variable's flag is set exactly where its value is missing, or beyond a limit.

    Select the data, not the flag. A missing value is not compared with a limit, and a missing flag says nothing.

    Options:
        flag: The variable's flag. Without one, the rule does not apply.
        tests: The conditions to work out again from the data. One is left out if the file lacks its `described`
            bit, or the attribute with its limit.
        bit_attributes: The attributes that describe each bit, such as `bit_{n}_description`. They are the flag's
            own or, if it has none, the file's.
        only: Report only values that lack their mark, or only marks that have no cause.
        sentinels: Numbers that may stand for missing data. Where one is not declared so, any flag will do.
    """
    partner = find_partner(context, variable, flag)
    if partner is None:
        raise NotApplicable
    descriptions = numbered(context, partner, bit_attributes)
    marked = [(test, bits) for test in tests if (bits := _bits(test, descriptions)) or "code" in test]
    recomputed = [_Recomputed(context, variable, partner, test, bits, sentinels) for test, bits in marked]
    usable = [each for each in recomputed if each.when == "missing" or each.limit is not None]
    if not usable:
        raise NotApplicable
    require_aligned([variable, partner])
    yield [each.scan for each in usable]
    for test in usable:
        yield from test.problems(context, only)


def _bits(test: FlagTest, descriptions: Mapping[int, str]) -> list[int]:
    if "bit" in test:
        return [test["bit"]]
    if "described" not in test and "code" not in test:
        raise Skipped("a test of the rule has no bit, described or code")
    return sorted(
        bit for bit, text in descriptions.items() if "described" in test and re.search(test["described"], text)
    )


class _Recomputed:
    """One test, run again on the data and compared with its mark."""

    def __init__(
        self,
        context: Context,
        variable: Variable,
        flag: Variable,
        test: FlagTest,
        bits: list[int],
        sentinels: Sequence[float],
    ) -> None:
        self._sentinels = sentinels
        self._variable, self._flag, self._bits = variable, flag, bits
        self.when, self._code = test["when"], str(test.get("code"))
        limit = test.get("limit")
        if limit is None and self.when != "missing":
            raise Skipped(f"the rule's test for values {self.when} a limit has no limit")
        name = limit["attribute"] if isinstance(limit, dict) else ""
        holder = flag if name in flag.attributes else variable
        self.limit = option_number(context, limit, holder)
        require_number(variable, "scale_factor", "add_offset")
        # CF 8.1: the valid range of packed data is packed too.
        own = variable.attributes.get(name)
        self._as_stored = name.startswith("valid_") and own is not None and own.type == variable.type
        self._unflagged, self._needless = Tally(variable), Tally(variable)

    @property
    def scan(self) -> Scan:
        as_text = [self._variable] if self.when == "missing" else []
        if not self._bits:
            as_text.append(self._flag)
        return Scan([self._variable, self._flag], self._feed, as_text)

    def _feed(self, block: Block) -> None:
        column, flags = block[self._variable], block[self._flag]
        holds, known = self._condition(column)
        marked, readable = self._marks(flags)
        differs = (holds != marked) & known & readable
        if self._sentinels and self._variable.numeric and differs.any():
            differs &= ~column.among_good(np.isin(column.raw, self._sentinels))
        self._unflagged.add(column, differs & holds)
        self._needless.add(column, differs & marked)

    def _condition(self, column: Column) -> tuple[Array, Array]:
        """Where the condition holds, and where it can be told."""
        everywhere = np.ones(column.raw.shape, bool)
        present = column.among_good(everywhere)
        if self.when == "missing":
            return ~present, everywhere if column.left_out is None else ~column.left_out
        values = column.raw if self._as_stored else column.values
        return (values < self.limit if self.when == "below" else values > self.limit), present

    def _marks(self, flags: Column) -> tuple[Array, Array]:
        """Where the mark is set, and where the flag can be read. In a table, a blank flag is one without the code."""
        present = flags.among_good(np.ones(flags.raw.shape, bool))
        if self._bits:
            return raised(flags, mask_of(self._bits)), present
        if isinstance(flags, Cells) and not self._flag.numeric:
            return flags.where(self._code.__eq__), ~flags.unreadable
        if not re.match(NUMBER, self._code):
            raise Skipped(f"{self._flag.path} holds numbers, and the code {show(self._code)} is none")
        marked = flags.raw == float(self._code)  # the code for missing data may be the flag's own fill
        return marked, present | marked

    def problems(self, context: Context, only: str | None) -> Iterator[Problem]:
        mark = f"bit {listing(map(str, self._bits), 'or')}" if self._bits else f"the code {self._code}"
        state = self.when if self.when == "missing" else f"{self.when} {show(float(f'{self.limit:.7g}'))}"
        if self._unflagged and only != "wrongly-flagged":
            message = f"{self._unflagged.values_are()} {state} without {mark} in {self._flag.path}"
            yield self._unflagged.problem(context, message)
        if self._needless and only != "unflagged":
            message = f"{self._needless.values_are()} not {state}, but {self._flag.path} has {mark}"
            yield self._needless.problem(context, message)
