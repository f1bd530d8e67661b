"""Renders a report as HTML: in parts for the PDF writer, or as one page for a browser."""

import base64
import math
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from markupsafe import Markup

from calcreport.basis import basis_of
from calcreport.engine.calculation import Calculation
from calcreport.report import Report
from calcreport.sheet.assets import sheet_css
from calcreport.sheet.characters import printable, require_glyphs
from calcreport.sheet.delta import delta_css
from calcreport.sheet.fonts import FACES, SANS, Face, added_faces, font_css, text_width
from calcreport.sheet.front import Front
from calcreport.sheet.logo import Logo, fitted
from calcreport.sheet.marks import Marks
from calcreport.sheet.options import DEFAULT_OPTIONS, RenderOptions
from calcreport.sheet.short_copy import ShortCopy
from calcreport.sheet.signs import SIGNS, signs_face
from calcreport.sheet.templating import environment
from calcreport.spec.files.appendices import Enclosure
from calcreport.spec.files.pictures import ImageFile

__all__ = ["Sheets", "environment", "standalone_html"]

_END_OF_FONT_LIST = re.compile(r'"Sheet (?:Sans|Serif)"(?=\s*[;}])')
_WIDTH = 516  # points between the margins


class _Part(NamedTuple):
    prefix: str | None  # of its page numbers, if pages are numbered by calc
    template: str
    context: dict[str, object]


class Sheets:
    """A report's parts: the cover and front pages of a package, then each calc. The templates read its attributes."""

    def __init__(self, report: Report, options: RenderOptions = DEFAULT_OPTIONS, is_one_page: bool = False) -> None:
        self.report, self.project, self.options = report, report.project, options
        self.firm, logo, fonts = report.files.letterhead
        self.fonts, self.logo = added_faces(fonts), Logo(logo.url, logo.picture.aspect) if logo else None
        enclosed = (appendix.picture for appendix in report.files.appendices)
        images = list(filter(None, (logo, *report.files.pictures.values(), *enclosed)))
        texts = chain((text for _, _, text in self._written_texts()), (image.text for image in images))
        if any(not (text.isascii() or SIGNS.isdisjoint(text)) for text in texts):
            self.fonts += (signs_face(),)
        for image in images:
            require_glyphs(image.text, self.fonts, image.name)
        # In a PDF the seal is laid over its box afterwards, so that no part contains it.
        self.seal = report.files.seal if is_one_page else None
        self.title = self.project.name or "Structural calculations"
        firm = self.firm
        self.basis = basis_of(report.calculations, firm.confirmed)
        self.firm_name = self.project.engineer.firm or firm.name
        contacts = " · ".join(filter(None, (firm.phone, firm.email, firm.web)))
        self.firm_details = list(filter(None, (firm.address, contacts, firm.registration)))
        self.earlier = (options.since and options.since.label) or "the earlier revision"
        self.legend = f"Bars mark what has changed since {self.earlier}."
        self._changes = {changes.calc: changes for changes in options.since.changes} if options.since else {}
        short = ShortCopy(report) if options.governing else None
        listed = short.in_full if short else report.calculations
        self.in_full = list(filter(self.is_reissued, listed))
        self.scheduled, self._schedules = (short.count, short.parts) if short else (0, [])
        self.seals_every_sheet = self.project.engineer.seal_on_every_sheet and not is_one_page
        self.is_package = report.is_package or options.changed
        self._front = Front(report, listed) if self.is_package else None
        self.is_one_page = is_one_page

    @property
    def page_prefixes(self) -> list[str | None]:
        """The prefix of each part's page numbers, such as "L1-". It is None for pages with Roman numerals."""
        return [part.prefix if self.project.page_numbers == "by-calc" else "" for part in self._outline()]

    def parts(self) -> Iterator[str]:
        """Lazily render each part as an HTML document without styles."""
        return map(self.document, self.sections())

    def sections(self) -> Iterator[Markup]:
        return (self._render(part.template, **part.context) for part in self._outline())

    def _outline(self) -> Iterator[_Part]:
        if self._front:
            yield _Part(None, "cover.html", {"front": self._front})
            if self.report.comments:
                yield _Part(None, "responses.html", {})
            for sections in self._front.parts:
                yield _Part(None, "front.html", {"front": self._front, "sections": sections})
        for calc in self.in_full:
            yield _Part(f"{calc.identity.id}-", "calc.html", {"calc": calc, "marks": self.marks(calc)})
        for number, schedules in enumerate(self._schedules):
            yield _Part("Sched. ", "schedule.html", {"schedules": schedules, "is_first": number == 0})
        for appendix in self.report.files.appendices:
            if self.is_enclosed(appendix):
                yield _Part(f"App. {appendix.letter}-", "appendix.html", {"appendix": appendix})

    def is_reissued(self, calculation: Calculation) -> bool:
        return not self.options.changed or calculation.identity.id in self._changes

    def is_enclosed(self, appendix: Enclosure) -> bool:
        return not self.options.changed or self.is_revised(appendix.key)

    def is_revised(self, key: str) -> bool:
        """Return whether an item outside the calcs, such as `notes[2]`, gets a revision bar."""
        return bool(self.options.since and key in self.options.since.items)

    @property
    def not_reissued(self) -> list[str]:
        """The names of the calcs and appendices that a resubmittal leaves out."""
        calcs = [calc.identity.id for calc in self.report.calculations if not self.is_reissued(calc)]
        return calcs + [
            f"Appendix {each.letter}" for each in self.report.files.appendices if not self.is_enclosed(each)
        ]

    @cached_property
    def page_column(self) -> int:
        """The width in points of a column of page numbers."""
        widest = max(text_width(f"{prefix or ''}00", SANS) for prefix in self.page_prefixes)
        return min(max(22, round(8.5 * widest) + 3), 80)

    def document(self, body: Markup, css: str = "") -> str:
        html = str(self._render("document.html", body=body, css=Markup(css), is_sealed='id="sheet-seal"' in body))
        return printable(html, self.fonts, self.report.source.name, self._written_texts())

    def css(self, *more: str) -> str:
        names = ["package.css"] * self.is_package
        names += ["review.css"] * bool(self.options.checker or self.options.since)
        names += ["sealed.css"] * self.seals_every_sheet
        css = sheet_css(*names, *more) + (delta_css(self.project.current_revision) if self.options.since else "")
        added = "".join(f', "{face.family}"' for face in self.fonts)
        return _END_OF_FONT_LIST.sub(lambda last: last[0] + added, css)

    def marks(self, calculation: Calculation) -> Marks:
        changes = self._changes.get(calculation.identity.id)
        return Marks(calculation, changes, has_steps=not self.options.brief, has_tooltips=self.is_one_page)

    def size_of(self, image: ImageFile, width: float | None) -> tuple[float, float]:
        """Return a sketch's size in points: the requested width or the image's own, limited to the page."""
        aspect, stated = image.picture.aspect, image.picture.stated_size
        inches = width or (stated and stated * min(aspect, 1))
        return fitted(aspect, min(72 * inches, _WIDTH), 440) if inches else fitted(aspect, 400, 250)

    def size_on_sheet(self, aspect: float, note: str = "") -> tuple[float, float]:
        """Return the size in points of an appendix's page or picture, leaving room for a note above it."""
        return fitted(aspect, _WIDTH - 2, 610 - 12 * math.ceil(len(note) / 100))

    def slot(self, name: str) -> Markup:
        """Return the attribute that marks a block to be filled when the parts are joined."""
        return Markup() if self.is_one_page else Markup('id="slot-{}"').format(name)

    def _render(self, template: str, **context: object) -> Markup:
        return Markup(environment().get_template(template).render(sheets=self, **context))

    def _written_texts(self) -> Iterator[tuple[str, str, str]]:
        """Yield (calc id, key, text) for what the engineer wrote, to locate an unprintable character."""
        yield from (("", key, text) for key, text in _texts(self.project, "project"))
        yield from (("", key, text) for key, text in _texts(self.firm, "project.firm"))
        for calc in self.report.calculations:
            yield from ((calc.identity.id, key, getattr(calc.identity, key)) for key in ("id", "title"))
            yield from ((calc.identity.id, entry.key, entry.typed) for entry in (*calc.inputs, *calc.unused))
        for typed in self.report.calcs:
            for name in ("notes", "sketch", "step", "template"):
                yield from ((typed.id, key, text) for key, text in _texts(getattr(typed, name, None), name))
        yield from (("", key, text) for key, text in _texts(self.report.appendices, "appendix"))
        yield from (("", key, text) for key, text in _texts(self.report.comments, "comment"))
        if self.options.since:
            yield from (("", "since", text) for text in self.options.since.removed_items)


def _texts(value: object, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, str):
        yield key, value
    elif isinstance(value, dict):
        yield from ((key, f"{name} {text}") for name, text in value.items())
    elif type(value) is tuple:
        for number, entry in enumerate(value, 1):
            yield from _texts(entry, f"{key}[{number}]")
    else:
        for name, entry in getattr(value, "__dict__", {}).items():
            yield from _texts(entry, f"{key}.{name}")


def _embedded(face: Face) -> str:
    return f"data:font/ttf;base64,{base64.b64encode(face.read()).decode()}"


def standalone_html(
    report: Report, options: RenderOptions = DEFAULT_OPTIONS, font_url: Callable[[Face], str] = _embedded
) -> str:
    """Render the report as one HTML file. Fonts are embedded, unless `font_url` says where they are served."""
    sheets = Sheets(report, options, is_one_page=True)
    css = font_css(font_url, FACES) + font_css(_embedded, sheets.fonts) + sheets.css("whole.css", "screen.css")
    if sheets.logo:
        css += f'.logo {{ background-image: url("{sheets.logo.url}") }}'
    return sheets.document(Markup("\n").join(sheets.sections()), css)
