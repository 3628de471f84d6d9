"""Files compared with each other."""

import pickle

import netCDF4
import pytest

import checker
from checker import checks
from checker.examples.write import write
from checker.support.errors import UsageError

JOINS = {
    "dimname": "dimensions",
    "extravar": "variables",
    "fill": "fill",
    "innerdim_bigger": "dimensions",
    "innerdim_smaller": "dimensions",
    "missingvar": "variables",
    "ok": None,
    "order": "name-order",
    "overlap": "overlap",
    "scale": "scale",
    "station": "position",
    "timebase": "time-base",
    "timebase_tuc": "time-base",
    "timetype": "time-type",
    "units": "units",
    "vartype": "variable-type",
}


def across(report):
    return [each for each in report.findings if each.rule.startswith("series/")]


def day(folder, number, units="K"):
    time = {"attributes": {"units": "days since 2024-01-01"}, "data": {"start": number, "step": 0.5}}
    variables = {"time": time, "T": {"attributes": {"units": units}, "data": 280}}
    return str(write({"file_name": f"{number}.nc", "dimensions": {"time": 2}, "variables": variables}, folder))


@pytest.mark.parametrize("case", JOINS)
def test_joins(corpus, case):
    folder = corpus / "thredds" / "joins" / case
    through_ncml = {"timebase": "time-units-change", "timebase_tuc": None}.get(case, JOINS[case])
    for path, rule in ((folder, JOINS[case]), (folder / "agg.ncml", through_ncml)):
        found = {each.rule for each in across(checker.check(path, "netcdf", series=True))}
        a_month_apart = {"series/gap"} if "timebase" in case and path == folder else set()
        assert found == ({f"series/{rule}"} if rule else set()) | a_month_apart


def test_libinsitu_months(corpus):
    july, june, old = (
        corpus / "libinsitu" / f"{name}_qc.nc"
        for name in ("v171_api_BMS_2020-07", "v171_api_BMS_2020-06", "v14_api_BMS_2020-06")
    )
    assert across(checker.check([june, july], series=True)) == []
    assert "series/flags" in {each.rule for each in across(checker.check([old, july], series=True))}


def test_missing_days_are_named(corpus):
    found = across(checker.check(sorted((corpus / "isfs").glob("isfs_qc_gtc_*")), series=True))
    assert "error" not in {each.severity for each in found}
    assert [each.severity for each in found if each.rule == "series/time-base"] == ["info"]
    assert any("2012-10-03 and 2012-10-04" in each.message for each in found)


def test_the_odd_file_fails_even_if_it_is_first(tmp_path):
    paths = [day(tmp_path, 0, "degC"), day(tmp_path, 1), day(tmp_path, 2, "kelvin")]
    report = checker.check(tmp_path, "netcdf", series=True, select="series")
    assert [each.status for each in report.files] == ["failed", "passed", "passed"]
    assert "1.nc" in report.findings[0].message
    assert report.series[0].paths == tuple(paths)
    assert checker.check(tmp_path, "netcdf", series=True, ignore="series/units").ok


def test_summaries_are_shared_and_picklable(tmp_path):
    first, second = checker.check([day(tmp_path, 0), day(tmp_path, 1)], "netcdf", series=True).files
    assert first.summary.variables is second.summary.variables
    assert pickle.loads(pickle.dumps(first)).summary == first.summary


def test_a_site_adjusts_a_series_rule(tmp_path):
    (tmp_path / "site.yaml").write_text("adjust: {series/gap: error}")
    report = checker.check([day(tmp_path, 0), day(tmp_path, 2)], tmp_path / "site.yaml", series=True)
    assert [(each.rule, each.severity) for each in across(report)] == [("series/gap", "error")]


def test_tables_are_split_by_name(tmp_path):
    for station, date in (("A", "14"), ("A", "16"), ("B", "14")):
        rows = "".join(f"2024-01-{date} 00:0{minute}:00,50\n" for minute in range(3))
        (tmp_path / f"{station}_m_202401{date}to202401{date}.csv").write_text("Time,RH\n" + rows)
    report = checker.check(tmp_path, "dl4", series=True)
    assert [len(each.paths) for each in report.series] == [2, 1]
    assert [each.rule for each in across(report)] == ["series/gap"]


def test_absent_and_remote_members(tmp_path):
    path = tmp_path / "all.ncml"
    text = '<netcdf><aggregation type="joinExisting" dimName="time"><netcdf location="{}"/></aggregation></netcdf>'
    path.write_text(text.format("gone.nc"))
    assert checker.check(path, "netcdf").exit_code == 2
    path.write_text(text.format("https://example.invalid/a.nc"))
    with pytest.raises(UsageError, match="remote"):
        checker.check(path, "netcdf")


SITE = """
name: site
rules:
  operator:
    summary: One operator throughout.
    check: same-globals
    with: {attributes: [operator]}
    when: {attributes: {level: b1}}
"""


def operated(folder, number, operator, level="b1"):
    path = day(folder, number)
    with netCDF4.Dataset(path, "a") as dataset:
        dataset.setncatts({"operator": operator, "level": level})
    return path


def outcomes(report, rule):
    return [(each.state, each.reason) for file in report.files for each in file.outcomes if each.rule == rule]


def test_a_rule_across_files_honours_when(tmp_path, site):
    paths = [operated(tmp_path, 0, "A"), operated(tmp_path, 1, "B", level="raw"), operated(tmp_path, 2, "A")]
    report = checker.check(paths, site(SITE), series=True)
    assert [state for state, _ in outcomes(report, "site/operator")] == ["passed", "not applicable", "passed"]
    report = checker.check([*paths, operated(tmp_path, 3, "C")], site(SITE), series=True)
    assert [(each.rule, each.path[-4:]) for each in report.findings] == [("site/operator", "3.nc")]


def test_without_series_a_rule_across_files_is_listed_as_not_checked(tmp_path, site):
    report = checker.check([operated(tmp_path, 0, "A"), operated(tmp_path, 1, "B")], site(SITE))
    assert outcomes(report, "site/operator") == [("skipped", "files are compared only with --series")] * 2
    assert report.exit_code == 0


def test_selecting_a_series_rule_without_series_says_what_is_lacking(tmp_path):
    report = checker.check([day(tmp_path, 0), day(tmp_path, 5)], "netcdf", select="series/gap")
    assert report.exit_code == 2
    assert report.files[0].reason == "no selected rule could run: files are compared only with --series"


def test_a_crash_across_files_leaves_them_unchecked(tmp_path, monkeypatch):
    monkeypatch.setattr("checker.checks.series.timeline.successions", lambda group: 1 / 0)
    report = checker.check([day(tmp_path, 0), day(tmp_path, 1)], "netcdf", series=True)
    assert [file.status for file in report.files] == ["unchecked"] * 2
    assert "ZeroDivisionError" in report.files[0].reason


@pytest.mark.parametrize("rule", ["time-type", "time-base", "dimensions", "gap", "overlap", "step"])
def test_a_file_with_no_time_axis_does_not_pass_the_rules_on_time(tmp_path, rule):
    timeless = write({"file_name": "x.nc", "dimensions": {"time": 2}, "variables": {"T": {"data": 280}}}, tmp_path)
    report = checker.check([day(tmp_path, 0), day(tmp_path, 1), timeless], "netcdf", series=True)
    assert outcomes(report, f"series/{rule}") == [("passed", None)] * 2 + [("skipped", "there is no time axis")]


def test_a_position_that_is_absent_or_unread_is_not_passed(tmp_path):
    paths = [day(tmp_path, number) for number in range(3)]
    for path in paths[:2]:
        with netCDF4.Dataset(path, "a") as dataset:
            dataset.createVariable("lat", "f4")[...] = 40
    report = checker.check(paths, "netcdf", series=True)
    assert [state for state, _ in outcomes(report, "series/position")] == ["passed", "passed", "skipped"]
    report = checker.check(paths[:2], "netcdf", series=True, header_only=True)
    assert outcomes(report, "series/position") == [("skipped", "only the header was checked")] * 2


def test_the_registry_knows_every_check_across_files():
    assert {name for name in checks.CHECKS if checks.find(name).scope == "across"} == checks.ACROSS_FILES
