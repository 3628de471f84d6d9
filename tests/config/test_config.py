"""Config, waivers and baseline, as a team would use them."""

import json
import pickle
import re
import shutil
import subprocess

import jsonschema
import netCDF4
import pytest
from conftest import ROOT

import checker
from checker import reports
from checker.readers.globs import Globs
from checker.run.setup import prepare

GAP = {"variables": {"time": {"data": [150, 450, 750, 1350, 1650, 1950, 2250, 2550]}}}
WAIVER = '[[waivers]]\nrule = "isfs/time-step"\nreason = "storm"\n'


@pytest.fixture
def project(tmp_path, make, monkeypatch):
    """A folder whose one data file has one error."""
    (tmp_path / "repo/data").mkdir(parents=True)
    shutil.copy(make("isfs", GAP), tmp_path / "repo/data")
    monkeypatch.chdir(tmp_path / "repo")
    return tmp_path / "repo"


def data(project):
    return next(project.glob("data/*.nc"))


def check_with(project, text, paths="data", **arguments):
    (project / "stationlint.toml").write_bytes(text.encode())
    return checker.check(paths, config="stationlint.toml", **arguments)


def rules(report):
    return [each.rule for each in report.findings]


def test_after_a_baseline_only_a_new_fault_is_reported_in_every_format(project, cli):
    subprocess.run(["git", "init", "-q"], check=True)
    assert cli("check", "data", cwd=project).returncode == 1
    assert cli("check", "data", "--write-baseline", "old.json", cwd=project).returncode == 0
    clone = shutil.copytree(project, project.with_name("clone"))
    assert cli("check", ".", "--baseline", "../old.json", cwd=clone / "data").returncode == 0
    with netCDF4.Dataset(data(clone), "a") as file:
        file["counts_10m"][3] = -5
    arguments = ("check", "data", "--baseline", "old.json", "--fail-on", "warning", "-f")
    report = cli(*arguments, "json", cwd=clone).json
    jsonschema.validate(report, json.loads((ROOT / "schemas/meta/report.schema.json").read_text()))
    [new] = report["files"][0]["findings"]
    assert (new["variable"], report["baselined"]) == ("counts_10m", 1)
    for format in reports.FORMATS:
        result = cli(*arguments, format, cwd=clone)
        assert (format, result.returncode) == (format, 1)
        assert new["rule"] in result.stdout.replace("\\", "")
        assert "time jumps" not in result.stdout


def test_fixed_passes_and_unreadable_is_never_hidden(project, cli, make):
    cli("check", "data", "--write-baseline", "old.json", cwd=project)
    shutil.copy(make("isfs"), data(project))
    report = checker.check("data", baseline="old.json")
    assert report.ok
    assert [each.rule for each in report.mended] == ["isfs/time-step"]
    data(project).write_bytes(data(project).read_bytes()[:-40])
    assert check_with(project, '[rules]\nnetcdf = "off"\n[[waivers]]\nrule = "*"\nreason = "all"').exit_code == 1
    assert cli("check", "data", "--write-baseline", "old.json", cwd=project).returncode == 1


@pytest.mark.parametrize("target", ["old.json", "stationlint.toml"])
def test_no_report_goes_over_the_baseline_or_config(project, cli, target):
    (project / "stationlint.toml").write_text("version = 1")
    assert cli("check", "data", "--write-baseline", "old.json", "-o", target, cwd=project).returncode == 2
    assert (project / "stationlint.toml").read_text() == "version = 1"


@pytest.mark.parametrize("conventions", [None, "isfs"])
def test_rule_settings(project, conventions):
    text = '\ufefffail-on = "warning"\r\n[rules]\r\n"isfs/time-step" = "warning"\r\n'
    assert not check_with(project, text, conventions=conventions).ok
    assert check_with(project, text, conventions=conventions, fail_on="error").ok
    left = [] if conventions else ["station/time-gap"]  # a rule that is off folds nothing
    assert rules(check_with(project, '[rules]\n"isfs/time-step" = "off"', conventions=conventions)) == left
    assert check_with(project, '[rules."isfs/time-step".options]\ntolerance = 1000', conventions=conventions).ok
    assert not checker.check("data").ok


def test_globs_choose_conventions_and_exclude(project):
    (project / "data/notes.csv").write_text("a,b\n1,2\n")
    (project / "site.yaml").write_text("extends: [isfs]\n")
    [file] = check_with(project, '[conventions]\n"data/**" = "site.yaml"\n[rules]\nisfs = "info"').files
    assert (file.conventions[-1], file.status) == ("site", "passed")
    assert pickle.loads(pickle.dumps(prepare(config="stationlint.toml").settings)).by_glob
    report = check_with(project, 'exclude = "data/"')
    assert (len(report.excluded), report.exit_code) == (2, 2)
    assert "/p/a/b/c.nc" not in Globs("/p", ("a/*.nc", "b/c.nc"))


def test_waivers(project, make):
    report = check_with(project, WAIVER + 'files = "data/*.nc"\nvariable = "time"')
    assert (report.ok, rules(report), len(report.files[0].waived)) == (True, [], 1)
    assert rules(check_with(project, WAIVER + "expires = 2001-01-01")) == ["isfs/time-step", "config/expired-waiver"]
    assert rules(check_with(project, WAIVER + 'files = "other/"')) == ["isfs/time-step"]
    good = shutil.copy(make("isfs"), project)
    assert rules(check_with(project, WAIVER, good)) == []
    data(project).unlink()
    assert rules(check_with(project, WAIVER, good)) == ["config/unused-waiver"]
    assert [check_with(project, WAIVER, good, fail_on=each).exit_code for each in ("error", "warning")] == [0, 1]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('\nfail_on = "error"', ':2: unknown key "fail_on"; did you mean "fail-on"'),
        ('[rules]\n"isfs/time-stepp" = "off"', 'did you mean "isfs/time-step"'),
        ('[rules."isfs/time-step".options]\ntolerence = 1', 'did you mean "tolerance"'),
        ('[[waivers]]\nrule = "isfs"', '"reason" is missing'),
        (WAIVER + 'expires = "soon"', "is not a date"),
        ("version = 2", "needs a newer"),
        ("[rules", "not valid TOML"),
    ],
)
def test_a_wrong_config_is_refused(project, text, said):
    with pytest.raises(checker.UsageError, match="stationlint.toml.*" + re.escape(said)):
        check_with(project, text)


def test_the_config_is_found_upward(project, cli):
    (project / "pyproject.toml").write_text(WAIVER.replace("waivers", "tool.stationlint.waivers"))
    (project / "data/pyproject.toml").write_text("[broken")
    for command in ("check", "fix"):
        result = cli(command, ".", cwd=project / "data")
        assert (result.returncode, "1 finding waived" in result.stdout) == (0, True)


def test_the_documented_config_loads(project):
    text = (ROOT / "docs/config.md").read_text().split("```")[1].removeprefix("toml")
    (project / "baseline.json").write_text('{"baseline_version": 1, "findings": []}')
    assert [each.severity for each in check_with(project, text).findings] == ["warning"]


def test_allow_empty(tmp_path, cli):
    assert [cli("check", tmp_path, *flag).returncode for flag in ((), ("--allow-empty",))] == [2, 0]


def test_a_version_in_quotes(cli, tmp_path):
    (tmp_path / "stationlint.toml").write_text('version = "1"\n')
    assert "without the quotes" in cli("check", ".", cwd=tmp_path).stderr
