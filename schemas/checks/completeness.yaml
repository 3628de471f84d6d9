family: Values
needs:
  - Enough of the values are present
  - No value is missing, or no variable is wholly missing
  - A variable with no gaps is suspected of having been filled
rule:
  summary: Three quarters of the temperatures are there.
  select: {name: T}
  check: completeness
  with: {min_percent: 75}
netcdf:
  fail: {variables: {T: {set: {1: 1e37, 2: 1e37}}}}
table:
  fail: {table: {columns: {T: [11.5, NA, NA, 12.1]}}}
