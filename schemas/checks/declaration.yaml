family: Variables
needs:
  - A variable has a certain type
  - A variable has certain dimensions, in a certain order, or is a scalar
rule:
  summary: Temperatures are floating-point numbers.
  check: declaration
  select: {name: "T*"}
  with: {types: [floating]}
netcdf:
  fail: {variables: {T_soil: {type: short, data: [8, 8, 9, 9]}}}
table:
  layout: {columns: {T_soil: {type: text, optional: true}}}
  fail: {table: {columns: {T_soil: [cold, cold, mild, mild]}}}
