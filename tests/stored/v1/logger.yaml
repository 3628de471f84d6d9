format: 1
name: logger
extends: table
layouts:
  hourly:
    file_name: '^hourly'
    separator: ";"
    quote: "'"
    decimal: ","
    line_end: CRLF
    header_lines: [1, 2, 3]
    footer_lines: 1
    missing: [NA, -99]
    columns:
      time: {type: time, formats: [DD.MM.YYYY hh:mm], zone: 1}
      T: {type: number, units: degC, aliases: [Temp], missing: "-77"}
      flag: {type: text}
      RH: {optional: true}
example:
  fresh: true
  file_name: hourly.csv
  table:
    columns: {T: ["1,5"], time: [14.01.2024 00:00, 14.01.2024 01:00, 14.01.2024 02:00, end], flag: [ok]}
    rows: 4
    first: [time]
    rename: {T: Temp}
    set: {T: {1: "-77"}}
    above: [A logger]
    units: {T: degC}
    lines: {7: End of file}
    separator: ";"
    line_end: CRLF
rules:
  range:
    when: {layout: hourly, format: CSV}
    select: {name: T}
    check: range
    with: {min: 233, max: 323, units: K}
    example:
      fail: {table: {set: {T: {0: "99,5"}}}}
  flag:
    select: {name: flag}
    check: codes
    with: {allowed: [ok, "a;b"]}
