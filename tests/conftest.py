import os

import pytest
from hypothesis import settings

from validation.records import REAL_DATA

pytest.register_assert_rewrite("tests.audit")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    """The folder of public files. Expected values for them are in `reference`, beside it."""
    folder = REAL_DATA
    if not folder.is_dir():
        outcome = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        outcome(f"no real data at {folder}; set SEAWORTH_REAL_DATA")
    return folder.resolve()


@pytest.fixture
def exact_shards(monkeypatch):
    """For a test that is finer than the rounding of a life's months and years, which has a test of its own."""
    monkeypatch.setattr("seaworth.execution.digest._round", lambda table: table)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.get_closest_marker("workflow"))  # the slow ones first, so workers end together
    for item in items:
        if "real_data" in item.fixturenames:
            item.add_marker(pytest.mark.real_data)
