"""The types of attributes, and where they may stand."""

from collections.abc import Iterator, Sequence
from typing import Literal, NotRequired, TypedDict

from checker.checks.base import NotApplicable, Problem, Steps, reads_version, whole_file
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.model.dataset import Attribute, Owner
from checker.model.selectors import Selector
from checker.model.structure import names_in
from checker.support.text import show


class Use(TypedDict):
    """Attributes on the root group, other groups or variables. `select` narrows the variables."""

    names: Sequence[str]
    at: Sequence[Literal["root", "group", "variable"]]
    select: NotRequired[Selector]
    since: NotRequired[str]


class Kind(Use):
    type: Literal["text", "number"]


def _found(context: Context, use: Use) -> Iterator[tuple[Owner, str]]:
    if context.version and "since" in use and context.version < tuple(map(int, use["since"].split("."))):
        return
    groups = context.dataset.groups.values()
    owners: list[Owner] = [group for group in groups if ("group" if group.path else "root") in use["at"]]
    if "variable" in use["at"]:
        owners += context.select(use["select"]) if "select" in use else context.dataset.variables.values()
    names = set(use["names"])
    yield from ((owner, name) for owner in owners for name in owner.attributes if name in names)


def _described(attribute: Attribute) -> str:
    if attribute.type == "user-defined":
        return "of a user-defined type"
    if attribute.text is not None:
        return f"the text {show(attribute.text)}"
    kind = "a list of texts" if attribute.type == "string" else f"of type {attribute.type}"
    return f"{kind} ({show(attribute.value)})"


@reads_version
@whole_file
def attribute_kinds(context: Context, *, kinds: Sequence[Kind]) -> Steps:
    """Each of the `kinds` has `names` whose `type` is one text or numeric where they stand `at` the root, another
    group or a variable. `select` narrows the variables, and `since` is the first version that defines the names."""
    present = [(owner, name, kind["type"]) for kind in kinds for owner, name in _found(context, kind)]
    if not present:
        raise NotApplicable
    for owner, name, due in present:
        attribute = owner.attributes[name]
        if due == "text" and attribute.text is None:
            advice = "Join them into one text." if attribute.type == "string" else None
            yield Problem(f"{name} is {_described(attribute)}, not one text", owner, name, help=advice)
        elif due == "number" and not attribute.numbers:
            yield Problem(f"{name} is {_described(attribute)}, not a number", owner, name)


@reads_version
@whole_file
def attributes_out_of_place(context: Context, *, uses: Sequence[Use], belongs: str | None = None) -> Steps:
    """None of the `uses` occurs; they are written as in `attribute-kinds`. `belongs` names the right place."""
    for use in uses:
        for owner, name in _found(context, use):
            place = owner.path or "the whole file"
            fault = f"belongs to {belongs}, not to {place}" if belongs else f"has no defined meaning for {place}"
            yield Problem(f"{name} {fault}", owner, name)


@whole_file
def names_absent_variables(context: Context, *, attribute: str) -> Steps:
    """No variable that the global `attribute` names is in the file."""
    root = context.dataset.root
    text_of(root, attribute)
    for name in names_in(root, attribute):
        if context.structure.resolve(name, root):
            yield Problem(f"{attribute} names {name}, which is in this file", root, attribute, mark=name)
