"""From a pattern such as ``{network_id}/{year}/{name}`` to a place under the served folder."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from pathlib import Path
from string import Formatter

from checker.engine import RunState, Settings
from checker.engine.subject import open_subject
from checker.ingest.receipts import Refusal
from checker.model.summaries import Span
from checker.support.errors import UsageError
from checker.support.text import printable, show

NAMES = "a name cannot be empty or over 255 bytes, start with a dot, or hold a slash or a control character"
_DATES = {"year": "%Y", "month": "%m", "day": "%d", "hour": "%H", "date": "%Y%m%d", "start": "%Y%m%d", "end": "%Y%m%d"}
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def is_name(text: str) -> bool:
    plain = printable(text) == text and text.isprintable() and not {"/", "\\"} & set(text)
    return plain and bool(text.strip()) and not text.startswith(".") and len(os.fsencode(text)) <= 255


def validate(pattern: str) -> None:
    try:
        pieces = list(Formatter().parse(_with_name(pattern)))
    except ValueError as error:
        raise UsageError(f"--layout {show(pattern)} is malformed: {error}") from None
    for _, field, spec, conversion in pieces:
        if field == "" or conversion or (spec and field not in _DATES):
            raise UsageError(f"--layout {show(pattern)}: a field is a name in braces, and only a date takes a format")
    sample = "".join(text + ("x" if field else "") for text, field, _, _ in pieces)
    if not all(map(is_name, sample.split("/"))):
        raise UsageError(f"--layout {show(pattern)} must give a path inside --to: {NAMES}")


def needs_times(pattern: str) -> bool:
    return any(field in _DATES for _, field, _, _ in Formatter().parse(pattern))


def place(pattern: str, root: Path, name: str, span: Span | None, attribute: Callable[[str], str]) -> Path:
    """Where a file belongs. Raises ``Refusal`` if that is nowhere, or not plainly under ``root``."""
    target = root
    for part in "".join(_pieces(pattern, name, span, attribute)).split("/"):
        if not is_name(part):
            raise Refusal(f"the layout gives {show(part)}, but {NAMES}")
        if target.exists() and not target.is_dir():
            raise Refusal(f"{target} is not a folder")
        target /= part
        if target.is_symlink():
            raise Refusal(f"{target} is a symbolic link, and none is followed")
    if target.exists() and not target.is_file():
        raise Refusal(f"{target} is there already, and is not a regular file")
    return target


def instant(seconds: float) -> datetime:
    try:
        return _EPOCH + timedelta(seconds=round(seconds, 3))
    except OverflowError:
        raise Refusal("its times lie outside the years 1 to 9999") from None


def _with_name(pattern: str) -> str:
    return pattern + "{name}" if pattern.endswith("/") else pattern


def _pieces(pattern: str, name: str, span: Span | None, attribute: Callable[[str], str]) -> Iterator[str]:
    own = {"name": name, "stem": Path(name).stem, "suffix": Path(name).suffix}
    for text, field, spec, _ in Formatter().parse(_with_name(pattern)):
        yield text
        if field in own:
            yield own[field]
        elif field in _DATES:
            if span is None:
                raise Refusal(f"the layout needs {{{field}}}, and the file has no times")
            yield instant(span.end if field == "end" else span.start).strftime(spec or _DATES[field])
        elif field:
            yield attribute(field)


def global_attribute(path: str, name: str, settings: Settings, state: RunState) -> str:
    """The file is opened as it is for checking, since only a table's layout says where its attributes are."""
    with ExitStack() as stack:
        attribute = open_subject(path, settings, stack, state).dataset.root.attributes.get(name)
    if attribute is None:
        raise Refusal(f"the layout needs the global attribute {name}, which the file lacks")
    value = attribute.value
    text = value.strip() if isinstance(value, str) else show(value)
    if isinstance(value, tuple) or not is_name(text):
        raise Refusal(f"the layout needs the global attribute {name}, which is {show(value)}; {NAMES}")
    return text
