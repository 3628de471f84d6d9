family: Values
needs:
  - Values are physically possible, and not in other units than they claim
rule:
  summary: The air temperature is in the units that it claims.
  select: {name: T}
  check: possible-values
  with:
    names: {T: {standard_name: air_temperature, units: degC}}
    table:
      air_temperature: {units: degC, min: -90, max: 60, usual: [-40, 45], suspects: [kelvin]}
netcdf:
  fail: {variables: {T: {data: [284.6, 284.8]}}}
table:
  fail: {table: {columns: {T: [284.6, 284.8, 285.1, 285.2]}}}
