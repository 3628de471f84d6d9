adjust:
  # The versions before 1.3 spell it so. From 1.3, arm/unitless reports it.
  station/units-pure-number:
    - {attribute: units, value: unitless, severity: "off"}

rules:
  variable-name:
    summary: A name begins with a letter, and has at most 64 letters, digits and underscores.
    why: Many readers make an identifier of it.
    reference: ARM 1.3 §6.4
    help: Rename the variable.
    severity: warning
    changes: &must {"1.3": {severity: error}}
    select: {}
    check: variable-names
    with: {pattern: '[A-Za-z][A-Za-z0-9_]*', what: "a letter and then letters, digits or underscores", max_length: 64}
    replaces: [cf/name-characters]
    example:
      fail: {variables: {2m-wind: {attributes: {long_name: Wind speed, units: m/s}, data: 3}}}

  long-name:
    summary: Each variable has a long_name. Bounds need none.
    why: It labels the variable in plots and in the archive's search.
    reference: ARM 1.3 §6.6
    severity: warning
    changes: *must
    select: {not: [{role: bounds}, {name: time}]}
    check: attributes
    with: {required: [long_name]}
    replaces: [cf/long-name]
    example:
      fail: {variables: {alt: {attributes: {long_name: null}}}}

  long-name-unique:
    summary: No two variables have the same long_name.
    why: People choose variables by it.
    reference: ARM 1.3 §6.6
    help: Say what tells them apart, such as the height or the sensor.
    severity: warning
    # A QC variable's follows from its data's.
    select: {not: [{role: qc}, {role: bounds}]}
    check: unique-attribute
    with: {attribute: long_name}
    example:
      fail: {variables: {alt: {attributes: {long_name: Latitude}}}}

  units-present:
    summary: Each variable has units. Bounds and text need none.
    why: A number means nothing without them.
    reference: ARM 1.3 §6.6
    help: Add units. Write "1" for a pure number.
    severity: warning
    changes: *must
    select: {type: numeric, not: {role: bounds}}
    check: attributes
    with: {required: [units]}
    replaces: [cf/units-required]
    example:
      fail: {variables: {temp_mean: {attributes: {units: null}}}}

  unitless:
    summary: A pure number has the units "1", not "unitless".
    why: UDUNITS cannot read the word, which was ARM's spelling until version 1.3.
    reference: ARM 1.3 §3.1 and §6.6
    help: Write "1".
    severity: warning
    habit: true
    since: "1.3"
    select: {has: units}
    check: attributes
    with: &one {values: {units: {not: {enum: [unitless, none]}, description: '"1"'}}}
    replaces: [cf/units-valid, station/units-pure-number]
    example:
      fail: {variables: {qc_temp_mean: {attributes: {units: unitless}}}}

  unitless-cf:
    summary: An older file that also claims CF does not write "unitless".
    why: ARM asked for the word before version 1.3, and CF does not allow it.
    reference: ARM 1.3 §3.1; CF §3.1
    help: Write "1".
    severity: warning
    habit: true
    until: "1.2"
    when: {attributes: {Conventions: '(?i)\bCF[-_ /:]*v?\d'}}
    select: {has: units}
    check: attributes
    with: *one
    replaces: [cf/units-valid, station/units-pure-number]
    example:
      given: {attributes: {Conventions: ARM-1.2 CF-1.6}}
      fail: {variables: {qc_temp_mean: {attributes: {units: unitless}}}}

  attribute-type:
    summary: missing_value and the valid limits have the type of their variable.
    why: A reader that compares values of two types may take missing values for data.
    reference: ARM 1.3 §6.6
    help: Write the attribute in the variable's type.
    severity: warning
    habit: true
    storage: true
    select: {type: numeric, has: &typed [missing_value, valid_min, valid_max, valid_range]}
    check: attributes
    with: {names: *typed, type: variable}
    after: [station/limits-type, station/limits-unpacked, cf/missing-value-type]
    example:
      fail: {variables: {temp_mean: {attributes: {missing_value: {type: double, value: -9999}}}}}

  fill-agrees:
    summary: _FillValue and missing_value, where both are given, are the same.
    why: A reader that knows only one of them takes the other for data.
    reference: ARM 1.3 §6.6
    help: Use one value for both, usually -9999.
    severity: warning
    habit: true
    select: {has: _FillValue, not: {coordinate: true}}
    check: attributes
    with: {same_value: [_FillValue, missing_value]}
    replaces: [cf/fill-differs]
    example:
      fail: {variables: {temp_mean: {attributes: {_FillValue: -999}}}}
      pass: {variables: {temp_mean: {attributes: {_FillValue: -9999}}}}

  standard-name:
    summary: A standard_name is one of CF's.
    why: Readers know only those in CF's table.
    reference: ARM 1.3 §6.6.4
    help: Use a name from CF's table, or leave the attribute out.
    severity: warning
    select: {has: standard_name}
    check: attributes
    with: {names: [standard_name], type: standard_name}
    replaces: [cf/standard-name]
    example:
      fail: {variables: {temp_mean: {attributes: {standard_name: air_temprature}}}}

  sensor-height:
    summary: A variable's sensor_height is a number, a unit and AGL.
    why: Readers split it at the spaces, and add it to alt.
    reference: ARM 1.3 §6.6
    help: Write it as "2 m AGL", or as "-5 cm AGL" below the ground.
    severity: warning
    since: "1.3"
    select: {has: sensor_height}
    check: attributes
    with:
      values:
        sensor_height: {type: string, pattern: '^([-+]?(\d+\.?\d*|\.\d+) [A-Za-z]+ AGL|N/A|unknown)$', description: 'a height such as "2 m AGL"'}
    example:
      given: {variables: {temp_mean: {attributes: {sensor_height: 2 m AGL}}}}
      fail: {variables: {temp_mean: {attributes: {sensor_height: 2 m}}}}

  ancillary-variables:
    summary: ancillary_variables names variables of the file.
    why: A reader that follows the link finds no flags, and takes all the values as good.
    reference: ARM 1.3 §6.8.2
    help: Keep each variable's QC with it when you cut a file down.
    severity: warning
    select: {has: ancillary_variables, not: {name: [base_time, time_offset]}}
    check: references
    with: {attribute: ancillary_variables, many: true}
    after: [cf/ancillary-variables]
    example:
      fail: {variables: {temp_mean: {attributes: {ancillary_variables: qc_temp_mean source_temp_mean}}}}

  state-type:
    summary: A state variable is an integer.
    why: Its values are codes or bits.
    reference: ARM 1.3 §6.5
    help: Store it as byte, short or int.
    severity: warning
    storage: true
    select: &states {has: [flag_values, flag_masks, flag_meanings], not: {role: qc}}
    check: declaration
    with: {types: [integer]}
    example:
      given: &hatch
        variables:
          hatch:
            type: int
            attributes: {long_name: Hatch, units: "1", flag_values: [0, 1], flag_meanings: closed open}
            data: [0, 1]
      fail: {variables: {hatch: {type: float}}}

  state-meanings:
    summary: A state variable has one meaning for each value or mask, and each mask is a power of two.
    why: Readers pair the two lists by position.
    reference: ARM 1.3 §6.5
    help: Give flag_meanings one word for each number, with underscores for spaces.
    severity: warning
    select: *states
    check: flags
    with: {only: [meanings], single_bits: true}
    after: [cf/flag-count, cf/flag-type]
    example:
      given: *hatch
      fail: {variables: {hatch: {attributes: {flag_meanings: closed half open}}}}

  state-values:
    summary: A state variable holds only the states that it lists.
    why: Nobody can tell what another value means.
    reference: ARM 1.3 §6.5
    help: List the state, or declare the value as missing_value.
    severity: warning
    select: {has: [flag_values, flag_masks], type: numeric, not: {role: qc}}
    check: flags
    with: {only: [bits, values]}
    after: [state-meanings]
    example:
      given: *hatch
      fail: {variables: {hatch: {set: {2: 9}}}}
