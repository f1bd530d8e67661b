import pytest

from calcreport.printing.composition import compose
from calcreport.record.verify import rebuilding
from tests.support.authority import issue
from tests.support.records import record_of, signed_by


@pytest.fixture(scope="session")
def page_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("pages")


@pytest.fixture(autouse=True)
def laying_out_once(request, page_cache, monkeypatch):
    """Lets `verify` reuse the layout of any HTML that this run has laid out, which is most of its time.

    It still makes the HTML again, joins the pages and compares them.
    """
    monkeypatch.setenv("CALCREPORT_CACHE_DIR", str(page_cache))
    if "laying_out_afresh" not in request.fixturenames:
        monkeypatch.setattr(rebuilding, "compose", _compose_from_the_cache)


@pytest.fixture
def laying_out_afresh():
    """For a test of `verify` as users run it."""


def _compose_from_the_cache(*arguments, **options):
    return compose(*arguments, **options | {"use_cache": True})


@pytest.fixture(scope="session")
def authority():
    return issue("Test Authority")


@pytest.fixture(scope="session")
def engineer(authority):
    return issue("Engineer Name", authority)


@pytest.fixture(scope="session")
def checker(authority):
    return issue("Checker Name", authority, elliptic=True)


@pytest.fixture(scope="session")
def record():
    return record_of()


@pytest.fixture(scope="session")
def signed(record, engineer):
    return signed_by(engineer, record)
