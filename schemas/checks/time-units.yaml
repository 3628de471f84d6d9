family: Time
needs:
  - Times can be read, and count a certain unit from a certain epoch
rule:
  summary: Times count seconds.
  check: time-units
  select: {name: "time*"}
  with: {unit: seconds}
netcdf:
  fail: {variables: {time: {attributes: {units: "minutes since 2024-01-01"}}}}
table:
  layout: {columns: {time_sent: {type: text, optional: true}}}
  fail: {table: {columns: {time_sent: [dawn, noon, dusk, night]}}}
