"""Reinforcing bars, and how a drawing calls them out."""

import re
from typing import NamedTuple

AREAS = {3: "0.11", 4: "0.20", 5: "0.31", 6: "0.44", 7: "0.60", 8: "0.79"}  # in², by bar number
_CALLOUT = re.compile(
    r"\(?(\d{1,3})\)?[ -]*(?:#|no\.?) ?(\d{1,2})(?: bars)?,?(?: (?:each way|ea\.? way|e\.?w\.?))?",
    re.ASCII | re.IGNORECASE,
)


class Bars(NamedTuple):
    """The bars that run one way."""

    quantity: int
    size: int  # in eighths of an inch

    @classmethod
    def parse(cls, text: str) -> "Bars | None":
        found = _CALLOUT.fullmatch(" ".join(text.split()))
        return cls(int(found[1]), int(found[2])) if found else None

    @property
    def diameter(self) -> float:
        return self.size / 8

    def spacing(self, width: float, cover: float) -> float:
        return (width - 2 * cover - self.diameter) / (self.quantity - 1)

    def __str__(self) -> str:
        return f"({self.quantity}) #{self.size}"
