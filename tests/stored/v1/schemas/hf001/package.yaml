rules:
  english-units:
    summary: An English table holds the same values and flags as its metric twin.
    why: Users of the two should reach the same result.
    reference: HF001, Data
    help: Make the English table again from the metric one.
    severity: warning
    select: {not: {name: [date, datetime, jd]}}
    check: same-as-twin
    with:
      twins: {annual-e: annual-m, monthly-e: monthly-m, daily-e: daily-m, hourly-e: hourly-m, 15min-e: 15min-m}
      # M is not listed, as a value missing on one side only is reported at the value.
      codes: ["", Q, E, "1", "2", "3", "4", "5", "6", "7", "8", "9"]
      # The package's inch of mercury is 3386 Pa, not 3386.389.
      relative: 0.0002
    example:
      given:
        file_name: hf001-05-monthly-e.csv
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,37.8,,45.3,,29.3,,53.8,,15.3,,2.41,,9.4,,18.9,,31.5,,4,,2.7,,284,,32,,34.5,
        beside:
          hf001-04-monthly-m.csv:
            content: &february |
              date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
              2021-02,3.2,,7.4,,-1.5,,12.1,,-9.3,,61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,
      fail:
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,37.8,,45.3,,29.3,,53.8,,15.3,,6.12,,9.4,,18.9,,31.5,,4,,2.7,,284,,32,,34.5,

  daily-values:
    summary: Each day agrees with its 15-minute or hourly values.
    why: Both come from the same readings, so a difference means a part day or a correction that is not flagged.
    reference: HF001, Methods
    help: Work the day out again, or flag it E if it was corrected on purpose.
    severity: warning
    select: {type: numeric}
    check: summarises
    after: [english-units]
    with:
      prefix: f.
      corrected: [E, Q]
      complete: true
      tables:
        daily-m:
          period: day
          sources:
            - {layout: 15min-m, step: 900, stamped_at_end: true}
            - {layout: hourly-m, step: 3600, stamped_at_end: true}
        daily-e:
          period: day
          sources:
            - layout: 15min-e
              step: 900
              stamped_at_end: true
              # A last digit of the metric tables, from which the English ones may have been made.
              rounding: &metric-digit {degF: 0.18, mile/hour: 0.23, inHg: 0.03}
            - {layout: hourly-e, step: 3600, stamped_at_end: true, rounding: *metric-digit}
      recipes:
        airt: &mean {method: mean, tolerance: 1}
        rh: *mean
        dewp: *mean
        netr: *mean
        bar: *mean
        wspd: *mean
        s10t: *mean
        # A day's extremes are of single readings, which reach further than any mean.
        airtmax: {method: at-least-max, of: airt}
        airtmin: {method: at-most-min, of: airt}
        rhmax: {method: at-least-max, of: rh}
        rhmin: {method: at-most-min, of: rh}
        dewpmax: {method: at-least-max, of: dewp}
        dewpmin: {method: at-most-min, of: dewp}
        s10tmax: {method: at-least-max, of: s10t}
        s10tmin: {method: at-most-min, of: s10t}
        gspd: {method: max}
        prec: {method: sum, tip: {size: 0.254, units: mm}, tolerance: 1}
        # A mean rate times 86,400 s, in millions.
        slrt: {method: mean, of: slrr, scale: 0.0864, tolerance: 1}
        part: {method: mean, of: parr, scale: 0.0864, tolerance: 1}
        wres: {method: vector-speed, bearing: wdir, tolerance: 1}
        wdir: {method: vector-direction, of: wres, bearing: wdir, tolerance: 1}
    example:
      given:
        beside:
          hf001-08-hourly-m.csv:
            table:
              columns: {
                airt: [3.1, 3.3], rh: 71, dewp: -1.8, prec: 0, slrr: 109, parr: 219, netr: 31.5, bar: 1014,
                wspd: 1.8, wres: 1.2, wdir: 284, gspd: 8.3, s10t: 1.4,
                datetime: [
                  "2021-02-01T01:00", "2021-02-01T02:00", "2021-02-01T03:00", "2021-02-01T04:00", "2021-02-01T05:00",
                  "2021-02-01T06:00", "2021-02-01T07:00", "2021-02-01T08:00", "2021-02-01T09:00", "2021-02-01T10:00",
                  "2021-02-01T11:00", "2021-02-01T12:00", "2021-02-01T13:00", "2021-02-01T14:00", "2021-02-01T15:00",
                  "2021-02-01T16:00", "2021-02-01T17:00", "2021-02-01T18:00", "2021-02-01T19:00", "2021-02-01T20:00",
                  "2021-02-01T21:00", "2021-02-01T22:00", "2021-02-01T23:00", "2021-02-01T24:00"],
              }
      fail: {table: {set: {airt: {0: 4.2}}}}

  summary-values:
    summary: Each month and year follows from its days, leaving out those flagged Q.
    why: A summary that was not made again after a correction contradicts the daily table.
    reference: HF001, Detailed Metadata; the treatment of Q days is that of the published tables
    help: Work the summary out again from the daily table.
    severity: warning
    select: {type: numeric}
    check: summarises
    after: [english-units]
    with: &summaries
      prefix: f.
      leave_out: [Q]
      tables:
        monthly-m: {period: month, sources: &metric [{layout: daily-m, step: 86400, exact: true}]}
        annual-m: {period: year, sources: *metric}
        monthly-e: {period: month, sources: &english [{layout: daily-e, step: 86400, rounding: *metric-digit}]}
        annual-e: {period: year, sources: *english}
      recipes:
        airt: &average {method: mean}
        airtmax: *average
        airtmin: *average
        slrt: *average
        part: *average
        netr: *average
        wspd: *average
        s10t: *average
        airtmmx: {method: max, of: airtmax}
        airtmmn: {method: min, of: airtmin}
        gspd: {method: max}
        prec: {method: sum}
        wres: {method: vector-speed, bearing: wdir}
        wdir: {method: vector-direction, of: wres, bearing: wdir, tolerance: 1}
    example:
      given: &month
        file_name: hf001-04-monthly-m.csv
        content: *february
        beside:
          hf001-06-daily-m.csv:
            table:
              set: {airtmax: {3: 12.1, 4: 2.7}, airtmin: {8: -9.3, 9: 6.3}, prec: {5: 61.2}}
              columns: {
                airt: [3.1, 3.3], airtmax: 7.4, airtmin: -1.5, prec: 0, slrt: 9.4, part: 18.9, netr: 31.5,
                wspd: 1.8, wres: 1.2, wdir: 284, gspd: [8.3, 14.3], s10t: 1.4,
                f.airt: "", f.airtmax: "", f.airtmin: "", f.prec: "", f.slrt: "", f.part: "", f.netr: "",
                f.wspd: "", f.wres: "", f.wdir: "", f.gspd: "", f.s10t: "",
                date: [
                  "2021-02-01", "2021-02-02", "2021-02-03", "2021-02-04", "2021-02-05", "2021-02-06", "2021-02-07",
                  "2021-02-08", "2021-02-09", "2021-02-10", "2021-02-11", "2021-02-12", "2021-02-13", "2021-02-14",
                  "2021-02-15", "2021-02-16", "2021-02-17", "2021-02-18", "2021-02-19", "2021-02-20", "2021-02-21",
                  "2021-02-22", "2021-02-23", "2021-02-24", "2021-02-25", "2021-02-26", "2021-02-27", "2021-02-28"],
              }
      fail:
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,4.2,,7.4,,-1.5,,12.1,,-9.3,,61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,

  day-count:
    summary: A month's or a year's flag counts the days that are missing or flagged Q.
    why: An empty flag says that the summary lacks no day.
    reference: HF001, Detailed Metadata; the treatment of Q days is that of the published tables
    help: Write the number of days left out. For ten or more, write M and make the value NA.
    severity: warning
    select: {name: f.*}
    check: counts-left-out
    after: [english-units]
    with: {<<: *summaries, most: 9, beyond: M}
    example:
      given: *month
      fail:
        content: |
          date,airt,f.airt,airtmax,f.airtmax,airtmin,f.airtmin,airtmmx,f.airtmmx,airtmmn,f.airtmmn,prec,f.prec,slrt,f.slrt,part,f.part,netr,f.netr,wspd,f.wspd,wres,f.wres,wdir,f.wdir,gspd,f.gspd,s10t,f.s10t
          2021-02,3.2,2,7.4,,-1.5,,12.1,,-9.3,,61.2,,9.4,,18.9,,31.5,,1.8,,1.2,,284,,14.3,,1.4,
