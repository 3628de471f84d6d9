import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from conftest import ROOT
from ingest_site import Site, contents

from checker.ingest import trigger
from checker.support.errors import UsageError

pytestmark = pytest.mark.slow  # ingest checks each file in a process of its own


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def test_the_command_publishes_quarantines_and_logs(site, cli):
    good, bad = site.file(), site.file("b.nc", bad=True)
    sent = contents(site.drop)
    assert cli("ingest", good, bad, *site.flags).returncode == 1
    assert (site.served(), site.put_aside(), contents(site.drop)) == ({"a.nc": sent["a.nc"]}, [sent["b.nc"]], {})
    (report,) = site.quarantine.glob("*/b.nc.report.json")
    assert json.loads(report.read_text())["files"][0]["path"] == str(bad)
    assert "thredds/" in report.with_suffix(".txt").read_text()
    schema = json.loads((ROOT / "schemas/meta/ingest-log.schema.json").read_text())
    for entry, name in zip(site.log(), ("a.nc", "b.nc"), strict=True):
        jsonschema.validate(entry, schema)
        assert set(entry) == set(schema["properties"])
        assert entry["sha256"] == hashlib.sha256(sent[name]).hexdigest()
        assert Path(entry["destination"]).read_bytes() == sent[name]
    assert cli("ingest", site.drop / "typo.nc", *site.flags).returncode == 2


def test_standard_input(site):
    data = site.file().read_bytes()
    command = [sys.executable, "-m", "checker", "ingest", "-", "--name", "b.nc", "--layout", "x/", *site.flags]
    subprocess.run(command, input=data, cwd=ROOT, check=True, umask=0o077)
    assert site.served() == {"x/b.nc": data}
    assert [(site.to / each).stat().st_mode & 0o777 for each in ("x", "x/b.nc")] == [0o755, 0o644]


@pytest.mark.parametrize("name", ["../x.nc", "/x.nc", ".x.nc", "", "a\nb.nc", "x" * 300])
def test_a_bad_name_is_refused_and_the_bytes_are_kept(site, name):
    source = site.file()
    assert site.pipeline().ingest_file(source, name).outcome == "refused"
    assert site.pipeline().ingest_stream(io.BytesIO(source.read_bytes()), name).exit_code == 2
    assert (site.served(), site.put_aside()) == ({}, [source.read_bytes()])


def test_an_unrecognised_file_is_held_even_if_the_config_excludes_it(site):
    (config := site.root / "stationlint.toml").write_text('exclude = ["*.nc"]\n')
    receipt = site.pipeline(conventions=(), config=str(config)).ingest_file(site.file())
    assert (receipt.exit_code, site.served()) == (2, {})
    assert Path(receipt.destination).is_file()
    assert receipt.destination in receipt.message


def test_waivers_go_by_the_original_path(site):
    config = site.root / "stationlint.toml"
    config.write_text('[[waivers]]\nrule = "thredds"\nfiles = ["drop/a.nc"]\nreason = "Download only"\n')
    pipeline = site.pipeline(config=str(config))
    assert [pipeline.ingest_file(site.file(name, bad=True)).exit_code for name in ("a.nc", "b.nc")] == [0, 1]
    assert site.log()[0]["config"] == str(config)


def test_a_published_name(site):
    pipeline, replacing = site.pipeline(), site.pipeline(replace=True)
    pipeline.ingest_file(site.file())
    before = (site.to / "a.nc").stat()
    assert pipeline.ingest_file(site.file()).outcome == "unchanged"
    assert "ingest/name-taken" in pipeline.ingest_file(site.file(hours=range(5))).reason
    for hours in (range(3), range(1, 9), range(0)):
        assert replacing.ingest_file(site.file(hours=hours)).outcome == "quarantined"
    after = (site.to / "a.nc").stat()
    assert (after.st_ino, after.st_mtime_ns, len(site.put_aside())) == (before.st_ino, before.st_mtime_ns, 4)
    assert replacing.ingest_file(site.file(hours=range(5))).outcome == "replaced"


def test_series(site):
    pipeline = site.pipeline(series=True, replace=True)
    assert pipeline.ingest_file(site.file("b.nc", range(4, 8))).outcome == "published"
    assert pipeline.ingest_file(site.file("b.nc", range(4, 9))).outcome == "replaced"
    assert pipeline.ingest_file(site.file("c.nc", range(9, 12), units="degC")).outcome == "quarantined"
    assert pipeline.ingest_file(site.file("a.nc", range(6))).outcome == "quarantined"
    assert pipeline.ingest_file(site.file("a.nc", range(4))).outcome == "published"


def test_layout(site):
    site.pipeline(layout="{network_id}/{date:%Y/%j}/{id}{suffix}").ingest_file(site.file(network_id="BSRN", id="CAB"))
    assert list(site.served()) == ["BSRN/2023/216/CAB.nc"]


@pytest.mark.parametrize("attributes", [{"id": ".."}, {"id": "a/b"}, {"id": ""}, {"id": [1, 2]}, {"id": "link"}, {}])
def test_an_attribute_cannot_lead_outside(site, attributes):
    pipeline = site.pipeline(layout="{id}/{name}")
    (site.to / "link").symlink_to(site.drop)
    assert pipeline.ingest_file(site.file(**attributes)).outcome == "held"
    assert not contents(site.drop)
    assert os.listdir(site.to) == ["link"]


@pytest.mark.parametrize("pattern", ["../{name}", "/{name}", "{", "{}", "{id!r}", "{id:>9}", ""])
def test_a_bad_layout(site, pattern):
    with pytest.raises(UsageError, match="--layout"):
        site.pipeline(layout=pattern)


@pytest.mark.parametrize("option", ["quarantine", "staging", "log"])
def test_nothing_else_may_lie_in_the_served_folder(site, option):
    (site.root / "alias").symlink_to(site.to)
    with pytest.raises(UsageError, match="inside --to"):
        site.pipeline(**{option: str(site.root / "alias/x")})
    assert not site.to.exists()


def test_staging_on_another_file_system_is_refused(site):
    with pytest.raises(UsageError, match="file system"):
        site.pipeline(staging="/dev/staging", dry_run=True)


def test_inputs_that_are_left_alone(site):
    pipeline = site.pipeline()
    pipeline.ingest_file(site.file())
    (site.drop / "link.nc").symlink_to(site.to / "a.nc")
    os.mkfifo(site.drop / "pipe.nc")
    site.file(".hidden.nc")
    for path in (*site.drop.iterdir(), site.drop, site.to / "a.nc", pipeline.folders.log):
        assert pipeline.ingest_file(path).outcome == "refused"
        assert os.path.lexists(path)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows a writer")
def test_a_file_that_is_open_for_writing_is_left(site):
    with site.file().open("ab"):
        assert "still being written" in site.pipeline().ingest_file(site.drop / "a.nc").reason
    assert site.pipeline().ingest_file(site.drop / "a.nc").outcome == "published"


def test_a_hard_link_cannot_reach_what_is_published(site):
    data = site.file().read_bytes()
    os.link(site.drop / "a.nc", site.root / "other")
    site.pipeline().ingest_file(site.drop / "a.nc")
    (site.root / "other").write_bytes(b"spoilt")
    assert site.served() == {"a.nc": data}


def test_a_dry_run_creates_nothing(site):
    pipeline = site.pipeline(dry_run=True)
    receipts = [
        pipeline.ingest_file(site.file()),
        pipeline.ingest_file(site.file("b.nc", bad=True)),
        pipeline.ingest_file(site.file(), "c.nc"),
    ]
    assert [each.exit_code for each in receipts] == [0, 1, 0]
    assert sorted(each.name for each in site.root.rglob("*")) == ["a.nc", "b.nc", "drop"]


def test_a_failed_trigger_leaves_the_file_published(site, monkeypatch):
    seen = []
    monkeypatch.setattr(trigger, "fire", lambda url: seen.append(list(site.served())) or "it answered 503")
    pipeline = site.pipeline(trigger="http://127.0.0.1/trigger")
    receipt = pipeline.ingest_file(site.file())
    pipeline.ingest_file(site.file())
    assert (receipt.exit_code, seen, site.log()[0]["trigger"]) == (0, [["a.nc"]], "failed")
    assert "503" in receipt.message


@pytest.mark.parametrize("names", [("hill.xml", "hill-daily.csv"), ("hill-daily.csv", "hill.xml")])
def test_a_table_finds_its_document(site, names):
    shutil.copytree(ROOT / "fixtures/eml/good", site.drop, dirs_exist_ok=True)
    assert [site.pipeline(conventions=()).ingest_file(site.drop / name).outcome for name in names] == ["published"] * 2


def test_a_crashed_stub_is_never_published(site, corpus):
    receipt = site.pipeline(conventions=()).ingest_file(
        shutil.copy(next(corpus.rglob("v171_crashed_stub.nc")), site.drop)
    )
    assert (receipt.outcome, site.served()) == ("held", {})
