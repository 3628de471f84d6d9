"""Show what a change does to real reports: record two revisions on the same files, and compare the recordings.

    python tools/compare_reports.py inputs REVISION INPUTS
    python tools/compare_reports.py record REVISION INPUTS RECORDING [--only TEXT]
    python tools/compare_reports.py compare OLD NEW [--show wording] [--show outcomes]

A revision is a git revision or the folder of a checkout. The inputs are that revision's fixtures and its rules'
examples, and the real files in the folder that STATIONLINT_CORPUS names. Keep them out of the repository.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from report_differences import KINDS, differences

ROOT = Path(__file__).resolve().parent.parent


@contextmanager
def checkout(revision: str) -> Iterator[Path]:
    if Path(revision, "checker").is_dir():
        yield Path(revision).resolve()
        return
    archive = subprocess.run(["git", "-C", str(ROOT), "archive", revision], capture_output=True)
    if archive.returncode:
        sys.exit(f"{revision} is neither a checkout nor a git revision")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        yield Path(folder)


def run_in(revision: str, script: str, *arguments: object) -> int:
    """Run one of the scripts beside this one, with ``checker`` imported from the revision."""
    with checkout(revision) as folder, tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPATH": str(folder), "XDG_CACHE_HOME": cache, "OPENBLAS_NUM_THREADS": "1"}
        command = [sys.executable, str(ROOT / "tools" / script), *map(str, arguments)]
        return subprocess.run(command, env=environment).returncode


def compare(old: Path, new: Path, shown: list[str]) -> int:
    found = differences(*(json.loads((folder / "recording.json").read_text()) for folder in (old, new)))
    for kind, lines in found.items():
        listed = kind in shown or kind not in ("wording", "outcomes")
        print(f"== {kind}: {len(lines)}" + ("" if listed or not lines else f" (--show {kind} lists them)"))
        if listed and lines:
            print("\n".join(lines))
    return int(any(found.values()))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)
    inputs, record, comparison = map(commands.add_parser, ("inputs", "record", "compare"))
    for command in (inputs, record):
        command.add_argument("revision")
        command.add_argument("inputs", type=Path)
    record.add_argument("recording", type=Path)
    record.add_argument("--only", default="", help="only the runs whose name holds this regular expression")
    comparison.add_argument("old", type=Path)
    comparison.add_argument("new", type=Path)
    comparison.add_argument("--show", action="append", default=[], choices=KINDS)
    given = parser.parse_args()
    if given.command == "inputs":
        return run_in(given.revision, "report_inputs.py", given.inputs.resolve())
    if given.command == "record":
        folders = given.inputs.resolve(), given.recording.resolve()
        return run_in(given.revision, "report_recording.py", *folders, given.only)
    return compare(given.old, given.new, given.show)


if __name__ == "__main__":
    sys.exit(main())
