"""Sizing by a prescriptive table: its own diameter, at the spacing that it gives."""

from collections.abc import Iterator
from dataclasses import replace

from calcreport.engine.calculation import Calculation, Status
from calcreport.errors import Message
from calcreport.pipeline.calculate import calculate_table
from calcreport.shortfall import shortfall
from calcreport.sizing.changes import Changes, with_changes
from calcreport.sizing.joints.joint import EVERY, Joint
from calcreport.sizing.outcome import Obstacle, Proposal, Sizing
from calcreport.sizing.pasting import CalcSource, lines_to_paste
from calcreport.sizing.sizes import FastenerSize, Pattern, inches, rounded_down
from calcreport.spec.quantities import Quantity
from calcreport.standards.irc.ledger_spacing import DIAMETER
from calcreport.units import same

_LENGTH_CHECKS = ("penetration", "thread_in_main_member")


def size_by_table(sizing: Sizing, joint: Joint, calc_source: CalcSource, only: list[Quantity]) -> Sizing:
    """Return the sizing with the table's one proposal, or with the terms that keep the table from applying."""
    if only and not any(same(each.magnitude, DIAMETER) for each in only):
        return replace(sizing, status="none", messages=(Message("The table is for 1/2 in fasteners only."),))
    nearest: Calculation | None = None
    for fastener in _fasteners(joint):
        changes = _changes(joint, fastener)
        calculation = calculate_table(
            with_changes(joint.table, changes | {EVERY: "1 in"}), joint.system, joint.from_defaults
        )
        if calculation.status is Status.PASS:
            every = rounded_down(calculation.results["spacing_max"].magnitude, joint.system)
            proposal = _proposal(joint, fastener, every, changes | {EVERY: every.typed}, calc_source)
            return replace(sizing, status="found", proposals=(proposal,))
        nearest = calculation
        if not any(check.id in _LENGTH_CHECKS and check.status is Status.FAIL for check in calculation.checks):
            break
    assert nearest
    unmet = [check for check in nearest.checks if check.status in (Status.FAIL, Status.INCOMPLETE)]
    messages = tuple(Message(f"{check.name}: {shortfall(check)}", check.keys) for check in unmet)
    if nearest.status is Status.INCOMPLETE:
        return replace(sizing, status="incomplete", messages=messages)
    return replace(sizing, status="none", messages=messages, obstacle=Obstacle(unmet[0].id, unmet[0].name))


def _fasteners(joint: Joint) -> Iterator[FastenerSize]:
    """Yield the table's diameter in the calc's own length, and then in each stock length."""
    diameter, lengths = inches(DIAMETER), joint.fastener_type.stock_lengths(DIAMETER)
    if joint.length or lengths is None:
        yield FastenerSize(diameter, joint.length)
    yield from (FastenerSize(diameter, inches(length)) for length in lengths or ())


def _changes(joint: Joint, fastener: FastenerSize) -> Changes:
    changes: Changes = dict.fromkeys(key for key in ("layout.rows", "layout.per_row") if key in joint.entries)
    if joint.has_size(fastener) and (joint.length or not fastener.length):
        return changes
    stale = (key for key in joint.stale_keys(fastener) if key.startswith("fastener."))
    changes |= dict.fromkeys(key for key in (*stale, "fastener.size") if key in joint.entries)
    changes["fastener.diameter"] = fastener.diameter.typed
    return changes | ({"fastener.length": fastener.length.typed} if fastener.length else {})


def _proposal(joint: Joint, fastener: FastenerSize, every: Quantity, changes: Changes, source: CalcSource) -> Proposal:
    calculation = calculate_table(with_changes(joint.table, changes), joint.system, joint.from_defaults)
    size = " by ".join(each.typed for each in fastener if each)
    description = f"1 {joint.fastener_type.NOUN} of {size} at {every.typed} on center, staggered, by the table"
    notes = tuple(Message(f"Warning: {note.text}") for note in calculation.warnings)
    lines = lines_to_paste(source, changes)
    return Proposal(description, fastener, Pattern(1, 1), calculation, changes, lines, notes, every)
