"""Compare a fixed copy with its original."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from checker.engine.excerpts import declaration
from checker.fix.write import Refused, opened
from checker.model.dataset import Array, Attribute, Dataset, Region, Variable
from checker.model.findings import FileResult, Finding, at_least
from checker.readers import open_dataset

#: A header's lines in CDL, by variable and attribute.
Place = tuple[str | None, str | None]
Header = Mapping[Place, str]
_BLOCK_BYTES = 8 << 20


def header(path: str, renamed: Mapping[str, str] | None = None) -> Header:
    """As it would read with these variables renamed."""
    with open_dataset(path) as dataset:
        groups = [(f"{name}/" if name else "", group) for name, group in dataset.groups.items()]
        owners = [*dataset.variables.items(), *groups]
        lines: dict[Place, str] = {}
        for name, owner in owners:
            if isinstance(owner, Variable):
                name = (renamed or {}).get(name, name)
                owner = replace(owner, path=name)
                lines[name, None] = declaration(owner)
            for key, attribute in owner.attributes.items():
                lines[name or None, key] = _line(f"{name}:{key}", attribute)
        return lines


def _line(place: str, attribute: Attribute) -> str:
    values = attribute.value if isinstance(attribute.value, tuple) else (attribute.value,)
    kind = "" if attribute.type == "char" else f"{attribute.type} "
    return f"{kind}{place} = {', '.join(json.dumps(value, ensure_ascii=False) for value in values)}"


def changed(old: Header, new: Header) -> list[Place]:
    return [place for place in {**old, **new} if old.get(place) != new.get(place)]


def diff(old: Header, new: Header) -> Iterator[str]:
    for place in changed(old, new):
        if place in old:
            yield f"- {old[place]}"
        if place in new:
            yield f"+ {new[place]}"


def new_fault(before: Sequence[Finding], after: FileResult) -> str | None:
    """Folded findings count too: a new fault behind an old one shows as soon as that is fixed or waived."""
    if after.status == "unchecked":
        return f"it would leave no verdict: {after.reason}"
    known = {finding.key: finding for finding in before}
    for finding in after.own_findings:
        old = known.get(finding.key)
        if old is None or finding.count > old.count or not at_least(old.severity, finding.severity):
            return f"it would raise {finding.rule}: {finding.message}"
    return None


def require_same(original: str, copy: str, edited: Collection[Place], renamed: Mapping[str, str]) -> None:
    """Nothing differs but the edited places: not a stored value, a dimension or the way of storing."""
    if any(place not in edited for place in changed(header(original, renamed), header(copy))):
        raise Refused("the copy's header differs where it was not edited")
    with open_dataset(original) as old, open_dataset(copy) as new:
        if (old.format, old.dimensions) != (new.format, new.dimensions):
            raise Refused("the copy's format or dimensions differ")
        if old.unread:
            raise Refused(f"the NetCDF library cannot show {old.unread[0]}, so its values cannot be confirmed")
        if name := _differing(old, new, renamed):
            raise Refused(f"the copy's values of {name} differ")
        names = [] if old.format.startswith("NETCDF3") else list(old.variables)
    if names and _storage(original, names) != _storage(copy, [renamed.get(name, name) for name in names]):
        raise Refused("the copy's compression or chunking differs")


def _differing(old: Dataset, new: Dataset, renamed: Mapping[str, str]) -> str | None:
    """Variables that share their dimensions are read together, since a classic file interleaves them."""
    together: dict[tuple[str, ...], list[Variable]] = {}
    for name, variable in old.variables.items():
        counterpart = new.variables[renamed.get(name, name)]
        if variable.size and variable.numeric and variable.shape:
            together.setdefault(variable.dimensions, []).append(variable)
        elif variable.size:
            for region in _regions(variable):
                if _bytes(old.source.read(variable, region)) != _bytes(new.source.read(counterpart, region)):
                    return name
    for variables in together.values():
        counterparts = [new.variables[renamed.get(each.path, each.path)] for each in variables]
        blocks = old.source.blocks(variables, _BLOCK_BYTES), new.source.blocks(counterparts, _BLOCK_BYTES)
        for ours, theirs in zip(*blocks, strict=True):
            for variable, counterpart in zip(variables, counterparts, strict=True):
                if _bytes(ours[variable].raw) != _bytes(theirs[counterpart].raw):
                    return variable.path
    return None


def _regions(variable: Variable) -> list[Region]:
    """Slices along the first dimension, each of about a block's size."""
    if not variable.shape:
        return [()]
    rows = variable.shape[0]
    step = max(1, _BLOCK_BYTES * rows // (variable.size * variable.itemsize))
    return [(slice(at, min(at + step, rows)),) for at in range(0, rows, step)]


def _bytes(values: Array) -> Any:
    if values.dtype.names:  # the padding between fields is arbitrary
        return [_bytes(values[name]) for name in values.dtype.names]
    if values.dtype.hasobject:
        return [each if isinstance(each, str) else np.asarray(each).tobytes() for each in values.flat]
    return values.tobytes()


def _storage(path: str, names: Collection[str]) -> list[Any]:
    with opened(path) as root:
        return [(root[name].filters(), root[name].chunking(), root[name].endian()) for name in names]
