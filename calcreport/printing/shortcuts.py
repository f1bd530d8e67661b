"""Shortcuts through WeasyPrint's slowest steps, for sheets that repeat a few styles and many short texts.

They replace internals of WeasyPrint, so only a layout worker installs them, never a caller's process. They must not
change a page: tests/printing/test_shortcuts.py compares the bytes with those from plain WeasyPrint.
"""

import re
from functools import lru_cache
from operator import itemgetter
from types import SimpleNamespace
from typing import Any, NamedTuple

from weasyprint import css
from weasyprint.css.computed_values import PHYSICAL_FUNCTIONS
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES
from weasyprint.formatting_structure.boxes import Box, InlineBox, LineBox, TextBox
from weasyprint.layout import inline, percent, preferred
from weasyprint.text import line_break

_MAX_TEXTS = 5000
_MAX_TEXT_LENGTH = 60  # longer texts seldom repeat, and usually wrap
_SPARE_WIDTH = 1  # pixels, so that Pango's rounding cannot decide whether a text fits

# The properties that keep their initial value unless a rule sets them.
_DEFAULTS = {
    name: value
    for name, value in INITIAL_VALUES.items()
    if name not in {*INHERITED, *INITIAL_NOT_COMPUTED, "page", "position", "float"}
    and not name.startswith("text_decoration_")
}
# A logical property, such as margin-inline-start, sets a physical one.
_LOGICAL = frozenset(name for name in INITIAL_VALUES if re.search(r"_(start|end)|(block|inline)_size", name))
_BORDERS = [f"border_{side}_width" for side in ("top", "right", "bottom", "left")]
_TEXT_PROPERTIES = itemgetter(
    *(name for name in sorted(INHERITED & INITIAL_VALUES.keys()) if name.startswith(("font_", "hyphen"))),
    *("direction", "lang", "letter_spacing", "overflow_wrap", "tab_size", "text_decoration_line"),
    *("white_space", "word_break", "word_spacing"),
)

_ComputedStyle, _AnonymousStyle = css.ComputedStyle, css.AnonymousStyle


def install() -> None:
    css.ComputedStyle, css.AnonymousStyle = _PrefilledStyle, _PrefilledAnonymousStyle
    inline.split_first_line = preferred.split_first_line = _split_first_line
    inline.resolve_percentages, inline.strut = _resolve_percentages, _strut
    inline.can_break_text = preferred.can_break_text = lru_cache(_MAX_TEXTS)(line_break.can_break_text)
    LineBox.page_values = Box.page_values  # nothing within a line names a page


class _PrefilledStyle(_ComputedStyle):  # type: ignore[misc,valid-type]
    """An element's style that starts with its default values. WeasyPrint would compute each one when it is read."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        if self.pseudo_type:  # ::first-line overrides its element with every value that it holds
            return
        self.update(_DEFAULTS)
        for name in self.cascaded:
            self.pop(name, None)
        if not _LOGICAL.isdisjoint(self.cascaded):
            for name in PHYSICAL_FUNCTIONS:
                self.pop(name, None)

    def __missing__(self, name: str) -> Any:
        if name in INHERITED and name not in self.cascaded and self.parent_style is not None:
            value = self[name] = self.parent_style[name]
            return value
        return super().__missing__(name)


class _PrefilledAnonymousStyle(_AnonymousStyle):  # type: ignore[misc,valid-type]
    def __init__(self, parent_style: Any) -> None:
        self.update(_DEFAULTS)
        super().__init__(parent_style)


def _resolve_percentages(box: Any, containing_block: Any) -> None:
    """Set a box's margins, padding and size limits. Inline boxes of one style and in one width share them."""
    style = box.style
    if type(box) not in (TextBox, InlineBox, LineBox) or isinstance(containing_block, tuple):
        percent.resolve_percentages(box, containing_block)
        return
    size = containing_block.width, containing_block.height
    if getattr(style, "resolved_for", None) != size:
        blank = SimpleNamespace(style=style)
        percent.resolve_percentages(blank, size)
        style.resolved_for, style.resolved = size, vars(blank)
    if style["border_collapse"] == "collapse" and any(style.resolved[name] for name in _BORDERS):
        percent.resolve_percentages(box, containing_block)  # which keeps a border that the box already has
    else:
        vars(box).update(style.resolved)


def _strut(style: Any) -> Any:
    if not hasattr(style, "strut"):
        style.strut = line_break.strut(style)
    return style.strut


class _Line(NamedTuple):
    layout: Any
    length: int
    resume_index: int | None
    width: float
    height: float
    baseline: float


class _SharedLayout(line_break.Layout):  # type: ignore[misc]
    """A text that Pango shapes once, however often it is painted. It cannot be cut short with an ellipsis."""

    def __init__(self, measured: Any) -> None:
        self.__dict__.update(vars(measured), max_width=None)

    def reactivate(self, style: Any) -> None:
        if not hasattr(self, "layout"):
            direction = self.first_line_direction
            super().reactivate(style)
            self.first_line_direction: int = direction
            del self.style  # which would keep its whole document alive

    def deactivate(self) -> None:
        pass


_lines: dict[tuple[Any, ...], _Line] = {}


def _split_first_line(
    text: str,
    style: Any,
    context: Any,
    max_width: float | None,
    justification_spacing: float,
    is_line_start: bool = True,
    minimum: bool = False,
) -> Any:
    """Measure a text's first line as WeasyPrint does, reusing the result for the same short text in the same font."""
    arguments = (justification_spacing, is_line_start, minimum)
    if len(text) > _MAX_TEXT_LENGTH or justification_spacing:
        return line_break.split_first_line(text, style, context, max_width, *arguments)
    if not hasattr(style, "text_key"):
        style.text_key = style.font_config, repr(_TEXT_PROPERTIES(style))

    def measure(width: float | None, *options: bool) -> _Line:
        key = (text, style.text_key, width, options)
        if key not in _lines:
            if len(_lines) >= _MAX_TEXTS:
                _lines.clear()
            layout, *metrics = line_break.split_first_line(text, style, context, width, 0, *options)
            _lines[key] = _Line(_SharedLayout(layout), *metrics)
        return _lines[key]

    if max_width != 0:  # 0 asks for the width of the first word
        whole = measure(None)
        if max_width is None or (whole.resume_index is None and whole.width + _SPARE_WIDTH <= max_width):
            return whole
    return measure(max_width, is_line_start, minimum)
