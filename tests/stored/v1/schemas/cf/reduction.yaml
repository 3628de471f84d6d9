rules:
  packing-types:
    summary: scale_factor and add_offset share a type that suits the packed variable.
    why: Their type is that of the unpacked values, and it must be able to hold every packed one.
    reference: CF-{version} §8.1
    help: Make both float and pack into byte or short, or make both double and pack into byte, short or int.
    select: &packed {has: [scale_factor, add_offset]}
    storage: true
    check: packing-types
    with: {into: {float: [byte, short, int], double: [byte, short, int]}, own_type: true}
    changes:
      "1.11":
        with:
          into: {float: [byte, ubyte, short, ushort], double: [byte, ubyte, short, ushort, int, uint]}
          own_type: false
    example:
      given: &shorts {variables: {T: {type: short, attributes: {scale_factor: 0.5, add_offset: 100.5}}}}
      fail: {variables: {T: {attributes: {add_offset: {type: float, value: 100}}}}}

  packing-precision:
    summary: An int is not unpacked to a float.
    why: A float has 24 bits of precision, and an int needs 31. From 1.11 this is an error of packing-types.
    reference: CF-{version} §8.1
    help: Store scale_factor and add_offset as doubles.
    severity: warning
    until: "1.10"
    select: {has: [scale_factor, add_offset], type: int}
    storage: true
    check: packing-precision
    with: {unpacked: float}
    example:
      given: {attributes: {Conventions: CF-1.8}, variables: {T: {type: int, attributes: {scale_factor: 0.5}}}}
      fail: {variables: {T: {attributes: {scale_factor: {type: float, value: 0.5}}}}}

  packed-valid-range:
    summary: The valid range of a packed variable has the packed type.
    why: Readers compare it with the stored values, before they unpack them.
    reference: CF-{version} §8.1
    help: Pack the limits as the data are packed.
    select: *packed
    storage: true
    check: packed-limits
    with: {names: [valid_min, valid_max, valid_range]}
    example:
      given: *shorts
      fail: {variables: {T: {attributes: {valid_min: 0.5}}}}

  gathering-list:
    summary: The compress attribute is on a coordinate variable of integers, and names dimensions.
    why: Readers rebuild the full array from those indices and dimensions.
    reference: CF-{version} §8.2
    help: Name the list after its dimension, and keep the original dimensions in the file.
    select: &lists {has: compress}
    check: gathering-list
    example:
      given: &gathered
        dimensions: {land: 2}
        variables:
          land: {type: int, dimensions: [land], attributes: {long_name: land points, compress: lat lon}, data: [0, 3]}
      fail: {variables: {land: {attributes: {compress: y x}}}}

  gathering-indices:
    summary: The indices of gathered points lie within the original dimensions.
    why: A point outside them has no place in the rebuilt array.
    reference: CF-{version} §8.2
    help: Count from 0, with the last dimension varying fastest.
    select: *lists
    check: gathering-indices
    example:
      given: *gathered
      fail: {variables: {land: {data: [1, 4]}}}

  gathering-bounds:
    summary: A list of gathered points has no bounds.
    why: Its values are indices, not positions.
    reference: CF-{version} §8.2
    help: Put the bounds on the original coordinates.
    since: "1.11"
    select: *lists
    after: [gathering-list]
    check: attributes
    with:
      required: [compress]
      values:
        bounds: {not: {}, description: absent from a list of indices}
    example:
      given: *gathered
      fail:
        dimensions: {nv: 2}
        variables:
          land: {attributes: {bounds: ends}}
          ends: {type: int, dimensions: [land, nv], data: [0, 1, 3, 4]}
