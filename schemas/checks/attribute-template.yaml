family: Attributes
needs:
  - An attribute is composed of other attributes
  - A flag's attribute repeats that of its data
rule:
  summary: The datastream is the site and the level.
  check: attribute-template
  with: {attribute: datastream, template: "{site}.{level}"}
netcdf:
  given: {attributes: {site: sgp, level: b1, datastream: sgp.b1}}
  fail: {attributes: {datastream: sgp.a0}}
table:
  layout: {comment: "#", global_attributes: {separator: "="}}
  given: {table: {above: ["# site = sgp", "# level = b1", "# datastream = sgp.b1"]}}
  fail: {table: {above: ["# site = sgp", "# level = b1", "# datastream = sgp.a0"]}}
