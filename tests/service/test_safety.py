import json
import socket
import tempfile

import pytest

from calcreport.service.settings import Settings
from tests.service.serving import TOML, bearing, serving
from tests.support.specs import SAMPLES

TOKEN = "a-token-for-these-tests"
ROUTES = ["/api/check", "/api/render", "/api/render?format=html", "/api/design"]


def naming(key, name):
    if key == "schedule":
        return {**bearing(), "schedule": name}
    return bearing(**{"seal": {"engineer": {"seal": name}}, "firm": {"firm": name}, "fonts": {"fonts": [name]}}[key])


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("key", ["seal", "firm", "fonts", "schedule"])
def test_a_file_on_the_server_is_as_absent_as_any_other(service, route, key, tmp_path):
    path = tmp_path / {"seal": "a.svg", "firm": "a.toml", "fonts": "a.ttf", "schedule": "a.csv"}[key]
    absent = service.client.post(route, json=naming(key, str(path)))
    path.write_bytes((SAMPLES / "sample-seal.svg").read_bytes() if key == "seal" else b'name = "Private"')
    present = service.client.post(route, json=naming(key, str(path)))
    assert (present.status_code, present.text) == (422, absent.text)
    assert "not sent" in present.text


@pytest.mark.parametrize("route", ROUTES)
def test_a_firms_logo_must_be_sent_too(service, route):
    firm = f"logo = '{SAMPLES / 'sample-seal.svg'}'"
    files = {"spec": ("a.json", json.dumps(bearing(firm="firm.toml"))), "files": ("firm.toml", firm)}
    reply = service.client.post(route, files=files)
    assert (reply.status_code, reply.json()["errors"][0]["key"]) == (422, "logo")


def test_no_url_is_fetched(service):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/seal.svg"
        seal = f'<svg xmlns="http://www.w3.org/2000/svg" width="1in" height="1in"><image href="{url}"/></svg>'
        spec = bearing(status="final", date="2026-12-21", engineer={"seal": "seal.svg"})
        named = service.client.post("/api/render", json=naming("seal", url))
        inside = service.client.post(
            "/api/render", files={"spec": ("a.json", json.dumps(spec)), "f": ("seal.svg", seal)}
        )
        assert (named.status_code, inside.status_code) == (422, 422)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.mark.parametrize("path", ["/page/..%2Fapp.py", "/page/%2E%2E", "/page/app.py", "/fonts/..%2F__init__.py"])
def test_only_the_pages_own_files_are_served(service, path):
    assert service.client.get(path).status_code == 404


def test_a_large_upload_stays_off_the_disk(service, monkeypatch):
    spilled = []
    monkeypatch.setattr(tempfile.SpooledTemporaryFile, "rollover", lambda file: spilled.append(file))
    files = {"spec": ("a.json", json.dumps(bearing())), "files": ("spare.png", bytes(2_000_000))}
    assert service.client.post("/api/check", files=files).status_code == 200
    assert not spilled


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8000", 200),
        ("[::1]:8000", 200),
        ("CALC.example", 200),
        ("other.example", 400),
        ("localhost.other.example", 400),
        ("localhost:80@other.example", 400),
        ("192.0.2.7", 400),
        ("", 400),
    ],
)
def test_the_host_header_is_checked(service, host, status):
    assert service.client.get("/healthz", headers={"Host": host}).status_code == status


def test_another_sites_page_is_refused(service):
    origins = [service.url, "https://calc.example", "https://other.example", "http://127.0.0.1:1", "null"]
    replies = [service.client.post("/api/check", json=bearing(), headers={"Origin": origin}) for origin in origins]
    assert [reply.status_code for reply in replies] == [200, 200, 403, 403, 403]


def test_bodies_are_capped_whether_or_not_their_length_is_stated(service):
    stated = service.client.post("/api/check", content=bytes(3_000_001), headers=TOML)
    chunked = service.client.post("/api/check", content=(bytes(100_000) for _ in range(31)), headers=TOML)
    assert (stated.status_code, chunked.status_code) == (413, 413)
    assert "3 MB" in chunked.text


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.7", "calc.example"])
def test_any_address_but_loopback_needs_a_token(host):
    with pytest.raises(ValueError, match="needs a token"):
        Settings(host=host)
    with pytest.raises(ValueError, match="16 or more"):
        Settings(host=host, token="short")
    assert Settings(host=host, token=TOKEN).host == host


def test_with_a_token_only_the_page_and_healthz_are_open():
    # The settings are those of a shared installation, but the socket is on loopback, as always here.
    with serving(host="0.0.0.0", token=TOKEN) as shared:
        client, bearer = shared.client, {"Authorization": f"Bearer {TOKEN}"}
        public = ("/", "/page/main.js", "/page/jobs/store.js", "/page/forms/series.js", "/healthz")
        assert {client.get(path).status_code for path in public} == {200}
        assert {client.get(path).status_code for path in ("/api/schema", "/ui/watched", "/openapi.json")} == {401}
        assert (
            client.post("/api/check", json=bearing(), headers={"Authorization": f"Bearer {TOKEN}x"}).status_code == 401
        )
        assert client.post("/api/check", json=bearing(), headers=bearer).status_code == 200
        assert client.get("/healthz", headers={"Host": "192.0.2.7:8000"}).status_code == 200
        assert client.get("/healthz", headers={"Host": "other.example", **bearer}).status_code == 400
