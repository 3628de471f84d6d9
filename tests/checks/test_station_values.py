"""Values against what is physically possible: what is an error, what a warning, and what normal practice."""

import re

import pytest

import checker

RULES = ["station/impossible-values", "station/stray-values"]
ERROR, WARNING = [("impossible-values", "error")], [("stray-values", "warning")]
SPIKE = [11, 12, 185, *[12] * 9]


def variable(name, units, data, **attributes):
    return {"attributes": {"standard_name": name, "units": units, **attributes}, "data": data}


def flag(value, **attributes):
    """A flag that has this value at the spike."""
    return {"type": "int", "attributes": attributes, "data": 0, "set": {2: value}}


def kinds(file):
    return [(each.rule.partition("/")[2], each.severity) for each in file.findings]


@pytest.fixture
def judge(make):
    def judge(x, *patches, convention="station", **others):
        path = make("station", {"variables": {"T": None, "p": None, "x": x, **others}}, *patches)
        (file,) = checker.check(path, convention, select=RULES).files
        assert not any(each.state == "crashed" for each in file.outcomes)
        return file

    return judge


@pytest.mark.parametrize(
    ("name", "units", "data", "explanation"),
    [
        ("air_temperature", "degC", [284, 285], "kelvin"),
        ("air_temperature", "degC", 293.15, "kelvin"),
        ("air_temperature", "C", [284, 285], "kelvin"),
        ("air_temperature", "degC", [0, *range(280, 291)], "kelvin"),
        ("air_temperature", "K", [-3, 0, 4], "degC or degF"),
        ("air_temperature", "degC", [70, 85], "degF"),
        ("sea_water_temperature", "degrees celsius", [284, 285], "kelvin"),
        ("relative_humidity", "1", [56, 61], "percent"),
        ("specific_humidity", "%", [7, 9], "g/kg"),
        ("air_pressure", "mb", [101300, 101250], "Pa"),
        ("air_pressure", "Pa", [1013, 1012], "hPa"),
        ("air_pressure", "hPa", [98.1, 98.2], "kPa"),
        ("air_pressure_at_sea_level", "Pa", [1013, 1012], "hPa"),
        ("air_pressure_at_sea_level", "hPa", [755, 762], "mmHg"),
        ("surface_downwelling_shortwave_flux_in_air", "kW m-2", [250, 800], "W m-2"),
        ("wind_from_direction", "rad", [200, 270], "degree"),
        ("mole_fraction_of_carbon_dioxide_in_air", "1", [410, 420], "ppm"),
        ("sea_water_electrical_conductivity", "S m-1", [35, 36], "mS cm-1"),
        ("eastward_sea_water_velocity", "m/s", [-40, 25], "cm s-1 or mm s-1"),
        ("wind_speed", "m s-1", [-28, -16], None),
        ("wind_from_direction", "deg", [400, 500], None),
        ("air_temperature", "degC", [700, 800], None),
        ("air_temperature", "degC", [284, 285, 11], None),
        ("air_pressure", "hPa", [10130, 10131], None),
        ("sea_water_practical_salinity", "PSU", [-30, -31], None),
    ],
)
def test_mostly_impossible_is_an_error_that_names_only_units_that_explain_it(judge, name, units, data, explanation):
    file = judge(variable(name, units, data))
    assert kinds(file) == ERROR
    named = re.search("look like ([^,]+)", file.findings[0].message)
    assert (named and named[1]) == explanation


def test_packed_values_are_unpacked_and_a_lost_factor_is_named(judge):
    packed = {**variable("air_pressure", "hPa", [10130, 10131], scale_factor=0.1), "type": "short"}
    assert kinds(judge(packed)) == []
    del packed["attributes"]["scale_factor"]
    assert "10 times too large" in judge(packed).findings[0].help


@pytest.mark.parametrize(
    ("name", "units", "data", "help"),
    [
        ("air_temperature", "degC", SPIKE, "Flag these"),
        ("air_temperature", "K", 0, "dead sensor"),
        ("surface_air_pressure", "hPa", [0, 0, 0, 990], "dead sensor"),
        ("relative_humidity", "%", [-99.9, -99.9, 50], "code for missing"),
        ("air_temperature", "degC", -187.3, "dead sensor"),
        ("sea_water_pressure", "dbar", [0.02, 4294967, 4294967.5, 4294967], "dead sensor"),
        ("wind_speed", "m/s", 655.35, "dead sensor"),
        ("wind_from_direction", "degree", [350, 270, 200, -99], "code for missing"),
        ("wind_speed", "m/s", [-5, -6, -7, *[float("nan")] * 9], "Flag these"),
    ],
)
def test_spikes_codes_and_dead_channels_are_a_warning(judge, name, units, data, help):
    file = judge(variable(name, units, data))
    assert kinds(file) == WARNING
    assert help in file.findings[0].help


def test_a_very_short_file_gets_a_warning_that_still_names_the_units(judge):
    file = judge(variable("air_temperature", "degC", 285), {"dimensions": {"time": 1}})
    assert kinds(file) == WARNING
    assert "kelvin" in file.findings[0].message


def test_units_that_change_on_the_way_are_hinted_at(judge):
    file = judge(variable("air_temperature", "degC", [*[12] * 20, *range(280, 290)]), {"dimensions": {"time": 30}})
    assert kinds(file) == WARNING
    assert (file.findings[0].count, file.findings[0].index) == (10, (20,))
    assert "usual in kelvin" in file.findings[0].help


@pytest.mark.parametrize(
    "x",
    [
        variable("air_pressure", "hPa", [1000, 100, 90, 70, 5]),
        variable("air_pressure", "hPa", 5),
        variable("air_pressure", "Pa", [100000, *range(1100, 500, -60)]),
        variable("air_temperature", "degC", [-90, -92]),
        variable("relative_humidity", "%", [108, 112]),
        variable("surface_downwelling_shortwave_flux_in_air", "W/m^2", [-12, -3]),
        variable("wind_from_direction", "degree", [-170, -90, 20]),
        variable("dew_point_depression", "degC", [0.5, 12]),
        variable("sea_water_practical_salinity", "1", [35, 36]),
        variable("sea_water_salinity", "ppt", [35, 36]),
        variable("sea_water_salinity", "1", [35, 36]),
        variable("precipitation_amount", "mm", 0),
        variable("air_temperature", "degC", -9999),
        variable("air_temperature standard_error", "K", [0.1, 0.2]),
        variable("air_temperature", "K", [0.1, 0.2], cell_methods="time: standard_deviation"),
        variable("air_temperature", "K", [5, 9], cell_methods="time:range within days time: mean over days"),
        variable("air_temperature", "K", [900, 950], cell_methods="time: sum"),
        variable("air_temperature", "K2", [0.1, 0.2], cell_methods="time: variance"),
        variable("air_temperature", "K", [-1, 2], units_metadata="temperature: difference"),
    ],
)
def test_normal_practice_gets_no_finding(judge, x):
    assert kinds(judge(x)) == []


def test_a_fraction_that_is_called_percent_is_a_warning(judge):
    file = judge(variable("relative_humidity", "%", [0.45, 0.93, 1.01]))
    assert kinds(file) == WARNING
    assert 'usual in units of "1"' in file.findings[0].message
    assert kinds(judge(variable("relative_humidity", "%", [0.45, 0.93, 3]))) == []
    assert kinds(judge(variable("relative_humidity", "1", [0.45, 0.93]))) == []
    assert (
        kinds(judge(variable("relative_humidity", "%", [0.4, 0.9]), {"attributes": {"featureType": "trajectory"}}))
        == []
    )


def test_a_spectrums_directions_may_start_at_any_angle(judge):
    axis = variable("sea_surface_wave_from_direction", "degree", [-85, 5, 95, 185]) | {"dimensions": ["x"]}
    assert kinds(judge(axis, {"dimensions": {"x": 4}})) == []


def test_means_and_sums_of_rain_are_judged(judge):
    methods = "area: mean where land time: maximum (interval: 1 s comment: range gate 2)"
    assert kinds(judge(variable("air_temperature", "degC", [284, 285], cell_methods=methods))) == ERROR
    assert kinds(judge(variable("precipitation_amount", "kg m-2", [-5, -8], cell_methods="time: sum"))) == ERROR


def test_low_pressure_is_possible_on_what_moves(judge):
    aloft = variable("air_pressure", "hPa", [70, 72])
    assert kinds(judge(aloft, {"attributes": {"featureType": "timeSeries"}})) == ERROR
    assert kinds(judge(aloft, {"attributes": {"featureType": "trajectory"}})) == []
    assert kinds(judge(aloft, alt={"data": 18000})) == []


@pytest.mark.parametrize(
    ("x", "reason"),
    [
        (variable("air_temperature", "K", [0.1, 0.2], long_name="Std. dev. of temperature"), 'called "std"'),
        (variable("air_temperature", "K", [-1, 2], long_name="Temperature difference"), 'called "difference"'),
        (variable("air_temperature", "m", [284, 285]), "do not measure air_temperature"),
        (variable("air_temperature", "warmth", [284, 285]), "do not measure air_temperature"),
        (variable("relative_humidity", " ", [56, 61]), "has no units"),
    ],
)
def test_what_cannot_be_judged_is_not_checked_and_says_why(judge, x, reason):
    file = judge(x)
    assert kinds(file) == []
    assert all(reason in each.reason for each in file.outcomes)


def test_an_ancillary_namesake_is_no_measurement_but_a_corrected_value_is(judge):
    holder = variable("air_temperature", "K", 285, ancillary_variables="x")
    assert kinds(judge(variable("air_temperature", "K", [0.1, 0.2]), ta=holder)) == []
    assert kinds(judge(variable("air_temperature", "K", [11, 12], long_name="Temperature, bias corrected"))) == ERROR


QARTOD = {"flag_values": [1, 2, 3, 4, 9], "flag_meanings": "PASS NOT_EVALUATED SUSPECT FAIL MISSING"}
ARM = {"long_name": "Quality check results on field: x"}


@pytest.mark.parametrize(
    ("name", "attributes", "marks", "does_not"),
    [
        ("f", QARTOD, 4, 2),
        ("f", QARTOD, 3, 1),
        ("f", {"standard_name": "aggregate_quality_flag"}, 4, 1),
        ("x_QC", {"flag_values": "1, 2, 4", "flag_meanings": "good data, no errors found, bad data"}, 4, 2),
        ("f", {"flag_masks": [1, 2], "flag_meanings": "heater_on sensor_fault"}, 3, 1),
        ("f", {"flag_masks": [1, 2], "flag_meanings": "passed_all range_test", "long_name": "QC"}, 2, 1),
        ("f", {"flag_masks": [3, 3], "flag_values": [1, 2], "flag_meanings": "good bad"}, 6, 3),
        ("f", {"flag_masks": [1, 2], "flag_meanings": "a b", "flag_assessments": "Acceptable Bad"}, 2, 1),
        ("qc_x", {**ARM, "bit_1_assessment": "Acceptable", "bit_3_assessment": "Bad"}, 4, 1),
        (
            "qc_x",
            {**ARM, "flag_method": "integer", "flag_1_assessment": "Acceptable", "flag_3_assessment": "Bad"},
            3,
            1,
        ),
        ("qc_x", ARM, 4, 0),
        ("x_QC", {"conventions": "OceanSITES reference table 2"}, 4, 1),
    ],
)
def test_a_value_that_the_files_own_flag_marks_needs_no_warning(judge, name, attributes, marks, does_not):
    x = variable("air_temperature", "degC", SPIKE, ancillary_variables="f")
    assert kinds(judge(x, **{name: flag(marks, **attributes)})) == []
    assert kinds(judge(x, **{name: flag(does_not, **attributes)})) == WARNING


def test_the_files_assessments_of_bits_are_for_its_flags_alone(judge):
    x = variable("air_temperature", "degC", SPIKE, ancillary_variables="n")
    assessed = {"attributes": {"qc_bit_3_assessment": "Bad"}}
    assert kinds(judge(x, assessed, qc_x=flag(4))) == []
    assert kinds(judge(x, assessed, n=flag(4))) == WARNING
    assert kinds(judge(x, qc_x=flag(1))) == WARNING


def test_one_flag_may_mark_a_whole_profile(judge):
    x = {**variable("air_temperature", "degC", 11, ancillary_variables="f"), "dimensions": ["time", "z"]}
    file = judge({**x, "set": {4: 185, 5: 185, 7: 185}}, {"dimensions": {"z": 2}}, f=flag(4, **QARTOD))
    assert [(each.count, each.index) for each in file.findings] == [(1, (3, 1))]


def test_a_convention_names_the_quantity_of_a_variable_and_changes_a_limit(judge, site):
    mine = site(
        "extends: station\ntables:\n  standard-names: {'x*': air_temperature, y: air_temprature}\n"
        "  physical-limits: {air_temperature: {max: 30}}\n"
    )
    assert kinds(judge({"attributes": {"units": "C"}, "data": [284, 285]}, convention=mine)) == ERROR
    file = judge({"attributes": {"units": "degC"}, "data": [11, 12, 35]}, convention=mine, y={"data": 1})
    assert kinds(file) == WARNING
    assert "no limits for air_temprature" in file.outcomes[0].reason


def test_a_convention_names_the_quantity_of_a_column(site):
    mine = site(
        "extends: station\nlayouts: {logger: {columns: {time: {type: time}, TA: {units: degC}, RH: {}}}}\n"
        "tables:\n  standard-names: {TA: air_temperature, RH: {standard_name: relative_humidity, units: '%'}}\n"
    )
    table = site("time,TA,RH\n2024-01-01,284,50\n2024-01-02,285,-9999\n2024-01-03,286,-9999\n", "logger.csv")
    (file,) = checker.check(table, mine, select=RULES).files
    assert kinds(file) == ERROR + WARNING
    assert [each.variable for each in file.findings] == ["TA", "RH"]


@pytest.mark.parametrize(
    ("convention", "patch", "rule", "severity"),
    [
        ("libinsitu", {"T2": {"data": [22.9, 23.1]}}, "libinsitu/plausible-values", "error"),
        ("libinsitu", {"T2": {"attributes": {"units": "degrees C"}}}, "libinsitu/units", "error"),
        ("libinsitu", {"GHI": {"set": {1: 5000}}}, "libinsitu/valid-range", "warning"),
        ("isfs", {"T_2m": variable("air_temperature", "degC", [284, 285])}, "isfs/range", "warning"),
    ],
)
def test_beside_another_convention_one_fault_is_that_conventions_finding(make, convention, patch, rule, severity):
    (file,) = checker.check(make(convention, {"variables": patch})).files
    assert [(each.rule, each.severity) for each in file.findings if each.severity != "info"] == [(rule, severity)]
    assert any(each.rule in RULES for each in file.folded)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("station/celsius_called_kelvin.nc", {"t2": "degC"}),
        ("station/negative_speed.nc", {"wind": None}),
        ("station/specific_humidity.nc", {"q": "g/kg"}),
        ("station/all_outside_valid_range.nc", {"p": None}),
        ("wild/knmi/cesar_surface_meteo_*", {"TA002": "kelvin", "TD002": "kelvin"}),
        ("wild/jaws/AAWS_*", {"rh": "percent"}),
        ("wild/jaws/GCNET_*", {"max_windspeed_u1": None, "max_windspeed_u2": None}),
    ],
)
def test_real_defects_are_errors(corpus, pattern, expected):
    (file,) = checker.check(list(corpus.glob(pattern)), select=RULES).files
    named = {each.variable: re.search(r"look like (\S+)", each.message) for each in file.findings}
    assert {name: match and match[1] for name, match in named.items()} == expected
    assert all(each.severity == "error" for each in file.findings)


def test_real_values_stored_times_ten(corpus):
    (file,) = checker.check(corpus / "wild/noaa/reduced_nbd201305.nc", select=RULES).files
    assert {"Pres_instant__", "Temp_instant_2_"} <= {each.variable for each in file.findings if "10 times" in each.help}


def test_healthy_and_flagged_real_files_are_quiet(corpus):
    report = checker.check([corpus / name for name in ("arm", "ioos", "wild/axiom", "wild/cloudnet")], select=RULES)
    assert [each for file in report.files for each in file.findings] == []


def test_a_dead_channel_that_its_valid_range_masks_is_one_finding(make):
    dead = variable("surface_air_pressure", "hPa", 0, valid_min=800.0, valid_max=1100.0)
    (file,) = checker.check(make("station", {"variables": {"p": dead}}), "station").files
    assert len([each for each in file.findings if each.variable == "p" and each.severity != "info"]) == 1


@pytest.mark.parametrize(
    ("name", "units", "data", "wrong_units", "explanation"),
    [
        ("surface_albedo", "%", [-4, 18, 22, 85, 90, 95], None, None),
        ("surface_albedo", "1", [-0.2, 0.2, 1.4], None, None),
        ("surface_albedo", "%", [18, 22, 85], "1", "percent"),
        ("mass_concentration_of_pm1_ambient_aerosol_particles_in_air", "ug m-3", [-4, -2, -1], "kg m-3", "ug m-3"),
        ("mass_concentration_of_pm2p5_ambient_aerosol_particles_in_air", "ug/m3", [-8, 9, 900], "kg m-3", "ug m-3"),
        ("mass_concentration_of_pm10_ambient_aerosol_particles_in_air", "ug m-3", [-15, 20, 90000], None, None),
        ("mole_fraction_of_carbon_monoxide_in_air", "ppm", [-0.4, 0.1, 50], None, None),
        ("mole_fraction_of_nitrous_oxide_in_air", "1e-9", [330, 331, 332], "1", "ppb"),
        ("mole_fraction_of_sulfur_dioxide_in_air", "ppb", [-1.5, 0.4, 30], "mol mol-1", "ppb"),
        ("mass_concentration_of_nitrogen_dioxide_in_air", "ug m-3", [-2, 15, 200], "kg m-3", "ug m-3"),
    ],
)
def test_albedo_and_pollutants_allow_for_their_instruments(judge, name, units, data, wrong_units, explanation):
    assert kinds(judge(variable(name, units, data))) == []
    if wrong_units:
        file = judge(variable(name, wrong_units, data))
        assert kinds(file) == ERROR
        assert f"look like {explanation}" in file.findings[0].message
