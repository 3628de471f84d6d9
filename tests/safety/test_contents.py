"""Whether a file has every value of another."""

import struct

import netCDF4
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.conventions import catalog
from checker.engine import Settings
from checker.safety.contents import is_contained

FILL = -999


def write(path, records, epoch=0, format="NETCDF3_CLASSIC", on=("time",), units="K", name="T", height=2):
    """``records`` has a value by minute. Where the variable has two stations, only the second has it."""
    with netCDF4.Dataset(path, "w", format=format) as root:
        root.createDimension("time", None if on[0] == "time" else len(records))
        root.createDimension("station", 2)
        root.createVariable("height", "f4")[...] = height
        base = root.createVariable("base_time", "i4")
        base[...], base.units = epoch, "minutes since 2024-01-01"
        time = root.createVariable("time", "f8", ("time",))
        time.units = f"hours since 2024-01-01 00:{epoch:02}:00"
        time[:] = [(minute - epoch) / 60 for minute in records]
        data = root.createVariable(name, "f4", on, fill_value=FILL)
        data.units = units
        place = tuple(slice(0, len(records)) if each == "time" else 1 for each in on)
        data[place] = np.array(list(records.values()), "f4")
    return str(path)


@pytest.mark.slow
@given(
    old=st.dictionaries(st.integers(0, 30), st.sampled_from([1, 2, FILL]), min_size=1),
    added=st.dictionaries(st.integers(0, 40), st.sampled_from([1, FILL]), min_size=1),
    spoiled=st.dictionaries(st.integers(0, 30), st.sampled_from([1, FILL, None]), max_size=1),
    on=st.sampled_from([("time",), ("time", "station"), ("station", "time")]),
    format=st.sampled_from(["NETCDF3_CLASSIC", "NETCDF4"]),
    epoch=st.sampled_from([0, 7]),
)
def test_values_are_matched_by_time_in_blocks_of_any_size(tmp_path, old, added, spoiled, on, format, epoch):
    new = {key: value for key, value in sorted((added | old | spoiled | {50: 1}).items()) if value is not None}
    expected = all(value in (FILL, new.get(minute)) for minute, value in old.items())
    paths = (
        write(tmp_path / "old.nc", dict(sorted(old.items())), on=on),
        write(tmp_path / "new.nc", new, epoch, format, on),
    )
    assert [is_contained(*paths, Settings(block_bytes=size)) for size in (1, 60, 1 << 20)] == [expected] * 3


@pytest.mark.parametrize("change", [{"units": "degC"}, {"name": "U"}, {"height": 3}])
def test_the_same_numbers_may_be_other_measurements(tmp_path, change):
    old = write(tmp_path / "old.nc", {0: 1})
    assert not is_contained(old, write(tmp_path / "new.nc", {0: 1}, **change), Settings())


def test_records_beyond_the_count_are_values_too(tmp_path):
    old = write(tmp_path / "old.nc", {0: 1, 1: 2, 2: 3})
    with open(old, "r+b") as file:
        file.seek(4)
        file.write(struct.pack(">i", 1))
    assert not is_contained(old, write(tmp_path / "new.nc", {0: 1, 1: 5}), Settings())


@pytest.mark.parametrize("kind", ["S1", str])
def test_text_along_time(tmp_path, kind):
    def noted(name, notes):
        path = write(tmp_path / name, dict.fromkeys(range(len(notes)), 1), format="NETCDF4")
        with netCDF4.Dataset(path, "a") as root:
            root.createVariable("note", kind, ("time",))[:] = np.array(list(notes), "S1" if kind == "S1" else object)
        return path

    old = noted("old.nc", "ab")
    assert [is_contained(old, noted("new.nc", each), Settings()) for each in ("abc", "axc")] == [True, False]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("2,1.5,wet\n", "1,1,\n2,1.50,wet\n", True),
        ("2,1.5,wet\n", "1,1,\n2,1.5,dry\n", False),
        ("2,1.5,\n", "2,1.5,dry\n", True),
        ("2,1.5,wet", "2,1.5,wetter\n", False),
        ("2,broken,\n", "2,broken,\n3,1,\n", True),
        ("2,broken,\n", "2,,\n3,1,\n", False),
    ],
)
def test_a_tables_numbers_and_text(tmp_path, site, old, new, expected):
    columns = "{day: {type: time, formats: YYYY-MM-DD}, T: {}, note: {type: text}}"
    settings = Settings(catalog.resolve([site(f"layouts: {{log: {{columns: {columns}}}}}")]))
    for name, rows in (("old.csv", old), ("new.csv", new)):
        (tmp_path / name).write_text("day,T,note\n" + "".join(f"2024-01-0{each}" for each in rows.splitlines(True)))
    assert is_contained(str(tmp_path / "old.csv"), str(tmp_path / "new.csv"), settings) == expected
