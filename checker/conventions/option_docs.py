"""A check's options as a manual gives them: each with its type in words, its default and its description."""

import types
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, NotRequired, Union, get_args, get_origin, get_type_hints, is_typeddict

from checker.checks.base import Check, FromAttribute
from checker.conventions import docstrings
from checker.conventions.options import parameters
from checker.support.text import listing

_PLAIN = {str: "text", int: "whole number", float: "number", bool: "true or false"}
#: Words for the ``$defs`` of the convention schema whose own names do not say enough.
_NAMED = {
    "pattern": "regular expression",
    "grouped_pattern": "regular expression with a group",
    "bit_number": "whole number",
    "house_units": "units",
    "json_schema": "JSON Schema",
}


@dataclass(frozen=True, slots=True)
class Option:
    """An option, or a key of one, which has a name such as ``screen.above``. ``default`` is None if it has none."""

    name: str
    type: str
    required: bool
    default: Any
    description: str


def documented_options(check: Check) -> list[Option]:
    described = docstrings.parse(check.function).options
    options = []
    for name, parameter in parameters(check).items():
        required = parameter.default is parameter.empty
        default = None if required else _as_data(parameter.default)
        options.append(Option(name, type_words(parameter.annotation), required, default, described.get(name, "")))
        options += _keys(name, parameter.annotation, described)
    return options


def _as_data(default: Any) -> Any:
    """The default as a convention would write it. An empty list or mapping is no default."""
    if isinstance(default, Mapping):
        return dict(default) or None
    if isinstance(default, tuple | list):
        return list(default) or None
    return default


def _keys(option: str, hint: Any, described: Mapping[str, str]) -> Iterator[Option]:
    """The keys of each ``TypedDict`` in the type. The check's docstring describes them, or else the type's own."""
    for record in dict.fromkeys(_records(hint)):
        own = {f"{option}.{key}": text for key, text in docstrings.parse(record).options.items()}
        texts = {**own, **described}
        for key, key_hint in get_type_hints(record, include_extras=True).items():
            name = f"{option}.{key}"
            yield Option(name, type_words(key_hint), key in record.__required_keys__, None, texts.get(name, ""))
            yield from _keys(name, key_hint, texts)


def _records(hint: Any) -> Iterator[Any]:
    if is_typeddict(hint) and hint is not FromAttribute:
        yield hint
    elif get_origin(hint) not in (Annotated, Literal):
        for argument in get_args(hint):
            yield from _records(argument)


def type_words(hint: Any) -> str:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _NAMED.get(arguments[1], str(arguments[1]).replace("_", " "))
    if origin is NotRequired:
        return type_words(arguments[0])
    if origin is Literal:
        return listing((f'"{choice}"' for choice in arguments), "or", limit=len(arguments))
    if origin in (Union, types.UnionType):
        return " or ".join(dict.fromkeys(type_words(each) for each in arguments if each is not type(None)))
    if origin in (Sequence, list):
        return f"list of {_item_words(arguments[0])}"
    if origin is Mapping:
        return f"mapping of {_item_words(arguments[0])} to {_item_words(arguments[1])}"
    if hint is FromAttribute:
        return "{attribute: NAME}"
    return "mapping" if is_typeddict(hint) else _PLAIN[hint]


def _item_words(hint: Any) -> str:
    words = type_words(hint)
    return f"({words})" if " or " in words else words
