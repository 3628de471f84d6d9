format: 1
name: cf
title: The CF metadata conventions, 1.6 to 1.13
extends: [netcdf]
include:
  - scope.yaml
  - files.yaml
  - description.yaml
  - coordinate-types.yaml
  - coordinate-systems.yaml
  - cells.yaml
  - reduction.yaml
  - sampling-geometries.yaml

detect:
  - attributes: {Conventions: &claim '(?i)\bCF[-_ /:]*v?\d|^\s*CF\s*$'}
  - attributes: {conventions: *claim}

versions:
  attribute: Conventions
  pattern: '(?i)\bCF[-_ /:]*v?(\d{1,3}\.\d{1,3})'
  known: ["1.6", "1.7", "1.8", "1.9", "1.10", "1.11", "1.12", "1.13"]
  unclaimed: any

roles:
  # A scalar that is there only for its attributes.
  attribute-holder:
    cf: data
    rank: 0
    has: "*"
    not:
      - {has: [units, flag_values, flag_masks]}
      - {cf: [ancillary, formula_term]}
  measurement: {cf: data, type: numeric, not: [{role: flag}, {rank: 0, not: {has: units}}]}

tables:
  _meant_units: ../vocabularies/meant-units.yaml

example:
  fresh: true
  dimensions: {time: 3, lat: 2, lon: 2}
  unlimited: [time]
  attributes: {Conventions: CF-1.13, title: Air temperature on a small grid, history: "2024-01-02 created"}
  variables:
    time:
      type: double
      attributes: {standard_name: time, units: "hours since 2024-01-01 00:00:00", calendar: standard, axis: T}
      data: {start: 0, step: 1}
    lat: {dimensions: [lat], attributes: {standard_name: latitude, units: degrees_north, axis: Y}, data: [40, 41]}
    lon: {dimensions: [lon], attributes: {standard_name: longitude, units: degrees_east, axis: X}, data: [10, 11]}
    T:
      dimensions: [time, lat, lon]
      attributes:
        _FillValue: -999
        standard_name: air_temperature
        units: K
        units_metadata: "temperature: on_scale"
        cell_methods: "time: point lat: lon: point"
      data: [280, 281, 282]
