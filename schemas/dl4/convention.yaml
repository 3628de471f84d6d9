format: 1
name: dl4
title: Scripps DL4-Met Datashare tables
extends: [table]
include: [rules.yaml]

series: {file_name: '^(.+_)\d{8}to\d{8}', format: true}

# As headers write them. To UDUNITS, mb is a millibarn and C a coulomb.
spellings: {mb: mbar, C: degC, deg C: degC, Deg C: degC, "%VWC": "%", "%RH": "%", mps: m/s, VDC: V}

layouts:
  minute:
    file_name: '_m_\d{8}to\d{8}'
    # The names stand alone, or between the site's details (their names, units and values) and a row of units.
    header_lines: [1, 5]
    names_line: 4
    global_attributes: &site {line: 3, names: 1}
    # The document names no missing code and no date format, so the usual ones are all accepted.
    missing: &missing ["", "NaN", "nan", "NAN", "NA", "N/A", "NaT", "NULL", "null", "-999", "-6999", "-7999", "-9999", "-99999"]
    columns:
      Time: &time {type: time, aliases: [Date]}
      BarometricPressure: {units: mbar}
      SeaLevelPressure: {units: mbar}
      Wind_E: {units: m/s}
      Wind_N: {units: m/s}
      Wind_E_Gust: {units: m/s}
      Wind_N_Gust: {units: m/s}
      AirT_0: {units: degC}
      AirT_1: {units: degC}
      AirT_RH: {units: degC}
      RH: {units: "%"}
      Precip_0: {units: inch}
      Precip_1: {units: inch}
      SolarRadiation: {units: W/m2}
      MinutePrecip: {units: inch}
  hourly:
    file_name: '_h_\d{8}to\d{8}'
    header_lines: [1, 5]
    names_line: 4
    global_attributes: *site
    missing: *missing
    columns:
      Time: *time
      FuelMoisture: {units: "%"}
      FuelT: {units: degC}
      FrequencyC: {}
      FrequencyD: {}
      # The document's degrees Celsius cannot be right, and the true unit is unknown.
      SnowDepth: {}
      SnowT: {units: degC}
      SoilMoisture_0: {units: "%"}
      SoilT_0: {units: degC}
      SoilConductivity_0: {units: dS/m}
      SoilMoisture_1: {units: "%"}
      SoilT_1: {units: degC}
      SoilConductivity_1: {units: dS/m}
      SoilMoisture_2: {units: "%"}
      SoilT_2: {units: degC}
      SoilConductivity_2: {units: dS/m}
      SoilMoisture_3: {units: "%"}
      SoilT_3: {units: degC}
      SoilConductivity_3: {units: dS/m}
      BatteryVoltage: {units: V}

tables:
  _dl4_limits:
    BarometricPressure: {like: surface_air_pressure, units: mbar, min: 500, max: 1100}
    SeaLevelPressure: {like: air_pressure_at_mean_sea_level, units: mbar, min: 850, max: 1100}
    Wind_E: &wind {like: eastward_wind, min: -120, max: 120}
    Wind_N: *wind
    Wind_E_Gust: *wind
    Wind_N_Gust: *wind
    AirT_0: &air {like: air_temperature, min: -60, max: 60}
    AirT_1: *air
    AirT_RH: *air
    RH: {like: relative_humidity, min: 0, max: 105}
    Precip_0: &total {units: inch, min: 0}
    Precip_1: *total
    SolarRadiation: {like: surface_downwelling_shortwave_flux_in_air, units: W/m2, min: -20, max: 2000}
    FuelMoisture: {units: "%", min: -2, max: 100}
    FuelT: &surface {like: surface_temperature, min: -60, max: 80}
    SnowT: *surface
    SoilMoisture_0: &moisture {like: volume_fraction_of_condensed_water_in_soil, min: -2}
    SoilMoisture_1: *moisture
    SoilMoisture_2: *moisture
    SoilMoisture_3: *moisture
    SoilT_0: *surface
    SoilT_1: *surface
    SoilT_2: *surface
    SoilT_3: *surface
    SoilConductivity_0: &conductivity {units: dS/m, min: -0.1, max: 100}
    SoilConductivity_1: *conductivity
    SoilConductivity_2: *conductivity
    SoilConductivity_3: *conductivity
    BatteryVoltage: {units: V, min: 0, max: 30}

roles:
  time: {name: Time}

example:
  fresh: true
  file_name: Mesa_m_20240114to20240114.csv
  table:
    columns:
      Time: ["2024-01-14 00:00:00", "2024-01-14 00:01:00", "2024-01-14 00:02:00", "2024-01-14 00:03:00", "2024-01-14 00:04:00"]
      BarometricPressure: 973.0
      SeaLevelPressure: 1013.42
      Wind_E: 2.1
      Wind_N: -1.4
      Wind_E_Gust: 3.3
      Wind_N_Gust: -2.0
      AirT_0: 11.5
      AirT_1: 11.7
      AirT_RH: 11.4
      RH: 82
      Precip_0: [3.2, 3.2, 3.21, 3.23, 3.23]
      Precip_1: NaN
      SolarRadiation: 96
      MinutePrecip: [0, 0, 0.01, 0.02, 0]
