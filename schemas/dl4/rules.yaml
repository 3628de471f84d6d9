rules:
  units:
    summary: Stated units are the document's.
    why: Code written for DL4-Met assumes them, whatever the file says.
    reference: DL4-Met, Data Columns
    help: Convert the values, or correct the label if only that is wrong.
    select: {has: units, not: {role: time}}
    check: stated-units
    with:
      also:
        degC: '(°|º|˚|Â°|deg\.?|degrees?)?_?(C|celsius)|℃'
        mbar: 'mb|mbars?|millibars?|hPa'
        "%": '(%|percent|pct)_?(VWC|RH)?|(VWC|RH)_?%'
        inch: 'in\.?|inch(es)?'
        m/s: 'm/s(ec)?|mps|ms\^?-1'
        W/m2: 'W/m(\^?2|²|\*\*2|\^\{2\})|Wm\^?-2'
        V: 'V(DC)?|volts?'
    example:
      given:
        table:
          above: ["siteName,station_elev", ",m", "Mesa,342"]
          units: {Time: UTC, AirT_0: °C}
      fail: {table: {units: {AirT_0: °F}}}

  utc:
    summary: A time zone that the header or the times state is UTC.
    why: Readers take the times for UTC, and so shift every record by hours.
    reference: DL4-Met, Data Columns
    help: Convert the times to UTC.
    select: {role: time, has: zone}
    check: attribute-form
    with:
      names: [zone]
      # A units row may give the date's format here, which says nothing of the zone.
      pattern: '(?i)\b(UTC?|GMT|Z|Zulu|UTCLeapSeconds)\b(?! ?[-+] ?0?[1-9])|^[-+]00:?(00)?$|^\W*(date|time|[ymdhst\W])*$(?<!mst)(?<!mdt)(?<!hst)'
      what: UTC
    example:
      given:
        table:
          above: ["siteName,station_elev", ",m", "Mesa,342"]
          units: {Time: UTC, AirT_0: °C}
      fail: {table: {units: {Time: PST}}}

  time-order:
    summary: Every row has a time, later than the one before.
    why: A repeated or misplaced row is counted twice in sums, and breaks selection by time.
    reference: DL4-Met, Data Columns
    help: Remove repeated rows, and sort the rest by time.
    select: {role: time}
    check: time-step
    with: {only: [missing, reversal, duplicate]}
    replaces: [station/time-order, station/time-stray]
    example:
      fail: {table: {set: {Time: {2: "2024-01-14 00:01:00"}}}}

  time-on-step:
    summary: Times fall on each whole minute, or on each whole hour in the hourly table.
    why: Other times do not line up with other stations' rows.
    reference: DL4-Met, Data Columns
    help: Look at the logger's clock and its interval.
    severity: warning
    select: {role: time}
    check: on-step
    with: {steps: {minute: 60, hourly: 3600}, tolerance: 0.5}
    example:
      fail: {table: {set: {Time: {2: "2024-01-14 00:02:20"}}}}

  time-gap:
    summary: No rows are left out.
    why: Sums and means over a gap look complete and are not.
    reference: DL4-Met, Data Columns
    help: Fetch the rows again, if the logger has them.
    severity: warning
    select: {role: time}
    check: time-step
    # Less than a whole step out is time-on-step's to report.
    with: {only: [uneven], tolerance: 0.99}
    replaces: [station/time-gap, station/time-stray]
    example:
      fail: {table: {set: {Time: {4: "2024-01-14 00:30:00"}}}}

  name-station:
    summary: The file is named for the station that it says it is from.
    why: Data get filed under the station in the name.
    reference: DL4-Met, Accessing MATLAB data
    help: Find out which station it is, and correct the other name.
    severity: warning
    check: name-station
    with:
      pattern: &name '^(?P<station>.+)_(?P<mark>[mh])_(?P<first>\d{8})to(?P<last>\d{8})'
      attributes: {siteName: "(.+)", SiteName: "(.+)", timetable: "^(.+)_[mh]$"}
    example:
      given:
        table:
          above: ["siteName,station_elev", ",m", "Mesa,342"]
          units: {Time: UTC, AirT_0: °C}
      fail: {file_name: Harbor_m_20240114to20240114.csv}

  name-interval:
    summary: The name has m for minute data and h for hourly data.
    why: Scripts choose files by that letter.
    reference: DL4-Met, Accessing MATLAB data
    help: Rename the file.
    severity: warning
    check: name-layout
    with: {pattern: *name, marks: {minute: m, hourly: h}}
    example:
      fail: {file_name: Mesa_h_20240114to20240114.csv}

  name-dates:
    summary: The dates in the name are those of the data.
    why: Scripts choose files by those dates, and a file that stops early may have been cut.
    reference: DL4-Met, Accessing MATLAB data
    help: Rename the file, or export the whole period again.
    severity: warning
    select: {role: time}
    check: name-span
    with: {pattern: *name, slack_days: 1}
    example:
      fail: {file_name: Mesa_m_20240201to20240229.csv}

  no-measurements:
    summary: The table holds at least one measurement.
    why: An export that fails on its input can leave the times and nothing else.
    reference: DL4-Met, File Formats
    help: Export the table again. If the station was really down, it need not be published.
    severity: warning
    check: has-measurements
    with: {among: {type: numeric, not: {role: time}}}
    after: [table/no-rows, table/missing-column, table/malformed-row, table/not-a-number, limits]
    example:
      fail:
        table:
          columns: {BarometricPressure: NaN, SeaLevelPressure: NaN, Wind_E: NaN, Wind_N: NaN, Wind_E_Gust: NaN,
            Wind_N_Gust: NaN, AirT_0: NaN, AirT_1: NaN, AirT_RH: NaN, RH: NaN, Precip_0: NaN, SolarRadiation: NaN,
            MinutePrecip: NaN}

  limits:
    summary: Values are physically possible.
    why: A failed sensor or a wrong unit spoils every mean that includes it.
    reference: DL4-Met, Data Columns; the limits are stationlint's
    help: Write NaN for readings that are wrong.
    severity: warning
    select: {type: numeric, not: {role: time}}
    check: range
    with:
      by: name
      table: {table: _dl4_limits}
    after: [units]
    replaces: [station/impossible-values, station/stray-values]
    example:
      fail: {table: {set: {AirT_0: {2: 85}}}}

  sea-level-offset:
    summary: Sea-level pressure is the barometer's plus one offset.
    why: The offset depends on the elevation alone, so a change means that one column was altered.
    reference: DL4-Met, Minute Data Columns, note 1
    help: Compute SeaLevelPressure again from BarometricPressure.
    severity: warning
    select: {name: SeaLevelPressure}
    check: constant-offset
    # Room for both columns to be rounded to 0.1 mbar.
    with: {station: BarometricPressure, tolerance: 0.21}
    needs: [units]
    leave_out: [limits]
    example:
      fail: {table: {set: {SeaLevelPressure: {2: 1016}}}}

  sea-level-elevation:
    summary: The sea-level offset is that of a plausible elevation, and of the stated one.
    why: A wrong elevation biases every sea-level pressure, by about 1 mbar for each 8 m.
    reference: DL4-Met, Minute Data Columns, note 1
    help: Compute SeaLevelPressure again with the station's elevation in metres.
    severity: warning
    select: {name: SeaLevelPressure}
    check: offset-elevation
    with: {station: BarometricPressure, min: -100, max: 4500, tolerance: 0.3, stated: [station_elev, Elev, Elevation]}
    needs: [units]
    leave_out: [limits]
    example:
      fail: {table: {columns: {SeaLevelPressure: 932.58}}}

  minute-precip:
    summary: MinutePrecip is the rise of the running sum, apart from resets, and at most 1.5 inches.
    why: Totals made from the two columns would differ.
    reference: DL4-Met, Minute Data Columns, notes 4 and 5
    help: Correct Precip_0 if it is wrong, and compute MinutePrecip from it again.
    severity: warning
    select: {name: MinutePrecip}
    check: running-sum
    with: {total: Precip_0, time: Time, step: 60, tolerance: 0.005, most: 1.5}
    needs: [units]
    leave_out: [limits]
    example:
      fail: {table: {set: {MinutePrecip: {1: 0.05}}}}

  precip-0-sum:
    summary: Precip_0 falls only at a reset, and rises by at most 1.5 inches a minute.
    why: &sum-why Totals are differences of the running sum, so a dip or a jump becomes rain that never fell.
    reference: DL4-Met, Minute Data Columns, note 4
    help: &sum-help Compare the column with the logger's record, and write NaN for wrong readings.
    severity: warning
    select: {name: Precip_0}
    check: sum-rises
    with: &sum {time: Time, step: 60, tolerance: 0.005, most: 1.5}
    needs: [units, minute-precip]
    leave_out: [limits]
    example:
      fail: {table: {columns: {Precip_0: [3.2, 3.2, 3.21, 3.23, 3.22]}}}

  precip-1-sum:
    summary: Precip_1 falls only at a reset, and rises by at most 1.5 inches a minute.
    why: *sum-why
    reference: DL4-Met, Minute Data Columns, note 4
    help: *sum-help
    severity: warning
    select: {name: Precip_1}
    check: sum-rises
    with: *sum
    needs: [units]
    leave_out: [limits]
    example:
      pass: {table: {columns: {Precip_1: [5.0, 5.02, 0, 0.01, 0.01]}}}
      fail: {table: {columns: {Precip_1: [5.0, 5.02, 5.01, 5.03, 5.03]}}}

  gust:
    summary: The gust is not slower than the mean wind.
    why: A maximum below the mean suggests that the columns were swapped.
    reference: DL4-Met, Minute Data Columns
    help: Compare the four wind columns with the logger's record.
    severity: warning
    select: {name: [Wind_E_Gust, Wind_N_Gust]}
    check: gust-vector
    with: {mean: [Wind_E, Wind_N], tolerance: 0.15}
    needs: [units]
    leave_out: [limits]
    example:
      fail: {table: {set: {Wind_E_Gust: {2: 0.2}}}}

  air-temperatures:
    summary: The three air temperatures agree.
    why: They measure the same air, so one that strays has failed or lost its shield.
    reference: DL4-Met, Minute Data Columns, notes 2 and 3
    help: Inspect the sensor, and write NaN for its wrong readings.
    severity: warning
    select: {name: [AirT_0, AirT_1, AirT_RH]}
    check: sensors-agree
    with: {tolerance: 3}
    needs: [units]
    leave_out: [limits]
    example:
      fail: {table: {set: {AirT_1: {2: 19}}}}
