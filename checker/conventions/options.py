"""The JSON Schema of a check's options, read off its signature."""

import inspect
import types
from collections.abc import Mapping, Sequence
from typing import (
    Annotated,
    Any,
    Literal,
    NotRequired,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from checker.checks.base import Check

_PLAIN = {str: "string", int: "integer", float: "number", bool: "boolean"}


def parameters(check: Check) -> dict[str, inspect.Parameter]:
    every = inspect.signature(check.function).parameters
    return {name: parameter for name, parameter in every.items() if parameter.kind is parameter.KEYWORD_ONLY}


def options_schema(check: Check) -> dict[str, Any]:
    """It refers to the ``$defs`` of the convention schema."""
    options = parameters(check)
    required = [name for name, parameter in options.items() if parameter.default is parameter.empty]
    return _closed({name: parameter.annotation for name, parameter in options.items()}, required)


def _closed(hints: Mapping[str, Any], required: Sequence[str]) -> dict[str, Any]:
    properties = {name: _schema(hint) for name, hint in hints.items()}
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }


def _schema(hint: Any) -> dict[str, Any]:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return {"$ref": f"#/$defs/{arguments[1]}"}
    if origin is NotRequired:
        return _schema(arguments[0])
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin in (Union, types.UnionType):
        choices = [_schema(choice) for choice in arguments if choice is not type(None)]
        return choices[0] if len(choices) == 1 else {"anyOf": choices}
    if origin in (Sequence, list):
        return {"type": "array", "items": _schema(arguments[0])}
    if origin is Mapping:
        return {
            "type": "object",
            "propertyNames": _schema(arguments[0]),
            "additionalProperties": _schema(arguments[1]),
        }
    if is_typeddict(hint):
        return _closed(get_type_hints(hint, include_extras=True), sorted(hint.__required_keys__))
    return {"type": _PLAIN[hint]}
