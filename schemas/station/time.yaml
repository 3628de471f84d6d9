rules:
  time-order:
    summary: The times of a series neither repeat nor go back.
    why: >-
      A repeated record is counted twice, and selection by time fails or picks the wrong rows.
      Each station of a ragged or two-dimensional array is a series. Events, profiles and interleaved heights are left alone.
    reference: &coordinates "NetCDF User Guide: Coordinate Variables"
    help: Remove the repeated records, and sort the rest by time.
    severity: warning
    select: &times
      rank: [1, 2]
      type: numeric
      attribute: &since {units: ["* since *", "* Since *", "* SINCE *"]}
      not: {cf: bounds}
    check: series-order
    with:
      faults: [duplicate, reversal]
      keys: &keys >-
        (?ix) (station|stn|site|plot|location|sensor|logger|instrument|platform|tower|buoy|well|chamber|
        replicate|rep|treatment|variable|parameter|species|deployment|profile|cast) [._\ ]? (id|name|code|number|no|num|index)?
        | ((intake|inlet|sensor|measurement|sample) [._\ ]?)? (height|depth|level|z) ([._\ ]c?m)?
    after: [time-type]
    example:
      fail: {variables: {time: {set: {5: 2400}}}}

  time-stray:
    summary: No single time is out of line with its neighbours.
    why: One bad stamp misplaces its record, stretches the file's period and breaks selection by time.
    reference: *coordinates
    help: Correct that time from its neighbours, or remove its record.
    severity: warning
    select: *times
    check: series-order
    with: {faults: [stray], keys: *keys}
    example:
      fail: {variables: {time: {set: {5: 31536000}}}}

  time-gap:
    summary: A series that is otherwise regular has no gaps.
    why: Sums and means over a gap look complete and are not, and a reader that counts records gets the wrong dates.
    reference: *coordinates
    help: If the records are lost, nothing need be done. Records of missing values would keep the step.
    severity: info
    select: *times
    check: series-gaps
    with: {keys: *keys}
    after: [time-type]
    needs: [acdd/time-gaps]
    example:
      fail: {variables: {time: {set: {10: 9000, 11: 9600}}}}

  time-missing:
    summary: Every record has a time.
    why: A record with no time cannot be placed, and breaks selection by time. Padding after a station's last record is normal.
    reference: *coordinates
    help: Supply these times, or remove their records.
    severity: warning
    select: *times
    check: times-present
    with: {keys: *keys}
    after: [netcdf/wholly-missing, netcdf/no-measurements]
    example:
      fail: {variables: {time: {attributes: {_FillValue: -999}, set: {5: -999}}}}

  time-type:
    summary: The type of the times is fine enough for their step.
    why: A float has seven digits. Far from the reference date it rounds times by minutes, so they no longer line up.
    reference: "NetCDF User Guide: Data Types"
    help: Write the times again from their source, as double. Converting these will not bring them back.
    severity: warning
    select: {<<: *times, rank: 1}
    check: time-precision
    with: {share: 0.01}
    after: [isfs/time-step, libinsitu/time-step]
    example:
      fail:
        variables:
          time: {type: float, attributes: {units: seconds since 1970-01-01}, data: {start: 1704067200, step: 600}}

  time-reference:
    summary: UDUNITS, cftime and xarray read the time units alike.
    why: Every time is counted from the reference date, and a reader that misreads it gives no warning.
    reference: CF §4.4
    help: Write the reference as in "2024-01-01 00:00:00", with any zone as an offset such as +01:00.
    severity: warning
    select: {type: numeric, attribute: *since, not: {cf: bounds}}
    check: portable-reference
    after: [cf/time-reference]
    fix:
      safety: safe
      does: writes the same instant as YYYY-MM-DD hh:mm:ss
    example:
      fail: {variables: {time: {attributes: {units: seconds since 20240101}}}}
