"""Each general check is documented, and its example in schemas/checks works on a NetCDF file and on a table."""

import pytest
from click.testing import CliRunner

from checker import checks
from checker.cli.checks import checks as checks_command
from checker.conventions import catalog, check_examples, docstrings, document, mistakes
from checker.conventions.model import merge
from checker.conventions.options import parameters
from checker.examples import base
from checker.examples.trial import try_rule
from checker.reports.checks import as_yaml

NAMES = check_examples.names()


def with_examples(pasted, example, kind):
    """A site's convention for one kind of file: the pasted keys, with the example's datasets."""
    patches = dict(getattr(example, kind))
    dataset = {**base(catalog.builtin(kind)), "fresh": True}
    convention = {**pasted, "extends": kind, "example": dataset}
    if kind == "table":
        dataset["layout"] = merge(dataset["layout"], patches.pop("layout", {}))
    ((name, rule),) = pasted["rules"].items()
    return convention | {"rules": {name: rule | {"example": patches}}}


@pytest.mark.parametrize("kind", ["netcdf", "table"])
@pytest.mark.parametrize("name", NAMES)
def test_the_printed_example_passes_and_fails(name, kind, site):
    example = check_examples.load(name)
    printed = CliRunner().invoke(checks_command, [name], catch_exceptions=False).stdout
    pasted = document.load(site(printed.partition("\nExample\n")[2], "pasted.yaml")).data
    assert pasted == example.as_convention()
    path = site(as_yaml(with_examples(pasted, example, kind)))
    (convention,) = catalog.resolve([path])
    assert not mistakes.find([convention], [convention])
    (rule,) = convention.rules
    assert rule.check == name
    assert try_rule(rule, convention).faults == ()


@pytest.mark.parametrize("name", NAMES)
def test_the_manual_has_all_that_it_shows(name):
    example, function = check_examples.load(name), checks.find(name).function
    assert example.family in check_examples.FAMILIES
    assert example.needs
    assert all(isinstance(need, str) for need in example.needs)
    assert example.rule["summary"].endswith(".")
    manual = docstrings.parse(function)
    assert manual.summary == function.__doc__.splitlines()[0], "the summary is one line"
    assert {key for key in manual.options if "." not in key} == set(parameters(checks.find(name)))


def test_the_general_checks_are_those_with_an_example_and_are_few():
    assert set(NAMES) == {name for name, module in checks.CHECKS.items() if module.startswith("general.")}
    assert len(NAMES) <= 40
