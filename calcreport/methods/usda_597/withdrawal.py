"""USDA Bulletin 597, Fig. 9 and its formula, and the text to Fig. 6: the safe withdrawal load of one screw."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Basis, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.methods.usda_597.joint import Joint
from calcreport.methods.usda_597.lead_holes import is_soft
from calcreport.methods.usda_597.sources import CONCLUSIONS, FIG_9_TEXT, TB_597
from calcreport.units import INCH, LINE_LOAD, POUND_PER_INCH, STRESS, System, at_least, at_most, in_system

ULTIMATE = Formula(
    "P_u = 7500*D**(3/4)*G**(3/2)",
    "Ultimate load per length of thread",
    TB_597.at("Fig. 9 and its formula"),
    units={"P_u": POUND_PER_INCH, "D": INCH},
)
SAFE = Formula("w = P_u/5", "Safe load per length of thread", FIG_9_TEXT)
SIDE_GRAIN = Constant("C_eg", "1.00", "End-grain factor", FIG_9_TEXT)
END_GRAIN = Formula("C_eg = 3/4", "End-grain factor", FIG_9_TEXT)
HOLDING = Formula("W_w = w*l_t*C_eg", "Safe load of the thread in the wood", FIG_9_TEXT)
TENSILE_STRENGTH = Constant(
    "F_u", "77000", "Tensile strength of the screw", TB_597.at("Materials and Test Procedure"), STRESS
)
TENSION = Formula(
    "W_s = F_u/5*(pi*(0.75*D)**2/4)",
    "Safe tension of the screw at its root",
    TB_597.at(
        "Introduction and Conclusions",
        Basis.RECONSTRUCTED,
        Rule(
            "R82",
            "The bulletin says that the screw's strength limits withdrawal but gives no formula: this is its "
            "factor of 5 on its root of 3/4 D. The screws that it tested ranged from 62,000 to 101,000 psi.",
        ),
    ),
)
WITHDRAWAL = Formula("W = min(W_w, W_s)", "Safe withdrawal load, one screw", CONCLUSIONS)

# The minimum and maximum specific gravities legible in the bulletin's Table 1.
_TESTED_GRAVITIES = (0.356, 0.683)


def withdrawal(work: Worksheet, joint: Joint, G: Value) -> Value:
    D = joint.screw.D
    P_u = work.result("withdrawal_ultimate", work.solve(ULTIMATE, D=D, G=G), CAPACITY._replace(design="ultimate"))
    work.show(_fig_9(D, G, P_u, work.system))
    w = work.solve(SAFE, P_u=P_u)
    l_t = joint.screw.thread_in_main(work, joint.p, joint.t_m, TB_597.at("text to Fig. 6"))
    if l_t is None:
        finding = f"{in_words(joint.screw.L)} puts all the thread beyond the main member."
        raise refusal("fastener.length", finding, "Use a shorter screw.", id="out_of_range")
    if joint.end_grain:
        C_eg = work.solve(END_GRAIN, "The screw is in end grain.").depending_on("main.grain")
    else:
        C_eg = work.constant(SIDE_GRAIN, "The screw is in side grain.", ["main.grain"])
    W_w = work.solve(HOLDING, w=w, l_t=l_t, C_eg=C_eg)
    F_u = joint.keys.fastener.tensile_strength or work.constant(
        TENSILE_STRENGTH, "The average of the screws tested.", ["fastener.tensile_strength"]
    )
    W_s = work.solve(TENSION, F_u=F_u, D=D)
    reason = "The wood governs." if W_w.magnitude <= W_s.magnitude else "The screw's own strength governs."
    W = work.solve(WITHDRAWAL, reason, W_w=W_w, W_s=W_s)
    if joint.withdrawal_applies:
        _warn_of_test_limits(work, joint, G, l_t)
    return work.result("withdrawal", W, CAPACITY, "Safe withdrawal load, one screw")


def _warn_of_test_limits(work: Worksheet, joint: Joint, G: Value, l_t: Value) -> None:
    diameters, wood = (10, "the softer woods") if is_soft(joint.block, G) else (7, "the denser woods")
    if not at_most(l_t.magnitude, diameters * joint.screw.D.magnitude):
        text = f"The thread is over {diameters} diameters deep. In {wood} the screw may then break before it pulls out."
        work.note(Topic.WARNING, text, CONCLUSIONS)
    low, high = _TESTED_GRAVITIES
    if not (at_least(G.magnitude, low) and at_most(G.magnitude, high)):
        text = (
            f"The withdrawal formula is offered for any wood, but was fitted to specific gravities of {low} to {high}."
        )
        work.note(Topic.WARNING, text, TB_597.at("Table 1"))


def _fig_9(D: Value, G: Value, P_u: Value, system: System) -> Chart:
    low, high = min(0.3, G.magnitude), max(0.8, G.magnitude)
    gravities = [low + (high - low) * step / 10 for step in range(11)]

    def points(diameter: float) -> tuple[tuple[float, float], ...]:
        return tuple((g, in_system(ULTIMATE(D=diameter, G=g), LINE_LOAD, system)) for g in gravities)

    sizes = {"1/4 in": 0.25, "1/2 in": 0.5, "3/4 in": 0.75, "1 in": 1.0}
    curves = (*(Curve(points(size), name, "faint") for name, size in sizes.items()), Curve(points(D.magnitude)))
    return Chart(
        title="Ultimate load, by diameter",
        source=TB_597.at("Fig. 9, redrawn"),
        x=Axis("Specific gravity", low, high),
        y=Axis(f"Load, {P_u.unit}", 0, 1.05 * max(curve.points[-1][1] for curve in curves)),
        curves=curves,
        marks=(Mark((G.magnitude, P_u.number), in_words(P_u)),),
    )
