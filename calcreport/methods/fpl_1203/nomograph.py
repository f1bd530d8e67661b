"""FPL Report 1203: Scholten's nomograph, redrawn from the report's description of it."""

import math

from calcreport.engine.calculation import Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark, Point
from calcreport.engine.prose import in_words
from calcreport.standards.hankinson import HANKINSON


def nomograph(P: Value, Q: Value, theta: Value, N: Value, kind: str) -> Chart:
    """Return the nomograph with this calc's solution drawn on it.

    Each ray's slope is proportional to sin²θ. The line from P to the 90° ray above Q crosses the θ ray above N.
    """
    width = 1.15 * P.number
    height_at_q = 0.8

    def on_ray(degrees: float, x: float) -> Point:
        return x, height_at_q * x / Q.number * math.sin(math.radians(degrees)) ** 2

    def ray(degrees: float) -> tuple[Point, Point]:
        x, y = on_ray(degrees, width)
        return (0, 0), (x / max(y, 1), min(y, 1))

    top, crossing = on_ray(90, Q.number), on_ray(theta.magnitude, N.number)
    return Chart(
        title="Scholten's nomograph, redrawn",
        source=HANKINSON.source,
        x=Axis(f"Allowable {kind}, {P.unit}", 0, width),
        y=Axis("", 0, 1),
        curves=(
            *(Curve(ray(degrees), f"{degrees}°", "faint") for degrees in (90, 10, 20, 30, 40, 50, 60, 70, 80)),
            Curve(ray(theta.magnitude)),
            Curve(((P.number, 0), top)),
            Curve(((Q.number, 0), top), weight="guide"),
            Curve(((N.number, 0), crossing), weight="guide"),
        ),
        marks=(
            Mark(crossing, f"N = {in_words(N)} at {in_words(theta)}"),
            Mark((P.number, 0), f"P = {in_words(P)}"),
            Mark(top, f"Q = {in_words(Q)}"),
        ),
        wide=True,
    )
