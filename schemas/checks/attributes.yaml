family: Attributes
needs:
  - An attribute must be there, or must not be
  - An attribute has a type, matches a pattern, or is one of some words
  - Attributes agree in value, or are lists of one length
rule:
  summary: The file names its site, and gives a known data level.
  check: attributes
  with:
    required: [site, level]
    forbidden: [draft_*]
    values:
      site: {pattern: '^[a-z]{3}$', description: three small letters}
      level: {enum: [raw, checked]}
netcdf:
  given: {attributes: {site: sgp, level: raw}}
  fail: {attributes: {level: final}}
table:
  layout: {comment: "#", global_attributes: {separator: "="}}
  given: {table: {above: ["# site = sgp", "# level = raw"]}}
  fail: {table: {above: ["# site = sgp", "# level = final"]}}
