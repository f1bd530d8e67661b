"""Limits on the concrete and on the anchors' placement, and what the drawings must show.

ACI 318 17.3.1 (concrete strength), 17.6.3.2.2b (hook length), Table 17.9.2(a) (spacing and edge distance) and 20.5.1.3
(cover).
"""

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Constant
from calcreport.engine.prose import in_words, listed
from calcreport.engine.sources import GEOMETRY, Basis, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.aci_318 import ACI, post_installed, tension
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import HEADS
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.remedies import NO_REMEDY, Remedies
from calcreport.units import LENGTH, STRESS, at_least, at_most

MINIMUM_STRENGTH = Constant("f_c_min", "2500", "", ACI.at("17.3.1"), STRESS)
MAXIMUM_STRENGTH = Constant("f_c_used_prime", "10000", "Strength that may be used", ACI.at("17.3.1"), STRESS)
MAXIMUM_POST_INSTALLED = Constant("f_c_used_prime", "8000", MAXIMUM_STRENGTH.label, ACI.at("17.3.1"), STRESS)
DISTANCES = ACI.at("Table 17.9.2(a)")
_TO_THE_CENTER = Rule(
    "R40", "An anchor's minimum edge distance is a reinforcing bar's cover, measured to the anchor's center."
)
COVER = ACI.at("Table 20.5.1.3.1", Basis.PRINTED)
_SHELTERED = Rule(
    "R41",
    "Sheltered concrete is taken as a slab, joist or wall, with 3/4 in of cover. A beam, column or "
    "pedestal needs 1 1/2 in.",
)
_NOT_PERMITTED = "The anchors are not permitted with less."


def check_fit(work: Worksheet, D: Value, layout: AnchorLayout, remedies: Remedies) -> bool:
    """Return whether the anchors lie inside the concrete and clear of the next pattern. If not, fail a check."""
    if outside := [side for side in layout.sides.values() if at_most(side.magnitude, D.magnitude / 2)]:
        work.fail(
            "Anchors within the concrete",
            "The distances put an anchor outside the concrete.",
            GEOMETRY,
            id="anchor_within_concrete",
            keys=keys_of([D, *outside]),
            advice="Correct them, or its width or length.",
        )
        return False
    # A staggered pattern must also be shorter than its spacing on center.
    if (gap := layout.gap) and (
        gap.magnitude <= D.magnitude or at_most(layout.period or 0, layout.pattern.extent(layout.axes.to_end))
    ):
        advice, keys = remedies.get("anchor_spacing", NO_REMEDY)
        finding, keys = "The patterns run into each other.", (*keys, *sorted(keys_of([D, gap])))
        work.fail("Spacing of the anchors", finding, GEOMETRY, id="anchor_spacing", keys=keys, advice=advice)
        return False
    return True


def usable_strength(work: Worksheet, anchors: Anchorage) -> Value:
    """Return the concrete strength to calculate with, which is capped. Fail a check if it is below the minimum."""
    f_c, maximum = anchors.f_c, MAXIMUM_POST_INSTALLED if anchors.product else MAXIMUM_STRENGTH
    if not at_least(f_c.magnitude, MINIMUM_STRENGTH.magnitude):
        minimum, source = work.inline(MINIMUM_STRENGTH), MINIMUM_STRENGTH.source
        work.limit("Strength of the concrete", minimum, f_c, source, id="anchor_concrete_strength")
    return f_c if at_most(f_c.magnitude, maximum.magnitude) else work.constant(maximum, keys=f_c.keys)


def minimum_cover(exposure: str, D: float) -> float:
    """Return the cover of a reinforcing bar of the anchor's size, in inches."""
    return {"earth": 3, "weather": 1.5 if D <= 0.628 else 2, "sheltered": 0.75}[exposure]


def check_spacing(work: Worksheet, anchors: Anchorage) -> None:
    if not (provided := anchors.layout.smallest_spacing(work)):
        return
    size = (6 if anchors.bolt.is_torqued else 4) * anchors.D.magnitude
    minimum = work.cell("s_a_min", size, LENGTH, DISTANCES, anchors.D.keys)
    name, keys = "Spacing of the anchors", anchors.placement_keys
    work.limit(name, minimum, provided, DISTANCES, _NOT_PERMITTED, id="anchor_spacing", keys=keys, in_working=False)


def check_edge_distance(work: Worksheet, anchors: Anchorage, remedies: Remedies) -> None:
    if not (sides := anchors.layout.sides.values()):
        return
    D, nearest = anchors.D.magnitude, min(sides, key=lambda side: side.magnitude)
    cover, remedy = minimum_cover(anchors.exposure, D), remedies.get("anchor_edge_distance", NO_REMEDY)
    for_cover = COVER.inferred(_TO_THE_CENTER.with_terms(f"{anchors.exposure}, {cover:g} in"))
    size, source = cover, for_cover.inferred(_SHELTERED) if anchors.exposure == "sheltered" else for_cover
    if anchors.bolt.is_torqued and cover <= 6 * D:
        size, source = 6 * D, DISTANCES
    work.limit(
        "Edge distance in the concrete",
        work.cell("c_min", size, LENGTH, source, anchors.D.keys),
        nearest,
        source,
        _NOT_PERMITTED,
        id="anchor_edge_distance",
        advice=remedy.advice,
        keys=(*remedy.keys, *anchors.placement_keys),
        in_working=False,
    )
    work.rely_on(source)
    if at_least(nearest.magnitude, size) and not at_least(nearest.magnitude - D / 2, cover):
        clear, needed = work.length(nearest.magnitude - D / 2, "max"), work.words(cover, LENGTH)
        work.note(Topic.WARNING, f"The anchor has {clear} of clear cover, where a bar needs {needed}.", COVER)


def check_hook(work: Worksheet, anchors: Anchorage, is_pulled: bool, remedies: Remedies) -> None:
    """Check a hook's length if it is pulled. If the length is unknown, record that pullout is not checked."""
    source, e_h = tension.MINIMUM_HOOK.source, anchors.bolt.e_h
    if e_h is None:
        advice, keys = remedies.get("anchor_pullout", NO_REMEDY)
        name = tension.HOOKED.label
        work.not_checked(name, "", source, is_pulled, id="anchor_pullout", keys=keys, advice=advice, in_working=False)
    elif is_pulled:
        minimum, finding = (
            work.draft().solve(tension.MINIMUM_HOOK, D=anchors.D),
            "A shorter hook has no strength in tension.",
        )
        work.limit("Hook length", minimum, e_h, source, finding, id="anchor_hook_length")


def specify_anchors(work: Worksheet, anchors: Anchorage) -> None:
    """List what the drawings must show of the anchors, the concrete and its reinforcement."""
    bolt = anchors.bolt
    head = f"a hook of {work.callout(bolt.e_h)}" if bolt.e_h and not bolt.is_headed else HEADS[bolt.head]
    bolts = f"Cast-in anchors of {bolt.grade_name} with {head}, and {work.callout(anchors.h_ef)} of effective embedment"
    depth = f", {work.callout(anchors.h_a, 'min')} deep" if anchors.h_a else ""
    if anchors.product:
        post_installed.specify(work, anchors, anchors.product)
    else:
        work.specify(subjects.FASTENERS, bolts)
    work.specify(subjects.CONCRETE, f"Strength {in_words(anchors.f_c)} min.")
    work.specify(subjects.CONCRETE, f"Normal-weight{depth}.")
    reinforcement = {
        "supplementary reinforcement across the breakout": anchors.is_reinforced,
        "a No. 4 or larger bar between the anchors and each side": anchors.edge_bar != "none",
        "stirrups around it at 4 in or less": anchors.edge_bar == "stirrups",
    }
    if bars := [bar for bar, is_counted in reinforcement.items() if is_counted]:
        work.specify(subjects.CONCRETE, f"Provide {listed(bars)}.")
