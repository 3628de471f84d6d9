rules:
  wind-flags:
    summary: The wind3d flags are 0 or 1.
    why: They are how a reader learns whether the winds still need rotating and correcting for tilt.
    reference: "ISFS: Coordinate Systems of Wind Variables"
    help: Write 1 if the step was applied, and 0 if not.
    check: attributes
    with:
      values:
        wind3d_horiz_rotation: &flag {enum: [0, 1, "0", "1"], description: 0 or 1}
        wind3d_tilt_correction: *flag
    example:
      fail: {attributes: {wind3d_tilt_correction: 2}}

  wind-coordinates-missing:
    summary: Rotated winds say what they were rotated to.
    why: Without it, a reader cannot know that u points east.
    reference: "ISFS: Coordinate Systems of Wind Variables"
    help: Add wind3d_horiz_coordinates, usually "geographic".
    severity: warning
    check: attribute-cases
    with:
      cases:
        - {given: {wind3d_horiz_rotation: {enum: [1, "1"]}}, required: [wind3d_horiz_coordinates]}
    example:
      fail: {attributes: {wind3d_horiz_coordinates: null}}

  wind-coordinates:
    summary: wind3d_horiz_rotation agrees with wind3d_horiz_coordinates.
    why: Winds that were not rotated are in the instrument's coordinates. A wrong guess turns every direction.
    reference: "ISFS: Coordinate Systems of Wind Variables"
    help: Find out whether the winds were rotated, and correct the attribute that is wrong.
    severity: warning
    check: attribute-cases
    with:
      cases:
        - given: {wind3d_horiz_rotation: {enum: [0, "0"]}}
          values: {wind3d_horiz_coordinates: {type: string, pattern: '^\s*[Ii]nst', description: '"instrument"'}}
        - given: {wind3d_horiz_rotation: {enum: [1, "1"]}}
          values:
            wind3d_horiz_coordinates: {not: {pattern: '^\s*[Ii]nst'}, description: 'rotated ones such as "geographic"'}
    example:
      fail: {attributes: {wind3d_horiz_rotation: 0}}

  rotation-hint:
    summary: wind3d_horiz_rotation agrees with the hints in dataset and in the file's name.
    why: People choose files by words such as geo and instr, and would get winds in other coordinates.
    reference: "ISFS: Coordinate Systems of Wind Variables"
    help: Find out whether the winds were rotated, and correct the flag or the name.
    severity: warning
    check: name-hints
    with:
      attribute: wind3d_horiz_rotation
      also_in: [dataset]
      hints:
        - {word: inst|instr|instrument, means: 0}
        - {word: geo|geographic|gtc, means: 1}
    needs: [wind-coordinates]
    after: [wind-flags]
    example:
      fail: {attributes: {dataset: qc_instrument_tiltcor}}

  tilt-hint:
    summary: wind3d_tilt_correction agrees with the hints in dataset and in the file's name.
    why: Correcting for tilt twice, or not at all, biases every vertical flux.
    reference: "ISFS: Coordinate Systems of Wind Variables"
    help: Find out whether the tilt was corrected, and correct the flag or the name.
    severity: warning
    check: name-hints
    with:
      attribute: wind3d_tilt_correction
      also_in: [dataset]
      hints:
        - {word: 'non?[-_]?tilt([-_]?corr?(ected)?)?|ntc|no[-_]?tc', means: 0}
        # tc before a height, or after w, is the sonic's temperature.
        - {word: 'tilt[-_]?corr?(ected)?|gtc|(?<![uvw]_)tc(?!_+\d+(_\d+)?c?m)', means: 1}
    after: [wind-flags]
    example:
      fail: {attributes: {dataset: qc_geo_notiltcor}}
