rules:
  ldiag-range:
    summary: ldiag lies from 0 to 1.
    why: It is the fraction of a period in which the sonic raised a flag, and users screen by it.
    reference: "ISFS: Quality Indicators"
    help: See whether diagbits, or a percentage, was stored in its place.
    severity: warning
    select: {quantity: ldiag}
    check: range
    with: {min: 0, max: 1}
    after: [name-mangling]
    leave_out: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {ldiag_10m: {set: {1: 4}}}}
      pass: {variables: {ldiag_10m: {set: {1: 0.4}}}}

  range:
    summary: Values are possible for their quantity, once ldiag has screened the sonics.
    why: An impossible value is a failed sensor, or other units than those stated, and it passes for data.
    reference: "ISFS: Variable Names and Attributes"
    help: Replace these with the fill value, or correct the units.
    severity: warning
    select: {moment: 1}
    check: range
    with:
      table: {table: quantities}
      screen:
        only: {quantity: [u, v, w, tc, spd, dir]}
        flag: {quantity: ldiag}
        same: [qualifiers, height, site]
        above: 0.01
    after: [name-mangling]
    replaces: [station/impossible-values, station/stray-values]
    leave_out: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {u_10m: {set: {1: 250}}}}
      pass: {variables: {u_10m: {set: {1: 250}}, ldiag_10m: {set: {1: 0.99}}}}

  negative-variance:
    summary: Variances are not negative.
    why: A mean of squares cannot be, and its root, the standard deviation, does not exist.
    reference: "ISFS: Time-Averaged Data"
    help: Compute the statistics of these periods again, or replace them with the fill value.
    severity: warning
    select: {variance: true}
    check: range
    with: {min: 0}
    after: [name-mangling]
    leave_out: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {w_w__10m: {set: {2: -0.1}}}}

  covariance-bound:
    summary: A covariance is no larger than its two variances allow.
    why: It would mean a correlation beyond 1, so one of the three is wrong.
    reference: "ISFS: Time-Averaged Data"
    help: Compute the statistics of these periods again, from the same samples.
    severity: warning
    select: {moment: 2}
    check: covariance-bound
    with: {tolerance: 0.02, counts: counts}
    after: [name-mangling, moment-units]
    leave_out: [netcdf/sentinel, netcdf/infinity, negative-variance]
    example:
      fail: {variables: {u_w__10m: {set: {2: -0.9}}}}

  diagbits-whole:
    summary: At high rate, diagbits and ldiag are whole numbers.
    why: A fraction means that the samples were interpolated or averaged, and the bits no longer mean anything.
    reference: "ISFS: Quality Indicators"
    help: Resample by taking the nearest sample.
    severity: warning
    select: {quantity: [diagbits, ldiag], not: {has: counts}}
    check: whole-numbers
    with: {max_period: 0.5}
    leave_out: [netcdf/sentinel, netcdf/infinity, ldiag-range]
    example:
      given: &high-rate
        dimensions: {time: 2, sample: 4}
        variables:
          time: {attributes: {interval(sec): 1.0}, data: {start: 0.5, step: 1}}
          u_10m: {dimensions: [time, sample], attributes: {counts: null}}
          diagbits_10m: {dimensions: [time, sample]}
      fail: {variables: {diagbits_10m: {set: {2: 0.5}}}}
      pass: {variables: {diagbits_10m: {set: {2: 16}}}}

  wind-screened:
    summary: At high rate, wind is fill wherever the sonic raised a fault bit.
    why: >-
      Flagged samples look plausible and bias the fluxes. Bit 4 (16) only reports a lost sample, and the edges
      of a flagged run may take their wind from a good neighbour, so neither counts.
    reference: "ISFS: Quality Indicators"
    help: Set u, v, w and tc to the fill value where any of bits 0 to 3 of diagbits is set.
    severity: warning
    select: {role: sonic, not: {has: counts}}
    check: fill-where-flagged
    with: {flag: {quantity: diagbits}, same: [qualifiers, height, site], any_bits: 15, max_period: 1}
    example:
      given: *high-rate
      fail: {variables: {diagbits_10m: {data: [0, 0, 4, 4, 4, 4, 0, 0]}}}
      pass: {variables: {diagbits_10m: {data: [0, 0, 16, 16, 16, 16, 0, 0]}}}

  altitude-outlier:
    summary: No station's altitude is far from the others'.
    why: The stations of one project stand close together. A stray altitude is a typo in the template.
    reference: "ISFS: Time, Sample, and Station Dimensions"
    help: Compare it with the survey. A comma for a decimal point also shifts every later value by one station.
    severity: warning
    select: {any: [{quantity: altitude}, {name: [altitude, "altitude_*"]}], type: numeric}
    check: outliers
    with: {distance: 500, units: m}
    example:
      given: {dimensions: {station: 4}}
      fail: {variables: {altitude: {dimensions: [station], attributes: {units: m}, data: [1653, 41, 1650, 1656]}}}
      pass: {variables: {altitude: {dimensions: [station], attributes: {units: m}, data: [1653, 1641, 1650, 1656]}}}

  pressure-outlier:
    summary: No barometer reads far from the others.
    why: 60 mbar is about 500 m of height. Within one project, more than that is a fault or a wrong calibration.
    reference: "ISFS: Variable Names and Attributes"
    help: Check this barometer's calibration, or replace its values with the fill value.
    severity: warning
    select: {quantity: [P, Pirga]}
    check: outliers
    with: {distance: 60, units: mbar}
    after: [range]
    leave_out: [range]
    example:
      given: {dimensions: {station: 4}}
      fail: {variables: {P_2m: {dimensions: [time, station], data: [972, 800, 988, 995]}}}
      pass: {variables: {P_2m: {dimensions: [time, station], data: [972, 971, 988, 995]}}}
