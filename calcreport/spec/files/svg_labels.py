"""Rewriting the parts of an SVG that only a browser draws, such as the HTML labels of draw.io, as plain SVG."""

import re
import textwrap
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from calcreport.spec.files.svg import local_name

_SVG = "{http://www.w3.org/2000/svg}"
_LABELS = ("foreignObject", "flowRoot")
_BLOCKS = {"div", "p", "br", "li", "tr", "h1", "h2", "h3", "h4", "h5", "h6", "pre", "flowPara", "flowDiv"}
_NOT_TEXT = {"img", "svg", "canvas", "math", "input", "table", "sub", "sup", "s", "strike", "del"}
_STYLE_OF_TAG = {"b": {"font-weight": "bold"}, "strong": {"font-weight": "bold"}}
_INHERITED = ("font-size", "font-weight", "color", "text-align", "white-space")
_CHARACTER_WIDTH, _LEADING = 0.5, 1.2  # in em
_COLOR = r"((?:[^(),]|\([^()]*\))+)"
_THEMED_COLORS = re.compile(rf"var\(--[\w-]+,\s*{_COLOR}\)"), re.compile(rf"light-dark\({_COLOR},{_COLOR}\)")

Style = dict[str, str]


def plain_svg(data: bytes) -> tuple[bytes, list[str]]:
    """Return an SVG that the PDF writer draws in full, and a sentence for each thing that is lost."""
    root, losses = ElementTree.fromstring(data), list[str]()
    before = ElementTree.tostring(root)
    for element in root.iter():  # which descends into an element only after it has been changed
        if local_name(element.tag) == "switch":
            element.tag, element[:] = f"{_SVG}g", [child for child in element if _applies(child)][:1]
        elif local_name(element.tag) in _LABELS:
            losses += _replace_label(element)
        for name, value in element.attrib.items():
            for pattern in _THEMED_COLORS:
                value = element.attrib[name] = pattern.sub(r"\1", value)
    after = ElementTree.tostring(root)
    return data if after == before else after, losses


def _applies(child: Element) -> bool:
    """Return whether a browser would choose this child of a `switch`."""
    extensions, language = child.get("requiredExtensions", "xhtml"), child.get("systemLanguage", "en")
    is_drawn = local_name(child.tag) not in ("title", "desc", "metadata")
    return is_drawn and extensions.endswith("xhtml") and bool(re.search(r"(^|,)\s*en\b", language))


def _style(element: Element) -> Style:
    pairs = (entry.partition(":") for entry in element.get("style", "").split(";"))
    stated = {name: element.attrib[name] for name in _INHERITED if name in element.attrib}
    stated |= {name.strip(): value.strip() for name, _, value in pairs if value}
    for pattern in _THEMED_COLORS:
        stated = {name: pattern.sub(r"\1", value) for name, value in stated.items()}
    return _STYLE_OF_TAG.get(local_name(element.tag), {}) | stated


def _length(text: str | None, default: float = 0) -> float:
    found = re.fullmatch(r"\s*(-?\d*\.?\d+)(px|pt)?\s*", text or "")
    return float(found[1]) * (4 / 3 if found[2] == "pt" else 1) if found else default


def _runs(element: Element, inherited: Style) -> Iterator[tuple[str, Style]]:
    """Yield each run of text with its style, and a newline around each block."""
    own, tag = _style(element), local_name(element.tag)
    if tag in ("style", "script") or own.get("display") == "none":
        return
    style = inherited | {name: own[name] for name in (*_INHERITED, "background-color") if name in own}
    edge = "\n" if tag in _BLOCKS else " " if tag in ("td", "th") else ""
    yield edge + "• " * (tag == "li") + re.sub(r"\s+", " ", element.text or ""), style
    for child in element:
        yield from _runs(child, style)
        yield re.sub(r"\s+", " ", child.tail or ""), style
    yield edge, style


def _replace_label(label: Element) -> list[str]:
    """Turn a label into a group of lines of text. Return a sentence if it had more than text."""
    runs = list(_runs(label, {}))
    text = "".join(run for run, _ in runs)
    style = next((style for run, style in runs if run.strip()), {})
    has_more = any(local_name(each.tag) in _NOT_TEXT for each in label.iter())
    is_html = local_name(label.tag) == "foreignObject"
    frame = label if is_html else next((each for each in label.iter() if local_name(each.tag) == "rect"), label)
    box = next((own for own in map(_style, label.iter()) if own.get("display") == "flex"), {})
    size = max(_length(style.get("font-size"), 16), 0.1)
    width = _length(box.get("width"), _length(frame.get("width")))
    left = _length(frame.get("x")) + _length(box.get("margin-left"))
    top = _length(frame.get("y")) + _length(box.get("padding-top"))

    lines = [" ".join(line.split()) for line in text.split("\n") if line.strip()]
    if style.get("white-space") != "nowrap" and (room := int(width / size / _CHARACTER_WIDTH)) > 1:
        lines = [part for line in lines for part in textwrap.wrap(line, room, break_long_words=False)]
    across, down = _share(box.get("justify-content") or style.get("text-align")), _share(box.get("align-items"))
    height = len(lines) * size * _LEADING
    x, top = left + across * width, top + down * (_length(box.get("height"), height) - height)

    kept: Style = {name: label.attrib[name] for name in ("transform", "display", "visibility") if name in label.attrib}
    label.tag, label.attrib, label.text, label[:] = f"{_SVG}g", kept, None, []
    if lines and style.get("background-color", "none") not in ("none", "transparent", "initial"):
        extent = max(map(len, lines)) * size * _CHARACTER_WIDTH
        edges = {"x": x - across * extent, "y": top, "width": extent, "height": height}
        place = {name: f"{value:.2f}" for name, value in edges.items()}
        ElementTree.SubElement(label, f"{_SVG}rect", place, fill=style["background-color"], stroke="none")
    font = {
        "font-size": f"{size:.2f}",
        "font-weight": style.get("font-weight", "normal"),
        "text-anchor": ("start", "middle", "end")[int(2 * across)],
        "fill": style.get("color", "black"),
        "stroke": "none",
    }
    for at, line in enumerate(lines):
        baseline = top + (at * _LEADING + 0.95) * size
        ElementTree.SubElement(label, f"{_SVG}text", font, x=f"{x:.2f}", y=f"{baseline:.2f}").text = line
    named = f'The label "{" ".join(lines)[:40]}"' if lines else "One label"
    return [f"{named} has a picture, table or formatting that is left out. Only its plain text is drawn."] * has_more


def _share(alignment: str | None) -> float:
    """Return how far along its box an alignment places text: 0, a half or 1."""
    word = (alignment or "").rpartition(" ")[2]
    return 0.5 if word == "center" else 1 if word in ("flex-end", "end", "right") else 0
