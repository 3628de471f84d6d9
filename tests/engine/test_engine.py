import pickle
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import checker
from checker.engine import Settings, check_file

NAN, INF = float("nan"), float("inf")
SIZES = st.integers(1, 2000)


def edits(values, size):
    return st.dictionaries(st.integers(0, size - 1).map(str), st.sampled_from(values), max_size=6)


def assert_same_in_any_blocks(path, size):
    whole = check_file(str(path), Settings())
    assert whole.status != "unchecked"
    assert check_file(str(path), Settings(block_bytes=size)) == whole


@pytest.mark.slow
@given(
    size=SIZES,
    time=edits([0.5, 3.5, 7.0, 100.5, NAN], 12),
    wind=edits([1e37, NAN, INF, -9999, 500], 72),
    bits=st.lists(st.sampled_from([0, 4, 4, 4, 16, 0.5, 1e37]), min_size=1, max_size=30),
    variance=edits([-1, 0, 1e37], 12),
    counts=edits([-1, 0, 7000, 9000], 12),
)
def test_isfs_findings_do_not_depend_on_block_size(make, size, time, wind, bits, variance, counts):
    fast = {"dimensions": ["time", "sample", "station"]}
    variables = {
        "time": {"attributes": {"interval(sec)": 1.0}, "data": {"start": 0.5, "step": 1}, "set": time},
        "u_10m": {**fast, "attributes": {"counts": None}, "set": wind},
        "diagbits_10m": {**fast, "data": bits},
        "w_w__10m": {"set": variance},
        "counts_10m": {"set": counts},
    }
    path = make("isfs", {"dimensions": {"time": 12, "sample": 3, "station": 2}, "variables": variables})
    assert_same_in_any_blocks(path, size)


@pytest.mark.slow
@given(size=SIZES, longitude=st.integers(-180, 180), sun=edits([-999, NAN, 0, 5000], 90), flags=edits([4, 64], 90))
def test_libinsitu_findings_do_not_depend_on_block_size(make, size, longitude, sun, flags):
    variables = {"longitude": {"data": longitude}, "GHI": {"set": sun}, "QC": {"set": flags}}
    assert_same_in_any_blocks(make("libinsitu", {"dimensions": {"time": 90}, "variables": variables}), size)


def test_oversized_records_are_split_with_the_same_findings(make, monkeypatch):
    wide = {"dimensions": ["time", "sample", "station"], "set": {"77": 900, "200": -9999}}
    path = str(make("isfs", {"dimensions": {"sample": 10, "station": 4}, "variables": {"T_2m": wide}}))
    whole = check_file(path, Settings())
    assert [each.index for each in whole.findings] == [(5, 0, 0), (1, 9, 1)]
    monkeypatch.setattr("checker.model.blocks.WIDEST_RECORD", 64)
    monkeypatch.setattr("checker.engine.scan.WIDEST_RECORD", 64)
    assert check_file(path, Settings(block_bytes=8)).findings == whole.findings


def test_a_million_bad_samples_are_one_finding_in_bounded_memory(make):
    variables = {"T": {"dimensions": ["time", "x"], "data": -9999, "set": {"0": 5}}}
    path = make("netcdf", {"dimensions": {"time": 1000, "x": 1000}, "variables": variables})
    settings = Settings(checker.conventions.catalog.resolve(["netcdf"]), block_bytes=50_000)
    check_file(str(path), settings)
    tracemalloc.start()
    result = check_file(str(path), settings)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [(each.count, each.index) for each in result.findings] == [(999_999, (0, 1))]
    assert result.values_read == 1_002_000
    assert peak < path.stat().st_size / 4


def test_a_crashed_check_gives_no_verdict_and_the_others_still_run(make, monkeypatch):
    monkeypatch.setattr("checker.checks.general.outliers._Means.feed", lambda self, block: 1 / 0)
    report = checker.check(make("isfs", {"variables": {"base_time": None}}))
    assert report.exit_code == 2
    assert "isfs/pressure-outlier crashed" in report.files[0].reason
    assert [each.rule for each in report.findings] == ["isfs/base-time"]


def test_a_missing_operand_is_skipped_not_passed(make):
    (file,) = checker.check(make("isfs", {"variables": {"base_time": None}})).files
    assert {each.rule: each.state for each in file.outcomes}["isfs/base-time-epoch"] == "skipped"


def test_header_only_reads_nothing_and_says_so(make):
    path = make("isfs", {"variables": {"T_2m": {"set": {"1": 900}}, "P_2m": {"attributes": {"units": "mb"}}}})
    (file,) = checker.check(path, header_only=True).files
    assert [each.rule for each in file.findings] == ["isfs/units-misread"]
    assert file.values_read == 0
    assert {each.rule: each.state for each in file.outcomes}["isfs/range"] == "skipped"


def test_netcdf_recognises_a_file_only_when_named(make):
    path = make("netcdf")
    assert [checker.check(path, named).exit_code for named in (None, ["netcdf"])] == [2, 0]
    assert checker.check(make("isfs"), select="libinsitu").exit_code == 2


def test_checking_changes_nothing_and_the_report_pickles(make):
    path = make("libinsitu", {"attributes": {"license": "-"}})
    before = path.read_bytes(), path.stat().st_mtime_ns
    report = checker.check(path, fail_on="warning")
    assert not report.ok
    assert pickle.loads(pickle.dumps(report)) == report
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("arguments", [{"conventions": "isf"}, {"select": "isfs/time-stepp"}, {"fail_on": "warn"}])
def test_bad_arguments_raise_with_the_near_miss(make, arguments):
    with pytest.raises(checker.StationlintError, match="did you mean"):
        checker.check(make("isfs"), **arguments)
