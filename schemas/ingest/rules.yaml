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

  covers-less:
    summary: A replacement covers all the time that the published file does.
    why: A late or cut-off upload would take published records away.
    reference: "stationlint: Ingest"
    help: If the shorter file is right, remove the published one and submit this one again.
    severity: error

  overtaken:
    summary: An interrupted file does not replace a later one.
    why: Finishing old work would undo a correction.
    reference: "stationlint: Ingest"
    help: If this is the better file, submit it again.
    severity: error
