"""CF chapters 4 to 6: version edges, groups and valid variants."""

import netCDF4
import pytest

from checker.support import times

OURS = ("cf/time", "cf/calendar", "cf/monotonic", "cf/coordinate", "cf/auxiliary", "cf/axis", "cf/grid-mapping")


@pytest.fixture
def found(make, cli):
    def found(*patches, version="1.13"):
        path = make("cf", {"attributes": {"Conventions": f"CF-{version}"}}, *patches)
        return cli("check", path, "-c", "cf", "--format", "json").json["files"][0]["findings"]

    return found


def rules(findings):
    return sorted(each["rule"] for each in findings if each["rule"].startswith(OURS))


def time(**attributes):
    return {"variables": {"time": {"attributes": attributes}}}


@pytest.mark.parametrize(
    ("version", "attributes", "expected"),
    [
        ("1.8", {"calendar": "Gregorian"}, []),
        ("1.9", {"calendar": "Gregorian"}, ["cf/calendar-deprecated"]),
        ("1.11", {"calendar": "tai"}, ["cf/calendar"]),
        ("1.13", {"calendar": "TAI"}, []),
        ("1.13", {"calendar": "none"}, []),
        ("1.13", {"standard_name": None, "long_name": "time"}, []),
        ("1.13", {"calendar": "360_day", "units": "days since 2023-02-30"}, []),
        ("1.13", {"units": "days since 1582-10-10"}, ["cf/time-reference"]),
        ("1.13", {"calendar": "utc", "units": "seconds since 2016-12-31 23:59:60"}, []),
        ("1.13", {"calendar": "utc", "units": "seconds since 2017-12-31 23:59:60"}, ["cf/time-reference"]),
        ("1.10", {"units": "hours since 2024-01-01 00:00:00 -6:00"}, []),
    ],
)
def test_time_by_version(found, version, attributes, expected):
    assert rules(found(time(**attributes), version=version)) == expected


@pytest.mark.parametrize("known_by", [{}, {"standard_name": None, "axis": None, "long_name": "time"}])
@pytest.mark.parametrize("units", [None, "hours since noon"])
def test_unreadable_time_is_one_error(found, known_by, units):
    errors = [each for each in found(time(units=units, **known_by)) if each["severity"] == "error"]
    assert [each["rule"] for each in errors] == ["cf/time-units"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([4, 3, 2, 1, 0], None),
        ([9, 1, 2, 3, 4], "stray"),
        ([2, 3, 4, 0, 1], "0 follows 4 at index 3"),
        ([0, 1, 2, 2, 4], "2 is repeated at index 3"),
        ([0, 1, float("nan"), 3, 4], "missing, first at index 2"),
    ],
)
def test_monotonic(found, data, message):
    findings = found({"dimensions": {"time": 5}, "variables": {"time": {"data": data}}})
    messages = [each["message"] for each in findings if each["rule"] == "cf/monotonic"]
    assert [message in each for each in messages] == ([True] if message else [])


def test_nanoseconds_too_close_for_a_double_still_rise(make, cli):
    path = make("cf", {"variables": {"time": {"type": "int64"}}}, time(units="ns since 1970-01-01"))
    with netCDF4.Dataset(path, "a") as dataset:
        dataset["time"][:] = [2**60, 2**60 + 1, 2**60 + 2]
    assert rules(cli("check", path, "-c", "cf", "--format", "json").json["files"][0]["findings"]) == []


def test_ragged_arrays_reach_their_instances(found):
    ragged = {
        "dimensions": {"obs": 2, "profile": 2, "station": 1},
        "variables": {
            "size": {"type": "int", "dimensions": ["profile"], "attributes": {"sample_dimension": "obs"}, "data": 1},
            "at": {
                "type": "int",
                "dimensions": ["profile"],
                "attributes": {"instance_dimension": "station"},
                "data": 0,
            },
            "x": {"dimensions": ["station"], "data": 0},
            "q": {"dimensions": ["obs"], "attributes": {"coordinates": "x"}, "data": 0},
        },
    }
    assert rules(found(ragged)) == []
    assert rules(found(ragged, {"variables": {"at": None}})) == ["cf/auxiliary-dimensions"]


def test_names_are_found_from_a_group(found):
    def group(names):
        variable = {"dimensions": [], "attributes": {"coordinates": names}, "data": 0}
        return {"variables": {"x": {"dimensions": [], "data": 0}}, "groups": {"site": {"variables": {"q": variable}}}}

    assert rules(found(group("x ../x /x"))) == []
    assert rules(found(group("/site/x"))) == ["cf/coordinates-exist"]


def test_utc_and_tai_have_gregorian_dates():
    assert times.parse_units("days since 1972-01-01", "utc").epoch == 730 * times.DAY
    assert times.parse_units("days since 1972-01-01", "none") is None
