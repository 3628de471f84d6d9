rules:
  version:
    summary: Conventions says which version of ARM's standards the file keeps.
    why: A file that claims none is checked as the oldest, so the rules that came later are not applied.
    reference: ARM 1.3 §6.7
    help: Begin Conventions with ARM-1.3. To check a file as that version, give -c arm-1.3.
    severity: info
    changes: {"1.3": {severity: warning}}
    check: attributes
    with:
      required: [Conventions]
      values: {Conventions: {type: string, pattern: '^ARM-\d+\.\d+', description: a text that begins with a version such as ARM-1.3}}
    example:
      fail: {attributes: {Conventions: CF-1.8 ARM-1.3}}

  global-attributes:
    summary: The global attributes that say where the file came from are there.
    why: The archive files and describes the data by them.
    reference: ARM 1.3 §6.7.1
    help: Add the attribute. Write "N/A" if it can have no value.
    since: "1.3"
    check: attributes
    with:
      required: [command_line, process_version, dod_version, site_id, platform_id, facility_id, data_level,
                 location_description, datastream, history]
    replaces: [global-empty]
    example:
      fail: {attributes: {dod_version: null}}

  older-attributes:
    summary: A file that claims an earlier version has the global attributes that all such files have.
    why: The archive files and describes the data by them.
    reference: ARM 1.3 §6.7.1
    severity: warning
    until: "1.2"
    when: {attributes: {Conventions: '\bARM-\d'}}
    check: attributes
    with: {required: [command_line, process_version, dod_version, site_id, platform_id, facility_id, data_level, datastream, history]}
    replaces: [global-empty]
    example:
      given: {attributes: {Conventions: ARM-1.2}}
      fail: {attributes: {dod_version: null}}

  doi:
    summary: The file gives its datastream's DOI.
    why: Users cite the data by it. Only baseline and evaluation datastreams must have one, which a file does not show.
    reference: ARM 1.3 §6.7.1
    severity: warning
    since: "1.3"
    check: attributes
    with: {required: [doi]}
    replaces: [global-empty]
    example:
      fail: {attributes: {doi: null}}

  global-empty:
    summary: No global attribute is empty.
    why: A reader cannot tell an unknown value from a forgotten one.
    reference: ARM 1.3 §6.7
    help: Write "unknown" or "N/A", or leave the attribute out.
    severity: warning
    when: [{attributes: {dod_version: true}}, {attributes: {Conventions: '\bARM-\d'}}]
    check: attributes
    with: {not_empty: ["*"]}
    example:
      fail: {attributes: {serial_number: ""}}

  datastream-form:
    summary: datastream is a site, an instrument and a facility, then a dot and a level.
    why: Readers split it into those parts.
    reference: ARM 1.3 §5.1 and §6.7
    check: attributes
    with:
      values:
        datastream: {type: string, pattern: '^[a-z]{3}[a-z0-9]+[A-Z]\d+\.[a-z0-9]\d$', description: a name such as sgpmetE13.b1}
    after: [global-attributes]
    example:
      fail: {attributes: {datastream: sgp_met.b1}}

  datastream:
    summary: datastream is made of site_id, platform_id, facility_id and data_level.
    why: Readers that go by one or the other would credit the data to different stations.
    reference: ARM 1.3 §6.7
    help: Find out which is right, from the file's name, and correct the other.
    # Older files put the place after the facility, and may have a serial number for platform_id.
    when: {attributes: {site_id: '\S', platform_id: '\S', facility_id: '^\w+$', data_level: '\S'}}
    check: attribute-template
    with: {attribute: datastream, template: "{site_id}{platform_id}{facility_id}.{data_level}"}
    after: [datastream-form]
    example:
      fail: {attributes: {facility_id: E31}}

  facility:
    summary: facility_id is a capital and one or two digits.
    why: It is a part of the datastream. The place belongs in location_description.
    reference: ARM 1.3 §5.1.2 and §6.7
    severity: warning
    since: "1.3"
    check: attributes
    with: {values: {facility_id: {type: string, pattern: '^[A-Z]\d\d?$', description: a code such as E13}}}
    needs: [datastream]
    after: [global-attributes]
    example:
      fail: {attributes: {facility_id: "E13: Lamont, Oklahoma"}}

  intervals:
    summary: sampling_interval and averaging_interval are a number and a unit.
    why: A program cannot read prose. Many of ARM's files have it all the same.
    reference: ARM 1.3 §6.7
    help: Write it as "60 seconds", and put the rest in a comment.
    severity: info
    since: "1.3"
    check: attributes
    with:
      values:
        sampling_interval: &interval
          {type: string, pattern: '^((\d+\.?\d*|\.\d+)(e-?\d+)? [A-Za-z]+|N/A|unknown)$', description: a number and a unit}
        averaging_interval: *interval
    example:
      given: {attributes: {sampling_interval: 1 second}}
      fail: {attributes: {sampling_interval: about a minute}}

  global-sensor-height:
    summary: The file's sensor_height is a number, a unit and AGL.
    why: Readers split it at the spaces, and add it to alt.
    reference: ARM 1.3 §6.6 and §6.7
    help: Write it as "2 m AGL", or as "-5 cm AGL" below the ground.
    severity: warning
    since: "1.3"
    check: attributes
    with:
      values:
        sensor_height: {type: string, pattern: '^([-+]?(\d+\.?\d*|\.\d+) [A-Za-z]+ AGL|N/A|unknown)$', description: 'a height such as "2 m AGL"'}
    example:
      given: {attributes: {sensor_height: 2 m AGL}}
      fail: {attributes: {sensor_height: 2 m}}
