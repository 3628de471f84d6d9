"""Valid limits against each other, the type, the packing, the flags and the data, held to what netCDF4 does."""

import warnings

import netCDF4
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.checks.station.valid_limits import applied
from checker.readers import open_dataset

i1, i2, i4, f4, f8 = np.int8, np.int16, np.int32, np.float32, np.float64
RULES = ("limits-reversed", "limits-disagree", "limits-type", "limits-unpacked", "values-masked", "flag-masked")


def write(path, code, values, attributes, flags=None, conventions=None):
    with netCDF4.Dataset(path, "w") as file:
        if conventions:
            file.Conventions = conventions
        file.createDimension("time", len(values))
        time = file.createVariable("time", "f8", ["time"])
        time.units, time[:] = "seconds since 2024-01-01", 60 * np.arange(len(values))
        variable = file.createVariable("x", code, ["time"], fill_value=attributes.get("_FillValue"))
        variable[:] = np.array(values, code)
        variable.setncatts({name: value for name, value in attributes.items() if name != "_FillValue"})
        if flags:
            flag = file.createVariable("qc_x", "i4", ["time"])
            flag.long_name, flag[:] = "Quality check results on field: x", flags
    return path


def findings(path, **options):
    return checker.check(path, **options).files[0].findings


def ours(path):
    return [each for each in findings(path, conventions=["station"]) if each.rule.removeprefix("station/") in RULES]


def limits(low, high, kind=f4):
    return {"valid_min": kind(low), "valid_max": kind(high)}


def flag(values, meanings, **more):
    return {"flag_values": i1(values), "flag_meanings": meanings, **more}


FAULTS = [
    ("f4", [950, 951], limits(1100, 500), "limits-reversed", "valid_min is 1100, above the valid_max of 500"),
    ("f4", [950, 951], {"valid_range": f4([1100, 500])}, "limits-reversed", "runs down from 1100 to 500"),
    ("f4", [950, 951], limits(1100.1, 500.1, f8), "limits-reversed", "no value is valid"),
    ("i1", [1, 2], {"valid_range": i1([0, -1])}, "limits-reversed", "_Unsigned"),
    ("f4", [1, 2], {"valid_range": f4([0, 9]), "valid_max": f4(5)}, "limits-disagree", "valid_max is 5"),
    ("i2", [1, 2], limits(0.5, 99999.5, f8), "limits-type", "netCDF4 ignores them"),
    ("i2", [1, 2], {"valid_max": i4(99999)}, "limits-type", "99999 (int); netCDF4 ignores it"),
    ("f4", [1, 2], {"valid_min": f8(0.1)}, "limits-type", "valid_min is 0.1 (double)"),
    ("f4", [1, 2], {"valid_min": "0"}, "limits-type", "is not a number"),
    ("f4", [1, 2], {"valid_range": f4([0, 5, 9])}, "limits-type", "has 3 values"),
    ("i1", [1, -6], {"_Unsigned": "true", "valid_max": i2(255)}, "limits-type", "bits of the unsigned number"),
    ("i2", [1, 2], {"scale_factor": f4(0.1), **limits(0, 100)}, "limits-unpacked", "compares it with the packed"),
    ("i2", [1, 2], {"scale_factor": f4(0.1), "valid_max": f4(9.5)}, "limits-unpacked", "ignores it"),
    ("i2", [600, 700], {"scale_factor": f4(0.1), **limits(0, 100)}, "values-masked", "fit the unpacked values"),
    ("i2", [600, 700], {"scale_factor": f4(0.1), **limits(0, 100, i2)}, "values-masked", "fit the unpacked values"),
    ("f4", [10129, 10130], limits(875, 1075), "values-masked", "divided by 10."),
    ("f4", [280, 290], {"units": "K", **limits(-50, 50)}, "values-masked", "limits were in degC"),
    ("f4", [8, 20], {"units": "degC", **limits(220, 330)}, "values-masked", "limits were in kelvin"),
    ("f4", [30, 200, 300], limits(0, 75), "values-masked", "masks 66% of the values"),
    ("f4", [-1, -2], {"valid_min": f4(0)}, "values-masked", "below the valid limit of 0"),
    ("i1", [-6, -7], {"_Unsigned": "true", **limits(0, 100, i1)}, "values-masked", "(249 to 250)"),
    ("i1", [0, 1], flag([0, 1], "good bad", _FillValue=0), "flag-masked", '_FillValue is also the flag 0 ("good")'),
    ("i1", [0, 1], flag([0, 1], "good bad", missing_value=i1(1)), "flag-masked", "missing_value is also"),
    ("i1", [1, 1], flag([1, 4], "good bad", valid_max=i1(3)), "flag-masked", "outside the valid range"),
    ("i1", [1, 2], {"flag_masks": i1([1, 2]), "_FillValue": 2}, "flag-masked", "also the flag 2"),
]
NORMAL = [
    ("f4", [-2, -3, -1, -2, 400], limits(0, 1200)),  # a radiometer in a long night
    ("f4", [101, 104, 112, 99], limits(0, 100)),
    ("f4", [-9999, -9999], limits(-90, 90)),  # the rule on sentinels has these
    ("f4", [555, 555, 555, 5], limits(0, 100)),  # the range is what marks them as missing
    ("f4", [-1, -1], {"_FillValue": -1, **limits(0, 100)}),
    ("f4", [1, 2], limits(0, 100, f8)),
    ("f4", [1, 2], limits(-np.inf, np.nan)),
    ("f4", [5, 5], limits(5, 5)),
    ("i1", [1, -6], {"_Unsigned": "true", "valid_range": i1([0, -1])}),
    ("i2", [600, 700], {"scale_factor": f4(-0.1), **limits(0, 1000, i2)}),
    ("i2", [6, 7], {"scale_factor": f4(1), "add_offset": f4(0), **limits(0, 100)}),
    ("i1", [1, 4], flag([1, 4, 9], "pass fail missing_data", _FillValue=9)),
    ("i1", [1, 4], flag([1, 2, 4], "PASS NOT_EVALUATED FAIL", _FillValue=2)),
    ("i1", [1, 2], {"flag_masks": i1([1, 2]), "_FillValue": 0, "valid_range": i1([1, 3])}),
]


@pytest.mark.parametrize(("code", "values", "attributes", "rule", "words"), FAULTS)
def test_a_fault_is_one_finding(tmp_path, code, values, attributes, rule, words):
    (found,) = ours(write(tmp_path / "a.nc", code, values, attributes))
    assert (found.rule, found.variable) == (f"station/{rule}", "x")
    assert found.severity == ("error" if rule == "limits-reversed" else "warning")
    assert words in f"{found.message} {found.help}"


@pytest.mark.parametrize(("code", "values", "attributes"), NORMAL)
def test_normal_practice_passes(tmp_path, code, values, attributes):
    assert not ours(write(tmp_path / "a.nc", code, values, attributes))


def test_values_that_the_file_flags_need_no_warning(tmp_path):
    assert not ours(write(tmp_path / "a.nc", "f4", [16, 17], limits(10, 15), flags=[4, 4]))
    assert ours(write(tmp_path / "b.nc", "f4", [16, 17], limits(10, 15), flags=[0, 0]))


@pytest.mark.parametrize(
    ("code", "attributes", "rule"),
    [
        ("f4", {"valid_min": "0", "valid_max": "9"}, "cf/attribute-type"),
        ("i2", {"scale_factor": f4(0.1), "valid_max": f4(100)}, "cf/packed-valid-range"),
        ("f4", {"valid_range": f4([0, 9]), "valid_max": f4(5)}, "cf/valid-range-alone"),
    ],
)
def test_what_cf_reports_is_not_said_again(tmp_path, code, attributes, rule):
    found = findings(write(tmp_path / "a.nc", code, [1, 2], attributes, conventions="CF-1.8"))
    assert {each.rule for each in found if "valid" in (each.attribute or "")} == {rule}


NUMBERS = st.sampled_from([-300, -100, -1, 0, 0.1, 5, 5.5, 100, 200, 70000])
LIMIT = st.tuples(NUMBERS, st.sampled_from(["i1", "i2", "i4", "f4", "f8"]))


@settings(max_examples=150)
@given(st.sampled_from(["i1", "u1", "i2", "f4", "f8"]), st.booleans(), LIMIT, LIMIT, st.booleans())
def test_the_limits_are_those_that_netcdf4_applies(tmp_path_factory, code, unsigned, low, high, as_range):
    attributes = {"_FillValue": 77} | ({"_Unsigned": "true"} if unsigned else {})
    with np.errstate(all="ignore"):
        attributes |= {"valid_min": np.array(low[0]).astype(low[1]), "valid_max": np.array(high[0]).astype(high[1])}
        if as_range:
            attributes["valid_range"] = np.array([high[0], low[0]]).astype(low[1])
    values = np.array([-120, -2, 0, 1, 5, 6, 101, 126]).astype(code)
    path = write(tmp_path_factory.mktemp("limits") / "a.nc", code, values, attributes)
    with netCDF4.Dataset(path) as file, warnings.catch_warnings(action="ignore"):
        expected = np.ma.getmaskarray(file["x"][:])
    with open_dataset(str(path)) as dataset:
        variable = dataset.variables["x"]
        raw, (least, greatest) = dataset.source.read(variable), applied(variable)
    assert ((raw < least) | (raw > greatest)).tolist() == expected.tolist()


@pytest.mark.parametrize(
    ("name", "variable", "rules"),
    [
        ("station/limits_swapped.nc", "p", ["station/limits-reversed"]),
        ("station/limit_type.nc", "n", ["station/limits-type"]),
        ("station/all_outside_valid_range.nc", "p", ["station/impossible-values"]),
        ("wild/noaa/reduced_nbd201305.nc", "Pres_instant__", ["station/impossible-values"]),
        ("wild/noaa/reduced_nbd201305.nc", "Temp_instant_2_", ["station/impossible-values"]),
    ],
)
def test_real_faults(corpus, name, variable, rules):
    found = findings(corpus / name)
    assert [each.rule for each in found if each.variable == variable and each.rule.startswith("station/")] == rules


def test_arm_files_keep_to_their_limits_well_enough(corpus):
    for name in "sgpsirsE13.b1.20190101.000000.cdf", "sgpsebsE14.b1.20190601.000000.cdf":
        assert not ours(corpus / "arm" / name)
