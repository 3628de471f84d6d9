"""CF chapters 7 and 8: what one example for each rule cannot show."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.checks.cf.cells.grammar import Entry, parse

WORDS = ["time:", "area:", "mean", "where", "over", "within", "days", "land", "(", ")", "interval:", ":", "anomaly_wrt"]


@pytest.mark.slow
@settings(max_examples=300)
@given(st.text() | st.lists(st.sampled_from(WORDS)).map(" ".join))
def test_any_text_gives_entries_or_a_fault(text):
    parsed = parse(text)
    assert bool(parsed.entries) != bool(parsed.fault)
    assert (parsed.mark or "") in text
    assert all(interval in text for entry in parsed.entries for interval in entry.intervals)


def test_every_clause_is_parsed():
    comment = "interval: 1 km interval: 2 km comment: a (b) interval: c"
    first, second = parse(f"x: y: mean where land over sea ({comment}) t: sum where land over years").entries
    assert first == Entry(("x", "y"), "mean", where="land", over="sea", comment=comment)
    assert first.intervals == ["1 km", "2 km"]
    assert second == Entry(("t",), "sum", where="land", period="over years")


@pytest.mark.parametrize("text", ["", "t:", "t:mean", "t: mean,  x", "t: mean (a", "t: mean)", "t: mean within hours"])
def test_malformed_methods(text):
    assert parse(text).fault


def data(**attributes):
    return {"variables": {"T": {"attributes": attributes}}}


def cells(name, points, vertices, **attributes):
    return {
        "dimensions": {"nv": 2},
        "variables": {
            name: {"attributes": {"bounds": "edges"}, "data": points},
            "edges": {"type": "double", "dimensions": [name, "nv"], "data": vertices, "attributes": attributes},
        },
    }


NAMED = cells("lat", [40, 41], [40, 41, 41, 42], long_name="edges")
EXTERNAL = {**data(cell_measures="area: size"), "attributes": {"external_variables": "size"}}
SCALED = data(scale_factor={"type": "float", "value": 1})
GROUPED = {"groups": {"g": cells("lat", [1, 2], [5, 6, 6, 7])}}
GROUPED["groups"]["g"]["variables"]["lat"]["dimensions"] = ["lat"]


@pytest.mark.parametrize(
    ("version", "patch", "rule", "raised"),
    [
        ("1.10", NAMED, "bounds-attributes", False),
        ("1.11", NAMED, "bounds-attributes", True),
        ("1.6", EXTERNAL, "cell-measures", True),
        ("1.7", EXTERNAL, "cell-measures", False),
        ("1.10", SCALED, "packing-types", False),
        ("1.11", SCALED, "packing-types", True),
        ("1.6", data(cell_methods="time: range"), "cell-methods-method", True),
        ("1.7", data(cell_methods="time: RANGE"), "cell-methods-method", False),
        ("1.12", data(cell_methods="time: anomaly_wrt T"), "cell-methods-method", True),
        ("1.13", data(cell_methods="time: mean time: anomaly_wrt T"), "cell-methods-repeated", False),
        ("1.13", data(cell_methods="height: mean"), "cell-methods-name", False),
        ("1.13", cells("lon", [0, 2], [359, 1, 1, 3]), "coordinate-in-cell", False),
        ("1.13", cells("lon", [190, 191], [5, 15, 5, 15]), "coordinate-in-cell", True),
        ("1.13", cells("lat", [40.1, 41.1], [39.1, 40.1, 41.1, 42.1]), "coordinate-in-cell", False),
        ("1.13", cells("lat", [41, 40], [42, 41, 41, 40]), "bounds-order", False),
        ("1.13", cells("lat", [41, 40], [41, 42, 40, 41]), "bounds-order", True),
        ("1.13", GROUPED, "bounds-exist", False),
        ("1.13", GROUPED, "coordinate-in-cell", True),
    ],
)
def test_versions_and_variants(make, cli, version, patch, rule, raised):
    path = make("cf", patch, {"attributes": {"Conventions": f"CF-{version}"}})
    (report,) = cli("check", "-c", "cf", "--format", "json", path).json["files"]
    assert (f"cf/{rule}" in {finding["rule"] for finding in report["findings"]}) == raised
