"""The fault tests ignore what the original already raises, so a faulty look-alike would blunt them."""

import lookalikes
import pytest

import checker
from checker.examples.write import write


@pytest.mark.parametrize(
    ("describe", "convention"),
    [
        (lookalikes.tower, "isfs"),
        (lookalikes.array, "isfs"),
        (lookalikes.fast, "isfs"),
        (lookalikes.summer, "libinsitu"),
        (lookalikes.winter, "libinsitu"),
    ],
)
def test_a_lookalike_is_detected_and_passes(tmp_path, describe, convention):
    report = checker.check(write(describe(), tmp_path))
    assert convention in report.files[0].conventions
    assert report.ok, [(each.rule, each.message) for each in report.findings]
