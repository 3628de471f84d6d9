family: Flags
needs:
  - A flag holds only its declared values or bits
  - Each bit that is set has a numbered description
  - Each flag value or mask has a meaning
rule:
  summary: The status word uses only its first three bits.
  select: {name: status}
  check: flags
  with: {bits: [1, 2, 3]}
netcdf:
  given: {variables: {status: {type: int, data: [0, 1, 6, 0]}}}
  fail: {variables: {status: {set: {2: 8}}}}
table:
  layout: {columns: {status: {}}}
  given: {table: {columns: {status: [0, 1, 6, 0]}}}
  fail: {table: {columns: {status: [0, 1, 8, 0]}}}
