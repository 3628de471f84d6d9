"""A project's config: ``stationlint.toml``, or ``[tool.stationlint]`` in ``pyproject.toml``."""

import json
import os
import re
import time
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from checker import checks
from checker.config.waivers import Waiver
from checker.conventions import catalog, validated
from checker.conventions.document import Document, Keys
from checker.conventions.model import Convention, Rule, merge
from checker.conventions.plan import TUNING
from checker.conventions.terms import roles_of
from checker.engine import Settings
from checker.model.lookups import with_tables
from checker.model.selectors import as_list
from checker.readers.globs import Globs
from checker.support import limits
from checker.support.errors import ConventionError, StationlintError, UsageError
from checker.support.resources import SCHEMAS
from checker.support.text import show

VERSION = 1
_KEY_PART = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')"""
_DOTTED_KEY = re.compile(rf"(?m)(?:^|[{{,])[ \t\[]*+({_KEY_PART}(?:[ \t]*+\.[ \t]*+{_KEY_PART})++)")


@dataclass(frozen=True, slots=True)
class Config:
    """``settings`` are as they would be with no flag given."""

    settings: Settings
    waivers: tuple[Waiver, ...]
    baseline: str | None


def table_in(path: str) -> tuple[Any, str]:
    """The file's stationlint table, or None if it is a pyproject.toml that has none, and its text."""
    try:
        content = limits.read_bytes(path, limits.SETTINGS_BYTES)
        text = content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
        # tomllib's time and memory grow with the square of a dotted key's length, so those are measured first.
        keys = (len(re.findall(_KEY_PART, key)) for key in _DOTTED_KEY.findall(text))
        limits.require(max(keys, default=0), limits.SETTINGS_DEPTH, "levels")
        data = tomllib.loads(text)
        limits.require(_depth(data), limits.SETTINGS_DEPTH, "levels")
    except OSError as error:
        raise UsageError(f"cannot read the config {path}: {error.strerror}") from error
    except RecursionError as error:
        raise UsageError(f"{path} is over the limit of {limits.SETTINGS_DEPTH} levels") from error
    except ValueError as error:
        raise UsageError(f"{path}: not valid TOML: {error}") from error
    if isinstance(tool := data.get("tool"), dict) and "stationlint" in tool:
        return tool["stationlint"], text
    return None if os.path.basename(path) == "pyproject.toml" else data, text


def _depth(data: Any) -> int:
    inner = data.values() if isinstance(data, dict) else data if isinstance(data, list) else ()
    return 1 + max(map(_depth, inner), default=-1)


def read(path: str) -> Document:
    """The config as it is written, with each key's line. Its keys and their types are sound."""
    read_at = time.time()
    table, text = table_in(path)
    if not isinstance(table, dict):
        raise UsageError(f"{path} has no [tool.stationlint] table")
    data = json.loads(json.dumps(table, default=str))  # dates become text, as JSON Schema needs
    lines = text.split("\n")
    start = next((at for at, line in enumerate(lines) if re.match(r"\s*\[+\s*tool\.stationlint", line)), 0)
    document = Document(Path(path), data, dict(_lines(data, (), lines, start)))
    if not validated.is_unchanged(document.path, {}):
        with _as_usage_error():
            _validate(document)
        validated.record(document.path, {}, [document.path], read_at)
    return document


def _validate(document: Document) -> None:
    from checker.conventions import validate

    if isinstance(stated := document.data.get("version"), int) and stated > VERSION:
        raise document.error(("version",), f"version {stated} needs a newer stationlint; this one reads {VERSION}")
    schema = json.loads((SCHEMAS / "meta" / "config.schema.json").read_text("utf-8"))
    validate.conform(document, (), document.data, schema, None)


def convention_paths(document: Document) -> list[Path]:
    """The folders that hold the site's conventions."""
    given = as_list(document.data.get("convention-paths", ()))
    folders = [document.path.parent / os.path.expanduser(each) for each in given]
    for folder in folders:
        if not os.path.isdir(folder):
            fault = "is not a folder" if os.path.exists(folder) else "does not exist"
            raise UsageError(str(document.error(("convention-paths",), f"{folder}, in convention-paths, {fault}")))
    return folders


def load(document: Document, loader: catalog.Loader, named: Sequence[Convention] = ()) -> Config:
    """``named`` are the conventions that flags name, whose rules the config may also speak of."""
    with _as_usage_error():
        return _interpret(document, loader, named)


@contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except ConventionError as error:
        raise UsageError(str(error)) from error


def _lines(data: Any, keys: Keys, lines: Sequence[str], start: int) -> Iterator[tuple[Keys, int]]:
    """tomllib keeps no positions, so each key is sought from its parent's line on."""

    def seek(pattern: str) -> list[int]:
        return [at for at in range(start, len(lines)) if re.search(pattern, lines[at].partition("#")[0])]

    places: dict[Any, list[int]]
    if isinstance(data, dict):
        places = {key: seek(rf"(?<![\w-]){re.escape(key)}[\"']?\s*[=.\]]")[:1] for key in data}
    elif keys == ("waivers",) and isinstance(data, list):
        heads = seek(r"\[\[.*waivers\s*\]\]|\{")
        places = {at: heads[at : at + 1] for at in range(len(data))}
    else:
        return
    for key, found in places.items():
        for at in found:
            yield (*keys, key), at + 1
            yield from _lines(data[key], (*keys, key), lines, at)


@contextmanager
def _at(document: Document, *keys: str | int) -> Iterator[None]:
    try:
        yield
    except StationlintError as error:
        raise document.error(keys, str(error)) from error


def _interpret(document: Document, loader: catalog.Loader, named: Sequence[Convention]) -> Config:
    data, home = document.data, document.path.parent

    def globs(patterns: Any) -> Globs:
        return Globs(os.path.realpath(home), tuple(as_list(patterns)))

    def conventions(references: Any, *keys: str) -> tuple[Convention, ...]:
        with _at(document, "conventions", *keys):
            return loader.resolve(as_list(references), home)

    given = data.get("conventions", [])
    for_globs = given if isinstance(given, dict) else {}
    everywhere = () if isinstance(given, dict) else conventions(given)
    by_glob = tuple((globs(key), conventions(names, key)) for key, names in for_globs.items())
    site = loader.site() if document.data.keys() & {"select", "ignore", "rules", "waivers"} else ()
    known = (*site, *everywhere, *(each for _, group in by_glob for each in group), *named)

    def rules(patterns: Any, *keys: str | int, purpose: catalog.Purpose = "change") -> frozenset[str]:
        with _at(document, *keys):
            return catalog.expand(as_list(patterns), known, purpose)

    waivers = tuple(
        Waiver(
            entry["rule"],
            rules(entry["rule"], "waivers", at, "rule", purpose="waive"),
            entry["reason"],
            globs(entry["files"]) if "files" in entry else None,
            entry.get("variable"),
            _date(document, ("waivers", at, "expires"), entry["expires"]) if "expires" in entry else None,
            document.lines.get(("waivers", at)),
        )
        for at, entry in enumerate(data.get("waivers", ()))
    )
    settings = Settings(
        everywhere,
        rules(data.get("select", []), "select", purpose="select"),
        rules(data.get("ignore", []), "ignore"),
        data.get("fail-on", "error"),
        by_glob=by_glob,
        exclude=globs(data["exclude"]) if "exclude" in data else None,
        tuning=_tuning(document, {key: rules(key, "rules", key) for key in data.get("rules", ())}, known),
    )
    return Config(settings, waivers, str(home / data["baseline"]) if "baseline" in data else None)


def _date(document: Document, keys: Keys, text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError as error:
        raise document.error(keys, f"{show(text)} is not a date such as 2030-06-30") from error


def _reports_damage(rule: Rule) -> bool:
    """A rule that a command raises itself has no check."""
    return bool(rule.check) and checks.find(rule.check).reports_damage


def _tuning(document: Document, ids: dict[str, frozenset[str]], known: Sequence[Convention]) -> Convention | None:
    """The ``rules`` table, as a convention that only adjusts others. The narrower of two keys wins."""
    if not ids:
        return None
    rules = catalog.command_rules() | catalog.known_rules(known)
    adjust: dict[str, list[dict[str, Any]]] = {}
    lines: dict[Keys, int] = {}
    for key in sorted(ids, key=lambda each: -len(ids[each])):
        entry = document.data["rules"][key]
        entry = {"severity": entry} if isinstance(entry, str) else entry
        open_to_change = sorted(name for name in ids[key] if not _reports_damage(rules[name][0]))
        if not open_to_change:
            raise document.error(("rules", key), f"{key} says that a file cannot be read, and cannot be changed")
        for name in open_to_change:
            if "options" in entry:
                _validate_options(document, key, *rules[name])
            adjust.setdefault(name, []).append({"severity": entry.get("severity"), "with": entry.get("options", {})})
            lines["adjust", name, len(adjust[name]) - 1] = document.line(("rules", key, "options"))
    return Convention(TUNING, Document(document.path, {"adjust": adjust}, lines), ())


def _validate_options(document: Document, key: str, rule: Rule, convention: Convention) -> None:
    from checker.conventions import validate

    if not rule.check:
        raise document.error(("rules", key, "options"), f"{rule.id} has no options")
    roles = roles_of(convention.lineage)
    options = merge(with_tables(rule.options, roles.tables), document.data["rules"][key]["options"])
    validate.rule_options(document, ("rules", key), rule, options, roles, "options")
