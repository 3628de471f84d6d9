"""Templates such as ``qc_{name}``. A field is only ever looked up: there are no expressions and no formats."""

import re
from collections.abc import Mapping
from typing import Annotated

from checker.checks.base import Skipped
from checker.checks.context import Context
from checker.model.dataset import Attribute, Owner, Variable

Template = Annotated[str, "template"]

_TOKEN = re.compile(r"\{\{|\}\}|\{([^{}]+)\}")


class Unfilled(Skipped):
    """The file has no value for a template's ``field``."""

    def __init__(self, template: str, field: str, owner: Owner) -> None:
        super().__init__(f"{owner.path or 'the file'} has no {field} to fill {template} with")
        self.field = field


def fields(template: str) -> list[str]:
    return [match[1] for match in _TOKEN.finditer(template) if match[1]]


def fill(
    context: Context,
    template: str,
    owner: Owner,
    partner: Variable | None = None,
    given: Mapping[str, str] | None = None,
) -> str:
    """The template with each field replaced by its value. ``{{`` and ``}}`` are plain braces.

    A field is one of those ``given``, or the owner's name, facet or attribute, or a global attribute, in that order.
    ``{partner:long_name}`` asks the partner, and ``{global:site_id}`` only the file.
    """

    def replacement(match: re.Match[str]) -> str:
        field = match[1]
        if field is None:
            return match[0][0]
        text = given[field] if given and field in given else value(context, field, owner, partner)
        if text is None:
            raise Unfilled(template, field, owner)
        return text

    return _TOKEN.sub(replacement, template)


def value(context: Context, field: str, owner: Owner, partner: Variable | None = None) -> str | None:
    """What one field stands for, if the file can tell."""
    root = context.dataset.root
    whose, _, name = field.partition(":")
    if whose == "global" and name:
        return _own(context, name, root)
    if whose == "partner" and name:
        return _own(context, name, partner) if partner else None
    text = _own(context, field, owner)
    return _own(context, field, root) if text is None else text


def _own(context: Context, name: str, owner: Owner) -> str | None:
    if isinstance(owner, Variable):
        if name == "name":
            return owner.name
        if context.defines_facet(name) and (values := context.facet(owner, name)):
            return str(values[0])
    return _text(owner.attributes[name]) if name in owner.attributes else None


def _text(attribute: Attribute) -> str:
    values = attribute.value if isinstance(attribute.value, tuple) else (attribute.value,)
    return " ".join(str(each).removesuffix(".0") if isinstance(each, float) else str(each) for each in values)
