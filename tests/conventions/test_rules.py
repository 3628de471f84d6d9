"""Every built-in rule meets the same invariants."""

import pytest
from conftest import ROOT

from checker import checks, fix
from checker.conventions import catalog, validate
from checker.conventions.model import merge
from checker.engine import ALONE, Settings, check_file
from checker.engine.packages import with_packages
from checker.examples import dataset_for
from checker.examples.trial import try_rule, with_layout
from checker.examples.write import write
from checker.support.errors import ConventionError

RULES = catalog.known_rules(())


@pytest.mark.parametrize("name", catalog.builtin_names())
def test_builtin_conventions_are_valid(name):
    convention = catalog.builtin(name)
    validate.form(convention.head)
    for part in convention.parts:
        validate.form(part, part=True)
    validate.meaning(convention, catalog.builtins)
    assert set(convention.paths) >= set(convention.head.path.parent.glob("*.yaml"))


@pytest.mark.parametrize("name", RULES)
def test_a_rule_has_a_summary_a_reason_and_a_source(name):
    rule, _ = RULES[name]
    assert rule.summary.endswith(".")
    assert rule.why
    assert rule.reference


@pytest.mark.parametrize("name", [name for name, (rule, _) in RULES.items() if rule.check not in checks.ACROSS_FILES])
def test_the_failing_example_raises_the_rule(name, tmp_path):
    """The quick part of the next test, which checks each rule's examples six times over."""
    rule, convention = RULES[name]
    path = write(dataset_for(rule, convention, "fail"), tmp_path)
    result = check_file(str(path), Settings((with_layout(convention),)), state=with_packages(ALONE, [str(path)]))
    assert name in {finding.rule for finding in result.findings}


@pytest.mark.slow
@pytest.mark.parametrize("name", RULES)
def test_examples_hold_and_one_fault_is_one_rule(name):
    trial = try_rule(*RULES[name])
    assert trial.faults == ()
    assert trial.also == ()


@pytest.mark.parametrize("name", checks.CHECKS)
def test_every_check_is_documented(name):
    assert checks.find(name).function.__doc__


@pytest.mark.parametrize("name", checks.CHECKS)
def test_every_check_refuses_an_option_that_it_does_not_have(name, site):
    select = "" if checks.find(name).scope in ("file", "across") else "select: {}"
    path = site(f"rules:\n  mine:\n    check: {name}\n    {select}\n    with:\n      no_such_option: 1\n")
    with pytest.raises(ConventionError, match=r'site.yaml:6: unknown key "no_such_option"'):
        catalog.resolve([path])


#: Where the example's fault is one that only the owner can repair, a fault of the same rule that the fix can.
FIXABLE = {
    "libinsitu/main-attributes": {"time_coverage_end": None},
    "acdd/recommended": {"geospatial_lat_min": None},
    "acdd/highly-recommended": {"title": None, "Title": "A station"},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, (rule, _) in RULES.items() if rule.fix])
def test_the_fix_clears_the_failing_example(name, tmp_path):
    rule, convention = RULES[name]
    spec = dataset_for(rule, convention, "pass" if name in FIXABLE else "fail")
    path = write(merge(spec, {"attributes": FIXABLE.get(name, {})}), tmp_path)
    request = fix.Request(Settings((convention,)), True, {})
    before = request.check(str(path)).findings
    assert {each.fix for each in before if each.rule == name} - {None} == {rule.fix["safety"]}
    after = fix.fix([str(path)], request, None, False, print).findings
    assert {(each.rule, each.place) for each in after} <= {(each.rule, each.place) for each in before if not each.fix}
    fixed = path.read_bytes()
    fix.fix([str(path)], request, None, False, print)
    assert path.read_bytes() == fixed


def test_schemas_hold_no_code():
    assert list((ROOT / "schemas").rglob("*.py")) == []
