"""The engineer's own steps, links, notes, sketches and appendices, on the page."""

from playwright.sync_api import expect

from calcreport.record.reading import load_record
from tests.service.driving import choose, download, field, open_tables, press, saved_spec, sheet, type_in, unfold, visit
from tests.service.serving import bearing
from tests.support.specs import SAMPLES

PICTURE = SAMPLES / "sample-seal.svg"


def takeoff(force):
    return {"id": "D1", "type": "custom", "step": [{"given": f"V = {force}"}]}


def test_steps_are_added_moved_and_corrected_by_keyboard(page, service, tmp_path):
    visit(page, service)
    press(page, "Your own calculation: Start")
    for kind, typed in (
        ("given", ["q = 50 psf"]),
        ("formula", ["w = q*L/2", "Load", "Statics"]),
        ("given", ["L = 12 ft"]),
    ):
        page.get_by_role("button", name=f"Add {kind}").press("Enter")
        for text in typed:
            page.keyboard.type(text)
            page.keyboard.press("Tab")
    expect(field(page, "step[2].formula")).to_have_attribute("aria-invalid", "true")
    page.get_by_role("button", name="Move step 3 earlier").press("Enter")
    expect(page.get_by_role("button", name="Move step 2 earlier")).to_be_focused()
    press(page, "Add check")
    type_in(page, {"step[4].check": "w <= 400 plf", "step[4].source": "Detail 4"})
    expect(page.locator("#verdict .ratio b")).to_have_text("0.75")  # 50 psf × 6 ft = 300 plf
    assert [next(iter(step)) for step in saved_spec(page, tmp_path)["calc"][0]["step"]] == [
        "given",
        "given",
        "formula",
        "check",
    ]


def test_a_link_is_offered_and_follows_its_source_in_a_long_spec(page, service, tmp_path):
    others = [bearing(f"B{number}")["calc"][0] for number in range(1, 36)]
    open_tables(page, service, {"calc": [takeoff("1000 lb"), *others]}, tmp_path)
    linked = page.locator("#calcs button").nth(1)
    expect(linked.locator(".badge")).to_have_text("0.75")
    linked.click()
    field(page, "load[1].lateral").focus()
    expect(page.locator("#links option")).to_have_attribute("value", "V from D1")
    field(page, "load[1].lateral").fill("V from D1")
    expect(page.locator("#verdict .ratio b")).to_have_text("0.25")  # against 4000 lb
    page.locator("#calcs button").first.click()
    field(page, "step[1].given").fill("V = 2000 lb")
    expect(linked.locator(".badge")).to_have_text("0.50")
    field(page, "step[1].given").fill("V = ")
    expect(linked.locator(".badge")).to_have_text("error")


def test_a_joint_whose_load_is_linked_can_be_sized(page, service, tmp_path):
    open_tables(page, service, {"calc": [takeoff("2000 lb")]}, tmp_path)
    press(page, "Add a calc")
    page.get_by_role("dialog").get_by_role("button", name="Splice: Bolts").click()
    press(page, "Example")
    field(page, "load[1].lateral").fill("V from D1")
    press(page, "Size…")
    expect(page.get_by_role("dialog")).to_contain_text("What passes for")


def test_notes_sketches_and_appendices_reach_the_short_copy(page, service, tmp_path):
    open_tables(page, service, bearing(), tmp_path)
    unfold(page, "Notes")
    press(page, "Add note")
    page.keyboard.type("Verify in the field.")
    unfold(page, "Sketches")
    press(page, "Add sketch")
    choose(page, "Choose a file for File", PICTURE)
    expect(sheet(page)).to_contain_text("Verify in the field.")
    expect(field(page, "sketch[1].file")).to_have_value(PICTURE.name)

    page.locator("#project").click()
    press(page, "Add appendix")
    field(page, "appendix[1].title").fill("Maker's page")
    (tmp_path / "maker.svg").write_text(PICTURE.read_text().replace("SAMPLE", "MAKER"))
    choose(page, "Choose a file for File", tmp_path / "maker.svg")
    expect(sheet(page)).to_contain_text("Maker's page")
    page.get_by_label("Short copy").check()
    record = load_record(download(page, "Download PDF", tmp_path).read_bytes())
    assert {file.name for file in record.manifest.files} >= {PICTURE.name, "maker.svg"}
    assert record.manifest.options["governing"]

    press(page, "New")
    choose(page, "Open…", next(tmp_path.glob("*.pdf")))
    expect(sheet(page)).to_contain_text("Verify in the field.")
    assert saved_spec(page, tmp_path)["appendix"] == [{"title": "Maker's page", "file": "maker.svg"}]


def test_comments_are_opened_edited_and_saved_whole(page, service, tmp_path):
    comment = {"number": "4a", "text": "Show the load.", "response": "See D1.\n\nIt is 900 lb.", "calcs": ["D1"]}
    open_tables(page, service, {"calc": [takeoff("900 lb")], "comment": [comment]}, tmp_path)
    page.locator("#project").click()
    expect(sheet(page)).to_contain_text("Comment 4a. Show the load.")
    press(page, "Add comment")
    field(page, "comment[2].text").fill("Seal the cover.")
    field(page, "comment[2].response").fill("It is sealed.")
    expect(sheet(page)).to_contain_text("It is sealed.")
    assert saved_spec(page, tmp_path)["comment"] == [comment, {"text": "Seal the cover.", "response": "It is sealed."}]
