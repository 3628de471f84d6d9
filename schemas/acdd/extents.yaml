rules:
  time-start:
    summary: time_coverage_start is the time of the first data.
    why: &searched A search by time trusts the attribute and never opens the data.
    reference: &recommended "ACDD-1.3: Recommended"
    severity: warning
    select: &time {role: coverage-time}
    check: coverage-limit
    with: {attribute: time_coverage_start, end: first, spans: &spans [time_coverage_resolution, time_coverage_duration]}
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_start: {of: {role: coverage-time}, take: first}
    example:
      fail: {attributes: {time_coverage_start: "2023-12-31T23:00:00Z"}}

  time-end:
    summary: time_coverage_end is the time of the last data.
    why: *searched
    reference: *recommended
    severity: warning
    select: *time
    check: coverage-limit
    with: {attribute: time_coverage_end, end: last, spans: *spans}
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_end: {of: {role: coverage-time}, take: last}
    example:
      fail: {attributes: {time_coverage_end: "2024-01-01T00:03:00Z"}}

  time-duration:
    summary: time_coverage_duration is the span of the times.
    why: A catalogue works out a missing start or end from it.
    reference: *recommended
    severity: warning
    select: *time
    check: coverage-duration
    with: {attribute: time_coverage_duration, start: time_coverage_start, end: time_coverage_end}
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_duration: {of: {role: coverage-time}, take: duration}
    example:
      fail: {attributes: {time_coverage_duration: P1D}}

  time-resolution:
    summary: time_coverage_resolution is the step of the times.
    why: Readers work out a record's place from it. P1M is one month; one minute is PT1M.
    reference: *recommended
    select: *time
    check: coverage-resolution
    with: {attribute: time_coverage_resolution, tolerance: 0.1}
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_resolution: {of: {role: coverage-time}, take: step}
    example:
      fail: {attributes: {time_coverage_resolution: P1M}}

  time-gaps:
    summary: The times keep to the stated resolution throughout.
    why: The resolution is only a target, but a reader that counts records from the start goes wrong after a gap.
    reference: *recommended
    help: If the gap is real, fill it with records of missing values.
    severity: warning
    select: *time
    check: coverage-gaps
    with: {attribute: time_coverage_resolution, tolerance: 0.5}
    replaces: [station/time-gap]
    example:
      fail: {dimensions: {time: 5}, variables: {time: {data: [0, 60, 120, 240, 300]}}}

  latitude-extent:
    summary: The latitude limits are those of the data.
    why: &placed A search by place trusts the attributes and never opens the data.
    reference: *recommended
    help: &help Correct the attribute, if the coordinates are right.
    severity: warning
    select: {role: coverage-latitude}
    replaces: [numbers]
    check: horizontal-extent
    with: {min: geospatial_lat_min, max: geospatial_lat_max, rounding: 0.01}
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        geospatial_lat_min: {of: {role: coverage-latitude}, take: min}
        geospatial_lat_max: {of: {role: coverage-latitude}, take: max}
    example:
      fail: {attributes: {geospatial_lat_max: 41.0}}

  longitude-extent:
    summary: The longitude limits are those of the data.
    why: *placed
    reference: *recommended
    help: *help
    severity: warning
    select: {role: coverage-longitude}
    replaces: [numbers]
    check: horizontal-extent
    with: {min: geospatial_lon_min, max: geospatial_lon_max, rounding: 0.01, circular: true}
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        geospatial_lon_min: {of: {role: coverage-longitude}, take: min}
        geospatial_lon_max: {of: {role: coverage-longitude}, take: max}
    example:
      fail: {attributes: {geospatial_lon_min: 105.0, geospatial_lon_max: 105.0}}

  vertical-extent:
    summary: The vertical limits are those of the data.
    why: *placed
    reference: *recommended
    help: *help
    severity: warning
    select: {role: coverage-vertical}
    replaces: [numbers]
    check: vertical-extent
    with:
      min: geospatial_vertical_min
      max: geospatial_vertical_max
      positive: geospatial_vertical_positive
      unit: geospatial_vertical_units
      default_unit: m
      rounding: 0.5
    example:
      fail: {attributes: {geospatial_vertical_max: 10.0}}

  bounds-extent:
    summary: geospatial_bounds holds the positions of the data.
    why: A map draws the dataset there. In EPSG:4326, the default, latitude comes first.
    reference: *recommended
    help: *help
    severity: warning
    check: geometry-extent
    with:
      attribute: geospatial_bounds
      crs: geospatial_bounds_crs
      latitude_first: '(?i)\b(?:4326|4979|4269|4258)\b|^WGS ?84$'
      longitude_first: '(?i)CRS:?84'
      latitude: {role: coverage-latitude}
      longitude: {role: coverage-longitude}
      rounding: 0.01
    example:
      fail: {attributes: {geospatial_bounds: POINT (-105 40)}}
