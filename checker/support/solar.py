"""The sun's position, by the Astronomical Almanac's low-precision formulas (Michalsky 1988)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_J2000 = 946728000.0
#: No elevation changes by more degrees than this in a second.
FASTEST = 15.1 / 3600


def elevation(instants: NDArray[Any], latitude: float, longitude: float) -> NDArray[Any]:
    """Degrees above the horizon, without refraction, at POSIX times. Good to 0.05 degrees in 1950-2050."""
    days = (instants - _J2000) / 86400.0
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic = np.radians(280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.439 - 4e-7 * days)
    ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic), np.cos(ecliptic))
    declination = np.arcsin(np.sin(obliquity) * np.sin(ecliptic))
    hour_angle = np.radians(280.46061837 + 360.98564736629 * days + longitude) - ascension
    north = np.radians(latitude)
    sine = np.sin(north) * np.sin(declination) + np.cos(north) * np.cos(declination) * np.cos(hour_angle)
    degrees: NDArray[Any] = np.degrees(np.arcsin(np.clip(sine, -1, 1)))
    return degrees
