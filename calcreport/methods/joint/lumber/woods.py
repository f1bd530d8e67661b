"""Which wood a member is: its species, grade and specific gravity."""

from difflib import get_close_matches
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.callouts import carries_a_size
from calcreport.methods.common.grade_names import FIRE_RETARDANT, TREATED, is_glulam, split_grade
from calcreport.methods.common.species import SPECIES, Callout, Species, read_callout, spelling
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.lumber.tables import glulam_row
from calcreport.spec.messages import suggestion
from calcreport.standards.nds.editions import NDS

GRAVITIES = NDS.at("Table 12.3.3A")
_REVISED = GRAVITIES.inferred(
    "Hem-Fir (North) was revised in April 2025. This is the earlier value: the new ones were not available."
)


class Wood(NamedTuple):
    species: Species | None
    grade: str
    is_treated: bool
    G: Value


def is_one_wood(calc: Connection) -> bool:
    """Whether both members take the table's specific gravity of one species."""
    members = (calc.main, calc.side)
    if any(keys.gives(MemberKeys.specific_gravity, MemberKeys.material) for keys in members):
        return False
    main, side = (_gravity_is_that_of(_callout(keys)) for keys in members)
    return main is not None and main is side


def read_wood(work: Worksheet, keys: MemberKeys, is_shared: bool, G_of_main: Value | None) -> Wood:
    name, callout = keys.species, _callout(keys)
    keys.show(MemberKeys.grade)
    species, grade, is_treated, rest = callout
    if is_glulam(grade) and species and not (glulam_row(species.name, grade) or keys.specific_gravity):
        key = keys.dotted(MemberKeys.specific_gravity)
        work.condition(f"{grade} is taken as all {species.name}, but it may have a lighter core. Give {key}.", key)
    if is_shared and G_of_main:
        return Wood(species, grade, is_treated, G_of_main)
    if listed := _gravity_is_that_of(callout):
        source = _REVISED if listed.name == "Hem-Fir (North)" else GRAVITIES
        symbol, label = ("G", "Specific gravity") if is_shared else (f"G_{keys.tag}", f"Specific gravity, {keys.path}")
        given = keys.read(MemberKeys.specific_gravity.overriding())
        reason = f"{listed.name}." if listed is species else f"As for {listed.name}, in {grade}."
        G = work.tabulated(Constant(symbol, listed.specific_gravity, label, source), given, reason)
        return Wood(species, grade, is_treated, G)
    if keys.specific_gravity:
        return Wood(None, grade, is_treated, keys.specific_gravity)
    if name is None or not rest:
        raise keys.omission(MemberKeys.species, "Give a species, a specific_gravity or a material.")
    if carries_a_size(name):
        raise keys.refusal(MemberKeys.species, f'"{name}" holds a size. Give all of it as {keys.path}.size.')
    if FIRE_RETARDANT.search(name):
        message = "Fire-retardant wood takes its treater's factors. Give the species alone, with those in factors"
        raise keys.refusal(MemberKeys.species, f'"{name}" has no listed values. {message} and in the strengths.')
    raise keys.refusal(
        MemberKeys.species,
        f'"{name}" is not a species combination of the NDS.{_likely_species(rest)} '
        "`calcreport methods` lists them; for another wood, add specific_gravity.",
    )


def _callout(keys: MemberKeys) -> Callout:
    """The keys `species` and `grade` together."""
    typed = keys.as_given(MemberKeys.grade)
    callout = read_callout(keys.as_given(MemberKeys.species) or "", is_graded=bool(typed))
    if typed:
        text, treatments = TREATED.subn(" ", typed)
        grade, rest = split_grade(f"#{typed}" if typed in ("1", "2", "3") else text)
        layup = read_callout(rest).species if is_glulam(grade) else None
        if spelling(rest) and not (layup and callout.species in (None, layup)):
            grade = typed  # with a word such as "dense", it is another grade
        if callout.grade not in ("", grade):
            message = (
                f'"{typed}" is not the grade in species, "{keys.typed(MemberKeys.species)}". Give it in one place.'
            )
            raise keys.refusal(MemberKeys.grade, message)
        species = callout.species or (None if callout.rest else layup)
        callout = Callout(species, grade, callout.is_treated or bool(treatments), callout.rest)
    if not (callout.species or callout.rest) and (row := is_glulam(callout.grade) and glulam_row(None, callout.grade)):
        return callout._replace(species=SPECIES[row.species])
    return callout


def _gravity_is_that_of(callout: Callout) -> Species | None:
    row = glulam_row(callout.species.name, callout.grade) if callout.species and is_glulam(callout.grade) else None
    return SPECIES[row.species] if row else callout.species


def _likely_species(name: str) -> str:
    # By spelling alone, a mistyped "Douglas fir" is nearest to the rarest of its combinations.
    if get_close_matches(spelling(name), ["douglasfir", "df"], cutoff=0.85):
        name = "Douglas Fir"
    return suggestion(name, SPECIES)
