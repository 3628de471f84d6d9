rules:
  standard-variable:
    summary: At least one column is a standard variable.
    why: The network publishes only the variables that it knows, so nothing would be left.
    reference: &variables "AmeriFlux: Data Variables"
    help: Give the columns the network's names, such as FC, LE, H and TA.
    check: required-variables
    with: {kinds: {variable with a standard name: {role: standard-column, qualifiers_in: order, not: {general: "*_QC*"}}}}
    needs: [table/missing-column, table/header-spelling]
    example:
      fail: {table: {columns: {FC: null, TA_1_1_1: null, RH: null}}}

  primary-flux:
    summary: The file has one of the fluxes FC, FCH4, H and LE.
    why: They are what a flux site is for, and their absence often means that they are misnamed.
    reference: &upload "AmeriFlux: Uploading Half-Hourly / Hourly Data"
    help: Add the fluxes. If the file holds only weather data on purpose, nothing need be done.
    severity: warning
    check: required-variables
    with: {kinds: {"FC, FCH4, H or LE": {role: primary-flux}}}
    needs: [standard-variable]
    example:
      fail: {table: {columns: {FC: null}}}

  variable-name:
    summary: Each column's name starts with one of the network's base names.
    why: The network leaves any other column out of what it publishes.
    reference: *variables
    help: Use the network's name for this variable, if it has one.
    severity: warning
    select: {role: data-column}
    check: variable-names
    with: {known: {keys_of: variables}, by: base}
    needs: [table/missing-column]
    example:
      fail: {table: {rename: {TA_1_1_1: Tair_1_1_1}}}

  qualifiers:
    summary: After the base name come _PI, _QC, _F and _IU, in that order, and then the position.
    why: The network does not recognise the variable otherwise, and leaves it out.
    reference: *variables
    help: Write it as in TA_F_1_2_1. A position is _H_V_R, _H_V_A or a layer's number. _SD or _N may follow the last two.
    severity: warning
    select: {role: standard-column}
    check: variable-names
    with:
      # Older BASE files have names such as TS_1_PI_SD.
      pattern: >-
        (?x) (FETCH_\d\d | (?!FETCH_\d)[A-Z0-9]+ (_(?!(PI|QC|F|IU|A|SD|N|\d+)(_|$))[A-Z0-9]+)*)
        (_PI)? (_QC)? (_F)? (_IU)? (_\d+_\d+_\d+ | (_\d+_\d+_A|_\d+)((_PI)?_(SD|N))?)?
      what: a base name, then general qualifiers, then a position
    example:
      fail: {table: {rename: {TA_1_1_1: TA_1_1_1_F}}}
      pass: {table: {rename: {TA_1_1_1: TA_F_1_1_A}}}

  reserved-qualifier:
    summary: An upload's names do not have _PI, _QC or _IU.
    why: The network adds _PI itself and takes neither flags nor instrument units, so it leaves such a column out.
    reference: *upload
    help: Remove _PI from the name. Set flagged values to -9999 and drop the _QC column. Convert instrument units.
    severity: warning
    when: {layout: ameriflux-upload}
    select: {role: standard-column}
    check: variable-names
    with: {pattern: '(?!.*_(PI|QC|IU)(_|$)).*', what: "for an upload, which takes no _PI, _QC or _IU"}
    after: [qualifiers]
    example:
      fail: {table: {rename: {RH: RH_PI}}}

  bare-name:
    summary: In an upload, a name with no position does not stand beside the same name with _1_1_1.
    why: The network reads a bare name as _1_1_1, so the two columns claim one sensor.
    reference: "AmeriFlux: Data Variable Qualifier Examples"
    help: Give the bare one a position of its own.
    severity: warning
    when: {layout: ameriflux-upload}
    select: {role: standard-column}
    check: partner
    with: {partner: {name: "{name}_1_1_1"}, presence: forbidden}
    example:
      fail: {table: {columns: {TA: [-9999, 11.6, 11.8, 12]}}}

  unfilled-twin:
    summary: In an upload, a gap-filled FC, FCH4, H or LE comes with the same column unfilled.
    why: The network does its own filtering and filling, and needs the flux as it was measured.
    reference: *upload
    help: Add the column without _F, with -9999 in its gaps.
    when: {layout: ameriflux-upload}
    select: {role: primary-flux, general: _F}
    check: partner
    with: {partner: {name: "{base}{position}"}}
    example:
      given: {table: {columns: {FC_F: [-2.1, -2.3, -2.6, -2.4]}}}
      fail: {table: {columns: {FC: null}}}

  base-unfilled-twin:
    summary: In a BASE file, a gap-filled FC, FCH4, H or LE comes with that flux unfilled, at any position.
    why: Without it, nobody can tell the measurements from the estimates.
    reference: "AmeriFlux: BASE Data Product"
    help: Keep the unfilled column beside the filled one.
    severity: warning
    when: {layout: ameriflux-base}
    select: {role: primary-flux, general: [_F, _PI_F]}
    check: partner
    with: {partner: {select: {role: primary-flux, not: {general: "*_F"}}, same: [base], what: unfilled column of this flux}}
    example:
      given:
        file_name: AMF_US-Xmp_BASE_HH_2-5.csv
        table: {above: ["# Site: US-Xmp", "# Version: 2-5"], columns: {FC_PI_F: [-2.1, -2.3, -2.6, -2.4]}}
      fail: {table: {columns: {FC: null}}}
