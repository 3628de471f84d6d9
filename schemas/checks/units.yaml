family: Units
needs:
  - Units are there, and UDUNITS can read them
  - Units suit the quantity, or are exactly the given ones
rule:
  summary: The temperature is in degrees Celsius.
  check: units
  select: {name: T}
  with: {units: degC, exact: true, required: true}
netcdf:
  fail: {variables: {T: {attributes: {units: K}}}}
table:
  layout: {header_lines: 2}
  given: {table: {units: {time: UTC, T: degree_Celsius}}}
  fail: {table: {units: {T: K}}}
