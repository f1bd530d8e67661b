"""The values that each key accepts, derived from the tables' annotations."""

import datetime
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, Field, create_model

from calcreport.spec.document import KeyPath
from calcreport.spec.notation.remarks import without_remarks
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.calc import ANNOTATIONS, IDENTITY, Calc
from calcreport.spec.tables.fields import Measured, Traits
from calcreport.spec.tables.spec import Spec
from calcreport.units import Dimension

_SPECIFICATION_WORDS = re.compile(r"\bastm\b|\bgr(?:ade)?(?![a-z])\.?|,", re.IGNORECASE)  # as in ASTM F1554, Gr. 36


@dataclass(eq=False)
class Shape:
    """What one key accepts. If it accepts several kinds of value, the field for each kind is set."""

    description: str = ""
    keys: dict[str, "Shape"] = field(default_factory=dict)  # for a table
    values: "Shape | None" = None  # for a table whose keys are the user's own
    items: "Shape | None" = None  # for a list
    choices: dict[str, Any] = field(default_factory=dict)  # by `spelling`
    dimensions: tuple[Dimension, ...] = ()
    scalars: set[type] = field(default_factory=set)  # of str, int, float, bool, date and Quantity
    traits: Traits = field(default_factory=Traits)
    label: str = ""

    @property
    def takes_number(self) -> bool:
        return int in self.scalars or float in self.scalars

    def choice_for(self, text: str) -> Any:
        """Return the choice that text names, allowing for synonyms and for the way drawings write it, or None."""
        if (word := spelling(text.removesuffix("."))) in self.choices:
            return self.choices[word]
        word = spelling(_SPECIFICATION_WORDS.sub("", without_remarks(text[:200])))
        synonyms = {spelling(name): choice for choice, names in self.traits.synonyms for name in names.split(",")}
        return self.choices.get(word, synonyms.get(word))

    def find(self, path: KeyPath) -> "Shape | None":
        shape: Shape | None = self
        for part in path:
            if shape is not None:
                shape = shape.items if isinstance(part, int) else shape.keys.get(part, shape.values)
        return shape

    def dotted_keys(self, prefix: str = "") -> Iterator[tuple[str, "Shape"]]:
        """Yield every key that takes a value, with its shape. A list's tables are not numbered: `load.lateral`."""
        for name, shape in self.keys.items():
            table = shape.items if shape.items and shape.items.keys else shape
            if table.keys:
                yield from table.dotted_keys(f"{prefix}{name}.")
            else:
                yield prefix + name, shape


def spelling(word: object) -> str:
    """Return a word in lower case and without spaces, underscores or hyphens, for comparison."""
    return re.sub(r"[\s_‐-―−-]+", "", str(word).lower())


class Vocabulary:
    """Every key that a spec may hold. `own_keys` gives a method's dotted keys, by its type and name.

    `implied_methods` gives the method of each type that needs no `method` key. `implied_keys` gives the values that a
    method in the defaults implies for the calcs of those types, such as its edition of the load standard.
    `main_loads` gives the load key that a kind alone stands for in a schedule, for each type that has its own.
    """

    def __init__(
        self,
        calc: type[Calc],
        own_keys: Mapping[tuple[str, str], Collection[str]],
        implied_methods: Mapping[str, str],
        implied_keys: Mapping[str, Mapping[str, str]],
        main_loads: Mapping[str, str],
    ) -> None:
        self.implied_methods, self.implied_keys, self.main_loads = implied_methods, implied_keys, main_loads
        calcs = (tuple[calc, ...], Field(description="The calculations, in order"))  # type: ignore[valid-type]
        self.calc_model, self.spec_model = calc, create_model("Spec", __base__=Spec, calc=calcs)
        self.spec, self._own_keys, text = shape_of(self.spec_model), own_keys, shape_of(str)
        self.calc = self.spec.keys["calc"].items or Shape()
        self._annotations = [key for key, _ in self.calc.dotted_keys() if key.partition(".")[0] in ANNOTATIONS]
        # A type that is its own method may come from a template.
        self.own_methods = {kind for kind, method in own_keys if kind == method}
        # These share values between calcs, and are expanded before validation.
        shared = {name: shape for name, shape in self.calc.keys.items() if name != "id"}
        self.spec.keys["defaults"] = Shape("Keys that every calc takes, unless it gives its own", shared)
        self.spec.keys["schedule"] = Shape("A .csv or .xlsx file of calcs beside the spec, or a list", items=text)
        self.calc.keys["like"] = replace(
            text, description="The id of a calc whose keys this one takes, unless it gives its own"
        )

    def keys_of(self, calc: Mapping[str, Any]) -> list[str]:
        """Return the dotted keys of a calc's method, or those of every method if the calc's is unknown."""
        own = self._own_keys.get((str(calc.get("type")), str(calc.get("method"))))
        return [*IDENTITY, "like", *own, *self._annotations] if own else [key for key, _ in self.calc.dotted_keys()]


def shape_of(annotation: Any, markers: Iterable[Any] = (), description: str | None = None) -> Shape:
    shape = Shape(description or "")
    _add(shape, annotation, markers)
    return shape


def _add(shape: Shape, annotation: Any, markers: Iterable[Any] = ()) -> None:
    origin, arguments = get_origin(annotation), get_args(annotation)
    for marker in markers:
        if isinstance(marker, Measured):
            shape.dimensions += marker.dimensions
            shape.scalars.add(Quantity)
        elif isinstance(marker, Traits):
            shape.traits = marker
    if origin is Annotated:
        _add(shape, arguments[0], arguments[1:])
    elif origin in (Union, UnionType):
        for option in arguments:
            _add(shape, option)
    elif origin is Literal:
        shape.choices |= {spelling(choice): choice for choice in arguments}
    elif origin in (tuple, list):
        shape.items = shape.items or Shape()
        for item in arguments:
            _add(shape.items, item)
    elif origin in (dict, Mapping):
        shape.values = shape_of(arguments[1])
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, key in annotation.model_fields.items():
            shape.keys[name] = shape_of(key.annotation, key.metadata, key.description)
            shape.keys[name].label = key.title or name.replace("_", " ").capitalize()
    elif annotation in (str, int, float, bool, datetime.date, Quantity):
        shape.scalars.add(annotation)
    elif annotation not in (NoneType, ...):
        shape.scalars.add(object)  # a type with its own validator, which is left to it
