"""A kill or a full disk at every step, and processes that race."""

import errno
import io
import itertools
import multiprocessing
import os
import signal
import tempfile
from pathlib import Path

import pytest
from ingest_site import Site, contents

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")]
FORK = multiprocessing.get_context("fork")
STEPS = ("mkdir", "rename", "link", "unlink", "rmdir", "fsync", "write", "utime")
FINAL = ("published", "replaced", "unchanged", "quarantined", "held")


@pytest.fixture
def elsewhere(tmp_path):
    if not os.access("/dev/shm", os.W_OK) or os.stat("/dev/shm").st_dev == tmp_path.stat().st_dev:
        pytest.skip("there is no second file system")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        yield Path(folder)


def interrupted(action, step, fault, steps=STEPS):
    """Run it in a process whose ``step``th change to the disk meets the fault. False if it made fewer."""

    def child():
        count = itertools.count()

        def guarded(real):
            def call(*arguments, **options):
                at = next(count)
                if at == step and fault == "kill":
                    os.kill(os.getpid(), signal.SIGKILL)
                if at == step or (at > step and fault == "stays full"):
                    raise OSError(errno.ENOSPC, "No space left on device")
                return real(*arguments, **options)

            return call

        for name in steps:
            setattr(os, name, guarded(getattr(os, name)))
        action()
        os._exit(9 if next(count) > step else 0)

    process = FORK.Process(target=child)
    process.start()
    process.join()
    assert process.exitcode in (0, 9, -signal.SIGKILL)
    return process.exitcode != 0


@pytest.mark.parametrize("fault", ["kill", "full once", "stays full"])
@pytest.mark.parametrize(
    "story", ["publish", "replace", "keep", "far keep", "quarantine", "copy", "far source", "far quarantine"]
)
def test_a_fault_at_any_step_loses_nothing_and_repeats_nothing(tmp_path, request, story, fault):
    far = request.getfixturevalue("elsewhere") if "far" in story else None
    for step in itertools.count():
        site = Site(tmp_path / str(step), far / str(step) if story == "far source" else None)
        if story in ("far quarantine", "far keep"):
            site.quarantine = far / str(step)
        replacing = story == "replace" or "keep" in story
        pipeline = site.pipeline(layout="{year}/", replace=replacing, copy=story == "copy")
        if replacing:
            assert (
                pipeline.ingest_file(site.file(hours=range(2), value=2 if "keep" in story else 1)).outcome
                == "published"
            )
        old, source = site.served(), site.file(bad="quarantine" in story)
        data = source.read_bytes()
        final = {} if "quarantine" in story else {"2023/a.nc": data}
        if not interrupted(lambda pipeline=pipeline, source=source: pipeline.ingest_file(source), step, fault):
            break
        kept = list(old.values()) if "keep" in story else []
        assert site.served() in (old, final)
        assert all(each in (*site.served().values(), *site.put_aside()) for each in kept)
        assert any(data in contents(each).values() for each in (site.root, site.drop, site.quarantine))

        site.pipeline().recover()  # with none of the job's options
        if source.exists() and (story != "copy" or not site.served()):
            pipeline.ingest_file(source)
        assert site.served() == final
        assert site.put_aside() == (kept if final else [data])
        assert len(contents(site.quarantine)) == (len(kept) if final else 3)
        assert [Path(each["replaced_kept"]).read_bytes() for each in site.log() if each["replaced_kept"]] == kept
        assert sum(entry["outcome"] in FINAL for entry in site.log()) == 1 + len(old)
        assert contents(site.drop) == ({"a.nc": data} if story == "copy" else {})
        assert site.jobs() == []
    assert step > 20


def test_a_kill_during_recovery_is_recovered(tmp_path):
    for step in itertools.count():
        site = Site(tmp_path / str(step))
        pipeline, source = site.pipeline(), site.file()
        data = source.read_bytes()
        assert interrupted(lambda pipeline=pipeline, source=source: pipeline.ingest_file(source), 0, "kill", ["link"])
        again = interrupted(pipeline.recover, step, "kill")
        pipeline.recover()
        assert (site.served(), site.jobs(), len(site.log())) == ({"a.nc": data}, [], 1)
        if not again:
            break
    assert step > 10


def test_a_stream_that_is_cut_off_is_kept_and_never_published(tmp_path):
    site = Site(tmp_path)
    pipeline, data = site.pipeline(), site.file().read_bytes()
    assert interrupted(lambda: pipeline.ingest_stream(io.BytesIO(data), "a.nc"), 1, "kill", ["rename"])
    assert [each.outcome for each in pipeline.recover()] == ["held"]
    assert (site.served(), site.put_aside()) == ({}, [data])


def test_interrupted_files_are_finished_in_order_and_undo_no_later_one(tmp_path):
    site = Site(tmp_path)
    pipeline = site.pipeline(replace=True)

    def abandon(value):
        source = site.file(value=value)
        assert interrupted(lambda: pipeline.ingest_file(source), 0, "kill", ["utime"])

    abandon(1)
    abandon(2)
    assert [each.outcome for each in pipeline.recover()] == ["published", "replaced"]
    abandon(3)
    latest = site.file(value=4).read_bytes()
    pipeline.ingest_file(site.drop / "a.nc")
    assert "ingest/overtaken" in pipeline.recover()[0].reason
    assert site.served() == {"a.nc": latest}


def race(pipeline, sources):
    barrier, outcomes = FORK.Barrier(len(sources)), FORK.SimpleQueue()

    def child(source):
        barrier.wait()
        pipeline.recover()
        outcomes.put(pipeline.ingest_file(source).outcome)

    processes = [FORK.Process(target=child, args=(source,)) for source in sources]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    assert [process.exitcode for process in processes] == [0] * len(sources)
    return sorted(outcomes.get() for _ in sources)


@pytest.mark.parametrize("far", [False, True])
def test_one_of_the_processes_that_race_for_a_file_gets_it(tmp_path, request, far):
    site = Site(tmp_path, request.getfixturevalue("elsewhere") if far else None)
    source = site.file()
    data = source.read_bytes()
    assert race(site.pipeline(), [source] * 6) == ["published"] + ["taken"] * 5
    assert (site.served(), len(site.log()), site.jobs()) == ({"a.nc": data}, 1, [])


def test_one_of_the_files_that_race_for_a_name_gets_it(tmp_path):
    site = Site(tmp_path)
    sources = [site.file(f"{at}/a.nc", value=at) for at in range(6)]
    sent = sorted(each.read_bytes() for each in sources)
    assert race(site.pipeline(), sources) == ["published"] + ["quarantined"] * 5
    assert sorted([*site.served().values(), *site.put_aside()]) == sent


def test_the_longest_of_racing_replacements_stays(tmp_path):
    site = Site(tmp_path)
    sources = [site.file(f"{at}/a.nc", hours=range(at)) for at in range(8, 2, -1)]
    longest = sources[0].read_bytes()
    race(site.pipeline(replace=True), sources)
    assert site.served() == {"a.nc": longest}
