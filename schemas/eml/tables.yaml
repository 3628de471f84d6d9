rules:
  record-count:
    summary: The table has as many rows as the document says.
    why: Rows have been lost, or the table has grown since it was described.
    reference: EML 2.2, numberOfRecords
    help: Use the document of the same release, or update it.
    severity: warning
    check: described-records
    after: table/no-rows
    example:
      fail: {table: {rows: 2}}

  size:
    summary: The file has as many bytes as the document says.
    why: It is not the file that was described, and a repository will refuse it.
    reference: EML 2.2, physical/size
    help: Fetch the file again, or update the size and the checksum.
    check: described-size
    example:
      given:
        content: "site\nhill\n"
        beside:
          example.xml:
            content: |
              <eml><dataset><dataTable><entityName>example.csv</entityName>
              <physical><size>10</size></physical>
              <attributeList>
              <attribute><attributeName>site</attributeName></attribute>
              </attributeList></dataTable></dataset></eml>
      fail: {content: "site\nvalley\n"}

  checksum:
    summary: The file has the checksum that the document gives.
    why: Its content has changed since it was described.
    reference: EML 2.2, physical/authentication
    help: Fetch the file again, or update the checksum.
    check: described-checksum
    after: size
    example:
      given:
        content: "site\nhill\n"
        beside:
          example.xml:
            content: |
              <eml><dataset><dataTable><entityName>example.csv</entityName>
              <physical><authentication method="MD5">23272f26d36ff2db27dc866bf6bf6648</authentication></physical>
              <attributeList>
              <attribute><attributeName>site</attributeName></attribute>
              </attributeList></dataTable></dataset></eml>
      fail: {content: "site\ndale\n"}

  other-entity:
    summary: A file of data is described as a table.
    why: An otherEntity has no columns, so only its size and checksum can be checked.
    reference: EML 2.2, otherEntity
    help: If it is a table, describe it as a dataTable.
    severity: info
    check: described-as-table
    example:
      fail:
        beside:
          example.xml:
            content: |
              <eml><dataset><otherEntity><entityName>example.csv</entityName></otherEntity></dataset></eml>

  column-name:
    summary: The header names the columns as the document does.
    why: EML takes columns by position, but code that asks for one by its described name fails.
    reference: EML 2.2, attributeName
    help: Use one name in the header and the document.
    severity: warning
    check: table-fault
    with: {cause: misnamed-column}
    example:
      fail: {table: {rename: {T: temp}}}

  undeclared-missing:
    summary: NA, NaN and the like are declared as missing-value codes.
    why: A reader that goes by the document takes them for text, or for a code that it does not know.
    reference: EML 2.2, missingValueCode
    help: Declare it as a missing-value code of these columns.
    severity: warning
    check: table-fault
    with: {cause: undeclared-missing}
    example:
      fail: {table: {set: {tips: {2: NA}}}}

  date-digits:
    summary: Dates and times have as many digits as their format.
    why: Most readers accept 9 for MM or hh, but strict ones refuse it, and as text it sorts after 10.
    reference: EML 2.2, formatString
    help: Write the digits that the format has, or correct the format.
    severity: warning
    check: table-fault
    with: {cause: unpadded-date}
    example:
      fail: {table: {set: {date: {2: "2024-1-15"}}}}

  codes:
    summary: Each cell of a coded column is one of its codes, or fits its pattern.
    why: Nothing says what another code means, not even an empty one.
    reference: EML 2.2, enumeratedDomain and textDomain
    help: Correct the cell, or declare the code.
    check: described-codes
    select: {}
    example:
      fail: {table: {set: {flag: {2: X}}}}

  missing-codes:
    summary: Missing values are written with a declared code.
    why: Readers take an undeclared -9999 for a measurement.
    reference: EML 2.2, missingValueCode
    help: Write the declared code, or declare this one.
    severity: warning
    check: described-missing
    select: {}
    with:
      sentinels: &sentinels [-999, -999.9, -999.99, -6999, -7999, -9999, -9999.9, -9999.99, -99999, -999999]
    example:
      fail: {table: {set: {T: {2: -9999}}}}

  number-type:
    summary: Numbers are of the declared type.
    why: A reader that makes an integer column of them fails, or drops the fractions.
    reference: EML 2.2, numberType
    help: Correct the value, or declare the type that fits.
    check: described-number-type
    select: {}
    with: {sentinels: *sentinels}
    example:
      fail: {table: {set: {tips: {2: 1.5}}}}

  bounds:
    summary: Numbers and dates are within their declared bounds.
    why: Either the value is wrong, or the document is out of date.
    reference: EML 2.2, bounds
    help: Correct the value, or widen the bounds.
    severity: warning
    check: described-bounds
    select: {}
    with: {sentinels: *sentinels}
    example:
      fail: {table: {set: {T: {2: 51}}}}

  temporal-coverage:
    summary: The dates agree with the temporal coverage.
    why: Searches by date go by the coverage.
    reference: EML 2.2, temporalCoverage
    help: Correct the dates, or update the coverage.
    severity: warning
    check: described-coverage
    select: {}
    example:
      fail: {table: {set: {date: {2: "2025-01-16"}}}}

  precision:
    summary: Values have no more decimals than the declared precision.
    why: Either the last digits mean nothing, or the precision is understated.
    reference: EML 2.2, precision
    help: State the precision that the values have.
    severity: info
    check: described-precision
    select: {}
    example:
      fail: {table: {set: {T: {2: 12.13}}}}
