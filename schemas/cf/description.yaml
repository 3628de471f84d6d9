# Chapter 3 and Appendix C. Boundary variables take their units from their parents, which section 7.1 checks.
rules:
  units-required:
    summary: A dimensional quantity has units.
    why: Without units a variable is taken for a pure number. Its standard name shows that it is not one.
    reference: CF-{version} §3.1
    help: Add a units attribute.
    select: {has: standard_name, type: numeric, not: {cf: [bounds, node, time]}}
    check: dimensional-has-units
    with:
      modifiers: &modifiers
        {detection_minimum: "{units}", standard_error: "{units}", number_of_observations: "1", status_flag: ""}
    example:
      given: &wind {variables: {wind: {attributes: {cell_methods: "time: point", standard_name: wind_speed, units: m s-1}, data: 3}}}
      fail: {variables: {wind: {attributes: {units: null}}}}

  units-valid:
    summary: UDUNITS can read the units.
    why: Software cannot convert or compare what it cannot read.
    reference: CF-{version} §3.1
    help: Spell the units as UDUNITS does, such as "m s-1" or "degC". A pure number has "1", or no units.
    select: {has: units, not: {cf: [bounds, time]}}
    check: udunits-string
    with:
      # CF allows the first five (the standard name table uses dB). cfunits takes Sv for the sverdrup; UDUNITS doesn't.
      read_as: &read_as {level: "1", layer: "1", sigma_level: "1", ppv: "1", dB: "1", Sv: sievert}
      foreign: ['\w{0,5}psu|practical_salinity_units?|calendar_(year|month)s?|c[YM]|(sigma_)?levels?|layers?|(deci)?bels?']
      spellings: {table: _meant_units}
    fix:
      safety: safe
      does: writes the spelling that UDUNITS reads, such as "1" for "unitless"
    example:
      given: *wind
      fail: {variables: {wind: {attributes: {units: mps}}}}

  units-canonical:
    summary: The units suit the standard name, its modifier and the cell methods.
    why: Either the units or the name is wrong, and a reader cannot tell which.
    reference: CF-{version} §3.1
    help: Correct the units, or choose the standard name of what was measured.
    select: {has: standard_name, not: {cf: bounds}}
    check: canonical-units
    with:
      {modifiers: *modifiers, squaring: [variance, sum_of_squares], read_as: *read_as, spellings: {table: _meant_units}}
    after: [units-valid]
    fix:
      safety: safe
      does: writes the spelling that UDUNITS reads rightly, such as degC for "degrees C"
    example:
      given: *wind
      fail: {variables: {wind: {attributes: {units: ms-1}}}}
      pass: {variables: {wind: {attributes: {units: knot}}}}

  units-deprecated:
    summary: The units are not level, layer or sigma_level.
    why: UDUNITS lacks them. CF tolerates them only for the sake of COARDS files.
    reference: CF-{version} §3.1
    help: Write "1", and say what the coordinate is with standard_name or axis.
    severity: warning
    select: {has: units, not: {cf: bounds}}
    check: attributes
    with: {names: [units], refuse: {'^\s*(level|layer|sigma_level)\s*$': a deprecated unit}}
    example:
      given: &index {variables: {q: {attributes: {cell_methods: "time: point", long_name: an index, units: "1"}, data: 1}}}
      fail: {variables: {q: {attributes: {units: level}}}}

  units-offset:
    summary: The units have no offset, unless they are a reference time.
    why: CF does not support this syntax of UDUNITS, so readers may drop the offset.
    reference: CF-{version} §3.1
    help: Put the offset in add_offset, or use a named unit such as "degC".
    severity: warning
    select: {has: units, not: {cf: [bounds, time]}}
    check: attributes
    with: {names: [units], refuse: {'(@|\s(after|from|ref)\s)\s*[-+]?[\d.]+\s*$': an offset}}
    after: [units-valid]
    example:
      given: *index
      fail: {variables: {q: {attributes: {units: m @ 100}}}}

  units-volume-ratio:
    summary: A variable with a standard name has no unit of volume ratio, such as ppmv.
    why: The standard name says what kind of ratio it is. The units give only its scale.
    reference: CF-{version} §3.1
    help: Write the number, such as "1e-6" for ppmv or "1e-9" for ppbv.
    since: "1.11"
    select: {has: standard_name, not: {cf: bounds}}
    check: attributes
    with: {names: [units], refuse: {'(?<![A-Za-z_])pp[mbtq]?v(?![A-Za-z_])': a unit of volume ratio}}
    example:
      given: {variables: {o3: {attributes: {cell_methods: "time: point", standard_name: mole_fraction_of_ozone_in_air, units: "1e-9"}, data: 30}}}
      fail: {variables: {o3: {attributes: {units: ppbv}}}}

  units-metadata:
    summary: units_metadata has one of the values that CF defines.
    why: Software that converts units acts on these exact words.
    reference: CF-{version} §3.1
    help: For a temperature, write on_scale, difference or unknown after the keyword and its colon.
    since: "1.11"
    select: {has: units_metadata, not: {cf: bounds}}
    check: attributes
    with:
      values:
        units_metadata:
          pattern: '^\s*temperature:\s+(on_scale|difference|unknown)\s*$'
          description: '"temperature:" with on_scale, difference or unknown'
    changes:
      "1.12":
        with:
          values:
            units_metadata:
              pattern: '^\s*(temperature:\s+(on_scale|difference|unknown)|leap_seconds:\s+(none|utc|unknown))\s*$'
              description: '"temperature:" with on_scale, difference or unknown, or "leap_seconds:" with none, utc or unknown'
    after: [attribute-type]
    example:
      fail: {variables: {T: {attributes: {units_metadata: "temperature: absolute"}}}}

  units-metadata-misplaced:
    summary: units_metadata goes only with the units that it describes.
    why: It speaks of a temperature, or from CF-1.12 of a reference time. Elsewhere it suggests that the units are wrong.
    reference: CF-{version} §3.1
    help: Remove units_metadata, or correct the units.
    since: "1.11"
    select: {has: units_metadata, not: {cf: bounds}}
    check: units-metadata-fits
    with: {temperature: temperature}
    changes: {"1.12": {with: {temperature: temperature, time: leap_seconds}}}
    after: [units-metadata]
    example:
      given: *wind
      fail: {variables: {wind: {attributes: {units_metadata: "temperature: on_scale"}}}}

  units-metadata-difference:
    summary: The spread or error of a temperature is marked as a difference.
    why: Converted as a point on the scale, a spread of 2 K would become -271 degC.
    reference: CF-{version} §3.1
    help: 'Write "temperature: difference".'
    since: "1.11"
    select: {has: units_metadata, not: {cf: bounds}}
    check: temperature-difference
    with: {value: difference, modifiers: [standard_error], cell_methods: [range, standard_deviation, variance]}
    after: [units-metadata, units-metadata-misplaced]
    example:
      given: {variables: {T: {attributes: {standard_name: air_temperature standard_error}}}}
      fail: {variables: {T: {attributes: {units_metadata: "temperature: on_scale"}}}}
      pass: {variables: {T: {attributes: {units_metadata: "temperature: difference"}}}}

  units-metadata-missing:
    summary: Units that involve a temperature come with units_metadata.
    why: A point on the scale needs an offset when it is converted, and a difference must not get one.
    reference: CF-{version} §3.1
    help: 'Add units_metadata = "temperature: on_scale", or "temperature: difference".'
    severity: warning
    since: "1.11"
    select: {has: units, not: {cf: bounds}}
    check: temperature-described
    with: {spellings: {table: _meant_units}}
    example:
      fail: {variables: {T: {attributes: {units_metadata: null}}}}

  long-name:
    summary: Data and coordinates have a long_name or a standard_name.
    why: Without either, only the variable's name says what it holds.
    reference: CF-{version} §3
    changes: {"1.12": {reference: "CF-{version} §3.2"}}
    help: Add a long_name, or a standard_name if the table has one that fits.
    severity: warning
    select: {cf: [data, coordinate, auxiliary], not: [{has: standard_name}, {cf: [bounds, list]}, {role: attribute-holder}]}
    check: attributes
    with: {required: [long_name]}
    example:
      given: *index
      fail: {variables: {q: {attributes: {long_name: null}}}}

  standard-name:
    summary: The standard name is in CF's table.
    why: Software finds a quantity by this exact name.
    reference: CF-{version} §3.3
    help: Choose a name from the table, or move this text to long_name. For a newer table, use --cf-table.
    select: {has: standard_name}
    check: standard-name-listed
    fix:
      safety: unsafe
      does: writes the same quantity as the table has it, such as wind_from_direction for wind_direction
    with:
      modifiers: &appendix_c [detection_minimum, number_of_observations, standard_error, status_flag]
      synonyms:
        air_relative_humidity: relative_humidity
        atmospheric_pressure: air_pressure
        atmospheric_temperature: air_temperature
        barometric_pressure: air_pressure
        co2: carbon_dioxide
        ch4: methane
        dew_point: dew_point_temperature
        dewpoint: dew_point_temperature
        downward_heat: downward_heat_flux
        latent_heat: latent_heat_flux
        organisms_in_taxon: biological_taxon
        sensible_heat: sensible_heat_flux
        sulphate: sulfate
        sulphur: sulfur
        swell: swell_wave
        temp: temperature
        wind_direction: wind_from_direction  # as weather stations report it
        wind_gust_speed: wind_speed_of_gust
    example:
      fail: {variables: {T: {attributes: {standard_name: air_temprature}}}}

  standard-name-alias:
    summary: The standard name is the table's present one.
    why: An alias stays valid, but a search for the present name may miss it.
    reference: CF-{version} §3.3
    help: Use the present name in new files.
    severity: info
    select: {has: standard_name}
    check: standard-name-current
    fix:
      safety: unsafe
      does: writes the present name
    example:
      fail: {variables: {p: {attributes: {standard_name: air_pressure_at_sea_level, units: hPa, cell_methods: "time: point"}, data: 1013}}}

  standard-name-modifier:
    summary: Only a modifier from Appendix C follows the standard name.
    why: A modifier changes what the variable holds, so a reader must know it.
    reference: CF-{version} §3.3
    help: Put statistics in cell_methods, and other remarks in long_name.
    select: {has: standard_name}
    check: standard-name-modifier
    with: {modifiers: *appendix_c}
    example:
      given: *wind
      fail: {variables: {wind: {attributes: {standard_name: wind_speed maximum}}}}
      pass: {variables: {wind: {attributes: {standard_name: wind_speed standard_error}}}}

  standard-name-modifier-deprecated:
    summary: status_flag and number_of_observations are used as standard names, not as modifiers.
    why: One such variable can then serve several quantities.
    reference: CF-{version} §3.3
    help: Make the modifier the whole standard_name, and list this variable in its parent's ancillary_variables.
    severity: warning
    since: "1.7"
    select: {has: standard_name}
    check: attributes
    with:
      names: [standard_name]
      refuse: {'(?<=\S)\s+(status_flag|number_of_observations)\s*$': a deprecated modifier}
    after: [standard-name, standard-name-modifier]
    example:
      fail: {variables: {n: {attributes: {cell_methods: "time: point", standard_name: wind_speed number_of_observations, units: "1"}, data: 6}}}

  standard-name-values:
    summary: A region or area_type variable holds names from CF's list.
    why: These standard names promise labels that mean the same in every file.
    reference: CF-{version} §3.3
    help: Use names from the list. For labels of your own, replace standard_name with long_name.
    select: {has: standard_name}
    check: listed-labels
    with: {lists: {region: regions, area_type: area types}}
    example:
      given:
        variables:
          basin:
            type: int
            attributes: {standard_name: region, flag_values: [1, 2], flag_meanings: atlantic_ocean pacific_ocean}
            data: 1
      fail: {variables: {basin: {attributes: {flag_meanings: atlantic pacific_ocean}}}}

  ancillary-variables:
    summary: ancillary_variables names variables of the file.
    why: A reader that follows a broken link loses the flags or errors that qualify the data.
    reference: CF-{version} §3.4
    help: Add the variable, or take its name out of the list.
    select: {has: ancillary_variables}
    check: references
    with: {attribute: ancillary_variables, many: true}
    example:
      given: &flagged
        variables:
          T: {attributes: {ancillary_variables: qc}}
          qc:
            type: int
            attributes: {standard_name: status_flag, flag_values: [1, 2], flag_meanings: good suspect}
            data: 1
      fail: {variables: {T: {attributes: {ancillary_variables: qc T_error}}}}

  ancillary-dimensions:
    summary: An ancillary variable has only dimensions that its parent has.
    why: Otherwise no one ancillary value belongs to each value of the data.
    reference: CF-{version} §3.4
    help: Give it all or some of the parent's dimensions, or take it out of the list.
    since: "1.11"
    select: {has: ancillary_variables}
    check: ancillary-dimensions
    example:
      given: *flagged
      fail: {dimensions: {test: 2}, variables: {qc: {dimensions: [time, test]}}}

  flag-type:
    summary: flag_values and flag_masks have the variable's type.
    why: They are compared with the stored values, and a conversion can change their bits.
    reference: CF-{version} §3.5
    help: Write the attribute in the variable's own type.
    select: {has: [flag_values, flag_masks], type: [numeric, text]}
    storage: true
    check: attributes
    with: {names: [flag_values, flag_masks], type: variable}
    fix:
      safety: safe
      does: stores the same numbers in the variable's type
    example:
      given: *flagged
      fail: {variables: {qc: {type: byte}}}

  flag-count:
    summary: flag_meanings has one word for each flag value and each mask.
    why: They are paired by position, so one missing or extra word mislabels all that follow.
    reference: CF-{version} §3.5
    help: Give one word for each flag, and join the words of a phrase with underscores.
    select: {has: [flag_values, flag_masks, flag_meanings]}
    check: flag-counts
    example:
      given: *flagged
      fail: {variables: {qc: {attributes: {flag_meanings: good not good}}}}

  flag-meanings:
    summary: The words of flag_meanings hold only letters, digits and five marks.
    why: Software turns them into names and labels.
    reference: CF-{version} §3.5
    help: Separate the meanings with blanks, and use only letters, digits and _ - . + @ in them.
    select: {has: flag_meanings}
    check: flag-words
    with: {character: '[A-Za-z0-9_.+@-]'}
    example:
      given: *flagged
      fail: {variables: {qc: {attributes: {flag_meanings: "good, suspect"}}}}

  flag-masks:
    summary: flag_masks are not zero, and belong to a variable that holds bits.
    why: A condition is tested by a bitwise AND, which needs an integer and at least one bit.
    reference: CF-{version} §3.5
    help: Remove the zero mask and its meaning, or name the state with flag_values.
    select: {has: flag_masks}
    check: masks-are-bits
    example:
      given: *flagged
      fail: {variables: {qc: {attributes: {flag_values: null, flag_masks: [0, 1]}}}}
      pass: {variables: {qc: {attributes: {flag_values: null, flag_masks: [1, 2]}}}}

  flag-values-unique:
    summary: The flag_values differ from each other.
    why: A value that is listed twice has two meanings.
    reference: CF-{version} §3.5
    help: Give each meaning a value of its own.
    select: {has: flag_values}
    check: flag-values-differ
    example:
      given: *flagged
      fail: {variables: {qc: {attributes: {flag_values: [1, 1]}}}}

  flag-value-in-mask:
    summary: Each mask selects all the bits of its flag value.
    why: Otherwise the masked data can never equal the value, and the condition is never true.
    reference: CF-{version} §3.5
    help: Widen the mask, or correct the value.
    severity: warning
    select: {has: flag_masks}
    check: masks-cover-values
    example:
      given: *flagged
      fail: {variables: {qc: {attributes: {flag_masks: [1, 1]}}}}
      pass: {variables: {qc: {attributes: {flag_masks: [3, 3]}}}}
