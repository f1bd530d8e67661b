"""A graded member's design values, adjusted for everything but load duration.

The factors apply as in NDS Table 4.3.1 for sawn lumber and Table 5.3.1 for glulam. Temperature is from Table 2.3.3, and
incising from 4.3.8 and Table 4.3.8. The other values are from the Supplement of the edition that the worksheet follows.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import NO_KEYS, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import EDITIONS, NDS
from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.section import Section
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS, Row
from calcreport.units import STRESS, TEMPERATURE

_FACTORS = ("C_M", "C_t", "C_F", "C_i", "C_vr", "C_n")
ADJUSTED = Formula(
    "F_a = F*C_M*C_t*C_F*C_i*C_vr*C_n", "Strength", NDS.at("Table 4.3.1"), optional=dict.fromkeys(_FACTORS, 1)
)
_ONE_SOURCE = Rule("R13", "The marked lumber value was seen in one secondary source only.")
_BY_THE_PLY = Rule("R14", "The size factor of a built-up member is that of one ply.")


class _Kind(NamedTuple):
    symbol: str
    label: str
    column: str  # of design_values.csv


_KINDS = {
    "tension": _Kind("F_t", "Tension", "Ft"),
    "shear": _Kind("F_v", "Shear", "Fv"),
    "perpendicular": _Kind("F_cp", "Compression across", "Fc_perp"),
    "compression": _Kind("F_c", "Compression", "Fc"),
    "modulus": _Kind("E", "Modulus", "E"),
}


class Factor(NamedTuple):
    name: str  # in the formula `ADJUSTED`
    constant: Constant
    reason: str


class Service(NamedTuple):
    is_wet: bool = False
    temperature: float = 100  # sustained, in °F


@dataclass(frozen=True)
class GradedLumber:
    """One member of sawn lumber or glulam. A `kind` of design value is one of `adjustment.KINDS`."""

    row: Row  # from `tables.find_row`
    section: Section
    service: Service = field(default_factory=Service)
    is_incised: bool = False
    name: str = "member"  # in the labels of steps
    tag: str = ""  # the subscript that tells this member's symbols from another's
    keys: frozenset[str] = NO_KEYS  # the spec keys behind all of the above
    extra_factors: Mapping[str, Factor] = field(default_factory=dict)  # by kind: those that the member's use adds
    modulus_rule: Rule | None = None  # what the engineer should confirm about the caller's use of the modulus

    def design_value(self, work: Worksheet, kind: str) -> Value:
        """Return an adjusted design value. Its steps are written the first time that it is needed."""
        symbol = self._own(_KINDS[kind].symbol)
        return work.once(("lumber", symbol), lambda: self._calculate(work, kind, symbol))

    def warn_if_above(self, work: Worksheet, kind: str, given: Value) -> None:
        """Warn if the engineer's own design value is higher than the adjusted value from the tables."""
        reference = self._reference(work, kind)
        factors = dict.fromkeys(_FACTORS) | {factor.name: factor.constant for factor in self._factors(work, kind)}
        work.warn_if_above(given, ADJUSTED(F=reference, **factors), reference.source)

    def is_reduced_by_incising(self, kind: str) -> bool:
        """Return whether incising would lower this kind of design value."""
        return self.row.is_dimension_lumber and float(adjustment.INCISING[kind]) != 1

    def _calculate(self, work: Worksheet, kind: str, symbol: str) -> Value:
        self._state_assumptions(work, kind)
        row, reference, factors = self.row, self._reference(work, kind), self._factors(work, kind)
        label, reason = f"{_KINDS[kind].label}, {self.name}", f"{row.species} {row.grade}, {self._size()}."
        if not factors:
            return work.constant(reference.named(symbol, label), f"{reason} No factor changes it.", self.keys)
        F = work.constant(reference.named(f"{symbol}_ref", f"Reference {label.lower()}"), reason, self.keys)
        values: dict[str, Value | None] = dict.fromkeys(_FACTORS)
        for name, constant, why in factors:
            # A factor whose symbol has no tag is one step for all members.
            values[name] = work.once(("lumber", constant.symbol), partial(work.constant, constant, why))
        source = NDS.at("Table 5.3.1") if row.is_glulam else ADJUSTED.source
        if kind == "modulus" and self.modulus_rule:
            source = source.inferred(self.modulus_rule)
        work.fold([F, *filter(None, values.values())])
        cited: dict[str, list[str]] = {reference.source.locator: [reason]}
        for _, constant, why in factors:
            cited.setdefault(constant.source.locator, []).append(why[0].lower() + why[1:])
        # A locator such as "Table 4A" is the Supplement's.
        places = {reference.source.locator: f"Supp. {reference.source.locator}"}
        reason = "; ".join(
            f"{', '.join(each.rstrip('.') for each in whys)} ({places.get(place, place)})"
            for place, whys in cited.items()
        )
        return work.solve(ADJUSTED.named(symbol, label, source), f"{reason}.", F=F, **values)

    def _own(self, symbol: str) -> str:
        return f"{symbol}_{self.tag}" if self.tag else symbol

    def _size(self) -> str:
        if self.row.is_glulam:
            return self.section.description or f"{self.section.laminations} laminations"
        return "{}x{}".format(*self.section.nominal) + (f" ({self.row.size_class})" if self.row.table == "4D" else "")

    def _table(self, work: Worksheet) -> Source:
        return SUPPLEMENTS[_year(work)].at(f"Table {self.row.table}")

    def _reference(self, work: Worksheet, kind: str) -> Constant:
        row, column = self.row, _KINDS[kind].column
        if row.is_glulam and kind in self.section.weak_axis:
            column += "_y"
        elif row.is_glulam and kind == "compression" and self.section.laminations < 4:
            column += "_few"
        source, sources = self._table(work), row.y_sources if column.endswith("_y") else row.sources
        if sources == "1":
            source = source.inferred(_ONE_SOURCE.with_terms(f"{row.species} {row.grade}, {column}"))
        elif column == "E_y" and self.modulus_rule:
            source = source.inferred(self.modulus_rule)
        return Constant("F", getattr(row, column), "", source, STRESS)

    def _factors(self, work: Worksheet, kind: str) -> list[Factor]:
        """Return the factors that differ from 1, in the formula's order."""
        factors = [*self._tabulated_factors(work, kind), *filter(None, [self.extra_factors.get(kind)])]
        return sorted((f for f in factors if f.constant.magnitude != 1), key=lambda f: _FACTORS.index(f.name))

    def _tabulated_factors(self, work: Worksheet, kind: str) -> Iterator[Factor]:
        row, section, table, is_wet = self.row, self.section, self._table(work), self.service.is_wet
        subscript, what = _KINDS[kind].symbol.removeprefix("F_"), _KINDS[kind].label.lower()

        width = max(section.nominal, default=0)
        size, source = adjustment.size_factor(row, kind, width), table
        if section.plies > 1:
            source = table.inferred(_BY_THE_PLY)
        C_F = Constant(self._own(f"C_F_{subscript}"), size, f"Size factor, {what}", source)
        yield Factor("C_F", C_F, f"{width} in nominal width.")

        if is_wet:
            wet = adjustment.wet_service_factor(row, kind, size)
            C_M = Constant(self._own(f"C_M_{subscript}"), wet, f"Wet service, {what}", table)
            yield Factor("C_M", C_M, "Wet in service.")

        column = adjustment.temperature_column(self.service.temperature)
        heat = adjustment.temperature_factor(kind, column, is_wet)
        C_t = Constant(f"C_t_{subscript}", heat, f"Temperature, {what}", NDS.at("Table 2.3.3"))
        yield Factor("C_t", C_t, f"Not above {work.words(column, TEMPERATURE)}, {'wet' if is_wet else 'dry'}.")

        if self.is_incised and row.is_dimension_lumber:
            symbol = "C_i_E" if kind == "modulus" else "C_i"
            C_i = Constant(symbol, adjustment.INCISING[kind], "Incising factor", NDS.at("Table 4.3.8"))
            yield Factor("C_i", C_i, "Incised.")

        if self._is_weak_axis_shear(kind) and (few := adjustment.SHEAR_BY_LAMINATIONS.get(section.laminations)):
            C_n = Constant(self._own("C_n"), few, "Factor for laminations", table)
            yield Factor("C_n", C_n, f"{section.laminations} laminations.")

    def _is_weak_axis_shear(self, kind: str) -> bool:
        return self.row.is_glulam and kind == "shear" and kind in self.section.weak_axis

    def _state_assumptions(self, work: Worksheet, kind: str) -> None:
        row = self.row
        if str(_year(work)) not in row.editions:
            seen = f"the {listed(row.editions.split())} Supplement{'s' * (' ' in row.editions)}"
            work.note(Topic.ASSUMPTION, f"The values of {row.species} {row.grade} are carried over from {seen}.")
        if self._is_weak_axis_shear(kind):
            work.note(Topic.ASSUMPTION, "Each of the glulam's laminations is one piece across, or is edge-bonded.")
        if self.is_incised and self.is_reduced_by_incising(kind):
            text = "Incisions are at most 0.4 in deep and 3/8 in long, and 1,100 to the square foot."
            work.note(Topic.ASSUMPTION, text, NDS.at("4.3.8"))


def _year(work: Worksheet) -> int:
    """Return the year of the NDS edition that the worksheet follows."""
    cited = work.cite(ADJUSTED.source).document
    years = [year for year, edition in EDITIONS.items() if edition.document is cited]
    if not years:
        raise ValueError("the worksheet must follow an edition of the NDS before lumber is looked up")
    return years[0]
