"""Every built-in rule is held to the same invariants."""

import pytest

from checker import checks
from checker.conventions import catalog, validate
from checker.conventions.options import options_schema
from checker.examples.trial import try_rule

RULES = catalog.known_rules(())


@pytest.mark.parametrize("name", catalog.builtin_names())
def test_builtin_conventions_are_valid(name):
    convention = catalog.builtin(name)
    validate.form(convention.head)
    for part in convention.parts:
        validate.form(part, part=True)
    validate.meaning(convention, catalog.builtins)
    assert {document.path for document in convention.documents} == set(convention.head.path.parent.glob("*.yaml"))


@pytest.mark.parametrize("name", RULES)
def test_examples_hold_and_one_fault_is_one_rule(name):
    rule, convention = RULES[name]
    assert rule.summary.endswith(".")
    assert rule.why
    assert rule.reference
    trial = try_rule(rule, convention)
    assert trial.faults == ()
    assert trial.also == ()


@pytest.mark.parametrize("name", checks.CHECKS)
def test_checks_are_documented_and_their_options_closed(name):
    check = checks.find(name)
    assert check.function.__doc__
    assert options_schema(check)["additionalProperties"] is False
