"""Restrictions on a user's SVG. The PDF writer fetches nothing regardless; these checks give a clear error."""

import re
from xml.etree import ElementTree

_INSIDE = re.compile(r"\s*(#|data:image/(png|jpe?g)[;,])", re.IGNORECASE)
_URL = re.compile(r"""url\(\s*["']?([^)]{0,60})""", re.IGNORECASE)


def check_svg(data: bytes) -> None:
    """Reject scripts and external references. Raises ValueError, whose message follows the file's name."""
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise ValueError("is not an image that can be read") from error
    for element in root.iter():
        tag = local_name(element.tag)
        if tag == "script":
            raise ValueError("contains a script")
        styles = " ".join([*element.attrib.values(), *(element.itertext() if tag == "style" else ())])
        if re.search("@font-face|@import", styles, re.IGNORECASE):
            raise ValueError("loads a font or a style sheet; convert its text to outlines")
        links = [value for name, value in element.attrib.items() if local_name(name) == "href" and tag != "a"]
        for target in (*links, *_URL.findall(styles)):
            if not _INSIDE.match(target):
                raise ValueError(f'refers to "{target[:60]}", which is not a part of it; embed that as PNG or JPEG')


def svg_text(data: bytes) -> str:
    """Return the characters that an SVG draws from fonts."""
    return "".join("".join(e.itertext()) for e in ElementTree.fromstring(data).iter() if local_name(e.tag) == "text")


def local_name(name: str) -> str:
    return name.rpartition("}")[2]
