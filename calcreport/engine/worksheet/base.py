"""What every part of a worksheet shares: its units, its items in order, and the editions that it cites."""

from collections.abc import Iterable
from typing import Self

from calcreport.engine.calculation import Check, Grid, Heading, Item, Paragraph, Picture, Remark, Sketch
from calcreport.engine.charts import Chart
from calcreport.engine.sources import Edition, Source, require_source
from calcreport.units import System

Keys = Iterable[str]


class BaseWorksheet:
    def __init__(self, system: System = "us") -> None:
        self.system: System = system
        self.loaded = False
        self._parent: Self | None = None  # set on a draft
        self._items: list[Item] = []
        self._editions: dict[str, Edition] = {}

    @property
    def is_draft(self) -> bool:
        return self._parent is not None

    def follow(self, edition: Edition) -> None:
        """Cite this edition wherever a rule names its standard."""
        self._editions[edition.standard.name] = edition

    def cite(self, source: Source) -> Source:
        require_source(source)
        edition = self._editions.get(source.document.name)
        return edition.cite(source) if edition else source

    def heading(self, text: str) -> None:
        self._items.append(Heading(text))

    def remark(self, text: str, source: Source | None = None) -> None:
        self._items.append(Remark(text, source and self.cite(source)))

    def show(self, item: Grid | Chart | Sketch | Check | Paragraph | Picture) -> None:
        self._items.append(item)
