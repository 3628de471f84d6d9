"""Tables in files beside a convention."""

import pytest

import checker
from checker.conventions import catalog, data_files
from checker.model.lookups import look_up

CSV = "name,units,min,max,group\nTA,K,223.15,323.15,weather\nPA,kPa,60,105,weather\nN,1,0,,count\n"
ROWS = {
    "TA": {"units": "K", "min": 223.15, "max": 323.15, "group": "weather"},
    "PA": {"units": "kPa", "min": 60, "max": 105, "group": "weather"},
    "N": {"units": "1", "min": 0, "group": "count"},
}
CONVENTION = """facets: '(?P<base>[A-Z]+)(?:_\\d)?'
tables: {variables: variables.csv}
rules:
  limits:
    select: {base: {keys_of: variables, where: {group: weather}}}
    check: range
    with: {table: {table: variables, columns: [units, min, max]}, by: base}
  units: {select: {base: true}, check: units, with: {table: {table: variables, columns: [units]}, by: base}}
  known: {select: {base: true}, check: variable-names, with: {known: {keys_of: variables}, by: base}}
"""


@pytest.fixture
def path(make):
    given = {"TA_1": ("degC", 20), "TA_2": ("degC", 55), "N": ("m", -1), "TAA": ("degC", 1)}
    variables = {name: {"attributes": {"units": units}, "data": value} for name, (units, value) in given.items()}
    return make("netcdf", {"variables": variables | {"T": None, "RH": None}})


def found(report):
    return {(each.rule, each.variable) for each in report.findings if each.rule.startswith("site/")}


FAULTS = {("site/limits", "TA_2"), ("site/units", "N"), ("site/known", "TAA")}


def test_one_table_gives_limits_units_and_names(site, path):
    site(CSV, "variables.csv")
    assert found(checker.check(path, [site(CONVENTION)])) == FAULTS


def test_a_table_in_yaml(site, path):
    site(repr(ROWS), "variables.yaml")
    assert found(checker.check(path, [site(CONVENTION.replace(".csv", ".yaml"))])) == FAULTS


def test_a_child_changes_and_adds_rows(site, path):
    site(CSV, "variables.csv")
    site(CONVENTION)
    site("name,max\nTA,333\nTAA,\n", "more.csv")
    child = site("extends: site.yaml\ntables: {variables: more.csv}\n", "child.yaml")
    assert found(checker.check(path, [child])) == {("site/units", "N")}


def test_a_changed_file_is_read_and_validated_again(site, path, tmp_path):
    (tmp_path / "conventions" / "site").mkdir(parents=True)
    site(CONVENTION + "detect: {variables: [{base: {keys_of: variables}}]}\n", "conventions/site/convention.yaml")
    table = site(CSV, "conventions/site/variables.csv")
    config = site('convention-paths = ["conventions"]\n', "stationlint.toml")
    for _ in range(2):
        assert found(checker.check(path, config=config)) == FAULTS
    table.write_text(CSV.replace("323.15", "333.15"))
    assert found(checker.check(path, config=config)) == FAULTS - {("site/limits", "TA_2")}
    table.write_text(CSV.replace("323.15", "high"))
    with pytest.raises(checker.ConventionError, match=r"variables\.csv:2: "):
        checker.check(path, config=config)


@pytest.mark.parametrize(
    "content",
    [
        CSV.encode("utf-8-sig"),
        CSV.encode("utf-16"),
        CSV.replace("\n", "\r\n").encode(),
        CSV.replace("\n", "\r").encode(),
        CSV.replace(",", ";").encode(),
        CSV.replace(",", "\t").encode(),
        CSV.replace(",", " , ").encode(),
        CSV.replace("\n", ",,\n").encode(),
        CSV.replace("weather", ' "weather"').rstrip().encode(),
        ("# Limits; by hand; in °C\n\n" + CSV + ",,,,\n").encode("cp1252"),
    ],
)
def test_the_ways_to_save_a_table(tmp_path, content):
    (tmp_path / "a.csv").write_bytes(content)
    assert data_files.load_csv(tmp_path / "a.csv").data == ROWS


def test_a_name_in_several_units(site):
    table = data_files.load_csv(site(CSV + "N,m,1,2,\n", "a.csv")).data
    assert table["N"] == [ROWS["N"], {"units": "m", "min": 1, "max": 2}]


@pytest.mark.parametrize(
    ("reference", "value"),
    [
        ({"table": "t", "column": "max"}, {"TA": 323.15, "PA": 105}),
        ({"table": "t", "columns": {"max": "min"}, "where": {"units": "1"}}, {"N": {"max": 0}}),
        ({"keys_of": "t", "where": {"units": ["K", "1"]}}, ["TA", "N"]),
    ],
)
def test_references(reference, value):
    assert look_up(reference, {"t": ROWS}) == value


@pytest.mark.parametrize(
    ("right", "wrong", "place", "words"),
    [
        ("105", "1o5", "variables.csv:3", "should be a number"),
        ("kPa", "bananas", "variables.csv:3", "UDUNITS cannot read"),
        ("count\n", "count\nN,m,x\n", "variables.csv:5", "should be a number"),
        ("PA,kPa", "TA,K", "variables.csv:3", "on line 2 too"),
        ("PA,", ",", "variables.csv:3", "no name"),
        ("60,", "60,5,", "variables.csv:3", "6 cells"),
        ("kPa", '"kPa', "variables.csv:3", "not valid CSV"),
        ("min,max,", "min,min,", "variables.csv:1", "given twice"),
        (CSV, "", "variables.csv:1", "no rows"),
        (", columns: [units, min, max]", "", "variables.csv:2", "columns: [...]"),
        ("variables.csv", "absent.csv", "site.yaml:2", "there is no file"),
        ("variables.csv", "variables.xlsx", "site.yaml:2", ".csv, .tsv or .yaml"),
        ("min, max]", "min, mx]", "site.yaml:7", 'did you mean "max"'),
        ("columns: [units, min", "colums: [units, min", "site.yaml:7", 'did you mean "columns"'),
        ("variables, where", "variable, where", "site.yaml:5", 'did you mean "variables"'),
        ("group: weather", "group: wether", "site.yaml:5", "no row"),
    ],
)
def test_a_mistake_is_refused_with_its_file_and_line(site, right, wrong, place, words):
    site(CSV.replace(right, wrong), "variables.csv")
    with pytest.raises(checker.ConventionError) as raised:
        catalog.resolve([site(CONVENTION.replace(right, wrong))])
    assert f"{place}: " in str(raised.value)
    assert words in str(raised.value)


SPELT = """spellings: {Deg C: degC, mb: mbar}
tables: {variables: variables.csv}
rules:
  table: {select: {}, check: range, with: {table: {table: variables}, by: name}}
  option: {select: {name: T}, check: range, with: {max: 50, units: Deg C}}
  units: {select: {}, check: units, with: {table: {table: variables}, by: name}}
"""


def test_spellings_hold_for_the_units_in_a_data_file_and_in_options(site, make):
    site("name,units,min,max\nT,Deg C,-50,50\nP,mb,800,1100\n", "variables.csv")

    def found(kelvin, kilopascals):
        values = {"T": (kelvin, "K"), "P": (kilopascals, "kPa")}
        variables = {name: {"data": value, "attributes": {"units": unit}} for name, (value, unit) in values.items()}
        report = checker.check(make("netcdf", {"variables": variables}), site(SPELT))
        return {(each.rule, each.variable) for each in report.findings}

    assert found(290, 100) == set()
    assert found(330, 70) == {("site/table", "T"), ("site/table", "P"), ("site/option", "T")}


def test_a_spelling_that_changes_the_scale_leaves_inherited_limits_alone(site, make):
    site('rules: {wet: {select: {name: RH}, check: range, with: {max: 100, units: "%"}}}', "parent.yaml")
    child = site('extends: parent.yaml\nspellings: {"%": "1"}')
    path = make("netcdf", {"variables": {"RH": {"data": 1.5, "attributes": {"units": "%"}}}})
    assert [each.rule for each in checker.check(path, child).findings] == ["parent/wet"]
