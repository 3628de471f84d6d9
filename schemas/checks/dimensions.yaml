family: Variables
needs:
  - Dimensions have known names, or fixed lengths
  - The file has a certain number of records
rule:
  summary: A file holds four records.
  check: dimensions
  with:
    sizes: {time: 4, row: 4}
netcdf:
  fail: {dimensions: {time: 3}}
table:
  fail: {table: {rows: 3}}
