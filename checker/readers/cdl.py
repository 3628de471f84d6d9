"""CDL text, compiled by ncgen in a temporary folder. Nothing is written beside the source."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from checker.errors import Damaged

_SECONDS = 120
_TEXT_OR_COMMENT = re.compile(rb'"(?:[^"\\]|\\.)*"|//[^\n]*', re.DOTALL)
_DATA = re.compile(rb"(?<![^\s;{}])data\s*:\s*[^\s=;{}:]+\s*=")


def has_values(source: bytes) -> bool:
    """Whether any ``data:`` section assigns something."""
    return bool(_DATA.search(_TEXT_OR_COMMENT.sub(b" ", source)))


@contextmanager
def compiled(source: bytes) -> Iterator[Path]:
    ncgen = shutil.which("ncgen")
    if ncgen is None:
        raise OSError("CDL needs ncgen: install netcdf-bin (Debian, Ubuntu) or libnetcdf (conda-forge)")
    with tempfile.TemporaryDirectory(prefix="stationlint-") as folder:
        Path(folder, "source.cdl").write_bytes(source.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n"))
        # NetCDF-4 takes every type, and stores nothing for variables that have no data.
        format = [] if re.search(rb":_Format\s*=", source) else ["-k", "nc4"]
        command = [ncgen, *format, "-o", "compiled.nc", "source.cdl"]
        try:
            result = subprocess.run(command, cwd=folder, capture_output=True, timeout=_SECONDS, check=False)
        except subprocess.TimeoutExpired as error:
            raise OSError(f"ncgen did not finish in {_SECONDS} s") from error
        if result.returncode or not Path(folder, "compiled.nc").exists():
            said = next(iter(result.stderr.decode(errors="replace").strip().splitlines()), "no reason given")
            said = said.removeprefix(f"{ncgen}: ").replace("source.cdl ", "")
            raise Damaged("corrupt", f"ncgen cannot compile the CDL: {said}", "Correct the CDL at that place.")
        yield Path(folder, "compiled.nc")
