"""The named joints, the stamp that a browser remembers, and the files that are chosen."""

import pytest
from playwright.sync_api import expect

from calcreport.record.reading import load_record
from calcreport.service.jobs.cards import cards
from calcreport.sheet.drawings import draw
from tests.service.driving import choose, download, field, method, press, save_stamp, saved_spec, sheet, type_in, visit
from tests.support.drawings import drawing_faults
from tests.support.specs import SAMPLES, worked

SEAL = SAMPLES / "sample-seal.svg"
LEDGER = {
    "side.size": "2x10 PT SYP #2",
    "main.size": "4x10 DF #2",
    "fastener.size": '1/2"Ø x 5"',
    "layout.every": '6" o.c.',
    "tributary": "5 ft",
    "load[1].lateral": "15 psf",
    "load[2].lateral": "40 psf",
}
# Every box that is typed in or chosen from, and every file that is asked for
COUNTING = """
    window.entered = new Set();
    addEventListener("input", (event) => entered.add(event.target.name), true);
    addEventListener("click", ({ target }) => target.textContent === "Choose…" && entered.add(target.ariaLabel), true);
"""
JOINTS = ("ledger", "beam-to-post", "splice", "sill", "bracket")
NAMED = {
    f"{card['name']}, {each['label']}": each for card in cards() for each in card["choices"] if card["name"] in JOINTS
}


def start_a_ledger(page):
    press(page, "Ledger: Lag screws")
    expect(field(page, "side.size")).to_be_focused()
    type_in(page, LEDGER)
    expect(page.locator("#verdict strong")).to_have_text("pass")


def enter_the_stamp(page):
    page.locator("#project").click()
    type_in(page, {"project.engineer.name": "Engineer Name", "project.engineer.license": "00000"})
    choose(page, "Choose a file for Seal", SEAL)
    expect(page.locator("#messages")).to_contain_text("The seal is left off")


def make_final(page):
    page.locator("#messages").get_by_role("button", name="Make final").click()
    expect(sheet(page).locator(".seal img").first).to_be_visible()


@pytest.mark.parametrize("name", NAMED)
def test_each_cards_example_passes_and_is_drawn_with_its_members_named(name):
    calculation = worked(NAMED[name]["filled"])
    assert (calculation.status, calculation.conditions) == ("pass", ())
    assert drawing_faults(calculation.figure) == []
    assert NAMED[name]["roles"]["side"].lower() in draw(calculation.figure, "us")


def test_the_page_opens_on_the_named_joints(page, service):
    visit(page, service)
    for name in ("Ledger", "Beam to post", "Splice", "Sill", "Bracket"):
        expect(page.get_by_role("group", name=name, exact=True).locator("img")).to_be_in_viewport()
    for name in ("nail nds-2024 sill", "wood-screw nds-2024", "structural-screw nds-2024 ledger"):
        expect(page.locator(f'[data-method="{name}"]')).to_be_visible()
    expect(page.locator('[data-method="lag-screw usda-597"]')).to_be_hidden()


def test_a_stamped_ledger_takes_ten_fields_and_the_next_takes_none_for_the_stamp(page, service, tmp_path):
    page.add_init_script(COUNTING)
    visit(page, service)
    start_a_ledger(page)
    expect(page.locator("#form details[open]")).to_have_count(0)
    enter_the_stamp(page)
    make_final(page)
    assert page.evaluate("entered.size") == 10
    save_stamp(page)
    assert b'status = "final"' in load_record(download(page, "Download PDF", tmp_path).read_bytes()).source().data

    press(page, "New")
    expect(page.locator("#welcome")).to_be_visible()
    visit(page, service)
    start_a_ledger(page)
    make_final(page)
    expect(sheet(page)).to_contain_text("Engineer Name")
    assert page.evaluate("entered.size") == len(LEDGER)


def test_only_a_stamp_that_was_saved_is_remembered_and_it_can_be_forgotten(page, service, tmp_path):
    visit(page, service)
    press(page, "Ledger: Bolts")
    enter = {"project.engineer.name": "Engineer Name"}
    page.locator("#project").click()
    type_in(page, enter)
    save_stamp(page)
    (tmp_path / "theirs.toml").write_text(
        (SAMPLES / "lag-screw-cleat.toml").read_text().replace("Engineer Name", "Other")
    )
    choose(page, "Open…", tmp_path / "theirs.toml", SEAL)
    expect(sheet(page)).to_contain_text("Other")
    press(page, "New")
    press(page, "Ledger: Bolts")
    page.locator("#project").click()
    assert saved_spec(page, tmp_path)["project"] == {"engineer": {"name": "Engineer Name"}}
    press(page, "Forget my stamp")
    press(page, "Forget")
    expect(page.locator("#office")).to_have_count(0)
    press(page, "New")
    press(page, "Ledger: Bolts")
    expect(field(page, "side.size")).to_be_visible()
    assert "project" not in saved_spec(page, tmp_path)


def test_the_firms_file_is_remembered_with_its_logo(page, service, tmp_path):
    (tmp_path / "firm.toml").write_text('name = "Firm Name"\nlogo = "logo.svg"\n')
    (tmp_path / "logo.svg").write_text(SEAL.read_text().replace("SAMPLE", "LOGO"))
    visit(page, service)
    start_a_ledger(page)
    page.locator("#project").click()
    page.locator("#form > details > summary").first.click()
    choose(page, "Choose a file for Firm's file", tmp_path / "firm.toml")
    choose(page, "Attach logo.svg…", tmp_path / "logo.svg")
    expect(sheet(page)).to_contain_text("Firm Name")
    save_stamp(page)
    press(page, "New")
    start_a_ledger(page)
    expect(sheet(page)).to_contain_text("Firm Name")
    expect(page.locator("#messages")).not_to_contain_text("logo.svg")


def test_a_chosen_file_is_not_lost_or_left_idle_in_silence(page, service, tmp_path):
    visit(page, service)
    start_a_ledger(page)
    enter_the_stamp(page)
    (namesake := tmp_path / SEAL.name).write_text(SEAL.read_text().replace("SAMPLE", "SKETCH"))
    choose(page, "Open…", namesake)
    expect(page.locator("#messages")).to_contain_text("sample-seal-2.svg is attached, but nothing in the spec names it")
    press(page, "Remove it")
    expect(page.locator("#messages")).not_to_contain_text("sample-seal-2.svg")


def test_the_rest_is_a_click_away_with_what_was_taken_for_it(page, service):
    visit(page, service)
    start_a_ledger(page)
    page.locator('[data-key="main"] > details > summary').click()
    expect(field(page, "main.angle")).to_have_attribute("placeholder", "(90°)")
    expect(field(page, "main.edge_distance")).to_have_attribute("placeholder", "(as required)")
    field(page, "main.angle").fill("0 deg")
    expect(page.locator('[data-key="main"] > legend > span')).to_have_text("Stud")


def test_a_fault_in_a_members_wood_stands_by_the_size_that_holds_it(page, service):
    visit(page, service)
    start_a_ledger(page)
    for typed, told in (("4x10", "has no wood"), ("4x10 Teak", "Teak")):
        field(page, "main.size").fill(typed)
        expect(page.locator('[data-key="main"]')).to_contain_text(told)
        expect(page.locator("#form details[open]")).to_have_count(0)


def test_a_load_of_another_kind_is_one_click_and_one_field(page, service, tmp_path):
    visit(page, service)
    start_a_ledger(page)
    press(page, "Add snow")
    page.keyboard.type("150 psf")
    expect(page.locator("#verdict")).to_contain_text("S)")
    assert saved_spec(page, tmp_path)["calc"][0]["load"][2] == {"kind": "S", "lateral": "150 psf"}


def test_each_material_has_its_own_keys(page, service):
    def offered(table):
        names = page.locator(f'[data-key="{table}"] [name]').evaluate_all("all => all.map(e => e.name)")
        return {name.split(".")[1] for name in names} & {"grade", "buckling_length", "compressive_strength"}

    visit(page, service)
    method(page, "bolt nds-2024 sill").click()
    expect(field(page, "main.compressive_strength")).to_be_visible()
    assert (offered("main"), offered("side")) == ({"compressive_strength"}, {"grade"})
    field(page, "main.material").select_option("A36")
    assert offered("main") == {"buckling_length"}
    field(page, "main.material").select_option("osb")
    assert offered("main") == set()
