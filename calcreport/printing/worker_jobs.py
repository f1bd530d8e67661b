"""The jobs that a layout worker runs."""

import gc
from functools import cache
from typing import TYPE_CHECKING

from calcreport.printing.part import Job, UnprintableError
from calcreport.sheet.assets import sheet_css

if TYPE_CHECKING:
    from calcreport.printing.layout import Printer

_COLLECT_AFTER = 20_000  # new objects, or about a page's worth
# About what one calc's layout takes: (bytes in a block, megabytes) from Python's allocator and from the C library's.
_RESERVES = ((400, 30), (2**15, 24))
# Uses each font face and each kind of box whose first use is slow.
_SAMPLE = """
<h2>a</h2><table class="ruled"><tr><th>b</th><td><a href="#c" id="c">c</a></td></tr></table>
<div class="step"><div class="label"><b>1</b>d</div><cite>e</cite><div class="line math"><i>f</i><sub>g</sub>
<span class="fraction"><span class="numerator">1</span>2</span><b>3</b></div></div>
<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" font-family="Sheet Sans"><path d="M0 0L9 9" stroke="#000"/>
<circle r="1"/><text>h</text></svg>
"""

_kept_blocks: list[bytes] = []


@cache
def _printer() -> "Printer":
    from calcreport.printing.layout import Printer

    return Printer()


def warm_up() -> None:
    """Import WeasyPrint, install its shortcuts, and turn off automatic garbage collection."""
    gc.disable()  # nearly every object that a layout creates lives until it ends
    _printer()
    from calcreport.printing import shortcuts

    shortcuts.install()
    gc.freeze()


def print_sample() -> None:
    """Lay out a small page, so that the first real part finds the fonts and styles loaded."""
    _printer().print(Job(_SAMPLE, sheet_css()))
    gc.freeze()


def reserve_memory() -> None:
    """Grow the heap while the worker is idle. A tenth of a first layout's time is the system handing it new memory."""
    for size, megabytes in _RESERVES:
        blocks = [b"\1" * size for _ in range(megabytes * 2**20 // size)]
        _kept_blocks.extend(blocks[:: -(2**19 // size)])  # so that the free memory around them is not given back


def collect_garbage() -> None:
    """Free the last part's boxes, so that the next part reuses their memory."""
    if gc.get_count()[0] > _COLLECT_AFTER:
        gc.collect()


def print_part(job: Job) -> bytes | UnprintableError:
    """Lay out one part. An UnprintableError is returned so that the parent can raise it."""
    collect_garbage()
    try:
        return _printer().print(job)
    except UnprintableError as error:
        return error
