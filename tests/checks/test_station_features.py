"""Time within each station's own series, missing times, and times whose reference cannot be read."""

import netCDF4
import numpy as np
import pytest

from checker.conventions import catalog
from checker.engine import check_file
from checker.engine.settings import Settings

LAYOUTS = ["rows", "columns", "contiguous", "indexed"]
STEADY = [600 * at for at in range(80)]
HOURLY = [3600 * at for at in range(9)]
YEAR = 365 * 86400
UNITS = "seconds since 2024-01-01 00:00:00"


def changed(at, value):
    return [value if row == at else time for row, time in enumerate(STEADY)]


def arranged(file, layout, stations):
    """The dimensions of the time, and its values."""
    sizes = [len(each) for each in stations]
    if layout in ("rows", "columns"):
        file.createDimension("obs", max(sizes))
        padded = np.array([[*each, *[np.nan] * (max(sizes) - len(each))] for each in stations], float)
        return (("station", "obs"), padded) if layout == "rows" else (("obs", "station"), padded.T)
    file.createDimension("obs", sum(sizes))
    flat = np.concatenate(stations).astype(float)
    if layout == "contiguous":
        link = file.createVariable("count", "i4", ["station"])
        link.sample_dimension, link[:] = "obs", sizes
        return ("obs",), flat
    order = np.argsort(np.concatenate([np.arange(size) for size in sizes]), kind="stable")
    link = file.createVariable("owner", "i4", ["obs"])
    link.instance_dimension, link[:] = "station", np.repeat(range(len(sizes)), sizes)[order]
    return ("obs",), flat[order]


@pytest.fixture
def network(tmp_path):
    def network(layout, stations, feature="timeSeries", units=UNITS, **attributes):
        with netCDF4.Dataset(tmp_path / "network.nc", "w") as file:
            file.setncatts(attributes | ({"featureType": feature} if feature else {}))
            file.createDimension("station", len(stations))
            dimensions, values = arranged(file, layout, stations)
            for name, text in (("lat", "degrees_north"), ("lon", "degrees_east")):
                file.createVariable(name, "f4", ["station"]).units = text
                file[name][:] = np.arange(len(stations))
            file.createVariable("time", "f8", dimensions, fill_value=-1e30).units = units
            file.createVariable("T", "f4", dimensions, fill_value=-999).coordinates = "time lat lon"
            file["time"][:] = np.ma.masked_invalid(values)
            file["T"][:] = np.ma.masked_array(np.ones(values.shape), np.isnan(values))
        return tmp_path / "network.nc"

    return network


def about_time(path, *others):
    conventions = tuple(catalog.resolve([*others, "station"]))
    results = [check_file(str(path), Settings(conventions, block_bytes=size)) for size in (1 << 20, 200, 24)]
    assert not [each for result in results for each in result.outcomes if each.state == "crashed"]
    words = ("station/time", "time-order", "time-step", "monotonic", "coordinate-missing")
    first, *rest = ([each for each in one.findings if any(map(each.rule.count, words))] for one in results)
    assert rest == [first, first]
    return first


def rules(findings):
    return [each.rule for each in findings]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("data", "rule", "value", "words"),
    [
        (STEADY[:8] + STEADY[7:], "time-order", 4200, "repeats at 2024-01-01 01:10:00"),
        (STEADY[:70] + STEADY[60:], "time-order", 36000, "goes back 1.5 h"),
        (STEADY[:64] + STEADY[69:], "time-gap", 41400, "jumps 1 h"),
        (STEADY[:1] + STEADY[9:], "time-gap", 5400, "the step is 600 s"),
        *((changed(at, to), "time-stray", to, "one stray stamp") for at in (0, 63, 79) for to in (YEAR, -YEAR)),
    ],
)
def test_a_fault_at_one_station_is_one_finding_at_its_place(network, layout, data, rule, value, words):
    path = network(layout, [HOURLY, data, STEADY[:30]])
    (finding,) = about_time(path)
    assert (finding.rule, finding.count) == (f"station/{rule}", 1)
    assert words in finding.message
    assert "station[1]" in finding.message
    with netCDF4.Dataset(path) as file:
        assert file["time"][finding.index] == value


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_station_has_its_own_step_and_period_and_flasks_have_none(network, layout):
    flasks = sorted(np.random.default_rng(0).integers(0, YEAR, 12).tolist() * 2)
    assert about_time(network(layout, [STEADY, HOURLY, [], [5], flasks, sorted(HOURLY * 3), STEADY[::-1]])) == []


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("feature", ["timeSeries", "trajectory", None, "profile", "point", "timeSeriesProfile"])
def test_profiles_and_points_are_left_alone(network, layout, feature):
    found = about_time(network(layout, [HOURLY + HOURLY[-1:]] * 2, feature))
    assert [each.count for each in found] == ([2] if feature in ("timeSeries", "trajectory", None) else [])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_the_counts_are_exact_in_every_layout(network, seed):
    random = np.random.default_rng(seed)
    steps = [random.choice([0, 1, 5], size, p=[0.02, 0.95, 0.03]) for size in random.integers(60, 150, 4)]
    repeats = sum(int((each == 0).sum()) for each in steps)
    gaps = sum(int(((each == 5) & (np.r_[1, each[:-1]] > 0) & (np.r_[each[1:], 1] > 0)).sum()) for each in steps)
    for layout in LAYOUTS:
        found = about_time(network(layout, [np.r_[0, each.cumsum()] * 60 for each in steps]))
        assert {each.rule: each.count for each in found} == {"station/time-order": repeats, "station/time-gap": gaps}


def test_a_second_height_at_a_station_begins_another_series(network):
    path = network("rows", [HOURLY * 2, HOURLY])
    assert rules(about_time(path)) == ["station/time-order"]
    with netCDF4.Dataset(path, "a") as file:
        file.createVariable("height", "f4", ["station", "obs"])[:] = [[2] * 9 + [10] * 9] * 2
    assert about_time(path) == []


@pytest.mark.parametrize("layout", LAYOUTS)
def test_cf_stands_for_the_faults_that_its_version_forbids(network, layout):
    def found(data, version):
        return rules(about_time(network(layout, [HOURLY, data], Conventions=version), "cf"))

    assert found(HOURLY + HOURLY[3:], "CF-1.8") == ["cf/feature-time-order"]
    assert found(changed(9, YEAR), "CF-1.8") == ["cf/feature-time-order"]
    assert found(HOURLY + HOURLY[-1:], "CF-1.8") == ["station/time-order"]
    assert found(HOURLY + HOURLY[-1:], "CF-1.11") == ["cf/feature-time-order"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_missing_time_is_a_fault_only_where_there_are_data(network, layout):
    path = network(layout, [[*HOURLY, np.nan], [np.nan, *HOURLY]], Conventions="CF-1.8")
    assert about_time(path) == []
    with netCDF4.Dataset(path, "a") as file:
        file["T"][:] = 1
    assert [(each.rule, each.count) for each in about_time(path)] == [("station/time-missing", 2)]
    assert rules(about_time(path, "cf")) == ["cf/feature-coordinate-missing"]


@pytest.mark.parametrize("value", [float("nan"), 9.969209968386869e36])
def test_a_coordinate_lacks_no_time(make, value):
    path = make("station", {"variables": {"time": {"set": {0: value, 5: value}}}})
    assert [(each.rule, each.count, each.index) for each in about_time(path)] == [("station/time-missing", 2, (0,))]
    assert rules(about_time(path, "cf")) == ["cf/monotonic"]


@pytest.mark.parametrize(
    ("times", "expected"), [(STEADY[:12], ["station/time-missing"]), ([n**3 for n in range(12)], [])]
)
def test_a_log_of_events_may_lack_times(make, times, expected):
    along = {"dimensions": ["obs"]}
    variables = {"time": {**along, "data": times, "set": {5: float("nan")}}, "T": along, "p": along}
    assert rules(about_time(make("station", {"dimensions": {"obs": 12}, "variables": variables}))) == expected


@pytest.mark.parametrize("convention", ["isfs", "libinsitu"])
def test_a_networks_own_rule_stands_for_a_missing_time(make, convention):
    path = make(convention, {"variables": {"time": {"attributes": {"missing_value": 7}, "set": {2: 7}}}})
    assert rules(about_time(path, convention)) == [f"{convention}/time-step"]


@pytest.mark.parametrize("reference", ["1.1.2001, 00:00:00", "2021 3 1", "2021-02-30", "the start of the run"])
def test_steps_need_no_reference(make, network, reference):
    units = f"minutes since {reference}"
    single = make("station", {"variables": {"time": {"attributes": {"units": units}, "set": {5: 2400}}}})
    for path, words in ((single, "index 5"), (network("rows", [HOURLY, HOURLY + HOURLY[-1:]], units=units), "[1, 9]")):
        (finding,) = (each for each in about_time(path) if each.rule != "station/time-reference")
        assert finding.rule == "station/time-order"
        assert words in finding.message


def test_a_time_since_an_event_is_a_measurement(make):
    dry = {"dimensions": ["day"], "attributes": {"units": "days since last rain"}, "data": [*range(12), *range(12)]}
    assert about_time(make("station", {"dimensions": {"day": 24}, "variables": {"dry": dry}})) == []


@pytest.mark.parametrize(("name", "expected"), [("station", ["station/time-order"]), ("easting", [])])
def test_a_wave_models_points_are_stations_though_marked_as_an_axis(make, name, expected):
    variables = {
        "time": {"set": {5: 2400}},
        name: {"dimensions": [name], "attributes": {"axis": "X"}, "data": [1, 2]},
        "frequency": {"dimensions": ["frequency"], "attributes": {"axis": "Y", "units": "s-1"}, "data": [1, 2]},
        "latitude": {"dimensions": ["time", name], "attributes": {"units": "degree_north"}},
        "efth": {"dimensions": ["time", name, "frequency"]},
    }
    path = make("station", {"dimensions": {name: 2, "frequency": 2}, "variables": variables})
    assert rules(about_time(path)) == expected
