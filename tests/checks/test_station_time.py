"""Time in any station's file: what is a fault, what is normal practice, and that one fault is one finding."""

import warnings

import cftime
import numpy as np
import pytest

from checker.conventions import catalog
from checker.engine import check_file
from checker.engine.settings import Settings
from checker.support import time_references, times, units

STEADY = [600 * at for at in range(24)]
YEAR = 365 * 86400


def about_time(path, *conventions):
    """The findings on time as ``severity rule: message``, which must not depend on the size of the blocks."""
    results = [
        check_file(str(path), Settings(tuple(catalog.resolve(conventions)), block_bytes=size)) for size in (1 << 20, 1)
    ]
    assert not [each for result in results for each in result.outcomes if each.state == "crashed"]
    large, small = (
        [each for each in result.findings if "time" in each.rule or "monotonic" in each.rule] for result in results
    )
    assert large == small
    return large


def said(findings):
    return [f"{each.severity} {each.rule}: {each.message}" for each in findings]


def only(findings, rule, *words):
    assert [each.rule for each in findings] == [rule], said(findings)
    assert all(word in said(findings)[0] for word in words), said(findings)
    return findings[0]


def changed(at, value):
    return [value if row == at else time for row, time in enumerate(STEADY)]


@pytest.fixture
def series(make):
    def series(data, dimension="time", attributes=None, time=None, **others):
        along = {"dimensions": [dimension]}
        variables = {"time": {**along, "data": list(map(float, data)), **(time or {})}, "T": along, "p": along}
        variables |= {name: along | other for name, other in others.items()}
        dimensions = {"time": None} | {dimension: len(data), "station": 2}
        return make("station", {"dimensions": dimensions, "variables": variables, "attributes": attributes or {}})

    return series


@pytest.fixture
def table(tmp_path, site):
    def table(seconds, name="T", values=None, start="2024-01-01", kind="number"):
        stamps = np.datetime64(start, "s") + np.array(seconds)
        rows = [f"{stamp},{values[row] if values else 1},{row % 7}" for row, stamp in enumerate(stamps)]
        (tmp_path / "logger.csv").write_text("\n".join([f"when,{name},RH", *rows, ""]))
        columns = f"when: {{type: time, formats: 'YYYY-MM-DDThh:mm:ss'}}, {name}: {{type: {kind}}}, RH: {{}}"
        convention = site(f"extends: [table, station]\nlayouts: {{logger: {{columns: {{{columns}}}}}}}\n")
        return about_time(tmp_path / "logger.csv", convention)

    return table


FAULTS = [
    (STEADY[:8] + STEADY[7:], "time-order", 8, "repeats"),
    (STEADY[:12] + STEADY[6:], "time-order", 12, "goes back 3000 s"),
    ([*STEADY[:7], STEADY[8], STEADY[7], *STEADY[9:]], "time-order", 8, "goes back 600 s"),
    ([*STEADY[:-2], STEADY[-1], STEADY[-2]], "time-order", 23, "goes back 600 s"),
    ([STEADY[1], STEADY[0], *STEADY[2:]], "time-order", 1, "goes back 600 s"),
    (STEADY[:8] + STEADY[13:], "time-gap", 8, "a gap of 6 steps, which lacks 5 records"),
    (STEADY[:1] + STEADY[9:], "time-gap", 1, "a gap of 9 steps"),
    *((changed(at, to), "time-stray", at, "one stray stamp") for at in (0, 1, 9, 22, 23) for to in (YEAR, -YEAR)),
]


@pytest.mark.parametrize(("data", "rule", "row", "words"), FAULTS)
def test_a_fault_is_one_finding_at_its_row(series, table, data, rule, row, words):
    severity = "info" if rule == "time-gap" else "warning"
    for found in (about_time(series(data), "station"), about_time(series(data, "obs"), "station"), table(data)):
        assert only(found, f"station/{rule}", words, severity).index == (row,)


@pytest.mark.parametrize("value", [1e37, -1e300])
def test_a_stray_may_be_no_date_at_all(series, value):
    assert only(about_time(series(changed(9, value)), "station"), "station/time-stray").index == (9,)


@pytest.mark.parametrize("dimension", ["time", "obs"])
def test_cf_names_a_stray_too_and_station_folds_into_it(series, dimension):
    located = {"attributes": {"coordinates": "time lat lon"}}
    path = series(
        changed(9, YEAR),
        dimension,
        {"Conventions": "CF-1.8", "featureType": "timeSeries"},
        T=located,
        p=located,
        lat={"dimensions": [], "attributes": {"units": "degrees_north"}},
        lon={"dimensions": [], "attributes": {"units": "degrees_east"}},
    )
    rule = "cf/monotonic" if dimension == "time" else "cf/feature-time-order"
    assert only(about_time(path, "cf", "station"), rule, "one stray stamp, 2024-12-31").index == (9,)


@pytest.mark.parametrize("convention", ["isfs", "libinsitu"])
@pytest.mark.parametrize("value", [-9999, 2_000_000_000])
def test_a_networks_own_rule_names_a_stray(make, convention, value):
    found = about_time(make(convention, {"variables": {"time": {"set": {2: value}}}}), convention, "station")
    finding = only(found, f"{convention}/time-step", "one stray stamp")
    assert finding.index == (2,)
    assert "jumps" not in finding.message
    assert "goes back" not in finding.message


UNEVEN = np.random.default_rng(0).integers(0, 9_000_000, 24).tolist()
TWO = [1] * 24 + [2] * 24


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (sorted(UNEVEN), {"dimension": "time"}),
        (UNEVEN, {}),
        (sorted(UNEVEN * 2), {}),
        (sorted(STEADY * 3), {"height": {"data": [2, 10, 30]}}),
        (STEADY[::-1], {}),
        (STEADY * 2, {"station_id": {"data": TWO}}),
        (STEADY * 2, {"mast": {"data": TWO}}),
        (STEADY * 2, {"run": {"data": TWO, "attributes": {"standard_name": "forecast_reference_time"}}}),
        (
            STEADY * 2,
            {"n": {"type": "int", "dimensions": ["station"], "data": 24, "attributes": {"sample_dimension": "obs"}}},
        ),
        (STEADY * 2, {"attributes": {"featureType": "point"}}),
        (STEADY * 2, {"attributes": {"featureType": "timeSeriesProfile"}}),
        (STEADY, {"peak": {"type": "double", "data": changed(9, 0), "attributes": {"units": "s since 2024-01-01"}}}),
        ([time + at % 3 for at, time in enumerate(STEADY)], {"dimension": "time"}),
        (np.arange("2024-01", "2026-01", dtype="M8[M]").astype("M8[s]").astype(int), {"dimension": "time"}),
    ],
)
def test_normal_practice_has_no_finding(series, data, options):
    assert said(about_time(series(data, **{"dimension": "obs"} | options), "station")) == []


def test_several_stations_in_one_table_are_no_fault(table):
    assert table(STEADY * 2, "Ort", ["Nord"] * 24 + ["Ost"] * 24, kind="text") == []
    assert table([*STEADY, STEADY[-1]], "depth", [5] * 24 + [10]) == []
    only(table(STEADY * 2, "Ort", ["Nord"] * 48, kind="text"), "station/time-order", "goes back")


@pytest.mark.parametrize(("data", "rule", "row", "words"), [FAULTS[0], FAULTS[5], FAULTS[11]])
def test_a_fault_within_the_second_of_two_stations(table, data, rule, row, words):
    found = table(STEADY + data, "site", [1] * 24 + [2] * len(data))
    assert only(found, f"station/{rule}", words).index == (24 + row,)


def test_a_moving_platform_is_one_series(series):
    path = series(STEADY[:8] + STEADY[7:], "obs", height={"data": {"start": 0, "step": 5}})
    only(about_time(path, "station"), "station/time-order", "repeats")


def test_a_dropsonde_may_run_back_in_time_but_not_a_fixed_station(series):
    sonde = {"featureType": "trajectory"}
    assert not about_time(series(STEADY[::-1], attributes=sonde), "station")
    assert not about_time(series(STEADY[::-1], alt={"data": STEADY}), "station")
    only(about_time(series(STEADY[::-1]), "station"), "station/time-order", "goes back")
    only(about_time(series(changed(5, 2400), attributes=sonde), "station"), "station/time-order", "repeats")


def test_a_ragged_array_need_not_be_declared(make):
    along = {"dimensions": ["obs"]}
    variables = {"time": {**along, "data": STEADY * 2}, "T": along, "p": along}
    patch = {"dimensions": {"obs": 48, "buoy": 2}, "variables": variables}
    only(about_time(make("station", patch), "station"), "station/time-order")
    counts = {"variables": {"rowsize": {"type": "int", "dimensions": ["buoy"], "data": 24}}}
    assert not about_time(make("station", patch, counts), "station")
    wrong = {"variables": {"rowsize": {"attributes": {"sample_dimension": "buoy"}}}}
    assert not about_time(make("station", patch, counts, wrong), "station")


def test_a_log_of_messages_may_repeat_its_times(make):
    log = {
        "dimensions": ["logged"],
        "type": "double",
        "data": [5, 5, 90],
        "attributes": {"units": "s since 2024-01-01"},
    }
    message = {"dimensions": ["logged"], "type": "string", "data": ["restarted"]}
    path = make("station", {"dimensions": {"logged": 3}, "variables": {"logged": log, "message": message}})
    assert about_time(path, "station") == []


def test_many_repeats_are_a_fault_if_the_records_are_copies(series):
    path = series(sorted(STEADY * 2), "obs", T={"data": [1, 1, 2, 2]}, p={"data": 1000})
    assert only(about_time(path, "station"), "station/time-order", "repeats").count == 24


def test_the_end_of_summer_time_is_named(table):
    finding = only(table(STEADY[:18] + STEADY[12:], start="2024-10-27"), "station/time-order", "warning")
    assert "summer time" in finding.help
    assert "summer time" not in table(STEADY[:18] + STEADY[12:], start="2024-07-27")[0].help


@pytest.mark.parametrize(
    ("kind", "data", "words"),
    [
        ("float", [1.7e9 + time for time in STEADY], "resolves only 130 s"),
        ("float", [1.7e9 + time / 10 for time in STEADY], "share one time"),
        ("int", [at // 10 for at in range(60)], "share one time"),
        ("float", STEADY, None),
        ("float", [2**30 + 1024 * at for at in range(24)], None),
        ("double", [1.7e9 + at / 20 for at in range(24)], None),
    ],
)
def test_a_type_is_too_coarse_only_if_it_spoils_the_steps(series, kind, data, words):
    found = about_time(series(data, time={"type": kind}), "station")
    if words:
        only(found, "station/time-type", words)
    else:
        assert found == []


def with_units(series, reference, conventions=None):
    attributes = {"Conventions": conventions} if conventions else {}
    return series(STEADY, attributes=attributes, time={"attributes": {"units": f"seconds since {reference}"}})


@pytest.mark.parametrize(
    ("reference", "words", "meant", "fixable"),
    [
        ("2021 3 1", "as 2021-01-01 02:00:00, but cftime refuses", "2021-03-01 00:00:00", False),
        ("31-12-2020", "as 0031-12-20", "2020-12-31 00:00:00", False),
        ("01-02-2020", "as 0001-02-20", None, False),
        ("70-01-01", "in the year 70", None, False),
        ("1.1.2001, 00:00:00", "both refuse", "2001-01-01 00:00:00", False),
        ("2020-01-01 06:00:00 UTC+1", "UDUNITS refuses", "2020-01-01 06:00:00 +01:00", False),
        ("2020-01-01 06:00:00 1:00", "cftime reads it as 2020-01-01 06:00:00", "2020-01-01 06:00:00 +01:00", False),
        ("2020-01-01 06:00:00 EST", "UDUNITS refuses", None, False),
        ("2020-01-01 UTC", "UDUNITS refuses", "2020-01-01 00:00:00", True),
        ("20200101", "cftime refuses", "2020-01-01 00:00:00", True),
        ("2020-01-01 06", "cftime reads it as 2020-01-01 00:00:00", "2020-01-01 06:00:00", True),
        ("2020-01-01 06:00:00 0:00", "6 h early", "2020-01-01 06:00:00 +00:00", True),
    ],
)
def test_references_that_readers_disagree_on(series, reference, words, meant, fixable):
    finding = only(about_time(with_units(series, reference), "station"), "station/time-reference", words)
    assert (f'"seconds since {meant}"' if meant else "as in") in finding.help
    assert bool(finding.fix) == fixable


ZONES = ["", "Z", " Z", " UTC", " GMT", " +00:00", "-06:00", " -6:00", " +1", " +0530", " 0:00", " 00:00"]


@pytest.mark.parametrize("clock", [" 00:00:00", "T00:00:00", " 6:30", "T06:30:15.0"])
def test_readers_agree_on_the_references_that_pass(clock):
    xarray = pytest.importorskip("xarray")
    for reference in (f"2020-3-01{clock}{zone}" for zone in ZONES):
        text = f"seconds since {reference}"
        ours = times.iso_date(times.parse_units(text).epoch)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            decoded = xarray.decode_cf(xarray.Dataset({"t": ("x", [0], {"units": text})})).t.values[0]
        if not (time_references.disagreement(text) or time_references.misread_by_xarray(text)):
            assert units.definition(f"s @ {reference}").startswith(f"s @ {ours.replace('-', '').replace(':', '')}")
            assert cftime.num2date(0, text).isoformat() == str(decoded)[:19] == ours
        else:
            assert str(decoded)[:19] != ours


@pytest.mark.parametrize(
    ("reference", "in_1_8", "in_1_13"),
    [
        ("31-12-2020", "error cf/time-units", "error cf/time-units"),
        ("2021 3 1", "error cf/time-units", "error cf/time-units"),
        ("2020-01-01 UTC", "error cf/time-reference-udunits", "error cf/time-reference-udunits"),
        ("2020-01-01 06:00:00 UTC+1", "error cf/time-reference-udunits", "error cf/time-reference-udunits"),
        ("2020-01-01 06:00:00 UTC", None, "error cf/time-reference-spelling"),
        ("2020-01-01 06:00:00 +0530", None, "error cf/time-reference-spelling"),
        ("2020-01-01 06:00:00 5:30", "warning station/time-reference", "error cf/time-reference-spelling"),
        ("20200101", "warning station/time-reference", "error cf/time-reference-spelling"),
        ("2020-01-01 0600", "warning station/time-reference", "error cf/time-reference-spelling"),
        ("2020-01-01 00:00:00 0:00", None, "warning cf/time-reference-spelling"),
        ("2020-1-1T6:00:00.125Z", None, None),
        ("2020-01-01 06:00:00.1250 +00:00", None, None),
    ],
)
def test_cf_judges_a_reference_by_the_version_claimed(series, reference, in_1_8, in_1_13):
    for version, expected in (("CF-1.8", in_1_8), ("CF-1.13", in_1_13)):
        found = about_time(with_units(series, reference, version), "cf", "station")
        assert [each.partition(":")[0] for each in said(found) if "cf/time-zone" not in each] == [expected] * bool(
            expected
        )


@pytest.mark.parametrize(
    ("text", "same_as"),
    [
        ("2024-061", "2024-03-01"),
        ("2024061T0630Z", "2024-03-01T06:30Z"),
        ("2024-366T06:30:00+01:00", "2024-12-31T05:30:00"),
        ("2020-W53-5", "2021-01-01"),
        ("2024W011T06", "2024-01-01T06"),
        ("2023-366", "no date"),
        ("2024-000", "no date"),
        ("2024-W53-1", "no date"),
        ("2024-W01-8", "no date"),
    ],
)
def test_ordinal_and_week_dates(text, same_as):
    assert times.parse_date(text) == times.parse_date(same_as)


@pytest.mark.parametrize(
    ("start", "rules"), [("2024-001T00:00:00Z", []), ("2024-W01", []), ("2024-002", ["acdd/time-start"])]
)
def test_acdd_takes_ordinal_and_week_dates(make, start, rules):
    path = make("acdd", {"attributes": {"time_coverage_start": start, "date_created": "2024-W02-3"}})
    found = check_file(str(path), Settings(tuple(catalog.resolve(["acdd"])))).findings
    assert [each.rule for each in found if each.severity != "info"] == rules


@pytest.mark.parametrize(
    ("name", "rule", "words"),
    [
        ("station/float_time.nc", "time-type", "84 s"),
        ("station/date_with_blanks.nc", "time-reference", "2021-01-01"),
        ("station/time_gap.nc", "time-gap", "29 steps"),
        ("arm/sgp30ecorE6.b1.20040705.000000.cdf", "time-gap", "29 steps"),
        ("station/control.nc", None, None),
        ("arm/sgpswatsE8.b1.20071229.000700.cdf", None, None),
        ("station/draft_ragged_cascade.nc", None, None),
        ("wild/axiom/full.nc", None, None),
        ("wild/knmi/cesar_surface_meteo_lc1_t10_v1.0_201709.nc", None, None),
        ("wild/noaa/ch4_bao_tower-insitu_1_ccgg_all.nc", None, None),
        ("wild/noaa/ch4_esp_surface-flask_2_representative.nc", None, None),
        ("wild/unidata/stationAll.nc4", None, None),
    ],
)
def test_real_files(corpus, name, rule, words):
    result = check_file(str(corpus / name), Settings(tuple(catalog.resolve(["station"]))))
    found = [each for each in result.findings if each.rule.startswith("station/time")]
    if rule:
        assert only(found, f"station/{rule}", words).variable == "time"
    else:
        assert said(found) == []


def test_a_real_file_has_repeats_behind_an_unreadable_reference(corpus):
    path = corpus / "wild/cloudnet/20210421_delft_hatpro.nc"
    found = {
        each.rule: each.message
        for each in check_file(str(path), Settings(tuple(catalog.resolve(["station"])))).findings
    }
    assert "both refuse" in found["station/time-reference"]
    assert "repeats at index 46632" in found["station/time-order"]
