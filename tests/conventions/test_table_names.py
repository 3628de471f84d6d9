"""A stored convention's table may have any name, also one that a built-in convention has taken since."""

import pytest

import checker
from checker.conventions import catalog

BUILT_IN = ("cf", "dl4", "hf001", "isfs", "libinsitu", "station")
NEW_NAMES = sorted(
    {name for each in BUILT_IN for name in catalog.builtin(each).get("tables")} - {"quantities", "file-names"}
)
SITE = """
extends: [cf]
tables: {NAME: {T: {units: degC, min: -5, max: 5}}}
adjust: {cf/units-valid: {with: {spellings: {millibar: null}}}}
rules:
  cold: {summary: It is cold., select: {name: {keys_of: NAME}}, check: range, with: {table: {table: NAME}, by: name}}
"""


@pytest.mark.parametrize("name", NEW_NAMES)
def test_a_sites_table_is_its_own(make, site, name):
    path = make("station", {"variables": {"n": {"attributes": {"units": "unitless"}, "data": 1}}})
    (file,) = checker.check(path, conventions=[site(SITE.replace("NAME", name)), "station"]).files
    assert not [each for each in file.outcomes if each.state == "crashed"]
    assert [each.variable for each in file.findings if each.rule.endswith("/cold")] == ["T"]
    assert [each.help for each in file.findings if each.rule == "cf/units-valid"] == ['Write "1".']


@pytest.mark.parametrize("parent", ["dl4", "hf001"])
def test_a_list_under_such_a_name_leaves_the_parents_limits(make, site, parent):
    mine = site(f"extends: [{parent}]\ntables: {{_{parent}_limits: [a, b]}}")
    path = make(parent)
    outcomes = [checker.check(path, conventions=[each]).files[0].outcomes for each in (mine, parent)]
    assert outcomes[0] == outcomes[1]
