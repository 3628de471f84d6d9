"""The classic reader equals netCDF4, and a damaged file is one finding that names the cause."""

import gzip
import os

import netCDF4
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import checker
from checker.model import blocks
from checker.readers import open_dataset
from checker.readers.netcdf.library import LibrarySource

OLD_TYPES = ["i1", "S1", "i2", "i4", "f4", "f8"]
FORMATS = {
    "NETCDF3_CLASSIC": OLD_TYPES,
    "NETCDF3_64BIT_OFFSET": OLD_TYPES,
    "NETCDF3_64BIT_DATA": [*OLD_TYPES, "u1", "u2", "u4", "i8", "u8"],
    "NETCDF4": [*OLD_TYPES, "u2", "i8"],
}


@st.composite
def layouts(draw, formats=tuple(FORMATS)):
    format = draw(st.sampled_from(formats))
    variable = st.tuples(st.sampled_from(FORMATS[format]), st.booleans(), st.lists(st.sampled_from("abc"), max_size=2))
    sizes = {name: draw(st.integers(1, 5)) for name in "abc"}
    return format, draw(st.integers(0, 6)), sizes, draw(st.lists(variable, min_size=1, max_size=5))


def write(path, layout):
    format, records, sizes, variables = layout
    random = np.random.default_rng(0)
    with netCDF4.Dataset(path, "w", format=format) as file:
        file.title = "x" * records
        file.createDimension("t", None)
        for name, size in sizes.items():
            file.createDimension(name, size)
        for number, (dtype, on_record, dimensions) in enumerate(variables):
            variable = file.createVariable(f"v{number}", dtype, ["t"] * on_record + dimensions)
            variable.levels = np.arange(number, dtype="i2")
            shape = [records] * on_record + [sizes[name] for name in dimensions]
            if 0 not in shape:
                variable[...] = random.integers(1, 100, shape).astype("u1").view("S1" if dtype == "S1" else "u1")
    return path


@given(layout=layouts(), budget=st.integers(1, 300), widest=st.sampled_from([4, blocks.WIDEST_RECORD]))
def test_values_equal_the_librarys(tmp_path_factory, layout, budget, widest):
    path = write(tmp_path_factory.mktemp("p") / "a.nc", layout)
    with netCDF4.Dataset(path) as library:
        library.set_auto_maskandscale(False)
        expected = {name: np.asarray(variable[...]) for name, variable in library.variables.items()}
    with open_dataset(str(path)) as dataset, pytest.MonkeyPatch.context() as patch:
        patch.setattr("checker.model.blocks.WIDEST_RECORD", widest)
        patch.setattr("checker.readers.netcdf.classic.WIDEST_RECORD", widest)
        for name, variable in dataset.variables.items():
            np.testing.assert_array_equal(dataset.source.read(variable), expected[name], strict=True)
            if variable.numeric and variable.size:
                columns = [block[variable] for block in dataset.source.blocks([variable], budget)]
                joined = np.concatenate([column.raw.ravel() for column in columns])
                np.testing.assert_array_equal(joined, expected[name].ravel(), strict=True)
                assert all(expected[name][column.index(0)] == column.raw.flat[0] for column in columns)


@given(layout=layouts(), data=st.data())
def test_any_cut_of_four_bytes_or_more_is_found(tmp_path_factory, layout, data):
    path = write(tmp_path_factory.mktemp("p") / "a.nc", layout)
    assert not [each for each in checker.check(path, "netcdf").findings if each.severity == "error"]
    os.truncate(path, data.draw(st.integers(1, path.stat().st_size - 4)))
    report = checker.check(path)
    assert [each.rule for each in report.findings] == ["netcdf/truncated"]
    assert report.exit_code == 1


@pytest.mark.parametrize(
    ("content", "rule", "words"),
    [
        (b"", "empty", "empty"),
        (b"\n<!DOCTYPE html><title>Sign in</title>", "not-netcdf", "HTML page"),
        (gzip.compress(b"CDF\x01", mtime=0), "not-netcdf", "gzip"),
        (b"PK\x03\x04....", "not-netcdf", "zip"),
        (b"version https://git-lfs.github.com/spec/v1\n", "not-netcdf", "Git LFS"),
        (bytes(5000), "not-netcdf", "zero bytes"),
        (b"\x01\x02\xff", "not-netcdf", "01 02 ff"),
        (b"CDF\x01" + b"\x07" * 100, "corrupt", "header"),
    ],
)
def test_what_is_not_netcdf_is_named(tmp_path, content, rule, words):
    (tmp_path / "a.nc").write_bytes(content)
    (finding,) = checker.check(tmp_path, "isfs").findings
    assert finding.rule == f"netcdf/{rule}"
    assert words in finding.message


@pytest.mark.parametrize("many", [0, 200])
def test_a_corrupt_chunk_is_one_finding(make, monkeypatch, many):
    monkeypatch.setattr("checker.readers.netcdf.header.MANY_VARIABLES", many)
    noise = np.random.default_rng(0).uniform(0, 900, 50_000).tolist()
    variables = {"time": None, "RH": None, "T": {"data": noise, "compressed": True}}
    path = make(
        "netcdf",
        {
            "format": "NETCDF4",
            "dimensions": {"time": 50_000},
            "unlimited": [] if many else ["time"],
            "variables": variables,
        },
    )
    content = bytearray(path.read_bytes())
    middle = len(content) * 3 // 4
    content[middle : middle + 64] = bytes(64)
    path.write_bytes(content)
    (finding,) = checker.check(path).findings
    assert finding.rule == "netcdf/corrupt"
    assert "the data of T" in finding.message


def test_an_ignored_fault_still_fails(make):
    path = make("isfs", {"cut": 4})
    assert checker.check(path, ignore="netcdf").exit_code == 1
    assert checker.check(path, select="isfs/time-step").exit_code == 1


@pytest.mark.parametrize("name", ["data", "a b.bin", "née.nc", "[x]#mode=bytes.nc", os.fsdecode(b"\xe9.nc")])
@pytest.mark.parametrize("convention", ["isfs", "libinsitu"])
def test_files_are_known_by_content_under_any_name(make, convention, name):
    path = make(convention)
    path.rename(path.with_name(name))
    (file,) = checker.check(path.parent).files
    assert (file.status, file.conventions[-1]) == ("passed", convention)


def test_a_file_being_written_has_no_verdict(make):
    path = make("libinsitu")
    with netCDF4.Dataset(path, "a"):
        (file,) = checker.check(path).files
    assert (file.status, file.findings) == ("unchecked", ())
    assert "open for writing" in file.reason


def test_folders(make, tmp_path):
    (tmp_path / "2023").mkdir()
    make("isfs").rename(tmp_path / "2023" / "isfs_20230804.nc")
    (tmp_path / "2023" / "loop").symlink_to(tmp_path)
    (tmp_path / "gone.nc").symlink_to(tmp_path / "nowhere")
    (tmp_path / "notes.txt").write_text("notes")
    os.mkfifo(tmp_path / "pipe.nc")
    report = checker.check([tmp_path, tmp_path / "2023"])
    assert [(os.path.basename(file.path), file.status) for file in report.files] == [
        ("isfs_20230804.nc", "passed"),
        ("gone.nc", "unchecked"),
        ("pipe.nc", "unchecked"),
    ]
    assert report.skipped == (str(tmp_path / "notes.txt"),)
    assert report.exit_code == 2


@pytest.mark.slow
@pytest.mark.parametrize("budget", [40, 1 << 20])
def test_a_crowded_file_reads_as_the_library_reads_it(tmp_path, monkeypatch, budget):
    storage = {
        "short": {},
        "unwritten": {},
        "filled": {"fill_value": -9},
        "unfilled": {"fill_value": False},
        "swapped": {"endian": "big"},
        "packed": {"compression": "zlib", "fletcher32": True},
        "x": {},  # a dimension's name, but not its coordinate
        "g/x": {},
        "plugin": {"compression": "zstd"},
    }
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        for name, size in {"t": None, "x": 3}.items():
            file.createDimension(name, size)
        file.createGroup("g").createDimension("x", 2)
        file.createVariable("t", "u8", ["t"], chunksizes=[1])[:] = np.arange(1100)
        file.createVariable("fixed", "f8", ["x"])[:] = 1.5
        for rows, (name, options) in enumerate(storage.items(), start=2):
            variable = file.createVariable(name, ">i4" if name == "swapped" else "i4", ["t", "x"], **options)
            if name != "unwritten":
                variable[:rows] = np.arange(rows * variable.shape[1]).reshape(rows, -1)

    def read():
        with open_dataset(str(tmp_path / "a.nc")) as dataset:
            return {
                name: np.concatenate([block[each].raw for block in dataset.source.blocks([each], budget)])
                for name, each in dataset.variables.items()
            }

    expected, asked, original = read(), set(), LibrarySource.read
    monkeypatch.setattr("checker.readers.netcdf.header.MANY_VARIABLES", 0)
    monkeypatch.setattr(
        LibrarySource, "read", lambda self, each, region=(): asked.add(each.path) or original(self, each, region)
    )
    for name, values in read().items():
        np.testing.assert_array_equal(values, expected[name], err_msg=name, strict=True)
    assert asked == {"plugin", "fixed"}


def test_a_variable_short_of_two_unlimited_dimensions_is_filled(tmp_path):
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        for name in "tu":
            file.createDimension(name, None)
            file.createVariable(name, "f4", [name])[:] = [1, 2, 3]
        file.createVariable("v", "i2", ["t", "u"], fill_value=-1)[:2, :2] = [[1, 2], [3, 4]]
    with open_dataset(str(tmp_path / "a.nc")) as dataset:
        assert dataset.source.read(dataset.variables["v"]).tolist() == [[1, 2, -1], [3, 4, -1], [-1, -1, -1]]
