"""For a layout with ``quoted_text``: the writer puts quotes round text, and none round numbers."""

import re
from collections.abc import Sequence

from checker.model.layouts import Layout
from checker.model.tables import NUMBER
from checker.readers.table.header import Header

_SAMPLE_ROWS = 200


def text_columns(lines: Sequence[str], head: Header, layout: Layout) -> set[int]:
    """The positions of the columns whose first values are mostly in quotes. None, if no number is without them."""
    quote, separator = re.escape(head.quote), re.escape(head.separator)
    cell = re.compile(rf"(?:^|{separator}) *((?:{quote}[^{quote}]*{quote})+|[^{separator}]*)")
    rows = [cell.findall(line) for line in lines[head.end : head.end + _SAMPLE_ROWS]]
    rows = [row for row in rows if len(row) == len(head.names)]
    if not any(re.match(NUMBER, text) for row in rows for text in row):
        return set()
    return {at for at, texts in enumerate(zip(*rows, strict=True)) if _mostly_quoted(texts, head.quote, layout.missing)}


def _mostly_quoted(texts: Sequence[str], quote: str, missing: Sequence[str]) -> bool:
    values = [text for text in texts if text.strip(quote) not in missing]
    return 2 * sum(text.startswith(quote) for text in values) > len(values)
