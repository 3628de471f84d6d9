adjust:
  table/no-rows: {severity: error}
  table/quotes:
    - {select: {role: data-column}, severity: warning, because: the network refuses only quoted time stamps}

rules:
  file-name:
    summary: An upload is named SITE_HH_start_end.csv, or with HR for hourly data.
    why: The network files the data under the site, the resolution and the period that the name gives.
    reference: &upload "AmeriFlux: Uploading Half-Hourly / Hourly Data"
    help: Name it as in US-Xmp_HH_202401010000_202501010000.csv.
    when: {layout: ameriflux-upload}
    check: file-name
    with:
      # The network's server adds the time of the upload, after a hyphen.
      pattern: '[A-Z]{2}-[A-Za-z0-9]{3}_H[HR]_\d{12}_\d{12}(_[^_]+|-[^_-]+)?\.csv(\.gz)?'
      what: SITE_HH_start_end.csv or SITE_HR_start_end.csv, with a site such as US-Xmp and times as YYYYMMDDHHMM
    example:
      fail: {file_name: US-X_HH_202401141000_202401141200.csv}

  file-name-suffix:
    summary: An upload's name ends with its end time.
    why: The network takes the file, but drops the suffix, so two files that differ only there replace each other.
    reference: *upload
    help: Remove what follows the end time.
    severity: warning
    when: {layout: ameriflux-upload}
    check: file-name
    with: {pattern: '(?!.*_\d{12}_\d{12}_).*', what: one that ends with its end time}
    needs: [file-name]
    example:
      fail: {file_name: US-Xmp_HH_202401141000_202401141200_v2.csv}

  file-name-times:
    summary: The times in an upload's name are the first TIMESTAMP_START and the last TIMESTAMP_END.
    why: An upload replaces the site's data for a period, and a name that disagrees often means a cut file.
    reference: *upload
    help: Correct the name, or add the rows that are lacking.
    when: {layout: ameriflux-upload, file_name: '_\d{12}_\d{12}(?!\d)'}
    check: file-name
    with:
      pattern: '.*?_(?P<start>\d{12})_(?P<end>\d{12})(?!\d).*'
      start: {name: TIMESTAMP_START}
      end: {name: TIMESTAMP_END}
    needs: [table/impossible-date, table/malformed-row, table/missing-column]
    example:
      fail: {file_name: US-Xmp_HH_202401141000_202401150000.csv}

  base-file-name:
    summary: A BASE file keeps its name, AMF_SITE_BASE_HH_version.csv.
    why: Readers such as amerifluxr take the site and the resolution from the name.
    reference: &base "AmeriFlux: BASE Data Product"
    help: Give the file the name under which it was published.
    severity: info
    when: {layout: ameriflux-base}
    check: file-name
    with:
      pattern: 'AMF_[A-Z]{2}-[A-Za-z0-9]{3}_BASE_H[HR]_\d+-\d+\.csv(\.gz)?'
      what: AMF_SITE_BASE_HH_version.csv or AMF_SITE_BASE_HR_version.csv
    example:
      given: &published
        file_name: AMF_US-Xmp_BASE_HH_2-5.csv
        table: {above: ["# Site: US-Xmp", "# Version: 2-5"]}
      fail: {file_name: tower.csv}

  base-header:
    summary: A BASE file gives its site and its version in two comment lines above the names.
    why: Most code skips two lines, and without them takes a row of data for the names.
    reference: *base
    help: 'Put back the lines "# Site: ..." and "# Version: ...".'
    severity: warning
    when: {layout: ameriflux-base}
    check: attributes
    with: {required: [Site, Version]}
    example:
      given: *published
      fail: {table: {above: ["# Site: US-Xmp"]}}

  base-site:
    summary: A BASE file's name has the site that its header gives.
    why: Otherwise one site's data are taken for another's.
    reference: *base
    help: Download the file again.
    when: {layout: ameriflux-base, attributes: {Site: true}, file_name: '^AMF_[A-Z]{2}-\w{3}_BASE_'}
    check: file-name
    with: {template: "AMF_{global:Site}_BASE_*"}
    example:
      given: *published
      fail: {file_name: AMF_US-Oth_BASE_HH_2-5.csv}

  base-version:
    summary: A BASE file's name has the version that its header gives.
    why: The version is part of the citation, and values change between versions.
    reference: *base
    help: Give the file the name under which it was published.
    severity: warning
    when: {layout: ameriflux-base, attributes: {Version: true}, file_name: '^AMF_.*_\d+-\d+\.csv'}
    check: file-name
    with: {template: "*_{global:Version}.csv*"}
    example:
      given: *published
      fail: {file_name: AMF_US-Xmp_BASE_HH_3-5.csv}
