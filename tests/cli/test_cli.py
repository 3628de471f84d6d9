import json
import os
import pty
import subprocess
import sys

import jsonschema
import pytest
from conftest import ROOT

GOOD, FLAWED = "fixtures/isfs/good", "fixtures/isfs/flawed"


@pytest.mark.parametrize("format", ["text", "concise", "json"])
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([GOOD], 0),
        ([FLAWED], 1),
        ([FLAWED, "--ignore", "isfs/time-step"], 0),
        ([FLAWED, "--select", "isfs/units-*", "--fail-on", "warning"], 1),
        ([FLAWED, "absent.nc"], 2),
        (["docs"], 2),
    ],
)
def test_exit_status_is_the_same_in_every_format(cli, arguments, status, format):
    assert cli("check", *arguments, "-f", format).returncode == status


@pytest.mark.parametrize("arguments", [["-c", "isf"], ["-f", "jsn"], ["--ignore", "isfs/time-stp"]])
def test_a_misspelt_argument_is_refused_on_standard_error(cli, arguments):
    result = cli("check", GOOD, *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert "did you mean" in result.stderr


def test_json_follows_its_schema(cli):
    report = cli("check", "fixtures", "absent.nc", "-f", "json").json
    jsonschema.validate(report, json.loads((ROOT / "schemas/meta/report.schema.json").read_text()))
    assert {file["status"] for file in report["files"]} == {"passed", "failed", "unchecked"}
    gap = next(each for file in report["files"] for each in file["findings"] if each["rule"] == "isfs/time-step")
    assert (gap["variable"], gap["attribute"], gap["index"], gap["count"]) == ("time", None, [100], 1)
    assert gap["message"] == "time jumps 600 s at 2023-08-04 08:27:30 UTC, where interval(sec) is 300 s"


def test_several_formats_in_one_run(cli, tmp_path):
    result = cli("check", FLAWED, "-f", f"json={tmp_path}/a.json", "-f", f"concise={tmp_path}/a.txt")
    findings = json.loads((tmp_path / "a.json").read_text())["files"][0]["findings"]
    assert len((tmp_path / "a.txt").read_text().splitlines()) == len(findings) == 3
    assert "Failed" in result.stdout
    assert cli("check", FLAWED, "-o", tmp_path / "a.txt").stdout == ""
    assert (tmp_path / "a.txt").read_text() == result.stdout


def test_a_report_never_overwrites_data(cli, make):
    path = make("isfs")
    before = path.read_bytes()
    assert cli("check", path, "-o", path).returncode == 2
    assert cli("check", GOOD, "-f", f"json={path}").returncode == 2
    assert path.read_bytes() == before


def test_text_fits_80_columns_and_a_pipe_has_no_colour(cli):
    text = cli("check", "fixtures").stdout
    assert max(map(len, text.splitlines())) <= 80
    assert "\x1b" not in text


def test_one_fault_in_many_files_is_one_entry(cli, make):
    paths = [make("isfs", {"variables": {"P_2m": {"attributes": {"units": "mb"}}}}) for _ in range(3)]
    text = cli("check", *paths).stdout
    assert text.count("millibarn") == 1
    assert "3 files" in text


@pytest.mark.parametrize("format", ["text", "concise"])
def test_text_from_a_file_stays_text(cli, make, format):
    patch = {"file_name": "[red]a\nb.nc", "variables": {"T_2m": {"attributes": {"units": "[/b]\x1b[2J\n:sun:"}}}}
    text = cli("check", make("isfs", patch), "-f", format).stdout
    assert r"[/b]\x1b[2J\n:sun:" in text
    assert r"[red]a\nb.nc" in text
    assert "\x1b" not in text


def at_a_terminal(code, **env):
    ours, theirs = pty.openpty()
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {"TERM": "xterm", **env}
    with subprocess.Popen([sys.executable, "-c", code], stdout=theirs, stderr=theirs, cwd=ROOT, env=environment):
        os.close(theirs)
        output = b""
        with open(ours, "rb", buffering=0) as screen:
            try:
                while chunk := screen.read(4096):
                    output += chunk
            except OSError:  # the terminal's other end has closed
                pass
    return output.decode()


RUN = f"import sys; from checker.cli import main, progress; sys.argv[1:] = ['check', {FLAWED!r}]; "
RUN += "progress.DELAY = %s; main()"


@pytest.mark.slow
def test_colour_at_a_terminal_unless_no_color():
    assert "31m" in at_a_terminal(RUN % 99)
    assert "31m" not in at_a_terminal(RUN % 99, NO_COLOR="1")


@pytest.mark.slow
def test_a_long_run_shows_progress():
    assert "100%" in at_a_terminal(RUN % 0)
    assert "100%" not in at_a_terminal(RUN % 99)


@pytest.mark.slow
def test_a_closed_pipe_keeps_the_exit_status():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "checker", "check", GOOD]
    result = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=ROOT, check=False)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, b"")


def test_explain_and_rules(cli):
    text = cli("explain", "isfs/units-misread").stdout
    for words in ("Why", "ISFS: Variable Names", "Fails", 'P_2m:units = "mb"', "Passes"):
        assert words in text
    assert cli("explain", "units-misread").stdout.startswith("isfs/units-misread")
    assert "isfs/time-step, libinsitu/time-step" in cli("explain", "time-step").stderr
    assert "past its date" in cli("explain", "config/expired-waiver").stdout
    listed = cli("rules", "isfs").stdout
    assert ("netcdf/truncated" in listed, "isfs/range" in listed, "libinsitu/" in listed) == (True, True, False)


def test_a_damaged_or_unusable_cache_changes_nothing(cli, tmp_path):
    def run(folder):
        return cli("check", FLAWED, env={"XDG_CACHE_HOME": str(folder)}).stdout

    first = run(tmp_path)
    entries = list(tmp_path.rglob("*.json"))
    assert entries
    assert run(tmp_path) == first
    for entry in entries:
        entry.write_text("{")
    assert run(tmp_path) == run(entries[0]) == first
