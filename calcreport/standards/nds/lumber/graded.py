"""A graded member's design values, adjusted for everything but load duration.

The factors apply as in NDS Table 4.3.1 for sawn lumber, Table 5.3.1 for glulam and Table 8.3.1 for structural composite
lumber. Temperature is from Table 2.3.3, and incising from 4.3.8 and Table 4.3.8. The other values are from the
Supplement of the edition that the worksheet follows.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import NO_KEYS, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import Document, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import EDITIONS, NDS
from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.section import Section
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS, Row
from calcreport.units import STRESS, TEMPERATURE

_FACTORS = ("C_M", "C_t", "C_F", "C_fu", "C_i", "C_vr", "C_n")
ADJUSTED = Formula(
    "F_a = F*C_M*C_t*C_F*C_fu*C_i*C_vr*C_n", "Strength", NDS.at("Table 4.3.1"), optional=dict.fromkeys(_FACTORS, 1)
)
_ONE_SOURCE = Rule("R13", "The marked lumber value was seen in one secondary source only.")
BY_THE_PLY = Rule("R14", "The size factor of a built-up member is that of one ply.")
_UNCONFIRMED = Rule("R130", "The marked lumber value was not confirmed in any source.")
UNVERIFIED_FACTOR = Rule("R131", "The marked adjustment factor was not verified against its table.")


class _Kind(NamedTuple):
    symbol: str
    label: str
    column: str  # of design_values.csv
    adjusted_as: str = ""  # the kind whose factors it takes, if it has none of its own


_KINDS = {
    "tension": _Kind("F_t", "Tension", "Ft"),
    "shear": _Kind("F_v", "Shear", "Fv"),
    "perpendicular": _Kind("F_cp", "Compression across", "Fc_perp"),
    "compression": _Kind("F_c", "Compression", "Fc"),
    "modulus": _Kind("E", "Modulus", "E"),
    "bending": _Kind("F_b", "Bending", "Fb"),
    "negative_bending": _Kind("F_b_neg", "Bending, top in tension", "Fb_neg", "bending"),
    "stability": _Kind("E_min", "Modulus for stability", "Emin", "modulus"),
    "lateral_stability": _Kind("E_min_y", "Modulus for lateral stability", "Emin_y", "modulus"),
}
_UNLESS_GLULAM = {"negative_bending": "bending", "lateral_stability": "stability"}
# Takes a kind of design value and the table's value, if any. Returns the engineer's reference value, or None.
GivenValues = Callable[[str, float | None], Value | None]


class Factor(NamedTuple):
    name: str  # in the formula `ADJUSTED`
    constant: Constant
    reason: str


class Service(NamedTuple):
    is_wet: bool = False
    temperature: float = 100  # sustained, in °F


@dataclass(frozen=True)
class GradedLumber:
    """One member of sawn lumber, glulam or structural composite lumber.

    A `kind` of design value is "bending", "tension", "shear", "perpendicular", "compression", "modulus" or "stability"
    (Emin). Glulam has its own "negative_bending" and "lateral_stability"; for other wood they are Fb and Emin.
    """

    row: Row  # from `tables.find_row`
    section: Section
    service: Service = field(default_factory=Service)
    is_incised: bool = False
    name: str = "member"  # in the labels of steps
    tag: str = ""  # the subscript that tells this member's symbols from another's
    keys: frozenset[str] = NO_KEYS  # the spec keys behind all of the above
    extra_factors: Mapping[str, Factor] = field(default_factory=dict)  # by kind: those that the member's use adds
    modulus_rule: Rule | None = None  # what the engineer should confirm about the caller's use of the modulus
    given: GivenValues | None = None  # values that replace the row's, and take its factors
    is_flat: bool = False  # sawn lumber that is bent about its weak axis

    def design_value(self, work: Worksheet, kind: str) -> Value:
        """Return an adjusted design value. Its steps are written the first time that it is needed."""
        kind = kind if self.row.is_glulam else _UNLESS_GLULAM.get(kind, kind)
        if kind == "stability" and kind in self.section.weak_axis:
            kind = "lateral_stability"
        symbol = self._own(_KINDS[kind].symbol)
        return work.once(("lumber", symbol), lambda: self._calculate(work, kind, symbol))

    def warn_if_above(self, work: Worksheet, kind: str, given: Value) -> None:
        """Warn if the engineer's own design value is higher than the adjusted value from the tables."""
        reference = self._reference(work, kind)
        factors = dict.fromkeys(_FACTORS) | {f.name: f.constant for f in self._factors(work, kind, reference.magnitude)}
        work.warn_if_above(given, ADJUSTED(F=reference, **factors), reference.source)

    def is_reduced_by_incising(self, kind: str) -> bool:
        """Return whether incising would lower this kind of design value."""
        return self.row.is_dimension_lumber and float(adjustment.INCISING[_KINDS[kind].adjusted_as or kind]) != 1

    def _calculate(self, work: Worksheet, kind: str, symbol: str) -> Value:
        row, reference = self.row, self._reference(work, kind)
        given = self.given(kind, reference.magnitude if reference.text else None) if self.given else None
        self._state_assumptions(work, kind, is_tabulated=not given)
        factors = self._factors(work, kind, (given or reference).magnitude)
        label = ", ".join(filter(None, (_KINDS[kind].label, self.name)))
        reason = f"{row.species} {row.grade}, {self._size()}."
        if given and reference.text:
            work.warn_if_above(given, reference.magnitude, reference.source)
        if not factors:
            return given or work.constant(reference.named(symbol, label), f"{reason} No factor changes it.", self.keys)
        F = given or work.constant(reference.named(f"{symbol}_ref", f"Reference {label.lower()}"), reason, self.keys)
        values: dict[str, Value | None] = dict.fromkeys(_FACTORS)
        for name, constant, why in factors:
            # A factor whose symbol has no tag is one step for all members.
            values[name] = work.once(("lumber", constant.symbol), partial(work.constant, constant, why))
        source = self.factor_table
        if kind == "modulus" and self.modulus_rule:
            source = source.inferred(self.modulus_rule)
        work.fold([F, *filter(None, values.values())])
        cited: dict[str, list[str]] = {} if given else {reference.source.locator: [reason]}
        for _, constant, why in factors:
            cited.setdefault(constant.source.locator, []).append(why[0].lower() + why[1:])
        # A locator such as "Table 4A" is the Supplement's.
        places = {reference.source.locator: f"Supp. {reference.source.locator}"}
        reason = "; ".join(
            f"{', '.join(each.rstrip('.') for each in whys)} ({places.get(place, place)})"
            for place, whys in cited.items()
        )
        F = F.depending_on(*self.keys)
        return work.solve(ADJUSTED.named(symbol, label, source), f"{reason[0].upper()}{reason[1:]}.", F=F, **values)

    @property
    def factor_table(self) -> Source:
        """The table that says which factors apply to this material."""
        if self.row.is_composite:
            return NDS.at("Table 8.3.1")
        return NDS.at("Table 5.3.1") if self.row.is_glulam else ADJUSTED.source

    def _own(self, symbol: str) -> str:
        return f"{symbol}_{self.tag}" if self.tag else symbol

    def _size(self) -> str:
        if not self.section.nominal:
            return self.section.description or f"{self.section.laminations} laminations"
        return "{}x{}".format(*self.section.nominal) + (f" ({self.row.size_class})" if self.row.table == "4D" else "")

    def table(self, work: Worksheet) -> Source:
        """Return the Supplement's table for this member."""
        return supplement(work).at(f"Table {self.row.table}")

    def _reference(self, work: Worksheet, kind: str) -> Constant:
        row, column = self.row, _KINDS[kind].column
        if row.is_glulam and kind in self.section.weak_axis and kind != "stability":
            column += "_y"
        elif row.is_glulam and kind == "compression" and self.section.laminations < 4:
            column += "_few"
        source, sources = self.table(work), row.y_sources if column.endswith("_y") else row.sources
        if rule := {"0": _UNCONFIRMED, "1": _ONE_SOURCE}.get(row.Fb_sources if _is_for_bending(kind) else sources):
            source = source.inferred(rule.with_terms(f"{row.species} {row.grade}, {column}"))
        elif column == "E_y" and self.modulus_rule:
            source = source.inferred(self.modulus_rule)
        return Constant("F", getattr(row, column), "", source, STRESS)

    def _factors(self, work: Worksheet, kind: str, reference: float) -> list[Factor]:
        """Return the factors that differ from 1, in the formula's order."""
        tabulated = self._tabulated_factors(work, _KINDS[kind].adjusted_as or kind, reference)
        factors = [*tabulated, *filter(None, [self.extra_factors.get(kind)])]
        return sorted((f for f in factors if f.constant.magnitude != 1), key=lambda f: _FACTORS.index(f.name))

    def _tabulated_factors(self, work: Worksheet, kind: str, reference: float) -> Iterator[Factor]:
        row, section, table, is_wet = self.row, self.section, self.table(work), self.service.is_wet
        subscript, what = _KINDS[kind].symbol.removeprefix("F_"), _KINDS[kind].label.lower()

        thickness, width = section.nominal or (0, 0)
        size, source = adjustment.size_factor(row, kind, width, thickness), table
        if (row.table, kind) == ("4B", "bending"):
            source = source.inferred(UNVERIFIED_FACTOR)
        if section.plies > 1:
            source = source.inferred(BY_THE_PLY)
        C_F = Constant(self._own(f"C_F_{subscript}"), size, f"Size factor, {what}", source)
        yield Factor("C_F", C_F, f"{width} in nominal width.")

        deep = adjustment.glulam_depth_factor(row, kind, section.depth)
        if deep != "1.0":
            C_n = Constant("C_d", deep, "Factor for depth", table.inferred(UNVERIFIED_FACTOR))
            yield Factor("C_n", C_n, f"Over {work.quoted('15 in', 15)} deep.")

        if self.is_flat and kind == "modulus":  # in bending, it is applied after the stability factor
            flat = adjustment.flat_use_factor(row, kind, section.nominal)
            C_fu = Constant("C_fu_E", flat, "Flat use, modulus", table.inferred(UNVERIFIED_FACTOR))
            yield Factor("C_fu", C_fu, "Laid flat.")

        if is_wet:
            wet = adjustment.wet_service_factor(row, kind, size, reference)
            C_M = Constant(self._own(f"C_M_{subscript}"), wet, f"Wet service, {what}", table)
            yield Factor("C_M", C_M, "Wet in service.")

        column = adjustment.temperature_column(self.service.temperature)
        heat = adjustment.temperature_factor(kind, column, is_wet)
        source = NDS.at("Table 2.3.3")
        source = source.inferred(UNVERIFIED_FACTOR) if kind == "bending" else source
        C_t = Constant(f"C_t_{subscript}", heat, f"Temperature, {what}", source)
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

    def _state_assumptions(self, work: Worksheet, kind: str, is_tabulated: bool) -> None:
        row = self.row
        editions = row.Fb_editions if _is_for_bending(kind) else row.editions
        if is_tabulated and editions and str(_year(work)) not in editions:
            seen = f"the {listed(editions.split())} Supplement{'s' * (' ' in editions)}"
            values = "Fb and Emin" if _is_for_bending(kind) and editions != row.editions else "The values"
            work.note(Topic.ASSUMPTION, f"{values} of {row.species} {row.grade} are carried over from {seen}.")
        if self._is_weak_axis_shear(kind):
            work.note(Topic.ASSUMPTION, "Each of the glulam's laminations is one piece across, or is edge-bonded.")
        if self.is_incised and self.is_reduced_by_incising(kind):
            text = "Incisions are at most 0.4 in deep and 3/8 in long, and 1,100 to the square foot."
            work.note(Topic.ASSUMPTION, text, NDS.at("4.3.8"))


def _is_for_bending(kind: str) -> bool:
    """Return whether a kind of design value is Fb or Emin, whose sources are counted apart from the others'."""
    return _KINDS[kind].column.startswith(("Fb", "Emin"))


def supplement(work: Worksheet) -> Document:
    """Return the Supplement of the edition that the worksheet follows."""
    return SUPPLEMENTS[_year(work)]


def _year(work: Worksheet) -> int:
    """Return the year of the NDS edition that the worksheet follows."""
    cited = work.cite(ADJUSTED.source).document
    years = [year for year, edition in EDITIONS.items() if edition.document is cited]
    if not years:
        raise ValueError("the worksheet must follow an edition of the NDS before lumber is looked up")
    return years[0]
