"""The options of the general checks on the header, each on a small file."""

import pytest
import yaml

import checker
from checker.conventions.model import merge


@pytest.fixture
def outcome(make, site):
    """Run one rule on a patched example. Gives its messages, or else its state."""

    def outcome(check, options, patch, select=None, **keys):
        rule = {"check": check, "with": options} | ({} if select is None else {"select": select})
        text = yaml.safe_dump({"format": 1, "name": "site", "extends": ["netcdf"], "rules": {"r": rule}, **keys})
        (file,) = checker.check(make("netcdf", patch), site(text)).files
        (state,) = (each.state for each in file.outcomes if each.rule == "site/r")
        return " | ".join(each.message for each in file.findings if each.rule == "site/r") or state

    return outcome


def on_t(**attributes):
    return {"variables": {"T": {"attributes": attributes}}}


ROLES = {"separator": ",", "values": {"role": {"enum": ["author", "funder"]}}, "same_length": ["name", "role"]}


@pytest.mark.parametrize(
    ("options", "attributes", "expected"),
    [
        ({"forbidden": ["valid_*"]}, {"valid_min": 1}, "valid_min is present, but not allowed"),
        ({"forbidden": ["valid_*"]}, {"a": 1}, "passed"),
        ({"required": ["input_*"]}, {"input_source": "x"}, "passed"),
        ({"required": ["input_*"]}, {"inputs": "x"}, "the global attribute input_* is missing"),
        ({"not_empty": ["*", "c"]}, {"a": " ", "b": 0}, "a is empty"),
        ({"not_empty": ["c"]}, {"a": " "}, "not applicable"),
        (ROLES, {"name": '"Lab, North",,B', "role": "author, ,funder"}, "passed"),
        (ROLES, {"name": "A,B", "role": "author,boss"}, 'role holds "boss", not "author" or "funder"'),
        (ROLES, {"name": "A,B", "role": "author"}, "role has 1 item, but name has 2"),
        ({"same_length": ["a", "b"], "separator": " "}, {"a": [1, 2], "b": "good  bad "}, "passed"),
        ({"same_length": ["a", "b"]}, {"a": [1, 2]}, "not applicable"),
        ({"same_value": ["a", "b"]}, {"a": -9999.9, "b": {"type": "float", "value": -9999.9}}, "passed"),
        ({"same_value": ["a", "b"]}, {"a": float("nan"), "b": float("nan")}, "passed"),
        ({"same_value": ["a", "b"]}, {"a": -9999, "b": -999}, "b is -999, but a is -9999"),
        ({"names": ["a"], "type": "date"}, {"a": "2024-02-29T00:00Z"}, "passed"),
        ({"names": ["a"], "type": "date"}, {"a": "2023-02-29"}, 'a is "2023-02-29", not an ISO 8601 date'),
        ({"names": ["a"], "type": "date"}, {"a": 2023}, "a is of type int (2023), not one text"),
        ({"names": ["a"], "type": "standard_name"}, {"a": "air_temperature standard_error"}, "passed"),
        ({"names": ["a"], "type": "variable"}, {"a": 1}, "skipped"),
    ],
)
def test_attributes(outcome, options, attributes, expected):
    assert outcome("attributes", options, {"attributes": attributes}) == expected


def test_an_unknown_standard_name(outcome):
    options = {"names": ["standard_name"], "type": "standard_name"}
    assert "not in version" in outcome("attributes", options, on_t(standard_name="air_temp"), {})


def test_a_rule_that_repeats_a_built_in_one_under_a_presets_name_gives_one_finding(make, site):
    rule = (
        "{check: attribute-type, select: {has: scale_factor}, with: {names: [scale_factor, add_offset], type: number}}"
    )
    convention = site(f"{{format: 1, name: site, extends: [netcdf], rules: {{r: {rule}}}}}")
    report = checker.check(make("netcdf", on_t(scale_factor="2")), convention)
    assert [each.rule for each in report.findings] == ["site/r"]


@pytest.mark.parametrize(
    ("own", "partners", "expected"),
    [
        ("QC of Humidity", {"long_name": "Humidity"}, "passed"),
        ("Flags of Humidity", {"long_name": "Humidity"}, "passed"),
        ("QC", {"long_name": "Humidity"}, 'long_name is "QC", but QC of {partner:long_name} makes "QC of Humidity"'),
        ("QC", {}, "skipped"),
    ],
)
def test_a_template_takes_fields_from_the_partner(outcome, own, partners, expected):
    templates = ["QC of {partner:long_name}", "Flags of {partner:long_name}"]
    options = {"attribute": "long_name", "template": templates, "partner": {"name": "RH"}}
    patch = {"variables": {"T": {"attributes": {"long_name": own}}, "RH": {"attributes": partners}}}
    assert outcome("attribute-template", options, patch, {"name": "T"}) == expected


@pytest.mark.parametrize(
    ("options", "own", "shared", "expected"),
    [
        ({}, "a1 b1 a2 b2", "", "passed"),
        ({}, "a1 b1 a2", "", "there is a2, but no b2"),
        ({}, "a1 b1 a999999999999 b999999999999", "", "there is a999999999999, but nothing for 2 to 999999999998"),
        ({"gaps": True}, "a1 b1 a3 b3", "", "passed"),
        ({}, "a0 b0 a1 b1", "", "there is a0, but the numbers start at 1"),
        ({"first": 0}, "a0 b0", "", "passed"),
        ({}, "", "", "not applicable"),
        ({"required": True}, "", "", "there is no a1, and no global qa1"),
        ({"required": True}, "", "qa1 qb1", "passed"),
        ({}, "", "qa1", "there is qa1, but no qb1"),
    ],
)
def test_numbered_attributes(outcome, options, own, shared, expected):
    options = {"names": ["a{n}", "b{n}"], "global_names": ["qa{n}", "qb{n}"], **options}
    patch = on_t(**dict.fromkeys(own.split(), "x")) | {"attributes": dict.fromkeys(shared.split(), "x")}
    assert outcome("numbered-attributes", options, patch, {"name": "T"}) == expected


def test_a_numbered_name_needs_a_place_for_the_number(outcome):
    with pytest.raises(checker.StationlintError, match="names"):
        outcome("numbered-attributes", {"names": ["bit_N"]}, {})


def test_blank_values_are_not_repeats(outcome):
    patch = {"variables": {name: {"attributes": {"long_name": " "}} for name in ("T", "RH")}}
    assert outcome("unique-attribute", {"attribute": "long_name"}, patch, {}) == "not applicable"


FLAG = {"variables": {"qc_T": {"type": "int", "data": 0}}}
SCALAR_FLAG = {"variables": {"qc_T": {"type": "int", "dimensions": [], "data": 0}}}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"first": ["time", "T"]}, "passed"),
        ({"first": ["T", "time"]}, "T is in position 2, not 1"),
        ({"first": ["start", "T"]}, "there is no variable start"),
        ({"first": ["start", "time"]}, "there is no variable start"),
        ({"at_most_one": {"measurement": {"role": "measurement"}}}, "a second measurement, beside T"),
        ({"forbidden": {"percentage": {"attribute": {"units": "%"}}}}, "the file must have no percentage"),
    ],
)
def test_required_variables(outcome, options, expected):
    assert set(outcome("required-variables", options, {}).split(" | ")) == set(expected.split(" | "))


@pytest.mark.parametrize(
    ("check", "options", "patch", "expected"),
    [
        ("variable-names", {"pattern": "[a-z]+", "what": "lower case"}, {}, 'the name "T" is not lower case'),
        ("variable-names", {"pattern": "[A-Z]", "max_length": 1}, {}, "passed"),
        ("variable-names", {"max_length": 0}, {}, "the name has 1 character, more than 0"),
        ("variable-names", {"known": {"T": {"units": "K"}}}, {}, "passed"),
        ("variable-names", {"known": ["TA"]}, {}, '"T" is not a known name'),
        ("declaration", {"size": 1}, {}, "it holds 4 values, not 1"),
        ("dimensions", {"required": ["time", "height"]}, {}, "there is no dimension height"),
        ("references", {"attribute": "a"}, on_t(a="RH time"), 'a is "RH time", which names no variable'),
        ("references", {"attribute": "a"}, on_t(a=" "), 'a is " ", which names no variable'),
        ("references", {"attribute": "a", "many": True, "dimensions": "same"}, on_t(a="RH time"), "passed"),
        ("references", {"attribute": "a", "many": True}, on_t(a=3), "skipped"),
        ("references", {"attribute": "a", "kind": {"rank": 0}}, on_t(a="RH"), "a names RH, not a variable with rank 0"),
    ],
)
def test_checks_on_one_variable(outcome, check, options, patch, expected):
    assert outcome(check, options, patch, {"name": "T"}) == expected


@pytest.mark.parametrize(
    ("options", "patch", "expected"),
    [
        ({}, {}, "there is no variable qc_T"),
        ({"presence": "optional", "listed_in": "flags"}, {}, "not applicable"),
        ({"presence": "forbidden"}, {}, "passed"),
        ({"presence": "forbidden"}, FLAG, "T must not stand beside qc_T"),
        ({"listed_in": "flags"}, FLAG, "flags does not name qc_T"),
        ({"listed_in": "flags"}, merge(FLAG, on_t(flags="RH qc_T")), "passed"),
        ({"dimensions": "subset"}, SCALAR_FLAG, "passed"),
        ({"dimensions": "same"}, SCALAR_FLAG, "its partner is qc_T(), but the data are on (time)"),
        ({"presence": "forbidden", "partner": {"name": "{absent}"}}, {}, "skipped"),
    ],
)
def test_partner(outcome, options, patch, expected):
    assert outcome("partner", {"partner": {"name": "qc_{name}"}, **options}, patch, {"name": "T"}) == expected


#: The example's times run from 2024-01-01 00:00 to 00:03.
DATED = {"pattern": r"(?P<start>[\d.-]+)(_(?P<end>\d+))?\.nc", "start": {"name": "time"}, "end": {"name": "time"}}


@pytest.mark.parametrize(
    ("options", "name", "expected"),
    [
        ({"pattern": r"a\.nc", "what": "a.nc"}, "aa.nc", 'the file\'s name, "aa.nc", is not a.nc'),
        ({"max_length": 4}, "aa.nc", "the file's name has 5 characters, more than 4"),
        ({"template": "{site}_*.nc"}, "a.b_1.nc", "passed"),
        ({"template": "{site}_*"}, "axb_1.nc", 'the file\'s name is "axb_1.nc", but {site}_* makes "a.b_*"'),
        ({"template": "{absent}*"}, "a.nc", "skipped"),
        (DATED, "2024.nc", "passed"),
        (DATED, "2024-01_20240101.nc", "passed"),
        (DATED, "20240101.000000_202401010003.nc", "passed"),
        (DATED, "2024_202401010002.nc", "the file's name says 202401010002, but time ends at 2024-01-01 00:03:00"),
        (DATED, "20231231.nc", "the file's name says 20231231, but time starts at 2024-01-01 00:00:00"),
        (DATED, "20240230.nc", '"20240230" in the file\'s name is not a date'),
        (DATED, "2024010.nc", '"2024010" in the file\'s name is not a date'),
        (DATED | {"tolerance": 60}, "202401010001_202401010002.nc", "passed"),
        (DATED | {"pattern": ".*"}, "a.nc", "skipped"),
        (DATED | {"start": {"name": "T"}}, "2024.nc", "skipped"),
    ],
)
def test_file_name(outcome, options, name, expected):
    assert outcome("file-name", options, {"file_name": name, "attributes": {"site": "a.b"}}) == expected


def test_the_last_day_of_a_name_includes_the_midnight_that_ends_it(outcome):
    patch = {"file_name": "20240101_20240101.nc", "variables": {"time": {"data": {"start": 21600, "step": 21600}}}}
    assert outcome("file-name", DATED, patch) == "passed"
    assert "ends at" in outcome("file-name", DATED, merge(patch, {"variables": {"time": {"set": {3: 86401}}}}))


def test_a_tables_name_is_on_its_own_clock(make, site):
    layout = {"missing": "NA", "columns": {"time": {"type": "time", "zone": -5}, "T": {}, "flag": {"type": "text"}}}
    rule = {"check": "file-name", "with": {"pattern": r"(?P<start>\d+)\.csv", "start": {"name": "time"}}}
    keys = {"format": 1, "name": "site", "extends": ["table"], "layouts": {"own": layout}, "rules": {"r": rule}}
    convention = site(yaml.safe_dump(keys))
    for name, fails in (("202401140000.csv", False), ("202401140500.csv", True)):
        report = checker.check(make("table", {"file_name": name}), convention, select="site/r")
        assert report.exit_code == fails


@pytest.mark.parametrize(
    ("options", "units", "expected"),
    [
        ({}, "unitless", 'UDUNITS cannot read "unitless"'),
        ({}, None, "not applicable"),
        ({"required": True}, " ", "there are no units"),
        ({"units": "K"}, "degC", "passed"),
        ({"units": "K"}, None, "skipped"),
    ],
)
def test_units(outcome, options, units, expected):
    assert outcome("units", options, on_t(units=units), {"name": "T"}) == expected


def test_time_units_are_compared_by_meaning(outcome):
    assert outcome("time-units", {"equals": "s since 2024-1-1 1:00 +01:00"}, {}, {"name": "time"}) == "passed"
    assert "the units are" in outcome("time-units", {"equals": "s since 2024-1-2"}, {}, {"name": "time"})


@pytest.mark.parametrize(("height", "expected"), [("2.10", "passed"), ("3", 'but {height} makes "3"'), ("x", '"x"')])
def test_a_template_is_compared_with_a_number_by_value(outcome, height, expected):
    patch = on_t(z={"type": "float", "value": 2.1}, height=height)
    assert expected in outcome("attribute-template", {"attribute": "z", "template": "{height}"}, patch, {"name": "T"})


@pytest.mark.parametrize(
    ("check", "options", "select"),
    [
        ("attributes", {"names": ["title"], "required": ["units"]}, {}),
        ("variable-names", {"what": "short"}, {}),
        ("file-name", {"start": {"name": "time"}}, None),
    ],
)
def test_options_that_say_nothing_are_not_a_pass(outcome, check, options, select):
    assert outcome(check, options, {}, select) == "skipped"


@pytest.mark.parametrize(
    ("name", "expected"), [("TA_1", "passed"), ("TX_1", '"TX", the base of TX_1, is not a known name')]
)
def test_a_name_is_looked_up_by_a_facet(outcome, name, expected):
    options, facets = {"known": ["TA"], "by": "base"}, [{"pattern": r"(?P<base>.+)_\d"}]
    patch = {"variables": {name: {"data": 1}}}
    assert outcome("variable-names", options, patch, {"name": name}, facets=facets) == expected
