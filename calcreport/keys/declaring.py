"""A key is declared once, as an attribute of its table. Reading the attribute puts it among the sheet's inputs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, ClassVar, Generic, Literal, Self, TypeVar, overload

from calcreport.engine.calculation import Value
from calcreport.engine.digits import in_full
from calcreport.engine.sources import SPEC, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError, omission, refusal
from calcreport.spec.quantities import KINDS, Quantity
from calcreport.spec.shapes import Shape, shape_of
from calcreport.spec.tables.fields import AsRequired, Traits
from calcreport.units import NUMBER, Dimension

T = TypeVar("T")
Read = TypeVar("Read", covariant=True)
Table = TypeVar("Table", bound="Inputs")


@dataclass(frozen=True, eq=False)
class Key(Generic[Read]):
    annotation: Any  # what it takes, from spec/tables/fields.py
    label: str
    meaning: str  # for the schema, the form's hint and the manual
    symbol: str = ""  # of a number; `{}` stands for its table's tag. A key with none is a word
    traits: Traits = Traits()  # noqa: RUF009
    name: str = ""
    default: Any = None
    shows_default: bool = True
    is_required: bool = False
    drops_zero: bool = False
    dimension: Dimension | None = None  # where this method takes only one of the annotation's
    is_override: bool = False
    source: Source | None = None  # of a reading
    shown_as: str = ""  # among the inputs, in place of what was typed
    table: "type[Inputs] | None" = None
    tag: str = ""  # of a table; in a list, `{}` stands for the entry's number
    is_list: bool = False

    def __set_name__(self, owner: type, name: str) -> None:
        assert self.name in ("", name), f"{self.name} cannot also be called {name}"
        object.__setattr__(self, "name", name)

    @overload
    def __get__(self, table: None, owner: type) -> Self: ...
    @overload
    def __get__(self, table: "Inputs", owner: type) -> Read: ...
    def __get__(self, table: "Inputs | None", owner: type) -> Any:
        return self if table is None else table.__dict__.setdefault(self.name, table.read(self))

    def named(self, symbol: str = "", label: str = "") -> "Key[Read]":
        """As one source writes it."""
        return self._but(symbol=symbol or self.symbol, label=label or self.label)

    def required(self: "Key[T | None]", dimension: Dimension | None = None) -> "Key[T]":
        return self._but(is_required=True, drops_zero=False, dimension=dimension or self.dimension)

    def by_default(self: "Key[T | None]", default: float | str | bool, shown: bool = True) -> "Key[T]":
        return self._but(default=default, shows_default=shown)

    def unless_zero(self, dimension: Dimension | None = None) -> "Key[Read]":
        """Zero reads as None."""
        return self._but(drops_zero=True, dimension=dimension)

    def overriding(self, source: Source | None = None) -> "Key[Read]":
        """The engineer's value in place of a source's, or their reading of one, which is listed to confirm."""
        return self._but(is_override=True, source=source)

    def of(self, table: type[Table]) -> "Key[Table]":
        """The same table, with one method's keys."""
        return self._but(table=table)

    def each(self, table: type[Table]) -> "Key[Sequence[Table]]":
        return self._but(table=table, is_list=True)

    def _but(self, **changes: Any) -> "Key[Any]":
        return _changed(self, **changes)


_changed: Callable[..., Key[Any]] = lru_cache(maxsize=1024)(replace)


def number(takes: Any, symbol: str, label: str, meaning: str = "", **traits: Any) -> Key[Value | None]:
    """A quantity, or a number without a unit. The traits are those of `Traits`."""
    return Key(takes, label, meaning or label, symbol, Traits(**traits))


def distance(takes: Any, symbol: str, label: str, meaning: str, **traits: Any) -> Key[Value | AsRequired | None]:
    return Key(takes, label, meaning, symbol, Traits(**traits))


def word(takes: Any, label: str, meaning: str = "", shown_as: str = "", **traits: Any) -> Key[str | None]:
    """A name or a text; or with a tuple of them, a choice."""
    takes = Literal[takes] if isinstance(takes, tuple) else takes
    return Key(takes, label, meaning or label, traits=Traits(**traits), shown_as=shown_as)


def flag(label: str, meaning: str, **traits: Any) -> Key[bool | None]:
    return Key(bool, label, meaning, traits=Traits(**traits))


def table(keys: type[Table], label: str, meaning: str, *validators: Any, tag: str = "") -> Key[Table]:
    return Key(validators, label, meaning, table=keys, tag=tag)


def tables(keys: type[Table], label: str, meaning: str, *validators: Any, tag: str) -> Key[Sequence[Table]]:
    return table(keys, label, meaning, *validators, tag=tag).each(keys)


class Inputs:
    """One table of a calc, as a method reads it. What it never reads is listed on the sheet as not used."""

    SCHEMA_NAME: ClassVar[str]  # tables of one name accept each other's keys

    def __init__(self, given: Any, work: Worksheet, path: str = "", tag: str = "", ordinal: int = 0) -> None:
        self._given, self._work = given, work
        self.path, self.tag, self.ordinal = path, tag, ordinal

    @classmethod
    @cache
    def declared(cls) -> dict[str, Key[Any]]:
        found = {name: getattr(cls, name) for owner in reversed(cls.__mro__) for name in vars(owner)}
        return {name: key for name, key in found.items() if isinstance(key, Key)}

    def off_sheet(self, keys: type[Table]) -> Table:
        """The same table, to draw it or to see that it can be built. No key that is read there counts as used."""
        return keys(self._given, Worksheet(self._work.system), self.path, self.tag, self.ordinal)

    def show(self, key: Key[Any]) -> None:
        """List a key among the inputs, though no rule reads it."""
        self.read(key)

    def gives(self, *keys: Key[Any]) -> bool:
        """Whether the engineer typed any of these, rather than leaving them to their defaults."""
        return any(self.as_given(key) is not None for key in keys)

    @property
    def given_traits(self) -> list[Traits]:
        """Those of every key that the engineer typed in this table, whichever method declares it."""
        declared = _shape(type(self._given)).keys
        return [declared[name].traits for name in getattr(self._given, "model_fields_set", ())]

    def dotted(self, key: Key[Any]) -> str:
        return f"{self.path}.{key.name}" if self.path else key.name

    def as_given(self, key: Key[Any]) -> Any:
        """What the engineer gave, or None, without counting it as used: to refuse it, or to see how to read it."""
        assert key.name, f"{key.label} is not one of a table's keys"
        return getattr(self._given, key.name, None)

    def typed(self, key: Key[Any]) -> str:
        return as_typed(getattr(self._given, key.name))

    def refusal(self, key: Key[Any], message: str) -> SpecError:
        return refusal(self.dotted(key), message)

    def omission(self, key: Key[Any], message: str) -> SpecError:
        return omission(self.dotted(key), message)

    def read(self, key: Key[T]) -> T:
        """For a key that this joint needs under another symbol, or cannot do without. Others are attributes."""
        entry, path = getattr(self._given, key.name, None), self.dotted(key)
        if key.table:
            found: Any = self._entries(key, entry, path) if key.is_list else key.table(entry, self._work, path, key.tag)
        elif entry is None and key.default is None:
            if key.is_required:
                raise omission(path, f"is missing. Give the {key.label[0].lower()}{key.label[1:]}{_example(key)}.")
            found = None
        elif key.symbol and not isinstance(entry, AsRequired):
            found = self._number(key, entry, path)
        else:
            found = key.default if entry is None else entry
            if entry is not None or key.shows_default:
                self._work.describe(path, key.label, key.shown_as or as_typed(found) + " (default)" * (entry is None))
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
        work, symbol = self._work, key.symbol.format(self.tag).replace("__", "_").rstrip("_")
        if entry is None:
            dimension = _dimensions(key)[0]
            typed = f"{work.words(key.default, dimension)} (default)"
            if key.shows_default:
                return work.given(path, symbol, key.label, key.default, dimension, typed, None)
            return (
                Worksheet(work.system).given(path, symbol, "", key.default, dimension, typed, None)._replace(origin="")
            )
        magnitude, dimension, typed = entry if isinstance(entry, Quantity) else (entry, NUMBER, as_typed(entry))
        if key.dimension and dimension != key.dimension:
            raise refusal(path, f'"{typed}" will not do here. Give {KINDS[key.dimension][0]}{_example(key)}.')
        source = key.source or SPEC.at(path) if key.is_override else None
        value = work.given(path, symbol, key.label, magnitude, dimension, typed, source)
        return None if key.drops_zero and not magnitude else value


_shape: Callable[[Any], Shape] = cache(shape_of)


def _dimensions(key: Key[Any]) -> tuple[Dimension, ...]:
    return (key.dimension,) if key.dimension else _shape(key.annotation).dimensions or (NUMBER,)


def _example(key: Key[Any]) -> str:
    dimension, *others = _dimensions(key)
    return f", such as {KINDS[dimension][1]}" if dimension in KINDS and not others else ""


def as_typed(entry: Any) -> str:
    if hasattr(entry, "typed"):
        return str(entry.typed)
    if isinstance(entry, bool):
        return "yes" if entry else "no"
    if isinstance(entry, tuple):
        return "(" + ", ".join(map(as_typed, entry)) + ")"
    if isinstance(entry, dict):
        return "; ".join(f"{name}: {as_typed(value)}" for name, value in entry.items())
    return in_full(entry) if isinstance(entry, float) else str(entry)
