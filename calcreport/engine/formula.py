"""Formulas and constants, each with its source."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, Protocol, TypeAlias, TypeVar

from calcreport.engine.algebra.expression import Node, names
from calcreport.engine.algebra.parsing import parse
from calcreport.engine.algebra.printers import PlainPrinter, lambdified
from calcreport.engine.algebra.terms import written_out
from calcreport.engine.conversion import Converter
from calcreport.engine.dimensions import DimensionError, infer
from calcreport.engine.sources import Source, require_source
from calcreport.units import NUMBER, UNITLESS, Dimension, Unit


class _Measured(Protocol):
    @property
    def magnitude(self) -> float: ...


_Value = TypeVar("_Value")
Argument: TypeAlias = _Value | list[_Value] | None  # a list is for a sum, and None for an optional symbol
_Pairs = tuple[tuple[str, int], ...]
Scales = tuple[tuple[Dimension, float], ...]  # of each parameter's unit, as `dimensions.Converter` takes them


class Expression:
    """A formula's right side: one sympy expression, for its value and for both of its printed lines."""

    def __init__(
        self, text: str, absent: _Pairs = (), counts: _Pairs = (), scales: Scales = (), result_scale: float = 1
    ) -> None:
        self._made_from = text, absent, counts, scales, result_scale
        self._hash = hash(self._made_from)
        self.tree: Node = parse(text)
        if absent or counts:
            self.tree = written_out(self.tree, dict(absent), dict(counts))
        self.parameters = tuple(dict.fromkeys(names(self.tree)))
        if scales or result_scale != 1:
            self.tree = self._converter(scales).to_scale(self.tree, result_scale)
        self._dimensions: dict[tuple[Dimension, ...], Dimension] = {}
        self._scales: dict[Scales, float] = {}

    @cached_property
    def function(self) -> Callable[..., float]:
        return lambdified(self.tree, self.parameters)

    @cached_property
    def template(self) -> str:
        """The expression as plain arithmetic, with a numbered field for each parameter."""
        return str(PlainPrinter(lambda name: f"{{{self.parameters.index(name)}}}").doprint(self.tree))

    def dimension(self, arguments: tuple[Dimension, ...]) -> Dimension:
        if arguments not in self._dimensions:
            self._dimensions[arguments] = infer(self.tree, dict(zip(self.parameters, arguments, strict=True)))
        return self._dimensions[arguments]

    def scale(self, scales: Scales) -> float:
        """Return the scale of the result's unit, if the arguments have these scales and it is not converted."""
        if scales not in self._scales:
            self._scales[scales] = self._converter(scales).carried(self.tree)[1]
        return self._scales[scales]

    def converting(self, scales: Scales, result_scale: float) -> "Expression":
        """Return the expression with the conversion factors that arguments and a result of these scales need."""
        return _expression(*self._made_from[:3], scales, result_scale)

    def _converter(self, scales: Scales) -> Converter:
        named = list(zip(self.parameters, scales, strict=True))
        return Converter({name: each[0] for name, each in named}, {name: each[1] for name, each in named})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression) and self._made_from == other._made_from

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return _expression, self._made_from


@lru_cache(maxsize=4096)
def _expression(text: str, absent: _Pairs, counts: _Pairs, scales: Scales = (), result_scale: float = 1) -> Expression:
    return Expression(text, absent, counts, scales, result_scale)


@dataclass(frozen=True, eq=False)
class Formula:
    """A cited equation, written as `"N = P*Q/(...)"`, with angles in degrees.

    A formula may declare `units` for its result and for each argument that has one, as an empirical formula must.
    It is then evaluated and printed in those units, and its result is converted to the report's. Any other
    formula takes each argument in the unit that it is shown in, and its substituted line has the conversion factors.
    Its result is in `shown_in`, or else in the usual unit for those of its arguments.

    A symbol in `optional` may be given as None. It then stands for that 0 or 1, and its term or factor is not printed;
    from `min` or `max` it drops out. The term in `sum(...)` is repeated over the symbols that are given as lists.
    """

    text: str
    label: str
    source: Source
    units: Mapping[str, Unit] | None = None
    optional: Mapping[str, int] = field(default_factory=dict, kw_only=True)
    symbol: str = field(default="", kw_only=True)
    shown_in: Unit | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        require_source(self.source)
        if not self.symbol:
            object.__setattr__(self, "symbol", self.written_symbol)

    @cached_property
    def written_symbol(self) -> str:
        return self.text.partition("=")[0].strip()

    @cached_property
    def right_side(self) -> str:
        return self.text.partition("=")[2].strip()

    @cached_property
    def expression(self) -> Expression:
        return _expression(self.right_side, (), ())

    def named(self, symbol: str = "", label: str = "", source: Source | None = None) -> "Formula":
        """Return the same formula under another symbol, label or source."""
        return _named(self, symbol, label, source)

    def bind(self, arguments: Mapping[str, Argument[_Value]]) -> tuple[Expression, list[_Value]]:
        """Return the expression for these arguments, and their values in the order of its parameters."""
        given: Any = arguments
        expression = self.expression
        if len(given) != len(expression.parameters):
            raise TypeError(f"{self.text} takes {expression.parameters}, not {tuple(given)}")
        absent = tuple([pair for pair in self.optional.items() if given[pair[0]] is None]) if self.optional else ()
        if "sum(" in self.text:
            lists = {name: values for name, values in given.items() if type(values) is list}
            expression = _expression(self.right_side, absent, tuple([(n, len(v)) for n, v in lists.items()]))
            given = given | {f"{n}#{at}": value for n, values in lists.items() for at, value in enumerate(values)}
        elif absent:
            expression = _expression(self.right_side, absent, ())
        return expression, [given[name] for name in expression.parameters]

    @cached_property
    def result_unit(self) -> Unit:
        return (self.units or {}).get(self.written_symbol, UNITLESS)

    def units_of(self, expression: Expression) -> list[Unit]:
        """Return the declared unit of each of an expression's parameters."""
        # A term of a sum is numbered, as in `P#1`.
        return [(self.units or {}).get(name.partition("#")[0], UNITLESS) for name in expression.parameters]

    def dimension(self, expression: Expression, arguments: tuple[Dimension, ...]) -> Dimension:
        if self.units is None:
            return expression.dimension(arguments)
        if arguments != tuple([unit.dimension for unit in self.units_of(expression)]):
            raise DimensionError(f"{self.text} was given arguments of other dimensions than it declares")
        return self.result_unit.dimension

    def evaluate(self, expression: Expression, magnitudes: Sequence[float]) -> float:
        """Evaluate in the declared units, if any. The arguments and the result are in pounds and inches."""
        if self.units is None:
            return expression.function(*magnitudes)
        numbers = [magnitude / unit.size for magnitude, unit in zip(magnitudes, self.units_of(expression), strict=True)]
        return expression.function(*numbers) * self.result_unit.size

    def __call__(self, **arguments: Argument[_Measured | float]) -> float:
        """Return the result as a plain number in pounds and inches, for plotting or comparing."""
        expression, values = self.bind(arguments)
        magnitudes: list[Any] = [getattr(value, "magnitude", value) for value in values]
        return self.evaluate(expression, magnitudes)


@lru_cache(maxsize=4096)
def _named(formula: Formula, symbol: str, label: str, source: Source | None) -> Formula:
    return replace(
        formula, symbol=symbol or formula.symbol, label=label or formula.label, source=source or formula.source
    )


@dataclass(frozen=True)
class Constant:
    """A number from a source, with the digits that the source prints, in pounds and inches."""

    symbol: str
    text: str
    label: str
    source: Source
    dimension: Dimension = NUMBER
    shown_in: Unit | None = None

    def __post_init__(self) -> None:
        require_source(self.source)

    def __hash__(self) -> int:
        return hash((self.symbol, self.text))

    @property
    def magnitude(self) -> float:
        return float(self.text)

    def named(self, symbol: str = "", label: str = "", source: Source | None = None) -> "Constant":
        symbol, label, source = symbol or self.symbol, label or self.label, source or self.source
        return Constant(symbol, self.text, label, source, self.dimension, self.shown_in)

    def of(self, text: str, source: Source | None = None) -> "Constant":
        """Return the same quantity with the value from another row of its table."""
        return Constant(self.symbol, text, self.label, source or self.source, self.dimension, self.shown_in)
