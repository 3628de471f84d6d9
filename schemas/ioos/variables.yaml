rules:
  variable-attributes:
    summary: Each geophysical variable has a standard name and units.
    why: >-
      The profile requires both, except where CF has no name for the quantity or it is a pure number.
      Absent units are an error where the standard name shows that they are needed.
    reference: &variables "IOOS-1.2: Variables"
    help: Add the attribute, unless CF has no name for the quantity.
    severity: warning
    select: {role: geophysical}
    since: "1.2"
    check: attributes
    with: {required: [standard_name, units]}
    example:
      given: {variables: {T: {attributes: {gts_ingest: null}}}, attributes: {gts_ingest: null}}
      fail: {variables: {T: {attributes: {standard_name: null}}}}

  variable-recommended:
    summary: Each geophysical variable states its missing value, how well it was measured, and by which instrument.
    why: They tell a user how far to trust a value. Older software reads only missing_value.
    reference: "IOOS-1.2: Variables and Instrument"
    help: Add the attribute.
    severity: warning
    select: {role: geophysical}
    since: "1.2"
    check: attributes
    with: {required: [_FillValue, missing_value, accuracy, precision, resolution, instrument]}
    example:
      fail: {variables: {T: {attributes: {accuracy: null}}}}

  standard-name-url:
    summary: A geophysical variable's standard name comes with the address of its definition.
    why: A catalogue links to it.
    reference: *variables
    help: Set standard_name_url to the name's page in an online vocabulary, such as NERC's P07.
    severity: warning
    select: {role: geophysical, has: standard_name}
    since: "1.2"
    check: attributes
    with:
      required: [standard_name_url]
      values: {standard_name_url: {type: string, pattern: '(?i)^https?://[^\s/]\S*\s*$', description: a web address}}
    example:
      fail: {variables: {T: {attributes: {standard_name_url: air_temperature}}}}

  accuracy:
    summary: accuracy, precision and resolution are numbers.
    why: They are in the variable's own units, so that software can use them.
    reference: *variables
    help: Store one number, in the variable's units.
    severity: warning
    select: {role: geophysical}
    since: "1.2"
    check: attributes
    with: {names: [accuracy, precision, resolution], type: number}
    after: [variable-recommended]
    fix:
      safety: safe
      does: stores the text as a number
    example:
      fail: {variables: {T: {attributes: {accuracy: "0.2"}}}}

  instrument:
    summary: A variable's instrument names variables of the file.
    why: That is where the sensor's model and calibration are found.
    reference: &instrument "IOOS-1.2: Instrument"
    help: Add a variable for each instrument, and list their names with commas between.
    severity: warning
    select: {has: instrument}
    since: "1.2"
    check: references
    with: {attribute: instrument, many: true, commas: true}
    example:
      fail: {variables: {T: {attributes: {instrument: "sensor, spare"}}}}

  instrument-attributes:
    summary: An instrument's variable gives its make and model, and the date of its last calibration.
    why: The stated accuracy is that of this sensor on that date.
    reference: *instrument
    help: Add the attribute.
    severity: warning
    select: {any: [{named_by: instrument}, {has: [make_model, calibration_date, discriminant], not: {role: geophysical}}]}
    since: "1.2"
    check: attributes
    with: {required: [make_model, calibration_date], names: [make_model, component, discriminant], type: text}
    example:
      fail: {variables: {sensor: {attributes: {make_model: null}}}}

  calibration-date:
    summary: calibration_date is written as ISO 8601 has it.
    why: Other forms leave the day and the month in doubt.
    reference: *instrument
    help: Write it as in "2024-01-31".
    severity: warning
    select: {has: calibration_date}
    since: "1.2"
    check: attributes
    with: {names: [calibration_date], type: date}
    after: [instrument-attributes]
    example:
      fail: {variables: {sensor: {attributes: {calibration_date: 11/01/2023}}}}
