"""When station is added, and that it recognises no file."""

import pytest

import checker
from checker.examples.write import write

TIME = {"type": "double", "attributes": {"units": "seconds since 2024-01-01"}, "data": {"start": 0, "step": 60}}
NORTH, EAST = (
    {"attributes": {"units": f"degrees_{way}"}, "data": {"start": 1, "step": 1}} for way in ("north", "east")
)


def file_of(folder, sizes, **variables):
    """``variables`` are given by their dimensions."""
    known = {"time": TIME, "lat": NORTH, "lon": EAST, "mesh": {"attributes": {"cf_role": "mesh_topology"}}}
    entries = {
        name: known.get(name, {"data": 280}) | {"dimensions": along.split()} for name, along in variables.items()
    }
    return write({"dimensions": sizes, "variables": entries}, folder)


def series(folder):
    return file_of(folder, {"time": 3}, time="time", T="time")


STATIONS = {
    "one station": ({"time": 3}, {"lat": "", "lon": "", "T": "time"}),
    "a network": ({"time": 3, "site": 4}, {"lat": "site", "lon": "site", "T": "time site"}),
    "one grid cell": ({"time": 3, "lat": 1, "lon": 1}, {"lat": "lat", "lon": "lon", "T": "time lat lon"}),
    "one column": ({"time": 3, "y": 1, "x": 1}, {"T": "time y x"}),
    "tracks": ({"time": 3, "ship": 2}, {"lat": "ship time", "lon": "ship time", "T": "ship time"}),
    "a track with unused axes": ({"time": 3, "lat": 3, "lon": 3}, {"lat": "lat", "lon": "lon", "T": "time"}),
    "sites that moved": ({"time": 3, "site": 4, "set": 2}, {"lat": "set site", "lon": "set site", "T": "time site"}),
}
GRIDS = {
    "regular": ({"time": 3, "lat": 2, "lon": 2}, {"lat": "lat", "lon": "lon", "T": "time lat lon"}),
    "zonal means": ({"time": 3, "lat": 2}, {"lat": "lat", "T": "time lat"}),
    "curvilinear": ({"time": 3, "y": 2, "x": 2}, {"lat": "y x", "lon": "y x", "T": "time y x"}),
    "a mesh": ({"time": 3, "node": 4}, {"mesh": "", "T": "time node"}),
    "no coordinates": ({"time": 3, "south_north": 2, "west_east": 2}, {"T": "time south_north west_east"}),
    "a moving nest": ({"time": 3, "y": 2, "x": 2}, {"lat": "time y x", "lon": "time y x", "T": "time y x"}),
}


@pytest.mark.parametrize("kind", [*STATIONS, *GRIDS])
def test_it_is_added_to_stations_and_not_to_grids(tmp_path, kind):
    sizes, variables = (STATIONS | GRIDS)[kind]
    (file,) = checker.check(file_of(tmp_path, sizes, time="time", **variables)).files
    assert ("station" in file.conventions) == (kind in STATIONS)


def test_it_leaves_a_grid_alone_even_when_named(tmp_path):
    sizes, variables = GRIDS["regular"]
    (file,) = checker.check(file_of(tmp_path, sizes, time="time", **variables), "station").files
    assert {each.state for each in file.outcomes if each.rule.startswith("station/")} == {"not applicable"}
    assert file.status == "unchecked"
    assert "-c cf" in file.reason


def test_it_is_not_added_to_a_file_without_time(tmp_path):
    (file,) = checker.check(file_of(tmp_path, {"n": 3}, T="n")).files
    assert file.conventions == ("netcdf",)


def test_it_recognises_no_file_but_gives_a_verdict_when_named(tmp_path):
    path = series(tmp_path)
    report = checker.check(path)
    assert (report.exit_code, report.files[0].evidence) == (2, ())
    assert "-c station" in report.files[0].reason
    assert checker.check(path, "station").exit_code == 0


def test_with_another_convention_named_it_must_be_named_or_extended(tmp_path, site):
    path = series(tmp_path)
    assert "station" not in checker.check(path, "cf").files[0].conventions
    assert "station" in checker.check(path, ["cf", "station"]).files[0].conventions
    assert checker.check(path, site("extends: [station]")).files[0].conventions == ("netcdf", "station", "site")


def test_it_is_added_to_a_table_and_a_convention_for_tables_can_extend_it(tmp_path, site):
    detected = checker.check("fixtures/dl4/good").files[0]
    assert detected.conventions == ("table", "station", "dl4")
    assert checker.check(detected.path, "station").files[0].conventions == detected.conventions
    table = tmp_path / "a.csv"
    table.write_text("time,T\n2024-01-01 00:00,3\n")
    convention = site("extends: [station]\nlayouts: {a: {columns: {time: {type: time}, T: {}}}}")
    (file,) = checker.check(table, convention).files
    assert (file.status, file.conventions) == ("passed", ("table", "station", "site"))


def test_naming_it_beside_a_netcdf_convention_takes_in_no_tables(tmp_path):
    series(tmp_path)
    (tmp_path / "notes.csv").write_text("a,b\n1,2\n")
    assert len(checker.check(tmp_path, ["netcdf", "station"]).files) == 1


def test_a_site_may_still_call_its_own_convention_station(tmp_path, site):
    own = site("rules: {mine: {check: required-variables, with: {names: [RH]}}}", "station.yaml")
    assert [each.rule for each in checker.check(series(tmp_path), own).findings] == ["station/mine"]
