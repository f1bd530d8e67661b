"""Print a calc's steps with the closest open-source alternative: efficalc, a local MathJax, and headless Chromium.

Usage: python peer.py RESULTS.json NODE_MODULES OUT.pdf spoken|silent, in an environment that has efficalc.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import efficalc
from efficalc.report_builder import ReportBuilder

FUNCTIONS = {
    "sin": lambda angle: efficalc.sin(angle * efficalc.deg_to_rad),
    "cos": lambda angle: efficalc.cos(angle * efficalc.deg_to_rad),
    "atan": lambda slope: slope,  # efficalc has no atan; typesetting costs the same
    "sqrt": efficalc.sqrt,
    "min": efficalc.minimum,
    "max": efficalc.maximum,
    "abs": efficalc.absolute,
    "pi": efficalc.PI,
}
# By default MathJax spends most of its time on spoken forms, which a PDF does not use.
WITHOUT_SPEECH = "{menuOptions: {settings: {enrich: false, speech: false, braille: false}}}"


def latex(symbol: str) -> str:
    head, _, subscript = symbol.partition("_")
    return f"{head}_{{{subscript.replace('_', ',')}}}" if subscript else head


def build_calc(calc: dict[str, Any]) -> None:
    """Rebuild a calc's inputs, steps and checks as efficalc objects, which evaluate each formula again."""
    known = {}
    efficalc.Title(calc["title"])
    for entry in calc["inputs"]:
        if "symbol" in entry:
            known[entry["symbol"]] = efficalc.Input(
                latex(entry["symbol"]), entry["value"], entry["unit"], entry["label"]
            )
    for step in calc["steps"]:
        if not step["is_printed"]:
            known[step["symbol"]] = step["value"]
            continue
        try:
            expression = eval(step["formula"] or repr(step["value"]), dict(FUNCTIONS), known)
        except NameError:  # a table's rows are numbers without a step of their own
            expression = step["value"]
        reference = ", ".join(step["source"].values())
        unit = step["unit"].replace("²", "^2")
        known[step["symbol"]] = efficalc.Calculation(latex(step["symbol"]), expression, unit, step["label"], reference)
    for check in calc["checks"]:
        if check["demand"] is not None:
            efficalc.Comparison(check["demand"], "<=", check["capacity"], description=check["name"])


def main(results: str, node_modules: str, output: str, speech: str) -> None:
    calc = json.loads(Path(results).read_text())["calcs"][0]
    modules = Path(node_modules).resolve().as_uri()
    html = ReportBuilder(lambda: build_calc(calc)).get_html_as_str()
    html = re.sub(r'async\s+src="https://[^"]+"', f'src="{modules}/mathjax/tex-mml-chtml.js"', html)
    html = html.replace("displayOverflow:", f'fontPath: "{modules}/mathjax-modern-font", displayOverflow:')
    if speech == "silent":
        html = html.replace("window.MathJax = {", f"window.MathJax = {{ options: {WITHOUT_SPEECH},")
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        page.write_text(html, "utf-8")
        command = [
            shutil.which("chromium") or "chromium",
            *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
            *("--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND"),
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            *(f"--user-data-dir={folder}/profile", "--allow-file-access-from-files", "--virtual-time-budget=10000"),
            *("--no-pdf-header-footer", f"--print-to-pdf={output}", page.as_uri()),
        ]
        subprocess.run(command, check=True, capture_output=True, timeout=120)


if __name__ == "__main__":
    main(*sys.argv[1:])
