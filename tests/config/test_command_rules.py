"""The rules that commands raise, and a site's convention that has the name of something built in."""

import shutil
from pathlib import Path

import pytest
from ingest_site import Site

import checker
from checker.conventions import catalog
from checker.conventions.plan import make_plan
from checker.support.errors import StationlintError

RULES = catalog.command_rules()
EXPIRED, UNUSED = "config/expired-waiver", "config/unused-waiver"
WAIVER = '[[waivers]]\nrule = "{}"\nreason = "storm"\n'
STALE = WAIVER.format("isfs/time-step") * 2 + "expires = 2001-01-01\n"
OWN = "rules:\n  {}:\n    summary: Ours.\n    check: required-variables\n    with: {{names: [absent]}}\n"


@pytest.fixture
def run(tmp_path, make, monkeypatch):
    """Checks a good file under a config."""
    (tmp_path / "project").mkdir()
    path = shutil.copy(make("isfs"), tmp_path / "project")
    monkeypatch.chdir(tmp_path / "project")

    def run(config="", *conventions, **options):
        Path("stationlint.toml").write_text(config)
        return checker.check(path, conventions, config="stationlint.toml", **options)

    return run


def raised(report):
    return [each.rule for each in report.findings if each.severity != "info"]


def test_they_are_listed_and_explained(cli):
    listed = cli("rules").stdout
    for name, (rule, _) in RULES.items():
        assert name in listed
        assert all((rule.summary.endswith("."), rule.why, rule.help, rule.reference))
    assert "ingest/covers-less" in cli("rules", "ingest").stdout
    assert "ingest and watch raise" in cli("explain", "covers-less").stdout


@pytest.mark.parametrize(
    ("config", "options", "expected"),
    [
        ("", {}, [UNUSED, EXPIRED]),
        ("", {"select": "isfs"}, [UNUSED, EXPIRED]),
        ("", {"select": ["isfs", EXPIRED]}, [EXPIRED]),
        ("", {"ignore": UNUSED}, [EXPIRED]),
        ("", {"ignore": "*/un*"}, [UNUSED, EXPIRED]),
        ('ignore = "config"\n', {}, []),
        ('[rules]\n"expired-waiver" = "off"\n', {}, [UNUSED]),
    ],
)
def test_choosing_the_config_rules(run, config, options, expected):
    assert raised(run(config + STALE, **options)) == expected


def test_a_config_rule_can_be_made_an_error(run):
    assert [run(each + STALE).exit_code for each in ("", f'[rules]\n"{EXPIRED}" = "error"\n')] == [0, 1]


@pytest.mark.parametrize(
    ("config", "options", "said"),
    [
        ("", {"ignore": "ingest"}, "protects published data"),
        ('ignore = "covers-less"', {}, "protects published data"),
        ('[rules]\n"ingest/*" = "info"', {}, "protects published data"),
        (WAIVER.format("ingest/name-taken"), {}, "protects published data"),
        (WAIVER.format(UNUSED), {}, "add it to ignore"),
        (f'[rules."{UNUSED}".options]\na = 1', {}, "has no options"),
        ('conventions = "ingest"', {}, "is not a convention"),
        ('conventions = "config"', {}, "is not a convention"),
    ],
)
def test_what_cannot_be_asked(run, config, options, said):
    with pytest.raises(StationlintError, match=said):
        run(config, **options)


@pytest.mark.parametrize("name", ["config", "ingest"])
def test_selecting_only_these_gives_no_pass(run, name):
    assert run(select=name).exit_code == 2


def test_no_selection_or_wildcard_switches_an_ingest_rule_off(tmp_path):
    site, config = Site(tmp_path), tmp_path / "stationlint.toml"
    config.write_text('[rules]\n"*/name*" = "off"\n' + WAIVER.format("*"))
    pipeline = site.pipeline(select=("netcdf",), ignore=("*/name*",), config=str(config))
    assert pipeline.ingest_file(site.file()).outcome == "published"
    assert "ingest/name-taken" in pipeline.ingest_file(site.file(value=2)).reason


@pytest.mark.parametrize("name", ["config", "ingest", *sorted(set(catalog.builtin_names()) - catalog.RESERVED)])
def test_a_site_keeps_a_name_that_was_built_in_later(run, name):
    Path(name).mkdir()
    for path in (f"{name}.yaml", f"{name}/convention.yaml"):
        Path(path).write_text(OWN.format("ours"))
    for report in (run("", f"{name}.yaml"), run("", name), run(f'conventions = "{name}"')):
        assert raised(report) == [f"{name}/ours"]
        assert report.rules[f"{name}/ours"].summary == "Ours."
    assert run("", name, ignore=name).ok


def test_a_site_and_a_built_in_convention_of_one_name_both_apply(run, monkeypatch):
    monkeypatch.setattr(catalog, "RESERVED", catalog.RESERVED - {"cf"})
    Path("cf").mkdir()
    assert catalog.resolve(["cf"]) == (catalog.builtin("cf"),)
    Path("cf.yaml").write_text("extends: libinsitu\n" + OWN.format("monotonic"))
    own, parent = (
        {step.rule.id: (step.rule.summary, step.rule.severity, step.off) for step in make_plan(named, named).steps}
        for named in (catalog.resolve(["cf.yaml"]), catalog.resolve(["libinsitu"]))
    )
    assert own.pop("cf/monotonic")[0] == "Ours."
    assert own == {name: step for name, step in parent.items() if name != "cf/monotonic"}
