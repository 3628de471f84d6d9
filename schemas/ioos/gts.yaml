rules:
  gts-ingest:
    summary: The global gts_ingest is "true" or "false".
    why: &ignored NDBC takes nothing on any other word, and does not say so.
    reference: &ingest "IOOS-1.2: NDBC/GTS Ingest"
    help: &word Write the text "true" or "false".
    since: "1.2"
    check: attributes
    with: &boolean {values: {gts_ingest: {type: string, pattern: '(?i)^(?:true|false)$', description: '"true" or "false"'}}}
    example:
      fail: {attributes: {gts_ingest: "yes"}}

  gts-ingest-variable:
    summary: A variable's gts_ingest is "true" or "false".
    why: *ignored
    reference: *ingest
    help: *word
    select: {has: gts_ingest}
    since: "1.2"
    check: attributes
    with: *boolean
    example:
      fail: {variables: {T: {attributes: {gts_ingest: 1}}}}

  gts-dataset:
    summary: A file with variables for the GTS has a global gts_ingest.
    why: &both NDBC takes a variable only if both it and the file are marked.
    reference: *ingest
    help: Set the global gts_ingest to "true", or to "false" to hold the file back.
    severity: warning
    when: {variables: [&marked {attribute: {gts_ingest: ["true", "True", "TRUE"]}}]}
    since: "1.2"
    check: attributes
    with: {required: [gts_ingest]}
    after: [gts-ingest]
    example:
      fail: {attributes: {gts_ingest: null}}

  gts-variables:
    summary: A file for the GTS marks the variables to send.
    why: *both
    reference: *ingest
    help: Set gts_ingest to "true" on each variable that NDBC should take.
    severity: warning
    when: &sent {attributes: {gts_ingest: '(?i)^true$'}}
    since: "1.2"
    check: required-variables
    with: {kinds: {variable whose gts_ingest is "true": *marked}}
    needs: [gts-ingest-variable]
    example:
      fail: {variables: {T: {attributes: {gts_ingest: null}}}}

  gts-wmo-code:
    summary: A file for the GTS has a wmo_platform_code.
    why: Every message on the GTS carries one.
    reference: &needs "IOOS-1.2: Requirements for IOOS Dataset NDBC/GTS Ingest"
    help: Add the platform's WMO or NWS identifier.
    when: *sent
    since: "1.2"
    check: attributes
    with: {required: [wmo_platform_code]}
    example:
      fail: {attributes: {wmo_platform_code: null}}

  gts-attributes:
    summary: A variable for the GTS has a standard name and units.
    why: NDBC knows the quantity by the one, and converts it by the other.
    reference: *needs
    help: Add the attribute.
    when: *sent
    select: &offered {<<: *marked, role: geophysical}
    since: "1.2"
    check: attributes
    with: {required: [standard_name, units]}
    example:
      fail: {variables: {T: {attributes: {standard_name: null}}}}

  gts-aggregate:
    summary: A variable for the GTS has an aggregate flag.
    why: NDBC holds back failed values by it.
    reference: *needs
    help: Add a flag whose standard name is aggregate_quality_flag, and name it in ancillary_variables.
    when: *sent
    select: *offered
    since: "1.2"
    check: partner
    with: {partner: {named_by: ancillary_variables, select: {standard_name: aggregate_quality_flag}}}
    needs: [flag-listed, flag-standard-name]
    after: [cf/ancillary-variables]
    example:
      fail: {variables: {T: {attributes: {ancillary_variables: T_range T_spike}}, T_qc_agg: null}}

  gts-vertical:
    summary: A file for the GTS has a vertical coordinate whose axis is Z.
    why: NDBC takes each sensor's height or depth from it, and never from an attribute.
    reference: &vertical "IOOS-1.2: Requirements for Vertical Coordinate Variable"
    help: Add the coordinate, or set its axis to "Z".
    when: *sent
    since: "1.2"
    check: required-variables
    with: {kinds: {variable whose axis is Z: &z {attribute: {axis: Z}}}}
    needs: [cf/axis-value]
    example:
      fail: {variables: {z: {attributes: {axis: null}}}}

  gts-vertical-attributes:
    summary: In a file for the GTS, the vertical coordinate has a direction, and a length unit that NDBC reads.
    why: Otherwise the sensor's height or depth cannot be told.
    reference: *vertical
    help: Set positive to "up" or "down", and give the values in metres.
    when: *sent
    select: *z
    since: "1.2"
    check: attributes
    with:
      required: [positive, units]
      values:
        positive: {enum: [up, down]}
        # The profile lists "meter", and its model files write "m".
        units: &length
          type: string
          pattern: '^(?:m|meters?|metres?|in|ft|yd|mi|fathoms?|US_survey_f(?:oo|ee)t|(?:international_)?(?:inch(?:es)?|foot|feet|yards?|miles?))$'
          description: metres, inches, feet, yards, miles or fathoms
    replaces: [vertical-units]
    after: [cf/positive-value, cf/units-valid, cf/units-canonical]
    example:
      fail: {variables: {z: {attributes: {units: cm}, data: 300}}}

  vertical-units:
    summary: The vertical coordinate has a length unit that NDBC reads.
    why: The file cannot be offered to the GTS as it is.
    reference: *vertical
    help: Give the values in metres.
    severity: warning
    when: {grid: false}
    select: *z
    since: "1.2"
    check: attributes
    with: {values: {units: *length}}
    after: [cf/units-valid, cf/units-canonical]
    example:
      given: {attributes: {gts_ingest: "false"}}
      fail: {variables: {z: {attributes: {units: cm}, data: 300}}}
