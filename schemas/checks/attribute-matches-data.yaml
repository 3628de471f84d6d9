family: Attributes
needs:
  - An attribute gives the first or last time
  - An attribute gives the least or greatest value
rule:
  summary: The attribute start gives the first time.
  select: {name: time}
  check: attribute-matches-data
  with: {attribute: start, end: first}
netcdf:
  given: {attributes: {start: "2024-01-01T00:00:00Z"}}
  fail: {attributes: {start: "2023-01-01T00:00:00Z"}}
table:
  layout: {comment: "#", global_attributes: {separator: "="}}
  given: {table: {above: ["# start = 2024-01-14T00:00Z"]}}
  fail: {table: {above: ["# start = 2023-01-14T00:00Z"]}}
