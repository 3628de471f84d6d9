adjust:
  series/time-base: {severity: info, with: {once: true}, because: each ARM file counts from its own midnight}
  # A copy that was resampled with xarray has its times in whole minutes, and the nearest record's time_offset.
  arm/time-agrees:
    - {select: {type: integer}, with: {tolerance: 60}}

rules:
  time-variable:
    summary: The file has time, or else time_offset.
    why: Without one no value can be placed in time. The earliest files have only base_time and time_offset.
    reference: ARM 1.3 §6.1
    help: Add time, in seconds since midnight UTC.
    check: required-variables
    with: {matching: {time: {name: [time, time_offset]}}}
    changes: {"1.1": {with: {matching: {time: {name: time}}}}}
    example:
      fail: {variables: {time: null}}

  time-variables:
    summary: The file has all of base_time, time_offset and time.
    why: Older readers add the first two, and newer ones read time. Copies made with other tools often lose the pair.
    reference: ARM 1.3 §6.1
    help: Keep all three when you cut a file down.
    severity: warning
    check: required-variables
    with: {names: [base_time, time_offset, time]}
    example:
      fail: {variables: {base_time: null, time_offset: null}}

  time-dimension:
    summary: time lies along the dimension time, which is unlimited.
    why: Tools that join files do so along the unlimited dimension.
    reference: ARM 1.3 §6.1
    help: Declare time(time). In xarray, write with unlimited_dims=["time"].
    severity: warning
    storage: true
    select: {name: time}
    check: declaration
    with: {dimensions: [time], unlimited: true}
    example:
      fail: {unlimited: []}

  time-first:
    summary: time is the first dimension of each variable that has it.
    why: Files are joined along the first dimension.
    reference: ARM 1.3 §6.1
    help: Transpose the variable.
    severity: warning
    changes: &must {"1.3": {severity: error}}
    select: {dimension: time}
    check: declaration
    with: {order: [time]}
    example:
      given: {format: NETCDF4_CLASSIC, dimensions: {bin: 2}}
      fail: {variables: {drops: {dimensions: [bin, time], attributes: {long_name: Drops, units: "1"}, data: 1}}}

  base-time-type:
    summary: base_time is one integer.
    why: Readers add it to every time_offset. xarray gives it a dimension when it joins files.
    reference: ARM 1.3 §6.1
    help: Declare it as a scalar int.
    severity: warning
    storage: true
    select: {name: base_time}
    check: declaration
    with: {types: [integer], dimensions: []}
    example:
      fail: {variables: {base_time: {type: double}}}

  time-type:
    summary: time and time_offset are doubles.
    why: Other types lose fractions of a second.
    reference: ARM 1.3 §6.1
    help: Store them as double.
    severity: warning
    storage: true
    select: {name: [time, time_offset]}
    check: declaration
    with: {types: [double]}
    example:
      fail: {variables: {time: {type: int}}}

  time-units:
    summary: time counts from a date.
    why: Readers have only its units to date the records by.
    reference: ARM 1.3 §6.1
    help: Write "seconds since YYYY-MM-DD 00:00:00 0:00".
    select: {name: time}
    check: time-units
    replaces: [station/time-reference, station/units-unreadable, cf/time-units, units-present]
    example:
      fail: {variables: {time: {attributes: {units: seconds}}}}

  base-time-units:
    summary: base_time is in seconds since 1970.
    why: ARM's readers take it so whatever its units say, and other readers believe the units.
    reference: ARM 1.3 §6.1
    help: Write it in "seconds since 1970-1-1 0:00:00 0:00".
    severity: warning
    select: {name: base_time}
    check: time-units
    with: {equals: "seconds since 1970-01-01 00:00:00"}
    example:
      fail: {variables: {base_time: {attributes: {units: "seconds since 2024-06-01"}, data: 0}}}

  offset-units:
    summary: time_offset is in seconds since a date.
    why: ARM's readers add it to base_time as seconds, and other readers go by the units.
    reference: ARM 1.3 §6.1
    help: Write it in seconds, with the instant of base_time after "seconds since".
    severity: warning
    select: {name: time_offset, has: units}
    check: time-units
    with: {unit: seconds}
    example:
      fail: {variables: {time_offset: {attributes: {units: seconds}}}}

  pair-complete:
    summary: No value of base_time or time_offset is missing.
    why: Readers that add the two cannot date the record.
    reference: ARM 1.3 §6.1
    help: Work the value out from time.
    severity: warning
    changes: *must
    select: {name: [base_time, time_offset]}
    check: completeness
    with: {min_percent: 100}
    needs: [time-order]
    example:
      fail: {variables: {time_offset: {set: {2: .nan}}}}

  time-order:
    summary: Times rise, and none is repeated or missing.
    why: A repeated record is counted twice, and selection by time fails or picks the wrong records.
    reference: ARM 1.3 §6.1
    help: Sort the records, and drop those that repeat or have no time.
    # Before there was a datastream attribute, ARM kept repeated times and flagged them. station warns of those.
    when: [{attributes: {datastream: true}}, {attributes: {zeb_platform: false}}]
    select: {name: time, rank: 1}
    check: time-step
    with: {only: [missing, duplicate, reversal], irregular: true}
    after: [time-units]
    replaces: [station/time-order, station/time-stray, station/time-missing, cf/monotonic, netcdf/infinity]
    example:
      fail: {variables: {time: &repeat {set: {3: 120}}, time_offset: *repeat}}

  time-agrees:
    summary: time is base_time plus time_offset, to within a second, or a minute if it is an integer.
    why: Some readers use one and some the other, so they would date the same data differently.
    reference: ARM 1.3 §6.1
    help: Find out which is right, from the file's name or the daily cycle, and correct the other.
    when: &pair {variables: [{name: base_time}, {name: time_offset}]}
    select: {name: time}
    check: compare
    with: &sum {equals: {name: base_time}, plus: {name: time_offset}, tolerance: 1}
    after: [time-units, time-order]
    example:
      fail: {variables: {base_time: {data: 1717203600}}}

  time-rounded:
    summary: time is base_time plus time_offset to the millisecond.
    why: A small difference shows that time was rounded or resampled, and the old pair was not.
    reference: ARM 1.3 §6.1
    help: Work out time_offset again from time.
    severity: warning
    when: *pair
    select: {name: time}
    check: compare
    with: {<<: *sum, tolerance: 0.001}
    after: [time-agrees, time-units, time-order]
    example:
      fail: {variables: {time_offset: {data: {start: 0.5}}}}

  offset-epoch:
    summary: The units of time_offset count from base_time.
    why: A reader that decodes time_offset by its units would get other times than time holds.
    reference: ARM 1.3 §6.1
    help: Write the instant of base_time after "seconds since".
    severity: warning
    when: {variables: [{name: time}]}
    select: {name: time_offset, attribute: {units: "* since *"}}
    check: compare
    with: {equals: {name: time}, tolerance: 1}
    needs: [time-agrees, time-rounded, time-units, time-order]
    example:
      fail: {variables: {time_offset: {attributes: {units: "seconds since 2024-05-31 00:00:00 0:00"}}}}

  base-time-link:
    summary: base_time lists time_offset in ancillary_variables.
    why: &link Tools that cut a file down follow the link, and so keep the pair together.
    reference: ARM 1.3 §6.1
    severity: warning
    since: "1.3"
    select: {name: base_time}
    check: partner
    with: {partner: {name: time_offset}, presence: optional, listed_in: ancillary_variables}
    example:
      fail: {variables: {base_time: {attributes: {ancillary_variables: null}}}}

  time-offset-link:
    summary: time_offset lists base_time in ancillary_variables.
    why: *link
    reference: ARM 1.3 §6.1
    severity: warning
    since: "1.3"
    select: {name: time_offset}
    check: partner
    with: {partner: {name: base_time}, presence: optional, listed_in: ancillary_variables}
    example:
      fail: {variables: {time_offset: {attributes: {ancillary_variables: null}}}}

  time-bounds:
    summary: Averages have time bounds.
    why: Without them nobody can tell whether a time marks the start, the middle or the end of its period.
    reference: ARM 1.3 §6.1.4
    help: Add time_bounds(time, bound), and name it in time:bounds.
    severity: warning
    since: "1.3"
    when:
      - attributes: {averaging_interval: '^\s*[0.]*[1-9]'}
      - variables: [{attribute: {cell_methods: ["*time: mean*", "*time: sum*"]}}]
    select: {name: time}
    check: attributes
    with: {required: [bounds]}
    replaces: [cf/cell-methods-bounds]
    example:
      given: &averaged
        dimensions: {bound: 2}
        attributes: {averaging_interval: 60 seconds}
        variables:
          time: {attributes: {bounds: time_bounds}}
          time_bounds:
            type: double
            dimensions: [time, bound]
            attributes: {bound_offsets: [-60.0, 0.0]}
            data: [-60, 0, 0, 60, 60, 120, 120, 180, 180, 240, 240, 300]
      fail: {variables: {time: {attributes: {bounds: null}}, time_bounds: null}}

  bounds-variable:
    summary: The attribute bounds names a variable of the file.
    why: The cells are lost without it.
    reference: ARM 1.3 §6.1.4 and §6.2
    help: Keep the bounds with their coordinate when you cut a file down.
    severity: warning
    select: {has: bounds}
    check: references
    with: {attribute: bounds}
    after: [cf/bounds-exist]
    example:
      given: *averaged
      fail: {variables: {time_bounds: null}}

  bounds-complete:
    summary: No time bound is missing.
    why: A record without bounds has no period.
    reference: ARM 1.3 §6.1.4
    help: Give each record the start and the end of its period.
    severity: warning
    changes: *must
    select: {name: time_bounds}
    check: completeness
    with: {min_percent: 100}
    example:
      given: *averaged
      fail: {variables: {time_bounds: {set: {4: .nan}}}}

  bound-offsets:
    summary: bound_offsets, where given, fits every cell.
    why: Readers may work out the periods from it, and never read the bounds.
    reference: ARM 1.3 §6.1.4
    help: Correct the bounds or the offsets. Leave bound_offsets out if the periods vary.
    severity: warning
    select: {name: time_bounds, has: bound_offsets}
    check: compare
    with: {equals: {name: time}, plus: {attribute: bound_offsets}, tolerance: 0.001}
    needs: [time-order, time-agrees]
    after: [bounds-complete]
    example:
      given: *averaged
      fail: {variables: {time_bounds: {attributes: {bound_offsets: [-30.0, 30.0]}}}}
