family: Variables
needs:
  - A variable or column must be there, or must not be
  - Some columns must come first
  - There is at most one variable of a kind
rule:
  summary: The file begins with the time, and has a temperature.
  check: required-variables
  with: {first: [time], names: [T]}
netcdf:
  fail: {variables: {T: null}}
table:
  fail: {table: {first: [T]}}
