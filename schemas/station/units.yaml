rules:
  units-misread:
    summary: UDUNITS reads the units as what they mean.
    why: It takes "mb" for an area and "degrees C" for an angle times a charge, so conversions fail or are silently wrong.
    reference: "CF 3.1; UDUNITS-2: Unit Syntax"
    help: Spell the units as UDUNITS does, such as "degC", "mbar" or "m s-1".
    severity: warning
    select: &stated
      has: units
      type: numeric
      not: [{attribute: {units: ["* since *", "* Since *", "* SINCE *"]}}, {name: [time, Time, TIME]}, {standard_name: time}]
    check: units-as-meant
    with: {report: misread, spellings: {table: meant_units}}
    after: [cf/units-valid, cf/units-canonical, cf/horizontal-units, isfs/units-misread,
            isfs/units-quantity, isfs/moment-units, libinsitu/units, libinsitu/station-units]
    fix:
      safety: safe
      does: writes the spelling that UDUNITS reads rightly, such as mbar for mb
    example:
      fail: {variables: {p: {attributes: {units: mb}}}}
      pass: {variables: {p: {attributes: {units: mbar}}}}

  units-unreadable:
    summary: UDUNITS can read the units.
    why: Software cannot convert or compare what it cannot read.
    reference: "NetCDF User Guide: Attribute Conventions"
    help: Spell the units as UDUNITS does, such as "m s-1" or "degC", and put any remark in long_name or comment.
    severity: warning
    select: *stated
    check: units-as-meant
    with: {report: refused, spellings: {table: meant_units}}
    after: &refused [cf/units-valid, isfs/units-unparsable, libinsitu/units, libinsitu/station-units]
    fix:
      safety: safe
      does: writes the spelling that UDUNITS reads, such as degC for Deg C
    example:
      fail: {variables: {T: {attributes: {units: Deg C}}}}

  units-pure-number:
    summary: A pure number has the units "1", or none.
    why: People understand "unitless" and "-", but software that parses units stops at them.
    reference: CF 3.1
    help: Write "1", or leave the units out.
    severity: info
    select: *stated
    check: units-as-meant
    with: {report: number, spellings: {table: meant_units}}
    after: *refused
    fix:
      safety: safe
      does: writes "1"
    example:
      fail: {variables: {n: {attributes: {units: unitless}, data: 3}}}
