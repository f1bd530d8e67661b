"""What the sheet says of the sheathing between a joint's members, and of the framing behind a ledger."""

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.standards import subjects


def describe_sheathing(work: Worksheet, joint: Assembly) -> None:
    if joint.has_overturning and joint.keys.gap:
        finding = "The overturning moment needs a pivot, but there is a gap between the members."
        advice = "Fill it with solid blocking, and give that as sheathing."
        work.condition(finding, "gap", "layout.lever_arm", id="pivot_on_gap", advice=advice)
    if not (sheathing := joint.sheathing):
        return
    keys, main = sheathing.keys, joint.main.name
    work.premise("Joint", f"The fasteners pass through {work.length(sheathing.t.magnitude)} {keys.noun}.")
    work.specify("Sheathing", f"{keys.callout(work)} between the {joint.side.name} and the {main}")
    if sheathing.is_fastened:
        work.specify("Sheathing", f"Fastened to the {main} for this joint's whole load, by fasteners of its own")
        work.premise("Joint", f"It is fastened to the {main} for this load; that fastening is not part of this calc.")
    if joint.has_overturning and not keys.is_wood:
        finding = f"The overturning moment pivots on {keys.noun}, whose crushing is not checked."
        advice = "Cut it back, and bear on solid blocking."
        work.condition(finding, "sheathing.material", id="pivot_on_sheathing", advice=advice)


def describe_studs(work: Worksheet, joint: Assembly) -> None:
    """Place a ledger's fasteners on its studs, or question a rim joist that may be a stud."""
    main = joint.main
    if joint.is_on_studs:
        placed = "On the studs only, so the spacing on center is a multiple of theirs"
        is_centered = main.leaves_open(MemberKeys.edge_distance)
        work.specify(subjects.FASTENERS, placed + "; centered on each stud" * is_centered)
    is_angle_implied = getattr(main.keys.as_given(MemberKeys.angle), "is_default", False)
    if main.role == "rim joist" and is_angle_implied and main.lumber and "Stud" in main.lumber.wood.grade:
        work.condition(
            "The main member is of Stud grade, but is taken as a rim joist, entered by its wide face.",
            "joint",
            "main.angle",
            id="stud_as_rim_joist",
            advice='For studs, give joint = "ledger-on-studs". For a rim joist, confirm it with main.angle = "90 deg".',
        )
