rules:
  pressure:
    select:
      any: [{attribute: {units: [mb, hPa]}}, {named_by: ancillary_variables}]
      has: units
      dimension: time
      rank: [1]
      not: [{qualifiers: raw}, {site: spare}, {moment: 2, factors: w, variance: false}]
    check: range
    with: {min: 50, max: 110, units: kPa}
    replaces: low-pressure
  low-pressure:
    select: {name: P}
    check: range
    with: {min: 400}
  whole-pressure:
    select: {name: P}
    check: whole-numbers
    after: [pressure]
  height:
    needs: [netcdf/truncated]
    check: attributes
    with: {values: {height: {description: a tower's height, type: number, minimum: 2, maximum: 100}}}
  conditions:
    check: attributes
    with:
      values:
        title: {allOf: [{minLength: 1}, {maxLength: 80}], not: {const: Untitled}, pattern: tower}
        Conventions: {oneOf: [{enum: [NET-1.1]}, {const: NET-2.0}]}
        serial:
          if: {type: array}
          then: {minItems: 2, maxItems: 4, uniqueItems: true, items: {type: [integer]}, contains: {minimum: 1}}
          else: {anyOf: [{exclusiveMinimum: 0, exclusiveMaximum: 1000}, {type: string}]}
adjust:
  network/described: warning
