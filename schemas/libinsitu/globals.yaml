rules:
  main-attributes:
    summary: The main recommended global attributes are there.
    why: Catalogs and remote users see only these. Without a licence, nobody may reuse the data.
    reference: "libinsitu: Global attributes"
    help: Add it. libinsitu leaves an attribute out when its station or network table has no value for it.
    severity: warning
    check: attributes
    with:
      required: [id, title, summary, keywords, Conventions, license, creator_name, network_id, station_id,
                 geospatial_lat_min, geospatial_lat_max, geospatial_lon_min, geospatial_lon_max,
                 time_coverage_start, time_coverage_end, time_coverage_resolution]
    replaces: [coverage-start, coverage-end, resolution, acdd/highly-recommended, acdd/recommended, acdd/conventions,
               acdd/numbers, cf/conventions-missing, cf/version]
    fix:
      safety: safe
      does: takes absent coverage attributes from the data
      measure:
        time_coverage_start: {of: {role: time}, take: first}
        time_coverage_end: {of: {role: time}, take: last}
        time_coverage_resolution: {of: {role: time}, take: step}
        geospatial_lat_min: {of: {role: latitude}, take: min}
        geospatial_lat_max: {of: {role: latitude}, take: max}
        geospatial_lon_min: {of: {role: longitude}, take: min}
        geospatial_lon_max: {of: {role: longitude}, take: max}
    example:
      fail: {attributes: {license: null}}

  other-attributes:
    summary: The other recommended global attributes are there.
    why: They tell users whom to ask and to cite, and let them choose stations by their surroundings.
    reference: "libinsitu: Global attributes"
    help: Add it, if it is known.
    severity: info
    check: attributes
    with:
      required: [keywords_vocabulary, publisher_name, publisher_email, publisher_url, publisher_institution,
                 institution, creator_url, references, project, platform, geospatial_bounds, geospatial_bounds_crs,
                 local_time_zone, date_created, date_modified, network_region, station_country,
                 surface_type, topography_type, rural_urban, climate, operation_status]
    replaces: [acdd/recommended, acdd/suggested]
    example:
      fail: {attributes: {climate: null}}

  feature-type:
    summary: featureType is timeSeries.
    why: THREDDS and other CF software go by it to offer the file as a station.
    reference: "libinsitu: Main info"
    help: Write featureType = "timeSeries".
    severity: warning
    check: attributes
    with:
      required: [featureType]
      values: {featureType: {type: string, pattern: "(?i)^timeseries$", description: '"timeSeries"'}}
    replaces: [cf/feature-type, cf/feature-type-required, cf/feature-type-recommended]
    example:
      fail: {attributes: {featureType: point}}

  conventions:
    summary: Conventions names CF and ACDD.
    why: Software decides by it how to read the file.
    reference: "libinsitu: Main info"
    help: Write Conventions = "CF-1.9, ACDD-1.3", or later versions.
    severity: warning
    check: attributes
    with:
      values:
        Conventions: {type: string, allOf: [{pattern: 'CF-\d'}, {pattern: 'ACDD-\d'}], description: a list with CF and ACDD}
    after: [main-attributes]
    replaces: [acdd/conventions, cf/conventions, cf/version]
    example:
      fail: {attributes: {Conventions: CF-1.9}}
      pass: {attributes: {Conventions: CF-1.10 ACDD-1.3}}

  numbers-as-text:
    summary: The geospatial limits are numbers, not text.
    why: The draft asks for floats, though its writer stores text. Software that compares them fails, or sorts them as words.
    reference: "libinsitu: Station info"
    help: Store it as a number.
    severity: warning
    check: attributes
    with:
      type: number
      names: [geospatial_lat_min, geospatial_lat_max, geospatial_lon_min, geospatial_lon_max,
              geospatial_vertical_min, geospatial_vertical_max]
    after: [main-attributes, placeholder]
    replaces: [acdd/numbers]
    fix:
      safety: safe
      does: stores the text as a number
    example:
      fail: {attributes: {geospatial_lat_min: "39.75"}}

  placeholder:
    summary: No global attribute holds a placeholder, or what an empty template field leaves behind.
    why: It looks filled in, so nobody asks, and it is published as it is.
    reference: "libinsitu: Global attributes"
    help: Write the real value, or remove the attribute.
    severity: warning
    check: attributes
    with:
      names: [id, title, summary, keywords, license, references, project, platform, institution,
              "publisher_*", "creator_*", "geospatial_*", network_id, station_id]
      refuse:
        '(?i)^\s*(-+|\?+|n/?a|nan|none|null|tbd|todo|unknown|x{3,})\s*$': a placeholder
        '(?i)\byour[- _](name|website|email|institution)|^name of (the )?institution$|^\w+@email$': sample text
        '\{[A-Za-z_!]\w*\}': a template field
        '\(\s*\)|:\s*;|:\s*$|^-[A-Za-z]\w*$|^[A-Za-z]\w*-$': a gap left by an empty field
    replaces: [acdd/email, acdd/url, acdd/wkt, acdd/numbers, acdd/id]
    example:
      fail: {attributes: {license: "-"}}

  email:
    summary: Email attributes hold addresses.
    why: Catalogs turn them into mail links.
    reference: "libinsitu: Publisher info"
    help: Write an address. A web page belongs in creator_url or publisher_url.
    severity: warning
    check: attributes
    with:
      values:
        "*_email": {type: string, pattern: '[^\s@/]@[^\s@]+\.\w', description: an email address}
    after: [placeholder, other-attributes]
    replaces: [acdd/email]
    example:
      fail: {attributes: {publisher_email: "https://example.org/contact"}}

  vocabularies:
    summary: Descriptive attributes use the draft's words and forms.
    why: Users filter stations by them, and miss those that are spelt another way.
    reference: "libinsitu: Custom IN Situ metadata"
    help: Use the form that the message names.
    severity: info
    check: attributes
    with:
      values:
        rural_urban: {enum: [rural, urban]}
        operation_status: {enum: [active, inactive, closed]}
        climate: {type: string, pattern: '^(A[fmsw]|B[WS][hk]|C[fsw][abc]|D[fsw][abcd]|E[TF])$', description: a Köppen-Geiger class}
        keywords_vocabulary: {type: string, pattern: GCMD, description: '"GCMD Science Keywords"'}
        geospatial_bounds_crs: {const: "EPSG:4326"}
        geospatial_bounds:
          type: string
          pattern: '^\s*POINT\s*\(\s*[-+]?[\d.]+\s+[-+]?[\d.]+\s*\)\s*$'
          description: POINT(latitude longitude)
        local_time_zone: {type: string, pattern: '^UTC([-+](0\d|1[0-4]):[0-5]\d)?$', description: an offset such as "UTC+07:00"}
        date_created: &date
          type: string
          pattern: '^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)?)?$'
          description: an ISO 8601 date
        date_modified: *date
        "*_url": {type: string, pattern: '^https?://\S', description: a web address}
    after: [placeholder, other-attributes, acdd/dates, acdd/url, acdd/wkt]
    example:
      fail: {attributes: {operation_status: permanently offline}}

  station-id:
    summary: station_id is the name in the station_name variable.
    why: Catalogs go by the attribute and readers by the variable, so the data would be filed under two stations.
    reference: "libinsitu: IDs"
    help: Put the station's short id in both. Its full name belongs in platform.
    severity: warning
    select: {role: station_name}
    check: attribute-equals-label
    with: {attribute: station_id}
    needs: [station-name-type]
    after: [placeholder, main-attributes]
    example:
      fail: {attributes: {station_id: VAL}}

  id:
    summary: id is network_id and station_id, joined by a hyphen.
    why: Files are catalogued and joined by it.
    reference: "libinsitu: Main info"
    help: Correct whichever of the three is wrong.
    severity: warning
    check: attribute-parts
    with: {name: id, parts: [network_id, station_id], separator: "-"}
    needs: [station-id]
    after: [placeholder, main-attributes]
    example:
      fail: {attributes: {id: DEMO-VAL}}

  geospatial:
    summary: The geospatial attributes give the position that the variables give.
    why: Maps and searches go by the attributes, and computations by the variables.
    reference: "libinsitu: Station info"
    help: Correct whichever is wrong. geospatial_bounds is POINT(latitude longitude), in that order.
    severity: warning
    select: {role: position, rank: 0}
    check: position-attributes
    # The tolerance allows for float variables beside decimal attributes.
    with: {names: [geospatial_vertical_min, geospatial_vertical_max], tolerance: 0.5}
    needs: [latitude, longitude, elevation]
    replaces: [acdd/latitude-extent, acdd/longitude-extent, acdd/vertical-extent, acdd/bounds-extent]
    fix:
      safety: unsafe
      does: writes what the data say
      measure:
        geospatial_lat_min: {of: {role: latitude}, take: min}
        geospatial_lat_max: {of: {role: latitude}, take: max}
        geospatial_lon_min: {of: {role: longitude}, take: min}
        geospatial_lon_max: {of: {role: longitude}, take: max}
        geospatial_vertical_min: {of: {role: elevation}, take: min, units: m}
        geospatial_vertical_max: {of: {role: elevation}, take: max, units: m}
    example:
      fail: {attributes: {geospatial_lat_max: 45.0}}

adjust:
  libinsitu/geospatial:
    - select: {role: latitude}
      with: {names: [geospatial_lat_min, geospatial_lat_max], tolerance: 1e-4, point: geospatial_bounds, in_point: 0}
    - select: {role: longitude}
      with:
        {names: [geospatial_lon_min, geospatial_lon_max], tolerance: 1e-4, point: geospatial_bounds, in_point: 1, period: 360}
