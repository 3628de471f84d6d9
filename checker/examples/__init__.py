"""A rule's examples: they are its documentation and its test."""

from collections.abc import Mapping
from typing import Any, Literal

from checker.conventions.model import Convention, Rule, merge

Kind = Literal["fail", "pass"]


def base(convention: Convention) -> Mapping[str, Any]:
    """The convention's example dataset: a patch on that of its last parent, unless it starts ``fresh``."""
    own = convention.get("example")
    parents = [each for each in convention.parents if each.base]  # station's example is of no one kind of file
    inherited = base(parents[-1]) if parents and not own.get("fresh") else {}
    result: Mapping[str, Any] = merge(inherited, own)
    return result


def dataset_for(rule: Rule, convention: Convention, kind: Kind) -> Mapping[str, Any]:
    """The example dataset with the rule's ``given`` patch, then its ``fail`` or ``pass`` patch."""
    example = rule.example or {}
    result: Mapping[str, Any] = merge(merge(base(convention), example.get("given", {})), example.get(kind, {}))
    return result
