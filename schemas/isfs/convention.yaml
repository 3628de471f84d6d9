format: 1
name: isfs
title: NCAR ISFS NetCDF files
extends: [netcdf]
include: [time.yaml, dimensions.yaml, names.yaml, counts.yaml, units.yaml, values.yaml, globals.yaml]

# ISFS files have no Conventions attribute. base_time alone would also match ARM's files,
# and other tools borrow the isfs_ prefix and the dotted short names.
detect:
  - variables: [{name: [time, time_offset], has: interval(sec)}]
  - attributes: {NIDAS_version: true}
  - attributes: {wind3d_horiz_rotation: true}
  - attributes: {wind3d_tilt_correction: true}
  - variables: [{attribute: {short_name: "*.*"}}, {name: base_time}]

# One folder often holds several products, which only the name before the date tells apart.
series:
  file_name: '^(.*?)(?<!\d)(?:19|2\d)\d{6}(?:_\d{2,6})?(?:\.[A-Za-z]\w*)*$'
  format: true
  # Most files state no position. The site is the last part of a short name, as t0 in u.2m.t0.
  station: {attributes: project, facet: site}

adjust:
  series/time-base: {severity: info, with: {once: true}, because: each ISFS file counts from its own start}
  series/sample-dimensions: {severity: info, with: {once: true}, because: ISFS sizes them from each file's rates}

# A short name is quantity[.qualifier...][.height][.site]. Rsw.in.2m.t0 has all four, and w'tc'.2m is a moment.
facets:
  - attribute: short_name
    pattern: |
      (?x)
      (?= (?: [^()\ ] | \( [^()\ ]* \) )* $ )  # no spaces, and parentheses come in pairs
      (?! -?\d+c?m (?:\.|$) )                  # it does not start with a height
      (?P<_head> [^.']+ | (?:[^.']+'){2,4} )
      (?P<_tail> (?:\.[^.']+)* )
  - {of: _head, pattern: "(?P<quantity>[^']*?)(?:_min|_max)?", set: {moment: 1}}
  - {of: _head, pattern: "(?P<quantity>(?:[^']+'){2})", set: {moment: 2}}
  - {of: _head, pattern: "(?P<quantity>(?:[^']+'){3})", set: {moment: 3}}
  - {of: _head, pattern: "(?P<quantity>(?:[^']+'){4})", set: {moment: 4}}
  # A variance is a mean of squares, as w'w' and u'w'u'w' are: each factor has its pair.
  - of: _head
    pattern: |
      (?x) ([^']+') (?: \1 | \1 ([^']+') \2 | ([^']+') (?:\1\3|\3\1) )
    set: {variance: true}
  - {of: _head, pattern: "(?P<factors>[^']+)", repeat: true, set: {variance: false}}
  # A height may hold a period, as 0.5m does. Only a list of sites could tell the last field from a qualifier.
  - of: _tail
    repeat: true
    pattern: |
      (?x)
        (?P<_heights> -?\d+(?:\.\d+)?c?m ) (?=\.|$)
      | (?P<site> (?> \([^()]*\) | [^.]+ ) ) $
      | (?P<qualifiers> \([^()]*\) | [^.]+ )
  - {of: _heights, pattern: "(?P<height>.+)"}

roles:
  # The writer accepts time_offset in place of time.
  time: {name: [time, time_offset]}
  series: {dimension: time, not: [{role: time}, {name: base_time}, {type: text}]}
  # A counts variable's name is unpredictable, so the attribute is followed. The prefix catches orphans.
  counts: {any: [{named_by: counts}, {name: "counts*"}], not: [{has: short_name}, {role: time}]}
  measurement: {role: series, type: numeric, not: {role: counts}}
  sonic: {quantity: [u, v, w, tc]}

tables:
  # strftime of base_time, at the end of the name: prefixes hold digits too.
  file-names:
    - '(?<!\d)((?:19|2\d)\d{6})(?:_(\d{6}|\d{4}|\d\d))?(?:\.[A-Za-z]\w*)*$'

  # The limits are what cannot be so at a surface station, with room for a sensor's offset. They are not a climate.
  quantities:
    u: &wind {like: eastward_wind, min: -120, max: 120}
    v: *wind
    U: *wind
    V: *wind
    w: {like: upward_air_velocity, min: -50, max: 50}
    W: {like: upward_air_velocity, min: -50, max: 50}
    spd: &speed {like: wind_speed, min: 0, max: 120}
    Spd: *speed
    dir: &direction {like: wind_from_direction, min: 0, max: 360}
    Dir: *direction
    T: &air {like: air_temperature, min: -90, max: 60}
    Tdry: *air
    Tdew: {like: dew_point_temperature, min: -110, max: 40}
    tc: {like: virtual_temperature, min: -90, max: 70}
    Tirga: &housing {units: degC, min: -90, max: 85}
    Tcell: *housing
    Tcase: *housing
    Tdome: *housing
    Tsoil: &ground {like: soil_temperature, max: 95}
    Tsfc: *ground
    dTsoil_dt: {units: degC/s}
    RH: {like: relative_humidity, min: 0, max: 110}
    P: &pressure {like: surface_air_pressure, units: mbar, min: 300, max: 1100}
    Pirga: *pressure
    Pcell: *pressure
    h2o:
      - {units: g/m^3, min: -5, max: 100}
      - {units: mmol/m^3, min: -300, max: 5500}
      - {units: mmol/mol, min: -8, max: 150}
    kh2o: {units: g/m^3}
    co2:
      - {units: mg/m^3, min: 0, max: 20000}
      - {units: mmol/m^3, min: 0, max: 450}
      - {units: umol/mol, min: 0, max: 11000}
    Rsw: {like: surface_downwelling_shortwave_flux_in_air, units: W/m^2, min: -50, max: 2000}
    Rlw: {like: surface_downwelling_longwave_flux_in_air, units: W/m^2, min: 30, max: 1000}
    Rpile: {units: W/m^2, min: -500, max: 500}
    Rnet: &net {like: surface_net_downward_radiative_flux, units: W/m^2, min: -500, max: 1800}
    Rsum: *net
    Gsoil: &heat {like: downward_heat_flux_in_soil, units: W/m^2, min: -1000, max: 1000}
    Gsfc: *heat
    Qsoil: {like: volume_fraction_of_condensed_water_in_soil}
    Lambdasoil: &conductivity {units: W/m/K}
    Lambda: *conductivity
    Tau63: {units: s}
    Vdsm: {units: V}
    Vbatt: {units: V}
    Vheat: {units: V}
    Ifan: {units: mA}
    diagbits: {min: 0}
    latitude: {like: latitude}
    longitude: {like: longitude, min: -180, max: 360}
    altitude: {units: m, min: -500, max: 9000}

# House spellings, and what they mean. Every rule about units reads them as what they mean.
spellings:
  mb: mbar
  W/mDegk: W/m/K
  gr: g
  C: degC
  .01in/5sec: 0.01 in/(5 s)
  deg: degree
  vol%: "%"
  none: "1"
  RPM: rpm
  gm: g
  w/m^2: W/m^2
  vfract: "1"
  "#": count
  dBz: dBZ
  J/m^2h: J/m^2/h
  KJ: kJ
  umol/(m^2 * s): umol/m^2/s
  vdc: V

example:
  fresh: true
  file_name: isfs_qc_geo_tiltcor_20230804.nc
  format: NETCDF3_CLASSIC
  dimensions: {time: 8}
  unlimited: [time]
  attributes:
    NIDAS_version: v1.2.3
    dataset: qc_geo_tiltcor
    file_length_seconds: 86400
    wind3d_horiz_coordinates: geographic
    wind3d_horiz_rotation: 1
    wind3d_tilt_correction: 1
  variables:
    base_time:
      {type: int, dimensions: [], attributes: {units: "seconds since 1970-01-01 00:00:00 00:00"}, data: 1691107200}
    time:
      type: double
      attributes: {units: "seconds since 2023-08-04 00:00:00 00:00", interval(sec): 300.0}
      data: {start: 150, step: 300}
    counts_10m: {type: int, attributes: {_FillValue: 0, units: " "}, data: [6000, 6001]}
    u_10m: {attributes: {_FillValue: 1e37, short_name: u.10m, units: m/s, counts: counts_10m}, data: [2.1, 2.4]}
    w_10m: {attributes: {_FillValue: 1e37, short_name: w.10m, units: m/s, counts: counts_10m}, data: [0.02, -0.01]}
    u_u__10m:
      {attributes: {_FillValue: 1e37, short_name: "u'u'.10m", units: (m/s)^2, counts: counts_10m}, data: 0.4}
    w_w__10m:
      {attributes: {_FillValue: 1e37, short_name: "w'w'.10m", units: (m/s)^2, counts: counts_10m}, data: 0.1}
    u_w__10m:
      {attributes: {_FillValue: 1e37, short_name: "u'w'.10m", units: (m/s)^2, counts: counts_10m}, data: -0.06}
    ldiag_10m: {attributes: {_FillValue: 1e37, short_name: ldiag.10m}, data: 0}
    diagbits_10m: {attributes: {_FillValue: 1e37, short_name: diagbits.10m}, data: 0}
    T_2m: {attributes: {_FillValue: 1e37, short_name: T.2m, units: degC}, data: [18.2, 18.1]}
    P_2m: {attributes: {_FillValue: 1e37, short_name: P.2m, units: mbar}, data: [835.2, 835.3]}
