# Where the draft or its writer departs from CF and ACDD. Naming cf or acdd with -c sets all this aside.
adjust:
  cf/standard-name:
    - {value: wind_direction, severity: warning, because: the libinsitu draft departs from CF here}
    - {value: quality_flag_processed, severity: warning, because: &writer libinsitu's writer departs from CF here}
  cf/flag-type:
    - {select: {type: integer}, type: [int, int64], severity: warning, because: *writer}
  cf/positive:
    - {select: {role: elevation}, severity: warning, because: &draft the libinsitu draft departs from CF here}
  cf/calendar-deprecated:
    - {value: gregorian, severity: info, because: *draft}
  # The draft's own variables have no coordinates attribute, and its first writers wrote none.
  cf/coordinates-attribute:
    - {severity: warning, because: *draft, needs: [time-variable, station-variables, feature-type, no-rows, data-variables]}
  cf/feature-coordinates:
    - {severity: warning, because: *draft, needs: [time-variable, station-variables, feature-type, station-units, time-coordinate]}
  cf/java-names: "off"
  cf/axis-placement:
    - {select: {role: [position, time]}, severity: "off"}

  # The draft's rule for the cause comes first, so that one fault is one finding.
  cf/feature-id: {needs: [station-variables, feature-type]}
  cf/feature-role-fits: {needs: [feature-type]}
  cf/feature-position: {needs: [feature-type, fixed-position]}
  cf/feature-coordinate-missing: {needs: [fixed-position, latitude, longitude, time-step]}
  cf/coordinates-exist: {needs: [time-variable, station-variables]}
  cf/auxiliary-dimensions: {needs: [fixed-position, data-dimensions]}
  cf/grid-mapping-exists: {needs: [crs]}
  acdd/variable-attributes: {needs: [qc-declared]}
  acdd/time-start: {needs: [time-step]}
  acdd/time-end: {needs: [time-step]}
  acdd/time-duration: {needs: [time-step, coverage-start, coverage-end]}
  acdd/time-resolution: {needs: [time-step]}
  acdd/time-gaps: {needs: [time-step, resolution]}
  acdd/latitude-extent: {needs: &placed [latitude, longitude, geospatial]}
  acdd/longitude-extent: {needs: *placed}
  acdd/bounds-extent: {needs: *placed}
  acdd/vertical-extent: {needs: [elevation, station-units, geospatial]}
