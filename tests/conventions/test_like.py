"""The one table of quantities, and the rows of other tables that are like its rows."""

import pytest
from conftest import ROOT

from checker.conventions import catalog, document
from checker.conventions.like import quantities
from checker.model.lookups import as_list
from checker.support import units, vocabularies
from checker.support.errors import ConventionError

RELEASED = ROOT / "tests" / "stored" / "v1" / "schemas"


def test_the_table_has_standard_names_with_all_their_aliases():
    names, table = vocabularies.standard_names(), quantities()
    assert [name for name in table if name not in names] == []
    assert [old for old, new in names.aliases.items() if table.get(old) != table.get(new)] == []
    assert len(table.keys() & names.entries.keys()) > 100


def test_each_row_is_in_the_units_of_its_name_and_usual_values_are_possible():
    for name, rows in quantities().items():
        first = as_list(rows)[0]
        if "units" in first:
            assert units.parse(first["units"]).measures(units.parse(vocabularies.standard_names().units(name))), name
        for row in as_list(rows):
            low, high = row.get("usual", (row["min"], row["max"]))
            assert row["min"] <= low < high <= row["max"], name
            assert all(units.parse(other).measures(units.parse(row["units"])) for other in row.get("suspects", ())), (
                name
            )


@pytest.mark.parametrize(
    ("convention", "table", "file", "keys"),
    [
        ("isfs", "quantities", "convention.yaml", ["tables", "quantities"]),
        ("libinsitu", "quantities", "convention.yaml", ["tables", "quantities"]),
        ("dl4", "_dl4_limits", "rules.yaml", ["rules", "limits", "with", "table"]),
        ("hf001", "_hf001_limits", "rows.yaml", ["rules", "range", "with", "table"]),
    ],
)
def test_released_limits_do_not_move_with_the_shared_ones(convention, table, file, keys):
    released = document.load(RELEASED / convention / file).data
    for key in keys:
        released = released[key]
    now = catalog.builtin(convention).get("tables")[table]
    assert {name: now[name] for name in released} == released


@pytest.mark.parametrize(
    ("row", "filled"),
    [
        ("{like: air_temperature, max: 45}", {"units": "degC", "min": -120, "max": 45}),
        ("{like: air_temperature, units: K}", {"units": "K", "min": 153.15, "max": 338.15}),
        (
            "[{like: latitude}, {units: m, min: 0}]",
            [{"units": "degree", "min": -90, "max": 90}, {"units": "m", "min": 0}],
        ),
    ],
)
def test_a_row_takes_what_it_does_not_state(site, row, filled):
    (mine,) = catalog.resolve([site(f"tables:\n  mine:\n    X: {row}\n")])
    assert mine.get("tables")["mine"]["X"] == filled


def test_a_descendant_can_remove_a_limit_that_was_taken(site):
    (mine,) = catalog.resolve([site("extends: isfs\ntables:\n  quantities: {Qsoil: {max: null}}\n")])
    assert mine.inherited("tables")["quantities"]["Qsoil"] == {"units": "%", "min": -10}


@pytest.mark.parametrize(
    ("row", "message"),
    [("air_temprature,", 'did you mean "air_temperature"'), ("air_temperature,m", '"m" does not measure air_temp')],
)
def test_a_wrong_row_is_refused_with_its_line(site, row, message):
    site(f"name,like,units\nRH,relative_humidity,\nT,{row}\n", "limits.csv")
    with pytest.raises(ConventionError, match=f"limits.csv:3.*{message}"):
        catalog.resolve([site("tables: {mine: limits.csv}\n")])
