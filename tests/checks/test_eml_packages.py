"""Packages as their producers publish them."""

import hashlib
import zipfile
from pathlib import Path

import pytest

from checker import check

BOUNDS = "<numericDomain><bounds><minimum>-40</minimum><maximum>45</maximum></bounds></numericDomain>"


def column(name, scale=""):
    scale = f"<measurementScale>{scale}</measurementScale>"
    return f"<attribute><attributeName>{name}</attributeName>{scale}</attribute>"


def number(name, domain=BOUNDS):
    return column(name, f"<ratio>{domain}</ratio>")


def dated(name, format):
    return column(name, f"<dateTime><formatString>{format}</formatString></dateTime>")


def coded(name, *codes):
    listed = "".join(f"<codeDefinition><code>{code}</code></codeDefinition>" for code in codes)
    domain = f"<nonNumericDomain><enumeratedDomain>{listed}</enumeratedDomain></nonNumericDomain>"
    return column(name, f"<nominal>{domain}</nominal>")


def patterned(name, pattern):
    domain = f"<nonNumericDomain><textDomain><pattern>{pattern}</pattern></textDomain></nonNumericDomain>"
    return column(name, f"<nominal>{domain}</nominal>")


USUAL = dated("date", "YYYY-MM-DD") + number("t")
ROWS = "2024-03-01,4\n2024-03-02,5\n"


def table(columns=USUAL, name="air.csv", header=1, separators=",", delimited="", physical="", more=""):
    fields = "".join(f"<fieldDelimiter>{ord(each):#x}</fieldDelimiter>" for each in separators)
    size = "" if header is None else f"<numHeaderLines>{header}</numHeaderLines>"
    return (
        f"<dataTable><entityName>{name}</entityName><physical><objectName>{name}</objectName>{physical}"
        f"<dataFormat><textFormat>{size}<simpleDelimited>{fields}{delimited}</simpleDelimited></textFormat>"
        f"</dataFormat></physical><attributeList>{columns}</attributeList>{more}</dataTable>"
    )


def document(*entities):
    return f"<eml><dataset>{''.join(entities)}</dataset></eml>"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


def findings(paths):
    report = check(paths)
    assert [file.reason for file in report.files if file.status == "unchecked"] == []
    return {finding.rule: finding for file in report.files for finding in file.findings}


@pytest.fixture
def found(tmp_path):
    def run(text, *arguments, **options):
        write(tmp_path, {"air.csv": text, "pond.xml": document(table(*arguments, **options))})
        return findings(tmp_path)

    return run


@pytest.mark.parametrize(
    "header",
    [
        "Pond station\n",
        "# Pond station, March\n",
        '# Pond station\n\n"2024, 3\n',
        "Pond\nday,degrees\n",
        "date,t\nheight,2\n",
        "Pond\n#date,t\n,degC\nmade 2024\n",
        "date: the day\nt: the temperature\n",
        "date,t\n" + "a note\n" * 2500,
        "a note\n" * 2500 + "date,t\n",
    ],
    ids=range(9),
)
def test_header_lines_are_skipped_and_the_rows_checked(found, header):
    result = found(header + "2024-03-01,400\n2024-03-02,5\n", header=header.count("\n"))
    assert {rule: each.line for rule, each in result.items()} == {"eml/bounds": header.count("\n") + 1}


@pytest.mark.parametrize(
    ("text", "header", "rule"),
    [
        ("date,t\n" + ROWS, 2, "table/header-size"),
        ("Pond\ndate,t\n" + ROWS, 1, "table/header-size"),
        ("date,t\n,degC\n" + ROWS, 1, "table/units-row"),
        ("Pond\nMarch\n", 2, "table/no-rows"),
        (ROWS, 1, "table/missing-column"),
        ("date\n2024-03-01\n", 1, "table/missing-column"),
        ("Pond\nMarch\n2024-03-01,4,1\n", 2, "table/malformed-row"),
        ("t,date\n4,2024-03-01\n", 1, "table/moved-column"),
    ],
)
def test_a_header_that_is_not_as_described(found, text, header, rule):
    assert list(found(text, header=header)) == [rule]


@pytest.mark.parametrize("header", [1, None])
@pytest.mark.parametrize("names", ["date,temp", "day,temp", "Date,T", ",t", "x,x"])
def test_a_misnamed_column_is_a_warning_and_its_values_are_checked(found, names, header):
    result = found(f"{names}\n2024-03-01,400\n2024-03-02,oops\n", header=header)
    assert {rule: each.severity for rule, each in result.items()} == {
        "table/header-spelling" if names == "Date,T" else "eml/column-name": "warning",
        "eml/bounds": "warning",
        "table/not-a-number": "error",
    }


ESCAPE = r"<literalCharacter>\</literalCharacter>"
COLLAPSE = "<collapseDelimiters>yes</collapseDelimiters>"


@pytest.mark.parametrize(
    ("row", "separators", "delimited", "note"),
    [
        (r"wet\, cold,400,1", ",", ESCAPE, "wet, cold"),
        (r'"a \"b\"",400,1', ",", ESCAPE, 'a "b"'),
        (r"a\\,400,1", ",", ESCAPE, "a\\"),
        (r"\N,400,1", ",", ESCAPE, r"\N"),
        ('"a,,b",,,400,,1', ",", COLLAPSE, "a,,b"),
        ("\ta\t\t400\t1\t", "\t", COLLAPSE, "a"),
        ('  "a  b"   400 1', " ", COLLAPSE, "a  b"),
        ("a \t400\t1", " \t", COLLAPSE, "a"),
        ('"a,\'b",400,1', ",", "<quoteCharacter>'</quoteCharacter>", "a,'b"),
        ("a-,400,1", ",", "<literalCharacter>-</literalCharacter>" + ESCAPE, "a-"),
        ("a;400,1", ",;", "", "a"),
        ("a;b,400,1", ";,", "", "a;b"),
        ("a 400  1", " ", "", "a"),
        ("'a,b',400,1", ",", "<quoteCharacter>\"</quoteCharacter><quoteCharacter>'</quoteCharacter>", "a,b"),
    ],
)
def test_delimiters(found, row, separators, delimited, note):
    columns = coded("note", note) + number("t") + number("n")
    text = f"{separators[-1].join(['note', 't', 'n'])}\n{row}\n"
    assert list(found(text, columns, separators=separators, delimited=delimited)) == ["eml/bounds"]


def test_two_spaces_hold_an_empty_cell_unless_they_collapse(found):
    columns = number("n") + column("note") + number("t")
    assert list(found("n note t\n1  400\n2 a 4\n", columns, separators=" ")) == ["eml/bounds"]


@pytest.mark.parametrize(
    ("format", "good", "bad"),
    [
        ("mm", "45", "61"),
        ("m", "0", "60"),
        ("MM", "12", "13"),
        ("h:m", "1:45", "1:75"),
        ("mm/dd/yyyy hh:mm", "12/31/2024 10:45", "13/13/2024 10:45"),
        ("hh:mm.mm", "09:13.42", "09:73.42"),
        ("YYYY.yyyy", "2023.7500", "spring"),
        ("hh24:mi", "23:59", "23:60"),
        ("hh.hh", "09.75", "25.75"),
        ("YYYY-DDD.DDD", "2023-365.500", "2023-366.500"),
        ("DD.MM.YYYY hh.mm.ss", "31.12.2024 10.45.59", "32.12.2024 10.45.59"),
        ("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", "2024-03-01T01:00:00.000Z", "2024-02-30T01:00:00.000Z"),
        ("YYYY-MM-DDThh:mm+/-hh:mm", "2024-03-01T01:00-05:00", "2024-03-01T25:00-05:00"),
        ("YYYY-MM-DD hh:mm EST", "2024-03-01 01:00 EST", "2024-13-01 01:00 EST"),
        ("YYYYMMMDD", "2002OCT14", "2002OKT14"),
        ("MMMM D, YYYY", "October 4, 2002", "October 44, 2002"),
        ("hh:mm AM", "11:00 PM", "13:00 PM"),
    ],
)
def test_date_formats(found, format, good, bad):
    assert not found(f'when,t\n"{good}",4\n', dated("when", format) + number("t"))
    assert list(found(f'when,t\n"{bad}",4\n', dated("when", format) + number("t"))) == ["table/impossible-date"]


@pytest.mark.parametrize(
    "format", ["%Y-%m-%d", "ISO 8601", "Julian day", "YYY-MM-DD", "YYYY-Www", "YYYY-MM-DD (local)"]
)
def test_an_unreadable_format_is_the_fault_of_the_document(found, format):
    result = found("date,t\n" + ROWS, dated("date", format) + number("t"))
    assert {rule: Path(each.path).name for rule, each in result.items()} == {"eml/date-format": "pond.xml"}


@pytest.mark.parametrize(
    ("format", "cell"),
    [
        ("MM", "9"),
        ("hh:mm", "8:00"),
        ("hhmm", "930"),
        ("hhmm", "0"),
        ("MM/DD/YYYY", "3/2/2020"),
        ("YYYY-MM-DD hh:mm:ss", "2018-01-31 19:44:59.5"),
    ],
)
def test_missing_zeros_are_a_warning(found, format, cell):
    result = found(f"when,t\n{cell},4\n", dated("when", format) + number("t"))
    assert {rule: each.severity for rule, each in result.items()} == {"eml/date-digits": "warning"}


def test_dates_in_another_order_are_still_an_error(found):
    assert found("date,t\n3/14/2020,4\n")["table/date-spelling"].severity == "error"


@pytest.mark.parametrize(
    ("pattern", "good", "bad"),
    [
        (r"[A-Z]\d", "A1", "A12"),
        ("[a-z-[aeiou]]+", "xyz", "abc"),
        (r"\i\c*", "a-1", "1-a"),
        (r"\p{IsBasicLatin}+", "abc", "é"),
        (r"\w+", "Río", "a b"),
        (r"$\d+^", "$5^", "5"),
        ("^[A-Z]+$", "AB", "ab"),
    ],
)
def test_patterns(found, pattern, good, bad):
    result = found(f"site,t\n{good},4\n{bad},4\n", patterned("site", pattern) + number("t"))
    assert {rule: (each.line, each.count) for rule, each in result.items()} == {"eml/codes": (3, 1)}


def test_an_unreadable_pattern_is_not_counted_as_passed(found, tmp_path):
    assert not found("site,t\na,4\n", patterned("site", "(a") + number("t"))
    outcomes = {each.rule: each.state for each in check(tmp_path / "air.csv").files[0].outcomes}
    assert outcomes["eml/codes"] == "skipped"


def test_codes_in_a_table_that_is_not_case_sensitive(found):
    text, columns = "site,t\nLOW,4\n", coded("site", "low") + number("t")
    assert list(found(text, columns)) == ["eml/codes"]
    assert not found(text, columns, more="<caseSensitive>no</caseSensitive>")


def test_undeclared_missing_values_are_one_warning(found):
    columns = USUAL + coded("sky", "clear") + coded("region", "NA") + column("note") + patterned("id", r"\d")
    (finding,) = found("date,t,sky,region,note,id\nNA,NaN,NA,NA,NA,NA\n", columns).values()
    assert (finding.rule, finding.severity, finding.count) == ("eml/undeclared-missing", "warning", 4)
    assert finding.message.startswith('"NA" or "NaN" is not a declared missingValueCode')


def test_bounds_printed_to_15_digits(found):
    columns = number("t", BOUNDS.replace("45", "0.333333333333333").replace("-40", "-0.666666666666666"))
    assert not found("t\n0.33333333333333331\n-0.6666666666666664\n", columns)
    assert list(found("t\n0.33333333333334\n", columns)) == ["eml/bounds"]


@pytest.mark.parametrize(("end", "size", "due"), [("\n", 36, "CRLF"), ("\r\n", 33, "LF"), ("\n", 37, None)])
def test_a_size_that_differs_by_line_ends(found, end, size, due):
    message = found(("date,t\n" + ROWS).replace("\n", end), physical=f"<size>{size}</size>")["eml/size"].message
    assert f"with {due} it would" in message if due else "line ends" not in message


@pytest.mark.parametrize(
    ("names", "warned"),
    [("lat lon position_flag t t_flag", False), ("wind_u wind_v wind_flag", False), ("t t_flag rh_flag", True)],
)
def test_a_flag_for_several_columns(tmp_path, names, warned):
    write(tmp_path, {"pond.xml": document(table("".join(map(number, names.split()))))})
    assert ("eml/orphan-flag" in findings(tmp_path / "pond.xml")) == warned


@pytest.mark.parametrize(
    ("data", "metadata"), [("data", "."), (".", "metadata"), ("data", "metadata"), ("data/raw", "docs")]
)
def test_where_the_document_lies(tmp_path, data, metadata):
    files = {f"{data}/air.txt": "date,t\n2024-03-01,400\n", f"{metadata}/pond.xml": document(table(name="air.txt"))}
    write(tmp_path, files)
    assert list(findings(tmp_path)) == ["eml/bounds"]
    if metadata != "docs":
        assert list(findings(tmp_path / data / "air.txt")) == ["eml/bounds"]
        assert "eml/absent-table" not in findings(tmp_path / metadata)


def test_the_nearest_document_describes_a_table(tmp_path):
    other = document(table(dated("date", "YYYY") + number("t")))
    write(tmp_path, {"a/air.csv": "date,t\n" + ROWS, "a/pond.xml": document(table()), "old.xml": other})
    assert not findings(tmp_path)


def test_an_absent_table_unless_files_are_named(tmp_path):
    rain = table(name="rain.csv")
    write(tmp_path, {"a/air.csv": "date,t\n" + ROWS, "a/pond.xml": document(table(), rain)})
    write(tmp_path, {"b/rain.csv": "date,t\n" + ROWS, "b/pond.xml": document(rain)})
    (finding,) = findings(tmp_path).values()
    assert (finding.severity, finding.message) == ("warning", "rain.csv is described, but absent")
    assert list(findings([tmp_path / "a/pond.xml", tmp_path / "a"])) == ["eml/absent-table"]
    assert not findings([tmp_path / "a/air.csv", tmp_path / "a/pond.xml"])


def test_an_other_entity_has_only_its_bytes_checked(tmp_path):
    text = "a,b\n1,2,3\n"
    digest = f'<authentication method="MD5">{hashlib.md5(text.encode()).hexdigest()}</authentication>'
    other = f"<otherEntity><physical><objectName>notes.csv</objectName>{digest}</physical></otherEntity>"
    write(tmp_path, {"notes.csv": text, "pond.xml": document(other)})
    assert {rule: each.severity for rule, each in findings(tmp_path).items()} == {"eml/other-entity": "info"}
    write(tmp_path, {"notes.csv": ""})
    assert "eml/checksum" in findings(tmp_path)


def test_a_described_zip_is_unchecked(tmp_path):
    write(
        tmp_path, {"pond.xml": document(table(name="air.zip", physical="<compressionMethod>zip</compressionMethod>"))}
    )
    with zipfile.ZipFile(tmp_path / "air.zip", "w") as archive:
        archive.writestr("air.csv", ROWS)
    assert [(file.status, file.findings) for file in check(tmp_path).files] == [("unchecked", ()), ("passed", ())]


@pytest.mark.parametrize(
    ("case", "due"),
    {
        "described-table-absent": ["eml/absent-table"],
        "all-tables-absent": ["eml/absent-table"],
        "header-without-names": [],
        "month-unpadded": ["eml/date-digits"],
        "minute-column": [],
        "java-format": [],
        "strftime-format": ["eml/date-format"],
        "misnamed-column-unchecked": ["eml/bounds", "eml/column-name", "table/not-a-number"],
        "document-in-other-folder": [],
        "other-entity": ["eml/other-entity"],
        "undeclared-na": ["eml/undeclared-missing"],
        "size-by-line-ends": ["eml/size", "table/line-ends"],
        "escape-character": [],
        "flag-for-a-pair": [],
    }.items(),
)
def test_corpus_cases(corpus, case, due):
    assert sorted(findings(corpus / "tables/cases" / case)) == due


def test_corpus_zip(corpus):
    files = check(corpus / "tables/cases/described-zip").files
    assert [(file.status, file.findings) for file in files] == [("passed", ()), ("unchecked", ())]


def test_a_wide_row_is_not_compared_with_a_header_that_is_not_there(found):
    (finding,) = found("2024-03-01,4,1\n2024-03-02,5\n2024-03-03,6\n", header=0).values()
    assert finding.message == "line 1: the row has 3 cells, where the table should have 2 columns"


@pytest.mark.parametrize(
    ("format", "cell"),
    [("YY/MM/DD", "18/05/24"), ("DD/MM/YY", "24/05/18"), ("MM/DD/YY", "05/24/18"), ("YYMMDD", "180524")],
)
def test_a_stated_format_decides_the_order_of_a_two_digit_year(found, tmp_path, site, format, cell):
    day = "<beginDate><calendarDate>{0}</calendarDate></beginDate><endDate><calendarDate>{0}</calendarDate></endDate>"
    coverage = f"<coverage><temporalCoverage><rangeOfDates>{day}</rangeOfDates></temporalCoverage></coverage>"
    for stated, due in (("2018-05-24", []), ("2024-05-18", ["eml/temporal-coverage"])):
        assert list(found(f"d,t\n{cell},4\n", dated("d", format) + number("t"), more=coverage.format(stated))) == due
    own = site(f"extends: [table]\nlayouts: {{air: {{columns: {{d: {{type: time, formats: [{format}]}}, t: {{}}}}}}}}")
    (file,) = check(tmp_path / "air.csv", conventions=[str(own)]).files
    assert (file.status, file.findings) == ("passed", ())


@pytest.mark.parametrize("place", ["pond.xml", "metadata/pond.xml", "data/metadata/pond.xml", "far/away/pond.xml"])
def test_an_absent_table_of_a_document_outside_the_folder(tmp_path, place):
    write(tmp_path, {"data/air.csv": "date,t\n" + ROWS, place: document(table(), table(name="rain.csv"))})
    write(tmp_path, {"another.xml": document(table(name="snow.csv"))})
    options = {"eml": tmp_path / place} if place.startswith("far") else {}
    (finding,) = check(tmp_path / "data", **options).findings
    assert (finding.path, finding.message) == (str(tmp_path / place), "rain.csv is described, but absent")
    assert not check(tmp_path / "data/air.csv", **options).findings
    assert not check(tmp_path / "data", ignore=["eml/absent-table"], **options).findings
    write(tmp_path, {"data/rain.csv": "date,t\n" + ROWS})
    assert not check(tmp_path / "data", **options).findings


def test_a_table_in_a_folder_beside_the_one_checked_is_not_absent(tmp_path):
    write(tmp_path, dict.fromkeys(["air/air.csv", "rain/rain.csv"], "date,t\n" + ROWS))
    write(tmp_path, {"pond.xml": document(table(), table(name="rain.csv"))})
    assert [file.findings for file in check(tmp_path / "air").files] == [()]


@pytest.mark.slow
def test_only_check_reports_on_a_document_that_is_no_input(tmp_path, cli):
    write(tmp_path, {"data/air.csv": "date,t\n" + ROWS, "pond.xml": document(table(), table(name="rain.csv"))})
    assert "rain.csv is described, but absent" in cli("check", tmp_path / "data").stdout
    for command in ("infer", "fix"):
        result = cli(command, tmp_path / "data")
        assert (result.returncode, "rain.csv" in result.stdout) == (0, False)


def test_a_zone_name_in_a_cell_is_named_as_the_cause(found):
    (finding,) = found("d,t\n2024-03-01 10:00 PST,4\n", dated("d", "YYYY-MM-DD hh:mm") + number("t")).values()
    assert finding.message.endswith("the zone name PST is not read")
