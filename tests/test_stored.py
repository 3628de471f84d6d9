"""Files that the first release wrote or accepted open whole, and mean what they meant. They are never rewritten."""

import json
import shutil
from pathlib import Path

import jsonschema
import netCDF4
import pytest
from conftest import ROOT

STORED = Path(__file__).parent / "stored" / "v1"
CONVENTIONS = ("-c", "tower.yaml", "-c", "logger.yaml")
FOLDERS = ("--to", "served", "--quarantine", "quarantine", "--log", "ingest.jsonl")
#: The first release lost these: one behind a mere note, the other behind a finding that is now in the baseline.
BEHIND_A_NOTE, BEHIND_THE_BASELINE = "network/history", "tower/whole-pressure"


def write_tower(path):
    with netCDF4.Dataset(path, "w", format="NETCDF3_CLASSIC") as file:
        file.setncatts({"Conventions": "NET-1.1", "title": "A tower", "serial": 7, "height": 10.0})
        file.createDimension("time", None)
        columns = {
            "time": ([0, 1, 2, 3], {"standard_name": "time", "units": "hours since 2024-01-14"}),
            "T_2m": ([40, 50, 51, 20], {"short_name": "T.2m", "units": "degC", "long_name": "Temperature"}),
            "T_10m": ([20, 20, 20, 35], {"short_name": "T.10m", "units": "degC", "long_name": "Temperature"}),
            "P": ([1000, 100.5, 1001, 1002], {"units": "mb"}),
        }
        for name, (values, attributes) in columns.items():
            variable = file.createVariable(name, "f8", ("time",))
            variable.setncatts(attributes)
            variable[:] = values


def write_data(folder):
    """The files that the stored report, baseline and log are about."""
    (folder / "data" / "scratch").mkdir(parents=True)
    write_tower(folder / "data" / "tower.nc")
    write_tower(folder / "data" / "scratch" / "tower.nc")
    rows = ["time;Temp;flag", "14.01.2024 00:00;-77;'a;b'", "14.01.2024 01:00;61,5;odd", "14.01.2024 02:00;2;NA", "End"]
    (folder / "data" / "hourly.csv").write_bytes("".join(f"{row}\r\n" for row in rows).encode())


@pytest.fixture
def project(tmp_path):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    write_data(tmp_path)
    return tmp_path


def stored(name):
    return json.loads((STORED / name).read_text())


def validate(instance, name):
    jsonschema.validate(instance, json.loads((ROOT / "schemas" / "meta" / f"{name}.schema.json").read_text()))


def meaning(report, without=None):
    """The report without its wording, or any key that later versions add."""
    keys = ("rule", "severity", "variable", "attribute", "dimension", "index", "line", "count", "fix")
    files = {
        file["path"]: (
            [file[key] for key in ("status", "conventions", "versions", "waived", "baselined")],
            sorted(
                json.dumps([finding[key] for key in keys]) for finding in file["findings"] if finding["rule"] != without
            ),
        )
        for file in report["files"]
    }
    return files, [report[key] for key in ("exit_code", "fail_on", "excluded_files", "waived", "baselined", "mended")]


def test_the_conventions_find_what_they_found(cli, project):
    (project / "stationlint.toml").unlink()
    result = cli("check", "data/tower.nc", "data/hourly.csv", *CONVENTIONS, "-f", "json", cwd=project)
    assert result.stderr == ""
    assert meaning(result.json, BEHIND_A_NOTE) == meaning(stored("report.json"))


@pytest.mark.parametrize("name", ["tower.yaml", "logger.yaml", "any-table.yaml"])
def test_their_examples_hold(cli, name):
    result = cli("test", STORED / name)
    assert result.returncode == 0, result.stdout
    assert "1 passed, 0 failed" in result.stdout


def test_the_config_means_what_it_meant(cli, project):
    (project / "baseline.json").write_text('{"baseline_version": 1, "findings": []}')
    result = cli("check", "data", "-f", "json", cwd=project)
    assert meaning(result.json, BEHIND_A_NOTE) == meaning(stored("report-with-config.json"))


def test_the_baseline_hides_what_it_recorded_and_no_more(cli, project):
    report = cli("check", "data", "-f", "json", cwd=project).json
    assert [each["rule"] for file in report["files"] for each in file["findings"]] == [
        BEHIND_THE_BASELINE,
        BEHIND_A_NOTE,
    ]
    assert report["mended"] == []
    assert report["baselined"] == len(stored("baseline.json")["findings"]) > 0
    assert (project / "baseline.json").read_bytes() == (STORED / "baseline.json").read_bytes()
    with netCDF4.Dataset(project / "data" / "tower.nc", "a") as file:
        file["T_2m"][3] = 52
    report = cli("check", "data", "-f", "json", cwd=project).json
    found = [(each["rule"], each["variable"], each["count"]) for file in report["files"] for each in file["findings"]]
    assert ("network/range", "T_2m", 3) in found


@pytest.mark.parametrize("name", ["report.json", "report-with-config.json"])
def test_the_reports_satisfy_the_schema(name):
    validate(stored(name), "report")


def test_the_log_is_appended_to(cli, project):
    before = (STORED / "ingest.jsonl").read_bytes()
    ignored = "--ignore", f"{BEHIND_A_NOTE},{BEHIND_THE_BASELINE},tower/classic"
    assert cli("ingest", "data/tower.nc", *FOLDERS, *ignored, cwd=project).returncode == 0
    after = (project / "ingest.jsonl").read_bytes()
    assert after.startswith(before)
    lines = [json.loads(line) for line in after.splitlines()]
    outcomes = ["published", "unchanged", "quarantined", "replaced", "held"]
    assert [line["outcome"] for line in lines] == [*outcomes, "published"]
    assert lines[0].keys() <= lines[-1].keys()
    for line in lines:
        validate(line, "ingest-log")
