"""A replacement destroys no value, and is never another station's file."""

import json
import os
import shutil
from pathlib import Path

import jsonschema
import netCDF4
import pytest
from conftest import ROOT
from ingest_site import Site

from fixtures.dl4_files import minute, write_csv, write_mat

pytestmark = pytest.mark.slow  # ingest checks each file in a process of its own

STORED_JOBS = ROOT / "tests/stored/v1/jobs"
TABLE = "Mesa_m_20240114to20240114"


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def replacing(site, first, second, **options):
    """The second file's receipt. Whatever it says, nothing but a grown file's start has gone."""
    pipeline = site.pipeline(replace=True, **options)
    assert pipeline.ingest_file(first()).outcome == "published"
    old = site.served()
    receipt = pipeline.ingest_file(second())
    if receipt.outcome != "replaced":
        assert site.served() == old
    elif receipt.replaced_kept:
        assert [Path(receipt.replaced_kept).read_bytes()] == site.put_aside() == list(old.values())
    else:
        assert site.put_aside() == []
    return receipt


def located(site, north=40.0, east=-105.0, label=None, **attributes):
    with netCDF4.Dataset(path := site.file(**attributes), "a") as root:
        root.createVariable("lat", "f8")[...] = north
        root.createVariable("lon", "f8")[...] = east
        if label:
            root.createDimension("letters", len(label))
            variable = root.createVariable("name", "S1", ("letters",))
            variable[:], variable.cf_role = list(label), "timeseries_id"
    return path


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ({"station_id": "CAB"}, {"Station_ID": "PAY"}, 'its station_id is "PAY", not "CAB"'),
        ({"label": "CAB"}, {"label": "PAYERNE"}, "PAYERNE"),
        ({"site_name": "Mesa"}, {"site_name": "Ridge"}, "Ridge"),
        ({}, {"north": 40.05}, "6 km away"),
        ({"station_id": "CAB"}, {"station_id": "CAB", "north": 50}, "km away"),
        ({"station_id": "CAB"}, {"station_id": "CAB", "north": 40.05}, None),
        ({"station_id": "CAB", "site_name": "Cabow"}, {"station_id": "cab ", "site_name": "Cabauw"}, None),
        ({"wmo_id": "06348"}, {"wmo_id": 6348}, None),
        ({}, {"north": 40.004, "station_id": "CAB"}, None),
        ({}, {"east": 255}, None),
        ({"north": 0, "east": 0}, {}, None),
        ({"dataset": "raw", "id": "v1"}, {"dataset": "qc", "id": "v2"}, None),
    ],
)
def test_another_station(site, old, new, said):
    receipt = replacing(site, lambda: located(site, **old), lambda: located(site, **new))
    assert receipt.outcome == ("quarantined" if said else "replaced")
    assert not said or (said in receipt.reason and "ingest/other-station" in receipt.reason)


def at_site(name):
    return {"variables": {f"T_9m_{name}": {"attributes": {"short_name": f"T.9m.{name}", "units": "degC"}, "data": 9}}}


@pytest.mark.parametrize(
    ("convention", "old", "new", "outcome"),
    [
        ("isfs", at_site("t0"), at_site("t1"), "quarantined"),
        ("isfs", {}, at_site("t1"), "replaced"),
        ("isfs", {"attributes": {"project": "A"}}, {"attributes": {"project": "B"}}, "quarantined"),
        ("isfs", {}, {"attributes": {"wind3d_tilt_correction": 0}}, "replaced"),
        ("libinsitu", {}, {"attributes": {"id": "NET-OTHER"}}, "quarantined"),
        ("libinsitu", {}, {"attributes": {"comment": "Calibrated again"}}, "replaced"),
    ],
)
def test_a_convention_says_what_names_its_station(site, make, convention, old, new, outcome):
    options = {"conventions": (), "select": ("netcdf",)}
    receipt = replacing(site, lambda: make(convention, old), lambda: make(convention, new), **options)
    assert (receipt.outcome, receipt.replaced_kept) == (outcome, None)
    assert outcome == "replaced" or "ingest/other-station" in receipt.reason


def test_a_site_says_what_names_its_station(site):
    (own := site.root / "own.yaml").write_text("series: {station: {attributes: tower}}")
    receipt = replacing(site, lambda: site.file(tower="a"), lambda: site.file(tower="b"), conventions=(str(own),))
    assert "ingest/other-station" in receipt.reason


@pytest.mark.parametrize("value", [float("nan"), netCDF4.default_fillvals["f4"], -9999, float("inf")])
def test_no_measurements(site, value):
    receipt = replacing(site, lambda: located(site), lambda: located(site, value=value))
    assert "ingest/no-measurements" in receipt.reason


def test_a_day_without_measurements_may_grow(site):
    receipt = replacing(site, lambda: site.file(value=float("nan")), lambda: site.file("a.nc", range(5), float("nan")))
    assert (receipt.outcome, receipt.replaced_kept) == ("replaced", None)


def test_a_damaged_file_is_replaced_and_kept(site):
    pipeline = site.pipeline(replace=True)
    (site.to / "a.nc").write_bytes(cut := site.file().read_bytes()[:150])
    receipt = pipeline.ingest_file(site.file())
    assert receipt.outcome == "replaced", receipt.message
    assert Path(receipt.replaced_kept).read_bytes() == cut


def test_keeping_is_foretold_said_and_logged(site, cli):
    assert cli("ingest", site.file(), *site.flags).returncode == 0
    arguments = ("ingest", site.file(value=2), *site.flags, "--replace")
    assert f"would be kept under {site.quarantine}/replaced" in cli(*arguments, "--dry-run").stdout
    assert os.listdir(site.quarantine) == []
    said = cli(*arguments).stdout
    first, second = site.log()
    assert first["replaced_kept"] is None
    assert f"the earlier file is kept as {second['replaced_kept']}" in said
    jsonschema.validate(second, json.loads((ROOT / "schemas/meta/ingest-log.schema.json").read_text()))


@pytest.mark.parametrize("suffix", ["csv", "csv.gz", "mat"])
@pytest.mark.parametrize("change", ["grown", "corrected", "emptied"])
def test_tables(site, suffix, change):
    write, path = write_mat if suffix == "mat" else write_csv, site.drop / f"{TABLE}.{suffix}"
    old, new = {name: each[:-3] for name, each in minute().items()}, minute()
    if change == "corrected":
        new["RH"] = [new["RH"][0] + 1, *new["RH"][1:]]
    if change == "emptied":
        new = {name: each if name == "Time" else [float("nan")] * len(each) for name, each in new.items()}
    receipt = replacing(site, lambda: write(path, old), lambda: write(path, new), conventions=())
    assert bool(receipt.replaced_kept) == (change == "corrected")
    assert "ingest/no-measurements" in receipt.reason if change == "emptied" else receipt.outcome == "replaced"


def test_another_stations_table(site):
    def table(number):
        path = write_csv(site.drop / f"{TABLE}.csv", minute(), five_lines=True)
        path.write_text(path.read_text().replace("7,Mesa", f"{number},Mesa"))
        return path

    assert "its siteNum is" in replacing(site, lambda: table(7), lambda: table(8), conventions=()).reason


@pytest.mark.parametrize(
    ("stage", "outcome", "kept"),
    [
        ("claimed", "replaced", True),
        ("about-to-replace", "replaced", True),
        ("about-to-replace-another-station", "quarantined", False),
        ("about-to-quarantine", "quarantined", False),
        ("replaced-not-logged", "replaced", False),
    ],
)
def test_the_jobs_that_the_first_release_left_are_finished(site, stage, outcome, kept):
    """Each was killed under the folder /site. Git keeps neither empty folders nor the times of files."""
    shutil.copytree(STORED_JOBS / stage, site.root, dirs_exist_ok=True)
    (job,) = site.jobs()
    (job / "file").mkdir(exist_ok=True)
    os.utime(site.to / "a.nc", (0, 0))
    for note in job.glob("*.json"):
        note.write_text(note.read_text().replace('"/site/', f'"{site.root}/'))
    old, new = site.served()["a.nc"], (job / "original").read_bytes()
    (receipt,) = site.pipeline().recover()
    assert (receipt.outcome, bool(receipt.replaced_kept), site.jobs()) == (outcome, kept, [])
    assert site.served() == {"a.nc": new if outcome == "replaced" else old}
    assert site.put_aside() == ([new] if outcome == "quarantined" else [old] if kept else [])
    assert [each["outcome"] for each in site.log()] == ["published", outcome]


def test_a_file_sent_twice_is_checked_among_its_neighbours_if_nothing_else_is_selected(site):
    site.pipeline().ingest_file(site.file("a.nc"))
    pipeline = site.pipeline(series=True, select=("series",))
    receipts = [pipeline.ingest_file(site.file("b.nc", range(4, 8))) for _ in range(2)]
    assert [(each.outcome, each.verdict) for each in receipts] == [("published", "passed"), ("unchanged", "passed")]
