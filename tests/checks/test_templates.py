"""Templates, and the partners that they help to find."""

from dataclasses import replace

import pytest

from checker.checks.context import Context
from checker.checks.partners import find_partner
from checker.checks.templates import Unfilled, fill
from checker.model.dataset import Attribute, Owner, Variable, empty_dataset
from checker.model.selectors import Index


def variable(name, dimension="time", **attributes):
    texts = {key: Attribute(text, "char") for key, text in attributes.items()}
    return Variable(name, texts, "float", (dimension,), (1,))


T = variable("T", site="mast", ancillary_variables="T n qc_T")
FLAG = variable("qc_T", long_name="flag")
VARIABLES = {each.path: each for each in (T, variable("n", "day"), FLAG)}


@pytest.fixture
def context():
    root = Owner("", {"site": Attribute("sgp", "char"), "level": Attribute(2.0, "double")})
    dataset = replace(empty_dataset("a.nc"), groups={"": root}, variables=VARIABLES)
    return Context(dataset, Index(dataset))


@pytest.mark.parametrize(
    ("template", "text"),
    [("{name}.{site}.{level}", "T.mast.2"), ("{global:site} {partner:long_name}", "sgp flag"), ("{{{name}}}", "{T}")],
)
def test_fields(context, template, text):
    assert fill(context, template, T, FLAG) == text


@pytest.mark.parametrize("template", ["{absent}", "{name.upper}", "{name!r}", "{name:>9}", "{partner:site}"])
def test_a_field_is_only_looked_up(context, template):
    with pytest.raises(Unfilled):
        fill(context, template, T, FLAG)


@pytest.mark.parametrize(
    ("partner", "name"),
    [
        ({"name": "qc_{name}"}, "qc_T"),
        ({"name": "qc_{absent}"}, None),
        ({"name": "qc_{name}", "named_by": "coordinates"}, None),
        ({"named_by": "ancillary_variables"}, "n"),
        ({"named_by": "ancillary_variables", "select": {"name": "qc_*"}}, "qc_T"),
        ({"same": ["type"]}, "qc_T"),
    ],
)
def test_partners(context, partner, name):
    assert find_partner(context, T, partner) is VARIABLES.get(name)
