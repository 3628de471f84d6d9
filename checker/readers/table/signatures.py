"""Recognise a table by a layout's ``detect``. This needs only its first lines, and does not import Arrow."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from checker.model.layouts import Layout
from checker.readers.table import header
from checker.readers.table.lines import fold
from checker.readers.table.matching import fits
from checker.readers.table.text import Text
from checker.support.errors import Damaged
from checker.support.limits import OverLimit
from checker.support.text import listing

_DATA_SUFFIX = re.compile(r"(?i)\.(dat|csv|tsv|txt)(\.|$)")
_MOST_TITLES = 3


def evidence(
    layout: Layout, file_name: str, first_lines: Sequence[str], names: Callable[[Layout], Sequence[str]]
) -> str | None:
    """What in the file meets the layout's ``detect``, or None if something does not."""
    signature = layout.detect
    if signature is None:
        return None
    # A manual or a script may quote a header, so only a data file is searched below its first line.
    searched = first_lines if _DATA_SUFFIX.search(file_name) else first_lines[:1]
    first_line = _below_titles(searched, layout, signature.first_line)
    texts = {"the file's name": (signature.file_name, file_name), "its first line": (signature.first_line, first_line)}
    if not all(re.search(pattern, text) for pattern, text in texts.values() if pattern):
        return None
    met = [what for what, (pattern, _) in texts.items() if pattern]
    if signature.columns:
        written = names(layout)
        if not all(any(fits(name, column) for name in written) for column in signature.columns):
            return None
        met.append("the column names")
    return listing(met)


def _below_titles(lines: Sequence[str], layout: Layout, pattern: str | None) -> str:
    """The header's first line. A later one is believed only if the layout's names follow it in their place."""
    if pattern and isinstance(layout.names_line, int):
        for line, names in zip(lines[: _MOST_TITLES + 1], lines[layout.names_line - 1 :], strict=False):
            if re.search(pattern, line) and header.known_names(layout) & set(map(fold, re.split(r'[,;\t|"]', names))):
                return line
    return lines[0] if lines else ""


def is_recognised(path: str, layouts: Iterable[Layout]) -> bool:
    """Whether a file of any name is a table of one of these layouts."""
    name = os.path.basename(path)
    layouts = [each for each in layouts if each.detect and re.search(each.detect.file_name or "", name)]
    if not layouts:
        return False
    if any(each.fits_name(name) for each in layouts):
        return True
    try:
        with open(path, "rb") as file:
            lines = next(Text(file).pieces(), "").split("\n", header.HEAD_LINES)[: header.HEAD_LINES]
        first = header.first_lines(lines)
        return any(evidence(each, name, first, partial(header.names_in, lines)) for each in layouts)
    except (OSError, Damaged, OverLimit):  # only its name can still tell, unless a file_name has said no
        return any(each.detect and each.detect.file_name and not each.file_name for each in layouts)
