"""For compare_reports.py: make the runs with whichever ``checker`` is on the path, and record what it says."""

import json
import os
import re
import sys
from pathlib import Path
from typing import Any

import checker
from checker import checks
from checker.conventions.options import options_schema, parameters
from checker.reports.json_report import as_json

_WORDS = "layout_name variable_type attribute_type calendar_name axis_name standard_name time_units"
WORDS = {name: {"type": "string"} for name in _WORDS.split()} | {"grouped_pattern": {"$ref": "#/$defs/pattern"}}


def report(folder: str, arguments: dict[str, Any]) -> dict[str, Any]:
    """The JSON report with every rule's state added to each file, or else why there is none."""
    os.chdir(folder)
    try:
        result = checker.check(**arguments)
    except Exception as error:
        kind = "refused" if isinstance(error, checker.StationlintError) else type(error).__name__
        return {"exit_code": kind, "error": str(error), "files": []}
    recorded = as_json(result)
    for entry, file in zip(recorded["files"], result.files, strict=True):
        entry["outcomes"] = {outcome.rule: outcome.state for outcome in file.outcomes}
    return recorded


def plain(schema: Any) -> Any:
    """A kind of word whose misspelling only gives a warning takes any text."""
    if isinstance(schema, dict) and schema.get("$ref", "").rpartition("/")[2] in WORDS:
        return WORDS[schema["$ref"].rpartition("/")[2]]
    if isinstance(schema, dict):
        return {key: plain(value) for key, value in schema.items()}
    return list(map(plain, schema)) if isinstance(schema, list) else schema


def options(name: str) -> dict[str, Any]:
    check = checks.find(name)
    types = options_schema(check)["properties"]
    return {
        option: {
            "type": plain(types[option]),
            "default": "required" if each.default is each.empty else repr(each.default),
        }
        for option, each in parameters(check).items()
    }


def main(inputs: Path, recording: Path, only: str) -> None:
    runs = json.loads((inputs / "runs.json").read_text())
    reports = {name: report(**run) for name, run in runs.items() if re.search(only, name)}
    recording.mkdir(parents=True, exist_ok=True)
    content = {"checks": {name: options(name) for name in checks.CHECKS}, "reports": reports}
    (recording / "recording.json").write_text(json.dumps(content))
    print(f"{len(reports)} runs of {Path(checker.__file__).parent}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3])
