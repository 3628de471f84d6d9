"""The names of the file and of what it holds."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from checker.checks.base import Pattern, Problem, Steps, each, together, whole_file
from checker.checks.context import Context
from checker.model.dataset import Variable, leaf
from checker.model.samples import Samples
from checker.model.structure import group_of
from checker.support.text import show


@whole_file
def file_suffix(context: Context, *, suffix: str, sources: Sequence[str] = ()) -> Steps:
    """The file's name ends in the `suffix`, or in one of the `sources`, from which such files are compiled."""
    name = context.dataset.file_name
    if not name.endswith((suffix, *sources)):
        yield Problem(f"the file's name, {show(name)}, does not end in {suffix}")


@whole_file
def plain_names(context: Context, *, first: Pattern, rest: Pattern, reserved: Sequence[str] = ()) -> Steps:
    """Names of groups, dimensions, variables and attributes have a `first` character and a `rest` that match these
    patterns. Attributes that match one of the `reserved` wildcards are exempt."""
    plain = re.compile(f"(?:{first})(?:{rest})*")

    def fault(kind: str, name: str, others: int = 0) -> Problem:
        odd = next((character for character in name if not re.fullmatch(rest, character)), None)
        how = f"holds {show(odd)}" if odd else f"begins with {show(name[:1])}"
        spread = f", here and in {others:,} more" if others else ""
        return Problem(f"the {kind} name {show(name)} {how}{spread}", habit=re.sub(r"\d", "0", how))

    dataset = context.dataset
    for path in dataset.dimensions:
        if not plain.fullmatch(name := leaf(path)):
            yield replace(fault("dimension", name), dimension=path)
    # One habit of the writer is one finding, however many variables have the attribute.
    odd_attributes = defaultdict(list)
    for owner in (*dataset.groups.values(), *dataset.variables.values()):
        if owner.path and not plain.fullmatch(owner.name):
            yield replace(fault("variable" if isinstance(owner, Variable) else "group", owner.name), owner=owner)
        for name in owner.attributes:
            if not plain.fullmatch(name):
                odd_attributes[name].append(owner)
    for name, owners in odd_attributes.items():
        if not any(fnmatchcase(name, pattern) for pattern in reserved):
            samples = Samples.of_names(owner.path for owner in owners)
            problem = fault("attribute", name, len(owners) - 1)
            yield replace(problem, owner=owners[0], attribute=name, count=len(owners), samples=samples)


@together
def names_differ_beyond_case(context: Context, variables: Sequence[Variable]) -> Steps:
    """No two variables of a group have names that differ only in case."""
    seen: dict[tuple[str, str], Variable] = {}
    for variable in variables:
        first = seen.setdefault((group_of(variable), variable.name.casefold()), variable)
        if first is not variable:
            yield Problem(f"the names {variable.name} and {first.name} differ only in case", variable)


@each
def text_not_named_as_dimension(context: Context, variable: Variable) -> Steps:
    """A list of texts, whether of strings or of rows of characters, is not named after its dimension."""
    dimensions = variable.dimensions[:-1] if variable.type == "char" else variable.dimensions
    if len(dimensions) == 1 and leaf(dimensions[0]) == variable.name:
        yield Problem(f"{variable.name} holds text, but is named after its dimension like a coordinate variable")
