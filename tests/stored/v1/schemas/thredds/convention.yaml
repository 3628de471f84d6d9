format: 1
name: thredds
title: What a THREDDS server can serve
extends: [netcdf]

roles:
  # Unsigned bytes are served with _Unsigned, and so read rightly.
  read-as-signed: {type: [ushort, uint]}

example:
  format: NETCDF4
  attributes:
    title: Air temperature and humidity at a mast
    summary: One-minute means from a sensor at 2 m.
    keywords: air temperature, relative humidity
    license: CC-BY-4.0
    creator_name: The station's operator
    geospatial_lat_min: 39.75
    geospatial_lat_max: 39.75
    geospatial_lon_min: -105.25
    geospatial_lon_max: -105.25
    time_coverage_start: "2024-01-01T00:00:00Z"
    time_coverage_end: "2024-01-01T00:03:00Z"
  variables:
    QC: {type: uint, attributes: {flag_masks: {type: uint, value: [1, 2]}, flag_meanings: low high}, data: [0, 0, 2, 0]}

rules:
  variable-type:
    summary: No variable is int64, uint64, enum or vlen.
    why: >-
      DAP2 has no such types. One variable of them, in any group, makes THREDDS refuse the whole dataset over OPeNDAP,
      although the file can still be downloaded.
    reference: &types "DAP 2.0 (ESE-RFC-004): Atomic variables"
    help: Store the variable in a type that DAP2 has.
    select: {}
    storage: true
    check: refused-types
    with:
      by: DAP2
      types:
        int64: &narrow >-
          Store it as int if its values fit, or else as double, which is exact up to 2^53. In xarray, set the
          variable's dtype in the encoding.
        uint64: *narrow
        enum: Store it as a plain integer, with flag_values and flag_meanings.
        vlen: Store it as a padded array, or as one of CF's ragged arrays.
    replaces: [cf/data-type]
    example:
      fail: {variables: {time: {type: int64}}}

  unsigned-range:
    summary: Unsigned values fit in the signed type of the same size.
    why: >-
      Over DAP2 the NetCDF library reads ushort and uint as signed, with nothing to say so: 40000 arrives as -25536.
      Seconds since 1970 in a uint turn into dates of 1901 from 19 January 2038.
    reference: &client "NetCDF User Guide: DAP2 Protocol Support"
    help: Store a ushort as int, and a uint as double. Keep flags out of the highest bit.
    severity: warning
    select: {role: read-as-signed}
    storage: true
    check: fits-signed
    example:
      fail: {variables: {RH: {type: ushort, attributes: {_FillValue: 65535, scale_factor: 0.001}, data: [30000, 40000]}}}

  unsigned-fill:
    summary: An unsigned variable with unwritten cells declares its fill value.
    why: >-
      On disk, readers mask the default fill. Over DAP2 it arrives as -1 and is not masked, so a quality flag that
      was never written reads as if every test had failed.
    reference: *client
    help: Write every cell, or give the variable a _FillValue within the signed range and write that.
    severity: warning
    select: {role: read-as-signed}
    storage: true
    check: unsigned-fill-declared
    example:
      fail: {variables: {QC: {set: {"3": 4294967295}}}}

  groups:
    summary: The file has no groups.
    why: DAP2 flattens them. The variable v of the group g arrives as g%2fv, so code written for the file misses it.
    reference: *client
    help: Keep everything in the root group, or write a file for each group.
    severity: warning
    storage: true
    check: no-groups
    example:
      fail: {groups: {logger: {variables: {battery: {attributes: {units: V}, data: 12.6}}}}}

  attribute-64-bit:
    summary: An int64 attribute fits in 32 bits, and no attribute is uint64.
    why: THREDDS cuts an int64 attribute to 32 bits for DAP2, so that 2^40 arrives as 0. It sends a uint64 as text.
    reference: *types
    help: Store the attribute as int or double, or as text if it is an identifier.
    severity: warning
    after: [variable-type]
    storage: true
    check: attributes-survive
    with: {becomes: {int64: int, uint64: string}}
    example:
      pass: {attributes: {samples: {type: int64, value: 86400}}}
      fail: {attributes: {samples: {type: int64, value: 1099511627776}}}

  attribute-list:
    summary: No attribute is a list of strings.
    why: Only the first of them reaches a reader over DAP2.
    reference: *client
    help: Join the strings into one text.
    severity: warning
    storage: true
    check: no-text-lists
    example:
      fail: {attributes: {keywords: [air temperature, relative humidity]}}

  discovery:
    summary: The file has the attributes that catalogs describe it by.
    why: >-
      A point featureCollection copies these into its catalog, where harvesters find them. A datasetScan copies none,
      but the ncISO services read them from the file.
    reference: "ACDD-1.3: Highly Recommended, and Recommended"
    help: Add the attribute, or state it in the catalog's own metadata.
    severity: info
    check: attributes
    with:
      required: [title, summary, keywords, license, creator_name, geospatial_lat_min, geospatial_lat_max,
        geospatial_lon_min, geospatial_lon_max, time_coverage_start, time_coverage_end]
    example:
      fail: {attributes: {summary: null}}
