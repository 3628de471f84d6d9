# Chapter 9 and Appendix H. The conformance document leaves them out, so these rules follow the text.
rules:
  feature-type:
    summary: featureType is one of the six feature types.
    why: Readers choose how to unpack the file by it. Its case does not matter.
    reference: CF-{version} §9.4
    help: Name the kind of feature that the file holds, or remove the attribute from a gridded file.
    check: feature-type-known
    with:
      types: &types
        point: {axes: [X, Y, T], element: T, fixed: [], roles: [], rising: false}
        timeSeries: {axes: [X, Y, T], element: T, fixed: [X, Y], roles: [timeseries_id], rising: true}
        trajectory: {axes: [X, Y, T], element: T, fixed: [], roles: [trajectory_id], rising: true}
        profile: {axes: [X, Y, Z, T], element: Z, fixed: [X, Y, T], roles: [profile_id], rising: false}
        timeSeriesProfile:
          {axes: [X, Y, Z, T], element: Z, fixed: [X, Y, T], roles: [timeseries_id, profile_id], rising: true}
        trajectoryProfile:
          {axes: [X, Y, Z, T], element: Z, fixed: [X, Y, T], roles: [trajectory_id, profile_id], rising: false}
    example:
      given: &stations
        dimensions: {time: null, lat: null, lon: null, obs: 4, station: 2}
        unlimited: []
        attributes: {featureType: timeSeries, title: Air temperature at two stations}
        variables: &variables
          time: {dimensions: [obs], data: [0, 1, 0, 1]}
          lat: {dimensions: [station]}
          lon: {dimensions: [station]}
          id: {type: int, dimensions: [station], attributes: {long_name: station, cf_role: timeseries_id}, data: [7, 8]}
          link: {type: int, dimensions: [station], attributes: {long_name: samples, sample_dimension: obs}, data: 2}
          T: &T {dimensions: [obs], attributes: {coordinates: time lat lon id, cell_methods: "time: point area: point"}}
      fail: {attributes: {featureType: station}}

  feature-type-required:
    summary: A file with ragged or incomplete arrays has a featureType.
    why: Without it a reader cannot tell how the samples make up features.
    reference: CF-{version} §9.4
    help: &state Add a global featureType, such as "timeSeries".
    check: feature-type-stated
    with: {roles: &roles [timeseries_id, profile_id, trajectory_id], orthogonal: false}
    example:
      given: *stations
      fail: {attributes: {featureType: null}}

  feature-type-recommended:
    summary: A file of features in orthogonal arrays has a featureType.
    why: Without it readers take the file for a grid.
    reference: CF-{version} §9.4
    help: *state
    severity: warning
    needs: [draft-ragged-array]
    check: feature-type-stated
    with: {roles: *roles, orthogonal: true}
    example:
      given: &station
        dimensions: {lat: null, lon: null}
        attributes: {featureType: timeSeries, title: Air temperature at a station}
        variables:
          lat: {dimensions: [], data: 40}
          lon: {dimensions: [], data: 10}
          id: {type: int, dimensions: [], attributes: {long_name: station, cf_role: timeseries_id}, data: 7}
          T: {<<: *T, dimensions: [time]}
      fail: {attributes: {featureType: null}}

  feature-role:
    summary: cf_role has one of the values that CF defines.
    why: Readers find the names of the features by it. The roles of a UGRID mesh are accepted too.
    reference: CF-{version} §9.5
    help: Correct it, or remove it from a variable that does not identify features.
    select: {has: cf_role}
    check: feature-role-known
    with: {roles: *roles, others: [mesh_topology*, location_index_set, "*_connectivity", volume_shape_type]}
    example:
      given: *station
      fail: {variables: {id: {attributes: {cf_role: station_id}}}}

  feature-id:
    summary: A variable with a cf_role identifies the features.
    why: Without one, features from several files cannot be told apart or joined.
    reference: CF-{version} §9.5
    help: Put the attribute on the variable that names the station, profile or trajectory.
    severity: warning
    check: feature-identified
    with: {types: *types}
    example:
      given: *station
      fail: {variables: {id: {attributes: {cf_role: null}}}}

  feature-role-fits:
    summary: Each cf_role suits the feature type, and occurs once.
    why: Readers look for one identifier at each level of a feature.
    reference: CF-{version} §9.5
    help: Keep cf_role on the one variable that identifies each level, and check featureType.
    severity: warning
    check: feature-role-fits
    with: {types: *types}
    example:
      given: *station
      fail: {variables: {id: {attributes: {cf_role: profile_id}}}}

  feature-id-unique:
    summary: No two features have the same identifier.
    why: Readers merge such features, or keep only one of them.
    reference: CF-{version} §9.5
    help: Give each feature its own identifier, stored once, along the instance dimension.
    select: &identifier {attribute: {cf_role: *roles}}
    check: feature-ids-unique
    example:
      given: *stations
      fail: {variables: {id: {data: 7}}}

  feature-id-missing:
    summary: Where a feature has no identifier, its other instance variables are missing too.
    why: A missing identifier marks space kept for a later feature, which readers pass over.
    reference: CF-{version} §9.6
    help: Give the feature an identifier, or fill its slot with missing values.
    severity: warning
    select: *identifier
    check: vacant-features
    example:
      given: *stations
      fail: {variables: {id: {attributes: {_FillValue: 8}}}}

  coordinates-attribute:
    summary: Each data variable of a feature has a coordinates attribute.
    why: >-
      Nothing else ties its values to a place. Instance variables need none, nor do ancillary variables,
      which are located by the variable that names them.
    reference: CF-{version} §9.5
    help: List its time and position variables in a coordinates attribute.
    needs: [draft-ragged-array]
    check: feature-coordinates-listed
    with: &layout
      types: *types
      axes:
        X: {noun: longitude, standard_names: [projection_x_coordinate, projection_x_angular_coordinate, grid_longitude]}
        Y: {noun: latitude, standard_names: [projection_y_coordinate, projection_y_angular_coordinate, grid_latitude]}
        Z: {noun: vertical, standard_names: [altitude, height, depth, height_above_mean_sea_level]}
        T: {noun: time, standard_names: []}
    example:
      given: *station
      fail: {variables: {T: {attributes: {coordinates: null, cell_methods: "time: point"}}}}

  feature-coordinates:
    summary: The data have the coordinates that their feature type demands.
    why: Every feature needs a horizontal position and a time, and profiles a vertical coordinate too.
    reference: CF-{version} §9.1
    help: Name the coordinate in the variable's coordinates attribute.
    check: feature-coordinates-attached
    with: *layout
    example:
      given: *station
      fail: {variables: {T: {attributes: {coordinates: time lon id, cell_methods: "time: point area: point"}}}}

  feature-position:
    summary: A station has one position, and a profile one position and one time.
    why: Readers look for these along the instance dimension. More precise values may accompany them.
    reference: CF-{version} §9.1
    help: Add a nominal coordinate with one value for each feature. A platform that travels is a trajectory.
    check: feature-position-fixed
    with: *layout
    example:
      given: *station
      fail: {variables: {lat: {dimensions: [time]}}}

  draft-ragged-array:
    summary: A ragged array has the attributes of CF-1.6, not those of its draft.
    why: Few readers know the draft's attributes. The others cannot tell which samples belong to which feature.
    reference: CF-{version} §9.3
    help: Rename the attribute to sample_dimension on a count variable, and to instance_dimension on an index variable.
    check: draft-ragged-links
    with:
      successors:
        "CF:ragged_row_count": sample_dimension
        "CF:ragged_parent_index": instance_dimension
        ragged_row_count: sample_dimension
        ragged_parent_index: instance_dimension
    example:
      given: *stations
      pass: {variables: {link: {attributes: {ragged_row_count: obs}}}}
      fail: {variables: {link: {attributes: {sample_dimension: null, "CF:ragged_row_count": obs}}}}

  draft-names:
    summary: No attribute has a name from the draft of this chapter.
    why: CF-1.6 adopted them under other names, which are the ones that readers look for.
    reference: CF-{version} §9.4
    help: >-
      Write featureType for CF:featureType, sample_dimension for CF:ragged_row_count,
      and instance_dimension for CF:ragged_parent_index.
    severity: warning
    needs: [draft-ragged-array]
    replaces: [name-characters]
    check: attributes-out-of-place
    with:
      belongs: a draft of CF
      uses:
        - {at: [root], names: ["CF:featureType"]}
        - {at: [variable], names: ["CF:ragged_row_count", "CF:ragged_parent_index"]}
    example:
      given: *stations
      fail: {attributes: {"CF:featureType": timeSeries}}

  count-variable:
    summary: A count variable is an integer along the instance dimension, and names the sample dimension.
    why: Readers cut a contiguous ragged array into features by it.
    reference: CF-{version} §9.3.3
    help: Declare it like int row_size(station), with sample_dimension = "obs".
    select: {has: sample_dimension}
    check: ragged-declaration
    with: {attribute: sample_dimension, along: instance}
    example:
      given: *stations
      fail: {variables: {link: {type: float}}}

  count-values:
    summary: Counts are not negative, and add up to no more than the sample dimension holds.
    why: One wrong count gives every later feature the wrong samples.
    reference: CF-{version} §9.3.3
    help: Count each feature's samples again. One not yet written has zero, or a missing value.
    select: {has: sample_dimension}
    check: ragged-counts
    example:
      given: *stations
      fail: {variables: {link: {data: [2, 3]}}}

  index-variable:
    summary: An index variable is an integer along the sample dimension, and names the instance dimension.
    why: Readers sort the samples of an indexed ragged array into features by it.
    reference: CF-{version} §9.3.4
    help: Declare it like int station_index(obs), with instance_dimension = "station".
    select: {has: instance_dimension}
    check: ragged-declaration
    with: {attribute: instance_dimension, along: sample}
    example:
      given: &indexed
        <<: *stations
        variables:
          <<: *variables
          link: {type: int, dimensions: [obs], attributes: {long_name: owner, instance_dimension: station}, data: [0, 0, 1, 1]}
      fail: {variables: {link: {type: float}}}

  index-values:
    summary: Each index is a position along the instance dimension, or is missing.
    why: Any other sample belongs to no feature.
    reference: CF-{version} §9.3.4
    help: Number the features from 0, and mark unwritten samples with the variable's _FillValue.
    select: {has: instance_dimension}
    check: ragged-indices
    example:
      given: *indexed
      fail: {variables: {link: {data: [1, 1, 2, 2]}}}

  unused-samples:
    summary: Samples of a ragged array that belong to no feature hold missing values.
    why: Readers never reach them, so real data there are lost.
    reference: CF-{version} §9.6
    help: Correct the counts or indices, or fill the unused samples with missing values.
    needs: [count-variable, count-values, index-variable, index-values]
    check: ragged-unused
    example:
      given: *stations
      fail: {variables: {link: {data: [2, 1]}}}

  feature-time-order:
    summary: Time rises within each time series and trajectory.
    why: Readers search and interpolate on that assumption. From CF-1.11 on, a time may not repeat either.
    reference: CF-{version} §9.1
    help: Sort each feature's samples by time, and remove repeats.
    needs: [count-variable, count-values, index-variable, index-values, feature-type-required, feature-position,
            draft-ragged-array]
    check: feature-times-rise
    with: {<<: *layout, strict: false}
    changes: {"1.11": {with: {<<: *layout, strict: true}}}
    replaces: [station/time-order, station/time-stray]
    example:
      given: *stations
      fail: {variables: {time: {data: [0, 1, 1, 0]}}}

  feature-coordinate-missing:
    summary: A mandatory coordinate is missing only where the data are.
    why: >-
      A value with no time or place cannot be used. CF-1.6 forbids it; later versions allow it,
      but have readers treat the value as missing.
    reference: CF-{version} §9.6
    help: Supply the coordinate, or set the data there to their missing value.
    needs: [count-variable, count-values, index-variable, index-values, draft-ragged-array]
    check: feature-values-located
    with: *layout
    replaces: [station/time-missing]
    changes: {"1.7": {severity: warning}}
    example:
      given: *stations
      fail: {variables: {lat: {attributes: {_FillValue: -999}, data: [40, -999]}}}
