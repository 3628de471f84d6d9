"""Past a limit, the refusal is clear, and comes within caps on memory and CPU time."""

import gzip
import shutil
import struct
import subprocess
import sys

import netCDF4
import pytest
from conftest import ROOT

from checker.support import limits

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
needs_ncgen = pytest.mark.skipif(not shutil.which("ncgen"), reason="ncgen is not installed")
CAPPED = """
import os, resource, runpy
os.environ["OPENBLAS_NUM_THREADS"] = "1"
for kind, most in (resource.RLIMIT_DATA, 1 << 30), (resource.RLIMIT_CPU, 30), (resource.RLIMIT_FSIZE, 4 << 30):
    resource.setrlimit(kind, (most, most))
runpy.run_module("checker", run_name="__main__")
"""
SOUND = ROOT / "fixtures/cf/good/grid.nc"


def check(*arguments):
    command = [sys.executable, "-c", CAPPED, "check", *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, timeout=300)
    return result.returncode, " ".join((result.stdout + result.stderr).split())


def padded(start, size):
    def write(path):
        with path.open("wb") as file:
            file.write(start)
            file.truncate(size + 1000)

    return write


def text(make):
    return lambda path: path.write_text(make())


def many_variables(path):
    count = limits.VARIABLES + 1
    entries = (struct.pack(">I8s6I", 8, b"v%07d" % at, 0, 0, 0, 4, 4, 32 + 36 * count + 4 * at) for at in range(count))
    path.write_bytes(b"CDF\1" + struct.pack(">7I", 0, 0, 0, 0, 0, 11, count) + b"".join(entries) + bytes(4 * count))


def deep_groups(path):
    with netCDF4.Dataset(path, "w") as root:
        root.createGroup("/g" * (limits.GROUP_DEPTH + 1))


def unwritten(path):
    with netCDF4.Dataset(path, "w") as root:
        root.Conventions = "CF-1.8"
        root.createDimension("n", 10**5)
        root.createVariable("t", "f4", ("n",) * 3, chunksizes=(1, 1, 1000))


def swollen(path):
    path.write_bytes(gzip.compress(b"a,b\n") + gzip.compress((b"0" * 4000 + b",0\n") * 8000) * 100)


def aliases():
    return "a0: &a0 [x, x]\n" + "".join(f"a{at + 1}: &a{at + 1} [*a{at}, *a{at}]\n" for at in range(40))


def references():
    return '<eml><a id="a">' + "<b/>" * 20_000 + "</a>" + "<c><references>a</references></c>" * 20_000 + "</eml>"


LONG_ATTRIBUTE = b"CDF\1" + struct.pack(">6I4s2I", 0, 0, 0, 12, 1, 1, b"a", 2, limits.HEADER_BYTES)
FILLED = 'netcdf a {dimensions: n = 40000; variables: byte v(n, n); double w(n, n); :_Format = "64-bit data";}'
FILES = [
    ("header.nc", padded(LONG_ATTRIBUTE, limits.HEADER_BYTES), f"{limits.HEADER_BYTES:,} bytes of header"),
    ("variables.nc", many_variables, f"{limits.VARIABLES:,} variables"),
    ("groups.nc", deep_groups, f"{limits.GROUP_DEPTH} levels of groups"),
    ("values.nc", unwritten, f"{limits.VALUES:,} for a file of"),
    ("long.cdl", padded(b"netcdf a {", limits.CDL_BYTES), f"{limits.CDL_BYTES:,} bytes"),
    pytest.param("filled.cdl", text(lambda: FILLED), f"{limits.COMPILED_BYTES:,} bytes once", marks=needs_ncgen),
    ("row.csv", text(lambda: "a,b\n" + "1" * (limits.ROW_BYTES + 1)), f"{limits.ROW_BYTES:,} characters in a row"),
    ("columns.csv", text(lambda: "a," * 2_000_000 + "\n1\n"), f"{limits.COLUMNS:,} columns"),
    ("swollen.csv.gz", swollen, f"{limits.GZIP_RATIO} to 1 in gzip expansion"),
    ("long.xml", padded(b"<eml>", limits.XML_BYTES), f"{limits.XML_BYTES:,} bytes"),
    ("deep.xml", text(lambda: "<eml>" + "<a>" * 100_000), f"{limits.XML_DEPTH} levels"),
    ("wide.xml", text(lambda: "<eml>" + "<a/>" * limits.XML_ELEMENTS), f"{limits.XML_ELEMENTS:,} elements"),
    ("references.xml", text(references), f"{limits.XML_ELEMENTS:,} elements"),
    ("deep.ncml", text(lambda: "<netcdf>" * 100_000), f"{limits.XML_DEPTH} levels"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "write", "limit"), FILES, ids=lambda each: each if "." in str(each)[-5:] else "")
def test_a_file_past_a_limit_is_unchecked(name, write, limit, tmp_path):
    write(tmp_path / name)
    status, said = check(*(["-c", "hf001"] if ".csv" in name else []), tmp_path / name)
    (tmp_path / name).unlink()
    assert f"over the limit of {limit}" in said
    assert status == 2


DEEP = f"{limits.SETTINGS_DEPTH} levels"
SETTINGS = [
    ("-c", "long.yaml", padded(b"name: a", limits.SETTINGS_BYTES), f"{limits.SETTINGS_BYTES:,} bytes"),
    ("-c", "deep.yaml", text(lambda: "[" * 500), DEEP),
    ("-c", "aliases.yaml", text(aliases), f"{limits.YAML_VALUES:,} values"),
    ("--config", "long.toml", padded(b"a = 1", limits.SETTINGS_BYTES), f"{limits.SETTINGS_BYTES:,} bytes"),
    ("--config", "deep.toml", text(lambda: "a = " + "[" * 100_000), DEEP),
    ("--config", "nested.toml", text(lambda: "a = " + "[" * 100 + "]" * 100), DEEP),
    ("--config", "dotted.toml", text(lambda: "a." * 500_000 + "a = 1"), DEEP),
    ("--baseline", "long.json", padded(b"{", limits.BASELINE_BYTES), f"{limits.BASELINE_BYTES:,} bytes"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("flag", "name", "write", "limit"), SETTINGS, ids=[each[1] for each in SETTINGS])
def test_settings_past_a_limit_are_refused(flag, name, write, limit, tmp_path):
    write(tmp_path / name)
    status, said = check(flag, tmp_path / name, SOUND)
    assert limit in said
    assert status == 2


@pytest.mark.slow
def test_the_header_of_a_file_with_too_many_values_can_be_checked(tmp_path):
    unwritten(tmp_path / "a.nc")
    status, said = check("--header-only", tmp_path / "a.nc")
    assert status in (0, 1)
    assert "cf/" in said


@pytest.mark.slow
@pytest.mark.parametrize("filler", " 1(")
def test_long_attribute_texts_do_not_stall_a_pattern(filler, tmp_path):
    path = shutil.copy(ROOT / "fixtures/acdd/good/described.nc", tmp_path)
    with netCDF4.Dataset(path, "a") as root:
        for owner in (root, *root.variables.values()):
            names = {*owner.ncattrs(), "units", "cell_methods", "geospatial_bounds"} - {"_FillValue"}
            owner.setncatts(dict.fromkeys(names, f"a{filler * 200_000}b"))
    status, said = check("-c", "acdd", "-c", "cf", path)
    assert "cf/units-valid" in said
    assert status == 1


def test_the_manual_states_each_limit():
    manual = (ROOT / "docs/limits.md").read_text()
    for name, value in vars(limits).items():
        if name.isupper() and name != "MIB":
            assert (f"{value // limits.MIB} MiB" if name.endswith("_BYTES") else f"{value:,}") in manual, name
