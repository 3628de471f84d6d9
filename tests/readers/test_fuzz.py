"""Seeded damage gives a finding or a clear refusal. STATIONLINT_FUZZ=20 runs twenty times as many rounds."""

import gzip
import os
import random
import re
from contextlib import suppress
from dataclasses import replace
from math import inf, nan

import pytest
from conftest import ROOT

from checker import engine
from checker.checks.acdd import wkt
from checker.checks.cf.cells import grammar
from checker.checks.isfs import shortnames
from checker.config import baseline, toml
from checker.conventions import catalog
from checker.conventions.layouts import layouts
from checker.engine import Settings, check_file
from checker.model.dataset import Attribute
from checker.readers import ncml
from checker.readers.table import arrow, date_formats, dates, header
from checker.support import times
from checker.support.errors import StationlintError

EFFORT = int(os.environ.get("STATIONLINT_FUZZ", "1"))
FIXTURES = ROOT / "fixtures"
TEXTS = [
    *("", " ", "x", "0", "-1", "nan", "1e999", "²", "٣", "\0", "é\n", ":", "(", "/", "..", "a: b", "a: b c: d", "time"),
    *("lat lon", "time: mean", "time: time", "days since 9999999-1-1", "1e300 s since 1970-1-1", "s since 0-0-0"),
    *("0000-00-00", "9999-12-31T24:00Z", "P0D", "P999999999999Y", "POINT(1e999 0)", "0 m", "lg(re 1 mW)", "9" * 5000),
]
ODD = [
    *(Attribute(text, "char") for text in TEXTS),
    *(Attribute(number, "double") for number in (0.0, -1.0, 0.5, nan, inf, -inf, 1e308, 5e-324)),
    *(Attribute(numbers, "double") for numbers in ((), (nan, nan), (inf, -inf), (2.0, 1.0), (1.0, 2.0, 3.0))),
    *(Attribute(texts, "string") for texts in (("", ""), ("a", "b"), ("1", "2", "3"))),
    *(Attribute(number, "int") for number in (0, -1, (0, 0), ())),
    Attribute(2**64 - 1, "uint64"),
    Attribute(-128, "byte"),
    Attribute(nan, "float"),
    Attribute((), "user-defined"),
]
PIECES = [*"0123456789 .,:;-+()[]{}'\"\\/\n\t\0*&%#<>=TZe²٣", "9" * 30, "9" * 5000, "1e999", "nan", "null", "[]", "{}"]


def rounds(count, seed):
    return (random.Random(f"{seed} {each}") for each in range(count * EFFORT))


def mangled(text, chance):
    """The text with a few pieces dropped, repeated or replaced."""
    parts = re.findall(r"\w+|\W", text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(parts))
        parts[at] = chance.choice(["", parts[at] * 2, chance.choice(parts), *chance.choices(PIECES, k=3)])
    return "".join(parts)


def damaged(content, chance):
    at = chance.randrange(len(content))
    if chance.random() < 0.2:
        return content[:at]
    return content[:at] + bytes([content[at] ^ chance.choice([1, 2, 4, 8, 16, 32, 64, 128, 255])]) + content[at + 1 :]


def assert_checked(path, settings, about=None):
    result = check_file(str(path), settings)
    assert [(each.rule, each.reason) for each in result.outcomes if each.state == "crashed"] == [], about
    assert result.status != "unchecked" or result.reason
    return frozenset(each.rule for each in result.findings)


class Watched(dict):
    """Attributes that note each name that is asked for."""

    def __init__(self, attributes, asked):
        super().__init__(attributes)
        self.asked = asked

    def get(self, name, default=None):
        self.asked.add(name)
        return super().get(name, default)

    def __contains__(self, name):
        self.asked.add(name)
        return super().__contains__(name)


EXAMPLES = [
    *((name, next(FIXTURES.glob(f"{name}/good/*.nc")), 25) for name in ("isfs", "libinsitu", "cf", "acdd", "thredds")),
    *(("cf", path, 4) for path in sorted(FIXTURES.glob("cf/appendix-h/*.nc"))),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "path", "count"), EXAMPLES, ids=[path.stem for _, path, _ in EXAMPLES])
def test_any_attribute_may_hold_anything(name, path, count, monkeypatch):
    """Attributes are changed as the file is opened, since the library refuses to write some of these."""
    settings = replace(Settings(catalog.resolve([name])), series=True, plots=True)
    asked, changes, open_subject = {}, {}, engine.open_subject

    def altered(*arguments):
        subject = open_subject(*arguments)
        for owner in (*subject.dataset.groups.values(), *subject.dataset.variables.values()):
            attributes = {**owner.attributes, **changes.get(owner.path, {})}
            names = asked.setdefault(owner.path, set())
            object.__setattr__(owner, "attributes", Watched(attributes, names))
            present[owner.path] = attributes
        return subject

    present = {}
    monkeypatch.setattr(engine, "open_subject", altered)
    verdicts = {assert_checked(path, settings)}
    original = dict(present)
    assert any("units" in names for names in asked.values())
    for chance in rounds(count, path.name):
        changes.clear()
        for _ in range(chance.choice([2, 6, 20])):
            owner = chance.choice(["", *asked])
            held = original[owner]
            key = chance.choice(sorted(held if held and chance.random() < 0.5 else asked[owner] | {"units"}))
            text = held[key].text if key in held and chance.random() < 0.4 else None
            value = Attribute(mangled(text, chance), "char") if text else chance.choice(ODD)
            if chance.random() < 0.1:
                value = Attribute(chance.choice(list(asked)), "char")
            changes.setdefault(owner, {})[key] = value
        verdicts.add(assert_checked(path, settings, changes))
    assert len(verdicts) > 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("cf", "netcdf/good/station.nc"),
        ("isfs", "isfs/good/isfs_qc_geo_tiltcor_20230804.nc"),
        ("hf001", "hf001/good/hf001-04-monthly-m.csv"),
        ("dl4", "dl4/good/Mesa_h_20240114to20240114.csv.gz"),
        ("dl4", "dl4/good/Mesa_h_20240114to20240114.csv"),
    ],
)
def test_any_byte_may_be_cut_or_flipped(name, file, tmp_path):
    source, path = FIXTURES / file, tmp_path / os.path.basename(file)
    content = source.read_bytes() if source.exists() else gzip.decompress((FIXTURES / f"{file}.gz").read_bytes())
    for chance in rounds(40, file):
        path.write_bytes(damaged(content, chance))
        assert_checked(path, Settings(catalog.resolve([name])))


def test_any_byte_of_netcdf4_may_be_cut_or_flipped(cli, tmp_path):
    """Through the command, so that a crash inside HDF5 cannot end the test run."""
    content = (FIXTURES / "acdd/good/described.nc").read_bytes()
    assert content.startswith(b"\x89HDF")
    for at, chance in enumerate(rounds(40, "hdf5")):
        (tmp_path / f"{at}.nc").write_bytes(damaged(content, chance))
    result = cli("check", "-f", "json", tmp_path)
    assert len(result.json["files"]) == 40 * EFFORT
    assert not re.search("stationlint failed on it|bug in stationlint", result.stdout)


@pytest.mark.slow
def test_eml_may_be_mangled(tmp_path):
    text = (FIXTURES / "eml/good/hill.xml").read_text()
    values = list(re.finditer(r"(?<=>)[^<\s][^<]*", text))
    table = tmp_path / "hill-daily.csv"
    table.write_bytes((FIXTURES / "eml/good" / table.name).read_bytes())
    for at, chance in enumerate(rounds(40, "eml")):
        changed = text
        for value in sorted(chance.sample(values, 3), key=lambda each: -each.start()):
            new = re.sub("[<&\0]", "", chance.choice([mangled(value[0], chance), chance.choice(TEXTS)]))
            changed = changed[: value.start()] + new + changed[value.end() :]
        (tmp_path / "hill.xml").write_text(changed if at % 8 else mangled(text, chance), "utf-8")
        for path in (tmp_path / "hill.xml", table):
            with suppress(StationlintError):
                assert_checked(path, Settings())


def read_dates(format):
    if shape := date_formats.pattern(format):
        dates.read(arrow.strings(["2024-01-14T10:00:00.5+01:00", re.sub("[A-Za-z]", "9", format)]), shape)


def read_geometry(text):
    try:
        wkt.parse(text)
    except ValueError as fault:
        assert str(fault).startswith(("not a geometry", "whose"))


def find_header(text):
    assert header.find(["x", *text.split("\n")], None).names


PARSERS = [
    (shortnames.parse, "w'h2o'.(csat,licor).0.5m.ts"),
    (times.parse_units, "seconds since 2024-01-14 10:00:00.5 +01:00"),
    (times.split_units, "0.5 days since 20240114T10Z"),
    (times.parse_date, "2024-01-14T10:00:00.5+01:00"),
    (times.parse_duration, "P1Y2M3DT4H5M6.5S"),
    (read_geometry, "MULTIPOLYGON (((0 0, 1 0, 1.5 1e1, 0 0)))"),
    (grammar.parse, "lat: lon: mean where land over sea time: max within days (interval: 1 hr comment: x)"),
    (read_dates, "YYYY-MM-DDThh:mm:ss.s+hh:mm"),
    (find_header, 'site,"a, b"\ntime,t,rh\n,degC,%\n2024-01-14,1.5,3\n2024-01-15,2,NA'),
]


@pytest.mark.parametrize(("parse", "text"), PARSERS, ids=[parse.__name__ for parse, _ in PARSERS])
def test_parsers_raise_nothing(parse, text):
    for chance in rounds(300, text):
        parse(mangled(text, chance))


CONVENTION = """name: site
extends: [cf]
tables: {levels: [1, 2.5]}
roles: {wind: {name: "u*"}}
adjust: {cf/units-valid: {severity: warning}}
"""
LAYOUT = """name: site
extends: [table]
layouts: {log: {separator: ",", header_lines: 1, columns: {day: {type: time, formats: [YYYY-MM-DD]}}}}
"""
CONFIG = """conventions = ["cf-1.8"]
exclude = ["old/**"]
[rules]
"cf/units-valid" = {severity = "warning"}
[[waivers]]
rule = "cf/*"
reason = "known"
files = "a/[bc]*.nc"
expires = 2030-06-30
"""
BASELINE = '{"baseline_version": 1, "findings": [{"path": "a.nc", "rule": "cf/x", "count": 2, "index": [1, 2]}]}'
NCML = """<netcdf><aggregation type="joinExisting" dimName="time">
<netcdf location="file:a%20b.nc"/><scan location="." regExp=".*[.]nc"/></aggregation></netcdf>"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("load", "name", "text"),
    [
        (lambda path: catalog.resolve([path]), "site.yaml", CONVENTION),
        (lambda path: layouts(*catalog.resolve([path])), "log.yaml", LAYOUT),
        (lambda path: toml.load(toml.read(path), catalog.Loader()), "stationlint.toml", CONFIG),
        (baseline.load, "baseline.json", BASELINE),
        (ncml.read, "join.ncml", NCML),
    ],
    ids=["convention", "layout", "config", "baseline", "ncml"],
)
def test_loaders_refuse_clearly(load, name, text, tmp_path):
    (tmp_path / name).write_text(text)
    assert load(str(tmp_path / name))
    for at, chance in enumerate(rounds(80, name)):
        path = tmp_path / f"{at}-{name}"
        path.write_text(mangled(text, chance), "utf-8")
        with suppress(StationlintError):
            load(str(path))
