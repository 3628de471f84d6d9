"""A layout that allows no quotes, and the layout that -c falls back on."""

import pytest

import checker

STRICT = """
format: 1
extends: [table]
layouts:
  strict: {default: true, allow_quotes: false, comment: "#", columns: {a: {}, b: {}}}
  other: {columns: {x: {}, y: {}}}
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('a,b\n1,2\n# says "so","too"\n', []),
        ('"a","b"\n"1",2\n', [("table/quotes", None, 1)]),
        ('a,"b"\n1,2\n', [("table/quoted-name", None, 1)]),
        ('a,b\n1,"2"\n"3",4\n', [("table/quotes", "a", 3)]),
        ("a,b\n" + "1,2\n" * 600_000 + '1, "2"\n', [("table/quotes", "b", 600_002)]),
        ("p,q\n1,2\n", [("table/missing-column", None, 1)]),
    ],
    ids=["comment", "header", "one name", "leftmost", "late", "default layout"],
)
def test_quotes(tmp_path, site, text, expected):
    path = tmp_path / "table.csv"
    path.write_text(text)
    (result,) = checker.check(path, site(STRICT)).files
    assert [(each.rule, each.variable, each.line) for each in result.findings] == expected
