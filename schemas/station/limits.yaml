rules:
  limits-reversed:
    summary: The lower valid limit is not above the upper one.
    why: No value can lie between them, so netCDF4 masks the whole variable without a word.
    reference: &guide "NetCDF User Guide: Attribute Conventions"
    help: Swap them, or correct the one that is wrong.
    select: &limited {has: [valid_min, valid_max, valid_range], type: numeric}
    check: limits-in-order
    example:
      given: {variables: {p: {attributes: {valid_max: &high {type: float, value: 1100}}}}}
      fail: {variables: {p: {attributes: {valid_min: {type: float, value: 1200}}}}}
      pass: {variables: {p: {attributes: {valid_min: &low {type: float, value: 500}}}}}

  limits-disagree:
    summary: valid_min and valid_max agree with valid_range.
    why: netCDF4 goes by valid_range, and other readers by the others, so they mask different values.
    reference: *guide
    help: Keep either valid_range, or valid_min and valid_max.
    severity: warning
    select: *limited
    check: limits-agree
    after: [cf/valid-range-alone, limits-reversed]
    example:
      given: {variables: {p: {attributes: {valid_range: {type: float, value: [500, 1100]}}}}}
      fail: {variables: {p: {attributes: {valid_min: {type: float, value: 800}}}}}
      pass: {variables: {p: {attributes: {valid_min: *low}}}}

  limits-type:
    summary: The variable's type can hold its valid limits.
    why: netCDF4 ignores any other limit, even a double 0.1 on a float, so values beyond it pass for data.
    reference: *guide
    help: Store each limit in the variable's own type, as one number, or as two in valid_range.
    severity: warning
    select: *limited
    storage: true
    check: limits-fit-type
    after: [cf/attribute-type, cf/valid-range-form, cf/packed-valid-range, limits-reversed]
    example:
      fail: {variables: {p: {attributes: {valid_max: {type: double, value: 1100.1}}}}}
      pass: {variables: {p: {attributes: {valid_max: {type: double, value: 1100}}}}}

  limits-unpacked:
    summary: The valid limits of a packed variable are packed too.
    why: Some readers compare a float limit with the unpacked values, and others with the stored ones.
    reference: *guide
    help: Pack the limits as the data are packed, and store them in the variable's type.
    severity: warning
    select: {<<: *limited, any: [{has: [scale_factor, add_offset]}]}
    storage: true
    check: limits-are-packed
    after: [cf/packed-valid-range, limits-reversed, values-masked]
    example:
      given: {variables: {p: {type: short, attributes: {scale_factor: {type: float, value: 0.1}}, data: 10021}}}
      fail: {variables: {p: {attributes: {valid_min: *low}}}}
      pass: {variables: {p: {attributes: {valid_min: {type: short, value: 5000}}}}}

  values-masked:
    summary: A variable's valid range does not mask most of its values.
    why: >-
      netCDF4 returns such values as missing, and xarray as data. A radiometer that reads just below 0 at night
      is normal, but when most values are far outside, the limits, the units or the packing are wrong.
    reference: *guide
    help: Correct the limits or the values. If the sensor failed, flag its values.
    severity: warning
    select: *limited
    check: within-valid-range
    with: {allow_percent: 95, far_percent: 50, margin: 0.05, flags: {table: quality-flags}}
    after: [impossible-values, flag-masked, cf/packed-valid-range]
    example:
      given: {variables: {p: {attributes: {valid_min: *low}}}}
      fail: {variables: {p: {attributes: {valid_max: {type: float, value: 900}}}}}
      pass: {variables: {p: {attributes: {valid_max: *high}}}}

  flag-masked:
    summary: No flag value is also a fill value, or outside the valid range.
    why: Readers mask it. With a fill value of 0 and 0 for "good", every good sample seems to have no flag.
    reference: CF 3.5
    help: Choose a fill value that is no flag, or have none, and let the valid range take in every flag.
    severity: warning
    select:
      has: [flag_values, flag_masks]
      type: numeric
      any: [{has: [_FillValue, missing_value, valid_min, valid_max, valid_range]}]
    check: flags-not-masked
    with:
      harmless: >-
        (?ix) miss | fill | unknown | undefined | absent | unavailable | unchecked | unassessed | ^(none|nan|n_?a)$
        | (^|_) (no|not) _? (data|value|obs|qc|quality|info|eval|avail|appl|check|assess|perform|used|set|report|test)
    after: [libinsitu/qc-fill, cf/fill-in-valid-range]
    example:
      given:
        variables:
          state: {type: byte, attributes: {flag_values: {type: byte, value: [0, 1]}, flag_meanings: good bad}, data: [0, 1]}
      fail: {variables: {state: {attributes: {_FillValue: 0}}}}
      pass: {variables: {state: {attributes: {_FillValue: -1}}}}
