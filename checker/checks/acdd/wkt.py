"""Geometries in Well-Known Text, as far as discovery needs them: their form and their vertices."""

import re
from math import isfinite

from checker.checks.acdd.forms import stated
from checker.checks.base import Problem, Steps, owner
from checker.checks.context import Context
from checker.model.dataset import Owner
from checker.support.text import show

Vertex = tuple[float, ...]

_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]?\d+)?"
_VERTEX = re.compile(rf"{_NUMBER}(?: {_NUMBER}){{1,3}}")


def _list(item: str) -> str:
    return rf"\({item}(?:,{item})*\)"


def _tagged(bodies: dict[str, str]) -> str:
    return "(?:" + "|".join(f"{tag}(?: ?(?:ZM|Z|M))?(?:{body}| EMPTY)" for tag, body in bodies.items()) + ")"


# The grammar is of the text with each vertex replaced by "v".
_POINT, _LINE, _POLYGON = r"\(v\)", r"\(v(?:,v)+\)", _list(r"\(v(?:,v){3,}\)")
_SIMPLE = _tagged(
    {
        "POINT": _POINT,
        "LINESTRING": _LINE,
        "POLYGON": _POLYGON,
        "MULTIPOINT": _list(f"(?:v|{_POINT})"),
        "MULTILINESTRING": _list(_LINE),
        "MULTIPOLYGON": _list(_POLYGON),
    }
)
_GEOMETRY = f"{_SIMPLE}|{_tagged({'GEOMETRYCOLLECTION': _list(_SIMPLE)})}"


def _vertices(text: str) -> list[Vertex]:
    return [tuple(map(float, vertex.split())) for vertex in _VERTEX.findall(text)]


def parse(text: str) -> list[Vertex]:
    """The vertices of a geometry. A ValueError says what is wrong with it."""
    text = re.sub(r" ?([(),]) ?", r"\1", " ".join(text.upper().split()))
    if re.search(r"\d{400}", text) or not re.fullmatch(_GEOMETRY, _VERTEX.sub("v", text)):
        raise ValueError("not a geometry in Well-Known Text")
    vertices = _vertices(text)
    if len(set(map(len, vertices))) > 1:
        raise ValueError("whose points differ in their number of coordinates")
    if not all(isfinite(number) for vertex in vertices for number in vertex):
        raise ValueError("whose coordinates are not all finite")
    for polygon in re.findall(r"POLYGON[ ZM]*(\((?:[^A-Z]|E[-+\d])*)", text):
        if any(ring[0] != ring[-1] for ring in map(_vertices, re.findall(r"\([^()]+\)", polygon))):
            raise ValueError("whose ring does not end at its first point")
    return vertices


@owner
def wkt_geometry(context: Context, target: Owner, *, attribute: str) -> Steps:
    """The `attribute` is a geometry in Well-Known Text, with its rings closed."""
    value = stated(target, [attribute])[attribute]
    try:
        parse(target.text(attribute) or "")
    except ValueError as fault:
        yield Problem(f"{attribute} is {show(value)}, {fault}", attribute=attribute)
