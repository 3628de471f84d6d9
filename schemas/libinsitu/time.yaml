rules:
  single-time:
    summary: There is only one time variable.
    why: Readers take the first that they find.
    reference: "libinsitu: Time"
    help: Keep the one in UTC, and give the local offset in local_time_zone.
    severity: warning
    select: {role: time}
    check: at-most-one
    with: {what: time variable}
    example:
      fail:
        variables:
          local: {type: int, attributes: {standard_name: time, units: "seconds since 1970-01-01"}, data: {start: 1717264800, step: 60}}

  time-coordinate:
    summary: The time variable is time(time).
    why: Only a variable named after its dimension is a coordinate, which is what readers index by.
    reference: "libinsitu: Time"
    help: Name both the variable and its dimension time.
    severity: warning
    select: {role: time}
    check: declaration
    with: {name: time, dimensions: [time]}
    after: [single-time]
    needs: [one-dimension]
    example:
      fail:
        variables:
          time: null
          Time: {type: int, attributes: {standard_name: time, units: "seconds since 1970-01-01"}, data: {start: 1717264800, step: 60}}

  time-unlimited:
    summary: The time dimension is unlimited.
    why: New measurements are appended to a station's file, and tools join files along the unlimited dimension.
    reference: "libinsitu: Dimensions"
    help: Make it so with ncks --mk_rec_dmn time.
    severity: warning
    select: {role: time}
    storage: true
    check: declaration
    with: {unlimited: true}
    after: [single-time]
    example:
      fail: {unlimited: []}

  time-type:
    summary: Time is an integer or a double.
    why: A float holds today's seconds since 1970 only to the nearest two minutes.
    reference: "libinsitu: Time"
    help: Store time as int, uint or double.
    severity: warning
    select: {role: time}
    storage: true
    check: declaration
    with: {types: [int, uint, int64, uint64, double]}
    after: [time-readable, time-step]
    replaces: [station/time-type]
    example:
      given:
        attributes:
          time_coverage_start: "2024-06-01T18:01:36"
          time_coverage_end: "2024-06-01T18:12:16"
          time_coverage_duration: PT640S
          time_coverage_resolution: PT128S
        variables: {time: {data: {start: 1717264896, step: 128}}}
      fail: {variables: {time: {type: float}}}

  time-readable:
    summary: The time variable has units that give dates.
    why: Without them no value can be placed in time, and none of the other time rules can be checked.
    reference: "libinsitu: Time"
    help: Write units = "seconds since 1970-01-01 00:00:00".
    select: {role: time}
    check: time-units
    replaces: [cf/time-units, cf/time-reference, cf/units-type, cf/calendar, station/time-reference]
    example:
      fail: {variables: {time: {attributes: {units: seconds}}}}

  time-epoch:
    summary: Time is in seconds since 1970-01-01, in UTC.
    why: libinsitu's own reader, and scripts written for its files, do not look at the units.
    reference: "libinsitu: Time"
    help: Convert the values to "seconds since 1970-01-01 00:00:00".
    severity: warning
    select: {role: time}
    check: epoch-equals
    with: {units: "seconds since 1970-01-01 00:00:00"}
    after: [time-readable]
    example:
      fail: {variables: {time: {attributes: {units: "minutes since 2024-06-01 18:00:00"}, data: {start: 0, step: 1}}}}
      pass: {variables: {time: {attributes: {units: "seconds since 1970-01-01T00:00:00"}}}}

  time-step:
    summary: Times rise by one even step, with no holes or duplicates.
    why: Readers work out row numbers from the start and the step, so after a hole they get the wrong dates.
    reference: "libinsitu: Time"
    help: Give each step one row, in order, with fill where there are no data.
    select: {role: time}
    check: time-step
    with: {step: {attribute: time_coverage_resolution}}
    replaces: [netcdf/infinity, cf/monotonic, acdd/time-gaps, station/time-order, station/time-stray, station/time-gap,
               station/time-missing]
    example:
      fail: {variables: {time: {set: {3: 1717264920}}}}

  coverage-start:
    summary: time_coverage_start is the first time.
    why: libinsitu's reader counts rows from it, so a wrong start selects the wrong dates.
    reference: "libinsitu: Time information"
    help: Write the first time in ISO 8601, as in "2016-01-01T00:00:00".
    select: {role: time}
    check: attribute-matches-data
    with: {attribute: time_coverage_start, end: first}
    needs: [time-step]
    replaces: [acdd/time-start, acdd/dates, acdd/text]
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_start: {of: {role: time}, take: first}
    example:
      fail: {attributes: {time_coverage_start: "1992-09-01T00:00:00"}}

  coverage-end:
    summary: time_coverage_end is the last time.
    why: Catalogs and searches go by it, and never open the file.
    reference: "libinsitu: Time information"
    help: Write the last time in ISO 8601, as in "2016-12-31T23:59:00".
    select: {role: time}
    check: attribute-matches-data
    with: {attribute: time_coverage_end, end: last}
    needs: [time-step]
    replaces: [acdd/time-end, acdd/dates, acdd/text]
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_end: {of: {role: time}, take: last}
    example:
      fail: {attributes: {time_coverage_end: "T00:00:00"}}

  resolution:
    summary: time_coverage_resolution is the step of the times.
    why: libinsitu's reader counts rows by it, so a wrong one selects the wrong dates.
    reference: "libinsitu: Time information"
    select: {role: time}
    check: stated-step
    with: {step: {attribute: time_coverage_resolution}}
    replaces: [acdd/time-resolution, acdd/durations]
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        time_coverage_resolution: {of: {role: time}, take: step}
    example:
      fail: {attributes: {time_coverage_resolution: PT5M}}

  resolution-month:
    summary: A resolution in minutes is written PT1M, not P1M.
    why: >-
      The draft and its writer put P1M for a minute, but in ISO 8601 that is a month,
      and THREDDS and most libraries read it so.
    reference: "libinsitu: Time information"
    severity: warning
    select: {role: time}
    check: duration-lacks-t
    with: {attribute: time_coverage_resolution}
    after: [resolution]
    replaces: [acdd/time-resolution, acdd/durations]
    fix:
      safety: safe
      does: adds the T, as in PT1M for P1M
    example:
      fail: {attributes: {time_coverage_resolution: P1M}}

  sun-down:
    summary: There is no sustained sunshine while the sun is down.
    why: >-
      It shows a wrong sign in the longitude, or local time stored as UTC. The metadata can agree with itself
      and the QC flags can all be clear, since those tests run only by day.
    reference: "libinsitu: Time"
    help: Check the position, and that the times are in UTC.
    select: {role: irradiance}
    check: dark-at-night
    with:
      latitude: {role: latitude}
      longitude: {role: longitude}
      above: 50
      minutes: 30
      share: 0.01
      zone: local_time_zone
    needs: [latitude, longitude]
    after: [plausible-values, units]
    example:
      given:
        dimensions: {time: 60}
        attributes: {time_coverage_end: "2024-06-01T18:59:00", time_coverage_duration: PT59M}
      fail:
        attributes: {geospatial_lon_min: 105.25, geospatial_lon_max: 105.25, geospatial_bounds: POINT(39.75 105.25)}
        variables: {longitude: {data: 105.25}}
