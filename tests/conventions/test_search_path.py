"""Conventions in ``convention-paths`` and in installed packages work as the built-in ones do."""

import importlib.machinery
import json
import shutil
import sys
import warnings
from dataclasses import replace
from pathlib import Path

import netCDF4
import pytest

import checker
from checker.conventions import catalog, validate
from checker.run.setup import prepare
from checker.support.errors import ConventionWarning

MESONET = """
extends: isfs
detect: {attributes: {network: Mesonet}}
rules:
  contact:
    summary: The file names a contact.
    check: attributes
    with: {required: [contact]}
    example: {fail: {attributes: {contact: null}}}
example: {attributes: {contact: the duty officer}}
"""
LOGGER = """
layouts:
  hourly:
    file_name: ^hourly_
    columns: {when: {type: time, formats: YYYY-MM-DD}, depth: {type: number}}
rules:
  depth: {check: range, select: {name: depth}, with: {min: 0}}
"""


def put(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)


def rules_of(report):
    return sorted(finding.rule for finding in report.findings)


def check(path="ours.nc", *arguments, **options):
    return checker.check(path, *arguments, config="stationlint.toml", **options)


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch, make):
    monkeypatch.chdir(tmp_path)
    put("stationlint.toml", 'convention-paths = ["conventions"]\n')
    put("conventions/mesonet/convention.yaml", MESONET)
    shutil.copy(make("isfs", {"attributes": {"network": "Mesonet"}}), "ours.nc")
    shutil.copy(make("isfs"), "theirs.nc")


def test_it_is_detected_only_where_its_conditions_hold():
    ours, theirs = check(["ours.nc", "theirs.nc"]).files
    assert ours.conventions == ("netcdf", "station", "isfs", "mesonet")
    assert "mesonet/contact" in rules_of(ours)
    assert theirs.conventions == ("netcdf", "station", "isfs")
    assert check().rules["mesonet/contact"].summary == "The file names a contact."
    assert "mesonet" not in checker.check("ours.nc").files[0].conventions


def test_its_parent_reports_each_fault_once_and_as_adjusted():
    with netCDF4.Dataset("ours.nc", "a") as dataset:
        dataset["time"][2] = dataset["time"][0]
    alone = checker.check("ours.nc")
    assert rules_of(check()) == sorted([*rules_of(alone), "mesonet/contact"])
    rule = next(each.rule for each in alone.findings if each.severity == "error")
    put("conventions/mesonet/convention.yaml", f"{MESONET}adjust: {{{rule}: info}}")
    assert [each.severity for each in check().findings if each.rule == rule] == ["info"]


def test_it_adjusts_the_rules_across_files():
    shutil.copy("ours.nc", "again.nc")
    across = {each.rule for each in check(["ours.nc", "again.nc"], series=True, select="series").findings}
    assert across
    put("conventions/mesonet/convention.yaml", f"{MESONET}adjust: {json.dumps(dict.fromkeys(across, 'info'))}")
    report = check(["ours.nc", "again.nc"], series=True, select="series")
    assert {each.severity for each in report.findings} == {"info"}


def test_a_table_is_detected_by_its_layout():
    put("conventions/logger/convention.yaml", LOGGER)
    put("data/hourly_1.csv", "when,depth\n2024-01-01,1\n2024-01-02,-4\n")
    assert rules_of(check("data")) == ["logger/depth"]


def test_a_convention_for_tables_never_claims_netcdf():
    put("conventions/logger/convention.yaml", f"{LOGGER}detect: {{file_name: ours}}")
    assert "logger" not in check().files[0].conventions


def test_it_is_known_by_name():
    put("child.yaml", "extends: mesonet")
    put("conventions/urban/convention.yaml", "extends: mesonet")
    Path("mesonet").mkdir()  # of data
    for name in ("mesonet", "Mesonet", "child.yaml", "urban"):
        assert rules_of(check("theirs.nc", name, select="mesonet")) == ["mesonet/contact"]
    assert "mesonet/contact" not in rules_of(check(ignore="contact"))
    with pytest.raises(checker.ConventionError, match='did you mean "mesonet"'):
        check("ours.nc", "mesonett")


def test_its_stated_name_and_its_versions_work():
    versions = "versions: {attribute: edition, pattern: '(.+)', known: ['1.0', '2.0']}"
    put("conventions/folder/convention.yaml", f"name: stated\n{versions}")
    assert check("ours.nc", "stated-1.0").files[0].versions == (("stated", "1.0"),)
    assert check("ours.nc", "folder").files[0].conventions[-1] == "stated"


def test_the_config_names_it_from_its_own_folder(monkeypatch):
    put(
        "stationlint.toml",
        'convention-paths = "conventions"\nconventions = {"theirs.nc" = "mesonet"}\nrules = {contact = "info"}',
    )
    monkeypatch.chdir("conventions")
    report = checker.check(["../ours.nc", "../theirs.nc"], config="../stationlint.toml", select="mesonet")
    assert [each.severity for each in report.findings] == ["info", "info"]


def test_settings_are_hashable_whatever_the_config_holds():
    keys = 'exclude = "scratch"\nconventions = {"theirs.nc" = "mesonet"}\nrules = {contact = "info"}'
    put("stationlint.toml", f'convention-paths = "conventions"\n{keys}')
    settings = prepare(config="stationlint.toml", ignore=["cf"]).settings
    assert len({settings, replace(settings), settings.for_file("theirs.nc")}) == 2


def test_a_named_draft_may_have_its_name():
    put("draft/mesonet.yaml", MESONET.replace("[contact]", "[network]"))
    assert check("ours.nc", "draft/mesonet.yaml", select="mesonet").ok
    with pytest.raises(checker.ConventionError, match='"mesonet" is taken by'):
        check("ours.nc", ["mesonet", "draft/mesonet.yaml"])


def test_it_may_extend_a_later_built_in_one_of_its_name(monkeypatch):
    monkeypatch.setattr(catalog, "RESERVED", catalog.RESERVED - {"thredds"})
    put("conventions/thredds/convention.yaml", "extends: thredds")
    (found,) = catalog.Loader([Path("conventions")]).resolve(["thredds"])
    assert found.parents == (catalog.builtin("thredds"),)


@pytest.mark.parametrize(
    ("path", "text", "message"),
    [
        ("stationlint.toml", '\nconvention-paths = ["gone"]', "toml:2: gone, in convention-paths, does not exist"),
        ("stationlint.toml", 'convention-paths = ["ours.nc"]', "ours.nc, in convention-paths, is not a folder"),
        ("stationlint.toml", "convention-paths = [3]", "stationlint.toml:1: "),
        ("conventions/cf/convention.yaml", "title: Ours", 'yaml:1: the name "cf" is taken by a built-in convention'),
        ("conventions/twin/convention.yaml", "name: mesonet", 'twin/convention.yaml are both called "mesonet"'),
        ("conventions/bad/convention.yaml", "rules: [", "bad/convention.yaml:2: not valid YAML"),
        ("conventions/bad/convention.yaml", "", "bad/convention.yaml:1: a convention file is a YAML mapping"),
        ("conventions/bad/convention.yaml", "\nrules: {a: {check: rang}}", 'bad/convention.yaml:2: .*"range"'),
        ("conventions/bad/convention.yaml", "extends: bad", "extends itself"),
    ],
)
def test_what_is_wrong_is_named(path, text, message):
    put(path, text)
    with pytest.raises(checker.StationlintError, match=message):
        check()


def test_a_broken_one_does_not_stop_a_run_that_names_another():
    put("conventions/bad/convention.yaml", "rules: [")
    assert "mesonet/contact" in rules_of(check("ours.nc", "mesonet"))


@pytest.mark.parametrize("path", ["conventions/loose.yaml", "conventions/other/convention.yml"])
def test_a_file_in_the_wrong_place_is_warned_of(path):
    put(path, MESONET)
    with pytest.warns(ConventionWarning, match="is not detected: each convention needs a folder"):
        check()


def test_a_mistake_is_warned_of_in_every_run():
    put("conventions/mesonet/convention.yaml", MESONET.replace("summary:", "when: {format: NETCFD4}\n    summary:"))
    for _ in range(2):
        with pytest.warns(ConventionWarning, match="convention.yaml:6: .*NETCDF4"):
            check()


def test_it_is_validated_again_only_when_a_file_of_it_changes(monkeypatch):
    put("conventions/mesonet/convention.yaml", MESONET.replace("extends: isfs", "extends: ../base.yaml"))
    put("conventions/base.yaml", "include: [part.yaml]")
    put("conventions/part.yaml", "rules: {title: {check: attributes, with: {required: [missing]}}}")
    first = check()
    with monkeypatch.context() as patch, warnings.catch_warnings(action="error"):
        patch.setattr(validate, "meaning", lambda *_: pytest.fail("it was validated again"))
        assert check() == first
    assert "base/title" in rules_of(first)
    put("conventions/part.yaml", "\nrules: {title: {check: attributez, with: {required: [missing]}}}")
    with pytest.raises(checker.ConventionError, match=r"part\.yaml:2: "):
        check()


def install(monkeypatch, value="vendor.data.schemas", code="packages"):
    groups = f"[console_scripts]\na = b:c\n\n[stationlint.conventions]\nvendor = {value}\n\n[zoo]\nd = e\n"
    put("packages/vendor-1.0.dist-info/entry_points.txt", groups)
    for package in ("vendor", "vendor/data"):
        put(f"{code}/{package}/__init__.py", "raise SystemExit('it was imported')")
    put(f"{code}/vendor/data/schemas/mesonet/convention.yaml", MESONET.replace("  contact:\n", "  packaged:\n"))
    monkeypatch.syspath_prepend(Path("packages").resolve())


def test_a_package_offers_one_without_being_imported(monkeypatch):
    install(monkeypatch)
    assert rules_of(checker.check("ours.nc", select="mesonet")) == ["mesonet/packaged"]
    assert "vendor" not in sys.modules
    assert rules_of(check(select="mesonet")) == ["mesonet/contact"]


def test_an_editable_package_is_found_by_its_finder(monkeypatch):
    class Finder:
        def find_spec(name, path, target=None):
            if name == "vendor":
                spec = importlib.machinery.ModuleSpec(name, None, is_package=True)
                spec.submodule_search_locations = ["checkout/vendor"]
                return spec
            return None

    install(monkeypatch, code="checkout")
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path, Finder])
    assert "mesonet/packaged" in rules_of(checker.check("ours.nc"))


@pytest.mark.parametrize("value", ["vendor.gone", "vendor.data:folder", "absent"])
def test_an_entry_point_that_names_no_folder_is_refused(value, monkeypatch):
    install(monkeypatch, value)
    with pytest.raises(checker.ConventionError, match=f"vendor-1.0 offers conventions in {value}, which is not"):
        checker.check("ours.nc")


@pytest.mark.slow
def test_workers_detect_it():
    paths = ["ours.nc", "theirs.nc"]
    assert check(paths, jobs=2) == check(paths)


def test_every_command_knows_it(cli, tmp_path):
    def run(*arguments):
        return cli(*arguments, cwd=tmp_path)

    assert "mesonet/contact" in run("rules").stdout
    assert "mesonet/contact" in run("rules", "mesonet").stdout
    assert "The file names a contact." in run("explain", "mesonet/contact").stdout
    assert "1 passed" in run("test", "mesonet").stdout
    assert "mesonet/contact" in run("check", "ours.nc").stdout
    Path("mesonet").mkdir()
    ingest = ("ingest", "--copy", "--to", "served", "--quarantine", "held")
    assert "mesonet/contact" in run(*ingest, "ours.nc").stdout
    assert "mesonet/contact" in run(*ingest, "theirs.nc", "-c", "mesonet").stdout
    assert "mesonet/contact" in run("fix", "ours.nc").stdout
    assert run("fix", "ours.nc", "--set", "contact=the duty officer").returncode == 0
    assert run("infer", "ours.nc", "-o", "pinned.yaml").returncode == 0
    assert "extends: [mesonet]" in Path("pinned.yaml").read_text()
    assert run("check", "ours.nc", "-c", "pinned.yaml").returncode == 0
    Path("conventions/tower").mkdir()
    assert run("infer", "ours.nc", "-o", "conventions/tower/convention.yaml").returncode == 0
    assert run("check", "ours.nc", "-c", "tower", "--select", "tower").returncode == 0
