format: 1
name: arm
title: The ARM data file standards, to version 1.3
extends: [netcdf, station]
include: [names.yaml, time.yaml, coordinates.yaml, variables.yaml, qc.yaml, globals.yaml]

# Most files have no Conventions. Other networks have a datastream too, so its form decides.
detect:
  - attributes: {datastream: &datastream '^\s*[a-z]{3}[a-z0-9]+[A-Z]\d+\.[a-z0-9]\d\s*$'}
  - attributes: {zeb_platform: *datastream}
  - attributes: {Conventions: '\bARM-\d'}

versions: {attribute: Conventions, pattern: '\bARM-(\d{1,3}\.\d{1,3})', known: ["1.0", "1.1", "1.2", "1.3"], unclaimed: oldest}

series:
  attributes: [datastream, zeb_platform]

facets: ['qc_(?P<checked>.+)']

roles:
  # qc_time tests the spacing of the records, and has a form of its own.
  qc: {name: "qc_*", not: {name: qc_time}}
  # ACT rewrites the numbered attributes as CF's flag_masks.
  bit-qc: {role: qc, not: [{attribute: {flag_method: integer}}, {has: ["flag_*_description", flag_masks, flag_values]}]}
  bounds: {any: [{named_by: bounds}, {name: "*_bounds"}]}
  measurement:
    type: numeric
    not:
      - {any: [{rank: 0}, {coordinate: true}, {role: bounds}]}
      - {name: [time, time_offset, base_time, lat, lon, alt, "qc_*"]}

tables:
  standard-names: standard-names.yaml

example:
  fresh: true
  file_name: sgpmetE13.b1.20240601.000000.nc
  format: NETCDF3_CLASSIC
  dimensions: {time: 6}
  unlimited: [time]
  attributes:
    {command_line: met_ingest -s sgp -f E13, Conventions: ARM-1.3, process_version: ingest-met-1.0, dod_version: met-b1-1.0,
     site_id: sgp, platform_id: met, facility_id: E13, data_level: b1, location_description: A made-up field,
     datastream: sgpmetE13.b1, doi: 10.5555/12345678, history: created 2024-06-02}
  variables:
    base_time:
      type: int
      dimensions: []
      attributes: {long_name: Base time, units: "seconds since 1970-1-1 0:00:00 0:00", ancillary_variables: time_offset}
      data: 1717200000
    time_offset:
      type: double
      attributes: {long_name: Time after base_time, units: &midnight "seconds since 2024-06-01 00:00:00 0:00", ancillary_variables: base_time}
      data: &minutes {start: 0, step: 60}
    time: {type: double, attributes: {long_name: Time after midnight, units: *midnight, standard_name: time}, data: *minutes}
    temp_mean:
      attributes: {long_name: Air temperature, units: degC, missing_value: {type: float, value: -9999}, ancillary_variables: qc_temp_mean}
      data: [21.5, 21.7, 22.0]
    qc_temp_mean:
      type: int
      attributes:
        {long_name: "Quality check results on variable: Air temperature", units: "1", description: Each bit is a test.,
         flag_method: bit, fail_max: {type: float, value: 50},
         bit_1_description: Value is equal to missing_value., bit_1_assessment: Bad,
         bit_2_description: Value is greater than fail_max., bit_2_assessment: Bad}
      data: 0
    lat: {dimensions: [], attributes: {long_name: Latitude, units: degree_N, standard_name: latitude}, data: 36.6}
    lon: {dimensions: [], attributes: {long_name: Longitude, units: degree_E, standard_name: longitude}, data: -97.5}
    alt: {dimensions: [], attributes: {long_name: Altitude, units: m, standard_name: altitude}, data: 318}
