"""Conditions on attribute values: embedded JSON Schema, with its errors put into our own words."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from checker.model.dataset import Value
from checker.support.text import listing, plural, show

_TYPES = {"string": "text", "number": "a number", "integer": "a whole number", "array": "a list"}
_CLASSES: dict[str, tuple[type, ...]] = {"string": (str,), "number": (int, float), "array": (tuple,)}
_LIMITS = {
    "minimum": "at least",
    "maximum": "at most",
    "exclusiveMinimum": "above",
    "exclusiveMaximum": "below",
}
_LENGTHS = {
    "minLength": ("at least", "character"),
    "maxLength": ("at most", "character"),
    "minItems": ("at least", "value"),
    "maxItems": ("at most", "value"),
}
_TESTS = {
    "string": {"pattern", "minLength", "maxLength"},
    "number": set(_LIMITS),
    "array": {"items", "contains", "minItems"},
}
_ONE = {"string": "one text", "number": "one number", "array": "a list"}


def unmet(schema: Mapping[str, Any], value: Value) -> str | None:
    """What the value should be and is not, in words. A schema's ``description`` is the best wording."""
    for keyword, argument in schema.items():
        holds = _keyword_holds(keyword, argument, value)
        if holds is None or (keyword == "allOf" and not holds):
            return _unmet(json.dumps(schema), value)
        if not holds:
            return str(schema.get("description") or _words(keyword, argument))
    return None


def untested(schema: Mapping[str, Any], value: Value) -> str | None:
    """The kind of value that the schema's tests are for, if this is another kind: JSON Schema then lets it pass."""
    if schema.keys() & {"type", "const", "enum"}:
        return None
    kinds = [kind for kind, keywords in _TESTS.items() if schema.keys() & keywords]
    if kinds and not any(isinstance(value, _CLASSES[kind]) for kind in kinds):
        return listing((_ONE[kind] for kind in kinds), "or")
    parts = [untested(part, value) for part in schema.get("allOf", ())]
    return parts[0] if parts and all(parts) else None


def _meets(schema: Mapping[str, Any] | bool, value: Value) -> bool | None:
    if isinstance(schema, bool):
        return schema
    return _all([_keyword_holds(keyword, argument, value) for keyword, argument in schema.items()])


def _all(verdicts: list[bool | None]) -> bool | None:
    return None if None in verdicts else all(verdicts)


def _keyword_holds(keyword: str, argument: Any, value: Value) -> bool | None:
    """The verdict where it is plain, or else None: importing jsonschema costs more than checking a small file."""
    match keyword, value:
        case "description", _:
            return True
        case "allOf", _:
            return _all([_meets(part, value) for part in argument])
        case "not", _:
            verdict = _meets(argument, value)
            return None if verdict is None else not verdict
        case "type", _ if argument in ("string", "number", "array"):
            return isinstance(value, _CLASSES[argument])
        case "pattern", str():
            return re.search(argument, value) is not None
        case "const" | "enum", str() | int() | float():
            choices = [argument] if keyword == "const" else argument
            return value in choices if all(type(each) in (str, int, float) for each in choices) else None
        case "minimum" | "maximum", int() | float():
            return bool(value >= argument if keyword == "minimum" else value <= argument)
        case "minItems" | "maxItems", tuple():
            return bool(len(value) >= argument if keyword == "minItems" else len(value) <= argument)
    return None


@lru_cache(maxsize=4096)
def _unmet(schema_text: str, value: Value) -> str | None:
    validator = _validator(schema_text)
    error = next(validator.iter_errors(list(value) if isinstance(value, tuple) else value), None)
    if error is None:
        return None
    words = _words(error.validator, error.validator_value)
    return str(validator.schema.get("description") or (f"{words} throughout" if error.path else words))


@lru_cache(maxsize=1024)
def _validator(schema_text: str) -> Any:
    return _validator_class()(json.loads(schema_text))


@lru_cache(maxsize=1)
def _validator_class() -> Any:
    from jsonschema import Draft202012Validator, ValidationError, validators

    def strict(keyword: str) -> Any:
        """JSON Schema lets NaN, and any text, pass a numeric limit."""

        def limit(validator: Any, bound: float, value: Any, schema: Any) -> Any:
            if isinstance(value, str) or value != value:
                return [ValidationError(keyword)]
            return Draft202012Validator.VALIDATORS[keyword](validator, bound, value, schema)

        return limit

    return validators.extend(Draft202012Validator, {keyword: strict(keyword) for keyword in _LIMITS})  # type: ignore[no-untyped-call]


def _words(keyword: str, argument: Any) -> str:
    if keyword == "const":
        return show(argument)
    if keyword == "enum":
        return listing(map(show, argument), "or", limit=10)
    if keyword == "type":
        return listing([_TYPES[name] for name in ([argument] if isinstance(argument, str) else argument)], "or")
    if keyword in _LIMITS:
        return f"{_LIMITS[keyword]} {show(argument)}"
    if keyword in _LENGTHS:
        return f"{_LENGTHS[keyword][0]} {plural(argument, _LENGTHS[keyword][1])} long"
    if keyword == "pattern":
        return f"text that matches {argument}"
    return {"uniqueItems": "a list without repeats"}.get(keyword, "a value that the convention allows")
