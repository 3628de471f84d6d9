import re

import numpy as np
import pytest
from conftest import ROOT

from checker.checks.dl4.pressure import elevation_of, offset_at
from fixtures.dl4_files import minute, write_csv, write_mat

STEM = "Mesa_m_20240114to20240114"


def rules(cli, path):
    files = cli("check", path, "--format", "json").json["files"]
    assert all(each["status"] != "unchecked" for each in files)
    return sorted(found["rule"] for each in files for found in each["findings"])


def test_fixtures(cli):
    assert rules(cli, ROOT / "fixtures/dl4/good") == []
    assert rules(cli, ROOT / "fixtures/dl4/flawed") == sorted(
        ["dl4/limits", "dl4/time-order", "table/missing-column"] * 2
    )


def test_standard_atmosphere():
    assert offset_at(1000) == pytest.approx(114.508, abs=0.001)
    assert elevation_of(40.417) == pytest.approx(342, abs=0.01)


def test_a_fault_in_one_column_is_one_finding(cli, tmp_path):
    columns = minute()
    for name, value in {"BarometricPressure": 97, "Wind_E": 300, "AirT_1": 99, "Precip_0": -4}.items():
        columns[name][20] = value
    assert rules(cli, write_csv(tmp_path / f"{STEM}.csv", columns)) == ["dl4/limits"] * 4


def test_rain_in_a_gap_is_only_a_gap(cli, tmp_path):
    columns = {name: np.delete(each, range(10, 22)) for name, each in minute().items()}
    assert rules(cli, write_csv(tmp_path / f"{STEM}.csv", columns)) == ["dl4/time-gap"]


def test_a_timetable_states_its_zone_and_elevation(cli, tmp_path):
    columns = minute()
    columns["SeaLevelPressure"] += 5
    path = write_mat(tmp_path / f"{STEM}.mat", columns, version="v7.3", zone="America/Los_Angeles")
    assert rules(cli, path) == ["dl4/sea-level-elevation", "dl4/utc"]


def test_a_series_may_mix_headers_with_and_without_units(cli, tmp_path):
    columns = minute()
    write_csv(tmp_path / f"{STEM}.csv", columns, five_lines=True)
    write_csv(tmp_path / "Mesa_m_20240115to20240115.csv", {**columns, "Time": columns["Time"] + 86400})
    files = cli("check", tmp_path, "--series", "--format", "json").json["files"]
    assert [found["rule"] for each in files for found in each["findings"]] == ["series/gap"]


@pytest.mark.parametrize("size", [1, 5])
def test_a_repeated_header_is_one_finding(cli, tmp_path, size):
    path = write_csv(tmp_path / f"{STEM}.csv", minute(), five_lines=size == 5)
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[:30] + lines[:size] + lines[30:]))
    assert rules(cli, path) == ["table/malformed-row"]


def test_a_lost_header_is_named(cli, tmp_path):
    path = write_csv(tmp_path / f"{STEM}.csv", {**minute(), "RH": np.full(60, 96.0)})
    path.write_bytes(path.read_bytes().partition(b"\n")[2])
    (found,) = cli("check", path, "--format", "json").json["files"][0]["findings"]
    assert found["message"] == "no column is named: the first row holds data, not a header"


def test_times_alone_are_no_clean_table(cli, tmp_path):
    columns = {name: each if name == "Time" else each * np.nan for name, each in minute().items()}
    assert rules(cli, write_csv(tmp_path / f"{STEM}.csv", columns)) == ["dl4/no-measurements"]


@pytest.mark.parametrize(("degrees", "clash"), [("deg C", False), ("C", False), ("°F", True)])
def test_a_series_goes_by_what_units_mean(cli, tmp_path, degrees, clash):
    columns = minute()
    write_csv(tmp_path / f"{STEM}.csv", columns, five_lines=True)
    path = write_csv(tmp_path / "Mesa_m_20240115to20240115.csv", {**columns, "Time": columns["Time"] + 86400}, True)
    path.write_bytes(path.read_bytes().replace("°C".encode(), degrees.encode()).replace(b"mbar", b"mb"))
    files = cli("check", tmp_path, "--series", "--format", "json").json["files"]
    assert any(found["rule"] == "series/units" for each in files for found in each["findings"]) == clash


@pytest.mark.parametrize(
    ("after", "expected"),
    [(0, []), (5.5, []), (4.99, ["dl4/precip-1-sum"]), (2.6, ["dl4/precip-1-sum"]), (9, ["dl4/precip-1-sum"])],
)
def test_the_second_running_sum(cli, tmp_path, after, expected):
    columns = {**minute(), "Precip_1": np.array([5.0] * 20 + [np.nan] + [after] * 39)}
    assert rules(cli, write_csv(tmp_path / f"{STEM}.csv", columns)) == expected


def test_a_wrong_running_sum_is_one_finding(cli, tmp_path):
    columns = minute()
    columns["Precip_0"][20] += 5
    assert rules(cli, write_csv(tmp_path / f"{STEM}.csv", columns)) == ["dl4/minute-precip"]


@pytest.mark.parametrize("row", [0, 20])
def test_minute_precipitation_is_limited_without_its_sum(cli, tmp_path, row):
    columns = {**minute(), "Precip_0": np.full(60, np.nan)}
    columns["MinutePrecip"][row] = 99
    assert rules(cli, write_csv(tmp_path / f"{STEM}.csv", columns)) == ["dl4/minute-precip"]


@pytest.mark.parametrize("five_lines", [False, True])
@pytest.mark.parametrize(
    ("offset", "expected"), [("-08:00", ["dl4/utc"]), ("-0030", ["dl4/utc"]), ("+00:00", []), ("Z", [])]
)
def test_offsets_in_the_times(cli, tmp_path, five_lines, offset, expected):
    path = write_csv(tmp_path / f"{STEM}.csv", minute(), five_lines)
    path.write_text(re.sub(r"(:\d\d),", rf"\g<1>{offset},", path.read_text("utf-8")), "utf-8")
    assert rules(cli, path) == expected
