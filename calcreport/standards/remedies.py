"""How a user can settle a finding. A standard states the finding; only its caller knows what the user can type."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet


class Remedy(NamedTuple):
    """Advice for the user, and the keys that it names."""

    advice: str = ""
    keys: tuple[str, ...] = ()

    def condition(self, work: Worksheet, id: str, finding: str) -> None:
        work.condition(finding, *self.keys, id=id, advice=self.advice)

    def incomplete(self, work: Worksheet, id: str, name: str, source: Source) -> None:
        work.incomplete(name, "", source, id=id, keys=self.keys, advice=self.advice)


NO_REMEDY = Remedy()
Remedies = Mapping[str, Remedy]  # by the id of the check or condition that each one settles
NO_REMEDIES: Remedies = MappingProxyType({})
