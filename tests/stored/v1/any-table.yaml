extends: table
example:
  fresh: true
  file_name: any.csv
  layout: {columns: {count: {}}}
  table: {columns: {count: [1, 2]}}
rules:
  counts:
    select: {name: count}
    check: whole-numbers
    example:
      fail: {table: {set: {count: {0: 1.5}}}}
