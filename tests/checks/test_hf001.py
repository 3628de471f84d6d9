import csv
import random
import shutil
from pathlib import Path

import pytest
from conftest import ROOT

import checker

FIXTURES = ROOT / "fixtures" / "hf001"


@pytest.fixture
def findings(cli):
    def findings(*arguments):
        files = cli("check", "--format", "json", *arguments).json["files"]
        assert all(file["status"] != "unchecked" for file in files)
        return {
            (Path(file["path"]).name[6:8], each["rule"], each.get("variable")): each
            for file in files
            for each in file["findings"]
            if each["severity"] != "info"
        }

    return findings


@pytest.fixture
def edited(tmp_path):
    """A copy of the good package with one cell changed. Gives the folder."""

    def edited(number, row, column, change):
        for table in (FIXTURES / "good").glob("*.csv"):
            shutil.copy(table, tmp_path)
        (path,) = tmp_path.glob(f"hf001-{number}-*")
        rows = list(csv.reader(path.read_text().splitlines()))
        at = rows[0].index(column)
        rows[row][at] = change if isinstance(change, str) else f"{float(rows[row][at]) + change:g}"
        path.write_text("".join(",".join(each) + "\n" for each in rows))
        return tmp_path

    return edited


def test_the_good_package_is_clean(findings):
    assert findings(FIXTURES / "good") == {}


def test_each_flaw_is_one_finding(findings):
    assert set(findings(FIXTURES / "flawed")) == {
        ("06", "hf001/flag-code", "f.rh"),
        ("06", "hf001/missing-flag", "f.bar"),
        ("04", "hf001/summary-values", "prec"),
        ("04", "hf001/day-count", "f.wres"),
    }


@pytest.mark.parametrize(
    ("number", "row", "column", "change", "expected"),
    [
        ("05", 3, "airt", 0.5, {("05", "hf001/english-units", "airt")}),
        ("11", 9, "f.rh", "Q", {("11", "hf001/english-units", "f.rh")}),
        ("03", 1, "prec", "lots", {("03", "table/not-a-number", "prec")}),
        ("10", 96, "datetime", "2005-01-02T00:00", set()),
        ("10", 96, "jd", 1, {("10", "hf001/day-of-year", "jd")}),
        ("10", 6, "datetime", "2005-01-01T01:15", {("10", "hf001/time-order", "datetime")}),
        ("08", 5, "prec", 0.5, {("06", "hf001/daily-values", "prec"), ("09", "hf001/english-units", "prec")}),
        ("02", 1, "wdir", 3, {("02", "hf001/summary-values", "wdir"), ("03", "hf001/english-units", "wdir")}),
    ],
)
def test_one_changed_cell(findings, edited, number, row, column, change, expected):
    assert set(findings(edited(number, row, column, change))) == expected


def test_the_archive_has_only_its_known_defects(findings, corpus):
    found = findings(corpus / "tables/hf001/2015-10")
    # The document in the folder above is of a later release, with more tables.
    later = {"eml/absent-table", "table/line-ends", "eml/record-count", "eml/temporal-coverage", "eml/precision"}
    assert {key: each["count"] for key, each in found.items() if key[1] not in later} == {
        ("02", "hf001/day-count", "f.wres"): 12,
        ("02", "hf001/day-count", "f.wdir"): 12,
        ("04", "hf001/summary-values", "prec"): 1,
    }


def test_one_real_day_disagrees_with_its_quarter_hours(findings, corpus, tmp_path):
    shutil.copy(corpus / "tables/hf001/legacy/met-15min.csv", tmp_path / "hf001-10-15min-m.csv")
    found = findings(shutil.copy(corpus / "tables/hf001/2015-10/hf001-06-daily-m.csv", tmp_path))
    assert {"airt", "airtmin", "slrt"} <= {variable for _, _, variable in found}
    assert {(each["line"], each["count"]) for each in found.values()} == {(4197, 1)}


def between_tables(folder):
    report = checker.check(folder, select=["hf001/english-units", "hf001/daily-values", "hf001/summary-values"])
    return {(Path(each.path).name, each.rule, each.variable, each.count, each.message) for each in report.findings}


@pytest.mark.slow
@pytest.mark.parametrize(("number", "row", "change"), [("11", 150, 5), ("10", 150, 5), ("06", 20, 9)])
def test_the_size_of_chunks_and_windows_changes_no_comparison(edited, monkeypatch, number, row, change):
    folder = edited(number, row, "airt", change)
    whole = between_tables(folder)
    assert whole
    monkeypatch.setattr("checker.readers.table.text.CHUNK", 2000)
    monkeypatch.setattr("checker.checks.hf001.columns.WINDOW_ROWS", 7)
    assert between_tables(folder) == whole


def test_twins_are_paired_by_time_in_any_order_but_never_by_a_repeated_time(edited, monkeypatch):
    monkeypatch.setattr("checker.readers.table.text.CHUNK", 2000)
    folder = edited("11", 150, "airt", 5)
    english, metric = folder / "hf001-11-15min-e.csv", folder / "hf001-10-15min-m.csv"
    header, *rows = metric.read_text().splitlines(keepends=True)

    def differing(records):
        metric.write_text("".join([header, *records]))
        return [(each.variable, each.index) for each in checker.check(english, select="hf001/english-units").findings]

    assert differing(random.Random(1).sample(rows, len(rows))) == [("airt", (149,))]
    assert differing([*rows, rows[149]]) == []
