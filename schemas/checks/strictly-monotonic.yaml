family: Values
needs:
  - Heights, depths or bins only rise, or only fall
rule:
  summary: The depths are in order.
  select: {name: depth}
  check: strictly-monotonic
netcdf:
  given: {variables: {depth: {data: [5, 10, 20, 50]}}}
  pass: {variables: {depth: {data: [50, 20, 10, 5]}}}
  fail: {variables: {depth: {data: [5, 20, 10, 50]}}}
table:
  layout: {columns: {depth: {}}}
  given: {table: {columns: {depth: [5, 10, 20, 50]}}}
  fail: {table: {columns: {depth: [5, 20, 10, 50]}}}
