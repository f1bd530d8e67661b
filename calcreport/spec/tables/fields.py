"""The kinds of value that a key can take."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from calcreport.errors import InvalidValueError
from calcreport.spec.document import value_at
from calcreport.spec.notation.numerals import plain
from calcreport.spec.notation.remarks import without_remarks
from calcreport.spec.quantities import KINDS, Quantity, parse_quantity
from calcreport.units import ANGLE, FORCE, LENGTH, LINE_LOAD, STRESS, TEMPERATURE, Dimension


class SpecTable(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def key(description: str, default: Any = None, label: str | None = None) -> Any:
    """Declare an optional project key, with its description for the schema and the form."""
    return Field(default, title=label, description=description)


class Range(NamedTuple):
    """The expected range of a key. A value outside `usual` gets a warning, and one outside `possible` is refused."""

    dimension: Dimension
    usual: tuple[float, float]
    possible: tuple[float, float] = (0, float("inf"))
    of: str = ""  # "wood", "steel" or "concrete", if it applies only to that material


class Unread(NamedTuple):
    """A key that a calc gives and its method did not read."""

    value: Any
    table: str
    entries: Mapping[str, Any]  # all that the calc gives, by dotted key
    is_own: bool  # the method has the key, and found that its rules do not need it for this joint
    calc_type: str
    is_from_defaults: bool

    @property
    def magnitude(self) -> float:
        return float(getattr(self.value, "magnitude", self.value))

    def size_of(self, key: str) -> float:
        return float(getattr(self.entries.get(key), "magnitude", 0))


@dataclass(frozen=True)
class Traits:
    """The properties of a key, other than its type, that affect how a spec is read."""

    usual: tuple[Range, ...] = ()  # the general range first
    # The dotted keys that its value depends on. A calc that inherits it, and differs in one of them, gets a warning.
    depends_on: str = ""  # `.angle` is that key of its own table
    curve_depends_on: str = ""  # the same, when it is given as a whole curve
    # A calc that changes this property does not inherit the key.
    belongs_to: Literal["", "wood", "diameter", "duration"] = ""
    # `design` drops a value when it changes what the value belongs to or depends on. The exceptions and additions:
    # "fixes_diameter" rules out other diameters, and the rest are dropped with that part.
    resizing: Literal["", "fixes_diameter", "with_length", "with_washer", "with_layout"] = ""
    # Whether it may go unread without raising a condition. By default, only in a method that declares it.
    harmless: bool | Callable[[Unread], bool] | None = None
    examples: tuple[Any, ...] = ()  # values for the form to suggest, and for tests to try
    marks_wood: bool = False  # a member that has this key is described as wood
    heads_columns: str = ""  # each of its choices may head a schedule's column, whose cells give this other key
    if_omitted: str = ""  # in words, where the default is a rule
    labels: tuple[tuple[str, str], ...] = ()  # for choices that do not speak for themselves
    synonyms: tuple[tuple[str, str], ...] = ()  # a choice, and its other names between commas


@dataclass(frozen=True)
class AsRequired:
    """A distance that the engineer leaves to the method, which prints it as a requirement."""

    typed: str = "as required"
    is_default: bool = False  # filled in by the program, as in a named joint


def parse_callout(typed: object, dimensions: tuple[Dimension, ...]) -> Quantity:
    """Parse a quantity that may carry a drawing's remarks, such as TYP. They stay in its `typed` text."""
    if isinstance(typed, str) and (text := without_remarks(typed)) != typed:
        return parse_quantity(text, dimensions)._replace(typed=typed)
    return parse_quantity(typed, dimensions)


def length_in(table: Any, *path: str) -> float | None:
    """Return the length in inches at a path in a table as it was typed, or None if no length is there."""
    try:
        return parse_callout(value_at(table, path), (LENGTH,)).magnitude
    except ValueError:
        return None


class Measured:
    """Marks a key as a quantity of one of these dimensions. It must be positive, unless `zero` or `signed` is set."""

    def __init__(self, *dimensions: Dimension, zero: bool = False, signed: bool = False) -> None:
        self.dimensions, self.zero, self.signed = dimensions, zero, signed

    def read(self, typed: object) -> Quantity:
        quantity = typed if isinstance(typed, Quantity) else parse_callout(typed, self.dimensions)
        if quantity.dimension == ANGLE and not 0 <= quantity.magnitude <= 90:
            raise InvalidValueError(
                f'"{quantity.typed}" is outside 0° to 90°.', "Give the acute angle.", id="out_of_range"
            )
        if quantity.magnitude < 0 and not self.signed:
            raise InvalidValueError(
                f'"{quantity.typed}" is negative.', "Give its size without a sign.", id="out_of_range"
            )
        if quantity.magnitude == 0 and not (self.zero or self.signed):
            raise InvalidValueError(f'"{quantity.typed}" is zero.', "Give a value above zero.", id="out_of_range")
        return quantity

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        kinds = " or ".join(KINDS[dimension][0] for dimension in self.dimensions)
        return {"type": "string", "x-quantity": kinds, "examples": KINDS[self.dimensions[0]][1].split('"')[1::2]}


class _LengthOrAsRequired(Measured):
    def read(self, typed: object) -> Any:
        if isinstance(typed, str) and typed.lower().replace("-", " ").split() == ["as", "required"]:
            return AsRequired()
        return super().read(typed)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        described = super().__get_pydantic_json_schema__(schema, handler)
        return described | {"examples": [*described["examples"], AsRequired.typed]}


FAR = Quantity(1200, LENGTH, "far")  # beyond the reach of any rule


class _EndDistance(_LengthOrAsRequired):
    def read(self, typed: object) -> Any:
        return FAR if isinstance(typed, str) and typed.strip().lower() == FAR.typed else super().read(typed)


_RISE_TO_RUN = re.compile(r"(\d[\d ./-]*?) ?(?::|in|on|/) ?(\d+(?:\.\d+)?)", re.ASCII)


class _Slope(Measured):
    """A slope, typed as rise to run (4:12, 4/12 or 4 in 12) or as an angle. Its magnitude is in degrees."""

    def read(self, typed: object) -> Quantity:
        text = typed.typed if isinstance(typed, Quantity) else " ".join(str(typed).split())
        try:
            if ratio := _RISE_TO_RUN.fullmatch(plain(without_remarks(text[:60]))):
                rise = parse_quantity(f"{ratio[1]} in", (LENGTH,)).magnitude
                typed = Quantity(math.degrees(math.atan2(rise, float(ratio[2]))), ANGLE, text)
            slope = typed if isinstance(typed, Quantity) else parse_callout(typed, self.dimensions)
        except InvalidValueError:
            advice = 'Give rise to run as text, such as "4:12", or an angle, such as "18.4 deg".'
            raise InvalidValueError(f'"{text[:60]}" is not a slope.', advice) from None
        if slope.magnitude >= 90:
            raise InvalidValueError(f'"{text}" has no run.', 'Give a slope such as "4:12".', id="out_of_range")
        return super().read(slope)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return super().__get_pydantic_json_schema__(schema, handler) | {"examples": ["4:12", "30 deg"]}


class _LengthOrFar(Measured):
    def read(self, typed: object) -> Quantity:
        return FAR if isinstance(typed, str) and typed.strip().lower() == FAR.typed else super().read(typed)


NO_VALUE = Quantity(0, FORCE, "none")  # where a report says that a strength does not govern


class _ForceOrNone(Measured):
    def read(self, typed: object) -> Quantity:
        return NO_VALUE if isinstance(typed, str) and typed.strip().lower() == NO_VALUE.typed else super().read(typed)


def _not_a_boolean(typed: object) -> object:
    if isinstance(typed, bool):
        raise InvalidValueError(f"is {str(typed).lower()}, which is not a number.", "Give a number.")
    return typed


def _whole_number_as_text(typed: object) -> object:
    return str(typed) if type(typed) is int else typed


Length = Annotated[Quantity, Measured(LENGTH)]
LengthOrZero = Annotated[Quantity, Measured(LENGTH, zero=True)]
Distance = Annotated[Quantity | AsRequired, _LengthOrAsRequired(LENGTH)]
EndDistance = Annotated[Quantity | AsRequired, _EndDistance(LENGTH)]
LengthOrFar = Annotated[Quantity, _LengthOrFar(LENGTH)]
ForceOrNone = Annotated[Quantity, _ForceOrNone(FORCE)]
Stress = Annotated[Quantity, Measured(STRESS)]
Force = Annotated[Quantity, Measured(FORCE, zero=True)]
SignedForce = Annotated[Quantity, Measured(FORCE, signed=True)]
Strength = Annotated[Quantity, Measured(FORCE, STRESS)]
LineLoad = Annotated[Quantity, Measured(LINE_LOAD, zero=True)]
Angle = Annotated[Quantity, Measured(ANGLE, zero=True)]
Slope = Annotated[Quantity, _Slope(ANGLE, zero=True)]
Temperature = Annotated[Quantity, Measured(TEMPERATURE, signed=True)]
Factor = Annotated[float, Field(gt=0), BeforeValidator(_not_a_boolean)]
Reduction = Annotated[Factor, Field(le=1)]
SpecificGravity = Annotated[float, Field(ge=0.1, le=1.4), BeforeValidator(_not_a_boolean)]
Count = Annotated[int, Field(ge=1), BeforeValidator(_not_a_boolean)]
Text = Annotated[str, BeforeValidator(_whole_number_as_text)]
# The title block has a fixed height, so its text has a maximum length.
Line = Annotated[Text, Field(max_length=120)]
Mark = Annotated[Text, Field(max_length=40)]
