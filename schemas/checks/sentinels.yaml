family: Values
needs:
  - No undeclared number such as -9999 stands in for missing data
rule:
  summary: The logger's error codes are not passed off as temperatures.
  select: {name: T}
  check: sentinels
  with: {values: [-8190, 8190]}
netcdf:
  fail: {variables: {T: {set: {2: -8190}}}}
table:
  fail: {table: {columns: {T: [11.5, 11.7, -8190, 12.1]}}}
