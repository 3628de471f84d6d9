"""The end of convention.schema.json, which tells editors of the checks and their options.

A run does not use it: ``validate`` reads the options off each check's signature, and words its own errors.
"""

import json
from collections.abc import Mapping
from textwrap import indent
from typing import Any

from checker import checks
from checker.conventions import check_docs
from checker.conventions.option_docs import Option, documented_options
from checker.conventions.options import options_schema

_START = '    "checks": {\n'
_NOTICE = "docs/generate.py writes the file from here to its end. All that comes before is edited directly."
_NAMED_MAPPINGS = ({"$ref": "#/$defs/selector"}, {"$ref": "#/$defs/json_schema"})
_LONGEST_LINE = 240
_SELECT: dict[str, dict[str, Any]] = {
    "each": {"required": ["select"]},
    "together": {"required": ["select"]},
    "file": {"not": {"required": ["select"]}},
}


def updated(text: str) -> str:
    """The text of the schema, with its last definition written afresh."""
    definition = indent(f'"checks": {_as_json(definition_of_checks())}', "    ")
    return text[: text.index(_START)] + definition + "\n  }\n}\n"


def definition_of_checks() -> dict[str, Any]:
    general = sorted(check_docs.general_names())
    special = sorted(checks.CHECKS.keys() - general)
    names: list[dict[str, Any]] = [{"const": name, "description": check_docs.summary(name)} for name in general]
    names.append({"enum": special, "description": "A special check or a preset: see stationlint checks NAME."})
    return {
        "$comment": _NOTICE,
        "properties": {"check": {"anyOf": names}},
        "allOf": [_rule_schema(name) for name in general],
    }


def _rule_schema(name: str) -> dict[str, Any]:
    check = checks.find(name)
    options = _annotated(options_schema(check), {each.name: each for each in documented_options(check)}, "")
    if check.needs_options:
        options["minProperties"] = 1
    then: dict[str, Any] = {**_SELECT.get(check.scope, {}), "properties": {"with": options}}
    if check.needs_options or options["required"]:
        then["required"] = [*then.get("required", ()), "with"]
    return {"if": {"properties": {"check": {"const": name}}, "required": ["check"]}, "then": then}


def _annotated(schema: Mapping[str, Any], options: Mapping[str, Option], prefix: str) -> dict[str, Any]:
    """With each key's description and default. Any list or mapping under a key may be a ``{table: name}``."""
    result = dict(schema)
    if "anyOf" in schema:
        result["anyOf"] = [_annotated(each, options, prefix) for each in schema["anyOf"]]
    if "items" in schema:
        result["items"] = _annotated(schema["items"], options, prefix)
    if schema.get("additionalProperties"):
        result["additionalProperties"] = _or_table(_annotated(schema["additionalProperties"], options, prefix))
    if "properties" in schema:
        result["properties"] = {
            key: _notes(options.get(prefix + key)) | _or_table(_annotated(each, options, f"{prefix}{key}."))
            for key, each in schema["properties"].items()
        }
    return result


def _notes(option: Option | None) -> dict[str, Any]:
    notes: dict[str, Any] = {}
    if option and option.description:
        notes["description"] = option.description
    if option and option.default is not None and option.default not in (float("inf"), float("-inf")):
        notes["default"] = option.default
    return notes


def _or_table(schema: dict[str, Any]) -> dict[str, Any]:
    choices = schema.get("anyOf", [schema])
    if any(each.get("type") in ("array", "object") or each in _NAMED_MAPPINGS for each in choices):
        return {"anyOf": [*choices, {"$ref": "#/$defs/table_reference"}]}
    return schema


def _as_json(value: Any) -> str:
    """On one line if that is short, and otherwise with a line for each member."""
    line = json.dumps(value, allow_nan=False)
    if len(line) <= _LONGEST_LINE or not isinstance(value, dict | list):
        return line
    if isinstance(value, dict):
        members = [f"{json.dumps(key)}: {_as_json(item)}" for key, item in value.items()]
    else:
        members = [_as_json(item) for item in value]
    return "\n".join((line[0], indent(",\n".join(members), "  "), line[-1]))
