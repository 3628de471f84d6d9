family: Variables
needs:
  - An attribute names a variable, or several, that must exist
rule:
  summary: The key variables are in the file.
  check: references
  with: {attribute: key_variables, many: true}
netcdf:
  given: {attributes: {key_variables: time T}}
  fail: {attributes: {key_variables: time P}}
table:
  layout: {header_lines: 4}
  given: {table: {above: ["site,key_variables", "-,-", "sgp,time T"]}}
  fail: {table: {above: ["site,key_variables", "-,-", "sgp,time P"]}}
