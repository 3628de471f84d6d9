"""Synthetic files with the shapes of the real ones that the fault tests edit, so that those tests need no corpus."""

import numpy as np

from checker.conventions import catalog
from checker.conventions.model import merge
from checker.examples import base
from checker.support import solar


def _example(convention, patch):
    return merge(base(catalog.builtin(convention)), patch)


def _measurement(short_name, units, data, dimensions=("time",), counts=None):
    """An ISFS variable, under the name that ISFS would give it."""
    attributes = {"_FillValue": 1e37, "short_name": short_name, "units": units, "counts": counts}
    name = short_name.replace(".", "_").replace("'", "_")
    attributes = {key: value for key, value in attributes.items() if value is not None}
    return {name: {"dimensions": list(dimensions), "attributes": attributes, "data": data}}


def _isfs(file_name, dimensions, attributes, variables):
    example = _example("isfs", {"attributes": attributes})
    return {**example, "file_name": file_name, "dimensions": dimensions, "variables": variables}


def _time(epoch, start, step):
    attributes = {"units": f"seconds since {epoch} 00:00", "interval(sec)": float(step)}
    return {"time": {"type": "double", "attributes": attributes, "data": {"start": start, "step": step}}}


def _base_time(epoch):
    attributes = {"units": "seconds since 1970-01-01 00:00:00 00:00"}
    return {"base_time": {"type": "int", "dimensions": [], "attributes": attributes, "data": _seconds(epoch)}}


def _seconds(date):
    return int(np.datetime64(date, "s").astype(int))


def tower():
    """Part of a day of five-minute statistics from one sonic, at one of the sites that the file lists."""
    counts = "counts_60m_tse11"
    variables = {
        "sites": {"type": "char", "dimensions": ["sites", "sitenamelen"], "data": ["tse10", "tse11"]},
        **_base_time("2017-07-01"),
        **_time("2017-07-01 00:00:00", 150, 300),
        counts: {"type": "int", "attributes": {"_FillValue": 0, "units": " "}, "data": [6000, 6001, 5998]},
        **_measurement("u.60m.tse11", "m/s", [2.1, 2.4, -0.7], counts=counts),
        **_measurement("w.60m.tse11", "m/s", [0.02, -0.01], counts=counts),
        **_measurement("tc.60m.tse11", "degC", [14.2, 14.1, 13.8], counts=counts),
        **_measurement("u'u'.60m.tse11", "(m/s)^2", [0.4, 0.5], counts=counts),
        **_measurement("w'w'.60m.tse11", "(m/s)^2", [0.1, 0.2], counts=counts),
        **_measurement("u'w'.60m.tse11", "(m/s)^2", [-0.06, -0.08], counts=counts),
        **_measurement("ldiag.60m.tse11", None, 0),
    }
    return _isfs("isfs_qc_tiltcor_20170701.nc", {"time": 115, "sites": 2, "sitenamelen": 5}, {}, variables)


def array():
    """A day from a central tower, and from stations that share a dimension."""
    by_station = ("time", "station")
    variables = {
        **_base_time("2012-10-01"),
        **_time("2012-10-01 00:00:00", 150, 300),
        "station": {"type": "char", "dimensions": ["station", "stationnamelen"], "data": ["s1", "s2", "s3"]},
        "counts_1m": {"type": "int", "dimensions": list(by_station), "data": 6000},
        "counts_2m_C": {"type": "int", "data": 6000},
        **_measurement("w.1m", "m/s", [0.02, -0.01], by_station, "counts_1m"),
        **_measurement("w.2m.C", "m/s", [0.03, -0.02], counts="counts_2m_C"),
    }
    attributes = {"dataset": "geo_tilt_cor", "file_length_seconds": None, "wind3d_horiz_coordinates": None}
    return _isfs("isfs_qc_gtc_20121001.nc", {"time": 288, "station": 3, "stationnamelen": 2}, attributes, variables)


def fast():
    """Five minutes of 60 Hz wind in instrument coordinates, cut from the middle of an hourly file."""
    variables = _base_time("2023-08-04T18") | _time("2023-08-04 18:00:00", 1800.5, 1)
    for component, data in {"u": [2.1, 2.6, 1.8], "v": [-0.4, 0.3], "w": [0.2, -0.1]}.items():
        variables |= _measurement(f"{component}.2m.t0", "m/s", data, ("time", "sample"))
    attributes = {
        "dataset": "hr_qc_instrument",
        "file_length_seconds": 3600,
        "wind3d_horiz_coordinates": "instrument",
        "wind3d_horiz_rotation": 0,
        "wind3d_tilt_correction": 0,
    }
    return _isfs("isfs_qc_hr_inst_20230804_183000.nc", {"time": 300, "sample": 60}, attributes, variables)


def _clear_day(day, latitude, longitude):
    """A day of one-minute irradiance in libinsitu's layout."""
    instants = _seconds(day) + 60 * np.arange(1440)
    sun = np.maximum(np.sin(np.radians(solar.elevation(instants, latitude, longitude))), 0)
    beam, diffuse = 1000 * sun**0.25, 110 * sun**0.4
    irradiance = _example("libinsitu", {})["variables"]["GHI"]

    def component(standard_name, values):
        return merge(irradiance, {"attributes": {"standard_name": standard_name}, "data": values.round(1).tolist()})

    attributes = {
        "time_coverage_start": f"{day}T00:00:00",
        "time_coverage_end": f"{day}T23:59:00",
        "time_coverage_duration": None,
        "time_coverage_resolution": "P1M",  # as libinsitu writes one minute
        "geospatial_bounds": f"POINT({latitude} {longitude})",
        "geospatial_lat_min": latitude,
        "geospatial_lat_max": latitude,
        "geospatial_lon_min": longitude,
        "geospatial_lon_max": longitude,
    }
    variables = {
        "time": {"type": "uint", "data": {"start": int(instants[0])}},
        "latitude": {"data": latitude},
        "longitude": {"data": longitude},
        "GHI": component("surface_downwelling_shortwave_flux_in_air", beam * sun + diffuse),
        "DHI": component("surface_diffuse_downwelling_shortwave_flux_in_air", diffuse),
        "BNI": component("direct_downwelling_shortwave_flux_in_air", beam),
    }
    return _example("libinsitu", {"dimensions": {"time": 1440}, "attributes": attributes, "variables": variables})


def summer():
    """A June day without quality flags."""
    return merge(_clear_day("2020-06-01", 39.742, -105.18), {"variables": {"QC": None}})


def winter():
    """A January day with wind and quality flags, which leaves its end unsaid."""
    day = _clear_day("2016-01-01", 37.7, -105.92)
    wind = {"standard_name": "wind_speed", "long_name": "Wind", "units": "m s-1", "valid_min_": 0, "valid_max_": 100}
    speed = merge(day["variables"]["T2"], {"attributes": wind, "data": [2.5, 3.1, 1.9]})
    masks = {"type": "uint", "value": [1, 2, 4]}
    flags = {"attributes": {"flag_masks": masks, "flag_meanings": "GHI_impossible GHI_rare DHI_impossible"}}
    return merge(day, {"attributes": {"time_coverage_end": None}, "variables": {"WS": speed, "QC": flags}})
