"""Layouts for logger files: patterns, header rows, comments, positions and detection."""

import json
from contextlib import ExitStack

import numpy as np
import pytest

from checker.api import check
from checker.conventions.layouts import layout_from
from checker.readers.table import open_table, text
from checker.support.errors import Damaged

TIME = {"type": "time"}
CAMPBELL = {
    "detect": {"first_line": '^"?TOA5'},
    "global_attributes": {"line": 1, "names": ["format", "station"]},
    "names_line": 2,
    "column_attributes": {"units": 3, "processing": 4},
    "missing": "NAN",
    "columns": {"TIMESTAMP": TIME, "*": {"type": "auto"}},
}
TOA5 = """"TOA5","Ridge","CR1000"
"TIMESTAMP","T","Wind (m/s)","Note"
"TS","degC","m/s",""
"","Avg","Max","Smp"
"2024-01-14 00:10:00",-3.2,1,"ok"
"2024-01-14 00:20:00","NAN",2,"ok"
"2024-01-14 00:30:00",-3.4,3,"iced"
"""
KEYED = {
    "separator": " ",
    "comment": "#",
    "header_end": r"^\[DATA\]",
    "global_attributes": {"separator": "="},
    "names_line": "fields",
    "column_attributes": {"units": "units"},
    "missing_attribute": "nodata",
    "columns": {"timestamp": TIME, "*": {}},
}
SMET = """SMET 1.1 ASCII
[HEADER]
url = http://example.org/?a=1
nodata = -999
fields = timestamp TA
units = - K
[DATA]
2024-01-14T00:10:00   270.5
# the sensor was changed
2024-01-14T00:20:00 -999.00
"""


@pytest.fixture
def read(tmp_path):
    with ExitStack() as stack:

        def read(content, layout):
            (tmp_path / "t.csv").write_text(content)
            return open_table(str(tmp_path / "t.csv"), stack).read(layout_from("t", layout))

        yield read


def values(table, name):
    return [None if np.isnan(each) else each for each in table.source.read(table.variables[name])]


def attributes(owner):
    return {name: each.value for name, each in owner.attributes.items()}


def causes(table):
    return [fault.cause for fault in table.faults]


def lines(table):
    return [table.source.row(at).line for at in range(table.rows)]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (TOA5, []),
        (TOA5.replace('"', ""), []),
        (TOA5.replace("\n", "\n\n"), []),
        ("Exported by hand\n" + TOA5, ["title"]),
        (TOA5.replace("\n", "\nExported by hand\n", 1), ["title"]),
        (TOA5.replace(",", ";"), ["separator"]),
    ],
)
def test_header_rows_become_attributes(read, content, expected):
    table = read(content, CAMPBELL)
    assert causes(table) == expected
    assert attributes(table.root) == {"format": "TOA5", "station": "Ridge"}
    assert attributes(table.variables["T"]) == {"units": "degC", "processing": "Avg"}
    assert values(table, "T") == [-3.2, None, -3.4]
    assert [each.field.type for each in table.variables.values()] == ["time", "number", "number", "text"]


def test_an_empty_header_row_keeps_its_place(read):
    table = read(TOA5.replace('"TS","degC","m/s",""', '"","","",""'), CAMPBELL)
    assert (causes(table), attributes(table.variables["T"])) == ([], {"processing": "Avg"})


def test_a_lost_header_row_costs_no_data(read):
    table = read(TOA5.replace('"","Avg","Max","Smp"\n', ""), CAMPBELL)
    assert (causes(table), lines(table)) == (["title"], [4, 5, 6])


def test_a_word_among_numbers_does_not_make_the_column_text(read):
    assert causes(read(TOA5.replace(",2,", ",oops,"), CAMPBELL)) == ["not-a-number"]


def test_keyed_lines_give_attributes_names_and_the_missing_code(read):
    table = read(SMET, KEYED)
    assert (causes(table), lines(table), values(table, "TA")) == ([], [8, 10], [270.5, None])
    assert (table.root.text("url"), table.variables["TA"].units) == ("http://example.org/?a=1", "K")
    assert causes(read(SMET.replace("[DATA]\n", ""), KEYED)) == ["title"]
    with pytest.raises(Damaged, match="no line fields"):
        read(SMET.replace("fields", "columns"), KEYED)


@pytest.mark.parametrize("chunk", [7, 1 << 20])
def test_comments_are_skipped_and_lines_stay_true(read, monkeypatch, chunk):
    monkeypatch.setattr(text, "CHUNK", chunk)
    layout = {"comment": "#", "global_attributes": {"separator": ":"}, "columns": {"a": {}, "b": {}}}
    table = read("# Site: Ridge,,\n" + "# a,b\n" * 300 + "a,b\n1,2\n# 3,4\n#N/A,5\n6,7\n", layout)
    assert (lines(table), values(table, "b"), causes(table)) == ([303, 305, 306], [2, 5, 7], ["not-a-number"])
    assert attributes(table.root) == {"Site": "Ridge"}


@pytest.mark.parametrize(
    ("header", "size", "expected"),
    [("", 0, []), ("Ridge\nx,y\n-,m\n", 3, []), ("Ridge\nb,a\n", 2, []), ("Ridge\n", 3, ["title"])],
)
def test_columns_by_position(read, header, size, expected):
    table = read(header + "1,2\n3,4\n5,6\n", {"by_position": True, "header_lines": size, "columns": {"a": {}, "b": {}}})
    assert (causes(table), values(table, "a")) == (expected, [1, 3, 5])


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("id,T_1,T_2", []),
        ("T_1,id,RH_1", []),
        ("id,T_1,RH_10", ["extra-column"]),
        ("id,RH_1,RH_2", ["missing-column"]),
        ("id,T_1,T_1", ["duplicate-column"]),
    ],
)
def test_patterns(read, header, expected):
    columns = {"id": {}, "T_*": {"units": "degC"}, "RH_?": {"optional": True}}
    assert causes(read(header + "\n1,2,3\n", {"columns": columns})) == expected


def test_the_most_specific_pattern_wins(read):
    table = read("T[1],T[1]_qc,x\n1,ok,3\n", {"columns": {"*": {}, "T[*": {"units": "K"}, "T*_qc": {"type": "text"}}})
    assert [(each.field.type, each.units) for each in table.variables.values()] == [
        ("number", "K"),
        ("text", None),
        ("number", None),
    ]


def test_a_name_with_a_star_is_still_a_name(read):
    layout = {"columns": {"u*": {}, "w": {}}}
    assert causes(read("u*,w,u_var\n1,2,3\n", layout)) == ["extra-column"]
    assert causes(read("w\n1\n", layout)) == ["missing-column"]


def test_three_lines_above_the_names_are_attributes_by_default(read):
    table = read("Site,Height\n,m\nMesa,12\na,b\n1,2\n", {"header_lines": 4, "columns": {"a": {}, "b": {}}})
    assert attributes(table.root) == {"Site": "Mesa", "Height": "12"}


@pytest.mark.parametrize(
    "detect", [{"first_line": "TOA5"}, {"columns": ["TIMESTAMP", "Wind*"]}, {"file_name": "^ridge"}]
)
def test_a_layout_detects_a_table_of_any_suffix(tmp_path, detect):
    rule = {"summary": "Calm", "check": "range", "select": {"name": "Wind (m/s)"}, "with": {"max": 2}}
    layouts = {"ridge": CAMPBELL | {"detect": detect}, "other": {"columns": {"x": {}}}}
    (tmp_path / "site.yaml").write_text(json.dumps({"format": 1, "layouts": layouts, "rules": {"calm": rule}}))
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "ridge.backup").write_text(TOA5)
    (tmp_path / "data" / "notes.md").write_text("Visited on Monday\n")
    (tmp_path / "data" / "photo.png").write_bytes(b"\x89PNG\0")
    (file,) = check([tmp_path / "data"], tmp_path / "site.yaml").files
    assert [(each.rule, each.line) for each in file.findings] == [("site/calm", 7)]


def test_a_site_convention_detects_its_tables(tmp_path):
    """By the convention's own ``detect``, which may ask for an attribute from the header."""
    layout = {key: value for key, value in CAMPBELL.items() if key != "detect"}
    for name, detect in (("ridge", {"attributes": {"station": "Ridge"}}), ("hill", {"file_name": "^hill"})):
        (tmp_path / "site" / name).mkdir(parents=True)
        (tmp_path / "site" / name / "convention.yaml").write_text(
            json.dumps({"detect": detect, "layouts": {"a": layout}})
        )
    (tmp_path / "stationlint.toml").write_text('convention-paths = ["site"]')
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "a.csv").write_text(TOA5)
    (tmp_path / "data" / "hill.backup").write_text(TOA5.replace("Ridge", "Hill"))
    report = check([tmp_path / "data"], config=tmp_path / "stationlint.toml")
    assert [(file.status, file.conventions[-1]) for file in report.files] == [("passed", "ridge"), ("passed", "hill")]
