"""What jsonschema finds wrong with a convention or a config, in an author's words."""

from collections.abc import Mapping, Sequence
from typing import Any

from jsonschema import ValidationError

from checker import checks
from checker.conventions.document import Keys
from checker.conventions.options import parameters
from checker.model.selectors import as_list
from checker.support.text import listing, show, unknown

_KINDS = {"object": "a mapping", "array": "a list", "string": "text", "boolean": "true or false"}
_KINDS |= {"number": "a number", "integer": "a whole number", "null": "null"}


def explain(errors: Sequence[ValidationError], data: Any) -> tuple[Keys, str]:
    """The place and the wording of the error that tells the most, and of those the first in the ``data``."""
    error = _most_telling(sorted(errors, key=lambda each: _position(each, data)))
    path = tuple(error.absolute_path)
    if error.validator != "additionalProperties":
        return path, _message(error)
    schema: Any = error.schema
    given: Any = error.instance
    known = schema.get("properties", {})
    key = next(key for key in given if key not in known)
    return (*path, key), _misplaced_option(key, given, known) or unknown("key", key, known)


def _misplaced_option(key: str, rule: Mapping[str, Any], known: Mapping[str, Any]) -> str | None:
    name = rule.get("check")
    if "with" in known and isinstance(name, str) and name in checks.CHECKS and key in parameters(checks.find(name)):
        return f'{show(key)} is an option of {name}, so it goes under "with"'
    return None


def _position(error: ValidationError, data: Any) -> list[int]:
    position = []
    for key in error.absolute_path:
        position.append(key if isinstance(key, int) else list(data).index(key))
        data = data[key]
    return position


def _most_telling(errors: Sequence[ValidationError]) -> ValidationError:
    """A misspelt key comes before the missing key that it causes. Of alternatives, take the value's own kind."""
    error = min(errors, key=lambda each: each.validator != "additionalProperties")
    of_its_kind = [each for each in error.context or () if each.path or each.validator != "type"]
    takes_numbers = any(each.validator_value == "number" and not each.path for each in error.context or ())
    if takes_numbers:  # a word such as "now" is the rare case, and the message names them all
        of_its_kind = [each for each in of_its_kind if each.path or each.validator != "enum"]
    return _most_telling(of_its_kind) if of_its_kind else error


def _message(error: ValidationError) -> str:
    value: Any = error.instance
    expected: Any = error.validator_value
    schema: Any = error.schema
    match error.validator:
        case "required":
            return f'"{next(key for key in expected if key not in value)}" is missing'
        case "enum" if isinstance(value, str) and value in map(str, expected):
            return f"{show(value)} is text; write it without the quotes"
        case "enum" if isinstance(value, str):
            return unknown(schema.get("title", "value"), value, map(str, expected))
        case "enum":
            return f"{_found(value)} is not {listing(map(str, expected), 'or')}"
        case "format":
            return str(error.cause)
        case "type" | "anyOf":
            return f"this should be {listing(_kinds(error), 'or')}, not {_found(value)}"
        case "pattern":
            return f"{_found(value)} is not {schema.get('description', 'allowed here')}"
        case "minimum" | "maximum" if schema.get("title") == "bit":
            return f"there is no bit {value}; bits are counted from 1 to 64"
    return error.message


def _kinds(error: ValidationError) -> list[str]:
    kinds: list[str] = []
    for each in error.context or [error]:
        choices = as_list(each.validator_value)
        kinds += map(show, choices) if each.validator == "enum" else (_KINDS[kind] for kind in choices)
    return list(dict.fromkeys(kinds))


def _found(value: Any) -> str:
    if value is None:
        return "empty"
    if isinstance(value, dict):
        return "a mapping"
    return "a list" if isinstance(value, list) else show(value)
