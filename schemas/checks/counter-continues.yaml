family: Values
needs:
  - No record is lost between one file and the next
rule:
  summary: Each file's records follow those of the file before it.
  check: counter-continues
  with: {variable: RECORD}
netcdf:
  given:
    variables: {RECORD: {type: int, data: [41, 42, 43, 44]}}
    beside:
      earlier.nc:
        format: NETCDF3_CLASSIC
        dimensions: {time: 2}
        variables:
          time: {type: double, attributes: {units: "seconds since 2024-01-01 00:00:00"}, data: [-120, -60]}
          T: {attributes: {_FillValue: 1e37, units: degC}, data: 11.4}
          RH: {attributes: {_FillValue: 1e37, units: "%"}, data: 71}
          RECORD: {type: int, data: [39, 40]}
  fail: {variables: {RECORD: {data: [51, 52, 53, 54]}}}
table:
  layout: {columns: {RECORD: {}}}
  given:
    table: {columns: {RECORD: [41, 42, 43, 44]}}
    beside:
      earlier.csv:
        content: |
          time,T,flag,RECORD
          2024-01-13T23:40,11.3,,39
          2024-01-13T23:50,11.4,,40
  fail: {table: {columns: {RECORD: [51, 52, 53, 54]}}}
