"""Each format for CI, read back by a parser that is not ours."""

import io
import json
import re
import shutil
import subprocess
from dataclasses import replace
from urllib.parse import unquote

import netCDF4
import pytest
from conftest import ROOT
from junitparser import Error, Failure, JUnitXml
from markdown_it import MarkdownIt
from sarif_pydantic import Sarif

from checker import reports
from checker.model.findings import FileResult, Finding, Report

FLAWED = next((ROOT / "fixtures/isfs/flawed").iterdir())
AWKWARD = "<b>a</b> `` [x](y) | *b* &amp; 100%0A ]]> ##[group] @name\n::error::é\x00\x1b\ufffe\udcff `"
FINDING = Finding("data/a b,c:#%é.nc", "site/rule", "error", AWKWARD, help=AWKWARD, variable="T")
UNCHECKED = FileResult("u.csv", "unchecked", reason=AWKWARD)


def failing(*findings):
    return Report((FileResult(findings[0].path, "failed", findings=findings),))


def written(format, report, verbose=False):
    stream = io.StringIO()
    reports.writer(format)(report, stream, reports.Style(verbose))
    return stream.getvalue().encode().decode()


def sarif(text):
    return Sarif.model_validate_json(text).runs[0]


def junit(text, kind):
    cases = [case for suite in JUnitXml.fromstring(text.encode()) for case in suite]
    return [case for case in cases if any(isinstance(each, kind) for each in case.result)]


def commands(text):
    """Level, properties and message, as the runner splits them."""
    found = re.findall(r"(?m)^\s*::(\w+) (.*?)::(.*)$", text)
    pairs = [(level, (pair.split("=", 1) for pair in given.split(",")), data) for level, given, data in found]
    return [(level, {key: unquote(value) for key, value in given}, unquote(data)) for level, given, data in pairs]


def inline(text):
    tokens = MarkdownIt("commonmark").enable(["table", "strikethrough"]).parse(text)
    assert "html_block" not in {token.type for token in tokens}
    return [child for token in tokens for child in token.children or ()]


def test_a_baseline_leaves_one_new_fault_in_every_format(tmp_path, cli):
    first, second = tmp_path / "first", tmp_path / "second"
    shutil.copytree(FLAWED.parent, first / "data")
    subprocess.run(["git", "init", "-q", first], check=True)
    assert cli("check", "data", cwd=first).returncode == 1
    cli("check", "data", "--write-baseline", "known.json", cwd=first)
    first.rename(second)
    gate = ("check", "data", "--baseline", "known.json", "--fail-on", "warning")
    assert cli(*gate, cwd=second).returncode == 0
    with netCDF4.Dataset(second / "data" / FLAWED.name, "a") as dataset:
        dataset["T_2m"].delncattr("units")

    runs = {format: cli(*gate, "-f", format, cwd=second) for format in reports.FORMATS}
    assert {run.returncode for run in runs.values()} == {1}
    out = {format: run.stdout for format, run in runs.items()}
    (line,) = out["concise"].splitlines()
    rule = line.split()[2]
    assert "T_2m:units" in line
    assert [each.rule_id for each in sarif(out["sarif"]).results] == [rule]
    assert [each.name for each in junit(out["junit"], Failure)] == [rule]
    assert [given["title"] for _, given, _ in commands(out["github"])] == [rule, "stationlint"]
    assert re.findall(r"(?m)^### \w+ `(.*)`", out["markdown"]) == [rule]
    for format, text in out.items():
        assert rule in text, format
        assert "time jumps" not in text, format
    for format in ("sarif", "junit", "github", "markdown"):
        assert "baseline" in out[format], format


def test_sarif_names_and_fingerprints_survive_another_checkout(tmp_path, cli):
    def run(name, within):
        shutil.copytree(FLAWED.parent, tmp_path / name / "da ta")
        (tmp_path / name / ".git").mkdir()
        return cli("check", tmp_path / name / "da ta", "-f", "sarif", cwd=tmp_path / name / within).stdout

    text = run("a", ".")
    assert text == run("b", "da ta")
    found = sarif(text)
    place = found.results[0].locations[0].physical_location
    assert (place.artifact_location.uri, place.region.start_line) == (f"da%20ta/{FLAWED.name}", 1)
    rules = json.loads(text)["runs"][0]["tool"]["driver"]["rules"]
    assert [rules[each.rule_index]["id"] for each in found.results] == [each.rule_id for each in found.results]
    assert all("Reference: " in rule["help"]["text"] for rule in rules)


def test_sarif_fingerprints_follow_the_place_alone():
    def prints(*findings):
        results = json.loads(written("sarif", failing(*findings)))["runs"][0]["results"]
        return [each["partialFingerprints"]["primaryLocationLineHash"] for each in results]

    assert prints(FINDING) == prints(replace(FINDING, message="reworded", line=9))
    assert len(set(prints(FINDING, FINDING, replace(FINDING, variable="P")))) == 3


@pytest.mark.slow
def test_sarif_keeps_the_most_severe_and_says_so():
    text = written("sarif", failing(*[replace(FINDING, severity="info", message="m", help=None)] * 25_000, FINDING))
    results = json.loads(text)["runs"][0]["results"]
    assert (len(results), results[0]["level"]) == (25_000, "error")
    assert "](" not in results[0]["message"]["text"]
    assert "1 finding left out" in text


@pytest.mark.parametrize("files", [(UNCHECKED,), ()], ids=["unchecked", "empty"])
def test_no_verdict_is_no_pass(files):
    report = Report(files)
    (invocation,) = sarif(written("sarif", report)).invocations
    assert invocation.execution_successful is False
    assert '"level": "error"' in written("sarif", report)
    assert len(junit(written("junit", report), Error)) == 1
    assert commands(written("github", report))[0][0] == "error"
    assert "No verdict" in written("markdown", report)


@pytest.mark.parametrize(("fail_on", "status", "failures"), [("error", 0, 0), ("warning", 1, 2)])
def test_junit_agrees_with_the_exit_status(cli, fail_on, status, failures):
    run = cli("check", FLAWED, "--ignore", "isfs/time-step", "--fail-on", fail_on, "-f", "junit")
    assert (run.returncode, len(junit(run.stdout, Failure))) == (status, failures)
    assert JUnitXml.fromstring(run.stdout.encode()).failures == failures
    assert "millibarn" in run.stdout


def test_junit_carries_any_text():
    (case,) = junit(written("junit", failing(FINDING, replace(FINDING, variable="P"))), Failure)
    assert case.classname == FINDING.path
    assert case.result[0].message.startswith("T: <b>a</b>")
    assert r"é\x00\x1b\ufffe\udcff" in case.result[0].text


def test_annotations_are_escaped_and_within_the_limit():
    findings = [replace(FINDING, severity=level, line=3) for level in ("info", "warning", "error") for _ in range(12)]
    text = written("github", failing(*findings))
    found = commands(text)
    assert [level for level, _, _ in found] == ["error"] * 10 + ["warning"] * 10 + ["notice"] * 10
    assert found[0][1] == {"file": FINDING.path, "line": "3", "title": "site/rule"}
    assert "100%0A ]]>" in found[0][2]
    assert "7 annotations left out" in found[-1][2]
    plain = [line for line in text.splitlines() if not line.startswith("::")]
    assert len(plain) == 7
    assert "##[" not in "".join(plain)


def test_markdown_keeps_text_as_text():
    tokens = inline(written("markdown", Report((*failing(FINDING).files, UNCHECKED))))
    assert {token.type for token in tokens} == {"text", "code_inline"}
    quoted = [token for token in tokens if "<b>a</b> `` [x](y) | *b* &amp;" in token.content]
    assert [token.type for token in quoted] == ["code_inline"] * 3


def test_markdown_fits_a_job_summary():
    text = written("markdown", failing(*[replace(FINDING, message="é" * 900)] * 2000), verbose=True)
    assert len(text.encode()) < 1 << 20
    shown = text.count("\n- ")
    assert f"{2000 - shown:,} findings left out" in text
