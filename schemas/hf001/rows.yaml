rules:
  time-order:
    summary: Each row has a time, later than that of the row before.
    why: A repeated period is counted twice in every total.
    reference: HF001, Observation periods
    help: Remove the repeated rows and sort the rest. Times are Eastern Standard Time, with no change in summer.
    when:
      layout: [annual-m, annual-e, monthly-m, monthly-e, daily-m, daily-e, hourly-m, hourly-e, 15min-m, 15min-e]
    select: &time {name: [date, datetime], type: numeric}
    check: time-step
    with: {only: [missing, duplicate, reversal]}
    replaces: [station/time-order, station/time-stray]
    example:
      fail: {table: {set: {date: {4: "2021-02-04"}, jd: {4: 35}}}}

  time-step:
    summary: The rows follow each other at the table's step.
    why: The archive has a row for every period, so an absent row is lost rather than unmeasured.
    reference: HF001, Observation periods
    help: Restore the rows. A period with no measurements is written as NA, flagged M.
    severity: warning
    select: *time
    check: layout-step
    with:
      steps: {
        annual-m: 31556952, annual-e: 31556952, monthly-m: 2629746, monthly-e: 2629746,
        daily-m: 86400, daily-e: 86400, hourly-m: 3600, hourly-e: 3600, 15min-m: 900, 15min-e: 900,
      }
    replaces: [station/time-gap, station/time-stray]
    example:
      fail: {table: {set: {date: {4: "2021-02-07"}, jd: {4: 38}}}}

  time-on-step:
    summary: Times fall on the quarter hour, or on the hour in the hourly tables.
    why: Other periods do not add up to the days of the daily table.
    reference: HF001, Observation periods
    help: Stamp each period with the time at which it ends.
    severity: warning
    select: {name: datetime, type: numeric}
    check: on-step
    with: {steps: {hourly-m: 3600, hourly-e: 3600, 15min-m: 900, 15min-e: 900}, tolerance: 0.5}
    after: [time-step, time-order]
    example:
      given:
        file_name: hf001-10-15min-m.csv
        content: |
          datetime,jd,airt,f.airt,rh,f.rh,dewp,f.dewp,prec,f.prec,slrr,f.slrr,parr,f.parr,netr,f.netr,bar,f.bar,wspd,f.wspd,wres,f.wres,wdir,f.wdir,wdev,f.wdev,gspd,f.gspd,s10t,f.s10t
          2021-02-01T00:15,32,3.2,,71,,-1.6,,0,,0,,0,,-31,,1014,,1.8,,1.2,,284,,38,,4.3,,1.4,
      fail:
        content: |
          datetime,jd,airt,f.airt,rh,f.rh,dewp,f.dewp,prec,f.prec,slrr,f.slrr,parr,f.parr,netr,f.netr,bar,f.bar,wspd,f.wspd,wres,f.wres,wdir,f.wdir,wdev,f.wdev,gspd,f.gspd,s10t,f.s10t
          2021-02-01T00:22,32,3.2,,71,,-1.6,,0,,0,,0,,-31,,1014,,1.8,,1.2,,284,,38,,4.3,,1.4,

  day-of-year:
    summary: jd is the day of the year to which the period belongs.
    why: Grouping by jd and by date should give the same days.
    reference: HF001, Detailed Metadata
    help: Work jd out from the date. A period that ends at midnight belongs to the day that it closes.
    severity: warning
    select: {name: jd, type: numeric}
    check: day-of-year
    with: {stamped_at_end: [hourly-m, hourly-e, 15min-m, 15min-e]}
    example:
      fail: {table: {set: {jd: {2: 35}}}}

  flag-code:
    summary: A measurement's flag is empty, M, Q or E.
    why: Nothing says whether a value with another flag may be used.
    reference: HF001, Detailed Metadata
    help: Write M for missing, Q for questionable, E for estimated, or nothing for a good value.
    when: {layout: [daily-m, daily-e, hourly-m, hourly-e, 15min-m, 15min-e]}
    select: &flags {name: f.*}
    check: codes
    with: {allowed: ["", M, Q, E]}
    replaces: [eml/codes]
    example:
      fail: {table: {set: {f.airt: {1: X}}}}

  summary-flag-code:
    summary: A month's or a year's flag is empty, a count from 1 to 9, or M.
    why: The flag says how many days the summary lacks.
    reference: HF001, Detailed Metadata
    help: Write the number of days left out, nothing for none, or M for ten or more.
    when: {layout: [annual-m, annual-e, monthly-m, monthly-e]}
    select: *flags
    check: codes
    with: {allowed: ["", 1, 2, 3, 4, 5, 6, 7, 8, 9, M]}
    replaces: [eml/codes]
    example:
      given:
        file_name: hf001-04-monthly-m.csv
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,3.2,,7.4,,-1.5,,12.1,,-9.3,,61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,
      fail:
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,3.2,12,7.4,,-1.5,,12.1,,-9.3,,61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,

  range:
    summary: Values are physically possible in central New England.
    why: A value beyond these limits is a fault, a missing code other than NA, or in other units.
    reference: Physical limits; HF001 states none
    help: Correct the value, or write NA and flag it M.
    severity: warning
    select: {type: numeric, not: {name: prec}}
    check: range
    with:
      by: name
      table: {table: _hf001_limits}
    replaces: [station/impossible-values, station/stray-values]
    example:
      fail: {table: {set: {rh: {2: 140}}}}

  precipitation-range:
    summary: Precipitation is from 0 to 500 mm in a day or less.
    why: More than that has not fallen in a day in the region, and less than none is a fault.
    reference: Physical limits; HF001 states none
    help: &help Correct the value, or write NA and flag it M.
    severity: warning
    when: {layout: [daily-m, daily-e, hourly-m, hourly-e, 15min-m, 15min-e]}
    select: {name: prec}
    check: range
    with: {units: mm, min: 0, max: 500}
    example:
      fail: {table: {set: {prec: {2: -0.3}}}}

  total-precipitation-range:
    summary: Precipitation is from 0 to 3,000 mm in a month or a year.
    why: That is well over twice the station's usual year.
    reference: Physical limits; HF001 states none
    help: *help
    severity: warning
    when: {layout: [annual-m, annual-e, monthly-m, monthly-e]}
    select: {name: prec}
    check: range
    with: {units: mm, min: 0, max: 3000}
    example:
      given:
        file_name: hf001-04-monthly-m.csv
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,3.2,,7.4,,-1.5,,12.1,,-9.3,,61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,
      fail:
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,3.2,,7.4,,-1.5,,12.1,,-9.3,,-61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,

  missing-flag:
    summary: The flag is M exactly where the value is NA.
    why: Some readers go by the flag and others by the value, and they should keep the same rows.
    reference: HF001, Detailed Metadata
    help: Flag each NA with M. A value that is kept in doubt takes Q.
    severity: warning
    select: *flags
    check: flag-marks-missing
    with: {prefix: f., code: M, others: ["", Q, E, "1", "2", "3", "4", "5", "6", "7", "8", "9"]}
    leave_out: [range, precipitation-range, total-precipitation-range]
    example:
      fail: {table: {set: {airt: {1: NA}}}}

  min-mean-max:
    summary: A mean lies between its minimum and its maximum.
    why: They come from the same readings, so one of them is wrong.
    reference: HF001, Detailed Metadata
    help: Look for swapped columns, or for a correction made to one of them alone.
    severity: warning
    select: {type: numeric}
    check: columns-ordered
    with:
      at_most: {
        airtmmn: airtmin, airtmin: airt, airt: airtmax, airtmax: airtmmx, rhmin: rh, rh: rhmax,
        dewpmin: dewp, dewp: dewpmax, s10tmin: s10t, s10t: s10tmax,
      }
    leave_out: [range]
    example:
      fail: {table: {set: {airtmin: {1: 5.1}}}}

  wind-order:
    summary: The resultant wind is at most the mean speed, and that at most the gust.
    why: A vector mean cannot exceed the mean of the speeds, nor a mean its maximum.
    reference: HF001, Detailed Metadata
    help: Look for swapped columns, or for a speed in other units.
    severity: warning
    select: {type: numeric}
    check: columns-ordered
    with: {at_most: {wres: wspd, wspd: gspd}}
    leave_out: [range]
    example:
      fail: {table: {set: {wres: {1: 2.4}}}}

  dew-point:
    summary: The dew point is not above the air temperature, beyond rounding.
    why: It is worked out from the temperature and a humidity of at most 100%.
    reference: HF001, Detailed Metadata
    help: Work the dew point out again from the corrected temperature and humidity.
    severity: warning
    select: {type: numeric}
    check: columns-ordered
    with:
      at_most: {dewp: airt, dewpmax: airtmax, dewpmin: airtmin}
      tolerance: {degC: 0.1, degF: 0.3}
    leave_out: [range, min-mean-max]
    example:
      pass: {table: {set: {dewpmax: {1: 7.5}}}}
      fail: {table: {set: {dewpmax: {1: 7.9}}}}

  dew-point-humidity:
    summary: The dew point is that of the temperature and the humidity.
    why: It is worked out from them, so one of the three is wrong.
    reference: HF001, Detailed Metadata
    help: Work the dew point out again from the corrected temperature and humidity.
    severity: warning
    select: {name: dewp, type: numeric}
    check: dew-point-agrees
    with:
      temperature: airt
      humidity: rh
      # A mean of dew points is not the dew point of the means, and the less so the longer the period.
      tolerance: {15min-m: 1.5, 15min-e: 1.5, hourly-m: 2.5, hourly-e: 2.5, daily-m: 5, daily-e: 5}
    leave_out: [range, min-mean-max, dew-point]
    example:
      fail: {table: {set: {dewp: {1: -15}, dewpmin: {1: -18}}}}
