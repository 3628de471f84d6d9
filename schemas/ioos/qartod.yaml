rules:
  flag-listed:
    summary: Each QARTOD flag is named in the ancillary_variables of its data.
    why: Nothing else tells a reader which values it speaks of, so failed ones are used as good.
    reference: &qartod "IOOS-1.2: Quality Control/QARTOD"
    help: Add its name to the ancillary_variables of the variable that was tested.
    when: {variables: [{role: qartod-flag}]}
    since: "1.2"
    check: required-variables
    with: {forbidden: {QARTOD flag outside the ancillary_variables of its data: {role: qartod-flag, not: {named_by: ancillary_variables}}}}
    needs: [cf/ancillary-variables]
    example:
      fail: {variables: {T: {attributes: {ancillary_variables: T_qc_agg T_range}}}}

  flag-standard-name:
    summary: A flag that is called QARTOD's has a standard name.
    why: Software finds the aggregate flag, and tells the tests apart, by their standard names alone.
    reference: *qartod
    help: &name Use aggregate_quality_flag, or the test's name, such as spike_test_quality_flag.
    select: &called-qartod
      has: [flag_values, flag_meanings]
      any: [{name: ["*qartod*", "*QARTOD*", "*_qc_agg"]}, {attribute: {long_name: ["*QARTOD*", "*qartod*", "*Qartod*"]}}]
      not: {role: packed-tests}
    since: "1.2"
    check: attributes
    with: {required: [standard_name]}
    example:
      fail: {variables: {T_spike: {attributes: {standard_name: null}}}}

  flag-test-name:
    summary: A QARTOD flag's standard name says which test it holds.
    why: Under a general name such as status_flag, it is passed over. A test that CF has no name for cannot do better.
    reference: *qartod
    help: *name
    severity: warning
    select: *called-qartod
    since: "1.2"
    check: attributes
    with:
      values:
        standard_name:
          description: the standard name of a QARTOD flag
          enum: [aggregate_quality_flag, attenuated_signal_test_quality_flag, climatology_test_quality_flag,
            flat_line_test_quality_flag, gap_test_quality_flag, gross_range_test_quality_flag, location_test_quality_flag,
            multi_variate_test_quality_flag, neighbor_test_quality_flag, rate_of_change_test_quality_flag,
            spike_test_quality_flag, syntax_test_quality_flag]
    after: [flag-standard-name, cf/standard-name, cf/standard-name-modifier]
    example:
      fail: {variables: {T_spike: {attributes: {standard_name: quality_flag}}}}

  flag-attributes:
    summary: A QARTOD flag lists its values and their meanings, and links to the settings of its test.
    why: A result means little without the limits that were tested.
    reference: *qartod
    help: Add the attribute. references is the address of a page that describes the test.
    severity: warning
    select: {role: qartod-flag}
    since: "1.2"
    check: attributes
    with:
      required: [flag_values, flag_meanings, references]
      values: {references: {type: string, pattern: '(?i)\b(?:https?|s?ftps?)://[^\s/]', description: a web address}}
    after: [cf/flag-count]
    example:
      fail: {variables: {T_spike: {attributes: {references: null}}}}

  aggregate-values:
    summary: An aggregate flag holds only 1 (pass), 2 (not evaluated), 3 (suspect), 4 (fail) and 9 (missing).
    why: NDBC drops the values that are flagged 4 or 9, and sends on all others.
    reference: &rollup "IOOS-1.2: Requirements for the QARTOD Aggregate/Rollup Flag"
    help: &scale Convert the flag to QARTOD's scale.
    select: {role: aggregate-flag}
    since: "1.2"
    check: codes
    with: &codes {allowed: [1, 2, 3, 4, 9]}
    example:
      fail: {variables: {T_qc_agg: {set: {0: 0}}}}

  test-values:
    summary: A test's flag holds only 1, 2, 3, 4 and 9.
    why: Any other value is left out when the aggregate flag is compared with the tests.
    reference: *qartod
    help: *scale
    severity: warning
    select: {role: test-flag}
    since: "1.2"
    check: codes
    with: *codes
    example:
      fail: {variables: {T_spike: {set: {0: 5}}}}

  aggregate-meanings:
    summary: An aggregate flag's flag_values are QARTOD's.
    why: A reader that follows the profile and one that follows the attribute would disagree.
    reference: *rollup
    help: List 1, 2, 3, 4, 9, with the meanings PASS NOT_EVALUATED SUSPECT FAIL MISSING.
    severity: warning
    select: {role: aggregate-flag, type: numeric}
    since: "1.2"
    check: attributes
    with: {separator: ",", values: {flag_values: {enum: [1, 2, 3, 4, 9]}}}
    after: [aggregate-values, cf/flag-type]
    example:
      fail: {variables: {T_qc_agg: {attributes: {flag_values: [0, 1, 2, 3, 4]}}}}

  aggregate-hides-test:
    summary: Where a test is suspect or fails, the aggregate flag says so too.
    why: Most readers, NDBC among them, look only at the aggregate flag, and would take the value for good.
    reference: *rollup
    help: &recompute Work out the aggregate flag again, as the worst of the tests in the order 9, 2, 1, 3, 4.
    select: &tested {has: ancillary_variables}
    since: "1.2"
    check: compare
    with:
      subject: &aggregate {named_by: ancillary_variables, select: {role: aggregate-flag}}
      at_least: &tests {named_by: ancillary_variables, select: {role: [test-flag, packed-tests]}}
      # An aggregate of 9 hides nothing, as readers drop the value.
      ranking: [[1, 2], 3, 4]
      digits: true
    example:
      fail: {variables: {T_qc_agg: {set: {4: 1}}}}

  aggregate-beyond-tests:
    summary: The aggregate flag is no worse than the worst test, and passes only what some test passed.
    why: The flags may be out of step with each other. It is no fault if the file leaves out some tests, or values were flagged by hand.
    reference: *rollup
    help: Add the tests that are left out, or work out the aggregate flag again.
    severity: warning
    select: *tested
    since: "1.2"
    check: compare
    # Writers differ on whether a missing value that no test judged is 2 or 9.
    with: {subject: *aggregate, at_most: *tests, ranking: [[9, 2], 1, 3, 4], digits: true}
    needs: [flag-listed, flag-standard-name, flag-test-name, test-values, cf/ancillary-variables]
    after: [aggregate-hides-test]
    example:
      fail: {variables: {T_qc_agg: {set: {1: 4}}}}

  aggregate-not-evaluated:
    summary: A value that has passed a test is not flagged as not evaluated.
    why: In the profile's order a pass outranks 2, so the greatest number is not the worst result.
    reference: *rollup
    help: *recompute
    severity: warning
    select: *tested
    since: "1.2"
    check: compare
    with: {subject: *aggregate, at_least: *tests, ranking: [2, 1], digits: true}
    after: [aggregate-hides-test]
    example:
      fail: {variables: {T_qc_agg: {set: {0: 2}}}}

  aggregate-missing:
    summary: The aggregate flag is 9 only where the value is missing.
    why: Readers drop these values. The reverse is not asked, as IOOS's model files give missing values other flags.
    reference: *rollup
    help: *recompute
    severity: warning
    select: *tested
    since: "1.2"
    check: flag-matches-data
    with: {flag: *aggregate, tests: [{when: missing, code: 9}], only: wrongly-flagged}
    after: [netcdf/sentinel]
    example:
      fail: {variables: {T_qc_agg: {set: {1: 9}}}}
