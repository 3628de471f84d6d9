family: Variables
needs:
  - Each variable has a partner, such as its flag, and names it
  - Two variables must not stand together
rule:
  summary: The temperature has a flag.
  check: partner
  select: {name: T}
  with:
    partner: {name: "qc_{name}"}
netcdf:
  pass: {variables: {qc_T: {type: int, data: [0, 0, 1, 0]}}}
  fail: {variables: {qc_RH: {type: int, data: [0, 0, 1, 0]}}}
table:
  layout: {columns: {qc_T: {optional: true}, qc_RH: {optional: true}}}
  pass: {table: {columns: {qc_T: [0, 0, 1, 0]}}}
  fail: {table: {columns: {qc_RH: [0, 0, 1, 0]}}}
