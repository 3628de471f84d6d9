"""A drop folder, a served folder and small files to pass between them."""

import json
from pathlib import Path

import netCDF4
import numpy as np

from checker.cli.ingest import open_pipeline


class Site:
    def __init__(self, root, drop=None):
        self.root, self.drop = root, drop or root / "drop"
        self.to, self.quarantine, self.staging = root / "served", root / "quarantine", root / "served.staging"
        self.drop.mkdir(parents=True, exist_ok=True)
        root.mkdir(exist_ok=True)
        self.flags = ("--to", self.to, "--quarantine", self.quarantine, "-c", "netcdf")

    def pipeline(self, **options):
        return open_pipeline(
            **{"to": str(self.to), "quarantine": str(self.quarantine), "conventions": ("netcdf",), **options}
        )

    def file(self, name="a.nc", hours=range(4), value=1.0, units="K", bad=False, **attributes):
        """A ``bad`` one has a variable that DAP2 cannot serve."""
        path = self.drop / name
        path.parent.mkdir(exist_ok=True)
        with netCDF4.Dataset(path, "w", format="NETCDF3_64BIT_DATA" if bad else "NETCDF3_CLASSIC") as file:
            file.setncatts(attributes)
            file.createDimension("time", None)
            time = file.createVariable("time", "f8", ("time",))
            time.units = "hours since 2023-08-04 00:00:00"
            time[:] = list(hours)
            data = file.createVariable("T", "i8" if bad else "f4", ("time",))
            data.units = units
            data[:] = np.full(len(hours), value)
        return path

    def served(self):
        return contents(self.to)

    def put_aside(self):
        return [data for name, data in contents(self.quarantine).items() if ".report." not in name]

    def jobs(self):
        return list(self.staging.glob("jobs/*"))

    def log(self):
        return [json.loads(line) for line in (self.staging / "ingest.jsonl").read_text().splitlines()]


def contents(folder: Path):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
