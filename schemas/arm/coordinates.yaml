rules:
  coordinate-order:
    summary: A coordinate's values only rise, or only fall.
    why: Selection by value fails otherwise.
    reference: ARM 1.3 §6.2
    help: Sort the data along this dimension.
    severity: warning
    select: {coordinate: true, type: numeric, not: {name: time}}
    check: strictly-monotonic
    after: [cf/monotonic]
    example:
      given: &tower
        dimensions: {height: 3}
        variables:
          height: {dimensions: [height], attributes: {long_name: Height, units: m, standard_name: height}, data: [2, 10, 25]}
      fail: {variables: {height: {data: [2, 25, 10]}}}

  coordinate-fill:
    summary: A coordinate variable has no _FillValue or missing_value.
    why: A coordinate may not be missing. xarray adds the attribute unless it is told not to.
    reference: ARM 1.3 §6.2
    help: 'Remove the attribute. In xarray, set the encoding {"_FillValue": None}.'
    severity: warning
    select: {coordinate: true}
    check: attributes
    with: {forbidden: [_FillValue, missing_value]}
    replaces: [cf/coordinate-fill]
    example:
      fail: {variables: {time: {attributes: {_FillValue: -9999}}}}

  vertical-name:
    summary: A vertical coordinate has the standard name height or altitude.
    why: That alone says whether it is measured from the ground or from sea level.
    reference: ARM 1.3 §6.2.1 and §6.2.2
    help: Write height for above the ground, or altitude for above sea level.
    severity: warning
    since: "1.3"
    select: {coordinate: true, any: [{name: [height, altitude]}, {attribute: {positive: up}}]}
    check: attributes
    with: {required: [standard_name], values: {standard_name: {enum: [height, altitude]}}}
    example:
      given: *tower
      fail: {variables: {height: {attributes: {standard_name: null}}}}

  location:
    summary: The file has lat, lon and alt.
    why: Readers look for the instrument's position under these names.
    reference: ARM 1.3 §6.3
    help: Add them as scalars, or along time for a platform that moves.
    severity: warning
    changes: &must {"1.3": {severity: error}}
    when: {grid: false}
    check: required-variables
    with: {names: [lat, lon, alt]}
    example:
      fail: {variables: {alt: null}}

  latitude:
    summary: lat is in degree_N, with the standard name latitude.
    why: &place Readers tell the position by these attributes.
    reference: ARM 1.3 §6.3
    severity: warning
    since: "1.3"
    select: {name: lat}
    check: attributes
    with: {required: [standard_name], values: {units: {const: degree_N}, standard_name: {const: latitude}}}
    after: &cf [cf/horizontal-units]
    replaces: [standard-name]
    example:
      fail: {variables: {lat: {attributes: {units: degree}}}}

  longitude:
    summary: lon is in degree_E, with the standard name longitude.
    why: *place
    reference: ARM 1.3 §6.3
    severity: warning
    since: "1.3"
    select: {name: lon}
    check: attributes
    with: {required: [standard_name], values: {units: {const: degree_E}, standard_name: {const: longitude}}}
    after: *cf
    replaces: [standard-name]
    example:
      fail: {variables: {lon: {attributes: {standard_name: null}}}}

  altitude:
    summary: alt is in m, with the standard name altitude.
    why: *place
    reference: ARM 1.3 §6.3
    severity: warning
    since: "1.3"
    select: {name: alt}
    check: attributes
    with: {required: [standard_name], values: {units: {const: m}, standard_name: {const: altitude}}}
    after: *cf
    replaces: [standard-name]
    example:
      fail: {variables: {alt: {attributes: {units: ft}}}}
