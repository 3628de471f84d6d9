"""Times, units, names and the sun, against independent references where there are any."""

import numpy as np
import pytest

from checker.checks.isfs import shortnames
from checker.support import solar, text, times, units

NOON = 1691150400  # 2023-08-04 12:00 UTC


@pytest.mark.parametrize(
    "epoch",
    [
        "2023-08-04 12:00:00 00:00",
        "2023-08-04T12:00:00Z",
        "2023-8-4 12:0:0.0 UTC",
        "2023-08-04 12:00",
        "2023-08-04 02:00:00 -10:00",
        "2023-08-04 17:30:00 +0530",
        "2023-08-04 06:00:00 -6",
        "20230804T120000",
    ],
)
def test_epochs(epoch):
    assert times.parse_units(f"hours since {epoch}") == times.TimeUnits(3600, NOON)


@pytest.mark.parametrize(
    "text", ["seconds", "m since 2023-01-01", "s since 2023-02-30", "s since noon", "Hz since 2023"]
)
def test_what_is_not_time_units(text):
    assert times.parse_units(text) is None


@pytest.mark.parametrize(
    ("text", "seconds"),
    [("PT1M", 60), ("P1DT2H", 93600), ("PT0.05S", 0.05), ("P1M", times.MONTH), ("P1H", None), ("PT", None)],
)
def test_durations(text, seconds):
    assert times.parse_duration(text) == seconds
    assert seconds is None or times.parse_duration(times.iso_duration(seconds)) == seconds


def test_units():
    assert units.parse("W/m2").equals(units.parse("W m-2"))
    assert not units.parse("kW m-2").equals(units.parse("W m-2"))
    assert not units.parse("degC").equals(units.parse("K"))
    assert not units.parse("s/m").measures(units.parse("m s-1"))
    assert not units.parse("mb").measures(units.parse("Pa"))
    assert units.parse("degF").convert(212, units.parse("degC")) == pytest.approx(100)
    assert units.parse("bananas") is None
    assert units.respell("m/s (mb)^2 mbar", {"mb": "mbar"}) == "m/s (mbar)^2 mbar"


def test_a_moments_factors():
    name = shortnames.parse("w'h2o'.(,licor).5m")
    assert (name.factor(0), name.factor(1, 2)) == (shortnames.parse("w.5m"), shortnames.parse("h2o'h2o'.licor.5m"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("latitude", "longitude"), [(39.7, -105.2), (-89.9, 0), (79.3, 101.8), (-23.8, 133.9), (0, 180)]
)
def test_the_sun_agrees_with_pvlib(latitude, longitude):
    import pandas
    import pvlib

    instants = np.random.default_rng(0).integers(-631152000, 2524608000, 500)
    position = pvlib.solarposition.get_solarposition(
        pandas.to_datetime(instants, unit="s", utc=True), latitude, longitude
    )
    assert np.abs(solar.elevation(instants, latitude, longitude) - position["elevation"].to_numpy()).max() < 0.05


def test_swapped_letters_are_the_nearest_miss():
    assert text.near_miss("isfs/time-stpe", ["isfs/time-type", "isfs/time-step"]) == "isfs/time-step"
