adjust:
  table/blank-cell: {severity: error}
  station/impossible-values: [{select: {role: derived-column}, severity: off}]
  station/stray-values: [{select: {role: derived-column}, severity: off}]

rules:
  missing-value:
    summary: In an upload, a missing value is written -9999, exactly so.
    why: The network refuses every other spelling, and a code such as -6999 would pass for a measurement.
    reference: &upload "AmeriFlux: Uploading Half-Hourly / Hourly Data"
    help: Write -9999 in these cells, with no decimals.
    when: {layout: ameriflux-upload}
    select: {role: data-column}
    check: missing-values
    with:
      patterns:
        "a code other than -9999": '(?!-9999$)-[69]{3,}(\.(0+|[69]+))?'
        "NaN, NA or infinite": '(?i)[-+]?(nan?|inf|infinity)'
        "a spreadsheet's error": '#[\w/]+[?!]?'
    replaces: [table/not-a-number, station/stray-values]
    example:
      fail: {table: {set: {TA_1_1_1: {1: -6999}}}}

  base-missing-value:
    summary: In a BASE file, no other code stands in for -9999.
    why: Readers mask only -9999, so another code passes for a measurement.
    reference: "AmeriFlux: BASE Data Product"
    help: Write -9999 in these cells.
    when: {layout: ameriflux-base}
    select: {role: data-column, not: {base: [MO_LENGTH, ZL]}}  # These two may really have any value.
    check: missing-values
    with: {forbidden: [-999, -6999, -6666, -9999.9, -9999.99, -99999, -999999, -9999999]}
    replaces: [station/stray-values]
    example:
      given:
        file_name: AMF_US-Xmp_BASE_HH_2-5.csv
        table: {above: ["# Site: US-Xmp", "# Version: 2-5"]}
      fail: {table: {set: {TA_1_1_1: {2: -6999}}}}

  all-missing:
    summary: Each column has a value.
    why: An upload replaces what the network holds for its period, so an empty column erases data.
    reference: *upload
    help: Leave the column out of an upload, unless it is meant to withdraw earlier data.
    severity: warning
    select: {role: data-column}
    check: completeness
    with: {min_count: 1}
    needs: [table/no-rows]
    after: [missing-value, table/not-a-number, table/blank-cell]
    example:
      fail: {table: {columns: {RH: -9999}}}

  flux-without-gaps:
    summary: FC, FCH4, H and LE have gaps, unless their names have _F.
    why: Rain and calibrations always cost some fluxes, so a column with none missing has probably been filled.
    reference: *upload
    help: If it is gap-filled, add _F to its name and supply the unfilled column too.
    severity: warning
    select: {role: primary-flux, not: &filled {name: ["*_F", "*_F_*"]}}
    check: completeness
    with: {expect_gaps: true}
    example:
      fail: {table: {set: {FC: {1: -2.3}}}}

  without-gaps:
    summary: An upload's other measurements have gaps, unless their names have _F.
    why: The network asks whether such a column was filled. A weather sensor may well run without a gap.
    reference: *upload
    help: If it is gap-filled, add _F to its name.
    severity: info
    when: {layout: ameriflux-upload}
    select: {role: measured-column, not: [*filled, {role: primary-flux}]}
    check: completeness
    with: {expect_gaps: true}
    example:
      fail: {table: {set: {RH: {0: 72}}}}

  # The network judges values only after it has accepted an upload's format, so they do not fail an upload here.
  wrong-units:
    summary: Most of an upload's values are physically possible in the network's units.
    why: The file states no units. Pressure in hPa or temperature in kelvin gets through the format check, and is sent back later.
    reference: &variables "AmeriFlux: Data Variables"
    help: Convert the values to the network's units.
    severity: warning
    when: {layout: ameriflux-upload}
    select: {role: measured-column, name: {keys_of: standard-names}}
    check: possible-values
    with:
      report: most
      table: {table: physical-limits}
      names: {table: standard-names}
      codes: [0, -999, -999.9, -6999, -9999.9, -99999]
    replaces: [station/impossible-values, station/stray-values]
    example:
      fail: {table: {columns: {TA_1_1_1: [284.6, 284.8, -9999, 285.2]}}}

  fraction:
    summary: A percentage is not written as a fraction.
    why: Values from 0 to 1 lie within the limits, and are a hundred times too small.
    reference: *variables
    help: If these are fractions, multiply them by 100.
    severity: warning
    select: {role: measured-column, base: [RH, SWC, ALB, FAPAR, FIPAR]}
    check: range
    with: {min: 1.05, allow_percent: 99.9999}
    leave_out: &codes [missing-value, base-missing-value]
    after: [limits]
    replaces: [station/stray-values]
    example:
      fail: {table: {columns: {RH: [-9999, 0.71, 0.69, 0.68]}}}

  limits:
    summary: Values lie within the network's range for their variable, widened by 5% of its span.
    why: What lies beyond is most often a spike, a failed sensor or other units.
    reference: &range "AmeriFlux: Data QA/QC, physical range"
    help: See that the units are the network's. Set bad values to -9999.
    severity: warning
    select: {role: measured-column}
    check: range
    with: {table: {table: variables}, by: base, assume_units: true, margin: 0.05}
    leave_out: *codes
    after: [wrong-units, station/impossible-values]
    replaces: [station/stray-values]
    example:
      fail: {table: {set: {FC: {2: 250}}}}

  near-limits:
    summary: No more than 1% of the values lie outside the network's range.
    why: Many values just outside suggest an offset, such as a radiometer's at night.
    reference: *range
    help: See whether the sensor needs calibrating.
    severity: info
    select: {role: measured-column}
    check: range
    with: {table: {table: variables}, by: base, assume_units: true, allow_percent: 1}
    leave_out: *codes
    after: [limits, wrong-units, station/impossible-values]
    example:
      fail: {table: {set: {RH: {2: 103}}}}
