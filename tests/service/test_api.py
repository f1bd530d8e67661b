import io
import json
import tomllib

import pikepdf
import pytest

from tests.service.serving import TOML, bearing
from tests.support.specs import SAMPLES, run

CLEAT = SAMPLES / "lag-screw-cleat.toml"
CURL = "application/x-www-form-urlencoded"
SEAL = SAMPLES / "sample-seal.svg"


def with_seal(spec=CLEAT):
    return [("spec", (spec.name, spec.read_bytes())), ("files", (SEAL.name, SEAL.read_bytes()))]


@pytest.fixture(scope="module")
def record(service):
    reply = service.client.post("/api/render", files=with_seal())
    assert (reply.headers["content-type"], reply.headers["calcreport-status"]) == ("application/pdf", "pass")
    return reply.content


def test_check_gives_the_command_lines_json(service):
    assert service.client.post("/api/check", files=with_seal()).text == run("check", CLEAT, "--json").stdout.strip()


def test_toml_json_yaml_and_a_plain_part_are_equals(service):
    toml = service.client.post("/ui/toml", json=bearing()).text
    replies = [
        service.client.post("/api/check", json=bearing()),
        service.client.post("/api/check", content=toml, headers={"Content-Type": "Application/TOML; charset=utf-8"}),
        service.client.post("/api/check", content=json.dumps(bearing()), headers={"Content-Type": "application/yaml"}),
        service.client.post("/api/check", files={"spec": (None, toml)}),
    ]
    # 6000 × 2000 / (6000 sin² 30° + 2000 cos² 30°) = 4000
    assert [reply.json()["calcs"][0]["results"]["N"]["value"] for reply in replies] == pytest.approx([4000] * 4)


@pytest.mark.parametrize("media_type", [None, CURL, "text/plain", "application/octet-stream", "application/x-toml"])
def test_without_a_telling_content_type_the_content_tells(service, media_type):
    headers = {"Content-Type": media_type} if media_type else {}
    for text in (service.client.post("/ui/toml", json=bearing()).text, json.dumps(bearing())):
        reply = service.client.post("/api/check", content=text, headers=headers)
        assert reply.json()["calcs"][0]["results"]["N"]["value"] == pytest.approx(4000)


def test_a_spec_that_curl_has_run_into_one_line_is_explained(service):
    reply = service.client.post(
        "/api/check", content=CLEAT.read_text().replace("\n", ""), headers={"Content-Type": CURL}
    )
    assert (reply.status_code, "--data-binary" in reply.text) == (422, True)


def test_a_lone_part_or_a_bare_body_needs_no_name(service, record):
    assert service.client.post("/api/check", files={"file": ("job", json.dumps(bearing()))}).json()["status"] == "pass"
    assert service.client.post("/api/verify", content=record).json()["verdict"] == "intact"


def test_a_failing_joint_is_a_200(service):
    reply = service.client.post("/api/check", json=bearing(load=5000))
    assert (reply.status_code, reply.json()["status"], reply.headers["calcreport-status"]) == (200, "fail", "fail")


@pytest.mark.parametrize("route", ["check", "render", "design"])
def test_a_bad_spec_gets_the_command_lines_errors(service, route, tmp_path):
    spec = tmp_path / "bad.toml"
    spec.write_text(CLEAT.read_text().replace('"7 in"', '"7 lb"').replace("per_row", "pre_row"))
    reply = service.client.post(f"/api/{route}", files=with_seal(spec))
    errors = reply.json()["errors"]
    assert reply.status_code == 422
    assert {(error["calc"], error["key"]) for error in errors} == {("L1", "fastener.length"), ("L1", "layout.pre_row")}
    assert [f"Error: {error['text']}" for error in errors] == run("check", spec).stderr.splitlines()


def test_render_gives_the_command_lines_bytes(record, tmp_path):
    run("render", CLEAT, "-o", tmp_path / "out.pdf", "--no-cache", "--jobs", 1)
    assert record == (tmp_path / "out.pdf").read_bytes()


def test_html_is_given_on_request(service, tmp_path):
    run("render", CLEAT, "-o", tmp_path / "out.html", "--brief")
    asked = service.client.post("/api/render?format=html&brief=true", files=with_seal())
    accepted = service.client.post("/api/render?brief=true", files=with_seal(), headers={"Accept": "text/html"})
    assert asked.headers["content-type"] == "text/html; charset=utf-8"
    assert asked.content == accepted.content == (tmp_path / "out.html").read_bytes()


def test_design_gives_the_command_lines_json(service):
    reply = service.client.post("/api/design", params={"count": 1, "diameter": "1/2 in"}, files=with_seal())
    assert reply.json()["status"] == "found"
    assert reply.text == run("design", CLEAT, "--json", "-n", 1, "--diameter", "1/2 in").stdout.strip()


def test_design_sizes_members_that_give_no_size(service):
    wood = {"method": "nds-2024", "member": {"species": "DF #2"}}
    beam = wood | {"id": "B1", "type": "beam", "spans": "8 ft", "load": [{"kind": "D", "uniform": "100 plf"}]}
    post = wood | {"id": "P1", "type": "column", "height": "8 ft", "load": [{"reaction": "B1", "support": 1}]}
    reply = service.client.post("/api/design", params={"count": 1}, json={"calc": [beam, post]})
    assert [calc["status"] for calc in reply.json()["calcs"]] == ["found", "found"]


def test_verify_tells_an_intact_record_from_an_altered_one(service, record):
    altered = io.BytesIO()
    with pikepdf.open(io.BytesIO(record)) as pdf:
        del pdf.pages[-1]
        pdf.save(altered)
    intact = service.client.post("/api/verify", content=record, headers={"Content-Type": "application/pdf"})
    changed = service.client.post("/api/verify", files={"pdf": ("cut.pdf", altered.getvalue())})
    assert (intact.json()["verdict"], changed.json()["verdict"]) == ("intact", "altered")


def test_a_pdf_opens_as_its_spec(service, record):
    opened = service.client.post("/ui/open", files={"spec": ("old.pdf", record)}).json()
    assert opened["spec"]["calc"] == tomllib.loads(CLEAT.read_text())["calc"]


@pytest.mark.parametrize(
    "sample", sorted(set(SAMPLES.glob("*.toml")) - {SAMPLES / "firm.toml"}), ids=lambda path: path.stem
)
def test_a_sample_opened_and_downloaded_gives_the_same_results(service, sample):
    paths = [path for path in SAMPLES.rglob("*") if path.is_file() and path.suffix != ".pdf"]
    named = sample.read_text() + "".join(path.read_text() for path in paths if path.suffix == ".toml")
    files = [
        ("files", (path.relative_to(SAMPLES).as_posix(), path.read_bytes()))
        for path in paths
        if f'{path.name}"' in named
    ]
    opened = service.client.post("/ui/open", files=[("spec", (sample.name, sample.read_bytes())), *files]).json()
    downloaded = service.client.post("/ui/toml", json=opened["spec"]).content
    again = service.client.post("/api/check", files=[("spec", ("again.toml", downloaded)), *files])
    assert again.json() == json.loads(run("check", sample, "--json").stdout)


def test_the_preview_does_without_the_projects_files_and_names_them_all(service):
    spec = bearing(firm="firm.toml", fonts=["a.ttf"], engineer={"seal": "seal.png"})
    shown = service.client.post("/ui/preview?form=true", json=spec).json()
    assert sorted(shown["missing"]) == ["a.ttf", "firm.toml", "seal.png"]
    assert (shown["errors"], shown["calcs"][0]["printed"]) == ([], "0.75")


def test_warnings_come_in_a_header(service):
    sizeless = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>'
    files = [with_seal()[0], ("files", (SEAL.name, sizeless))]
    (warning,) = json.loads(service.client.post("/api/render?format=html", files=files).headers["calcreport-warnings"])
    assert "printed size" in warning


@pytest.mark.parametrize(
    ("method", "path", "options", "status"),
    [
        ("POST", "/api/check", {"content": b"x", "headers": {"Content-Type": "image/png"}}, 415),
        ("POST", "/api/check", {"content": b"x", "headers": TOML | {"Content-Encoding": "gzip"}}, 415),
        ("POST", "/api/check", {}, 422),
        ("POST", "/api/check", {"content": b"", "headers": TOML}, 422),
        ("POST", "/api/check", {"content": b"\xff\x00[[", "headers": TOML}, 422),
        ("POST", "/api/check", {"json": [1]}, 422),
        ("POST", "/api/check", {"content": b"x", "headers": {"Content-Type": "multipart/form-data"}}, 400),
        ("POST", "/api/check", {"content": b"x", "headers": {"Content-Type": "multipart/form-data; boundary=b"}}, 400),
        ("POST", "/api/check", {"files": {"one": ("a.toml", b""), "other": ("b.toml", b"")}}, 422),
        ("POST", "/api/check", {"files": [*with_seal(), ("files", (SEAL.name, b"another"))]}, 422),
        ("POST", "/api/render?format=doc", {"json": bearing()}, 422),
        ("POST", "/api/design?diameter=3", {"files": with_seal()}, 422),
        ("POST", "/api/verify", {"files": {"pdf": ("a.pdf", b"%PDF-1.7 and no more")}}, 422),
        ("POST", "/ui/preview?form=true", {"json": {"calc": [1]}}, 422),
        ("POST", "/ui/toml", {"json": [1]}, 422),
        ("GET", "/api/check", {}, 405),
        ("GET", "/docs", {}, 404),
    ],
)
def test_every_error_has_one_shape(service, method, path, options, status):
    reply = service.client.request(method, path, **options)
    assert reply.status_code == status
    assert reply.json()["errors"][0].keys() == {"id", "message", "key", "keys", "calc", "file", "place", "text"}


def test_openapi_lists_the_published_routes_and_its_references_resolve(service):
    reply = service.client.get("/openapi.json")
    routes = {"/api/check", "/api/render", "/api/design", "/api/verify", "/api/schema", "/healthz"}
    assert reply.json()["paths"].keys() == routes
    referred = {piece.partition('"')[0] for piece in reply.text.split('"$ref": "')[1:]}
    assert {"#/components/schemas/Calc"} < referred
    assert referred <= {f"#/components/schemas/{name}" for name in reply.json()["components"]["schemas"]}


def test_schema_is_the_command_lines(service):
    assert service.client.get("/api/schema").json() == json.loads(run("schema").stdout)
