rules:
  variable-attributes:
    summary: Data variables have standard_name, units and grid_mapping.
    why: Names are only suggested, so these are all that tell a reader what a variable holds.
    reference: "libinsitu: Data variables"
    help: Give the variable its CF standard_name, its units, and grid_mapping = "crs", each as text.
    select: {role: measurement}
    check: attributes
    with:
      required: [standard_name, units, grid_mapping]
      values: {standard_name: {type: string}, units: {type: string}}
    replaces: [cf/units-required, cf/units-type, cf/standard-name-type, cf/long-name, acdd/variable-attributes,
               cf/attribute-type, cf/grid-mapping-exists]
    example:
      fail: {variables: {T2: {attributes: {standard_name: null}}}}

  grid-mapping:
    summary: grid_mapping names the crs variable.
    why: Readers follow it to find the datum, and fail if it leads nowhere.
    reference: "libinsitu: CRS"
    help: Write grid_mapping = "crs".
    select: {role: measurement}
    check: names-variable
    with: {attribute: grid_mapping, kind: {role: crs}}
    needs: [crs]
    after: [variable-attributes]
    replaces: [cf/grid-mapping-exists, cf/grid-mapping-name]
    example:
      fail: {variables: {T2: {attributes: {grid_mapping: wgs84}}}}

  units:
    summary: A variable's units mean the same as those in the draft's table.
    why: Tools written for the draft use the numbers without converting them.
    reference: "libinsitu: Data variables"
    help: Convert the values to the draft's units, and write those.
    select: {role: measurement}
    check: units
    with: {table: {table: quantities}, by: standard_name, exact: true}
    after: [variable-attributes]
    replaces: [cf/units-valid, cf/units-canonical]
    example:
      fail: {variables: {GHI: {attributes: {units: kW m-2}, data: 0.95}}}
      pass: {variables: {GHI: {attributes: {units: W/m2}}}}

  suggested-name:
    summary: A variable with one of the draft's names has the standard name that goes with it.
    why: Some tools go by the name and some by standard_name, and they would plot different things.
    reference: "libinsitu: Data variables"
    help: Correct the standard_name, or rename the variable.
    severity: warning
    select: {role: measurement}
    check: name-implies
    with:
      attribute: standard_name
      values:
        GHI: [surface_downwelling_shortwave_flux_in_air]
        DHI: [surface_diffuse_downwelling_shortwave_flux_in_air]
        BNI: [direct_downwelling_shortwave_flux_in_air, surface_direct_along_beam_shortwave_flux_in_air]
        T2: [air_temperature]
        RH: [relative_humidity]
        P: [air_pressure, surface_air_pressure]
        WS: [wind_speed]
        WD: [wind_direction, wind_from_direction]
    fix:
      safety: unsafe
      does: writes the standard name
    example:
      fail: {variables: {GHI: {attributes: {standard_name: surface_diffuse_downwelling_shortwave_flux_in_air}}}}

  beam-name:
    summary: Direct normal irradiance has CF's name for it.
    why: The draft's name is CF's for the direct beam on a horizontal plane, which is smaller by the sun's cosine.
    reference: "libinsitu: Data variables"
    help: CF's name is surface_direct_along_beam_shortwave_flux_in_air, but tools for the draft expect the other.
    severity: info
    select: {name: [BNI, DNI]}
    check: attributes
    with:
      names: [standard_name]
      refuse: {"^direct_downwelling_shortwave_flux_in_air$": CF's name for a horizontal plane}
    example:
      given:
        variables:
          BNI:
            compressed: true
            attributes:
              _FillValue: -999
              long_name: Beam
              units: W m-2
              grid_mapping: crs
              coordinates: latitude longitude
              coverage_content_type: physicalMeasurement
            data: 900
      fail: {variables: {BNI: {attributes: {standard_name: direct_downwelling_shortwave_flux_in_air}}}}
      pass: {variables: {BNI: {attributes: {standard_name: surface_direct_along_beam_shortwave_flux_in_air}}}}

  plausible-values:
    summary: Most values are possible for the standard name, in the stated units.
    why: Degrees Celsius labelled K, or percent labelled 1, give every user wrong numbers with no sign of it.
    reference: "libinsitu: Data variables"
    help: Convert the values to the stated units.
    select: {role: measurement}
    check: plausible-values
    with: {table: {table: quantities}, suspects: [degC, degF, "%", hPa, kPa]}
    after: [units]
    replaces: [station/impossible-values, station/stray-values]
    example:
      fail: {variables: {T2: {data: [22.9, 23.1]}}}

  valid-range:
    summary: Values lie within valid_min_ and valid_max_, give or take 5% of their span.
    why: >-
      The limits mark what the producer expects. The margin is the writer's own, and allows for
      slightly negative irradiance at night.
    reference: "libinsitu: Data variables"
    help: Flag these values or replace them with the fill value, or correct the limits.
    severity: warning
    select: {role: measurement}
    check: declared-range
    with:
      min: [valid_min_, _valid_min_, _valid_min]
      max: [valid_max_, _valid_max_, _valid_max]
      margin: 0.05
      table: {table: quantities}
    after: [plausible-values, units]
    replaces: [station/stray-values]
    leave_out: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {GHI: {set: {2: 4000}}}}
      pass: {variables: {GHI: {set: {2: -8}}}}

  fill-value:
    summary: Data variables declare a _FillValue.
    why: Without it, readers take the -999 in every gap for a measurement.
    reference: "libinsitu: Data variables"
    help: Add _FillValue = -999.
    severity: warning
    select: {role: measurement}
    check: attributes
    with: {required: [_FillValue]}
    replaces: [netcdf/sentinel]
    example:
      fail: {variables: {T2: {attributes: {_FillValue: null}}}}

  nan:
    summary: Missing values are the fill value, not NaN.
    why: libinsitu stores NaN for gaps in its input and fill for padding. netCDF4 masks only the fill.
    reference: "libinsitu: Data variables"
    help: Replace NaN with the fill value, or have readers test for both.
    severity: info
    select: {role: measurement, type: floating}
    check: missing-values
    with: {nan: true, unless_fill: true}
    example:
      fail: {variables: {T2: {set: {2: .nan}}}}

  variable-numbers:
    summary: Limits, precision and the figures of crs are numbers, not text.
    why: Software that computes with them fails on text, or ignores it.
    reference: "libinsitu: Data variables"
    help: Store it as a number.
    severity: warning
    select: {role: [measurement, crs]}
    check: attributes
    with:
      type: number
      names: [valid_min_, valid_max_, _valid_min_, _valid_max_, least_significant_digit,
              longitude_of_prime_meridian, semi_major_axis, inverse_flattening]
    replaces: [cf/grid-mapping-types]
    fix:
      safety: safe
      does: stores the text as a number
    example:
      fail: {variables: {crs: {attributes: {semi_major_axis: "6378137.0"}}}}

  flag-meanings:
    summary: Each flag mask or value has one meaning.
    why: Readers pair the two lists by position, so after one mistake every flag gets the wrong name.
    reference: "libinsitu: Quality flags"
    help: Give flag_meanings one word for each mask, in the same order.
    select: {role: flag}
    check: flags
    with: {only: [meanings]}
    replaces: [cf/flag-count, cf/flag-type]
    example:
      fail: {variables: {QC: {attributes: {flag_meanings: GHI_impossible}}}}

  qc-declared:
    summary: QC declares its bits.
    why: The tests differ between producers and between versions of libinsitu, so bare bits mean nothing.
    reference: "libinsitu: Quality flags"
    help: Add flag_masks and flag_meanings.
    severity: warning
    select: {name: QC, not: {has: flag_values}}
    check: attributes
    with: {required: [flag_masks]}
    after: [flag-meanings]
    example:
      fail: {variables: {QC: {attributes: {flag_masks: null, flag_meanings: null}}}}

  qc-type:
    summary: A variable of flag bits is an integer.
    why: Bits cannot be tested in a floating-point number.
    reference: "libinsitu: Quality flags"
    help: Store it as uint.
    severity: warning
    select: {has: flag_masks}
    storage: true
    check: declaration
    with: {types: [integer]}
    replaces: [cf/flag-masks, cf/flag-type]
    example:
      fail: {variables: {QC: {type: float, attributes: {flag_masks: {type: float, value: [1, 2]}}}}}

  qc-fill:
    summary: A flag variable's fill value is not 0.
    why: 0 means that every test passed, so readers that mask fill values hide the good rows. The draft itself does this.
    reference: "libinsitu: Quality flags"
    help: Remove the _FillValue, or use one with every bit set.
    severity: warning
    select: {role: flag}
    check: attributes
    with: {values: {_FillValue: {not: {const: 0}, description: a value apart from "all tests passed"}}}
    example:
      fail: {variables: {QC: {attributes: {_FillValue: 0}}}}
      pass: {variables: {QC: {attributes: {_FillValue: 4294967295}}}}

  qc-bits:
    summary: Flags set only the bits that flag_masks declares.
    why: A bit with no meaning is a failed test that users cannot see, or the legend of another version.
    reference: "libinsitu: Quality flags"
    help: Add the bit to flag_masks and flag_meanings.
    severity: warning
    select: {has: flag_masks}
    check: flags
    with: {only: [bits]}
    after: [flag-meanings]
    example:
      fail: {variables: {QC: {set: {1: 8}}}}
