"""The rows of HF001's 15-minute and hourly tables."""

import pytest

from checker.api import check

NAMES = ["airt", "rh", "dewp", "prec", "slrr", "parr", "netr", "bar", "wspd", "wres", "wdir", "wdev", "gspd", "s10t"]


def findings(folder, table, clocks, weather=(10, 95, 9.2)):
    values = [*weather, 0, 0, 0, -20, 30 if table.endswith("-e") else 1010, 2, 1, 180, 20, 4, 35]
    lines = ["datetime,jd," + ",".join(f"{name},f.{name}" for name in NAMES)]
    lines += [f"2010-01-01T{clock},1," + ",".join(f"{value}," for value in values) for clock in clocks]
    (path := folder / f"hf001-{table}.csv").write_text("\n".join(lines) + "\n")
    return check(path).files[0].findings


@pytest.mark.parametrize(
    ("table", "weather", "words"),
    [
        ("10-15min-m", (10, 95, 9.2), None),
        ("10-15min-m", (20, 2, -32), None),
        ("11-15min-e", (50, 95, 48.6), None),
        ("10-15min-m", (10, 95, -15), "gives 9.2, not -15"),
        ("11-15min-e", (50, 95, 9.2), "gives 48.6, not 9.2"),
        ("10-15min-m", (10, 95, 14), "above airt"),
        ("10-15min-m", (10, 950, 9.2), "950"),
    ],
)
def test_dew_point(tmp_path, table, weather, words):
    assert [words in each.message for each in findings(tmp_path, table, ["01:00"], weather)] == [True] * bool(words)


@pytest.mark.parametrize(
    ("table", "clocks", "expected"),
    [
        ("10-15min-m", ["23:30", "23:45", "24:00"], []),
        ("10-15min-m", ["01:07", "01:22", "01:37"], ["hf001/time-on-step"]),
        ("08-hourly-m", ["01:15", "02:15", "03:15"], ["hf001/time-on-step"]),
        ("10-15min-m", ["01:00", "01:15", "01:31", "01:45", "02:00"], ["hf001/time-step"]),
        ("10-15min-m", ["01:00", "02:00", "03:00", "04:00", "05:00"], ["hf001/time-step"]),
    ],
)
def test_quarter_hours(tmp_path, table, clocks, expected):
    assert [each.rule for each in findings(tmp_path, table, clocks)] == expected
