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
  layout: {comment: "#", global_attributes: {separator: "="}}
  given: {table: {above: ["# key_variables = time T"]}}
  fail: {table: {above: ["# key_variables = time P"]}}
