adjust:
  station/units-unreadable: &own {severity: "off", because: ISFS has its own rules on spellings}
  station/units-pure-number: *own

rules:
  units-unparsable:
    summary: UDUNITS can read the units, or they are a known house spelling.
    why: Software cannot convert or label what it cannot read.
    reference: "ISFS: Variable Names and Attributes"
    help: Write the units as UDUNITS spells them, such as "m/s", "degC" or "W/m^2".
    severity: warning
    select: {has: units, not: [{role: time}, {name: base_time}]}
    check: units
    example:
      fail: {variables: {T_2m: {attributes: {units: degrees centigrade-ish}}}}

  units-misread:
    summary: UDUNITS reads the units as what they mean.
    why: These spellings are accepted as something else, so conversions fail or are silently wrong.
    reference: "ISFS: Variable Names and Attributes"
    severity: warning
    select: {has: units}
    check: units-spelling
    with:
      misread:
        mb: millibarn, an area
        W/mDegk: watts per millikelvin
        gr: grains
        C: coulombs
        .01in/5sec: a length times a time
    after: [units-quantity, moment-units]
    fix:
      safety: safe
      does: writes the spelling that UDUNITS reads rightly, such as mbar for mb
    example:
      fail: {variables: {P_2m: {attributes: {units: mb}}}}

  units-house-style:
    summary: The units are spelt so that software outside ISFS can read them.
    why: These spellings are usual in ISFS files, and people understand them, but UDUNITS does not.
    reference: "ISFS: Variable Names and Attributes"
    severity: info
    select: {has: units}
    check: units-spelling
    after: [units-quantity, moment-units]
    fix:
      safety: safe
      does: writes the spelling that UDUNITS reads, such as degree for deg
    example:
      fail: {variables: {ldiag_10m: {attributes: {units: none}}}}

  units-quantity:
    summary: The units suit the quantity in the short_name.
    why: Either the units or the name is wrong, and a reader cannot tell which.
    reference: "ISFS: Variable Names and Attributes"
    help: Correct the units attribute.
    severity: warning
    select: {moment: 1}
    check: units
    with: {table: {table: quantities}, required: true}
    after: [units-unparsable, name-mangling]
    example:
      fail: {variables: {T_2m: {attributes: {units: m/s}}}}
      pass: {variables: {T_2m: {attributes: {units: K}, data: 291.3}}}

  moment-units:
    summary: A moment's units are the product of its factors' units.
    why: Fluxes are computed from these, and would be off by the same factor.
    reference: "ISFS: Variable Names and Attributes"
    help: Join the factors' units with a space, as in "m/s degC", and write a repeated one as "(m/s)^2".
    severity: warning
    select: {moment: [2, 3, 4]}
    check: moment-units
    with: {table: {table: quantities}}
    after: [name-mangling]
    example:
      fail: {variables: {u_w__10m: {attributes: {units: m/s}}}}
      pass: {variables: {u_w__10m: {attributes: {units: m2 s-2}}}}
