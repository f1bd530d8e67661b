"""The results of sizing, as plain data and as JSON."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from calcreport.engine.calculation import Calculation
from calcreport.errors import Message
from calcreport.results import conditions_json
from calcreport.sizing.changes import Changes
from calcreport.sizing.sizes import FastenerSize, Pattern
from calcreport.spec.quantities import Quantity
from calcreport.units import LENGTH, System, in_system, unit_name

FORMAT = 1
_JOINT_ORDER = (
    "Smallest means the fewest fasteners, then the smallest diameter, then the shortest. "
    "Each later layout has the fewest fasteners of a smaller diameter. "
    "The calc's own size is listed too, ahead of any layout with as many fasteners."
)
_WOOD_ORDER = (
    "Members are listed lightest first, and joists by their weight per area. "
    "One that only enlarges an earlier one is left out."
)
_FOOTING_ORDER = "The plain footing with the least concrete is first, and then a reinforced one if it has less."
_ORDERS = {"beam": _WOOD_ORDER, "column": _WOOD_ORDER, "footing": _FOOTING_ORDER}

Json = dict[str, Any]


@dataclass(frozen=True)
class Proposal:
    description: str
    fastener: FastenerSize | None  # this and the next are None for a member or a footing
    pattern: Pattern | None
    calculation: Calculation
    changes: Changes
    lines: str  # to paste, in the spec's own format
    notes: tuple[Message, ...]
    every: Quantity | None  # the spacing on center


class Obstacle(NamedTuple):
    """The check that keeps every layout or size from passing."""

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
    is_joint: bool = True
    closest: Changes = field(default_factory=dict)  # where no size of a member passes, the one that comes closest


@dataclass(frozen=True)
class Design:
    sizings: tuple[Sizing, ...]
    how_to_paste: tuple[str, ...]

    @property
    def order(self) -> str:
        """How the proposals are ranked."""
        sized = (sizing for sizing in self.sizings if sizing.status != "skipped")
        orders = (_JOINT_ORDER if sizing.is_joint else _ORDERS.get(sizing.type) for sizing in sized)
        return " ".join(dict.fromkeys(filter(None, orders)))

    @property
    def status(self) -> str:
        statuses = {sizing.status for sizing in self.sizings}
        return next((status for status in ("none", "incomplete") if status in statuses), "found")


def design_json(design: Design) -> Json:
    """Return the JSON that `design --json` prints."""
    return {
        "format": FORMAT,
        "status": design.status,
        "order": design.order,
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
    calculation, fastener, pattern = proposal.calculation, proposal.fastener, proposal.pattern
    return {
        "description": proposal.description,
        "count": pattern.total if pattern else None,
        "rows": pattern.rows if pattern else None,
        "per_row": pattern.per_row if pattern else None,
        "diameter": _length(fastener.diameter, calculation.system) if fastener else None,
        "length": _length(fastener.length, calculation.system) if fastener and fastener.length else None,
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
