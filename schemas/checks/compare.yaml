family: Values
needs:
  - One variable is not above another, or two sensors agree
  - One variable is another plus a number, or the sum of two others
  - An aggregate flag is the worst of the single tests
rule:
  summary: The dew point is not above the air temperature.
  select: {name: dew_point}
  check: compare
  with: {at_most: {name: T}, tolerance: 0.1}
netcdf:
  given: {variables: {dew_point: {attributes: {units: K}, data: [280, 280, 281, 281]}}}
  fail: {variables: {dew_point: {set: {1: 290}}}}
table:
  layout: {columns: {dew_point: {units: degC}}}
  given: {table: {columns: {dew_point: [7, 7, 8, 8]}}}
  fail: {table: {columns: {dew_point: [7, 17, 8, 8]}}}
