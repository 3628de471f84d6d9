rules:
  file-type:
    summary: The first line starts with TOA5.
    why: Campbell's other formats have other headers, and readers tell them apart by this word.
    reference: &format "Campbell Scientific's TOA5 format"
    help: Export the table from the logger's software as TOA5.
    when: {layout: toa5}
    check: attributes
    with: {required: [format], values: {format: {const: TOA5}}}
    needs: [table/header-size, table/malformed-header]
    example:
      fail: {table: {lines: {1: '"TOA6","Ridge","CR1000X","4711","CR1000X.Std.06.00","CPU:ridge.CR1X","20983","Table10"'}}}

  header-order:
    summary: The units are in the third line, and the processing in the fourth.
    why: Readers go by the line's number, and would take Avg for a unit.
    reference: *format
    help: Exchange the two lines.
    select: {role: time}
    check: attributes
    with: {values: {processing: {not: {const: TS}, description: "blank, as TS belongs in the line above"}}}
    example:
      pass: {table: {lines: {4: '"Smp","","Avg","Smp"'}}}
      fail: {table: {lines: {3: '"","","Avg","Smp"', 4: '"TS","RN","Deg C","%"'}}}

  infinite:
    summary: No value is INF or -INF.
    why: The logger writes it after an overflow or a division by zero. Many readers take it for a number.
    reference: *format
    help: Treat these values as missing, and look at the sensor and the program's arithmetic.
    severity: warning
    select: &measurements {type: numeric, not: [{role: record}, {attribute: {units: "* since *"}}]}
    check: missing-values
    with: {infinity: true}
    example:
      fail: {table: {set: {AirTC_Avg: {1: '"-INF"'}}}}

  overflow:
    summary: No value is 7999 or -7999, the limits of a two-byte number, or 6999 or -6999 as in older loggers.
    why: The logger stores them for a value that does not fit, and they then pass for measurements.
    reference: *format
    help: Treat these values as missing. If the quantity can be this large, have the program store it as IEEE4.
    severity: warning
    select: *measurements
    check: sentinels
    with: {values: [7999, -7999, 6999, -6999]}
    example:
      fail: {table: {set: {AirTC_Avg: {1: -7999}}}}

  missing-code:
    summary: Missing values are written NAN, not as a number such as -9999.
    why: A reader of TOA5 knows only NAN, and averages any number in.
    reference: *format
    help: Treat these values as missing, and have the program store NAN.
    severity: warning
    select: *measurements
    check: sentinels
    with: {values: [-999, -999.9, -9999, -9999.9, -99999, -2147483648]}
    example:
      fail: {table: {set: {AirTC_Avg: {1: -9999}}}}

  lost-records:
    summary: RECORD leaves out no number.
    why: The logger numbers each record that it stores, so the absent ones were measured and then lost.
    reference: *format
    help: Collect the table again while the logger still holds these records.
    severity: warning
    select: {role: record}
    check: counter
    with: {modulus: &four-bytes 4294967296, only: [skip]}
    after: [record-order]
    example:
      fail: {table: {columns: {RECORD: [41, 42, 47, 48]}}}

  record-order:
    summary: RECORD neither repeats nor goes back.
    why: Records that were collected twice are counted twice.
    reference: *format
    help: Remove the repeated records, and sort the rest by time. If the times run on, the table was restarted.
    severity: warning
    select: {role: record}
    check: counter
    with: {modulus: *four-bytes, only: [duplicate, reversal]}
    example:
      fail: {table: {columns: {RECORD: [41, 42, 42, 43]}}}

  restart:
    summary: RECORD does not return to 0.
    why: A new program or a reset empties the table. Records may be lost there, and columns may change their meaning.
    reference: *format
    help: See in the station's log what was changed at this time.
    severity: warning
    select: {role: record}
    check: counter
    with: {modulus: *four-bytes, only: [restart]}
    example:
      fail: {table: {columns: {RECORD: [41, 42, 0, 1]}}}

  time-step:
    summary: A table that has a regular step keeps to it.
    why: Totals and means over a gap look complete and are not. A table of events has no step, and is left alone.
    reference: *format
    help: The logger was off, its clock was set, or the table is stored only on a condition. See the station's log.
    severity: warning
    select: {role: time}
    check: time-step
    with: {irregular: true, tolerance: 0.01, only: [uneven], counter: {role: record}}
    needs: [table/malformed-row]
    after: [station/time-stray]
    replaces: [station/time-gap]
    example:
      fail: {table: {set: {TIMESTAMP: {3: '"2024-01-14 01:40:00"'}}}}

  time-order:
    summary: TIMESTAMP does not go back, even in a table of events.
    why: Records from after the clock was set back fall among earlier ones.
    reference: *format
    help: Correct the times from the station's log. Keep the logger's clock on standard time all year.
    severity: warning
    select: {role: time}
    check: time-step
    with: {irregular: true, only: [reversal], counter: {role: record}}
    after: [station/time-stray]
    replaces: [station/time-order]
    example:
      fail: {table: {set: {TIMESTAMP: {3: '"2024-01-14 00:25:00"'}}}}

  lost-between-files:
    summary: Each file's first RECORD follows the last of the file before it.
    why: The absent records were measured, and are in none of these files.
    reference: *format
    help: Look for another file of this table, or collect it again while the logger still holds these records.
    severity: warning
    when: {variables: [{role: record}]}
    check: counter-continues
    with: {variable: RECORD}
    replaces: [series/gap]
    example:
      given:
        beside:
          Ridge_Table10.1.dat:
            content: |
              "TOA5","Ridge","CR1000X","4711","CR1000X.Std.06.00","CPU:ridge.CR1X","20983","Table10"
              "TIMESTAMP","RECORD","AirTC_Avg","RH"
              "TS","RN","Deg C","%"
              "","","Avg","Smp"
              "2024-01-13 23:50:00",39,-3.0,80
              "2024-01-14 00:00:00",40,-3.1,80
      fail: {table: {columns: {RECORD: [51, 52, 53, 54]}}}

adjust:
  series/gap: {with: {irregular: true}}
  series/step: {with: {irregular: true}}
  series/name-order: {severity: info, because: LoggerNet's backups sort after the current file}
  station/time-order: {needs: [record-order]}
  station/time-gap: {needs: [lost-records]}
  # Any other column of dates is the programmer's own text.
  table/date-spelling: &own-text
    - {select: {not: [{role: time}, {attribute: {processing: [TMx, TMn]}}]}, severity: off}
  table/impossible-date: *own-text
