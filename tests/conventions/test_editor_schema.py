"""The JSON Schema as an editor uses it: as it is stored, with a stock validator. test_docs.py holds it current."""

import json
from contextlib import nullcontext

import pytest
from conftest import ROOT
from jsonschema import Draft202012Validator

from checker import checks
from checker.conventions import catalog, check_examples, document
from checker.conventions.options import parameters
from checker.support.errors import ConventionError

SCHEMA = json.loads((ROOT / "schemas" / "meta" / "convention.schema.json").read_text("utf-8"))
VALIDATOR = Draft202012Validator(SCHEMA)
GENERAL = check_examples.names()
FILES = [
    *(each.path for convention in catalog.builtins() for each in convention.documents),
    *sorted((ROOT / "tests" / "stored").rglob("*.yaml")),
]


def errors(data):
    return [f"{error.json_path}: {error.message}" for error in VALIDATOR.iter_errors(data)]


def options_of(name):
    (case,) = (
        each for each in SCHEMA["$defs"]["checks"]["allOf"] if each["if"]["properties"]["check"]["const"] == name
    )
    return case["then"]["properties"]["with"]["properties"]


def test_it_is_a_json_schema():
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.slow
@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(ROOT)))
def test_it_accepts_every_builtin_and_released_file(path):
    assert errors(document.load(path).data) == []


@pytest.mark.parametrize("name", GENERAL)
def test_it_accepts_the_example_and_refuses_a_misspelt_option(name):
    example = check_examples.load(name)
    assert errors(example.as_convention()) == []
    misspelt = {**example.rule, "with": {**example.rule.get("with", {}), "no_such_option": 1}}
    (error,) = errors({"rules": {"mine": misspelt}})
    assert "no_such_option" in error


@pytest.mark.parametrize("name", GENERAL)
def test_it_describes_every_option_and_gives_its_default(name):
    options = options_of(name)
    assert list(options) == list(parameters(checks.find(name)))
    for key, parameter in parameters(checks.find(name)).items():
        assert options[key]["description"]
        if isinstance(parameter.default, str | int):
            assert options[key]["default"] == parameter.default


@pytest.mark.parametrize(
    ("rule", "valid"),
    [
        ({"check": "time-step", "select": {}}, True),
        ({"check": "time-step", "select": {}, "with": {"only": ["reversal"], "step": {"attribute": "dt"}}}, True),
        ({"check": "time-step", "select": {}, "with": {"only": {"table": "faults"}}}, True),
        ({"check": "time-step", "select": {}, "with": {"only": ["reversed"]}}, False),
        ({"check": "time-step", "select": {}, "with": {"tolerance": "small"}}, False),
        ({"check": "time-step"}, False),
        ({"check": "time-stpe", "select": {}}, False),
    ],
)
def test_it_accepts_and_refuses_what_a_run_does(rule, valid, site):
    convention = {"tables": {"faults": ["duplicate"]}, "rules": {"mine": rule}}
    assert VALIDATOR.is_valid(convention) == valid
    with nullcontext() if valid else pytest.raises(ConventionError):
        catalog.resolve([site(json.dumps(convention))])
