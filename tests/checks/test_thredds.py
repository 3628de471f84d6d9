import netCDF4
import numpy as np
import pytest

import checker
from checker.conventions import catalog
from checker.engine import Settings, check_file


def found(path):
    findings = checker.check(path, "thredds").findings
    return {(each.rule.removeprefix("thredds/"), each.variable) for each in findings if "thredds/" in each.rule}


def test_it_is_never_detected(make):
    report = checker.check(make("thredds", {"variables": {"time": {"type": "int64"}}}))
    assert not [each for each in report.findings if each.rule.startswith("thredds/")]


def test_each_type_that_dap2_lacks_is_one_error_in_any_group(make):
    path = make("thredds")
    with netCDF4.Dataset(path, "a") as root:
        root.createVariable("sky", root.createEnumType("u1", "cover", {"clear": 0, "unknown": 255}), ["time"])
        root.createVariable("gusts", root.createVLType("f4", "ragged"), ["time"])
        root.createVariable("site", str)[...] = "mast"
        inner = root.createGroup("a/b")
        inner.createVariable("count", "i8", ["time"], fill_value=-(2**62))
        inner.createVariable("serial", "u8", fill_value=0)
    errors = {("variable-type", name) for name in ("sky", "gusts", "a/b/count", "a/b/serial")}
    assert found(path) == errors | {("groups", "a/")}


@pytest.mark.parametrize(
    ("kind", "attributes", "value", "rule"),
    [
        ("ubyte", {}, 200, None),
        ("ushort", {}, 32767, None),
        ("ushort", {}, 32768, "unsigned-range"),
        ("ushort", {"scale_factor": 0.001}, 32768, "unsigned-range"),
        ("ushort", {"scale_factor": 10.0}, 32767, None),
        ("ushort", {"_FillValue": 0}, 65535, "unsigned-range"),
        ("ushort", {}, 65535, "unsigned-fill"),
        ("uint", {}, 2**31 - 1, None),
        ("uint", {}, 2**31, "unsigned-range"),
        ("uint", {}, 2**32 - 1, "unsigned-fill"),
        ("uint", {"_FillValue": 2**32 - 1}, 2**32 - 1, None),
    ],
)
def test_unsigned_values(make, kind, attributes, value, rule):
    path = make("thredds", {"variables": {"n": {"type": kind, "attributes": attributes, "data": [1, value]}}})
    assert found(path) == ({(rule, "n")} if rule else set())


def test_flags_that_were_never_written(make):
    assert found(make("thredds", {"variables": {"QC": {"data": None}}})) == {("unsigned-fill", "QC")}


def test_unsigned_time_after_2038_is_dated(make):
    time = {"type": "uint", "attributes": {"units": "seconds since 1970-01-01"}, "data": {"start": 2**31 - 120}}
    (finding,) = checker.check(make("thredds", {"variables": {"time": time}}), "thredds").findings
    assert (finding.rule, finding.severity, finding.count) == ("thredds/unsigned-range", "warning", 2)
    assert "2038-01-19 03:14:08" in finding.message


@pytest.mark.parametrize(
    ("value", "altered"),
    [
        (np.int64([-(2**31), 2**31 - 1]), False),
        (np.int64([0, 2**31]), True),
        (np.int64(-(2**31) - 1), True),
        (np.uint64(1), True),
        (np.int64([]), False),
        (np.float64(2**40), False),
    ],
)
def test_wide_attributes_wherever_they_stand(make, value, altered):
    path = make("thredds")
    with netCDF4.Dataset(path, "a") as root:
        for owner in (root, root["T"], root.createGroup("g")):
            owner.setncattr("n", value)
    places = {variable for rule, variable in found(path) if rule == "attribute-64-bit"}
    assert places == ({None, "T", "g/"} if altered else set())


def test_real_files_will_serve(corpus):
    paths = [*corpus.glob("isfs/*.nc"), *corpus.glob("libinsitu/*.nc")]
    assert paths
    for path in paths:
        result = check_file(str(path), Settings(added=(catalog.builtin("thredds"),)))
        states = {each.rule: each.state for each in result.outcomes if each.rule.startswith("thredds/")}
        assert states
        assert "crashed" not in states.values()
        assert not [each for each in result.findings if each.rule in states and each.severity == "error"], path
