family: Values
needs:
  - A value is the same throughout, such as a fixed station's position
rule:
  summary: The station does not move.
  select: {name: lat}
  check: constant
  with: {tolerance: 0.001}
netcdf:
  given: {variables: {lat: {data: [40, 40, 40.0005, 40]}}}
  fail: {variables: {lat: {data: [40, 40, 41, 41]}}}
table:
  layout: {columns: {lat: {}}}
  given: {table: {columns: {lat: [40, 40, 40.0005, 40]}}}
  fail: {table: {columns: {lat: [40, 40, 41, 41]}}}
