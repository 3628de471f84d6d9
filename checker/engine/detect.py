"""Conditions on a whole file, as in a convention's ``detect`` and a rule's ``when``."""

import re
from collections.abc import Sequence

from checker.checks.context import Context
from checker.conventions.model import Condition
from checker.model.selectors import as_list
from checker.model.tables import Table
from checker.support.text import listing, show


def evidence_for(conditions: Condition | Sequence[Condition], context: Context) -> str | None:
    """What in the file meets the first condition that holds, or None if none does."""
    return next((evidence for condition in as_list(conditions) if (evidence := _meets(condition, context))), None)


def _meets(condition: Condition, context: Context) -> str | None:
    dataset = context.dataset
    evidence = []
    for name, pattern in condition.get("attributes", {}).items():
        attribute = dataset.root.attributes.get(name)
        if (attribute is None) != (pattern is False):
            return None
        if attribute and isinstance(pattern, str):
            texts = [str(value) for value in as_list(attribute.value)]
            if not any(re.search(pattern, text) for text in texts):
                return None
            evidence.append(f"{name} = {show(attribute.value)}")
        else:
            evidence.append(f"the attribute {name}" if attribute else f"no {name}")
    for selector in condition.get("variables", ()):
        if (variable := context.first(selector)) is None:
            return None
        held = [name for name in as_list(selector.get("has", ())) if name in variable.attributes]
        evidence.append(f"{variable.path}:{held[0]}" if held else f"the variable {variable.path}")
    if "format" in condition and dataset.format not in as_list(condition["format"]):
        return None
    if "layout" in condition:
        if not (isinstance(dataset, Table) and dataset.layout and dataset.layout.name in as_list(condition["layout"])):
            return None
        evidence.append(f"the layout {dataset.layout.name}")
    if "file_name" in condition:
        if not re.search(condition["file_name"], dataset.file_name):
            return None
        evidence.append("the file's name")
    return listing(evidence) or "the format"
