"""The keys of an NDS beam."""

import re
from functools import cached_property
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from calcreport.engine.calculation import Condition, Value
from calcreport.engine.reactions import Reaction
from calcreport.errors import InvalidValueError, omission, refusal
from calcreport.keys.declaring import Inputs, Key, as_typed, flag, number, table, word
from calcreport.methods.beam.uses import ANY_USE, USES, Use
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.loading import member_loads
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.reactions import Delivery, ReactionKeys
from calcreport.methods.common.lumber.member_keys import BEAM_BRACING, SELF_WEIGHT, BracingKeys, FramingKeys
from calcreport.spec.document import Table
from calcreport.spec.notation.lists import split_quantities
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import AsRequired, Factor, Length, LengthOrZero, Range, Slope, Traits, length_in
from calcreport.units import FOOT, LENGTH, PLF, PSF

MAX_SPANS = 20
_LENGTHS = (Range(LENGTH, (6, 1200), (0, 12_000)),)
_CLOSE_SPACING = 24.02  # in, which allows for 610 mm
_FEET_OR_TWO_SPANS = re.compile(r"\d,\d{1,2} ?(?:ft|feet|')", re.IGNORECASE)  # a decimal comma is for metric units
_SPAN_OVER = Annotated[Factor, Field(ge=20, le=10_000)]


def _split(typed: object) -> object:
    """Return a list of spans with any text such as "12 ft, 10 ft" split into its spans, as one cell may hold it."""
    if not isinstance(typed, list | tuple):
        return typed
    for each in typed:
        if isinstance(each, str) and _FEET_OR_TWO_SPANS.search(each):
            advice = 'Give two spans as "10 ft, 12 ft", or write a decimal with a point.'
            raise InvalidValueError(f'"{each}" may be one span or two.', advice, id="ambiguous")
    return [span for each in typed for span in (split_quantities(each) if isinstance(each, str) else [each])]


def _place(label: str, meaning: str, if_omitted: str = "") -> Key[Value | None]:
    meaning = f"{meaning}, horizontally from the member's left tip, or from support 1 with no left overhang"
    return number(LengthOrZero, "x_{}", label, meaning, if_omitted=if_omitted, harmless=False).shown_in(FOOT)


def _overhang(side: str) -> Key[Value | None]:
    meaning = "horizontally from the center of the outer support"
    key = number(LengthOrZero, f"L_o{side[0].lower()}", f"{side} overhang", meaning, harmless=harmless.up_to(0))
    return key.shown_in(FOOT).unless_zero()


def _too_far_apart(calc: Table, key: str, spacing: float) -> Condition | None:
    """Return a condition if the members that load a beam are too few to be a line load, or to brace it as usual."""
    if spacing <= _CLOSE_SPACING:
        return None
    typed = calc.get("spans", calc.get("span"))
    spans = _split(typed if isinstance(typed, list | tuple) else [typed])
    assert isinstance(spans, list)
    # With fewer than four spacings to a span, point loads give over a tenth more moment, or a quarter more shear.
    if any(0 < (length_in({"span": span}, "span") or 0) < 4 * spacing for span in spans):
        finding = (
            "A span carries too few members for their reactions to be a line load. As point loads, they may be worse."
        )
        return Condition(f"few_members.{key}", finding, f"Give {key} once for each member, with at.", (f"{key}.at",))
    braced = calc.get("braced")
    if calc.get("use") == "beam" and not (isinstance(braced, dict) and "top" in braced):
        finding = "The members that this beam carries are farther apart than the braces assumed for its top edge."
        return Condition("top_bracing", finding, "Give braced.top.", ("braced.top",))
    return None


class BeamLoadKeys(LoadKeys, ReactionKeys):
    """One entry in a beam's list of loads."""

    PLACING = ("at", "from", "to")

    uniform = member_loads.UNIFORM
    tapers_to = number(
        member_loads.UniformLoad,
        "w_b_{}",
        "Tapers to",
        "The load at its right end, where it varies in a straight line from `uniform` at its left",
        usual=member_loads.USUAL_UNIFORM,
        examples=("60 plf",),
    ).shown_in(PLF, PSF)
    from_ = _place("Load starts at", "Where a uniform or tapered load starts", "the left end")
    to = _place("Load ends at", "Where a uniform or tapered load ends", "the right end")
    point = member_loads.POINT
    at = _place("Point load at", "Where a point load or a reaction stands")

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        if "at" not in entry:
            if not reaction.spacing:
                raise omission(f"{key}.at", 'Give where that member bears on this one, such as "4 ft".')
            return Delivery("uniform", is_line_load=True, condition=_too_far_apart(calc, key, reaction.spacing))
        for name in {"from", "to"} & entry.keys():
            finding, advice = "cannot be given with a reaction at one point.", "Keep one of the two."
            raise refusal(f"{key}.{name}", finding, advice, keys=[f"{key}.at"], id="conflict")
        return Delivery("point")

    def require_a_force(self) -> None:
        """Raise SpecError if the entry has no force. One that a beam cannot take is refused later, by its name."""
        if getattr(self.as_given(common.JointLoad.lateral), "magnitude", 0):
            advice = 'Give it as uniform or point. In a schedule, head the column with both words, such as "D uniform".'
            raise self.refusal(common.JointLoad.lateral, "is a load on a joint.", advice, id="unsupported")
        given = (getattr(self._given, name) for name in self._given.model_fields_set)
        if not any(isinstance(value, Quantity) and value.dimension.force for value in given):
            keys = self.paths(BeamLoadKeys.uniform, BeamLoadKeys.point)
            advice = 'Give uniform, such as "40 psf", or point, or leave the load out.'
            raise omission(self.path, advice, keys=keys, finding="has no force.")


class DeflectionKeys(Inputs):
    SCHEMA_NAME = "Deflection"

    live = number(
        _SPAN_OVER,
        "n_L",
        "Live deflection, span over",
        "The span, or twice an overhang, over the allowed deflection under variable loads",
        if_omitted="360, or as is usual for the use",
        examples=(360, 480),
        harmless=harmless.with_no_bending,
    )
    total = number(
        _SPAN_OVER,
        "n_T",
        "Total deflection, span over",
        "The span, or twice an overhang, over the allowed deflection with dead load",
        if_omitted="240, or as is usual for the use",
        examples=(240, 180),
        harmless=harmless.with_no_bending,
    )
    creep = number(
        Annotated[float, Field(ge=0, le=3, strict=True)],
        "K_cr",
        "Factor on dead load",
        "in the total deflection: 0.5 for the IBC's limit on dry wood, or 1.5 or 2.0 for long-term sag",
        examples=(1.5, 0.5),
        harmless=harmless.with_no_bending,
    ).by_default(1.0, shown=False)


class NotchKeys(Inputs):
    SCHEMA_NAME = "Notch"

    depth = number(
        LengthOrZero,
        "h_n",
        "Depth of notch",
        "cut from the bottom at both outer supports",
        usual=ranges.lengths(0, 12),
        examples=("1 in",),
        harmless=harmless.up_to(0),
    ).unless_zero()


class BeamKeys(FramingKeys):
    use = word(
        tuple(USES),
        "Use",
        "What the member is, which sets its usual bracing and deflection limits",
        labels=tuple((name, use.name.lower()) for name, use in USES.items()),
        harmless=True,
    )
    spans: Key[Any] = Key(
        Annotated[tuple[Length, ...], Field(min_length=1, max_length=MAX_SPANS), BeforeValidator(_split)],
        "Spans",
        "Horizontal, between centers of bearings, from left to right. The member is continuous over them",
        traits=Traits(examples=(("14 ft",), ("12 ft", "10 ft")), harmless=harmless.span),
    )
    span = number(Length, "L", "Span", "Length of a simple span", usual=_LENGTHS, harmless=harmless.span).shown_in(FOOT)
    overhang_left = _overhang("Left")
    overhang_right = _overhang("Right")
    slope = number(Slope, "theta", "Slope", "as rise to run, such as 4:12", harmless=harmless.slope).unless_zero()
    tributary = common.TRIBUTARY
    braced = BEAM_BRACING
    bearing_length = number(
        Length,
        "l_b",
        "Bearing length",
        "horizontally, at every support",
        usual=ranges.lengths(0.4, 24),
        harmless=harmless.with_no_span,
    ).by_default(1.5)
    hung = flag(
        "Hung", "Whether it is on hangers or is loaded through its side, so that its shear is not reduced"
    ).by_default(False)
    notch = table(NotchKeys, "Notch", "A notch or a birdsmouth at the outer supports")
    self_weight = SELF_WEIGHT
    deflection = table(DeflectionKeys, "Deflection", "The limits on deflection")
    load = FramingKeys.load.each(BeamLoadKeys)

    @cached_property
    def usual(self) -> Use:
        return USES[self.use] if self.use else ANY_USE

    @cached_property
    def span_lengths(self) -> list[Value]:
        """The horizontal spans, each listed among the inputs."""
        given, key = self.as_given(BeamKeys.spans), self.dotted(BeamKeys.spans)
        if self.gives(BeamKeys.span):
            if given:
                raise self.refusal(BeamKeys.span, "is given with spans.", "Keep one.", keys=[key], id="conflict")
            return [self.read(BeamKeys.span.required())]
        if not given:
            raise omission(key, 'Give the span, such as "14 ft", or a list of them.')
        spans = []
        for at, span in enumerate(given, 1):
            if not _LENGTHS[0].usual[0] <= span.magnitude <= _LENGTHS[0].possible[1]:
                finding = f'has "{span.typed}", which is no span of a wood beam.'
                raise refusal(key, finding, "Are the number and its unit right?", id="out_of_range")
            place, symbol, label = (f"{key}[{at}]", f"L_{at}", f"Span {at}") if len(given) > 1 else (key, "L", "Span")
            value = self._work.given(place, symbol, label, span.magnitude, LENGTH, as_typed(span), None, "", FOOT)
            spans.append(value._replace(keys=frozenset([key])))
        self._work.prints_itself(key)
        return spans

    def load_width(self, load_key: str) -> Value:
        """Return the width that turns a load per area into one per length."""
        if self.gives(BeamKeys.tributary):
            return self.read(BeamKeys.tributary.named(label="Tributary width").shown_in(FOOT).required(LENGTH))
        if not self.spacing:
            advice = f"Give it for a member that repeats, or else tributary, since {load_key} is per area."
            raise self.omission(BeamKeys.spacing, advice, keys=[*self.paths(BeamKeys.tributary), load_key])
        return self.spacing

    def refuse_two_widths(self) -> None:
        if self.gives(BeamKeys.tributary) and self.gives(BeamKeys.spacing):
            advice = "Keep spacing for a member that repeats, and tributary for one that does not."
            keys = self.paths(BeamKeys.spacing)
            raise self.refusal(BeamKeys.tributary, "is given with spacing.", advice, keys=keys, id="conflict")

    def bracing(self, is_top: bool) -> Value | AsRequired | None:
        """Return how one edge is braced. None is at the supports."""
        if not is_top:
            return self.braced.bottom
        usual = self.usual.top
        if isinstance(usual, AsRequired):
            return self.braced.top or usual
        return self.braced.read(BracingKeys.top.by_default(usual))

    def deflection_limit(self, is_live: bool) -> Value:
        """Return the span over the allowed deflection."""
        key, usual = (DeflectionKeys.live, self.usual.live) if is_live else (DeflectionKeys.total, self.usual.total)
        return self.deflection.read(key.by_default(usual, shown=False))
