"""CF chapter 2 and appendix A: version edges, groups and valid variants."""

import netCDF4
import numpy as np
import pytest

import checker

NAN = float("nan")


def found(path, convention="cf"):
    """The findings that cite chapter 2."""
    findings = checker.check(path, convention).files[0].findings
    return [each for each in findings if "§2" in (each.reference or "") and each.rule != "cf/version"]


def rules(path, convention="cf"):
    return [each.rule.removeprefix("cf/") for each in found(path, convention)]


def claim(version):
    return {"attributes": {"Conventions": f"CF-{version}"}}


def typed(kind, *values):
    return {"type": kind, "value": list(values)}


def extra(kind, data, **attributes):
    attributes = {"long_name": "x", **attributes}
    return {"variables": {"x": {"type": kind, "dimensions": ["time"], "data": data, "attributes": attributes}}}


@pytest.mark.parametrize(
    ("kind", "data", "before", "since"),
    [("string", ["a"], "1.7", "1.8"), ("ubyte", 1, "1.8", "1.9"), ("int64", 1, "1.8", "1.9")],
)
def test_types_arrive_with_their_version(make, kind, data, before, since):
    assert rules(make("cf", claim(before), extra(kind, data))) == ["data-type"]
    assert rules(make("cf", claim(since), extra(kind, data))) == []


@pytest.mark.parametrize("name", ["compound", "enum", "vlen"])
def test_user_defined_types_are_refused(corpus, name):
    assert "data-type" in rules(corpus / "awkward" / f"{name}.nc")


@pytest.mark.parametrize(
    ("patch", "section"),
    [
        ({"variables": {"T": {"attributes": {"standard_name": 1}}}}, "§3.3"),
        ({"variables": {"T": {"attributes": {"units": 1}}}}, "§3.1"),
        ({"variables": {"lat": {"attributes": {"bounds": 1}}}}, "§2.2"),
        ({"attributes": {"external_variables": 1}}, "§2.6.3"),
        ({"attributes": {"Conventions": 1.8}}, "§2.6.1"),
        ({"groups": {"site": {"attributes": {"comment": 1}}}}, "§2.6.2"),
    ],
)
def test_a_wrong_type_is_one_error(make, patch, section):
    findings = checker.check(make("cf", patch), "cf").files[0].findings
    assert [each.reference.split()[1] for each in findings if each.severity == "error"] == [section]


def test_only_cf_attributes_must_be_one_text(make):
    path = make("cf", extra("float", 1, location=3, algorithm=2))
    with netCDF4.Dataset(path, "a") as file:
        file.setncattr("keywords", ["air", "heat"])
        file.setncattr("source", ["mast", "model"])
    assert [each.attribute for each in found(path)] == ["source"]


@pytest.mark.parametrize("text", ["CF-1.10, ACDD-1.3", "ACDD-1.3 CF-1.8", "My Rules,CF-1.6", "CF-1.0"])
def test_conventions_may_be_a_list_and_another_version_may_be_forced(make, text):
    assert rules(make("cf", {"attributes": {"Conventions": text}}), "cf-1.9") == []


@pytest.mark.parametrize(("convention", "severity"), [("cf-1.7", "warning"), ("cf-1.8", "error")])
def test_conventions_became_required(make, convention, severity):
    path = make("cf", {"attributes": {"Conventions": "COARDS"}})
    assert [(each.rule, each.severity) for each in found(path, convention)] == [("cf/conventions", severity)]


@pytest.mark.parametrize(("version", "due"), [("1.11", []), ("1.12", ["attribute-encoding", "text-encoding"])])
def test_latin_1_is_refused_from_1_12(make, version, due):
    path = make("cf", claim(version), {"format": "NETCDF3_CLASSIC", "dimensions": {"letters": 4}})
    with netCDF4.Dataset(path, "a") as file:
        file.setncattr("institution", b"M\xe9t\xe9o")
        file.createVariable("town", "S1", ["letters"])[:] = np.frombuffer(b"S\xe8te", "S1")
    assert [each.rule.removeprefix("cf/") for each in found(path) if each.severity == "error"] == due


def test_a_latin_1_string_is_no_corruption(make):
    path = make("cf", extra("string", ["Saint-?tienne", "Nice", "Pau"]))
    path.write_bytes(path.read_bytes().replace(b"Saint-?", b"Saint-\xc9"))
    findings = checker.check(path, "cf").files[0].findings
    assert [each.rule for each in findings if each.severity == "error"] == ["cf/text-encoding"]


PACKED = {"scale_factor": typed("float", -0.1), "add_offset": typed("float", 273.15)}


@pytest.mark.parametrize(
    ("patch", "due"),
    [
        (extra("float", 1, _FillValue=NAN, missing_value=typed("float", NAN), valid_range=typed("float", 0, 2)), []),
        (extra("float", 1, _FillValue=-9, missing_value=typed("float", -8, -9)), []),
        (extra("float", [0.1, NAN, 0.3], actual_range=typed("float", 0.1, 0.3)), []),
        (extra("float", [1, 2, 99], valid_max=typed("float", 5), actual_range=typed("float", 1, 2)), []),
        (extra("float", [1, 2, -9999], actual_range=typed("float", -9999, 2)), []),
        (extra("byte", [1, 2, -56], _Unsigned="true", actual_range=typed("byte", 1, -56)), []),
        (extra("short", [1, 2, 30], **PACKED, actual_range=typed("float", 270.15, 273.05)), []),
        (extra("short", [1, 2, 31], **PACKED, actual_range=typed("float", 270.15, 273.05)), ["actual-range"]),
        (extra("short", [1, 2, 30], **PACKED, actual_range=typed("short", 1, 30)), ["actual-range-form"]),
        (extra("float", [1, 2], actual_range=typed("float", 2, 1)), ["actual-range"]),
        (extra("float", [1, 2], actual_range=typed("float", NAN, NAN)), ["actual-range"]),
        (extra("float", [1, 2], actual_range=typed("float", 1, 2, 3)), ["actual-range-form"]),
        (extra("float", [1, 2], actual_range="1 2"), ["attribute-type"]),
        (extra("float", -9, _FillValue=-9, actual_range=typed("float", 1, 2)), ["actual-range"]),
    ],
)
def test_missing_data_and_ranges(make, patch, due):
    assert rules(make("cf", patch)) == due


def test_an_odd_attribute_name_is_one_finding(make):
    odd = {"attributes": {"_mine": 1, "_ChunkSizes": 2}}
    path = make("cf", {"variables": {"T": odd, "lat": odd}})
    assert [(each.attribute, each.count) for each in found(path)] == [("_mine", 2)]


def test_groups_keep_their_names_apart(make):
    group = {"variables": {"t": {"dimensions": ["time"], "data": 1, "attributes": {"long_name": "tilt"}}}}
    assert rules(make("cf", {"groups": {"mast": group}})) == []
