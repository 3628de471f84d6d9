"""``_Unsigned`` gives values the sign that other readers give them."""

import netCDF4
import numpy as np
import pytest

import checker
from checker.model.blocks import Column
from checker.readers import open_dataset
from checker.readers.netcdf.header import borrow


def written(path, code, values, format="NETCDF4", **attributes):
    """``values`` and the attributes that are lists are given as the stored type has them."""
    with netCDF4.Dataset(path, "w", format=format) as file:
        file.createDimension("time", None)
        variable = file.createVariable("v", code, ["time"], fill_value=attributes.pop("_FillValue", None))
        variable.set_auto_maskandscale(False)
        variable[:] = values
        variable.setncatts(
            {key: np.array(each, code) if type(each) is list else each for key, each in attributes.items()}
        )
    return path


@pytest.mark.parametrize("source", ["classic", "library", "hdf5", "borrowed"])
@pytest.mark.parametrize("code", ["i1", "i2", "i4"])
@pytest.mark.parametrize(
    "attributes",
    [
        {"_Unsigned": "true"},
        {"_Unsigned": "false"},
        {"_Unsigned": "True", "_FillValue": -1, "scale_factor": 0.5, "add_offset": -3.0},
        {"_Unsigned": "true", "missing_value": [-2, 5]},
        {"_Unsigned": "true", "missing_value": -2.0},
    ],
    ids=str,
)
def test_values_are_those_that_netcdf4_decodes(tmp_path, monkeypatch, source, code, attributes):
    monkeypatch.setattr("checker.readers.netcdf.header.MANY_VARIABLES", 0 if source == "hdf5" else 200)
    values = [0, 5, -100, -2, -1, netCDF4.default_fillvals[code]]
    path = written(
        tmp_path / "a.nc", code, values, "NETCDF3_CLASSIC" if source == "classic" else "NETCDF4", **attributes
    )
    with netCDF4.Dataset(path) as opened:
        expected = opened["v"][:].astype(float).filled(np.nan)
        with borrow(opened, path.name) if source == "borrowed" else open_dataset(str(path)) as dataset:
            variable = dataset.variables["v"]
            np.testing.assert_array_equal(Column(variable, dataset.source.read(variable)).floats(), expected)
            (block,) = dataset.source.blocks([variable], 1000)
            np.testing.assert_array_equal(block[variable].floats(), expected)


def test_false_makes_an_unsigned_type_signed(tmp_path):
    path = written(tmp_path / "a.nc", "u1", [1, 200, 128], _Unsigned="false", _FillValue=128, valid_min=[156])
    with open_dataset(str(path)) as dataset:
        variable = dataset.variables["v"]
        np.testing.assert_array_equal(Column(variable, dataset.source.read(variable)).floats(), [1, -56, np.nan])
        assert (variable.type, variable.number("valid_min")) == ("ubyte", -100)


def test_only_attributes_that_hold_values_take_the_sign(tmp_path):
    values = {"valid_range": [0, -6], "flag_masks": [1, -128], "flag_values": [-1], "actual_range": [1, -7]}
    path = written(tmp_path / "a.nc", "i1", [1], _Unsigned="true", **values, valid_min=-40.0, height=[-2])
    with open_dataset(str(path)) as dataset:
        variable = dataset.variables["v"]
    assert [variable.numbers(name) for name in values] == [(0, 250), (1, 128), (255,), (1, 249)]
    assert (variable.number("valid_min"), variable.number("height")) == (-40, -2)
    assert variable.attributes["valid_range"].value == (0, -6)


@pytest.mark.parametrize(("stored", "scale", "rules"), [(-536, 0.01, ["isfs/range"]), (-29536, 0.0005, [])])
def test_a_range_rule_sees_the_unsigned_value(make, stored, scale, rules):
    attributes = {"_Unsigned": "true", "_FillValue": -1, "scale_factor": scale}
    path = make("isfs", {"variables": {"T_2m": {"type": "short", "data": stored, "attributes": attributes}}})
    assert [each.rule for each in checker.check(path, select="isfs/range").findings] == rules


def test_a_negative_sentinel_is_an_ordinary_unsigned_value(tmp_path):
    path = written(tmp_path / "a.nc", "i2", [1, -9999], _Unsigned="true", _FillValue=-1)
    with netCDF4.Dataset(path, "a") as file:
        file.createVariable("signed", "i2", ["time"])[:] = [1, -9999]
    assert [(each.rule, each.variable) for each in checker.check(path, "netcdf").findings] == [
        ("netcdf/sentinel", "signed")
    ]
