"""For compare_reports.py: write the files to check, and runs.json, which lists the ways to check them.

A run has the ``folder`` to work in, and the ``arguments`` of ``checker.check``.
"""

import argparse
import csv
import gzip
import json
import os
import shlex
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import checker
from checker.checks import ACROSS_FILES
from checker.conventions import catalog
from checker.examples import dataset_for
from checker.examples.write import write

Run = tuple[str, dict[str, Any]]
DATA = (".nc", ".nc4", ".cdf", ".cdl", ".ncml", ".csv", ".csv.gz", ".mat", ".dat", ".txt", ".smet")


def run(name: str, folder: Path, paths: list[str], **arguments: Any) -> Run:
    return name, {"folder": str(folder), "arguments": {"paths": paths, **arguments}}


def examples(root: Path) -> Iterator[Run]:
    for rule, convention in catalog.known_rules(()).values():
        named = convention.name
        root.mkdir(exist_ok=True)
        if layout := convention.get("example").get("layout"):
            site = root / f"{named}.yaml"
            site.write_text(json.dumps({"name": "example", "extends": named, "layouts": {"example": layout}}))
            named = str(site)
        if not rule.example:
            continue
        for kind in ("pass", "fail"):
            folder = root / rule.id / kind
            folder.mkdir(parents=True)
            paths = [write(dataset_for(rule, convention, kind), folder).name]
            across = rule.check in ACROSS_FILES
            if across:
                paths = [each.name for each in folder.glob("*.ncml")] or ["."]
            yield run(f"example {rule.id} {kind}", folder, paths, conventions=[named], series=across)


def files_and_folders(label: str, root: Path) -> Iterator[Run]:
    """Each data file alone, and each folder as it is, as a series, and by the conventions that are seldom detected."""
    for folder in sorted(each for each in (root, *root.rglob("*")) if each.is_dir()):
        name = f"{label}/{folder.relative_to(root)}"
        files = sorted(each.name for each in folder.iterdir() if each.name.endswith(DATA))
        if not files or (folder.parent / "cases.tsv").exists():
            continue
        for file in files:
            yield run(f"{name}/{file}", folder, [file])
        yield run(name, folder, ["."])
        arrays = [file for file in files if file.endswith((".nc", ".nc4", ".cdf"))]
        if len(files) > 1 and not files[0].endswith(".cdl"):
            yield run(f"{name} --series", folder, ["."], series=True)
        if arrays:
            yield run(f"{name} -c cf -c acdd -c thredds", folder, arrays, conventions=["cf", "acdd", "thredds"])
            yield run(f"{name} --header-only", folder, arrays, header_only=True)


def cases(root: Path) -> Iterator[Run]:
    """The commands that a cases.tsv lists, each to be run in its own folder."""
    parser = argparse.ArgumentParser()
    parser.add_argument("paths", nargs="+")
    parser.add_argument("-c", dest="conventions", action="append")
    parser.add_argument("--baseline")
    for table in root.rglob("cases.tsv"):
        for name, command, *_ in list(csv.reader(table.read_text().splitlines(), delimiter="\t"))[1:]:
            folder = table.parent / name
            config = "stationlint.toml" if (folder / "stationlint.toml").exists() else None
            yield run(f"case {name}", folder, config=config, **vars(parser.parse_args(shlex.split(command)[1:])))


def main(root: Path) -> None:
    root.mkdir(parents=True)
    shutil.copytree(Path(checker.__file__).parent.parent / "fixtures", root / "fixtures")
    runs = dict(examples(root / "examples")) | dict(files_and_folders("fixtures", root / "fixtures"))
    if named := os.environ.get("STATIONLINT_CORPUS"):
        corpus = Path(named).resolve()
        (root / "unzipped").mkdir()
        for packed in corpus.rglob("*.nc.gz"):
            (root / "unzipped" / packed.stem).write_bytes(gzip.decompress(packed.read_bytes()))
        runs.update(files_and_folders("corpus", corpus))
        runs.update(files_and_folders("corpus-unzipped", root / "unzipped"))
        runs.update(cases(corpus))
    (root / "runs.json").write_text(json.dumps(runs, indent=1))
    print(f"{len(runs)} runs")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
