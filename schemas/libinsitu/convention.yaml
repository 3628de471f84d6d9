format: 1
name: libinsitu
title: The libinsitu draft for in situ solar radiation data
extends: [cf, acdd]
include: [structure.yaml, time.yaml, variables.yaml, globals.yaml, foundations.yaml]

# Conventions names only CF and ACDD, so the draft is known by its writer's mark or by its own inventions.
detect:
  - attributes: {product_version: "(?i)libinsitu"}
  - attributes: {network_id: true, station_id: true}
  - variables: [{has: [valid_min_, valid_max_, _valid_min_, _valid_max_]}]
  - variables: [{name: station_name, standard_name: platform_name}, {name: crs}, {name: elevation}]

series: {attributes: id}

# The draft only suggests names, so each is found by its standard name too.
roles:
  time: {any: [{name: [time, Time]}, {standard_name: time}], not: {named_by: bounds}}
  station_name: {any: [{name: station_name}, {standard_name: platform_name}, {attribute: {cf_role: timeseries_id}}]}
  latitude: {any: [{name: latitude}, {standard_name: latitude}]}
  longitude: {any: [{name: longitude}, {standard_name: longitude}]}
  elevation: {any: [{name: elevation}, {standard_name: height_above_mean_sea_level}]}
  position: {role: [latitude, longitude, elevation]}
  crs: {any: [{name: crs}, {has: grid_mapping_name}]}
  flag:
    any:
      - {has: [flag_masks, flag_values, flag_meanings]}
      - {name: [QC, "QC_*"], type: integer}
      - {standard_name: ["*quality_flag*", "*status_flag"]}
  measurement:
    type: numeric
    not: [{rank: 0}, {coordinate: true}, {role: [time, station_name, position, crs, flag]}, {named_by: bounds}]
  irradiance:
    standard_name:
      - surface_downwelling_shortwave_flux_in_air
      - surface_diffuse_downwelling_shortwave_flux_in_air
      - direct_downwelling_shortwave_flux_in_air
      - surface_direct_along_beam_shortwave_flux_in_air

tables:
  # The units are the draft's. The limits are what cannot be so at a surface station.
  quantities:
    surface_downwelling_shortwave_flux_in_air: &irradiance {like: surface_downwelling_shortwave_flux_in_air}
    surface_diffuse_downwelling_shortwave_flux_in_air: *irradiance
    direct_downwelling_shortwave_flux_in_air: *irradiance
    surface_direct_along_beam_shortwave_flux_in_air: *irradiance
    air_temperature: {like: air_temperature, units: K, min: 170, max: 345}
    relative_humidity: {like: relative_humidity, units: "1", min: -0.05, max: 1.2}
    air_pressure: {like: surface_air_pressure, units: Pa, min: 30000, max: 115000}
    wind_speed: {like: wind_speed, units: m s-1, min: -1, max: 120}
    wind_direction: &direction {like: wind_from_direction, units: degrees, min: -1, max: 361}
    wind_from_direction: *direction

example:
  fresh: true
  file_name: DEMO-HIL.nc
  dimensions: {time: 6}
  unlimited: [time]
  attributes:
    id: DEMO-HIL
    title: Irradiance at Hill Station
    summary: One-minute means of irradiance and air temperature.
    keywords: Earth Science > Atmosphere > Atmospheric Radiation > Incoming Solar Radiation
    keywords_vocabulary: GCMD Science Keywords
    featureType: timeSeries
    Conventions: CF-1.9, ACDD-1.3
    publisher_name: Demo Network data office
    publisher_email: data@example.org
    publisher_url: https://example.org/data
    publisher_institution: Demo Network
    creator_name: Hill Station staff
    institution: Demo Network
    creator_url: https://example.org/hill
    references: https://example.org/hill/methods
    license: https://creativecommons.org/publicdomain/zero/1.0/
    project: Demo Network
    platform: Hill Station
    geospatial_lat_min: 39.75
    geospatial_lat_max: 39.75
    geospatial_lon_min: -105.25
    geospatial_lon_max: -105.25
    geospatial_bounds: POINT(39.75 -105.25)
    geospatial_bounds_crs: EPSG:4326
    time_coverage_start: "2024-06-01T18:00:00"
    time_coverage_end: "2024-06-01T18:05:00"
    time_coverage_resolution: PT1M
    local_time_zone: UTC-07:00
    date_created: "2024-06-02T00:00:00"
    date_modified: "2024-06-02T00:00:00"
    naming_authority: org.example
    history: 2024-06-02 created
    source: pyranometer and thermistor
    processing_level: quality controlled
    comment: Synthetic values.
    acknowledgement: Demo Network
    standard_name_vocabulary: CF Standard Name Table v93
    creator_email: hill@example.org
    geospatial_vertical_min: 1830.0
    geospatial_vertical_max: 1830.0
    geospatial_vertical_positive: up
    geospatial_bounds_vertical_crs: EPSG:5714
    time_coverage_duration: PT5M
    network_id: DEMO
    station_id: HIL
    network_region: North America
    station_country: United States
    surface_type: grass
    topography_type: hilly
    rural_urban: rural
    climate: BSk
    operation_status: active
  variables:
    time:
      type: int
      attributes:
        {standard_name: time, long_name: Time, units: "seconds since 1970-01-01 00:00:00", axis: T, calendar: standard}
      data: {start: 1717264800, step: 60}
    station_name:
      type: string
      dimensions: []
      attributes: {standard_name: platform_name, long_name: Station, cf_role: timeseries_id}
      data: HIL
    latitude: {dimensions: [], attributes: {standard_name: latitude, units: degrees_north}, data: 39.75}
    longitude: {dimensions: [], attributes: {standard_name: longitude, units: degrees_east}, data: -105.25}
    elevation:
      dimensions: []
      attributes: {standard_name: height_above_mean_sea_level, units: m, axis: Z, positive: up}
      data: 1830
    crs:
      type: double
      dimensions: []
      attributes:
        grid_mapping_name: latitude_longitude
        longitude_of_prime_meridian: 0.0
        semi_major_axis: 6378137.0
        inverse_flattening: 298.257223563
    GHI:
      compressed: true
      attributes:
        _FillValue: -999
        standard_name: surface_downwelling_shortwave_flux_in_air
        long_name: Global horizontal irradiance
        units: W m-2
        valid_min_: 0.0
        valid_max_: 3000.0
        grid_mapping: crs
        coverage_content_type: physicalMeasurement
        coordinates: latitude longitude elevation station_name
      data: [951, 953, 950]
    T2:
      compressed: true
      attributes:
        _FillValue: -999
        standard_name: air_temperature
        long_name: Air temperature
        units: K
        grid_mapping: crs
        coverage_content_type: physicalMeasurement
        coordinates: latitude longitude elevation station_name
      data: [296.1, 296.2]
    QC:
      type: uint
      attributes:
        standard_name: quality_flag
        long_name: Failed tests
        coverage_content_type: qualityInformation
        flag_masks: {type: uint, value: [1, 2]}
        flag_meanings: GHI_impossible GHI_rare
        coordinates: latitude longitude elevation station_name
      data: [0, 0, 2]
