"""The global attributes in a table's header."""

from collections.abc import Sequence

from checker.model.dataset import Attribute
from checker.model.layouts import AttributeSource, Layout
from checker.readers.table.header import Header, keyed_lines

#: For layouts that name no source: three lines above the column names are taken for names, units and values.
_DEFAULT = Layout("", (), names_line=4, global_attributes=[AttributeSource(line=3, names=1)])


def global_attributes(lines: Sequence[str], head: Header, layout: Layout | None) -> dict[str, Attribute]:
    if layout is None or not layout.global_attributes:
        if len(head.above) != 3 or not head.line:
            return {}
        layout = _DEFAULT
    found: dict[str, str] = {}
    for source in layout.global_attributes:
        if source.separator:
            found.update(keyed_lines(lines, head, layout, source.separator))
        else:
            names = head.numbered(source.names, layout) if isinstance(source.names, int) else source.names
            found.update(zip(names, head.numbered(source.line, layout), strict=False))
    return {name: Attribute(value, "char") for name, value in found.items() if name}
