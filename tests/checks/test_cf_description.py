"""CF chapter 3: what one example to a rule cannot show."""

import pytest
import yaml
from conftest import ROOT

from checker import api
from checker.checks.cf.description.suggest import suggest
from checker.support import vocabularies

RULES = {f"cf/{name}" for name in yaml.safe_load((ROOT / "schemas/cf/description.yaml").read_text())["rules"]}


@pytest.fixture
def raised(make):
    """This chapter's rules that a patch raises, without their prefix."""

    def raised(patch, version="1.13"):
        report = api.check(make("cf", {"attributes": {"Conventions": f"CF-{version}"}}, patch), select=RULES)
        assert [outcome for outcome in report.files[0].outcomes if outcome.state == "crashed"] == []
        return sorted(finding.rule.removeprefix("cf/") for finding in report.findings)

    return raised


def one(type="float", **attributes):
    data = "a" if type in ("char", "string") else 1
    return {"variables": {"x": {"type": type, "attributes": {"long_name": "x", **attributes}, "data": data}}}


@pytest.mark.parametrize(
    ("name", "units", "expected"),
    [
        ("relative_humidity", "%", None),
        ("relative_humidity", None, None),
        ("relative_humidity", "degree", "units-canonical"),
        ("wind_from_direction", "rad", None),
        ("wind_from_direction", "%", "units-canonical"),
        ("wind_from_direction", None, "units-required"),
        ("atmosphere_upward_relative_vorticity", "rad s-1", None),
        ("wind_speed", "s m-1", "units-canonical"),
        ("wind_speed", " ", "units-required"),
        ("wind_speed", "bananas", "units-valid"),
        ("wind_speed", "m/s since 2000-01-01", "units-valid"),
        ("wind_speed  standard_error", "knot", None),
        ("wind_speed detection_minimum", "m", "units-canonical"),
        ("wind_speed maximum", "m", "standard-name-modifier"),
        ("wind speed", "m/s", "standard-name"),
        ("temperature status_flag", None, "standard-name"),
        ("", "m/s", "standard-name"),
        ("air_pressure", "mb", "units-canonical"),
        ("sea_water_practical_salinity", "psu", "units-valid"),
        ("sound_pressure_level_in_air", "dB", None),
        ("equivalent_reflectivity_factor", "dBZ", None),
        ("ocean_volume_transport_across_line", "sverdrup", None),
        ("ocean_volume_transport_across_line", "Sv", "units-canonical"),
        ("model_level_number", "level", "units-deprecated"),
        ("model_level_number", "levels", "units-valid"),
        ("forecast_reference_time", "days since 2000-01-01", None),
        ("forecast_reference_time", "days since launch", "units-valid"),
        (None, "ppmv", None),
    ],
)
def test_names_and_units(raised, name, units, expected):
    assert raised(one(standard_name=name, units=units)) == ([expected] if expected else [])


@pytest.mark.parametrize(
    ("methods", "units", "right"),
    [
        ("time: variance", "m2 s-2", True),
        ("time: variance", "m s-1", False),
        ("lat: lon: variance time: sum_of_squares", "m4 s-4", True),
        ("time: mean (comment: variance is elsewhere)", "m s-1", True),
        ("time: standard_deviation", "m s-1", True),
    ],
)
def test_cell_methods_change_the_canonical_units(raised, methods, units, right):
    patch = one(standard_name="wind_speed", units=units, cell_methods=methods)
    assert raised(patch) == ([] if right else ["units-canonical"])


@pytest.mark.parametrize(
    ("attributes", "before", "since", "rule"),
    [
        ({"units": "W m-2 K-1"}, "1.10", "1.11", "units-metadata-missing"),
        ({"units": "ppbv", "standard_name": "mole_fraction_of_ozone_in_air"}, "1.10", "1.11", "units-volume-ratio"),
        ({"standard_name": "wind_speed status_flag"}, "1.6", "1.7", "standard-name-modifier-deprecated"),
        ({"units": "s since 2000-01-01", "units_metadata": "leap_seconds: utc"}, "1.12", "1.11", "units-metadata"),
    ],
)
def test_version_edges(raised, attributes, before, since, rule):
    assert raised(one(**attributes), before) == []
    assert raised(one(**attributes), since) == [rule]


def test_temperatures_that_cancel_are_still_temperatures(raised):
    assert raised(one(units="K K-1", units_metadata="temperature: difference")) == []


def test_bounds_inherit(raised):
    bounds = {"dimensions": ["lat", "nv"], "attributes": {"standard_name": "latitude"}, "data": [39, 40, 40, 41]}
    variables = {"lat": {"attributes": {"bounds": "edges"}}, "edges": bounds}
    assert raised({"dimensions": {"nv": 2}, "variables": variables}) == []


def test_ancillaries_are_found_from_a_group(raised):
    assert raised({"groups": {"g": one(ancillary_variables="lat /lon")}}, "1.8") == []
    assert raised({"groups": {"g": one()}, **one(ancillary_variables="g/y")}) == ["ancillary-variables"]


@pytest.mark.parametrize(("label", "expected"), [("sea_ice", []), ("", []), ("tarmac", ["standard-name-values"])])
def test_area_type_labels(raised, label, expected):
    variable = {"type": "string", "attributes": {"standard_name": "area_type"}, "data": label}
    assert raised({"variables": {"x": variable}}) == expected


@pytest.mark.parametrize(
    ("type", "attributes", "expected"),
    [
        ("int", {"flag_values": "0 1", "flag_meanings": "a b"}, ["flag-type"]),
        ("byte", {"flag_values": [0, 1, 2], "flag_meanings": "a b"}, ["flag-count", "flag-type"]),
        ("int", {"flag_values": [0, 1]}, ["flag-count"]),
        ("int", {"flag_masks": [1, 6, 6], "flag_values": [1, 2, 4], "flag_meanings": "a\n b c"}, []),
        ("double", {"flag_masks": [1.0, 2.0], "flag_meanings": "a b"}, ["flag-masks"]),
        ("string", {"flag_values": ["a", "b"], "flag_meanings": "a b"}, []),
        ("string", {"flag_values": ["a", "b"], "flag_meanings": "a"}, ["flag-count"]),
    ],
)
def test_flags(raised, type, attributes, expected):
    assert raised(one(type, **attributes)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("value", [3, [1.5, float("nan")], ["a", "b"], "", "( :"])
@pytest.mark.parametrize("type", ["int", "string"])
def test_odd_attributes_crash_nothing(raised, type, value):
    names = ("units", "units_metadata", "cell_methods", "ancillary_variables", "flag_values", "flag_meanings")
    odd = dict.fromkeys(names, value)
    for name in ("region", "air_temperature", value):
        # Masks of 0.0 are wrong on either type, so the run must have come through with this finding.
        assert "flag-masks" in raised(one(type, standard_name=name, flag_masks=0.0, **odd))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("air_temprature", "air_temperature"),
        ("Air Temperature", "air_temperature"),
        ("temperature_air", "air_temperature"),
        ("surface_downwelling_shortwave_flux_air", "surface_downwelling_shortwave_flux_in_air"),
        ("battery_voltage", None),
        ("???", None),
    ],
)
def test_near_misses(text, expected):
    assert suggest(text, vocabularies.standard_names()) == expected
