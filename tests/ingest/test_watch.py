import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest
from conftest import ROOT

from checker.ingest import watch
from checker.support.errors import UsageError

GOOD, FLAWED = (next((ROOT / "fixtures/isfs" / kind).iterdir()) for kind in ("good", "flawed"))
OTHER = next((ROOT / "fixtures/libinsitu/good").iterdir())
FOLDERS = ("--to", "served", "--quarantine", "quarantine")


@pytest.fixture
def drop(tmp_path):
    for name in ("drop", "served", "quarantine"):
        (tmp_path / name).mkdir()
    return tmp_path / "drop"


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(watch, "time", clock)
    return clock


@pytest.fixture
def start(drop):
    """Start the real command. ``until`` gives the lines that it prints, up to one with these words."""
    processes = []

    def start(*options):
        process = subprocess.Popen(
            [sys.executable, "-m", "checker", "watch", "drop", "--settle", "0.2", *FOLDERS, *options],
            cwd=drop.parent,
            env={**os.environ, "PYTHONUNBUFFERED": "", "no_proxy": "*"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )
        processes.append(process)
        lines = queue.Queue()
        threading.Thread(target=lambda: [lines.put(line) for line in process.stdout], daemon=True).start()

        def until(words):
            seen = [lines.get(timeout=40)]
            while words not in seen[-1]:
                seen.append(lines.get(timeout=40))
            return "".join(seen)

        process.until = until
        return process

    yield start
    for process in processes:
        process.kill()
        process.wait()


@pytest.mark.slow
def test_it_detects_a_convention_in_convention_paths(drop, start, site):
    (drop.parent / "conventions/ours").mkdir(parents=True)
    rules = "rules: {contact: {check: attributes, with: {required: [contact]}}}"
    site(f"detect: {{file_name: nc$}}\n{rules}", "conventions/ours/convention.yaml")
    site('convention-paths = ["conventions"]', "stationlint.toml")
    shutil.copy(GOOD, drop)
    assert "ours/contact" in start().until(GOOD.name)


@pytest.mark.slow
@pytest.mark.parametrize(("options", "stop"), [((), signal.SIGTERM), (("--poll",), signal.SIGINT)])
def test_it_takes_what_is_there_and_what_arrives(drop, start, options, stop):
    shutil.copy(GOOD, drop)
    (drop / ".hidden").mkdir()
    left = [drop / name for name in (".a.nc", ".hidden/a.nc", "a.nc.part", "a.nc.FILEPART", "a.nc~")]
    for path in left:
        shutil.copy(OTHER, path)
    (drop / "link.nc").symlink_to(OTHER)
    (drop / "linked").symlink_to(shutil.copytree(OTHER.parent, drop.parent / "elsewhere"))
    os.mkfifo(drop / "pipe.nc")
    process = start(*options)
    process.until(GOOD.name)
    shutil.copy(FLAWED, drop / "flawed.nc")
    process.until("flawed.nc")
    (drop / os.fsdecode(b"odd\xff.nc")).write_text("not NetCDF")
    process.until("odd")
    shutil.copytree(OTHER.parent, drop / "batch.tmp").rename(drop / "batch")
    process.until(OTHER.name)
    process.send_signal(stop)
    assert process.wait(40) == 0
    served = {path.name: path.read_bytes() for path in (drop.parent / "served").rglob("*")}
    assert served == {path.name: path.read_bytes() for path in (GOOD, OTHER)}
    assert FLAWED.read_bytes() in [path.read_bytes() for path in (drop.parent / "quarantine").rglob("*.nc")]
    assert all(path.exists() for path in [*left, drop / "link.nc", drop / "pipe.nc", drop / "linked" / OTHER.name])


@pytest.mark.slow
@pytest.mark.parametrize("option", ["--copy", "--dry-run"])
def test_a_file_that_stays_is_taken_once(drop, start, option):
    shutil.copy(GOOD, drop)
    process = start(option, "--poll")
    process.until(GOOD.name)
    for name in ("x.nc", "y.nc"):
        shutil.copy(OTHER, drop / name)
        assert GOOD.name not in process.until(name)
    os.utime(drop / GOOD.name)
    process.until(GOOD.name)


@pytest.mark.slow
def test_a_stop_waits_for_the_current_file_and_a_kill_is_recovered(drop, start):
    """The trigger is called in mid-job, so its server can send the signals at just that moment."""
    signals = [signal.SIGKILL, signal.SIGTERM, signal.SIGTERM]

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            os.killpg(process.pid, signals.pop(0))
            self.send_response(200)
            self.end_headers()

    shutil.copy(GOOD, drop / f"a_{GOOD.name}")
    for name in ("b.nc", "c.nc"):
        shutil.copy(OTHER, drop / name)
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.timeout = 40
        for status, words in ((-signal.SIGKILL, "watching"), (0, "from an earlier run"), (0, "b.nc: published")):
            process = start("--trigger", f"http://127.0.0.1:{server.server_port}/")
            server.handle_request()
            assert process.wait(40) == status
            process.until(words)
    assert os.listdir(drop) == ["c.nc"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells of a writer")
def test_a_stalled_upload_is_taken_once_it_is_closed(drop):
    folder = watch.DropFolder(drop, 0, print)
    with (drop / "a.nc").open("w"):
        folder.rescan()
        assert list(folder.ready()) == []
    assert list(folder.ready()) == [drop / "a.nc"]


def test_an_upload_waits_until_it_stops_changing(drop, clock):
    folder, path = watch.DropFolder(drop, 5, print), drop / "a.nc"
    for clock.now in (0, 4, 8, 12):
        with path.open("a") as file:
            file.write("more")
        os.utime(path, (0, 0))
        folder.notice([path])
        assert list(folder.ready()) == []
    clock.now = 17
    assert list(folder.ready()) == [path]
    folder.rescan()
    clock.now = 99
    assert list(folder.ready()) == []


def test_a_file_that_grew_while_another_was_ingested_waits_again(drop, clock):
    folder = watch.DropFolder(drop, 5, print)
    for name in "ab":
        (drop / name).touch()
    folder.rescan()
    clock.now = 5
    ready = folder.ready()
    assert next(ready) == drop / "a"
    (drop / "b").write_text("more")
    assert list(ready) == []


def test_the_whole_folder_is_due_at_first_and_now_and_then(drop, clock):
    changes = watch.changes(drop, False, print)
    assert [next(changes) for _ in range(3)] == [None, [], []]
    clock.now = watch.RESCAN
    assert next(changes) is None
    changes.close()


def test_without_watchfiles_the_install_command_is_named(drop, monkeypatch):
    monkeypatch.setitem(sys.modules, "watchfiles", None)
    with pytest.raises(UsageError, match=r"pip install 'stationlint\[thredds\]'"):
        next(watch.changes(drop, False, print))


@pytest.mark.parametrize(
    "arguments",
    [["served"], ["."], ["quarantine"], ["alias"], ["drop", "--staging", "drop/s"], ["drop", "--log", "drop/log"]],
)
def test_a_drop_folder_that_overlaps_another_is_refused(drop, cli, arguments):
    (drop.parent / "alias").symlink_to("served")
    result = cli("watch", *arguments, *FOLDERS, cwd=drop.parent)
    assert result.returncode == 2
    assert "overlaps" in result.stderr
