rules:
  file-name:
    summary: The file is named for its datastream and its start, as in sgpmetE13.b1.20240601.000000.nc.
    why: The archive and ARM's tools find a file by the parts of its name.
    reference: ARM 1.3 §5.1
    help: Join the site, instrument and facility, then the level, date and time with dots. Use only letters and digits.
    severity: warning
    check: file-name
    with:
      # The archive adds "custom" to the name of a subset that it cuts to order.
      pattern: '[a-z]{3}[a-z0-9]+[A-Z]\d\d?\.[a-z0-9]\d\.\d{8}\.\d{6}(\.custom)?\.(nc|cdf)'
      what: of the form sssinstrumentF1.level.yyyymmdd.hhmmss.nc
    example:
      fail: {file_name: sgp_met_E13_20240601.nc}

  name-length:
    summary: The name has at most 60 characters, its datastream 33, and its instrument 24.
    why: The archive's database has no room for more.
    reference: ARM 1.3 §5.1.1
    help: Shorten the instrument's part of the name.
    severity: warning
    check: file-name
    with:
      # With an instrument of 24, the other parts cannot pass their limits.
      pattern: '(?![a-z0-9]{28,}[A-Z]).*'
      what: one whose instrument has at most 24 characters
      max_length: 60
    after: [file-name]
    example:
      fail:
        file_name: sgpmeteorologicalinstrumentsE13.b1.20240601.000000.nc
        attributes: {platform_id: meteorologicalinstruments, datastream: sgpmeteorologicalinstrumentsE13.b1}

  suffix:
    summary: The name ends in .nc.
    why: .cdf is kept for old data, though some long-running datastreams still use it.
    reference: ARM 1.3 §5.1
    help: Change to .nc when the datastream is next reprocessed.
    severity: info
    since: "1.3"
    check: file-name
    with: {pattern: '.*(?<!\.cdf)', what: one that ends in .nc}
    example:
      fail: {file_name: sgpmetE13.b1.20240601.000000.cdf}

  name-datastream:
    summary: The file's name begins with its datastream.
    why: Readers that go by the name would credit the data to another site, instrument or level.
    reference: ARM 1.3 §5.1 and §6.7
    help: Find out which is right, and correct the other.
    when: {attributes: {datastream: true}, file_name: &named '^[a-z]{3}[a-z0-9]+[A-Z]\d+\.[a-z0-9]\d\.\d{8}\.\d{6}\.'}
    check: file-name
    with: {template: "{datastream}.*"}
    needs: [datastream, datastream-form]
    example:
      fail: {file_name: sgpmetE31.b1.20240601.000000.nc}

  name-platform:
    summary: An old file's name begins with its zeb_platform.
    why: That attribute named the datastream before there was one called datastream.
    reference: ARM 1.3 §5.1
    help: Find out which is right. The datastream may have been renamed since the file was written.
    severity: warning
    when: {attributes: {zeb_platform: true, datastream: false}, file_name: *named}
    check: file-name
    with: {template: "{zeb_platform}.*"}
    example:
      given: {attributes: {Conventions: null, datastream: null, zeb_platform: sgpmetE13.b1}}
      fail: {file_name: sgpmetE31.b1.20240601.000000.nc}

  name-site:
    summary: The file's name has its site_id and its data_level.
    why: Older files lack the other parts of the datastream, so only the name can be compared with these.
    reference: ARM 1.3 §5.1 and §6.7
    help: Find out which is right, and correct the other.
    severity: warning
    when: {attributes: {site_id: '\S', data_level: '\S'}, file_name: *named}
    check: file-name
    with: {template: "{site_id}*.{data_level}.*"}
    needs: [datastream, datastream-form, name-datastream, name-platform]
    example:
      given: {attributes: {Conventions: null, platform_id: null}}
      fail: {attributes: {site_id: nsa}}

  name-date:
    summary: The first record is less than a day from the time in the file's name.
    why: Readers choose files by their names, and would get another day's data.
    reference: ARM 1.3 §5.1
    help: Rename the file after its first record in UTC, or correct the times.
    when: &dated {file_name: '\.\d{8}\.\d{6}\.', variables: [{name: time, attribute: {units: "* since *"}}]}
    check: file-name
    with: &start
      pattern: '.*?\.(?P<start>\d{8}\.\d{6})\..*'
      start: {name: time}
      tolerance: 86399
    needs: [time-agrees, time-order, time-units]
    replaces: [name-time, one-day]
    example:
      fail: {file_name: sgpmetE13.b1.20240602.000000.nc}

  name-time:
    summary: The time in the file's name is that of its first record.
    why: Readers choose files by their names. A copy that was cut down often keeps the name of the whole.
    reference: ARM 1.3 §5.1
    help: Rename the file after its first record, in UTC.
    severity: warning
    when: *dated
    check: file-name
    with: {<<: *start, tolerance: 0}
    needs: [time-agrees, time-order, time-units]
    example:
      fail: {file_name: sgpmetE13.b1.20240601.060000.nc}

  one-day:
    summary: The file holds no more than a day.
    why: Readers that look for a day's data open only the files that are named for about that day.
    reference: ARM 1.3 §5.1.5
    help: Split the file at midnight UTC.
    severity: info
    when: *dated
    check: file-name
    with:
      pattern: '.*?\.(?P<end>\d{8}\.\d{6})\..*'
      end: {name: time}
      tolerance: 86400
    needs: [time-agrees, time-order, time-units]
    example:
      fail: {variables: {time: &days {data: {step: 43200}}, time_offset: *days}}

  format:
    summary: The file has only the types of NetCDF's classic data model.
    why: ARM prefers that model, as every reader knows it. NetCDF-4 classic gives compression too.
    reference: ARM 1.3 §4
    help: Write NETCDF3_CLASSIC or NETCDF4_CLASSIC, with int or double for wider integers and char for strings.
    severity: info
    habit: true
    storage: true
    when: {format: [NETCDF4, NETCDF3_64BIT_DATA]}
    select: {}
    check: declaration
    with: {types: [char, byte, short, int, float, double]}
    after: [time-type, base-time-type]
    example:
      given: {format: NETCDF4}
      fail: {variables: {qc_temp_mean: {type: int64}}}
