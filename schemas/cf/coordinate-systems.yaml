# Chapters 5 and 6 and Appendix F.
adjust:
  # CF 1.13 defines this name, but the bundled table does not have it yet.
  cf/standard-name:
    - {select: {standard_name: healpix_index}, severity: off}

rules:
  monotonic:
    summary: The values of a coordinate variable are all present, and all rise or all fall.
    why: Readers search and slice by them, and go wrong at a repeat or a step back.
    reference: CF-{version} §5
    help: Sort the records and remove the repeats, or make this an auxiliary coordinate with a name of its own.
    select: {cf: coordinate}
    check: strictly-monotonic
    replaces: [station/time-order, station/time-stray, station/time-missing]
    example:
      fail: {variables: {time: {set: {2: 1}}}}

  coordinate-fill:
    summary: A coordinate variable has no _FillValue or missing_value.
    why: It may have no missing values.
    reference: CF-{version} §5
    help: 'Remove the attribute. In xarray, write the coordinate with the encoding {"_FillValue": None}.'
    select: {cf: coordinate}
    check: out-of-place
    with: {names: [_FillValue, missing_value], reason: but a coordinate variable may have no missing values}
    example:
      fail: {variables: {lat: {attributes: {_FillValue: -999}}}}

  coordinates-exist:
    summary: The variables that coordinates names are in the file.
    why: Without them the data cannot be located.
    reference: CF-{version} §5
    help: Add the variable, or take its name out of coordinates.
    select: {has: coordinates}
    check: references
    with: {attribute: coordinates, many: true}
    example:
      given: {variables: {T: {attributes: {coordinates: lat lon}}}}
      fail: {variables: {T: {attributes: {coordinates: lat lon height}}}}

  auxiliary-dimensions:
    summary: An auxiliary coordinate has no dimension that its variable lacks.
    why: Each value of the data must have one value of the coordinate.
    reference: CF-{version} §5
    changes: {"1.11": {with: {gathering: true}}}
    help: Take the name out of coordinates, or give the coordinate the dimensions of the data.
    select: {has: coordinates, not: [{cf: [geometry, container]}, {has: aggregated_dimensions}]}
    check: auxiliary-dimensions
    with: {gathering: false}
    needs: [domain-dimensions, draft-ragged-array]
    example:
      given:
        dimensions: {site: 2}
        variables:
          T: {attributes: {coordinates: distance}}
          distance: {dimensions: [lat], attributes: {long_name: distance from the coast, units: m}, data: [1, 2]}
      fail: {variables: {distance: {dimensions: [site]}}}

  auxiliary-name:
    summary: A variable of several dimensions is not named after one of them.
    why: Readers take it for that dimension's coordinate variable.
    reference: CF-{version} §5
    help: Rename the variable or the dimension.
    severity: warning
    select: {not: {rank: [0, 1]}}
    check: named-as-dimension
    example:
      given:
        dimensions: {x: 2}
        variables:
          x: {dimensions: [x], attributes: {long_name: distance, units: m}, data: [1, 2]}
          snow: {dimensions: [x, lat], attributes: {long_name: snow depth, units: m, coordinates: x, cell_methods: "lat: point"}, data: 1}
          T: {attributes: {coordinates: distance}}
          distance: {dimensions: [lat, lon], attributes: {long_name: distance from the coast, units: m}, data: 1}
      fail: {variables: {x: {dimensions: [x, lat]}}}

  scalar-name:
    summary: A scalar coordinate does not have the name of a dimension.
    why: Readers take it for that dimension's coordinate variable, and some then refuse the file.
    reference: CF-{version} §5.7
    help: Rename the variable or the dimension, or give the variable that dimension.
    severity: warning
    select: {any: [{cf: scalar}, {rank: 0, has: axis}]}
    check: scalar-named-as-dimension
    example:
      given:
        variables:
          T: {attributes: {coordinates: height, cell_methods: "time: lat: lon: height: point"}}
          height: {dimensions: [], attributes: {standard_name: height, units: m, positive: up}, data: 2}
      fail: {dimensions: {height: 2}}

  horizontal-axis:
    summary: A horizontal coordinate variable has axis.
    why: Readers can then find it without reading units.
    reference: CF-{version} §5
    help: Add axis = "X" or "Y".
    severity: warning
    select:
      cf: coordinate
      any:
        - {cf: [latitude, longitude]}
        - {standard_name: [grid_latitude, grid_longitude, "projection_?_coordinate", "projection_?_angular_coordinate"]}
    check: attributes
    with: {required: [axis]}
    after: [axis-value]
    example:
      fail: {variables: {lat: {attributes: {axis: null}}}}

  grid-mapping-exists:
    summary: grid_mapping names variables that are in the file.
    why: Without them the coordinates cannot be placed on the Earth.
    reference: &mappings CF-{version} §5.6
    changes: {"1.7": {with: {long_form: true}}}
    help: Add the grid mapping variable, or remove the attribute.
    select: {has: grid_mapping}
    check: grid-mapping-exists
    with: {long_form: false}
    example:
      given: &crs
        variables:
          T: {attributes: {grid_mapping: crs}}
          crs: {type: int, dimensions: [], attributes: {grid_mapping_name: latitude_longitude}, data: 0}
      fail: {variables: {crs: null}}

  grid-mapping-coordinates:
    summary: The coordinates in grid_mapping are coordinates of the variable.
    why: They say to which coordinates each mapping applies.
    reference: *mappings
    help: Correct the name, or add it to coordinates.
    since: "1.7"
    select: {has: grid_mapping}
    check: grid-mapping-coordinates
    example:
      given: *crs
      pass: {variables: {T: {attributes: {grid_mapping: "crs: lat lon"}}}}
      fail: {variables: {T: {attributes: {grid_mapping: "crs: y x"}}}}

  grid-mapping-name:
    summary: A grid mapping variable has a grid_mapping_name from Appendix F.
    why: It says which projection the other attributes describe.
    reference: *mappings
    changes:
      "1.7":
        with:
          words: [albers_conical_equal_area, azimuthal_equidistant, geostationary, lambert_azimuthal_equal_area,
            lambert_conformal_conic, lambert_cylindrical_equal_area, latitude_longitude, mercator, oblique_mercator,
            orthographic, polar_stereographic, rotated_latitude_longitude, sinusoidal, stereographic,
            transverse_mercator, vertical_perspective]
      "1.13":
        with:
          words: [albers_conical_equal_area, azimuthal_equidistant, geostationary, healpix, lambert_azimuthal_equal_area,
            lambert_conformal_conic, lambert_cylindrical_equal_area, latitude_longitude, mercator, oblique_mercator,
            orthographic, polar_stereographic, rotated_latitude_longitude, sinusoidal, stereographic,
            transverse_mercator, vertical_perspective]
    help: For plain latitudes and longitudes, write grid_mapping_name = "latitude_longitude".
    select: &mapping {cf: grid_mapping, any: [{named_by: grid_mapping}, {rank: 0}]}
    check: known-word
    with:
      attribute: grid_mapping_name
      required: true
      words: [albers_conical_equal_area, azimuthal_equidistant, lambert_azimuthal_equal_area, lambert_conformal_conic,
        lambert_cylindrical_equal_area, latitude_longitude, mercator, orthographic, polar_stereographic,
        rotated_latitude_longitude, stereographic, transverse_mercator, vertical_perspective]
    example:
      given: *crs
      fail: {variables: {crs: {attributes: {grid_mapping_name: WGS84}}}}

  grid-mapping-types:
    summary: The numeric parameters of a grid mapping are numbers.
    why: Readers compute with them, and fail on text.
    reference: *mappings
    help: Store the attribute as double.
    select: *mapping
    check: attributes
    with:
      type: number
      names: [azimuth_of_central_line, earth_radius, false_easting, false_northing, grid_north_pole_latitude,
        grid_north_pole_longitude, inverse_flattening, latitude_of_projection_origin, longitude_of_central_meridian,
        longitude_of_prime_meridian, longitude_of_projection_origin, north_pole_grid_longitude,
        perspective_point_height, refinement_level, scale_factor_at_central_meridian, scale_factor_at_projection_origin,
        semi_major_axis, semi_minor_axis, standard_parallel, straight_vertical_longitude_from_pole, towgs84]
    example:
      given: *crs
      pass: {variables: {crs: {attributes: {earth_radius: 6371000.0}}}}
      fail: {variables: {crs: {attributes: {earth_radius: "6371000"}}}}

  grid-mapping-texts:
    summary: The names in a grid mapping are text.
    why: Readers look them up as words.
    reference: *mappings
    help: Store the attribute as one text.
    select: *mapping
    check: attributes
    with:
      type: text
      names: [crs_wkt, fixed_angle_axis, geographic_crs_name, geoid_name, geopotential_datum_name, grid_mapping_name,
        horizontal_datum_name, indexing_scheme, prime_meridian_name, projected_crs_name, reference_ellipsoid_name,
        sweep_angle_axis]
    example:
      given: *crs
      fail: {variables: {crs: {attributes: {crs_wkt: 4326}}}}

  grid-mapping-scalar:
    summary: A grid mapping variable has no dimensions.
    why: It only carries attributes.
    reference: *mappings
    help: Declare it as a scalar.
    severity: warning
    select: {named_by: grid_mapping, has: grid_mapping_name}
    check: declaration
    with: {dimensions: []}
    example:
      given: *crs
      fail: {variables: {crs: {dimensions: [lat]}}}

  grid-mapping-deprecated:
    summary: A grid mapping uses no deprecated parameter.
    why: Each has a successor that more software reads.
    reference: *mappings
    help: >-
      Use longitude_of_projection_origin for straight_vertical_longitude_from_pole,
      and standard_parallel for scale_factor_at_projection_origin.
    since: "1.11"
    severity: warning
    select: *mapping
    check: out-of-place
    with:
      names: [scale_factor_at_projection_origin, straight_vertical_longitude_from_pole]
      given: {scale_factor_at_projection_origin: lambert_cylindrical_equal_area, straight_vertical_longitude_from_pole: polar_stereographic}
      reason: but deprecated for this projection
    example:
      given: *crs
      fail: {variables: {crs: {attributes: {grid_mapping_name: polar_stereographic, straight_vertical_longitude_from_pole: 0.0}}}}

  crs-wkt:
    summary: crs_wkt has the shape of well-known text.
    why: Readers parse it as such. Only its first keyword, quotes and brackets are checked.
    reference: *mappings
    help: Export it again, as with pyproj's CRS.to_wkt().
    since: "1.7"
    select: *mapping
    check: wkt-shape
    with:
      attribute: crs_wkt
      keywords: [BOUNDCRS, COMPD_CS, COMPOUNDCRS, DERIVEDPROJCRS, ENGCRS, ENGINEERINGCRS, FITTED_CS, GEOCCS, GEODCRS,
        GEODETICCRS, GEOGCRS, GEOGCS, GEOGRAPHICCRS, IMAGECRS, LOCAL_CS, PARAMETRICCRS, PROJCRS, PROJCS, PROJECTEDCRS,
        TIMECRS, VERTCRS, VERTCS, VERT_CS, VERTICALCRS, COORDINATEMETADATA]
    example:
      given: *crs
      pass: {variables: {crs: {attributes: {crs_wkt: 'GEOGCS["sphere",DATUM["sphere",SPHEROID["sphere",6371000,0]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]'}}}}
      fail: {variables: {crs: {attributes: {crs_wkt: "EPSG:4326"}}}}

  crs-names:
    summary: The ellipsoid, prime meridian, datum and geographic system are all named, or none is.
    why: Only together do they identify a reference system, and a projected one is built on them.
    reference: *mappings
    help: Add the other names. pyproj's CRS.to_cf() gives them all.
    since: "1.7"
    select: *mapping
    check: comes-with
    with:
      given: [reference_ellipsoid_name, prime_meridian_name, horizontal_datum_name, geographic_crs_name, projected_crs_name]
      required: [reference_ellipsoid_name, prime_meridian_name, horizontal_datum_name, geographic_crs_name]
    example:
      given: *crs
      pass:
        variables:
          crs: {attributes: {reference_ellipsoid_name: WGS 84, prime_meridian_name: Greenwich, horizontal_datum_name: WGS_1984, geographic_crs_name: WGS 84}}
      fail: {variables: {crs: {attributes: {horizontal_datum_name: WGS_1984}}}}

  healpix-level:
    summary: A nested or ring HEALPix grid has a refinement_level, an integer from 0 to 29.
    why: An index means nothing without it.
    reference: *mappings
    help: Add refinement_level as an int.
    since: "1.13"
    select: {cf: grid_mapping, attribute: {indexing_scheme: [nested, ring]}}
    check: attributes
    with: {required: [refinement_level], values: {refinement_level: {type: integer, minimum: 0, maximum: 29}}}
    after: [grid-mapping-types]
    example:
      given: {variables: {crs: {type: int, dimensions: [], attributes: {grid_mapping_name: healpix, indexing_scheme: ring, refinement_level: 1}, data: 0}}}
      fail: {variables: {crs: {attributes: {refinement_level: 30}}}}

  healpix-unique-level:
    summary: A nuniq or zuniq HEALPix grid has no refinement_level.
    why: Each index holds its own level.
    reference: *mappings
    help: Remove refinement_level.
    since: "1.13"
    select: {cf: grid_mapping, attribute: {indexing_scheme: [nuniq, zuniq]}}
    check: out-of-place
    with: {names: [refinement_level], reason: but this indexing scheme has none}
    example:
      given: {variables: {crs: {type: int, dimensions: [], attributes: {grid_mapping_name: healpix, indexing_scheme: nuniq}, data: 0}}}
      fail: {variables: {crs: {attributes: {refinement_level: 1}}}}

  healpix-index-type:
    summary: HEALPix indices are integers.
    why: They number cells.
    reference: *mappings
    help: Store them as int or int64.
    since: "1.13"
    select: {standard_name: healpix_index}
    storage: true
    check: declaration
    with: {types: [byte, ubyte, short, ushort, int, uint, int64, uint64]}
    example:
      given: &cells
        dimensions: {cell: 2}
        variables: {cell: {type: int, dimensions: [cell], attributes: {standard_name: healpix_index, units: "1"}, data: [0, 1]}}
      fail: {variables: {cell: {type: float}}}

  healpix-index-range:
    summary: HEALPix indices are not negative.
    why: Cells are numbered from zero.
    reference: *mappings
    help: Correct the indices.
    since: "1.13"
    select: {standard_name: healpix_index, type: numeric}
    check: range
    with: {min: 0}
    example:
      given: *cells
      fail: {variables: {cell: {data: [-1, 1]}}}

  healpix-index-coordinate:
    summary: HEALPix indices that all differ are a coordinate variable.
    why: Sorted indices are quicker to search.
    reference: *mappings
    help: Sort the cells, and name the variable after its dimension.
    since: "1.13"
    severity: warning
    select: {standard_name: healpix_index, cf: auxiliary}
    check: distinct-auxiliary
    example:
      given:
        variables:
          T: {attributes: {coordinates: cell}}
          cell: {type: int, dimensions: [lat], attributes: {standard_name: healpix_index, units: "1"}, data: [1, 1]}
      fail: {variables: {cell: {data: [0, 1]}}}

  domain-dimensions:
    summary: The dimensions of a domain variable are in the file.
    why: They are the axes of the domain.
    reference: &domains CF-{version} §5.8
    help: Correct the names in dimensions.
    since: "1.9"
    select: {cf: domain}
    check: domain-dimensions
    example:
      given: &domain
        variables: {domain: {type: int, dimensions: [], attributes: {dimensions: lat lon, long_name: the grid}, data: 0}}
      fail: {variables: {domain: {attributes: {dimensions: y x}}}}

  domain-long-name:
    summary: A domain variable has a long_name.
    why: Nothing else says what the domain is.
    reference: *domains
    help: Add long_name.
    since: "1.9"
    severity: warning
    select: {cf: domain}
    check: attributes
    with: {required: [long_name]}
    example:
      given: *domain
      fail: {variables: {domain: {attributes: {long_name: null}}}}

  domain-attributes:
    summary: A domain variable has no attribute that describes data.
    why: It holds none.
    reference: *domains
    help: Remove the attribute.
    since: "1.9"
    severity: warning
    select: {cf: domain}
    check: out-of-place
    with:
      names: [_FillValue, actual_range, add_offset, ancillary_variables, cell_methods, flag_masks, flag_meanings,
        flag_values, missing_value, scale_factor, standard_error_multiplier, standard_name, units, units_metadata,
        valid_max, valid_min, valid_range]
      reason: but a domain has no data
    example:
      given: *domain
      fail: {variables: {domain: {attributes: {units: m}}}}

  label-dimensions:
    summary: A label has one dimension at most, besides the string length of a char array.
    why: It names the elements of one axis.
    reference: CF-{version} §6.1
    help: Declare it as string name(n) or char name(n, length).
    select: {cf: label}
    storage: true
    check: label-rank
    example:
      given:
        variables:
          T: {attributes: {coordinates: row}}
          row: {type: string, dimensions: [lat], attributes: {long_name: row}, data: [south, north]}
      fail: {variables: {row: {dimensions: [lat, lon]}}}

  taxon-name:
    summary: A quantity that depends on a taxon has a label with the taxon's name.
    why: Its standard name does not say which organisms are meant.
    reference: CF-{version} §6.1.2
    help: Add a text variable with the standard name biological_taxon_name, and name it in coordinates.
    since: "1.8"
    select: {cf: data, standard_name: ["*organisms_in_taxon*", "*_biological_taxon_*"], not: {standard_name: "* *"}}
    check: has-label
    with: {standard_name: biological_taxon_name}
    after: [coordinates-exist]
    example:
      given:
        variables:
          count: {attributes: {standard_name: number_concentration_of_biological_taxon_in_sea_water, units: m-3, coordinates: taxon, cell_methods: "time: point"}, data: 1}
          taxon: {type: string, dimensions: [], attributes: {standard_name: biological_taxon_name}, data: Calanus}
      fail: {variables: {count: {attributes: {coordinates: null}}}}
