"""XML from anywhere, read safely: no entity is expanded and nothing is fetched."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from checker.errors import Damaged
from checker.text import show


def parse(source: bytes) -> tuple[Element, dict[Element, int]]:
    """The root, and each element's line. Tags lose their prefixes. ``Damaged`` has a message without a subject."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    lines: dict[Element, int] = {}

    def start(tag: str, attributes: dict[str, str]) -> None:
        lines[builder.start(tag.rpartition(":")[2], attributes)] = parser.CurrentLineNumber

    def refuse(name: str, *_: object) -> None:
        message = f"declares the XML entity {show(name)}, and entities are not read"
        raise Damaged("corrupt", message, line=parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse
    try:
        parser.Parse(source, True)
    except (expat.ExpatError, LookupError, ValueError) as error:  # the last two are for unknown encodings
        raise Damaged("corrupt", f"is not well-formed XML: {error}", line=parser.CurrentLineNumber) from error
    return builder.close(), lines
