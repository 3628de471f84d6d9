"""The tutorial on conventions, followed step by step."""

import re
import shlex

import pytest
from conftest import ROOT

PAGE = (ROOT / "docs/conventions.md").read_text()
BLOCKS = re.findall(r"([^\n]*)\n\n```(\w+)\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture
def followed(cli, tmp_path):
    """Saves the page's files and runs its commands. Gives each command's output with the lines that the page shows."""
    runs = []
    for sentence, language, text in BLOCKS:
        if language == "console":
            for step in text.split("$ stationlint ")[1:]:
                command, *shown = step.splitlines()
                result = cli(*shlex.split(command), cwd=tmp_path)
                runs.append((result.stdout + result.stderr, shown))
        elif name := re.search(r"`([^`]+)`:$", sentence):
            path = tmp_path / name[1]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text((path.read_text() if path.exists() else "") + text)
    return runs


def test_each_command_prints_what_the_page_shows(followed):
    assert len(followed) == PAGE.count("$ stationlint ")
    for output, shown in followed:
        assert [line for line in shown if line not in output] == [], output


def test_the_convention_is_detected_on_a_real_export_and_passes_it(followed, cli, corpus, tmp_path):
    (export,) = (corpus / "tables/loggers").glob("*_Air_*.csv")
    (file,) = cli("check", "-f", "json", export, cwd=tmp_path).json["files"]
    assert (file["status"], file["findings"]) == ("passed", [])
    assert "creeks" in file["conventions"]


def test_the_start_for_netcdf_files_loads_without_a_warning(cli, site):
    (text,) = (text for _, _, text in BLOCKS if "extends: [cf, acdd]" in text)
    result = cli("rules", site(text))
    assert (result.returncode, result.stderr) == (0, "")
