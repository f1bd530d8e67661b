"""The keys of concrete, and of an anchor bolt in it."""

from calcreport.keys.declaring import Inputs, flag, number, word
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common import keys as common
from calcreport.spec.tables.fields import Length, Range, Stress
from calcreport.standards.aci_318.bolts import HEADS
from calcreport.units import STRESS

POST_INSTALLED = ("adhesive", "expansion", "screw", "undercut")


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


class AnchorKeys(fasteners.Bolt):
    anchor = word(
        (*HEADS, *POST_INSTALLED),
        "Anchor",
        "What holds the bolt in concrete; only hex, heavy-hex and hook, which are cast in, are checked",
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
    effective_embedment = number(
        Length,
        "h_ef",
        "Effective embedment",
        "to the bearing face of the head or hook, so less than the embedment",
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
