"""Time whole processes side by side, with every rule on, and print the ratios.

    python benchmarks/run.py [--work FOLDER] [--rounds N] [--wide FILE] [--ours-only] [CASE...]

It makes its inputs (about 3 GB) and installs the peers in the work folder, and keeps them for the next run.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from statistics import median

import inputs
from peers import Peers

Command = list[str]
IMPORT = [sys.executable, "-c", "import netCDF4"]
_READ = """
import sys, netCDF4
with netCDF4.Dataset(sys.argv[1]) as file:
    file.set_auto_maskandscale(False)
    for variable in file.variables.values():
        if variable.shape:
            values = variable[:]
            values.min(), values.max()
"""
# A child's peak memory starts from its parent's, so a small process stands in between.
_TIMER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Case:
    title: str
    ours: Path
    against: dict[str, Callable[[], Command]]


def ours(path: Path) -> Command:
    return [sys.executable, "-m", "checker", "check", str(path)]


def plain_read(path: Path) -> Command:
    return [sys.executable, "-c", _READ, str(path)]


class Cases:
    """Each method makes its inputs in the work folder, unless they are there."""

    def __init__(self, work: Path) -> None:
        self.work = work

    @cached_property
    def peers(self) -> Peers:
        return Peers(self.work / "peers")

    def by_name(self, wide: Path | None) -> Iterator[tuple[str, Callable[[], Case]]]:
        yield "small", self.small
        if wide:
            yield "wide", partial(self.wide, wide)
        yield "hundred", self.hundred
        yield "fast", self.fast
        yield "longer", self.longer
        yield "rows", self.rows
        yield "quarter", partial(self.table, 91)
        yield "year", partial(self.table, 365)
        yield "variables", self.variables

    def _input(self, name: str, make: Callable[..., None], *arguments: int) -> Path:
        folder = inputs.once(self.work / name, lambda into: make(into, *arguments))
        return next(path for path in sorted(folder.iterdir()) if path.suffix != ".json")

    def small(self) -> Case:
        path = self._input("small", inputs.libinsitu, 1440)
        against = {
            "import netCDF4": lambda: IMPORT,
            "compliance-checker": lambda: self.peers.compliance_checker("1.9", path),
        }
        return Case("One small libinsitu file", path, against)

    def wide(self, path: Path) -> Case:
        against = {"import netCDF4": lambda: IMPORT, "cfchecker": lambda: self.peers.cfchecker(path)}
        return Case(path.name, path, against)

    def hundred(self) -> Case:
        folder = self._input("hundred", inputs.station, 10, 100).parent
        against = {"compliance-checker": lambda: self.peers.compliance_checker("1.8", *sorted(folder.iterdir()))}
        return Case("100 small CF and ACDD files", folder, against)

    def fast(self) -> Case:
        path = self._input("fast", inputs.isfs, 14400)
        return Case("230 MB of ISFS at 20 Hz", path, {"netCDF4, by variable": lambda: plain_read(path)})

    def longer(self) -> Case:
        shorter = self._input("fast", inputs.isfs, 14400)
        path = self._input("longer", inputs.isfs, 144000)
        return Case("2.3 GB of the same", path, {"230 MB": lambda: ours(shorter)})

    def rows(self) -> Case:
        path = self._input("rows", inputs.libinsitu, 12_000_000)
        return Case("12 million compressed libinsitu rows", path, {"a plain netCDF4 read": lambda: plain_read(path)})

    def table(self, days: int) -> Case:
        path = self._input(f"dl4-{days}", inputs.dl4, days)
        return Case(f"{days} days of DL4 minutes", path, {"frictionless": lambda: self.peers.frictionless(path)})

    def variables(self) -> Case:
        few = self._input("500", inputs.station, 500)
        many = self._input("5000", inputs.station, 5000)
        return Case("5,000 variables", many, {"500 variables": lambda: ours(few)})


def measure(command: Command) -> tuple[float, float]:
    """Seconds, and the peak megabytes of the largest process."""
    result = subprocess.run([sys.executable, "-S", "-c", _TIMER, *command], capture_output=True, text=True, check=True)
    seconds, megabytes, status = result.stdout.split()
    if status not in ("0", "1") or "Traceback" in result.stderr:
        sys.exit(f"{command[0]} failed with status {status}:\n{result.stderr}")
    return float(seconds), float(megabytes)


def compare(case: Case, rounds: int, ours_only: bool) -> str:
    """The commands take turns. One that takes over five seconds runs once, and the others after a warm-up."""
    commands = {"": ours(case.ours)} | ({} if ours_only else {name: make() for name, make in case.against.items()})
    first = {name: measure(command) for name, command in commands.items()}
    runs = {name: [result] if result[0] > 5 else [] for name, result in first.items()}
    for _ in range(rounds):
        for name, command in commands.items():
            if first[name][0] <= 5:
                runs[name].append(measure(command))
    seconds = {name: median(each[0] for each in results) for name, results in runs.items()}
    ratios = (
        f"{seconds[''] / other:.1f} times as long as {name}"
        if seconds[""] > other
        else f"{other / seconds['']:.1f} times as fast as {name}"
        for name, other in seconds.items()
        if name
    )
    return f"| {case.title} | {'; '.join(ratios)} | {seconds['']:.2f} s | {max(each[1] for each in runs['']):.0f} MB |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", help="small, wide, hundred, fast, longer, rows, quarter, year, variables")
    parser.add_argument("--work", type=Path, default=Path(tempfile.gettempdir(), "stationlint-benchmarks"))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--wide", type=Path, help="a real ISFS file with many variables")
    parser.add_argument("--ours-only", action="store_true", help="time stationlint alone")
    arguments = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode, as the peers do
    print("| Work | Ratio | Time | Peak memory |\n|---|---|---|---|")
    for name, case in Cases(arguments.work).by_name(arguments.wide):
        if name in arguments.cases or not arguments.cases:
            print(compare(case(), arguments.rounds, arguments.ours_only), flush=True)


if __name__ == "__main__":
    main()
