"""What page 1 says of a beam: its premises, what goes on the drawings, and what is not checked."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.lengths import span_text
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.loads.patterns import PATTERNS, share
from calcreport.methods.beam.framing import Framing
from calcreport.methods.beam.keys import BeamKeys
from calcreport.methods.beam.loading.cases import Loading
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.lumber.framing import state_member
from calcreport.methods.common.lumber.member_keys import CONTINUOUS, MemberServiceKeys
from calcreport.standards.asce_7.editions import SNOW_LEVEL
from calcreport.standards.nds.lumber.member import WoodMember


def describe_member(work: Worksheet, calc: BeamKeys, member: WoodMember, framing: Framing) -> None:
    noun, count = calc.usual.name, len(framing.beam.spans)
    state_member(work, calc, member, noun)
    overhangs = [framing.name_of(at) for at, segment in enumerate(framing.beam.segments) if segment.is_overhang]
    spans = "A simple span" if count == 1 else f"Continuous over {count} spans"
    spans += f", with {'an overhang at each end' if len(overhangs) > 1 else f'a {overhangs[0]}'}" if overhangs else ""
    spans += f", at a slope of {calc.typed(BeamKeys.slope)}" if framing.slope else ""
    loaded = "Hung, or loaded through its side." if framing.is_hung else "Loaded on top."
    work.premise("Spans", f"{spans}.", loaded)
    if not framing.is_simple:
        work.specify(noun, "One piece over its supports, with no splice" if member.plies == 1 else "No ply spliced")
    if member.plies > 1:
        work.specify(noun, "Plies full length, and fastened so that they share the load")
    work.specify("Supports", f"{work.callout(framing.bearing, 'min')} of bearing, full breadth. Restrain twist at each")
    if notch := calc.notch.depth:
        work.specify("Supports", f"Notch the bottom {work.callout(notch, 'max')} at the outer supports. No overcut")
    _describe_bracing(work, calc, member)
    if calc.usual.is_outdoors and calc.service.gives(MemberServiceKeys.moisture) and not member.is_wet:
        work.specify(noun, "Sheltered, so that it stays dry in service")
    thrust = ", thrust" if framing.slope else ""
    work.note(Topic.NOT_CHECKED, f"Supports, connections{thrust}, holes, vibration and fire.")


def describe_loads(work: Worksheet, calc: BeamKeys, loading: Loading, framing: Framing) -> None:
    kinds = list(dict.fromkeys(entry.kind for entry in calc.load if entry.kind))
    if kinds:
        work.premise("Loads", f"Unfactored, as drawn, and combined by ASCE {loading.edition}.")
    if names := loading.combined_names:
        work.premise("Loads", f"Already combined: {listed(names)}.")
    work.premise("Loads", "Self weight is added." if calc.self_weight else "Self weight is not added.")
    levels = {kind: SNOW_LEVEL[loading.edition] if kind == "S" else "strength" for kind in "SWE" if kind in kinds}
    for level in dict.fromkeys(levels.values()):
        alike = [kind for kind in levels if levels[kind] == level]
        work.premise("Loads", f"{listed(alike)} {'is' if len(alike) == 1 else 'are'} at {level} level.")
    if "H" in kinds:
        work.premise("Loads", "H is permanent, and is left out where it resists.")
    if "E" in loading.effects.by_kind and not (calc.seismic.overstrength or calc.seismic.redundancy):
        work.premise("Loads", "E includes the redundancy factor.")
    patterned = [kind for kind in kinds if share(kind, is_loaded=False) < 1]
    if patterned and not framing.is_simple:
        work.premise("Loads", f"Every pattern of {listed(patterned)} is checked.")
        work.rely_on(PATTERNS)
    if not framing.is_simple:
        _flag_unpatterned(work, calc)
    others = [
        *(["concentrated live loads"] if {"L", "Lr"} & set(kinds) else []),
        *(["drifts", "unbalanced snow"] if "S" in kinds else []),
        *(["ponding"] if {"Lr", "S", "R"} & set(kinds) else []),
    ]
    if others:
        work.note(Topic.NOT_CHECKED, f"Unless entered as loads: {listed(others)}.")


def describe_limits(work: Worksheet, calc: BeamKeys, has_live: bool, has_total: bool) -> None:
    limits = [f"L/{calc.deflection_limit(True).text} under variable loads"] if has_live else []
    if has_total:
        creep = calc.deflection.creep
        dead = "dead load" if creep.magnitude == 1 else f"{creep.text} times the dead load"
        limits.append(f"L/{calc.deflection_limit(False).text} with {dead}")
    if limits:
        work.premise("Deflection", f"At most {', and '.join(limits)}.")


def _describe_bracing(work: Worksheet, calc: BeamKeys, member: WoodMember) -> None:
    for edge in ("top", "bottom"):
        braced = calc.bracing(is_top=edge == "top")
        if isinstance(braced, Value):
            how = f"braced every {span_text(braced.magnitude, work.system)} or less"
        else:
            how = "held throughout" if braced is CONTINUOUS else "braced at the supports"
        work.premise("Bracing", f"{edge.capitalize()} edge {how}.")
        if member.can_buckle_laterally and (isinstance(braced, Value) or braced is CONTINUOUS):
            by = "sheathing or decking" if braced is CONTINUOUS else "framing or blocking"
            work.specify("Bracing", f"{edge.capitalize()} edge {how}, by {by} fastened to it")


def _flag_unpatterned(work: Worksheet, calc: BeamKeys) -> None:
    entries = [entry for entry in calc.load if not entry.kind and entry.as_given(LoadKeys.duration) != "permanent"]
    if entries:
        finding = "The loads that are already combined act on every span at once. Partial loading is not checked."
        keys = [entry.dotted(LoadKeys.kind) for entry in entries]
        work.condition(finding, *keys, id="not_patterned", advice="Give each load unfactored, with its kind.")
