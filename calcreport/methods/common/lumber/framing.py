"""Reads a beam's or a column's `member` table into a `WoodMember`."""

import re
from functools import cached_property

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Basis, Document, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.keys.declaring import Key
from calcreport.methods.common.lumber.design_values import question_incising
from calcreport.methods.common.lumber.member_keys import FramingKeys, LumberKeys, MemberServiceKeys
from calcreport.methods.common.lumber.woods import read_member_callout, species_for_gravity, unknown_species
from calcreport.spec.stock import lumber, nominal_of
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.graded import BY_THE_PLY, GradedLumber, Service
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.standards.nds.lumber.section import ROUGH_SAWN, SIZE_TOLERANCE, Section, count_laminations
from calcreport.standards.nds.lumber.species import specific_gravity
from calcreport.standards.nds.lumber.tables import NotTabulatedError, Row, find_row, is_glulam, unlisted_row
from calcreport.units import TEMPERATURE, at_least, at_most

_FROM_THE_REPORT = Rule("R135", "The product's design values are entered by the engineer from its evaluation report.")
_VALUE_KEYS = {
    "bending": LumberKeys.bending_strength,
    "negative_bending": LumberKeys.negative_bending_strength,
    "tension": LumberKeys.tension_strength,
    "shear": LumberKeys.shear_strength,
    "perpendicular": LumberKeys.perpendicular_strength,
    "compression": LumberKeys.compression_strength,
    "modulus": LumberKeys.elastic_modulus,
    "stability": LumberKeys.stability_modulus,
    "lateral_stability": LumberKeys.stability_modulus,
}
_REPETITIVE_SPACING = 24.02  # in, which allows for 610 mm
_E_GRADE = re.compile(r"\b(\d\.\d+) ?E(?![a-z])", re.IGNORECASE)  # as in 2.0E


def read_member(work: Worksheet, calc: FramingKeys) -> WoodMember:
    """Read the member and its service, or raise SpecError. The worksheet must already follow an edition of the NDS.

    It writes no step. `state_member` puts it on page 1.
    """
    reader = LumberReader(work, calc.member, calc.service)
    graded, n, spacing = reader.graded(), reader.plies, calc.spacing
    repetition, keys = "", tuple(calc.paths(FramingKeys.spacing))
    if n and n.magnitude >= 3:
        repetition, keys = "Three or more plies share the load.", tuple(sorted(n.keys))
    elif spacing and at_most(spacing.magnitude, _REPETITIVE_SPACING):
        repetition = f"Repetitive, at {work.length(spacing.magnitude)} on center."
    return WoodMember(
        graded,
        reader.breadth,
        reader.depth,
        n,
        calc.is_lrfd,
        reader.callout,
        repetition,
        keys,
        density=reader.density,
        depth_exponent=reader.depth_exponent,
        has_true_modulus=lambda: graded.row.is_composite and calc.member.true_modulus is not False,
    )


def state_member(work: Worksheet, calc: FramingKeys, member: WoodMember, noun: str) -> None:
    """Put the member and its service among the premises, and list it for the drawings under `noun`, such as "Post"."""
    spacing, service = calc.spacing, member.lumber.service
    on_center = f" @ {work.callout(spacing)} o.c." if spacing else ""
    described = f"{member.callout}{', laid flat' * member.lumber.is_flat}{on_center}"
    heat = f", at up to {work.words(service.temperature, TEMPERATURE)}" if service.temperature > 100 else ""
    work.premise("Member", f"{described.removesuffix('.')}.", f"{'Wet' if service.is_wet else 'Dry'} in service{heat}.")
    work.specify(noun, described)


class LumberReader:
    """Reads one table of `LumberKeys`. `name` tells its steps from those of the calc's main member."""

    def __init__(self, work: Worksheet, keys: LumberKeys, service: MemberServiceKeys, name: str = "") -> None:
        self._work, self._keys, self._service, self._name = work, keys, service, name
        for key in (LumberKeys.size, LumberKeys.species, LumberKeys.grade, LumberKeys.product):
            keys.show(key)
        self._wood = read_member_callout(keys)
        self._is_glulam = is_glulam(self._wood.grade)
        is_product = keys.gives(LumberKeys.product, LumberKeys.report) and not (self._wood.species or self._is_glulam)
        self._is_composite = bool(self._wood.composite) or is_product

    @cached_property
    def plies(self) -> Value | None:
        keys = self._keys
        n, called = keys.plies, lumber(keys.size).plies if keys.size else 1
        if n and called not in (1, n.magnitude):
            finding = f'is {n.text}, but the size "{keys.size}" has {called} plies.'
            raise keys.refusal(LumberKeys.plies, finding, "Remove it.", keys=keys.paths(LumberKeys.size), id="conflict")
        return n.depending_on(keys.dotted(LumberKeys.size)) if n and n.magnitude > 1 else None

    @cached_property
    def breadth(self) -> Value:
        return self._side(
            LumberKeys.breadth.named("b_1_{}", "Breadth of one ply") if self.plies else LumberKeys.breadth
        )

    @cached_property
    def depth(self) -> Value:
        return self._side(LumberKeys.depth)

    @cached_property
    def callout(self) -> str:
        """The member as the drawings name it."""
        keys, wood, work = self._keys, self._wood, self._work
        sides = self.breadth.magnitude, self.depth.magnitude
        if self._section.nominal and nominal_of(sides):
            size = "{}x{}".format(*sorted(self._section.nominal, reverse=sides[0] > sides[1]))
        else:
            size = " x ".join(map(work.callout, sides))
        name = wood.species.name if wood.species else wood.rest
        if keys.product:
            name = keys.product if name.lower() in keys.product.lower() else f"{keys.product} {name}"
        plies = f"({self.plies.text})" if self.plies else ""
        words = (plies, size, "PT" * wood.is_treated, name, wood.grade, "glulam" * self._is_glulam)
        return " ".join(filter(None, words)) + ", incised" * bool(keys.as_given(LumberKeys.incised))

    def graded(self, is_only_across: bool = False, bears_on_side: bool = False) -> GradedLumber:
        """Return the lumber, in its service.

        With `is_only_across`, it is used only in compression across the grain, which incising does not lower. With
        `bears_on_side`, a glulam takes that value for its side face.
        """
        keys, service, work, row = self._keys, self._service, self._work, self._row
        section, may_be_incised = self._section, row.is_dimension_lumber and not is_only_across
        if bears_on_side and row.is_glulam:
            section = section._replace(weak_axis=(*section.weak_axis, "perpendicular"))
        is_wet = service.moisture != "dry"
        if row.is_composite and is_wet:
            finding = f'"{service.moisture}" is not covered: structural composite lumber is for dry service.'
            raise service.refusal(MemberServiceKeys.moisture, finding, "Use sawn lumber or glulam.", id="unsupported")
        if row.is_composite and self._wood.is_treated:
            work.note(Topic.ASSUMPTION, "The values entered are the maker's for the treated product.")
        if may_be_incised and self._wood.is_treated and keys.incised is None:
            question_incising(work, keys, row.species)
        if may_be_incised and self.plies:
            work.rely_on(NDS.at("4.3.6").inferred(BY_THE_PLY))
        depends_on = [
            *keys.paths(LumberKeys.species, LumberKeys.grade, LumberKeys.size),
            *keys.paths(LumberKeys.incised) * may_be_incised,
            *service.paths(MemberServiceKeys.moisture, MemberServiceKeys.temperature),
        ]
        return GradedLumber(
            row,
            section,
            Service(is_wet, self._temperature()),
            is_incised=may_be_incised and bool(keys.incised),
            name=self._name,
            tag=keys.tag,
            keys=frozenset(depends_on),
            given=self._given,
            is_flat=bool(self._section.nominal) and self.breadth.magnitude > self.depth.magnitude,
        )

    def density(self, work: Worksheet) -> Value:
        """Return the unit weight if it is given, and otherwise the specific gravity."""
        keys = self._keys
        if keys.unit_weight:
            return keys.unit_weight
        # A product's specific gravity is an equivalent one, for fasteners.
        if not self._is_composite and keys.specific_gravity:
            return keys.specific_gravity
        if species := species_for_gravity(self._wood):
            G: Constant = specific_gravity(species)
            return work.constant(G, f"{species.name}.", keys.paths(LumberKeys.species))
        raise keys.omission(LumberKeys.unit_weight, 'Give it for the self weight, such as "42 pcf".')

    def depth_exponent(self) -> Value | None:
        """Return a product's depth exponent. It may be left out only where it would raise the bending value."""
        n = self._own(LumberKeys.depth_exponent)
        if not n and not at_most(self.depth.magnitude, 12):
            advice = "Give the maker's n in (12/d)^n, since the member is over 12 in deep."
            raise self._keys.omission(LumberKeys.depth_exponent, advice)
        return n

    def _side(self, key: Key[Value | None]) -> Value:
        keys = self._keys
        if side := keys.read(key):
            return side.depending_on(keys.dotted(LumberKeys.size))
        if keys.gives(LumberKeys.breadth, LumberKeys.depth):
            return keys.read(key.required())
        raise keys.omission(LumberKeys.size, 'Give the size and the wood, such as "2x10 DF #2".')

    def _temperature(self) -> int:
        heat = self._service.temperature
        try:
            return adjustment.temperature_column(heat.magnitude if heat else Service().temperature)
        except NotTabulatedError:
            finding = f'"{self._service.typed(MemberServiceKeys.temperature)}" is beyond the table of factors.'
            advice = "Give at most 150 °F."
            raise self._service.refusal(MemberServiceKeys.temperature, finding, advice, id="out_of_range") from None

    @cached_property
    def _section(self) -> Section:
        """The section of one ply."""
        keys, b, d = self._keys, self.breadth.magnitude, self.depth.magnitude
        size = lumber(keys.size) if keys.size else None
        if size and not (self._is_glulam or self._is_composite) and size.nominal:
            if not all(
                -SIZE_TOLERANCE < typed - side < ROUGH_SAWN for typed, side in zip((b, d), size.sides, strict=True)
            ):
                raise self._size_error("does not match the breadth and depth, and ripped lumber is regraded.")
            return Section(size.nominal, depth=d)
        # Composite studs are made in the dressed sizes of 2 in lumber.
        is_dressed = keys.as_given(LumberKeys.breadth).is_dressed or keys.as_given(LumberKeys.depth).is_dressed
        if size and is_dressed and not (self._is_composite and size.nominal[0] == 2):
            name = "glulam" if self._is_glulam else "composite lumber"
            raise self._size_error(f"is a nominal size, and {name} has none.", 'Give one such as "3 1/2 x 11 7/8".')
        if self._is_composite:
            return Section(depth=d)
        if self._is_glulam:
            species = self._wood.species.name if self._wood.species else None
            # If it is broader than deep, it may be a deep member that is turned on its side.
            laminations, weak_axis = count_laminations(species, max(b, d)), ("stability",) * (not at_most(b, d))
            if laminations < 2:
                raise self._size_error("is less than two laminations deep.")
            return Section((), 1, laminations, weak_axis, depth=d, is_southern_pine=species == "Southern Pine")
        if not keys.gives(LumberKeys.species, LumberKeys.grade, *_VALUE_KEYS.values()):
            raise self._no_species_error()
        if nominal := nominal_of((b, d)):
            return Section(nominal, depth=d)
        advice = 'Give a nominal size such as "4x10", with the breadth and depth if it is rough; or a glulam\'s grade.'
        raise self._size_error("is no size of sawn lumber, whose design values depend on its nominal size.", advice)

    def _size_error(self, finding: str, advice: str = "Correct it.") -> SpecError:
        keys = self._keys
        size = keys.size or f"{in_words(self.breadth)} x {in_words(self.depth)}"
        others = keys.paths(LumberKeys.breadth, LumberKeys.depth)
        return keys.refusal(
            LumberKeys.size if keys.size else LumberKeys.depth, f'"{size}" {finding}', advice, keys=others
        )

    def _no_species_error(self) -> SpecError:
        return self._keys.omission(LumberKeys.species, 'Give the species and grade, such as "DF #2", or a product.')

    @cached_property
    def _row(self) -> Row:
        keys, wood, section = self._keys, self._wood, self._section
        has_values = keys.gives(*_VALUE_KEYS.values())
        if self._is_composite:
            if not has_values:
                advice = "Name one under products in the firm's file, or give the maker's values and report here."
                raise keys.omission(LumberKeys.product, advice)
            return unlisted_row(wood.composite or "Composite lumber", "", section)
        try:
            if wood.species and wood.grade:
                return find_row(wood.species.name, wood.grade, section)
        except NotTabulatedError as error:
            if not has_values:
                finding, advice = f"{str(error)[0].upper()}{str(error)[1:]}.", "Use another, or give its design values."
                others = keys.paths(LumberKeys.species, LumberKeys.size)
                raise keys.refusal(LumberKeys.grade, finding, advice, keys=others, id="unsupported") from None
        if has_values:
            return unlisted_row(wood.species.name if wood.species else wood.rest, wood.grade, section)
        if wood.species:
            raise keys.omission(LumberKeys.grade, 'Give the grade, such as "No. 2".')
        if wood.rest and keys.species:
            raise unknown_species(keys, keys.species, wood.rest, instead=LumberKeys.bending_strength)
        raise self._no_species_error()

    @cached_property
    def _report(self) -> Source | None:
        keys = self._keys
        if not (self._is_composite or keys.gives(LumberKeys.report)):
            return None
        report = keys.read(LumberKeys.report.required())
        dated = f", dated {keys.report_date}" if keys.report_date else ""
        subject = keys.product or self._wood.composite or "the product"
        self._work.note(Topic.ASSUMPTION, f"The values of {subject} are from evaluation report {report}{dated}.")
        reference = f"Evaluation report {report}{dated}, as the engineer has typed its values."
        return Document(report, reference, Basis.ENGINEER).at(keys.product or "its tables", rule=_FROM_THE_REPORT)

    def _own(self, key: Key[Value | None]) -> Value | None:
        return self._keys.read(key.overriding(self._report)) if self._keys.gives(key) else None

    def _given(self, kind: str, tabulated: float | None) -> Value | None:
        """Return the engineer's reference value, if any. Raise SpecError if one is needed."""
        keys, key = self._keys, _VALUE_KEYS[kind]
        if value := self._own(key):
            if key is LumberKeys.stability_modulus or kind == "modulus":
                self._compare_e_grade()
            return value
        if tabulated is None:
            raise keys.omission(key, f"Give the {key.label.lower()}, since no table here has it for this member.")
        # The table's value goes with the table's Fb or E, and not with a lower one.
        related = {"negative_bending": (LumberKeys.bending_strength, tabulated)}.get(kind)
        if key is LumberKeys.stability_modulus:
            related = LumberKeys.elastic_modulus, float(self._row.E)
        if related and (own := keys.as_given(related[0])) and not at_least(own.magnitude, related[1]):
            other = keys.dotted(related[0])
            raise keys.omission(key, f"Give it, since {other} is below the table's.", keys=[other])
        return None

    def _compare_e_grade(self) -> None:
        """Raise a condition if the callout names a lower grade, such as 1.55E, than the modulus that is entered."""
        keys = self._keys
        called, E = _E_GRADE.search(self._wood.rest), keys.as_given(LumberKeys.elastic_modulus)
        if called and E and E.magnitude > float(called[1]) * 1.06e6:  # a true modulus is about 5 % above the apparent
            finding = f"The member is called out as {called[0]}, but its values are for a stiffer grade."
            others = keys.paths(LumberKeys.product, LumberKeys.size)
            self._work.condition(finding, *others, id=f"product_grade.{keys.path}", advice=f"Correct {others[0]}.")
