"""Records beyond a classic header's count are reported, and what writers normally leave there is not."""

import netCDF4
import numpy as np
import pytest

import checker
from checker.readers import open_dataset


def logged(path, format="NETCDF3_CLASSIC", counted=300):
    with netCDF4.Dataset(path, "w", format=format) as file:
        file.createDimension("time", None)
        file.createVariable("time", "f8", ["time"])[:] = np.arange(300)
        file.createVariable("T", "f4", ["time"])[:] = np.r_[-9999, np.arange(298), 0]
        file.createVariable("state", "i1", ["time"], fill_value=0)[:] = np.zeros(300)
    with open(path, "r+b") as file:
        file.seek(4)
        file.write(counted.to_bytes(8 if format == "NETCDF3_64BIT_DATA" else 4))
    return path


def uncounted(path):
    with open_dataset(str(path)) as dataset:
        return dataset.uncounted_records


@pytest.mark.parametrize("format", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"])
@pytest.mark.parametrize("counted", [1, 100, 299])
def test_a_stale_count_is_a_warning_and_the_rest_is_checked(tmp_path, format, counted):
    found = {each.rule: each for each in checker.check(logged(tmp_path / "a.nc", format, counted), "netcdf").findings}
    assert "netcdf/sentinel" in found
    assert (found["netcdf/record-count"].severity, found["netcdf/record-count"].count) == ("warning", 300 - counted)


@pytest.mark.parametrize(("change", "expected"), [(-3, 300), (-4, 299), (5000, 300), (3 << 20, 300)])
def test_only_whole_records_that_were_written_count(tmp_path, change, expected):
    path = logged(tmp_path / "a.nc", counted=0)
    with open(path, "r+b") as file:
        file.truncate(path.stat().st_size + change)
    assert uncounted(path) == expected


@pytest.mark.parametrize("tail", [b"", bytes(70_000), b"\xff" * 4096, b"part of one"], ids=len)
def test_padding_is_no_record(tmp_path, tail):
    path = logged(tmp_path / "a.nc")
    path.write_bytes(path.read_bytes() + tail)
    assert uncounted(path) == 0


def test_a_block_that_is_filled_from_an_old_buffer_is_no_record(tmp_path):
    path = logged(tmp_path / "a.nc")
    content = path.read_bytes()
    tail = content[-1024:][: -len(content) % 1024]
    assert len(tail) > 32
    path.write_bytes(content + tail)
    assert uncounted(path) == 0
