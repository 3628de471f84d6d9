"""Every representation of Appendix H passes, and each way of breaking one raises its own rule."""

import runpy

import pytest
import yaml
from conftest import ROOT

import checker
from checker.conventions import catalog
from checker.conventions.model import merge
from checker.engine import Settings, check_file
from checker.examples.write import write

SPECS = {name[:3]: spec for name, spec in runpy.run_path(ROOT / "fixtures/appendix_h.py")["specs"]().items()}
RULES = [f"cf/{name}" for name in yaml.safe_load((ROOT / "schemas/cf/sampling-geometries.yaml").read_text())["rules"]]
TYPED = [name for name in SPECS if name != "h17"]
COUNTED, INDEXED = ["h06", "h10", "h14", "h19", "h22"], ["h07", "h11", "h15", "h19", "h22"]


def change(name, **keys):
    return {"variables": {name: keys}}


def attributes(name, **values):
    return change(name, attributes=values)


def gap(name, index):
    return change(name, attributes={"_FillValue": -999}, set={index: -999})


def claims(version):
    return {"attributes": {"Conventions": f"CF-{version}"}}


@pytest.fixture
def found(tmp_path):
    def found(spec, *patches):
        for patch in patches:
            spec = merge(spec, patch)
        (result,) = checker.check(write(spec, tmp_path), "cf", select=RULES).files
        return [f"{each.severity} {each.rule.removeprefix('cf/')}" for each in result.findings]

    return found


@pytest.mark.parametrize("name", SPECS)
def test_the_examples_are_valid(name, found):
    assert found(SPECS[name]) == []
    assert checker.check(ROOT / "fixtures/cf/appendix-h" / SPECS[name]["file_name"], "cf").ok


FAULTS = [
    (TYPED, {"attributes": {"featureType": "grid"}}, "error feature-type"),
    (TYPED, attributes("wind", coordinates=None), "error coordinates-attribute"),
    (TYPED, attributes("wind", coordinates="time east"), "error feature-coordinates"),
    ([*COUNTED, "h03", "h07", "h12", "h16"], {"attributes": {"featureType": None}}, "error feature-type-required"),
    (["h02", "h04", "h08"], {"attributes": {"featureType": None}}, "warning feature-type-recommended"),
    (["h02", "h13"], attributes("label", cf_role="name"), "error feature-role"),
    (["h02", "h13"], attributes("label", cf_role=None), "warning feature-id"),
    (["h02", "h13"], attributes("label", cf_role="profile_id"), "warning feature-role-fits"),
    (["h03", "h19"], attributes("crew", cf_role="timeseries_id"), "warning feature-role-fits"),
    (["h02", "h03", "h14", "h15", "h19"], change("label", data=["elm"]), "error feature-id-unique"),
    (["h02", "h03"], change("label", data=["elm", ""]), "warning feature-id-missing"),
    (["h04"], change("north", dimensions=["time"]), "error feature-position"),
    (["h10", "h22"], change("time", dimensions=["sample"]), "error feature-position"),
    (COUNTED, change("length", type="double"), "error count-variable"),
    (COUNTED, change("length", dimensions=[]), "error count-variable"),
    (COUNTED, attributes("length", sample_dimension="rows"), "error count-variable"),
    (COUNTED, change("length", set={0: -1}), "error count-values"),
    (COUNTED, change("length", set={0: 5}), "error count-values"),
    (["h10", "h19", "h22"], change("length", set={2: 1}), "error unused-samples"),
    (INDEXED, change("owner", type="float"), "error index-variable"),
    (INDEXED, attributes("owner", instance_dimension=""), "error index-variable"),
    (INDEXED, change("owner", set={1: 3}), "error index-values"),
    (INDEXED, change("owner", set={1: -1}), "error index-values"),
    (INDEXED, gap("owner", 1), "error unused-samples"),
    (
        ["h03", "h06", "h07", "h12", "h14", "h15", "h16", "h18", "h19"],
        change("time", set={2: -5}),
        "error feature-time-order",
    ),
    (["h01", "h03", "h06", "h08", "h11", "h16", "h22"], gap("time", 1), "warning feature-coordinate-missing"),
    ([name for name in TYPED if name != "h12"], gap("north", 0), "warning feature-coordinate-missing"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "patch", "expected"), [(name, *rest) for names, *rest in FAULTS for name in names])
def test_one_fault_is_one_finding(name, patch, expected, found):
    assert found(SPECS[name], patch) == [expected]


@pytest.mark.parametrize(
    ("name", "patches"),
    [
        ("h04", [{"attributes": {"featureType": "TIMESERIES"}}]),
        ("h04", [change("mesh", dimensions=[], attributes={"cf_role": "mesh_topology"})]),
        ("h04", [change("check", dimensions=["time"], data=0), attributes("wind", ancillary_variables="check")]),
        ("h04", [attributes("east", standard_name="projection_x_coordinate", units="m")]),
        ("h05", [gap("exact_north", 1)]),
        ("h06", [change("length", data=[4, 1]), gap("time", 5), gap("wind", 5)]),
        ("h07", [gap("owner", 5), gap("time", 5), gap("wind", 5)]),
        ("h16", [change("time", dimensions=["cast", "site"], data=[0, 0, 60, 60, 120, 120])]),
    ],
)
def test_valid_variants(name, patches, found):
    assert found(SPECS[name], *patches) == []


def test_a_coordinate_that_the_file_lacks_is_one_finding(found):
    wind = merge(SPECS["h04"]["variables"]["wind"], {"attributes": {"coordinates": "east"}})
    assert found(SPECS["h04"], {"variables": {"north": None, "wind": wind, "gust": wind}}) == [
        "error feature-coordinates"
    ]


def test_what_changed_between_versions(found):
    repeat = change("time", set={1: 0})
    assert found(SPECS["h06"], repeat, claims("1.10")) == []
    assert found(SPECS["h06"], repeat, claims("1.11")) == ["error feature-time-order"]
    assert found(SPECS["h06"], gap("time", 1), claims("1.6")) == ["error feature-coordinate-missing"]
    assert found(SPECS["h06"], gap("time", 1), claims("1.7")) == ["warning feature-coordinate-missing"]


def test_features_in_a_group(found):
    spec = SPECS["h19"]
    grouped = {"attributes": spec["attributes"], "groups": {"mast": {**spec, "attributes": {}}}}
    assert found(grouped) == []
    assert found(grouped, {"groups": {"mast": change("time", set={2: 0})}}) == ["error feature-time-order"]


@pytest.mark.parametrize("name", ["h03", "h06", "h07", "h19"])
def test_the_size_of_the_blocks_changes_nothing(name, tmp_path):
    path = str(write(merge(merge(SPECS[name], change("time", set={2: -5})), gap("north", 1)), tmp_path))
    whole, pieces = (check_file(path, Settings((catalog.builtin("cf"),), block_bytes=size)) for size in (1 << 20, 1))
    assert {"cf/feature-time-order", "cf/feature-coordinate-missing"} <= {each.rule for each in whole.findings}
    assert whole.findings == pieces.findings
