rules:
  highly-recommended:
    summary: The file has a title, a summary, keywords and Conventions.
    why: A catalogue lists and searches datasets by these.
    reference: "ACDD-1.3: Highly Recommended"
    help: Add the attribute.
    check: attributes
    with: {required: [title, summary, keywords, Conventions], any_case: [Conventions]}
    fix:
      safety: unsafe
      does: renames a misspelt attribute
    example:
      fail: {attributes: {summary: null}}

  conventions-spelling:
    summary: Conventions is spelt with a capital C and no other.
    why: Names are case-sensitive, so most software finds no conventions in the file.
    reference: "ACDD-1.3: Highly Recommended"
    help: Rename the attribute to Conventions.
    severity: warning
    when: [{attributes: {conventions: true}}, {attributes: {CONVENTIONS: true}}]
    check: attributes
    with: {required: [Conventions]}
    fix:
      safety: unsafe
      does: renames a misspelt attribute
    example:
      given: {attributes: {conventions: "CF-1.8, ACDD-1.3"}}
      fail: {attributes: {Conventions: null}}

  conventions:
    summary: Conventions names ACDD.
    why: Software learns from it that the discovery attributes can be relied on.
    reference: "ACDD-1.3: Highly Recommended"
    help: &claim Add ACDD-1.3 to Conventions, as in "CF-1.8, ACDD-1.3".
    when: {attributes: {Metadata_Conventions: false}}
    check: attribute-form
    with: {names: [Conventions], any_case: true, pattern: '(?i)\bACDD(?![a-z])|Unidata Dataset Discovery', what: a list that names ACDD-1.3}
    example:
      fail: {attributes: {Conventions: CF-1.8}}

  version:
    summary: The version of ACDD that the file claims is ACDD-1.3.
    why: A file that claims another version, or none, is checked as 1.3, which asks for more than the earlier ones.
    reference: "ACDD-1.3: Highly Recommended"
    help: *claim
    severity: warning
    after: [conventions]
    check: attribute-form
    with: {names: [Conventions], any_case: true, pattern: '(?:^|[\s,])ACDD-1\.3(?:$|[\s,])', what: a list that names ACDD-1.3}
    example:
      fail: {attributes: {Conventions: "CF-1.8, ACDD-1.1"}}

  recommended:
    summary: The file says who made it, on what terms, and where and when its data lie.
    why: >-
      Without these, a search by place or time misses the dataset, and its users cannot credit it.
      Vertical and time extents are asked for only if the file has such a coordinate.
    reference: "ACDD-1.3: Recommended"
    help: Add the attribute.
    severity: warning
    check: attributes-if-present
    with:
      required: [id, naming_authority, history, source, processing_level, comment, acknowledgement, license,
        standard_name_vocabulary, date_created, creator_name, creator_email, creator_url, institution, project,
        publisher_name, publisher_email, publisher_url, geospatial_bounds, geospatial_bounds_crs,
        geospatial_lat_min, geospatial_lat_max, geospatial_lon_min, geospatial_lon_max]
      given:
        geospatial_vertical_min: &vertical {role: coverage-vertical}
        geospatial_vertical_max: *vertical
        geospatial_vertical_positive: *vertical
        time_coverage_start: &time {role: coverage-time}
        time_coverage_end: *time
        time_coverage_duration: *time
        time_coverage_resolution: *time
    fix:
      safety: safe
      does: takes absent coverage attributes from the data
      measure:
        time_coverage_start: {of: {role: coverage-time}, take: first}
        time_coverage_end: {of: {role: coverage-time}, take: last}
        time_coverage_duration: {of: {role: coverage-time}, take: duration}
        time_coverage_resolution: {of: {role: coverage-time}, take: step}
        geospatial_lat_min: {of: {role: coverage-latitude}, take: min}
        geospatial_lat_max: {of: {role: coverage-latitude}, take: max}
        geospatial_lon_min: {of: {role: coverage-longitude}, take: min}
        geospatial_lon_max: {of: {role: coverage-longitude}, take: max}
        geospatial_vertical_min: {of: {role: coverage-vertical}, take: min, units: m}
        geospatial_vertical_max: {of: {role: coverage-vertical}, take: max, units: m}
    example:
      fail: {attributes: {license: null}}

  vertical-crs:
    summary: Bounds with a third coordinate say what it is measured from.
    why: The default reference system has two axes, and there is no default for the third.
    reference: "ACDD-1.3: Recommended"
    help: Add geospatial_bounds_vertical_crs, such as "EPSG:5829" for height above sea level.
    severity: warning
    when:
      - attributes: {geospatial_bounds: &solid '\(\s*[-+.\d]+\s+[-+.\d]+\s+[-+.\d]', geospatial_bounds_crs: '\b4326\b'}
      - attributes: {geospatial_bounds: *solid, geospatial_bounds_crs: false}
    check: attributes
    with: {required: [geospatial_bounds_vertical_crs]}
    example:
      given: {attributes: {geospatial_bounds: POINT Z (40 -105 2)}}
      pass: {attributes: {geospatial_bounds_vertical_crs: "EPSG:5829"}}
      fail: {attributes: {geospatial_bounds_vertical_crs: null}}

  suggested:
    summary: The file has the attributes that ACDD suggests.
    why: They let a catalogue describe the dataset more fully. Resolutions are suggested only for a grid's axes.
    reference: "ACDD-1.3: Suggested"
    help: Add the attribute, if it applies.
    severity: info
    check: attributes-if-present
    with:
      required: [creator_type, creator_institution, publisher_type, publisher_institution, program, contributor_name,
        contributor_role, geospatial_lat_units, geospatial_lon_units, date_modified, date_issued, date_metadata_modified,
        product_version, keywords_vocabulary, platform, platform_vocabulary, instrument, instrument_vocabulary,
        cdm_data_type, metadata_link, references]
      given:
        geospatial_vertical_units: *vertical
        geospatial_lat_resolution: {role: coverage-latitude, coordinate: true}
        geospatial_lon_resolution: {role: coverage-longitude, coordinate: true}
        geospatial_vertical_resolution: {role: coverage-vertical, coordinate: true}
    example:
      given:
        attributes: {creator_type: group, creator_institution: Example Institute, publisher_type: institution,
          publisher_institution: Data centre, program: Rural climate, contributor_name: Field crew,
          contributor_role: maintenance, geospatial_lat_units: degree_north, geospatial_lon_units: degree_east,
          geospatial_vertical_units: m, date_modified: "2024-01-02", date_issued: "2024-01-03",
          date_metadata_modified: "2024-01-02", product_version: "1", keywords_vocabulary: none, platform: mast,
          platform_vocabulary: none, instrument: thermometer, instrument_vocabulary: none, cdm_data_type: Station,
          metadata_link: "https://example.org/hill-farm", references: "https://example.org/methods"}
      fail: {attributes: {instrument: null}}

  deprecated:
    summary: The file has no attribute that ACDD has retired.
    why: Newer software looks only at Conventions.
    reference: "ACDD-1.3: Deprecated"
    help: Name ACDD-1.3 in Conventions, and remove this attribute.
    severity: warning
    check: retired-attributes
    with: {successors: {Metadata_Conventions: Conventions, Metadata_Convention: Conventions}}
    example:
      fail: {attributes: {Metadata_Conventions: Unidata Dataset Discovery v1.0}}

  variable-attributes:
    summary: Each data variable has a long name, a standard name, units and a content type.
    why: >-
      A search for a quantity reads these. Flags, texts and containers need no units,
      and neither they nor ancillary and housekeeping variables need a standard name.
    reference: "ACDD-1.3: Highly Recommended Variable Attributes"
    help: Add the attribute.
    severity: warning
    select: &described
      cf: data
      not:
        - {rank: 0, not: {has: units}}
        - {role: coverage-time}
        - {role: coverage-latitude}
        - {role: coverage-longitude}
        - {role: coverage-vertical}
    check: attributes-by-kind
    with:
      required:
        long_name: {}
        units: {not: {role: coded}}
        standard_name: {not: [{role: housekeeping}, {name: "*/*"}]}
        coverage_content_type: {type: numeric, not: {name: "*/*"}}
    example:
      fail: {variables: {T: {attributes: {coverage_content_type: null}}}}

  group-variable-attributes:
    summary: Data variables in groups have a standard name and a content type too.
    why: ACDD does not speak of groups, so inside them these two are only noted.
    reference: "ACDD-1.3: Highly Recommended Variable Attributes"
    help: Add the attribute.
    severity: info
    select: {name: "*/*", any: [*described]}
    check: attributes-by-kind
    with:
      required: {standard_name: {not: {role: housekeeping}}, coverage_content_type: {type: numeric}}
    example:
      given:
        groups:
          soil:
            variables:
              T:
                dimensions: []
                attributes: {long_name: soil temperature, standard_name: soil_temperature, units: K,
                  coverage_content_type: physicalMeasurement}
                data: 278
      fail: {groups: {soil: {variables: {T: {attributes: {standard_name: null}}}}}}
