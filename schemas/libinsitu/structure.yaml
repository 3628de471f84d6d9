rules:
  time-variable:
    summary: There is a time variable.
    why: Without it no value can be placed in time.
    reference: "libinsitu: Time"
    help: Add time(time), in seconds since 1970. If the writer crashed, write the file again.
    check: required-variables
    with: {matching: {time: {role: time}}}
    example:
      fail: {variables: {time: null}}

  no-rows:
    summary: The file has rows.
    why: When its input fails, libinsitu leaves a file with a header and no rows, and still exits 0.
    reference: "libinsitu: Dimensions"
    help: Look at the writer's log, and write the file again.
    check: has-records
    with: {dimension: time}
    replaces: [netcdf/no-measurements]
    example:
      fail: {dimensions: {time: 0}}

  data-variables:
    summary: There is at least one data variable.
    why: A file of coordinates alone gives its users nothing.
    reference: "libinsitu: Data variables"
    help: Look at the writer's log, and at its mapping from columns to variables.
    check: required-variables
    with: {kinds: {data variable: {role: measurement}}}
    needs: [no-rows]
    replaces: [netcdf/no-measurements]
    example:
      fail: {variables: {GHI: null, T2: null}}

  station-variables:
    summary: The station's name, latitude, longitude and elevation are variables.
    why: Quality checks need the position to place the sun, and servers need it to show the station.
    reference: "libinsitu: Station name and coordinates"
    help: Add it as a variable with no dimensions, and with its standard_name.
    check: required-variables
    with:
      matching:
        station_name: {role: station_name}
        latitude: {role: latitude}
        longitude: {role: longitude}
        elevation: {role: elevation}
    example:
      fail: {variables: {elevation: null}}

  crs:
    summary: There is a crs variable.
    why: It says which datum the position refers to, and every data variable points at it.
    reference: "libinsitu: CRS"
    help: Add a scalar crs with grid_mapping_name = "latitude_longitude".
    check: required-variables
    with: {matching: {crs: {role: crs}}}
    example:
      fail: {variables: {crs: null}}

  crs-mapping:
    summary: crs describes latitude and longitude.
    why: The position is given in degrees, so any other mapping misplaces the station.
    reference: "libinsitu: CRS"
    help: Write grid_mapping_name = "latitude_longitude".
    severity: warning
    select: {role: crs}
    check: attributes
    with: {required: [grid_mapping_name], values: {grid_mapping_name: {const: latitude_longitude}}}
    replaces: [cf/grid-mapping-name]
    example:
      fail: {variables: {crs: {attributes: {grid_mapping_name: null}}}}

  fixed-position:
    summary: Latitude, longitude and elevation are scalars.
    why: A file describes one fixed station. Readers take the position as a single number.
    reference: "libinsitu: Station name and coordinates"
    help: Store one value with no dimension. A moving platform is a CF trajectory, which the draft does not cover.
    select: {role: position}
    check: declaration
    with: {dimensions: []}
    replaces: [cf/feature-position, cf/feature-coordinate-missing]
    example:
      fail: {variables: {latitude: {dimensions: [time]}}}

  latitude:
    summary: The latitude has a value from -90 to 90.
    why: Without a real position the sun cannot be placed, and no quality check holds.
    reference: "libinsitu: Station name and coordinates"
    help: Give it in degrees north. It may have been swapped with the longitude.
    select: {role: latitude}
    check: valid-position
    with: {min: -90, max: 90}
    replaces: [netcdf/sentinel, netcdf/infinity, station/impossible-values, station/stray-values]
    example:
      fail: {variables: {latitude: {data: -105.25}}}

  longitude:
    summary: The longitude has a value from -180 to 360.
    why: Without a real position the sun cannot be placed, and no quality check holds.
    reference: "libinsitu: Station name and coordinates"
    help: Give it in degrees east.
    select: {role: longitude}
    check: valid-position
    with: {min: -180, max: 360}
    replaces: [netcdf/sentinel, netcdf/infinity, station/impossible-values, station/stray-values]
    example:
      fail: {variables: {longitude: {data: null}}}

  elevation:
    summary: The elevation has a value that land can have.
    why: Clear-sky models and pressure checks depend on it.
    reference: "libinsitu: Station name and coordinates"
    help: Give it in metres above mean sea level.
    severity: warning
    select: {role: elevation}
    check: valid-position
    with: {min: -500, max: 9000}
    after: [station-units]
    replaces: [netcdf/sentinel, netcdf/infinity]
    example:
      fail: {variables: {elevation: {data: -999}}}

  one-dimension:
    summary: time is the only dimension.
    why: Generic tools read the file as one table, with a row for each time.
    reference: "libinsitu: Dimensions"
    help: Store the station's name as a string, and give each sensor a variable of its own.
    severity: warning
    storage: true
    check: only-dimensions
    with: {names: [time]}
    needs: [fixed-position]
    example:
      fail: {dimensions: {name_length: 3}, variables: {station_name: {type: char, dimensions: [name_length]}}}

  data-dimensions:
    summary: Data variables lie along time alone.
    why: Generic tools read the file as one table, with a row for each time.
    reference: "libinsitu: Data variables"
    help: Give each sensor a variable of its own.
    severity: warning
    select: {role: [measurement, flag]}
    check: declaration
    with: {dimensions: [time]}
    needs: [one-dimension]
    example:
      fail: {variables: {QC: {dimensions: [], data: 0}}}

  data-type:
    summary: Data variables and the position are float or double.
    why: Readers mark gaps with NaN, which integers cannot hold, and whole numbers lose precision.
    reference: "libinsitu: Data variables"
    help: Store it as float.
    severity: warning
    select: {any: [{role: [measurement, position]}, {type: text, dimension: time, not: {role: [time, station_name, flag]}}]}
    storage: true
    check: declaration
    with: {types: [float, double]}
    example:
      fail: {variables: {GHI: {type: short}}}

  station-name-type:
    summary: The station's name is text.
    why: Readers show it as a label, and match it with station_id.
    reference: "libinsitu: Station name and coordinates"
    help: Store it as a string.
    severity: warning
    select: {role: station_name}
    storage: true
    check: declaration
    with: {types: [string, char]}
    example:
      fail: {variables: {station_name: {type: int, data: 102}}}

  coordinate-names:
    summary: The time and station variables have their standard names.
    why: Names are only suggested, so generic tools find these variables by standard_name.
    reference: "libinsitu: Station name and coordinates"
    help: >-
      Write the standard_name time, platform_name, latitude, longitude or height_above_mean_sea_level.
    severity: warning
    select: {role: [time, station_name, position]}
    check: name-implies
    with:
      attribute: standard_name
      required: true
      values:
        time: [time]
        Time: [time]
        station_name: [platform_name]
        latitude: [latitude]
        longitude: [longitude]
        elevation: [height_above_mean_sea_level]
    fix:
      safety: unsafe
      does: writes the standard name
    example:
      fail: {variables: {elevation: {attributes: {standard_name: altitude}}}}

  station-units:
    summary: The position is in degrees north, degrees east and metres.
    why: Readers use the numbers as they are, and CF knows latitude and longitude by their units.
    reference: "libinsitu: Station name and coordinates"
    severity: warning
    help: Write "degrees_north", "degrees_east" or "m", and convert the value if need be.
    select: {role: position}
    check: attributes
    with: {required: [units]}
    replaces: [cf/horizontal-units, cf/units-required, cf/units-valid, cf/units-canonical]
    example:
      fail: {variables: {elevation: {attributes: {units: ft}}}}

  format:
    summary: The file is NetCDF-4.
    why: The older formats have no compression, strings or unsigned flags.
    reference: "libinsitu: File format"
    help: Convert it with nccopy -k nc4 -d 4.
    severity: info
    storage: true
    check: storage
    with: {formats: [NETCDF4, NETCDF4_CLASSIC]}
    example:
      given:
        attributes: {station_id: H, id: DEMO-H}
        variables:
          station_name: {type: char, data: H}
          QC: null
          GHI: {attributes: {coordinates: latitude longitude elevation}}
          T2: {attributes: {coordinates: latitude longitude elevation}}
      fail: {format: NETCDF3_CLASSIC}

  compression:
    summary: Data variables are compressed.
    why: Years of one-minute data shrink several times over, with nothing lost.
    reference: "libinsitu: Compression"
    help: Compress it with nccopy -d 4.
    severity: info
    storage: true
    check: storage
    with: {compressed: {role: measurement}}
    example:
      fail: {variables: {GHI: {compressed: false}}}

adjust:
  libinsitu/station-units:
    - select: {role: latitude}
      with: {values: {units: {type: string, pattern: '^degrees?(_north|_?N)$', description: '"degrees_north"'}}}
    - select: {role: longitude}
      with: {values: {units: {type: string, pattern: '^degrees?(_east|_?E)$', description: '"degrees_east"'}}}
    - select: {role: elevation}
      with: {values: {units: {enum: [m, meter, meters, metre, metres], description: '"m"'}}}
