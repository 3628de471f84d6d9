family: Values
needs:
  - A record number rises by one
rule:
  summary: No record is lost.
  select: {name: RECORD}
  check: counter
  with: {only: [skip, duplicate, reversal]}
netcdf:
  given: {variables: {RECORD: {type: int, data: [41, 42, 43, 44]}}}
  pass: {variables: {RECORD: {data: [41, 42, 0, 1]}}}
  fail: {variables: {RECORD: {data: [41, 42, 47, 48]}}}
table:
  layout: {columns: {RECORD: {}}}
  given: {table: {columns: {RECORD: [41, 42, 43, 44]}}}
  fail: {table: {columns: {RECORD: [41, 42, 47, 48]}}}
