rules:
  short-name:
    summary: Every measurement has a short_name.
    why: It is the variable's real name. ISFS software looks variables up by it, and mangling cannot be undone.
    reference: "ISFS: Variable Names and Attributes"
    help: Add the dotted name, such as short_name = "T.2m.t0".
    severity: warning
    select: {role: measurement}
    check: attributes
    with: {required: [short_name]}
    example:
      fail: {variables: {T_2m: {attributes: {short_name: null}}}}

  name-mangling:
    summary: A variable's name is its short_name, with punctuation as underscores.
    why: If they differ, software that goes by one finds another sensor than software that goes by the other.
    reference: "ISFS: Variable Names and Attributes"
    help: Rename the variable, or correct its short_name.
    select: {role: series, has: short_name}
    check: mangled-name
    fix:
      safety: unsafe
      does: renames the variable after its short_name
    # Files written before May 2013 collapse underscores. The writer marks a superseded short_name with _old.
    with: {characters: ".'(),*", collapsed: true, retired: _old}
    example:
      fail: {variables: {T_2m: {attributes: {short_name: T.10m}}}}
      pass:
        variables:
          T_2m: null
          T_0_5m_1: {attributes: {_FillValue: 1e37, short_name: T.0.5m, units: degC}, data: 18}

  short-name-form:
    summary: A short_name has the form quantity[.qualifier][.height][.site].
    why: Readers split it to find the quantity, the height and the site.
    reference: "ISFS: Variable Names and Attributes"
    help: Join the fields with single periods, and give each factor of a moment its prime, as in w'tc'.2m.
    severity: warning
    select: {role: series}
    check: short-name-form
    after: [short-name, name-mangling]
    example:
      fail: {variables: {T_2m: {attributes: {short_name: T..2m}}}}

  short-name-unique:
    summary: No two time series have one short_name.
    why: Software that looks variables up by short_name finds only one of them.
    reference: "ISFS: Variable Names and Attributes"
    help: Tell them apart with a qualifier, as in T.a.2m and T.b.2m.
    severity: warning
    select: {role: series}
    check: short-name-unique
    after: [name-mangling]
    example:
      fail: {variables: {T_2m_1: {attributes: {_FillValue: 1e37, short_name: T.2m, units: degC}, data: 18}}}

  site-listed:
    summary: A site in a variable's name is listed in the sites variable, if there is one.
    why: A site that is not listed has no position, and loops over the sites leave its data out.
    reference: "ISFS: Variable Names and Attributes"
    help: Add the site to sites, with its latitude and longitude.
    severity: warning
    # With a station dimension the name has no site, so its last field is a qualifier.
    select: {role: series, not: {dimension: "station*"}}
    check: listed-site
    with:
      sites: {name: sites, type: text}
      qualifiers: [in, out, net, "on", "off", direct, diffuse, global]
      retired: _old
    after: [name-mangling]
    example:
      given:
        dimensions: {sites: 2, sitenamelen: 4}
        variables:
          T_2m_t9: {attributes: {_FillValue: 1e37, short_name: T.2m.t9, units: degC}, data: 18}
      fail: {variables: {sites: {type: char, dimensions: [sites, sitenamelen], data: [t0, t1]}}}
      pass: {variables: {sites: {type: char, dimensions: [sites, sitenamelen], data: [t0, t9]}}}
