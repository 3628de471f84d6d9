family: Values
needs:
  - Values lie within limits
  - Each variable has its limits in a table, or in its attributes
  - Values are whole numbers
  - No time lies in the future
rule:
  summary: The air temperature is possible.
  select: {name: T}
  check: range
  with: {min: -60, max: 60, units: degC}
netcdf:
  fail: {variables: {T: {set: {2: 85}}}}
table:
  fail: {table: {columns: {T: [11.5, 11.7, 85, 12.1]}}}
