"""The jobs that a browser keeps: their history, their files, the office's settings, and storage that fails."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from calcreport.record.reading import load_record
from tests.service.driving import (
    DROP,
    choose,
    download,
    field,
    open_tables,
    press,
    save_stamp,
    saved_spec,
    sheet,
    unfold,
    visit,
)
from tests.service.serving import bearing
from tests.support.records import SEAL, record_of, rewritten
from tests.support.specs import SAMPLES

# Read from Chromium after release 1.1.0 had opened samples/deck.toml, and a title, a stamp and a scope were entered.
STORED_BY_1_1_0 = json.loads(Path(__file__).with_name("stored-by-1.1.0.json").read_text())
STORE_AS_1_1_0 = """({ localStorage: texts, indexedDB: sets }) => new Promise((resolve) => {
    Object.assign(localStorage, texts);
    const opening = indexedDB.open("calcreport", 1);
    opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore("work");
        for (const [key, files] of Object.entries(sets)) {
            store.put(new Map(Object.entries(files).map(([name, text]) => [name, new Blob([text])])), key);
        }
    };
    opening.onsuccess = () => resolve(opening.result.close());
})"""
SAMPLE_SEAL = SAMPLES / "sample-seal.svg"
MINE = {"name": "My Name", "license": "111", "seal": SAMPLE_SEAL.name}
SHARED = """\
# Loads are from sheet 4.
[defaults]
type = "bearing"
method = "fpl-1203"
parallel = "6000 lb"
perpendicular = "2000 lb"

[[calc]]
id = "B1"
angle = "30 deg"
load = [{ lateral = "3000 lb" }]

[[calc]]
id = "B2"
like = "B1"  # the far end
"""
APPENDIX = '\n[[appendix]]\ntitle = "Data sheet"\nfile = "sample-seal.svg"\n'


def takeoff(mark, force):
    return {"id": mark, "type": "custom", "step": [{"given": f"V = {force}"}]}


def joint(mark="B1", load="3000 lb"):
    """Return a calc whose capacity is 4000 lb."""
    return bearing(mark)["calc"][0] | {"load": [{"lateral": load}]}


def linked_job():
    return {"calc": [takeoff("D1", "8000 lb"), takeoff("D2", "1000 lb"), joint("L1", "V from D1")]}


def entry(page, mark):
    return page.locator("#calcs .entry").filter(has=page.locator("b", has_text=re.compile(f"^{mark}$")))


def marks(page):
    return page.locator("#calcs .entry b")


def dialog(page):
    return page.get_by_role("dialog").last


def open_files(page, *paths):
    choose(page, "Open…", *paths)
    expect(page.locator("#toast")).to_contain_text(f"Opened {paths[0].name}")


def open_text(page, folder, text, *files, name="job.toml"):
    (folder / name).write_text(text)
    open_files(page, folder / name, *files)


def open_job(page, folder, tables, *files, name="job.json"):
    open_text(page, folder, json.dumps(tables), *files, name=name)


def switch_to(page, title):
    press(page, "Jobs")
    dialog(page).locator(".entry").filter(has=page.get_by_text(title, exact=True)).click()
    expect(page.locator("#job")).to_have_text(title)


def expect_jobs(page, titles):
    press(page, "Jobs")
    expect(dialog(page).locator(".entry b")).to_have_text(titles)
    press(page, "Close")


def set_scope(page, text):
    page.locator("#project").click()
    scope = field(page, "project.engineer.scope")
    scope.evaluate("e => { while (e = e.parentElement.closest('details')) e.open = true }")
    scope.fill(text)


def start_a_new_job(page):
    press(page, "New")
    press(page, "Your own calculation: Start")


def held_file(page, name):
    page.locator("#project").click()
    with page.expect_download() as started:
        page.locator("#form").get_by_role("button", name=name, exact=True).click()
    return started.value.path().read_bytes()


def another_tab(page, service):
    visit(tab := page.context.new_page(), service)
    return tab


@pytest.fixture
def stamped(page, service, tmp_path):
    """A page whose open job has the stamp that is saved as the office's."""
    visit(page, service)
    open_job(page, tmp_path, bearing(name="Mine", engineer=MINE), SAMPLE_SEAL)
    page.locator("#project").click()
    save_stamp(page)
    return page


def test_a_link_follows_a_rename_and_a_new_calc_does_not_take_it(page, service, tmp_path):
    open_tables(page, service, linked_job(), tmp_path)
    expect(entry(page, "L1")).to_contain_text("fail 2.00")
    field(page, "id").fill("")
    field(page, "id").press_sequentially("D2a")  # by way of D2, which is another calc's
    entry(page, "D2").click()
    press(page, "Copy")
    expect(marks(page)).to_have_text(["D2a", "D2", "D1", "L1"])
    entry(page, "L1").click()
    expect(field(page, "load[1].lateral")).to_have_value("V from D2a")
    expect(page.locator("#verdict .ratio b")).to_have_text("2.00")
    press(page, "Undo")
    press(page, "Undo")
    assert saved_spec(page, tmp_path)["calc"] == linked_job()["calc"]


def test_removing_a_calc_names_what_depends_on_it_and_its_mark_is_not_reused(page, service, tmp_path):
    open_tables(page, service, linked_job(), tmp_path)
    press(page, "Remove")
    expect(dialog(page)).to_contain_text('L1 takes "V from D1"')
    press(page, "Cancel")
    expect(marks(page)).to_have_text(["D1", "D2", "L1"])
    press(page, "Remove")
    press(page, "Remove anyway")
    expect(marks(page)).to_have_text(["D2", "L1"])
    press(page, "Copy")
    expect(marks(page)).to_have_text(["D2", "D3", "L1"])
    field(page, "id").fill("")
    field(page, "id").press_sequentially("D10")  # by way of D1, whose broken link must not come along
    entry(page, "L1").click()
    expect(field(page, "load[1].lateral")).to_have_value("V from D1")
    expect(entry(page, "L1").locator(".badge")).to_have_text("error")


def test_every_kind_of_reference_follows_a_rename_and_is_named_on_removal(page, service, tmp_path):
    text = """\
[[calc]]
id = "P1"
type = "column"
member = { size = "4x6", species = "DF #2" }
height = "9 ft"
load = [{ kind = "D", axial = "2000 lb" }]

[[calc]]
id = "P2"
like = "P1"
title = "Load from P1"
load = [{ reaction = "P1" }]

[[calc]]
id = "D1"
type = "custom"
step = [{ given = "P = capacity from calc P1" }]

[[comment]]
number = "4a"
text = "Check P1."
response = "Done."
calcs = ["P1", "P2"]
"""
    visit(page, service)
    open_text(page, tmp_path, text)
    field(page, "id").fill("Post A")
    press(page, "Move later")
    saved = tomllib.loads(download(page, "Download spec", tmp_path).read_text())
    below, _, custom = saved["calc"]
    assert below == {"id": "P2", "like": "Post A", "title": "Load from P1", "load": [{"reaction": "Post A"}]}
    assert custom["step"] == [{"given": "P = capacity from calc Post A"}]
    assert (saved["comment"][0]["calcs"], saved["comment"][0]["text"]) == (["Post A", "P2"], "Check P1.")

    page.reload()
    press(page, "Remove")
    named = ["P2 takes the reaction of Post A", 'D1 takes "P = capacity', "Comment 4a names", "P2 is like Post A"]
    expect(dialog(page).locator("li")).to_contain_text(named)
    press(page, "Remove anyway")
    expect(marks(page)).to_have_text(["P2", "D1"])
    saved = saved_spec(page, tmp_path)
    assert (saved["calc"][0]["height"], saved["comment"][0]["calcs"]) == ("9 ft", ["P2"])


def test_opening_a_dropped_pdf_leaves_the_earlier_job(page, service, tmp_path):
    open_tables(page, service, bearing(name="Earlier"), tmp_path)
    field(page, "title").fill("Never downloaded")
    page.evaluate(DROP, ["record.pdf", list(record_of())])
    press(page, "Open its spec")
    expect(page.locator("#job")).to_have_text("Sample project")
    entry(page, "B1").click()
    switch_to(page, "Earlier")
    expect(field(page, "title")).to_have_value("Never downloaded")


def test_a_scope_and_a_printing_option_stay_with_their_job(stamped, tmp_path):
    page = stamped
    set_scope(page, "The first job only.")
    page.get_by_label("Omit the calculation steps").check()
    save_stamp(page)
    start_a_new_job(page)
    press(page, "Example")
    record = load_record(download(page, "Download PDF", tmp_path).read_bytes())
    assert tomllib.loads(record.source().data.decode())["project"] == {"engineer": MINE}
    assert not record.manifest.options.get("brief")


def test_a_colleagues_stamp_replaces_mine_only_when_i_say_so(stamped, tmp_path):
    page, theirs = stamped, {"name": "Their Name", "license": "222", "seal": SAMPLE_SEAL.name}
    open_job(page, tmp_path, bearing(name="Mine", engineer=theirs), name="theirs.json")
    expect(page.locator("#messages")).to_contain_text(f"Attach {SAMPLE_SEAL.name}")  # my seal is not theirs
    set_scope(page, "Their scope.")
    press(page, "Save as my stamp")
    expect(dialog(page)).to_contain_text("no longer with My Name")
    press(page, "Cancel")
    start_a_new_job(page)
    assert saved_spec(page, tmp_path)["project"] == {"engineer": MINE}

    switch_to(page, "Mine (2)")
    page.locator("#project").click()
    press(page, "Use my stamp")
    assert saved_spec(page, tmp_path)["project"]["engineer"] == MINE | {"scope": "Their scope."}
    assert held_file(page, SAMPLE_SEAL.name) == SEAL


def test_undo_in_one_tab_keeps_the_edits_of_another(page, service, tmp_path):
    open_tables(page, service, {"calc": [joint("B1"), joint("B2")]}, tmp_path)
    expect(marks(page)).to_have_text(["B1", "B2"])
    other = another_tab(page, service)
    press(page, "Remove")
    expect(marks(other)).to_have_text(["B2"])
    field(other, "title").fill("From the other tab")
    press(other, "Copy")
    expect(marks(page)).to_have_text(["B2", "B1"])
    field(other, "id").fill("B3")
    expect(marks(page)).to_have_text(["B2", "B3"])
    press(page, "Undo")
    for tab in (page, other):
        expect(marks(tab)).to_have_text(["B1", "B2", "B3"])
        expect(entry(tab, "B2")).to_contain_text("From the other tab")


def test_tabs_that_edit_one_calc_at_the_same_moment_both_keep_their_edits(page, service, tmp_path):
    page.context.add_init_script("BroadcastChannel.prototype.postMessage = () => {}")  # neither hears of the other
    open_tables(page, service, bearing(), tmp_path)
    expect(marks(page)).to_have_text(["B1"])
    other = another_tab(page, service)
    field(page, "title").fill("First tab")
    page.wait_for_function("() => !Object.keys(localStorage).some((key) => key.includes('journal'))")
    field(other, "angle").fill("45 deg")
    expect(field(other, "title")).to_have_value("First tab")
    press(page, "Undo")
    expect(field(page, "angle")).to_have_value("45 deg")
    expect(field(page, "title")).to_have_value("")


def test_lists_are_merged_without_giving_one_entry_anothers_value(page, service):
    def merged(base, preferred, other):
        script = """async (sides) => {
            const { withChange } = await import("./page/jobs/merging.js");
            const [before, parts, after] = sides.map((load) => ({ "calc:a": JSON.stringify({ load }) }));
            return JSON.parse(withChange(parts, { before, after }, "parts")["calc:a"]).load;
        }"""
        return page.evaluate(script, [base, preferred, other])

    visit(page, service)
    dead, live, snow = ({"kind": kind, "lateral": "1 kip"} for kind in "DLS")
    heavy = {"kind": "L", "lateral": "9 kip"}
    assert merged([live], [heavy], [dead, live]) == [dead, heavy]
    assert merged([dead, live], [dead, heavy], [live]) == [heavy]
    assert merged([dead, live], [dead, heavy], [dead]) == [dead, heavy]
    assert merged([dead, live], [dead, heavy], [snow, live]) == [snow, heavy]
    assert merged([dead, live], [dead, heavy], [live, dead]) == [dead, heavy]


def test_a_copys_picture_does_not_replace_the_originals(page, service, tmp_path):
    visit(page, service)
    open_job(page, tmp_path, {"calc": [joint() | {"sketch": [{"file": SAMPLE_SEAL.name}]}]}, SAMPLE_SEAL)
    press(page, "Copy")
    (namesake := tmp_path / SAMPLE_SEAL.name).write_bytes(SEAL.replace(b"SAMPLE", b"SECOND"))
    if not field(page, "sketch[1].file").is_visible():
        unfold(page, "Sketches")
    choose(page, "Choose a file for File", namesake)
    expect(field(page, "sketch[1].file")).to_have_value("sample-seal-2.svg")
    assert saved_spec(page, tmp_path)["calc"][0]["sketch"] == [{"file": SAMPLE_SEAL.name}]
    assert held_file(page, SAMPLE_SEAL.name) == SEAL
    assert held_file(page, "sample-seal-2.svg") == namesake.read_bytes()


@pytest.mark.parametrize("more", [APPENDIX, "\n[project.engineer]\nseal_on_every_sheet = true\n"])
def test_a_calc_of_a_package_is_shown_without_a_cover(page, service, tmp_path, more):
    visit(page, service)
    open_text(page, tmp_path, SHARED + 'load = [{ lateral = "9000 lb" }]\n' + more, SAMPLE_SEAL)
    expect(entry(page, "B2")).to_contain_text("fail")
    entry(page, "B1").click()
    expect(sheet(page).locator("h1")).to_have_text(["B1"])
    expect(sheet(page)).not_to_contain_text("The calc passes")


def test_a_changed_appendix_title_is_one_changed_line(page, service, tmp_path):
    visit(page, service)
    open_text(page, tmp_path, SHARED + APPENDIX, SAMPLE_SEAL)
    page.locator("#project").click()
    field(page, "appendix[1].title").fill("Maker's page")
    saved = download(page, "Download spec", tmp_path).read_text()
    assert saved == SHARED + APPENDIX.replace("Data sheet", "Maker's page")


def test_opening_an_altered_pdf_says_so(page, service, tmp_path):
    def overprint(pdf):
        pdf.pages[0].contents_add(b"1 g 50 500 400 200 re f")

    (tmp_path / "altered.pdf").write_bytes(rewritten(record_of(), overprint))
    visit(page, service)
    choose(page, "Open…", tmp_path / "altered.pdf")
    expect(dialog(page)).to_contain_text("Altered")


@pytest.mark.parametrize("button", ["Download spec", "Download PDF"])
def test_my_own_spec_or_pdf_opens_with_the_files_that_the_browser_holds(page, service, tmp_path, button):
    text = 'schedule = "more.csv"\n' + SHARED + f'\n[project.engineer]\nseal = "stamps/{SAMPLE_SEAL.name}"\n'
    (tmp_path / "more.csv").write_text("id,like\nB3,B1\n")
    visit(page, service)
    open_text(page, tmp_path, text, tmp_path / "more.csv", SAMPLE_SEAL)
    expect(page.locator("#messages")).to_contain_text("The seal is left off")
    entry(page, "B2").click()
    field(page, "title").fill("Changed")
    saved = download(page, button, tmp_path)
    press(page, "New")
    open_files(page, saved)
    expect(page.locator("#toast")).to_contain_text(f"{SAMPLE_SEAL.name} from job")
    expect(marks(page)).to_have_count(3)
    expect(page.locator("#messages")).to_contain_text("The seal is left off")
    expect(page.locator("#messages")).not_to_contain_text("Attach")


def test_another_jobs_file_of_the_same_name_is_not_used(page, service, tmp_path):
    calcs = [joint() | {"sketch": [{"file": SAMPLE_SEAL.name}]}]
    visit(page, service)
    open_job(page, tmp_path, {"project": {"name": "One"}, "calc": calcs}, SAMPLE_SEAL)
    open_job(page, tmp_path, {"project": {"name": "Two"}, "calc": calcs}, name="two.json")
    expect(page.locator("#messages")).to_contain_text(f"Attach {SAMPLE_SEAL.name}")


def test_a_schedule_that_the_spec_names_draws_no_complaint(page, service):
    visit(page, service)
    open_files(page, SAMPLES / "deck.toml", SAMPLES / "deck-schedule.csv", SAMPLE_SEAL)
    expect(page.locator("#messages")).to_contain_text(f"{SAMPLE_SEAL.name} is attached, but nothing")
    expect(page.locator("#messages")).not_to_contain_text("deck-schedule.csv")


def test_an_old_verdict_is_dimmed_everywhere_while_a_check_is_slow(page, service, tmp_path):
    open_tables(page, service, bearing(), tmp_path)
    expect(page.locator("#verdict strong")).to_have_text("pass")
    held = []
    page.route("**/ui/preview*", lambda route: held.append(route), times=1)
    field(page, "load[1].lateral").fill("9 kip")
    verdicts = [page.locator(each) for each in ("#verdict", "#sheet", "#calcs .badge")]
    for each in verdicts:
        expect(each).to_have_css("opacity", re.compile(r"^0\.[0-4]"))
    while not held:
        page.evaluate("new Promise(requestAnimationFrame)")
    held[0].continue_()
    expect(page.locator("#verdict strong")).to_have_text("fail")
    for each in verdicts:
        expect(each).to_have_css("opacity", "1")


def test_history_belongs_to_its_job_and_survives_a_reload(page, service, tmp_path):
    open_tables(page, service, bearing(name="First"), tmp_path)
    field(page, "title").press_sequentially("Typed")
    field(page, "angle").fill("45 deg")
    press(page, "Remove")
    open_job(page, tmp_path, bearing("X1", name="Second"), name="second.json")
    expect(page.locator("#undo")).to_be_disabled()
    switch_to(page, "First")
    page.reload()
    press(page, "Undo")
    expect(field(page, "angle")).to_have_value("45 deg")
    page.keyboard.press("Control+z")
    expect(field(page, "angle")).to_have_value("30 deg")
    page.keyboard.press("Control+z")
    expect(field(page, "title")).to_have_value("")
    expect(page.locator("#undo")).to_be_disabled()
    page.keyboard.press("Control+Shift+z")
    expect(field(page, "title")).to_have_value("Typed")
    field(page, "angle").fill("60 deg")
    expect(page.locator("#redo")).to_be_disabled()


def test_jobs_are_renamed_and_deleted_and_another_tab_can_keep_one(page, service, tmp_path):
    open_tables(page, service, bearing(name="First"), tmp_path)
    expect(marks(page)).to_have_text(["B1"])
    other = another_tab(page, service)
    open_job(page, tmp_path, bearing(name="Second"), name="second.json")
    press(page, "Jobs")
    press(page, "Rename First")
    dialog(page).get_by_label("Name", exact=True).fill("<b>Old</b>")
    page.keyboard.press("Enter")
    expect(other.locator("#job")).to_have_text("<b>Old</b>")
    press(page, "Delete <b>Old</b>")
    press(page, "Delete")
    expect(other.locator("#toast")).to_contain_text("deleted in another tab")
    page.reload()
    expect_jobs(page, ["Second"])
    field(other, "title").fill("Still wanted")
    expect_jobs(other, ["<b>Old</b>", "Second"])


def test_the_project_is_entered_and_saved_before_any_calc(page, service, tmp_path):
    visit(page, service)
    page.locator("#project-first").click()
    field(page, "project.name").fill("Early")
    open_files(page, download(page, "Download spec", tmp_path))
    expect(page.locator("#job")).to_have_text("Early (2)")
    press(page, "Your own calculation: Start")
    assert saved_spec(page, tmp_path)["project"] == {"name": "Early"}


def test_an_edit_that_the_database_never_got_is_recovered(page, service, tmp_path):
    open_tables(page, service, bearing(), tmp_path)
    expect(marks(page)).to_have_text(["B1"])
    page.evaluate("() => { IDBDatabase.prototype.transaction = () => { throw new Error('lost') } }")
    field(page, "title").fill("Last words")
    expect(page.locator("#storage")).to_contain_text("not saved")
    page.close()
    expect(field(another_tab(page, service), "title")).to_have_value("Last words")


def test_full_storage_is_said_and_nothing_is_lost(page, service, tmp_path):
    devtools = page.context.new_cdp_session(page)
    devtools.send("Storage.overrideQuotaForOrigin", {"origin": service.url, "quotaSize": 500_000})
    open_tables(page, service, bearing(), tmp_path)
    expect(marks(page)).to_have_text(["B1"])
    (large := tmp_path / "large.svg").write_bytes(SEAL + b" " * 1_000_000)
    choose(page, "Open…", large)
    expect(page.locator("#storage")).to_contain_text("storage is full")
    field(page, "title").fill("Typed while full")
    assert saved_spec(page, tmp_path)["calc"][0]["title"] == "Typed while full"
    expect(page.locator("#storage")).to_contain_text("storage is full")
    devtools.send("Storage.overrideQuotaForOrigin", {"origin": service.url})
    field(page, "angle").fill("45 deg")  # each change tries again
    expect(page.locator("#storage")).to_be_empty()
    page.reload()
    expect(field(page, "title")).to_have_value("Typed while full")
    assert held_file(page, "large.svg") == large.read_bytes()


def test_blocked_storage_is_said_and_the_page_still_works(page, service, tmp_path):
    page.add_init_script("""for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
        Object.defineProperty(window, name, { get() { throw new DOMException("Denied", "SecurityError") } });
    }""")
    open_tables(page, service, bearing(name="First"), tmp_path)
    expect(page.locator("#storage")).to_contain_text("your work is not saved")
    field(page, "title").fill("In this tab")
    start_a_new_job(page)
    switch_to(page, "First")
    expect(sheet(page).locator("h1")).to_have_text("B1: In this tab")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.accept()


def test_the_work_of_release_1_1_0_opens_whole_as_one_job(page, service, tmp_path):
    page.goto(f"{service.url}/healthz")
    page.evaluate(STORE_AS_1_1_0, STORED_BY_1_1_0)
    old = json.loads(STORED_BY_1_1_0["localStorage"]["calcreport.work"])
    visit(page, service)
    expect(field(page, "title")).to_have_value("Typed in release 1.1.0")
    expect(page.locator("#messages")).to_contain_text("The seal is left off")
    expect(page.locator("#messages")).not_to_contain_text("deck-schedule.csv")
    saved = download(page, "Download spec", tmp_path)
    assert saved.name == "deck.toml"
    assert all(line in saved.read_text() for line in ("# above the first heading", "[defaults]", 'like = "J3"'))
    assert tomllib.loads(saved.read_text())["project"] == old["spec"]["project"]

    field(page, "title").fill("Typed since")
    page.reload()
    expect(field(page, "title")).to_have_value("Typed since")
    expect_jobs(page, ["Sample deck"])
    for name, text in STORED_BY_1_1_0["indexedDB"]["files"].items():
        assert held_file(page, name).decode() == text
    expect(page.get_by_label("Omit the calculation steps")).to_be_checked()

    start_a_new_job(page)
    stamp = {name: value for name, value in old["spec"]["project"]["engineer"].items() if name != "scope"}
    assert saved_spec(page, tmp_path)["project"] == {"engineer": stamp}
    assert held_file(page, SAMPLE_SEAL.name) == SEAL
    assert page.evaluate("localStorage['calcreport.work']") == STORED_BY_1_1_0["localStorage"]["calcreport.work"]
