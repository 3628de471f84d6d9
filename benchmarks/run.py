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
from functools import cache, partial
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


def cases(work: Path, wide: Path | None) -> Iterator[tuple[str, Callable[[], Case]]]:
    peers = cache(partial(Peers, work / "peers"))

    def made(name: str, make: Callable[..., None], *arguments: int) -> Path:
        folder = inputs.once(work / name, lambda into: make(into, *arguments))
        return next(path for path in sorted(folder.iterdir()) if path.suffix != ".json")

    def read(path: Path) -> Callable[[], Command]:
        return lambda: [sys.executable, "-c", _READ, str(path)]

    def small() -> Case:
        path = made("small", inputs.libinsitu, 1440)
        against = {
            "import netCDF4": lambda: IMPORT,
            "compliance-checker": lambda: peers().compliance_checker("1.9", path),
        }
        return Case("One small libinsitu file", path, against)

    def many_variables() -> Case:
        assert wide
        return Case(wide.name, wide, {"import netCDF4": lambda: IMPORT, "cfchecker": lambda: peers().cfchecker(wide)})

    def hundred() -> Case:
        folder = made("hundred", inputs.station, 10, 100).parent
        command = {"compliance-checker": lambda: peers().compliance_checker("1.8", *sorted(folder.iterdir()))}
        return Case("100 small CF and ACDD files", folder, command)

    def fast() -> Case:
        path = made("fast", inputs.isfs, 14400)
        return Case("230 MB of ISFS at 20 Hz", path, {"netCDF4, by variable": read(path)})

    def longer() -> Case:
        shorter = made("fast", inputs.isfs, 14400)
        return Case("2.3 GB of the same", made("longer", inputs.isfs, 144000), {"230 MB": lambda: ours(shorter)})

    def rows() -> Case:
        path = made("rows", inputs.libinsitu, 12_000_000)
        return Case("12 million compressed libinsitu rows", path, {"a plain netCDF4 read": read(path)})

    def table(days: int) -> Case:
        path = made(f"dl4-{days}", inputs.dl4, days)
        return Case(f"{days} days of DL4 minutes", path, {"frictionless": lambda: peers().frictionless(path)})

    def variables() -> Case:
        few = made("500", inputs.station, 500)
        return Case("5,000 variables", made("5000", inputs.station, 5000), {"500 variables": lambda: ours(few)})

    yield "small", small
    if wide:
        yield "wide", many_variables
    yield from {"hundred": hundred, "fast": fast, "longer": longer, "rows": rows}.items()
    yield "quarter", partial(table, 91)
    yield "year", partial(table, 365)
    yield "variables", variables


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
    for name, case in cases(arguments.work, arguments.wide):
        if name in arguments.cases or not arguments.cases:
            print(compare(case(), arguments.rounds, arguments.ours_only), flush=True)


if __name__ == "__main__":
    main()
