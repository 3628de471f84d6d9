"""A site's own convention files."""

import pytest

import checker

RULE = "rules:\n  mine:\n    select: {name: T_2m}\n    check: range\n    with: {max: 10}\n"


def found(path, *conventions):
    return [(each.rule, each.severity, each.variable) for each in checker.check(path, conventions).findings]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("extend: [isfs]\n", 1, 'did you mean "extends"'),
        ("extends: [isfz]\n", 1, 'did you mean "isfs"'),
        ("extends: [site.yaml]\n", 1, "extends itself"),
        ("format: 2\n", 1, "newer stationlint"),
        ("name: isfs\n", 1, "is taken"),
        ("", 1, "YAML mapping"),
        ("rules:\n\tmine: 1\n", 2, "there is a tab here"),
        ("name: a\nname: b\n", 2, "given twice"),
        ("name: !!python/object/apply:os.getcwd []\n", 1, "not allowed"),
        ("rules: " + "[" * 500 + "]" * 500, 1, "levels"),
        ("a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)), 17, "values"),
        (RULE.replace("select", "selct"), 3, 'did you mean "select"'),
        (RULE.replace("name", "nmae"), 3, 'did you mean "name"'),
        (RULE.replace("name: T_2m", "role: measurment"), 3, 'did you mean "measurement"'),
        (RULE.replace("range", "rang"), 4, 'did you mean "range"'),
        (RULE.replace("max", "maxx"), 5, 'did you mean "max"'),
        (RULE.replace("10", "ten"), 5, "should be a number"),
        (RULE.replace("max: 10", "max: 1, units: bananas"), 5, "UDUNITS cannot read"),
        (RULE.replace("    with: {max: 10}\n", ""), 2, 'needs "with"'),
        (RULE.replace("    select: {name: T_2m}\n", ""), 2, "needs a select"),
        (RULE + "    severity: warn\n", 6, 'did you mean "warning"'),
        (RULE + "    after: [netcdf/sentinal]\n", 6, 'did you mean "netcdf/sentinel"'),
        ("rules:\n  a:\n    check: attributes\n    with: {values: {x: {patern: a}}}\n", 4, 'did you mean "pattern"'),
        ("rules:\n  a:\n    check: attributes\n    with: {values: {x: {pattern: (}}}\n", 4, "regular expression"),
        ("rules:\n  a:\n    check: attributes\n    with: {values: {x: {$ref: x}}}\n", 4, 'unknown key "$ref"'),
        ("extends: [isfs]\nadjust:\n  isfs/rnage: off\n", 3, 'did you mean "isfs/range"'),
        ("adjust:\n  isfs/range: off\n", 2, "add isfs to extends"),
        ("extends: [isfs]\nadjust:\n  isfs/counts-rate: {with: {exces: 1}}\n", 3, 'did you mean "excess"'),
        ("extends: [isfs]\ntables:\n  quantities: {T: {maxx: 3}}\n", 2, 'did you mean "max"'),
        ("roles:\n  a: {role: b}\n  b: {not: {role: a}}\n", 1, "defined by each other"),
    ],
)
def test_a_wrong_file_is_refused_with_its_line(site, make, text, line, words):
    path = site(text)
    with pytest.raises(checker.ConventionError) as refusal:
        checker.check(make("isfs"), [path])
    assert str(refusal.value).startswith(f"{path}:{line}: ")
    assert words in str(refusal.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(site, make, encoding):
    path = site("")
    path.write_bytes((RULE + "    help: Over 10 °C.\n").replace("\n", "\r\n").encode(encoding))
    assert [each.help for each in checker.check(make("isfs"), path).findings] == ["Over 10 °C."]


def test_adjust_regrades_for_a_selector_unless_the_parent_is_named(site, make):
    path = make("isfs", {"variables": {name: {"set": {"0": 5000}} for name in ("u_10m", "T_2m", "P_2m")}})
    mine = site(
        "extends: [isfs]\nadjust:\n  isfs/range:\n"
        "    - {select: {quantity: T}, severity: error}\n    - {select: {name: P_*}, severity: off}\n"
    )
    assert found(path, mine) == [("isfs/range", "error", "T_2m"), ("isfs/range", "warning", "u_10m")]
    assert [severity for _, severity, _ in found(path, mine, "isfs")] == ["warning"] * 3


def test_a_site_changes_a_table_of_its_parent(site, make):
    mine = site("extends: [isfs]\ntables:\n  quantities: {T: {max: 15}}\n")
    assert found(make("isfs"), mine) == [("isfs/range", "warning", "T_2m")]


def test_a_stricter_rule_sees_what_a_milder_one_reported(site, make):
    path = make("isfs", {"variables": {"T_2m": {"data": 5, "set": {"0": 5000}}}})
    assert ("site/mine", "error", "T_2m") in found(path, site("extends: [isfs]\n" + RULE))


def test_one_fault_is_reported_under_the_most_specific_rule(site, make):
    mine = site(
        "extends: [isfs]\nrules:\n  base: {check: required-variables, with: {names: [base_time]}, severity: info}\n"
    )
    assert found(make("isfs", {"variables": {"base_time": None}}), mine) == [("site/base", "error", "base_time")]


def test_a_file_extends_another_beside_it(site, make):
    site(RULE, "network.yaml")
    assert found(make("isfs"), site("extends: [network.yaml]\n")) == [("network/mine", "error", "T_2m")]


@pytest.mark.parametrize("value", [float("nan"), "5", -1])
def test_only_a_number_meets_a_limit(site, make, value):
    mine = site("rules:\n  a: {check: attributes, with: {values: {x: {minimum: 0}}}}\n")
    (finding,) = checker.check(make("isfs", {"attributes": {"x": value}}), mine).findings
    assert finding.message.endswith("not at least 0")


def test_the_test_command_can_fail(site, cli):
    example = "    example: {fail: {variables: {T_2m: {data: %d}}}, pass: {variables: {T_2m: {data: %d}}}}\n"
    assert cli("test", site("extends: [isfs]\n" + RULE + example % (20, 5))).returncode == 0
    swapped = cli("test", site("extends: [isfs]\n" + RULE + example % (5, 20)))
    assert swapped.returncode == 1
    assert "does not raise the rule" in swapped.stdout
    assert "the passing example raises site/mine" in swapped.stdout
    assert (
        "not applicable"
        in cli("test", site("extends: [isfs]\n" + RULE.replace("T_2m", "X") + example % (20, 5))).stdout
    )
    assert cli("test", site(RULE)).returncode == 2


def test_a_column_is_spoken_of_in_a_tables_terms(site):
    convention = site(
        """layouts: {logger: {columns: {T: {}}}}
extends: [table]
rules:
  code: {select: {}, check: sentinels, with: {values: [-8190]}}
  limits: {select: {}, check: range, with: {max: 50, units: degC}}
"""
    )
    (file,) = checker.check(site("T\n1\n-8190\n", "logger.csv"), convention).files
    (finding,) = file.findings
    assert "-8190, but that is not the column's code for missing values" in finding.message
    assert [each.reason for each in file.outcomes if each.reason] == ["T has no units to convert the limits to"]


@pytest.mark.parametrize("check", ["codes, with: {allowed: [1]}", "range, with: {whole: true}"])
def test_values_that_cannot_be_unpacked_do_not_pass(site, make, check):
    path = make("netcdf", {"variables": {"wet": {"type": "short", "data": 1, "attributes": {"scale_factor": "x"}}}})
    (file,) = checker.check(path, site(f"rules: {{a: {{select: {{name: wet}}, check: {check}}}}}")).files
    assert [each.reason for each in file.outcomes if each.rule == "site/a"] == [
        "wet:scale_factor is not one finite number"
    ]


def test_a_tab_in_single_quotes_is_told_the_remedy(site):
    with pytest.raises(checker.ConventionError, match=r"for a tab, write .* in double quotes"):
        checker.check(site("T\n1\n", "logger.csv"), site(r"layouts: {logger: {separator: '\t', columns: {T: {}}}}"))
