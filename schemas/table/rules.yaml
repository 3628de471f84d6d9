rules:
  empty:
    summary: The file is not empty.
    why: An empty file is what a failed copy or a full disk leaves behind.
    reference: RFC 4180
    help: Write or copy the file again.
    check: reader-fault
    with: {cause: empty}
    example:
      fail: {content: ""}

  not-a-table:
    summary: The file is a table, whatever its name says.
    why: Error pages and workbooks get saved under a table's name.
    reference: RFC 4180
    help: Fetch the file again, or export it as CSV.
    check: reader-fault
    with: {cause: foreign}
    example:
      fail: {content: "<html><body>404 Not Found</body></html>"}

  truncated:
    summary: A compressed table is whole.
    why: Some readers return the rows before the cut without a word.
    reference: RFC 4180
    help: Copy the file again from its source.
    check: reader-fault
    with: {cause: truncated}
    example:
      fail: {file_name: example.csv.gz, cut: 12}

  corrupt:
    summary: The file can be read to its end.
    why: Readers fail on damaged data, some of them only when they reach it.
    reference: RFC 4180
    help: Restore the file from another copy.
    check: reader-fault
    with: {cause: corrupt}
    example:
      fail: {file_name: example.csv.gz, overwrite: {2: 99}}

  malformed-row:
    summary: Every row has as many cells as the header.
    why: After a lost or stray separator, every later value in the row is read into the wrong column.
    reference: RFC 4180
    help: Fix the row. A cell that holds the separator needs quotes round it.
    check: table-fault
    with: {cause: malformed-row}
    example:
      fail: {table: {lines: {3: "2024-01-14T00:10,11.7"}}}

  nul-bytes:
    summary: The text has no NUL bytes.
    why: They stand where a logger lost power or a copy was cut. Rows may be lost there, and many readers stop at the first.
    reference: RFC 4180
    help: Remove them, and look for lost or cut rows at that place.
    check: table-fault
    with: {cause: nul-bytes}
    example:
      fail: {content: "time,T,flag\n2024-01-14T00:00,11.5,\n\0\0\0\0"}

  separator:
    summary: The cells are separated as prescribed.
    why: A reader that expects another separator sees one column.
    reference: The table's layout
    help: Export it again with the prescribed separator.
    check: table-fault
    with: {cause: separator}
    example:
      fail: {table: {separator: ";"}}

  decimal-mark:
    summary: Numbers have the prescribed decimal mark.
    why: A reader that expects the other takes every number for text.
    reference: The table's layout
    help: Export it again with the prescribed decimal mark.
    check: table-fault
    with: {cause: decimal-comma}
    example:
      fail: {table: {columns: {T: ['"11,5"', '"11,7"']}}}

  quotes:
    summary: Rows have no quotes, nor has the whole header, where the layout allows none.
    why: A reader that only splits at the separator takes a quoted number for text.
    reference: The table's layout
    help: Export it again without quotes. In R, write it with quote = FALSE.
    check: table-fault
    with: {cause: quotes}
    needs: [decimal-mark, malformed-row]
    example:
      fail: {table: {set: {T: {1: '"11.7"'}}}}

  quoted-name:
    summary: No single column's name is in quotes, where the layout allows none.
    why: A reader that only splits at the separator keeps the quotes, and does not know the column.
    reference: The table's layout
    help: Remove the quotes.
    severity: warning
    check: table-fault
    with: {cause: quoted-name}
    example:
      fail: {table: {lines: {1: 'time,"T",flag'}}}

  line-ends:
    summary: Lines end as prescribed.
    why: A few readers see the file as one line, or keep a carriage return in the last column.
    reference: The table's layout
    help: Convert the line ends, or correct the description. Git may have changed them.
    severity: warning
    check: table-fault
    with: {cause: line-ends}
    example:
      fail: {table: {line_end: CR}}

  header-size:
    summary: The header has the prescribed number of lines.
    why: A reader that counts lines takes a title for the names, or skips data.
    reference: The table's layout
    help: Remove the lines above the column names.
    check: table-fault
    with: {cause: title}
    example:
      fail: {table: {above: [Hill Station]}}

  malformed-header:
    summary: Each line of a strict header has all its cells, and no more.
    why: With a cell lost or added, the units and other attributes go to the wrong columns.
    reference: The table's layout
    help: Restore the header from another file of the same table.
    check: table-fault
    with: {cause: malformed-header}
    example:
      fail: {table: {lines: {1: 'time,T,"flag'}}}

  units-row:
    summary: No row of units follows the names, unless one is prescribed.
    why: Readers take it for data, and so every column for text.
    reference: The table's layout
    help: Remove the row.
    check: table-fault
    with: {cause: units-row}
    example:
      fail: {table: {units: {T: degC}}}

  row-names:
    summary: There is no column of row names.
    why: Readers that go by position are one column out.
    reference: The table's layout
    help: In R, write it with row.names = FALSE.
    severity: warning
    check: table-fault
    with: {cause: row-names}
    example:
      fail: {table: {columns: {"": [1, 2, 3, 4]}, first: [""]}}

  header-spelling:
    summary: The column names have the prescribed case and punctuation.
    why: To most software, AirT is not airt.
    reference: The table's layout
    help: Write the names as the convention does.
    check: table-fault
    with: {cause: header-case}
    example:
      fail: {table: {rename: {T: t}}}

  duplicate-column:
    summary: No two columns have one name.
    why: Readers rename the later ones or drop them, each in its own way.
    reference: The table's layout
    help: Give each column a name of its own.
    check: table-fault
    with: {cause: duplicate-column}
    example:
      fail: {table: {rename: {flag: T}}}

  missing-column:
    summary: Every prescribed column is there.
    why: Code that asks for it by name fails, and code that goes by position reads its neighbour.
    reference: The table's layout
    help: Add it, with the missing code where there are no data.
    check: table-fault
    with: {cause: missing-column}
    example:
      fail: {table: {columns: {T: null}}}

  extra-column:
    summary: There are no columns but those prescribed.
    why: Nothing says what it holds, and it shifts the columns after it.
    reference: The table's layout
    help: Remove it, or describe it.
    severity: warning
    check: table-fault
    with: {cause: extra-column}
    example:
      fail: {table: {columns: {RH: 70}}}

  moved-column:
    summary: The columns are in the prescribed order.
    why: Code that goes by position reads the wrong one.
    reference: The table's layout
    help: Put the columns in order.
    severity: warning
    check: table-fault
    with: {cause: moved-column}
    example:
      fail: {table: {first: [flag]}}

  not-a-number:
    summary: A column of numbers holds only numbers and missing codes.
    why: One word makes readers take the whole column for text.
    reference: The table's layout
    help: Write the number, or the missing code.
    check: table-fault
    with: {cause: not-a-number}
    example:
      fail: {table: {set: {T: {2: error}}}}

  blank-cell:
    summary: Missing values are written with their code.
    why: Readers differ on a blank, and some make it 0.
    reference: The table's layout
    help: Write the missing code in these cells.
    severity: warning
    check: table-fault
    with: {cause: blank-cell}
    example:
      fail: {table: {set: {T: {2: ""}}}}

  date-spelling:
    summary: Dates are written in the prescribed format.
    why: Readers that expect it fail, and those that guess may swap day and month. Spreadsheets do this on saving.
    reference: The table's layout
    help: Write the dates in the prescribed format.
    check: table-fault
    with: {cause: date-spelling}
    example:
      fail: {table: {columns: {time: ["1/14/24 0:00", "1/14/24 0:10", "1/14/24 0:20", "1/14/24 0:30"]}}}

  impossible-date:
    summary: Every date is one that the calendar has.
    why: Readers drop the row, or roll it over into the next month.
    reference: The table's layout
    help: Correct the date from its neighbours.
    check: table-fault
    with: {cause: impossible-date}
    example:
      fail: {table: {set: {time: {2: "2024-02-30T00:20"}}}}

  day-zero:
    summary: No date is 30 or 31 December 1899, unless others are from that time.
    why: Spreadsheets count from there, and give that day to an empty date or to a time of day alone.
    reference: ECMA-376, Date Conversion for Serial Date-Times
    help: Write the true date, or the missing code.
    severity: warning
    check: table-fault
    with: {cause: day-zero}
    example:
      fail: {table: {set: {time: {0: "1899-12-30T00:00"}}}}

  no-rows:
    summary: The table has rows.
    why: An export that fails often leaves the header alone.
    reference: The table's layout
    help: Export the table again.
    severity: warning
    when: {format: [CSV, MAT]}
    check: has-records
    with: {dimension: row}
    example:
      fail: {content: "time,T,flag\n"}
