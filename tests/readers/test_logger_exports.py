"""Tables that nothing describes: any header is allowed, and a broken row is still found."""

import gzip
from contextlib import ExitStack

import pytest

from checker.api import check
from checker.readers.table import open_table, text

STAMP = "2024-03-01 0{0}:00:00"
#: A header, the form of a row, and some of the names.
EXPORTS = {
    "plain": ("time,T,RH", STAMP + ",4.{0},80", ["time", "T", "RH"]),
    "no header": ("", STAMP + ",4.{0},4.{0}", ["column_1", "column_3"]),
    "toa5": (
        '"TOA5","Pond","CR300","1","os","prog","7","Hourly"\n"TIMESTAMP","RECORD","T"\n"TS","RN","C"\n"","","Avg"',
        f'"{STAMP}",{{0}},"NAN"',
        ["TIMESTAMP", "T"],
    ),
    "toa5 as wide as its first line": (
        '"TOA5","Pond","CR300","1","os","prog","7","Hourly"\nTIMESTAMP,RECORD,a,b,c,d,e,f\nTS,RN,C,C,C,C,C,C\n,,Avg,Avg,,,,',
        STAMP + ",{0},1,2,3,4,5,6",
        ["TIMESTAMP", "f"],
    ),
    "title over two columns": ('"Title: Pond"\n"Time","Temp"', STAMP + ",4.{0}", ["Time", "Temp"]),
    "padded title": ("Pond,\n,\nstamp,Temp", STAMP + ",4.{0}", ["stamp", "Temp"]),
    "hobo": (
        '"Plot Title: Pond"\n"#","Date Time, GMT-04:00","Temp, °C","Host Connected","End Of File"',
        "{0},03/14/24 0{0}:00:00 PM,4.{0},,",
        ["#", "Temp, °C"],
    ),
    "hobo without quotes": ("Plot Title: 7\n#,Date Time,Temp", "{0}," + STAMP + ",4.{0}", ["#", "Temp"]),
    "keys on their own lines": (
        "Serial_number:\n1060123\nProject ID:\nPond\nLocation:\nInlet, north\nLEVEL\nUNIT: m\nOffset: 0.000000 m\n"
        "TEMPERATURE\nUNIT: °C\nDate,Time,ms,LEVEL,TEMPERATURE",
        "3/14/2024,0{0}:00:00,0,9.8{0},4.2",
        ["Date", "LEVEL"],
    ),
    "keys and values in cells": (
        "Serial,1234\nModel,Drop\n" * 15 + "Started,2024-03-01 00:00\nTime,Temp,RH\n,C,%",
        STAMP + ",4.{0},80",
        ["Time", "RH"],
    ),
    "colons": (
        "Part Number: DS1921G\nSample Rate: Every 60 minute(s)\nStart: Fri Mar 01 2024\n\nDate/Time,Unit,Value",
        "3/14/24 {0}:00:01 AM,C,4.{0}",
        ["Unit", "Value"],
    ),
    "smet": (
        "SMET 1.1 ASCII\n[HEADER]\nnodata = -999\nfields = timestamp TA RH\nunits_offset = 0 0 0\n[DATA]",
        "2024-03-01T0{0}:00   277.{0}  -999",
        ["timestamp", "RH"],
    ),
    "names in comments": (
        "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s  m/s",
        "2024 03 01 0{0} 00  120  4.{0}   MM",
        ["YY", "GST"],
    ),
    "long header, no names": (
        "* Sea cast\n" + "# name 0 = t090C: Temperature [ITS-90, deg C]\n" * 150 + "*END*",
        "  {0}.000  4.2 0.0e+00",
        ["column_3"],
    ),
    "formats below the names": (
        "# provisional, subject to revision\n#\nagency\tsite\tdatetime\tq\tq_cd\n5s\t15s\t20d\t14n\t10s",
        "USGS\t0123\t" + STAMP + "\t4.{0}\tP",
        ["agency", "q_cd"],
    ),
    "names over two lines": (
        "\t\tTemp\tHi\tWind\tHi\nDate\tTime\tOut\tTemp\tSpeed\tSpeed",
        "3/14/24\t{0}:00\t4.2\t4.4\t1\t---",
        ["Date", "Wind Speed", "Hi Speed"],
    ),
    "ports": (
        "z6-1,Port 1,Port 1,Port 2\n# Records: 3,A,A,A\nTimestamps,°C Temp,kPa,°C Temp",
        STAMP + ",4.{0},99,5",
        ["Port 1 °C Temp", "Port 2 °C Temp"],
    ),
    "position above the rows": (
        "Pond\n 40.05 -88.37 213 m version 1",
        " 2024 61 3 1 {0} 0 0.0 4.2 0 1.5 0 7 0",
        ["column_13"],
    ),
    "blanks inside names and times": ("Pond station\nTime  Air temp (C)  RH", STAMP + "  4.{0}  80", ["column_4"]),
    "blanks and decimal commas": ("day T RH", "2024-03-0{0} 4,{0} 80,5", ["day", "RH"]),
    "semicolons": ("Station: Pond, north\nDatum;T;RH\n;°C;%", "1{0}.03.2024;4,{0};80,5", ["Datum", "RH"]),
    "semicolons and no header": ("", "{0};2024.03.01 00:00;16,875;-200;-200", ["column_5"]),
    "heights": ("time,T1,T2\nheight,2,10\nUTC,C,C", STAMP + ",4.{0},5", ["time", "T2"]),
    "station first": ("Daily report\nsite,date,T,note,by", "Pond,2024-03-0{0},4.{0},fine,me", ["site", "by"]),
    "count of rows": (
        "[Logger settings]\n  Location =Pond\n[Data]\n3",
        "2024/03/01 0{0}:00:00.0  1021.{0}  4.2",
        ["column_4"],
    ),
}


def lines_of(name, rows):
    header, row, _ = EXPORTS[name]
    return header.splitlines(), [row.format(1 + number % 9) for number in range(rows)]


@pytest.fixture
def read(tmp_path):
    with ExitStack() as stack:

        def read(lines):
            (tmp_path / "a.txt").write_text("\n".join(lines) + "\n")
            return open_table(str(tmp_path / "a.txt"), stack).read(None)

        yield read


@pytest.mark.parametrize("rows", [1, 3, 150])
@pytest.mark.parametrize("name", EXPORTS)
def test_a_sound_export(read, name, rows):
    header, data = lines_of(name, rows)
    table = read(header + data)
    assert (table.faults, table.rows) == ([], rows)
    assert set(EXPORTS[name][2]) <= set(table.variables)


@pytest.mark.parametrize("at", [0, 2, 4])
@pytest.mark.parametrize("longer", [False, True])
@pytest.mark.parametrize("name", EXPORTS)
def test_a_broken_row_is_found(read, name, longer, at):
    header, data = lines_of(name, 5)
    separator = read(header + data).separator
    data[at] = data[at] + separator + "7" if longer else data[at].rpartition(separator)[0]
    (fault,) = read(header + data).faults
    assert (fault.cause, fault.line, fault.count) == ("malformed-row", len(header) + at + 1, 1)


@pytest.mark.parametrize("footer", [["END OF DATA FILE"], ["", "Exported by Logger 2", "Do not edit"], ["# stopped"]])
def test_closing_words_are_no_rows(read, footer, monkeypatch):
    monkeypatch.setattr(text, "CHUNK", 64)
    header, data = lines_of("plain", 70)
    table = read(header + data + footer)
    assert (table.faults, table.rows) == ([], 70)


@pytest.mark.parametrize("last", [["2024-03-0"], ["", "2024-03-0"], ["write error"]])
def test_a_cut_last_row_is_no_footer(read, last):
    header, data = lines_of("plain", 4)
    assert [fault.line for fault in read(header + data + last).faults] == [5 + len(last)]


@pytest.mark.parametrize(
    ("names", "row"),
    [
        ("TIMESTAMP_START,TIMESTAMP_END,TA", "20000101{0}000,20000101{0}030,4.2,80"),
        ("year,T,RH", "200{0},4.2,80,7"),
        ("RECORD,T,RH", "{0},4.2,80,7"),
        ("time,T,RH", STAMP + ",4,2,80,5"),
        ("time,T,RH,p", STAMP + ",4.2,80"),
        ("#,Date Time,T", "{0}," + STAMP + ",4,2"),
        ("time;T;RH", STAMP + ",4.2,80"),
    ],
)
def test_names_that_do_not_fit_the_rows(read, names, row):
    (fault,) = read([names, *(row.format(number) for number in (1, 2, 3))]).faults
    assert (fault.cause, fault.line, fault.count) == ("malformed-row", 2, 3)


@pytest.mark.parametrize("second", ["2024-03-0{0}", "200{0}"])
def test_row_names_from_r(read, second):
    table = read(["date,T", *(f"{number + 4},{second.format(number)},4.2" for number in (1, 2, 3))])
    assert (table.faults, list(table.variables)) == ([], ["date", "T"])


def test_repeated_names_are_still_found(read):
    assert [each.cause for each in read(["time,T,T", "UTC,C,F", STAMP.format(1) + ",4,39"]).faults] == [
        "duplicate-column"
    ]


@pytest.mark.parametrize("name", ["pond.smet", "pond", "pond.xls", "pond.smet.gz"])
def test_text_is_a_table_under_any_name(tmp_path, name):
    content = "\n".join(line for part in lines_of("smet", 3) for line in part).encode()
    (tmp_path / name).write_bytes(gzip.compress(content) if name.endswith(".gz") else content)
    (unknown,), (asked,) = (check(tmp_path / name, conventions=each).files for each in ([], ["table"]))
    assert (unknown.status, unknown.findings, asked.status, asked.findings) == ("unchecked", (), "passed", ())
    assert "text table" in unknown.reason


@pytest.mark.parametrize("conventions", [[], ["table"]])
def test_real_exports(corpus, conventions):
    report = check(sorted((corpus / "tables/loggers").iterdir()), conventions=conventions)
    assert len(report.files) == 5
    assert [found for file in report.files for found in file.findings if found.severity == "error"] == []
    assert not conventions or {file.status for file in report.files} == {"passed"}


def test_a_real_header_that_is_one_name_short(corpus):
    (file,) = check(list(corpus.glob("ameriflux/cases/*bad12.csv")), conventions=["table"]).files
    assert [(found.rule, found.line) for found in file.findings] == [("table/malformed-row", 2)]


def test_mixed_arrays(read):
    hourly, daily = "60,2024,61,2300,4.2,80", "24,2024,61,2400,3.1,7.7,0.2,12.9"
    assert read([hourly, hourly, daily, hourly, hourly]).faults == []
    assert [each.line for each in read([hourly, hourly, daily, hourly[:-3], hourly]).faults] == [4]
    assert [each.line for each in read([hourly, hourly, "61,2300,4.2,80", hourly, hourly]).faults] == [3]


def test_a_first_row_may_lack_a_value(read):
    assert read(["site,T,RH", "Pond,NA,80", "Hill,4.2,81", "Mesa,4.4,82"]).rows == 3
