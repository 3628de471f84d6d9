format: 1
name: series
title: Files that are joined along time
# These rules run with --series, on tables too, whatever the files' own convention.
extends: [netcdf]

example:
  fresh: true
  file_name: b.nc
  dimensions: {time: 4}
  variables:
    T: &T {attributes: {_FillValue: -999, units: degC}, data: [11.5, 11.7]}
    QC: &QC {type: byte, attributes: {flag_values: {type: byte, value: [0, 1]}, flag_meanings: good bad}, data: 0}
    latitude: &latitude {dimensions: [], data: 40}
    time: {type: double, attributes: &epoch {units: "seconds since 2024-01-01 00:00:00"}, data: {start: 240, step: 60}}
  beside:
    a.nc:
      dimensions: {time: 4}
      variables:
        T: *T
        QC: *QC
        latitude: *latitude
        time: &first {type: double, attributes: *epoch, data: {start: 0, step: 60}}

rules:
  units:
    summary: A variable has the same units in every file.
    why: A server labels the joined values with one file's units, and converts nothing.
    reference: "NcML Aggregation: joinExisting"
    help: Convert the values to the units of the other files.
    check: same-units
    with: {attributes: [units]}
    example:
      pass: {variables: {T: {attributes: {units: Celsius}}}}
      fail: {variables: {T: {attributes: {units: K}}}}

  scale:
    summary: A variable is packed alike in every file.
    why: One file's scale and offset are applied to all the joined values.
    reference: "NcML Aggregation: joinExisting"
    help: Pack the values with the scale and offset of the other files.
    check: same-attributes
    with: {attributes: [scale_factor, add_offset, _Unsigned], defaults: {scale_factor: 1, add_offset: 0}}
    example:
      fail: {variables: {T: {attributes: {scale_factor: 0.1}}}}

  fill:
    summary: A variable marks missing values alike in every file.
    why: Only one file's fill value is masked after joining. The others become data.
    reference: "NcML Aggregation: joinExisting"
    help: Write the file again with the fill value of the other files.
    check: same-attributes
    with: {attributes: [_FillValue, missing_value]}
    example:
      fail: {variables: {T: {attributes: {_FillValue: -9999}}}}

  flags:
    summary: Flags mean the same in every file.
    why: The joined flags are read with one file's legend.
    reference: "NcML Aggregation: joinExisting"
    help: Run the same quality control on every file, or publish them as two datasets.
    check: same-attributes
    with: {attributes: [flag_meanings, flag_masks, flag_values]}
    example:
      fail: {variables: {QC: {attributes: {flag_meanings: bad good}}}}

  overlap:
    summary: No two files cover the same time.
    why: The joined time axis repeats or runs backwards, and selecting by time goes wrong.
    reference: "NcML Aggregation: joinExisting"
    help: Remove the repeated records from one of the files.
    check: no-overlap
    example:
      fail: {variables: {time: {data: {start: 120}}}}

  dimensions:
    summary: Variables have the same dimensions in every file.
    why: Records of another shape cannot be read after joining, or come back scrambled.
    reference: "NcML Aggregation: joinExisting"
    help: Write every file with the same dimensions, or publish them as two datasets.
    check: same-record-dimensions
    with: {samples: &samples [sample, "sample_*"]}
    example:
      given:
        dimensions: {height: 2}
        variables: &height {u: {dimensions: [time, height], data: 1}}
        beside: {a.nc: {dimensions: {height: 2}, variables: *height}}
      fail: {dimensions: {height: 3}}

  sample-dimensions:
    summary: A variable has the same number of samples to a record in every file.
    why: A server cannot join records of different widths.
    reference: "NcML Aggregation: joinExisting"
    help: Read such files one by one, or resample them before joining.
    check: same-samples
    with: {samples: *samples}
    example:
      given:
        dimensions: {sample: 2}
        variables: &sample {u: {dimensions: [time, sample], data: 1}}
        beside: {a.nc: {dimensions: {sample: 2}, variables: *sample}}
      fail: {dimensions: {sample: 3}}

  time-type:
    summary: The time has the same type and calendar in every file.
    why: With two types the joined time cannot be read, and with two calendars its dates are wrong.
    reference: "NcML Aggregation: joinExisting"
    help: Store the time as the other files do.
    check: same-time-type
    example:
      fail: {variables: {time: {type: int}}}

  position:
    summary: The station is at the same place in every file.
    why: The joined data are all given one file's position.
    reference: "NcML Aggregation: joinExisting"
    help: Correct the position, or publish each place as its own dataset.
    check: same-position
    with:
      positions: [latitude, longitude, lat, lon, altitude, alt, elevation, surface_altitude, height_above_mean_sea_level]
      tolerance: 0.0001
    example:
      fail: {variables: {latitude: {data: 50}}}

  time-units-change:
    summary: An NcML file whose members have different time bases sets timeUnitsChange.
    why: Without it every member's times are counted from one member's epoch.
    reference: "NcML Aggregation: joinExisting"
    help: Add timeUnitsChange="true" to the aggregation element.
    check: same-time-base
    with: {ncml: true, once: true}
    example:
      given:
        beside:
          all.ncml:
            content: '<netcdf><aggregation dimName="time" type="joinExisting"><scan location="." suffix=".nc"/></aggregation></netcdf>'
      fail: {variables: {time: {attributes: {units: "seconds since 2024-01-01 00:04:00"}, data: {start: 0}}}}

  time-base:
    summary: The time has the same unit and epoch in every file.
    why: Unless it is told otherwise, a server counts all the times from one file's epoch.
    reference: "NcML Aggregation: joinExisting"
    help: Join these files with timeUnitsChange="true", or give them one epoch.
    severity: warning
    check: same-time-base
    example:
      fail: {variables: {time: {attributes: {units: "seconds since 2024-01-01 00:04:00"}, data: {start: 0}}}}

  gap:
    summary: Each file starts where the one before it ends.
    why: A file may have been lost on the way to the archive.
    reference: "NcML Aggregation: joinExisting"
    help: Look for the missing files. If the station was down, say so in the dataset's description.
    severity: warning
    check: no-gap
    example:
      fail: {variables: {time: {data: {start: 172800}}}}

  name-order:
    summary: The files' names sort in the order of their times.
    why: A server joins files in the order of their names, so the time axis would run backwards.
    reference: "NcML Aggregation: joinExisting"
    help: Name each file for its first time, with the year first.
    severity: warning
    check: name-order
    example:
      fail: {variables: {time: {data: {start: -240}}}}

  step:
    summary: The time step is the same in every file.
    why: Sums and means over the joined data give too much weight to the faster files.
    reference: "NcML Aggregation: joinExisting"
    help: Publish each rate as its own dataset.
    severity: warning
    check: same-step
    example:
      fail: {variables: {time: {data: {step: 30}}}}

  variables:
    summary: Every file has the same variables.
    why: A server shows one file's variables. Others are dropped, and reading one that a file lacks fails.
    reference: "NcML Aggregation: joinExisting"
    help: Before joining, add the absent variables, filled with missing values.
    severity: warning
    check: same-variables
    example:
      fail: {variables: {RH: {data: 70}}}

  processing:
    summary: The data are processed alike throughout.
    why: Winds that are rotated or corrected in only some files cannot be compared, and the joined data do not show it.
    reference: "NcML Aggregation: joinExisting"
    help: Process the whole campaign with one configuration.
    severity: warning
    check: same-globals
    with: {attributes: ["wind3d_*", dataset]}
    example:
      given:
        attributes: &raw {wind3d_tilt_correction: 0}
        beside: {a.nc: {attributes: *raw}}
      fail: {attributes: {wind3d_tilt_correction: 1}}

  variable-type:
    summary: A variable has the same type in every file.
    why: A server converts the values to one file's type, which may lose precision.
    reference: "NcML Aggregation: joinExisting"
    help: Store the variable as the other files do.
    severity: info
    check: same-types
    example:
      fail: {variables: {T: {type: double}}}

  aggregate:
    summary: No file spans two or more others.
    why: It is most likely made from them, so it is not compared with them.
    reference: "NcML Aggregation: joinExisting"
    help: Keep it out of the folder that a server scans.
    severity: info
    check: no-aggregate
    example:
      fail: {beside: {all.nc: {dimensions: {time: 8}, variables: {time: *first, T: *T}}}}
