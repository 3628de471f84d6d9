"""The options of the general checks on the header, each on a small file."""

import pytest
import yaml

import checker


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
