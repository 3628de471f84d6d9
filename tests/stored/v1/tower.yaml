# With the files that it names, logger.yaml and any-table.yaml, this uses every key of format 1.
format: 1
name: tower
title: A tower's files
extends: [network.yaml]
include: [tower-values.yaml]
detect:
  - attributes: {Conventions: NET-, title: true, telex: false}
    variables: [{name: time}]
    format: [NETCDF3_CLASSIC, NETCDF4]
    file_name: '^tower'
series: {attributes: [title], file_name: '^([a-z]+)', format: true}
spellings: {mb: mbar, deg: null}
roles:
  thermometers: {quantity: T}
  clock: {coordinate: true, standard_name: time}
tables:
  quantities:
    T: {max: 45}

example:
  fresh: true
  file_name: tower.nc
  format: NETCDF4
  dimensions: {time: 3}
  unlimited: [time]
  attributes: {Conventions: NET-1.1, title: A tower, contact: The operator, history: Written, height: {type: float, value: 10}}
  variables:
    time:
      type: double
      dimensions: [time]
      attributes: {standard_name: time, units: hours since 2024-01-14}
      data: {start: 0, step: 1}
    T_2m: {attributes: {long_name: Temperature, short_name: T.2m, units: degC}, data: [1, 2], set: {2: 3}, compressed: true}
  groups:
    notes: {attributes: {comment: Nothing to say}}
  beside:
    notes.txt: {content: "Notes..", cut: 1, overwrite: {0: 110}}

rules:
  start:
    summary: The file says when it starts.
    why: The catalog shows it.
    help: Add time_coverage_start.
    reference: The tower's handbook
    severity: warning
    when: {attributes: {height: true}, file_name: '^tower'}
    check: attributes
    with: {required: [time_coverage_start]}
    fix:
      safety: safe
      does: takes the start from the data
      measure:
        time_coverage_start: {of: {role: clock}, take: first}
        geospatial_vertical_max: {of: {name: height}, take: max, units: m}
    example:
      given: {attributes: {time_coverage_start: "2024-01-14T00:00:00Z"}}
      pass: {attributes: {comment: Complete}}
      fail: {attributes: {time_coverage_start: null}}
  classic:
    storage: true
    severity: info
    when: [{format: NETCDF3_CLASSIC}]
    check: storage
    with: {formats: [NETCDF4]}

adjust:
  network/licence: off
  network/history: {needs: network/texts, severity: warning}
  network/range:
    - {select: {height: 10m}, with: {table: {T: {max: 30}}}, severity: warning, because: it is cooler aloft}
  network/texts:
    - {attribute: [serial], type: int, value: '\d+', severity: info}
