"""``stationlint fix`` repairs headers, and never harms a file."""

import os
import shutil
import subprocess
import sys

import netCDF4
import numpy as np
import pytest
from conftest import ROOT

import checker
from checker import fix as fixing
from checker.fix import write
from checker.run.setup import prepare

MB = {"variables": {"P_2m": {"attributes": {"units": "mb"}}}}


def fix(path, *values, folder=None):
    request = fixing.Request(prepare().settings, False, fixing.parse_values(values))
    return fixing.fix([str(path)], request, folder and str(folder), False, print)


def test_diff_writes_nothing_and_a_link_stays_a_link(make, cli, tmp_path):
    path = make("isfs", MB)
    path.chmod(0o640)
    old, link = path.read_bytes(), tmp_path / path.name
    link.symlink_to(path)
    assert '+ P_2m:units = "mbar"' in cli("fix", link, "--diff").stdout
    assert path.read_bytes() == old
    assert cli("fix", link, "--set", "license=CC0").returncode == 0
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o640)
    fixed = path.read_bytes()
    assert fix(link, "license=CC0").ok
    assert old != fixed == path.read_bytes()


@pytest.mark.parametrize("history", [b"caf\xe9", "text", ["one", "two"]])
def test_history_and_order_are_kept(make, history):
    path = make("libinsitu", {"attributes": {"time_coverage_resolution": "P1M"}})
    with netCDF4.Dataset(path, "a") as root:
        (root.setncattr if isinstance(history, bytes) else root.setncattr_string)("history", history)
    with netCDF4.Dataset(path) as root:
        order, old = root.ncattrs(), root.getncattr("history", encoding="latin-1")
    fix(path)
    with netCDF4.Dataset(path) as root:
        new = root.getncattr("history", encoding="latin-1")
        assert new[: len(old)] == old
        assert root.ncattrs() == order
        assert "resolution-month" in str(new)
        assert write._is_string(root, "history") != isinstance(history, bytes)


@pytest.mark.parametrize("trouble", ["read-only", "hard link", "changed", "values"])
def test_trouble_leaves_the_original(make, monkeypatch, tmp_path, trouble):
    path, stamp = make("isfs", MB), write.stamp
    old = path.read_bytes()

    def meddle(copy, *rest):
        stamp(copy, *rest)
        if trouble == "changed":
            os.utime(path, (0, 0))
        if trouble == "values":
            with netCDF4.Dataset(copy, "a") as root:
                root["P_2m"][0] += 0.01

    monkeypatch.setattr(write, "stamp", meddle)
    if trouble == "read-only":
        path.chmod(0o444)
    if trouble == "hard link":
        os.link(path, tmp_path / "other")
    assert trouble in fix(path).files[0].reason
    assert (path.read_bytes(), list(path.parent.iterdir())) == (old, [path])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("prelude", "status"),
    [
        ("os.replace = lambda *_: os.kill(os.getpid(), 9)", -9),
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (size // 2,) * 2)", 2),
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (size + 8,) * 2)", 2),
    ],
)
def test_a_kill_or_a_full_disk_leaves_the_original(make, prelude, status):
    path = make("isfs", MB)
    old = path.read_bytes()
    checker.check(path)  # fills the cache of conventions, so that the limit meets only the copy
    code = f"import os, resource; from checker.cli import main; size = {len(old)}; {prelude}; main()"
    assert subprocess.run([sys.executable, "-c", code, "fix", path], cwd=ROOT).returncode == status
    assert path.read_bytes() == old
    assert len(checker.check(path.parent).files) == 1


def test_copies_never_clash(make, tmp_path):
    one, two = make("isfs", MB), make("isfs")
    request = fixing.Request(prepare().settings, False, {})
    for paths, folder in (([one, two], tmp_path), ([one], one.parent), ([one.parent], one.parent / "out")):
        with pytest.raises(checker.support.errors.UsageError):
            fixing.fix(list(map(str, paths)), request, str(folder), False, print)
    fix(two.parent, folder=tmp_path)
    assert (tmp_path / two.name).read_bytes() == two.read_bytes()


def test_the_corpus_is_left_with_no_safe_fix(corpus, tmp_path):
    for name in ("isfs", "libinsitu"):
        shutil.copytree(corpus / name, tmp_path / "raw" / name)
    report = fix(tmp_path / "raw", folder=tmp_path / "out")
    assert [each.reason for each in report.files if "not fixed" in (each.reason or "")] == []
    assert [each for each in checker.check(tmp_path / "out").findings if each.fix == "safe"] == []
    xarray = pytest.importorskip("xarray")
    with xarray.open_dataset(next(tmp_path.glob("out/isfs/isfs_m2hats*183000.nc"))) as fixed:
        assert fixed.time.values[0].astype("M8[m]") == np.datetime64("2023-08-04T18:30")


@pytest.mark.parametrize("format", ["NETCDF3_CLASSIC", "NETCDF4"])
def test_a_variable_is_renamed_only_with_unsafe_and_keeps_its_values(make, cli, format):
    path = make(
        "isfs", {"format": format, "variables": {"P_2m": {"attributes": {"short_name": "P.9m", "units": "mb"}}}}
    )
    assert cli("fix", path, "-o", path.parent / "safe").returncode == 1
    assert cli("fix", path, "--unsafe").returncode == 0
    with netCDF4.Dataset(path) as file:
        assert "P_2m" not in file.variables
        assert (file["P_9m"].units, file["P_9m"][1]) == ("mbar", pytest.approx(835.3))
