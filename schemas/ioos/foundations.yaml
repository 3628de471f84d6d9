adjust:
  acdd/highly-recommended:
    - {attribute: keywords, severity: warning, because: IOOS only recommends it}
  acdd/conventions:
    - {severity: warning, because: IOOS asks only for its own name there}

  # IOOS's own model files, as ERDDAP serves them, do these three things.
  cf/data-type:
    - {select: {type: string}, severity: warning, because: &model IOOS's model files depart from CF here}
  cf/standard-name-modifier:
    - {select: {role: packed-tests}, value: '\w+ quality_flag', severity: warning, because: *model}
  cf/flag-type:
    - {select: {role: packed-tests}, severity: warning, because: *model}

  # The profile's rule for the cause comes first, so that one fault is one finding.
  cf/feature-id: {needs: [station-id, trajectory-id, profile-id]}
  cf/feature-role-fits: {needs: [station-id, trajectory-id, profile-id]}
  cf/feature-type-recommended: {needs: [feature-type]}
