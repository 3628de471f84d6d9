rules:
  level-b1:
    summary: A file of level b1 has a QC variable for some measurement. qc_time does not count.
    why: The level promises that the data were tested.
    reference: ARM 1.3 §5.1.3
    help: Add the QC variables, or call the level a1.
    severity: warning
    when: {attributes: {datastream: '\.b1$'}}
    check: required-variables
    with: {kinds: {QC variable: {role: qc}}}
    needs: [ancillary-variables]
    example:
      fail: {variables: {qc_temp_mean: null, temp_mean: {attributes: {ancillary_variables: null}}}}

  qc-type:
    summary: A QC variable is an integer.
    why: Readers cannot take the bits of a floating-point number.
    reference: ARM 1.3 §6.8.2
    help: Store it as int.
    severity: warning
    changes: &must {"1.3": {severity: error}}
    storage: true
    # The first files explain their flags in prose, or not at all.
    when: &described
      - attributes: {dod_version: true}
      - attributes: {Conventions: '\bARM-\d'}
      - attributes: {qc_bit_1_description: true}
    select: {role: qc}
    check: declaration
    with: {types: [integer]}
    example:
      fail: {variables: {qc_temp_mean: {type: float}}}

  qc-data:
    summary: qc_X belongs to a variable X.
    why: Readers pair the two by name.
    reference: ARM 1.3 §6.8.2 and §6.8.9
    help: Name it after its data. One that serves several variables has the long_name "Quality check results".
    severity: warning
    select: &own {role: qc, not: {attribute: {long_name: Quality check results}}}
    check: partner
    with: {partner: {name: "{checked}"}}
    example:
      fail: {variables: {temp_mean: null, rh_mean: {attributes: {long_name: Humidity, units: "%"}, data: 60}}}

  qc-dimensions:
    summary: A QC variable has only dimensions that its data have.
    why: Readers pair the two, value by value or record by record.
    reference: ARM 1.3 §6.8.2
    severity: warning
    select: {not: {role: qc}}
    check: partner
    with: {partner: {name: "qc_{name}"}, presence: optional, dimensions: subset}
    after: [cf/ancillary-dimensions]
    example:
      fail: {dimensions: {bin: 2}, variables: {qc_temp_mean: {dimensions: [time, bin]}}}

  qc-linked:
    summary: A variable lists its QC variable in ancillary_variables.
    why: Readers that follow the link would take all the values as good.
    reference: ARM 1.3 §6.8.2
    help: Add qc_X to the ancillary_variables of X.
    since: "1.3"
    select: {not: [{role: qc}, {name: time}]}
    check: partner
    with: {partner: {name: "qc_{name}"}, presence: optional, listed_in: ancillary_variables}
    replaces: [ancillary-variables]
    example:
      fail: {variables: {temp_mean: {attributes: {ancillary_variables: null}}}}

  qc-attributes:
    summary: A QC variable has the units "1", a description, and a flag_method of bit or integer.
    why: flag_method says whether 3 is one result or two.
    reference: ARM 1.3 §6.8.2
    since: "1.3"
    select: {role: qc}
    check: attributes
    with:
      required: [description, flag_method]
      values:
        flag_method: {enum: [bit, integer]}
        units: {enum: ["1", unitless], description: '"1"'}  # the old spelling has a milder rule
    example:
      fail: {variables: {qc_temp_mean: {attributes: {flag_method: bits}}}}

  qc-long-name:
    summary: A QC variable's long_name is a fixed phrase and then that of its data.
    why: One that names other data suggests that it was copied from another variable.
    reference: ARM 1.3 §6.8.2
    severity: warning
    habit: true
    since: "1.3"
    select: *own
    check: attribute-template
    with:
      attribute: long_name
      partner: {name: "{checked}"}
      template: "Quality check results on variable: {partner:long_name}"
    after: [qc-data]
    example:
      fail: {variables: {qc_temp_mean: {attributes: {long_name: "Quality check results on field: Air temperature"}}}}

  bit-descriptions:
    summary: Each QC bit has a description and an assessment, on the variable or globally.
    why: Readers drop values by the assessments, and keep those whose bit has none.
    reference: ARM 1.3 §6.8.2
    help: Add bit_N_description and bit_N_assessment, or qc_bit_N_description and qc_bit_N_assessment to the file.
    severity: warning
    changes: *must
    when: *described
    select: {role: bit-qc}
    check: numbered-attributes
    with:
      names: ["bit_{n}_description", "bit_{n}_assessment"]
      global_names: ["qc_bit_{n}_description", "qc_bit_{n}_assessment"]
      gaps: true
      required: true
    example:
      fail: {variables: {qc_temp_mean: {attributes: {bit_2_assessment: null}}}}

  bit-assessment:
    summary: A bit's assessment is Bad or Indeterminate.
    why: &assessed Readers drop values by these two words, and keep those with any other.
    reference: ARM 1.3 §6.8.2
    severity: warning
    changes: *must
    select: {role: qc}
    check: attributes
    with: {values: {"bit_*_assessment": &assessments {enum: [Bad, Indeterminate]}}}
    after: [bit-descriptions]
    example:
      fail: {variables: {qc_temp_mean: {attributes: {bit_2_assessment: Poor}}}}

  global-assessment:
    summary: A global bit's assessment is Bad or Indeterminate.
    why: *assessed
    reference: ARM 1.3 §6.8.2
    severity: warning
    changes: *must
    check: attributes
    with: {values: {"qc_bit_*_assessment": *assessments}}
    after: [bit-descriptions]
    example:
      given: {attributes: {qc_bit_1_description: Value is equal to missing_value., qc_bit_1_assessment: Bad}}
      fail: {attributes: {qc_bit_1_assessment: Poor}}

  undescribed-bit:
    summary: No bit is set that has no description.
    why: Nobody can tell which test failed, and readers that go by the assessments keep the value.
    reference: ARM 1.3 §6.8.2
    help: Describe and assess the bit, or clear it.
    severity: warning
    changes: *must
    when: *described
    select: {role: bit-qc}
    check: flags
    with: {bit_attributes: &bits ["bit_{n}_description", "qc_bit_{n}_description"], only: [bits]}
    after: [bit-descriptions]
    example:
      fail: {variables: {qc_temp_mean: {set: {2: 16}}}}

  flag-descriptions:
    summary: Each value of an integer QC variable has a description and an assessment.
    why: Readers drop values by the assessments.
    reference: ARM 1.3 §6.8
    help: Add flag_N_description and flag_N_assessment.
    severity: warning
    select: &integer {role: qc, attribute: {flag_method: integer}, not: {has: flag_values}}
    check: numbered-attributes
    with:
      names: ["flag_{n}_description", "flag_{n}_assessment"]
      global_names: ["qc_flag_{n}_description", "qc_flag_{n}_assessment"]
      first: 0
      gaps: true
      required: true
    example:
      given: &by-value
        variables:
          qc_temp_mean:
            attributes:
              {flag_method: integer, flag_1_description: The fan stopped., flag_1_assessment: Bad, fail_max: null,
               bit_1_description: null, bit_1_assessment: null, bit_2_description: null, bit_2_assessment: null}
            set: {1: 1}
      fail: {variables: {qc_temp_mean: {attributes: {flag_1_assessment: null}}}}

  undescribed-flag:
    summary: An integer QC variable holds only 0 and the values that are described.
    why: Nobody can tell what another value means.
    reference: ARM 1.3 §6.8
    help: Describe and assess the value.
    severity: warning
    select: *integer
    check: flags
    with: {value_attributes: ["flag_{n}_description", "qc_flag_{n}_description"], only: [values]}
    after: [flag-descriptions]
    example:
      given: *by-value
      fail: {variables: {qc_temp_mean: {set: {2: 7}}}}

  bits-match-data:
    summary: The bits for missing, minimum and maximum are set exactly where the values call for them.
    why: Readers trust the flags, and would keep bad values or drop good ones.
    reference: ARM 1.3 §6.8; the wordings of the tests are those that ARM's ADI library looks for
    help: Run the tests again. The values, the limits or the flags were changed after they ran.
    when: [{attributes: {datastream: '^(?!.*\.[cs]\d$)'}}, {attributes: {datastream: false}}]
    select: &tested {type: numeric, not: [{role: qc}, {name: time}]}
    check: flag-matches-data
    with: &recomputed
      flag: {name: "qc_{name}", select: {role: bit-qc}}
      bit_attributes: *bits
      sentinels: [-9999]
      # A description that goes on may be of another test, such as one that also removes the value.
      tests:
        - {when: missing, described: '^(Value is equal to( the)?|value ==?) (missing[_ ]value|_FillValue)\W*$'}
        - {when: below, limit: {attribute: valid_min}, described: '^(Value is less than( the)?|value <) valid_min\W*$'}
        - {when: above, limit: {attribute: valid_max}, described: '^(Value is greater than( the)?|value >) valid_max\W*$'}
        - {when: below, limit: {attribute: fail_min}, described: '^(Value is less than( the)?|value <) fail_min\W*$'}
        - {when: above, limit: {attribute: fail_max}, described: '^(Value is greater than( the)?|value >) fail_max\W*$'}
        - {when: below, limit: {attribute: warn_min}, described: '^(Value is less than( the)?|value <) warn_min\W*$'}
        - {when: above, limit: {attribute: warn_max}, described: '^(Value is greater than( the)?|value >) warn_max\W*$'}
    after: [station/impossible-values, station/limits-reversed]
    replaces: [station/stray-values, station/values-masked]
    example:
      given: {variables: {temp_mean: {set: {1: -9999, 2: 55}}, qc_temp_mean: {set: {1: 1, 2: 2}}}}
      fail: {variables: {qc_temp_mean: {set: {2: 0}}}}

  derived-bits-match-data:
    summary: In a derived product too, the bits for missing, minimum and maximum agree with the values.
    why: Such a product may carry its input's flags over to values that it has averaged or corrected.
    reference: ARM 1.3 §6.8
    help: Run the tests again on the derived values.
    severity: warning
    when: {attributes: {datastream: '\.[cs]\d$'}}
    select: *tested
    check: flag-matches-data
    with: *recomputed
    after: [station/impossible-values, station/limits-reversed]
    replaces: [station/stray-values, station/values-masked]
    example:
      given: {file_name: sgpmetE13.c1.20240601.000000.nc, attributes: {datastream: sgpmetE13.c1, data_level: c1}}
      fail: {variables: {temp_mean: {set: {2: 55}}}}

  qc-limits:
    summary: The limits of tests are on the QC variable, and not valid_min or valid_max on the data.
    why: Many readers silently mask what lies outside a valid range. Most of ARM's datastreams still test by it.
    reference: ARM 1.3 §6.8.8
    help: Move the limits to the QC variable, as fail_min and fail_max, or warn_min and warn_max.
    severity: info
    habit: true
    since: "1.3"
    select: {attribute: {ancillary_variables: "*qc_*"}}
    check: attributes
    with: {forbidden: [valid_min, valid_max, valid_range]}
    example:
      fail: {variables: {temp_mean: {attributes: {valid_max: {type: float, value: 50}}}}}
