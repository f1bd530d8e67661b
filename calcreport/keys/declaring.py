"""A key is declared once, as an attribute of its table. Reading the attribute puts it among the sheet's inputs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, ClassVar, Generic, Literal, Self, TypeVar, overload

from calcreport.engine.calculation import Value
from calcreport.engine.digits import in_full, shortened
from calcreport.engine.sources import SPEC, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError, omission, refusal
from calcreport.spec.quantities import KINDS, Quantity
from calcreport.spec.shapes import Shape, shape_of
from calcreport.spec.tables.fields import AsRequired, Traits
from calcreport.units import NUMBER, Dimension, Unit

T = TypeVar("T")
Read = TypeVar("Read", covariant=True)
Table = TypeVar("Table", bound="Inputs")


@dataclass(frozen=True, eq=False)
class Key(Generic[Read]):
    """The declaration of one spec key. As a descriptor on an `Inputs` class, it returns the key's value."""

    annotation: Any  # the type of its value, from spec/tables/fields.py
    label: str
    meaning: str  # for the schema, the form's hint and the manual
    symbol: str = ""  # only a number has one; `{}` stands for its table's tag
    traits: Traits = Traits()  # noqa: RUF009
    name: str = ""
    default: Any = None
    shows_default: bool = True
    is_required: bool = False
    drops_zero: bool = False
    is_unsigned: bool = False  # this method refuses a negative value, which the annotation allows
    dimension: Dimension | None = None  # set if this method accepts only one of the annotation's
    is_override: bool = False
    source: Source | None = None  # the figure or table that an override replaces
    shown_as: str = ""  # among the inputs, in place of what was typed
    units: tuple[Unit, ...] = ()  # see `shown_in`
    table: "type[Inputs] | None" = None
    tag: str = ""  # a table's subscript in symbols; in a list, `{}` stands for the entry's number
    is_list: bool = False
    groups: "tuple[type[Inputs] | Key[Any], ...] | None" = None  # see `taking`

    def __set_name__(self, owner: type, name: str) -> None:
        name = name.removesuffix("_")  # `from_` declares a key that is a keyword of Python
        assert self.name in ("", name), f"{self.name} cannot also be called {name}"
        object.__setattr__(self, "name", name)

    @overload
    def __get__(self, table: None, owner: type) -> Self: ...
    @overload
    def __get__(self, table: "Inputs", owner: type) -> Read: ...
    def __get__(self, table: "Inputs | None", owner: type) -> Any:
        return self if table is None else table.__dict__.setdefault(self.name, table.read(self))

    def named(self, symbol: str = "", label: str = "", meaning: str = "") -> "Key[Read]":
        """Return the key with the symbol, label and meaning that one source uses."""
        return self._but(symbol=symbol or self.symbol, label=label or self.label, meaning=meaning or self.meaning)

    def required(self: "Key[T | None]", dimension: Dimension | None = None) -> "Key[T]":
        return self._but(is_required=True, drops_zero=False, dimension=dimension or self.dimension)

    def by_default(self: "Key[T | None]", default: float | str | bool, shown: bool = True) -> "Key[T]":
        return self._but(default=default, shows_default=shown)

    def unless_zero(self, dimension: Dimension | None = None) -> "Key[Read]":
        """Return the key changed so that a value of zero is read as None."""
        return self._but(drops_zero=True, dimension=dimension)

    def unsigned(self) -> "Key[Read]":
        return self._but(is_unsigned=True)

    def shown_in(self, *units: Unit) -> "Key[Read]":
        """Return the key with its value shown in whichever of these units has its dimension, however it was typed."""
        return self._but(units=units)

    def overriding(self, source: Source | None = None) -> "Key[Read]":
        """Mark the key as the engineer's replacement for a source's value, which the sheet lists to confirm."""
        return self._but(is_override=True, source=source)

    def of(self, table: type[Table]) -> "Key[Table]":
        """Return the same table key, read through one method's class."""
        return self._but(table=table)

    def taking(self, *groups: "type[Inputs] | Key[Any]") -> "Key[Read]":
        """Compose the keys that a method takes in this table, from classes of keys and from single keys.

        The method may still read the table's other keys, to refuse them for instance. They are not offered on its
        form, and count as another method's keys.
        """
        return self._but(groups=groups)

    @property
    def taken(self) -> "dict[str, Key[Any]]":
        """The keys that the method takes in this table, in the order of their declaration."""
        declared = self.table.declared() if self.table else {}
        if self.groups is None:
            return declared
        names = {
            name for group in self.groups for name in ([group.name] if isinstance(group, Key) else group.declared())
        }
        return {name: key for name, key in declared.items() if name in names}

    def each(self, table: type[Table]) -> "Key[Sequence[Table]]":
        return self._but(table=table, is_list=True)

    def _but(self, **changes: Any) -> "Key[Any]":
        return _changed(self, **changes)


_changed: Callable[..., Key[Any]] = lru_cache(maxsize=1024)(replace)


def number(takes: Any, symbol: str, label: str, meaning: str = "", **traits: Any) -> Key[Value | None]:
    """Declare a key that takes a quantity or a plain number. `traits` are the fields of `Traits`."""
    return Key(takes, label, meaning or label, symbol, Traits(**traits))


def distance(takes: Any, symbol: str, label: str, meaning: str, **traits: Any) -> Key[Value | AsRequired | None]:
    """Declare a key that takes a length or "as required"."""
    return Key(takes, label, meaning, symbol, Traits(**traits))


def word(takes: Any, label: str, meaning: str = "", shown_as: str = "", **traits: Any) -> Key[str | None]:
    """Declare a key that takes text, or one of a tuple of choices."""
    takes = Literal[takes] if isinstance(takes, tuple) else takes
    return Key(takes, label, meaning or label, traits=Traits(**traits), shown_as=shown_as)


def flag(label: str, meaning: str, **traits: Any) -> Key[bool | None]:
    return Key(bool, label, meaning, traits=Traits(**traits))


def table(keys: type[Table], label: str, meaning: str, *validators: Any, tag: str = "") -> Key[Table]:
    return Key(validators, label, meaning, table=keys, tag=tag)


def tables(keys: type[Table], label: str, meaning: str, *validators: Any, tag: str) -> Key[Sequence[Table]]:
    return table(keys, label, meaning, *validators, tag=tag).each(keys)


class Inputs:
    """One table of a calc, as a method reads it. A key that it never reads is listed on the sheet as not used."""

    SCHEMA_NAME: ClassVar[str]  # tables of one name accept each other's keys

    def __init__(self, given: Any, work: Worksheet, path: str = "", tag: str = "", ordinal: int = 0) -> None:
        self._given, self._work = given, work
        self.path, self.tag, self.ordinal = path, tag, ordinal

    @classmethod
    @cache
    def declared(cls) -> dict[str, Key[Any]]:
        found = {name: getattr(cls, name) for owner in reversed(cls.__mro__) for name in vars(owner)}
        return {key.name: key for key in found.values() if isinstance(key, Key)}

    def on(self, work: Worksheet, keys: type[Table]) -> Table:
        """Return the same table, read through `keys` onto `work`. A key read onto a draft does not count as used."""
        return keys(self._given, work, self.path, self.tag, self.ordinal)

    def show(self, key: Key[Any]) -> None:
        """List a key among the inputs, though no rule reads it."""
        self.read(key)

    def gives(self, *keys: Key[Any]) -> bool:
        """Return whether the engineer typed any of these keys."""
        return any(self.as_given(key) is not None for key in keys)

    @property
    def given_traits(self) -> list[Traits]:
        """The traits of every key that the engineer typed in this table, whichever method declares it."""
        declared = _shape(type(self._given)).keys
        return [declared[name].traits for name in getattr(self._given, "model_fields_set", ())]

    def dotted(self, key: Key[Any]) -> str:
        return f"{self.path}.{key.name}" if self.path else key.name

    def as_given(self, key: Key[Any]) -> Any:
        """Return what the engineer gave for a key, or None, without counting the key as used."""
        assert key.name, f"{key.label} is not one of a table's keys"
        return getattr(self._given, key.name, None)

    def typed(self, key: Key[Any]) -> str:
        """Return what the engineer typed for a key, for use in a sentence."""
        return shortened(as_typed(getattr(self._given, key.name)))

    def paths(self, *keys: Key[Any]) -> list[str]:
        """Return the dotted names of several of this table's keys."""
        return [self.dotted(key) for key in keys]

    def refusal(
        self, key: Key[Any], finding: str, advice: str = "", *, keys: Iterable[str] = (), id: str = "invalid"
    ) -> SpecError:
        """Return the error for a key whose value cannot be used. `keys` are other keys that could fix it."""
        return refusal(self.dotted(key), finding, advice, keys=keys, id=id)

    def omission(self, key: Key[Any], advice: str, *, keys: Iterable[str] = ()) -> SpecError:
        """Return the error for a required key that was left out."""
        return omission(self.dotted(key), advice, keys=keys)

    def read(self, key: Key[T]) -> T:
        """Read a key and list it among the inputs. Use this for a variant of a key, such as `key.required()`."""
        entry, path = getattr(self._given, key.name, None), self.dotted(key)
        if key.table:
            found: Any = self._entries(key, entry, path) if key.is_list else key.table(entry, self._work, path, key.tag)
        elif entry is None and key.default is None:
            if key.is_required:
                raise omission(path, f"Give the {key.label[0].lower()}{key.label[1:]}{_example(key)}.")
            found = None
        elif key.symbol and not isinstance(entry, AsRequired):
            found = self._number(key, entry, path)
        else:
            found = key.default if entry is None else entry
            if entry is not None or key.shows_default:
                default = "" if key.shown_as else as_typed(found) if entry is None else _implied(entry)
                typed = key.shown_as or (_as_default(default) if entry is None else as_typed(entry))
                self._work.describe(path, key.label, typed, default=default)
        result: T = found
        return result

    def _entries(self, key: Key[Any], entries: Any, path: str) -> list["Inputs"]:
        assert key.table
        entries = entries or ()
        return [
            # A calc's only load needs no number.
            key.table(
                entry, self._work, f"{path}[{at}]", key.tag.format(at if len(entries) > 1 else "", at, self.tag), at
            )
            for at, entry in enumerate(entries, 1)
        ]

    def _number(self, key: Key[Any], entry: Any, path: str) -> Value | None:
        work, symbol = self._work, _symbol(key.symbol, self.tag)
        if entry is None:
            dimension = _dimensions(key)[0]
            unit, sheet = _shown_unit(key, dimension), work if key.shows_default else work.draft()
            text = work.words(key.default, dimension, unit)
            return sheet.given(path, symbol, key.label, key.default, dimension, _as_default(text), None, text, unit)
        magnitude, dimension = entry[:2] if isinstance(entry, Quantity) else (entry, NUMBER)
        typed = as_typed(entry)
        if key.dimension and dimension != key.dimension:
            raise refusal(path, f'"{typed}" is not valid here.', f"Give {KINDS[key.dimension][0]}{_example(key)}.")
        if key.is_unsigned and magnitude < 0:
            raise refusal(path, f'"{typed}" is negative.', "Give its size without a sign.", id="out_of_range")
        source = key.source or SPEC.at(path) if key.is_override else None
        unit = _shown_unit(key, dimension)
        value = work.given(path, symbol, key.label, magnitude, dimension, typed, source, _implied(entry), unit)
        return None if key.drops_zero and not magnitude else value


_shape: Callable[[Any], Shape] = cache(shape_of)


@lru_cache(maxsize=1024)
def _symbol(pattern: str, tag: str) -> str:
    return pattern.format(tag).replace("__", "_").rstrip("_")


def _dimensions(key: Key[Any]) -> tuple[Dimension, ...]:
    return (key.dimension,) if key.dimension else _shape(key.annotation).dimensions or (NUMBER,)


def _shown_unit(key: Key[Any], dimension: Dimension) -> Unit | None:
    return next((unit for unit in key.units if unit.dimension == dimension), None) if key.units else None


def _example(key: Key[Any]) -> str:
    dimension, *others = _dimensions(key)
    return f", such as {KINDS[dimension][1]}" if dimension in KINDS and not others else ""


def magnitude_of(entry: Value | AsRequired | None) -> float | None:
    """Return a value's magnitude, or None if it was left out or left "as required"."""
    return entry.magnitude if isinstance(entry, Value) else None


def _implied(entry: Any) -> str:
    """Return the text of a value that the program filled in, or an empty string if the engineer typed it."""
    return str(entry.typed) if getattr(entry, "is_default", False) else ""


def _as_default(text: str) -> str:
    return f"{text} (default)"


def as_typed(entry: Any) -> str:
    if hasattr(entry, "typed"):
        return _as_default(entry.typed) if _implied(entry) else str(entry.typed)
    if isinstance(entry, bool):
        return "yes" if entry else "no"
    if isinstance(entry, tuple):
        return "(" + ", ".join(map(as_typed, entry)) + ")"
    if isinstance(entry, dict):
        return "; ".join(f"{name}: {as_typed(value)}" for name, value in entry.items())
    return in_full(entry) if isinstance(entry, float) else str(entry)
