family: Attributes
needs:
  - No two variables have the same long_name, or the same value of another attribute
rule:
  summary: Each of the two temperatures is on a scale of its own.
  check: unique-attribute
  select: {name: "T*"}
  with: {attribute: units}
netcdf:
  given: {variables: {T_abs: {attributes: {units: K}, data: [284.6, 284.8, 285.1, 285.2]}}}
  fail: {variables: {T_abs: {attributes: {units: degC}}}}
table:
  layout: {header_lines: 2, columns: {T_abs: {}}}
  given: {table: {columns: {T_abs: [284.6, 284.8, 285.1, 285.2]}, units: {time: UTC, T: degC, T_abs: K}}}
  fail: {table: {units: {T_abs: degC}}}
