import json
import shutil

import pytest

import checker

needs_ncgen = pytest.mark.skipif(not shutil.which("ncgen"), reason="ncgen is not installed")

HEADER = """// data: time = 1 ;
netcdf any {
dimensions: time = 3 ;
variables:
  double time(time) ; time:units = "hours since 2024-01-01" ; time:calendar = "standard" ;
  float x(time) ; x:long_name = "data: x = 1" ; x:units = "%s" ;
  :Conventions = "CF-1.8" ;
%s}
"""


def errors(path):
    return [each.rule for each in checker.check(path).findings if each.severity == "error"]


@needs_ncgen
def test_cdl_is_compiled_away_from_its_folder(tmp_path):
    (tmp_path / "a.cdl").write_text(HEADER % ("m", "data:\n time = 0, 2, 1 ; x = 1, 2, 3 ;"))
    (tmp_path / "a.nc").write_text("precious")
    assert errors(tmp_path / "a.cdl") == ["cf/monotonic"]
    assert {path.name for path in tmp_path.iterdir()} == {"a.cdl", "a.nc"}
    assert (tmp_path / "a.nc").read_text() == "precious"


@needs_ncgen
@pytest.mark.parametrize("data", ["", "data:\n"])
def test_without_data_only_the_header_rules_run(tmp_path, data):
    (tmp_path / "a.cdl").write_text(HEADER % ("bananas", data))
    assert errors(tmp_path) == ["cf/units-valid"]
    (file,) = checker.check(tmp_path).files
    assert {each.rule: each.state for each in file.outcomes}["cf/monotonic"] == "skipped"


@needs_ncgen
def test_a_syntax_error_is_a_finding_with_its_line(tmp_path):
    (tmp_path / "a.cdl").write_text(HEADER.replace("double", "dubble dubble") % ("m", ""))
    (finding,) = checker.check(tmp_path).findings
    assert finding.rule == "netcdf/corrupt"
    assert "line 5" in finding.message


def test_without_ncgen_one_line_says_what_to_install(tmp_path, cli):
    (tmp_path / "a.cdl").write_text(HEADER % ("m", ""))
    result = cli("check", tmp_path, "-f", "concise", env={"PATH": ""})
    assert result.returncode == 2
    (line,) = result.stdout.splitlines()
    assert "install netcdf-bin" in line


@needs_ncgen
def test_an_attribute_may_be_named_string(tmp_path, site):
    (tmp_path / "a.cdl").write_text(HEADER % ("m", 'x:string = "x:string = 1" ;'))
    values = {"string": {"const": "x:string = 1"}}
    rule = {"summary": "Kept.", "select": {"name": "x"}, "check": "attributes"}
    mine = site(json.dumps({"rules": {"kept": rule | {"with": {"required": ["string"], "values": values}}}}))
    assert checker.check(tmp_path / "a.cdl", mine).ok
