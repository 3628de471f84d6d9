"""A writer's own tests can gate what it writes."""

import netCDF4
import pytest

import checker


def test_assert_ok_fails_with_the_readable_report(make):
    assert checker.check(make("isfs")).assert_ok() is None
    with pytest.raises(AssertionError, match=r"(?s)isfs/base-time.*help Add a scalar"):
        checker.check(make("isfs", {"variables": {"base_time": None}})).assert_ok()


@pytest.mark.parametrize("convention", ["isfs", "libinsitu"])
def test_an_open_dataset_is_checked_as_it_now_is_and_left_as_it_was(make, convention):
    path = make(convention)
    with netCDF4.Dataset(path, "a") as dataset:
        assert checker.check(dataset).ok
        dataset["time"][2] = dataset["time"][1]
        live = checker.check([dataset])
        assert dataset.isopen()
        assert (dataset["time"].mask, dataset["time"].scale) == (True, True)
    assert not live.ok
    assert live.findings == checker.check(path).findings
    with pytest.raises(checker.UsageError, match="must be open"):
        checker.check(dataset)


def test_a_dataset_that_is_only_in_memory(tmp_path):
    with netCDF4.Dataset(tmp_path / "never.nc", "w", diskless=True) as dataset:
        dataset.createDimension("time", 2)
        dataset.createVariable("T", "f4", ["time"])[:] = [280, -9999]
        assert [each.rule for each in checker.check(dataset, "netcdf").findings] == ["netcdf/sentinel"]
    assert list(tmp_path.iterdir()) == []
