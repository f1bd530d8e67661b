"""NACA TN 296, "Bolts on a Line" and "Cross Bolts": shear between bolts, and splitting of a narrow member."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.keys import Layout
from calcreport.methods.naca_296.joint import Joint
from calcreport.methods.naca_296.keys import BoltedFitting, MemberKeys
from calcreport.methods.naca_296.lateral import Lateral, Strength
from calcreport.methods.naca_296.sources import CONCLUSIONS, CROSS_BOLTS, IN_LINE
from calcreport.spec.quantities import Quantity
from calcreport.standards import subjects
from calcreport.units import at_least

PLUG_CHECK = "Shear between the bolts"
_HALVED = IN_LINE.inferred(
    Rule("R67", "The note halves the bearing for a one-end load. The shear is halved too, to be conservative.")
)
MIN_SPACING = Formula("s_min = Z/(2*L*F_v*K_A*K_L) + D/2", "Spacing that develops the design load", IN_LINE)
PLUG = Formula("S = 2*(s - D/2)*L*F_v*K_A*K_L", "Shear strength of the wood between two bolts", CONCLUSIONS)
JOINT_AT_SHEAR = Formula("S_total = Z_total*(S/Z)", "Load on the joint at that shear", STATICS)
_COMPONENT = IN_LINE.inferred(
    Rule(
        "R68",
        "The note's rule on shear between bolts is for load along the grain. At an angle, that component of the "
        "load is checked by it.",
    )
)
ALONG_THE_GRAIN = Formula("Z_0 = Z*cos(theta)", "Design load's component along the grain", _COMPONENT)
MIN_WIDTH = Formula("b_min = 3*D", "Width needed without them", CROSS_BOLTS)


def shear_between_bolts(work: Worksheet, joint: Joint, lateral: Lateral) -> Value | None:
    """Return the joint load that shears out the wood between two bolts, or None if it is not calculated."""
    if joint.per_row == 1:
        return None
    if joint.theta.magnitude == 90:
        work.note(Topic.NOT_CHECKED, "Spacing of the bolts: the note's rule is for load along the grain only.", IN_LINE)
        return None
    work.heading("Bolts in line")
    needed = joint.bolts[0].subject.needed
    F_v, spacing = joint.wood.shear_strength, joint.keys.layout.as_given(Layout.spacing)
    s = joint.keys.layout.spacing if F_v and isinstance(spacing, Quantity) else None
    given = {f"{joint.wood.path}.shear_strength": F_v, "layout.spacing": isinstance(spacing, Quantity)}
    absent = [key for key, is_given in given.items() if not is_given]
    if absent:
        work.not_checked(PLUG_CHECK, "", IN_LINE, needed, id="shear_total", keys=absent)
    if F_v is None:
        return None

    def arguments(each: Strength) -> dict[str, Value]:
        assert each.bearing.K_A and F_v
        return {"L": lateral.L, "F_v": F_v, "K_A": each.bearing.K_A, "K_L": lateral.K_L, "D": joint.largest}

    source = _HALVED if lateral.K_L.magnitude < 1 else None
    if len(joint.bolts) > 1:
        work.remark("The order of the bolts is not given, so each plug is measured from the edge of the largest.")
    if joint.bolts[0].wall:
        work.remark("The note reduces the shear by curve A. A hollow bolt's lower factor is used in its place.")
    along = [each.design for each in lateral.strengths]
    if joint.theta.magnitude:
        along = [
            work.solve(ALONG_THE_GRAIN.named(f"Z_0{each.bolt.subject.tag}"), Z=each.design, theta=joint.theta)
            for each in lateral.strengths
        ]
    spacings = [
        work.solve(MIN_SPACING.named(f"s_min{each.bolt.subject.tag}", source=source), Z=Z, **arguments(each))
        for each, Z in zip(lateral.strengths, along, strict=True)
    ]
    s_min, governing, Z = max(zip(spacings, lateral.strengths, along, strict=True), key=lambda pair: pair[0].magnitude)
    work.result("spacing_min", s_min, NEITHER)
    if not isinstance(s, Value):
        return None
    reason = "Double shear, from the edge of one bolt to the center of the next."
    S = work.solve(PLUG.named(source=source), reason, s=s, **arguments(governing))
    if not work.loaded:
        work.limit(
            "Spacing for the design load",
            s_min,
            s,
            IN_LINE,
            "The wood between the bolts would shear first.",
            id="spacing_min",
        )
    elif not at_least(s.magnitude, s_min.magnitude):
        text = f"At a spacing under {in_words(s_min)}, the wood shears before the bolts reach their design load."
        work.note(Topic.WARNING, text, IN_LINE)
    return work.result("shear_total", work.solve(JOINT_AT_SHEAR, Z_total=lateral.total, S=S, Z=Z), CAPACITY)


def cross_bolts(work: Worksheet, joint: Joint) -> None:
    name = "Cross bolts"
    if joint.keys.read(BoltedFitting.cross_bolts.by_default(False)):
        joint.wood.show(MemberKeys.width)
        work.note(Topic.ASSUMPTION, "Cross bolts are provided, so the width does not limit the load.", CROSS_BOLTS)
        work.specify(subjects.ASSEMBLY, "Tie the member across its width with small cross bolts.", CROSS_BOLTS)
        work.note(Topic.NOT_CHECKED, "The size and spacing of the cross bolts: the note has no rule.", CROSS_BOLTS)
        return
    work.heading(name)
    b, b_min = joint.wood.width, work.solve(MIN_WIDTH, D=joint.largest)
    if b:
        advice = "Widen the member, or add cross bolts and give cross_bolts = true."
        work.limit(
            "Width without cross bolts", b_min, b, CROSS_BOLTS, id="cross_bolts", advice=advice, keys=["cross_bolts"]
        )
    else:
        width_key = joint.wood.dotted(MemberKeys.width)
        work.not_checked(
            name,
            f"A member under {in_words(b_min)} wide needs cross bolts.",
            CROSS_BOLTS,
            joint.bolts[0].subject.needed,
            id="cross_bolts",
            keys=[width_key, "cross_bolts"],
            advice=f"Give {width_key}, or cross_bolts = true.",
        )
    text = "Cross bolts are advised at any width, especially for long bolts, load across the grain or combined forces."
    work.remark(text, CROSS_BOLTS)
