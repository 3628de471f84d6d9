"""Rewrite schemas/vocabularies/ from local copies of the XML tables at https://cfconventions.org/vocabularies.html.

python tools/rebuild_vocabularies.py cf-standard-name-table.xml area-type-table.xml standardized-region-list.xml
"""

import argparse
import json

from checker.support import vocabularies
from checker.support.errors import UsageError

CREDIT = "The CF community, https://cfconventions.org/vocabularies.html. Descriptions are left out."


def compact(table: vocabularies.Vocabulary) -> str:
    """One name to a line, so that a new version makes a readable diff."""
    by_units: dict[str, list[str]] = {}
    for name, units in sorted(table.entries.items()):
        by_units.setdefault(units, []).append(name)
    stored = {
        "version": table.version,
        "date": table.date,
        "credit": CREDIT,
        "names_by_units": dict(sorted(by_units.items())),
        "aliases": dict(sorted(table.aliases.items())),
    }
    return json.dumps(stored, indent=0) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", metavar="XML")
    paths = parser.parse_args().tables
    try:
        vocabularies.validate(paths)
    except UsageError as error:
        parser.error(str(error))
    for table in map(vocabularies.read, paths):
        target = vocabularies.BUNDLED[table.kind]
        target.write_text(compact(table), "utf-8")
        print(f"{target.name}: version {table.version}, {len(table.entries):,} names")


if __name__ == "__main__":
    main()
