"""What sizing finds: plain data, and its JSON."""

from dataclasses import dataclass
from typing import Any, Literal

from calcreport.engine.calculation import Calculation
from calcreport.results import conditions_json
from calcreport.sizing.joint import Changes
from calcreport.sizing.placing import Pattern
from calcreport.sizing.sizes import Fastener
from calcreport.spec.quantities import Quantity
from calcreport.units import LENGTH, System, in_system, unit_name

FORMAT = 1
ORDER = (
    "Smallest means the fewest fasteners, then the thinnest, then the shortest. "
    "Each later layout is the fewest of a thinner size."
)

Json = dict[str, Any]


@dataclass(frozen=True)
class Proposal:
    description: str
    fastener: Fastener
    pattern: Pattern
    calculation: Calculation
    changes: Changes
    lines: str  # to paste, in the spec's own format
    notes: tuple[str, ...]
    every: Quantity | None  # the spacing on center


@dataclass(frozen=True)
class Sizing:
    """What was found for one calc."""

    id: str
    title: str
    type: str
    method: str
    status: Literal["found", "none", "incomplete", "skipped"]
    messages: tuple[str, ...] = ()
    proposals: tuple[Proposal, ...] = ()
    obstacle: str | None = None  # the name of the check in the way


@dataclass(frozen=True)
class Design:
    sizings: tuple[Sizing, ...]
    how_to_paste: tuple[str, ...]

    @property
    def status(self) -> str:
        statuses = {sizing.status for sizing in self.sizings}
        return next((status for status in ("none", "incomplete") if status in statuses), "found")


def design_json(design: Design) -> Json:
    """What `design --json` prints."""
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
        "messages": list(sizing.messages),
        "obstacle": sizing.obstacle,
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
        "notes": list(proposal.notes),
    }


def _length(size: Quantity, system: System) -> Json:
    return {"value": round(in_system(size.magnitude, LENGTH, system), 9), "unit": unit_name(LENGTH, system)}
