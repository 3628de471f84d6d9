"""Tables that nothing describes: the layout that is written, and what the convention then catches."""

import gzip
from datetime import datetime, timedelta

import pytest
import yaml

import checker
from checker.conventions import catalog
from checker.examples.trial import try_rule
from checker.infer import infer
from checker.support.errors import UsageError

LOGGER = '"TOACI1","Ridge","Hourly"\n"TIMESTAMP","T","P"\n"TS","Deg C","mb"\n"","Avg","Smp"\n'
SMET = "SMET 1.1 ASCII\n[HEADER]\nnodata = -999\nfields = timestamp T P\nunits = - K Pa\n[DATA]\n"
#: A header, the form of a row, and a part of the layout.
TABLES = {
    "plain.csv": ("time,T,note\n", "{:%Y-%m-%dT%H:%M:%SZ},1.5,ok", {"header_lines": 1}),
    "tabs.tsv": ("time\tT (°C)\tu*\n", "{:%Y-%m-%d %H:%M}\t1.5\tNA", {"separator": "\t", "missing": ["NA"]}),
    "german.csv": ("Zeit;T;P\n", "{:%d.%m.%Y %H:%M};1,5;-9999,0", {"decimal": ",", "missing": ["-9999"]}),
    "american.csv": ('"Plot Title: A"\n"#","Time, GMT-04:00","T"\n', "1,{:%m/%d/%y %I:%M:%S %p},2", {"names_line": 2}),
    "logger.dat": (LOGGER, '"{:%Y-%m-%d %H:%M:%S}",1.5,"NAN"', {"column_attributes": {"units": 3, "processing": 4}}),
    "station.smet": (SMET, "{:%Y-%m-%dT%H:%M}  270.5   -999", {"names_line": "fields"}),
    "flux.csv": ("# Site: A,,\n# Note\nSTART,T,P\n", "{:%Y%m%d%H%M},1.5,-9999", {"comment": "#"}),
    "bare.txt": ("", "{:%Y-%m-%d %H:%M:%S} 1.5 3", {"by_position": True, "header_lines": 0}),
    "commented.txt": ("# time T P\n", "{:%Y-%m-%dT%H:%M:%S+01:00} 1.5 3", {"by_position": True}),
    "split.csv": ("Date,Time,T\n,,degC\n", "{:%d/%m/%Y,%H:%M},1.5", {"column_attributes": {"units": 2}}),
    "pandas.csv": (",T,P\n", "{:%Y-%m-%d %H:%M:%S},1.5,3", {"header_lines": 1}),
    "unix.csv": ("timestamp,T\n", "{seconds},1.5", {"header_lines": 1}),
    "site.csv": ("Site,Lat,Lon\n,deg,deg\nMesa,33,-117\nTime,AirT,RH\n", "{:%Y-%m-%d %H:%M},1,3", {"names_line": 4}),
    "named.csv": ("Hill\n\nsite,when,T\n", "hill,{:%d-%b-%Y %H:%M},", {"names_line": 2}),
}
START, STEPS = datetime(2024, 3, 14, 23), list(range(12))


def write(path, name, steps=STEPS):
    header, row, _ = TABLES[name]
    rows = [row.format(START + timedelta(minutes=10 * step), seconds=1710457200 + 600 * step) for step in steps]
    path.write_text(header + "\n".join(rows) + "\n", "utf-8")
    return str(path)


def layout_of(inferred):
    return yaml.safe_load(inferred.text)["layouts"]["inferred"]


def found(path, convention):
    return [(each.rule, each.line) for each in checker.check(path, convention).findings if each.severity != "info"]


@pytest.mark.parametrize("name", TABLES)
def test_a_table_gets_a_tested_convention(tmp_path, site, name):
    path = tmp_path / name
    inferred = infer([write(path, name)])
    assert TABLES[name][2].items() <= layout_of(inferred).items()
    convention = site(inferred.text)
    assert (inferred.faults, found(path, convention)) == ((), [])
    (loaded,) = catalog.resolve([convention])
    assert all(rule.example and not try_rule(rule, loaded).faults for rule in loaded.rules)
    third = TABLES[name][0].count("\n") + 3
    for steps, rule in (([0, 1, 3, 4, 5], "gap"), ([0, 1, 1, 2, 3], "order"), ([0, 2, 1, 3, 4, 5, 6, 7], "order")):
        assert found(write(path, name, steps), convention) == [(f"inferred/time-{rule}", third)]


def test_types_and_units(tmp_path, site):
    path = tmp_path / "a.dat"
    inferred = infer([write(path, "logger.dat")])
    assert layout_of(inferred)["columns"] == {
        "TIMESTAMP": {"type": "time", "formats": "YYYY-MM-DD hh:mm:ss"},
        "T": {"units": "degC"},
        "P": {"type": "auto", "units": "mbar"},
    }
    path.write_text(path.read_text().replace("Deg C", "Deg F"))
    assert [rule for rule, _ in found(path, site(inferred.text))] == ["inferred/column-units"]


def test_a_gap_in_the_good_files_excuses_no_duplicate(tmp_path, site):
    inferred = infer([write(tmp_path / "a.csv", "plain.csv", [*STEPS, 20])])
    assert checker.check(tmp_path / "a.csv", site(inferred.text)).ok
    assert not checker.check(write(tmp_path / "b.csv", "plain.csv", [*STEPS, 11]), site(inferred.text)).ok


def test_a_column_of_only_some_files_is_optional(tmp_path):
    (tmp_path / "a.csv").write_text("a,c\n1,2\n")
    (tmp_path / "b.csv.gz").write_bytes(gzip.compress(b"a,b,c\n1,2,3\n"))
    assert list(layout_of(infer([str(tmp_path)]))["columns"].items()) == [
        ("a", {}),
        ("b", {"optional": True}),
        ("c", {}),
    ]


@pytest.mark.parametrize(
    ("days", "format", "ambiguous"),
    [
        (["1/2/2024", "2/2/2024", "3/2/2024"], "D/M/YYYY", ()),
        (["2/1/2024", "2/2/2024", "2/3/2024"], "M/D/YYYY", ()),
        (["2/1/2024"], "M/D/YYYY", ("day",)),
    ],
)
def test_the_order_of_day_and_month(tmp_path, days, format, ambiguous):
    (tmp_path / "a.csv").write_text("day,T\n" + "".join(f"{day},1\n" for day in days))
    inferred = infer([str(tmp_path / "a.csv")])
    assert (layout_of(inferred)["columns"]["day"]["formats"], inferred.ambiguous) == (format, ambiguous)


@pytest.mark.parametrize(
    ("content", "reason"),
    [("", "no rows"), ("a,b\n", "no rows"), ("<html>", "HTML"), ("Dear all\nSee you\n", "no column holds numbers")],
)
def test_what_is_no_table_is_refused(tmp_path, content, reason):
    (tmp_path / "a.csv").write_text(content)
    with pytest.raises(UsageError, match=reason):
        infer([str(tmp_path / "a.csv")])


def test_tables_of_different_kinds_are_refused(tmp_path):
    with pytest.raises(UsageError, match="different kinds"):
        infer([write(tmp_path / name, name) for name in ("plain.csv", "logger.dat")])
