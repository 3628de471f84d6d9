import gzip
import os
import re
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path

import pytest

import checker

ROOT = Path(__file__).parents[2]
FIRST = '"TOA5","Ridge","CR1000X","4711","CR1000X.Std.06.00","CPU:ridge.CR1X","20983","Table10"'
EVENTS = [0, 7, 7, 400, 460, 3000, 3001, 9000, 9500, 20000]


def table(*extra, seconds=range(0, 12000, 600), record=41, without=()):
    """The lines of a table. A column is its name, units and processing, and a function from row to cell."""

    def stamp(row):
        text = str(datetime(2024, 1, 14, 23) + timedelta(seconds=seconds[row]))
        return f'"{text.rstrip("0") if "." in text else text}"'

    columns = [
        ("TIMESTAMP", "TS", "", stamp),
        ("RECORD", "RN", "", lambda row: (record + row) % 2**32),
        ("AirTC_Avg", "Deg C", "Avg", lambda row: 5 + row % 4 / 2),
        ("BattV_Min", "Volts", "Min", lambda row: 12.5),
        *extra,
    ]
    columns = [each for each in columns if each[0] not in without]
    header = [",".join(f'"{each[part]}"' for each in columns) for part in range(3)]
    return [FIRST, *header, *(",".join(str(each[3](row)) for each in columns) for row in range(len(seconds)))]


def with_cell(column, text):
    cells = GOOD[9].split(",")
    cells[column] = text
    return [*GOOD[:9], ",".join(cells), *GOOD[10:]]


def later(start, record):
    return table(seconds=range(start, start + 6000, 600), record=record)


def save(folder, lines, name="ridge.dat"):
    folder.mkdir(parents=True, exist_ok=True)
    content = "".join(line + "\r\n" for line in lines).encode()
    (folder / name).write_bytes(gzip.compress(content) if name.endswith(".gz") else content)
    return folder / name


def found(path, **options):
    report = checker.check(path, **options)
    assert report.files
    assert all(each.status != "unchecked" for each in report.files)
    return [f"{each.severity} {each.rule}" for file in report.files for each in file.findings]


GOOD = table()
WIDE = table(*[(f"V{number}", "mV", "Smp", lambda row: row) for number in range(4)])
NORMAL = {
    "plain": GOOD,
    "no time": table(without=["TIMESTAMP"]),
    "no record": table(without=["RECORD"]),
    "neither": table(without=["TIMESTAMP", "RECORD"]),
    "events": table(seconds=EVENTS),
    "20 Hz": table(seconds=[row / 20 for row in range(300)]),
    "end of day": [line.replace("2024-01-15 00:00:00", "2024-01-14 24:00:00") for line in GOOD],
    "no quotes": [line.replace('"', "") for line in GOOD],
    "hint for Excel": ["sep=,", *GOOD],
    "missing": with_cell(2, '"NAN"'),
    "record wraps": table(record=2**32 - 3),
    "array": table(("T(1,2)", "C", "Smp", lambda row: row)),
    "text of digits": table(("Status", "", "Smp", lambda row: '"A1"' if row == 9 else f'"{row}"')),
    "empty text": table(("Note", "", "Smp", lambda row: '""')),
    "own dates": table(("Day", "", "Smp", lambda row: '"3/4/15"')),
    "time of maximum": table(("AirTC_TMx", "Deg C", "TMx", lambda row: '"2024-01-14 01:00:00.5"')),
    "count through 7999": table(("Minute", "", "Smp", lambda row: 7990 + row)),
    "spread": table(("BP_2", "hPa", "Std", lambda row: row / 100)),
    "sum": table(("RH", "%", "Tot", lambda row: 900 + row)),
    "raw signal": table(("AirT_raw", "mV", "Avg", lambda row: 900 + row)),
}
FAULTS = {
    "short first line": ([FIRST.rpartition(",")[0], *GOOD[1:]], "error table/malformed-header"),
    "long first line": ([FIRST + ',"x"', *GOOD[1:]], "error table/malformed-header"),
    "short units": ([*GOOD[:2], '"TS","RN","Volts"', *GOOD[3:]], "error table/malformed-header"),
    "open quote": ([*GOOD[:3], GOOD[3][:-1], *GOOD[4:]], "error table/malformed-header"),
    "names below units": ([FIRST, GOOD[2], GOOD[1], *GOOD[3:]], "error table/malformed-header"),
    "units below processing": ([*GOOD[:2], GOOD[3], GOOD[2], *GOOD[4:]], "error toa5/header-order"),
    "no units": (GOOD[:2] + GOOD[3:], "error table/header-size"),
    "title": ([FIRST, "Our ridge", *GOOD[1:]], "error table/header-size"),
    "joined files": (GOOD + later(12000, 61), "error table/malformed-row"),
    "joined, as wide as the first line": (WIDE[:9] + WIDE[:4] + WIDE[9:], "error table/malformed-row"),
    "word": (with_cell(2, '"oops"'), "error table/not-a-number"),
    "infinite": (with_cell(2, '"INF"'), "warning toa5/infinite"),
    "overflow": (with_cell(2, "7999"), "warning toa5/overflow"),
    "spike": (with_cell(2, "185"), "warning station/stray-values"),
    "kelvin": (table(("AirT2", "C", "Avg", lambda row: 280 + row)), "warning station/stray-values"),
    "lost": (GOOD[:9] + GOOD[12:], "warning toa5/lost-records"),
    "collected twice": (GOOD[:12] + GOOD[9:], "warning toa5/record-order"),
    "restart": (GOOD + later(12000, 0)[4:], "warning toa5/restart"),
    "outage": (GOOD + later(24000, 61)[4:], "warning toa5/time-step"),
    "clock set back": (GOOD + later(9000, 61)[4:], "warning toa5/time-order"),
    "events go back": (table(seconds=[*EVENTS, 15000, 15100]), "warning toa5/time-order"),
}


@pytest.mark.parametrize("case", NORMAL)
def test_normal_practice_has_no_finding(tmp_path, case):
    assert found(save(tmp_path, NORMAL[case])) == []


@pytest.mark.parametrize("case", FAULTS)
def test_one_fault_is_one_finding(tmp_path, case):
    lines, finding = FAULTS[case]
    assert found(save(tmp_path, lines)) == [finding]


@pytest.mark.parametrize(
    ("lines", "rules"),
    [
        (GOOD[:9] + GOOD[12:] + later(24000, 61)[4:], {"lost-records", "time-step"}),
        (GOOD + later(24000, 63)[4:], {"lost-records", "time-step"}),
        (GOOD[:12] + GOOD[9:] + later(9000, 61)[4:], {"record-order", "time-order"}),
    ],
)
def test_a_fault_in_record_hides_none_in_time_that_it_does_not_explain(tmp_path, lines, rules):
    assert set(found(save(tmp_path, lines))) == {f"warning toa5/{rule}" for rule in rules}


def test_a_blank_cell_is_not_told_to_be_infinite(tmp_path):
    (finding,) = checker.check(save(tmp_path, with_cell(2, ""))).files[0].findings
    assert finding.message.endswith('is written "NAN" or "NaN"')


def test_a_table_is_found_below_a_title_but_not_where_it_is_only_quoted(tmp_path):
    save(tmp_path, ["Our ridge", "", "Collected in May", *GOOD])
    save(tmp_path, ["format,files", "TOA5,12", "TOB1,3"], "formats.txt")
    save(tmp_path, ["A table starts so:", "```", *GOOD[:5], "```"], "README.md")
    save(tmp_path, ["Notes", "on", "our", "tables", *GOOD[:5]], "notes.txt")
    (file,) = checker.check(tmp_path).files
    assert [each.rule for each in file.findings] == ["table/header-size"]


def test_any_suffix_is_found_in_a_folder(tmp_path):
    names = {"a.dat", "b.dat.1.backup", "c.dat.gz", "d", "e.csv"}
    for name in names:
        save(tmp_path, GOOD, name)
    save(tmp_path, ["TOA5 files from the ridge"], "notes.txt")
    save(tmp_path, ["# TOA5", "", "Files from the ridge"], "README.txt")
    files = checker.check(tmp_path).files
    assert {Path(each.path).name for each in files if "toa5" in each.conventions} == names
    assert [each.status for each in files] == ["passed"] * len(names)


def test_a_guess_is_no_error_when_station_is_named_too(tmp_path):
    path = save(tmp_path, FAULTS["kelvin"][0])
    assert found(path, conventions=["toa5", "station"]) == ["warning station/stray-values"]


def test_the_fixtures():
    assert found(ROOT / "fixtures/toa5/good") == []
    flaws = {"error table/malformed-row", "warning toa5/overflow", "warning toa5/lost-records"}
    assert set(found(ROOT / "fixtures/toa5/flawed")) == flaws


@pytest.mark.parametrize(
    ("start", "record", "findings"),
    [
        (12000, 61, []),
        (12000, 0, []),
        (18000, 71, ["warning toa5/lost-between-files"]),
        (18000, 61, ["warning series/gap"]),
    ],
)
def test_series_go_by_station_and_table(tmp_path, start, record, findings):
    save(tmp_path, GOOD, "a.dat")
    save(tmp_path, later(start, record), "b.dat")
    save(tmp_path, [FIRST.replace("Ridge", "Pond"), *GOOD[1:]], "c.dat")
    save(tmp_path, [FIRST.replace("Table10", "Soil"), *GOOD[1:]], "d.dat")
    assert found(tmp_path, series=True) == findings


@pytest.mark.parametrize(("record", "findings"), [(51, []), (55, ["warning toa5/lost-between-files"])])
def test_a_series_of_events_has_no_gaps_but_may_lose_records(tmp_path, record, findings):
    save(tmp_path, table(seconds=EVENTS), "a.dat")
    save(tmp_path, table(seconds=[90000 + 3 * each for each in EVENTS], record=record), "b.dat")
    assert found(tmp_path, series=True) == findings


def on_search_path(folder, text):
    save(folder / "conventions/ridge", [text], "convention.yaml")
    return save(folder, ['convention-paths = ["conventions"]'], "stationlint.toml")


def test_the_manuals_site_convention(tmp_path):
    text = re.search("```yaml\n(.*?)```", (ROOT / "docs/toa5.md").read_text(), re.DOTALL)[1]
    config = on_search_path(tmp_path, text)
    kelvin = table(("Probe(1)", "Deg C", "Avg", lambda row: 280 + row / 10))
    cases = [
        (GOOD, []),
        (with_cell(3, "10.9"), ["error ridge/battery"]),
        (table(without=["BattV_Min"]), ["error table/missing-column"]),
        (kelvin, ["error station/impossible-values"]),
        (FAULTS["lost"][0], ["warning toa5/lost-records"]),
    ]
    for lines, findings in cases:
        path = save(tmp_path, lines)
        assert found(path, config=config) == findings
        assert found(path, conventions=[tmp_path / "conventions/ridge"]) == findings
    other_station = [FIRST.replace("Ridge", "Pond"), *with_cell(3, "10.9")[1:]]
    assert found(save(tmp_path, other_station), config=config) == []


COLUMNS = "header_lines: 4, names_line: 2, columns: {TIMESTAMP: {type: time}, RECORD: {}, AirTC_Avg: {}, BattV_Min: {}}"


@pytest.mark.parametrize(
    "how",
    [
        f"layouts: {{own: {{file_name: ^ridge, {COLUMNS}}}}}",
        f"layouts: {{toa5: {{detect: {{first_line: TOA5}}, {COLUMNS}}}}}",
        f"detect: {{file_name: ^ridge}}\nlayouts: {{own: {{{COLUMNS}}}}}",
    ],
)
def test_a_sites_own_layout_wins(tmp_path, how):
    config = on_search_path(tmp_path, f"name: ridge\nextends: [table]\n{how}")
    (file,) = checker.check(save(tmp_path, FAULTS["restart"][0]), config=config).files
    assert (file.status, file.findings) == ("passed", ())
    assert "ridge" in file.conventions
    assert "toa5" not in file.conventions


def test_an_eml_document_wins(tmp_path):
    names = ("TIMESTAMP", "RECORD", "AirTC_Avg", "BattV_Min")
    attributes = "".join(f"<attribute><attributeName>{name}</attributeName></attribute>" for name in names)
    document = f"""<eml:eml xmlns:eml="https://eml.ecoinformatics.org/eml-2.2.0"><dataset><dataTable>
        <entityName>ridge</entityName><physical><objectName>ridge.dat</objectName><dataFormat><textFormat>
        <numHeaderLines>4</numHeaderLines><simpleDelimited><fieldDelimiter>,</fieldDelimiter></simpleDelimited>
        </textFormat></dataFormat></physical><attributeList>{attributes}</attributeList></dataTable></dataset></eml:eml>"""
    save(tmp_path, [document], "eml.xml")
    described, other = (checker.check(save(tmp_path, GOOD, name)).files[0] for name in ("ridge.dat", "other.dat"))
    assert {"eml", "toa5"} & set(described.conventions) == {"eml"}
    assert {"eml", "toa5"} & set(other.conventions) == {"toa5"}


@pytest.mark.slow
def test_ingest_files_a_table_by_its_first_line(tmp_path):
    path = save(tmp_path, GOOD, "ridge.dat.gz")
    folders = ["--to", tmp_path / "served", "--quarantine", tmp_path / "held"]
    (tmp_path / "served").mkdir()
    (tmp_path / "held").mkdir()
    command = [sys.executable, "-m", "checker", "ingest", path, *folders, "--layout", "{station}/{table}/{year}/"]
    subprocess.run(command, check=True, capture_output=True, cwd=ROOT)
    assert (tmp_path / "served/Ridge/Table10/2024/ridge.dat.gz").is_file()


@pytest.mark.skipif("STATIONLINT_CORPUS" not in os.environ, reason="needs the corpus")
def test_real_tables_are_detected_and_pass():
    files = checker.check(Path(os.environ["STATIONLINT_CORPUS"], "tables/loggers")).files
    assert [each.status for each in files if "toa5" in each.conventions] == ["passed"] * 3
