"""No input drops out of a run, and none gets a verdict for bytes that it no longer has."""

import gzip
import os
import shutil

import netCDF4
import pytest
from conftest import ROOT

import checker
from checker import engine
from checker.engine import Settings, check_file

FIXTURES = ROOT / "fixtures"
TABLE = b"a,b\n" + b"".join(b"%d,%d\n" % (n, n**3) for n in range(500))


def rewrite(path):
    """One byte is written over with itself. The times are set, as the clock may not have ticked."""
    status = os.stat(path)
    with open(path, "r+b") as file:
        first = file.read(1)
        file.seek(0)
        file.write(first)
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns + 1_000_000_000))


def rewrite_and_keep_the_time(path):
    status = os.stat(path)
    while os.stat(path).st_ctime_ns == status.st_ctime_ns:
        rewrite(path)
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def append(path):
    with open(path, "ab") as file:
        file.write(b"\n")


def swap(path):
    os.replace(shutil.copy2(path, f"{path}.new"), path)


def rename_and_append(path):
    os.rename(path, f"{path}.1")
    append(f"{path}.1")


def checked_during(change, path, monkeypatch):
    """The result, if the change comes once the file has been opened."""
    original = engine.open_subject

    def opened(*arguments):
        subject = original(*arguments)
        change(subject)
        return subject

    monkeypatch.setattr(engine, "open_subject", opened)
    return check_file(str(path), Settings())


@pytest.mark.parametrize("change", [rewrite, rewrite_and_keep_the_time, append, swap, rename_and_append])
@pytest.mark.parametrize("convention", ["isfs", "libinsitu", "dl4"])
def test_a_file_that_changes_has_no_verdict(make, monkeypatch, convention, change):
    path = make(convention)
    result = checked_during(lambda _: change(path), path, monkeypatch)
    assert (result.status, result.findings) == ("unchecked", ())
    assert "changed while it was being read" in result.reason


@pytest.mark.parametrize("pattern", ["*.mat", "*.xml"])
def test_nor_has_one_of_any_other_kind(tmp_path, monkeypatch, pattern):
    path = shutil.copy(min(FIXTURES.rglob(pattern)), tmp_path)
    assert "changed while" in checked_during(lambda _: rewrite(path), path, monkeypatch).reason


@pytest.mark.skipif(not shutil.which("ncgen"), reason="needs ncgen")
def test_nor_has_cdl_text(tmp_path, monkeypatch):
    (path := tmp_path / "a.cdl").write_text("netcdf a { variables: int n ; }")
    assert "changed while" in checked_during(lambda _: rewrite(path), path, monkeypatch).reason


@pytest.mark.parametrize("convention", ["isfs", "libinsitu"])
def test_a_change_that_looks_like_damage_is_no_finding(make, monkeypatch, convention):
    path = make(convention)
    result = checked_during(lambda _: os.truncate(path, 600), path, monkeypatch)
    assert (result.status, result.findings) == ("unchecked", ())
    assert "changed while" in result.reason


@pytest.mark.parametrize(
    "change",
    [lambda path: path.chmod(0o400), lambda path: os.link(path, f"{path}.1"), lambda path: path.rename(f"{path}.1")],
)
def test_a_new_name_or_mode_is_no_change(make, monkeypatch, change):
    path = make("isfs")
    assert checked_during(lambda _: change(path), path, monkeypatch).status == "passed"


def test_a_table_has_no_verdict_if_its_document_changes(make, monkeypatch):
    table = make("eml")
    (document,) = table.parent.glob("*.xml")
    assert f"{document.name} changed while" in checked_during(lambda _: rewrite(document), table, monkeypatch).reason


def test_or_if_a_table_that_it_is_compared_with_does(tmp_path, monkeypatch):
    folder = shutil.copytree(FIXTURES / "hf001/good", tmp_path / "package")

    def change(subject):
        append(subject.siblings("15min-m").path)

    assert (
        "hf001-10-15min-m.csv changed while"
        in checked_during(change, folder / "hf001-06-daily-m.csv", monkeypatch).reason
    )


@pytest.mark.parametrize(
    ("name", "content", "rule"),
    [
        ("a.csv", b"", "empty"),
        ("a.csv.gz", gzip.compress(TABLE, mtime=0)[:900], "truncated"),
        ("a.tsv", b"<html><body>Sign in</body></html>", "not-a-table"),
        ("a.mat", b"<html><body>Sign in</body></html>", "not-a-table"),
        ("a.mat", b"MATLAB 5.0 MAT-file", "truncated"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_an_unreadable_table_beside_netcdf_is_reported(make, name, content, rule):
    folder = make("isfs").parent
    (folder / name).write_bytes(content)
    (folder / "sites.csv").write_bytes(TABLE)
    report = checker.check(folder)
    assert ([each.rule for each in report.findings], report.exit_code) == ([f"table/{rule}"], 1)
    assert report.skipped == (str(folder / "sites.csv"),)


def test_a_table_that_cannot_be_opened_is_unchecked(make):
    folder = make("isfs").parent
    (folder / "a.csv").symlink_to(folder / "gone")
    report = checker.check(folder)
    assert (report.exit_code, report.skipped) == (2, ())


@pytest.mark.parametrize(("name", "status"), [("gains.mat", 0), ("Mesa_m_20240114to20240114.mat", 1)])
def test_a_mat_file_of_matrices_is_not_data_unless_its_name_says_so(make, name, status):
    folder = make("isfs").parent
    pytest.importorskip("scipy.io").savemat(folder / name, {"gains": [1.0, 2.0]})
    assert checker.check(folder).exit_code == status


def test_open_datasets_of_one_name_are_all_checked(make):
    good, bad = make("isfs"), make("isfs", {"variables": {"base_time": None}})
    with (
        netCDF4.Dataset(good, memory=good.read_bytes() + bytes(4096)) as first,
        netCDF4.Dataset(good, memory=bad.read_bytes() + bytes(4096)) as second,
    ):
        report = checker.check([second, first, second])
        assert [(file.path, file.status) for file in report.files] == [(str(good), "failed"), (f"{good} (2)", "passed")]
        assert report.files[1].findings == ()
        for other in good, good.parent:
            assert [file.status for file in checker.check([second, other]).files] == ["failed", "passed"]


def test_header_only_says_that_a_table_was_parsed(tmp_path):
    path = tmp_path / "hf001-06-daily-m.csv"
    path.write_bytes((FIXTURES / "hf001/good" / path.name).read_bytes() + b"2024-01-01,1\n")
    (file,) = checker.check(path, header_only=True).files
    assert [each.rule for each in file.findings] == ["table/malformed-row"]
    assert file.values_read > 0
    reasons = {each.reason for each in file.outcomes}
    assert "only the header and the form of the cells were checked" in reasons
    assert "only the header was checked" not in reasons
