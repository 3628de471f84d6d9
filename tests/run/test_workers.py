"""Worker processes: the same report, and a crash, a hang or Ctrl-C that costs no more than it must."""

import fcntl
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import closing

import netCDF4
import pytest
from conftest import ROOT

import checker
from checker import run
from checker.engine import Settings
from checker.run import Workers, pool
from checker.run.worker import Worker

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")]
GOOD = next((ROOT / "fixtures/isfs/good").iterdir())
#: The command, with a library that crashes or hangs on files of those names.
FRAGILE = """
import os, signal, sys, time, netCDF4
from checker.cli import main
real = netCDF4.Dataset
def fragile(name, **options):
    if "crash" in os.path.basename(name):
        os.kill(os.getpid(), signal.SIGSEGV)
    if "hang" in os.path.basename(name):
        signal.signal(signal.SIGUSR1, signal.SIG_IGN)
        print(os.getpid(), file=sys.stderr, flush=True)
        time.sleep(100)
    return real(name, **options)
netCDF4.Dataset = fragile
main()
"""


def start(folder, names, *arguments):
    for name in names:
        shutil.copy(GOOD, folder / name)
    return subprocess.Popen(
        [sys.executable, "-c", FRAGILE, *arguments, *names],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def files(process):
    report = json.loads(process.communicate(timeout=60)[0])
    assert process.returncode == 2
    return report["files"]


def test_the_report_is_the_same_for_any_number(cli):
    one, three = (cli("check", "fixtures/isfs", "--series", "-f", "json", "-j", jobs) for jobs in (1, 3))
    assert len(one.json["files"]) > 1
    assert one.stdout == three.stdout


def test_the_api_spawns_workers_but_keeps_open_datasets(site):
    named = [site("extends: [isfs]\n"), "cf-1.8"]
    with netCDF4.Dataset(GOOD) as opened:
        given = [ROOT / "fixtures/isfs/flawed", opened]
        assert checker.check(given, named, jobs=2) == checker.check(given, named)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_crash_or_a_hang_costs_one_file(tmp_path, jobs):
    names = ["a.nc", "b_crash.nc", "c_hang.nc", "d.nc"]
    a, crash, hang, d = files(start(tmp_path, names, "check", "-f", "json", "--timeout", "3", "-j", jobs))
    assert a["status"] == d["status"] == "passed"
    assert "segmentation fault" in crash["reason"]
    assert "no progress for 3 s" in hang["reason"]


def test_a_single_file_is_guarded(tmp_path):
    assert "crashed" in files(start(tmp_path, ["crash.nc"], "check", "-f", "json"))[0]["reason"]


def test_ingest_holds_such_files_and_goes_on(tmp_path):
    process = start(tmp_path, ["crash.nc", "hang.nc", "z.nc"], "ingest", "--to=to", "--quarantine=q", "--timeout=3")
    process.communicate(timeout=60)
    assert process.returncode == 2
    assert os.listdir(tmp_path / "to") == ["z.nc"]
    assert sorted(each.name for each in tmp_path.glob("q/unchecked/*/*.nc")) == ["crash.nc", "hang.nc"]


def test_ctrl_c_reports_what_was_done_and_writes_no_baseline(tmp_path):
    process = start(tmp_path, ["a.nc", "hang.nc", "z.nc"], "check", "-f", "json", "-j1", "--write-baseline", "b.json")
    worker = int(process.stderr.readline())
    time.sleep(2)  # a worker is given its next file before the last result is put away
    os.killpg(process.pid, signal.SIGINT)
    assert [each["status"] for each in files(process)] == ["passed", "unchecked", "unchecked"]
    assert not (tmp_path / "b.json").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends a child with its parent")
def test_a_worker_does_not_outlive_a_killed_parent(tmp_path):
    process = start(tmp_path, ["hang.nc"], "check")
    assert int(process.stderr.readline()) != process.pid
    process.kill()
    assert process.communicate(timeout=30) == ("", "")  # the worker would keep these pipes open


def test_a_worker_keeps_no_lock(tmp_path):
    with closing(Worker(lambda path, tell: path, 30, fork=True)) as worker:
        with open(tmp_path / "lock", "w") as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            assert worker.run("a") == "a"
        with open(tmp_path / "lock") as again:
            fcntl.flock(again, fcntl.LOCK_EX | fcntl.LOCK_NB)


def test_progress_keeps_a_slow_file_alive():
    def slow(path, tell):
        for step in range(25):
            time.sleep(0.1)
            tell(step / 25)
        return path

    with closing(Worker(slow, 1.5, fork=True)) as worker:
        assert worker.run("a") == "a"


def test_a_file_is_not_blamed_for_an_earlier_one():
    seen = []
    with closing(Worker(lambda path, tell: os._exit(3) if seen else seen.append(path) or path, 30, True)) as worker:
        assert [worker.run(path) for path in "ab"] == ["a", "b"]


def test_a_refusal_in_a_worker_reaches_the_caller(monkeypatch):
    def refuse(*arguments):
        raise checker.ConventionError("site.yaml:3: wrong")

    monkeypatch.setattr(pool, "check_file", refuse)
    with pytest.raises(checker.ConventionError, match="3: wrong"):
        run.check_files([str(GOOD)], Settings(), workers=Workers(fork=True))


def test_results_share_their_parts_and_progress_reaches_the_end():
    told = []
    one, two = run.check_files(
        [str(GOOD)] * 2, Settings(series=True), lambda path, done: told.append(done), Workers(2, fork=True)
    )
    assert one.outcomes is two.outcomes
    assert one.summary.variables is two.summary.variables
    assert told[-1] == pytest.approx(1)


@pytest.mark.parametrize("given", [{"jobs": 0}, {"timeout": 0}, {"timeout": float("nan")}, {"scheduler": ""}])
def test_bad_arguments_are_refused(given):
    with pytest.raises(checker.UsageError):
        checker.check(GOOD, **given)
