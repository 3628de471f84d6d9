family: Values
needs:
  - Values are among a list of codes
rule:
  summary: The rain detector says 0 or 1.
  select: {name: wet}
  check: codes
  with: {allowed: [0, 1]}
netcdf:
  given: {variables: {wet: {type: byte, data: [0, 0, 1, 0]}}}
  fail: {variables: {wet: {set: {2: 7}}}}
table:
  layout: {columns: {wet: {}}}
  given: {table: {columns: {wet: [0, 0, 1, 0]}}}
  fail: {table: {columns: {wet: [0, 0, 7, 0]}}}
