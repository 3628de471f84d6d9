rules:
  text:
    summary: The title, the summary and the keywords are words.
    why: A catalogue shows them to people.
    reference: "ACDD-1.3: Highly Recommended"
    help: Describe the dataset in words.
    check: attribute-form
    with: {names: [title, summary, keywords], pattern: '\w', what: a text with words}
    example:
      fail: {attributes: {summary: 1}}

  id:
    summary: The id has no blanks.
    why: It becomes part of addresses and citations.
    reference: "ACDD-1.3: Recommended"
    help: Join its parts with hyphens or underscores.
    severity: warning
    check: attribute-form
    with: {names: [id], pattern: '^\S+$', what: a text without blanks}
    example:
      fail: {attributes: {id: hill farm}}

  dates:
    summary: Dates are written as ISO 8601 has them.
    why: A catalogue that cannot read a date leaves the dataset out of searches by time.
    reference: "ACDD-1.3: Attribute Content Guidance"
    help: Write it as in "2024-01-31T12:00:00Z".
    severity: warning
    check: iso-dates
    with:
      names: [date_created, date_modified, date_issued, date_metadata_modified]
      of_data: [time_coverage_start, time_coverage_end]
      time: {role: coverage-time}
    example:
      fail: {attributes: {date_created: 02/01/2024}}

  durations:
    summary: The duration and the resolution are written as ISO 8601 has them.
    why: Software reads no other form.
    reference: "ACDD-1.3: Attribute Content Guidance"
    help: Write it as in "PT5M" for five minutes, or "P1D" for a day.
    severity: warning
    check: iso-durations
    with: {names: [time_coverage_duration, time_coverage_resolution]}
    example:
      fail: {attributes: {time_coverage_resolution: 1 minute}}

  wkt:
    summary: geospatial_bounds is a geometry in Well-Known Text.
    why: Maps and searches by place parse it.
    reference: "ACDD-1.3: Recommended"
    help: Write it as in "POINT (40 -105)", with latitude first. A polygon repeats its first point at the end.
    severity: warning
    check: wkt-geometry
    with: {attribute: geospatial_bounds}
    example:
      fail: {attributes: {geospatial_bounds: "POINT (40, -105)"}}

  email:
    summary: Email attributes hold email addresses.
    why: They are how a user reaches those who answer for the data.
    reference: "ACDD-1.3: Recommended"
    help: Write it as in "data@example.org", with commas between several.
    severity: warning
    check: attribute-form
    with:
      names: [creator_email, publisher_email]
      pattern: '(?:^|<)[^@\s<>]+@[^@\s<>.]+(?:\.[^@\s<>.]+)+>?$'
      separator: '[,;]'
      what: an email address
    example:
      fail: {attributes: {creator_email: stations at example.org}}

  url:
    summary: URL attributes hold whole web addresses.
    why: A catalogue makes links of them, and one with no scheme leads nowhere.
    reference: "ACDD-1.3: Recommended"
    help: Write it as in "https://example.org", with commas between several.
    severity: warning
    check: attribute-form
    with:
      names: [creator_url, publisher_url, metadata_link]
      pattern: '(?i)^(?:(?:https?|s?ftps?)://[^\s/]|doi:10\.)\S*$'
      separator: '[,;](?:\s|$)'
      what: a web address
    example:
      fail: {attributes: {creator_url: example.org}}

  numbers:
    summary: The geospatial limits are numbers, in range and in order.
    why: >-
      Software that expects a number may pass over a text. Only longitudes may have the greater limit first,
      which means that the extent crosses the meridian where they wrap.
    reference: "ACDD-1.3: Recommended"
    help: Store one number, in degrees for latitude and longitude.
    severity: warning
    check: numeric-limits
    with:
      within:
        geospatial_lat_min: [-90, 90]
        geospatial_lat_max: [-90, 90]
        geospatial_lon_min: [-360, 360]
        geospatial_lon_max: [-360, 720]
        geospatial_vertical_min: []
        geospatial_vertical_max: []
      ordered: {geospatial_lat_min: geospatial_lat_max, geospatial_vertical_min: geospatial_vertical_max}
    fix:
      safety: safe
      does: stores the text as a number
    example:
      fail: {attributes: {geospatial_lat_min: "40"}}

  vocabularies:
    summary: Attributes with a fixed vocabulary use one of its words.
    why: Software acts on these words, and ignores any other.
    reference: "ACDD-1.3: Recommended, Suggested and Variable Attributes"
    help: Use one of the listed words.
    severity: warning
    check: attribute-choices
    with:
      file:
        geospatial_vertical_positive: [up, down]
        creator_type: &parties [person, group, institution, position]
        publisher_type: *parties
        # THREDDS's data types, then the feature types that its library also reads.
        cdm_data_type: [Station, Point, Trajectory, Grid, Image, Swath, Radial, Profile, Section, Station_Profile,
          timeSeries, timeSeriesProfile, trajectoryProfile, Other]
      variables:
        coverage_content_type: [physicalMeasurement, qualityInformation, auxiliaryInformation, referenceInformation,
          modelResult, thematicClassification, image, coordinate]
    example:
      fail: {attributes: {creator_type: team}}
