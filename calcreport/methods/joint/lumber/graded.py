"""A member's strengths from its species, grade and size, each worked as steps when it is first needed."""

from collections.abc import Iterator
from functools import cached_property
from typing import TypeAlias

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.grade_names import is_glulam
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.lumber import adjustment
from calcreport.methods.joint.lumber.section import Section, read_section
from calcreport.methods.joint.lumber.tables import SUPPLEMENTS, Row, glulam_row, grades_of, sawn_row, size_class
from calcreport.methods.joint.lumber.woods import Wood
from calcreport.standards.nds.editions import EDITIONS, NDS
from calcreport.units import STRESS, TEMPERATURE, at_most

SharedFactors: TypeAlias = dict[tuple[Worksheet, str], Value]  # steps that both members use, by sheet and symbol

_FACTORS = ("C_M", "C_t", "C_F", "C_i", "C_vr", "C_n")
ADJUSTED = Formula(
    "F_a = F*C_M*C_t*C_F*C_i*C_vr*C_n", "Strength", NDS.at("Table 4.3.1"), optional=dict.fromkeys(_FACTORS, 1)
)
# Each kind's symbol, label and column.
_KINDS = {
    "tension": ("F_t", "Tension", "Ft"),
    "shear": ("F_v", "Shear", "Fv"),
    "perpendicular": ("F_cp", "Compression across", "Fc_perp"),
    "compression": ("F_c", "Compression", "Fc"),
    "modulus": ("E", "Modulus", "E"),
}
_ONE_SOURCE = "This value was seen in one secondary source only. Confirm it in the Supplement."
_SAFER_MODULUS = "Group action could be read to take a higher modulus than this, which is the safer reading."
_BY_THE_PLY = "The plies of a built-up member are sized one at a time."


class GradedLumber:
    def __init__(
        self, work: Worksheet, calc: Connection, keys: MemberKeys, wood: Wood, name: str, shared: SharedFactors
    ) -> None:
        self._sheet, self._service, self._keys, self._wood, self._name = work, calc.service, keys, wood, name
        self._worked = shared
        self.is_glulam = is_glulam(wood.grade)
        self._section: Section = read_section(keys, wood)
        self.face = self._section.face
        self.lacks_a_size = not (self.is_glulam or self._section.nominal or keys.gives(MemberKeys.size))

    @property
    def stays_dry(self) -> bool:
        return self._service.moisture == self._service.fabricated == "dry"

    def strength(self, work: Worksheet, kind: str) -> Value | None:
        """Adjusted for all but duration. None, with a warning that says why, where the tables have no value."""
        symbol = f"{_KINDS[kind][0]}_{self._keys.tag}"
        if known := self._known(work, symbol):
            return known
        if isinstance(row := self._row, str):
            work.note(Topic.WARNING, f"No strengths are looked up for {self._keys.path}: {row}.")
            return None
        self._state_what_is_presumed(work, row, kind)
        reference, factors = self._reference(row, kind), list(self._factors(row, kind))
        label, reason = f"{_KINDS[kind][1]}, {self._name}", f"{row.species} {row.grade}, {self._described(row)}."
        if not factors:
            value = work.constant(reference.named(symbol, label), f"{reason} No factor changes it.")
        else:
            F = work.constant(reference.named(f"{symbol}_ref", f"Reference {label.lower()}"), reason)
            values: dict[str, Value | None] = dict.fromkeys(_FACTORS)
            for name, factor, why in factors:
                step = self._known(work, factor.symbol) or work.constant(factor, why)
                values[name] = self._worked[work, factor.symbol] = step
            source = NDS.at("Table 5.3.1") if self.is_glulam else ADJUSTED.source
            source = source.inferred(_SAFER_MODULUS) if kind == "modulus" else source
            value = work.solve(ADJUSTED.named(symbol, label, source), F=F, **values)
        self._worked[work, symbol] = value
        return value

    def warn_if_above(self, work: Worksheet, kind: str, given: Value) -> None:
        if not isinstance(row := self._row, str):
            reference = self._reference(row, kind)
            factors = dict.fromkeys(_FACTORS) | {name: factor for name, factor, _ in self._factors(row, kind)}
            work.warn_if_above(given, ADJUSTED(F=reference, **factors), reference.source)

    def _known(self, work: Worksheet, symbol: str) -> Value | None:
        """A step on a scratch sheet is never printed, so no other sheet may refer to it."""
        return self._worked.get((self._sheet, symbol)) or self._worked.get((work, symbol))

    @cached_property
    def _year(self) -> int:
        cited = self._sheet.cite(ADJUSTED.source).document
        return next(year for year, edition in EDITIONS.items() if edition.document is cited)

    @cached_property
    def _up_to(self) -> int | None:
        """The temperature that heads the table's column."""
        heat = self._service.temperature
        return next((most for most in (100, 125, 150) if not heat or at_most(heat.magnitude, most)), None)

    @cached_property
    def _row(self) -> Row | str:
        """Or else why there is none."""
        species, grade, section = self._wood.species, self._wood.grade, self._section
        if species is None:
            return "its species is not one of the NDS"
        if section.fault:
            return section.fault
        if self._up_to is None:
            return "the temperature is beyond the table of factors"
        row = glulam_row(species.name, grade) if self.is_glulam else sawn_row(species.name, grade, section.nominal)
        if row and row.table == "5A" and section.laminations < 4:
            return f"{grade} needs four laminations or more; with fewer, use a combination of Table 5B"
        if row:
            return row
        if not (held := grades_of(species.name)):
            return f"the program has no grades of {species.name}"
        if grade in "/".join(held).split("/") and not self.is_glulam:
            return f"the program has no values for {species.name} {grade} among {size_class(section.nominal)}"
        return f'the program has no values for {species.name} "{grade}", only for {listed(held)}'

    def _described(self, row: Row) -> str:
        if self.is_glulam:
            return f"fastened in its {self.face}"
        return "{}x{}".format(*self._section.nominal) + (f" ({row.size_class})" if row.table == "4D" else "")

    def _table(self, row: Row) -> Source:
        return SUPPLEMENTS[self._year].at(f"Table {row.table}")

    def _reference(self, row: Row, kind: str) -> Constant:
        column, section = _KINDS[kind][2], self._section
        if self.is_glulam and kind in section.y_values:
            column += "_y"
        elif self.is_glulam and kind == "compression" and section.laminations < 4:
            column += "_few"
        source, sources = self._table(row), row.y_sources if column.endswith("_y") else row.sources
        if sources == "1":
            source = source.inferred(_ONE_SOURCE)
        elif column == "E_y":
            source = source.inferred(_SAFER_MODULUS)
        return Constant("F", getattr(row, column), "", source, STRESS)

    def _factors(self, row: Row, kind: str) -> Iterator[tuple[str, Constant, str]]:
        """Those that are not 1, each with its name in the formula and its reason."""
        section, table, is_wet = self._section, self._table(row), self._service.moisture != "dry"
        of, own, wide = _KINDS[kind][0].removeprefix("F_"), self._keys.tag, max(section.nominal, default=0)
        what, up_to = _KINDS[kind][1].lower(), self._up_to or 0
        size = adjustment.size_factor(row, kind, wide)
        wet = adjustment.wet_service_factor(row, kind, size) if is_wet else "1"
        heat = adjustment.temperature_factor(kind, up_to, is_wet)
        incising = adjustment.INCISING[kind] if self._keys.incised and row.table in ("4A", "4B") else "1"
        at_a_joint = "0.72" if self.is_glulam and kind == "shear" else "1"
        is_few = kind == "shear" and kind in section.y_values
        few = adjustment.SHEAR_OF_FEW_LAMINATIONS.get(section.laminations, "1") if is_few else "1"
        hot = f"Not above {self._sheet.words(up_to, TEMPERATURE)}, {'wet' if is_wet else 'dry'}."
        sized = table.inferred(_BY_THE_PLY) if section.plies > 1 else table
        incised = "C_i_E" if kind == "modulus" else "C_i"
        for name, symbol, text, label, source, why in (
            ("C_M", f"C_M_{of}_{own}", wet, f"Wet service, {what}", table, "Wet in service."),
            ("C_t", f"C_t_{of}", heat, f"Temperature, {what}", NDS.at("Table 2.3.3"), hot),
            ("C_F", f"C_F_{of}_{own}", size, f"Size factor, {what}", sized, f"{wide} in nominal width."),
            ("C_i", incised, incising, "Incising factor", NDS.at("Table 4.3.8"), "Incised dimension lumber."),
            ("C_vr", "C_vr", at_a_joint, "Shear reduction factor", NDS.at("5.3.10"), "Glulam at a connection."),
            ("C_n", f"C_n_{own}", few, "Factor for laminations", table, f"{section.laminations} laminations."),
        ):
            if float(text) != 1:
                yield name, Constant(symbol, text, label, source), why

    def _state_what_is_presumed(self, work: Worksheet, row: Row, kind: str) -> None:
        if str(self._year) not in row.editions:
            seen = f"the {listed(row.editions.split())} Supplement{'s' * (' ' in row.editions)}"
            work.note(Topic.ASSUMPTION, f"The values of {row.species} {row.grade} are carried over from {seen}.")
        if self.is_glulam and kind == "shear" and kind in self._section.y_values:
            work.note(Topic.ASSUMPTION, "Each of the glulam's laminations is one piece across, or is edge-bonded.")
        if row.table not in ("4A", "4B") or float(adjustment.INCISING[kind]) == 1:
            return
        if self._keys.incised:
            text = "Incisions are at most 0.4 in deep and 3/8 in long, and 1,100 to the square foot."
            work.note(Topic.ASSUMPTION, text, NDS.at("4.3.8"))
        elif self._keys.incised is None and self._wood.is_treated:
            if row.species.startswith(adjustment.USUALLY_INCISED):
                key = self._keys.dotted(MemberKeys.incised)
                work.condition(f"Treated {row.species} is usually incised, which lowers its strength. Give {key}.", key)
            else:
                work.note(Topic.REQUIREMENT, f"Treated {row.species}: not incised.")
