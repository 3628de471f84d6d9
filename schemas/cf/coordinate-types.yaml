# Chapter 4 and Appendix D.
adjust:
  cf/time-reference-spelling:
    - attribute: units
      value: '.*\d-\d+-\d+[T ]\d+:[\d:.]+ 0?0:00\s*'
      severity: warning
      because: this is how ARM and ISFS write UTC

rules:
  axis-value:
    summary: axis is X, Y, Z or T.
    why: Readers know no other axes.
    reference: CF-{version} §4
    help: Write X, Y, Z or T, or remove the attribute.
    select: {has: axis}
    check: known-word
    with: {attribute: axis, words: [X, Y, Z, T], any_case: true}
    example:
      fail: {variables: {lat: {attributes: {axis: north}}}}

  # The conformance document bars axis from auxiliary coordinates, but the text of chapter 5 allows it.
  axis-placement:
    summary: Only coordinates have axis.
    why: On any other variable it describes nothing.
    reference: CF-{version} §4
    help: Name the variable in the coordinates attribute of the data that it locates, or remove axis.
    select: {not: {cf: [coordinate, auxiliary, bounds, node, container]}}
    check: out-of-place
    with: {names: [axis], reason: &no-coordinate but the variable is not a coordinate}
    needs: [coordinates-exist, coordinates-attribute, feature-coordinates]
    example:
      fail: {variables: {T: {attributes: {axis: Z}}}}

  axis-type:
    summary: axis agrees with the units and with positive.
    why: Some readers go by axis and others by the units, and they would disagree.
    reference: CF-{version} §4
    help: Longitude is X, latitude Y, a vertical coordinate Z and time T.
    select: {has: axis, cf: [coordinate, auxiliary]}
    check: axis-fits-type
    after: [axis-value, horizontal-units]
    example:
      fail: {variables: {lat: {attributes: {axis: Z}}}}

  axis-unique:
    summary: No two coordinates of a variable have the same axis.
    why: A reader could not tell which of them to plot against.
    reference: CF-{version} §4
    help: Keep axis on one of them.
    select: {cf: [data, domain]}
    check: distinct-axes
    after: [axis-type]
    example:
      fail:
        variables:
          T: {attributes: {coordinates: y}}
          y: {dimensions: [lat], attributes: {long_name: northing, units: m, axis: Y}, data: [0, 1]}

  horizontal-units:
    summary: Latitude is in degrees_north and longitude in degrees_east.
    why: Readers find them by these units. Plain degrees mean a rotated grid.
    reference: CF-{version} §4.1
    help: Write degrees_north or degrees_east. On a rotated grid, the standard names are grid_latitude and grid_longitude.
    select: {standard_name: [latitude, longitude], cf: [coordinate, auxiliary], type: numeric}
    check: horizontal-units
    replaces: [units-required, units-valid, units-canonical]
    with: {units: {latitude: degrees_north, longitude: degrees_east}}
    example:
      fail: {variables: {lat: {attributes: {units: degrees}}}}

  positive:
    summary: A vertical coordinate has positive, unless it is a pressure.
    why: The units do not say whether the values grow upward or downward.
    reference: CF-{version} §4.3
    help: Add positive = "up" for a height, or "down" for a depth.
    select:
      type: numeric
      any:
        - {cf: vertical}
        - {cf: coordinate, standard_name: [height, altitude, depth, "height_above_*", "depth_below_*"]}
        - {cf: auxiliary, standard_name: [height, altitude, depth]}
    check: states-direction
    after: [axis-type]
    example:
      given: &height
        variables:
          T: {attributes: {coordinates: z, cell_methods: "time: lat: lon: z: point"}}
          z: {dimensions: [], attributes: {standard_name: height, units: m, axis: Z, positive: up}, data: 2}
      fail: {variables: {z: {attributes: {positive: null}}}}

  positive-value:
    summary: positive is up or down.
    why: Readers know no other directions.
    reference: CF-{version} §4.3
    help: Write "up" or "down".
    select: {has: positive}
    check: known-word
    with: {attribute: positive, words: [up, down], any_case: true}
    example:
      given: *height
      fail: {variables: {z: {attributes: {positive: upward}}}}

  positive-direction:
    summary: positive agrees with the standard name.
    why: Readers follow positive, so the data may be drawn upside down.
    reference: CF-{version} §4.3
    help: Correct positive, or choose the standard name that has this direction.
    since: "1.7"
    severity: warning
    select: {has: positive}
    check: direction-fits-name
    with: {directions: {up: [height, altitude, "height_above_*"], down: [depth, "depth_below_*"]}}
    after: [positive-value]
    example:
      given: *height
      fail: {variables: {z: {attributes: {positive: down}}}}

  formula-terms:
    summary: formula_terms gives terms of the coordinate's formula, each with a variable that exists.
    why: Otherwise heights or pressures cannot be computed.
    reference: CF-{version} §4.3.2
    changes: &parametric {"1.7": {reference: "CF-{version} §4.3.3"}}
    help: 'Take the standard name and its terms from Appendix D, as in "sigma: lev ps: PS ptop: PTOP".'
    select: {has: formula_terms, cf: [coordinate, auxiliary]}
    check: formula-terms
    with: &formulas
      formulas:
        atmosphere_ln_pressure_coordinate:
          terms: {p0: Pa, lev: "1"}
          computes: &pressure
            air_pressure:
              p0: [reference_air_pressure_for_atmosphere_vertical_coordinate]
              ps: [surface_air_pressure]
              ptop: [air_pressure_at_top_of_atmosphere_model]
        atmosphere_sigma_coordinate: {terms: {sigma: "1", ps: Pa, ptop: Pa}, computes: *pressure}
        atmosphere_hybrid_sigma_pressure_coordinate: {terms: {a: "1", ap: Pa, b: "1", ps: Pa, p0: Pa}, computes: *pressure}
        atmosphere_hybrid_height_coordinate:
          terms: {a: m, b: "1", orog: m}
          computes: &altitude
            altitude: {orog: [surface_altitude], ztop: [altitude_at_top_of_atmosphere_model]}
            height_above_geopotential_datum:
              orog: [surface_height_above_geopotential_datum]
              ztop: [height_above_geopotential_datum_at_top_of_atmosphere_model]
        atmosphere_sleve_coordinate: {terms: {a: "1", b1: "1", b2: "1", ztop: m, zsurf1: m, zsurf2: m}, computes: *altitude}
        ocean_sigma_coordinate:
          terms: {sigma: "1", eta: m, depth: m}
          computes: &ocean # Table D.1. Later names in a list are aliases of the first.
            altitude:
              zlev: [altitude]
              eta: [sea_surface_height_above_geoid, sea_surface_elevation, sea_surface_elevation_anomaly]
              depth: [sea_floor_depth_below_geoid, sea_floor_depth]
            height_above_geopotential_datum:
              zlev: [height_above_geopotential_datum]
              eta: [sea_surface_height_above_geopotential_datum]
              depth: [sea_floor_depth_below_geopotential_datum]
            height_above_reference_ellipsoid:
              zlev: [height_above_reference_ellipsoid]
              eta: [sea_surface_height_above_reference_ellipsoid]
              depth: [sea_floor_depth_below_reference_ellipsoid]
            height_above_mean_sea_level:
              zlev: [height_above_mean_sea_level]
              eta: [sea_surface_height_above_mean_sea_level, sea_surface_height, sea_surface_height_above_sea_level]
              depth: [sea_floor_depth_below_mean_sea_level, sea_floor_depth_below_sea_level]
        ocean_s_coordinate: {terms: {s: "1", eta: m, depth: m, a: "1", b: "1", depth_c: m}, computes: *ocean}
        ocean_s_coordinate_g1: &generic {terms: {s: "1", c: "1", eta: m, depth: m, depth_c: m}, computes: *ocean}
        ocean_s_coordinate_g2: *generic
        ocean_sigma_z_coordinate: {terms: {sigma: "1", eta: m, depth: m, depth_c: m, nsigma: "1", zlev: m}, computes: *ocean}
        # An empty text leaves a term's units open.
        ocean_double_sigma_coordinate: {terms: {sigma: "1", depth: m, z1: m, z2: m, a: "", href: m, k_c: "1"}, computes: *ocean}
    example:
      given: &sigma
        variables:
          T: {attributes: {coordinates: lev, cell_methods: "time: lat: lon: lev: point"}}
          ps: {dimensions: [], attributes: {standard_name: surface_air_pressure, units: Pa}, data: 100000}
          lev:
            dimensions: []
            attributes: {standard_name: atmosphere_sigma_coordinate, units: "1", positive: down, formula_terms: "sigma: lev ps: ps"}
            data: 0.9
      fail: {variables: {lev: {attributes: {formula_terms: "sigma: lev ps: ps ptop: top"}}}}

  formula-placement:
    summary: Only coordinates and their bounds have formula_terms.
    why: A formula is found through the coordinates of the data.
    reference: CF-{version} §4.3.2
    changes: *parametric
    help: Move formula_terms to the vertical coordinate, or name this variable in a coordinates attribute.
    select: {not: {cf: [coordinate, auxiliary, bounds]}}
    check: out-of-place
    with: {names: [formula_terms], reason: *no-coordinate}
    needs: [coordinates-exist]
    example:
      fail: {variables: {T: {attributes: {formula_terms: "sigma: lat"}}}}

  formula-units:
    summary: The terms of a formula have units that fit it.
    why: The formula would add unlike quantities.
    reference: &formula-section CF-{version} §4.3.3
    help: Correct the units, or the variable that the term names.
    since: "1.9"
    select: {has: formula_terms, cf: [coordinate, auxiliary]}
    check: formula-term-units
    with: *formulas
    example:
      given: *sigma
      fail: {variables: {ps: {attributes: {standard_name: null, long_name: surface, units: m}}}}

  formula-names:
    summary: The standard names of a formula's terms and of its result belong together.
    why: They say from which surface the computed coordinate is measured.
    reference: *formula-section
    help: Use one of the sets of names in Appendix D.
    since: "1.7"
    select: {has: formula_terms, cf: [coordinate, auxiliary]}
    check: formula-standard-names
    with: *formulas
    example:
      given: *sigma
      fail: {variables: {lev: {attributes: {computed_standard_name: altitude}}}}

  computed-name-placement:
    summary: computed_standard_name comes with formula_terms.
    why: It names the result of a formula.
    reference: *formula-section
    help: Add formula_terms, or remove computed_standard_name.
    since: "1.7"
    select: {has: computed_standard_name, not: {cf: bounds}}
    check: comes-with
    with: {given: [computed_standard_name], required: [formula_terms]}
    example:
      given: *sigma
      pass: {variables: {lev: {attributes: {computed_standard_name: air_pressure}}}}
      fail: {variables: {lev: {attributes: {computed_standard_name: air_pressure, formula_terms: null}}}}

  time-units:
    summary: A time coordinate has units of the form "<unit of time> since <date>".
    why: Without them no value can be placed in time.
    reference: CF-{version} §4.4
    changes: &time-units {"1.12": {reference: "CF-{version} §4.4.1"}, "1.13": {reference: "CF-{version} §4.4.2"}}
    help: Write units such as "seconds since 1970-01-01 00:00:00".
    select: &time {cf: time, type: numeric}
    check: time-coordinate-units
    replaces: [units-required, units-valid, units-canonical, station/time-reference]
    example:
      fail: {variables: {time: {attributes: {units: null}}}}

  time-reference:
    summary: The reference date and time exist in the calendar.
    why: Every time is counted from it.
    reference: CF-{version} §4.4
    changes:
      "1.9": {with: {seconds_below: 60, begins: {standard: &zero [0, 1, 1], gregorian: *zero, julian: *zero}}}
      "1.12":
        reference: CF-{version} §4.4.2
        with:
          seconds_below: 60
          begins: &begins {standard: *zero, gregorian: *zero, julian: *zero, utc: [1972, 1, 1], tai: [1958, 1, 1]}
          leap_seconds:
            utc: ["1972-06", "1972-12", "1973-12", "1974-12", "1975-12", "1976-12", "1977-12", "1978-12", "1979-12",
              "1981-06", "1982-06", "1983-06", "1985-06", "1987-12", "1989-12", "1990-12", "1992-06", "1993-06",
              "1994-06", "1995-12", "1997-06", "1998-12", "2005-12", "2008-12", "2012-06", "2015-06", "2016-12"]
      "1.13": {reference: "CF-{version} §4.4.3"}
    help: Correct the date in the units, or the calendar.
    select: *time
    check: reference-in-calendar
    with: {seconds_below: 61}
    example:
      fail: {variables: {time: {attributes: {units: hours since 2023-02-29}}}}

  time-reference-udunits:
    summary: UDUNITS can read the reference.
    why: Time units follow UDUNITS, which takes no zone without a time of day, and no offset after a zone's name.
    reference: CF-{version} §4.4
    changes: *time-units
    help: &in-full Write it as in "2024-01-01 00:00:00", with any zone as an offset such as +01:00.
    select: *time
    check: udunits-reference
    after: [time-reference]
    replaces: [station/time-reference]
    fix: &respell
      safety: safe
      does: writes the same instant as YYYY-MM-DD hh:mm:ss
    example:
      fail: {variables: {time: {attributes: {units: hours since 2024-01-01 UTC}}}}

  time-reference-spelling:
    summary: The reference is written y-m-d H:M:S, and its zone is Z or a signed offset.
    why: Readers differ on the other spellings that UDUNITS takes.
    reference: CF-{version} §4.4.1
    help: *in-full
    since: "1.12"
    severity: warning
    select: *time
    check: reference-spelling
    with:
      barred: &barred-in-1-12
        a date without hyphens: '^\d{5,}(?![-\d])|^\d{8}'
        the name of a zone: '(?i)UTC|GMT'
    changes:
      "1.13":
        reference: CF-{version} §4.4.2
        severity: error
        with:
          barred:
            <<: *barred-in-1-12
            a time without colons: '^[-+\d]+[T ]\s*\d{3}'
            an offset without a colon: ':[\d.]+\s*[-+]?(?<![\d.])\d{3,4}$'
            an offset without a sign: ':[\d.]+\s+\d[\d:]*$'
    after: [time-reference, time-reference-udunits, time-reference-form]
    replaces: [station/time-reference]
    fix: *respell
    example:
      fail: {variables: {time: {attributes: {units: "hours since 2024-01-01 00:00:00 UTC"}}}}

  time-reference-form:
    summary: The reference has a whole date, and a zone offset only after a time of day.
    why: Readers complete a partial reference in different ways.
    reference: &units-section CF-{version} §4.4.2
    help: Write it in full, as in "2024-01-01 00:00:00".
    since: "1.13"
    select: *time
    check: reference-form
    replaces: [station/time-reference]
    example:
      fail: {variables: {time: {attributes: {units: hours since 2024-01}}}}

  time-zone-forbidden:
    summary: In the utc and tai calendars the reference has no zone offset.
    why: These calendars are defined at zero offset only.
    reference: *units-section
    help: &to-zero Give the same instant with an offset of zero.
    since: "1.13"
    select: *time
    check: reference-zone
    with: {calendars: [utc, tai]}
    example:
      given: {variables: {time: {attributes: {calendar: tai}}}}
      fail: &zoned {variables: {time: {attributes: {units: "hours since 2024-01-01 00:00:00 -06:00"}}}}

  time-zone:
    summary: The reference has no zone offset but zero.
    why: The sign of an offset and summer time are easily mistaken.
    reference: *units-section
    help: *to-zero
    since: "1.13"
    severity: warning
    select: *time
    check: reference-zone
    after: [time-zone-forbidden, time-reference, time-reference-form]
    example:
      fail: *zoned

  time-months:
    summary: Time is not counted in months or years.
    why: These units have a fixed length, so the values drift from the calendar's months and years.
    reference: CF-{version} §4.4
    changes: *time-units
    help: Count days.
    severity: warning
    select: *time
    check: time-unit-choice
    with: {avoid: [month, year]}
    replaces: [station/time-reference]
    example:
      fail: {variables: {time: {attributes: {units: months since 2024-01-01}}}}

  time-utc-seconds:
    summary: In the utc calendar time is counted in seconds.
    why: A minute, hour or day that holds a leap second is longer than the unit of that name.
    reference: *units-section
    help: Count seconds.
    since: "1.13"
    severity: warning
    select: *time
    check: time-unit-choice
    with: {avoid: [minute, hour, day], calendars: [utc]}
    example:
      given: {variables: {time: {attributes: {calendar: utc, units: seconds since 2024-01-01}}}}
      fail: {variables: {time: {attributes: {units: hours since 2024-01-01}}}}

  time-prefix:
    summary: No unit of time but the second has a decimal prefix.
    why: The SI allows no others, and few readers know them.
    reference: *units-section
    help: Use the unit without its prefix.
    since: "1.13"
    severity: warning
    select: *time
    check: time-unit-choice
    with:
      spelling: '^((yotta|zetta|exa|peta|tera|giga|mega|kilo|hecto|deka|deca|deci|centi|milli|micro|nano|pico|femto|atto|zepto|yocto)|da|[YZEPTGMkhdcmunpfazy])((minute|hour|day|week|month|year)s?|min|hr?|d|yr)$'
    example:
      fail: {variables: {time: {attributes: {units: millidays since 2024-01-01}}}}

  time-since:
    summary: Time units use the word since.
    why: UDUNITS also reads after, from, ref and @, but most software does not.
    reference: CF-{version} §4.4
    changes: *time-units
    help: Write "since".
    since: "1.11"
    severity: warning
    select: *time
    check: says-since
    example:
      fail: {variables: {time: {attributes: {units: hours after 2024-01-01}}}}

  time-year-zero:
    summary: Year 0 is not used in a real-world calendar.
    why: It once marked a climatology, and that use is deprecated.
    reference: CF-{version} §4.4
    changes:
      "1.9": {with: {calendars: [standard, gregorian, julian], values: true}}
      "1.12": {reference: "CF-{version} §4.4.2"}
      "1.13": {reference: "CF-{version} §4.4.3"}
    help: Use real years, with the climatology attribute if the data are one.
    severity: warning
    select: *time
    check: year-zero
    with: {calendars: [standard, gregorian]}
    after: [time-reference]
    example:
      fail: {variables: {time: {attributes: {units: hours since 0000-01-01}}}}

  time-in-calendar:
    summary: Every time exists in the calendar.
    why: utc runs from 1972 to the present and tai from 1958. The standard and julian calendars have no negative years.
    reference: &calendar-section CF-{version} §4.4.3
    help: Correct the values, or use the proleptic_gregorian calendar.
    since: "1.13"
    select: *time
    check: times-in-calendar
    with: {begins: *begins, past_only: [utc]}
    after: [time-reference]
    example:
      given: {variables: {time: {attributes: {calendar: tai, units: hours since 1958-01-01}}}}
      fail: {variables: {time: {set: {0: -1}}}}

  time-crosses-1582:
    summary: Times in the standard calendar keep to one side of October 1582.
    why: Ten days are left out there, and not all software knows it.
    reference: CF-{version} §4.4.1
    changes:
      "1.12": {reference: "CF-{version} §4.4.2"}
      "1.13": {reference: *calendar-section, with: {date: &reform [1582, 10, 15], calendars: &mixed [standard, gregorian], with_reference: true}}
    help: Use a reference date near the data, or the proleptic_gregorian calendar.
    severity: warning
    select: *time
    check: crosses-date
    with: {date: *reform, calendars: *mixed}
    after: [time-reference, time-in-calendar, time-year-zero]
    example:
      fail: {variables: {time: {attributes: {units: days since 1582-10-04}}}}

  calendar:
    summary: The calendar is one of CF's, or month_lengths defines it.
    why: Otherwise the values cannot be turned into dates.
    reference: CF-{version} §4.4.1
    changes:
      "1.12":
        reference: CF-{version} §4.4.2
        with:
          names: [standard, gregorian, proleptic_gregorian, julian, noleap, 365_day, all_leap, 366_day, 360_day, none, utc, tai]
          exclusive: true
      "1.13": {reference: *calendar-section}
    help: For observations, write "standard".
    select: {cf: time}
    check: calendar-defined
    with: {names: [standard, gregorian, proleptic_gregorian, julian, noleap, 365_day, all_leap, 366_day, 360_day, none]}
    example:
      fail: {variables: {time: {attributes: {calendar: lunar}}}}

  calendar-stated:
    summary: A time coordinate states its calendar.
    why: A reader cannot tell the default from an oversight.
    reference: CF-{version} §4.4.1
    changes: &calendar {"1.12": {reference: "CF-{version} §4.4.2"}, "1.13": {reference: *calendar-section}}
    help: For observations, add calendar = "standard".
    since: "1.9"
    severity: warning
    select: {cf: time, type: numeric, has: units, not: {has: month_lengths}}
    check: attributes
    with: {required: [calendar]}
    after: [calendar]
    example:
      fail: {variables: {time: {attributes: {calendar: null}}}}

  calendar-deprecated:
    summary: The calendar is called standard, not gregorian.
    why: It is Julian before 1582, so the older name misleads.
    reference: CF-{version} §4.4.1
    changes: *calendar
    help: Write "standard". The dates stay the same.
    since: "1.9"
    severity: warning
    select: {has: calendar, not: {cf: bounds}}
    check: retired-word
    with: {attribute: calendar, successors: {gregorian: standard}}
    fix:
      safety: safe
      does: writes standard for gregorian
    example:
      fail: {variables: {time: {attributes: {calendar: Gregorian}}}}

  calendar-placement:
    summary: Only times have a calendar.
    why: On any other variable it describes nothing.
    reference: CF-{version} §4.4.1
    changes: *calendar
    help: Remove the attribute, or give the variable the units of a time.
    select:
      not: [{cf: [time, bounds]}, {attribute: {units: "* since *"}}]
    check: out-of-place
    with: {names: [calendar, month_lengths, leap_year, leap_month], reason: but the variable is not a time coordinate}
    example:
      fail: {variables: {T: {attributes: {calendar: standard}}}}

  calendar-explicit:
    summary: month_lengths is twelve integers, leap_year is one, and leap_month is one from 1 to 12.
    why: They are all that defines an explicit calendar.
    reference: CF-{version} §4.4.1
    changes: &explicit {"1.12": {reference: "CF-{version} §4.4.5"}, "1.13": {reference: "CF-{version} §4.4.4"}}
    help: Store them as int, with a length for each month.
    select: {cf: time, has: [month_lengths, leap_year, leap_month]}
    check: integer-attributes
    with: {shapes: {month_lengths: [12], leap_year: [1], leap_month: [1, 1, 12]}}
    example:
      given: &paleo
        variables:
          time: {attributes: {calendar: paleo, month_lengths: [34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34], leap_year: 4, leap_month: 2}}
      fail: {variables: {time: {attributes: {leap_month: 13}}}}

  calendar-leap-month:
    summary: leap_month comes with leap_year.
    why: Without leap years it is ignored.
    reference: CF-{version} §4.4.1
    changes: *explicit
    help: Add leap_year, or remove leap_month.
    severity: warning
    select: {cf: time}
    check: comes-with
    with: {given: [leap_month], required: [leap_year]}
    example:
      given: *paleo
      fail: {variables: {time: {attributes: {leap_year: null}}}}

  leap-seconds-calendar:
    summary: A time has units_metadata only in a calendar that leaves leap seconds open.
    why: Every other calendar answers the question itself.
    reference: CF-{version} §4.4.3
    help: Remove units_metadata.
    since: "1.12"
    until: "1.12"
    select: {cf: time, has: units_metadata}
    check: known-word
    with: {attribute: calendar, words: [standard, gregorian, proleptic_gregorian, julian], any_case: true}
    after: [calendar]
    example:
      given: &leap
        attributes: {Conventions: CF-1.12}
        variables: {time: {attributes: {units_metadata: "leap_seconds: none"}}}
      fail: {variables: {time: {attributes: {calendar: noleap}}}}

  leap-seconds-stated:
    summary: A time in a real-world calendar has units_metadata.
    why: Without it the times are uncertain by some seconds.
    reference: CF-{version} §4.4.3
    help: 'Write units_metadata = "leap_seconds: none", or utc or unknown in place of none.'
    since: "1.12"
    until: "1.12"
    severity: warning
    select:
      cf: time
      has: units
      any:
        - {not: {has: [calendar, month_lengths]}}
        - {attribute: {calendar: [standard, gregorian, proleptic_gregorian, julian, Standard, Gregorian, Julian]}}
    check: attributes
    with: {required: [units_metadata]}
    example:
      given: *leap
      fail: {variables: {time: {attributes: {units_metadata: null}}}}
