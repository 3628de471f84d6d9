"""Damage to the user's cache costs time, and nothing else."""

import pytest

from checker.conventions import cache
from checker.support import usercache


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def damaged(content):
    """With each bit flipped in turn, and cut at each length."""
    for at in range(len(content)):
        yield from (content[:at] + bytes([content[at] ^ 1 << bit]) + content[at + 1 :] for bit in range(8))
        yield content[:at]


def test_a_damaged_convention_is_parsed_and_kept_again(tmp_path):
    (path := tmp_path / "site.yaml").write_text("rules: {max: 40}")
    cache.load(path)
    (entry,) = usercache.entry("").iterdir()
    sound = entry.read_bytes()
    for content in damaged(sound):
        entry.write_bytes(content)
        assert cache.load(path).data == {"rules": {"max": 40}}
        assert entry.read_bytes() == sound


def test_a_damaged_answer_is_worked_out_and_kept_again():
    usercache.memoize("memo", str.upper)("hpa")
    sound = usercache.entry("memo").read_bytes()
    for content in damaged(sound):
        usercache.entry("memo").write_bytes(content)
        assert usercache.memoize("memo", str.upper)("hpa") == "HPA"
        assert usercache.entry("memo").read_bytes() == sound


def test_an_entry_under_another_name_is_not_believed():
    usercache.memoize("upper", str.upper)("hPa")
    usercache.entry("upper").rename(usercache.entry("lower"))
    assert usercache.memoize("lower", str.lower)("hPa") == "hpa"
