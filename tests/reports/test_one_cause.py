"""One cause across many variables reads as one entry."""

import pytest

from checker.examples.write import write


@pytest.mark.parametrize("form", ["text", "markdown", "github"])
def test_the_message_stands_once(cli, site, tmp_path, form):
    variables = {f"v{number}": {"attributes": {"units": "parsnips"}, "data": 1} for number in range(30)}
    path = write({"dimensions": {"n": 2}, "variables": variables}, tmp_path)
    output = cli("check", "-f", form, "-c", site("rules: {units: {select: {}, check: units}}"), path).stdout
    assert output.count("UDUNITS cannot read") == 1
    assert "also v1" in output
