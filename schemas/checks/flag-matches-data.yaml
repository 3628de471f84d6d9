family: Flags
needs:
  - A flag is set exactly where the value is missing or beyond a limit
rule:
  summary: Bit 1 marks missing values, and bit 2 those above 50.
  select: {name: T}
  check: flag-matches-data
  with:
    flag: {name: "qc_{name}"}
    tests:
      - {when: missing, bit: 1}
      - {when: above, limit: 50, bit: 2}
netcdf:
  given: {variables: {qc_T: {type: int, data: [0, 0, 0, 0]}}}
  pass: {variables: {T: {set: {2: 85}}, qc_T: {set: {2: 2}}}}
  fail: {variables: {T: {set: {2: 85}}}}
table:
  layout: {columns: {qc_T: {}}}
  given: {table: {columns: {qc_T: [0, 0, 1, 0]}}}
  fail: {table: {columns: {qc_T: [0, 0, 0, 0]}}}
