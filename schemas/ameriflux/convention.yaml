format: 1
name: ameriflux
title: AmeriFlux's half-hourly and hourly tables, as uploaded and as published in BASE
extends: [table, station]
include: [files.yaml, time.yaml, names.yaml, values.yaml]

tables:
  variables: variables.csv
  standard-names: quantities.csv

# TA_PI_F_1_2_A has the base TA, the general qualifiers _PI_F and the position _1_2_A. A name whose qualifiers are
# out of order has only a base. The number in FETCH_70 is part of its base.
facets:
  - '(?P<base>FETCH_\d\d|.+?)(?P<_qualifiers>(?:_(?:PI|QC|F|IU|A|SD|N|\d+))*)'
  - of: _qualifiers
    pattern: '(?P<general>(?:_PI)?(?:_QC)?(?:_F)?(?:_IU)?)(?P<position>_\d+_\d+_\d+|(?:_\d+_\d+_A|_\d+)(?:(?:_PI)?_(?:SD|N))?|)'
    set: {qualifiers_in: order}

roles:
  data-column: {type: numeric, not: {name: [TIMESTAMP_START, TIMESTAMP_END]}}
  standard-column: {role: data-column, base: {keys_of: variables}}
  # Flags, instrument units, spreads and counts are not in their base's units.
  derived-column: {name: ["*_QC", "*_QC_*", "*_IU", "*_IU_*", "*_SD", "*_N"], base: {keys_of: variables}}
  measured-column: {role: standard-column, not: {role: derived-column}}
  primary-flux: {role: measured-column, base: [FC, FCH4, H, LE]}

# FLUXNET, ICOS and EddyPro write the same two time stamps under other rules. Their names and columns give them away.
layouts:
  ameriflux-upload:
    default: true
    file_name: '(?i)^[a-z]{2}-?[a-z0-9]{1,4}_H[HR]?_\d{8,}_\d{8,}.*\.(csv|tsv|txt|dat)(\.gz)?$'
    detect:
      file_name: &not-others '(?i)^(?!.*(FLX_|FLUXNET|FULLSET|FLUXMET|ICOS|EFDC|eddypro|_L2\b|_L2_))'
      first_line: >-
        (?x) ^(?=.*\bTIMESTAMP_START\b) (?=.*\bTIMESTAMP_END\b) (?=.*(\b(FC|FCH4|H|LE)(_F)?|[A-Z]2?_\d+_\d+_\d+)\b)
        (?!.*(_PI\b|_PI_|_MDS|_ANN|_ERA|_[VC]UT|_CORR|_F_QC|_UNCLEANED|_DATA_FLAG|_SE\b|DOY_START|FILENAME_HF))
    allow_quotes: false
    missing: -9999
    columns: &columns
      TIMESTAMP_START: &stamp {type: time, formats: YYYYMMDDhhmm, missing: []}
      TIMESTAMP_END: *stamp
      "*": {}
  ameriflux-base:
    file_name: '(?i)^AMF_[^_]+_BASE_[a-z]{1,2}_[^_]+\.(csv|tsv|txt|dat)(\.gz)?$'
    detect:
      file_name: *not-others
      first_line: '^"?# ?Site: ?[A-Z]{2}-\w{3}\W*$|^(?=.*\bTIMESTAMP_START\b)(?=.*\bTIMESTAMP_END\b).*_PI(\b|_)'
      columns: ["TIMESTAMP_*"]
    comment: "#"
    global_attributes: {separator: ":"}
    missing: -9999
    columns: *columns

example:
  fresh: true
  file_name: US-Xmp_HH_202401141000_202401141200.csv
  table:
    columns:
      TIMESTAMP_START: ["202401141000", "202401141030", "202401141100", "202401141130"]
      TIMESTAMP_END: ["202401141030", "202401141100", "202401141130", "202401141200"]
      FC: [-2.1, -9999, -2.6, -2.4]
      TA_1_1_1: [11.5, 11.7, -9999, 12.1]
      RH: [-9999, 71, 69, 68]
