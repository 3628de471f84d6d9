"""Units that UDUNITS misreads or refuses: what is reported, what they are converted by, and what is fixed."""

import shutil

import netCDF4
import pytest

import checker
from checker.checks.meant_units import is_suspect
from checker.conventions import catalog
from checker.support import units, vocabularies

CF = {"attributes": {"Conventions": "CF-1.8"}}


def on_x(text, **attributes):
    return {"variables": {"x": {"attributes": {"units": text, **attributes}, "data": [1, 2]}}}


def about_units(path, variable="x", **options):
    found = checker.check(path, **options).files[0].findings
    return [each for each in found if (each.variable, each.attribute) == (variable, "units")]


def written(finding):
    return finding.edits[0].value.value if finding.fix else None


@pytest.mark.parametrize(
    ("text", "long_name", "right"),
    [
        ("degrees celsius", "", "degC"),
        ("degree C", "", "degC"),
        ("° C", "", "degC"),
        ("centigrade", "", "degC"),
        ("degrees Kelvin", "", "K"),
        ("degrees F", "", "degF"),
        ("degrees C/km", "", "degC/km"),
        ("C", "Air temperature", "degC"),
        ("F", "Dew point", "degF"),
        ("mb", "", "mbar"),
        ("(mb)^2", "", "(mbar)^2"),
        ("db", "Sea pressure", "dbar"),
        ("db", "Signal to noise ratio", "dB"),
        ("pa", "Vapour pressure", "Pa"),
        ("ms-1", "", "m s-1"),
        ("K ms-1", "", "K m s-1"),
        ("mph", "", "mi/h"),
        ("kph", "", "km/h"),
        ("nmi", "", "nautical_mile"),
        ("W/m-2", "", "W m-2"),
        ("umol/m^2 s", "", "umol/(m^2 s)"),
        ("mm/10min", "", "mm/(10 min)"),
        ("mm a-1", "", "mm yr-1"),
        ("ppt", "Salinity", "1e-3"),
        ("us/cm", "Conductivity", "uS/cm"),
        ("degrees N", "Latitude", "degrees_north"),
        ("degrees", "Air temperature", None),
        ("degrees S", "Latitude", None),
        ("g C m-2", "", None),
        ("N/A", "", None),
    ],
)
def test_misread(make, text, long_name, right):
    (found,) = about_units(make("station", on_x(text, long_name=long_name)), conventions=["station"])
    assert (found.rule, found.severity, written(found)) == ("station/units-misread", "warning", right)
    assert right is None or not units.parse(right).equals(units.parse(text))


@pytest.mark.parametrize(
    ("text", "attributes", "right"),
    [
        ("unitless", {}, "1"),
        ("-", {}, "1"),
        ("None", {}, "1"),
        ("unitless", {"long_name": "Quality check results on field: Relative humidity"}, "1"),
        ("deg", {}, "degree"),
        ("Deg C", {}, "degC"),
        ("deg K", {}, "K"),
        ("ºC", {}, "degC"),
        ("hpa", {}, "hPa"),
        ("Wm-2", {}, "W m-2"),
        ("w/m^2", {}, "W m-2"),
        ("kgm-2s-1", {}, "kg m-2 s-1"),
        ("kg/m2s", {}, "kg/(m2 s)"),
        ("mms-1", {}, "mm s-1"),
        ("W m⁻²", {}, "W m-2"),
        ("watts per square meter", {}, "watts m-2"),
        ("c", {"long_name": "Soil temperature"}, "degC"),
        ("PSU", {"standard_name": "sea_water_practical_salinity"}, "1"),
        ("PSU", {"standard_name": "sea_water_salinity"}, "1e-3"),
        # To fix these would be to guess, or to drop what the file says nowhere else.
        ("-", {"long_name": "Relative humidity"}, None),
        ("-", {"standard_name": "wind_speed"}, None),
        ("deg", {"long_name": "Air temperature"}, None),
        ("Deg C", {"standard_name": "wind_speed"}, None),
        ("unknown", {}, None),
        ("NA", {}, None),
        ("Kms-1", {}, None),
        ("meters above Mean Sea Level", {}, None),
    ],
)
def test_refused(make, text, attributes, right):
    path = make("station", CF, on_x(text, **attributes))
    for conventions, owner in (["station"], "station"), (["cf"], "cf"), (["cf", "station"], "cf"):
        (found,) = about_units(path, conventions=conventions)
        assert (found.rule.partition("/")[0], written(found)) == (owner, right)


@pytest.mark.parametrize(
    ("text", "attributes"),
    [
        *((text, {}) for text in ("degrees_C", "degreeC", "°C", "kt", "m/s/s", "mm-1", "mmol-1", "nA", "ms", "C", "F")),
        ("C", {"long_name": "Battery charge, corrected for temperature"}),
        ("F", {"long_name": "Capacitance of the temperature probe"}),
        ("ms-1", {"long_name": "Pulse frequency"}),
        ("mb", {"long_name": "Neutron cross section"}),
        ("ppt", {"long_name": "CFC-11"}),
        ("nm", {"long_name": "Wavelength of the visibility sensor"}),
        ("degrees", {"long_name": "Wind direction at the temperature mast"}),
        ("ms-1", {"standard_name": "atmosphere_relative_vorticity"}),
    ],
)
def test_the_literal_reading_may_be_meant(make, text, attributes):
    assert not about_units(make("station", on_x(text, **attributes)), conventions=["station"])


def test_no_canonical_units_are_taken_for_a_mistake():
    spellings = catalog.builtin("station").get("tables")["meant_units"]
    canonical = set(vocabularies.standard_names().entries.values())
    assert {text for text in canonical if is_suspect(text, spellings)} == {"degree", "degrees"}  # on a temperature


def test_a_pure_number_is_only_a_note(make):
    (found,) = about_units(make("station", on_x("unitless")), conventions=["station"])
    assert (found.rule, found.severity) == ("station/units-pure-number", "info")


def test_values_are_judged_in_the_units_that_were_meant(make):
    def rules(value):
        path = make("station", {"variables": {"T": {"attributes": {"units": "degrees C"}, "data": [value, value + 1]}}})
        return {each.rule for each in checker.check(path, conventions=["station"]).files[0].findings}

    assert rules(20) == {"station/units-misread"}
    assert rules(290) == {"station/units-misread", "station/impossible-values"}


def test_a_site_adds_and_removes_spellings(make, site):
    mine = site("extends: [station]\ntables: {meant_units: {millibar: null, ours: {pattern: ^grados$, means: degC}}}")
    assert not about_units(make("station", on_x("mb")), conventions=[mine])
    assert written(*about_units(make("station", on_x("grados")), conventions=[mine])) == "degC"


def test_a_spelling_that_cannot_be_applied_is_named(make, site):
    mine = site("extends: [station]\ntables: {meant_units: {ours: {pattern: ^grados$, means: '\\3'}}}")
    outcomes = checker.check(make("station", on_x("grados")), conventions=[mine]).files[0].outcomes
    (outcome,) = (each for each in outcomes if each.rule == "station/units-misread")
    assert outcome.state == "skipped"
    assert "^grados$" in outcome.reason


@pytest.mark.parametrize("text", ["C", "Deg C"])
def test_absent_units_metadata_does_not_hold_the_fix_back(make, cli, text):
    path = make("station", {"attributes": {"Conventions": "CF-1.11"}}, on_x(text, long_name="Temperature"))
    cli("fix", path)
    with netCDF4.Dataset(path) as file:
        assert file["x"].units == "degC"


def test_fix_rewrites_only_what_is_sure(make, cli):
    temperature = {"variables": {"T": {"attributes": {"units": "degrees celsius"}}}}
    unsure = {"variables": {"rh": {"attributes": {"units": "-", "long_name": "Humidity"}, "data": [56, 61]}}}
    path = make("station", CF, on_x("unitless"), temperature, unsure)
    cli("fix", path)
    with netCDF4.Dataset(path) as file:
        assert [file[name].units for name in ("x", "T", "rh")] == ["1", "degC", "-"]


@pytest.mark.parametrize("name", ["degrees_celsius.nc", "coulomb.nc"])
def test_real_faults(corpus, cli, tmp_path, name):
    path = shutil.copyfile(corpus / "station" / name, tmp_path / name)
    (found,) = about_units(path, "t2")
    assert (found.rule, found.severity, written(found)) == ("station/units-misread", "warning", "degC")
    cli("fix", path)
    assert not about_units(path, "t2")


@pytest.mark.parametrize(("units", "value", "fix"), [("mb", 1000, None), ("pa", 100000, "safe")])
def test_a_rule_is_fixable_only_if_the_new_spelling_satisfies_it(make, units, value, fix):
    pressure = {"attributes": {"standard_name": "air_pressure", "units": units}, "data": value}
    findings = checker.check(make("libinsitu", {"variables": {"P": pressure}})).findings
    assert [each.fix for each in findings if each.rule == "libinsitu/units"] == [fix]
