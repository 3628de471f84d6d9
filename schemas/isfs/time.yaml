rules:
  time-variable:
    summary: There is a time variable, named time or time_offset.
    why: Without it no value can be placed in time.
    reference: "ISFS: Time Representation"
    help: Extract the variables again, with time among them.
    check: required-variables
    with: {matching: {time: {role: time}}}
    example:
      fail: {variables: {time: null}}

  base-time:
    summary: There is a base_time variable.
    why: ISFS readers compute each time as base_time plus time. Subsetting tools drop it unless it is asked for.
    reference: "ISFS: Time Representation"
    help: >-
      Add a scalar int base_time with the epoch of time:units, in seconds since 1970.
      With ncks -v, name base_time among the variables.
    check: required-variables
    with: {names: [base_time]}
    fix:
      safety: safe
      does: adds base_time from the units of time
      measure:
        base_time: {of: {role: time}, take: epoch}
    example:
      fail: {variables: {base_time: null}}

  time-dimension:
    summary: The time variable lies along the time dimension alone.
    why: Readers pair record i of every variable with element i of time.
    reference: "ISFS: Time Representation"
    help: Declare it as time(time).
    select: {role: time}
    check: declaration
    with: {dimensions: [time]}
    example:
      fail: {variables: {time: {dimensions: [], data: 150}}}

  time-units:
    summary: Time is in seconds since a date.
    why: ISFS readers add the values to base_time as seconds, and other readers have only the units to go by.
    reference: "ISFS: Time Representation"
    help: Give time the units "seconds since YYYY-MM-DD hh:mm:ss +00:00", with the date of base_time.
    select: {role: time}
    check: time-units
    with: {unit: seconds}
    replaces: [station/time-reference]
    example:
      fail: {variables: {time: {attributes: {units: seconds}}}}

  time-type:
    summary: Time is stored as floating point.
    why: The middle of a one-second interval is not a whole number.
    reference: "ISFS: Time Representation"
    help: Store time as double.
    severity: warning
    select: {role: time}
    storage: true
    check: declaration
    with: {types: [double, float]}
    after: [time-units]
    example:
      fail: {variables: {time: {type: int}}}

  base-time-epoch:
    summary: base_time is the epoch of time:units.
    why: >-
      Some readers use one and some the other, so they would date the same data differently.
      The writer rewrites base_time each time it opens a file, but not the units.
    reference: "ISFS: Time Representation"
    help: Find out which is right, from the file's name or the daily cycle, and correct the other.
    select: {role: time}
    check: epoch-in-variable
    with: {variable: {name: base_time}}
    example:
      fail: {variables: {base_time: {data: 1691110800}}}

  base-time-units:
    summary: base_time is in seconds since 1970.
    why: ISFS readers take it as POSIX time whatever its units say, and other readers believe the units.
    reference: "ISFS: Time Representation"
    help: Write "seconds since 1970-01-01 00:00:00 +00:00".
    severity: warning
    select: {name: base_time}
    check: epoch-equals
    with: {units: "seconds since 1970-01-01 00:00:00"}
    after: [base-time-epoch]
    example:
      fail: {variables: {base_time: {attributes: {units: "days since 1970-01-01"}}}}

  time-step:
    summary: Times rise by one even step, with no gaps, duplicates or reversals.
    why: >-
      The writer gives every interval a record, and fills those without data. Readers rely on that,
      and work out the time of a high-rate sample from the step.
    reference: "ISFS: Time Representation"
    help: Give each interval one record, in order, with fill where there are no data.
    select: {role: time}
    check: time-step
    # The tolerance is the writer's own. It leaves interval(sec) out when times are irregular by design.
    with: {step: {attribute: interval(sec)}, tolerance: 0.001, irregular: true}
    after: [time-units]
    replaces: [netcdf/infinity, station/time-order, station/time-stray, station/time-gap, station/time-missing]
    example:
      fail: {variables: {time: {data: [150, 450, 750, 1350, 1650, 1950, 2250, 2550]}}}

  interval:
    summary: time:interval(sec) is the step of the times.
    why: Readers take the averaging period and the sampling rate from it.
    reference: "ISFS: Resampled High Rate Data"
    severity: warning
    select: {role: time}
    check: stated-step
    with: {step: {attribute: interval(sec)}, tolerance: 0.001}
    needs: [time-units]
    example:
      fail: {variables: {time: {attributes: {interval(sec): 60.0}}}}

  time-phase:
    summary: Times mark the middle of their intervals, or else whole intervals.
    why: Averages are tagged at the middle of their period. Any other phase suggests a shifted clock.
    reference: "ISFS: Time-Averaged Data"
    help: Look for an offset that was added to the times.
    severity: warning
    select: {role: time}
    check: time-phase
    with: {phases: [0.5, 0], tolerance: 0.001}
    after: [time-step, time-units, interval]
    example:
      fail: {variables: {time: {data: {start: 100, step: 300}}}}
      pass: {variables: {time: {data: {start: 0, step: 300}}}}

  file-name:
    summary: The date and hour in the file's name are those of its data.
    why: ISFS readers and data servers choose files by their names, and would miss these data or misplace them.
    reference: "ISFS: Files"
    help: Rename the file after its start in UTC, as prefix_YYYYMMDD.nc or prefix_YYYYMMDD_HH.nc.
    severity: warning
    select: {role: time}
    check: file-name-date
    with: {patterns: {table: file-names}}
    needs: [base-time-epoch]
    example:
      fail: {file_name: isfs_qc_geo_tiltcor_20230805.nc}

  file-period:
    summary: The data lie within the file's period.
    why: Records beyond it overlap the next file, and readers that choose files by name never find them.
    reference: "ISFS: Files"
    help: Move these records to the file for their own period, or correct file_length_seconds.
    severity: warning
    select: {role: time}
    check: file-period
    with: {length: {attribute: file_length_seconds}, dated_length: 86400, patterns: {table: file-names}}
    after: [time-step, time-units]
    example:
      fail: {variables: {time: {data: {start: 85350, step: 300}}}}

  epoch-zone:
    summary: xarray can read the epoch of the times.
    why: >-
      The usual spelling ends in an unsigned zone, " 00:00". pandas, and so xarray, takes that for the time of day
      and silently drops the real one. Files that start at midnight are not affected.
    reference: "ISFS: Time Representation"
    severity: warning
    select: {role: time}
    check: unsigned-zone
    needs: [base-time-epoch]
    replaces: [station/time-reference, cf/time-reference-spelling]
    fix:
      safety: safe
      does: writes the zone as +00:00
    example:
      given: {file_name: isfs_20230804_16.nc, variables: {base_time: {data: 1691164800}}}
      fail: {variables: {time: {attributes: {units: "seconds since 2023-08-04 16:00:00 00:00"}}}}
      pass: {variables: {time: {attributes: {units: "seconds since 2023-08-04 16:00:00 +00:00"}}}}
