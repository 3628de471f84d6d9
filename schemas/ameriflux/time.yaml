# The step is judged on TIMESTAMP_START, and TIMESTAMP_END against that, so that a lost row is one finding.
rules:
  timestamps-first:
    summary: TIMESTAMP_START and TIMESTAMP_END are the first two columns, in that order.
    why: The network and most readers take them by position.
    reference: &upload "AmeriFlux: Uploading Half-Hourly / Hourly Data"
    help: Move the two columns to the front.
    check: required-variables
    with: {first: [TIMESTAMP_START, TIMESTAMP_END]}
    needs: [table/missing-column]
    example:
      fail: {table: {first: [FC]}}

  midnight:
    summary: Midnight is 0000 of the next day, and not 2400.
    why: The network, Python and pandas refuse the hour 24.
    reference: *upload
    help: Write the next day's date, and 0000.
    select: {name: [TIMESTAMP_START, TIMESTAMP_END]}
    check: missing-values
    with: {patterns: {written with the hour 24: '\d{8}2400'}}
    example:
      given:
        file_name: US-Xmp_HH_202401142200_202401150000.csv
        table:
          columns:
            TIMESTAMP_START: ["202401142200", "202401142230", "202401142300", "202401142330"]
            TIMESTAMP_END: ["202401142230", "202401142300", "202401142330", "202401150000"]
      fail: {table: {set: {TIMESTAMP_END: {3: "202401142400"}}}}

  half-hourly-step:
    summary: In a file named HH, each row starts 30 minutes after the one before.
    why: &step-why The network refuses gaps and repeats, and readers that count rows get the wrong times.
    reference: *upload
    help: &step-help Give each period one row, with -9999 where there are no data. Keep to standard time all year.
    when: {file_name: &half-hourly _HH_}
    select: &start {name: TIMESTAMP_START}
    check: time-step
    with: {step: 1800, strict: true, only: &faults [reversal, duplicate, uneven]}
    replaces: &general [station/time-order, station/time-stray, station/time-gap]
    example:
      fail: &lost-row
        file_name: US-Xmp_HH_202401141000_202401141230.csv
        table: {set: {TIMESTAMP_START: {3: "202401141200"}, TIMESTAMP_END: {3: "202401141230"}}}

  hourly-step:
    summary: In a file named HR, each row starts an hour after the one before.
    why: *step-why
    reference: *upload
    help: *step-help
    when: {file_name: &hourly '^(?!.*_HH_).*_HR_'}
    select: *start
    check: time-step
    with: {step: 3600, strict: true, only: *faults}
    replaces: *general
    example:
      given: &hours
        file_name: US-Xmp_HR_202401141000_202401141400.csv
        table:
          columns:
            TIMESTAMP_START: ["202401141000", "202401141100", "202401141200", "202401141300"]
            TIMESTAMP_END: ["202401141100", "202401141200", "202401141300", "202401141400"]
      fail: {table: {set: {TIMESTAMP_START: {2: "202401141100"}, TIMESTAMP_END: {2: "202401141200"}}}}

  time-step:
    summary: In a file whose name gives no resolution, the rows are evenly spaced.
    why: *step-why
    reference: *upload
    help: *step-help
    when: {file_name: &unnamed '^(?!.*_H[HR]_)'}
    select: *start
    check: time-step
    with: {only: *faults}
    replaces: *general
    example:
      given: &renamed
        file_name: tower.csv
        table: {above: ["# Site: US-Xmp", "# Version: 2-5"]}
      fail: {table: {set: {TIMESTAMP_START: {3: "202401141200"}, TIMESTAMP_END: {3: "202401141230"}}}}

  half-hourly-period:
    summary: In a file named HH, each row ends 30 minutes after it starts.
    why: &period-why Some readers go by the start and others by the end, and they must find the same period.
    reference: *upload
    help: &period-help Correct the time stamp from its neighbours. Midnight is 0000 of the next day.
    when: {file_name: *half-hourly}
    select: &end {name: TIMESTAMP_END}
    check: compare
    with: {equals: *start, plus: 1800}
    needs: [half-hourly-step]
    example:
      fail: {table: {set: {TIMESTAMP_END: {1: "202401141059"}}}}

  hourly-period:
    summary: In a file named HR, each row ends an hour after it starts.
    why: *period-why
    reference: *upload
    help: *period-help
    when: {file_name: *hourly}
    select: *end
    check: compare
    with: {equals: *start, plus: 3600}
    needs: [hourly-step]
    example:
      given: *hours
      fail: {table: {set: {TIMESTAMP_END: {1: "202401141130"}}}}

  period:
    summary: In a file whose name gives no resolution, each row ends at least 30 minutes after it starts.
    why: *period-why
    reference: *upload
    help: *period-help
    when: {file_name: *unnamed}
    select: *end
    check: compare
    with: {at_least: *start, plus: 1800}
    needs: [time-step]
    example:
      given: *renamed
      fail: {table: {set: {TIMESTAMP_END: {1: "202401141030"}}}}

  end-step:
    summary: In a file whose name gives no resolution, the rows' ends are evenly spaced too.
    why: *period-why
    reference: *upload
    help: *period-help
    when: {file_name: *unnamed}
    select: *end
    check: time-step
    with: {only: *faults}
    needs: [time-step, period]
    example:
      given: *renamed
      fail: {table: {set: {TIMESTAMP_END: {3: "202401141230"}}}}

  future-time:
    summary: No row ends in the future.
    why: The network refuses a file that is padded to the end of the year.
    reference: *upload
    help: Remove the rows that are still to come, and correct the file's name.
    select: *end
    check: range
    with: {max: now}
    example:
      fail:
        file_name: US-Xmp_HH_220001141000_220001141200.csv
        table:
          columns:
            TIMESTAMP_START: ["220001141000", "220001141030", "220001141100", "220001141130"]
            TIMESTAMP_END: ["220001141030", "220001141100", "220001141130", "220001141200"]

adjust:
  table/moved-column: off
  station/time-order: [{select: *end, severity: off}]
  station/time-stray: [{select: *end, severity: off}]
  station/time-gap: [{select: *end, severity: off}]
