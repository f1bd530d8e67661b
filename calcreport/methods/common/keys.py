"""The keys that describe a joint in the same way to every method. Each method takes the ones that it reads."""

from functools import cached_property
from typing import Annotated, Any, ClassVar, TypeVar, cast

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.errors import InvalidValueError, SpecError, omission
from calcreport.geometry.joint import Material
from calcreport.keys.declaring import Inputs, Key, distance, flag, number, table, tables, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common.callouts.sizes import move_wood_to_species
from calcreport.methods.common.fastener_sizes import with_called_sizes
from calcreport.methods.common.fasteners import StandardFastener
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.named_joints import JOINTS, parts_of, with_joint_defaults
from calcreport.methods.common.named_joints.part import Part
from calcreport.spec import limits
from calcreport.spec.quantities import Quantity
from calcreport.spec.stock import gauge_thickness, lumber_size, nominal, with_section
from calcreport.spec.tables import fields
from calcreport.spec.tables.fields import Angle, Count, Distance, EndDistance, Length, Measured, Range, Stress, Text
from calcreport.units import AREA, FORCE, LENGTH, LINE_LOAD, STRESS, Dimension

T = TypeVar("T")

NominalSize = Annotated[Text, AfterValidator(nominal)]
PANELS = ("osb", "plywood", "plywood-structural-1")
THICKNESSES = "main.thickness main.size side.thickness side.size side.count"
SUSTAINED_TEMPERATURE = number(
    fields.Temperature, "T_s", "Sustained temperature", "Highest sustained temperature", harmless=harmless.up_to(100)
)
READINGS = table(Inputs, "Readings", "Values that the engineer reads from a source's figures")
CRUSHING_STRENGTH = number(
    Stress,
    "F_c",
    "Maximum crushing strength",
    "in compression along the grain",
    usual=ranges.WOOD_STRENGTH,
    marks_wood=True,
    harmless=True,
    depends_on=".species",
)
OF_THIS_LUMBER = ".species .grade .incised .size .width"
LOAD_MAGNITUDE = Formula("V = abs(V)", "Magnitude of the load", STATICS)
SpreadLoad = Annotated[Quantity, Measured(FORCE, STRESS, LINE_LOAD, signed=True)]
VERTICAL_LOAD = number(
    SpreadLoad,
    "P_v_{}",
    "Vertical load",
    "positive downward, on a ledger, a beam or a sill",
    usual=ranges.LOAD,
)
EVERY = number(
    Length,
    "s_oc",
    "On center",
    "The distance at which the pattern repeats; with it a load may be per length",
    usual=ranges.lengths(2, 240),
    examples=("16 in",),
)
STAGGER = number(
    Length,
    "s_t",
    "Stagger",
    "The offset of every other row, along the rows",
    usual=ranges.SPACING,
    examples=("1 in", "2 in"),
    harmless=False,
    resizing="with_layout",
)
HEIGHT = number(
    Length,
    "h",
    "Height",
    "of a column, between its ends; or of a guard post, from the load at the rail to the top fastener",
    usual=(Range(LENGTH, (12, 600), (0, 2400)),),
    harmless=lambda key: key.is_own or key.is_from_defaults or "joint" not in key.entries,
    examples=("39 in", "45 in"),
)
TRIBUTARY = number(
    Annotated[Quantity, Measured(LENGTH, AREA)],
    "b_trib",
    "Tributary width or area",
    "A width turns a load per area into one per length, and an area turns it into the force on one joint",
    usual=ranges.lengths(4, 720),
    harmless=lambda key: not any(name.startswith("load[") for name in key.entries),
    examples=("6 ft",),
)


def factor_key(
    symbol: str, label: str, depends_on: str = "", takes: Any = fields.Reduction, **traits: Any
) -> Key[Value | None]:
    """Declare a key that overrides one of the NDS's adjustment factors."""
    traits.setdefault("harmless", harmless.at_or_above(1))
    return number(takes, symbol, label, f"{label}, in place of the NDS's", depends_on=depends_on, **traits).overriding()


def made_of(material: str | None) -> Material:
    """Return the kind of material that a value of the `material` key is."""
    if material is None:
        return "wood"
    return "panel" if material in PANELS else "concrete" if material == "concrete" else "steel"


def _require_wood(size: str, info: ValidationInfo) -> str:
    if info.data.get("material"):
        raise InvalidValueError(
            f'"{size}" is a lumber size, but the member is not wood.', "Give thickness and width.", id="conflict"
        )
    return size


def _thickness_from_gauge(typed: object, info: ValidationInfo) -> object:
    # A material that was refused is absent, and one error about it is enough.
    is_steel = info.data.get("material", "refused") not in (None, "concrete", *PANELS)
    return (gauge_thickness(typed) if is_steel and isinstance(typed, str) else None) or typed


def _require_concrete_if_far(size: object, info: ValidationInfo) -> object:
    # A material that was refused is absent, and one error about it is enough.
    if size == fields.FAR and info.data.get("material", "concrete") != "concrete":
        raise InvalidValueError('"far" is for concrete.', 'Give a length, or material = "concrete".')
    return size


def _validate_face(member: Any) -> Any:
    t, d = member.thickness, member.width
    if member.face and member.material:
        raise InvalidValueError("has a face, which only wood has.", "Remove face.", id="conflict")
    if member.face == "narrow" and t and d and (t.magnitude < d.magnitude or _has_one_dressed_side(t, d)):
        raise InvalidValueError(
            f'is entered by its narrow face, but its thickness, "{t.typed}", is not its greater side.',
            "Thickness is along the fastener: give size and face alone, or swap thickness and width.",
            id="conflict",
        )
    return member


def _has_one_dressed_side(t: Quantity, d: Quantity) -> bool:
    return t.magnitude == d.magnitude and t.is_dressed != d.is_dressed


def _validate_count(layout: Any) -> Any:
    count = (layout.rows or 1) * (layout.per_row or 1)
    if count > limits.FASTENERS:
        raise InvalidValueError(
            f"has {count:,} fasteners, and the limit is {limits.FASTENERS}.",
            "Are the counts right?",
            keys=["layout.rows", "layout.per_row"],
            id="over_limit",
        )
    return layout


class MaterialKeys(Inputs):
    """The key of a member that may be something other than wood."""

    material = word(
        ("A36", "A572-50", "A653-33", "A653-40", "A653-50", "concrete", *PANELS),
        "Material",
        "What the member is made of",
        if_omitted="wood",
        synonyms=(
            ("A36", "A36 steel"),
            ("A653-33", "A653 SS 33"),
            ("A653-40", "A653 SS 40"),
            ("A653-50", "A653 SS 50, A653 SS 50 Class 1, A653 50 Class 1"),
        ),
        labels=(
            ("A36", "Steel, A36"),
            ("A572-50", "Steel, A572-50"),
            ("A653-33", "Steel, A653-33"),
            ("A653-40", "Steel, A653-40"),
            ("A653-50", "Steel, A653-50 Class 1"),
            ("osb", "OSB"),
            ("plywood-structural-1", "plywood, Structural I"),
        ),
    )


class PairKeys(Inputs):
    """The key of a member that may be one of several alike."""

    count = number(
        Annotated[Count, Field(le=limits.MEMBERS)],
        "n_{}",
        "Number of members",
        "Number of such members; side and main members alternate",
        harmless=True,
    )


class WoodKeys(Inputs):
    """The keys of a wood member's kind, size and position."""

    species = word(
        Text,
        "Species",
        "Species, or species combination; it may carry the grade and treatment, as in PT DF #2",
        belongs_to="wood",
        marks_wood=True,
        harmless=True,
    )
    grade = word(
        Text,
        "Grade",
        "such as No. 2, or a glulam's combination; with the species and size it gives the strengths and the modulus",
        belongs_to="wood",
        marks_wood=True,
        harmless=True,
        examples=("No. 2", "No. 1", "Select Structural", "Stud", "24F-V4"),
    )
    incised = flag("Incised", "Whether treated lumber is incised", belongs_to="wood", harmless=True)
    size = word(
        Annotated[Text, AfterValidator(lumber_size), AfterValidator(_require_wood)],
        "Nominal size",
        "such as 2x8, (2) 2x10, or a glulam's 5 1/8 x 12; it may carry the wood, as in 2x10 DF #2",
        harmless=harmless.agrees_with_its_sides,
    )
    face = word(
        ("wide", "narrow"),
        "Face entered",
        "The face that the fastener enters: narrow for a stud's edge, or a glulam's top or bottom",
        if_omitted="wide",
        belongs_to="wood",
        harmless=True,
    )
    thickness = number(
        Annotated[Length, BeforeValidator(_thickness_from_gauge)],
        "t_{}",
        "Thickness",
        "Size along the fastener; for steel, a gauge or mils will do, and in concrete it is the embedment",
        usual=(
            Range(LENGTH, (0.24, 30), (0.005, 120)),
            Range(LENGTH, (0.02, 2.5), (0.005, 120), "steel"),
            *ranges.lengths(2, 120, "concrete"),
        ),
        harmless=True,
    )
    width = number(
        Annotated[fields.LengthOrFar, AfterValidator(_require_concrete_if_far)],
        "d_{}",
        "Width",
        'Size across the grain, on the face that the fastener enters; in concrete, "far" will do',
        usual=ranges.SECTION + ranges.lengths(2, 1200, "concrete"),
        harmless=True,
    )
    specific_gravity = number(
        fields.SpecificGravity,
        "G_{}",
        "Specific gravity",
        "on oven-dry weight and volume",
        belongs_to="wood",
        marks_wood=True,
        harmless=True,
    )
    wood = word(
        ("softwood", "hardwood"),
        "Kind of wood",
        "where the species does not tell",
        belongs_to="wood",
        marks_wood=True,
        harmless=True,
    )
    angle = number(Angle, "theta_{}", "Angle of load to grain", harmless=True).by_default(0)
    grain = word(("side", "end"), "Grain entered", "The grain that the fastener enters", harmless=True).by_default(
        "side", shown=False
    )
    stress = word(
        ("tension", "compression"), "Stress", "Tension if the fastener bears toward the end", harmless=True
    ).by_default("tension")
    end_distance = distance(
        EndDistance,
        "a_{}",
        "End distance",
        'from the end to the nearest fastener\'s center; in concrete, "far" will do',
        usual=ranges.lengths(0.1, 120),
        harmless=harmless.roomy_end,
    )
    edge_distance = distance(
        Annotated[EndDistance, AfterValidator(_require_concrete_if_far)],
        "e_{}",
        "Edge distance",
        'from the loaded edge to the nearest fastener\'s center; in concrete, "far" will do',
        usual=(*ranges.SPACING, *ranges.lengths(0.1, 240, "concrete")),
        harmless=harmless.roomy_edge,
    )
    shear_strength = number(
        Stress,
        "F_v_{}",
        "Strength in shear",
        "Design strength in shear along the grain",
        usual=ranges.WOOD_SHEAR + ranges.STEEL_MEMBER,
        harmless=True,
        depends_on=OF_THIS_LUMBER,
    )


class Member(WoodKeys, PairKeys, MaterialKeys):
    """Every key that the methods share for a member. Each method takes some of them."""

    SCHEMA_NAME = "Member"

    perpendicular_strength = number(
        Stress,
        "F_cp_{}",
        "Compression across the grain",
        "Design strength in compression across the grain",
        usual=ranges.WOOD_STRENGTH,
        harmless=True,
        depends_on=".species",
    )

    def read(self, key: Key[T]) -> T:
        found: Any = super().read(key)
        if key.name in ("thickness", "width"):
            # The face and the size set the thickness and the width, so they count as used too.
            self.show(Member.face)
            if self.gives(key) and self.typed(key) == self.as_given(Member.size):
                self.show(Member.size)
            if found and self.is_from_its_size(key):
                found = found.depending_on(self.dotted(Member.size))
        return cast(T, found)

    def is_from_its_size(self, side: Key[Any]) -> bool:
        """Return whether the thickness or the width came from `size`, rather than being typed."""
        given = self.as_given(side)
        return given is not None and (given.is_dressed or given.typed == self.as_given(Member.size))

    def breadth_of_the_end(self) -> Value | None:
        """Return the end face's other side, for a member that is given by `size` and entered by its end grain."""
        if self.as_given(Member.grain) == "end" and self.is_from_its_size(Member.thickness):
            return self.read(Member.thickness.named("b_{}", "Breadth of the end"))
        return None

    @property
    def is_described_as_wood(self) -> bool:
        return any(traits.marks_wood for traits in self.given_traits)

    def two_materials_error(self) -> SpecError:
        finding = "is given for a member that is described as wood."
        return self.refusal(Member.material, finding, "Keep one of the two.", id="conflict")


class Pattern(Inputs):
    SCHEMA_NAME = "Layout"

    rows = number(Count, "n_r", "Rows", "Number of rows, each in line with the load").by_default(1)
    per_row = number(Count, "n", "Fasteners in a row").by_default(1)

    @property
    def is_group(self) -> bool:
        return self.rows.magnitude * self.per_row.magnitude > 1


class Layout(Pattern):
    spacing = distance(
        Distance, "s", "Spacing in a row", "center to center", usual=ranges.SPACING, harmless=harmless.roomy_spacing
    )
    row_spacing = distance(
        Distance, "s_r", "Row spacing", "center to center", usual=ranges.SPACING, harmless=harmless.roomy_rows
    )


class Service(Inputs):
    SCHEMA_NAME = "ServiceKeys"

    moisture = word(
        ("dry", "occasionally-wet", "wet"), "Moisture in service", harmless=harmless.unless("occasionally-wet", "wet")
    ).by_default("dry")


class LoadCase(Inputs):
    SCHEMA_NAME = "Load"
    INSTEAD_OF_A_REACTION: ClassVar[str] = "Type the load."  # the advice of a method that takes none

    name = word(Text, "Name", "The load case's name", harmless=True)

    def __init__(self, *place: Any) -> None:
        super().__init__(*place)
        self.title = self.name or f"Load {self.ordinal}"

    @property
    def number(self) -> int:
        """The entry's place in the list, as the engineer counts it."""
        return int(self.path.rpartition("[")[2].rstrip("]"))

    @property
    def is_reaction(self) -> bool:
        return False


class JointLoad(LoadCase):
    lateral = number(
        SpreadLoad,
        "V_{}",
        "Lateral load",
        "on the whole joint, across the fasteners, and negative for the opposite sense; or the load in bearing",
        usual=ranges.LOAD,
    ).unless_zero(FORCE)
    withdrawal = number(
        SpreadLoad,
        "U_{}",
        "Withdrawal load",
        "on the whole joint, along the fasteners; a negative one is a push",
        usual=ranges.LOAD,
    ).unless_zero(FORCE)

    reverses = flag(
        "Reverses",
        "Whether the load also acts in the opposite sense",
        if_omitted="assumed for wind and earthquake",
        harmless=harmless.unless(True),
    )

    @property
    def is_wind_or_earthquake(self) -> bool:
        return bool(parse_load_name(self.title).kinds & {"W", "E"})

    def size_of(self, part: Value) -> Value:
        """Return the magnitude of a load. A negative one takes a step."""
        if part.magnitude >= 0:
            return part
        formula = LOAD_MAGNITUDE.named(f"{part.symbol}_abs")
        return self._work.once((formula, part), lambda: self._work.solve(formula, V=part))

    @cached_property
    def shear(self) -> Value | None:
        """The magnitude of the lateral load, for a method that treats both senses alike."""
        return self.lateral and self.size_of(self.lateral)

    @cached_property
    def pull(self) -> Value | None:
        """The withdrawal load, for a method that treats both senses alike. A push counts only if it reverses."""
        U, key = self.withdrawal, self.dotted(JointLoad.reverses)
        if U and U.magnitude < 0 and self.reverses is None and self.is_wind_or_earthquake:
            finding = f'The push of "{self.title}" would be a pull in reverse, which is not checked.'
            self._work.condition(finding, key, id=f"push_may_reverse.{self.ordinal}", advice=f"Give {key}.")
        return self.size_of(U) if U and (U.magnitude > 0 or self.reverses) else None

    def require_a_force(self) -> None:
        if not any((self.lateral, self.withdrawal)):
            raise self.no_force_error()

    def no_force_error(self) -> SpecError:
        advice = 'Give lateral or withdrawal, such as "800 lb", or leave the load out.'
        keys = self.paths(JointLoad.lateral, JointLoad.withdrawal)
        return omission(self.path, advice, keys=keys, finding="has no force.")


class CalcInputs(Inputs):
    SCHEMA_NAME = "Calc"

    load = tables(LoadCase, "Loads", "Load cases; with none, capacities are given", tag="{0}")


class Comparable(Inputs):
    """Mixin for a type of calc that has more than one method."""

    compare_with = word(Text, "Compared with", "Another method for this type, to be shown side by side", harmless=True)


# Pydantic runs before-validators from last to first.
_SIZED = BeforeValidator(with_section), BeforeValidator(move_wood_to_species), AfterValidator(_validate_face)


class Joint(Inputs):
    SCHEMA_NAME = "Calc"

    joint = word(
        JOINTS,
        "Joint",
        "A joint by name, which names the members and sets their angles, their distances and the checks that apply",
        labels=(
            ("beam-to-post", "beam to post"),
            ("guard-post", "guard post"),
            ("knee-brace", "knee brace"),
            ("heel", "rafter heel"),
            ("plies", "plies of a built-up beam"),
            ("knife-plate", "knife plate"),
            ("ledger-on-studs", "ledger on studs"),
        ),
    )
    fastener = table(StandardFastener, "Fastener", "The bolt, screw or nail", BeforeValidator(with_called_sizes))
    main = table(Member, "Main member", "Holds a screw's point, or is the middle one of three", *_SIZED, tag="m")
    side = table(Member, "Side member", "Is under the head, or is the outer two of three", *_SIZED, tag="s")
    gap = number(
        fields.LengthOrZero, "g", "Gap between the members", usual=ranges.lengths(0, 4), harmless=harmless.up_to(0)
    ).unless_zero()
    layout = table(Layout, "Layout", "The pattern of fasteners", AfterValidator(_validate_count))
    service = table(Service, "Service", "Conditions of service")
    load = CalcInputs.load.each(JointLoad)

    def __init__(self, given: Any, *place: Any) -> None:
        super().__init__(with_joint_defaults(given), *place)
        self.show(Joint.joint)

    @cached_property
    def parts(self) -> dict[str, Part]:
        """The members of a named joint, by their tables."""
        return parts_of(self._given)

    @cached_property
    def has_no_side(self) -> bool:
        """Whether this is a bracket that is not described."""
        return self.joint == "bracket" and not getattr(self.as_given(Joint.side), "model_fields_set", None)


VALUE_ALONG_THE_GRAIN = number(fields.Strength, "P", "Value along the grain", "the allowable load or stress")


class Bearing(CalcInputs, Comparable):
    parallel = VALUE_ALONG_THE_GRAIN.required()
    perpendicular = number(fields.Strength, "Q", "Value across the grain", "the allowable load or stress")
    angle = number(Angle, "theta", "Angle of the load to the grain").required()

    @property
    def kind(self) -> str:
        return "load" if self.parallel.dimension == FORCE else "stress"

    @property
    def across(self) -> Value:
        """The value across the grain, which must be of the same kind as the value along it."""
        return self.read(type(self).perpendicular.required(self.parallel.dimension))

    def demand(self, load: LoadCase, symbol: str, dimension: Dimension | None = None) -> Value:
        """Return a load that bears. It has the dimension of the design values, unless another is given."""
        dimension = dimension or self.parallel.dimension
        label = "Bearing load" if dimension == FORCE else "Bearing stress"
        demand = load.read(JointLoad.lateral.named(symbol, label).required(dimension))
        if demand.magnitude < 0:
            raise load.refusal(
                JointLoad.lateral, f'"{load.typed(JointLoad.lateral)}" is negative.', "Give it without a sign."
            )
        return demand
