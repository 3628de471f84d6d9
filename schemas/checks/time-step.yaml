family: Time
needs:
  - Times have no gaps, duplicates or reversals
  - Records are a stated interval apart
  - Times fall on the hour, or in the middle of their interval
rule:
  summary: Records are ten minutes apart.
  select: {name: time}
  check: time-step
  with: {step: 600, strict: true}
netcdf:
  given: {variables: {time: {data: [0, 600, 1200, 1800]}}}
  fail: {variables: {time: {data: [0, 600, 1200, 2400]}}}
table:
  fail: {table: {columns: {time: ["2024-01-14T00:00", "2024-01-14T00:10", "2024-01-14T00:10", "2024-01-14T00:20"]}}}
