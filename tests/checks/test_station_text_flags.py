"""Flags that are stored as text screen impossible values as numeric ones do."""

import netCDF4
import numpy as np
import pytest

import checker

ARGO = {"conventions": "Argo reference table 2"}
OWN = {"flag_values": "G, B", "flag_meanings": "good bad"}


def stray_values(path, name, stored_as, attributes, texts, shape=(6,)):
    """The findings on a temperature whose last value is impossible, and has the last of two flags."""
    dimensions = ("profile", "time")[-len(shape) :]
    flags = np.full(shape, texts[0], object)
    flags.flat[-1] = texts[1]
    values = np.full(shape, 12.0)
    values.flat[-1] = 185
    with netCDF4.Dataset(path, "w", format="NETCDF4" if stored_as == "string" else "NETCDF3_CLASSIC") as file:
        for dimension, size in zip((*dimensions, "length"), (*shape, 10), strict=True):
            file.createDimension(dimension, size)
        temperature = file.createVariable("T", "f4", dimensions)
        temperature.setncatts({"standard_name": "sea_water_temperature", "units": "degC"})
        temperature[:] = values
        if stored_as == "string":
            file.createVariable(name, str, dimensions)[:] = flags
        elif stored_as == "character":
            file.createVariable(name, "S1", dimensions)[:] = flags.astype("S1")
        else:
            file.createVariable(name, "S1", (*dimensions, "length"))[:] = flags.astype("S10")[..., None].view("S1")
        file[name].setncatts(attributes)
    (result,) = checker.check(path, "station", select=["station/stray-values"]).files
    assert [each.state for each in result.outcomes if each.state in ("crashed", "skipped")] == []
    return [each.index for each in result.findings]


@pytest.mark.parametrize("shape", [(6,), (3, 4), (70_000,)])
@pytest.mark.parametrize(
    ("name", "stored_as", "attributes", "good", "bad"),
    [
        ("T_QC", "character", ARGO, "1", "4"),
        ("T_flag", "character", OWN, "G", "B"),
        ("qcflag", "characters", {}, "..P", "N.."),
        ("flag", "string", {}, "O", "K"),
    ],
)
def test_only_a_value_that_is_marked_needs_no_warning(tmp_path, name, stored_as, attributes, good, bad, shape):
    assert stray_values(tmp_path / "marked.nc", name, stored_as, attributes, (good, bad), shape) == []
    found = stray_values(tmp_path / "others.nc", name, stored_as, attributes, (bad, good), shape)
    assert found == [tuple(size - 1 for size in shape)]


def test_text_of_unknown_meaning_marks_nothing(tmp_path):
    assert stray_values(tmp_path / "a.nc", "T_QC", "character", {}, ("1", "4")) == [(5,)]
