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
        ({"first": ["T", "time"]}, "time is in position 1, not 2 | T is in position 2, not 1"),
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
