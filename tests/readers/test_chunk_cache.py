"""A variable does not keep chunks that it has no more use for."""

import subprocess
import sys

import netCDF4
import numpy as np
import pytest

from checker.readers import open_dataset

PEAK = """
import sys, checker
checker.check(sys.argv[1], conventions=["netcdf"])
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""
linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def peak_megabytes(path):
    return int(subprocess.run([sys.executable, "-c", PEAK, path], capture_output=True, check=True).stdout) / 1024


def write(path, variables, rows, chunk, shared=True):
    with netCDF4.Dataset(path, "w") as file:
        for number in range(variables):
            dimension = "time" if shared else f"time{number}"
            if dimension not in file.dimensions:
                file.createDimension(dimension, None)
            variable = file.createVariable(f"v{number}", "f4", [dimension], zlib=True, complevel=1, chunksizes=[chunk])
            variable[:] = np.arange(rows) % 1000
    return path


@pytest.mark.parametrize("rows", [24, 100_000, 200_000])
def test_any_part_reads_the_same_at_any_time(tmp_path, rows):
    expected = np.arange(rows) % 1000
    with open_dataset(str(write(tmp_path / "a.nc", 1, rows, 1 << 18))) as dataset:
        for part in slice(3, 9), slice(9, rows), slice(0, 1), slice(0, rows), slice(rows - 1, rows):
            values = dataset.source.read(dataset.variables["v0"], (part,))
            assert np.array_equal(values, expected[part])
            values[...] = -1


@linux
@pytest.mark.slow
@pytest.mark.parametrize(("rows", "shared"), [(24, True), (100_000, True), (1 << 20, False)])
def test_large_chunks_do_not_add_up(tmp_path, rows, shared):
    assert peak_megabytes(write(tmp_path / "a.nc", 40, rows, 1 << 20, shared)) < 150


@linux
def test_the_real_file_of_large_chunks(corpus):
    assert peak_megabytes(corpus / "station/large_chunks.nc") < 150
