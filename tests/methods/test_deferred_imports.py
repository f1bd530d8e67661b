"""Learning the methods' keys, which every run does, imports no calculation but the joint's."""

import json
import subprocess
import sys

SCRIPT = """
import json, sys
from calcreport.methods.registry import all_methods, vocabulary

vocabulary()
imported = set(sys.modules)
functions = {f"{m.type} {m.name}": getattr(m.work_out, "func", m.work_out) for m in all_methods()}
modules = {name: getattr(function, "module", function.__module__) for name, function in functions.items()}
print(json.dumps({name: module for name, module in modules.items() if module in imported}))
"""
# Most specs need the first. The second is a single formula, in one module with its keys.
ALWAYS_IMPORTED = {"calcreport.methods.joint.connection", "calcreport.methods.fpl_1203.bearing"}


def test_a_calculation_is_not_imported_with_its_keys():
    imported = json.loads(subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, check=True).stdout)
    assert set(imported.values()) == ALWAYS_IMPORTED


def test_printing_the_verdicts_does_not_import_sizing():
    script = "import sys, calcreport.cli.summary, calcreport.cli.spreadsheet; print('calcreport.sizing' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b"False"
