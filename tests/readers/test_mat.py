import sys
from contextlib import ExitStack

import numpy as np
import pytest

from checker.api import check
from checker.model.layouts import Layout
from checker.model.tables import Field
from checker.readers.table import open_table
from checker.support.errors import Damaged
from fixtures.dl4_files import minute, write_mat


def read(path, layout=None):
    with ExitStack() as stack:
        return open_table(str(path), stack).read(layout)


@pytest.mark.slow
@pytest.mark.parametrize("version", ["v7", "v7.3"])
def test_whole_and_cut(tmp_path, version):
    path = write_mat(tmp_path / "misnamed.csv", minute(), version=version)
    table = read(path, Layout("local", [Field("Time", "time", zone=-8)]))
    time = table.variables["Time"]
    assert table.source.read(time)[0] == 1705190400 - 8 * 3600
    assert (time.text("zone"), table.variables["RH"].text("units"), table.root.number("Elev")) == ("UTC", "%", 342)
    content = path.read_bytes()
    for size in (60, len(content) // 2, len(content) - 9):
        path.write_bytes(content[:size])
        with pytest.raises(Damaged, match="cut short"):
            read(path)


def test_corrupt(tmp_path):
    path = write_mat(tmp_path / "a.mat", minute())
    content = path.read_bytes()
    path.write_bytes(content[:400] + bytes(200) + content[600:])
    with pytest.raises(Damaged, match="cannot be decoded"):
        read(path)


def test_no_timetable(tmp_path):
    from matio import save_to_mat

    save_to_mat(str(tmp_path / "a.mat"), {"x": np.ones((2, 2))}, version="v7")
    with pytest.raises(Damaged, match="no timetable, only x"):
        read(tmp_path / "a.mat")


def test_without_the_extra(tmp_path, monkeypatch):
    path = write_mat(tmp_path / "a.mat", minute())
    monkeypatch.setitem(sys.modules, "matio", None)
    with pytest.raises(OSError, match=r"pip install 'stationlint\[mat\]'"):
        read(path)


def test_files_written_by_matlab(corpus):
    table = read(corpus / "tables/mat/met_kanm_kanm_2016_15m.mat")
    assert (table.rows, len(table.variables), table.faults) == (35136, 21, [])
    assert table.root.number("Lon") == pytest.approx(48.83, abs=0.01)
    assert "ScalarUnits" in table.root.attributes


@pytest.mark.parametrize("name", ["test_tables_v7.mat", "test_tables_v73.mat"])
def test_each_of_several_timetables(corpus, tmp_path, name):
    with ExitStack() as stack:
        link = tmp_path / "timetable_from_starttime_datetime.mat"
        link.symlink_to(corpus / "tables/mat" / name)
        table = open_table(str(link), stack).read(None)
        steps = np.diff(table.source.read(table.variables["Time"]))
    assert table.root.text("timetable") == link.stem
    assert steps[0] == steps[1] > 0
    assert [(fault.cause, fault.count) for fault in table.faults] == [("extra-column", 10)]


@pytest.mark.parametrize("part", ["file", "timetable"])
def test_too_new_is_unchecked(tmp_path, part):
    from matio import load_from_mat, save_to_mat

    path = write_mat(tmp_path / "a.mat", minute())
    if part == "file":
        content = path.read_bytes()
        path.write_bytes(content[:125] + b"\3" + content[126:])
    else:
        timetable = load_from_mat(str(path), raw_data=True)["Mesa_m"]
        stored = timetable.properties["any"][0, 0]
        stored["versionSavedFrom"] = stored["minCompatibleVersion"] = np.array([[99.0]])
        save_to_mat(str(path), {"Mesa_m": timetable}, version="v7")
    (file,) = check(path).files
    assert (file.status, file.findings) == ("unchecked", ())
    assert "too new" in file.reason
