"""One fault in a libinsitu file raises one finding, and normal practice raises none."""

import lookalikes
import numpy as np
import pytest
from edits import ALL, ODD, Copy, Original, compare, with_odd_attributes, without

WINTER = Original(lookalikes.winter, "libinsitu/v171_SURFRAD-SLV_qc.nc")
SUMMER = Original(lookalikes.summer, "libinsitu/v171_api_BMS_2020-06-01_noqc.nc")
RH = {"standard_name": "relative_humidity", "units": "1", "grid_mapping": "crs", "_FillValue": np.float32(-999)}
RH |= {"long_name": "RH", "coordinates": "latitude longitude", "coverage_content_type": "physicalMeasurement"}


def clock_ahead(copy, hours):
    """Move the irradiance along the day, as a clock that is ahead of UTC would."""
    for name in ("GHI", "DHI", "BNI"):
        copy.map(name, lambda values: np.roll(values, int(hours * 60)))
    return copy


def move(copy, longitude):
    copy.put("longitude", ..., longitude).attr("", "geospatial_bounds", f"POINT({copy['latitude']} {longitude})")
    return copy.attr("", "geospatial_lon_min", longitude).attr("", "geospatial_lon_max", longitude)


FAULTS = [
    (SUMMER, lambda f: f.rows(slice(0)), "error no-rows time"),
    (WINTER, lambda f: f.rows(slice(0)), "error no-rows time"),
    (SUMMER, lambda f: f.drop("time"), "error time-variable time"),
    (SUMMER, lambda f: f.drop("GHI", "DHI", "BNI", "T2"), "error data-variables -"),
    (SUMMER, lambda f: f.drop("latitude"), "error station-variables latitude"),
    (SUMMER, lambda f: f.drop("station_name"), "error station-variables station_name"),
    (SUMMER, lambda f: f.drop("crs"), "error crs crs"),
    (SUMMER, lambda f: f.map("latitude", lambda x: np.full(1440, x), ("time",)), "error fixed-position latitude"),
    (SUMMER, lambda f: f.map("latitude", lambda x: [x], ("station",)), "error fixed-position latitude"),
    (SUMMER, lambda f: f.map("T2", lambda x: np.c_[x, x], ("time", "height")), "warning one-dimension height"),
    (SUMMER, lambda f: f.map("T2", np.int16).attr("T2", "_FillValue", np.int16(-999)), "warning data-type T2"),
    (SUMMER, lambda f: f.map("time", np.float32), "error time-step time float"),
    (SUMMER, lambda f: f.having(unlimited=None), "warning time-unlimited time"),
    (SUMMER, lambda f: f.rename("time", "Time"), "warning time-coordinate Time"),
    (SUMMER, lambda f: f.attr("time", "standard_name", None), "warning coordinate-names time:standard_name"),
    (SUMMER, lambda f: f.rename("latitude", "lat").attr("lat", "units", "deg"), "warning station-units lat:units"),
    (SUMMER, lambda f: f.attr("elevation", "units", ""), "warning station-units elevation:units"),
    (SUMMER, lambda f: f.rows(without(700, 1440)), "error time-step time jumps 120 s"),
    (SUMMER, lambda f: f.rows(np.r_[:8, 7:1440]), "error time-step time repeats"),
    (SUMMER, lambda f: f.put("time", 9, f["time"][9] + 7), "error time-step time"),
    (SUMMER, lambda f: f.put("time", 1439, 4294967295), "error time-step time no value"),
    (SUMMER, lambda f: f.put("time", 0, 0), "error time-step time"),
    (SUMMER, lambda f: f.rows(slice(1, None)), "error coverage-start :time_coverage_start"),
    (SUMMER, lambda f: f.rows(slice(-1)), "error coverage-end :time_coverage_end"),
    (SUMMER, lambda f: f.attr("", "time_coverage_end", 2020), "error coverage-end :time_coverage_end"),
    (
        SUMMER,
        lambda f: f.attr("", "time_coverage_resolution", "PT5M"),
        "error resolution :time_coverage_resolution PT5M",
    ),
    (SUMMER, lambda f: f.attr("", "time_coverage_resolution", "P5M"), "error resolution :time_coverage_resolution"),
    (SUMMER, lambda f: f.attr("time", "units", None), "error time-readable time:units"),
    (
        SUMMER,
        lambda f: f.map("time", lambda t: t - t[0]).attr("time", "units", "seconds since 2020-06-01"),
        "warning time-epoch time:units",
    ),
    (
        SUMMER,
        lambda f: f.map("time", lambda t: t / 86400).attr("time", "units", "days since 1970-01-01"),
        "warning time-epoch time:units",
    ),
    (SUMMER, lambda f: f.attr("GHI", "standard_name", None), "error variable-attributes GHI:standard_name"),
    (SUMMER, lambda f: f.attr("GHI", "units", None), "error variable-attributes GHI:units"),
    (SUMMER, lambda f: f.attr("GHI", "units", 1), "error variable-attributes GHI:units"),
    (SUMMER, lambda f: f.attr("GHI", "units", np.array([], "f4")), "error variable-attributes GHI:units"),
    (SUMMER, lambda f: f.attr("GHI", "grid_mapping", ""), "error variable-attributes GHI:grid_mapping"),
    (SUMMER, lambda f: f.attr("GHI", "units", "kW m-2"), "error units GHI:units"),
    (SUMMER, lambda f: f.attr("T2", "units", "degC").map("T2", lambda t: t - 273.15), "error units T2:units"),
    (SUMMER, lambda f: f.map("T2", lambda t: t - 273.15), "error plausible-values T2"),
    (SUMMER, lambda f: f.add("RH", ("time",), np.full(1440, 55, "f4"), **RH), "error plausible-values RH"),
    (WINTER, lambda f: f.attr("QC", "flag_meanings", "one two"), "error flag-meanings QC:flag_masks"),
    (WINTER, lambda f: f.attr("QC", "flag_masks", None), "error flag-meanings QC:flag_masks"),
    (WINTER, lambda f: f.attr("QC", "flag_masks", np.array([], "i4")), "error flag-meanings QC:flag_masks"),
    (SUMMER, lambda f: f.attr("GHI", "_FillValue", None).put("GHI", 5, -999), "warning fill-value GHI:_FillValue"),
    (SUMMER, lambda f: f.put("GHI", 5, -9999), "warning sentinel GHI"),
    (SUMMER, lambda f: f.put("GHI", slice(300, 500), 9999), "warning sentinel GHI"),
    (SUMMER, lambda f: f.put("GHI", 5, np.inf), "warning infinity GHI"),
    (SUMMER, lambda f: f.put("GHI", 1100, 3500), "warning valid-range GHI"),
    (WINTER, lambda f: f.put("WS", 5, 500), "warning valid-range WS"),
    (WINTER, lambda f: f.attr("QC", "_FillValue", np.uint32(0)), "warning qc-fill QC:_FillValue"),
    (WINTER, lambda f: f.put("QC", 5, 1 << 20), "warning qc-bits QC 1048576"),
    (SUMMER, lambda f: f.attr("", "title", None), "warning main-attributes :title"),
    (SUMMER, lambda f: f.attr("", "station_id", ""), "warning main-attributes :station_id"),
    (SUMMER, lambda f: f.attr("", "network_id", ""), "warning main-attributes :network_id"),
    (SUMMER, lambda f: f.attr("", "network_id", "-"), "warning placeholder :network_id"),
    (SUMMER, lambda f: f.attr("", "time_coverage_end", ""), "warning main-attributes :time_coverage_end"),
    (SUMMER, lambda f: f.attr("", "project", None), "info other-attributes :project"),
    (SUMMER, lambda f: f.attr("", "featureType", "point"), "warning feature-type :featureType"),
    (SUMMER, lambda f: f.attr("", "featureType", ""), "warning feature-type :featureType"),
    (SUMMER, lambda f: f.attr("", "title", "TODO"), "warning placeholder :title"),
    (SUMMER, lambda f: f.attr("", "id", "NREL_MIDC-XYZ"), "warning id :id"),
    (SUMMER, lambda f: f.attr("", "station_id", "XYZ"), "warning station-id :station_id"),
    (SUMMER, lambda f: f.attr("", "geospatial_lat_max", 45.0), "warning geospatial :geospatial_lat_max"),
    (
        SUMMER,
        lambda f: f.attr("", "geospatial_bounds", "POINT(-105.18 39.742)"),
        "warning geospatial :geospatial_bounds",
    ),
    (SUMMER, lambda f: move(f, 105.18), "error sun-down GHI longitude of -105.18"),
    (SUMMER, lambda f: clock_ahead(f, -7), "error sun-down GHI UTC-7"),
    (SUMMER, lambda f: clock_ahead(f, -6), "error sun-down GHI UTC-6"),
    (WINTER, lambda f: clock_ahead(f, -7), "error sun-down GHI local time (UTC-7)"),
    (WINTER, lambda f: move(f, 15), "error sun-down GHI"),
    (WINTER, lambda f: clock_ahead(move(f, 29.08), -9 + 2), "error sun-down GHI UTC+2"),
    (WINTER, lambda f: clock_ahead(move(f, 134.08), -16 + 9), "error sun-down GHI UTC+9"),
    (WINTER, lambda f: clock_ahead(move(f, 14.08), -8 + 1), "error sun-down GHI UTC+1"),
]

NORMAL = [
    (SUMMER, lambda f: f.map("time", np.float64)),
    (SUMMER, lambda f: f.map("time", np.int32)),
    (SUMMER, lambda f: f.attr("time", "units", "seconds since 1970-01-01T00:00:00Z")),
    (SUMMER, lambda f: f.attr("GHI", "units", "W/m2")),
    (SUMMER, lambda f: f.attr("T2", "units", "kelvin")),
    (SUMMER, lambda f: f.attr("", "Conventions", "CF-1.9,ACDD-1.3")),
    (SUMMER, lambda f: f.attr("", "time_coverage_resolution", "PT60S")),
    (SUMMER, lambda f: f.attr("", "time_coverage_end", "2020-06-01T23:59:00.000000Z")),
    (SUMMER, lambda f: f.put("GHI", slice(1400), -999)),
    (SUMMER, lambda f: f.put("GHI", ALL, np.nan)),
    (SUMMER, lambda f: f.put("GHI", slice(300, 500), -58)),
    (SUMMER, lambda f: f.put("GHI", 400, 200)),
    (SUMMER, lambda f: f.rename("GHI", "global").attr("global", "coverage_content_type", "physicalMeasurement")),
    (SUMMER, lambda f: f.drop("DHI", "BNI", "GHI")),
    (SUMMER, lambda f: f.add("RH", ("time",), np.full(1440, 1.005, "f4"), valid_min_=0, valid_max_=1, **RH)),
    (SUMMER, lambda f: move(f, 254.82)),
    (WINTER, lambda f: f.put("QC", slice(100), 4294967295)),
    (WINTER, lambda f: f.rows(slice(1))),
    (WINTER, lambda f: f.rows(slice(None, None, 60)).attr("", "time_coverage_resolution", "P60M")),
    (WINTER, lambda f: clock_ahead(move(f, 134.08), -16)),
]


@pytest.mark.parametrize(("original", "edit", "expected"), FAULTS, ids=[case[2] for case in FAULTS])
def test_one_fault_raises_one_finding(locate, tmp_path, original, edit, expected):
    compare(locate(original), edit, expected, tmp_path)


@pytest.mark.parametrize(("original", "edit"), NORMAL, ids=range(len(NORMAL)))
def test_normal_practice_raises_nothing(locate, tmp_path, original, edit):
    compare(locate(original), edit, "", tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("value", [*ODD, ["a", "b"]], ids=repr)
def test_odd_attributes_crash_no_rule(make, tmp_path, value):
    path = make("libinsitu")
    copy = with_odd_attributes(Copy(path), value)
    copy.check(tmp_path)
    copy.attr("time", "units", "seconds since 1970-01-01").attr("time", "calendar", None)
    for name, variable in Copy(path).variables.items():
        copy.attr(name, "standard_name", variable.attributes.get("standard_name"))
    copy.check(tmp_path)
