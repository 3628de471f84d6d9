format: 1
name: ioos
title: The U.S. IOOS Metadata Profile, 1.2
extends: [cf, acdd, station]
include: [foundations.yaml, globals.yaml, variables.yaml, platform.yaml, qartod.yaml, gts.yaml]

detect:
  - attributes: {Conventions: &claim '(?i)\bIOOS[-_ ]?v?1\.2(?!\d)'}
  - attributes: {Conventions: false, conventions: *claim}

# The earlier profiles ask for other attributes, so every rule but `version` holds since 1.2.
versions:
  attribute: Conventions
  pattern: '(?i)\bIOOS[-_ ]?v?(\d{1,3}\.\d{1,3})'
  known: ["1.1", "1.2"]

roles:
  aggregate-flag: {standard_name: aggregate_quality_flag}
  test-flag: {standard_name: "*_test_quality_flag"}
  qartod-flag: {role: [aggregate-flag, test-flag]}
  # The results of all the tests, a digit each.
  packed-tests: {name: "*_qc_tests"}
  geophysical:
    cf: data
    type: numeric
    not:
      - {rank: 0}
      - {role: [housekeeping, qartod-flag, packed-tests, coverage-time, coverage-latitude, coverage-longitude, coverage-vertical]}
      - {has: cf_role}
      - {named_by: [platform, instrument]}
      - {standard_name: ["*_flag", "platform_*"]}

tables:
  standard-names: quantities.csv

example:
  fresh: true
  file_name: buoy.nc
  dimensions: {time: 6}
  attributes: {Conventions: "CF-1.8, ACDD-1.3, IOOS-1.2", featureType: timeSeries, id: bay-buoy, naming_authority: org.example,
    title: Bay buoy, summary: Hourly air temperature in the bay., keywords: air temperature, license: CC0-1.0,
    infoUrl: &url "https://example.org/bay", references: *url, standard_name_vocabulary: CF Standard Name Table v85,
    history: 2024-01-02 created, source: buoy, processing_level: flagged, comment: Synthetic., acknowledgement: None is due.,
    date_created: "2024-01-02", project: Bay weather, institution: &who Example Institute,
    creator_name: *who, creator_institution: *who, creator_type: institution, creator_sector: academic,
    creator_email: &email data@example.org, creator_url: *url, creator_institution_url: *url, creator_phone: 555-0100,
    creator_address: 1 Pier Road, creator_city: Bay, creator_state: ME, creator_postalcode: "04000", creator_country: USA,
    publisher_name: *who, publisher_institution: *who, publisher_type: institution, publisher_email: *email,
    publisher_url: *url, publisher_phone: 555-0100, publisher_address: 1 Pier Road, publisher_city: Bay,
    publisher_state: ME, publisher_postalcode: "04000", publisher_country: USA,
    contributor_name: *who, contributor_role: sponsor, contributor_email: *email, contributor_url: *url,
    contributor_role_vocabulary: "https://vocab.nerc.ac.uk/collection/G04/current/",
    platform: buoy, platform_id: bay1, platform_name: Bay buoy, platform_vocabulary: "https://mmisw.org/ont/ioos/platform",
    wmo_platform_code: "44999", gts_ingest: "true", instrument: thermometer, instrument_vocabulary: *url,
    geospatial_bounds: POINT (43 -70), geospatial_bounds_crs: "EPSG:4326", geospatial_lat_min: 43.0, geospatial_lat_max: 43.0,
    geospatial_lon_min: -70.0, geospatial_lon_max: -70.0, geospatial_vertical_min: 3.0, geospatial_vertical_max: 3.0,
    geospatial_vertical_positive: up, time_coverage_start: "2024-01-01T00:00:00Z", time_coverage_end: "2024-01-01T05:00:00Z",
    time_coverage_duration: PT5H, time_coverage_resolution: PT1H}
  variables:
    time: {type: double, data: {start: 0, step: 1},
      attributes: {standard_name: time, units: "hours since 2024-01-01 00:00:00", calendar: standard, axis: T}}
    lat: {dimensions: [], attributes: {standard_name: latitude, units: degrees_north}, data: 43}
    lon: {dimensions: [], attributes: {standard_name: longitude, units: degrees_east}, data: -70}
    z: {dimensions: [], attributes: {standard_name: height, units: m, positive: up, axis: Z}, data: 3}
    station: {type: int, dimensions: [], attributes: {long_name: Bay buoy, cf_role: timeseries_id}, data: 1}
    sensor: {type: int, dimensions: [], data: 1,
      attributes: {long_name: thermometer, make_model: Example T1, calibration_date: "2023-11-01"}}
    T:
      type: double
      data: [4.5, 4.7, 9.0, 4.9, 38.0, 5.1]
      attributes: {long_name: air temperature, standard_name: air_temperature, standard_name_url: *url, units: degC,
        _FillValue: -999.0, missing_value: -999.0, accuracy: 0.2, precision: 0.1, resolution: 0.1, platform: station,
        instrument: sensor, gts_ingest: "true", coordinates: &place lat lon z station, cell_methods: "time: point",
        coverage_content_type: physicalMeasurement, ancillary_variables: T_qc_agg T_range T_spike}
    T_qc_agg:
      type: int
      data: [1, 1, 3, 1, 4, 1]
      attributes: &flag {standard_name: aggregate_quality_flag, long_name: QARTOD flag, flag_values: [1, 2, 3, 4, 9],
        flag_meanings: PASS NOT_EVALUATED SUSPECT FAIL MISSING, references: *url, coordinates: *place,
        coverage_content_type: qualityInformation}
    T_range: {type: int, data: [1, 1, 1, 1, 4, 1], attributes: {<<: *flag, standard_name: gross_range_test_quality_flag}}
    T_spike: {type: int, data: [2, 1, 3, 1, 4, 2], attributes: {<<: *flag, standard_name: spike_test_quality_flag}}
