"""The verdict on real files. The expected severities are model-labelled; the figures are measured."""

from collections import Counter

import pytest

import checker

SCP = {"altitude-outlier": 1, "wind-coordinates-missing": 1}
CUT = {"base-time": 1, "epoch-zone": 1}
ISFS = {
    "isfs_qc_gtc_20120930": SCP,
    "isfs_qc_gtc_20121001": SCP,
    "isfs_qc_gtc_20121002": SCP,
    "isfs_qc_gtc_20121005": SCP | {"counts-rate": 2},
    "isfs_qc_tiltcor_20161129": {"site-listed": 9},
    "isfs_qc_tiltcor_20170216": {
        "site-listed": 9,
        "units-misread": 19,
        "units-quantity": 28,
        "range": 1,
        "pressure-outlier": 1,
    },
    "isfs_qc_tiltcor_20170701": {},
    "isfs_m2hats_qc_hr_inst_uvw_20230804_183000": CUT,
    "u_2m_t0_20230804_160000": CUT,
}
LIBINSITU_ERRORS = {
    "v14_api_BMS_2020-06_qc": set(),
    "v171_api_BMS_2020-06_qc": set(),
    "v171_api_BMS_2020-07_qc": set(),
    "v171_api_BMS_2020-06-01_noqc": set(),
    "v171_SURFRAD-SLV_qc": set(),
    "v171_generic_ABJ_noqc": set(),
    "v171_SOLRAD-ABQ_failed_exit0": {"libinsitu/no-rows"},
    "v171_SURFRAD-SLV_lonsign_qc": {"libinsitu/sun-down"},
    "v171_generic_moving_noqc": {"libinsitu/fixed-position", "libinsitu/plausible-values", "cf/standard-name"},
}


def errors(report):
    return {each.rule for each in report.findings if each.severity == "error"}


def one(report, rule):
    return next(each for each in report.findings if each.rule == rule)


@pytest.mark.parametrize("name", ISFS)
def test_isfs(corpus, name):
    report = checker.check(corpus / "isfs" / f"{name}.nc")
    assert report.files[0].conventions == ("netcdf", "station", "isfs")
    assert Counter(each.rule.removeprefix("isfs/") for each in report.findings if each.severity != "info") == ISFS[name]
    assert errors(report) == ({"isfs/base-time"} if ISFS[name] is CUT else set())


def test_isfs_places(corpus):
    scp = checker.check(corpus / "isfs/isfs_qc_gtc_20121005.nc")
    assert (one(scp, "isfs/altitude-outlier").index, one(scp, "isfs/altitude-outlier").count) == ((0, 7), 2)
    assert one(scp, "isfs/counts-rate").index == (48, 19)
    perdigao = checker.check(corpus / "isfs/isfs_qc_tiltcor_20170216.nc")
    assert one(perdigao, "isfs/range").variable == "Pirga_20m_tse07"
    assert one(perdigao, "isfs/pressure-outlier").variable == "P_2m_rsw05"
    assert one(perdigao, "netcdf/wholly-missing").count == 158


def test_every_value_of_the_large_file_is_read_and_its_report_is_short(corpus, cli):
    import netCDF4

    path = corpus / "isfs/isfs_qc_tiltcor_20170216.nc"
    with netCDF4.Dataset(path) as file:
        numbers = sum(each.size for each in file.variables.values() if each.dtype != "S1" and each.name != "base_time")
    assert checker.check(path).files[0].values_read == numbers
    assert len(cli("check", path.name, cwd=path.parent).stdout.splitlines()) <= 55


def test_lookalikes_are_not_claimed(corpus):
    report = checker.check(corpus / "isfs/lookalikes")
    assert [file.conventions for file in report.files] == [("netcdf", "station")] * 2
    forced = checker.check(corpus / "isfs/lookalikes/isfs_20230920_180000.nc", "isfs")
    assert errors(forced) >= {"isfs/base-time", "isfs/name-mangling", "isfs/time-units"}


@pytest.mark.parametrize("name", LIBINSITU_ERRORS)
def test_libinsitu(corpus, name):
    report = checker.check(corpus / "libinsitu" / f"{name}.nc")
    assert "libinsitu" in report.files[0].conventions
    assert errors(report) == LIBINSITU_ERRORS[name]
    assert report.exit_code == bool(LIBINSITU_ERRORS[name])


def test_a_crashed_writers_stub_never_passes(corpus):
    path = corpus / "libinsitu/v171_crashed_stub.nc"
    assert checker.check(path).exit_code == 2
    assert "libinsitu/time-variable" in errors(checker.check(path, "libinsitu"))


def test_the_sun_names_the_cause(corpus):
    message = one(checker.check(corpus / "libinsitu/v171_SURFRAD-SLV_lonsign_qc.nc"), "libinsitu/sun-down").message
    assert "-105.92" in message
    assert "local time" not in message


def test_damaged_files_fail_with_their_cause_and_the_rest_are_checked(corpus):
    report = checker.check(corpus / "awkward", "netcdf")
    failed = {
        file.path.rpartition("/")[2]: [each.rule for each in file.findings]
        for file in report.files
        if file.status != "passed"
    }
    cut = ["trunc_classic_fixed", "trunc_classic_header", "trunc_classic_rec", "trunc_classic_tail", "trunc_hdf5"]
    assert failed == {
        "empty.nc": ["netcdf/empty"],
        "html.nc": ["netcdf/not-netcdf"],
        **{f"{name}.nc": ["netcdf/truncated"] for name in cut},
    }
