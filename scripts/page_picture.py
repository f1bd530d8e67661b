"""Remake the manual's picture of the web page. Run it from the repository's root: python -m scripts.page_picture."""

import shutil
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.service.driving import choose, sheet, visit
from tests.service.serving import PATIENCE, serving

FILES = (
    "deck-submittal.toml",
    "firm.toml",
    "sample-logo.svg",
    "sample-seal.svg",
    "submittal/deck-plan.svg",
    "submittal/sample-data-sheet.pdf",
)


def main() -> None:
    expect.set_options(timeout=PATIENCE * 1000)
    with serving() as service, sync_playwright() as playwright:
        chromium = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        page = browser.new_page(viewport={"width": 1366, "height": 820})
        visit(page, service)
        choose(page, "Open…", *(Path("samples", name) for name in FILES))
        page.locator("#calcs button", has=page.get_by_text("B1", exact=True)).click()
        expect(sheet(page)).to_contain_text("B1: Beam")
        expect(page.locator("#toast")).to_be_empty()
        page.screenshot(path="docs/images/page.png")


if __name__ == "__main__":
    main()
