"""The delta beside each revision bar: a triangle that holds the revision's mark."""

import re
from urllib.parse import quote

_TRIANGLE = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 24">'
    '<path d="M15 1.2 28.8 23.2H1.2Z" fill="none" stroke="#000" stroke-width="1.3"/></svg>'
)
_FONT_SIZES = {1: 7, 2: 5.5, 3: 4.2}  # in points, by the length of the mark


def delta_css(mark: str) -> str:
    """Return the style that adds a delta to each bar. A mark that is too long for one is left to the title block."""
    mark = re.sub(r"(?i)^rev(ision)?[. ]+", "", mark)
    if len(mark) not in _FONT_SIZES:
        return ""
    escaped = "".join(f"\\{ord(character):06x}" for character in mark)
    return (
        f'.revised::before, .added::before {{ content: "{escaped}"; font-size: {_FONT_SIZES[len(mark)]}pt;'
        f' background-image: url("data:image/svg+xml,{quote(_TRIANGLE)}") }}'
    )
