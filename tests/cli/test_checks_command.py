"""``stationlint checks``. tests/checks/test_general_examples.py runs the general checks' printed examples."""

import pytest
from click.testing import CliRunner

from checker import checks
from checker.checks.presets import GENERAL_CHECK
from checker.cli.checks import checks as command
from checker.conventions import catalog, check_docs, check_examples, document
from checker.conventions.options import parameters
from checker.reports.checks import as_yaml
from checker.support.errors import UsageError

GENERAL = check_examples.names()
SPECIAL = sorted(checks.CHECKS.keys() - GENERAL)
USED = {rule.check for rule, _ in catalog.known_rules(()).values()}


def printed(*arguments):
    return CliRunner().invoke(command, arguments, catch_exceptions=False, env={"COLUMNS": "110"}).stdout


def test_the_list_has_a_line_for_each_general_check_with_the_name_first(cli):
    result = cli("checks", env={"COLUMNS": "40"})
    assert (result.returncode, result.stderr) == (0, "")
    lines = [line.split(maxsplit=1) for line in result.stdout.splitlines()]
    assert sorted(name for name, _ in lines) == GENERAL
    assert all(summary.endswith(".") for _, summary in lines)


def test_options_come_with_their_types_and_defaults():
    lines = [" ".join(line.split()) for line in printed("attribute-text").splitlines()]
    assert "refuse mapping of regular expression to text; required" in lines
    assert "names list of text; default: ['*']" in lines


def test_the_keys_of_an_option_are_shown():
    lines = [" ".join(line.split()) for line in printed("attribute-cases").splitlines()]
    assert "cases list of mapping; required" in lines
    assert "cases.given mapping of text to JSON Schema; required" in lines
    assert "cases.required list of text" in lines


@pytest.mark.parametrize("name", checks.CHECKS)
def test_every_option_is_shown_once(name):
    keys = [option.name for option in check_docs.describe(name).options]
    assert len(keys) == len(set(keys))
    shown = {line.split()[0] for line in printed(name).splitlines() if line.startswith("  ")}
    assert shown >= set(parameters(checks.find(name)))


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in SPECIAL if name in USED])
def test_a_special_checks_example_is_a_builtin_rule_that_loads(name, site):
    (convention,) = catalog.resolve([site(printed(name).partition("\nExample\n")[2])])
    (rule,) = convention.rules
    original, _ = catalog.known_rules(())[check_docs.describe(name).used_by[0]]
    assert (rule.check, rule.select, rule.options) == (name, original.select, original.options)


@pytest.mark.parametrize("name", [name for name, module in checks.CHECKS.items() if module.startswith("presets.")])
def test_a_preset_names_its_general_check_and_has_an_example(name):
    assert GENERAL_CHECK.get(name) in GENERAL, "add it to GENERAL_CHECK in checker/checks/presets"
    assert f"A preset of the general check {GENERAL_CHECK[name]}." in printed(name)
    assert "\nExample\n" in printed(name)


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("atributes", 'did you mean "attributes"?'),
        ("Time_Step", 'did you mean "time-step"?'),
        ("attribute-txet", '"attribute-text"?'),
        ("isfs/range", "see stationlint explain isfs/range"),
        ("", "stationlint checks lists"),
        ("../meta/infer", "stationlint checks lists"),
    ],
)
def test_a_wrong_name_gets_advice(name, advice):
    with pytest.raises(UsageError) as refusal:
        printed(name)
    assert advice in str(refusal.value)


def test_a_wrong_name_exits_2(cli):
    result = cli("checks", "atributes")
    assert (result.returncode, result.stdout) == (2, "")


def test_yaml_reads_back_as_it_was(site):
    data = {
        "texts": ["1e37", "08", "1.10", "off", "null", "", "*", "{a}", "a: b", "°C", "\\d'\""],
        "numbers": [1e37, -1],
    }
    assert document.load(site(as_yaml(data))).data == data
