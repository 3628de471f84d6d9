"""Sites' conventions name the released checks, options and rules, so these stay, and no rule grows stricter."""

import json

import pytest
from conftest import ROOT

import checker
from checker import checks
from checker.conventions import catalog, versions
from checker.conventions.options import options_schema
from checker.model.findings import at_least

STORED = ROOT / "tests" / "stored" / "v1"
CHECKS = json.loads((STORED / "checks.json").read_text())
#: Each rule's severity: one word, or one for each version of its convention.
RULES = json.loads((STORED / "rules.json").read_text())
#: Whether a check of each scope may be in a rule with a selector (True), and in one without (False).
SELECTS = {"each": {True}, "together": {True}, "owner": {True, False}, "file": {False}}


def test_every_released_check_takes_what_it_took():
    assert CHECKS.keys() - checks.CHECKS.keys() == set()
    for name, released in CHECKS.items():
        check = checks.find(name)
        schema = options_schema(check)
        assert set(released.get("options", ())) <= set(schema["properties"]), name
        assert set(schema["required"]) <= set(released.get("required", ())), name
        assert SELECTS[released["scope"]] <= SELECTS.get(check.scope, {False}), name


def test_every_released_rule_exists_and_is_no_stricter():
    known = catalog.known_rules(())
    assert RULES.keys() - known.keys() == set()
    for name, released in RULES.items():
        rule, convention = known[name]
        each_version = convention.get("versions").get("known", ())
        now = {each: versions.as_of(rule, each).severity for each in each_version if versions.holds(rule, each)}
        if isinstance(released, str):
            pairs = [(released, severity) for severity in now.values() or [rule.severity]]
        else:
            pairs = [(severity, now[version]) for version, severity in released.items()]
        assert all(at_least(before, after) for before, after in pairs), name


@pytest.mark.parametrize(
    ("built_in", "released_check"),
    [
        ("isfs/nan", "no-nan"),
        ("isfs/nan", "no-nan, with: {unless_fill: false}"),
        ("isfs/units-unparsable", "units-parse"),
        ("cf/coordinates-exist", "coordinates-exist"),
        ("cf/ancillary-variables", "ancillaries-exist"),
        ("libinsitu/flag-meanings", "flag-lists"),
        ("libinsitu/qc-bits", "declared-bits"),
    ],
)
def test_a_sites_rule_under_a_released_name_still_folds_the_builtin_one(site, make, built_in, released_check):
    rule, convention = catalog.known_rules(())[built_in]
    path = make(convention.name, rule.example.get("given", {}), rule.example["fail"])
    variable = next(each.variable for each in checker.check(path, convention.name).findings if each.rule == built_in)
    own = f"extends: {convention.name}\nrules:\n  own: {{select: {{name: {variable}}}, check: {released_check}}}"
    found = {each.rule for each in checker.check(path, site(own)).findings}
    assert found & {"site/own", built_in} == {"site/own"}
