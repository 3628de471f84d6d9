family: Values
needs:
  - No value is NaN or infinite
  - Missing data are written in one way only
rule:
  summary: Missing temperatures are not written as -999, NaN or infinity.
  select: {name: T}
  check: missing-values
  with: {forbidden: [-999], nan: true, infinity: true}
netcdf:
  pass: {variables: {T: {set: {2: 1e37}}}}
  fail: {variables: {T: {set: {2: .nan}}}}
table:
  fail: {table: {columns: {T: [11.5, 11.7, -999, 12.1]}}}
