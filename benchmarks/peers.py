"""The other checkers, in an environment of their own and with local tables, so that none goes to the network."""

import subprocess
import venv
from pathlib import Path

from checker.support import vocabularies

PACKAGES = ("compliance-checker==6.1.0", "cfchecker==4.1.0", "frictionless==5.21.0")
# cfchecker needs a system UDUNITS. It is given the one in the cf-units wheel.
_CFCHECKS = """
import ctypes.util, glob, os, sys, sysconfig
site = sysconfig.get_path("purelib")
ctypes.util.find_library = lambda name: glob.glob(site + "/cf_units.libs/*udunits2*")[0]
os.environ["UDUNITS2_XML_PATH"] = site + "/cf_units/etc/share/udunits2.xml"
from cfchecker.cfchecks import main
try:
    main()
except SystemExit as end:  # its status is a count of findings
    sys.exit(bool(end.code))
"""


class Peers:
    def __init__(self, folder: Path) -> None:
        self._folder, self._bin = folder, folder / "bin"
        if not (self._bin / "frictionless").exists():
            venv.create(folder, with_pip=True)
            subprocess.run([self._bin / "pip", "install", "-q", *PACKAGES], check=True)

    def compliance_checker(self, version: str, *paths: Path) -> list[str]:
        return [str(self._bin / "compliance-checker"), "-t", f"cf:{version}", "-t", "acdd", *map(str, paths)]

    def cfchecker(self, path: Path) -> list[str]:
        names = next(self._folder.glob("lib/*/site-packages/compliance_checker/data/cf-standard-name-table.xml"))
        areas = self._table("area_type_table", vocabularies.area_types())
        regions = self._table("standardized_region_list", vocabularies.regions())
        tables = ["-s", str(names), "-a", areas, "-r", regions]
        return [str(self._bin / "python"), "-c", _CFCHECKS, *tables, "-v", "1.8", str(path)]

    def frictionless(self, path: Path) -> list[str]:
        schema = str(path.with_name("schema.json"))
        return [str(self._bin / "frictionless"), "validate", "--trusted", "--schema", schema, str(path)]

    def _table(self, root: str, vocabulary: vocabularies.Vocabulary) -> str:
        entries = "".join(f'<entry id="{name}"/>' for name in vocabulary.entries)
        head = f"<version_number>{vocabulary.version}</version_number><date>-</date>"
        path = self._folder / f"{root}.xml"
        path.write_text(f"<{root}>{head}{entries}</{root}>")
        return str(path)
