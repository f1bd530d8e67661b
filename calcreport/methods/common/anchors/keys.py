"""The keys of concrete, and of the anchors in it."""

from typing import Annotated, Any

from pydantic import Field

from calcreport.engine.calculation import Value
from calcreport.keys.declaring import Inputs, Key, flag, number, word
from calcreport.methods.common import fasteners, ranges, steel_keys
from calcreport.methods.common import keys as common
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Count, Factor, ForceOrNone, Length, Measured, Range, Reduction, Stress
from calcreport.standards.aci_318.bolts import HEADS
from calcreport.standards.aci_318.products import KINDS as POST_INSTALLED
from calcreport.units import FORCE, STRESS

_Strength = Annotated[Quantity, Measured(FORCE)]
_Effectiveness = Annotated[Factor, Field(ge=10, le=40)]
_BOND = (Range(STRESS, (100, 3_500), (10, 10_000)),)
_ONE_ANCHOR = (Range(FORCE, (300, 200_000)),)


class ConcreteKeys(Inputs):
    compressive_strength = number(
        Stress,
        "f_c_prime",
        "Strength of the concrete",
        "specified, in compression",
        usual=(Range(STRESS, (1_500, 15_000), (50, 200_000)),),
    )
    depth = number(
        Length,
        "h_a",
        "Depth of the concrete",
        "along the bolt",
        usual=ranges.lengths(3, 240),
        examples=("12 in", "24 in"),
    )
    cracked = flag("Cracked", "Whether the concrete may crack under service loads", if_omitted="cracked", harmless=True)
    supplementary_reinforcement = flag(
        "Supplementary reinforcement", "Whether bars cross the concrete's breakout", harmless=True
    )
    edge_bar = word(
        ("none", "bar", "stirrups"),
        "Edge reinforcement",
        "A No. 4 or larger bar between the anchor and each side, alone or in stirrups at 4 in or less",
        if_omitted="none",
        harmless=True,
    )
    exposure = word(
        ("weather", "earth", "sheltered"),
        "Exposure",
        "for cover: formed and exposed to weather, cast against earth, or a sheltered slab, joist or wall only",
        if_omitted="weather",
        harmless=True,
    )
    lightweight = flag("Lightweight", "Whether the concrete is lightweight, which is not checked")


class ConcreteMemberKeys(ConcreteKeys, common.Member):
    """A member that may be concrete."""

    length = steel_keys.LENGTH


def _reported(takes: Any, symbol: str, label: str, meaning: str, *examples: Any, **traits: Any) -> Key[Value | None]:
    return number(takes, symbol, label, f"{meaning}, from the report", examples=examples, **traits)


def _effectiveness(symbol: str, state: str, *examples: int) -> Key[Value | None]:
    meaning = f"k for {state} concrete, in pounds and inches"
    return _reported(_Effectiveness, symbol, f"Effectiveness factor, {state}", meaning, *examples)


def _steel(symbol: str, label: str, name: str, *examples: str) -> Key[Value | None]:
    return _reported(_Strength, symbol, label, f"{name} of one anchor, without φ", *examples, usual=_ONE_ANCHOR)


def _bond(symbol: str, state: str, *examples: str) -> Key[Value | None]:
    meaning = f"An adhesive's in {state} concrete of 2,500 psi, with no increase for short-term load"
    return _reported(Stress, symbol, f"Bond stress, {state}", meaning, *examples, usual=_BOND)


def _pullout(symbol: str, state: str) -> Key[Value | None]:
    meaning = 'Np of one anchor at 2,500 psi, without φ, or "none" where it does not govern'
    return _reported(ForceOrNone, symbol, f"Pullout strength, {state}", meaning, "2200 lb", "none", usual=_ONE_ANCHOR)


class ReportedKeys(Inputs):
    """The numbers in a post-installed anchor's evaluation report."""

    anchor_category = _reported(
        Annotated[Count, Field(le=3)], "Cat", "Anchor category", "1, 2 or 3: the worst for any failure mode", 1, 2
    )
    k_cracked = _effectiveness("k_cr", "cracked", 17, 21)
    k_uncracked = _effectiveness("k_uncr", "uncracked", 24, 27)
    nominal_tension = _steel("N_sa", "Steel strength in tension", "Nsa", "8000 lb", "13110 lb")
    nominal_shear = _steel("V_sa", "Steel strength in shear", "Vsa", "4900 lb", "7865 lb")
    nominal_shear_seismic = _steel("V_sa_eq", "Steel strength in seismic shear", "Vsa,eq", "3400 lb", "5505 lb")
    bond_cracked = _bond("tau_cr", "cracked", "600 psi", "1100 psi")
    bond_uncracked = _bond("tau_uncr", "uncracked", "1500 psi", "2200 psi")
    bond_seismic_factor = _reported(Reduction, "alpha_N", "Seismic factor on bond", "αN,seis", 0.85, 1.0)
    pullout_cracked = _pullout("N_p_cr", "cracked")
    pullout_uncracked = _pullout("N_p_uncr", "uncracked")
    pullout_seismic = _pullout("N_p_eq", "seismic")
    strength_exponent = _reported(
        Annotated[float, Field(ge=0, le=0.7, strict=True)],
        "n_f",
        "Exponent on concrete strength",
        "n in (f'c/2500)^n, on bond and pullout: the smallest",
        0.1,
        0.3,
        if_omitted="0",
    )
    critical_edge_distance = _reported(
        Length, "c_ac", "Critical edge distance", "For uncracked concrete", "6 in", "12 in", if_omitted="calculated"
    )
    min_edge_distance = fasteners.MIN_EDGE_DISTANCE.named("c_min")
    min_spacing = fasteners.MIN_SPACING.named("s_a_min", "Minimum spacing")
    min_depth = _reported(Length, "h_min", "Minimum depth of concrete", "For a mechanical anchor", "6 in", "8 in")
    min_depth_beyond = _reported(
        Length, "h_b_min", "Minimum concrete beyond", "Past the end of an adhesive anchor", "1 1/4 in", "1 3/4 in"
    )
    min_embedment = _reported(Length, "h_ef_min", "Minimum embedment", "Of an adhesive anchor", "2 3/4 in", "3 1/2 in")
    max_embedment = _reported(Length, "h_ef_max", "Maximum embedment", "Of an adhesive anchor", "10 in", "15 in")


class _ProductKeys(Inputs):
    product = fasteners.PRODUCT
    report = fasteners.REPORT
    report_date = fasteners.REPORT_DATE
    ductile = flag("Ductile steel", "Whether the report calls the anchor's steel ductile", if_omitted="brittle")


class _PlacingKeys(fasteners.Bolt):
    grade = steel_keys.GRADE
    anchor = word(
        (*HEADS, *POST_INSTALLED),
        "Anchor",
        "What holds the bolt in concrete: a head or a hook that is cast in, or a post-installed anchor with a report",
        synonyms=(
            ("hex", "hex head, hex bolt, hex nut, headed, headed bolt"),
            ("heavy-hex", "heavy hex head, heavy hex bolt, heavy hex nut"),
            ("hook", "J-bolt, L-bolt, hooked, hooked bolt"),
            ("adhesive", "adhesive anchor, epoxy, epoxied, epoxy anchor"),
            ("expansion", "expansion anchor, expansion bolt, wedge, wedge anchor, sleeve, sleeve anchor"),
            ("screw", "screw anchor, concrete screw"),
            ("undercut", "undercut anchor"),
        ),
    )
    embedment = fasteners.EMBEDMENT.named("l_e")
    effective_embedment = number(
        Length,
        "h_ef",
        "Effective embedment",
        "to the bearing face of a head or hook, or the report's; less than the embedment, except for an adhesive",
        usual=ranges.lengths(1.5, 60),
        examples=("4 in", "6 in"),
    )
    hook_length = number(
        Length,
        "e_h",
        "Hook length",
        "from the inner face of the shank to the tip",
        usual=ranges.lengths(0.5, 12),
        examples=("2 in", "3 in"),
        harmless=True,
    )
    torqued = flag("Torqued", "Whether the anchor is tightened to a set torque", harmless=True)


class AnchorKeys(ReportedKeys, _ProductKeys, _PlacingKeys):
    """A bolt that may be an anchor."""

    @property
    def is_post_installed(self) -> bool:
        return self.as_given(AnchorKeys.anchor) in POST_INSTALLED

    @property
    def has_report(self) -> bool:
        """Whether it is a post-installed anchor with a report, and with more from it than minimum distances."""
        distances = ReportedKeys.min_edge_distance, ReportedKeys.min_spacing
        values = (key for key in ReportedKeys.declared().values() if key not in distances)
        return self.is_post_installed and self.gives(AnchorKeys.report) and self.gives(*values)

    @property
    def noun(self) -> str:
        return f"{self.as_given(AnchorKeys.anchor)} anchor" if self.is_post_installed else self.NOUN


class FactoredKeys(common.JointLoad):
    factored_lateral = number(
        common.SpreadLoad,
        "V_u_{}",
        "Factored lateral load",
        "for the concrete, beside an ASD case; without overstrength",
        usual=ranges.LOAD,
    )
    factored_withdrawal = number(
        common.SpreadLoad,
        "N_u_{}",
        "Factored withdrawal load",
        "for the concrete, beside an ASD case; a negative one is a push",
        usual=ranges.LOAD,
    )


class SeismicAnchorKeys(Inputs):
    SCHEMA_NAME = "Seismic"

    sill_exception = flag(
        "Sill exception",
        "Whether the IBC's exception for the bolts of a light-frame wall's sill is claimed",
        harmless=True,
    )
