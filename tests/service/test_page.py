"""The page, driven in headless Chromium."""

import json
import shutil
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

from calcreport.methods.registry import all_methods, find_method
from calcreport.record.reading import load_record
from calcreport.service.jobs.forms import forms
from calcreport.starters import starter_spec
from tests.service.driving import DROP, choose, download, field, method, open_tables, press, sheet, type_in, visit
from tests.service.serving import bearing, serving
from tests.support.authority import issue
from tests.support.records import record_of, signed_by
from tests.support.specs import SAMPLES, run

CLEAT, SEAL = SAMPLES / "lag-screw-cleat.toml", SAMPLES / "sample-seal.svg"


def test_from_an_empty_form_to_a_pdf_that_verifies_and_opens_again(page, service, tmp_path):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, service)
    method(page, "lag-screw usda-597").click()
    expect(page.locator("#verdict")).to_contain_text("To fill in")
    typed = {"title": "Cleat <b>A</b>", "fastener.diameter": "12.7 mm", "fastener.length": "7 in"}
    typed |= {"main.species": "coast Douglas fir", "main.thickness": "7 1/2 in", "layout.per_row": "2"}
    typed |= {"side.species": "coast Douglas fir", "side.thickness": "2 1/8 in", "load[1].lateral": "1 kip"}
    type_in(page, typed | {"main.angle": "0 deg", "side.angle": "0 deg"})
    assert "coast Douglas fir" in field(page, "main.species").evaluate("e => [...e.list.options].map(o => o.value)")
    expect(page.locator("#verdict strong")).to_contain_text("pass")
    expect(sheet(page).locator("h1")).to_have_text("L1: Cleat <b>A</b>")
    expect(sheet(page).locator("figure svg").first).to_contain_text("7 1/2 in")

    page.locator("#project").click()
    field(page, "project.name").fill("Deck")
    choose(page, "Choose a file for Seal", SEAL)
    expect(field(page, "project.engineer.seal")).to_have_value(SEAL.name)
    pdf, spec = download(page, "Download PDF", tmp_path), download(page, "Download spec", tmp_path)
    assert (pdf.name, spec.name) == ("Deck.pdf", "Deck.toml")
    assert load_record(pdf.read_bytes()).source().data == spec.read_bytes()
    (calc,) = json.loads(run("check", spec, "--json").stdout)["calcs"]
    expect(page.locator("#verdict .ratio b")).to_have_text(f"{calc['utilization']:.2f}")

    press(page, "New")
    page.evaluate(DROP, [pdf.name, list(pdf.read_bytes())])
    expect(page.get_by_role("dialog")).to_contain_text("Intact")
    press(page, "Open its spec")
    expect(field(page, "fastener.diameter")).to_have_value("12.7 mm")
    expect(page.locator("#verdict strong")).to_have_text("pass")
    expect(page.locator("#messages")).not_to_contain_text("Attach")
    assert all(url.startswith((service.url, "data:", "blob:")) for url in asked)


def needed(page):
    return page.locator("#form [aria-required]").evaluate_all("all => all.map(e => e.name)")


def test_an_nds_splice_is_led_from_an_empty_form_to_the_starters_result(page, service, tmp_path):
    visit(page, service)
    method(page, "bolt nds-2024").click()
    expect(field(page, "method")).to_have_value("nds-2024")
    expect(page.locator("#messages")).to_contain_text("Still needed")
    members = ["main.species", "main.thickness", "side.species", "side.thickness"]
    assert needed(page) == ["fastener.diameter", *members, "load[1].lateral"]

    field(page, "side.material").select_option("A36")
    typed = {"fastener.diameter": '3/4"', "main.species": "Douglas Fir-Larch", "main.size": "4x6"}
    type_in(page, typed | {"side.thickness": "6.35 mm", "side.count": "2", "load[1].lateral": "1 kip"})
    expect(page.locator("#verdict strong")).to_have_text("incomplete")
    assert {"main.end_distance", "main.tension_strength"} < set(needed(page))
    page.locator("#messages").get_by_role("button", name="main member's end distance").first.click()
    expect(field(page, "main.end_distance")).to_be_focused()
    page.locator('[data-key="main"] > details:not([open]):has([data-fault="needed"]) > summary').click()

    typed = {"main.end_distance": "6 in", "main.edge_distance": "2.75 in", "main.elastic_modulus": "1600 ksi"}
    typed |= {"main.tension_strength": "750 psi", "main.shear_strength": "180 psi", "side.width": "3 in"}
    type_in(page, typed | {"layout.per_row": "3", "layout.spacing": "3 in"})
    press(page, "Add combined case")
    field(page, "load[2].lateral").fill("4.2 kip")
    field(page, "load[2].duration").select_option("snow")
    # Row tear-out: 3 bolts × 180 psi × 1.15 × 3.5 in × 3 in = 6521 lb, against 4200 lb
    expect(page.locator("#verdict .ratio b")).to_have_text("0.64")
    expect(page.locator("#verdict")).to_contain_text("Load 2")
    expect(page.locator("[data-fault], #form label em")).to_have_count(0)
    assert run("check", download(page, "Download spec", tmp_path)).exit_code == 0


def test_a_ledgers_wood_comes_back_after_steel_is_tried(page, service):
    visit(page, service)
    choose(page, "Open…", SAMPLES / "deck-ledger.toml", SEAL)
    species = field(page, "side.species").input_value()
    field(page, "side.material").evaluate("e => { e.closest('details').open = true }")
    field(page, "side.material").select_option("A36")
    expect(field(page, "side.species")).to_be_hidden()
    field(page, "side.material").select_option("")
    expect(field(page, "side.species")).to_have_value(species)
    expect(page.locator("#verdict strong")).to_have_text("pass")


def test_a_spec_asks_for_its_schedule_and_is_saved_as_it_was_written(page, service, tmp_path):
    deck = SAMPLES / "deck.toml"
    visit(page, service)
    choose(page, "Open…", deck)
    choose(page, "Choose deck-schedule.csv…", SAMPLES / "deck-schedule.csv")
    expect(page.locator("#calcs b")).to_have_text(["J1", "J2", "J3", "J4"])
    page.locator("#calcs button").last.click()
    field(page, "title").fill("Changed")
    page.reload()
    saved = download(page, "Download spec", tmp_path).read_text()
    assert saved == deck.read_text().replace("Tie to joist, exposed", "Changed")


def test_the_keyboard_alone_will_do(page, service):
    def tab_to(control):
        for _ in range(60):
            if control.evaluate("e => e === document.activeElement"):
                return
            page.keyboard.press("Tab")
        pytest.fail("the Tab key never reached it")

    visit(page, service)
    tab_to(page.locator(".historic > summary"))
    page.keyboard.press("Enter")
    tab_to(method(page, "bearing fpl-1203"))
    page.keyboard.press("Enter")
    typed = {
        "Allowable value along the grain": "6 kip",
        "Allowable value across the grain": "2 kip",
        "Angle of the load to the grain": "30 deg",
        "Lateral load": "1 kip",
    }
    for label, text in typed.items():
        tab_to(page.get_by_label(label, exact=True))
        page.keyboard.type(text)
    expect(page.locator("#verdict .ratio b")).to_have_text("0.25")
    with page.expect_download() as started:
        page.keyboard.press("Control+s")
    assert tomllib.loads(started.value.path().read_text())["calc"][0]["angle"] == "30 deg"
    tab_to(page.get_by_role("button", name="Remove load 1"))
    page.keyboard.press("Enter")
    expect(page.locator("#verdict strong")).to_have_text("capacity")
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict .ratio b")).to_have_text("0.25")


def test_an_error_stands_beside_its_field_and_no_old_verdict_stays(page, service, tmp_path):
    open_tables(page, service, bearing(), tmp_path)
    expect(page.locator("#verdict .ratio b")).to_have_text("0.75")
    field(page, "load[1].lateral").fill("5 in")
    expect(field(page, "load[1].lateral")).to_have_attribute("aria-invalid", "true")
    expect(page.locator('[data-key="load[1].lateral"] .fault')).to_contain_text("is a length")
    expect(page.locator("#verdict strong")).to_have_text("Not checked")
    expect(page.locator("#paper")).to_have_attribute("data-state", "stale")
    field(page, "load[1].lateral").fill("5 kip")
    expect(page.locator("#verdict .ratio b")).to_have_text("1.25")
    expect(page.locator("[data-fault]")).to_have_count(0)
    field(page, "load[1].lateral").fill("5 lb")
    expect(page.locator('[data-key="load[1].lateral"] .fault')).to_contain_text("far outside practice")
    expect(page.locator("#verdict strong")).to_have_text("pass")


def test_calcs_are_added_copied_removed_and_brought_back(page, service, tmp_path):
    badges = page.locator("#calcs .badge")
    open_tables(page, service, bearing(), tmp_path)
    press(page, "Copy")
    field(page, "load[1].lateral").fill("8 kip")
    press(page, "Add a calc")
    method(page, "lag-screw usda-597").click()
    expect(badges).to_have_text(["0.75", "fail 2.00", "to fill in"])
    page.locator("#calcs button").nth(1).click()
    expect(sheet(page).locator("h1")).to_have_text("B2")
    press(page, "Remove")
    expect(badges).to_have_text(["0.75", "to fill in"])
    press(page, "Undo")
    expect(badges).to_have_text(["0.75", "fail 2.00", "to fill in"])
    press(page, "Move earlier")
    expect(page.locator("#calcs b")).to_have_text(["B2", "B1", "L1"])


def test_work_and_its_files_survive_a_reload(page, service):
    visit(page, service)
    choose(page, "Open…", SEAL, CLEAT)
    field(page, "title").fill("Typed just now")
    page.reload()
    expect(sheet(page).locator("h1")).to_have_text("L1: Typed just now")
    expect(sheet(page).locator(".seal img")).to_be_visible()


def test_keys_that_the_form_does_not_know_are_kept(page, service, tmp_path):
    tables = bearing() | {"later": [1, {"a": True}]}
    tables["calc"][0] |= {"gap": "1 in", "odd": {"x": [[1, 2]]}}
    open_tables(page, service, tables, tmp_path)
    expect(page.locator('[data-key="odd"] .fault')).to_contain_text("not a known key")
    expect(page.locator('[data-key="gap"]')).to_contain_text("not used by this method")
    field(page, "title").fill("Edited")
    tables["calc"][0]["title"] = "Edited"
    assert tomllib.loads(download(page, "Download spec", tmp_path).read_text()) == tables


def suits(key, calc):
    """A member's fields are those of its material."""
    table, _, name = key.partition(".")
    if key in ("load.reaction", "load.support", "load.times", "load.as"):  # a reaction is an entry of its own kind
        return False
    if "joint" in find_method(calc["type"], calc.get("method", "custom")).keys and key in forms()["jointKeys"]:
        return forms()["jointKeys"][key] == calc.get("joint")
    if table == "step":  # and a step's are those of its kind, which the submittal's tests try
        return False
    materials = forms()["memberKeys"].get(name.partition(".")[0]) if table in ("main", "side") else None
    return not materials or forms()["materials"].get(calc.get(table, {}).get("material"), "wood") in materials


def test_every_key_of_every_method_has_a_field(page, service, tmp_path):
    methods = all_methods()
    starters = [tomllib.loads(starter_spec(method.type, method.name))["calc"][0] for method in methods]
    open_tables(page, service, {"calc": [{**calc, "id": f"C{n}"} for n, calc in enumerate(starters)]}, tmp_path)
    for number, offered in enumerate(methods):
        page.locator("#calcs button").nth(number).click()
        expect(sheet(page).locator("h1")).to_contain_text(f"C{number}")
        assert page.locator("#form .raw, #form label em").count() == 0
        shown = page.locator("#form [data-key]").evaluate_all("all => all.map(e => e.dataset.key)")
        shown = {key.replace("[1]", "") for key in shown}
        empty_lists = {key for key in shown if not any(other.startswith(f"{key}.") for other in shown)}
        absent = [key for key in offered.keys if key not in shown and key.rpartition(".")[0] not in empty_lists - {""}]
        assert [key for key in absent if suits(key, starters[number])] == []


def test_a_schedule_opens_as_calcs(page, service, tmp_path):
    rows = ["id,type,method,parallel (lb),perpendicular (lb),angle (deg),load.lateral (lb)"]
    rows += [f"S{load},bearing,fpl-1203,6000,2000,30,{load}" for load in (1000, 2000)]
    (tmp_path / "joints.csv").write_text("\n".join(rows))
    visit(page, service)
    choose(page, "Open…", tmp_path / "joints.csv")
    expect(page.locator("#calcs .badge")).to_have_text(["0.25", "0.50"])


def test_in_a_long_spec_only_what_changed_is_worked_again(page, service, tmp_path):
    tables = {"calc": [bearing(f"B{number}", load=40 * number)["calc"][0] for number in range(1, 41)]}
    badges = [f"{number / 100:.2f}" for number in range(1, 41)]
    open_tables(page, service, tables, tmp_path)
    expect(page.locator("#calcs .badge")).to_have_text(badges)
    page.locator("#calcs button").nth(1).click()
    with page.expect_response(
        lambda reply: "preview" in reply.url and reply.json()["calcs"][0]["status"] == "fail"
    ) as got:
        field(page, "load[1].lateral").fill("8 kip")
    assert [verdict["id"] for verdict in got.value.json()["calcs"]] == ["B2"]
    page.locator("#project").click()
    expect(page.locator("#verdict")).to_contain_text("Worst of 40 calcs, B2")
    expect(page.locator("#calcs .badge")).to_have_text([badges[0], "fail 2.00", *badges[2:]])
    page.locator("#calcs button").nth(1).click()
    field(page, "id").fill("b40")
    expect(page.locator("#calcs .badge.error")).to_have_count(1)


def test_a_note_keeps_its_line_breaks(page, service, tmp_path):
    open_tables(page, service, bearing(notes=["One\nTwo"]), tmp_path)
    page.locator("#project").click()
    field(page, "project.notes[1]").press("Control+End")
    page.keyboard.type("!")
    assert tomllib.loads(download(page, "Download spec", tmp_path).read_text())["project"]["notes"] == ["One\nTwo!"]


def test_a_signed_pdf_is_intact_once_its_authority_is_trusted(page, service, tmp_path):
    authority = issue("Test Authority")
    with ThreadPoolExecutor(1) as thread:  # signing needs an event loop, and Playwright holds this thread's
        signing = thread.submit(signed_by, issue("Engineer Name", authority), record_of())
    (tmp_path / "signed.pdf").write_bytes(signing.result())
    (tmp_path / "root.pem").write_bytes(authority.pem)
    visit(page, service)
    choose(page, "Verify a PDF…", tmp_path / "signed.pdf")
    expect(page.locator(".finding strong")).to_have_text("Signer not trusted")
    expect(page.get_by_role("dialog")).not_to_contain_text("--trust")
    choose(page, "Trust a certificate…", tmp_path / "root.pem")
    expect(page.get_by_role("dialog")).to_contain_text("valid, and the signer is trusted")
    expect(page.locator(".finding strong")).to_have_text("Intact")


def test_a_proposed_size_goes_into_the_form(page, service):
    visit(page, service)
    choose(page, "Open…", CLEAT)
    field(page, "load[1].lateral").fill("2 kip")
    expect(page.locator("#verdict strong")).to_have_text("fail")
    press(page, "Size…")
    page.get_by_role("dialog").get_by_role("button", name="Use").first.click()
    expect(page.locator("#verdict strong")).to_have_text("pass")


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1024, 768), (768, 1024)])
def test_form_verdict_and_drawing_are_in_view_on_a_laptop_and_a_tablet(page, service, width, height):
    page.set_viewport_size({"width": width, "height": height})
    visit(page, service)
    choose(page, "Open…", CLEAT, SEAL)
    for part in (field(page, "fastener.diameter"), page.locator("#verdict .ratio"), page.locator("#download-pdf")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(sheet(page).locator("figure").first).to_be_in_viewport(ratio=0.9)
    for root in (page.locator("html"), page.locator("#form"), page.frame_locator("#sheet").locator("html")):
        assert root.evaluate("e => e.scrollWidth <= e.clientWidth")


def test_a_watched_file_is_followed_behind_a_token(page, tmp_path):
    spec, token = tmp_path / CLEAT.name, "a-token-for-these-tests"
    shutil.copy(CLEAT, spec)
    with serving(watched=spec, token=token) as watching:
        page.clock.install()
        page.goto(watching.url)
        page.get_by_label("Token", exact=True).fill(token)
        press(page, "Continue")
        expect(page.locator("#messages")).to_contain_text(SEAL.name)
        shutil.copy(SEAL, tmp_path)
        expect(page.locator("#verdict strong")).to_have_text("pass")
        spec.write_text(CLEAT.read_text().replace('"1000 lb"', "1000 lb"))
        expect(page.locator("#messages")).to_contain_text("line 26")
        spec.write_text(CLEAT.read_text().replace("1000 lb", "9000 lb"))
        expect(sheet(page).locator(".verdict")).to_contain_text("FAIL")
        press(page, "Edit a copy")
        expect(field(page, "load[1].lateral")).to_have_value("9000 lb")
        page.clock.run_for(5000)  # the next look at the file falls due, with no file to follow
        page.close()
