"""The page's main path in a stock Firefox, which Marionette drives and Playwright cannot."""

import shutil
import socket
from contextlib import suppress

import pytest
from marionette_driver import By
from marionette_driver.errors import NoSuchElementException, StaleElementException
from marionette_driver.marionette import Marionette

from calcreport.record.reading import load_record
from tests.service.serving import PATIENCE, eventually
from tests.support.records import require

LEDGER = {
    "side.size": "2x10 PT SYP #2",
    "main.size": "4x10 DF #2",
    "fastener.size": '1/2" x 5"',
    "layout.every": '6" o.c.',
    "tributary": "5 ft",
    "load[1].lateral": "15 psf",
    "load[2].lateral": "40 psf",
}
DROP = """const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(arguments[0])], "ledger.pdf"));
    const drop = Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer });
    document.body.dispatchEvent(drop);"""


@pytest.fixture
def firefox(tmp_path):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    require(program, "Firefox")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    prefs = {
        "browser.download.dir": str(tmp_path),
        "browser.download.folderList": 2,
        "browser.download.alwaysOpenPanel": False,
        "pdfjs.disabled": True,  # or a downloaded PDF would open in a tab
    }
    options = {"workspace": str(tmp_path), "gecko_log": str(tmp_path / "firefox.log"), "startup_timeout": PATIENCE}
    browser = Marionette(bin=program, port=port, headless=True, prefs=prefs, **options)
    try:
        browser.start_session()
        browser.set_window_rect(width=1366, height=768)
        yield browser
    finally:
        browser.cleanup()


def test_a_ledger_is_typed_kept_printed_verified_and_reopened(firefox, service, tmp_path):
    def find(selector, text=""):
        def shown():
            with suppress(NoSuchElementException, StaleElementException):
                found = firefox.find_element(By.CSS_SELECTOR, selector)
                return found.is_displayed() and text in found.text and found

        return eventually(shown)

    firefox.navigate(service.url)
    find('[aria-label="Ledger: Lag screws"]').click()
    for key, text in LEDGER.items():
        find(f'[name="{key}"]').send_keys(text)
    find('#results[aria-busy="false"] #verdict.pass')
    firefox.switch_to_frame(find("#sheet"))
    find("figure svg")
    firefox.switch_to_frame()

    firefox.refresh()
    find("#undo").click()
    assert find('[name="load[2].lateral"]').get_property("value") == ""
    find("#redo").click()
    find("#download-pdf").click()
    pdf = tmp_path / "calcs.pdf"
    eventually(lambda: pdf.exists() and pdf.read_bytes().rstrip().endswith(b"%%EOF"))
    assert b'lateral = "40 psf"' in load_record(pdf.read_bytes()).source().data

    firefox.execute_script(DROP, [list(pdf.read_bytes())], sandbox=None)
    find("dialog", "Intact")
    find("dialog .buttons button", "Open its spec").click()
    find("#toast p", "Opened ledger.pdf")
    find("#verdict.pass")
    find("#jobs").click()
    find("dialog .jobs", "Untitled job")
    assert not firefox.find_element(By.ID, "storage").text
