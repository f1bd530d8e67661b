"""The Jinja environment, and the filters that the templates use."""

import base64
import re
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup

from calcreport.basis import named
from calcreport.engine.calculation import Check
from calcreport.engine.digits import utilization_text
from calcreport.engine.prose import input_name
from calcreport.sheet.assets import TEMPLATES
from calcreport.sheet.closing import already_tabulated, check_rows, length_of_lists, secondary_sources
from calcreport.sheet.drawings import draw
from calcreport.sheet.fonts import BOLD, text_width
from calcreport.sheet.inputs import as_given, as_scheduled, input_rows, restated
from calcreport.sheet.marks import anchor, linked, rule_marks
from calcreport.sheet.notation import set_dimension, set_quantity, set_symbol, set_symbols_in
from calcreport.sheet.packing import arranged, is_long
from calcreport.sheet.steps import as_label, as_source
from calcreport.spec.files.pdf.page import Page
from calcreport.version import __version__


class _TemplateCache(jinja2.FileSystemBytecodeCache):
    """Caches compiled templates in `__pycache__`, and does without the cache where it cannot read or write."""

    def __init__(self) -> None:
        super().__init__(
            str(Path(__file__).with_name("__pycache__")), f"template-{__version__}-{jinja2.__version__}-%s"
        )

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)


@cache
def environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        bytecode_cache=_TemplateCache(),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # folding constants costs a cold start more than it saves
    )
    environment.globals["version"] = __version__
    environment.filters.update(
        already_tabulated=already_tabulated,
        anchor=anchor,
        arranged=arranged,
        as_given=as_given,
        as_label=as_label,
        as_scheduled=as_scheduled,
        as_source=as_source,
        bar_width=lambda ratio: f"{100 * min(ratio, 1):.1f}%",
        check_rows=check_rows,
        data_url=_data_url,
        dimension=set_dimension,
        draw=draw,
        finding=_finding,
        fitted=_fitted,
        input_rows=input_rows,
        is_long=is_long,
        kind=lambda item: type(item).__name__,
        label=input_name,
        length_of_lists=length_of_lists,
        linked=linked,
        named=named,
        prose=_prose,
        quantity=set_quantity,
        restated=restated,
        rule_marks=rule_marks,
        secondary_sources=secondary_sources,
        symbol=lambda name: Markup(set_symbol(name)[0]),
        symbols_in=set_symbols_in,
        utilization=lambda ratio: utilization_text(ratio, ratio <= 1),
    )
    return environment


def _finding(check: Check) -> str:
    """Return what the sheet says of a check. One that has only advice lists the inputs that it lacks."""
    return check.finding or (f"Not given: {'; '.join(check.missing)}." if check.missing else "")


def _data_url(page: Page) -> str:
    from calcreport.spec.files.pdf.drawing import as_image_file  # loads PDFium, which most reports do not need

    media_type, data = as_image_file(page.drawing)
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def _prose(text: str) -> Markup:
    """Join the engineer's lines into a paragraph, with a line break before each list item."""
    return Markup("<br>").join(re.split(r"\n ?(?=[-*•] |\(?\w{1,2}[.)] )", text.strip()))


def _fitted(text: str, room: float) -> Markup:
    """Shrink text as needed to fit a title block cell that is `room` points wide."""
    width = text_width(text, BOLD)
    if width * 8.5 <= room:
        return Markup("<b>{}</b>").format(text)
    # The cell is 14 pt high. Wrapped lines are assumed to be only 80 % full.
    size = next((size for size in (7, 6, 4.6, 3.5) if width * size <= 0.8 * room * (14 // size)), 2.3)
    return Markup('<b style="font-size:{}pt;line-height:1">{}</b>').format(size, text)
