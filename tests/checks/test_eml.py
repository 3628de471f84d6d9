import gzip
import shutil
from pathlib import Path

import pytest
from conftest import ROOT

from checker import check
from checker.readers.eml_units import udunits
from checker.support import units
from checker.support.errors import UsageError

FIXTURES = ROOT / "fixtures" / "eml"


@pytest.fixture
def package(tmp_path):
    return Path(shutil.copytree(FIXTURES / "good", tmp_path / "package"))


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def rules(*arguments, **options):
    return sorted(finding.rule for file in check(*arguments, **options).files for finding in file.findings)


def states(*arguments, **options):
    return {Path(file.path).name: file.status for file in check(*arguments, **options).files}


def test_flawed_package():
    due = ["bounds", "codes", "number-type", "size", "undefined-unit"]
    assert rules(FIXTURES / "flawed") == [f"eml/{name}" for name in due]


def test_a_described_table_has_any_suffix_and_other_xml_is_skipped(package):
    (package / "hill-daily.csv").rename(package / "hill.day")
    edit(package / "hill.xml", "hill-daily.csv", "hill.day")
    (package / "other.xml").write_text("<!-- <eml> --><notes/>")
    assert states(package) == {"hill.day": "passed", "hill.xml": "passed"}


def test_a_document_among_the_inputs_describes_a_gzipped_table_elsewhere(package, tmp_path):
    table = tmp_path / "hill-daily.csv.gz"
    table.write_bytes(gzip.compress((package / "hill-daily.csv").read_bytes()))
    assert states(table, "eml") == {table.name: "unchecked"}
    assert states([package / "hill.xml", table]) == {"hill.xml": "passed", table.name: "passed"}


def test_a_renamed_table(package):
    table = (package / "hill-daily.csv").rename(package / "copy.csv")
    assert states(table) == {"copy.csv": "unchecked"}
    assert states(table, table="Daily weather") == {"copy.csv": "passed"}
    with pytest.raises(UsageError, match=r'did you mean "hill-daily\.csv"'):
        check(table, table="hill-dayly.csv")
    with pytest.raises(UsageError, match="cannot be read"):
        check(table, eml=package / "absent.xml")


def test_entities_are_refused(package):
    (package / "hill.xml").write_text('<!DOCTYPE eml [<!ENTITY a "b">]><eml>&a;</eml>')
    assert rules(package / "hill.xml") == ["eml/well-formed"]
    assert states(package)["hill-daily.csv"] == "unchecked"


def test_references_patterns_and_date_bounds(package):
    document = package / "hill.xml"
    bounds = "<dateTimeDomain><bounds><maximum exclusive='true'>2024-03-04</maximum></bounds></dateTimeDomain>"
    edit(document, "</formatString>", "</formatString>" + bounds)
    edit(document, "<codeDefinition><code>E</code><definition>Estimated</definition></codeDefinition>", "")
    assert rules(package) == ["eml/bounds", "eml/codes"]
    edit(document, "</enumeratedDomain>", "</enumeratedDomain><textDomain><references>t</references></textDomain>")
    edit(document, "</dataset>", "</dataset><textDomain id='t'><pattern>[A-F]</pattern></textDomain>")
    assert rules(package) == ["eml/bounds"]
    edit(document, "[A-F]", "[A-D]")
    assert rules(package) == ["eml/bounds", "eml/codes"]


@pytest.mark.parametrize(
    ("name", "meaning"),
    [
        ("micromolePerMeterSquaredPerSecond", "umol m-2 s-1"),
        ("gramsPerSquaredMeterPerCentimeter", "g m-2 cm-1"),
        ("milesPerHour", "mile/h"),
        ("inchOfMercury", "inch_Hg"),
        ("numberPerMeterSquared", "m-2"),
        ("nominalDay", "day"),
    ],
)
def test_unit_names(name, meaning):
    found, due = units.parse(udunits(name)), units.parse(meaning)
    assert (found.powers, found.scale) == (due.powers, pytest.approx(due.scale))


def test_real_documents(corpus):
    assert rules(corpus / "tables/hf001/hf001.xml") == ["eml/code-range", "eml/orphan-flag", "eml/sibling-units"]
    assert "eml/codes" in rules(corpus / "tables/other/decomp.csv")
    assert "table/date-spelling" in rules(corpus / "tables/other/nitrogen.csv")
