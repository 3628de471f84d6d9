name: stationlint
description: Check weather-station data files against their conventions.
inputs:
  paths:
    description: Files and folders, one on each line. Wildcards are not expanded.
    default: .
  conventions:
    description: Names or YAML files, one on each line. Without any, they come from the config or are detected.
  fail-on:
    description: The least severity that fails a file (error, warning or info).
  baseline:
    description: A file from --write-baseline. Its findings do not fail the run.
  sarif:
    description: Also write a SARIF report to this file.
  junit:
    description: Also write a JUnit report to this file.
  allow-empty:
    description: Pass if there is no data file (true or false).
    default: "false"
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false
    - name: Install stationlint
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/stationlint"
        "$RUNNER_TEMP/stationlint/bin/pip" install --quiet "${GITHUB_ACTION_PATH}[mat]"
    - name: Check the data
      shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONVENTIONS: ${{ inputs.conventions }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_JUNIT: ${{ inputs.junit }}
        INPUT_ALLOW_EMPTY: ${{ inputs.allow-empty }}
      run: |
        arguments=(--format=github "--format=markdown=$GITHUB_STEP_SUMMARY")
        add() {  # an argument for each line of $2, with $1 before it
          while IFS= read -r line; do
            if [ -n "$line" ]; then arguments+=("$1$line"); fi
          done <<< "${2//$'\r'/}"
        }
        add --convention= "$INPUT_CONVENTIONS"
        add --fail-on= "$INPUT_FAIL_ON"
        add --baseline= "$INPUT_BASELINE"
        add --format=sarif= "$INPUT_SARIF"
        add --format=junit= "$INPUT_JUNIT"
        if [ "$INPUT_ALLOW_EMPTY" = true ]; then arguments+=(--allow-empty); fi
        arguments+=(--)
        add "" "$INPUT_PATHS"
        "$RUNNER_TEMP/stationlint/bin/stationlint" check "${arguments[@]}"
