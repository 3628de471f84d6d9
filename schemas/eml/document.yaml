rules:
  well-formed:
    summary: The document is well-formed EML, without entity declarations.
    why: Nothing can be checked against a document that cannot be read.
    reference: XML 1.0, section 2.1
    help: Fix the XML at this line.
    check: document-readable
    example:
      given: &document
        file_name: example.xml
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>T</attributeName>
            <measurementScale><ratio><unit><standardUnit>celsius</standardUnit></unit></ratio></measurementScale></attribute>
          </attributeList></dataTable></dataset></eml>
      fail:
        content: |
          <eml><dataset></eml>

  references:
    summary: Each reference leads to an element.
    why: What it stands for is left undescribed.
    reference: EML 2.2, references
    help: Give the id of an element of this document.
    check: document-references
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <references>columns</references>
          </attributeList></dataTable></dataset></eml>

  absent-table:
    summary: Each described table is in the folder that is checked.
    why: The package is incomplete, or a table has been renamed and goes unchecked.
    reference: EML 2.2, objectName
    help: Add the file, or correct its objectName. To check the document alone, name it.
    severity: warning
    check: document-tables
    example:
      given:
        <<: *document
        beside: {example.csv: {content: "T\n11.5\n"}}
      fail: {beside: {example.csv: null}}

  duplicate-column:
    summary: No table is described with two columns of one name.
    why: Nothing tells which description belongs to which column.
    reference: EML 2.2, attributeName
    help: Give each column a name of its own.
    check: document-duplicates
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>T</attributeName></attribute>
          <attribute><attributeName>T</attributeName></attribute>
          </attributeList></dataTable></dataset></eml>

  orphan-flag:
    summary: Each flag column has its data column.
    why: A flag with nothing to qualify shows a misspelt or forgotten column.
    reference: EML 2.2, attributeName
    help: Correct the name, or describe the column.
    severity: warning
    check: document-orphans
    with: {flags: ['(?i)(?:f\.|(?:flag|qc)[._])(.+)', '(?i)(.+)[._](?:flag|qc)']}
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>wnid</attributeName></attribute>
          <attribute><attributeName>f.wind</attributeName></attribute>
          </attributeList></dataTable></dataset></eml>

  undefined-unit:
    summary: Each custom unit is defined.
    why: Its name alone does not say how to convert it, and the document is not valid.
    reference: EML 2.2, customUnit
    help: Define it in a unitList under additionalMetadata.
    check: document-custom-units
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>rain</attributeName>
            <measurementScale><ratio><unit><customUnit>tip</customUnit></unit></ratio></measurementScale></attribute>
          </attributeList></dataTable></dataset></eml>

  unknown-unit:
    summary: Each standard unit's name is one that can be converted.
    why: A misspelt unit makes the document invalid.
    reference: EML 2.2, standardUnit
    help: Correct the name, or define it as a custom unit.
    severity: warning
    check: document-unit-names
    with: {kind: standard}
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>T</attributeName>
            <measurementScale><ratio><unit><standardUnit>celcius</standardUnit></unit></ratio></measurementScale></attribute>
          </attributeList></dataTable></dataset></eml>

  opaque-unit:
    summary: Each custom unit can be converted, by its name or its definition.
    why: Its columns cannot be compared with others.
    reference: EML 2.2, customUnit
    help: Give it a parentSI and a multiplierToSI, if it has them.
    severity: info
    check: document-unit-names
    with: {kind: custom}
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>rain</attributeName>
            <measurementScale><ratio><unit><customUnit>tip</customUnit></unit></ratio></measurementScale></attribute>
          </attributeList></dataTable></dataset>
          <additionalMetadata><metadata><unitList><unit id="tip"/></unitList></metadata></additionalMetadata></eml>

  sibling-units:
    summary: A column has units of one kind in every table.
    why: Units that cannot be converted into each other show a mistake in one of the tables.
    reference: EML 2.2, unit
    help: Correct the unit, or name the columns differently.
    severity: warning
    check: document-sibling-units
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>T</attributeName>
            <measurementScale><ratio><unit><standardUnit>celsius</standardUnit></unit></ratio></measurementScale></attribute>
          </attributeList></dataTable>
          <dataTable><entityName>other.csv</entityName><attributeList>
          <attribute><attributeName>T</attributeName>
            <measurementScale><ratio><unit><standardUnit>meter</standardUnit></unit></ratio></measurementScale></attribute>
          </attributeList></dataTable></dataset></eml>

  code-range:
    summary: No code stands for a range of codes.
    why: To software, 1-9 is one code, and 3 is not in the list.
    reference: EML 2.2, codeDefinition
    help: Declare each code on its own.
    severity: info
    check: document-code-ranges
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>days</attributeName>
            <measurementScale><nominal><nonNumericDomain><enumeratedDomain>
              <codeDefinition><code>1-9</code></codeDefinition>
            </enumeratedDomain></nonNumericDomain></nominal></measurementScale></attribute>
          </attributeList></dataTable></dataset></eml>

  date-format:
    summary: Each date format can be read.
    why: The column is taken for text, so its dates go unchecked.
    reference: EML 2.2, formatString
    help: Write it in EML's notation, such as YYYY-MM-DD.
    severity: warning
    check: document-date-formats
    example:
      given: *document
      fail:
        content: |
          <eml><dataset><dataTable><entityName>example.csv</entityName>
          <attributeList>
          <attribute><attributeName>date</attributeName>
            <measurementScale><dateTime><formatString>YYYY-MM-MM</formatString></dateTime></measurementScale></attribute>
          </attributeList></dataTable></dataset></eml>
