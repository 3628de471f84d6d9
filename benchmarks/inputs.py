"""The benchmark's inputs. All are synthetic, seeded, and written once into the work folder."""

import gzip
import json
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from checker.conventions import catalog
from checker.conventions.model import merge
from checker.examples import base
from checker.examples.write import write
from checker.readers.netcdf.classic import read_layout
from checker.support import solar

# compliance-checker goes to the network for a table if this attribute says "standard name table".
OFFLINE = {"attributes": {"standard_name_vocabulary": "CF standard names, v93"}}
QUANTITIES = {"u": ("m/s", 2), "v": ("m/s", 1), "w": ("m/s", 0), "tc": ("degC", 20), "diagbits": (None, 0)}


def once(folder: Path, make: Callable[[Path], object]) -> Path:
    """The folder, filled by ``make`` unless an earlier run finished that."""
    if not folder.exists():
        partial = folder.with_suffix(".partial")
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir(parents=True)
        make(partial)
        partial.rename(folder)
    return folder


def libinsitu(folder: Path, rows: int) -> None:
    """One-minute rows of three irradiances, temperature and flags, compressed in chunks of 1,024."""
    spec = merge(base(catalog.builtin("libinsitu")), OFFLINE)
    start = 946684800
    first, last = (str(np.datetime64(start + 60 * row, "s")) for row in (0, rows - 1))
    coverage = {"time_coverage_start": first, "time_coverage_end": last, "time_coverage_duration": f"PT{rows - 1}M"}
    described = {name: spec["variables"][name] for name in ("time", "GHI", "T2", "QC")}
    for name, standard in {"DHI": "surface_diffuse", "BNI": "direct"}.items():
        named = {"attributes": {"standard_name": f"{standard}_downwelling_shortwave_flux_in_air"}}
        described[name] = merge(described["GHI"], named)
    path = write(merge(spec, {"attributes": coverage, "variables": dict.fromkeys(described)}), folder)
    random = np.random.default_rng(0)
    with netCDF4.Dataset(path, "a") as file:
        for name, each in described.items():
            attributes = dict(each["attributes"])
            kind = {"time": "i4", "QC": "u4"}.get(name, "f4")
            fill = attributes.pop("_FillValue", None)
            variable = file.createVariable(name, kind, ["time"], zlib=True, chunksizes=[1024], fill_value=fill)
            variable.setncatts(attributes | ({"flag_masks": np.array([1, 2], "u4")} if name == "QC" else {}))
        for at in range(0, rows, 1 << 19):
            instants = start + 60 * np.arange(at, min(at + (1 << 19), rows))
            clear = 1000 * np.maximum(np.sin(np.radians(solar.elevation(instants, 39.75, -105.25))), 0)
            cloud = random.uniform(0.3, 1, instants.size)
            columns = {"GHI": clear * cloud, "DHI": clear * cloud / 4, "BNI": clear * cloud**2, "T2": 280 + clear / 60}
            for name, values in {**columns, "time": instants, "QC": cloud > 0.99}.items():
                file[name][at : at + instants.size] = (values * 16).round() / 16 if name in columns else values


def station(folder: Path, variables: int, copies: int = 1) -> None:
    """A CF and ACDD station: a day of five-minute temperatures."""
    spec = merge(base(catalog.builtin("libinsitu")), OFFLINE)
    temperature = merge(spec["variables"]["T2"], {"compressed": False})
    undetected = {"network_id": None, "station_id": None, "Conventions": "CF-1.8, ACDD-1.3"}
    coverage = {"time_coverage_end": "2024-06-02T17:55:00", "time_coverage_duration": "PT23H55M"}
    patch: dict[str, Any] = {
        "dimensions": {"time": 288},
        "attributes": {**undetected, **coverage, "time_coverage_resolution": "PT5M"},
        "variables": {"GHI": None, "T2": None, "QC": None, "crs": None, "time": {"data": {"step": 300}}},
    }
    plain = merge(temperature, {"attributes": {"grid_mapping": None}})
    path = write(merge(spec, merge(patch, {"variables": {f"T_{at}": plain for at in range(variables)}})), folder)
    for copy in range(1, copies):
        shutil.copy(path, folder / f"copy-{copy:05}.nc")


def isfs(folder: Path, seconds: int) -> None:
    """40 sonics at 20 Hz: 200 variables, with a few samples missing."""
    spec = base(catalog.builtin("isfs"))
    variables: dict[str, Any] = {"base_time": spec["variables"]["base_time"]}
    variables["time"] = merge(spec["variables"]["time"], {"attributes": {"interval(sec)": 1.0}})
    for site in range(40):
        for quantity, (units, _) in QUANTITIES.items():
            attributes = merge({"_FillValue": 1e37, "short_name": f"{quantity}.2m.t{site}"}, {"units": units})
            variables[f"{quantity}_2m_t{site}"] = {"dimensions": ["time", "sample"], "attributes": attributes}
    patch = {"dimensions": {"time": 0, "sample": 20}, "attributes": {"file_length_seconds": 2 * 86400}}
    path = write({**merge(spec, patch), "format": "NETCDF3_64BIT_OFFSET", "variables": variables}, folder)
    # The library would take minutes over interleaved records, so they are appended as the format lays them out.
    records = np.zeros(600, [("time", ">f8"), ("values", ">f4", (40, 5, 20))])
    random = np.random.default_rng(0)
    means = np.array([mean for _, mean in QUANTITIES.values()])[:, None]
    values = means + random.normal(0, 1, records["values"].shape) * (np.arange(5) < 4)[:, None]
    lost = random.random((600, 40, 1, 20)) < 0.002
    records["values"] = np.where(lost, np.array([1e37] * 4 + [4])[:, None], values)
    with path.open("r+b") as file:
        begin = read_layout(file, path.stat().st_size).record_begin
        file.seek(4)
        file.write(seconds.to_bytes(4))
        file.seek(begin)
        for start in range(0, seconds, 600):
            records["time"] = start + 0.5 + np.arange(600)
            file.write(records[: seconds - start].tobytes())


def dl4(folder: Path, days: int) -> None:
    """DL4 minutes, gzipped, with a Table Schema that gives frictionless the same types, limits and unique times."""
    at, random = np.arange(days * 1440), np.random.default_rng(0)
    wave, wind = np.sin(at * 2 * np.pi / 1440), random.uniform(0, 4, at.size)
    pressure, rain = (973 + 3 * wave).round(2), (random.random(at.size) < 0.002) / 100
    columns: Mapping[str, Any] = {
        "BarometricPressure": pressure,
        "SeaLevelPressure": pressure + 40.42,
        "Wind_E": wind,
        "Wind_N": wind / 2,
        "Wind_E_Gust": wind + 1,
        "Wind_N_Gust": wind / 2 + 1,
        **{name: 12 + 6 * wave + random.uniform(0, 0.3, at.size) for name in ("AirT_0", "AirT_1", "AirT_RH")},
        "RH": 60 - 20 * wave,
        "Precip_0": rain.cumsum(),
        "Precip_1": rain.cumsum(),
        "SolarRadiation": 900 * wave.clip(0),
        "MinutePrecip": rain,
    }
    times = np.datetime64("2023-01-01T00:00:00") + at * 60
    stamps = np.char.replace(times.astype(str), "T", " ").tolist()
    rows = zip(stamps, *(np.char.mod("%.2f", values).tolist() for values in columns.values()), strict=True)
    name = f"Mesa_m_20230101to{str(times[-1])[:10].replace('-', '')}.csv.gz"
    with gzip.open(folder / name, "wt") as file:
        file.writelines(",".join(row) + "\n" for row in [("Time", *columns), *rows])
    fields: list[Any] = [{"name": "Time", "type": "datetime", "format": "%Y-%m-%d %H:%M:%S"}]
    fields += [{"name": each, "type": "number", "constraints": {"minimum": -100, "maximum": 2000}} for each in columns]
    (folder / "schema.json").write_text(json.dumps({"fields": fields, "primaryKey": ["Time"]}))
