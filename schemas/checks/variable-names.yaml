family: Variables
needs:
  - Names of variables or columns match a pattern
  - Names are in a list of known names
rule:
  summary: Every name is a known one.
  check: variable-names
  select: {}
  with: {known: [time, T, RH, wind_speed, flag]}
netcdf:
  fail: {variables: {wind_sped: {data: [1, 2, 3, 2]}}}
table:
  layout: {columns: {wind_sped: {optional: true}}}
  fail: {table: {columns: {wind_sped: [1, 2, 3, 2]}}}
