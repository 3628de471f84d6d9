"""Facets: splitting names by a convention's patterns, and selecting and pairing by the parts."""

import random

import pytest

import checker
from checker.checks.isfs import shortnames
from checker.conventions import catalog, mistakes
from checker.model.dataset import Attribute, Variable

FACETS = r"""facets:
  - '(?P<base>[A-Z_]+?)(?P<filled>_F)?(?:_(?P<h>\d+)_(?P<v>\d+))?'
  - {pattern: 'qc_(?P<base>.+)', set: {kind: flag}}
"""
NAMES = ("TA", "TA_1_1", "TA_F_1_1", "TA_F_1_02", "SW_IN_2_1", "qc_TA", "other")


def marking(selector, name="marks"):
    """A rule with a finding on each variable that it selects."""
    return f"rules:\n  {name}:\n    select: {selector}\n    check: attributes\n    with: {{required: [{name}]}}\n"


def marked(path, *conventions, rule="site/marks"):
    return {each.variable for each in checker.check(path, conventions).findings if each.rule == rule}


@pytest.fixture
def path(make):
    return make("netcdf", {"variables": {name: {"data": 1} for name in NAMES}})


@pytest.mark.parametrize(
    ("selector", "names"),
    [
        ("{base: TA}", {"TA", "TA_1_1", "TA_F_1_1", "TA_F_1_02", "qc_TA"}),
        ("{base: 'SW*'}", {"SW_IN_2_1"}),
        ("{base: TA, filled: true}", {"TA_F_1_1", "TA_F_1_02"}),
        ("{h: true, filled: false}", {"TA_1_1", "SW_IN_2_1"}),
        ("{v: 2}", {"TA_F_1_02"}),
        ("{h: [2, 3]}", {"SW_IN_2_1"}),
        ("{kind: flag}", {"qc_TA"}),
        ("{base: TA, not: [{h: 1}, {kind: true}]}", {"TA"}),
    ],
)
def test_selection(site, path, selector, names):
    assert marked(path, site(FACETS + marking(selector))) == names


def test_pairing_by_facets(site, path):
    rule = "{select: {filled: true}, check: partner, with: {partner: {select: {filled: false}, same: [base, h, v]}}}"
    assert marked(path, site(FACETS + f"rules:\n  marks: {rule}\n")) == {"TA_F_1_02"}


def test_pairing_by_a_template(site, path):
    rule = "{select: {h: true}, check: partner, with: {partner: {name: 'qc_{base}'}}}"
    findings = checker.check(path, [site(FACETS + f"rules:\n  marks: {rule}\n")]).findings
    (finding,) = (each for each in findings if each.rule == "site/marks")
    assert "qc_SW_IN" in finding.message


def test_facets_are_inherited(site, path):
    site(FACETS, "parent.yaml")
    assert marked(path, site("extends: parent.yaml\n" + marking("{h: 2}"))) == {"SW_IN_2_1"}


@pytest.mark.parametrize("head", ["", "extends: parent.yaml\n"])
def test_two_conventions_keep_their_own_facets(site, path, head):
    parent = site(FACETS + marking("{base: SW_IN}", "theirs"), "parent.yaml")
    mine = site(head + "facets: '(?P<base>.).*'\n" + marking("{base: o}"))
    assert marked(path, parent, mine) == {"other"}
    assert marked(path, parent, mine, rule="parent/theirs") == {"SW_IN_2_1"}


def test_a_role_keeps_the_facets_of_its_author(site, path):
    site(FACETS + "roles: {light: {base: SW_IN}, odd: {base: X}}\n" + marking("{role: odd}", "theirs"), "parent.yaml")
    mine = site("extends: parent.yaml\nfacets: '(?P<base>.).*'\nroles: {odd: {base: o}}\n" + marking("{role: light}"))
    assert marked(path, mine) == {"SW_IN_2_1"}
    assert marked(path, mine, rule="parent/theirs") == {"other"}


@pytest.mark.parametrize("head", ["", "extends: isfs\n"])
def test_any_convention_has_the_facets_of_a_short_name(site, make, head):
    mine = site(head + marking("{height: 10m, moment: 2, variance: false}"))
    assert marked(make("isfs"), mine) == {"u_w__10m"}


def test_a_site_may_have_its_own_height(site, make):
    mine = site("extends: isfs\nfacets: '.*_(?P<height>\\d+)m'\n" + marking("{height: 2}"))
    assert marked(make("isfs"), mine) == {"T_2m", "P_2m"}


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (FACETS + marking("{bse: TA}"), 6, 'did you mean "base"'),
        (FACETS + "roles:\n  mine: {not: {filed: true}}\n", 5, 'did you mean "filled"'),
        (FACETS + "rules:\n  a: {select: {}, check: range, with: {table: {}, by: bse}}", 5, 'unknown facet "bse"'),
        (marking("{base: TA}"), 3, 'unknown key "base"'),
        (marking("{_head: T}"), 3, 'unknown key "_head"'),
        (marking("{moment: two}"), 3, "should be a whole number"),
        (FACETS + "  - '(?P<a>'\n", 4, "not a regular expression"),
        (FACETS + "  - '(TA)_1'\n", 4, "name a group"),
        (FACETS + "  - '(?P<type>.+)'\n", 4, "already a key"),
        (FACETS + "  - {of: bse, pattern: (?P<a>.)}\n", 4, 'did you mean "base"'),
        (FACETS + "  - {of: base, attribute: a, pattern: (?P<a>.)}\n", 4, "not both"),
        (FACETS + "  - {patern: (?P<a>.)}\n", 4, 'did you mean "pattern"'),
    ],
)
def test_a_mistake_is_refused_with_its_line(site, text, line, words):
    with pytest.raises(checker.ConventionError) as raised:
        catalog.resolve([site(text)])
    assert f"site.yaml:{line}: " in str(raised.value)
    assert words in str(raised.value)


def test_a_misspelt_facet_in_a_template_is_a_warning(site):
    rule = "rules:\n  a: {select: {}, check: partner, with: {partner: {name: 'qc_{bse}_{units}'}}}"
    named = catalog.resolve([site(FACETS + rule)])
    (warning,) = mistakes.find(named, named)
    assert warning.endswith('site.yaml:5: unknown facet "bse"; did you mean "base"?')


def short_name_facets(text):
    variable = Variable("x", {"short_name": Attribute(text, "char")}, "float", (), ())
    return catalog.builtin("isfs").grammar.values(variable)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("u.0.5m.t0", "u | 1 | false |  | 0.5m | t0"),
        ("Rlw.in.nr01.v04", "Rlw | 1 | false | in nr01 |  | v04"),
        ("u.1b.9.6m.ha", "u | 1 | false | 1b | 9.6m | ha"),
        ("T_max.2m.3m", "T | 1 | false |  | 2m | "),
        ("w'h2o'.(csat,licor).5m.a", "w'h2o' | 2 | false | (csat,licor) | 5m | a"),
        ("w'w'w'", "w'w'w' | 3 | false |  |  | "),
        ("u'w'w'u'.-5cm", "u'w'w'u' | 4 | true |  | -5cm | "),
    ],
)
def test_the_facets_of_a_short_name(text, parts):
    found = short_name_facets(text)
    names = ("quantity", "moment", "variance", "qualifiers", "height", "site")
    assert " | ".join(" ".join(found.get(name, ())) for name in names) == parts


def test_the_patterns_agree_with_the_check_of_a_short_names_form():
    pieces = ["u'", "w'", "T", ".", ".", ".", "2m", "0", "-", "(", ")", "(a,b)", "'", " ", "\n", "t0"]
    chance = random.Random(1)
    for text in ("".join(chance.choices(pieces, k=chance.randint(1, 7))) for _ in range(5000)):
        name, found = shortnames.parse(text), short_name_facets(text)
        assert found.get("factors") == (name and name.factors), text
        assert found.get("site", [None])[0] == (name and name.site), text
