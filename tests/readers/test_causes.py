"""Files and cells that cannot be read are named for what they are."""

import io
import unicodedata
import zipfile
from contextlib import ExitStack

import numpy as np
import pyarrow as pa
import pyarrow.parquet
import pytest

from checker.api import check
from checker.model.layouts import Layout
from checker.model.tables import Field
from checker.readers.table import open_table, text


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def parquet():
    stream = io.BytesIO()
    pyarrow.parquet.write_table(pa.table({"T": [4.2]}), stream)
    return stream.getvalue()


CONTAINERS = {
    "Excel workbook": zipped({"docProps/app.xml": " " * 3000, "xl/workbook.xml": "<workbook/>"}),
    "Excel workbook (.xls)": bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600),
    "OpenDocument workbook": zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
    "zip archive": zipped({"air.csv": "date,T\n", "old/xl/workbook.xml": ""}),
    "Parquet": parquet(),
}


@pytest.mark.parametrize("kind", CONTAINERS)
def test_a_container_is_named_by_its_content(tmp_path, kind):
    for name in ("air.bin", "air.csv", "air.nc"):
        (tmp_path / name).write_bytes(CONTAINERS[kind])
    for conventions in ([], ["table"]):
        (file,) = check(tmp_path / "air.bin", conventions=conventions).files
        assert (file.status, file.findings) == ("unchecked", ())
        assert kind in file.reason
        assert ("Unpack" if kind == "zip archive" else "CSV") in file.reason
    for name, rule in {"air.csv": "table/not-a-table", "air.nc": "netcdf/not-netcdf"}.items():
        (found,) = check(tmp_path / name).files[0].findings
        assert (found.rule, kind in found.message) == (rule, True)


def test_a_text_table_under_the_name_of_netcdf(tmp_path):
    (tmp_path / "a.nc").write_text("PAR1,PAR2\n1,2\n3,4\n")
    assert "a text table" in check(tmp_path / "a.nc").files[0].findings[0].message


@pytest.fixture
def read(tmp_path):
    with ExitStack() as stack:

        def read(content, *fields):
            (tmp_path / "t.csv").write_bytes(content.encode())
            return open_table(str(tmp_path / "t.csv"), stack).read(Layout("t", fields) if fields else None)

        yield read


@pytest.fixture(params=[16, 1 << 20])
def any_chunk(request, monkeypatch):
    monkeypatch.setattr(text, "CHUNK", request.param)


@pytest.mark.usefixtures("any_chunk")
@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["18/05/24 23:00", "18/05/25 00:00"], "2018-05-24T23"),
        (["18/05/24 23:00", "19/05/24 00:00"], "2024-05-18T23"),
        (["18/05/31", "18/06/01"], "2018-05-31"),
        (["31.05.24", "01.06.24"], "2024-05-31"),
        (["99/05/24"], "1999-05-24"),
        (["18/05/99"], "1999-05-18"),
        (["18/05/2024"], "2024-05-18"),
        (["05/18/24"], "2024-05-18"),
        (["18/05/24"], None),
        (["18-05-24 01:00", "18-05-24 02:00"], None),
        (["18/05/24", "19/05/24"], None),
        (["05/05/24"], None),
    ],
)
def test_the_order_of_a_date_is_never_guessed(read, cells, first):
    table = read("time,T\n" + "".join(f"{cell},1\n" for cell in cells), Field("time", "time"), Field("T"))
    seconds = table.source.read(table.variables["time"])[0]
    if first:
        assert (seconds, table.faults) == (np.datetime64(first, "s").astype(float), [])
    else:
        assert np.isnan(seconds)
        assert ["ambiguous" in fault.message for fault in table.faults] == [True]


DATE, CLOCK = Field("x", "time", formats=["YYYY-MM-DD"]), Field("x", "time", formats=["hh:mm"])


@pytest.mark.parametrize(
    ("field", "cell", "cause", "words"),
    [
        (DATE, "45352", "impossible-date", "serial date, for 2024-03-01"),
        (Field("x", "time"), "45352.25", "impossible-date", "serial date, for 2024-03-01"),
        (CLOCK, "0.520833", "impossible-date", "fraction of a day"),
        (CLOCK, "1899-12-31 12:30:00", "impossible-date", "spreadsheet"),
        (DATE, "1/0/1900", "impossible-date", "spreadsheet"),
        (DATE, "1899-12-30", "day-zero", "spreadsheet"),
        (DATE, "1899-12-31T12:30", "date-spelling", "spreadsheet"),
        (DATE, "31/02/24", "impossible-date", "not a possible date"),
        *((Field("x"), each, "not-a-number", "thousands") for each in ('"1,013.4"', "1 013.4", "1'013", '"1,013"')),
    ],
)
def test_a_spreadsheets_cells(read, field, cell, cause, words):
    faults = read(f"x,T\n{cell},1.5\n", field, Field("T")).faults
    assert faults[0].cause == cause
    assert words in faults[-1].message


def test_a_record_from_1899_is_no_fault(read):
    assert read("x,T\n1899-12-29,1\n1899-12-30,1\n1899-12-31,1\n", DATE, Field("T")).faults == []


@pytest.mark.usefixtures("any_chunk")
@pytest.mark.parametrize("rest", ["", "\n", "3,5.5\n", "\n3,5.5"])
def test_nul_padding(read, rest):
    table = read("n,T\n1,4.5\n" + "\0" * 5000 + rest, Field("n"), Field("T"))
    assert [(each.cause, each.line, each.count) for each in table.faults] == [("nul-bytes", 3, 5000)]
    assert table.source.read(table.variables["T"]).tolist() == ([4.5, 5.5] if "3" in rest else [4.5])


def test_nuls_do_not_join_two_numbers(read):
    table = read("n,T\n1,4\0\0\0005\n", Field("n"), Field("T"))
    assert np.isnan(table.source.read(table.variables["T"])).all()


def test_decomposed_accents_in_a_name(read):
    (fault,) = read(unicodedata.normalize("NFD", "n,température\n1,4\n"), Field("n"), Field("température")).faults
    assert (fault.cause, "decomposed (Unicode NFD)" in fault.message) == ("header-case", True)


def test_decomposed_accents_in_a_code(tmp_path, site):
    convention = site(
        "format: 1\nname: sky\nextends: [table]\nlayouts: {sky: {columns: {sky: {type: text}}}}\n"
        'rules: {code: {summary: Known., select: {name: sky}, check: codes, with: {allowed: ["d\\u00e9gag\\u00e9"]}}}'
    )
    (tmp_path / "a.csv").write_text(unicodedata.normalize("NFD", "sky\ndégagé\n"), "utf-8")
    (found,) = check(tmp_path / "a.csv", conventions=[str(convention)]).files[0].findings
    assert "decomposed (Unicode NFD)" in found.message
