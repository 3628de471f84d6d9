"""YAML as plain data, with the line of every key.

PyYAML's own constructor reads ``off`` as false and ``1e37`` as text, and lets keys repeat. So its parser's
events are assembled here, with the scalars of YAML 1.2's core schema and no tags.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from checker.support import limits
from checker.support.errors import ConventionError

Keys = tuple[str | int, ...]

_WORDS: dict[str, Any] = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
    **{word: float(word.replace(".", "")) for word in (".inf", "-.inf", ".nan", ".NaN")},
}
_INVISIBLE = {"\t": "a tab", "\xa0": "a no-break space", "```": "a Markdown fence"}
_NUMBER = re.compile(r"[-+]?(?:(\d{1,40})|(?:\d+\.\d*|\.\d+|\d+)(?:[eE][-+]?\d+)?)", re.ASCII)


@dataclass(frozen=True, slots=True)
class Document:
    path: Path
    data: Any
    lines: dict[Keys, int]
    #: The files that its tables were read from, by the table's name.
    data_files: Mapping[str, "Document"] = field(default_factory=dict)

    def line(self, keys: Keys) -> int:
        """That of a key, or of the nearest one above it that is written out."""
        return next((self.lines[keys[:end]] for end in range(len(keys), 0, -1) if keys[:end] in self.lines), 1)

    def error(self, keys: Keys, message: str) -> ConventionError:
        if len(keys) > 2 and keys[0] == "tables" and keys[1] in self.data_files:
            return self.data_files[str(keys[1])].error(keys[2:], message)
        return ConventionError(f"{self.path}:{self.line(keys)}: {message}")


def load(path: Path) -> Document:
    import yaml

    text = read_text(path)
    builder = _Builder(path, yaml.parse(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
    try:
        return Document(path, builder.document(), builder.lines)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        near = "".join(text.split("\n")[max(line - 2, 0) : line])
        hint = next((f" (there is {what} here)" for mark, what in _INVISIBLE.items() if mark in near), "")
        raise ConventionError(f"{path}:{line}: not valid YAML: {error.problem}{hint}") from error
    except yaml.YAMLError as error:
        raise ConventionError(f"{path}: not YAML text: {str(error).splitlines()[0]}") from error


def read_text(path: Path) -> str:
    try:
        content = limits.read_bytes(path, limits.SETTINGS_BYTES)
    except OSError as error:
        raise ConventionError(f"{path}: cannot be read: {error.strerror}") from error
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


class _Builder:
    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self._path, self._events = path, events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._nodes = 0
        self.lines: dict[Keys, int] = {}

    def document(self) -> Any:
        documents: list[Any] = []
        for event in self._events:
            if type(event).__name__ == "DocumentStartEvent":
                data = self._node(next(self._events), ())
                if data is not None and documents:
                    raise self._error(event, "a second YAML document; a file holds one")
                documents += [] if data is None else [data]
        return documents[0] if documents else None

    def _error(self, event: Any, message: str) -> ConventionError:
        return ConventionError(f"{self._path}:{event.start_mark.line + 1}: {message}")

    def _node(self, event: Any, keys: Keys) -> Any:
        kind, before = type(event).__name__, self._nodes
        if kind == "AliasEvent" and event.anchor not in self._anchors:
            raise self._error(event, f"*{event.anchor} refers to no earlier anchor; quote it if it is a wildcard")
        self._nodes += self._anchors[event.anchor][1] if kind == "AliasEvent" else 1
        if len(keys) > limits.SETTINGS_DEPTH or self._nodes > limits.YAML_VALUES:
            raise self._error(event, f"more than {limits.SETTINGS_DEPTH} levels or {limits.YAML_VALUES:,} values")
        if kind == "AliasEvent":
            return self._anchors[event.anchor][0]
        if event.tag:
            raise self._error(event, f"the YAML tag {event.tag} is not allowed")
        if kind == "ScalarEvent":
            value = event.value if event.style else scalar(event.value)
        else:
            value = self._sequence(keys) if kind == "SequenceStartEvent" else self._mapping(keys)
        if event.anchor:
            self._anchors[event.anchor] = value, self._nodes - before
        return value

    def _sequence(self, keys: Keys) -> list[Any]:
        items: list[Any] = []
        while type(event := next(self._events)).__name__ != "SequenceEndEvent":
            self.lines[*keys, len(items)] = event.start_mark.line + 1
            items.append(self._node(event, (*keys, len(items))))
        return items

    def _mapping(self, keys: Keys) -> dict[str, Any]:
        items: dict[str, Any] = {}
        while type(event := next(self._events)).__name__ != "MappingEndEvent":
            if type(event).__name__ != "ScalarEvent":
                raise self._error(event, "a key must be plain text")
            if event.value in items:
                raise self._error(event, f'the key "{event.value}" is given twice')
            self.lines[*keys, event.value] = event.start_mark.line + 1
            items[event.value] = self._node(next(self._events), (*keys, event.value))
        if isinstance(items.get("<<"), dict):
            return {**items.pop("<<"), **items}
        return items


def scalar(text: str) -> Any:
    if text in _WORDS:
        return _WORDS[text]
    if match := _NUMBER.fullmatch(text):
        return int(text) if match[1] else float(text)
    return text
