# Chapter 2 and appendix A.
rules:
  file-name:
    summary: The file's name ends in .nc.
    why: Catalogues and servers pick NetCDF files by that ending.
    reference: CF-{version} §2.1
    help: Rename the file.
    severity: warning
    storage: true
    check: file-suffix
    with: {suffix: .nc, sources: [.cdl]}
    example:
      fail: {file_name: example.dat}

  data-type:
    summary: Each variable has a type that the claimed version of CF allows.
    why: >-
      Strings came with CF-1.8, and unsigned and 64-bit integers with CF-1.9. No version has compound,
      enumerated or variable-length types, so CF software need not read them.
    reference: CF-{version} §2.2
    help: Store it in one of these types, or claim a later version (1.8 for string, 1.9 for unsigned and int64).
    select: {}
    storage: true
    check: declaration
    with: {types: [char, byte, short, int, float, double]}
    changes:
      "1.8": {with: {types: [text, byte, short, int, float, double]}}
      "1.9": {with: {types: [numeric, text]}}
    example:
      given: {attributes: {Conventions: CF-1.8}}
      fail: {variables: {lat: {type: int64}}}
      pass: {variables: {lat: {type: int}}}

  attribute-type:
    summary: Each attribute of appendix A is one text, or numeric, as listed there.
    why: Software that expects one type fails on another, or ignores the attribute.
    reference: CF-{version} §2.2
    help: Write the attribute again with the right type. In CDL, a text has quotes and a number has none.
    check: attribute-kinds
    with:
      kinds:
        - &described {type: text, at: [root, group, variable], names: [comment, institution, references, source]}
        - &titled {type: text, at: [root, group], names: [title, history]}
        - &external {type: text, at: [root], since: "1.7", names: [external_variables]}
        - {type: text, at: [root], names: [Conventions]}
        - {type: text, at: [root, group], names: [featureType]}
        - type: text
          at: [variable]
          names: [ancillary_variables, axis, bounds, calendar, cell_measures, cell_methods, cf_role, climatology,
                  compress, coordinates, flag_meanings, formula_terms, grid_mapping, instance_dimension, long_name,
                  positive, sample_dimension, standard_name, units]
        - type: number
          at: [variable]
          names: [leap_month, leap_year, month_lengths, standard_error_multiplier]
        - {type: number, at: [variable], select: {type: numeric}, names: [valid_max, valid_min, valid_range]}
        - {type: number, at: [variable], since: "1.7", select: {type: numeric}, names: [actual_range]}
        - {type: text, at: [variable], since: "1.7", names: [computed_standard_name]}
        - {type: text, at: [variable], since: "1.8", names: [geometry, geometry_type]}
        - {type: text, at: [variable], since: "1.9", names: [coordinate_interpolation]}
        - {type: text, at: [variable], since: "1.11", names: [location_index_set, mesh, units_metadata]}
        - {type: text, at: [variable], since: "1.12", names: [quantization]}
        - {type: number, at: [variable], since: "1.12", names: [quantization_nsb, quantization_nsd]}
        - {type: text, at: [variable], since: "1.13", names: [aggregated_data, aggregated_dimensions]}
        # These are everyday words, which are CF's only on the variables for which it defines them.
        - type: text
          at: [variable]
          since: "1.8"
          select: {cf: geometry}
          names: [interior_ring, node_coordinates, node_count, part_node_count]
        - {type: text, at: [variable], since: "1.8", select: {cf: [coordinate, auxiliary]}, names: [nodes]}
        - {type: text, at: [variable], since: "1.9", select: {cf: domain}, names: [dimensions]}
        - {type: text, at: [variable], since: "1.11", select: {has: mesh}, names: [location]}
        - {type: text, at: [variable], since: "1.12", select: {cf: container}, names: [algorithm, implementation]}
        - {type: text, at: [variable], since: "1.13", select: {cf: [coordinate, auxiliary]}, names: [select]}
    example:
      fail: {variables: {T: {attributes: {valid_min: "150"}}}}
      pass: {variables: {T: {attributes: {valid_min: {type: float, value: 150}}}}}

  units-type:
    summary: units is one text.
    why: A number is not a unit to UDUNITS, not even 1.
    reference: CF-{version} §3.1
    help: Write it in quotes, as in units = "1".
    check: attribute-kinds
    with: {kinds: [{type: text, at: [variable], names: [units]}]}
    replaces: [attribute-type]
    example:
      fail: {variables: {T: {attributes: {units: 1}}}}

  standard-name-type:
    summary: standard_name is one text.
    why: Nothing else can be looked up in the table of standard names.
    reference: CF-{version} §3.3
    help: Write a name from the table, or remove the attribute.
    check: attribute-kinds
    with: {kinds: [{type: text, at: [variable], names: [standard_name]}]}
    replaces: [attribute-type]
    example:
      fail: {variables: {T: {attributes: {standard_name: 5}}}}

  description-type:
    summary: title, history, institution, source, references and comment are each one text.
    why: Tools show them to people, and append to history.
    reference: CF-{version} §2.6.2
    help: Write one text, with line breaks if it has several parts.
    check: attribute-kinds
    with: {kinds: [*described, *titled]}
    replaces: [attribute-type]
    example:
      fail: {attributes: {title: 2024}}

  external-variables-type:
    summary: external_variables is one text.
    why: It is read as a list of names.
    reference: CF-{version} §2.6.3
    help: Write the names in one text, with blanks between them.
    since: "1.7"
    check: attribute-kinds
    with: {kinds: [*external]}
    replaces: [attribute-type]
    example:
      fail: {attributes: {external_variables: 1}}
      pass: {attributes: {external_variables: areacella}}

  attribute-encoding:
    summary: Text attributes are UTF-8, in Unicode normal form C.
    why: >-
      Other bytes are shown as the wrong characters, and texts that look alike compare as different.
      Before CF-1.12 it is only a note.
    reference: CF-{version} §2.2
    help: Write the text again as UTF-8, with each accent composed with its letter.
    severity: info
    changes: {"1.12": {severity: error}}
    storage: true
    check: unicode-attributes
    example:
      fail: {attributes: {institution: "Me\u0301te\u0301o"}}
      pass: {attributes: {institution: "M\u00e9t\u00e9o"}}

  text-encoding:
    summary: Text variables are UTF-8, in Unicode normal form C.
    why: Other bytes are shown as the wrong characters, and labels that look alike compare as different.
    reference: CF-{version} §2.2
    help: Write the texts again as UTF-8, with each accent composed with its letter.
    since: "1.12"
    select: {type: text}
    storage: true
    check: unicode-values
    example:
      given: {variables: {town: {type: string, dimensions: [lat], attributes: {long_name: town}, data: [Nice, "S\u00e8te"]}}}
      fail: {variables: {town: {data: [Nice, "Se\u0300te"]}}}

  name-characters:
    summary: Names begin with a letter, and hold only ASCII letters, digits and underscores.
    why: Other names cannot be identifiers in most languages, and a leading underscore is kept for libraries.
    reference: CF-{version} §2.3
    help: Rename it, with a letter first and then only letters, digits and underscores.
    severity: warning
    check: plain-names
    with:
      first: "[A-Za-z]"
      rest: "[A-Za-z0-9_]"
      # Written by the NetCDF libraries, by netCDF-Java and by OPeNDAP servers.
      reserved: [_FillValue, _Unsigned, _Encoding, "_Coordinate*", "_ChunkSize*", "_Quantize*", "_Netcdf4*", _NCProperties,
                 _IsNetcdf4, _SuperblockVersion, _Format, _Storage, _DeflateLevel, _Shuffle, _Fletcher32, _Endianness,
                 _NoFill, _Filter, _Codecs, _nc3_strict, "_nczarr_*", _ARRAY_DIMENSIONS, _CoordSysBuilder,
                 "DODS.*", "DODS_EXTRA.*", "EXTRA_DIMENSION.*"]
    example:
      fail: {variables: {T: {attributes: {sensor-model: HMP155}}}}
      pass: {variables: {T: {attributes: {sensor_model: HMP155, _Unsigned: "false"}}}}

  java-names:
    summary: No attribute is one of netCDF-Java's own, such as _CoordinateAxisType.
    why: They do no harm, but CF recommends names that begin with a letter, and other checkers warn of them.
    reference: CF-{version} §2.3
    help: Remove it if axis and coordinates say the same.
    severity: info
    select: {}
    check: attributes
    with: {names: ["_Coord*"], refuse: {".+": "a hint for netCDF-Java, under a name that CF advises against"}}
    example:
      fail: {variables: {lat: {attributes: {_CoordinateAxisType: Lat}}}}

  name-case:
    summary: No two variables have names that differ only in case.
    why: Software that ignores case takes one for the other.
    reference: CF-{version} §2.3
    help: Rename one of them.
    severity: warning
    select: {}
    check: names-differ-beyond-case
    example:
      fail: {variables: {t: {attributes: {long_name: tilt, units: degree, cell_methods: "time: point"}, data: 1}}}

  repeated-dimension:
    summary: A variable's dimensions all have different names.
    why: Coordinates and cell methods name a dimension, and could not tell the two apart.
    reference: CF-{version} §2.4
    help: Define a second dimension of the same length.
    select: {not: {rank: [0, 1]}}
    check: distinct-dimensions
    example:
      fail: {variables: {R: {dimensions: [lat, lat], attributes: {long_name: correlation, units: "1", cell_methods: "area: point"}, data: 1}}}

  dimension-order:
    summary: Dimensions of time and space come in the order T, Z, Y, X.
    why: Software made for COARDS tells the axes by their order.
    reference: CF-{version} §2.4
    help: Transpose the variable.
    severity: warning
    select: {not: [{rank: [0, 1]}, {cf: bounds}]}
    check: axis-order
    with: {order: [T, Z, Y, X]}
    after: [repeated-dimension]
    example:
      fail: {variables: {T: {dimensions: [time, lon, lat]}}}

  other-dimensions-first:
    summary: In a file that also claims COARDS, other dimensions come before those of time and space.
    why: Software made for COARDS takes the last dimensions for time and space.
    reference: CF-{version} §2.4
    help: Transpose the variable, or give the dimension a coordinate variable that shows its axis.
    severity: warning
    when: [{attributes: {Conventions: COARDS}}]
    select: {cf: data}
    check: other-dimensions-first
    example:
      given: {attributes: {Conventions: CF-1.13 COARDS}, dimensions: {member: 2}}
      fail: {variables: {T: {dimensions: [time, lat, lon, member]}}}
      pass: {variables: {T: {dimensions: [member, time, lat, lon]}}}

  text-coordinate-name:
    summary: A list of texts is not named after its dimension.
    why: It would pass for a coordinate variable, which has to be numeric.
    reference: CF-{version} §2.5
    help: Rename the variable, and name it in the coordinates attribute of the data.
    since: "1.12"
    select: {type: text}
    check: text-not-named-as-dimension
    example:
      given: {dimensions: {site: 2}}
      fail: {variables: {site: &sites {type: string, dimensions: [site], attributes: {long_name: site}, data: [a, b]}}}
      pass: {variables: {site_name: *sites}}

  fill-type:
    summary: _FillValue has the type of its variable.
    why: A double 1e37 is not a float 1e37, so readers take missing values for data.
    reference: CF-{version} §2.5.1
    help: Write the attribute in the variable's type.
    select: {has: _FillValue}
    storage: true
    check: attributes
    with: {names: [_FillValue], type: variable}
    replaces: [netcdf/fill-type]
    example:
      given: {format: NETCDF3_CLASSIC}
      fail: {variables: {T: {attributes: {_FillValue: {type: double, value: -999}}}}}

  missing-value-type:
    summary: missing_value has the type of its variable.
    why: It is compared with the values as they are stored, and in another type it may equal none.
    reference: CF-{version} §2.5.1
    help: Write the attribute in the variable's type.
    select: {has: missing_value}
    storage: true
    check: attributes
    with: {names: [missing_value], type: variable}
    example:
      fail: {variables: {T: {attributes: {missing_value: {type: double, value: -999}}}}}
      pass: {variables: {T: {attributes: {missing_value: {type: float, value: -999}}}}}

  fill-differs:
    summary: _FillValue and missing_value, where both are given, are the same.
    why: Some readers mask only one of the two.
    reference: CF-{version} §2.5.1
    help: Use one value for missing data. _FillValue alone is enough.
    severity: warning
    select: {has: missing_value, type: numeric}
    check: fill-equals-missing
    after: [missing-value-type]
    example:
      fail: {variables: {T: {attributes: {missing_value: {type: float, value: -99}}}}}
      pass: {variables: {T: {attributes: {missing_value: {type: float, value: -999}}}}}

  valid-range-alone:
    summary: valid_range is not given together with valid_min or valid_max.
    why: Readers differ on which of them wins.
    reference: CF-{version} §2.5.1
    help: Keep either valid_range, or valid_min and valid_max.
    select: {has: valid_range}
    check: attribute-cases
    with:
      cases:
        - given: {valid_range: {}}
          values: {valid_min: &absent {not: {}, description: absent}, valid_max: *absent}
    after: [attribute-type]
    example:
      given: {variables: {T: {attributes: {valid_range: &valid {type: float, value: [150, 350]}}}}}
      fail: {variables: {T: {attributes: {valid_min: {type: float, value: 150}}}}}

  valid-range-form:
    summary: valid_range is two numbers, and valid_min and valid_max are one each.
    why: Readers ignore a limit of any other length, or fail on it.
    reference: CF-{version} §2.5.1
    help: Give the least valid value, then the greatest.
    severity: warning
    select: {has: [valid_range, valid_min, valid_max], type: numeric}
    check: attributes
    with:
      values:
        valid_range: {type: array, minItems: 2, maxItems: 2, description: two numbers}
        valid_min: &one-limit {not: {type: array}, description: one number}
        valid_max: *one-limit
    after: [attribute-type, valid-range-alone]
    example:
      fail: {variables: {T: {attributes: {valid_range: {type: float, value: 350}}}}}
      pass: {variables: {T: {attributes: {valid_range: *valid}}}}

  fill-in-valid-range:
    summary: _FillValue lies outside the valid range.
    why: Readers that go by the range alone take it for data, and the others lose a true value.
    reference: CF-{version} §2.5.1
    help: Choose a fill value outside the range, or narrow the range.
    severity: warning
    select: {has: _FillValue, type: numeric}
    check: fill-outside-valid
    after: [fill-type]
    example:
      fail: {variables: {T: {attributes: {valid_range: {type: float, value: [-1000, 1000]}}}}}
      pass: {variables: {T: {attributes: {valid_range: *valid}}}}

  actual-range-form:
    summary: actual_range is two numbers, of the type of the unpacked data.
    why: In another type it cannot equal the extremes exactly.
    reference: CF-{version} §2.5.1
    help: Write the least and the greatest value in the variable's type, or in that of scale_factor if it is packed.
    since: "1.7"
    select: &ranged {has: actual_range, type: numeric}
    storage: true
    check: extremes-form
    example:
      fail: {variables: {T: {attributes: {actual_range: {type: double, value: [280, 282]}}}}}
      pass: &true-range {variables: {T: {attributes: {actual_range: {type: float, value: [280, 282]}}}}}

  actual-range-valid:
    summary: actual_range lies within the valid range.
    why: Values outside the valid range are missing, so they cannot be the extremes.
    reference: CF-{version} §2.5.1
    help: Compute actual_range from the valid values, or widen the valid range.
    since: "1.7"
    select: *ranged
    check: extremes-valid
    after: [actual-range-form]
    example:
      given: *true-range
      fail: {variables: {T: {attributes: {valid_max: {type: float, value: 281}}}}}
      pass: {variables: {T: {attributes: {valid_range: *valid}}}}

  actual-range:
    summary: actual_range is the least and the greatest value in the data.
    why: Catalogues and plots trust it in place of the data. It goes stale when a file is cut or appended to.
    reference: CF-{version} §2.5.1
    help: Compute it again from the data, or remove it.
    since: "1.7"
    select: {has: actual_range, type: numeric, not: {has: aggregated_dimensions}}
    check: extremes-match
    after: [actual-range-form, actual-range-valid]
    example:
      given: *true-range
      fail: {variables: {T: {set: {4: 290}}}}
      pass: {variables: {T: {set: {4: -999}}}}

  conventions-missing:
    summary: The file has a Conventions attribute.
    why: >-
      It tells software which rules the file follows. CF-1.6 and 1.7 recommend it and later versions require it,
      but a file without it does not say which of those it is.
    reference: CF-{version} §2.6.1
    help: Add it, as in Conventions = "CF-1.13".
    severity: warning
    check: attributes
    with: {required: [Conventions]}
    fix:
      safety: unsafe
      does: renames a misspelt attribute
    example:
      fail: {attributes: {Conventions: null, conventions: CF-1.13}}

  conventions:
    summary: Conventions names a version of CF.
    why: It tells software which rules the file follows. CF-1.6 and 1.7 recommend it, and later versions require it.
    reference: CF-{version} §2.6.1
    help: Write it as in Conventions = "CF-1.13", with blanks or commas before any other convention.
    severity: warning
    changes: {"1.8": {severity: error}}
    check: attributes
    with:
      values:
        Conventions:
          type: string
          pattern: '(^|[\s,])CF-\d+\.\d+($|[\s,])'
          description: one text that lists CF-<version>
    replaces: [attribute-type]
    after: [conventions-missing]
    example:
      fail: {attributes: {Conventions: CF 1.13}}
      pass: {attributes: {Conventions: "ACDD-1.3,CF-1.13"}}

  title-on-variable:
    summary: title and history describe the file or a group, not a variable.
    why: On a variable they have no meaning in CF, and software passes over them.
    reference: CF-{version} §2.6.2
    help: Use long_name or comment, or move the text to the global attribute.
    severity: warning
    check: attributes-out-of-place
    with:
      belongs: the file or a group
      uses: [{at: [variable], select: {not: {role: attribute-holder}}, names: [title, history]}]
    example:
      fail: {variables: {T: {attributes: {title: Air temperature}}}}

  attribute-place:
    summary: The attributes of appendix A stand where CF gives them a meaning.
    why: CF allows them elsewhere, but software will not look for them there.
    reference: CF-{version} §2.6
    help: Move it to where appendix A defines it, or rename it if it means something else.
    severity: info
    check: attributes-out-of-place
    with:
      uses:
        - at: [root]
          names: &per-variable
            [_FillValue, actual_range, add_offset, ancillary_variables, axis, bounds, calendar, cell_measures,
             cell_methods, cf_role, climatology, compress, computed_standard_name, flag_masks, flag_meanings,
             flag_values, formula_terms, grid_mapping, instance_dimension, leap_month, leap_year, long_name,
             missing_value, month_lengths, positive, sample_dimension, scale_factor, standard_error_multiplier,
             standard_name, units, units_metadata, valid_max, valid_min, valid_range]
        - {at: [variable], names: [Conventions, external_variables, featureType]}
        - {at: [variable], select: {cf: coordinate}, names: [cell_measures, cell_methods, grid_mapping]}
    example:
      fail: {attributes: {missing_value: -999}}

  external-variables:
    summary: The variables that external_variables names are not in the file.
    why: A reader could not tell whether to use this one or the one in another file.
    reference: CF-{version} §2.6.3
    help: Take the name out of external_variables.
    since: "1.7"
    check: names-absent-variables
    with: {attribute: external_variables}
    example:
      fail: {attributes: {external_variables: areacella T}}
      pass: {attributes: {external_variables: areacella}}

  root-attribute-in-group:
    summary: Conventions and external_variables stand in the root group only.
    why: They hold for the whole file, and no group may repeat or override them.
    reference: CF-{version} §2.7
    help: Remove it from the group.
    since: "1.8"
    check: attributes-out-of-place
    with: {belongs: the root group, uses: [{at: [group], names: [Conventions, external_variables]}]}
    example:
      fail: {groups: {site: {attributes: {Conventions: CF-1.13}}}}
      pass: {groups: {site: {attributes: {title: One site}}}}

  variable-attribute-in-group:
    summary: The attributes of variables are not attached to a group.
    why: Variables do not inherit them, even if all would have the same value.
    reference: CF-{version} §2.7
    help: Put it on each variable that it describes.
    since: "1.8"
    check: attributes-out-of-place
    with: {belongs: a variable, uses: [{at: [group], names: *per-variable}]}
    example:
      fail: {groups: {site: {attributes: {units: K}}}}

  group-dimension:
    summary: A variable and one that it names in another group mean the same dimension by the same name.
    why: Two dimensions of one name are unrelated, even if they are as long, so the values do not line up.
    reference: CF-{version} §2.7
    help: Define the dimension once, in a group above both variables.
    since: "1.8"
    select:
      has: &referring [coordinates, ancillary_variables, bounds, climatology, cell_measures, formula_terms, grid_mapping, geometry]
    check: namesake-dimensions
    with: {attributes: *referring}
    example:
      given:
        variables: {T: {attributes: {ancillary_variables: quality/spread}}}
        groups: {quality: {variables: {spread: {dimensions: [lat], attributes: {long_name: spread, units: m}, data: 1}}}}
      fail: {groups: {quality: {dimensions: {lat: 2}}}}

  group-path:
    summary: A path to a variable is names with one slash between each two.
    why: Readers split a path at its slashes, and find no group with an empty name.
    reference: CF-{version} §2.7
    help: Remove the extra slash.
    since: "1.8"
    select: {has: *referring}
    check: reference-paths
    with: {attributes: *referring}
    example:
      fail: {variables: {T: {attributes: {coordinates: //lat}}}}
      pass: {variables: {T: {attributes: {coordinates: /lat}}}}

  lateral-search:
    summary: A coordinate variable in another branch of the file is named by its path.
    why: CF keeps the search through sibling groups for old files only, and few readers make it.
    reference: CF-{version} §2.7
    help: Name the coordinate variable by its path in the coordinates attribute.
    severity: warning
    since: "1.8"
    select: {cf: data}
    check: no-lateral-search
    example:
      given:
        dimensions: {band: 2}
        groups:
          grid: {variables: {band: {dimensions: [band], attributes: {long_name: band, units: nm}, data: [440, 870]}}}
          data: {variables: {tau: {dimensions: [band], attributes: {long_name: optical depth, units: "1"}, data: 1}}}
      pass: {groups: {data: {variables: {tau: {attributes: {coordinates: /grid/band}}}}}}
      fail: {}
