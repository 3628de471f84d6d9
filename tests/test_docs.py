"""What the README shows, what docs/ generates and what fixtures/ holds are all current."""

import re
import runpy
import subprocess
import sys

import pytest
from conftest import ROOT

import checker
from checker import checks
from checker.conventions import catalog, check_examples

README = (ROOT / "README.md").read_text()


def block(language, containing):
    return next(text for text in re.findall(rf"```{language}\n(.*?)```", README, re.DOTALL) if containing in text)


def test_generated_pages_are_current():
    for name, text in runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]().items():
        assert (ROOT / "docs" / name).read_text() == text, "run python docs/generate.py"


def test_the_page_of_checks_opens_with_a_guide_that_leads_to_every_general_check():
    page = (ROOT / "docs/checks.md").read_text()
    _, guide, *_, appendix = page.split("\n## ")
    assert guide.startswith("Which check do I need?")
    linked = set(re.findall(r"\]\(#([\w-]+)\)", guide))
    assert linked == set(check_examples.names())
    assert all(f"\n### {name}\n" in page for name in linked)
    assert set(re.findall(r"(?m)^\| `([\w-]+)` \|", appendix)) == checks.CHECKS.keys() - linked


def test_the_readme_shows_what_its_command_prints(cli):
    arguments = block("sh", "bin/stationlint check").partition("bin/stationlint")[2].split()
    assert cli(*arguments).stdout == block("text", "isfs/time-step")


def test_ci_runs_the_readmes_test_command():
    assert block("sh", "pytest") in (ROOT / ".ci/run").read_text()


def test_the_readmes_convention(cli, site, make):
    mine = site(block("yaml", "completeness"))
    assert "2 passed, 0 failed" in cli("test", mine).stdout
    assert checker.check(ROOT / "fixtures/isfs/good", mine).ok
    report = checker.check(make("isfs", {"variables": {"P_2m": None, "T_2m": {"data": [18, 1e37]}}}), mine)
    assert [(each.rule, each.variable) for each in report.findings] == [
        ("tower/core", "P_2m"),
        ("tower/complete", "T_2m"),
    ]


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for target in re.findall(r"\]\((?!#|https?:)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


@pytest.mark.slow
@pytest.mark.parametrize("folder", sorted(ROOT.glob("fixtures/*/good")), ids=lambda folder: folder.parent.name)
def test_fixtures_are_good_and_flawed(folder):
    name = folder.parent.name
    good = checker.check(folder, name)
    assert good.ok
    assert [each for each in good.findings if each.severity != "info"] == []
    assert checker.check(folder.with_name("flawed"), name).exit_code == 1


@pytest.mark.slow
def test_the_script_makes_the_fixtures(tmp_path):
    subprocess.run([sys.executable, ROOT / "fixtures/make.py", tmp_path], check=True)

    def summary(root):
        files = checker.check(root).files
        return [
            (file.path.removeprefix(str(root)), file.values_read, [each.message for each in file.findings])
            for file in files
        ]

    assert summary(tmp_path) == summary(ROOT / "fixtures")


def test_the_table_of_fixes_names_every_rule_that_has_one():
    page = (ROOT / "docs/publishing.md").read_text()
    fixable = {name for name, (rule, _) in catalog.known_rules(()).items() if rule.fix}
    assert set(re.findall(r"`(\w+/[\w-]+)`", page.partition("## The fixes")[2])) == fixable
