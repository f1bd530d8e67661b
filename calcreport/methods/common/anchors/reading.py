"""Reads anchors and their concrete as an ACI 318 anchorage."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Basis, Document, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import Side
from calcreport.geometry.vectors import Vector
from calcreport.keys.declaring import Key
from calcreport.methods.common.anchors.keys import AnchorKeys, ConcreteKeys, ConcreteMemberKeys, ReportedKeys
from calcreport.methods.common.keys import Member
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import FAR, NO_VALUE
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import AnchorBolt, is_large_enough
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.products import Product, for_cracking
from calcreport.units import at_least, at_most, same

OTHER_SIDE = Formula("c = w - c_1 - (n - 1)*s", "", GEOMETRY, optional={"n": 1, "s": 0})
OTHER_SIDE_OF_SPREAD = Formula("c = w - c_1 - w_a", "", GEOMETRY)
_FROM_THE_REPORT = Rule(
    "R217",
    "A post-installed anchor's values are entered by the engineer from its evaluation report. They must be "
    "nominal, without a strength reduction factor, and for this size, steel and embedment.",
)


def unsupported_features(bolt: AnchorKeys, concrete: ConcreteKeys, gap: Value | None) -> list[str]:
    """List what the program's rules for anchors do not cover."""
    lacks_a_report = bolt.anchor and bolt.is_post_installed and not bolt.has_report
    features = {
        "post-installed anchors with no values from a report": lacks_a_report,
        "lightweight concrete": concrete.lightweight,
        "a stand-off or grout": gap,
        "cast-in bolts under 1/2 in": not (bolt.is_post_installed or is_large_enough(bolt.diameter)),
    }
    return [feature for feature, is_present in features.items() if is_present]


def read_embedment(bolt: AnchorKeys, concrete: Member) -> Value | None:
    """Return the anchor's length in the concrete, which the concrete's `thickness` may give too."""
    own, thickness = bolt.embedment, concrete.read(Member.thickness.named(label="Embedment"))
    if own and thickness and not same(own.magnitude, thickness.magnitude):
        other, depth = concrete.dotted(Member.thickness), concrete.dotted(ConcreteKeys.depth)
        finding = f"differs from {other}, which in concrete is the embedment too."
        advice = f"Remove {other}. The concrete's own thickness is {depth}."
        raise bolt.refusal(AnchorKeys.embedment, finding, advice, keys=[other], id="conflict")
    return own or thickness


def read_anchors(
    work: Worksheet,
    bolt: AnchorKeys,
    concrete: ConcreteMemberKeys,
    f_c: Value,
    embedment: Value | None,
    layout: AnchorLayout,
    counts: Sequence[str],
) -> Anchorage | None:
    """Return the anchorage, or None with the calc incomplete. `counts` are the keys for the number of anchors."""
    h_ef, h_a = bolt.effective_embedment, concrete.depth
    assert h_a and bolt.anchor
    if not h_ef:
        keys, name = bolt.paths(AnchorKeys.effective_embedment), AnchorKeys.effective_embedment.label
        work.incomplete(name, "", ACI.at("Chapter 17"), id="anchor_embedment", keys=keys)
        return None
    _require_consistent_depths(bolt, concrete, embedment, h_ef, h_a)
    product = _read_product(work, bolt) if bolt.has_report else None
    cast_in, own = AnchorBolt(), [AnchorKeys.anchor, AnchorKeys.ductile]
    if not product and bolt.gives(*ReportedKeys.declared().values()):
        finding, key = "The anchor has a report's values, but is checked as cast in.", bolt.dotted(AnchorKeys.anchor)
        work.condition(finding, key, id="anchor_report_not_used", advice=f"Check {key}.")
    if not product:
        hook = bolt.hook_length if bolt.anchor == "hook" else None
        cast_in, own = AnchorBolt(bolt.grade, bolt.anchor, hook, bool(bolt.torqued)), [AnchorKeys.grade, own[0]]
    choices = ConcreteKeys.cracked, ConcreteKeys.supplementary_reinforcement, ConcreteKeys.edge_bar, Member.angle
    category = bolt.paths(AnchorKeys.anchor_category) if product else []
    return Anchorage(
        bolt.diameter,
        h_ef,
        f_c,
        layout,
        h_a,
        cast_in,
        is_cracked=concrete.cracked is not False,
        is_reinforced=bool(concrete.supplementary_reinforcement),
        edge_bar=concrete.edge_bar or "none",
        exposure=(not product and concrete.exposure) or "weather",
        keys=(*concrete.paths(*choices), *bolt.paths(*own), *category, *counts),
        placement_keys=(bolt.dotted(AnchorKeys.torqued),),
        product=product,
        embedment=embedment,
    )


def _read_product(work: Worksheet, bolt: AnchorKeys) -> Product:
    name, report, date = bolt.product, bolt.report, bolt.report_date
    assert report and bolt.anchor
    dated = f", dated {date}" if date else ""
    reference = f"Evaluation report {report}{dated}, as the engineer has typed its values."
    source = Document(report, reference, Basis.ENGINEER).at(name or "its tables", rule=_FROM_THE_REPORT)
    source = replace(source, terms=_terms_to_confirm(bolt))
    values: dict[str, Value | None] = {"report_date": None} if date else {}
    for key in (key for key in ReportedKeys.declared().values() if bolt.gives(key)):
        if bolt.as_given(key) == NO_VALUE:
            work.describe(bolt.dotted(key), key.label, NO_VALUE.typed)
            values[key.name] = None
        else:
            values[key.name] = bolt.read(key.overriding(source))
    _question_cracked_values(work, values)
    keys = {name: bolt.dotted(key) for name, key in AnchorKeys.declared().items()}
    callout = f"{name}, per {report}" if name else f"Per {report}"
    return Product(bolt.anchor, source, values, keys, bool(bolt.ductile), callout)


def _terms_to_confirm(bolt: AnchorKeys) -> str:
    """List all that defines the product, so that one confirmation covers it and lapses if any of it changes."""
    keys: list[Key[Any]] = [AnchorKeys.anchor, AnchorKeys.diameter, AnchorKeys.report_date, AnchorKeys.ductile]
    keys += [AnchorKeys.effective_embedment] * (bolt.anchor != "adhesive")
    given = {key.name: bolt.as_given(key) for key in (*keys, *ReportedKeys.declared().values()) if bolt.gives(key)}
    return ", ".join(
        f"{name} = {value.typed if isinstance(value, Quantity) else value}" for name, value in given.items()
    )


def _question_cracked_values(work: Worksheet, values: Mapping[str, Value | None]) -> None:
    """State a condition for each value that is higher in cracked concrete, as it is if the two are swapped."""
    for name, noun in (("k", "effectiveness factor"), ("bond", "bond stress"), ("pullout", "pullout strength")):
        cracked, uncracked = (values.get(for_cracking(name, is_cracked)) for is_cracked in (True, False))
        if cracked and uncracked and not at_most(cracked.magnitude, uncracked.magnitude):
            finding = f"The {noun} is higher for cracked concrete than for uncracked, so the two may be swapped."
            keys = sorted(cracked.keys | uncracked.keys)
            work.condition(finding, *keys, id=f"anchor_cracked_value.{name}", advice="Check both against the report.")


def _require_consistent_depths(
    bolt: AnchorKeys, concrete: ConcreteMemberKeys, embedment: Value | None, h_ef: Value, h_a: Value
) -> None:
    length = embedment or h_ef
    words, keys = f"the embedment, {in_words(length)}", sorted(length.keys)
    if bolt.anchor == "adhesive":
        if not at_most(h_ef.magnitude, length.magnitude):
            raise bolt.refusal(AnchorKeys.effective_embedment, f"is more than {words}.", keys=keys, id="conflict")
    elif embedment and at_least(h_ef.magnitude, embedment.magnitude):
        meaning = "the report's hef" if bolt.is_post_installed else "to the bearing face of the head or hook"
        finding = f"is {meaning}, so it must be less than {words}."
        raise bolt.refusal(AnchorKeys.effective_embedment, finding, keys=keys, id="conflict")
    if at_least(length.magnitude, h_a.magnitude):
        finding = f"is along the bolt, so it must be more than {words}."
        raise concrete.refusal(ConcreteKeys.depth, finding, keys=keys, id="conflict")


def read_sides(work: Worksheet, layout: AnchorLayout, concrete: ConcreteMemberKeys) -> dict[Side, Value]:
    """Return the distance from the anchors to each side of the concrete that is not far."""
    sides: dict[Side, Value] = {}
    axes: tuple[tuple[Side, Side, str], ...] = (("edge", "other_edge", "c_e2"), ("end", "other_end", "c_a2"))
    keys = (Member.edge_distance, Member.width), (Member.end_distance, ConcreteMemberKeys.length)
    for (side, other, symbol), (distance_key, size_key) in zip(axes, keys, strict=True):
        distance, size = (_unless_far(work, concrete, key) for key in (distance_key, size_key))
        if distance:
            sides[side] = distance
        if not size:
            continue
        if not distance:
            finding = f'"far" cannot be placed in a {size_key.name} of {in_words(size)}.'
            raise concrete.refusal(
                distance_key, finding, "Give the distance.", keys=concrete.paths(size_key), id="conflict"
            )
        sides[other] = _other_side(work, layout, side, symbol, size, distance)
    return sides


def _unless_far(work: Worksheet, concrete: ConcreteMemberKeys, key: Key[Any]) -> Value | None:
    if concrete.as_given(key) == FAR:
        work.describe(concrete.dotted(key), key.label, FAR.typed)
        return None
    found: Value | None = concrete.read(key)
    return found


def count_and_spacing(layout: AnchorLayout, direction: Vector) -> tuple[Value | None, Value | None]:
    """Return the count and the spacing of the anchors along x or y."""
    return (layout.n, layout.s) if direction.x else (layout.n_r, layout.s_r)


def _other_side(work: Worksheet, layout: AnchorLayout, side: Side, symbol: str, size: Value, given: Value) -> Value:
    """Calculate the distance to the side that is opposite the given one, from the concrete's width or length."""
    direction, label = layout.outward(side), f"Other {side} of the concrete"
    if layout.pattern.count > 1 and direction.x and (direction.y or layout.stagger):
        w_a = layout.length(
            work, f"w_{side}", f"Spread of the anchors, {side} to {side}", layout.pattern.extent(direction)
        )
        return work.solve(OTHER_SIDE_OF_SPREAD.named(symbol, label), w=size, c_1=given, w_a=w_a)
    n, s = count_and_spacing(layout, direction)
    return work.solve(OTHER_SIDE.named(symbol, label), w=size, c_1=given, n=n, s=s)
