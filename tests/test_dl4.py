import numpy as np
import pytest
from conftest import ROOT

from checker.checks.logger.pressure import elevation_of, offset_at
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
