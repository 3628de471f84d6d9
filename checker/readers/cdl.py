"""CDL text, compiled by ncgen in a temporary folder. Nothing is written beside the source."""

import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import netCDF4

from checker.support import limits
from checker.support.errors import Damaged

_TEXT_OR_COMMENT = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|//[^\n]*', re.DOTALL)
_DATA = re.compile(rb"(?<![^\s;{}])data\s*:\s*[^\s=;{}:]+\s*=")
_NO_ROOM = re.compile(rb"(?i)out of memory|memory allocation|allocate memory|failed to map segment|no space left")
_KILLED = -9
#: ncdump writes an attribute that is named ``string``, and ncgen refuses it as a keyword, escaped or not.
_NAMED_STRING = re.compile(_TEXT_OR_COMMENT.pattern + rb"|(:string)(?=\s*=)", re.DOTALL)
_STAND_IN = "string_while_compiling"


def has_values(source: bytes) -> bool:
    """Whether any ``data:`` section assigns something."""
    return bool(_DATA.search(_TEXT_OR_COMMENT.sub(b" ", source)))


@contextmanager
def compiled(source: bytes) -> Iterator[Path]:
    ncgen = shutil.which("ncgen")
    if ncgen is None:
        raise OSError("CDL needs ncgen: install netcdf-bin (Debian, Ubuntu) or libnetcdf (conda-forge)")
    with tempfile.TemporaryDirectory(prefix="stationlint-") as folder:
        renamed = _NAMED_STRING.sub(lambda match: f":{_STAND_IN}".encode() if match[1] else match[0], source)
        Path(folder, "source.cdl").write_bytes(renamed.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n"))
        # NetCDF-4 takes every type, and stores nothing for variables that have no data.
        format = [] if re.search(rb":_Format\s*=", source) else ["-k", "nc4"]
        command = [ncgen, *format, "-o", "compiled.nc", "source.cdl"]
        status, errors = _run(command, Path(folder, "compiled.nc"))
        if status or not Path(folder, "compiled.nc").exists():
            said = next(iter(errors.decode(errors="replace").strip().splitlines()), "no reason given")
            said = said.removeprefix(f"{ncgen}: ").replace("source.cdl ", "")
            if status == _KILLED or _NO_ROOM.search(errors):
                raise OSError(f"ncgen ran out of memory or disk space, or was killed ({said})")
            raise Damaged("corrupt", f"ncgen cannot compile the CDL: {said}", "Correct the CDL at that place.")
        if renamed != source:
            with netCDF4.Dataset(Path(folder, "compiled.nc"), "a") as file:
                _restore_names(file)
        yield Path(folder, "compiled.nc")


def _restore_names(group: netCDF4.Dataset) -> None:
    owners: list[Any] = [group, *group.variables.values()]
    for owner in owners:
        if _STAND_IN in owner.ncattrs():
            owner.renameAttribute(_STAND_IN, "string")
    for child in group.groups.values():
        _restore_names(child)


def _run(command: list[str], output: Path) -> tuple[int, bytes]:
    """ncgen's status and complaints. It is watched, as a few lines of CDL can have it fill a disk."""
    deadline = time.monotonic() + limits.NCGEN_SECONDS
    with subprocess.Popen(command, cwd=output.parent, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            while time.monotonic() < deadline:
                with suppress(subprocess.TimeoutExpired):
                    _, errors = process.communicate(timeout=0.1)
                size = output.stat().st_size if output.exists() else 0
                limits.require(size, limits.COMPILED_BYTES, "bytes once it is compiled")
                if process.returncode is not None:
                    return process.returncode, errors
        finally:
            process.kill()
    raise limits.OverLimit(f"ncgen did not finish within the limit of {limits.NCGEN_SECONDS} s")
