format: 1
name: netcdf
title: NetCDF integrity

roles:
  flag: {has: [flag_masks, flag_values, flag_meanings]}
  # A convention that knows better defines its own, and these rules then use that.
  measurement:
    type: numeric
    not:
      - {rank: 0}
      - {coordinate: true}
      - {role: flag}
      - {named_by: [coordinates, bounds, climatology]}
      - {attribute: {units: "* since *"}}

example:
  format: NETCDF3_CLASSIC
  dimensions: {time: 4}
  unlimited: [time]
  variables:
    time: {type: double, attributes: {units: "seconds since 2024-01-01 00:00:00"}, data: {start: 0, step: 60}}
    T: {attributes: {_FillValue: 1e37, units: degC}, data: [11.5, 11.7, 12.0, 12.1]}
    RH: {attributes: {_FillValue: 1e37, units: "%"}, data: [71, 70, 68, 68]}

rules:
  empty:
    summary: The file is not empty.
    why: An empty file is what a failed copy or a full disk leaves behind.
    reference: "NetCDF User Guide: File Format Specifications"
    help: Write or copy the file again, and look at the free space on the disk.
    storage: true
    check: reader-fault
    with: {cause: empty}
    example:
      fail: {content: ""}

  not-netcdf:
    summary: The file is NetCDF, whatever its name says.
    why: Error pages and archives get saved under a data file's name, and no reader can open them.
    reference: "NetCDF User Guide: File Format Specifications"
    help: Fetch or write the NetCDF file again.
    storage: true
    check: reader-fault
    with: {cause: foreign}
    example:
      fail: {content: "<html><body>404 Not Found</body></html>"}

  truncated:
    summary: The file is as long as its header says.
    why: >-
      The NetCDF library opens a classic file that was cut short, and returns zeros for what is gone,
      with no warning. A cut NetCDF-4 file cannot be opened at all.
    reference: "NetCDF User Guide: File Format Specifications"
    help: Copy the file again from its source, once its writer has finished.
    storage: true
    check: reader-fault
    with: {cause: truncated}
    example:
      fail: {cut: 4}

  corrupt:
    summary: The header and the data can be read.
    why: Readers fail on a damaged header or chunk, some of them only when they reach it.
    reference: "NetCDF User Guide: File Format Specifications"
    help: Restore the file from another copy, or write it again.
    storage: true
    check: reader-fault
    with: {cause: corrupt}
    example:
      fail: {overwrite: {11: 99}}

  record-count:
    summary: The header counts every record in the file.
    why: >-
      A classic file's record count is written only when its writer syncs or closes it. Readers never see the
      records beyond the count, so they go unchecked, and the next program to append overwrites them.
    reference: "NetCDF User Guide: File Format Specifications"
    help: >-
      If the writer is still running, check again once it has closed the file. If it died, keep a copy, and correct
      the count: it is the big-endian integer at byte 4.
    severity: warning
    storage: true
    check: records-counted
    example:
      fail: {overwrite: {7: 3}}

  fill-type:
    summary: _FillValue has the type of its variable.
    why: >-
      A double 1e37 is not a float 1e37. Readers that compare the two take missing values for data,
      and the library refuses to copy the attribute.
    reference: "NetCDF User Guide: Attribute Conventions"
    help: Write _FillValue again in the variable's own type.
    severity: warning
    select: {has: _FillValue}
    storage: true
    check: attributes
    with: {names: [_FillValue], type: variable}
    example:
      fail: {variables: {T: {attributes: {_FillValue: {type: double, value: 1e37}}}}}

  packing-type:
    summary: scale_factor and add_offset are numbers.
    why: Some readers fail on text there, and others return the packed values as if they were the measurements.
    reference: "NetCDF User Guide: Attribute Conventions"
    help: Store it as a float or a double.
    severity: warning
    select: {has: [scale_factor, add_offset], type: numeric}
    check: attributes
    with: {names: [scale_factor, add_offset], type: number}
    after: [cf/packing-types, cf/attribute-type]
    example:
      fail: {variables: {T: {attributes: {scale_factor: "1"}}}}
      pass: {variables: {T: {attributes: {scale_factor: {type: float, value: 1}}}}}

  infinity:
    summary: No value is infinite.
    why: Readers do not mask an infinity, and one of them ruins every mean and plot that includes it.
    reference: "NetCDF User Guide: Attribute Conventions"
    help: Replace these with the fill value, and look for a division by zero upstream.
    severity: warning
    select: {type: floating, not: {named_by: [bounds, climatology]}}
    check: no-infinity
    example:
      fail: {variables: {T: {set: {2: .inf}}}}

  sentinel:
    summary: Values that stand for missing data are declared.
    why: Readers mask only what _FillValue or missing_value declares. An undeclared -9999 is averaged in.
    reference: "NetCDF User Guide: Attribute Conventions"
    help: Replace these with the fill value, or declare the one that is used.
    severity: warning
    select:
      type: numeric
      not: [{coordinate: true}, {role: flag}, {attribute: {units: "* since *"}}, {named_by: [bounds, climatology]}]
    check: sentinels
    with:
      values: [-999, -999.9, -999.99, -6999, -7999, -9999, -9999.9, -9999.99, -99999, -999999, -32767, -32768,
               -2147483647, -2147483648, 9999, 9999.9, 1e20, 1e30, 1e35, 1e36, 1e37, 1e38, -1e30, -1e34, -1e37,
               9.969209968386869e36]
    example:
      fail: {variables: {T: {set: {2: -9999}}}}
      pass: {variables: {T: {set: {2: 1e37}}}}

  no-measurements:
    summary: The file holds at least one measurement.
    why: A writer that fails on its input often leaves a well-formed file with nothing in it.
    reference: "NetCDF User Guide: Best Practices"
    help: Look at the writer's log. If the station was really down, the file need not be published.
    severity: warning
    check: has-measurements
    with: {among: {role: measurement}}
    example:
      fail: {variables: {T: {data: 1e37}, RH: {data: 1e37}}}

  wholly-missing:
    summary: Each variable holds at least one value.
    why: It is normal for a sensor to be away for a day, but its users will want to know.
    reference: "NetCDF User Guide: Best Practices"
    help: Nothing needs fixing if the sensors were not running.
    severity: info
    select: {role: measurement}
    check: wholly-missing
    after: [no-measurements]
    example:
      fail: {variables: {RH: {data: 1e37}}}
