format: 1
name: eml
title: Tables described in the Ecological Metadata Language
extends: [table]
include: [tables.yaml, document.yaml]

example:
  fresh: true
  file_name: example.csv
  table:
    columns:
      date: ["2024-01-14", "2024-01-15", "2024-01-16"]
      T: [11.5, NA, 12.1]
      tips: [0, 4, 1]
      flag: [ok, M, ok]
  beside:
    example.xml:
      content: |
        <eml><dataset><dataTable><entityName>example.csv</entityName>
        <attributeList>
        <attribute><attributeName>date</attributeName>
          <measurementScale><dateTime><formatString>YYYY-MM-DD</formatString></dateTime></measurementScale></attribute>
        <attribute><attributeName>T</attributeName>
          <measurementScale><interval><precision>0.1</precision><numericDomain>
            <bounds><minimum>-40</minimum><maximum>45</maximum></bounds>
          </numericDomain></interval></measurementScale>
          <missingValueCode><code>NA</code></missingValueCode></attribute>
        <attribute><attributeName>tips</attributeName>
          <measurementScale><ratio><numericDomain><numberType>whole</numberType></numericDomain></ratio></measurementScale></attribute>
        <attribute><attributeName>flag</attributeName>
          <measurementScale><nominal><nonNumericDomain><enumeratedDomain>
            <codeDefinition><code>ok</code></codeDefinition>
            <codeDefinition><code>M</code></codeDefinition>
          </enumeratedDomain></nonNumericDomain></nominal></measurementScale></attribute>
        </attributeList>
        <numberOfRecords>3</numberOfRecords>
        <coverage><temporalCoverage><singleDateTime><calendarDate>2024</calendarDate></singleDateTime></temporalCoverage></coverage>
        </dataTable></dataset></eml>
