rules:
  version:
    summary: The file is checked as the version of CF that it claims.
    why: >-
      A version before 1.6 is checked as 1.6. A file that claims none, or one newer than any known,
      is checked as the newest. If it claims none, only what every version forbids is an error.
    reference: CF-{version} §2.6.1
    help: To choose the version, name it, as in -c cf-1.8.
    severity: info
    check: version-claimed
    with: {attribute: Conventions, pattern: '(?i)\bCF[-_ /:]*v?(\d{1,3}\.\d{1,3})', prefix: CF-}
    example:
      fail: {attributes: {Conventions: CF-1.99}}

  unchecked-subsampling:
    summary: The file does not use coordinate subsampling, which is not checked.
    why: &unchecked A pass says nothing about this part of the file.
    reference: CF-{version} §8.3
    severity: info
    select: {has: coordinate_interpolation}
    check: not-checked
    with: {what: coordinate subsampling}
    example:
      fail: {variables: {T: {attributes: {coordinate_interpolation: "lat: lon: linear"}}}}

  unchecked-quantization:
    summary: The file does not use quantization, which is not checked.
    why: *unchecked
    reference: CF-{version} §8.4
    severity: info
    select: {has: [quantization, quantization_nsd, quantization_nsb]}
    check: not-checked
    with: {what: quantization}
    example:
      fail: {variables: {T: {attributes: {quantization: rounding, quantization_nsd: 4}}}}

  unchecked-ugrid:
    summary: The file does not use a UGRID mesh, which is not checked.
    why: *unchecked
    reference: CF-{version} §5.9
    severity: info
    select: {any: [{has: [mesh, location_index_set]}, {attribute: {cf_role: mesh_topology}}]}
    check: not-checked
    with: {what: UGRID meshes}
    example:
      fail: {variables: {T: {attributes: {mesh: grid, location: node}}}}

  unchecked-aggregation:
    summary: The file does not use aggregation variables, which are not checked.
    why: *unchecked
    reference: CF-{version} §2.8
    severity: info
    select: {has: [aggregated_dimensions, aggregated_data]}
    check: not-checked
    with: {what: aggregation variables}
    example:
      fail: {variables: {T: {attributes: {aggregated_dimensions: time lat lon}}}}
