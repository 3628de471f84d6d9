format: 1
name: toa5
title: Campbell Scientific TOA5 tables
extends: [table, station]
include: [rules.yaml]

series: {attributes: [station, table]}

layouts:
  toa5:
    detect: {first_line: '^\W*TOA5"?\s*[,;\t|]|^\W?TOA5"?\s*$'}
    global_attributes: {line: 1, names: [format, station, logger, serial_number, os, program, signature, table]}
    names_line: 2
    column_attributes: {units: 3, processing: 4}
    strict_header: true
    quoted_text: true
    missing: [NAN, NaN, INF, +INF, -INF]
    columns:
      TIMESTAMP:
        {type: time, formats: ["YYYY-MM-DD hh:mm:ss", "YYYY-MM-DD hh:mm:ss.s"], missing: [], aliases: [TMSTAMP], optional: true}
      RECORD: {missing: [], aliases: [RECNBR], optional: true}
      "*": {type: auto}

tables:
  standard-names: quantities.yaml

roles:
  time: {name: TIMESTAMP}
  record: {name: RECORD}

example:
  fresh: true
  file_name: Ridge_Table10.dat
  table:
    above:
      - '"TOA5","Ridge","CR1000X","4711","CR1000X.Std.06.00","CPU:ridge.CR1X","20983","Table10"'
      - '"TIMESTAMP","RECORD","AirTC_Avg","RH"'
      - '"TS","RN","Deg C","%"'
      - '"","","Avg","Smp"'
    names: false
    line_end: CRLF
    columns:
      TIMESTAMP: ['"2024-01-14 00:10:00"', '"2024-01-14 00:20:00"', '"2024-01-14 00:30:00"', '"2024-01-14 00:40:00"']
      RECORD: [41, 42, 43, 44]
      AirTC_Avg: [-3.2, -3.4, '"NAN"', -3.5]
      RH: [81, 82, 82, 84]
