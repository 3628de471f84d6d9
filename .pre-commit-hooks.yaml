- id: stationlint
  name: stationlint
  description: Check weather-station data files against their conventions.
  language: python
  entry: stationlint check --allow-empty
  # NetCDF, CDL, and the tables that are known by name. Most other CSV and XML files in a repository are not data.
  files: '(?i)\.(nc|nc3|nc4|cdf|netcdf|cdl)$|(^|/)hf001-[^/]*\.csv$|_\d{8}to\d{8}\.(csv|csv\.gz|mat)$'
  # One run sees all the files, so there is one report, and tables are compared with each other.
  require_serial: true
