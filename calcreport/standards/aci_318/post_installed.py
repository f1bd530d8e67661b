"""What a post-installed anchor adds to the design of anchors.

The limits of its evaluation report (ACI 318 17.3.1 and 17.9), the values that the checks need from it, sustained
tension (17.5.2.2), and what the drawings must say (26.7.1).
"""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.aci_318 import ACI, bond, tension
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.aci_318.products import Product, shear_name
from calcreport.units import FORCE, STRESS, at_most

SUSTAINED = "anchor_sustained"
BEYOND = Formula("h_b = h_a - l", "Concrete beyond the anchor", GEOMETRY)
_NOT_COVERED = "The report's values do not apply."
_STRONGEST = 8500  # psi
_REPORTED_RANGE = Rule("R212", "Evaluation reports are taken to cover concrete up to 8,500 psi. This was not verified.")
_SUSTAINED_LOADS = bond.SUSTAINED.source.inferred(
    Rule(
        "R213",
        "Sustained tension is each combination's dead load, soil pressure, and any load that is from storage or "
        "is given as permanent.",
    )
)
_INSTALLATION = ACI.at("26.7.1").inferred(
    Rule(
        "R214",
        "The notes on a post-installed anchor's inspection, its installer and the concrete's age were not "
        "verified against the code's text.",
    )
)


def specify(work: Worksheet, anchors: Anchorage, product: Product) -> None:
    """List for the drawings the product, its report, and how it is installed and inspected."""
    embedment = f"Effective embedment {work.callout(anchors.h_ef)}"
    work.specify(subjects.FASTENERS, f"{product.callout}, with no substitute. {embedment}")
    text = "Install by the maker's printed instructions, with special inspection as the report requires"
    work.specify(subjects.FASTENERS, text, _INSTALLATION)
    work.rely_on(_INSTALLATION)
    if product.is_adhesive:
        work.specify(subjects.CONCRETE, "At least 21 days old when the adhesive is placed")
        work.note(Topic.ASSUMPTION, "The bond stresses are the report's for this temperature, drilling and moisture.")
    if product.kind == "expansion":
        work.note(Topic.ASSUMPTION, "The anchor bears in shear over its whole embedment: it is not a sleeve anchor.")


def check_limits(work: Worksheet, anchors: Anchorage, product: Product) -> None:
    """Check the anchors against each limit that the report gives, in place of ACI 318's tables."""
    layout, h_ef = anchors.layout, anchors.h_ef
    nearest = min(layout.sides.values(), key=lambda side: side.magnitude, default=None)
    provided: list[tuple[str, str, str, Value | None]] = [
        ("anchor_spacing", "min_spacing", "Spacing of the anchors", layout.smallest_spacing(work)),
        ("anchor_edge_distance", "min_edge_distance", "Edge distance in the concrete", nearest),
    ]
    if product.is_adhesive:
        beyond = anchors.h_a and work.draft().solve(BEYOND, h_a=anchors.h_a, l=h_ef)
        provided.append(("anchor_depth", "min_depth_beyond", BEYOND.label, beyond))
        provided.append(("anchor_min_embedment", "min_embedment", "Minimum embedment", h_ef))
    else:
        provided.append(("anchor_depth", "min_depth", "Depth of the concrete", anchors.h_a))
    for id, name, label, size in provided:
        if size and (minimum := product.values.get(name)):
            work.limit(label, minimum, size, product.source, _NOT_COVERED, id=id, in_working=False)
    if product.is_adhesive and (maximum := product.values.get("max_embedment")):
        id = "anchor_max_embedment"
        work.maximum("Maximum embedment", h_ef, maximum, product.source, _NOT_COVERED, id=id, in_working=False)
    if product.is_adhesive:
        _check_whole_embedment(work, anchors, product)
    if not at_most(anchors.f_c.magnitude, _STRONGEST):
        limit = work.quoted("8,500 psi", _STRONGEST, STRESS)
        finding, advice = f"The anchor's report may not cover concrete over {limit}.", "Confirm it with the maker."
        work.condition(finding, *sorted(anchors.f_c.keys), id="anchor_strong_concrete", advice=advice)
        work.rely_on(ACI.at("17.3.1").inferred(_REPORTED_RANGE))


def _check_whole_embedment(work: Worksheet, anchors: Anchorage, product: Product) -> None:
    """State a condition if an adhesive anchor is deeper than its report allows, though its effective part is not."""
    maximum, beyond = (product.values.get(name) for name in ("max_embedment", "min_depth_beyond"))
    if not (anchors.embedment and anchors.h_a and maximum and beyond):
        return
    deepest = min(maximum.magnitude, anchors.h_a.magnitude - beyond.magnitude)
    if at_most(anchors.h_ef.magnitude, deepest) and not at_most(anchors.embedment.magnitude, deepest):
        finding = "The whole embedment is deeper than the anchor's report allows in this concrete."
        keys, advice = sorted(anchors.embedment.keys), "Shorten the embedment, or confirm it with the maker."
        work.condition(finding, *keys, id="anchor_whole_embedment", advice=advice)


def has_values(work: Worksheet, anchors: Anchorage, product: Product, cases: Sequence[AnchorLoad] | None) -> bool:
    """Return whether the report's values cover these cases. If not, mark the calc incomplete and name the rest."""
    needed = product.names_for_concrete(anchors.is_cracked, any(case.has_seismic_values for case in cases or ()))
    for case in cases or ():
        needed += product.names_for_tension(anchors.is_cracked, case.has_seismic_values) if case.is_pulled else []
        needed += [shear_name(case.has_seismic_values)] if case.shear else []
    if missing := [product.keys[name] for name in dict.fromkeys(needed) if name not in product.values]:
        finding = "A value that these anchors need from the report is not given."
        work.incomplete("Values from the report", finding, product.source, id="report_values", keys=missing)
        return False
    if cases is None:
        names = [*product.names_for_tension(anchors.is_cracked, False), shear_name(False)]
        if keys := [product.keys[name] for name in names if name not in product.values]:
            name = "The report's strengths of one anchor"
            work.not_checked(name, "", product.source, False, id="report_values", keys=keys, in_working=False)
    return True


def check_sustained(work: Worksheet, anchors: Anchorage, product: Product, loads: Sequence[AnchorLoad] | None) -> None:
    """Publish an adhesive's strength under sustained tension, and check the case that pulls one anchor the most."""
    layout = anchors.layout
    for load in loads or ():
        if load.if_sustained and load.is_pulled:
            finding = f'The adhesive is not checked for any part of "{load.name}" that is sustained.'
            load.if_sustained.condition(work, f"anchor_sustained_unknown.{load.name}", finding)
    worst = max(loads or (), key=lambda load: max(load.sustained_pulls(layout)), default=None)
    pulls = worst.sustained_pulls(layout) if worst else []
    total = sum(pulls)
    shares = [pull / total for pull in pulls] if total else tension.equal_shares(anchors)
    sheet = work if total or loads is None else work.draft()
    strength = bond.sustained(anchors, product, shares, sheet).solve(sheet)
    work.result(SUSTAINED, strength, CAPACITY._replace(design="LRFD"))
    if not (worst and total):
        return
    N = work.adopt(
        "N_ua_sus", total, FORCE, "Factored sustained tension", _SUSTAINED_LOADS, f"{worst.name}.", worst.keys
    )
    work.check(bond.SUSTAINED.label, N, strength, bond.SUSTAINED.source, worst.name, id=SUSTAINED, keys=anchors.keys)
    text = "Horizontal or overhead anchors need a certified installer and continuous inspection"
    work.specify(subjects.FASTENERS, f"{text}, as their tension is sustained")
