"""A real local cluster, with threaded workers."""

import os
import signal
import socket
import sys

import pytest
from conftest import ROOT

import checker
from checker import run
from checker.engine import Settings

distributed = pytest.importorskip("distributed")
GOOD = next((ROOT / "fixtures/isfs/good").iterdir())


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=2, **options) as cluster:
        yield cluster


def test_the_report_is_the_same_with_relative_paths_series_and_a_site_convention(cluster, cli, site):
    arguments = ("check", "isfs", "--series", "-f", "json", "-c", site("extends: [isfs]\n"), "-c", "cf-1.8")
    here = cli(*arguments, cwd=ROOT / "fixtures")
    there = cli(*arguments, "--scheduler", cluster.scheduler_address, cwd=ROOT / "fixtures")
    assert here.json["files"]
    assert (there.stdout, there.returncode) == (here.stdout, here.returncode)


def test_the_cluster_detects_a_convention_in_convention_paths(cluster, site, tmp_path):
    (tmp_path / "conventions/ours").mkdir(parents=True)
    site("extends: isfs\ndetect: {file_name: nc$}", "conventions/ours/convention.yaml")
    config = site('convention-paths = ["conventions"]', "stationlint.toml")
    there = checker.check(GOOD, config=config, scheduler=cluster.scheduler_address)
    assert there.files[0].conventions == ("netcdf", "station", "isfs", "ours")
    assert there == checker.check(GOOD, config=config)


@pytest.mark.slow
def test_a_worker_killed_midway_loses_no_file(cluster):
    victims = [next(iter(cluster.workers.values())).pid]

    def progress(path, done):
        if done > 0.2 and victims:
            os.kill(victims.pop(), signal.SIGKILL)

    workers = run.Workers(scheduler=cluster.scheduler_address)
    results = run.check_files([str(GOOD)] * 50, Settings(), progress, workers)
    assert not victims
    assert results == run.check_files([str(GOOD)], Settings()) * 50


def test_a_dead_scheduler_is_no_verdict(cli):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        result = cli("check", GOOD, "--scheduler", f"tcp://127.0.0.1:{unused.getsockname()[1]}")
    assert result.returncode == 2
    assert "cannot reach the scheduler" in result.stderr


def test_without_dask_the_install_command_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(checker.UsageError, match=r"pip install 'stationlint\[dask\]'"):
        checker.check(GOOD, scheduler="tcp://127.0.0.1:1")


@pytest.mark.slow
def test_a_file_that_hangs_on_the_cluster_costs_only_itself(cluster):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}/a.nc"
        workers = run.Workers(timeout=6, scheduler=cluster.scheduler_address)
        hung, good = run.check_files([url, str(GOOD)], Settings(), workers=workers)
    assert "no progress" in hung.reason
    assert good.status == "passed"
