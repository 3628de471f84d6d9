"""ARM's convention, on its example and on files as ARM publishes them."""

import numpy as np
import pytest
from conftest import ROOT
from edits import Copy, compare

import checker

MET = "arm/bnfmetM1.b1.20250619.000000.cdf"  # claims ARM-1.3
OLD_MET = "arm/sgpmetE13.b1.20190101.000000.cdf"  # claims no version, and describes its bits globally
UNCLAIMED = {"attributes": {"Conventions": None}}

#: The errors on the corpus, by file and rule, each with what was confirmed in the file. It has none.
CONFIRMED_ERRORS = {}
#: Deviations that were confirmed in published files, and so must not fail them.
PUBLISHED = [
    ("sgpecorsfE39", "arm/state-values", "warning", "flag_ch4_timelag holds 9, which is not in its flag_values"),
    ("maraosmetM1", "arm/time-rounded", "warning", "time was resampled to minutes, up to 14.3 s from time_offset"),
    ("sgpco2flx4mC1", "arm/time-variables", "warning", "it was rewritten without base_time and time_offset"),
    ("sgpmetE15", "arm/name-time", "warning", "it was cut down to a few minutes from 04:00"),
    ("bnfmetM1", "arm/qc-limits", "info", "it claims 1.3, and tests by valid_min and valid_max"),
    ("bnfmetM1", "arm/intervals", "info", "sampling_interval refers to the handbook"),
]


def found(path, *conventions):
    (file,) = checker.check(path, *conventions).files
    return [(each.rule, each.severity) for each in file.findings if each.severity != "info"]


@pytest.mark.parametrize(
    ("attributes", "detected"),
    [
        ({"datastream": "sgp30ebbrE13.b1"}, True),
        ({"zeb_platform": "sgpsirsC1.b1"}, True),
        ({"Conventions": "ARM-1.2"}, True),
        ({"datastream": "humboldt.buoy_z06.a1"}, False),
        ({"datastream": "met"}, False),
        ({"datastream": 7}, False),
        ({"zeb_platform": "pam_station_4"}, False),
        ({"Conventions": "FARM-1.0"}, False),
    ],
    ids=str,
)
def test_detection(make, attributes, detected):
    path = make("arm", {"attributes": {"Conventions": None, "datastream": None} | attributes})
    assert ("arm" in checker.check(path).files[0].conventions) == detected


def test_a_file_is_judged_by_the_version_that_it_claims(make):
    unlinked = {"variables": {"temp_mean": {"attributes": {"ancillary_variables": None}}}}
    error = [("arm/qc-linked", "error")]
    assert found(make("arm", unlinked)) == error
    assert found(make("arm", unlinked, {"attributes": {"Conventions": "ARM-1.4"}})) == error
    assert found(make("arm", unlinked, {"attributes": {"Conventions": "ARM-1.2"}})) == []
    assert found(make("arm", unlinked, UNCLAIMED)) == []
    assert error[0] in found(make("arm", unlinked, UNCLAIMED), "arm-1.3")


def test_the_earliest_files_have_no_time_and_no_descriptions(make):
    bare = dict.fromkeys(f"bit_{n}_{part}" for n in (1, 2) for part in ("description", "assessment"))
    old = {
        "attributes": {"datastream": None, "dod_version": None, "zeb_platform": "sgpmetE13.b1"},
        "variables": {"time": None, "qc_temp_mean": {"type": "float", "attributes": bare, "data": 99}},
    }
    assert found(make("arm", UNCLAIMED, old)) == [("arm/time-variables", "warning")]


@pytest.mark.parametrize("claim", ["ARM-1.2 CF-1.7", "ARM-1.3 CF-1.7"])
def test_arms_own_habits_fail_a_file_only_if_cf_is_named(make, claim):
    unitless = {"variables": {"qc_temp_mean": {"attributes": {"units": "unitless"}}}}
    path = make("arm", unitless, {"attributes": {"Conventions": claim}})
    report = checker.check(path)
    assert {"arm", "cf"} <= set(report.files[0].conventions)
    assert [each.severity for each in report.findings if each.place == "qc_temp_mean:units"] == ["warning"]
    assert report.ok
    assert ("cf/units-valid", "error") in found(path, "cf")


def test_a_habit_is_one_finding(make):
    unitless = {"attributes": {"units": "unitless"}}
    counts = {f"n{n}": {"attributes": {"long_name": f"Count {n}", "units": "unitless"}, "data": 1} for n in range(4)}
    path = make("arm", {"variables": counts | {"qc_temp_mean": unitless}})
    assert found(path) == [("arm/unitless", "warning")]


def test_quantities_are_known_without_standard_names(make):
    kelvin = {"temp_mean": {"data": [294.6, 294.8]}, "qc_temp_mean": {"attributes": {"fail_max": None}}}
    assert found(make("arm", {"variables": kelvin})) == [("station/impossible-values", "error")]


@pytest.mark.parametrize("flag", [0, 1])
def test_an_undeclared_missing_value_is_no_fault_of_its_flag(make, flag):
    undeclared = {"attributes": {"missing_value": None}, "set": {2: -9999}}
    path = make("arm", {"variables": {"temp_mean": undeclared, "qc_temp_mean": {"set": {2: flag}}}})
    assert found(path) == [("netcdf/sentinel", "warning")]


@pytest.mark.parametrize(("code", "expected"), [(1, [("station/impossible-values", "error")]), (8, [])])
def test_an_early_radiometers_code_for_passed_marks_no_value(make, code, expected):
    flag = {"long_name": "Quality check results on field: Irradiance", "units": "unitless"}
    variables = {
        "down_short_hemisp": {"attributes": {"long_name": "Irradiance", "units": "W/m^2"}, "data": [5000, 5100, 5200]},
        "qc_down_short_hemisp": {"attributes": flag, "data": code},
    }
    findings = found(make("arm", UNCLAIMED, {"variables": variables}))
    assert [each for each in findings if each[0].startswith("station/")] == expected


def test_datastreams_in_one_folder_are_separate_series(make):
    def at(facility, day):
        midnight = {"attributes": {"units": f"seconds since 2024-06-0{day} 00:00:00 0:00"}}
        start = {"data": 1717200000 + 86400 * (day - 1)}
        patch = {
            "file_name": f"sgpmet{facility}.b1.2024060{day}.000000.nc",
            "attributes": {"facility_id": facility, "datastream": f"sgpmet{facility}.b1"},
            "variables": {"base_time": start, "time": midnight, "time_offset": midnight},
        }
        return make("arm", patch)

    report = checker.check([at("E13", 1), at("E13", 2), at("E31", 1)], series=True)
    assert report.ok
    assert "series/overlap" not in {each.rule for each in report.findings}


def test_the_flawed_fixture():
    rules = ["arm/bits-match-data", "arm/time-agrees", "arm/undescribed-bit"]
    assert sorted(found(ROOT / "fixtures/arm/flawed")) == [(rule, "error") for rule in rules]


def test_published_files_are_detected_and_pass(corpus):
    files = checker.check(corpus / "arm").files
    assert len(files) == 30
    assert all("arm" in file.conventions for file in files)
    findings = {(file.path.split("/")[-1].split(".")[0], f.rule, f.severity) for file in files for f in file.findings}
    assert {each[:2] for each in findings if each[2] == "error"} == set(CONFIRMED_ERRORS)
    assert {each[:3] for each in PUBLISHED} <= findings
    recomputed = [each.state for file in files for each in file.outcomes if each.rule == "arm/bits-match-data"]
    assert recomputed.count("passed") >= 15


def repeat_a_time(copy):
    return copy.rows(np.r_[0:100, 99:1439])


def renamed(old, new):
    return lambda copy: copy.having(name=copy.name.replace(old, new))


@pytest.mark.parametrize("file", [MET, OLD_MET])
@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda c: c, ""),
        (renamed(".b1.", ".a1."), "error name-datastream -"),
        (renamed(".20", ".19"), "error name-date -"),
        (renamed(".000000", ".120000"), "warning name-time -"),
        (renamed(".000000", "_000000"), "warning file-name -"),
        (lambda c: c.attr("", "site_id", "nsa"), "error datastream :datastream"),
        (lambda c: c.map("base_time", lambda old: old + np.int32(3600)), "error time-agrees time"),
        (lambda c: c.map("time", lambda old: old + 30), "error time-agrees time"),
        (lambda c: c.put("time_offset", 7, 0), "error time-agrees time"),
        (lambda c: c.put("time", 7, np.nan), "error time-order time"),
        (repeat_a_time, "error time-order time"),
        (lambda c: c.attr("time", "units", "seconds"), "error time-units time:units"),
        (lambda c: c.drop("base_time"), "warning time-variables base_time"),
        (lambda c: c.put("temp_mean", 5, -9999), "error bits-match-data temp_mean missing without bit 1"),
        (lambda c: c.put("temp_mean", 5, 90), "error bits-match-data temp_mean without bit 3"),
        (lambda c: c.put("qc_temp_mean", 5, 2), "error bits-match-data temp_mean has bit 2"),
        (lambda c: c.put("temp_mean", 5, 90).put("qc_temp_mean", 5, 4), ""),
        (lambda c: c.map("temp_mean", lambda old: old + np.float32(273.15)), "error impossible-values temp_mean"),
        (lambda c: c.attr("temp_mean", "units", "K"), "error impossible-values temp_mean"),
    ],
)
def test_one_planted_fault_is_one_finding(corpus, tmp_path, file, edit, expected):
    compare(corpus / file, edit, expected, tmp_path)


@pytest.mark.parametrize(
    ("file", "edit", "expected"),
    [
        (MET, lambda c: c.put("qc_rh_mean", 5, 64), "error undescribed-bit qc_rh_mean bit 7"),
        (OLD_MET, lambda c: c.put("qc_rh_mean", 5, 64), "warning undescribed-bit qc_rh_mean bit 7"),
        (
            MET,
            lambda c: c.attr("qc_rh_mean", "bit_2_assessment", "bad"),
            "error bit-assessment qc_rh_mean:bit_2_assessment",
        ),
        (
            OLD_MET,
            lambda c: c.attr("", "qc_bit_2_assessment", "Poor"),
            "warning global-assessment :qc_bit_2_assessment",
        ),
        (OLD_MET, lambda c: c.attr("", "qc_bit_2_assessment", None), "warning bit-descriptions :qc_bit_2_assessment"),
        (MET, lambda c: c.attr("rh_mean", "ancillary_variables", None), "error qc-linked rh_mean:ancillary_variables"),
        (MET, lambda c: c.attr("qc_rh_mean", "flag_method", None), "error qc-attributes qc_rh_mean:flag_method"),
        (MET, lambda c: c.map("qc_rh_mean", np.float32), "error qc-type qc_rh_mean"),
        (MET, lambda c: c.drop("qc_rh_mean"), "warning ancillary-variables rh_mean:ancillary_variables"),
        (MET, lambda c: c.drop("time"), "error time-variable time"),
        (MET, lambda c: c.drop("lat"), "error location lat"),
        (MET, lambda c: c.attr("", "site_id", ""), "error global-attributes :site_id"),
        (MET, lambda c: c.attr("", "datastream", "bnf_met"), "error datastream-form :datastream"),
        (MET, lambda c: c.attr("rh_mean", "units", None), "error units-present rh_mean:units"),
        (MET, lambda c: c.put("time_bounds", (3, 0), np.nan), "error bounds-complete time_bounds"),
    ],
)
def test_faults_that_depend_on_the_version(corpus, tmp_path, file, edit, expected):
    compare(corpus / file, edit, expected, tmp_path)


def test_a_published_file_that_also_claims_cf_passes(corpus, tmp_path):
    findings = Copy(corpus / OLD_MET).attr("", "Conventions", "ARM-1.2 CF-1.6").check(tmp_path)
    assert [(each.rule, each.place) for each in findings if each.severity == "error"] == []
