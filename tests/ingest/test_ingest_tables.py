"""Ingest of tables."""

import shutil

import pytest
from conftest import ROOT
from ingest_site import Site

from fixtures.dl4_files import minute, write_csv, write_mat

pytestmark = pytest.mark.slow  # ingest checks each file in a process of its own

STEM = "Mesa_m_20240114to20240114"


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def test_a_gzipped_table_is_a_plain_ones_neighbour(site):
    pipeline = site.pipeline(conventions=(), series=True)
    assert pipeline.ingest_file(write_csv(site.drop / f"{STEM}.csv.gz", minute())).outcome == "published"
    receipt = pipeline.ingest_file(write_csv(site.drop / "Mesa_m_20240114to20240115.csv", minute()))
    assert receipt.outcome == "quarantined"
    assert "series/overlap" in receipt.reason


def test_a_layout_takes_a_tables_attributes(site):
    site.pipeline(conventions=(), layout="{siteName}/").ingest_file(
        write_csv(site.drop / f"{STEM}.csv", minute(), True)
    )
    site.pipeline(conventions=(), layout="{SiteName}/").ingest_file(write_mat(site.drop / f"{STEM}.mat", minute()))
    assert sorted(site.served()) == [f"Mesa/{STEM}.csv", f"Mesa/{STEM}.mat"]


def test_a_table_finds_the_document_that_the_layout_filed(site):
    shutil.copytree(ROOT / "fixtures/eml/good", site.drop, dirs_exist_ok=True)
    pipeline = site.pipeline(conventions=(), layout="package/")
    paths = [*site.drop.glob("*.xml"), *site.drop.glob("*.csv")]
    assert len(paths) > 1
    assert {pipeline.ingest_file(path).outcome for path in paths} == {"published"}


def test_a_table_finds_the_document_in_the_metadata_folder_of_its_source(site):
    shutil.copytree(ROOT / "fixtures/eml/good", site.drop / "metadata")
    table = (site.drop / "metadata/hill-daily.csv").rename(site.drop / "hill-daily.csv")
    assert site.pipeline(conventions=(), layout="package/").ingest_file(table).outcome == "published"
