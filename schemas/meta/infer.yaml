# What `stationlint infer` leaves out, and the rules that it writes.

# Global attributes that differ from one good file to the next. Case is ignored.
varying: [
  "*history*", "date", "date_*", "*_date", "*_time", "*created*", "*modified*", "*timestamp*", "time_coverage_start",
  "time_coverage_end", "time_coverage_duration", "geospatial_*_min", "geospatial_*_max", "geospatial_bounds",
  "*most_*", "id", "*uuid*", "tracking_id", "*checksum*", "*md5*", "*filename*", "*file_name*", "input_*", "*records*",
  "*_count", "year", "month", "day", "doy", "*_version", "NCO", "CDO", "CDI", "_*", "DODS*",
]
# A value that holds one of these looks like a date.
dates:
  - '(?<!\d)(1[89]|2[01])\d\d[-/._](0?[1-9]|1[0-2])(?!\d)'
  - '(?<![\d.])(19|20)\d\d(0[1-9]|1[0-2])([0-3]\d(\d\d){0,3})?(?!\d)'
  - '(?<![\d.])\d\d?[-/.]\d\d?[-/.](19|20)\d\d(?!\d)'
  - '(?<![\d:+-])\d\d?:\d\d:\d\d'
  - '(?i)\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-. ]+(\d\d?,? +)?(19|20)\d\d\b'

# More to leave out, where this convention is inherited.
conventions:
  isfs:
    varying: [project_config, calibration_file_path]
    variables: {role: counts} # the writer names them after whichever variable it meets first

# What helps to guess a table's layout.
layout:
  missing: ["", NA, NaN, nan, NAN, N/A, n/a, "#N/A", NaT, "NULL", "null", None, "-", "--", "---", MM,
    INF, -INF, Inf, -Inf]
  # Headers' spellings of units. To UDUNITS, C is a coulomb and mb a millibarn.
  spellings: {
    C: degC, oC: degC, Deg C: degC, deg C: degC, DegC: degC, "°C": degC, F: degF, Deg F: degF, deg F: degF, "°F": degF,
    mb: mbar, Volts: V, VDC: V, Deg: degree, deg: degree, Degrees: degree, "%RH": "%", mps: m/s, mph: mi/h,
  }
  not_units: [TS, RN, UTC, GMT, NA]
  processing: [Smp, Avg, Min, Max, Tot, Std, TMn, TMx, WVc, SMM, Mean, Sum]
  # The keys of header lines that name the columns, and that give the missing code.
  names_keys: [fields, columns, names, variables]
  missing_keys: [nodata, missing, missing_value]
  # Formats that the first cell names: what the cells of that line are, and the missing codes.
  first_lines:
    TOACI1: {names: [format, station, table], missing: [NAN]}

# Inherited rules with a check in `replaces` would say the same again, at the same place.
# Those with a check in `silences` would report the consequences elsewhere.
rules:
  variable-present:
    summary: Every variable of the known-good files is there
    help: Restore the variable, or take it out of this convention.
    replaces: [required-variables]
    silences: [
      names-variable, ancillaries-exist, coordinates-exist, feature-coordinates-attached, feature-identified,
      grid-mapping-exists, references,
    ]
  variable-declared:
    summary: Variables keep their types and dimensions
    help: Declare the variable as before, or move it to another group in this convention.
    replaces: [declaration, dimension-order, axis-order]
  variable-units:
    summary: Variables keep their units
    help: Write the values in the usual units, or move the variable to another group in this convention.
    replaces: [
      units, units-parse, units-spelling, units-expected, moment-units, canonical-units, udunits-string, dimensional-has-units,
      time-units, epoch-equals, range, plausible-values, horizontal-units,
    ]
    replaces_on_units: [attributes, attributes-by-kind, attribute-cases]
  time-step:
    summary: Records keep their step
    help: Check the averaging period, or change the step in this convention.
    replaces: []
    silences: [stated-step, coverage-resolution]
  time-order:
    summary: Every record has a time, later than the one before
    help: Sort the records, and remove those that repeat.
    replaces: [strictly-monotonic]
  time-gap:
    summary: No records are left out
    help: Restore the records, or make this rule a warning if gaps are normal.
    replaces: []
  has-rows:
    summary: The table has rows
    help: Export the table again.
    replaces: [has-records]
  column-units:
    summary: The header gives each column the units in the layout
    help: Write the values in the usual units, or change the units in the layout.
    replaces: []
  global-attributes:
    summary: The constant global attributes keep their values
    help: Restore the value, or take the attribute out of this convention if it may vary.
    replaces: []
    replaces_on_globals: [attributes, attributes-if-present, attribute-form, attribute-parts, attribute-equals-label]
