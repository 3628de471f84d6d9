"""``stationlint fix`` loses no record, and hides no measurement."""

import errno
import fcntl
import os
import shutil
import struct
import subprocess
import sys

import netCDF4
import numpy as np
import pytest
from test_fix import MB, fix

from checker import fix as fixing
from checker.engine import masking
from checker.fix import write
from checker.run.setup import prepare

FORMATS = ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"]
LOGGER = "import netCDF4, sys; file = netCDF4.Dataset(sys.argv[1], 'a'); print(flush=True); input()"
linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows writers")


def pressure(**attributes):
    return {"variables": {"P_2m": {"attributes": attributes}}}


@pytest.mark.slow
@linux
@pytest.mark.parametrize("format", ["NETCDF3_CLASSIC", "NETCDF4"])
def test_a_file_that_a_logger_has_open_is_left_alone(make, format):
    path = make("isfs", MB, {"format": format})
    inode, unlocked = path.stat().st_ino, {**os.environ, "HDF5_USE_FILE_LOCKING": "FALSE"}
    with netCDF4.Dataset(path, "a"):
        assert "open for writing" in fix(path).files[0].reason
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", LOGGER, path], env=unlocked, **pipes) as logger:
        logger.stdout.readline()
        report = fix(path)
        logger.communicate(b"\n")
    assert (report.exit_code, path.stat().st_ino) == (2, inode)
    assert fix(path).ok


@linux
def test_a_writer_is_seen_where_no_lease_is_given(make, monkeypatch):
    def deny(*_):
        raise PermissionError(errno.EACCES, "not the owner")

    path = make("isfs", MB)
    monkeypatch.setattr(fcntl, "fcntl", deny)
    with path.open("ab"):
        assert "open for writing" in fix(path).files[0].reason
    with path.open("rb"):
        assert fix(path).ok


@linux
def test_a_logger_that_starts_meanwhile_is_seen(make, monkeypatch):
    path, stamp, files = make("isfs", MB), write.stamp, []
    monkeypatch.setattr(write, "stamp", lambda *given: (stamp(*given), files.append(path.open("ab"))))
    assert "open for writing" in fix(path).files[0].reason
    files[0].close()


@pytest.mark.parametrize("copy", [False, True])
@pytest.mark.parametrize("tail", ["records", "NETCDF3_CLASSIC", "NETCDF4"])
def test_bytes_after_the_data_are_not_overwritten(make, tmp_path, tail, copy):
    path = make("isfs", MB, {} if tail == "records" else {"format": tail})
    old = path.read_bytes()
    path.write_bytes(old := old[:4] + struct.pack(">i", 5) + old[8:] if tail == "records" else old + b"\x41\x12\x33")
    report = fix(path, folder=tmp_path if copy else None)
    assert "a rewrite would destroy" in report.files[0].reason
    assert (report.exit_code, path.read_bytes(), os.listdir(tmp_path)) == (2, old, [])


def test_padding_is_no_obstacle(make):
    path = make("isfs", MB)
    path.write_bytes(path.read_bytes() + bytes(4096))
    assert fix(path).ok


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_is_fixed_and_keeps_its_order(make, format):
    path = make("acdd", {"format": format, "attributes": {"title": None, "titl": "A station"}})
    with netCDF4.Dataset(path) as root:
        order = [name.replace("titl", "title") for name in root.ncattrs()]
    request = fixing.Request(prepare(["acdd"]).settings, True, fixing.parse_values(["license=CC0-1.0"]))
    assert fixing.fix([str(path)], request, None, False, print).files[0].reason is None
    with netCDF4.Dataset(path) as root:
        assert (root.data_model, root.title, root.license) == (format, "A station", "CC0-1.0")
        assert root.ncattrs()[: len(order)] == order


@pytest.mark.parametrize(
    ("old", "value", "said"),
    [
        ({}, "valid_max=835", "for missing"),
        ({}, "valid_min=900", "for missing"),
        ({}, "valid_range=0,835", "for missing"),
        ({"valid_max": {"type": "float", "value": 1100}}, "valid_max=835", "for missing"),
        ({"valid_max": {"type": "double", "value": 1100}}, "valid_max=835.01", "for missing"),
        ({"valid_max": "835"}, "valid_max=835", "for missing"),
        ({"valid_max": {"type": "float", "value": 835}}, "valid_max=1100", "for data"),
        ({"valid_max": {"type": "float", "value": 835}}, "valid_range=0,1100", "for data"),
        ({}, "valid_max=1100", None),
        ({"valid_range": {"type": "float", "value": [0, 2000]}}, "valid_range=300,1100", None),
    ],
)
def test_a_limit_may_be_set_only_if_it_changes_no_mask(make, old, value, said):
    path = make("isfs", pressure(**old), {"variables": {"P_2m": {"set": {3: 1e37}}}})
    before, reason = path.read_bytes(), fix(path, f"P_2m:{value}").files[0].reason
    assert (path.read_bytes() == before and said in reason) if said else reason is None
    if not said:
        with netCDF4.Dataset(path) as root:
            assert root["P_2m"].getncattr(value.partition("=")[0]).dtype == np.float32


@pytest.mark.parametrize(
    ("name", "text", "held"),
    [("valid_max", "835", True), ("valid_max", "1100", False), ("scale_factor", "1.01", True)],
)
def test_a_rules_fix_is_held_to_the_same(make, site, cli, name, text, held):
    own = site(
        "extends: isfs\nrules:\n  numbers:\n    select: {}\n    check: attribute-type\n"
        f"    with: {{names: [{name}], type: number}}\n    fix: {{safety: safe}}\n"
    )
    path = make("isfs", MB, pressure(**{name: text}))
    assert ("is held back: the new P_2m:" in cli("fix", path, "-c", own).stderr) == held
    with netCDF4.Dataset(path) as root:
        assert (root["P_2m"].units, isinstance(root["P_2m"].getncattr(name), str)) == ("mbar", held)


@pytest.mark.parametrize(
    ("old", "new", "alters"),
    [
        ({}, {"missing_value": np.int8(20)}, True),
        ({}, {"missing_value": np.int8(21)}, False),
        ({}, {"_Unsigned": "true"}, True),
        ({}, {"add_offset": 0.5}, True),
        ({"_Unsigned": "true"}, {"valid_max": np.int8(100)}, True),
        ({"_Unsigned": "true"}, {"valid_max": np.int8(-6)}, False),
        ({"scale_factor": 10.0}, {"valid_max": 100.0}, True),
        ({"scale_factor": 10.0}, {"valid_max": np.int8(100)}, False),
    ],
)
def test_packed_and_unsigned_values(tmp_path, old, new, alters):
    for name, attributes in (("old.nc", old), ("new.nc", old | new)):
        with netCDF4.Dataset(tmp_path / name, "w", format="NETCDF3_CLASSIC") as root:
            root.createDimension("n", 2)
            root.createVariable("x", "i1", ("n",))[:] = [20, -56]
            root["x"].setncatts(attributes)
    assert bool(masking.altered(str(tmp_path / "old.nc"), str(tmp_path / "new.nc"), {})) == alters


def test_a_copy_keeps_the_file_in_its_place_unless_it_has_all_its_values(make, cli, tmp_path):
    path, other = make("isfs", MB), make("isfs", {"variables": {"P_2m": {"set": {0: 835}}}})
    only = other.read_bytes()
    shutil.move(other, tmp_path)
    said = cli("fix", path, "-o", tmp_path).stderr
    (kept,) = tmp_path.glob(".replaced/*/*")
    assert (kept.read_bytes(), f"is kept as {kept}" in said) == (only, True)
    assert fix(path, "license=CC0", folder=tmp_path).ok
    assert list(tmp_path.glob(".replaced/*/*")) == [kept]
    assert len(fix(tmp_path).files) == 1


@linux
def test_a_copy_does_not_replace_a_file_that_is_being_written(make, tmp_path):
    path = make("isfs", MB)
    with (tmp_path / path.name).open("wb"):
        assert "open for writing" in fix(path, folder=tmp_path).files[0].reason
