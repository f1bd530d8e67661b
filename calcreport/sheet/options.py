"""How a report is to be printed. A record stores these, so that its pages can be reproduced."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ConfigDict, TypeAdapter, with_config

_STRICT = ConfigDict(extra="forbid")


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


@with_config(_STRICT)
@dataclass(frozen=True)
class Since:
    """What the revision bars mark."""

    label: str = ""  # the earlier revision, as the legend names it: "revision A, 2026-11-02"
    changes: tuple[Changes, ...] = ()
    removed: tuple[str, ...] = ()  # the ids of calcs that were removed


@with_config(_STRICT)
@dataclass(frozen=True)
class RenderOptions:
    brief: bool = False  # omit the calculation steps
    checker: bool = False  # add a column for check marks and a sign-off block
    attachments: bool = True
    since: Since | None = None
    governing: bool = False  # the short copy

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = TypeAdapter(RenderOptions).dump_python(self, mode="json")
        if not self.governing:
            del data["governing"]  # so that any release can read the options of an ordinary record
        return data

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> "RenderOptions":
        """Read stored options. Raises ValueError if they are invalid."""
        return TypeAdapter(RenderOptions).validate_python(data)


DEFAULT_OPTIONS = RenderOptions()
