"""A baseline hides the faults that it recorded, or part of them, and no others."""

import json
import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import checker
from checker.config.baseline import load
from checker.model.samples import MOST_RUNS, Samples, Trace
from checker.run.report import make_report
from checker.run.setup import prepare
from checker.support.errors import UsageError

LOGGER = """
layouts:
  logger: {columns: {%s T: {}}}
rules:
  warm: {select: {name: T}, check: range, with: {max: 50}}
"""


@pytest.fixture
def is_hidden(tmp_path):
    """Record the findings of one file, put another in its place, and say whether that passes."""

    def is_hidden(before, after, conventions=()):
        path, baseline = shutil.copy(before, tmp_path), str(tmp_path / "baseline.json")
        setup = prepare(conventions, fail_on="info", record=baseline)
        assert setup.filter(make_report([path], setup.settings)).files[0].baselined
        assert checker.check(path, conventions, baseline=baseline, fail_on="info").ok
        shutil.copy(after, path)
        return checker.check(path, conventions, baseline=baseline, fail_on="info").ok

    return is_hidden


def bad(variable, value, *places):
    return {"variables": {variable: {"set": {str(at): value for at in places}}}}


@pytest.mark.parametrize(("variable", "value"), [("T_2m", 99), ("T_2m", -9999), ("u_w__10m", 50), ("counts_10m", -3)])
@pytest.mark.parametrize(
    ("now", "hidden"), [((1, 2, 5), True), ((2, 5), True), ((5,), True), ((1, 2, 6), False), ((4,), False)]
)
def test_bad_values(make, is_hidden, variable, value, now, hidden):
    assert is_hidden(make("isfs", bad(variable, value, 1, 2, 5)), make("isfs", bad(variable, value, *now))) == hidden


@pytest.mark.parametrize(("now", "hidden"), [((1, 3), True), ((1, 4), False), ((4,), False)])
def test_values_that_are_known_to_be_bad_only_at_the_end(make, is_hidden, now, hidden):
    assert is_hidden(*(make("isfs", bad("counts_10m", 12000, *each)) for each in ((1, 3), now))) == hidden


@pytest.mark.parametrize(
    ("steps", "hidden"),
    [
        ([0, 1, 3, 4, 5, 7, 8, 9], True),
        ([0, 1, 2, 3, 4, 5, 7, 8], True),
        ([0, 1, 3, 4, 5, 6, 8, 9], False),
        ([0, 1, 3, 4, 5, 9, 10, 11], False),
    ],
)
def test_gaps(make, is_hidden, steps, hidden):
    def with_times(steps):
        return make("isfs", {"variables": {"time": {"data": [150 + 300 * each for each in steps]}}})

    assert is_hidden(with_times([0, 1, 3, 4, 5, 7, 8, 9]), with_times(steps)) == hidden


@pytest.mark.parametrize(("now", "hidden"), [(("T_2m", "P_2m"), True), (("T_2m", "u_10m"), False)])
def test_a_finding_that_gathers_variables(make, is_hidden, now, hidden):
    def empty(names):
        return make("isfs", {"variables": {name: {"data": 1e37} for name in names}})

    assert is_hidden(empty(["T_2m", "P_2m"]), empty(now)) == hidden


@pytest.mark.parametrize("timed", [True, False])
@pytest.mark.parametrize("fault", ["99", "warm"])
@pytest.mark.parametrize(
    ("first", "now", "hidden"), [(3, (4, 7), True), (1, (4, 7), True), (5, (7,), True), (3, (4, 8), False)]
)
def test_rows_come_and_go_in_a_table(tmp_path_factory, site, is_hidden, timed, fault, first, now, hidden):
    def table(first, wrong):
        path = tmp_path_factory.mktemp("table") / "logger.csv"
        rows = (f"2024-01-0{day},{fault if day in wrong else 5}" for day in range(first, 10))
        path.write_text("\n".join(["day,T", *rows]) + "\n")
        return path

    convention = str(site(LOGGER % f"day: {{type: {'time' if timed else 'text'}}},"))
    assert is_hidden(table(3, (4, 7)), table(first, now), [convention]) == hidden


@pytest.mark.parametrize(("before", "now", "hidden"), [((), (2,), False), ((2,), (2,), True), ((2,), (3,), False)])
def test_a_finding_behind_the_one_that_replaces_it(make, is_hidden, before, now, hidden):
    no_fill = {"variables": {"T_2m": {"attributes": {"_FillValue": None}}}}
    assert is_hidden(*(make("isfs", no_fill, bad("T_2m", -9999, *each)) for each in (before, now))) == hidden


def test_more_runs_than_are_recorded(make, is_hidden, tmp_path):
    def spotty(*last):
        places = [*range(0, 2 * MOST_RUNS + 10, 2), *last]
        return make("netcdf", {"dimensions": {"time": 3 * MOST_RUNS}}, bad("T", -9999, *places))

    assert is_hidden(spotty(2900), spotty(2900), ["netcdf"])
    assert not is_hidden(spotty(2900), spotty(2902), ["netcdf"])
    stored = json.loads((tmp_path / "baseline.json").read_text())
    assert (stored["baseline_version"], len(stored["findings"][0]["runs"])) == (2, MOST_RUNS)


@given(seed=st.integers(0, 99), size=st.integers(1, 9000), batch=st.integers(1, 3000))
def test_a_trace_does_not_depend_on_its_batches(seed, size, batch):
    mask = np.random.default_rng(seed).random(size) < 0.5
    trace, positions = Trace(), np.flatnonzero(mask)
    for start in range(0, positions.size, batch):
        trace.add(positions[start : start + batch])
    assert trace.samples == Samples.of_mask(mask)
    assert trace.samples.covers(trace.samples)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[]", '"baseline_version" is missing'),
        ('{"baseline_version": "1", "findings": []}', "without the quotes"),
        ('{"baseline_version": 2}', '"findings" should be a list'),
        ('{"baseline_version": 2, "findings": [{"path": "a"}]}', '"rule" is missing'),
        ('{"baseline_version": 2, "findings": [{"path": "a", "rule": "b", "why": "old"}]}', 'unknown key "why"'),
    ],
)
def test_a_mistake_in_a_baseline_is_named(tmp_path, text, words):
    (tmp_path / "b.json").write_text(text)
    with pytest.raises(UsageError, match=words):
        load(str(tmp_path / "b.json"))
