"""How a report is to be printed. A record stores these, so that its pages can be reproduced."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ConfigDict, TypeAdapter, with_config

_STRICT = ConfigDict(extra="forbid")
_LATER_OPTIONS = {
    "governing",
    "changed",
    "items",
    "removed_items",
    "requirements",
    "premises",
    "remarks",
    "figures",
    "rows",
}


@with_config(_STRICT)
@dataclass(frozen=True)
class Changes:
    """What differs in one calc from an earlier revision."""

    calc: str  # its id
    inputs: tuple[str, ...] = ()  # dotted keys
    steps: tuple[str, ...] = ()  # symbols
    checks: tuple[tuple[str, str], ...] = ()  # (check name, load case name)
    verdict: bool = False  # the status, the governing check or its utilization
    added: bool = False  # the earlier revision had no such calc
    requirements: tuple[str, ...] = ()  # the new or changed notes for the drawings
    premises: tuple[str, ...] = ()  # the labels of the new or changed ones
    remarks: tuple[str, ...] = ()  # the text of the new or changed ones among the steps
    figures: tuple[int, ...] = ()  # positions in `Calculation.figures`
    rows: tuple[tuple[int, int], ...] = ()  # (position in `Calculation.tables`, row from 1, or 0 for the caption)


@with_config(_STRICT)
@dataclass(frozen=True)
class Since:
    """What the revision bars mark."""

    label: str = ""  # the earlier revision, as the legend names it: "revision A, 2026-11-02"
    changes: tuple[Changes, ...] = ()
    removed: tuple[str, ...] = ()  # the ids of calcs that were removed
    items: tuple[str, ...] = ()  # what changed outside the calcs: "notes[2]", "criteria.Live load", "appendix[1]"
    removed_items: tuple[str, ...] = ()  # the codes, criteria, notes and appendices that were removed, as text


@with_config(_STRICT)
@dataclass(frozen=True)
class RenderOptions:
    brief: bool = False  # omit the calculation steps
    checker: bool = False  # add a column for check marks and a sign-off block
    attachments: bool = True
    since: Since | None = None
    governing: bool = False  # the short copy
    changed: bool = False  # print only the calcs and appendices that `since` marks

    def __post_init__(self) -> None:
        if self.changed and (self.governing or not self.since):
            raise ValueError("`changed` needs `since`, and cannot be combined with `governing`.")

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = TypeAdapter(RenderOptions).dump_python(self, mode="json")
        # Later options are stored only if used, so that any release can read those of an ordinary record.
        since = data["since"] or {}
        for table in (data, since, *since.get("changes", ())):
            for name in _LATER_OPTIONS & table.keys():
                if not table[name]:
                    del table[name]
        return data

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> "RenderOptions":
        """Read stored options. Raises ValueError if they are invalid."""
        return TypeAdapter(RenderOptions).validate_python(data)


DEFAULT_OPTIONS = RenderOptions()
