"""``-v`` names the rules that did not apply."""

import checker
from checker.reports import summary

RULES = """rules:
  misspelt: {select: {name: T_2mm}, check: range, with: {max: 100}}
  extra: {select: {name: extra}, check: range, with: {max: 100}}
  later: {when: {attributes: {level: b1}}, check: attributes, with: {required: [title]}}
  unlisted: {select: {name: T_2m}, check: range, with: {table: {P_2m: {min: 0}}, by: name}}
"""


def test_each_rule_that_applied_to_no_file_has_its_reason(site, make):
    report = checker.check([make("isfs"), make("isfs", {"variables": {"extra": {"data": 1}}})], [site(RULES)])
    lines = "\n".join(summary.not_applied(report))
    assert 'site/misspelt: the selector matched nothing: name "T_2mm"' in lines
    assert 'site/later: "when" asks for the attribute level to match "b1"' in lines
    assert "site/unlisted: the check found nothing to look at" in lines
    assert "site/extra" not in lines


def test_only_a_verbose_report_names_them(site, make, cli):
    arguments = ("check", "-c", site(RULES), make("isfs"))
    assert "site/misspelt" in cli(*arguments, "-v").stdout
    assert "site/misspelt" not in cli(*arguments).stdout
