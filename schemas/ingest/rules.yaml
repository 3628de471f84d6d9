title: Replacing a published file
about: >-
  stationlint ingest and watch raise these when a file arrives under a published name.
  They protect the published data, so no flag, config setting, waiver or baseline switches them off.

rules:
  name-taken:
    summary: A published name keeps its bytes.
    why: Readers would get other data from the same address.
    reference: "stationlint: Ingest"
    help: Submit it again with --replace if it is meant to take the published file's place.
    severity: error

  other-station:
    summary: A replacement is from the published file's station.
    why: Two stations' files may have one name, and the later would take the other's data off the server.
    reference: "stationlint: Ingest"
    help: >-
      Give each station its own name or folder, as with --layout. If the published file has the station wrong,
      move it away and submit this one again.
    severity: error
    # A convention adds its series.attributes to the ids, and its series.station to the names.
    # Attributes match in any case. Names count only where the files have no id in common to go by.
    with:
      ids:
        attributes: [station_id, stationid, station_code, station_number, site_id, siteid, site_code, siteNum,
                     facility_id, platform_id, platform_code, wmo_id, wmo_platform_code, wigos_id]
        variables: {any: [{attribute: {cf_role: timeseries_id}}, {standard_name: platform_id},
                          {name: [station_id, site_id, STATION_ID, SITE_ID]}]}
      names:
        attributes: [station, station_name, stationName, site, site_name, siteName, platform_name]
        variables: {any: [{standard_name: platform_name},
                          {name: [station, Station, STATION, station_name, site, Site, SITE, site_name]}]}
      latitude:
        attributes: [latitude, lat, station_latitude, site_latitude, geospatial_lat_min]
        variables: {any: [{standard_name: latitude}, {name: [latitude, Latitude, LATITUDE, lat, Lat, LAT]}]}
      longitude:
        attributes: [longitude, lon, station_longitude, site_longitude, geospatial_lon_min]
        variables: {any: [{standard_name: longitude}, {name: [longitude, Longitude, LONGITUDE, lon, Lon, LON]}]}
      # How far a corrected position may move. One rounded to 0.01 degrees is up to 0.8 km out, and to 0.1 up to 8 km.
      km: 2
      km_with_same_id: 10

  covers-less:
    summary: A replacement covers all the time that the published file does.
    why: A late or cut-off upload would take published records away.
    reference: "stationlint: Ingest"
    help: If the shorter file is right, remove the published one and submit this one again.
    severity: error

  no-measurements:
    summary: A file with no measurements does not replace one that has some.
    why: A writer that fails on its input often leaves a well-formed file, with every time and no value.
    reference: "stationlint: Ingest"
    help: Look at the writer's log. If the published values are to be withdrawn, move that file away first.
    severity: error

  overtaken:
    summary: An interrupted file does not replace a later one.
    why: Finishing old work would undo a correction.
    reference: "stationlint: Ingest"
    help: If this is the better file, submit it again.
    severity: error
