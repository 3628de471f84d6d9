"""These networks prove the rule language: a site could have written each of them."""

import pytest

from checker.conventions import catalog, check_examples


@pytest.mark.parametrize("name", ["arm", "ameriflux", "toa5", "ioos"])
def test_every_rule_uses_a_general_check(name):
    used = {rule.check for rule in catalog.builtin(name).rules}
    assert used
    assert used <= set(check_examples.names())
