"""Breaks a step's formula, substitution and result into lines. The widths must match styles/steps.css."""

import math
import re
from typing import NamedTuple

from markupsafe import Markup, escape

from calcreport.engine.calculation import Link as TakenFrom
from calcreport.engine.calculation import Step
from calcreport.engine.sources import SPEC, Source
from calcreport.errors import sentences
from calcreport.sheet.fonts import BOLD, SANS, Face, text_width
from calcreport.sheet.formulas import Box, Link, typeset
from calcreport.sheet.notation import is_same_text, raise_powers, set_quantity, set_symbol
from calcreport.units import written_unit

# In em of the formula font, measured from the equals sign.
_BESIDE_SOURCE = 25.5
_UNDER_SOURCE = 36.0
_WHOLE_PAGE = 47.0
_SYMBOL_ROOM = 6.0
EQUALS = 1.1
_TALL = 2.0
_REASON_SIZE = 7.5 / 9.5
# In em of their own font size, less a little for kerning.
_LABEL_ROOM = 108 / 8
_SOURCE_ROOM = 96 / 7


class Line(NamedTuple):
    html: Markup
    under_source: bool  # too long to fit beside the source, so it starts below it and extends into the margin


class StepLayout(NamedTuple):
    lines: list[Line]  # the last ends where the result goes
    whole_page: bool  # too long for its column, so it starts below the label
    reason: str
    reason_below: bool  # False if it follows the result on the same line
    results: list[str]  # the value in each of its units
    has_long_symbol: bool


class StepParts(NamedTuple):
    """A step typeset, before it is broken into lines. Widths are in em of the formula font."""

    boxes: list[Box]  # the symbolic and substituted formulas
    results: list[str]
    result_width: float
    reason: str
    symbol_width: float


def typeset_step(step: Step, link: Link | None = None, taken: TakenFrom | None = None) -> StepParts:
    parts: list[Box] = []
    if step.working:
        tree, line, arguments = step.working.expression.tree, step.working.line.tree, step.working.arguments
        # A formula that is one symbol has no substituted line, so the symbol carries the link.
        parts.append(typeset(tree, arguments, False, _WHOLE_PAGE, link if line.is_Symbol else None))
        if arguments and not line.is_Symbol:
            parts.append(typeset(line, arguments, True, _WHOLE_PAGE, link))
    results = _results(step, taken)
    result = math.fsum(text_width(text, BOLD) + EQUALS for text in results) + (text_width(taken.typed) if taken else 0)
    result += math.fsum(0.75 * text_width(f"[{rule.id}]") + 0.3 for rule in step.source.rules)
    return StepParts(
        parts, results, result, sentences(step.reason, _units_note(step)), set_symbol(step.value.symbol)[1]
    )


def lay_out(step: Step, typeset: StepParts | None = None) -> StepLayout:
    """Lay out a step on the page's width, with its label at the left and its source at the right."""
    parts, results, result, reason, symbol_width = typeset or typeset_step(step)
    reason_width = _REASON_SIZE * text_width(reason) + 0.7

    # Parts share a line while they fit, since a page of short steps is easier to check than three of long ones.
    whole_page = any(part.width > _UNDER_SOURCE for part in parts)
    last_width = math.fsum(part.width + EQUALS for part in parts) + result - EQUALS
    # Dropping below the source costs less height than a second line of fractions.
    are_tall = len(parts) == 2 and all(part.ascent + part.descent > _TALL for part in parts)
    room = _UNDER_SOURCE if are_tall else _BESIDE_SOURCE
    if last_width <= room:
        lines = [Line(Markup("".join(f"{part.html} = " for part in parts)), last_width > _BESIDE_SOURCE)]
    else:
        lines = [Line(Markup(part.html), part.width > _BESIDE_SOURCE) for part in parts]
        if len(parts) == 2 and parts[1].width + result <= (_WHOLE_PAGE if whole_page else _UNDER_SOURCE):
            last_width = parts[1].width + result
            lines[1] = Line(Markup(f"{parts[1].html} = "), last_width > _BESIDE_SOURCE)
        else:
            last_width = result
            lines.append(Line(Markup(), False))
    is_under_source = len(lines) > 1 or lines[0].under_source
    reason_below = bool(reason) and last_width + reason_width > (_UNDER_SOURCE if is_under_source else _BESIDE_SOURCE)
    if reason and not reason_below and last_width + reason_width > _BESIDE_SOURCE:
        lines[-1] = lines[-1]._replace(under_source=True)
    return StepLayout(lines, whole_page, reason, reason_below, results, symbol_width > _SYMBOL_ROOM)


def _units_note(step: Step) -> str:
    """Name the units of the substituted line, if the formula declares others than its values are shown in."""
    if not (step.working and step.working.has_own_units) or step.is_custom:
        return ""
    units = [argument.unit for argument in step.working.arguments.values()] + [(step.native or step.value).unit]
    return f"Formula units: {', '.join(dict.fromkeys(filter(None, units)))}."


def _results(step: Step, taken: TakenFrom | None) -> list[str]:
    """Return a step's value in each unit to print: as typed or calculated, as carried on, and as shown."""
    value, line = step.value, step.native or step.value._replace(shown_unit=None)
    if step.typed and not taken:
        typed = step.typed.replace("-", "−", step.typed.startswith("-"))
        if re.fullmatch(r"\d+\.\d+", typed) and float(typed) == line.number:
            return [typed]  # a factor such as 0.80
        is_repeat = is_same_text(typed, f"{line.text} {line.unit}")
        return [set_quantity(line)] if is_repeat else [raise_powers(written_unit(typed)), set_quantity(line)]
    return list(dict.fromkeys(map(set_quantity, (line, step.carried or value, value))))


def as_label(text: str) -> Markup:
    return _keep_together(text, BOLD, _LABEL_ROOM)  # measured in bold, since a check's label is bold


def citation(source: Source) -> str:
    """Cite a source on the sheet. A place in the spec is a key, which is not printed."""
    return "Entered by the engineer" if source.document == SPEC else str(source)


def as_source(source: Source) -> Markup:
    return _keep_together(citation(source), SANS, _SOURCE_ROOM)


def _keep_together(text: str, face: Face, room: float) -> Markup:
    """Box text that wraps, so that WeasyPrint does not split it across pages. Boxing all text would be slow."""
    return Markup('<span class="unsplit">{}</span>').format(text) if text_width(text, face) > room else escape(text)
