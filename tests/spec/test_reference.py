"""Reading a spec stays light."""

import subprocess
import sys

from tests.support.specs import ROOT, SAMPLES


def test_toml_and_csv_are_read_without_importing_the_other_readers():
    code = "import sys, calcreport; calcreport.check(sys.argv[1]); print({'yaml', 'openpyxl'} & set(sys.modules))"
    done = subprocess.run([sys.executable, "-c", code, SAMPLES / "deck.toml"], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "set()\n"
