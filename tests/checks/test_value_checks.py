"""A check on values reads them wherever they are, or says that it cannot."""

import pytest

import checker

TABLE = "time,T,code,extra\n2024-01-01,5,7,12.5\n2024-01-02,6,8,%s\n"
LAYOUT = "layouts: {logger: {missing: NA, columns: {time: {type: time}, T: {}, code: {type: text}}}}\n"


def judge(path, site, rule, head=""):
    (file,) = checker.check(path, site(f"{head}rules:\n  mine: {{{rule}}}\n"), select="site/mine").files
    return [(each.variable, each.count, each.index) for each in file.findings], file.outcomes[0].reason


@pytest.mark.parametrize(
    ("last", "rule", "found", "reason"),
    [
        ("400", "select: {name: extra}, check: range, with: {max: 50}", [("extra", 1, (1,))], None),
        ("13.5", "select: {name: extra}, check: range, with: {min: 5, max: 50}", [], None),
        ("NA", "select: {name: extra}, check: range, with: {min: 5}", [], None),
        ("high", "select: {name: extra}, check: range, with: {max: 50}", [], "extra has cells that are not numbers"),
        ("1", "select: {name: code}, check: range, with: {max: 7}", [("code", 1, (1,))], None),
        ("1", "select: {name: extra}, check: whole-numbers", [("extra", 1, (0,))], None),
        ("-99", "select: {name: extra}, check: sentinels, with: {values: [-99]}", [("extra", 1, (1,))], None),
        ("1", "select: {name: T}, check: columns-ordered, with: {at_most: {T: extra}}", [("T", 1, (1,))], None),
        ("high", "select: {name: extra}, check: completeness, with: {min_percent: 100}", [], None),
    ],
)
def test_a_column_that_the_layout_omits_or_has_as_text(tmp_path, site, last, rule, found, reason):
    (tmp_path / "logger.csv").write_text(TABLE % last)
    assert judge(tmp_path / "logger.csv", site, rule, LAYOUT) == (found, reason)


@pytest.mark.parametrize(
    ("variable", "allowed", "found"),
    [
        ({"type": "byte", "data": [0, 1, 7, 9]}, "[0, 1]", [("x", 2, (2,))]),
        ({"type": "byte", "data": [0, 1, 9], "attributes": {"_FillValue": 9}}, "[0, 1]", []),
        ({"data": [0.1, 2]}, "['0.1', 2]", []),
        ({"type": "string", "data": ["ok", "", "odd", "ok"]}, "[ok]", [("x", 1, (2,))]),
    ],
)
def test_codes_in_netcdf(make, site, variable, allowed, found):
    path = make("netcdf", {"format": "NETCDF4", "variables": {"x": variable}})
    assert judge(path, site, f"select: {{name: x}}, check: codes, with: {{allowed: {allowed}}}") == (found, None)


@pytest.mark.parametrize(
    ("upper", "found", "reason"),
    [
        ({"data": 11.8}, [("T", 2, (2,))], None),
        ({"data": 284.95, "attributes": {"units": "K"}}, [("T", 2, (2,))], None),
        ({"data": 20}, [], None),
        ({"data": 1, "dimensions": []}, [], "top and T have different dimensions"),
        (None, [], "there is no top"),
    ],
)
def test_columns_ordered_in_netcdf(make, site, upper, found, reason):
    rule = "select: {name: T}, check: columns-ordered, with: {at_most: {T: top}}"
    assert judge(make("netcdf", {"variables": {"top": upper}}), site, rule) == (found, reason)


@pytest.mark.parametrize(
    ("offsets", "tolerance", "found"),
    [([2000, 2000, 9000, 2000], 1, [("x", 1, (2,))]), ([5000] * 4, 1, []), ([1, 1, 1.004, 1], 0.001, [("x", 1, (2,))])],
)
def test_an_offset_of_any_size(make, site, offsets, tolerance, found):
    path = make("netcdf", {"variables": {"T": {"data": 0}, "x": {"type": "double", "data": offsets}}})
    rule = f"select: {{name: x}}, check: constant-offset, with: {{station: T, tolerance: {tolerance}}}"
    assert judge(path, site, rule) == (found, None)


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        ("check: day-of-year", "the check is for tables"),
        ("check: stated-units", "the check is for tables"),
        ("check: declared-range, with: {min: [low], max: [high]}", "T:low is not one number"),
        ("check: range, with: {min: {attribute: low}}", "T:low is not one"),
    ],
)
def test_an_operand_that_cannot_be_read_is_named(make, site, rule, reason):
    path = make("netcdf", {"variables": {"T": {"attributes": {"low": "cold", "high": 50}}}})
    found, said = judge(path, site, f"select: {{name: T}}, {rule}")
    assert (found, said[: len(reason)]) == ([], reason)
