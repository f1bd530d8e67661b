"""The keys that beams and columns share: the member, its service, its spacing and its bracing."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, GetJsonSchemaHandler
from pydantic_core import CoreSchema

from calcreport.engine.calculation import Value
from calcreport.errors import InvalidValueError
from calcreport.keys.declaring import Inputs, Key, distance, flag, number, table, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.callouts.grade_names import TREATED
from calcreport.methods.common.callouts.sizes import move_wood_to_species
from calcreport.methods.common.loading.keys import DesignKeys
from calcreport.spec.quantities import Quantity
from calcreport.spec.stock import lumber, lumber_size
from calcreport.spec.tables.fields import AsRequired, Count, Factor, Length, Line, Measured, Range, Stress, Text
from calcreport.standards.nds.duration import C_D, DurationFactor
from calcreport.units import FOOT, LENGTH, PCF, STRESS

_MODULUS = (Range(STRESS, (200_000, 4e6), (500, 1e8)),)
_OF_THIS_LUMBER = ".species .grade .product"
_TREATED_IMPACT = DurationFactor(C_D.of("1.6"), "Impact; limited for treated wood.")


@dataclass(frozen=True)
class BracedBy(AsRequired):
    """Bracing that is given by a word, in place of a length."""


CONTINUOUS, SUPPORTS = BracedBy("continuous"), BracedBy("supports")


class _Bracing(Measured):
    def read(self, typed: object) -> Any:
        if not isinstance(typed, str) or not any(map(str.isdigit, typed)):
            for each in (CONTINUOUS, SUPPORTS):
                if str(typed).strip().lower() == each.typed:
                    return each
            if not isinstance(typed, Quantity):
                advice = 'Give "continuous", "supports", or the distance between braces, such as "4 ft".'
                raise InvalidValueError(f'"{str(typed)[:40]}" is not a kind of bracing.', advice)
        return super().read(typed)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        examples = [CONTINUOUS.typed, SUPPORTS.typed, "4 ft"]
        return super().__get_pydantic_json_schema__(schema, handler) | {"examples": examples}


_Braced = Annotated[Quantity | AsRequired, _Bracing(LENGTH)]


def _bracing(symbol: str, label: str, what: str, if_omitted: str) -> Key[Value | AsRequired | None]:
    meaning = f'How {what} is held sideways: "continuous", "supports", or the distance between braces'
    usual, examples = ranges.lengths(6, 720), (CONTINUOUS.typed, SUPPORTS.typed, "4 ft")
    key = distance(
        _Braced, symbol, label, meaning, usual=usual, if_omitted=if_omitted, examples=examples, harmless=True
    )
    return key.shown_in(FOOT)


class BracingKeys(Inputs):
    """Each key reads as a length, `CONTINUOUS`, `SUPPORTS`, or None if it is left out."""

    SCHEMA_NAME = "Bracing"

    top = _bracing("l_top", "Top edge braced", "a beam's top edge", "at the supports")
    bottom = _bracing("l_bottom", "Bottom edge braced", "a beam's bottom edge", "at the supports")
    weak = _bracing("l_2", "Braced across the breadth", "a column's weak axis", "at the ends")


def _design_value(symbol: str, name: str, usual: tuple[Range, ...], example: str) -> Key[Value | None]:
    meaning = f"Reference {name}, before any adjustment, in place of the table's or from the maker's report"
    traits: dict[str, Any] = {"usual": usual, "examples": (example,), "depends_on": _OF_THIS_LUMBER, "harmless": True}
    return number(Stress, f"{symbol}_ref_{{}}", f"Reference {name}", meaning, **traits)


class PieceKeys(Inputs):
    """The keys that say what a piece of lumber is."""

    SCHEMA_NAME = "Lumber"

    size = word(
        Annotated[Text, AfterValidator(lumber_size)],
        "Size",
        "Breadth, then depth, such as 2x10, (3) 2x12 or a glulam's 5 1/8 x 12; it may carry the wood, as in 2x10 DF #2",
        examples=("2x10", "(3) 2x12", "6x6"),
        harmless=True,
    )
    species = word(
        Text,
        "Species",
        "Species combination, or LVL, LSL or PSL; it may carry the grade and treatment, as in PT DF #2",
        belongs_to="wood",
        harmless=True,
    )
    grade = common.Member.grade
    plies = number(
        Annotated[Count, Field(le=6)],
        "n_{}",
        "Plies",
        "Number of plies, side by side",
        if_omitted="as in the size",
        harmless=True,
    )
    breadth = number(
        Length,
        "b_{}",
        "Breadth",
        "Actual breadth of one ply",
        usual=ranges.SECTION,
        if_omitted="as in the size",
        harmless=True,
    )
    depth = number(
        Length,
        "d_{}",
        "Depth",
        "Actual depth, in the plane of bending",
        usual=ranges.SECTION,
        if_omitted="as in the size",
        harmless=True,
    )
    product = word(
        Line, "Product", "LVL, LSL or PSL, under `products` in the firm's file or with its values here", harmless=True
    )
    report = word(Line, "Evaluation report", "The number of the report that gives the product's values", harmless=True)
    report_date = word(Line, "Date of the report", harmless=True)


class LumberKeys(PieceKeys):
    """A piece of sawn lumber, glulam or structural composite lumber, with any design values of its own."""

    incised = common.Member.incised
    bending_strength = _design_value("F_b", "bending", ranges.WOOD_STRENGTH, "700 psi")
    negative_bending_strength = _design_value("F_b_neg", "negative bending", ranges.WOOD_STRENGTH, "700 psi")
    tension_strength = _design_value("F_t", "tension", ranges.WOOD_STRENGTH, "300 psi")
    shear_strength = _design_value("F_v", "shear", ranges.WOOD_SHEAR, "120 psi")
    perpendicular_strength = _design_value("F_cp", "compression across", ranges.WOOD_STRENGTH, "350 psi")
    compression_strength = _design_value("F_c", "compression", ranges.WOOD_STRENGTH, "500 psi")
    elastic_modulus = _design_value("E", "modulus", _MODULUS, "1200000 psi")
    stability_modulus = _design_value("E_min", "modulus for stability", _MODULUS, "400000 psi")
    true_modulus = flag(
        "Modulus is true",
        "Whether a product's modulus is true, or shear-free, rather than apparent",
        if_omitted="yes, so that shear deflection is added",
        harmless=True,
    )
    depth_exponent = number(
        Annotated[Factor, Field(le=0.5)],
        "n_V",
        "Depth exponent",
        "The maker's n in the factor (12/d)^n on a product's bending value",
        examples=(0.111, 0.136),
        depends_on=_OF_THIS_LUMBER,
        harmless=True,
    )
    specific_gravity = common.Member.specific_gravity
    unit_weight = number(
        Annotated[Quantity, Measured(PCF.dimension)],
        "gamma_{}",
        "Unit weight",
        "for self weight",
        usual=(Range(PCF.dimension, (18 * PCF.size, 75 * PCF.size)),),
        if_omitted="from the specific gravity; a product needs its own",
        examples=("42 pcf",),
        harmless=True,
    ).shown_in(PCF)


def _with_sides(member: Any) -> object:
    """Return a member's raw table with its breadth, depth and plies filled in from `size`, unless they are given."""
    if isinstance(member, dict) and isinstance(typed := member.get("size"), str):
        with suppress(ValueError):  # the key's own validator says why
            plies, sides, nominal = lumber(typed)
            shown = f"{typed} dressed" if nominal else typed
            breadth, depth = (Quantity(side, LENGTH, shown, is_dressed=bool(nominal)) for side in sides)
            return {"breadth": breadth, "depth": depth} | ({"plies": plies} if plies > 1 else {}) | member
    return member


def lumber_table(label: str, meaning: str, tag: str = "") -> Key[LumberKeys]:
    """Declare a table that describes a piece of lumber."""
    # Pydantic runs before-validators from last to first.
    return table(
        LumberKeys, label, meaning, BeforeValidator(_with_sides), BeforeValidator(move_wood_to_species), tag=tag
    )


class MemberServiceKeys(common.Service):
    temperature = common.SUSTAINED_TEMPERATURE


_BRACED = table(BracingKeys, "Bracing", "Where the member is held against buckling sideways")
BEAM_BRACING = _BRACED.taking(BracingKeys.top, BracingKeys.bottom)  # declare it as `braced`
COLUMN_BRACING = _BRACED.taking(BracingKeys.weak)
SELF_WEIGHT = flag(
    "Self weight", "Whether the member's own weight is added to the dead load", harmless=harmless.with_no_own_weight
).by_default(True)


class LumberDesignKeys(DesignKeys):
    """The keys of a calc that looks up one member's design values."""

    member = lumber_table("Member", "The member: its size and its wood")
    service = common.Joint.service.of(MemberServiceKeys)

    def __init__(self, *place: Any) -> None:
        super().__init__(*place)
        member = self.as_given(LumberDesignKeys.member)
        wood = " ".join(getattr(member, name, None) or "" for name in ("species", "grade"))
        if TREATED.search(wood) or getattr(member, "incised", None):
            self.IMPACT = _TREATED_IMPACT


class FramingKeys(LumberDesignKeys):
    """The keys that a beam and a column both have. `framing.read_member` turns them into a `WoodMember`."""

    spacing = number(
        Length,
        "s",
        "Spacing",
        "On center, of a member that repeats; it is the width for a load per area",
        usual=ranges.lengths(6, 360),
        examples=("16 in", "24 in"),
        harmless=True,
    )
    hold_down = word(
        Line,
        "Held down by",
        "What holds a support down against net uplift, where no calc takes that reaction",
        examples=("Hurricane tie",),
        harmless=True,
    )
