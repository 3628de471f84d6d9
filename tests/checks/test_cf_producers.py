"""CF on files as other producers write them: with no version, in old forms, and with one habit in every variable."""

import netCDF4
import pytest

from checker import api
from checker.checks.cf.description.suggest import suggest
from checker.conventions import catalog
from checker.examples import dataset_for
from checker.examples.write import write
from checker.support import vocabularies

CF = catalog.builtin("cf")
UNCLAIMED = {"attributes": {"Conventions": "ARM-1.3"}}
BOUNDS = {
    "dimensions": {"nv": 2},
    "variables": {
        "lat": {"attributes": {"bounds": "edges"}},
        "edges": {"dimensions": ["lat", "nv"], "attributes": {"long_name": "edges"}, "data": [39.5, 40.5, 40.5, 41.5]},
    },
}


def found(path, *conventions, level=("error", "warning")):
    findings = api.check(path, conventions=list(conventions) or None).findings
    return {(each.rule, each.place): each.severity for each in findings if each.severity in level}


def on_t(**attributes):
    return {"variables": {"T": {"attributes": attributes}}}


@pytest.mark.parametrize(
    ("patch", "key", "severity"),
    [
        ({}, ("cf/conventions", ":Conventions"), "warning"),
        (BOUNDS, ("cf/bounds-attributes", "edges:long_name"), "warning"),
        (on_t(mesh=1), ("cf/attribute-type", "T:mesh"), "warning"),
        (on_t(mesh=1, long_name=1), ("cf/attribute-type", "T:long_name"), "error"),
        (on_t(scale_factor={"type": "float", "value": 2}), ("cf/packing-types", "T:scale_factor"), "warning"),
        (on_t(cell_methods="time: average"), ("cf/cell-methods-method", "T:cell_methods"), "error"),
        (on_t(cell_methods="time: range"), ("cf/cell-methods-method", "T:cell_methods"), None),
        ({"variables": {"lat": {"type": "int64"}}}, ("cf/data-type", "lat"), None),
        ({"variables": {"time": {"set": {2: 1}}}}, ("cf/monotonic", "time"), "error"),
    ],
)
def test_with_no_version_only_what_every_version_forbids_is_an_error(make, patch, key, severity):
    assert found(make("cf", UNCLAIMED, patch), "cf").get(key) == severity


@pytest.mark.slow
@pytest.mark.parametrize("rule", [each for each in CF.rules if each.changes or each.since], ids=lambda rule: rule.id)
def test_no_version_gives_the_errors_that_all_versions_share(rule, tmp_path):
    spec = dataset_for(rule, CF, "fail")
    path = write({**spec, "attributes": {**spec["attributes"], "Conventions": "ARM-1.3"}}, tmp_path)

    def errors(name):
        findings = api.check(path, conventions=[name], select=[rule.id]).findings
        return {each.key for each in findings if each.severity == "error"}

    assert errors("cf") == set.intersection(*(errors(f"cf-{each}") for each in CF.get("versions")["known"]))


def test_a_named_version_or_an_adjustment_keeps_the_error(make, site):
    path, key = make("cf", UNCLAIMED, BOUNDS), ("cf/bounds-attributes", "edges:long_name")
    assert found(path, "cf-1.13")[key] == "error"
    assert found(path, str(site("extends: [cf]\nadjust: {cf/bounds-attributes: error}")))[key] == "error"
    assert found(path, str(site("extends: [cf]", "plain.yaml")))[key] == "warning"


def test_lower_case_conventions_gives_the_version(make):
    (result,) = api.check(make("cf", BOUNDS, {"attributes": {"Conventions": None, "conventions": "CF-1.7"}})).files
    assert dict(result.versions)["cf"] == "1.7"
    assert [(each.severity, each.message) for each in result.findings if each.rule.startswith("cf/")] == [
        ("warning", 'the global attribute Conventions is spelt "conventions"')
    ]


@pytest.mark.parametrize("named", [None, ["cf", "acdd"]])
def test_lower_case_conventions_gives_acdd_and_one_warning(make, named):
    path = make("acdd", {"attributes": {"Conventions": None, "conventions": "CF-1.8, ACDD-1.3"}})
    (result,) = api.check(path, conventions=named).files
    assert {"cf", "acdd"} <= set(result.conventions)
    assert [each.severity for each in result.findings if each.attribute == "Conventions"] == ["warning"]
    assert result.status == "passed"


def test_lower_case_conventions_is_renamed_though_its_value_has_a_fault(make, cli):
    path = make("acdd", {"attributes": {"Conventions": None, "conventions": "CF-1.8, ACDD-1.1"}})
    cli("fix", "--unsafe", path)
    with netCDF4.Dataset(path) as root:
        assert root.Conventions == "CF-1.8, ACDD-1.1"


@pytest.mark.parametrize(
    ("text", "units", "expected"),
    [
        ("wind_direction", "degree", "wind_from_direction"),
        ("realtive_humidity", "%", "relative_humidity"),
        ("dew_point", "degC", "dew_point_temperature"),
        ("SeaWaterTemperature", "K", "sea_water_temperature"),
        ("downward_heat_in_soil", "W m-2", "downward_heat_flux_in_soil"),
        ("downward_heat_in_soil", "J m-2", None),
        ("wind_sped standard_error", "m s-1", "wind_speed standard_error"),
        ("air_pressure_at_sensor_level", "hPa", None),
        ("mole_fraction_of_water_vapor_in_dry_air", "1", None),
        ("mole_fraction_of_butene_in_air", "1", None),
        ("mole_fraction_of_cfc14_in_air", "1", None),
        ("maximum_downwelling_shortwave_flux_in_air", "W m-2", None),
        ("snow_height", "m", None),
        ("temperature", "K", None),
        ("surface_carbon_dioxide_mole_flux", "mol m-2 s-1", None),
    ],
)
def test_a_fixed_standard_name_is_the_same_quantity(make, text, units, expected):
    report = api.check(make("cf", on_t(standard_name=text, units=units)))
    (finding,) = (each for each in report.findings if each.rule in ("cf/standard-name", "cf/standard-name-alias"))
    assert [edit.value.text for edit in finding.edits] == ([expected] if expected else [])
    assert ("Did you mean" in finding.help) == bool(expected)


@pytest.mark.slow
def test_a_name_that_the_table_lacked_would_not_be_offered_another():
    table = vocabularies.standard_names()
    names = sorted(table.entries.keys() - table.aliases.keys())
    synonyms = next(rule.options["synonyms"] for rule in CF.rules if rule.id == "cf/standard-name")
    for start in range(10):
        absent = set(names[start::10])
        entries = {name: units for name, units in table.entries.items() if name not in absent}
        aliases = {old: new for old, new in table.aliases.items() if new not in absent}
        rest = vocabularies.Vocabulary(table.kind, "", "", entries, aliases)
        assert [name for name in absent if suggest(name, rest, synonyms)] == []


def test_a_fix_that_is_held_back_leaves_the_same_rule_its_others(make, site, cli):
    speeds = {name: {"attributes": {"standard_name": "wind_sped", "units": "m s-1"}, "data": 1} for name in "abcde"}
    path = make("cf", {"variables": speeds})
    rule = "{select: {name: d, standard_name: wind_speed}, check: range, with: {min: 2}}"
    own = site(f"extends: [cf]\nrules: {{calm: {rule}}}")
    assert [each.variable for each in api.check(path, conventions=[str(own)]).findings if each.fix] == list("abce")
    result = cli("fix", "--unsafe", path, "-c", own)
    assert "Fixable" not in result.stdout
    assert result.stderr.count("is held back") == 1
    with netCDF4.Dataset(path) as root:
        assert [name for name in "abcde" if root[name].standard_name != "wind_speed"] == ["d"]


def test_a_file_that_fix_leaves_alone_has_nothing_fixable(make):
    path = make("cf", UNCLAIMED, {"dimensions": {"lat": 1, "lon": 1}}, on_t(units="unitless", standard_name=None))
    for conventions, fixes in ((None, {None}), (["station"], {"safe"})):
        findings = api.check(path, conventions=conventions).findings
        assert {each.fix for each in findings if each.place == "T:units"} == fixes


def test_a_global_attribute_that_fix_would_hold_back_is_not_fixable(make, cli):
    limits = {f"geospatial_{axis}_{end}": None for axis in ("lat", "lon") for end in ("min", "max")}
    path = make("acdd", {"attributes": limits, "variables": {"lon": {"data": -790}}})
    offered = {each.attribute for each in api.check(path).findings if each.fix}
    cli("fix", "--unsafe", path)
    with netCDF4.Dataset(path) as root:
        assert offered == limits.keys() & set(root.ncattrs())
    assert "geospatial_lat_min" in offered
    assert "geospatial_lon_min" not in offered


def test_renaming_a_blank_attribute_is_no_fix(make):
    report = api.check(make("acdd", {"attributes": {"comment": None, "Comment": " "}}))
    assert [each.fix for each in report.findings if each.attribute == "comment"] == [None]


@pytest.mark.parametrize("feature_type", ["featureType", "CF:featureType"])
@pytest.mark.parametrize(
    ("rule", "new", "old", "names"),
    [
        ("cf/count-variable", "sample_dimension", "CF:ragged_row_count", "obs"),
        ("cf/index-variable", "instance_dimension", "CF:ragged_parent_index", "station"),
    ],
)
def test_a_drafted_ragged_array_is_one_finding(tmp_path, feature_type, rule, new, old, names):
    path = write(dataset_for(next(each for each in CF.rules if each.id == rule), CF, "pass"), tmp_path)
    with netCDF4.Dataset(path, "a") as root:
        root["link"].delncattr(new)
        root["link"].setncattr(old, names)
        root.delncattr("featureType")
        root.setncattr(feature_type, "timeSeries")
    assert found(path, "cf") == {("cf/draft-ragged-array", f"link:{old}"): "error"}


def test_a_scalar_that_only_holds_attributes_needs_no_name(make):
    holder = {"type": "char", "dimensions": [], "attributes": {"title": "Soil heat"}, "data": "a"}
    height = {"dimensions": [], "attributes": {"units": "m"}, "data": 2}
    path = make("cf", {"variables": {"product": holder, "mast": height, "gain": {"dimensions": [], "data": 2}}})
    assert set(found(path, "cf")) == {("cf/long-name", "mast:long_name"), ("cf/long-name", "gain:long_name")}


@pytest.fixture
def dotted(make):
    """Six variables with dots in their names, and no cell methods."""
    variable = {"attributes": {"long_name": "speed", "units": "m s-1"}, "data": 1}
    return make("cf", {"variables": {f"u.{height}m": variable for height in range(6)}})


def test_a_habit_is_one_finding(dotted):
    (result,) = api.check(dotted, conventions=["cf"]).files
    assert [each.rule for each in result.findings] == ["cf/name-characters", "cf/cell-methods-recommended"]
    assert result.findings[0].message == 'the variable name "u.0m" holds "."; likewise u.1m, u.2m and 3 more'
    assert len(result.folded) == 10


def test_waivers_and_adjustments_still_go_by_variable(dotted, site, cli):
    own = site("extends: [cf]\nadjust: {cf/name-characters: [{select: {name: u.5m}, severity: error}]}")
    config = site('[[waivers]]\nrule = "cf/name-characters"\nvariable = "u.0m"\nreason = "old"\n', "stationlint.toml")
    (file,) = cli("check", dotted, "-c", own, "--config", config, "-f", "json").json["files"]
    assert [(each["severity"], each["message"]) for each in file["findings"][:2]] == [
        ("error", 'the variable name "u.5m" holds "."'),
        ("warning", 'the variable name "u.1m" holds "."; likewise u.2m, u.3m and u.4m'),
    ]


def test_a_baseline_still_tells_a_new_variable_from_the_old(dotted, cli, tmp_path):
    arguments = "check", dotted, "-c", "cf", "--select", "cf/name-characters"
    cli(*arguments, "--write-baseline", tmp_path / "baseline.json")
    with netCDF4.Dataset(dotted, "a") as root:
        root.createVariable("v.1m", "f4")
    (file,) = cli(*arguments, "--baseline", tmp_path / "baseline.json", "-f", "json").json["files"]
    assert [each["message"] for each in file["findings"]] == ['the variable name "v.1m" holds "."']


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("scalar_named_as_dimension", {("cf/scalar-name", "height"): "warning"}),
        ("lower_case_version_lost", {("cf/conventions-missing", ":Conventions"): "warning"}),
        ("draft_ragged_cascade", {("cf/draft-ragged-array", "count:CF:ragged_row_count"): "error"}),
        ("container_long_name", {}),
        ("wrong_name_suggested", {("cf/standard-name", "p:standard_name"): "error"}),
    ],
)
def test_the_corpus(corpus, name, expected):
    path = corpus / "station" / f"{name}.nc"
    assert found(path) == expected
    assert not any(each.fix for each in api.check(path).findings if each.rule == "cf/standard-name")


def test_the_corpus_file_with_no_version(corpus):
    assert set(found(corpus / "station/unclaimed_judged_as_newest.nc", "cf").values()) == {"warning"}
