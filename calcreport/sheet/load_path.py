"""The load path of a package: a tree of its calcs, from the first that gives a reaction down to the last taker."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Topic
from calcreport.engine.prose import listed
from calcreport.engine.reactions import TAKEN_TWICE, Reaction, TakenReaction
from calcreport.engine.sources import Basis
from calcreport.engine.substitution import in_office_unit, make_value
from calcreport.sheet.drawings.tools.annotations import arrow
from calcreport.sheet.drawings.tools.canvas import OUTLINE, Canvas
from calcreport.sheet.notation import set_number
from calcreport.units import FORCE, LINE_LOAD, PLF, System, written_unit

_PAGE_HEIGHT = 585  # what is left for the rows
_MIN_ROW, _MAX_ROW = 8, 17
_MAX_STEP, _MAX_INDENT = 18, 108


class Row(NamedTuple):
    """One calc, under one of the calcs whose reaction it takes."""

    calc: Calculation
    taken: TakenReaction | None  # None at the top of a path
    goes_on: tuple[bool, ...]  # at each level above, whether its line continues past this row
    is_repeated: bool  # the calc stands again further down, with its verdict and the calcs that it bears on


class LoadPath:
    """The rows of the drawing. There are none if no calc takes a reaction."""

    def __init__(self, calculations: Sequence[Calculation]) -> None:
        self._calcs = {calc.identity.id: calc for calc in calculations}
        self._below: dict[str, list[tuple[Calculation, TakenReaction]]] = {}
        for calc in calculations:
            for taken in calc.taken:
                self._below.setdefault(taken.calc, []).append((calc, taken))
        self.rows = list(self._walk([calc for calc in calculations if calc.identity.id in self._below]))
        self.row_height = max(_MIN_ROW, min(_MAX_ROW, _PAGE_HEIGHT // max(len(self.rows), 1)))
        self.fits_a_page = len(self.rows) * self.row_height <= _PAGE_HEIGHT
        self._step = min(_MAX_STEP, _MAX_INDENT / max((len(row.goes_on) for row in self.rows), default=1))

    def _walk(self, providers: Sequence[Calculation]) -> Iterator[Row]:
        """Yield the rows in order. A calc is continued under the last reaction that reaches it."""
        waiting = {name: len(calc.taken) for name, calc in self._calcs.items()}
        stack = [Row(calc, None, (), False) for calc in reversed(providers) if not calc.taken]
        while stack:
            row = stack.pop()
            name = row.calc.identity.id
            waiting[name] -= bool(row.taken)
            yield row._replace(is_repeated=waiting[name] > 0)
            if not waiting[name]:
                below = sorted(self._below.get(name, ()), key=lambda each: (each[1].support, each[1].by_member))
                stack += [Row(*each, (*row.goes_on, at > 0), False) for at, each in enumerate(reversed(below))]

    def lines(self, row: Row) -> Markup:
        """Draw the lines that pass a row, and the arrow that ends at its calc."""
        if not row.goes_on:
            return Markup()
        width, height = round(self._step * len(row.goes_on)), self.row_height
        canvas, levels = Canvas(width, height, "Arrow"), range(len(row.goes_on))
        xs = [self._step * (level + 0.3) for level in levels]
        canvas.lines([(complex(x), complex(x, height)) for x, on in zip(xs, row.goes_on, strict=True) if on], OUTLINE)
        canvas.line(complex(xs[-1]), complex(xs[-1], height / 2), pen=OUTLINE)
        arrow(canvas, complex(xs[-1], height / 2), complex(width + 0.01, height / 2), OUTLINE, min(4.5, self._step / 2))
        return Markup(canvas.svg())

    def load(self, taken: TakenReaction) -> str:
        """Describe what one arrow carries, as "J1 (support 2): D 60, L 240 plf"."""
        provider = self._calcs[taken.calc]
        reaction = next(each for each in provider.reactions if each.support == taken.support)
        source = f"{taken.calc} (support {taken.support})" if len(provider.reactions) > 1 else taken.calc
        times = f" × {taken.times:g}" * (taken.times != 1)
        return f"{source}{times}: {forces_text(reaction, provider.system, taken.times, taken.is_line_load)}"

    @property
    def remarks(self) -> list[str]:
        """The reactions that are taken twice, and those of the drawn calcs that are not taken at all."""
        drawn = list({row.calc.identity.id: row.calc for row in self.rows}.values())
        twice = (note.finding for calc in drawn for note in calc.notes_on(Topic.WARNING) if note.id == TAKEN_TWICE)
        untaken = []
        for calc in drawn:
            taken = {each.support for _, each in self._below.get(calc.identity.id, ())}
            if supports := [str(each.support) for each in calc.reactions if each.support not in taken]:
                which = f" (support{'s' * (len(supports) > 1)} {listed(supports)})"
                untaken.append(calc.identity.id + which * (len(calc.reactions) > 1))
        warnings = [f"Warning: {finding}" for finding in dict.fromkeys(twice)]
        return warnings + ([f"No calc takes the reactions of {listed(untaken)}."] if untaken else [])


def forces_text(reaction: Reaction, system: System, times: float = 1, is_line_load: bool = False) -> str:
    """Write a reaction by kind of load, as "D 80, L 240/−30, W ±300 lb"."""
    spacing = reaction.spacing if is_line_load else None
    by_kind: dict[str, list[str]] = {}
    unit = ""
    for part in reaction.parts:
        force = (abs(part.force) if part.reverses else part.force) * times / (spacing or 1)
        value = make_value("", force, LINE_LOAD if spacing else FORCE, system, Basis.INPUT)
        shown = in_office_unit(value, PLF if spacing else None, system).shown
        by_kind.setdefault(part.kind, []).append("±" * part.reverses + set_number(shown.text))
        unit = written_unit(shown.unit)
    return f"{', '.join(kind + ' ' + '/'.join(forces) for kind, forces in by_kind.items())} {unit}".strip() or "no load"
