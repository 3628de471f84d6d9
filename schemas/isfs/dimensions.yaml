rules:
  dimension-order:
    summary: Dimensions come in the order time, sample, station.
    why: Readers index by position, and would take stations for samples.
    reference: "ISFS: Reading Multi-dimensional Data"
    help: Reorder the dimensions, for example with ncpdq -a time,sample,station.
    select: {role: series}
    check: declaration
    with: {order: &dimensions [time, 'sample(_\w+)?', 'station(_\d+)?']}
    example:
      given:
        dimensions: {sample: 5, station: 2}
      fail: {variables: {T_2m: {dimensions: [time, station, sample]}}}
      pass: {variables: {T_2m: {dimensions: [time, sample, station]}}}

  dimension-name:
    summary: A time series has no dimensions but time, sample and station.
    why: Readers tell samples from stations by the name of the dimension.
    reference: "ISFS: Time, Sample, and Station Dimensions"
    help: Name it sample, sample_N or station.
    severity: warning
    select: {role: series}
    check: dimensions
    with: {names: *dimensions}
    after: [dimension-order]
    example:
      fail: {dimensions: {tower: 2}, variables: {T_2m: {dimensions: [time, tower]}}}
      pass: {dimensions: {station: 2}, variables: {T_2m: {dimensions: [time, station]}}}

  dimension-size:
    summary: A dimension named sample_N or station_N has length N.
    why: People and scripts read the number of samples in a record from the name.
    reference: "ISFS: Time, Sample, and Station Dimensions"
    help: Rename the dimension after its length.
    severity: warning
    check: dimension-size-in-name
    with: {pattern: '(?:sample|station)_(\d+)'}
    example:
      fail: {dimensions: {sample_10: 20}}
      pass: {dimensions: {sample_10: 10}}
