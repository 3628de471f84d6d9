format: 1
name: acdd
title: The Attribute Convention for Data Discovery, 1.3
extends: [netcdf]
include: [attributes.yaml, forms.yaml, extents.yaml]

detect:
  - attributes: {Conventions: '(?i)\bACDD(?![a-z])|Unidata Dataset Discovery'}
  - attributes: {Conventions: false, conventions: '(?i)\bACDD(?![a-z])|Unidata Dataset Discovery'}
  - attributes: {Metadata_Conventions: '(?i)\bACDD(?![a-z])|Unidata Dataset Discovery'}

roles:
  coverage-time:
    type: numeric
    any: [{cf: time}, {standard_name: time}, {name: [time, Time], attribute: {units: "* since *"}}]
    not: [{cf: bounds}, {standard_name: forecast_reference_time}]
  coverage-latitude:
    type: numeric
    any: [{cf: latitude}, {standard_name: latitude}, {name: [lat, latitude]}]
    not: {cf: bounds}
  coverage-longitude:
    type: numeric
    any: [{cf: longitude}, {standard_name: longitude}, {name: [lon, longitude]}]
    not: {cf: bounds}
  coverage-vertical:
    type: numeric
    any:
      - {cf: vertical}
      - {cf: [coordinate, auxiliary], standard_name: &levels [height, depth, altitude, surface_altitude, height_above_*]}
      - {rank: 0, standard_name: *levels}
    not: {cf: bounds}
  # Codes and bookkeeping, which have no unit and often no standard name.
  coded: {any: [{has: [flag_values, flag_masks, flag_meanings]}, {not: {type: numeric}}, {rank: 0, not: {has: units}}]}
  housekeeping:
    any:
      - {role: coded}
      - {cf: ancillary}
      - {attribute: {coverage_content_type: [auxiliaryInformation, qualityInformation, referenceInformation]}}

example:
  fresh: true
  dimensions: {time: 6}
  attributes:
    Conventions: CF-1.8, ACDD-1.3
    title: Air temperature at Hill Farm
    summary: One-minute air temperature, 2 m above grass.
    keywords: air temperature, weather station
    id: hill-farm-20240101
    naming_authority: org.example
    history: 2024-01-02 created
    source: platinum thermometer
    processing_level: quality controlled
    comment: The screen is ventilated.
    acknowledgement: Funded by the Example Institute.
    license: CC-BY-4.0
    standard_name_vocabulary: CF Standard Name Table v85
    date_created: "2024-01-02T00:00:00Z"
    creator_name: Station team
    creator_email: stations@example.org
    creator_url: https://example.org/stations
    institution: Example Institute
    project: Farm weather
    publisher_name: Data centre
    publisher_email: data@example.org
    publisher_url: https://example.org/data
    geospatial_bounds: POINT (40 -105)
    geospatial_bounds_crs: EPSG:4326
    geospatial_lat_min: 40.0
    geospatial_lat_max: 40.0
    geospatial_lon_min: -105.0
    geospatial_lon_max: -105.0
    geospatial_vertical_min: 2.0
    geospatial_vertical_max: 2.0
    geospatial_vertical_positive: up
    time_coverage_start: "2024-01-01T00:00:00Z"
    time_coverage_end: "2024-01-01T00:05:00Z"
    time_coverage_duration: PT5M
    time_coverage_resolution: PT1M
  variables:
    time:
      type: double
      attributes: {standard_name: time, units: "seconds since 2024-01-01 00:00:00", calendar: standard}
      data: {start: 0, step: 60}
    lat: {dimensions: [], attributes: {standard_name: latitude, units: degrees_north}, data: 40}
    lon: {dimensions: [], attributes: {standard_name: longitude, units: degrees_east}, data: -105}
    height: {dimensions: [], attributes: {standard_name: height, units: m, positive: up}, data: 2}
    T:
      attributes:
        long_name: air temperature
        standard_name: air_temperature
        units: K
        coordinates: lat lon height
        coverage_content_type: physicalMeasurement
      data: [280, 281, 282]
