"""Points and directions in the shear plane."""

import math
from functools import lru_cache
from typing import NamedTuple

_DIGITS = 12  # rounding to these makes a right angle exact


class Vector(NamedTuple):
    x: float
    y: float

    def __neg__(self) -> "Vector":
        return self.times(-1)

    def plus(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y)

    def minus(self, other: "Vector") -> "Vector":
        return Vector(self.x - other.x, self.y - other.y)

    def times(self, factor: float) -> "Vector":
        return Vector(self.x * factor + 0.0, self.y * factor + 0.0)  # adding zero turns -0.0 into 0.0

    def dot(self, other: "Vector") -> float:
        return self.x * other.x + self.y * other.y

    def turned(self, degrees: float) -> "Vector":
        """Return the vector turned from x toward y."""
        cos, sin = _cos_and_sin(degrees)
        return Vector(self.x * cos - self.y * sin + 0.0, self.x * sin + self.y * cos + 0.0)

    def angle_to_line(self, line: "Vector") -> float:
        """Return the angle to a line of either sense, from 0 to 90 degrees."""
        return round(math.degrees(math.atan2(abs(self.dot(line.turned(90))), abs(self.dot(line)))), 9)

    @property
    def length(self) -> float:
        return math.hypot(self.x, self.y)

    @property
    def mirrored(self) -> "Vector":
        """The reflection in a line along the rows."""
        return Vector(self.x, -self.y + 0.0)

    @property
    def axis(self) -> "Vector":
        """The same direction with no negative part: X or Y, for a direction along either."""
        return Vector(abs(self.x), abs(self.y))


@lru_cache(maxsize=256)
def _cos_and_sin(degrees: float) -> tuple[float, float]:
    angle = math.radians(degrees)
    return round(math.cos(angle), _DIGITS), round(math.sin(angle), _DIGITS)


X, Y = Vector(1.0, 0.0), Vector(0.0, 1.0)
