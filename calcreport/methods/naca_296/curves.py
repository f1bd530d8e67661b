"""The curves that our copy of the note lacks: read by the engineer, and never made up here."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark, Point
from calcreport.engine.digits import in_full
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Basis, Source
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs
from calcreport.methods.naca_296.charted import Digitised
from calcreport.methods.naca_296.keys import Readings
from calcreport.methods.naca_296.sources import ACROSS_GRAIN, ALONG_GRAIN, TN_296
from calcreport.units import LENGTH, NUMBER, Dimension, at_least, at_most, in_system, same, unit_name


@dataclass(frozen=True)
class LostCurve:
    key: str
    place: str
    symbol: str
    label: str
    argument: Dimension = NUMBER

    @property
    def source(self) -> Source:
        note = "Our copy of the note lacks this figure."
        return TN_296.at(f"{self.place}, read by the engineer", Basis.ENGINEER, note)

    def where(self, x: Value) -> str:
        return f"L/D = {x.text}" if self.argument == NUMBER else f"a width of {in_words(x)}"


CURVE_A = LostCurve("curve_a", "Fig. 7, curve A", "K_A", "Factor for L/D, along the grain")
CURVE_C = LostCurve("curve_c", "Fig. 7, curve C", "K_C", "Factor for L/D, across the grain")
CURVE_D = LostCurve("curve_d", "Fig. 7, curve D", "K_D", "Factor for size, across the grain", LENGTH)
HOLLOW = LostCurve("curve_hollow", "Fig. 3", "K_A", "Factor for L/D and the shell, along the grain")

_CONSTANT_LOAD = 13  # the L/D beyond which a bolt's load along the grain grows no more
_FORM = TN_296.at("text to Fig. 2").inferred(
    "The text gives the form of curve No. 1, from which curve A was corrected for friction. This approximates curve A.",
)
PARABOLA = Formula("K_A = (1 + 12/m*(1 - ((13 - x)/12)**m))/x", CURVE_A.label, _FORM)
BEYOND_PARABOLA = Formula("K_A = (1 + 12/m)/x", CURVE_A.label, _FORM)
BEYOND_POINTS = Formula("K_A = K_end*x_end/x", CURVE_A.label, ALONG_GRAIN)


class Use(NamedTuple):
    """One bolt or washer that the curves are read for."""

    readings: Inputs  # where a single reading for it stands
    tag: str = ""  # ends its symbols
    needed: bool = True
    check: str = "Lateral load"
    suffix: str = ""  # ends the key of that reading


class Curves:
    """Reads the curves for one calc, and keeps the working points to plot."""

    def __init__(self, readings: Readings, work: Worksheet) -> None:
        self._readings, self._work = readings, work
        self._charts: dict[Source, Chart] = {}

    def read(self, curve: LostCurve, x: Value, use: Use, hint: str = "") -> Value | None:
        """None, with a message that says what to read, where the spec does not give it."""
        single = use.readings.declared()[curve.key + use.suffix]
        symbol, key, reading = curve.symbol + use.tag, use.readings.dotted(single), use.readings.as_given(single)
        if fixed := _fixed_by_the_text(curve, x.magnitude):
            if isinstance(reading, float) and reading != 1:
                self._work.note(Topic.WARNING, f"{key} is not used. {fixed[1]}", fixed[0])
            return self._work.constant(Constant(symbol, "1.00", curve.label, fixed[0]), fixed[1])
        if isinstance(reading, float):
            use.readings.show(single)
            if doubt := _against_the_text(curve, x.magnitude, reading):
                self._work.note(Topic.WARNING, f"{key} looks misread: {doubt[1]}", doubt[0])
            return self._work.adopt(symbol, reading, NUMBER, curve.label, curve.source, f"Read at {curve.where(x)}.")
        table = self._digitised(curve)
        factor = None
        if table:
            self._readings.show(Readings.declared()[curve.key])
            factor = self._from_points(curve, replace(table, symbol=symbol), x, use)
        elif curve is CURVE_A and self._readings.exponent:
            factor = self._from_exponent(symbol, x)
        if factor is None:
            ask = f"Read {curve.place}{hint} at {curve.where(x)}, and give it as {key}"
            if table:
                ask = f"The points in readings.{curve.key} do not reach {curve.where(x)}. Read {curve.place} that far"
            elif curve is CURVE_A:
                if x.magnitude > _CONSTANT_LOAD:
                    ask += "; or give its points as far as L/D = 13 in readings.curve_a"
                ask += "; or give the power on Fig. 2's curve No. 1 as readings.exponent"
            self._work.not_checked(use.check, f"{ask}.", TN_296.at(curve.place), use.needed)
        return factor

    def whole_curve_a(self, x: float) -> float | None:
        """Curve A anywhere that its points or its exponent give it; nothing is printed."""
        table, exponent = self._digitised(CURVE_A), self._readings.as_given(Readings.exponent)
        if at_most(x, 1):
            return 1
        if table is None:
            return (PARABOLA if x < _CONSTANT_LOAD else BEYOND_PARABOLA)(m=exponent, x=x) if exponent else None
        if not table.covers(x):
            last = table.points[-1]
            return BEYOND_POINTS(K_end=last.y, x_end=last.x, x=x) if _runs_on(table, x) else None
        first, *rest = table.rows_for(x)
        return first.y + sum((row.y - first.y) * (x - first.x) / (row.x - first.x) for row in rest)

    @property
    def uses_whole_curve_a(self) -> bool:
        keys = ("readings.curve_a", "readings.exponent")
        return not isinstance(self._readings.as_given(Readings.curve_a), float) and any(map(self._work.has_read, keys))

    def plot(self, title: str, source: Source, points: list[Point], x: Value, y: Value) -> None:
        """Add a working point to the chart of this source."""
        points = [(in_system(across, x.dimension, self._work.system), up) for across, up in points]
        marks: tuple[Mark, ...] = (Mark((x.number, y.number), f"{y.text} at {x.text}"),)
        if earlier := self._charts.get(source):
            marks = tuple(dict.fromkeys(earlier.marks + marks))
            points = max(points, list(earlier.curves[0].points), key=lambda run: run[-1][0])
        label = "L/D" if x.dimension == NUMBER else f"Width, {unit_name(LENGTH, self._work.system)}"
        top = 1.2 * max(up for _, up in points)
        self._charts[source] = Chart(
            title, source, Axis(label, 0, points[-1][0]), Axis("Factor", 0, top), (Curve(tuple(points)),), marks
        )

    def show(self) -> None:
        for chart in self._charts.values():
            self._work.show(chart)
        self._charts.clear()

    def _digitised(self, curve: LostCurve) -> Table | None:
        given = self._readings.as_given(Readings.declared()[curve.key])
        if not isinstance(given, Digitised):
            return None
        return Table(curve.symbol, curve.label, curve.source, {x: in_full(y) for x, y in given.points}, curve.argument)

    def _from_points(self, curve: LostCurve, table: Table, x: Value, use: Use) -> Value | None:
        work, points = self._work, [(row.x, row.y) for row in table.points]
        if table.covers(x.magnitude):
            factor = look_up(work, table, x)
        elif curve is CURVE_A and _runs_on(table, x.magnitude):
            last_x, last_y = points[-1]
            reason = "The last point given."
            x_end = work.adopt(f"x_end{use.tag}", last_x, NUMBER, "L/D at the curve's end", curve.source, reason)
            K_end = work.adopt(f"K_end{use.tag}", last_y, NUMBER, "Factor at the curve's end", curve.source, reason)
            reason = "Beyond L/D = 13 the load stays constant."
            factor = work.solve(BEYOND_POINTS.named(table.symbol), reason, K_end=K_end, x_end=x_end, x=x)
            points += self._traced(last_x, x.magnitude)
        else:
            return None
        self.plot("As digitized", curve.source, points, x, factor)
        return factor

    def _from_exponent(self, symbol: str, x: Value) -> Value:
        m = self._readings.exponent
        assert m
        if at_least(x.magnitude, _CONSTANT_LOAD):
            factor = self._work.solve(BEYOND_PARABOLA.named(symbol), "From L/D = 13 the load stays constant.", m=m, x=x)
        else:
            factor = self._work.solve(PARABOLA.named(symbol), m=m, x=x)
        self.plot("Curve A, from its exponent", _FORM, [(0, 1), *self._traced(1, max(14, x.magnitude))], x, factor)
        return factor

    def _traced(self, start: float, end: float) -> list[Point]:
        # In equal ratios, since the curve flattens as it goes.
        places = [start * (end / start) ** (step / 40) for step in range(41)]
        return [(x, y) for x in places if (y := self.whole_curve_a(x))]


def _fixed_by_the_text(curve: LostCurve, x: float) -> tuple[Source, str] | None:
    if curve is CURVE_A and at_most(x, 1):
        return ALONG_GRAIN, "The note takes the stress as constant up to L/D = 1."
    if curve is CURVE_D and same(x, 2):
        return ACROSS_GRAIN, "Curve D is drawn with a width of 2 in as 100 %."
    return None


def _against_the_text(curve: LostCurve, x: float, reading: float) -> tuple[Source, str] | None:
    if curve is CURVE_D and (reading - 1) * (x - 2) > 0:
        return ACROSS_GRAIN, "curve D is above 1 for a width under 2 in, and below 1 beyond."
    if curve is CURVE_A and not at_most(reading * x, _CONSTANT_LOAD):
        return ALONG_GRAIN, "the load stays constant beyond L/D = 13, so curve A is under 13 divided by L/D."
    return None


def _runs_on(table: Table, x: float) -> bool:
    return x > table.points[-1].x >= _CONSTANT_LOAD
