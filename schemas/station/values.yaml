rules:
  impossible-values:
    summary: Most values are physically possible for their standard name, in their units.
    why: Kelvin labelled degC, or percent labelled 1, gives every user wrong numbers with no sign of it.
    reference: "CF 3.1 and 3.3; the limits are stationlint's"
    help: See whether the units, the sign and the standard name are right. If the sensor failed, flag its values.
    select: &quantities
      type: numeric
      any: [{standard_name: {keys_of: physical-limits}}, {name: {keys_of: standard-names}}]
      not:
        - {has: [flag_values, flag_masks]}
        - {named_by: [bounds, climatology]}
        - {cf: coordinate, standard_name: "*_direction"}  # a spectrum's axis may start at any angle
    check: possible-values
    with: &options
      report: most
      table: {table: physical-limits}
      names: {table: standard-names}
      flags: {table: quality-flags}
      methods: [point, mean, average, median, mode, minimum, min, maximum, max, mid_range, mean_of_upper_decile]
      unless_named: >-
        (?x) \b( \w*std\w* | sdev | sd | sem | sigma(?!\ (t|theta|\d)) | dev | deviations? | var(?!\ \d) | (co)?variance
        | err | errors? | unc | uncert\w* | accuracy | precision | noise | rmse? | spread | variability | iqr | skew\w* | kurtosis
        | diff | differences? | differential | delta | minus | anom\w* | residuals? | departures? | perturbations? | fluctuations?
        | bias | offset | corrections? | adjustments? | increments? | change | tendency | trend | gradient | depression
        | (temperature|diurnal|daily)\ range | enhancements? | excess | contributions? | repeatability | reproducibility
        | count | number\ of | nobs | qc | flags? ) \b
        (?<!with\ correction) (?<!after\ qc) (?!\ (corrected|adjusted|applied|removed|checked|passed))
      codes: [0, -1, -9, -9.9, -9.99, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999,
              99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, -888, -8888, -7777, -6999, 6999, -7999, 7999,
              -273.15, 255, -32768, -32767, 32767, 65535, -3276.8, 3276.7, 6553.5, -327.68, 327.67, 655.35]
    after: [libinsitu/units]
    example:
      fail: {variables: {T: {data: [284.6, 284.8, 285.1]}}}
      pass: {variables: {T: {attributes: {units: K}, data: [284.6, 284.8, 285.1]}}}

  stray-values:
    summary: No value is physically impossible, unless the file's own flags mark it as bad.
    why: A spike, a dead sensor or a logger's code passes for data, and spoils every mean that includes it.
    reference: "CF 2.5.1 and 3.5; the limits are stationlint's"
    help: Flag these values, or mark them as missing.
    severity: warning
    select: *quantities
    check: possible-values
    with: {<<: *options, report: few}
    after: [values-masked, eml/bounds, eml/missing-codes]
    example:
      fail: {variables: {T: {set: {2: 185}}}}
      pass:
        variables:
          T: {attributes: {ancillary_variables: T_flag}, set: {2: 185}}
          T_flag:
            type: byte
            attributes: {flag_values: {type: byte, value: [1, 4]}, flag_meanings: good bad}
            data: 1
            set: {2: 4}
