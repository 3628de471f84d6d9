# Save as .github/workflows/data.yml. OWNER/stationlint@REVISION stands for your copy of stationlint.
name: Data
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
  security-events: write # for the last step alone
jobs:
  stationlint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          lfs: true
      - uses: OWNER/stationlint@REVISION
        with:
          paths: data
          baseline: stationlint-baseline.json
          sarif: stationlint.sarif
      # Leave this out where code scanning is off: the annotations and the summary do not need it.
      - if: ${{ !cancelled() && hashFiles('stationlint.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: stationlint.sarif
