"""Working the page as a user does."""

import json
import tomllib

from playwright.sync_api import expect

DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def field(page, key):
    return page.locator(f'[name="{key}"]')


def method(page, name):
    """Its button in the chooser, where the historic ones are a click further in."""
    button = page.locator(f'[data-method="{name}"]').last
    if not button.is_visible():
        page.locator(".historic > summary").last.click()
    return button


def type_in(page, typed):
    for key, text in typed.items():
        field(page, key).fill(text)


def sheet(page):
    return page.frame_locator("#sheet").locator("body")


def visit(page, service):
    page.goto(service.url)
    expect(page.locator("body")).not_to_have_attribute("data-mode", "loading")


def choose(page, button, *paths):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files(paths)


def open_tables(page, service, tables, folder):
    (folder / "job.json").write_text(json.dumps(tables))
    visit(page, service)
    choose(page, "Open…", folder / "job.json")


def download(page, button, folder):
    with page.expect_download() as started:
        press(page, button)
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def unfold(page, title):
    page.locator("#form > details > summary", has_text=title).first.click()


def saved_spec(page, folder):
    return tomllib.loads(download(page, "Download spec", folder).read_text())


def save_stamp(page):
    press(page, "Save as my stamp")
    expect(page.locator("#toast")).to_contain_text("Your stamp is saved")
