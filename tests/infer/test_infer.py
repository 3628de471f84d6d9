import shutil
from pathlib import Path

import netCDF4
import numpy as np
import pytest

import checker
from checker.infer import infer
from checker.support.errors import UsageError

FIXTURES = Path(__file__).parents[2] / "fixtures"
AWKWARD = {
    "quoted": 'a "b" \\ * #: {c}\nrules: \x1b\x85\u2028 é 🌧',
    "table": "1e37",
    "null": "",
    "nan": np.nan,
    "narrow": np.float32(0.1),
    "several": [1.5, np.inf, np.nan],
    "texts": ["a", "true"],
}


def write(path, day=1, step=60, name="t*[2]", units="K", type="f4", **attributes):
    with netCDF4.Dataset(path, "w") as file:
        file.setncatts({**AWKWARD, "history": str(day), "note": f"made 2020-06-0{day}", **attributes})
        file.createDimension("time", 5 + day)
        time = file.createVariable("time", "f8", ("time",))
        time.units = f"seconds since 2020-06-0{day}"
        time[:] = np.arange(5 + day) * step
        variable = file.createGroup("mast").createVariable(name, type, ("time",))
        variable.units = units
        variable[:] = 280
    return str(path)


def errors(path, convention):
    return [each.rule for each in checker.check(path, convention).findings if each.severity == "error"]


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({}, None),
        ({"name": "tx2"}, "variable-present"),
        ({"units": "degC"}, "variable-units"),
        ({"type": "f8"}, "variable-declared"),
        ({"step": 300}, "time-step"),
        ({"narrow": np.float32(0.2)}, "global-attributes"),
    ],
)
def test_another_day_fails_only_for_a_change(tmp_path, site, change, rule):
    convention = site(infer([write(tmp_path / "a.nc")]).text)
    assert errors(write(tmp_path / "b.nc", 2, **change), convention) == ([f"inferred/{rule}"] if rule else [])


def spoil_units(file):
    file["T2"].units = "blah"


def swap_times(file):
    file["time"][10:12] = file["time"][10:12][::-1]


@pytest.mark.parametrize("spoil", [spoil_units, swap_times])
def test_folded_errors_are_lowered_too(tmp_path, site, spoil):
    path = shutil.copy(FIXTURES / "libinsitu/good/DEMO-HIL.nc", tmp_path)
    with netCDF4.Dataset(path, "a") as file:
        spoil(file)
    inferred = infer([path])
    assert inferred.faults
    assert not inferred.remaining
    assert checker.check(path, site(inferred.text)).ok


def test_damage_is_refused(tmp_path):
    path = tmp_path / "a.nc"
    write(path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(UsageError, match="cannot infer from"):
        infer([str(path)])


def test_an_input_is_never_overwritten(tmp_path, cli):
    path = tmp_path / "a.nc"
    write(path)
    before = path.read_bytes()
    assert "will not write over" in cli("infer", str(tmp_path), "-o", str(path)).stderr
    assert path.read_bytes() == before


def test_june_holds_july(corpus, tmp_path, site):
    convention = site(infer([str(corpus / "libinsitu/v171_api_BMS_2020-06_qc.nc")]).text)
    july = corpus / "libinsitu/v171_api_BMS_2020-07_qc.nc"
    assert checker.check(july, convention).ok
    with netCDF4.Dataset(changed := shutil.copyfile(july, tmp_path / "units.nc"), "a") as file:
        file["GHI"].units = "K"
    assert errors(changed, convention) == ["inferred/variable-units"]
    with netCDF4.Dataset(dropped := shutil.copyfile(july, tmp_path / "dropped.nc"), "a") as file:
        file.renameVariable("GHI", "other")
    assert errors(dropped, convention) == ["inferred/variable-present"]


def test_one_isfs_day_holds_the_others(corpus, site):
    first, *others = sorted(corpus.glob("isfs/isfs_qc_gtc_*.nc"))
    assert checker.check(others, site(infer([str(first)]).text)).ok
    with pytest.raises(UsageError, match="different kinds"):
        infer([str(first), str(corpus / "libinsitu/v171_api_BMS_2020-06_qc.nc")])


@pytest.mark.parametrize(
    ("times", "rule"),
    [([0, 1, 2, 4, 5, 6], "time-gap"), ([0, 1, 1, 2, 3, 4], "time-order"), ([0, 2, 1, 3, 4, 5], "time-order")],
)
def test_gaps_duplicates_and_reversals_are_caught(tmp_path, site, times, rule):
    convention = site(infer([path := write(tmp_path / "a.nc")]).text)
    with netCDF4.Dataset(path, "a") as file:
        file["time"][:] = np.array(times) * 60
    assert errors(path, convention) == [f"inferred/{rule}"]


def test_every_inferred_rule_is_tested(tmp_path, site, cli):
    result = cli("test", str(site(infer([write(tmp_path / "a.nc")]).text)))
    assert "7 rules tested: 7 passed" in result.stdout
