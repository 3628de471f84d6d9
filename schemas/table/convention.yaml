format: 1
name: table
title: Any table, against its layout
include: [rules.yaml]

example:
  file_name: example.csv
  layout:
    line_end: LF
    allow_quotes: false
    missing: NA
    strict_header: true
    columns:
      time: {type: time, formats: "YYYY-MM-DDThh:mm"}
      T: {units: degC}
      flag: {type: text}
  table:
    columns:
      time: ["2024-01-14T00:00", "2024-01-14T00:10", "2024-01-14T00:20", "2024-01-14T00:30"]
      T: [11.5, 11.7, NA, 12.1]
      flag: ["", "", M, ""]
