"""The results of sizing, as plain data and as JSON."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from calcreport.engine.calculation import Calculation
from calcreport.errors import Message
from calcreport.results import conditions_json
from calcreport.sizing.joint import Changes
from calcreport.sizing.placement import Pattern
from calcreport.sizing.sizes import FastenerSize
from calcreport.spec.quantities import Quantity
from calcreport.units import LENGTH, System, in_system, unit_name

FORMAT = 1
ORDER = (
    "Smallest means the fewest fasteners, then the smallest diameter, then the shortest. "
    "Each later layout has the fewest fasteners of a smaller diameter. "
    "The calc's own size is listed too, ahead of any layout with as many fasteners."
)

Json = dict[str, Any]


@dataclass(frozen=True)
class Proposal:
    description: str
    fastener: FastenerSize
    pattern: Pattern
    calculation: Calculation
    changes: Changes
    lines: str  # to paste, in the spec's own format
    notes: tuple[Message, ...]
    every: Quantity | None  # the spacing on center


class Obstacle(NamedTuple):
    """The check that keeps every layout from passing."""

    id: str
    name: str


@dataclass(frozen=True)
class Sizing:
    """The result of sizing one calc."""

    id: str
    title: str
    type: str
    method: str
    status: Literal["found", "none", "incomplete", "skipped"]
    messages: tuple[Message, ...] = ()
    proposals: tuple[Proposal, ...] = ()
    obstacle: Obstacle | None = None


@dataclass(frozen=True)
class Design:
    sizings: tuple[Sizing, ...]
    how_to_paste: tuple[str, ...]

    @property
    def status(self) -> str:
        statuses = {sizing.status for sizing in self.sizings}
        return next((status for status in ("none", "incomplete") if status in statuses), "found")


def design_json(design: Design) -> Json:
    """Return the JSON that `design --json` prints."""
    return {
        "format": FORMAT,
        "status": design.status,
        "order": ORDER,
        "calcs": [_sizing(sizing) for sizing in design.sizings],
    }


def _sizing(sizing: Sizing) -> Json:
    return {
        "id": sizing.id,
        "title": sizing.title,
        "type": sizing.type,
        "method": sizing.method,
        "status": sizing.status,
        "messages": [message.text for message in sizing.messages],
        "obstacle": sizing.obstacle and sizing.obstacle.name,
        "obstacle_id": sizing.obstacle and sizing.obstacle.id,
        "proposals": [_proposal(proposal) for proposal in sizing.proposals],
    }


def _proposal(proposal: Proposal) -> Json:
    calculation, fastener = proposal.calculation, proposal.fastener
    return {
        "description": proposal.description,
        "count": proposal.pattern.total,
        "rows": proposal.pattern.rows,
        "per_row": proposal.pattern.per_row,
        "diameter": _length(fastener.diameter, calculation.system),
        "length": _length(fastener.length, calculation.system) if fastener.length else None,
        "every": _length(proposal.every, calculation.system) if proposal.every else None,
        "utilization": calculation.utilization,
        "governing": calculation.governing.name if calculation.governing else None,
        "conditions": conditions_json(calculation),
        "set": {key: value for key, value in proposal.changes.items() if value is not None},
        "remove": [key for key, value in proposal.changes.items() if value is None],
        "lines": proposal.lines,
        "notes": [note.text for note in proposal.notes],
    }


def _length(size: Quantity, system: System) -> Json:
    return {"value": round(in_system(size.magnitude, LENGTH, system), 9), "unit": unit_name(LENGTH, system)}
