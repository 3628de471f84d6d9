# How to find a file's own quality flags, and to tell which values they mark as bad or suspect.
names: ["qc_{name}", "QC_{name}", "{name}_qc", "{name}_QC", "{name}_qc_agg", "{name}_flag", "{name}_quality_control",
        qcflag, qc_flag, flag, Flag]
bad: >-
  (?x) \b( bad | fail | suspect | suspicious | question | doubt | dubious | indeterminate | incorrect | invalid | wrong
  | error | erroneous | fault | malfunction | reject | discard | missing | poor | unusable | unreliable | implausible
  | impossible | spike | outlier | outside | out\ of | exceed | below | above | too\ (low|high) | not\ (good|valid|ok|usable)
  | do\ not\ use | (less|greater)\ than )
good: '^(quality |data )?(good|pass|valid\b(?! (min|max|range))|ok\b|acceptable)|\b(no|not|without) (known )?(bad|fail|err|fault|missing|suspect|evaluated)'
quality: '\b(qc|qa|quality|qartod)\b'
bit_assessments: ["bit_{n}_assessment", "qc_bit_{n}_assessment"]
value_assessments: ["flag_{n}_assessment", "qc_flag_{n}_assessment"]
schemes:
  # 3 is suspect, 4 fail and 9 missing.
  qartod:
    select: {any: [{standard_name: [aggregate_quality_flag, "*_test_quality_flag"]}, {name: ["*_qc_agg", "*qartod*_flag"]}]}
    bad: [3, 4, 9]
  # Argo's and OceanSITES' scale: 3 is probably bad, 4 bad and 9 missing.
  oceansites:
    select: {attribute: {conventions: "*eference table 2*"}}
    bad: [3, 4, 9]
    bad_text: ^[349]$
  # NOAA's three characters: anything but a full stop in the first rejects the sample.
  noaa:
    select: {name: qcflag, type: [char, string]}
    bad_text: ^[^.]..$
  # ICOS's letters for an incorrect value: N before manual control, and K after it.
  icos:
    select: {name: [flag, Flag], type: [char, string]}
    bad_text: ^[NK]($|[-,])
  # ARM's early radiometer files hold DQMS codes as floats: 0 is untested, and 1 to 3 and 6 have passed.
  dqms:
    select:
      name: ["qc_*_hemisp*", qc_short_direct_normal]
      type: float
      attribute: {long_name: "Quality check results*"}
      not: {has: [description, flag_method]}
    good: [0, 1, 2, 3, 6]
  # Each bit is a failed test. Older files do not say which.
  arm:
    select: {attribute: {long_name: "Quality check results*"}}
