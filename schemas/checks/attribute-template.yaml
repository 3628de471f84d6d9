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
  layout: {header_lines: 4}
  given: {table: {above: ["site,level,datastream", "-,-,-", "sgp,b1,sgp.b1"]}}
  fail: {table: {above: ["site,level,datastream", "-,-,-", "sgp,b1,sgp.a0"]}}
