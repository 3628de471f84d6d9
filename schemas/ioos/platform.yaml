rules:
  platform:
    summary: A file that is not a grid gives its platform's type, in one word, and its name.
    why: The type is part of the dataset's asset identifier, and the name labels it on maps.
    reference: &platform "IOOS-1.2: Platform"
    help: Set platform to a type such as "buoy", platform_vocabulary to the list that it is from, and platform_name to a name.
    when: &in-situ {grid: false}
    since: "1.2"
    check: attributes
    with:
      required: [platform, platform_name, platform_vocabulary]
      values: {platform: {type: string, pattern: '^\S+$', description: a text without blanks}}
    example:
      fail: {attributes: {platform: moored buoy}}

  platform-vocabulary:
    summary: The platform's type is not taken from GCMD's keywords.
    why: They hold blanks, which an asset identifier cannot, so the profile forbids them.
    reference: *platform
    help: Use IOOS's platform vocabulary, or NERC's L06.
    when: *in-situ
    since: "1.2"
    check: attributes
    with: {names: [platform_vocabulary], refuse: {'(?i)\bGCMD\b': a vocabulary that is not allowed}}
    example:
      fail: {attributes: {platform_vocabulary: NASA GCMD Platform Keywords 8.1}}

  platform-id:
    summary: platform_id is there, and has only letters and digits.
    why: It joins the datasets of one platform, and is part of their asset identifier.
    reference: *platform
    help: Give the platform a short id, such as "bay1".
    severity: warning
    when: *in-situ
    since: "1.2"
    check: attributes
    with:
      required: [platform_id]
      values: {platform_id: {anyOf: [{type: integer}, {type: string, pattern: '^[A-Za-z0-9]+$'}], description: letters and digits only}}
    example:
      fail: {attributes: {platform_id: bay 1}}

  wmo-code:
    summary: wmo_platform_code is a WMO or NWS identifier.
    why: NDBC files the observations under it.
    reference: *platform
    help: Give the identifier alone, or leave the attribute out if the platform has none.
    since: "1.2"
    check: attributes
    with:
      values:
        wmo_platform_code:
          description: five letters or digits, or seven digits
          anyOf:
            - {type: string, pattern: '^(?:[A-Za-z0-9]{5}|[0-9]{7}|)$'}
            - {type: integer, minimum: 10000, maximum: 99999}
            - {type: integer, minimum: 1000000, maximum: 9999999}
    example:
      fail: {attributes: {wmo_platform_code: "4499"}}

  variable-platform:
    summary: Each geophysical variable has a platform attribute.
    why: It ties the values to the buoy or station that measured them. Only a variable with a standard name is known to be geophysical.
    reference: *platform
    help: Set it to the name of the platform's variable, which is usually station or platform.
    when: *in-situ
    select: {role: geophysical, has: standard_name}
    since: "1.2"
    check: attributes
    with: {required: [platform]}
    example:
      fail: {variables: {T: {attributes: {platform: null}}}}

  platform-variable:
    summary: A variable's platform names a variable of the file.
    why: Unlike the global attribute, it is a link and not a type.
    reference: *platform
    help: Name the platform's variable, or add it.
    when: *in-situ
    select: {has: platform, not: {named_by: platform}}
    since: "1.2"
    check: references
    with: {attribute: platform}
    after: [variable-platform]
    example:
      fail: {variables: {T: {attributes: {platform: buoy}}}}

  one-platform:
    summary: All variables name the same platform.
    why: &one The global attributes, the WMO code among them, describe one platform, and are taken to hold for all the data.
    reference: *platform
    help: &split Write a dataset for each platform.
    when: *in-situ
    since: "1.2"
    check: required-variables
    with: {at_most_one: {platform: {named_by: platform}}}
    example:
      fail: {variables: {T_range: {attributes: {platform: sensor}}}}

  station-id:
    summary: A time series has a variable whose cf_role is timeseries_id.
    why: &identified ERDDAP and the harvesters find the platform by it.
    reference: *platform
    help: Put cf_role on the variable that names the station.
    when: {attributes: {featureType: '(?i)^\s*timeSeries(?:Profile)?\s*$'}}
    since: "1.2"
    check: required-variables
    with: {kinds: {variable whose cf_role is timeseries_id: &station {attribute: {cf_role: timeseries_id}}}}
    needs: [cf/feature-role]
    example:
      fail: {variables: {station: {attributes: {cf_role: null}}}}

  trajectory-id:
    summary: A trajectory has a variable whose cf_role is trajectory_id.
    why: *identified
    reference: *platform
    help: Put cf_role on the variable that names the glider or ship.
    when: {attributes: {featureType: '(?i)^\s*trajectory(?:Profile)?\s*$'}}
    since: "1.2"
    check: required-variables
    with: {kinds: {variable whose cf_role is trajectory_id: &trajectory {attribute: {cf_role: trajectory_id}}}}
    needs: [cf/feature-role]
    example:
      given:
        attributes: {featureType: trajectory}
        variables: {station: {attributes: {cf_role: trajectory_id}}, lat: {dimensions: [time]}, lon: {dimensions: [time]}}
      fail: {variables: {station: {attributes: {cf_role: null}}}}

  profile-id:
    summary: A file of profiles has a variable whose cf_role is profile_id.
    why: ERDDAP tells the profiles apart by it.
    reference: *platform
    help: Put cf_role on the variable that numbers the profiles, or on their time.
    when: {attributes: {featureType: '(?i)^\s*(?:timeSeries|trajectory)?Profile\s*$'}}
    since: "1.2"
    check: required-variables
    with: {kinds: {variable whose cf_role is profile_id: {attribute: {cf_role: profile_id}}}}
    needs: [cf/feature-role]
    example:
      given:
        attributes: {featureType: timeSeriesProfile}
        dimensions: {z: 1}
        variables:
          time: {attributes: {cf_role: profile_id}}
          z: {dimensions: [z]}
          T: &levels {dimensions: [time, z]}
          T_qc_agg: *levels
          T_range: *levels
          T_spike: *levels
      fail: {variables: {time: {attributes: {cf_role: null}}}}

  one-feature:
    summary: A file of trajectories, or of profiles at a station, has one trajectory or one station.
    why: *one
    reference: *platform
    help: *split
    when: {attributes: {featureType: '(?i)^\s*(?:timeSeriesProfile|trajectory(?:Profile)?)\s*$'}}
    # ERDDAP's flat tables repeat the name in every row.
    select: {any: [*station, *trajectory], not: &flat {dimension: [row, obs, time]}}
    since: "1.2"
    check: declaration
    with: {size: 1}
    example:
      given:
        attributes: {featureType: trajectory}
        dimensions: {trajectory: 1}
        variables:
          station: {dimensions: [trajectory], attributes: {cf_role: trajectory_id}, data: {start: 1, step: 1}}
          lat: &tracks {dimensions: [trajectory, time]}
          lon: *tracks
          T: *tracks
          T_qc_agg: *tracks
          T_range: *tracks
          T_spike: *tracks
      fail: {dimensions: {trajectory: 2}}

  one-position:
    summary: The time series of one file have one latitude and longitude.
    why: Several series stand for the heights of one platform's sensors. At another position there is another platform.
    reference: *platform
    help: *split
    when: {attributes: {featureType: '(?i)^\s*timeSeries\s*$'}}
    select: {role: [coverage-latitude, coverage-longitude], not: *flat}
    since: "1.2"
    check: constant
    with: {along: *station, tolerance: 0.0001}
    example:
      given:
        dimensions: {level: 2}
        variables:
          station: {dimensions: [level], data: [1, 2]}
          lat: &each {dimensions: [level]}
          lon: *each
          z: *each
          T: &series {dimensions: [level, time]}
          T_qc_agg: *series
          T_range: *series
          T_spike: *series
      fail:
        attributes: {geospatial_lat_max: 44.0, geospatial_bounds: "LINESTRING (43 -70, 44 -70)"}
        variables: {lat: {data: [43, 44]}}
