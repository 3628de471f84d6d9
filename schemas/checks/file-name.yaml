family: Files
needs:
  - The file's name matches a pattern, or is composed of attributes
  - The dates in the file's name are those of the first and last records
rule:
  summary: The file is named for its station and its first day.
  check: file-name
  with:
    pattern: '[a-z]+_(?P<start>\d{8})\.(nc|csv)'
    what: station_YYYYMMDD
    start: {name: time}
netcdf:
  pass: {file_name: ridge_20240101.nc}
  fail: {file_name: ridge_20240102.nc}
table:
  pass: {file_name: ridge_20240114.csv}
  fail: {file_name: ridge_20240115.csv}
