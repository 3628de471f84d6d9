"""A convention with a mistake that would switch a rule off still loads, with a warning, and fails its test."""

import warnings

import pytest

import checker
from checker.conventions import catalog, mistakes
from checker.conventions.plan import make_plan

TITLE = "{check: attributes, with: {required: [absent]}"
MISSPELT = f"rules:\n  a: {TITLE},\n    when: {{format: NETCDF3_CLASIC}}}}\n"


def found(path):
    named = catalog.resolve([path])
    return [each.removeprefix(f"{path}:") for each in mistakes.find(catalog.authored(named), named)]


def rule(body, head=""):
    return f"{head}\nrules:\n  a:\n    {body}\n"


def adjust(parent, body):
    return f"extends: {parent}\nadjust:\n  # on line 4\n  {body}\n"


def selecting(selector):
    return rule(f"{{check: units-parse, select: {selector}}}")


LAYOUT = "layouts: {hourly: {columns: {T: {}}}}"
#: Each has its one mistake on line 4.
CASES = [
    (rule(TITLE + ", when: {format: NETCDF3_CLASIC}}"), 'did you mean "NETCDF3_CLASSIC"?'),
    (rule(TITLE + ", when: [{format: [CDL, netcdf4]}]}"), 'did you mean "NETCDF4"?'),
    ("detect:\n  format:\n    - CSV\n    - MATT\n", 'did you mean "MAT"?'),
    (rule(TITLE + ", when: {layout: hourley}}", LAYOUT), 'did you mean "hourly"?'),
    (rule(TITLE + ", when: {layout: daily}}", LAYOUT), 'unknown layout "daily"'),
    (rule(TITLE + ", when: {layout: dayly-m}}", "extends: hf001"), 'did you mean "daily-m"?'),
    (rule("{check: on-step, select: {}, with: {steps: {hourli: 60}}}", LAYOUT), 'did you mean "hourly"?'),
    (rule("{check: same-as-twin, select: {}, with: {twins: {hourly: hourli}}}", LAYOUT), 'did you mean "hourly"?'),
    (selecting("{not: {any: [{standard_name: air_temprature}]}}"), 'did you mean "air_temperature"?'),
    (selecting("{standard_name: [wind_speed, Air Temperature]}"), 'did you mean "air_temperature"?'),
    (rule("{check: range, select: {}, with: {min: 9, max: 1, units: K}}"), '"min" is 9, above "max", 1'),
    ("tables:\n  limits:\n    T: {min: 0, max: 1}\n    P: [{min: 2, max: 1}]\n", "at tables.limits.P.0; swap"),
    (rule("{check: range, select: {}, with: {units: K}}"), "has no limits"),
    (selecting("{height: 2 m}"), '"2 m" is not a height'),
    (rule("{check: range, select: {}, with: {by: standard_name, table: {wind_sped: {min: 0}}}}"), '"wind_speed"?'),
    (
        "tables:\n  limits:\n    air_pressure: {min: 0}\n    wind_sped: {min: 0}\n"
        + rule("{check: range, select: {}, with: {by: standard_name, table: {table: limits}}}"),
        'did you mean "wind_speed"?',
    ),
    (rule("{check: refused-types, select: {}, with: {types: {int46: no}, by: us}}"), 'did you mean "int64"?'),
    (rule("{check: attributes-survive, with: {becomes: {int46: int}}}"), 'did you mean "int64"?'),
    (rule("{check: pinned-variables, with: {aspect: declaration, groups: [{names: [T], type: flaot}]}}"), '"float"?'),
    (rule("{check: year-zero, select: {}, with: {calendars: [gregorain]}}"), 'did you mean "gregorian"?'),
    (rule("{check: axis-order, select: {}, with: {order: [T, z]}}"), 'did you mean "Z"?'),
    (rule("{check: epoch-equals, select: {}, with: {units: seconds}}"), "since <date>"),
    (rule(TITLE + ", fix: {safety: safe, measure: {absent: {of: {}, take: min, units: meterz}}}}"), '"meterz"'),
    (rule(TITLE + ', since: "2", until: "1"}', 'versions: {attribute: v, pattern: (.), known: ["1", "2"]}'), "swap"),
    ('versions:\n  attribute: v\n  known: ["1"]\n  pattern: V-1\n', "has no group"),
    ("extends: isfs\ntables:\n  own: {}\n  quantites: {T: {max: 30}}\n", 'did you mean "quantities"?'),
    ("extends: isfs\nroles:\n  own: {}\n  times: {name: t}\n", 'did you mean "time"?'),
    (adjust("isfs", "isfs/range: {type: flaot, severity: info}"), 'did you mean "float"?'),
    (adjust("isfs", "isfs/range: {type: [numeric], severity: info}"), 'unknown type "numeric"'),
    (adjust("isfs", "isfs/range: {attribute: units, severity: info, with: {max: 3}}"), '"attribute" cannot narrow'),
    (adjust("isfs", "isfs/range: [{value: K, type: char, severity: info, with: {max: 3}}]"), '"type" and "value"'),
    (adjust("isfs", "isfs/range: {select: {}, value: K, severity: info, with: {max: 3}}"), "all that is selected"),
    (adjust("acdd", "acdd/highly-recommended: {select: {}, with: {required: [x]}}"), "selects no variables"),
    (rule(TITLE + ", after: a}"), "site/a comes after itself"),
    (rule(TITLE + ", replaces: site/a}"), "site/a replaces itself"),
    (rule(TITLE + ", needs: b}") + f"  b: {TITLE}, after: a}}", "site/a needs site/b and site/b comes after site/a"),
    (rule(TITLE + ", after: isfs/range, replaces: isfs/range}", "extends: isfs"), "site/a replaces isfs/range"),
    (rule(TITLE + ", after: isfs/range, replaces: isfs/range}"), "make a cycle"),
    (rule(TITLE + ", after: isfs/range}", "extends: isfs") + "adjust: {isfs/range: {needs: a}}", "range needs site/a"),
]


@pytest.mark.parametrize(("text", "correction"), CASES, ids=[correction for _, correction in CASES])
def test_each_mistake_is_told_with_its_line(site, text, correction):
    (mistake,) = found(site(text))
    assert mistake.startswith("4: ")
    assert correction in mistake


@pytest.mark.parametrize(
    "text",
    [
        rule(TITLE + ", when: {format: [NETCDF4, CDL, DAP2]}}"),
        rule(TITLE + ", when: {layout: stream-gauge.csv}}", "extends: hf001"),
        rule(TITLE + ", when: {layout: of-a-child}}", "extends: table"),
        selecting('{standard_name: [air_temperature, air_temperature_2m, "air_temprature*"], height: ["*m", 0.5m]}'),
        rule(TITLE + ", after: b}") + f"  b: {TITLE}, replaces: a}}",
        adjust("isfs", "isfs/range: [{select: {name: T}, with: {max: 3}}, {attribute: units, severity: info}]"),
        "extends: isfs\nroles: {times: {name: t}}" + selecting("{role: times}"),
    ],
)
def test_what_works_is_no_mistake(site, text):
    assert found(site(text)) == []


def test_the_builtin_conventions_have_none():
    everyone = list(catalog.builtins())
    assert mistakes.find(everyone, everyone) == []
    assert [mistake for each in everyone for mistake in mistakes.find([each], [])] == []


def test_a_cycle_through_the_links_of_inherited_rules(site):
    later = next(each for each in catalog.builtin("isfs").rules if each.after)
    path = site(rule(f"{TITLE}, after: {later.id}, replaces: {later.after[0]}}}", "extends: isfs"))
    (mistake,) = found(path)
    assert f"{later.id} comes after {later.after[0]}" in mistake
    steps = {step.rule.id: step.rule for step in make_plan(catalog.resolve([path])).steps}
    assert (steps["site/a"].after, steps["site/a"].replaces) == ((), ())
    assert steps[later.id].after == later.after[1:]


@pytest.mark.parametrize("key", ["after", "needs", "replaces"])
def test_rules_in_a_cycle_fold_nothing_of_each_other(site, make, key):
    def entry(name, link):
        return f"  {name}: {{check: attributes, with: {{values: {{id: {{const: {name}}}}}}}, {link}}}\n"

    path = site("rules:\n" + entry("a", f"{key}: b") + entry("b", f"{key}: a") + entry("outside", "after: a"))
    with pytest.warns(UserWarning, match="site.yaml:2: .* cycle") as warned:
        report = checker.check(make("netcdf", {"attributes": {"id": "x"}}), path)
    assert {each.rule for each in report.findings} == {"site/a", "site/b"}
    assert [each.filename for each in warned] == [__file__]


def test_an_included_file_and_a_parent_are_named(site):
    part, parent = site(MISSPELT, "part.yaml"), site(MISSPELT, "parent.yaml")
    told = found(site("extends: parent.yaml\ninclude: [part.yaml]\n"))
    assert [each.partition(": ")[0] for each in told] == [f"{parent}:3", f"{part}:3"]


def test_a_config_option_is_warned_of_at_its_line(site, make):
    config = site('\n[rules]\n"cf/packing-types" = {options = {into = {flaot = ["short"]}}}\n', "stationlint.toml")
    with pytest.warns(UserWarning, match='stationlint.toml:3: .* "float"'):
        checker.check(make("cf"), config=config)


def test_a_sound_convention_gives_no_warning(site, make):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert checker.check(make("netcdf"), site(MISSPELT.replace("CLASIC", "CLASSIC"))).exit_code == 1


@pytest.mark.parametrize("command", ["check", "fix", "ingest"])
def test_each_run_warns_once(cli, site, make, tmp_path, command):
    site(MISSPELT)
    site('[conventions]\n"*.nc" = "site.yaml"\n"*.cdf" = "site.yaml"\n', "stationlint.toml")
    files = [make("netcdf").rename(tmp_path / name) for name in ("a.nc", "b.nc")]
    flags = {"check": ["-j", "2"], "fix": [], "ingest": ["--to", "served", "--quarantine", "held"]}[command]
    result = cli(command, *files, *flags, cwd=tmp_path, env={"PYTHONWARNINGS": "ignore"})
    (warning,) = [line for line in result.stderr.splitlines() if "CLASIC" in line]
    assert warning.startswith("stationlint: warning: ")
    assert warning.endswith('site.yaml:3: unknown format "NETCDF3_CLASIC"; did you mean "NETCDF3_CLASSIC"?')
    assert result.returncode == 0


def test_the_test_command_fails_it_even_without_examples(cli, site):
    result = cli("test", site(MISSPELT))
    assert result.returncode == 1
    assert 'site.yaml:3: unknown format "NETCDF3_CLASIC"' in result.stdout


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("{check: range, select: {}, min: 0}", '"min" is an option of range, so it goes under "with"'),
        ("{check: flags, select: {}, with: {bits: [0, 1]}}", "there is no bit 0; bits are counted from 1"),
        ("{check: flag-matches-data, select: {}, with: {flag: {name: q}, tests: [{when: missing, bit: 0}]}}", "bit 0"),
        ("{check: numbered-attributes, with: {names: [bit_*_text]}}", "{n} for its number"),
    ],
)
def test_a_newcomers_slip_is_refused_with_the_remedy(site, body, words):
    with pytest.raises(checker.ConventionError, match=r"site\.yaml:4: ") as raised:
        catalog.resolve([site(rule(body))])
    assert words in str(raised.value)
