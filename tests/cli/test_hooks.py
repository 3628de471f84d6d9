"""The ready-made hooks, run as their hosts run them."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
import yaml
from conftest import ROOT
from junitparser import JUnitXml

ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
EXAMPLES = ROOT / "docs/examples"


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    subprocess.run(["git", "-C", folder, *identity, *arguments], check=True, capture_output=True)


@pytest.mark.slow
def test_pre_commit(tmp_path):
    """It installs the project afresh, so this needs a package index."""
    source, work = tmp_path / "source", tmp_path / "work"
    for name in ("checker", "schemas"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, source)
    for step in (["init"], ["add", "."], ["commit", "-m", "Add the hook"]):
        git(source, *step)
    shutil.copytree(ROOT / "fixtures/isfs/good", work)
    (work / "prices.csv").write_text("item,price\ntea,2\n")
    (work / "pom.xml").write_text("<project/>\n")
    git(work, "init")

    def attempt(*staged):
        git(work, "add", *staged)
        command = [sys.executable, "-m", "pre_commit", "try-repo", source, "--verbose"]
        env = {**os.environ, "PRE_COMMIT_HOME": str(tmp_path / "home"), "PIP_NO_COMPILE": "0"}
        return subprocess.run(command, cwd=work, env=env, capture_output=True, text=True)

    unrelated = attempt("prices.csv", "pom.xml")
    assert (unrelated.returncode, "no files to check" in unrelated.stdout) == (0, True), unrelated.stdout
    for number in range(12):  # enough that pre-commit would share them among processes
        shutil.copytree(ROOT / "fixtures/isfs/flawed", work / f"day {number}")
    flawed = attempt(".")
    assert flawed.returncode == 1
    assert flawed.stdout.count("13 files (1 passed, 12 failed)") == 1, flawed.stdout
    assert "isfs/time-step" in flawed.stdout


def test_the_hook_takes_the_files_that_are_known_by_name():
    from checker.readers.sniff import NETCDF_SUFFIXES

    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    names = [f"a{suffix}" for suffix in NETCDF_SUFFIXES]
    names += [path.name for kind in ("dl4", "hf001") for path in (ROOT / "fixtures" / kind / "flawed").iterdir()]
    assert [name for name in names if not re.search(hook["files"], name)] == []


@pytest.mark.parametrize("suffix", [".nc", ".csv", ".csv.gz", ".mat"])
def test_a_git_lfs_pointer_is_named(tmp_path, cli, suffix):
    pointer = tmp_path / f"day{suffix}"
    pointer.write_text(f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 12345\n")
    for given in (pointer, tmp_path):
        run = cli("check", given, "--allow-empty")
        assert (run.returncode, "Git LFS pointer" in run.stdout) == (1, True)


@pytest.fixture
def action(tmp_path):
    """Run the action's last step in ``tmp_path``, with this checkout as what it installed."""
    program = tmp_path / ".runner/stationlint/bin/stationlint"
    program.parent.mkdir(parents=True)
    program.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m checker "$@"\n')
    program.chmod(0o755)
    step = ACTION["runs"]["steps"][-1]

    def action(**given):
        inputs = {name: given.get(name, each.get("default", "")) for name, each in ACTION["inputs"].items()}
        env = {key: inputs[re.fullmatch(r"\$\{\{ inputs\.(\S+) }}", value)[1]] for key, value in step["env"].items()}
        env |= {"RUNNER_TEMP": str(tmp_path / ".runner"), "GITHUB_STEP_SUMMARY": str(tmp_path / ".summary")}
        env |= {"PATH": os.environ["PATH"], "PYTHONPATH": str(ROOT), "XDG_CACHE_HOME": os.environ["XDG_CACHE_HOME"]}
        command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)

    return action


@pytest.mark.slow
def test_the_action_takes_its_inputs_literally(tmp_path, action):
    assert [step for step in ACTION["runs"]["steps"] if "${{" in step.get("run", "")] == []
    names = ["two words", "--help", "$(touch made); `touch made` '\" *"]
    for name in names:
        shutil.copytree(ROOT / "fixtures/isfs/flawed", tmp_path / name)
    run = action(paths="\r\n".join(names) + "\n\n", conventions="isfs\n", junit="a $HOME.xml", sarif="a=b.sarif")
    assert (run.returncode, run.stdout.count("::error file=")) == (1, 3), run.stderr
    assert not (tmp_path / "made").exists()
    assert JUnitXml.fromfile(str(tmp_path / "a $HOME.xml")).failures == 3
    assert "isfs/time-step" in (tmp_path / "a=b.sarif").read_text()
    assert "stationlint: Failed" in (tmp_path / ".summary").read_text()


@pytest.mark.slow
def test_the_action_without_data(action):
    assert action().returncode == 2
    assert action(**{"allow-empty": "true"}).returncode == 0


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("actionlint"), reason="actionlint is not on PATH")
def test_the_example_workflow(tmp_path):
    """With the action beside it, actionlint checks the inputs too."""
    git(tmp_path, "init")
    shutil.copy(ROOT / "action.yml", tmp_path)
    workflow = tmp_path / ".github/workflows/data.yml"
    workflow.parent.mkdir(parents=True)
    local = (EXAMPLES / "github-workflow.yml").read_text().replace("OWNER/stationlint@REVISION", "./")
    for text, status in ((local, 0), (local.replace("baseline:", "basline:"), 1)):
        workflow.write_text(text)
        run = subprocess.run(["actionlint"], cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == status, run.stdout


def test_the_gitlab_example(tmp_path, cli):
    job = yaml.safe_load((EXAMPLES / "gitlab-ci.yml").read_text())["stationlint"]
    shutil.copytree(ROOT / "fixtures/isfs/flawed", tmp_path / "data")
    cli("check", "data", "--write-baseline", "stationlint-baseline.json", cwd=tmp_path)
    assert cli(*shlex.split(job["script"][0])[1:], cwd=tmp_path).returncode == 0
    results = JUnitXml.fromfile(str(tmp_path / job["artifacts"]["reports"]["junit"]))
    assert (results.tests > 0, results.failures, results.errors) == (True, 0, 0)
