"""A check that cannot read its operand says so. It neither passes nor finds that it does not apply."""

import json

import pytest

import checker
from checker.conventions import catalog
from checker.conventions.model import merge
from checker.examples import dataset_for
from checker.examples.write import write

RULES = catalog.known_rules(())
STRINGS = {"type": "string", "data": "a"}
TIME = {"type": "double", "attributes": {"units": "hours since 2024-01-01"}, "data": {"start": 0, "step": 1}}


def outcome(result, rule):
    (found,) = (each for each in result.outcomes if each.rule == rule)
    return found


def on(variable, **attributes):
    return {"variables": {variable: {"attributes": attributes}}}


@pytest.fixture
def one_rule(tmp_path, site):
    """Check a file whose variable x has this declaration, by one rule on x, or on the file if it has no ``select``."""

    def one_rule(check, options, x, attributes=None, select=True, **others):
        spec = {"file_name": "a_geo_20240101.nc", "dimensions": {"time": 4}, "attributes": attributes or {}}
        path = write({**spec, "variables": {"x": {"data": 1, **x}, **others}}, tmp_path)
        rule = {"check": check, "with": options} | ({"select": {"name": "x"}} if select else {})
        (result,) = checker.check(path, site(json.dumps({"rules": {"a": rule}})), select="site/a").files
        return outcome(result, "site/a"), result.findings

    return one_rule


def having(**attributes):
    return {"attributes": attributes}


HINT = {"attribute": "turned", "hints": [{"word": "geo", "means": 1}]}
MISPLACED = {"names": ["a"], "reason": "but is deprecated", "given": {"a": "mercator"}}


@pytest.mark.parametrize(
    ("check", "options", "x", "root", "reason"),
    [
        ("range", {"max": {"attribute": "top"}}, having(top="high"), {}, "x:top is not one finite number"),
        ("range", {"min": 0, "max": {"attribute": "top"}}, {}, {"top": [1, 2]}, "top is not one finite number"),
        ("file-period", {"length": {"attribute": "span"}}, TIME, {"span": "a day"}, "span is not one finite number"),
        ("file-period", {"length": {"attribute": "span"}}, TIME, {"span": -1}, "negative"),
        ("attributes", {"values": {"id": {"pattern": "^a"}}}, having(id=7), {}, "x:id is not one text"),
        ("attributes", {"values": {"id": {"allOf": [{"maximum": 1}]}}}, having(id=[7, 8]), {}, "not one number"),
        ("attributes", {"values": {"id": {"minItems": 2}}}, having(id=7), {}, "not a list"),
        ("declared-bits", {}, having(flag_masks="1 2"), {}, "x:flag_masks is not a list of whole numbers"),
        ("declared-bits", {}, {**STRINGS, **having(flag_masks=[1, 2])}, {}, "x is not numeric"),
        ("declared-bits", {}, {"data": -4, **having(flag_masks=[1, 2])}, {}, "no bit fields"),
        ("masks-cover-values", {}, having(flag_masks=[1.0, 2.0], flag_values=[4, 2]), {}, "not pairs of integers"),
        ("valid-position", {"min": 0, "max": 1}, STRINGS, {}, "x is not numeric"),
        ("strictly-monotonic", {}, STRINGS, {}, "x is not numeric"),
        ("distinct-auxiliary", {}, STRINGS, {}, "x is not numeric"),
        ("extremes-match", {}, {**STRINGS, **having(actual_range=[1, 2])}, {}, "x is not numeric"),
        ("extremes-match", {}, having(actual_range=[1, 1], scale_factor="ten"), {}, "x:scale_factor is not one"),
        ("times-in-calendar", {"begins": {"standard": [1, 1, 1]}}, {**TIME, **STRINGS}, {}, "x is not numeric"),
        ("same-dimensions", {"attribute": "counts"}, having(counts="absent"), {}, "not the name of a variable"),
        ("out-of-place", MISPLACED, having(a=1, grid_mapping_name=5), {}, "x:grid_mapping_name is not one text"),
        ("position-attributes", {"names": ["lat"], "tolerance": 1}, {}, {"lat": "52 N"}, "lat is not one finite"),
        ("horizontal-extent", {"min": "a", "max": "b", "rounding": 0}, {}, {"a": 1, "b": "N"}, "b is not one finite"),
        ("horizontal-extent", {"min": "a", "max": "b", "rounding": 0}, STRINGS, {"a": 1}, "x is not numeric"),
        ("coverage-gaps", {"attribute": "step", "tolerance": 0}, TIME, {"step": "hourly"}, "ISO 8601 duration"),
        ("coverage-limit", {"attribute": "start", "end": "first"}, TIME, {"start": 2023}, "start is not one text"),
    ],
)
def test_a_check_says_what_it_cannot_read(one_rule, check, options, x, root, reason):
    found, findings = one_rule(check, options, x, root)
    assert (found.state, findings) == ("skipped", ())
    assert reason in found.reason


def test_so_does_a_check_on_the_whole_file(one_rule):
    assert one_rule("name-hints", HINT, {}, {"turned": "no"}, select=False)[0].state == "skipped"
    assert one_rule("name-hints", HINT, {}, {}, select=False)[0].state == "not applicable"
    options = {"names": ["a"], "type": "variable"}
    assert one_rule("attribute-type", options, {}, {"a": 1}, select=False)[0].state == "skipped"


def test_what_can_be_read_is_still_checked(one_rule):
    values = {"id": {"pattern": "^a"}, "name": {"pattern": "^a"}}
    found, findings = one_rule("attributes", {"values": values}, having(id=7, name="b"))
    assert [each.attribute for each in findings] == ["name"]
    assert found.reason == "x:id is not one text"


@pytest.mark.parametrize(
    ("check", "options", "x", "message"),
    [
        ("valid-position", {"min": -90, "max": 90}, {"data": [50, 95, 96, 50]}, "2 values are above 90"),
        ("attribute-text", {"refuse": {"TODO": "a note"}}, having(comment=["done", "TODO"]), "holds a note"),
        ("flag-lists", {}, {**STRINGS, **having(flag_values=["a", "b"], flag_meanings="one")}, "has 2 values"),
    ],
)
def test_a_check_reads_lists_and_arrays(one_rule, check, options, x, message):
    (finding,) = one_rule(check, options, x)[1]
    assert message in finding.message


def test_a_flag_whose_sign_bit_is_set_is_raised(one_rule):
    options = {"flag": {"name": "flag"}, "any_bits": 1, "edges": True}
    (finding,) = one_rule("fill-where-flagged", options, {}, flag={"type": "byte", "data": [0, -125, 0, 0]})[1]
    assert finding.index == (1,)


def retyped(value):
    return 5 if isinstance(value, str) else "text"


#: Rules whose failing example has its fault in one attribute that the check has to read.
READ_AN_ATTRIBUTE = [
    name
    for name, (rule, _) in RULES.items()
    if rule.check
    in (
        *("ancillaries-exist", "anomaly-norm", "calendar-defined", "coordinates-exist", "direction-fits-name"),
        *("extremes-form", "extremes-valid", "feature-role-fits", "feature-role-known", "feature-type-known"),
        *("fill-equals-missing", "flag-values-differ", "flag-words", "formula-terms", "grid-mapping-exists"),
        *("links-resolve", "measure-dimensions", "measure-pairs", "methods-known", "methods-syntax", "reference-paths"),
        *("names-absent-variables", "standard-name-listed", "standard-name-current", "udunits-string", "wkt-shape"),
        *("coverage-duration", "coverage-resolution", "geometry-extent", "units-spelling", "unsigned-zone"),
    )
]


@pytest.mark.slow
@pytest.mark.parametrize("name", READ_AN_ATTRIBUTE)
def test_a_fault_is_not_passed_once_its_attribute_has_another_type(name, tmp_path):
    rule, convention = RULES[name]
    spec = dataset_for(rule, convention, "fail")
    finding = checker.check(write(spec, tmp_path), convention.name, select=name).findings[0]
    owner = spec["variables"][finding.variable] if finding.variable else spec
    changed = {finding.attribute: retyped(owner["attributes"][finding.attribute])}
    patch = on(finding.variable, **changed) if finding.variable else {"attributes": changed}
    (result,) = checker.check(write(merge(spec, patch), tmp_path), convention.name, select=name).files
    assert outcome(result, name).state in ("skipped", "failed")


@pytest.mark.parametrize(
    ("name", "patch"),
    [
        ("cf/bounds-order", on("lat", bounds="absent")),
        ("cf/feature-time-order", {"format": "NETCDF4", "variables": {"time": STRINGS}}),
        ("cf/feature-coordinate-missing", {"format": "NETCDF4", "variables": {"lat": STRINGS}}),
        ("libinsitu/sun-down", {"variables": {"GHI": {"data": 0.9, "set": None, "attributes": {"units": "kW m-2"}}}}),
    ],
)
def test_a_builtin_rule_is_skipped(name, patch, tmp_path):
    rule, convention = RULES[name]
    path = write(merge(dataset_for(rule, convention, "pass"), patch), tmp_path)
    assert outcome(checker.check(path, convention.name, select=name).files[0], name).state == "skipped"


def test_a_near_miss_does_not_depend_on_another_rule(tmp_path, site):
    variables = {name: {"type": "string", "data": text} for name, text in (("old", "summit_a"), ("new", "summit_b"))}
    variables["x"] = {"data": 1, "attributes": {"short_name": "T.summit_c"}}
    path = write({"dimensions": {"site": 1}, "variables": variables}, tmp_path)
    rule = {"check": "listed-site", "select": {"name": "x"}}
    rules = {name: {**rule, "with": {"sites": {"name": name}}} for name in ("old", "new")}
    findings = checker.check(path, site(json.dumps({"rules": rules})), select="site").findings
    assert [each.help for each in findings] == ['Did you mean "summit_a"?', 'Did you mean "summit_b"?']
