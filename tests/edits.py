"""Edit a copy of a file, and compare its findings with the original's."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import netCDF4
import numpy as np

import checker

ALL = slice(None)

FILL = np.float32(1e37)

ODD = (1, 2.5, np.nan, "", " ", np.array([1.0, 2.0]), np.array([], "f4"))


@dataclass(frozen=True)
class Original:
    """A file to edit: what describes a synthetic one, and the path of a real one in the corpus."""

    lookalike: Callable[[], dict]
    real: str


@dataclass
class Stored:
    dimensions: tuple
    data: np.ndarray
    attributes: dict


class Copy:
    """A file in memory. Each edit returns it, so that edits chain. The variable "" is the file itself."""

    def __init__(self, path):
        self.name, self.unlimited = path.name, "time"
        with netCDF4.Dataset(path) as file:
            file.set_auto_maskandscale(False)
            self.format, self.attributes = file.data_model, file.__dict__
            self.variables = {
                name: Stored(each.dimensions, np.array(each[...]), each.__dict__)
                for name, each in file.variables.items()
            }

    def __getitem__(self, name):
        return self.variables[name].data

    def having(self, **fields):
        vars(self).update(fields)
        return self

    def attr(self, variable, name, value):
        attributes = self.variables[variable].attributes if variable else self.attributes
        attributes.pop(name, None)
        if value is not None:
            attributes[name] = value
        return self

    def put(self, name, where, value):
        self[name][where] = value
        return self

    def map(self, name, function, dimensions=None):
        variable = self.variables[name]
        variable.data = np.array(function(variable.data))
        variable.dimensions = variable.dimensions if dimensions is None else dimensions
        return self

    def add(self, name, dimensions, data, **attributes):
        self.variables[name] = Stored(dimensions, np.array(data), attributes)
        return self

    def series(self, short_name, dimensions, data, **attributes):
        name = short_name.translate(dict.fromkeys(b".'(),*", "_"))
        return self.add(name, dimensions, np.float32(data), _FillValue=FILL, short_name=short_name, **attributes)

    def drop(self, *names):
        for name in names:
            del self.variables[name]
        return self

    def rename(self, old, new):
        self.variables = {new if name == old else name: each for name, each in self.variables.items()}
        for each in self.variables.values():
            if "coordinates" in each.attributes:
                each.attributes["coordinates"] = each.attributes["coordinates"].replace(old, new)
        return self

    def rename_dimension(self, old, new):
        for each in self.variables.values():
            each.dimensions = tuple(new if name == old else name for name in each.dimensions)
        return self.having(unlimited=new if self.unlimited == old else self.unlimited)

    def rows(self, rows):
        for each in self.variables.values():
            if each.dimensions[:1] == ("time",):
                each.data = each.data[rows]
        return self

    def check(self, folder):
        path = folder / self.name
        with netCDF4.Dataset(path, "w", format=self.format) as file:
            file.setncatts(self.attributes)
            for name, each in self.variables.items():
                for dimension, size in zip(each.dimensions, each.data.shape, strict=True):
                    if dimension not in file.dimensions:
                        file.createDimension(dimension, None if dimension == self.unlimited else size)
                kind = str if each.data.dtype.kind in "UO" else each.data.dtype
                attributes = dict(each.attributes)
                fill = attributes.pop("_FillValue", None)
                packed = kind is not str and bool(each.dimensions)
                file.createVariable(name, kind, each.dimensions, fill_value=fill, zlib=packed).setncatts(attributes)
            file.set_auto_maskandscale(False)
            for name, each in self.variables.items():
                if each.data.size:
                    file[name][...] = each.data
        (result,) = checker.check(path).files
        assert result.status != "unchecked", result.reason
        assert not [outcome for outcome in result.outcomes if outcome.state == "crashed"]
        return result.findings


@cache
def known_findings(path):
    return {(each.rule, each.place) for each in checker.check(path).findings}


def compare(path, edit, expected, folder):
    """``expected`` is "severity rule place words...", or "" if the edit must raise no error or warning."""
    before = known_findings(path)
    new = [each for each in edit(Copy(path)).check(folder) if (each.rule, each.place) not in before]
    if not expected.startswith("info"):
        new = [each for each in new if each.severity != "info"]
    said = [f"{each.severity} {each.rule.partition('/')[2]} {each.place or '-'} {each.message}" for each in new]
    assert [text.split()[:3] for text in said] == ([expected.split()[:3]] if expected else []), said
    assert not expected or " ".join(expected.split()[3:]) in said[0]


def with_odd_attributes(copy, value):
    for owner in (copy, *copy.variables.values()):
        owner.attributes.update({name: value for name in owner.attributes if name != "_FillValue"})
    return copy


def without(row, size):
    return np.delete(np.arange(size), row)
