"""What a method tells the rest of the program about itself."""

import builtins
import importlib
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from calcreport.engine.sources import Document
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.keys.model import dotted_keys
from calcreport.methods.common.fasteners import Fastener
from calcreport.methods.common.keys import CalcInputs


class Deferred:
    """A calculation, named as `module:function`, that is imported when it is first run.

    Every run imports every method's package for its keys, and should not pay for calculations that it does not use.
    """

    def __init__(self, name: str) -> None:
        self.module, _, self._function = name.partition(":")

    def __call__(self, *arguments: Any) -> Any:
        return getattr(importlib.import_module(self.module), self._function)(*arguments)


class Prescriptive(NamedTuple):
    """What a method that reads a code's table adds to the calculated methods of its type. Both take a valid calc."""

    suggest: Callable[[Any], str]  # advice for a calc that fails by another method, if the table may apply to it
    implied_keys: Callable[[Any], dict[str, Any]]  # what the table takes for granted, for a comparison


@dataclass(frozen=True, eq=False)
class Method:
    type: str
    name: str
    title: str
    caveat: str  # printed under the title: what kind of loads these are
    documents: tuple[Document, ...]
    inputs: builtins.type[CalcInputs]  # the keys that it reads, in the order of a form
    starter: Path  # a commented [[calc]] that runs as it is, with `{method}` for the method's name
    work_out: Callable[[Any, Worksheet], None]  # takes its `inputs`
    species: tuple[str, ...] = ()
    design: str = "ASD"  # the format of its loads and capacities, unless a calc chooses
    current: bool = False  # a building code in force, which `new` prefers
    prescriptive: Prescriptive | None = None
    main_load: str = ""  # the load key that a kind alone heads in a schedule, if it is not a joint's

    @property
    def short_title(self) -> str:
        """What a sheet calls the method: the name of its main document."""
        return self.documents[0].name if self.documents else "Engineer's own"

    @cached_property
    def keys(self) -> dict[str, Key[Any]]:
        """The keys that the method takes, by dotted name. A load's are unnumbered: `load.lateral`."""
        return dict(dotted_keys(self.inputs.declared()))

    @property
    def fastener(self) -> builtins.type[Fastener] | None:
        """The kind of fastener that `design` can size for this method, if any."""
        key = self.inputs.declared().get("fastener")
        kind = key.table if key else None
        return kind if kind and issubclass(kind, Fastener) else None

    @property
    def starter_text(self) -> str:
        return self.starter.read_text(encoding="utf-8").replace("{method}", self.name)

    @cached_property
    def starter_calc(self) -> dict[str, Any]:
        """The starter as a table. It is shared, so callers must not change it."""
        calc: dict[str, Any] = tomllib.loads(self.starter_text)["calc"][0]
        return calc
