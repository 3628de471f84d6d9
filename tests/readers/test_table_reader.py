"""CSV as people save it: the right values, the right lines, and one fault for each cause."""

import gzip
import random
import re
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import replace

import numpy as np
import pytest
from conftest import ROOT

from checker.api import check
from checker.model.layouts import Layout
from checker.model.tables import Field
from checker.readers.table import open_table, store, text
from checker.support.errors import Damaged

LAYOUT = Layout("hill", [Field("time", "time", formats=["YYYY-MM-DDThh:mm"]), Field("T"), Field("note", "text")])
CLEAN = "time,T,note\n2024-01-12T23:00,-1.5,café\n2024-01-12T24:00,2.25,\n2024-01-13T01:00,3.5,ok\n"
TIMES = np.array(["2024-01-12T23", "2024-01-13T00", "2024-01-13T01"], "datetime64[s]").astype(float).tolist()
HEAD, *ROWS = CLEAN.splitlines()


@pytest.fixture
def read(tmp_path):
    with ExitStack() as stack:

        def read(content, layout=LAYOUT):
            (tmp_path / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
            return open_table(str(tmp_path / "t.csv"), stack).read(layout)

        yield read


def values(table, name):
    return table.source.read(table.variables[name]).tolist()


def causes(table):
    return [fault.cause for fault in table.faults]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        *((CLEAN.encode(each), []) for each in ("utf-8-sig", "utf-16", "utf-16-be", "latin-1")),
        *((CLEAN.replace("\n", each), []) for each in ("\r", "\r\n", "\n\n", "\n,,\n", "\n \n", ",\n")),
        (gzip.compress(CLEAN.encode("utf-16"), mtime=0), []),
        (CLEAN.replace(",", " , "), []),
        (re.sub(r"[^,\n]+", r' "\g<0>" ', CLEAN), []),
        (CLEAN.replace("note", "note,,"), []),
        (HEAD + "\n" + ",\n".join(ROWS) + ",", []),
        (CLEAN.replace("ok", '5" of snow'), []),
        (CLEAN.replace("ok", '"wet,\n""cold"""'), []),
        (CLEAN.replace(",", "\t"), ["separator"]),
        (CLEAN.replace(",", ";").replace(".", ","), ["separator", "decimal-comma"]),
        (CLEAN.replace(",", ";").replace(".", ",", 2), ["separator", "decimal-comma"]),
        (CLEAN.replace(HEAD, HEAD.upper()), ["header-case"]),
        (re.sub(r"2024-01-(..)T", r"\1/1/24 ", CLEAN), ["date-spelling"]),
        (re.sub(r"2024-01-(..)T", r"1/\1/2024 ", CLEAN), ["date-spelling"]),
        ("Hill Station\n\n" + CLEAN, ["title"]),
        (CLEAN.replace("note", "note\nUTC,degC,"), ["units-row"]),
        *(
            ("\n".join([head, *(f'"{at}",{row}' for at, row in enumerate(ROWS, 1))]), ["row-names"])
            for head in (HEAD, f'"",{HEAD}')
        ),
    ],
)
def test_a_resaved_file_has_the_same_values(read, content, expected):
    table = read(content)
    assert causes(table) == expected
    assert (values(table, "time"), values(table, "T")) == (TIMES, [-1.5, 2.25, 3.5])
    assert table.source.row(0).cells["note"] == "café"


@pytest.mark.parametrize("cells", ["2", "2,25,", '"2"25,', '2,"open', '"2,'])
@pytest.mark.parametrize("last", ["ok", 'shut"'])
@pytest.mark.parametrize("end", ["\n", ",\n"])
def test_a_bad_row_is_placed_and_spares_the_next(read, cells, last, end):
    table = read(CLEAN.replace("2.25,", cells).replace("ok", last).replace("\n", end))
    assert [(fault.cause, fault.line, fault.count) for fault in table.faults] == [("malformed-row", 3, 1)]
    np.testing.assert_equal(values(table, "T"), [-1.5, np.nan, 3.5])


def test_a_split_number_is_no_trailing_separator(read):
    assert causes(read(HEAD + "\n2024-01-12T23:00,1,5,\n2024-01-13T00:00,2,5,\n")) == ["malformed-row"]


def test_day_and_month_are_not_guessed(read):
    table = read(HEAD + "\n1/2/24 0:00,1,\n1/3/24 0:00,1,\n")
    assert causes(table) == ["date-spelling"]
    assert np.isnan(values(table, "time")).all()
    assert values(read(HEAD + "\n1/1/70 0:00,1,\n"), "time") == [0]


def test_a_repeated_name_is_one_fault(read):
    assert causes(read(CLEAN.replace("note", "T"))) == ["duplicate-column"]


def test_an_inferred_type_causes_no_fault(read):
    assert causes(read("day,flag\n" + "1/2/24,1\n" * 2500 + "none,M\n", None)) == []


def test_a_cut_gzip_has_its_line(read):
    whole = gzip.compress((HEAD + "\n" + f"{ROWS[2]}\n" * 1000).encode(), 0)
    with pytest.raises(Damaged, match=r"cut short in line 50\d"):
        read(whole[: len(whole) // 2])


@pytest.mark.parametrize("seed", range(12))
def test_chunks_and_the_spill_change_nothing(read, monkeypatch, seed):
    rng = random.Random(seed)
    content, expected, lines = HEAD + "\n", [], []
    for number in range(300):
        content += rng.choice(["", "", "", "\n", ",,\n"])
        lines.append(content.count("\n") + 1)
        note = rng.choice(["", "é", '5" deep', '"a,b"', '"two\nlines"', '"x""\n\ny"', "long,row", '"open'])
        content += f"2024-01-13T01:00,{number},{note}\n"
        expected.append(np.nan if note in ("long,row", '"open') else number)
    data = (content + "end\n").replace("\n", rng.choice(["\n", "\r", "\r\n"])).encode(rng.choice(["utf-8", "utf-16"]))
    monkeypatch.setattr(text, "CHUNK", rng.randrange(20, 200))
    monkeypatch.setattr(store, "IN_MEMORY", rng.choice([0, 8000]))
    table = read(gzip.compress(data) if seed % 2 else data, replace(LAYOUT, footer_lines=1))
    np.testing.assert_equal(values(table, "T"), expected)
    assert [table.source.row(at).line for at in range(table.rows)] == lines
    assert [(fault.cause, fault.count) for fault in table.faults] == [("malformed-row", np.isnan(expected).sum())]


@pytest.mark.parametrize("formats", [["M/D/YY"], []])
def test_a_real_table_with_two_digit_years(read, corpus, formats):
    pairs = [(Field(name), Field(f"f.{name}", "text")) for name in ("airt", "airtmax", "airtmin", "prec")]
    fields = [Field("date", "time", formats=formats), *(field for pair in pairs for field in pair)]
    content = (corpus / "tables/other/hf000-01-daily-m.csv").read_bytes()
    table = read(content, Layout("shaler", fields, missing=["NA"]))
    assert causes(table) == []
    days = np.arange("1964-01-01", "2002-07-01", dtype="datetime64[D]")
    assert values(table, "date") == (days.astype(int) * 86400).tolist()


@pytest.fixture
def ridge(tmp_path):
    manual = (ROOT / "docs/tables.md").read_text()
    for name, language in (("ridge_2024.dat", "csv"), ("ridge.yaml", "yaml")):
        (tmp_path / name).write_text(re.search(f"```{language}\n(.*?)```", manual, re.DOTALL)[1])
    return str(tmp_path / "ridge_2024.dat"), str(tmp_path / "ridge.yaml")


def test_the_manuals_example(ridge):
    (result,) = check(*ridge).files
    assert [(each.rule, each.variable, each.line) for each in result.findings] == [("ridge/status", "Status", 7)]
    assert result.values_read == 12


def imported_by(*arguments):
    code = (
        "import sys; from checker.api import check; assert check(*sys.argv[1:]).files[0].outcomes; print(*sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", code, *arguments], cwd=ROOT, capture_output=True, text=True, check=True
    )
    return set(done.stdout.split())


@pytest.mark.slow
def test_netcdf_imports_no_table_reader():
    assert not imported_by(str(min(ROOT.glob("fixtures/*/good/*.nc")))) & {"pyarrow", "checker.readers.table"}


@pytest.mark.slow
def test_csv_imports_no_pandas(ridge):
    assert "pandas" not in imported_by(*ridge)
