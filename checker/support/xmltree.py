"""XML from anywhere, read safely: no entity is expanded and nothing is fetched."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from checker.support import limits
from checker.support.errors import Damaged
from checker.support.text import show


def parse(source: bytes) -> tuple[Element, dict[Element, int]]:
    """The root, and each element's line. Tags lose their prefixes. ``Damaged`` has a message without a subject."""
    limits.require(len(source), limits.XML_BYTES, "bytes")
    builder, parser = TreeBuilder(), expat.ParserCreate()
    lines: dict[Element, int] = {}
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        limits.require(depth, limits.XML_DEPTH, "levels of elements")
        limits.require(len(lines) + 1, limits.XML_ELEMENTS, "elements")
        lines[builder.start(tag.rpartition(":")[2], attributes)] = parser.CurrentLineNumber

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse(name: str, *_: object) -> None:
        message = f"declares the XML entity {show(name)}, and entities are not read"
        raise Damaged("corrupt", message, line=parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse
    try:
        parser.Parse(source, True)
    except (expat.ExpatError, LookupError, ValueError) as error:  # the last two are for unknown encodings
        raise Damaged("corrupt", f"is not well-formed XML: {error}", line=parser.CurrentLineNumber) from error
    return builder.close(), lines
