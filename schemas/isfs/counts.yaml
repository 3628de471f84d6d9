rules:
  fill-value:
    summary: Every measurement declares a _FillValue.
    why: Without it, readers take the 1e37 in every gap for a measurement.
    reference: "ISFS: Variable Names and Attributes"
    help: Add _FillValue = 1e37f.
    severity: warning
    select: {role: measurement}
    check: attributes
    with: {required: [_FillValue]}
    replaces: [netcdf/sentinel]
    example:
      fail: {variables: {T_2m: {attributes: {_FillValue: null}, set: {2: 1e37}}}}

  nan:
    summary: Missing values are the fill value, not NaN.
    why: The writer never stores NaN, so another tool has changed the file. Readers that test for 1e37 miss them.
    reference: "ISFS: Variable Names and Attributes"
    help: Replace NaN with the fill value, 1e37.
    severity: warning
    select: {role: series, type: floating}
    check: missing-values
    with: {nan: true}
    example:
      fail: {variables: {T_2m: {set: {2: .nan}}}}
      pass: {variables: {T_2m: {set: {2: 1e37}}}}

  counts-variable:
    summary: A counts attribute names a variable of the file.
    why: Users screen averages by their counts, and their code fails if those are not there.
    reference: "ISFS: Counts Variables"
    help: Extract the counts variable together with the data, or remove the attribute.
    select: {has: counts}
    check: names-variable
    with: {attribute: counts}
    example:
      fail: {variables: {u_10m: {attributes: {counts: counts_20m}}}}

  counts-dimensions:
    summary: A counts variable has the dimensions of its data.
    why: Each average has its own count. With other dimensions, the wrong averages are screened out.
    reference: "ISFS: Counts Variables"
    help: Name the counts variable that belongs to these data.
    select: {has: counts}
    check: same-dimensions
    with: {attribute: counts}
    example:
      fail: {dimensions: {station: 2}, variables: {T_2m: {dimensions: [time, station], attributes: {counts: counts_10m}}}}
      pass: {variables: {T_2m: {attributes: {counts: counts_10m}}}}

  counts-negative:
    summary: Counts are not negative.
    why: A negative number of samples means an overflow or a stray fill value.
    reference: "ISFS: Counts Variables"
    help: Write 0 for a period without samples.
    severity: warning
    select: {role: counts}
    check: range
    with: {min: 0}
    leave_out: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {counts_10m: {set: {3: -5}}}}

  counts-rate:
    summary: No period has more samples than the sampling rate allows.
    why: >-
      Too many samples mean that raw data were read twice or that the clock stepped, so the period's statistics
      are suspect. Files do not state the rate, so it is taken from the usual count.
    reference: "ISFS: Counts Variables"
    help: Look for overlapping raw files or a clock step at that time.
    severity: warning
    select: {role: counts}
    check: count-ceiling
    with: {excess: 0.01, band: 0.002}
    leave_out: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {counts_10m: {set: {3: 10509}}}}
      pass: {variables: {counts_10m: {set: {3: 6009}}}}
