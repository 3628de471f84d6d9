"""AmeriFlux's uploads and BASE files: detection, planted faults, and the network's own verdicts."""

import csv
import json
from pathlib import Path

import pytest

import checker
from checker.support import units

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "fixtures/ameriflux"
UPLOAD, BASE = "US-Xmp_HH_202406140000_202406150000.csv", "AMF_US-Xmp_BASE_HH_2-5.csv"


def result_of(path, convention=None):
    (result,) = checker.check(path, convention).files
    assert [each for each in result.outcomes if each.state == "crashed"] == []
    return result


def rules(result, *severities):
    found = (each for each in result.findings if each.severity in (severities or ("error", "warning")))
    return sorted(each.rule.removeprefix("ameriflux/") for each in found)


def as_is(text):
    return text


def swap(old, new):
    def edit(text):
        assert old in text
        return text.replace(old, new, 1)

    return edit


def cells(column, change, rows=None):
    """Change a column's cells in these rows, or else wherever it has a value."""

    def edit(text):
        lines = [line.split(",") for line in text.splitlines()]
        top = next(at for at, line in enumerate(lines) if column in line)
        position = lines[top].index(column)
        for at, line in enumerate(lines[top + 1 :]):
            if at in rows if rows else line[position] != "-9999":
                line[position] = str(change(line[position]) if callable(change) else change)
        return "".join(",".join(line) + "\n" for line in lines)

    return edit


def row(start, times):
    return lambda text: "".join(line * (times if line.startswith(start) else 1) for line in text.splitlines(True))


@pytest.fixture
def planted(tmp_path):
    def planted(source, *edits, name=None):
        text = (FIXTURES / "good" / source).read_text()
        for edit in edits:
            text = edit(text)
        path = tmp_path / (name or source)
        path.write_text(text)
        return path

    return planted


@pytest.mark.parametrize("convention", [None, "ameriflux"])
def test_fixtures(convention):
    for name in (UPLOAD, BASE):
        result = result_of(FIXTURES / "good" / name, convention)
        assert (result.status, list(result.findings)) == ("passed", [])
    upload, base = (result_of(FIXTURES / "flawed" / name, convention) for name in (UPLOAD, BASE))
    assert rules(upload, "error") == ["half-hourly-step", "missing-value"]
    assert rules(base, "error") == ["base-missing-value", "half-hourly-step", "station/impossible-values"]


@pytest.mark.parametrize("source", [UPLOAD, BASE])
@pytest.mark.parametrize(
    ("edit", "rule", "status"),
    [
        (row("202406140500", 0), "half-hourly-step", "failed"),
        (row("202406140500", 2), "half-hourly-step", "failed"),
        (cells("TIMESTAMP_START", "202406140510", [10]), "half-hourly-step", "failed"),
        (cells("TIMESTAMP_END", "202406140500", [10]), "half-hourly-period", "failed"),
        (cells("TIMESTAMP_START", "-9999", [10]), "table/impossible-date", "failed"),
        (cells("TIMESTAMP_END", "202406142400", [47]), "midnight", "failed"),
        (cells("TIMESTAMP_END", lambda stamp: stamp + "00"), "table/date-spelling", "failed"),
        (swap("TIMESTAMP_END", "TIME_END"), "table/missing-column", "failed"),
        (swap("TA_1_2_1", "TA_1_1_1"), "table/duplicate-column", "failed"),
        (cells("RH", "", [3]), "table/blank-cell", "failed"),
        (cells("TA_1_1_1", 185, [3]), "limits", "passed"),
        (cells("FC", -111, [3]), "limits", "passed"),
        (cells("RH", lambda text: float(text) / 100), "fraction", "passed"),
        (swap("TA_1_2_1", "TA_1_2_1_F"), "qualifiers", "passed"),
        (swap("TA_1_2_1", "TA_1_2"), "qualifiers", "passed"),
        (swap("TA_1_2_1", "TA_1_2_1_SD"), "qualifiers", "passed"),
        (swap("TA_1_2_1", "Tair"), "variable-name", "passed"),
        (cells("H", 12, [20]), "flux-without-gaps", "passed"),
        (cells("RH", -9999), "all-missing", "passed"),
    ],
)
def test_one_fault_is_one_finding(planted, source, edit, rule, status):
    result = result_of(planted(source, edit))
    assert (rules(result), result.status) == ([rule], status)


@pytest.mark.parametrize("text", ["-999", "-6999", "-99999", "-9999.9", "NaN", "NA", "-Inf", "#DIV/0!", "#N/A"])
def test_other_spellings_of_missing(planted, text):
    assert rules(result_of(planted(UPLOAD, cells("PA", text, [3])))) == ["missing-value"]
    rule = "base-missing-value" if text[-1] == "9" else "table/not-a-number"
    assert rules(result_of(planted(BASE, cells("PA", text, [3])))) == [rule]


@pytest.mark.parametrize(
    ("edit", "in_upload", "in_base"),
    [
        (cells("PA", "-9999.0", [3]), ["missing-value"], []),
        (swap("TA_1_2_1", "TA_PI_F_1_2_A"), ["reserved-qualifier"], []),
        (swap("TA_1_2_1", "TA"), ["bare-name"], []),
        (swap(",FC,", ",FC_1_1_1,"), ["unfilled-twin"], []),
        (swap(",FC,", ",SC,"), ["unfilled-twin"], ["base-unfilled-twin"]),
        (swap("TIMESTAMP_START", "# From the tower\nTIMESTAMP_START"), ["table/header-size"], []),
        (cells("TIMESTAMP_END", '"202406140200"', [3]), ["table/quotes"], []),
        (cells("PA", lambda text: float(text) * 10), ["wrong-units"], ["station/impossible-values"]),
        (cells("TA_1_1_1", lambda text: float(text) + 273.15), ["wrong-units"], ["station/impossible-values"]),
    ],
)
def test_where_uploads_and_base_files_differ(planted, edit, in_upload, in_base):
    assert rules(result_of(planted(UPLOAD, edit))) == in_upload
    assert rules(result_of(planted(BASE, edit))) == in_base


def test_wrong_units_are_named_but_fail_an_upload_only_on_request(planted, site):
    path = planted(UPLOAD, cells("PA", lambda text: float(text) * 10))
    result = result_of(path)
    assert result.status == "passed"
    assert "look like hPa" in result.findings[0].message
    strict = site("format: 1\nextends: [ameriflux]\nadjust: {ameriflux/wrong-units: {severity: error}}")
    assert result_of(path, strict).status == "failed"


def test_a_limit_is_given_with_its_units_and_a_site_can_change_it(planted, site):
    path = planted(UPLOAD, cells("PA", 56, [3]))
    assert "below 60 kPa" in result_of(path).findings[0].message
    assert rules(result_of(path, site("format: 1\nextends: [ameriflux]\ntables: {variables: {PA: {min: 55}}}"))) == []


@pytest.mark.parametrize(
    "name", ["PA_1_SD", "PA_1_1_A_N", "PA_1_PI_N", "PA_IU_1_1_1", "PA_PI_QC", "CO2_SIGMA", "FETCH_70"]
)
def test_columns_that_only_start_like_a_quantity_are_not_held_to_its_limits(planted, name):
    result = result_of(planted(BASE, cells("PA", lambda text: float(text) - 96), swap(",PA,", f",{name},")))
    assert list(result.findings) == []


@pytest.mark.parametrize(
    ("source", "name", "expected"),
    [
        (UPLOAD, "tower.csv", ["file-name"]),
        (UPLOAD, UPLOAD.replace(".csv", ".txt"), ["file-name"]),
        (UPLOAD, UPLOAD.replace(".csv", "_.csv"), ["file-name"]),
        (UPLOAD, UPLOAD.replace(".csv", "_a_b.csv"), ["file-name"]),
        (UPLOAD, UPLOAD.replace(".csv", "_a.csv"), ["file-name-suffix"]),
        (UPLOAD, UPLOAD.replace(".csv", "-2024070112000000.csv"), []),
        (UPLOAD, UPLOAD.replace("150000", "142330"), ["file-name-times"]),
        (UPLOAD, UPLOAD.replace("HH", "HR"), ["hourly-step"]),
        (BASE, BASE.replace("HH", "HR"), ["hourly-step"]),
        (BASE, BASE.replace("Xmp", "Oth"), ["base-site"]),
        (BASE, "tower.csv", []),
    ],
)
def test_file_names(planted, source, name, expected):
    result = result_of(planted(source, name=name))
    assert rules(result) == expected
    assert result.status != "unchecked"


@pytest.mark.parametrize("name", [UPLOAD, BASE])
@pytest.mark.parametrize("text", ["", "<html>Not found</html>", "a,b\n1,2\n", "TIMESTAMP_START,TIMESTAMP_END,FC\n"])
def test_a_broken_file_with_the_networks_name_fails(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert result_of(tmp_path / name).status == "failed"


def test_a_misnamed_upload_of_weather_alone_is_detected(planted):
    path = planted(UPLOAD, swap(",FC,H,LE,", ",SC,SH,G,"), swap("FC_F", "SC_F"), name="US-Xmp_HH_2024.csv")
    assert rules(result_of(path), "error") == ["file-name"]


@pytest.mark.parametrize(
    ("edit", "rule"),
    [
        (row("202406140500", 0), "time-step"),
        (cells("TIMESTAMP_END", "202406140500", [10]), "period"),
        (cells("TIMESTAMP_END", "202406140700", [10]), "end-step"),
    ],
)
def test_times_are_checked_in_a_renamed_base_file(planted, edit, rule):
    assert rules(result_of(planted(BASE, edit, name="tower.csv"))) == [rule]


def test_a_folder_gives_up_the_networks_broken_files_and_no_others(planted, tmp_path):
    broken = planted(UPLOAD, swap("TIMESTAMP_START", "from"), name=UPLOAD.replace(".csv", ".txt"))
    (tmp_path / "program.bin").write_bytes(bytes(range(256)))
    (tmp_path / "empty.dat").touch()
    assert [(Path(each.path).name, each.status) for each in checker.check(tmp_path).files] == [(broken.name, "failed")]


def test_any_table_is_an_upload_when_the_convention_is_named(planted):
    path = planted(UPLOAD, swap("TIMESTAMP_START,TIMESTAMP_END", "from,to"), name="tower.csv")
    assert result_of(path).status == "unchecked"
    assert rules(result_of(path, "ameriflux")) == ["file-name", "table/missing-column"]


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("FLX_US-Xmp_FLUXNET2015_FULLSET_HH_2024-2024_1-4.csv", as_is),
        ("AMF_US-Xmp_FLUXNET_SUBSET_HH_2024-2024_3-5.csv", as_is),
        ("ICOSETC_DE-Xmp_FLUXES_L2.csv", as_is),
        ("eddypro_tower_fluxnet_2024-06-15T101500_adv.csv", as_is),
        ("AMF_AA-Flx_BASE_VARIABLE-SUMMARY_LATEST.csv", swap("TIMESTAMP_START", "SITE_ID")),
        ("tower.csv", swap("TA_1_2_1", "TA_F_MDS")),
        ("tower.csv", swap("TA_1_2_1", "H_UNCLEANED")),
        ("tower.csv", swap("TA_1_2_1", "DOY_START")),
        ("tower.csv", str.lower),
    ],
)
def test_other_products_are_left_alone(planted, name, edit):
    result = result_of(planted(UPLOAD, edit, name=name))
    assert (result.status, list(result.findings)) == ("unchecked", [])


def test_a_table_that_eml_describes_is_left_to_its_document(planted, tmp_path):
    path = planted(UPLOAD, name="fluxes.csv")
    assert rules(result_of(path)) == ["file-name"]
    (tmp_path / "package.xml").write_text(
        '<eml:eml xmlns:eml="https://eml.ecoinformatics.org/eml-2.2.0"><dataset><dataTable>'
        "<entityName>Fluxes</entityName><physical><objectName>fluxes.csv</objectName></physical>"
        "</dataTable></dataset></eml:eml>"
    )
    assert "file-name" not in rules(result_of(path))


def rows_of(name):
    lines = (ROOT / "schemas/ameriflux" / name).read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def test_the_tables_agree_on_units_that_udunits_reads():
    stated = {each["name"]: each["units"] for each in rows_of("variables.csv")}
    assert [name for name, text in stated.items() if units.parse(text) is None] == []
    for each in rows_of("quantities.csv"):
        assert each["units"] == stated[each["name"].removesuffix("_[PF0-9]*")]


#: What each failing case breaks, by the network's report on it. The keys are the ends of the files' names.
REASONS = {
    "_2000010120": {"file-name"},
    "HR_000010100000_200001012000": {"file-name-times"},
    "_NS_extra": {"file-name"},
    "HH_200001010000_200001012000": {"half-hourly-step"},
    "US-U_HR_200001010000_200001012000": {"file-name"},
    "_notcsv": {"table/separator"},
    "_bad2": {"table/duplicate-column"},
    "_bad4": {"timestamps-first"},
    "_bad5": {"table/date-spelling"},
    "_bad7": {"hourly-step"},
    "_bad8": {"hourly-step"},
    "_bad12": {"table/malformed-row"},
    "UMB_HR_200001010000_200001012000": {"table/duplicate-column", "file-name-times", "hourly-step"},
    "_bad14": {"missing-value"},
    "_bad16": {"missing-value"},
    "_bad17": {"table/date-spelling"},
    "_bad19": {"hourly-step"},
    "_badfilename": {"file-name"},
    "_bad29": {"unfilled-twin"},
    "_scinot": {"table/impossible-date"},
    "_Inf": {"missing-value"},
    "_bad30": {"file-name-times", "hourly-step"},
    "HH_200001011000_200001012000": {"table/missing-column"},
    "_bad32": {"table/missing-column"},
    "_200001011500": {"table/quotes", "file-name-times"},
    "_200001011300_200001012000": {"table/quotes"},
    "_200001011400_200001012000": {"table/quotes"},
    "2000_": {"file-name"},
    # The network stops at the impossible date, and so does not come to the step.
    "_bad36": {"table/duplicate-column", "table/impossible-date", "hourly-step"},
}


@pytest.mark.parametrize("convention", [None, "ameriflux"])
def test_the_networks_verdicts_and_reasons(corpus, convention):
    verdicts = json.loads((corpus / "ameriflux/verdicts.json").read_text())
    results = {Path(each.path).name: each for each in checker.check(corpus / "ameriflux/cases", convention).files}
    assert {name: each.status for name, each in results.items()} == verdicts
    for name, result in results.items():
        reasons = next((due for end, due in REASONS.items() if name.endswith(f"{end}.csv")), set())
        assert set(rules(result, "error")) == reasons, name


def test_real_files_pass(corpus):
    assert [result_of(path).status for path in (corpus / "ameriflux").glob("*.csv")] == ["passed", "passed"]
