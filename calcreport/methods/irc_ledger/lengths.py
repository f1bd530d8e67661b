"""Checks that a ledger's lag screw or bolt is long enough."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.methods.common.fasteners import LagScrew
from calcreport.methods.irc_ledger.keys import Bolt
from calcreport.standards.irc.ledger_spacing import TABLE
from calcreport.standards.nds.editions import WASHERS
from calcreport.standards.nds.fastener_sizes import LAG_SCREWS
from calcreport.units import at_least

_BETWEEN = {"t_w": 0, "g": 0, "t_sh": 0}
PROJECTION = Formula("p_b = L - t_w - t_s - g - t_sh - t_m", "Point beyond the band joist", GEOMETRY, optional=_BETWEEN)
GRIP = Formula("l_g = t_s + g + t_sh + t_m", "Grip", GEOMETRY, optional={"g": 0, "t_sh": 0})

Stack = dict[str, Value | None]  # the thicknesses t_s, g, t_sh and t_m


def check_lag_screw(work: Worksheet, fastener: LagScrew, stack: Stack) -> figures.LagScrew:
    """Check that the whole tip passes the band joist's inner face, and that the thread holds in it."""
    with work.printing_if_used():
        screw = fastener.dimensions(work, LAG_SCREWS, WASHERS)
    p_b, name = work.solve(PROJECTION, L=screw.L, t_w=screw.t_w, **stack), "Tip through the band joist"
    finding, advice = "The whole tip must pass the band joist's inner face.", "Use a longer screw."
    if p_b.magnitude > 0:
        work.limit(name, screw.E, p_b, TABLE, finding, id="penetration", advice=advice)
    else:
        work.fail(name, finding, TABLE, id="penetration", keys=p_b.keys, advice=advice)
    if at_least(p_b.magnitude, screw.T.magnitude):
        finding, keys = "All of the thread lies beyond the band joist.", p_b.keys | screw.T.keys
        name, advice = "Thread in the band joist", "Use a shorter screw."
        work.fail(name, finding, GEOMETRY, id="thread_in_main_member", keys=keys, advice=advice)
    return screw.figure


def check_bolt(work: Worksheet, bolt: Bolt, stack: Stack) -> figures.Bolt:
    """Check that a bolt whose length is given leaves room for its nut."""
    D = bolt.diameter.magnitude
    if L := bolt.length:
        l_g = work.solve(GRIP, **stack)
        if at_least(l_g.magnitude, L.magnitude):
            finding, advice = "The bolt leaves nothing for the nut.", "Use a longer bolt."
            work.fail("Bolt length", finding, GEOMETRY, id="bolt_length", keys=L.keys | l_g.keys, advice=advice)
        elif not at_least(beyond := L.magnitude - l_g.magnitude, D):
            work.note(Topic.WARNING, f"The bolt leaves only {work.length(beyond, 'max')} for the nut and washers.")
    return figures.Bolt(D)
