"""Time `stationlint check FILE` against importing netCDF4, as whole processes that take turns.

python benchmarks/startup.py FILE...
"""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

ROUNDS = 11


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode > 1:
        sys.exit(f"{' '.join(command)} gave no verdict:\n{result.stdout}{result.stderr}")
    return time.perf_counter() - start


def main(paths: list[str]) -> None:
    baseline = [sys.executable, "-c", "import netCDF4"]
    for path in paths:
        ours = [str(Path(sys.executable).with_name("stationlint")), "check", path]
        rounds = [(seconds(baseline), seconds(ours)) for _ in range(ROUNDS + 1)][1:]
        imported, checked = (median(column) for column in zip(*rounds, strict=True))
        print(f"{path}: {checked / imported:.1f} times the import ({checked:.2f} s against {imported:.2f} s)")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
