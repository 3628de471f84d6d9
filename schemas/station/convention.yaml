format: 1
name: station
title: Any file of observations along time
# It extends nothing, as it serves NetCDF files and tables alike. Meeting `detect` adds it, but recognises no file.
include: [time.yaml, values.yaml, limits.yaml, units.yaml]

when: {grid: false}
detect:
  - {grid: false, attributes: {featureType: true}}
  - grid: false
    variables:
      - any:
          - {attribute: {units: ["* since *", "* Since *", "* SINCE *"]}}
          - {standard_name: time}
          - {name: &time [time, Time, TIME]}
          - {dimension: *time}

tables:
  physical-limits: ../vocabularies/quantities.yaml
  quality-flags: ../vocabularies/quality-flags.yaml
  # A convention that extends this one lists here the quantity of each variable or column that has no standard name.
  standard-names: {}
  meant_units: ../vocabularies/meant-units.yaml

example:
  format: NETCDF4
  dimensions: {time: 12}
  variables:
    time:
      type: double
      attributes: {standard_name: time, units: "seconds since 2024-01-01 00:00:00"}
      data: {start: 0, step: 600}
    T: {attributes: {standard_name: air_temperature, units: degC, _FillValue: -999}, data: [11.5, 11.7, 12.0, 12.1]}
    p: {attributes: {standard_name: air_pressure, units: hPa, _FillValue: -999}, data: [1002.1, 1002.3, 1002.2]}
