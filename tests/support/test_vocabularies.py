import pytest

from checker.support import vocabularies
from checker.support.errors import UsageError

TABLE = """<standard_name_table><version_number>7</version_number>
<entry id="gust"><canonical_units>m s-1</canonical_units></entry><entry id="sky"><canonical_units/></entry>
<alias id="puff"><entry_id>gust</entry_id></alias></standard_name_table>"""


def test_bundled_tables():
    names = vocabularies.standard_names()
    assert int(names.version) >= 93
    assert (names.entries["air_temperature"], names.entries["region"]) == ("K", "")
    assert names.aliases["air_pressure_at_sea_level"] == "air_pressure_at_mean_sea_level"
    assert names.units("air_pressure_at_sea_level") == "Pa"
    assert "sea_ice" in vocabularies.area_types()
    assert "atlantic_ocean" in vocabularies.regions()


def test_a_local_table_replaces_its_own_kind_only(site):
    overrides = (str(site(TABLE, "any.xml")),)
    names = vocabularies.standard_names(overrides)
    assert (names.version, names.entries, names.aliases) == ("7", {"gust": "m s-1", "sky": ""}, {"puff": "gust"})
    assert "atlantic_ocean" in vocabularies.regions(overrides)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not well-formed"),
        (TABLE[:-9], "not well-formed"),
        ('<?xml version="1.0" encoding="nonsense"?><a/>', "not well-formed"),
        ("<html/>", 'root element is "html"'),
        ("<area_type_table/>", "no entries"),
        ('<!DOCTYPE a [<!ENTITY e "x">]>' + TABLE, "declares the XML entity"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(site, text, cause):
    with pytest.raises(UsageError, match=cause):
        vocabularies.validate([str(site(text, "table.xml"))])


def test_missing_and_rival_tables_are_refused(site, tmp_path):
    with pytest.raises(UsageError, match="No such file"):
        vocabularies.validate([str(tmp_path / "absent.xml")])
    with pytest.raises(UsageError, match="give one"):
        vocabularies.validate([str(site(TABLE, name)) for name in ("a.xml", "b.xml")])


def test_the_command_takes_a_newer_table(cli, make, tmp_path):
    table = tmp_path / "names.xml"
    entries = "".join(
        f'<entry id="{name}"><canonical_units>{units}</canonical_units></entry>'
        for name, units in {
            "new_heat": "K",
            "time": "s",
            "latitude": "degree_north",
            "longitude": "degree_east",
        }.items()
    )
    table.write_text(f"<standard_name_table><version_number>200</version_number>{entries}</standard_name_table>")
    path = make("cf", {"variables": {"T": {"attributes": {"standard_name": "new_heat"}}}})
    assert [cli("check", path, *more).returncode for more in ([], ["--cf-table", table], ["--cf-table", path])] == [
        1,
        0,
        2,
    ]
