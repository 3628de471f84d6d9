"""ACDD beyond each rule's example: valid variants, calendars, the antimeridian and odd attributes."""

import pytest

from checker.checks.acdd import wkt
from checker.conventions import catalog
from checker.engine import Settings, check_file


def found(path):
    result = check_file(str(path), Settings((catalog.builtin("acdd"),)))
    assert not result.reason
    assert [each for each in result.outcomes if each.state == "crashed"] == []
    return [each for each in result.findings if each.severity != "info" and each.rule.startswith("acdd/")]


def rules(path):
    return [each.rule.removeprefix("acdd/") for each in found(path)]


def track(longitudes, west, east):
    bounds = f"LINESTRING (40 {west}, 40 {east})"
    return {
        "attributes": {"geospatial_lon_min": west, "geospatial_lon_max": east, "geospatial_bounds": bounds},
        "variables": {"lon": {"dimensions": ["time"], "data": longitudes}},
    }


def timed(start, end, duration, resolution, data, **attributes):
    stated = {"start": start, "end": end, "duration": duration, "resolution": resolution}
    return {
        "attributes": {f"time_coverage_{name}": value for name, value in stated.items()},
        "variables": {"time": {"data": data, "attributes": attributes}},
    }


DAYS = "days since 2024-01-01"
CASES = [
    ({"attributes": {"Conventions": "CF-1.10 ACDD-1.3"}}, []),
    ({"attributes": {"time_coverage_start": "2023-12-31T14:00:00-10:00"}}, []),
    ({"attributes": {"time_coverage_start": "2024-01-01T00:00:00-10:00"}}, ["time-start"]),
    ({"attributes": {"time_coverage_end": "2024-01-01T00:06:00Z", "time_coverage_duration": "PT6M"}}, []),
    ({"attributes": {"time_coverage_end": "2024-01-01T00:04:00Z"}}, ["time-end"]),
    ({"attributes": {"time_coverage_end": "2024-01-01"}}, []),
    ({"attributes": {"time_coverage_end": "2024-02-30"}}, ["dates"]),
    ({"attributes": {"time_coverage_resolution": "P60S"}}, ["durations"]),
    (timed("2024-02-25", "2024-02-30", "P5D", "P1D", {"start": 54, "step": 1}, units=DAYS, calendar="360_day"), []),
    (timed("2024-01-01", "2024-07-01", "P6M", "P1M", [15, 45, 75, 106, 136, 167], units=DAYS), []),
    ({"variables": {"lon": {"data": 255}}}, []),
    (track([170, 179, -175], 170, -175), []),
    (track([170, 179, 185], 170, -175), []),
    (track([350, 0, 10], -10, 10), []),
    (track([170, 179, -175], 170, -160), ["longitude-extent"]),
    ({"variables": {"lat": {"data": 40.004}}}, []),
    ({"variables": {"lat": {"data": 40.3}}}, ["latitude-extent", "bounds-extent"]),
    ({"variables": {"height": {"data": 200, "attributes": {"units": "cm"}}}}, []),
    ({"variables": {"height": {"data": -2, "attributes": {"positive": "down"}}}}, []),
    ({"attributes": {"geospatial_vertical_positive": "down"}}, ["vertical-extent"]),
    ({"attributes": {"geospatial_bounds": "POINT (-105 40)", "geospatial_bounds_crs": "OGC:CRS84"}}, []),
    ({"attributes": {"creator_email": "a@example.org, Desk <b@example.org>"}}, []),
    (
        {
            "dimensions": {"ends": 2},
            "attributes": {"geospatial_vertical_min": 0, "geospatial_vertical_max": 4},
            "variables": {
                "height": {"attributes": {"bounds": "cell"}},
                "cell": {"dimensions": ["ends"], "data": [0, 4]},
            },
        },
        [],
    ),
]


@pytest.mark.parametrize(("patch", "expected"), CASES)
def test_variants(make, patch, expected):
    assert rules(make("acdd", patch)) == expected


def test_a_month_for_a_minute_is_an_error_with_its_remedy(make):
    (finding,) = found(make("acdd", {"attributes": {"time_coverage_resolution": "P1M"}}))
    assert (finding.severity, finding.help) == ("error", 'Write "PT1M".')


@pytest.mark.parametrize("value", [7, float("nan"), 1e308, [1, 2], "", "?"])
def test_attributes_of_any_type_are_reported(make, value):
    names = catalog.builtin("acdd").head.data["example"]["attributes"]
    assert found(make("acdd", {"attributes": dict.fromkeys(names, value)}))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("point z(1 2 3)", 1),
        ("MULTIPOINT (1 2, 3e1 4)", 2),
        ("MULTIPOLYGON (((0 0, 0 1, 1 1, 0 0)), ((2 2, 2 3, 3 3, 2 2)))", 8),
        ("GEOMETRYCOLLECTION (POLYGON ((0 0, 0 1, 1 1, 0 0)), LINESTRING (1 2, 3 4))", 6),
    ],
)
def test_geometries(text, count):
    assert len(wkt.parse(text)) == count


@pytest.mark.parametrize(
    "text", ["POINT (1)", "POINT (1 2", "POLYGON ((0 0, 0 1, 1 1, 1 0))", "LINESTRING (1 2, 1 2 3)"]
)
def test_broken_geometries(text):
    with pytest.raises(ValueError, match=r"geometry|whose"):
        wkt.parse(text)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("awkward/good4", []),
        ("awkward/groups_valid", []),
        ("awkward/coverage_off_50min", ["time-end"]),
        ("awkward/time_gap", ["time-gaps"]),
        ("awkward/time_dup", []),
        ("awkward/time_backwards", []),
        ("awkward/time_nan", []),
        ("reports/cc455_tz", []),
    ],
)
def test_corpus(corpus, name, expected):
    assert rules(corpus / f"{name}.nc") == expected
