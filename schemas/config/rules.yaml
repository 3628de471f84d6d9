title: The config file
about: >-
  stationlint check raises these on the config file, once it has checked the data files.
  An unrelated --select does not hide them. To change one, name it in --ignore, or in the config's ignore or rules.

rules:
  expired-waiver:
    summary: No waiver is past its date.
    why: The date was set so that someone would look again.
    reference: "stationlint: Waivers"
    help: Fix the files and remove the waiver, or give it a later date.
    severity: warning

  unused-waiver:
    summary: Every waiver is needed.
    why: A waiver that is left behind would hide the fault if it came back.
    reference: "stationlint: Waivers"
    help: Remove the waiver, or correct its files and variable.
    severity: warning
