"""The adjusted bending value F′b of a rectangular member, with beam stability by NDS 3.3.3 and Table 3.3.3.

Sawn lumber's size, flat use and repetitive member factors are from 4.3.6, 4.3.7 and 4.3.9. The volume factor is from
5.3.6 for glulam, and 8.3 for structural composite lumber.

    prepare(work, member)                      # once, on the sheet
    edge = slenderness(sheet, member, l_u, UNIFORM)   # for an unbraced compression edge; it depends on no load
    check_slenderness(sheet, edge, id="slenderness.top")
    F_b_prime = adjusted_bending(sheet, member, C_D, edge, L).F_b_prime

A `tag` is a subscript that keeps the symbols of one edge or span apart from another's.
"""

from typing import NamedTuple

from calcreport.engine.calculation import Check, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.standards.nds.duration import adjusted_strength
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.graded import UNVERIFIED_FACTOR
from calcreport.standards.nds.lumber.member import WoodMember, tagged
from calcreport.units import FOOT, INCH, at_least, at_most

STABILITY, _TABLE = NDS.at("3.3.3"), NDS.at("Table 3.3.3")
_SINGLY = Rule("R133", "The plies of a built-up member are assumed to buckle laterally one by one.")
_ABOUT_Y = Rule("R134", "Glulam's beam stability is assumed to use Emin about its y axis.")


class Loading(NamedTuple):
    """A row of Table 3.3.3."""

    description: str
    short: Formula  # lu/d under 7
    long: Formula
    very_long: Formula | None = None  # lu/d over 14.3


def _length(text: str) -> Formula:
    return Formula(f"l_e = {text}", "Effective length", _TABLE, shown_in=INCH)


UNIFORM = Loading("Single span, uniform load", _length("2.06*l_u"), _length("1.63*l_u + 3*d"))
CENTER_LOAD = Loading("Single span, load at the center", _length("1.80*l_u"), _length("1.37*l_u + 3*d"))
CANTILEVER_UNIFORM = Loading("Cantilever, uniform load", _length("1.33*l_u"), _length("0.90*l_u + 3*d"))
CANTILEVER_END_LOAD = Loading("Cantilever, load at the end", _length("1.87*l_u"), _length("1.44*l_u + 3*d"))
ANY_LOADING = Loading("Footnote 1, any loading", UNIFORM.short, UNIFORM.long, _length("1.84*l_u"))

SLENDERNESS = Formula("R_B = sqrt(l_e*d/b**2)", "Slenderness ratio in bending", STABILITY)
MAX_SLENDERNESS = Constant("R_B_max", "50", "Maximum slenderness ratio", STABILITY)
CRITICAL_VALUE = Formula("F_bE = 1.20*E_min/R_B**2", "Critical buckling value in bending", STABILITY)
_RATIO = Formula("alpha_b = F_bE/F_b_star", "Buckling ratio in bending", STABILITY)
STABILITY_FACTOR = Formula("C_L = (1 + a)/1.9 - sqrt(((1 + a)/1.9)**2 - a/0.95)", "Beam stability factor", STABILITY)
TIMBER_SIZE = Formula("C_F_b = (12/d)**(1/9)", "Size factor, bending", NDS.at("4.3.6"), {"d": INCH})
GLULAM_VOLUME = Formula(
    "C_V = min((21/L*12/d*5.125/b)**(1/x), 1)", "Volume factor", NDS.at("5.3.6"), {"L": FOOT, "d": INCH, "b": INCH}
)
COMPOSITE_VOLUME = Formula("C_V = (12/d)**n", "Volume factor", NDS.at("8.3"), {"d": INCH})
_REPETITIVE = Constant("C_r", "1.15", "Repetitive member factor", NDS.at("4.3.9"))
_OPTIONAL = {"C_F": 1, "C_r": 1, "C_V": 1}
_WITH_USE = Formula("F_b_r = F*C_F*C_V*C_r", "Bending, before duration", STABILITY, optional=_OPTIONAL)
_ADJUSTED = Formula("F_b_prime = F*C*C_fu", "Adjusted bending", STABILITY, optional={"C": 1, "C_fu": 1})
_WITH_THE_LESSER = Formula("F_b_prime = F*min(C_L, C_V)", _ADJUSTED.label, STABILITY)
_WIDEST_LAMINATION, _SHALLOWEST_COMPOSITE = 10.75, 3.5


class Slenderness(NamedTuple):
    """The lateral buckling values of one unbraced length."""

    l_e: Value
    R_B: Value
    F_bE: Value

    @property
    def is_permitted(self) -> bool:
        return at_most(self.R_B.magnitude, MAX_SLENDERNESS.magnitude)


class Bending(NamedTuple):
    """A bending design value and its parts. A factor is None where it does not apply, and is then 1."""

    F_b_prime: Value
    F_b_star: Value  # with every factor but C_L, C_fu, and a C_V under 1
    C_L: Value | None
    C_V: Value | None  # only if it is not already in Fb*
    C_fu: Value | None


def prepare(work: Worksheet, member: WoodMember, is_negative: bool = False) -> Value:
    """Return Fb with every factor in Fb* but duration. Its steps are written once, and drafts reuse them.

    `is_negative` puts the top in tension, which matters only to glulam. Raises SpecError for glulam or composite
    lumber that is laid flat.
    """
    if not member.is_sawn and not at_most(member.b_ply.magnitude, member.d.magnitude):
        finding = f"{member.callout} is broader than it is deep, and its values for bending flat are not covered."
        keys = sorted(member.b_ply.keys | member.d.keys)
        raise refusal(
            keys[-1], finding, "Give the breadth first, and then the depth.", keys=keys[:-1], id="unsupported"
        )
    is_negative = is_negative and member.is_glulam

    def calculate() -> Value:
        F = member.design_value(work, "negative_bending" if is_negative else "bending")
        C_V = _composite_volume_factor(work, member)
        C_F, C_r = _timber_size_factor(work, member), _repetitive_factor(work, member)
        factors = {"C_F": C_F, "C_V": C_V if C_V and C_V.magnitude > 1 else None, "C_r": C_r}
        if not any(factors.values()):
            return F.depending_on(*member.repetition_keys)
        formula = _WITH_USE.named(source=member.lumber.factor_table)
        reason = f"{member.repetition.removesuffix('.')} ({_repetitive(member).source.locator})." if C_r else ""
        return work.solve(formula, reason, F=F, **factors)

    return work.once((member, _WITH_USE, is_negative), calculate)


def slenderness(work: Worksheet, member: WoodMember, l_u: Value, loading: Loading, tag: str = "") -> Slenderness | None:
    """Return le, RB and FbE for an unbraced length of the compression edge, or None if the member cannot buckle."""
    if not member.can_buckle_laterally:
        return None
    d, E_min = member.d, member.stability_modulus(work, is_lateral=True)
    formula, words = _effective_length(loading, l_u.magnitude / d.magnitude)
    sizes = {"l_u": l_u, "d": d} if formula is loading.long else {"l_u": l_u}
    l_e = work.solve(formula.named(tagged("l_e", tag)), f"{loading.description}; {words}.", **sizes)
    source = STABILITY.inferred(_SINGLY) if member.n else STABILITY
    R_B = work.solve(SLENDERNESS.named(tagged("R_B", tag), source=source), l_e=l_e, d=d, b=member.b_ply)
    source = STABILITY.inferred(_ABOUT_Y) if member.is_glulam else STABILITY
    return Slenderness(
        l_e, R_B, work.solve(CRITICAL_VALUE.named(tagged("F_bE", tag), source=source), E_min=E_min, R_B=R_B)
    )


def check_slenderness(
    work: Worksheet, edge: Slenderness, *, id: str, advice: str = "", keys: tuple[str, ...] = ()
) -> Check:
    """Check RB against its limit of 50. `advice` says how to brace the edge, and `keys` are those that do."""
    finding = "The compression edge is unbraced for too long."
    limit = work.inline(MAX_SLENDERNESS)
    return work.maximum("Slenderness in bending", edge.R_B, limit, STABILITY, finding, id=id, advice=advice, keys=keys)


def adjusted_bending(
    work: Worksheet,
    member: WoodMember,
    time: Value,
    edge: Slenderness | None,
    L: Value,
    is_negative: bool = False,
    tag: str = "",
) -> Bending:
    """Return F′b for one load case and one sign of moment.

    `time` is C_D or λ. `edge` is None if the compression edge is held throughout. `L` is the length between the points
    of zero moment, which only glulam uses.
    """
    F = prepare(work, member, is_negative)
    C_fu = _flat_use_factor(work, member)
    C_V = _glulam_volume_factor(work, member, L, tag) if member.is_glulam else _composite_volume_factor(work, member)
    C_V = C_V if C_V and C_V.magnitude < 1 else None
    if not (edge or C_V or C_fu):
        F_b = adjusted_strength(work, member.is_lrfd, "bending", F, time, tagged("F_b_prime", tag), _ADJUSTED.label)
        return Bending(F_b, F_b, None, None, None)
    label = "Bending, before stability"
    F_b_star = adjusted_strength(work, member.is_lrfd, "bending", F, time, tagged("F_b_star", tag), label)
    C_L = None
    if edge:
        a = work.solve(_RATIO.named(tagged("alpha_b", tag)), F_bE=edge.F_bE, F_b_star=F_b_star)
        C_L = work.solve(STABILITY_FACTOR.named(tagged("C_L", tag)), a=a)
    symbol, source = tagged("F_b_prime", tag), member.lumber.factor_table
    if C_L and C_V:
        F_b = work.solve(_WITH_THE_LESSER.named(symbol, source=source), F=F_b_star, C_L=C_L, C_V=C_V)
    else:
        F_b = work.solve(_ADJUSTED.named(symbol, source=source), F=F_b_star, C=C_L or C_V, C_fu=C_fu)
    return Bending(F_b, F_b_star, C_L, C_V, C_fu)


def max_unbraced_length(member: WoodMember, E_min: float, F_b_star: float, C_L: float, loading: Loading) -> float:
    """Return the longest lu, in inches, that gives this C_L and an RB of at most 50. It is 0 for a C_L of 1."""
    if C_L >= 1:
        return 0
    d, b = member.d.magnitude, member.b_ply.magnitude

    def holds(l_u: float) -> bool:
        formula = _effective_length(loading, l_u / d)[0]
        R_B = SLENDERNESS(l_e=formula(l_u=l_u, d=d) if formula is loading.long else formula(l_u=l_u), d=d, b=b)
        return (
            MAX_SLENDERNESS.magnitude >= R_B
            and STABILITY_FACTOR(a=CRITICAL_VALUE(E_min=E_min, R_B=R_B) / F_b_star) >= C_L
        )

    low, high = 0.0, (MAX_SLENDERNESS.magnitude * b) ** 2 / d
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _effective_length(loading: Loading, ratio: float) -> tuple[Formula, str]:
    if not at_least(ratio, 7):
        return loading.short, "lu/d is under 7"
    if loading.very_long and not at_most(ratio, 14.3):
        return loading.very_long, "lu/d is over 14.3"
    return loading.long, "lu/d is 7 to 14.3" if loading.very_long else "lu/d is 7 or more"


def _timber_size_factor(work: Worksheet, member: WoodMember) -> Value | None:
    is_deep_timber = member.lumber.row.table == "4D" and not at_most(member.d.magnitude, 12)
    return work.solve(TIMBER_SIZE, d=member.d) if is_deep_timber else None


def _repetitive(member: WoodMember) -> Constant:
    return _REPETITIVE.of("1.04", COMPOSITE_VOLUME.source) if member.is_composite else _REPETITIVE


def _repetitive_factor(work: Worksheet, member: WoodMember) -> Value | None:
    if not (member.repetition and (member.is_composite or member.lumber.row.is_dimension_lumber)):
        return None
    constant = _repetitive(member)
    C_r = work.constant(constant, member.repetition, member.repetition_keys)
    work.fold([C_r])
    if member.plies < 3:
        text = "Three or more of these members share their load through sheathing or decking."
        work.note(Topic.ASSUMPTION, text, constant.source)
    return C_r


def _flat_use_factor(work: Worksheet, member: WoodMember) -> Value | None:
    lumber = member.lumber
    factor = adjustment.flat_use_factor(lumber.row, "bending", lumber.section.nominal) if lumber.is_flat else "1.0"
    if float(factor) == 1:
        return None
    source = NDS.at("4.3.7") if lumber.section.nominal[0] < 4 else lumber.table(work).inferred(UNVERIFIED_FACTOR)
    constant = Constant("C_fu", factor, "Flat use factor", source)
    return work.once((member, "C_fu"), lambda: work.constant(constant, "Laid flat.", lumber.keys))


def _glulam_volume_factor(work: Worksheet, member: WoodMember, L: Value, tag: str) -> Value:
    source, b = GLULAM_VOLUME.source, member.b_ply
    x = work.inline(Constant("x", "20" if member.lumber.section.is_southern_pine else "10", "Exponent", source))
    if not at_most(b.magnitude, _WIDEST_LAMINATION):
        b = work.inline(Constant("b_max", str(_WIDEST_LAMINATION), "Widest lamination", source, b.dimension))
    return work.solve(GLULAM_VOLUME.named(tagged("C_V", tag)), L=L, d=member.d, b=b, x=x)


def _composite_volume_factor(work: Worksheet, member: WoodMember) -> Value | None:
    def calculate() -> Value | None:
        n, d = member.depth_exponent(), member.d
        if not at_least(d.magnitude, _SHALLOWEST_COMPOSITE):
            d = work.inline(
                Constant("d_min", str(_SHALLOWEST_COMPOSITE), "Depth", COMPOSITE_VOLUME.source, d.dimension)
            )
        return n and work.solve(COMPOSITE_VOLUME, "The exponent is the maker's.", d=d, n=n)

    return work.once((member, COMPOSITE_VOLUME), calculate) if member.is_composite else None
