"""Turn a passing layout into a proposal, with its description and notes."""

from contextlib import suppress

from calcreport.engine.calculation import Topic
from calcreport.errors import Message, SpecError
from calcreport.keys.declaring import as_typed
from calcreport.sizing.joints.hardware import EFFECTIVE_EMBEDMENT
from calcreport.sizing.joints.joint import EMBEDMENT, EVERY, Joint
from calcreport.sizing.joints.settling import with_settled_distances
from calcreport.sizing.joints.stock import size_name
from calcreport.sizing.joints.trial import Trial, try_layout
from calcreport.sizing.outcome import Proposal
from calcreport.sizing.pasting import CalcSource, lines_to_paste
from calcreport.sizing.sizes import without_on_center
from calcreport.spec.tables.fields import AsRequired


def describe(joint: Joint, trial: Trial) -> str:
    (diameter, length), (rows, per_row) = trial.fastener, trial.pattern
    noun = joint.fastener_type.NOUN
    size = size_name(joint, trial.fastener) or (f"{diameter.typed} by {length.typed}" if length else diameter.typed)
    if trial.pattern.total == 1:
        words = f"1 {noun} of {size}"
    else:
        pattern = "one row" if rows == 1 else f"{rows} rows of {per_row}"
        is_counted = joint.count and not trial.placement
        words = f"{trial.pattern.total} {noun}s of {size}{'' if is_counted else f', in {pattern}'}"
    if every := trial.every or joint.entries.get(EVERY):
        words += f"{',' * (trial.pattern.total > 1)} at {without_on_center(every.typed)} on center"
    for member in joint.members:
        embedment = trial.changes.get(EMBEDMENT) if member.material == "concrete" else None
        if thickness := embedment or trial.changes.get(f"{member.name}.thickness"):
            words += f", embedded {thickness}" if member.material == "concrete" else f", through {thickness} steel"
        elif member.material == "concrete" and (effective := trial.changes.get(EFFECTIVE_EMBEDMENT)):
            words += f", with {effective} of effective embedment"
    return f"{words}, with the other bolts" if joint.has_other_bolts else words


def propose(joint: Joint, trial: Trial, calc_source: CalcSource) -> Proposal:
    trial = with_fewest_changes(joint, with_settled_distances(joint, trial))
    changes = {key: value for key, value in trial.changes.items() if value is not None or key in joint.entries}
    notes = []
    for key, value in changes.items():
        was = joint.entries.get(key)
        if (value and key.endswith(("_distance", ".thickness", EMBEDMENT, EFFECTIVE_EMBEDMENT))) or (
            value and isinstance(was, AsRequired)
        ):
            text = f"Changes {key} from {was.typed} to {value}." if was else f"Adds {key}, {value}."
            notes.append(Message(text, (key,)))
    if stale := [key for key in joint.stale_keys(trial.fastener) if key in changes]:
        dropped = ", ".join(f"{key} ({as_typed(joint.entries[key])})" for key in stale)
        notes.append(Message(f"Removes values given for the old fastener or layout: {dropped}.", tuple(stale)))
    notes += [Message(f"Warning: {note.text}") for note in trial.calculation.notes_on(Topic.WARNING)]
    description, lines = describe(joint, trial), lines_to_paste(calc_source, changes)
    every = trial.every or joint.entries.get(EVERY)
    return Proposal(description, trial.fastener, trial.pattern, trial.calculation, changes, lines, tuple(notes), every)


def with_fewest_changes(joint: Joint, trial: Trial) -> Trial:
    """Drop each change to an end or edge distance that the layout does not need in order to pass."""
    for key in [key for key in trial.placement if key.endswith("_distance")]:
        if _is_needed_to_fit(joint, trial, key):
            continue
        placement = {other: value for other, value in trial.placement.items() if other != key}
        with suppress(SpecError):
            without = try_layout(joint, trial.fastener, trial.pattern, placement)
            trial = without if without.passes else trial
    return trial


def _is_needed_to_fit(joint: Joint, trial: Trial, key: str) -> bool:
    """Return whether this change keeps the group on the member, which the method might not check."""
    was = joint.entries.get(key)
    if was is None or was.typed == trial.placement[key]:
        return False
    return key.endswith("edge_distance") or key not in joint.method.keys
