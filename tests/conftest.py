import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from checker.conventions import catalog
from checker.conventions.model import merge
from checker.examples import base
from checker.examples.write import write

ROOT = Path(__file__).resolve().parent.parent

_CACHE = tempfile.TemporaryDirectory(prefix="stationlint-tests-")
os.environ["STATIONLINT_DEBUG"] = "1"
os.environ["XDG_CACHE_HOME"] = _CACHE.name
# Subprocesses import this checkout, and not a copy that is installed.
os.environ["PYTHONPATH"] = str(ROOT)

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

SLOW_FIXTURES = {"cli", "corpus", "serve"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that runs the command, reads the corpus or starts a server is slow without having to say so."""
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def corpus():
    """The folder of real files that STATIONLINT_CORPUS names."""
    folder = os.environ.get("STATIONLINT_CORPUS")
    if not folder:
        pytest.skip("STATIONLINT_CORPUS is not set")
    return Path(folder).resolve()


@pytest.fixture(scope="module", params=["synthetic", pytest.param("real", marks=pytest.mark.slow)])
def locate(request, tmp_path_factory):
    """Give the path of an ``edits.Original``. A test runs twice: on its look-alike, and on the real file."""
    if request.param == "real":
        corpus = request.getfixturevalue("corpus")
        return lambda original: corpus / original.real
    return cache(lambda original: write(original.lookalike(), tmp_path_factory.mktemp("lookalike")))


@pytest.fixture
def make(tmp_path_factory):
    """Write a convention's example dataset, with patches, and give its path."""

    def make(convention, *patches):
        spec = base(catalog.builtin(convention))
        for patch in patches:
            spec = merge(spec, patch)
        return write(spec, tmp_path_factory.mktemp("data"))

    return make


@pytest.fixture
def cli():
    """Run the real command. The result has ``json`` if it printed a JSON report."""

    def cli(*arguments, cwd=ROOT, env=None, timeout=120):
        result = subprocess.run(
            [sys.executable, "-m", "checker", *map(str, arguments)],
            capture_output=True,
            text=True,
            cwd=cwd,
            env={**os.environ, "COLUMNS": "80", **(env or {})},
            timeout=timeout,
        )
        assert "Traceback" not in result.stderr
        assert "internal error" not in result.stderr
        result.json = json.loads(result.stdout) if result.stdout.startswith("{") else None
        return result

    return cli


@pytest.fixture
def site(tmp_path):
    """Write a site's convention file."""

    def site(text, name="site.yaml"):
        path = tmp_path / name
        path.write_text(text)
        return path

    return site
