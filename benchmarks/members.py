"""The beams that are timed."""

import json


def beam(spans: int, change: int = 0) -> str:
    """Return a spec of one floor joist over this many unequal spans. `change` alters its dead load."""
    lengths = [f"{12 + at % 3} ft" for at in range(spans)]
    return f"""\
[[calc]]
id = "J1"
type = "beam"
method = "nds-2024"
use = "floor-joist"
member.size = "2x10 DF #2"
spans = {json.dumps(lengths)}
spacing = "16 in"
braced.bottom = "4 ft"
load = [{{ kind = "D", uniform = "{10 + change / 100} psf" }}, {{ kind = "L", uniform = "40 psf" }}]
"""
