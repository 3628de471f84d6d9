"""The corpus's cases of other kinds of file, spreadsheets' cells, DL4, HF001, configs and baselines."""

import pytest

CASES = [
    ("xlsx", "air.xlsx", 2, [], "Excel workbook"),
    ("parquet", "air.parquet", 2, [], "Parquet"),
    ("package-zip", "pond.zip", 2, [], "Unpack"),
    ("described-zip", ".", 2, [], "zip"),
    ("toa5", "-c table pond.dat", 0, [], "passed"),
    ("title-over-two-columns", "-c table pond.csv", 0, [], "passed"),
    ("text-table-called-netcdf", "pond.smet", 2, [], "text table"),
    ("year-first-two-digits", "-c tower.yaml a.csv", 0, [], "passed"),
    ("serial-date", ".", 1, ["table/impossible-date"], "spreadsheet serial date"),
    ("nul-padding", ".", 1, ["table/nul-bytes"], "line 4"),
    ("nfd-code", ".", 1, ["eml/codes"], "Unicode NFD"),
    ("thousands", ".", 1, ["table/not-a-number"], "thousands separator"),
    ("dl4-minute-precip-unbounded", ".", 0, ["dl4/minute-precip"], "(99)"),
    ("dl4-precip1-falls", ".", 0, ["dl4/precip-1-sum"], "Precip_1 falls"),
    ("dl4-local-offset", ".", 1, ["dl4/utc"], "-08:00"),
    ("hf-dew-point", ".", 0, ["hf001/dew-point-humidity"], "gives 9.2, not -15"),
    ("config-version-text", ".", 2, None, "without the quotes"),
    ("baseline-version-text", ". --baseline b.json", 2, None, "without the quotes"),
    ("baseline-extra-key", ". --baseline b.json", 2, None, 'unknown key "why"'),
]


@pytest.mark.slow
@pytest.mark.parametrize(("folder", "arguments", "code", "rules", "words"), CASES, ids=[each[0] for each in CASES])
def test_case(cli, corpus, folder, arguments, code, rules, words):
    result = cli("check", *arguments.split(), "--format", "json", cwd=corpus / "tables/cases" / folder)
    assert result.returncode == code
    assert words in result.stdout + result.stderr
    if rules is not None:
        assert [found["rule"] for file in result.json["files"] for found in file["findings"]] == rules


@pytest.mark.slow
def test_a_layout_can_skip_a_header_without_names(cli, corpus, tmp_path):
    case = corpus / "tables/cases/yaml-header-without-names"
    layout = (case / "tower.yaml").read_text().replace("header_lines: 3", "header_lines: 3\n    by_position: true")
    for limit, rules in ((50, []), (13, ["tower/soil"])):
        (tmp_path / "tower.yaml").write_text(layout.replace("max: 50", f"max: {limit}"))
        result = cli("check", "-c", tmp_path / "tower.yaml", case / "a.csv", "--format", "json")
        assert result.returncode == len(rules)
        assert [found["rule"] for found in result.json["files"][0]["findings"]] == rules
