"""Rules are independent, folding only tidies the report, and a pass means that the file was checked."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.conventions import catalog, plan
from checker.engine import Settings, check_file
from checker.model.blocks import Column
from checker.model.dataset import Variable
from checker.model.findings import SEVERITIES

INF = float("inf")
USUAL_NOTES = ("acdd/suggested", "cf/cell-methods-recommended")
RULES = catalog.known_rules(())


def put(variable, values):
    return {"variables": {variable: {"set": {str(at): value for at, value in values.items()}}}}


def attribute(variable, name, value):
    return {"variables": {variable: {"attributes": {name: value}}}} if variable else {"attributes": {name: value}}


def cell(column, row, value):
    return {"table": {"set": {column: {str(row): value}}}}


def rules(report):
    """Those with more than a note."""
    return [each.rule for each in report.findings if each.severity != "info"]


def graded(report):
    return [(each.rule, each.severity) for each in report.findings if each.rule not in USUAL_NOTES]


@pytest.fixture
def configured(tmp_path):
    def check(path, text, **arguments):
        (tmp_path / "stationlint.toml").write_text(text)
        return checker.check(path, config=tmp_path / "stationlint.toml", **arguments)

    return check


def waiver(rule):
    return f'[[waivers]]\nrule = "{rule}"\nreason = "Known."\n'


@pytest.fixture
def with_times(make):
    """A libinsitu file whose times are these steps from its first, and whose coverage says so."""

    def write(steps, *patches):
        example = catalog.builtin("libinsitu").get("example")
        time = example["variables"]["time"]["data"]
        assert steps[-1] == example["dimensions"]["time"] - 1
        data = [time["start"] + time["step"] * each for each in steps]
        return make("libinsitu", {"dimensions": {"time": len(steps)}, "variables": {"time": {"data": data}}}, *patches)

    return write


ROWS = list(range(catalog.builtin("libinsitu").get("example")["dimensions"]["time"]))
SWAPPED, GAP = [0, 2, 1, *ROWS[3:]], [0, *ROWS[2:]]


@pytest.mark.parametrize("choice", [{"select": "cf/monotonic"}, {"select": "cf"}, {"ignore": "libinsitu"}], ids=str)
def test_an_unselected_rule_folds_nothing(with_times, choice):
    path = with_times(SWAPPED)
    assert rules(checker.check(path)) == ["libinsitu/time-step"]
    report = checker.check(path, **choice)
    assert (report.exit_code, "cf/monotonic" in rules(report)) == (1, True)


@pytest.mark.parametrize("severity", ["off", "info"])
def test_nor_does_one_that_the_config_has_lowered(with_times, configured, severity):
    report = configured(with_times(SWAPPED), f'[rules]\n"libinsitu/time-step" = "{severity}"')
    assert (report.exit_code, rules(report)[0]) == (1, "cf/monotonic")


def test_a_waiver_takes_its_own_fault_and_nothing_else(with_times, configured):
    report = configured(with_times(GAP), waiver("libinsitu/time-step"), fail_on="warning")
    assert (report.exit_code, rules(report), len(report.files[0].waived)) == (0, [], 1)
    path = with_times(GAP, attribute("", "time_coverage_start", "1999-01-01T00:00:00Z"))
    assert rules(checker.check(path)) == ["libinsitu/time-step"]
    report = configured(path, waiver("libinsitu/time-step"))
    assert (report.exit_code, rules(report)) == (1, ["libinsitu/coverage-start"])


def test_a_new_baseline_records_what_waited_too(with_times, cli, tmp_path):
    path = with_times(GAP, attribute("", "time_coverage_start", "1999-01-01T00:00:00Z"))
    assert cli("check", path, "--write-baseline", tmp_path / "b.json").returncode == 0
    folded = {each["rule"]: each.get("folded") for each in json.loads((tmp_path / "b.json").read_text())["findings"]}
    assert [folded[f"libinsitu/{each}"] for each in ("time-step", "coverage-start")] == [None, None]
    assert [folded[f"acdd/{each}"] for each in ("time-gaps", "time-start")] == [True, True]
    assert checker.check(path, baseline=tmp_path / "b.json", fail_on="info", select="acdd").ok
    report = checker.check(path, baseline=tmp_path / "b.json", fail_on="info")
    assert (report.exit_code, report.mended) == (0, ())


def test_a_milder_replaces_is_an_adjustment_at_that_place(make, configured):
    path = make("libinsitu", attribute("latitude", "units", "deg"))
    assert graded(checker.check(path)) == [("libinsitu/station-units", "warning")]
    assert graded(checker.check(path, ignore="libinsitu/station-units"))[0] == ("cf/horizontal-units", "warning")
    assert checker.check(path, ignore="libinsitu").ok
    assert checker.check(path, ["libinsitu", "cf"]).exit_code == 1
    assert configured(path, '[rules]\n"cf/horizontal-units" = "error"').exit_code == 1


def test_waiving_a_milder_repeat_leaves_the_error(make, configured):
    path = make("libinsitu", attribute("GHI", "units", None))
    assert rules(configured(path, waiver("acdd"))) == ["libinsitu/variable-attributes"]


def test_fix_goes_by_what_check_shows(with_times, cli, tmp_path):
    (tmp_path / "stationlint.toml").write_text(waiver("libinsitu/time-step"))
    path = with_times(GAP)
    before = path.read_bytes()
    refused = cli("fix", path, "--set", "time_coverage_start=1999-01-01T00:00:00Z", cwd=tmp_path)
    assert (refused.returncode, path.read_bytes()) == (2, before)
    for folder, flags in (tmp_path, ()), (path.parent, ("--ignore", "libinsitu/time-step,acdd/time-gaps")):
        path = with_times(GAP, attribute("", "time_coverage_start", "1999-01-01T00:00:00Z"))
        assert cli("fix", path, "--unsafe", *flags, cwd=folder).returncode == 0


SITE = "extends: [isfs]\nrules:\n"
AT_LEAST_0 = "  positive: {select: {name: T_2m}, check: range, with: {min: 0}%s}\n"
NOTE = "  usual: {select: {name: T_2m}, check: range, with: {max: 30}, severity: info}\n"
WHOLE = "  whole: {select: {name: T_2m}, check: whole-numbers%s}\n"


@pytest.mark.parametrize("more", ["", ", after: netcdf/sentinel", ", leave_out: netcdf/sentinel"])
def test_a_warning_does_not_swallow_a_sites_error(make, site, more):
    report = checker.check(make("isfs", put("T_2m", {2: -9999})), site(SITE + AT_LEAST_0 % more))
    assert graded(report) == [("site/positive", "error"), ("netcdf/sentinel", "warning")]


@pytest.mark.parametrize("more", ["", ", after: usual", ", needs: usual", ", leave_out: usual"])
@pytest.mark.parametrize("order", [1, -1])
def test_nor_does_a_note_wherever_it_stands(make, site, more, order):
    path = make("isfs", {"variables": {"T_2m": {"data": 20, "set": {"2": 40.5}}}})
    report = checker.check(path, site(SITE + "".join([NOTE, WHOLE % more][::order])))
    assert graded(report) == [("site/whole", "error"), ("site/usual", "info")]


def test_values_are_left_to_another_rule_only_while_it_reports_them(make, configured):
    path = make("isfs", put("T_2m", {1: -9999}))
    (file,) = checker.check(path).files
    assert rules(file) == ["netcdf/sentinel"]
    assert {each.rule: each.state for each in file.outcomes}["isfs/range"] == "folded"
    assert rules(checker.check(path, ignore="netcdf/sentinel")) == ["isfs/range"]
    assert graded(configured(path, '[rules]\n"isfs/range" = "error"'))[0] == ("isfs/range", "error")
    assert rules(configured(path, '[rules."netcdf/sentinel".options]\nvalues = [-888]')) == ["isfs/range"]
    assert rules(configured(path, waiver("netcdf/sentinel"))) == []


@pytest.mark.parametrize("block_bytes", [1, 1 << 20])
@pytest.mark.parametrize("at", [0, 5])
def test_a_value_that_is_no_sentinel_is_a_measurement(make, block_bytes, at):
    pascals = {"variables": {"P_2m": {"attributes": {"units": "Pa"}, "data": 85000, "set": {str(at): 9999}}}}
    result = check_file(str(make("isfs", pascals)), Settings(block_bytes=block_bytes))
    assert [(each.rule, each.count, each.index) for each in result.findings] == [("isfs/range", 1, (at,))]


def test_a_misnamed_variable_is_still_held_to_its_range(make):
    path = make("isfs", put("T_2m", {1: 900}), attribute("T_2m", "short_name", "T.3m"))
    (file,) = checker.check(path).files
    assert (rules(file), [(each.rule, each.folded_into) for each in file.folded]) == (
        ["isfs/name-mangling"],
        [("isfs/range", "isfs/name-mangling")],
    )
    assert checker.check(path, select="isfs/range", fail_on="warning").exit_code == 1


def test_the_json_report_names_what_was_folded(with_times, cli):
    (file,) = cli("check", with_times(SWAPPED), "-f", "json").json["files"]
    folded = {each["rule"]: each["into"] for each in file["folded"]}
    assert folded == {"cf/monotonic": "libinsitu/time-step", "station/time-order": "cf/monotonic"}


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"select": "isfs/time-step", "header_only": True}, "no selected rule could run: only the header"),
        ({"select": "isfs/wind-screened"}, "none of the selected rules applies"),
        ({"select": "series/gap", "series": True}, "no selected rule could run: no other file"),
        ({"select": "series/gap"}, "selected rule"),
    ],
)
def test_a_file_on_which_no_rule_ran_is_unchecked(make, arguments, reason):
    report = checker.check(make("isfs"), **arguments)
    assert report.exit_code == 2
    assert reason in report.files[0].reason


def test_a_block_cannot_be_changed():
    column = Column(Variable("x", {}, "float", ("time",), (3,)), np.array([1, np.nan, 3], "f4"))
    for array in (column.raw, column.good, column.values, column.once("twice", lambda: 2 * column.raw)):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    assert (column.without(column.raw == 3).count, column.count) == (1, 2)


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        (WHOLE % ", leave_out: isfs/time-step", "isfs/time-step marks no values"),
        (WHOLE % ", leave_out: isfs/rang", 'did you mean "isfs/range"'),
        (AT_LEAST_0 % ", leave_out: positive", "would leave out its own values"),
    ],
)
def test_a_wrong_leave_out_is_refused(make, site, rule, said):
    with pytest.raises(checker.ConventionError, match=f"site.yaml:3: .*{said}"):
        checker.check(make("isfs"), site(SITE + rule))


FAULTS = {
    "isfs": [
        put("T_2m", {1: -9999}),
        put("T_2m", {2: 900}),
        put("T_2m", {3: INF}),
        put("P_2m", {0: 9999}),
        put("w_w__10m", {1: -0.5}),
        put("w_w__10m", {2: -9999}),
        put("u_w__10m", {3: 50}),
        put("counts_10m", {4: -9999}),
        put("time", {4: 0}),
        attribute("T_2m", "short_name", "T.3m"),
        attribute("T_2m", "_FillValue", None),
        attribute("P_2m", "units", "mb"),
        attribute("time", "interval(sec)", 60.0),
        {"variables": {"base_time": {"data": 5}}},
    ],
    "libinsitu": [
        put("time", {2: 5}),
        put("GHI", {1: -9999}),
        put("GHI", {2: 3500}),
        {"variables": {"latitude": {"data": -9999}}},
        {"variables": {"crs": None}},
        attribute("GHI", "units", "kW m-2"),
        attribute("GHI", "_FillValue", None),
        attribute("latitude", "units", "deg"),
        attribute("", "title", None),
        attribute("", "featureType", "point"),
        attribute("", "time_coverage_start", "1999-01-01T00:00:00Z"),
        attribute("", "time_coverage_end", ""),
        attribute("", "time_coverage_resolution", "P1M"),
        attribute("", "geospatial_lat_max", 45.0),
    ],
    "dl4": [
        cell("AirT_0", 2, 85),
        cell("AirT_1", 3, 19),
        cell("BarometricPressure", 1, 10),
        cell("SeaLevelPressure", 2, 1016),
        cell("Wind_E", 2, 500),
        cell("Precip_0", 3, -4),
        cell("RH", 1, "wet"),
        cell("Time", 2, "2024-01-14 00:01:00"),
    ],
    "hf001": [
        cell("airt", 1, 90),
        cell("airt", 2, "NA"),
        cell("airtmin", 3, 15.1),
        cell("dewp", 1, 30),
        cell("wres", 1, 9.4),
        cell("f.airt", 3, "X"),
        cell("jd", 2, 35),
    ],
}


def own(result, rule=None):
    return {each for each in result.own_findings if rule in (None, each.rule)}


@pytest.mark.slow
@pytest.mark.parametrize("name", FAULTS)
@settings(max_examples=20)
@given(data=st.data())
def test_a_rule_finds_the_same_in_any_order_and_company(make, name, data):
    faults = data.draw(st.lists(st.sampled_from(FAULTS[name]), min_size=2, max_size=5, unique_by=str))
    path = str(make(name, *faults))
    request = Settings(fail_on=data.draw(st.sampled_from(SEVERITIES)))
    whole = check_file(path, request)
    involved = sorted(each.rule for each in whole.outcomes if each.state not in ("passed", "not applicable"))
    alone = {rule: check_file(path, replace(request, select=frozenset([rule]))) for rule in involved}
    assert {each.rule for each in own(whole)} <= alone.keys()
    chosen = frozenset(data.draw(st.sets(st.sampled_from(involved), min_size=1)))
    random = data.draw(st.randoms())

    def shuffled(*arguments):
        whole_plan = plan.make_plan(*arguments)
        steps = whole_plan.steps
        return replace(whole_plan, steps=tuple(random.sample(steps, len(steps))))

    subset = check_file(path, replace(request, select=chosen))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("checker.engine.make_plan", shuffled)
        again = [check_file(path, replace(request, select=each)) for each in (frozenset(), chosen)]
    for result, permuted in zip((whole, subset), again, strict=True):
        assert set(permuted.findings) == set(result.findings)
        assert set(permuted.outcomes) == set(result.outcomes)
        for outcome in result.outcomes:
            single = alone.get(outcome.rule)
            if single is None:
                continue
            if RULES[outcome.rule][0].leave_out and outcome.state != "passed":
                # Where it has left all its bad values to another rule, no finding is made only to be folded.
                assert own(result, outcome.rule) <= own(single)
            else:
                assert own(result, outcome.rule) == own(single)
            assert result.status == "failed" or single.status != "failed"


@pytest.mark.slow
def test_every_planted_fault_is_one(make):
    for name, faults in FAULTS.items():
        for fault in faults:
            assert graded(checker.check(make(name, fault))), fault
