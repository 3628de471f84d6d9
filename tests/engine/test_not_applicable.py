"""``-v`` names the rules that did not apply."""

import re

import checker
from checker.reports import not_applied

RULES = """rules:
  misspelt: {select: {name: T_2mm}, check: range, with: {max: 100}}
  extra: {select: {name: extra}, check: range, with: {max: 100}}
  later: {when: {attributes: {level: b1}}, check: attributes, with: {required: [title]}}
  unlisted: {select: {name: T_2m}, check: range, with: {table: {P_2m: {min: 0}}, by: name}}
"""


def test_each_rule_that_applied_to_no_file_has_its_reason(site, make):
    report = checker.check([make("isfs"), make("isfs", {"variables": {"extra": {"data": 1}}})], [site(RULES)])
    lines = "\n".join(not_applied.lines(report))
    assert 'site/misspelt: the selector matched nothing: name "T_2mm"' in lines
    assert 'site/later: "when" asks for the attribute level to match "b1"' in lines
    assert "site/unlisted: the table has the name of no selected variable" in lines
    assert "site/extra" not in lines


def test_only_a_verbose_report_names_them(site, make, cli):
    arguments = ("check", "-c", site(RULES), make("isfs"))
    assert "site/misspelt" in cli(*arguments, "-v").stdout
    assert "site/misspelt" not in cli(*arguments).stdout


def test_a_table_of_names_without_by_says_what_was_looked_up(site, make):
    rules = "rules: {a: {select: {}, check: range, with: {table: {T_2m: {min: 0}}}}}"
    first = not_applied.lines(checker.check(make("isfs"), site(rules)))[0]
    assert first.startswith('site/a: the table has the quantity of no selected variable; "by"')


def test_an_adjustment_is_named_if_its_selector_finds_nothing_in_any_file(site, make):
    adjust = """extends: isfs
adjust:
  isfs/range:
    - {select: {name: T_2mm}, severity: info}
    - {select: {name: extra}, with: {margin: 0.1}}
"""
    report = checker.check([make("isfs"), make("isfs", {"variables": {"extra": {"data": 1}}})], site(adjust))
    assert [line for line in not_applied.lines(report) if "adjustment" in line] == [
        'an adjustment of isfs/range: the selector matched nothing: name "T_2mm"'
    ]


def test_many_builtin_rules_are_all_named_in_one_line_after_the_sites(site, make):
    report = checker.check(make("isfs"), site("extends: cf\n" + RULES))
    first, *_, last = not_applied.lines(report)
    assert first.startswith("site/misspelt: ")
    heading, _, text = last.partition(": ")
    families = re.findall(r"([\w-]+)(?:\{(.*?)\})?", text)
    named = {f"cf/{start}{rest}" for start, rests in families for rest in rests.split(", ")}
    outcomes = report.files[0].outcomes
    assert named == {each.rule for each in outcomes if each.state == "not applicable" and each.rule.startswith("cf/")}
    assert heading == f"{len(named)} rules of cf"
