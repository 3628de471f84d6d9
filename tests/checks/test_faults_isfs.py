"""One fault in an ISFS file raises one finding, and normal practice raises none."""

import lookalikes
import numpy as np
import pytest
from edits import ALL, FILL, ODD, Copy, Original, compare, with_odd_attributes, without

TOWER = Original(lookalikes.tower, "isfs/isfs_qc_tiltcor_20170701.nc")
ARRAY = Original(lookalikes.array, "isfs/isfs_qc_gtc_20121001.nc")
FAST = Original(lookalikes.fast, "isfs/isfs_m2hats_qc_hr_inst_uvw_20230804_183000.nc")
U, TC, UU, UW, N, LDIAG = (f"{name}_60m_tse11" for name in ("u", "tc", "u_u_", "u_w_", "counts", "ldiag"))
SAMPLES = ("time", "sample")


def diagbits(copy, value, where=slice(10, 20)):
    bits = np.zeros((300, 60))
    bits[5, where] = value
    return copy.series("diagbits.2m.t0", SAMPLES, bits).drop("v_2m_t0", "w_2m_t0")


def barometers(copy, *levels):
    for at, level in enumerate(levels):
        copy.series(f"P.{at + 1}m.tse11", ("time",), np.full(115, level), units="mbar")
    return copy


FAULTS = [
    (TOWER, lambda f: f.put(U, 5, -9999), f"warning sentinel {U} -9999"),
    (TOWER, lambda f: f.put(UU, 5, -9999), f"warning sentinel {UU}"),
    (TOWER, lambda f: f.put(LDIAG, 5, -9999), f"warning sentinel {LDIAG}"),
    (TOWER, lambda f: f.put(N, 5, -9999), f"warning sentinel {N}"),
    (TOWER, lambda f: f.put(UW, 5, np.inf), f"warning infinity {UW}"),
    (TOWER, lambda f: f.put(U, ALL, FILL), f"info wholly-missing {U}"),
    (TOWER, lambda f: f.rows(slice(0)), "warning no-measurements - no records"),
    (ARRAY, lambda f: f.rows(slice(0)), "warning no-measurements - no records"),
    (
        ARRAY,
        lambda f: f.map("w_1m", np.transpose, ("station", "time")).having(unlimited=None),
        "error dimension-order w_1m",
    ),
    (
        FAST,
        lambda f: f.series("T.2m", ("time", "station", "sample"), np.ones((300, 2, 60)), units="degC"),
        "error dimension-order T_2m",
    ),
    (FAST, lambda f: f.rename_dimension("sample", "sample_20"), "warning dimension-size sample_20 60"),
    (TOWER, lambda f: f.drop("time"), "error time-variable time"),
    (TOWER, lambda f: f.drop("base_time"), "error base-time base_time"),
    (TOWER, lambda f: f.rows(without(7, 115)), "error time-step time jumps 600 s"),
    (TOWER, lambda f: f.rows(without(1, 115)), "error time-step time jumps 600 s"),
    (TOWER, lambda f: f.rows(np.r_[:8, 7:115]), "error time-step time repeats"),
    (TOWER, lambda f: f.rows(np.r_[:7, 8, 7, 9:115]), "error time-step time goes back"),
    (TOWER, lambda f: f.rows(slice(None, None, -1)), "error time-step time goes back"),
    (TOWER, lambda f: f.put("time", 114, 0), "error time-step time one stray stamp"),
    (TOWER, lambda f: f.put("time", 0, -9999), "error time-step time"),
    (TOWER, lambda f: f.put("time", 0, 1e37), "error time-step time"),
    (TOWER, lambda f: f.put("time", 7, np.nan), "error time-step time no value"),
    (TOWER, lambda f: f.put("time", ALL, 0), "error time-step time repeats"),
    (TOWER, lambda f: f.map("base_time", lambda t: t + np.int32(3600)), "error base-time-epoch base_time 01:00:00"),
    (TOWER, lambda f: f.put("base_time", ..., -9999), "error base-time-epoch base_time"),
    (
        TOWER,
        lambda f: f.attr("time", "units", "seconds since 2017-06-30 00:00:00 00:00"),
        "error base-time-epoch base_time",
    ),
    (TOWER, lambda f: f.attr("time", "units", 1), "error time-units time:units"),
    (
        TOWER,
        lambda f: f.attr("time", "units", "minutes since 2017-07-01 00:00:00 00:00"),
        "error time-units time:units",
    ),
    (TOWER, lambda f: f.attr("time", "interval(sec)", 60.0), "warning interval time:interval(sec) 300 s"),
    (TOWER, lambda f: f.rows(slice(None, None, 3)), "warning interval time:interval(sec) 900 s"),
    (TOWER, lambda f: f.map("time", lambda t: t + 40), "warning time-phase time 190 s"),
    (FAST, lambda f: f.map("time", lambda t: t + 0.25), "warning time-phase time"),
    (TOWER, lambda f: f.having(name="isfs_20170702.nc"), "warning file-name - 2017-07-02"),
    (FAST, lambda f: f.having(name="isfs_20230804_19.nc"), "warning file-name - 19:00"),
    (TOWER, lambda f: f.map("time", lambda t: t + 72000), "warning file-period time"),
    (TOWER, lambda f: f.map("time", lambda t: t - 3600), "warning file-period time"),
    (TOWER, lambda f: f.rename(U, "wind"), "error name-mangling wind"),
    (TOWER, lambda f: f.attr(U, "short_name", "u.40m.tse11"), f"error name-mangling {U}"),
    (TOWER, lambda f: f.attr(TC, "short_name", "u.60m.tse11"), f"error name-mangling {TC}"),
    (TOWER, lambda f: f.attr(U, "short_name", "tc.60m.tse11"), f"error name-mangling {U}"),
    (TOWER, lambda f: f.attr(TC, "short_name", "u'u'.60m.tse11"), f"error name-mangling {TC}"),
    (TOWER, lambda f: f.attr(UU, "short_name", "w'w'.60m.tse11").put(UU, ALL, 1e-6), f"error name-mangling {UU}"),
    (TOWER, lambda f: f.attr(U, "short_name", None), f"warning short-name {U}:short_name"),
    (TOWER, lambda f: f.attr(U, "short_name", ""), f"warning short-name {U}:short_name"),
    (TOWER, lambda f: f.attr(U, "short_name", 3), f"warning short-name-form {U}:short_name"),
    (TOWER, lambda f: f.series("w'tc.2m.tse11", ("time",), f[UW]), "warning short-name-form w_tc_2m_tse11:short_name"),
    (
        TOWER,
        lambda f: f.add(U + "_1", ("time",), f[U], **f.variables[U].attributes),
        f"warning short-name-unique {U}_1:short_name",
    ),
    (
        TOWER,
        lambda f: f.series("u.2m.xyz01", ("time",), f[U], units="m/s"),
        "warning site-listed u_2m_xyz01:short_name",
    ),
    (TOWER, lambda f: f.attr(U, "counts", "counts_9m"), f"error counts-variable {U}:counts"),
    (TOWER, lambda f: f.attr(U, "counts", 6000), f"error counts-variable {U}:counts"),
    (ARRAY, lambda f: f.attr("w_1m", "counts", "counts_2m_C"), "error counts-dimensions w_1m:counts"),
    (TOWER, lambda f: f.attr(U, "_FillValue", None).put(U, 5, FILL), f"warning fill-value {U}:_FillValue"),
    (TOWER, lambda f: f.attr(U, "_FillValue", np.float32(-9999)).put(U, 5, FILL), f"warning sentinel {U}"),
    (TOWER, lambda f: f.put(U, 5, np.nan), f"warning nan {U}"),
    (TOWER, lambda f: f.put(N, 5, -3), f"warning counts-negative {N}"),
    (TOWER, lambda f: f.put(N, 5, 12000), f"warning counts-rate {N}"),
    (TOWER, lambda f: f.attr(U, "units", "metres a sec"), f"warning units-quantity {U}:units"),
    (TOWER, lambda f: f.attr(U, "units", "mps!"), f"warning units-unparsable {U}:units"),
    (TOWER, lambda f: f.attr(U, "units", 1), f"warning units-unparsable {U}:units"),
    (TOWER, lambda f: f.attr(U, "units", None), f"warning units-quantity {U}:units"),
    (TOWER, lambda f: f.attr(TC, "units", "C"), f"warning units-misread {TC}:units"),
    (TOWER, lambda f: f.attr(TC, "units", "m/s"), f"warning units-quantity {TC}:units"),
    (TOWER, lambda f: f.attr(TC, "units", "K"), f"warning range {TC}"),
    (TOWER, lambda f: f.attr(UU, "units", "m/s"), f"warning moment-units {UU}:units"),
    (TOWER, lambda f: f.attr(UU, "units", "(cm/s)^2"), f"warning moment-units {UU}:units"),
    (TOWER, lambda f: f.attr(UW, "units", "(cm/s)^2"), f"warning moment-units {UW}:units"),
    (TOWER, lambda f: f.attr(UW, "units", None), f"warning moment-units {UW}:units"),
    (TOWER, lambda f: f.put(UU, 5, -0.5), f"warning negative-variance {UU}"),
    (TOWER, lambda f: f.put(UW, 5, 50), f"warning covariance-bound {UW}"),
    (TOWER, lambda f: f.put(LDIAG, 5, 4), f"warning ldiag-range {LDIAG}"),
    (TOWER, lambda f: f.put(TC, 5, 99), f"warning range {TC}"),
    (FAST, lambda f: diagbits(f, 0.5), "warning diagbits-whole diagbits_2m_t0"),
    (FAST, lambda f: diagbits(f, 4), "warning wind-screened u_2m_t0"),
    (FAST, lambda f: diagbits(f, 17), "warning wind-screened u_2m_t0"),
    (TOWER, lambda f: barometers(f, 970, 971, 972, 800), "warning pressure-outlier P_4m_tse11"),
    (TOWER, lambda f: barometers(f, 970, 971, 972, 97), "warning range P_4m_tse11"),
    (TOWER, lambda f: f.attr("", "wind3d_horiz_rotation", 2), "error wind-flags :wind3d_horiz_rotation"),
    (TOWER, lambda f: f.attr("", "wind3d_tilt_correction", "yes"), "error wind-flags :wind3d_tilt_correction"),
    (TOWER, lambda f: f.attr("", "wind3d_horiz_rotation", 0), "warning wind-coordinates :wind3d_horiz_coordinates"),
    (TOWER, lambda f: f.attr("", "wind3d_tilt_correction", 0), "warning tilt-hint :wind3d_tilt_correction"),
    (TOWER, lambda f: f.having(name="isfs_notiltcor_20170701.nc"), "warning tilt-hint :wind3d_tilt_correction"),
    (FAST, lambda f: f.having(name="isfs_geo_20230804_18.nc"), "warning rotation-hint :wind3d_horiz_rotation"),
    (ARRAY, lambda f: f.attr("", "wind3d_tilt_correction", 0), "warning tilt-hint :wind3d_tilt_correction"),
]

NORMAL = [
    (TOWER, lambda f: f.map("time", lambda t: t - 150)),
    (FAST, lambda f: f.map("time", lambda t: t - 0.5)),
    (TOWER, lambda f: f.rename("time", "time_offset")),
    (TOWER, lambda f: f.map("time", np.float32)),
    (
        FAST,
        lambda f: f.map("time", lambda t: np.float32(1800.025 + 0.05 * np.arange(300))).attr(
            "time", "interval(sec)", 0.05
        ),
    ),
    (TOWER, lambda f: f.map("time", lambda t: t + np.arange(115) ** 2 % 97).attr("time", "interval(sec)", None)),
    (TOWER, lambda f: f.rows(slice(1))),
    (TOWER, lambda f: f.rows(slice(50, None))),
    (TOWER, lambda f: f.rename(UU, "u_u_60m_tse11")),
    (TOWER, lambda f: f.rename(U, U + "_1")),
    (TOWER, lambda f: f.attr(U, "short_name", "u.60m.tse11_old")),
    (ARRAY, lambda f: f.attr("w_2m_C", "short_name", "w.2m.C_old")),
    (TOWER, lambda f: f.series("w'h2o'.(csat,licor).60m.tse11", ("time",), f[UW], units="m/s g/m^3")),
    (TOWER, lambda f: f.series("w'w'tc'.60m.tse11", ("time",), f[UW], units="(m/s)^2 degC")),
    (TOWER, lambda f: f.series("u_max.60m.tse11", ("time",), f[U], units="m/s")),
    (TOWER, lambda f: f.series("diagbits.60m.tse11", ("time",), np.full(115, 1.5))),
    (TOWER, lambda f: f.series("P.2m.tse11", SAMPLES, np.full((115, 5), 970), units="mbar")),
    (TOWER, lambda f: f.put(TC, 5, 99).put(LDIAG, 5, 0.99)),
    (TOWER, lambda f: f.put(N, 5, -2147483647).attr(N, "_FillValue", None).attr(N, "units", None)),
    (TOWER, lambda f: f.having(name="isfs_201707.nc").attr("", "file_length_seconds", 31 * 86400)),
    (TOWER, lambda f: f.having(format="NETCDF4")),
    (FAST, lambda f: f.series("T.2m.t0", ("time", "sample_20"), np.ones((300, 20)), units="degC")),
    (FAST, lambda f: f.series("T.2m", (*SAMPLES, "station"), np.ones((300, 60, 3)), units="degC")),
    (FAST, lambda f: diagbits(f, 16)),
    (FAST, lambda f: diagbits(f, 4).put("u_2m_t0", (5, slice(11, 19)), FILL)),
    (FAST, lambda f: f.having(name="isfs_hr_20230804_18.nc")),
]


@pytest.mark.parametrize(("original", "edit", "expected"), FAULTS, ids=[case[2] for case in FAULTS])
def test_one_fault_raises_one_finding(locate, tmp_path, original, edit, expected):
    compare(locate(original), edit, expected, tmp_path)


@pytest.mark.parametrize(("original", "edit"), NORMAL, ids=range(len(NORMAL)))
def test_normal_practice_raises_nothing(locate, tmp_path, original, edit):
    compare(locate(original), edit, "", tmp_path)


@pytest.mark.parametrize("value", ODD, ids=repr)
def test_odd_attributes_crash_no_rule(make, tmp_path, value):
    path = make("isfs")
    copy = with_odd_attributes(Copy(path), value)
    copy.check(tmp_path)
    copy.attr("time", "units", Copy(path).variables["time"].attributes["units"])
    for name, variable in Copy(path).variables.items():
        copy.attr(name, "short_name", variable.attributes.get("short_name"))
    copy.check(tmp_path)
