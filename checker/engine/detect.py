"""Conditions on a whole file, as in a convention's ``detect`` and a rule's ``when``."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.checks.context import Context
from checker.conventions.model import Condition, Convention
from checker.conventions.terms import roles_of
from checker.model.dataset import Attribute
from checker.model.grids import is_grid
from checker.model.selectors import Selector, as_list
from checker.model.tables import Table
from checker.support.text import listing, show


def evidence_for(conditions: Condition | Sequence[Condition], context: Context) -> str | None:
    """What in the file meets the first condition that holds, or None if none does."""
    return next((evidence for condition in as_list(conditions) if (evidence := _meets(condition, context))), None)


def detects(convention: Convention, context: Context) -> str | None:
    """What in the file meets the convention's ``detect``. Its roles and tables are loaded only if they may matter."""
    conditions = as_list(convention.get("detect") or ())
    possible = [each for each in conditions if _meets({**each, "variables": ()}, context)]
    return evidence_for(possible, replace(context, roles=roles_of(convention.lineage))) if possible else None


def _meets(condition: Condition, context: Context) -> str | None:
    evidence = []
    for found in _tests(condition, context):
        if found is None:
            return None
        evidence.append(found)
    if "format" in condition and context.dataset.format not in as_list(condition["format"]):
        return None
    if "grid" in condition and context.once("is grid", lambda: is_grid(context.dataset)) != condition["grid"]:
        return None
    return listing(evidence) or "the format"


def _tests(condition: Condition, context: Context) -> Iterator[str | None]:
    """The evidence for each part of the condition, or None for one that does not hold."""
    dataset = context.dataset
    for name, pattern in condition.get("attributes", {}).items():
        yield _attribute(name, dataset.root.attributes.get(name), pattern)
    for selector in condition.get("variables", ()):
        yield _variable(selector, context)
    if "layout" in condition:
        layout = dataset.layout if isinstance(dataset, Table) else None
        yield f"the layout {layout.name}" if layout and layout.name in as_list(condition["layout"]) else None
    if "file_name" in condition:
        yield "the file's name" if re.search(condition["file_name"], dataset.file_name) else None


def _attribute(name: str, attribute: Attribute | None, pattern: str | bool) -> str | None:
    if attribute is None:
        return f"no {name}" if pattern is False else None
    if isinstance(pattern, bool):
        return f"the attribute {name}" if pattern else None
    if any(re.search(pattern, str(value)) for value in as_list(attribute.value)):
        return f"{name} = {show(attribute.value)}"
    return None


def _variable(selector: Selector, context: Context) -> str | None:
    if (variable := context.first(selector)) is None:
        return None
    present = [name for name in as_list(selector.get("has", ())) if name in variable.attributes]
    return f"{variable.path}:{present[0]}" if present else f"the variable {variable.path}"
