rules:
  bounds-exist:
    summary: The bounds attribute names one variable of the file.
    why: Without that variable, nothing tells how far each cell reaches.
    reference: CF-{version} §7.1
    help: Add the boundary variable, or remove the attribute. Subsetting often leaves it behind.
    select: &bounded {has: bounds}
    check: links-resolve
    with: {single: [bounds]}
    example:
      given: &cells
        dimensions: {nv: 2}
        variables:
          lat: {attributes: {bounds: lat_bnds}}
          lat_bnds: {dimensions: [lat, nv], data: [39.5, 40.5, 40.5, 41.5]}
      fail: {variables: {lat_bnds: null}}

  bounds-declaration:
    summary: A boundary variable is numeric, with its coordinate's dimensions and then one for the vertices.
    why: Readers take the last dimension for the two ends of an interval, or the corners of a polygon.
    reference: CF-{version} §7.1
    help: Declare it as in double time_bnds(time, nv), with nv = 2.
    select: *bounded
    check: boundary-declaration
    with: {attribute: bounds}
    changes:
      "1.12": {with: {attribute: bounds, polygons: true}}
    example:
      given: *cells
      fail: {variables: {lat_bnds: {dimensions: [nv, lat]}}}

  bounds-attributes:
    summary: The attributes that bounds inherit agree with those of their coordinate.
    why: Bounds are read with their coordinate's units and calendar, whatever they say themselves.
    reference: CF-{version} §7.1
    help: Remove the attribute from the boundary variable, once its values suit the coordinate's.
    since: "1.7"
    select: *bounded
    check: boundary-inherits
    with:
      attribute: bounds
      names: &interpreting [units, standard_name, axis, positive, calendar, leap_month, leap_year, month_lengths]
    changes:
      "1.11":
        with:
          attribute: bounds
          same_type: true
          names: &inherited [units, standard_name, axis, positive, calendar, leap_month, leap_year, month_lengths,
                             cf_role, computed_standard_name, long_name, units_metadata]
    example:
      given: *cells
      fail: {variables: {lat_bnds: {attributes: {long_name: edges}}}}

  bounds-extra-attributes:
    summary: A boundary variable does not repeat what it inherits, and before 1.11 declares no missing values.
    why: Two copies of an attribute drift apart when one is edited.
    reference: CF-{version} §7.1
    help: Remove the attribute from the boundary variable.
    severity: warning
    since: "1.7"
    select: *bounded
    after: [bounds-attributes]
    check: boundary-omits
    with:
      attribute: bounds
      names: [units, standard_name, axis, positive, calendar, leap_month, leap_year, month_lengths,
              _FillValue, missing_value]
    changes:
      "1.11": {with: {attribute: bounds, names: *inherited}}
    example:
      given: *cells
      fail: {variables: {lat_bnds: {attributes: {units: degrees_north}}}}

  bounds-formula-terms:
    summary: The bounds of a parametric coordinate have formula_terms that match the coordinate's.
    why: The heights of the cells' edges come from the same formula, fed with the bounds of its terms.
    reference: CF-{version} §7.1
    help: Repeat the coordinate's terms, naming a boundary variable for each that varies with the level.
    since: "1.7"
    select: {has: formula_terms, not: {cf: bounds}}
    check: boundary-formula-terms
    example:
      given:
        dimensions: {lev: 2, nv: 2}
        variables:
          lev:
            dimensions: [lev]
            attributes: {standard_name: atmosphere_ln_pressure_coordinate, computed_standard_name: air_pressure,
                         units: "1", positive: up, axis: Z, formula_terms: "p0: p0 lev: lev", bounds: lev_bnds}
            data: [1, 2]
          lev_bnds:
            dimensions: [lev, nv]
            attributes: {formula_terms: "p0: p0 lev: lev_bnds"}
            data: [0.5, 1.5, 1.5, 2.5]
          p0: {dimensions: [], attributes: {long_name: reference pressure, units: Pa}, data: 100000}
      fail: {variables: {lev_bnds: {attributes: {formula_terms: null}}}}

  bounds-order:
    summary: The bounds of each cell run the same way as their coordinate.
    why: Otherwise widths come out negative, and neighbouring cells do not meet.
    reference: CF-{version} §7.1
    help: Swap the two bounds of each cell. Reversing an axis must reverse both dimensions of its bounds.
    select: {has: bounds, cf: coordinate}
    check: boundary-order
    example:
      given: *cells
      fail: {variables: {lat_bnds: {data: [40.5, 39.5, 41.5, 40.5]}}}

  bounds-padding:
    summary: The unused vertices of a cell come last.
    why: Readers stop at the first fill value.
    reference: CF-{version} §7.1
    help: Move each cell's fill values to the end of the vertex dimension.
    since: "1.12"
    select: *bounded
    check: boundary-padding
    example:
      given: *cells
      fail: {variables: {lat_bnds: {attributes: {_FillValue: -999}, data: [-999, 40.5, 40.5, 41.5]}}}

  coordinate-in-cell:
    summary: Each coordinate lies inside its cell, or on its edge.
    why: A point outside its cell usually means bounds that are shifted by a step, or in other units.
    reference: CF-{version} §7.1
    help: Work the bounds out again from the coordinate.
    severity: warning
    select: *bounded
    check: boundary-encloses
    example:
      given: *cells
      fail: {variables: {lat_bnds: {data: [40.5, 41.5, 41.5, 42.5]}}}

  cell-measures:
    summary: cell_measures pairs "area" or "volume" with a variable that can be found.
    why: Means over cells are weighted by these variables.
    reference: CF-{version} §7.2
    help: 'Write "area: NAME". From 1.7, a variable kept in another file is listed in external_variables.'
    select: &measured {has: cell_measures}
    check: measure-pairs
    with: {measures: &measures {area: m2, volume: m3}, external: false}
    changes:
      "1.7": {with: {measures: *measures, external: true}}
    example:
      given: &areas
        variables:
          T: {attributes: {cell_measures: "area: size"}}
          size: {dimensions: [lat, lon], attributes: {long_name: area of the cell, units: m2}, data: 9e9}
      fail: {variables: {size: null}}

  cell-measure-dimensions:
    summary: A measure has no dimension that its data variable lacks.
    why: Each value needs exactly one area or volume.
    reference: CF-{version} §7.2
    help: Put the measure on the grid of the data.
    select: *measured
    check: measure-dimensions
    changes:
      "1.11": {with: {gathering: true}}
    example:
      given: *areas
      fail: {dimensions: {cell: 4}, variables: {size: {dimensions: [cell]}}}

  cell-measure-units:
    summary: A measure has units of area or of volume, as its kind demands.
    why: Totals over cells take their units from the measure.
    reference: CF-{version} §7.2
    help: Give an area units such as m2, and a volume units such as m3.
    select: *measured
    check: measure-units
    with: {measures: *measures}
    example:
      given: *areas
      fail: {variables: {size: {attributes: {units: m}}}}

  cell-methods-syntax:
    summary: cell_methods follows the grammar of names, methods and their qualifiers.
    why: Software that cannot parse it cannot tell a mean from a sample.
    reference: CF-{version} §7.3
    help: 'Write "name: method [where type [over type]] [within|over days|years] [(comment)]".'
    select: &with-methods {has: cell_methods}
    check: methods-syntax
    example:
      fail: {variables: {T: {attributes: {cell_methods: time mean}}}}

  cell-methods-method:
    summary: Each cell method is one of those in Appendix E.
    why: Only those have an agreed meaning, and an agreed effect on the units.
    reference: CF-{version} §7.3
    help: Use the nearest listed method, and put the details in parentheses after it.
    select: *with-methods
    check: methods-known
    with:
      methods: [point, sum, maximum, median, mid_range, minimum, mean, mode, standard_deviation, variance]
    changes:
      "1.7":
        with:
          methods: &methods [point, sum, maximum, median, mid_range, minimum, mean, mode, standard_deviation, variance,
                             maximum_absolute_value, minimum_absolute_value, mean_absolute_value,
                             mean_of_upper_decile, range, root_mean_square, sum_of_squares]
      "1.13": {with: {methods: *methods, more: [anomaly_wrt]}}
    example:
      fail: {variables: {T: {attributes: {cell_methods: "time: point area: average"}}}}

  cell-methods-name:
    summary: Each name in cell_methods is a dimension, a scalar coordinate, a standard name or "area".
    why: The name tells which axis the method was applied along.
    reference: CF-{version} §7.3
    help: Use the dimension's name, or list the scalar coordinate in the coordinates attribute.
    select: *with-methods
    check: methods-names
    example:
      fail: {variables: {T: {attributes: {cell_methods: "t: point area: point"}}}}

  cell-methods-area-type:
    summary: In cell_methods, "where" and "over" are followed by an area type, or a coordinate of area types.
    why: They tell which part of the cell the statistic covers.
    reference: CF-{version} §7.3
    help: Use an entry of the area type table, such as land or sea_ice.
    select: *with-methods
    check: methods-area-types
    example:
      pass: {variables: {T: {attributes: {cell_methods: "time: point area: mean where land"}}}}
      fail: {variables: {T: {attributes: {cell_methods: "time: point area: mean where dry"}}}}

  cell-methods-repeated:
    summary: cell_methods names each dimension once, unless it is climatological time.
    why: A cell has one extent along an axis, so a second statistic has no stated range.
    reference: CF-{version} §7.3
    help: Keep the last method, and describe the earlier one in parentheses.
    select: *with-methods
    check: methods-once
    example:
      fail: {variables: {T: {attributes: {cell_methods: "time: point time: point area: point"}}}}

  cell-methods-interval:
    summary: An interval in cell_methods is a number and a unit, given once or once for each name.
    why: It records the spacing of the data that the statistic was made from.
    reference: CF-{version} §7.3
    help: 'Write "(interval: 1 s)", or with free text "(interval: 1 s comment: despiked)".'
    select: *with-methods
    check: methods-intervals
    example:
      pass: {variables: {T: {attributes: {cell_methods: "time: point area: mean (interval: 1 km)"}}}}
      fail: {variables: {T: {attributes: {cell_methods: "time: point area: mean (interval: fine)"}}}}

  cell-methods-bounds:
    summary: A coordinate has bounds if a statistic was taken along it.
    why: Without them, a mean does not tell whether its time marks the start, the middle or the end of the period.
    reference: CF-{version} §7.3
    help: Add a boundary variable, and name it in the coordinate's bounds attribute.
    severity: warning
    select: *with-methods
    check: methods-have-bounds
    with: {exempt: [point, anomaly_wrt]}
    example:
      fail: {variables: {T: {attributes: {cell_methods: "time: mean area: point"}}}}

  cell-methods-recommended:
    summary: A data variable has a cell method for each of its axes of space and time.
    why: Otherwise readers must guess whether a value is a sample, a mean or a sum.
    reference: CF-{version} §7.3
    help: 'Add entries such as "time: mean" or "height: point". One for "area" covers both horizontal axes.'
    # A note, though CF recommends it: its defaults suit most station data, and few valid files state more.
    severity: info
    # The text excuses variables for which a method would mean nothing.
    select: {cf: data, type: numeric, not: [{cf: [ancillary, formula_term]}, {has: [flag_values, flag_masks]}]}
    after: [cell-methods-name]
    check: methods-cover-axes
    example:
      fail: {variables: {T: {attributes: {cell_methods: null}}}}

  climatology-exists:
    summary: The climatology attribute names one variable of the file.
    why: That variable holds the years, and the part of the year, that each statistic covers.
    reference: CF-{version} §7.4
    help: Add the variable, with the start of the first period and the end of the last for each time.
    select: &climatological {has: climatology}
    check: links-resolve
    with: {single: [climatology]}
    example:
      given: &climate
        dimensions: {nv: 2}
        variables:
          time: {attributes: {climatology: span}}
          span: {type: double, dimensions: [time, nv], data: [0, 697, 1, 698, 2, 699]}
          T: {attributes: {cell_methods: "time: mean within days time: mean over days area: point"}}
      fail: {variables: {span: null}}

  climatology-on-time:
    summary: Only a time coordinate has a climatology attribute, and it stands in place of bounds.
    why: Climatological cells are sets of periods, which bounds cannot describe.
    reference: CF-{version} §7.4
    help: Use climatology for climatological time, and bounds for every other coordinate.
    select: *climatological
    check: climatology-owner
    example:
      given: *climate
      fail:
        variables:
          lat: {attributes: {climatology: lat_bnds}}
          lat_bnds: {dimensions: [lat, nv], data: [39.5, 40.5, 40.5, 41.5]}

  climatology-declaration:
    summary: Climatological bounds are numeric, with the time dimension and then one of size 2.
    why: Each time needs a start and an end.
    reference: CF-{version} §7.4
    help: Declare them as in double climatology_bounds(time, nv), with nv = 2.
    select: *climatological
    check: boundary-declaration
    with: {attribute: climatology}
    example:
      given: *climate
      fail: {dimensions: {nv: 3}}

  climatology-attributes:
    summary: The attributes of climatological bounds agree with those of their time coordinate.
    why: The bounds are read with the coordinate's units and calendar.
    reference: CF-{version} §7.4
    help: Remove the attribute from the bounds, once their values suit the coordinate's.
    select: *climatological
    check: boundary-inherits
    with: {attribute: climatology, names: [units, standard_name, calendar]}
    changes:
      "1.13": {with: {attribute: climatology, names: *inherited, same_type: true}}
    example:
      given: *climate
      fail: {variables: {span: {attributes: {calendar: noleap}}}}

  climatology-missing-values:
    summary: Climatological bounds declare no missing values.
    why: Every statistic covers some period.
    reference: CF-{version} §7.4
    help: Remove the attribute. With xarray, set _FillValue to None in the variable's encoding.
    until: "1.12"  # The text of 1.13 gives them the attributes of ordinary bounds.
    select: *climatological
    check: boundary-omits
    with: {attribute: climatology, names: [_FillValue, missing_value]}
    example:
      given: {<<: *climate, attributes: {Conventions: CF-1.8}}
      fail: {variables: {span: {attributes: {_FillValue: -1}}}}

  climatology-methods:
    summary: The methods of a climatological axis go from within days or years to over days or years.
    why: Only those forms tell how the bounds divide into periods.
    reference: CF-{version} §7.4
    help: 'Write, for example, "time: minimum within years time: mean over years".'
    select: *with-methods
    check: methods-climatological
    with:
      forms: [[within years, over years], [within days, over days], [within days, over days, over years]]
    example:
      given: *climate
      fail: {variables: {T: {attributes: {cell_methods: "time: mean over days area: point"}}}}

  climatology-expected:
    summary: A time axis with methods within or over days or years has a climatology attribute.
    why: >-
      CF defines those phrases for climatological time alone. Model archives use them with ordinary bounds too,
      for monthly means of daily extremes, so this is not an error.
    reference: CF-{version} §7.3
    help: Name the time's boundary variable in climatology rather than in bounds.
    severity: warning
    select: *with-methods
    check: methods-need-climatology
    example:
      given: *climate
      fail: {variables: {time: {attributes: {climatology: null, bounds: span}}}}

  anomaly-norm:
    summary: The norm of an anomaly is an ancillary variable, and both are named as the plain quantity.
    why: The norm tells what was subtracted, and anomaly_wrt already says that something was.
    reference: CF-{version} §7.5
    help: List the norm in ancillary_variables, and give both one standard name that does not end in _anomaly.
    since: "1.13"
    select: *with-methods
    check: anomaly-norm
    example:
      given: &anomaly
        dimensions: {nv: 2}
        variables:
          T:
            attributes: {cell_methods: "time: point area: point lon: anomaly_wrt norm", coordinates: zone,
                         ancillary_variables: norm, units_metadata: "temperature: difference"}
          norm:
            dimensions: []
            attributes: {long_name: zonal mean, _FillValue: -999, coordinates: zone, cell_methods: "zone: mean"}
            data: -999
          zone: {dimensions: [], attributes: {standard_name: longitude, units: degrees_east, bounds: ends}, data: 10}
          ends: {dimensions: [nv], data: [0, 20]}
      fail: {variables: {T: {attributes: {ancillary_variables: null}}}}

  anomaly-axes:
    summary: The norm of an anomaly states the range and the method of each axis that it was taken over.
    why: An anomaly means little without the period or region of its norm.
    reference: CF-{version} §7.5
    help: For each anomaly axis, give the norm a coordinate of size one with bounds, and name it in cell_methods.
    since: "1.13"
    select: *with-methods
    check: anomaly-axes
    example:
      given: *anomaly
      fail: {variables: {norm: {attributes: {cell_methods: null}}}}

  anomaly-selection:
    summary: A coordinate with a select attribute holds indices into a climatological time axis.
    why: Each index tells which norm was subtracted at that time.
    reference: CF-{version} §7.5
    help: Name the climatological time in select, and count its elements from 0.
    since: "1.13"
    select: {has: select, cf: auxiliary}
    check: anomaly-selection
    example:
      given:
        dimensions: {hour: 2, nv: 2}
        variables:
          T: {attributes: {coordinates: pick}}
          pick: {type: int, attributes: {long_name: hour of the norm, select: hour}, data: [0, 1, 0]}
          hour:
            dimensions: [hour]
            attributes: {standard_name: time, units: hours since 2024-01-01, calendar: standard, climatology: span}
            data: [0, 1]
          span: {dimensions: [hour, nv], data: [0, 697, 1, 698]}
      fail: {variables: {pick: {data: [1, 2, 1]}}}

  geometry-links:
    summary: The attributes that tie a geometry together name variables of the file.
    why: The shapes cannot be drawn if one of their variables is lost.
    help: Add the variable, or correct its name.
    <<: &geometry
      reference: CF-{version} §7.5
      since: "1.8"
      changes: {"1.13": {reference: "CF-{version} §7.6"}}
    select: {any: [{has: geometry}, {cf: geometry}, {has: nodes, cf: [coordinate, auxiliary]}]}
    check: links-resolve
    with: {single: [geometry, nodes, node_count, part_node_count, interior_ring], lists: [node_coordinates]}
    example:
      given: &shapes
        dimensions: {plot: 2, node: 6}
        variables:
          crop: {dimensions: [plot], attributes: {long_name: harvest, units: kg, geometry: shape}, data: [5, 7]}
          shape:
            type: int
            dimensions: []
            attributes: {geometry_type: polygon, node_coordinates: x y, node_count: corners}
          corners: {type: int, dimensions: [plot], attributes: {long_name: nodes of each plot}, data: 3}
          x:
            dimensions: [node]
            attributes: {standard_name: longitude, units: degrees_east, axis: X}
            data: [0, 1, 0, 2, 3, 2]
          y: {dimensions: [node], attributes: {standard_name: latitude, units: degrees_north, axis: Y}, data: [0, 0, 1]}
      fail: {variables: {corners: null}}

  geometry-container:
    summary: A geometry container has node_coordinates, and a geometry_type of point, line or polygon.
    why: They tell where the nodes are, and how to join them.
    help: Set both attributes on the variable that geometry names.
    <<: *geometry
    select: &containers {cf: geometry}
    check: attributes
    with:
      required: [geometry_type, node_coordinates]
      values:
        geometry_type: {pattern: '(?i)^\s*(point|line|polygon)\s*$', description: "point, line or polygon"}
    example:
      given: *shapes
      fail: {variables: {shape: {attributes: {geometry_type: triangle}}}}

  geometry-nodes:
    summary: Node coordinates share one dimension, and each has an axis of its own.
    why: The axis attribute alone tells x from y.
    help: Give each node coordinate the dimension that counts all nodes, and an axis of X, Y or Z.
    <<: *geometry
    select: *containers
    check: geometry-nodes
    with: {axes: [X, Y, Z]}
    example:
      given: *shapes
      fail: {variables: {y: {attributes: {axis: null}}}}

  geometry-parts:
    summary: The counts of a geometry are lists of integers, and interior_ring runs beside part_node_count.
    why: A hole is a part, so it needs a count of its own.
    help: Give part_node_count and interior_ring the one dimension that counts all parts.
    <<: *geometry
    select: *containers
    check: geometry-parts
    example:
      given: *shapes
      fail:
        variables:
          shape: {attributes: {interior_ring: hole}}
          hole: {type: int, dimensions: [plot], attributes: {long_name: whether a ring is a hole}, data: 0}

  geometry-data:
    summary: Data on geometries have a dimension that counts them, and agree with their container.
    why: That dimension pairs each value with its shape.
    help: Give the data the dimension of node_count, and the container's grid_mapping and coordinates.
    <<: *geometry
    select: {has: geometry}
    check: geometry-users
    with: {carried: [grid_mapping, coordinates]}
    example:
      given: *shapes
      fail: {variables: {crop: {dimensions: [node]}}}

  geometry-counts:
    summary: The counts of a geometry add up to its nodes, with enough for each line or polygon.
    why: One wrong count gives every later shape the wrong nodes.
    help: Count the nodes of each geometry, and of each part, again.
    <<: *geometry
    select: *containers
    check: geometry-counts
    with: {fewest: {line: 2, polygon: 3}}
    example:
      given: *shapes
      fail: {variables: {corners: {data: [3, 4]}}}

  geometry-winding:
    summary: The outlines of polygons run anticlockwise, and their holes clockwise.
    why: On a sphere, the direction tells which side of a ring is inside.
    help: Reverse the ring's nodes. Shapefiles use the opposite order.
    <<: *geometry
    select: *containers
    check: geometry-winding
    example:
      given: *shapes
      fail: {variables: {y: {data: [1, 1, 0]}}}
