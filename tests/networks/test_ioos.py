"""The IOOS profile: its versions, QARTOD's flags, and real files beside compliance-checker 6.1.0's `ioos:1.2`."""

from itertools import product

import numpy as np
import pytest
from conftest import ROOT
from edits import Copy, compare

import checker

BUOY, CURRENTS = "ioos/org_cormp_cap2.nc", "ioos/usf_comps_c10_inwater.nc"
T, AGGREGATE, TESTS = "air_temperature", "air_temperature_qc_agg", "air_temperature_qc_tests"
#: From the best to the worst.
ORDER = [9, 2, 1, 3, 4]


def checked(path, **options):
    (result,) = checker.check(path, **options).files
    return result


def faults(result):
    return sorted((each.severity, each.rule) for each in result.findings if each.severity != "info")


def test_the_fixtures():
    assert faults(checked(ROOT / "fixtures/ioos/good")) == []
    assert faults(checked(ROOT / "fixtures/ioos/flawed")) == [
        ("error", "ioos/aggregate-hides-test"),
        ("error", "ioos/required"),
    ]


@pytest.mark.parametrize(
    ("claim", "is_detected"),
    [
        ("IOOS-1.2", True),
        ("IOOS 1.2", True),
        ("IOOS-1.1", False),
        ("IOOS-1.25", False),
        ("IOOS_Glider_NetCDF_v2.0", False),
    ],
)
def test_only_version_1_2_is_detected(make, claim, is_detected):
    path = make("ioos", {"attributes": {"Conventions": f"CF-1.8, ACDD-1.3, {claim}", "infoUrl": None}})
    assert (("error", "ioos/required") in faults(checked(path))) == is_detected


@pytest.mark.parametrize("version", ["1.0", "1.1"])
def test_an_earlier_version_is_not_held_to_1_2(make, version):
    older = {"Conventions": f"CF-1.8, ACDD-1.3, IOOS-{version}", "infoUrl": None, "platform": "moored buoy"}
    assert faults(checked(make("ioos", {"attributes": older}), conventions=["ioos"])) == [("warning", "ioos/version")]


def test_a_grid_needs_no_platform(make):
    result = checked(make("cf", {"attributes": {"Conventions": "CF-1.13, IOOS-1.2"}}))
    missed = {each.attribute for each in result.findings}
    assert "infoUrl" in missed
    assert not missed & {"featureType", "platform_name", "platform_id"}
    assert not [each for each in result.findings if each.rule in ("ioos/platform", "ioos/variable-platform")]


def test_a_variable_named_for_its_quantity_has_limits(make):
    kelvin = {"attributes": {"units": "degC", "coordinates": "lat lon z"}, "data": [280, 281, 282]}
    assert ("error", "station/impossible-values") in faults(checked(make("ioos", {"variables": {T: kelvin}})))


def test_a_flat_table_of_a_swinging_buoy_has_one_platform(make):
    rows = {"dimensions": ["row"]}
    variables = dict.fromkeys(("time", "lon", "station"), rows) | {"lat": {**rows, "data": [43.0, 43.01]}}
    variables |= dict.fromkeys(("T", "T_qc_agg", "T_range", "T_spike"), rows)
    result = checked(make("ioos", {"dimensions": {"row": 6}, "variables": variables}))
    assert not [rule for _, rule in faults(result) if rule.startswith("ioos/")]


def due(aggregate, results):
    """The rule that reports this aggregate flag on a value that is present."""
    worst = max(results, key=ORDER.index)
    if aggregate == 9:
        return "aggregate-missing"
    if aggregate == worst or (aggregate, worst) == (2, 9):
        return None
    if ORDER.index(aggregate) > ORDER.index(worst):
        return "aggregate-beyond-tests"
    return "aggregate-not-evaluated" if worst == 1 else "aggregate-hides-test"


@pytest.mark.parametrize("layout", ["apart", "filled with 2", "packed"])
@pytest.mark.parametrize("aggregate", ORDER)
def test_every_pair_of_results(make, layout, aggregate):
    pairs = list(product(ORDER, ORDER))
    fill = {"attributes": {"_FillValue": 2}} if layout == "filled with 2" else {}
    variables = {
        "T_qc_agg": {"data": aggregate, **fill},
        "T_range": {"data": [first for first, _ in pairs], **fill},
        "T_spike": {"data": [second for _, second in pairs], **fill},
    }
    if layout == "packed":
        variables |= {"T_range": None, "T_spike": None}
        variables["T_qc_tests"] = {"type": "double", "data": [int(f"999{a}9{b}99999") for a, b in pairs]}
        variables["T"] = {"attributes": {"ancillary_variables": "T_qc_agg T_qc_tests"}}
    path = make("ioos", {"dimensions": {"time": len(pairs)}, "variables": variables})
    for rule in ("aggregate-hides-test", "aggregate-beyond-tests", "aggregate-missing"):
        found = sum(each.count for each in checked(path, select=[f"ioos/{rule}"]).findings)
        assert found == sum(due(aggregate, pair) == rule for pair in pairs), rule


@pytest.mark.parametrize(("aggregate", "tests"), [(9, (9, 2)), (2, (9, 2)), (2, (9, 9)), (9, (9, 1)), (4, (9, 4))])
def test_writers_flag_a_missing_value_in_several_ways(make, aggregate, tests):
    values = zip(("T", "T_qc_agg", "T_range", "T_spike"), (-999, aggregate, *tests), strict=True)
    assert faults(checked(make("ioos", {"variables": {name: {"set": {"1": value}} for name, value in values}}))) == []


# What compliance-checker reports on both files: on the file itself, and on each measurement.
THEIR_GLOBALS = [
    *(
        f"{who}_{what}"
        for who in ("creator", "publisher")
        for what in ("address", "city", "phone", "postalcode", "state")
    ),
    *(
        "contributor_email",
        "contributor_role_vocabulary",
        "instrument",
        "instrument_vocabulary",
        "keywords",
        "platform_id",
    ),
]
THEIR_ATTRIBUTES = ["accuracy", "missing_value", "precision", "resolution"]
# It also reports two things wrongly, which is why neither file has an error here:
# - A scalar station has "dimension length 0". CF allows a scalar, and the profile asks only for one platform.
# - "NDBC/GTS Ingest Requirements" fails on every file. These two do not ask to go on the GTS.


@pytest.mark.parametrize(("name", "measurements"), [(BUOY, 8), (CURRENTS, 4)])
def test_the_model_files_get_what_compliance_checker_rightly_reports(corpus, name, measurements):
    result = checked(corpus / name)
    data = [each.removesuffix("_qc_agg") for each in Copy(corpus / name).variables if each.endswith("_qc_agg")]
    assert len(data) == measurements
    theirs = {f":{each}" for each in THEIR_GLOBALS}
    theirs |= {f"{each}:{attribute}" for each in data for attribute in THEIR_ATTRIBUTES}
    theirs |= {f"{each}_qc_tests:standard_name" for each in data}
    theirs |= {f"{each}_qc_agg:references" for each in data if name == CURRENTS}
    # The profile recommends these, and compliance-checker does not look for them.
    only_ours = {":creator_institution_url", *(f"{each}:instrument" for each in data)}
    ours = {each.place for each in result.findings if each.rule.startswith(("ioos/", "cf/standard-name"))}
    assert ours == theirs | only_ours
    assert result.status == "passed"


@pytest.mark.parametrize("name", [BUOY, CURRENTS])
def test_the_model_files_hold_no_test_results_to_compare(corpus, name):
    (outcome,) = (each for each in checked(corpus / name).outcomes if each.rule == "ioos/aggregate-hides-test")
    assert outcome.state == "skipped"
    assert "no record has a flag to compare" in outcome.reason


def attribute(variable, name, value):
    return lambda copy: copy.attr(variable, name, value)


def for_gts(copy):
    return copy.attr("", "gts_ingest", "true").attr(T, "gts_ingest", "true")


def with_results(copy):
    """The spike test's digit repeats the published aggregate flag."""
    return copy.put(TESTS, slice(None), 22222022222 + 100000 * copy[AGGREGATE].astype(float))


def with_sensor(copy, **attributes):
    described = {"long_name": "sensor", "make_model": "T1", "calibration_date": "2018-01-01T00:00:00Z"} | attributes
    return copy.add("sensor", (), np.int32(0), **described).attr(T, "instrument", "sensor")


#: Edits to the buoy's file that compliance-checker also reports, or also accepts.
AGREED = {
    "no id": (attribute("", "id", None), "error required :id"),
    "no license": (attribute("", "license", None), "error required :license"),
    "empty summary": (attribute("", "summary", ""), "error required :summary"),
    "no featureType": (attribute("", "featureType", None), "error feature-type :featureType"),
    "unknown featureType": (attribute("", "featureType", "buoy"), "error feature-type :featureType"),
    "no email": (attribute("", "creator_email", None), "error attribution :creator_email"),
    "bad email": (attribute("", "publisher_email", "nobody"), "warning email :publisher_email"),
    "bad infoUrl": (attribute("", "infoUrl", "see the site"), "warning urls :infoUrl"),
    "bad authority": (attribute("", "naming_authority", "our lab"), "warning naming-authority :naming_authority"),
    "bad vocabulary": (
        attribute("", "standard_name_vocabulary", "CF-1.6"),
        "error standard-name-vocabulary :standard_name_vocabulary",
    ),
    "bad sector": (attribute("", "creator_sector", "school"), "warning sector :creator_sector"),
    "bad type": (attribute("", "creator_type", "team"), "warning vocabularies :creator_type"),
    "bad role": (
        attribute("", "contributor_role", "funder,boss,processor"),
        "warning contributor-roles :contributor_role",
    ),
    "no platform": (attribute("", "platform", None), "error platform :platform"),
    "blank in platform": (attribute("", "platform", "moored buoy"), "error platform :platform"),
    "GCMD": (
        attribute("", "platform_vocabulary", "GCMD Platform Keywords"),
        "error platform-vocabulary :platform_vocabulary",
    ),
    "short WMO code": (attribute("", "wmo_platform_code", "4102"), "error wmo-code :wmo_platform_code"),
    "NWS code": (attribute("", "wmo_platform_code", "CAPS1"), ""),
    "two platforms": (attribute(T, "platform", "crs"), "error one-platform station"),
    "lost platform": (attribute(T, "platform", "buoy"), f"error platform-variable {T}:platform"),
    "no cf_role": (attribute("station", "cf_role", None), "error station-id -"),
    "wrong cf_role": (attribute("station", "cf_role", "profile_id"), "error station-id -"),
    "no units": (attribute(T, "units", None), f"error variable-attributes {T}:units"),
    "wrong units": (attribute(T, "units", "m"), f"error units-canonical {T}:units"),
    "unknown name": (attribute(T, "standard_name", "air_temp"), f"error standard-name {T}:standard_name"),
    "no positive": (attribute("z", "positive", None), "error positive z:positive"),
    "z in cm": (attribute("z", "units", "cm"), "warning vertical-units z:units"),
    "bad gts_ingest": (attribute("", "gts_ingest", "yes"), "error gts-ingest :gts_ingest"),
    "bad ioos_ingest": (attribute("", "ioos_ingest", "no"), "warning ioos-ingest :ioos_ingest"),
    "GTS": (for_gts, ""),
    "GTS, no flag": (
        lambda copy: for_gts(copy).drop(AGGREGATE).attr(T, "ancillary_variables", TESTS),
        f"error gts-aggregate {T}",
    ),
    "GTS, no name": (
        lambda copy: for_gts(copy).attr(T, "standard_name", None),
        f"error gts-attributes {T}:standard_name",
    ),
    "sensor": (with_sensor, ""),
    "bad date": (
        lambda copy: with_sensor(copy, calibration_date="1/2/18"),
        "warning calibration-date sensor:calibration_date",
    ),
    "results": (with_results, ""),
}
#: Faults by the profile's text that compliance-checker passes.
ONLY_OURS = {
    # On this one it crashes.
    "no flag_meanings": (
        attribute(AGGREGATE, "flag_meanings", None),
        f"error flag-attributes {AGGREGATE}:flag_meanings",
    ),
    "short list": (attribute("", "contributor_role", "funder"), "warning contributors :contributor_role"),
    "blank in id": (attribute("", "id", "cap 2"), "warning id :id"),
    "no link to platform": (attribute(T, "platform", None), f"error variable-platform {T}:platform"),
    "no name": (attribute(T, "standard_name", None), f"warning variable-attributes {T}:standard_name"),
    "unlisted flag": (attribute(T, "ancillary_variables", TESTS), f"error flag-listed {AGGREGATE}"),
    "lost flag": (
        attribute(T, "ancillary_variables", f"qc {TESTS}"),
        f"error ancillary-variables {T}:ancillary_variables",
    ),
    "nameless flag": (
        attribute(AGGREGATE, "standard_name", None),
        f"error flag-standard-name {AGGREGATE}:standard_name",
    ),
    "flag of 0": (lambda copy: copy.put(AGGREGATE, 5, 0), f"error aggregate-values {AGGREGATE}"),
    "hidden failure": (
        lambda copy: with_results(copy).put(AGGREGATE, 5, 1).put(TESTS, 5, 22242122222),
        f"error aggregate-hides-test {AGGREGATE}",
    ),
    "GTS, no code": (
        lambda copy: for_gts(copy).attr("", "wmo_platform_code", None),
        "error gts-wmo-code :wmo_platform_code",
    ),
    "GTS, no axis": (lambda copy: for_gts(copy).attr("z", "axis", None), "error gts-vertical -"),
}
#: What compliance-checker reports, and the profile allows.
ONLY_THEIRS = {
    # The profile calls a buoy's code numeric, and does not say that it is stored as text.
    "WMO code as a number": (attribute("", "wmo_platform_code", np.int32(41029)), ""),
    # A date alone is ISO 8601.
    "day of calibration": (lambda copy: with_sensor(copy, calibration_date="2018-01-01"), ""),
}
PLANTED = AGREED | ONLY_OURS | ONLY_THEIRS


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_fault_is_one_finding(corpus, tmp_path, name):
    compare(corpus / BUOY, *PLANTED[name], tmp_path)
