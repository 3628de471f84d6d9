"""CF and ACDD on real files, and against the verdicts of cfchecker and compliance-checker."""

import gzip
import json
import shutil

import pytest

import checker

REPORTS = {
    "cf119_no_units": [("cf/time-units", "time")],
    "cc542_numeric_stdname": [("cf/standard-name-type", "T_0")],
    "cf90_external": [("cf/external-variables-type", None)],
}
AWKWARD = {
    "compound": ["cf/data-type"],
    "coverage_off_50min": ["acdd/time-end"],
    "enum": ["cf/data-type"],
    "fill_undeclared": ["netcdf/sentinel"],
    "fill_vs_missing": ["cf/fill-differs"],
    "fill_wrong_type": ["cf/fill-type"],
    "groups": ["cf/units-valid", "cf/standard-name", "acdd/variable-attributes"],
    "numeric_units": ["cf/units-type"],
    "strarray_attr": ["cf/description-type"],
    "strarray_conventions": ["cf/conventions"],
    "time_backwards": ["cf/monotonic"],
    "time_dup": ["cf/monotonic"],
    "time_gap": ["acdd/time-gaps"],
    "time_nan": ["cf/monotonic"],
    "vlen": ["cf/data-type"],
    "zero_time": ["netcdf/no-measurements"],
    **{name: [] for name in ("good3", "good3_fixed", "good4", "groups_valid", "with space", "all_fill", "latin1_attr")},
}
#: Sections that both peers flag and we don't, each with what the CF text says.
NOT_FLAGGED = {
    ("issue59.nc.gz", "4.3.3"): "§4.3.3 makes computed_standard_name optional, and the formula terms are right",
    ("issue75_2.nc.gz", "4.3.3"): "the missing term is in the bounds' formula_terms, which §7.1 governs and we flag",
}
#: Errors of ours in files that both peers pass, each with what the CF text says.
ONLY_OURS = {
    ("CRM027_test1.nc.gz", "5"): "lon was never written, and §2.5.1 and §5 allow a coordinate no missing value",
}


def test_faults_that_users_reported_in_other_checkers(corpus):
    files = checker.check(corpus / "reports").files
    assert len(files) == 12
    for file in files:
        errors = [(each.rule, each.variable) for each in file.findings if each.severity == "error"]
        assert errors == REPORTS.get(file.path.rpartition("/")[2].removesuffix(".nc"), []), file.path
        assert file.status != "unchecked"
        assert not [each for each in file.findings if each.rule.startswith("acdd/time-")]


def test_the_version_is_each_files_own_unless_forced(corpus):
    paths = [corpus / "reports/cf120_cf110.nc", corpus / "awkward/good4.nc"]
    assert [dict(file.versions) for file in checker.check(paths).files] == [{"cf": "1.10"}, {"cf": "1.8"}]
    forced = checker.check(corpus / "reports/cc1093_uint.nc", "cf-1.6")
    assert [each.reference for each in forced.findings if each.severity == "error"] == ["CF-1.6 §2.2"]


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_files(corpus, name):
    (file,) = checker.check(corpus / "awkward" / f"{name}.nc").files
    assert file.status != "unchecked"
    assert [each.rule for each in file.findings if each.severity != "info"] == AWKWARD[name]


def test_libinsitus_departures_are_warnings_unless_the_parent_is_named(corpus, cli):
    path = corpus / "libinsitu/v171_SURFRAD-SLV_qc.nc"
    departures = {"cf/standard-name", "cf/flag-type", "cf/positive"}
    regraded = [each for each in checker.check(path).findings if each.rule in departures]
    assert {(each.severity, "departs from CF" in each.message) for each in regraded} == {("warning", True)}
    for named in (["cf"], ["libinsitu", "cf"]):
        assert {each.rule for each in checker.check(path, named).findings if each.severity == "error"} == departures
    assert len(cli("check", path.name, cwd=path.parent).stdout.splitlines()) <= 45


def related(one, other):
    return f"{one}.".startswith(f"{other}.") or f"{other}.".startswith(f"{one}.")


@pytest.mark.skipif(not shutil.which("ncgen"), reason="ncgen is not installed")
def test_against_the_peers(corpus, tmp_path):
    not_flagged, only_ours = set(), set()
    for name, verdict in json.loads((corpus / "cf/verdicts.json").read_text()).items():
        path = corpus / "cf" / name
        if name.endswith(".gz"):
            (tmp_path / "unpacked.nc").write_bytes(gzip.decompress(path.read_bytes()))
            path = tmp_path / "unpacked.nc"
        (file,) = checker.check(path, "cf").files
        assert file.status != "unchecked", (name, file.reason)
        ours = {(each.reference.partition("§")[2], each.severity) for each in file.findings if "§" in each.reference}
        peers = verdict["cfchecker"], verdict["compliance_checker"]
        flagged = [{*peer["errors"], *peer["warnings"]} for peer in peers]
        for section in flagged[0] & flagged[1]:
            if not any(related(section, own) for own, _ in ours):
                not_flagged.add((name.rpartition("/")[2], section))
        if all(peer["status"] == "ok" and not peer["errors"] for peer in peers):
            only_ours |= {(name.rpartition("/")[2], section) for section, severity in ours if severity == "error"}
    assert not_flagged == set(NOT_FLAGGED)
    assert only_ours == set(ONLY_OURS)
