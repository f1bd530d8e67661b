import logging

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_weasyprint_messages(request, caplog):
    """WeasyPrint logs what it could not draw and carries on, so any message fails the test."""
    yield
    records = [r for r in caplog.get_records("call") if r.name == "weasyprint" and r.levelno >= logging.WARNING]
    if "expects_weasyprint_messages" not in request.fixturenames:
        assert not [record.getMessage() for record in records]


@pytest.fixture
def expects_weasyprint_messages():
    """For a test of how such messages are reported."""


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """An empty cache of the test's own, as the folder that holds its entries."""
    monkeypatch.setenv("CALCREPORT_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache" / "parts"
