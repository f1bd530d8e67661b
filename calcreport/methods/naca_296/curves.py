"""NACA TN 296, Figs. 2 and 3 and Fig. 7, curves A, C and D.

Our copy of the note lacks its figures, so every value comes from the engineer's readings or from the note's text.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark, Point
from calcreport.engine.digits import in_full
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.prose import in_words, input_name
from calcreport.engine.sources import Basis, Rule, Source
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs
from calcreport.methods.naca_296.curve_input import DigitizedCurve
from calcreport.methods.naca_296.keys import Readings
from calcreport.methods.naca_296.sources import ACROSS_GRAIN, ALONG_GRAIN, TN_296
from calcreport.units import LENGTH, NUMBER, Dimension, at_least, at_most, in_system, same, unit_name


@dataclass(frozen=True)
class MissingCurve:
    """A curve that our copy of the note lacks, and that the engineer reads instead."""

    key: str
    figure: Source
    source: Source  # cited for a value that the engineer has read
    symbol: str
    label: str
    argument: Dimension = NUMBER

    def where(self, x: Value) -> str:
        return f"L/D = {x.text}" if self.argument == NUMBER else f"a width of {in_words(x)}"


_LACKING = Rule("R62", "The figure is missing from the copy used, so the engineer has read the curve.")
CURVE_A = MissingCurve(
    "curve_a",
    TN_296.at("Fig. 7, curve A"),
    TN_296.at("Fig. 7, curve A, read by the engineer", Basis.ENGINEER, _LACKING),
    "K_A",
    "Factor for L/D, along the grain",
)
CURVE_C = MissingCurve(
    "curve_c",
    TN_296.at("Fig. 7, curve C"),
    TN_296.at("Fig. 7, curve C, read by the engineer", Basis.ENGINEER, _LACKING),
    "K_C",
    "Factor for L/D, across the grain",
)
CURVE_D = MissingCurve(
    "curve_d",
    TN_296.at("Fig. 7, curve D"),
    TN_296.at("Fig. 7, curve D, read by the engineer", Basis.ENGINEER, _LACKING),
    "K_D",
    "Factor for size, across the grain",
    LENGTH,
)
HOLLOW = MissingCurve(
    "curve_hollow",
    TN_296.at("Fig. 3"),
    TN_296.at("Fig. 3, read by the engineer", Basis.ENGINEER, _LACKING),
    "K_A",
    "Factor for L/D and the shell, along the grain",
)

_CONSTANT_LOAD_RATIO = 13  # the L/D beyond which a bolt's load along the grain stops increasing
_FORM = TN_296.at("text to Fig. 2").inferred(
    Rule(
        "R63",
        "The text gives the form of curve No. 1, from which curve A was corrected for friction. That form "
        "approximates curve A.",
    ),
)
PARABOLA = Formula("K_A = (1 + 12/m*(1 - ((13 - x)/12)**m))/x", CURVE_A.label, _FORM)
BEYOND_PARABOLA = Formula("K_A = (1 + 12/m)/x", CURVE_A.label, _FORM)
BEYOND_POINTS = Formula("K_A = K_end*x_end/x", CURVE_A.label, ALONG_GRAIN)


class Subject(NamedTuple):
    """The bolt or washer that a curve is read for."""

    readings: Inputs  # the table that has its single readings
    tag: str = ""  # a suffix for its symbols
    needed: bool = True  # whether a missing reading makes the calc incomplete
    check_name: str = "Lateral load"
    check_id: str = "lateral"
    key_suffix: str = ""  # a suffix for the keys of its single readings


class Curves:
    """Reads the curves for one calc, and collects the points that were read for plotting."""

    def __init__(self, readings: Readings, work: Worksheet) -> None:
        self._readings, self._work = readings, work
        self._charts: dict[Source, Chart] = {}

    def read(self, curve: MissingCurve, x: Value, subject: Subject, hint: str = "") -> Value | None:
        """Return the curve's factor at `x`. If the spec does not give it, say what to read and return None."""
        single = subject.readings.declared()[curve.key + subject.key_suffix]
        symbol, key, reading = (
            curve.symbol + subject.tag,
            subject.readings.dotted(single),
            subject.readings.as_given(single),
        )
        if fixed := _reason_for_unity(curve, x.magnitude):
            if isinstance(reading, float) and reading != 1:
                self._work.note(
                    Topic.WARNING,
                    f"{input_name(key, single.label)} is not used. {fixed[1]}",
                    fixed[0],
                    advice=f"Remove {key}.",
                )
            return self._work.constant(Constant(symbol, "1.00", curve.label, fixed[0]), fixed[1], x.keys)
        if isinstance(reading, float):
            subject.readings.show(single)
            if doubt := _contradiction(curve, x.magnitude, reading):
                self._work.note(
                    Topic.WARNING,
                    f"{input_name(key, single.label)} looks misread: {doubt[1]}",
                    doubt[0],
                    advice=f"Check {key}.",
                )
            return self._work.adopt(
                symbol, reading, NUMBER, curve.label, curve.source, f"Read at {curve.where(x)}.", {key, *x.keys}
            )
        table = self._digitized(curve)
        factor = None
        if table:
            self._readings.show(Readings.declared()[curve.key])
            factor = self._from_points(curve, replace(table, symbol=symbol), x, subject)
        elif curve is CURVE_A and self._readings.exponent:
            factor = self._from_exponent(symbol, x)
        if factor is None:
            self._ask_for_reading(curve, x, subject, key, hint, has_points=table is not None)
        return factor

    def _ask_for_reading(
        self, curve: MissingCurve, x: Value, subject: Subject, key: str, hint: str, has_points: bool
    ) -> None:
        figure, where, points_key = curve.figure.locator, curve.where(x), f"readings.{curve.key}"
        if has_points:
            finding, keys = f"The points given do not reach {where}.", [points_key]
            advice = f"Read {figure} that far, and add to {points_key}"
        else:
            finding, keys = "", [key]
            advice = f"Read {figure}{hint} at {where}, and give it as {key}"
            if curve is CURVE_A:
                if x.magnitude > _CONSTANT_LOAD_RATIO:
                    advice += f"; or give its points as far as L/D = 13 in {points_key}"
                    keys.append(points_key)
                advice += "; or give the power on Fig. 2's curve No. 1 as readings.exponent"
                keys.append("readings.exponent")
        self._work.not_checked(
            subject.check_name,
            finding,
            curve.figure,
            subject.needed,
            id=subject.check_id,
            keys=keys,
            advice=f"{advice}.",
        )

    def curve_a_at(self, x: float) -> float | None:
        """Return curve A at any L/D that its points or its exponent cover, as a plain number for plots and tables."""
        table, exponent = self._digitized(CURVE_A), self._readings.as_given(Readings.exponent)
        if at_most(x, 1):
            return 1
        if table is None:
            return (PARABOLA if x < _CONSTANT_LOAD_RATIO else BEYOND_PARABOLA)(m=exponent, x=x) if exponent else None
        if not table.covers(x):
            last = table.points[-1]
            return BEYOND_POINTS(K_end=last.y, x_end=last.x, x=x) if _extends_to(table, x) else None
        first, *rest = table.rows_for(x)
        return first.y + sum((row.y - first.y) * (x - first.x) / (row.x - first.x) for row in rest)

    @property
    def uses_whole_curve_a(self) -> bool:
        keys = ("readings.curve_a", "readings.exponent")
        return not isinstance(self._readings.as_given(Readings.curve_a), float) and any(map(self._work.has_read, keys))

    def plot(self, title: str, source: Source, points: list[Point], x: Value, y: Value) -> None:
        """Mark the point (x, y) on this source's chart, creating the chart if it is new."""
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

    def _digitized(self, curve: MissingCurve) -> Table | None:
        given = self._readings.as_given(Readings.declared()[curve.key])
        if not isinstance(given, DigitizedCurve):
            return None
        return Table(curve.symbol, curve.label, curve.source, {x: in_full(y) for x, y in given.points}, curve.argument)

    def _from_points(self, curve: MissingCurve, table: Table, x: Value, subject: Subject) -> Value | None:
        work, points = self._work, [(row.x, row.y) for row in table.points]
        if table.covers(x.magnitude):
            factor = look_up(work, table, x)
        elif curve is CURVE_A and _extends_to(table, x.magnitude):
            last_x, last_y = points[-1]
            reason = "The last point given."
            x_end = work.adopt(f"x_end{subject.tag}", last_x, NUMBER, "L/D at the curve's end", curve.source, reason)
            K_end = work.adopt(f"K_end{subject.tag}", last_y, NUMBER, "Factor at the curve's end", curve.source, reason)
            reason = "Beyond L/D = 13 the load stays constant."
            factor = work.solve(BEYOND_POINTS.named(table.symbol), reason, K_end=K_end, x_end=x_end, x=x)
            points += self._trace_curve_a(last_x, x.magnitude)
        else:
            return None
        self.plot("As digitized", curve.source, points, x, factor)
        return factor.depending_on(f"readings.{curve.key}")

    def _from_exponent(self, symbol: str, x: Value) -> Value:
        m = self._readings.exponent
        assert m
        if at_least(x.magnitude, _CONSTANT_LOAD_RATIO):
            factor = self._work.solve(BEYOND_PARABOLA.named(symbol), "From L/D = 13 the load stays constant.", m=m, x=x)
        else:
            factor = self._work.solve(PARABOLA.named(symbol), m=m, x=x)
        self.plot(
            "Curve A, from its exponent", _FORM, [(0, 1), *self._trace_curve_a(1, max(14, x.magnitude))], x, factor
        )
        return factor

    def _trace_curve_a(self, start: float, end: float) -> list[Point]:
        # The points are spaced geometrically, since the curve flattens as L/D grows.
        places = [start * (end / start) ** (step / 40) for step in range(41)]
        return [(x, y) for x in places if (y := self.curve_a_at(x))]


def _reason_for_unity(curve: MissingCurve, x: float) -> tuple[Source, str] | None:
    """Return the source and the reason if the note's text fixes the curve at 1.00 for this `x`."""
    if curve is CURVE_A and at_most(x, 1):
        return ALONG_GRAIN, "The note takes the stress as constant up to L/D = 1."
    if curve is CURVE_D and same(x, 2):
        return ACROSS_GRAIN, "Curve D is drawn with a width of 2 in as 100 %."
    return None


def _contradiction(curve: MissingCurve, x: float, reading: float) -> tuple[Source, str] | None:
    """Return the source and the reason if the note's text rules out this reading."""
    if curve is CURVE_D and (reading - 1) * (x - 2) > 0:
        return ACROSS_GRAIN, "curve D is above 1 for a width under 2 in, and below 1 beyond."
    if curve is CURVE_A and not at_most(reading * x, _CONSTANT_LOAD_RATIO):
        return ALONG_GRAIN, "the load stays constant beyond L/D = 13, so curve A is under 13 divided by L/D."
    return None


def _extends_to(table: Table, x: float) -> bool:
    """Return whether curve A's points can be extended to `x`, because they end where the load is constant."""
    return x > table.points[-1].x >= _CONSTANT_LOAD_RATIO
