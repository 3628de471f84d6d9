"""Every variable is read, once and in its place, and only damage is called damage."""

import os
import subprocess
import sys
import tracemalloc
import zlib
from collections import Counter
from math import prod

import h5py
import netCDF4
import numpy as np
import pytest
from conftest import ROOT

import checker
from checker.conventions import catalog
from checker.engine import Settings, check_file
from checker.readers import open_dataset
from checker.readers.netcdf.header import borrow
from checker.readers.netcdf.library import LibrarySource

ROWS = 300
NETCDF = catalog.resolve(["netcdf"])
KINDS = ["char", "string", "flag", "bounds", "enum", "compound", "vlen", "g/char"]


def assorted(path):
    """A variable of each kind that the rules leave alone, in three chunks."""
    with netCDF4.Dataset(path, "w") as file:
        file.createDimension("time", ROWS)
        file.createDimension("two", 2)
        time = file.createVariable("time", "f8", ["time"])
        time.bounds, time[:] = "bounds", np.arange(ROWS)
        file.createVariable("T", "f4", ["time"])[:] = 20
        file.createVariable("scalar", str)[...] = "Mesa"
        pair = np.dtype([("a", "i4"), ("b", "f4")])
        kinds = {
            "char": ("S1", np.full(ROWS, b"a")),
            "g/char": ("S1", np.full(ROWS, b"a")),
            "string": (str, np.full(ROWS, "clear", object)),
            "flag": ("i1", np.ones(ROWS)),
            "enum": (file.createEnumType("u1", "sky", {"clear": 0, "cloudy": 1}), np.ones(ROWS, "u1")),
            "compound": (file.createCompoundType(pair, "pair"), np.ones(ROWS, pair)),
            "vlen": (
                file.createVLType("i4", "list"),
                np.array([np.arange(n % 3, dtype="i4") for n in range(ROWS)], "O"),
            ),
        }
        for name, (kind, values) in kinds.items():
            file.createVariable(name, kind, ["time"], zlib=name not in ("string", "vlen"), chunksizes=[100])[:] = values
            file.createVariable(f"{name}_unwritten", kind, ["time"], chunksizes=[100])
        file.createVariable("bounds", "f8", ["time", "two"], zlib=True, chunksizes=[100, 2])[:] = 1
        file["flag"].setncatts({"flag_values": np.int8([0, 1]), "flag_meanings": "good bad"})
    return path


def spoil(path, name, chunk=2):
    with h5py.File(path) as file:
        place = file[name].id.get_chunk_info(chunk)
    with open(path, "r+b") as file:
        file.seek(place.byte_offset + 4)
        file.write(b"\x07" * (place.size - 4))
    return path


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("choice", [{}, {"select": "netcdf/packing-type"}, {"ignore": "netcdf/corrupt"}], ids=str)
def test_a_corrupt_chunk_is_found_in_any_variable(tmp_path, name, choice):
    report = checker.check(spoil(assorted(tmp_path / "a.nc"), name), "netcdf", **choice)
    assert [each.rule for each in report.findings] == ["netcdf/corrupt"]
    assert f"the data of {name} " in report.findings[0].message
    assert report.exit_code == 1


def test_an_open_dataset_is_read_whole_and_a_header_is_not(tmp_path):
    path = spoil(assorted(tmp_path / "a.nc"), "char")
    with netCDF4.Dataset(path) as opened:
        assert [each.rule for each in checker.check(opened, "netcdf").findings] == ["netcdf/corrupt"]
    assert checker.check(path, "netcdf", header_only=True).ok


def test_ingest_does_not_publish_a_corrupt_text(tmp_path, cli):
    path = spoil(assorted(tmp_path / "a.nc"), "char")
    done = cli("ingest", path, "-c", "netcdf", "--to", tmp_path / "served", "--quarantine", tmp_path / "held")
    assert (done.returncode, list(tmp_path.glob("served/**/a.nc"))) == (1, [])
    assert "netcdf/corrupt" in done.stdout


@pytest.mark.parametrize("budget", [100, 1 << 20])
def test_each_value_is_read_once(tmp_path, monkeypatch, budget):
    path, read, original = assorted(tmp_path / "a.nc"), Counter(), LibrarySource.read

    def counted(self, variable, region=()):
        read[variable.path] += prod(map(len, variable.spans(region)))
        return original(self, variable, region)

    monkeypatch.setattr(LibrarySource, "read", counted)
    assert check_file(str(path), Settings(NETCDF, block_bytes=budget)).status == "passed"
    with open_dataset(str(path)) as dataset:
        assert read == {name: variable.size for name, variable in dataset.variables.items()}


def test_what_a_dead_scan_left_is_read(tmp_path, monkeypatch):
    with netCDF4.Dataset(path := tmp_path / "a.nc", "w") as file:
        file.createDimension("time", ROWS)
        file.createVariable("T", "i4", ["time"], zlib=True, chunksizes=[100])[:] = 20
    spoil(path, "T")
    monkeypatch.setattr("checker.model.blocks.Column.__init__", lambda *arguments: 1 / 0)
    result = check_file(str(path), Settings(NETCDF, block_bytes=100))
    assert [each.rule for each in result.findings] == ["netcdf/corrupt"]


def test_unscanned_text_is_read_in_bounded_memory(tmp_path):
    with netCDF4.Dataset(path := tmp_path / "a.nc", "w") as file:
        file.createDimension("n", 8_000_000)
        file.createVariable("log", "S1", ["n"], zlib=True, chunksizes=[50_000])[:] = b"a"
    settings = Settings(NETCDF, block_bytes=100_000)
    check_file(str(path), settings)
    tracemalloc.start()
    check_file(str(path), settings)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2_000_000


@pytest.mark.parametrize("encoding", [None, "ascii", "no such thing", 8])
def test_a_string_in_another_encoding_is_no_damage_and_hides_none(tmp_path, monkeypatch, encoding):
    monkeypatch.setattr("checker.readers.netcdf.library.CHUNKS_PER_READ", 1)
    path = assorted(tmp_path / "a.nc")
    with h5py.File(path, "a") as file:
        file["string"][0] = b"d\xe9gag\xe9"
        if encoding:
            file["string"].attrs["_Encoding"] = encoding
    assert checker.check(path, "netcdf").ok
    assert [each.rule for each in checker.check(spoil(path, "string"), "netcdf").findings] == ["netcdf/corrupt"]


def test_a_missing_plug_in_gives_no_verdict(tmp_path):
    with h5py.File(path := tmp_path / "a.nc", "w") as file:
        text = file.create_dataset("log", (4,), "S1", chunks=(4,), compression=305, allow_unknown_filter=True)
        text.id.write_direct_chunk((0,), b"abcd")
    (file,) = checker.check(path, "netcdf").files
    assert (file.status, file.findings) == ("unchecked", ())
    assert "plug-in" in file.reason


@pytest.mark.parametrize("borrowed", [False, True])
@pytest.mark.parametrize("unlimited", ["b", "ab", "bc", "abc"])
@pytest.mark.parametrize(
    ("kind", "compression", "fill"),
    [
        *(("i2", name, -1) for name in (None, "zstd", "bzip2", "blosc_lz4")),
        ("S1", None, b"-"),
        (str, None, "none"),
    ],
)
def test_a_short_variable_keeps_its_places(tmp_path, borrowed, unlimited, kind, compression, fill):
    sizes = {"a": 4, "b": 5, "c": 300}
    written = tuple(slice(size - 2 * (name in unlimited)) for name, size in sizes.items())
    numbers = np.arange(prod(sizes.values())).reshape(*sizes.values()) // 100 % 7
    expected = np.full(numbers.shape, fill, object if kind is str else kind)
    expected[written] = numbers[written].astype(kind)
    with netCDF4.Dataset(path := tmp_path / "a.nc", "w") as file:
        for name, size in sizes.items():
            file.createDimension(name, None if name in unlimited else size)
            file.createVariable(name, "i4", [name])[:] = np.arange(size)
        storage = {"compression": compression, "fill_value": fill, "chunksizes": [2, 2, 300]}
        file.createVariable("v", kind, list(sizes), **storage)[written] = expected[written]
    with netCDF4.Dataset(path) as opened, borrow(opened, path.name) if borrowed else open_dataset(str(path)) as dataset:
        for region in (), (slice(1, 3),), (slice(3, 4),), (slice(1, 2), slice(2, 5)), (slice(0, 1), slice(4, 5)):
            assert dataset.source.read(dataset.variables["v"], region).tolist() == expected[region].tolist()


@pytest.mark.parametrize("length", [3, 100_000])
def test_a_large_variable_may_have_the_name_of_a_dimension(tmp_path, length):
    with netCDF4.Dataset(path := tmp_path / "a.nc", "w") as file:
        file.createDimension("level", length)
        file.createDimension("time", 100_000)
        file.createVariable("level", "f4", ["time"], zlib=True)[:] = 3
    with open_dataset(str(path)) as dataset:
        assert set(dataset.source.read(dataset.variables["level"]).tolist()) == {3}


def test_groups_too_deep_for_the_library_are_over_the_limit(tmp_path):
    with h5py.File(path := tmp_path / "a.nc", "w") as file:
        file.create_group("/".join("g" * 1500))
    (file,) = checker.check(path, "netcdf").files
    assert (file.status, file.findings) == ("unchecked", ())
    assert "levels of groups" in file.reason


CRAMPED = """
import resource, sys, checker, checker.readers.netcdf.header
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (100 << 20),) * 2)
(file,) = checker.check(sys.argv[1], "netcdf").files
print(file.status, file.reason or file.findings[0].rule)
"""


def cramped(path):
    """The verdict of a process that has 100 MiB to spare."""
    command = [sys.executable, "-c", CRAMPED, str(path)]
    env = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.run(command, env=env, capture_output=True, text=True, timeout=60).stdout.strip()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
@pytest.mark.parametrize("kind", ["u1", "S1"])
def test_a_chunk_too_large_for_memory_is_not_corrupt(tmp_path, kind):
    size, deflate = 150 << 20, zlib.compressobj(1)
    packed = b"".join(deflate.compress(bytes(1 << 20)) for _ in range(150)) + deflate.flush()
    with h5py.File(path := tmp_path / "a.nc", "w") as file:
        file.create_dataset("v", (size,), kind, chunks=(size,), compression="gzip").id.write_direct_chunk((0,), packed)
    assert cramped(path) == "unchecked there is not enough memory to read it"


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_a_corrupt_chunk_is_corrupt_when_memory_is_short_too(tmp_path):
    assert cramped(spoil(assorted(tmp_path / "a.nc"), "flag")) == "failed netcdf/corrupt"
