"""The forms, driven in headless Chromium."""

import json

import pytest
from playwright.sync_api import expect

from calcreport.service.jobs.cards import cards
from tests.service.driving import choose, download, field, open_tables, press, saved_spec, type_in, visit
from tests.support.specs import changed, run

CARDS = {card["name"]: card for card in cards()}
ELSEWHERE = ("ledger", "beam-to-post", "splice", "sill", "bracket", "other", "bearing", "custom")
MAX_FIELDS = {"joist": 8, "guard-post": 10}


def example(name, **changes):
    return changed(CARDS[name]["choices"][0]["filled"], **changes)


def fields_in_view(page):
    return page.locator("#form :is(input, select, textarea):visible").evaluate_all("all => all.map(e => e.name)")


def fields_in_all(page):
    return {
        name.replace("[1]", "") for name in page.locator("#form [name]").evaluate_all("all => all.map(e => e.name)")
    }


def samples_in(table, prefix=""):
    for name, value in table.items():
        if isinstance(value, dict):
            yield from samples_in(value, f"{prefix}{name}.")
        elif isinstance(value, list):
            for number, entry in enumerate(value, 1):
                yield from samples_in(entry, f"{prefix}{name}[{number}].")
        else:
            yield prefix + name, value


def expect_verdict(page, word):
    expect(page.locator("#results")).to_have_attribute("aria-busy", "false")
    expect(page.locator("#verdict strong")).to_have_text(word)


def show_calc(page, mark):
    page.locator("#calcs button", has=page.get_by_text(mark, exact=True)).click()


def add(page, name):
    press(page, "Add a calc")
    page.get_by_role("dialog").get_by_role("button", name=name, exact=True).click()


def take(page, name):
    press(page, "Add reaction")
    page.get_by_role("dialog").locator(".reaction b", has_text=name).click()


def test_each_card_passes_on_the_fields_in_view(page, service):
    visit(page, service)
    for name, card in CARDS.items():
        if name in ELSEWHERE:
            continue
        choice = card["choices"][0]
        page.get_by_role("group", name=card["title"], exact=True).locator("img").click()
        expect(page.locator("#form h2")).to_have_text(card["title"])
        in_view, started = fields_in_view(page), dict(samples_in(choice["start"]))
        for key, value in samples_in(choice["filled"]):
            if started.get(key) != value:
                assert key in in_view
                if field(page, key).evaluate("e => e.tagName") == "SELECT":
                    field(page, key).select_option("yes" if value is True else str(value))
                else:
                    field(page, key).fill(str(value))
        expect_verdict(page, "pass")
        expect(page.locator("#form details[open], #form label em, #form .raw")).to_have_count(0)
        press(page, "New")


@pytest.mark.parametrize("name", MAX_FIELDS)
def test_a_joist_and_a_guard_post_take_few_fields(page, service, name):
    visit(page, service)
    for choice in CARDS[name]["choices"]:
        press(page, f"{CARDS[name]['title']}: {choice['label']}")
        press(page, "Example")
        expect_verdict(page, "pass")
        assert 5 < len(fields_in_view(page)) <= MAX_FIELDS[name]
        if name == "guard-post":
            expect(page.locator("#form > details > summary", has_text="Loads")).to_contain_text("L 200 lb")
            assert "height" in fields_in_all(page) and not {"pitch", "slot", "spans", "load.axial"} & fields_in_all(
                page
            )
        else:
            assert not {"height", "joint", "fastener.size", "load.lateral", "load.axial"} & fields_in_all(page)
        press(page, "New")


def test_a_half_typed_value_opens_no_fold_and_a_link_does(page, service, tmp_path):
    open_tables(page, service, {"calc": [example("ledger")]}, tmp_path)
    expect_verdict(page, "pass")
    before = fields_in_view(page)
    for key, half in (("fastener.size", '1/2"'), ("side.size", "2x1"), ("main.size", "4x10 DF"), ("layout.every", "")):
        whole = field(page, key).input_value()
        field(page, key).fill(half)
        expect(page.locator("#results")).to_have_attribute("aria-busy", "false")
        assert fields_in_view(page) == before
        field(page, key).fill(whole)
    field(page, "load[2].lateral").fill("400 psf")
    expect_verdict(page, "fail")
    failure = page.locator("#messages .fields").first
    failure.get_by_role("button", name="fastener size").click()
    expect(field(page, "fastener.size")).to_be_focused()
    failure.locator(".more").click()
    failure.get_by_role("button").last.click()
    expect(page.locator("#form details[open] :focus")).to_have_count(1)


def test_spans_are_typed_in_one_field_and_a_point_load_in_two(page, service, tmp_path):
    open_tables(page, service, {"calc": [example("header", spans=["10 ft"])]}, tmp_path)
    field(page, "spans").fill("3,6 m, 8'-6\"; 9 ft,")
    press(page, "Add point load")
    type_in(page, {"load[3].point": "300 lb", "load[3].at": "4 ft"})
    expect(page.locator("#standing .gives")).to_have_count(4)
    (calc,) = saved_spec(page, tmp_path)["calc"]
    assert calc["spans"] == ["3,6 m", "8'-6\"", "9 ft"]
    assert calc["load"][2] == {"kind": "L", "point": "300 lb", "at": "4 ft"}
    field(page, "spans").fill("10,12 ft")
    expect(page.locator("#messages")).to_contain_text('"10" has no unit')


def test_a_load_path_is_built_from_reactions_and_sized(page, service, tmp_path):
    open_tables(page, service, {"calc": [example("joist", method="nds-2018")]}, tmp_path)
    expect_verdict(page, "pass")
    add(page, "Beam or header: Beam")
    press(page, "Download PDF")
    expect(page.get_by_role("dialog")).to_contain_text("Member size is missing.")
    press(page, "Close")
    type_in(page, {"member.size": "(2) 2x6 DF #2", "spans": "8 ft"})
    press(page, "Add reaction")
    # 40 psf × 16 in × 14 ft / 2
    expect(page.get_by_role("dialog").locator(".reaction")).to_contain_text(["L 373.3 lb each"] * 2)
    page.get_by_role("dialog").get_by_role("button", name="J1, support 2").click()
    expect_verdict(page, "fail")
    add(page, "Post: Start")
    type_in(page, {"member.size": "4x4 DF #2", "height": "8 ft"})
    take(page, "B1, support 1")
    expect(page.locator("#standing .path button")).to_have_text(["J1", "B1", "P1"])
    expect(page.locator("#standing .worst")).to_contain_text("B1FAIL")

    page.locator("#standing .worst button").click()
    expect(field(page, "id")).to_have_value("B1")
    expect(field(page, "load[1].reaction").locator("option")).to_contain_text(["J1, support 1", "J1, support 2"])
    expect(field(page, "load[1].reaction").locator("option")).to_have_count(2)  # not P1's, nor its own
    field(page, "load[1].reaction").select_option(index=0)
    press(page, "Size…")
    expect(page.get_by_role("dialog")).to_contain_text("A change here reaches P1")
    page.get_by_role("dialog").get_by_role("button", name="Use").first.click()
    expect_verdict(page, "pass")

    show_calc(page, "J1")
    press(page, "Add reaction")
    expect(page.get_by_role("dialog")).to_contain_text("No calc above this one")
    press(page, "Close")
    add(page, "Footing: Start")
    press(page, "Example")
    type_in(page, {"post.width": '3 1/2"', "footing.width": '12"'})
    take(page, "P1")
    expect_verdict(page, "fail")
    press(page, "Size…")
    page.get_by_role("dialog").get_by_role("button", name="Use").first.click()
    expect_verdict(page, "pass")
    _, beam, post, _ = saved_spec(page, tmp_path)["calc"]
    assert (beam["load"], post["load"]) == ([{"reaction": "J1", "support": 1}], [{"reaction": "B1", "support": 1}])
    assert beam["method"] == post["method"] == "nds-2018"


def test_a_template_offers_its_givens(page, service, tmp_path):
    steps = [{"given": "L", "label": "Span"}, {"given": "w = 80 plf", "label": "Load"}]
    steps.append({"check": "w*L^2/8 <= 2000 lb-ft", "source": "Statics"})
    (tmp_path / "span.json").write_text(json.dumps({"step": steps}))
    visit(page, service)
    press(page, "Your own calculation: From a template")
    choose(page, "Choose a file for Template", tmp_path / "span.json")
    expect(page.get_by_label("Span, L")).to_have_attribute("aria-required", "true")
    expect(page.get_by_label("Load, w")).to_have_attribute("placeholder", "(80 plf)")
    page.get_by_label("Span, L").press_sequentially("10 ft")
    expect(page.locator("#verdict .ratio b")).to_have_text("0.50")
    page.reload()
    page.get_by_label("Load, w").fill("120 plf")
    expect(page.locator("#verdict .ratio b")).to_have_text("0.75")


def test_a_product_is_chosen_by_name_and_replaces_the_values_that_it_gives(page, service, tmp_path):
    hanger = {"source": "Sample catalog, p. 0", "vertical": "1260 lb"}
    (tmp_path / "firm.toml").write_text(f'[products.HG1]\nsource = "{hanger["source"]}"\nvertical = "1260 lb"\n')
    (tmp_path / "job.json").write_text(json.dumps({"project": {"firm": "firm.toml"}, "calc": [example("hardware")]}))
    visit(page, service)
    choose(page, "Open…", tmp_path / "job.json", tmp_path / "firm.toml")
    expect(page.locator("#verdict .ratio b")).to_have_text("0.63")
    page.locator('select[name="rating.product"]').select_option("HG1")
    expect(page.locator("#verdict .ratio b")).to_have_text("0.50")  # 630 lb of 1260
    assert not {f"rating.{key}" for key in hanger} & fields_in_all(page)
    press(page, "Undo")
    expect(field(page, "rating.vertical")).to_have_value("1000 lb")


def test_hardware_that_names_its_product_outside_its_rating_has_one_choice_of_it(page, service, tmp_path):
    (tmp_path / "firm.toml").write_text('[products.HG1]\nsource = "Sample catalog, p. 0"\nvertical = "1260 lb"\n')
    calc = example("hardware", rating=None, product="HG1")
    (tmp_path / "job.json").write_text(json.dumps({"project": {"firm": "firm.toml"}, "calc": [calc]}))
    visit(page, service)
    choose(page, "Open…", tmp_path / "job.json", tmp_path / "firm.toml")
    expect(page.locator('select[name="product"]')).to_have_value("HG1")
    assert "rating.product" not in fields_in_view(page)


def test_defaults_for_other_types_stay_out_of_view_and_reach_no_new_calc_unseen(page, service, tmp_path):
    spec = tmp_path / "job.toml"
    spec.write_text(
        '[defaults]\nmethod = "nds-2018"\nservice.moisture = "wet"\nfastener.size = \'1/2"\'\n\n'
        '[[calc]]\nid = "J1"\ntype = "beam"\nuse = "deck-joist"\nmember.size = "2x10 DF #2"\nspans = "12 ft"\n'
        'spacing = "16 in"\nload = [{ kind = "D", uniform = "10 psf" }, { kind = "L", uniform = "40 psf" }]\n'
    )
    visit(page, service)
    choose(page, "Open…", spec)
    expect_verdict(page, "pass")
    assert "service.moisture" in fields_in_view(page) and "fastener.size" not in fields_in_view(page)
    add(page, "Post: Start")
    type_in(page, {"member.size": "4x4 DF #2", "height": "6 ft", "load[1].axial": "1 kip", "load[2].axial": "4 kip"})
    expect_verdict(page, "pass")
    saved = json.loads(run("check", download(page, "Download spec", tmp_path), "--json").stdout)
    expect(page.locator("#calcs .badge")).to_have_text([f"{each['utilization']:.2f}" for each in saved["calcs"]])
    assert [each["method"] for each in saved["calcs"]] == ["nds-2018"] * 2
