"""Several quantities in one text, such as a beam's spans."""

import re

# A comma parts two quantities unless it is inside a number, or between feet and inches. A plus does after a unit.
_BETWEEN = re.compile(r"""[;\n]|(?<=[^\d\sEe]) ?\+|(?!(?<=\d),\d|(?:(?<=ft)|(?<=')),\s*[\d /.]+(?:in|")),""")
_QUOTED = re.compile(r"""^(["'])(.+)\1$""")


def split_quantities(text: str) -> list[str]:
    """Split "12 ft, 10 ft", or the same in brackets and quotes. Text with one quantity is returned as it is."""
    parts = _BETWEEN.split(text.removeprefix("[").removesuffix("]") if text.startswith("[") else text)
    return [text] if parts == [text] else [_QUOTED.sub(r"\2", part.strip()) for part in parts]
